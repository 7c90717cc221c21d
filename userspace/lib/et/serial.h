/* SPDX-License-Identifier: LGPL-2.1-or-later */
#ifndef LIBHMI_ET_SERIAL_H
#define LIBHMI_ET_SERIAL_H

#include "et-hmi/proto/session.h"
#include "et-private.h"
#include "line.h"

#define QUEUE_FRAMES	256

struct serial {
	struct hmi_et et;
	char *path;
	struct line *busy, *io0;
	bool marked;			/* see port_set_mark() */

	struct et_session session;
	struct et_hmi_frame handshake;
	struct et_hmi_frame *reply;	/* where the awaited one goes */

	struct et_hmi_frame queue[QUEUE_FRAMES];
	unsigned int head, tail;
	bool overrun;
};

static inline struct serial *to_serial(struct hmi_et *et)
{
	return (struct serial *)et;
}

/* serial.c */

/* Starts the state machine on the open port. */
void serial_start(struct serial *s, unsigned int baud, enum hmi_parity parity);
int serial_failed(struct serial *s, int error);
int serial_receive(struct serial *s);
/* Waits until the display has run all that was sent. */
int serial_drain(struct serial *s);
int serial_hold(struct hmi_et *et, u32 hold);
int serial_command(struct hmi_et *et, struct et_hmi_command *command);

/* port.c: these give 0 or false for what a port does not tell */

u32 port_queued(int fd);
/* The running count of bytes that arrived with a parity or framing error */
u32 port_errors(int fd);
bool port_is_usb(int fd);
bool port_sends_even_for_space(int fd);
/* The rate that an 8250's clock probably makes of @baud, if that is too far off to work */
u32 port_wrong_rate(int fd, u32 baud);

/*
 * The mark says that the display may be storing all bytes as a font. It stays with
 * the port when a program is killed, so that the next one keeps quiet for a while.
 */
void port_set_mark(int fd, bool marked);
bool port_is_marked(int fd);

#endif
