/* SPDX-License-Identifier: GPL-2.0-only OR MIT */
/*
 * Keeps the display's FIFO from overflowing.
 *
 * Drawing is not acknowledged, but commands run in order, so the reply to a
 * handshake (a fence) shows that everything before it has left the FIFO. Two or
 * three fences are under way at a time, which keeps the wire busy.
 */
#ifndef ET_PROTO_FLOW_H
#define ET_PROTO_FLOW_H

#include "frame.h"

/* The FIFO's size is not published. Related displays are said to hold 24 frames. */
#define ET_FLOW_FRAMES		16
#define ET_FLOW_BYTES		2048
/* The least that works: one frame and its fence. */
#define ET_FLOW_FRAMES_MIN	2U
#define ET_FLOW_BYTES_MIN	((u32)(ET_FRAME_MAX + ET_FLOW_FENCE_LEN))

#define ET_FLOW_FENCE_LEN	(ET_FRAME_OVERHEAD + ET_FRAME_SUM_LEN)
#define ET_FLOW_FENCES		8

struct et_flow_count {
	u32 frames;
	u32 bytes;
};

struct et_flow {
	struct et_flow_count capacity;
	struct et_flow_count limit;	/* the part of the capacity that is in use */
	/* Running totals, which may wrap */
	struct et_flow_count sent;
	struct et_flow_count fenced;
	struct et_flow_count done;
	struct et_flow_count fence[ET_FLOW_FENCES];
	u32 fences_sent;
	u32 fences_done;
};

enum et_flow_step {
	ET_FLOW_SEND,	/* send the frame, then call et_flow_sent() */
	ET_FLOW_FENCE,	/* send a handshake, call et_flow_fence_sent(), ask again */
	ET_FLOW_WAIT,	/* wait for a handshake reply, call et_flow_reply(), ask again */
};

void et_flow_init(struct et_flow *flow, u32 frames, u32 bytes);
/* Forget what is under way, after a reply has failed to come. */
void et_flow_reset(struct et_flow *flow);

/* Use half as much of the FIFO, which may be smaller than was said, or all of it again. */
void et_flow_narrow(struct et_flow *flow);
void et_flow_widen(struct et_flow *flow);

/* What to do next in order to send a frame of @len bytes. */
enum et_flow_step et_flow_step(const struct et_flow *flow, size_t len);
/* What to do next until all that was sent has run: ET_FLOW_SEND once it has. */
enum et_flow_step et_flow_drain(const struct et_flow *flow);

void et_flow_sent(struct et_flow *flow, size_t len);
void et_flow_fence_sent(struct et_flow *flow);
/* Returns false for a reply that no fence has asked for. */
bool et_flow_reply(struct et_flow *flow);

/* Fences that await their reply */
static inline u32 et_flow_pending(const struct et_flow *flow)
{
	return flow->fences_sent - flow->fences_done;
}

#endif
