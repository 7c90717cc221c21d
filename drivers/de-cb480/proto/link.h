/* SPDX-License-Identifier: GPL-2.0-only OR MIT */
/*
 * The host's end of the link: bytes in; events and replies out. It finds the
 * frames, learns the CRC variant and keeps the counters.
 *
 * The first good frame sets the variant, so that it can be answered at once,
 * and a second one settles it for good. Until then, CB480_CRC_RIVAL_FRAMES in
 * a row that agree on another variant replace it: the first was noise.
 */
#ifndef CB480_LINK_H
#define CB480_LINK_H

#include "cycle.h"

#define CB480_CRC_RIVAL_FRAMES	3

/* ST=2 has no answer but the next mode. Repeat it as the knob would. */
#define CB480_RESEND_MS		1000

/* The knob counts as lost when this many ST=2 in a row have brought no frame. */
#define CB480_LOST_AFTER	5

enum cb480_counter {
	CB480_RX_FRAMES,
	CB480_RX_REPEATS,
	CB480_RX_UNHEARD,
	CB480_RX_HELD,
	CB480_RX_CRC_ERRORS,
	CB480_RX_OUT_OF_RANGE,
	CB480_RX_DISCARDED_BYTES,
	CB480_TX_FRAMES,	/* this and the next are for the caller to count */
	CB480_TX_ERRORS,
	CB480_COUNTER_COUNT
};

struct cb480_link {
	struct cb480_cycle cycle;
	u64 counters[CB480_COUNTER_COUNT];

	u8 window[CB480_FRAME_LEN];
	unsigned int fill;
	u8 reserved;		/* D6 of the last good frame, which replies echo */

	/*
	 * The knob cannot be asked anything, and is silent at rest. So it is online
	 * from its first good frame until it fails to move on from a finished job.
	 */
	bool online;
	unsigned int unanswered;	/* ST=2 frames since the last good frame */

	unsigned int variants;	/* a bit for each one that is still possible */
	unsigned int agreeing;	/* frames that support @variants, up to 2 */
	unsigned int rivals;
	unsigned int rival_frames;
	enum cb480_crc tx_crc;
};

/**
 * struct cb480_result - what a frame asks of the caller
 * @step: the events, to be reported before the reply is sent
 * @has_reply: whether to send @reply
 * @reply: the reply
 * @foreign_crc: the variant under which a refused frame would have been good,
 *		 or CB480_UNKNOWN
 */
struct cb480_result {
	struct cb480_step step;
	bool has_reply;
	u8 reply[CB480_FRAME_LEN];
	int foreign_crc;
};

/* Bits for cb480_link_receive(): the jobs that an application would hear. */
#define CB480_HEARS(job)	BIT(job)
#define CB480_HEARS_ALL		(BIT(CB480_JOB_COUNT) - 1)

void cb480_link_init(struct cb480_link *link, int pinned_crc);
bool cb480_link_receive(struct cb480_link *link, u8 byte, unsigned int hears,
			struct cb480_result *result);
bool cb480_link_next_finish(struct cb480_link *link, u8 *wire);
int cb480_link_crc(const struct cb480_link *link);

#endif
