// SPDX-License-Identifier: GPL-2.0-only OR MIT
/* ET-HMI flow control by handshake replies */

#include "flow.h"

void et_flow_init(struct et_flow *flow, u32 frames, u32 bytes)
{
	memset(flow, 0, sizeof(*flow));
	flow->capacity.frames = max(frames, ET_FLOW_FRAMES_MIN);
	flow->capacity.bytes = max(bytes, ET_FLOW_BYTES_MIN);
	et_flow_widen(flow);
}

void et_flow_narrow(struct et_flow *flow)
{
	flow->limit.frames = max(flow->limit.frames / 2, ET_FLOW_FRAMES_MIN);
	flow->limit.bytes = max(flow->limit.bytes / 2, ET_FLOW_BYTES_MIN);
}

void et_flow_widen(struct et_flow *flow)
{
	flow->limit = flow->capacity;
}

void et_flow_reset(struct et_flow *flow)
{
	flow->fenced = flow->sent;
	flow->done = flow->sent;
	flow->fences_done = flow->fences_sent;
}

static bool et_flow_can_fence(const struct et_flow *flow)
{
	return flow->sent.frames != flow->fenced.frames && et_flow_pending(flow) < ET_FLOW_FENCES;
}

enum et_flow_step et_flow_step(const struct et_flow *flow, size_t len)
{
	/* A frame always leaves room for the fence after it. */
	bool fits = flow->sent.frames - flow->done.frames + 2 <= flow->limit.frames &&
		    flow->sent.bytes - flow->done.bytes + len + ET_FLOW_FENCE_LEN <=
		    flow->limit.bytes;
	bool due = flow->sent.frames - flow->fenced.frames + 1 >= flow->limit.frames / 2 ||
		   flow->sent.bytes - flow->fenced.bytes >= flow->limit.bytes / 3;

	if (et_flow_can_fence(flow) && (due || (!fits && !et_flow_pending(flow))))
		return ET_FLOW_FENCE;

	return fits ? ET_FLOW_SEND : ET_FLOW_WAIT;
}

enum et_flow_step et_flow_drain(const struct et_flow *flow)
{
	if (et_flow_can_fence(flow))
		return ET_FLOW_FENCE;

	return et_flow_pending(flow) ? ET_FLOW_WAIT : ET_FLOW_SEND;
}

void et_flow_sent(struct et_flow *flow, size_t len)
{
	flow->sent.frames++;
	flow->sent.bytes += len;
}

void et_flow_fence_sent(struct et_flow *flow)
{
	et_flow_sent(flow, ET_FLOW_FENCE_LEN);
	flow->fenced = flow->sent;
	flow->fence[flow->fences_sent++ % ET_FLOW_FENCES] = flow->sent;
}

bool et_flow_reply(struct et_flow *flow)
{
	if (!et_flow_pending(flow))
		return false;

	flow->done = flow->fence[flow->fences_done++ % ET_FLOW_FENCES];
	return true;
}
