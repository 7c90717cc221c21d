/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * A UART and a display in simulated time, with an adapter that runs the link's state
 * machine on them. Everything there happens in order, so the fate of a frame is
 * worked out as soon as it is written.
 */
#ifndef TESTS_ET_WORLD_H
#define TESTS_ET_WORLD_H

#include <setjmp.h>
#include <stdarg.h>
#include <stddef.h>

#include <cmocka.h>

#include "et-hmi/proto/session.h"

#define MS		1000000LL
#define SECOND		(1000 * MS)
#define WORLD_RING	512

struct world_faults {
	/* How many in a thousand */
	unsigned int lost_frames, lost_replies, doubled_replies, noisy_replies;
	s64 reply_delay;
	bool no_power;
	bool uart_stuck;
	bool busy_stuck;
	unsigned int errors_per_reply;	/* that the UART counts */
	bool drops_odd_bytes;
};

struct world {
	/* Set these before world_start(). */
	struct et_session_config config;
	u32 fifo_frames, fifo_bytes;	/* the display's; the session assumes the defaults */
	s64 frame_time;			/* to run one command */
	s64 latency;			/* a USB adapter hands replies over this often */
	u32 hidden;			/* bytes in its FIFO, which the kernel does not count */
	unsigned int slow;		/* the UART's rate is this many thousandths too low */
	u64 random;

	struct world_faults faults;
	struct et_session session;
	s64 now;

	/* What has happened */
	unsigned int events[ET_EVENT_WIDENED + 1];
	unsigned int overruns;		/* commands that met a full FIFO */
	unsigned int written[256];	/* by opcode */
	u32 most_queued;
	s64 last_write;

	/* The UART, the display and the way back */
	s64 wire_free, display_free;
	u32 stuck_bytes, errors;
	struct {
		s64 start;
		size_t len;
	} frames[WORLD_RING];
	unsigned int frames_end;
	struct {
		s64 due;
		u8 op;
	} replies[WORLD_RING];
	unsigned int replies_next, replies_end;
};

/* A display at 921600 baud whose FIFO is just as large as is assumed */
void world_init(struct world *w);
void world_start(struct world *w);
u32 world_random(struct world *w, u32 below);

/* These return the state machine's result. */
int world_run(struct world *w, enum et_goal goal);
int world_send(struct world *w, size_t len);

/* Acts as the driver does for @time: makes contact, and streams frames or idles. */
void world_idle(struct world *w, s64 time);
/* Returns the bytes sent. Frames have up to @longest. */
u64 world_stream(struct world *w, s64 time, size_t longest);

#endif
