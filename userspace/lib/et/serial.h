/* SPDX-License-Identifier: LGPL-2.1-or-later */
#ifndef LIBHMI_ET_SERIAL_H
#define LIBHMI_ET_SERIAL_H

#include "et-hmi/proto/flow.h"
#include "et-private.h"
#include "line.h"

#define QUEUE_FRAMES	256

struct serial {
	struct hmi_et et;
	char *path;
	unsigned int baud;
	enum hmi_parity parity;
	struct line *busy, *io0;
	bool fifo_known;

	struct et_parser parser;
	struct et_flow flow;
	bool online;
	unsigned int answers;
	s64 wire_idle_ns;	/* when the last byte written should have left */
	s64 active_ms;		/* when a frame was last written, or a fence answered */
	s64 patient_ms;		/* until when a slow command may keep the display silent */
	u64 counters[ET_STRAY_REPLIES + 1];
	struct et_hmi_frame handshake;
	struct et_hmi_frame *reply;	/* awaited */

	struct et_hmi_frame queue[QUEUE_FRAMES];
	unsigned int head, tail;
	bool overrun;
};

static inline struct serial *to_serial(struct hmi_et *et)
{
	return (struct serial *)et;
}

void serial_deliver(void *context, const struct et_frame *frame);
int serial_failed(struct serial *s, int error);
int serial_receive(struct serial *s);
void serial_disconnect(struct serial *s);
int serial_wait_fifo(struct serial *s, size_t len);
int serial_command(struct hmi_et *et, struct et_hmi_command *command);

#endif
