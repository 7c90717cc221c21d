// SPDX-License-Identifier: GPL-2.0-only OR MIT
/* One pass over a lane's pixels, a step at a time */

#include "paint.h"

/* Estimated bytes for each row, above which a change is shown coarsely first */
#define ET_PREVIEW_FROM	128

static void et_enter(struct et_lane *lane, enum et_stage stage)
{
	lane->stage = stage;
	lane->cursor = stage == ET_STAGE_SEARCH || stage == ET_STAGE_WRITES ? lane->begin : 0;
	lane->rounds = 0;
	lane->group = ET_NO_GROUP;
	lane->line = 0;
	lane->more = true;
}

void et_pass_begin(struct et_lane *lane, u32 begin, u32 end)
{
	lane->begin = begin;
	lane->end = end;
	lane->sent = 0;
	lane->estimate = 0;
	lane->previewed = false;
	lane->n_copies = 0;
	et_queue_reset(&lane->queue);
	et_enter(lane, ET_STAGE_SURVEY);
}

/* Queue shapes for the pixels whose state has @only. Returns false when there are no more. */
static bool et_plan_colour(struct et_encoder *enc, struct et_lane *lane, u8 only)
{
	struct et_queue *queue = &lane->queue;
	const struct et_group *group;
	u32 count;

	if (lane->group == ET_NO_GROUP) {
		/* A target that never rests must not hold a pass for ever. */
		if (!lane->more || lane->rounds++ > ET_ENC_HEIGHT / 16)
			return false;
		et_census(enc, lane, only);
		return true;
	}

	group = &lane->groups[lane->group];
	count = group->runs - lane->run;
	queue->colour = group->colour;
	if (!only && lane->want != ET_DOUBT && et_stencil(enc, lane, lane->runs + lane->run, count))
		return true;

	lane->line = ET_NO_LINE;
	count = min(count, queue->size);
	queue->other = group->next == ET_NO_GROUP ? -1 : lane->groups[group->next].colour;
	if (et_cover(enc, lane, lane->runs + lane->run, count, only))
		lane->run += count;
	if (lane->run == group->runs) {
		lane->group = group->next;
		lane->line = 0;
	}

	return true;
}

static void et_judge(struct et_encoder *enc, struct et_lane *lane)
{
	u32 rows = (lane->end - lane->begin) / ET_ENC_WIDTH;

	/* A refresh gives each pixel its final colour at once, so it has no layers. */
	if (lane->want == ET_DOUBT) {
		et_enter(lane, ET_STAGE_COPIES);
		return;
	}

	lane->estimate = et_estimate(enc, lane);
	if (lane == &enc->main && lane->estimate > rows * ET_PREVIEW_FROM)
		lane->previewed = et_preview_plan(enc, lane);
	et_enter(lane, lane->previewed ? ET_STAGE_PREVIEW : ET_STAGE_GROUND);
}

/* Returns whether the step has made a frame. */
static bool et_stage_step(struct et_encoder *enc, struct et_lane *lane, struct et_enc_frame *frame)
{
	bool vram = enc->flags & ET_ENC_VRAM;
	struct et_copy copy;

	switch (lane->stage) {
	case ET_STAGE_SURVEY:
		if (!et_survey(enc, lane))
			et_enter(lane, ET_STAGE_IDLE);
		else
			et_enter(lane, enc->n_pictures ? ET_STAGE_BACKDROP : ET_STAGE_ESTIMATE);
		break;
	case ET_STAGE_BACKDROP:
		et_enter(lane, ET_STAGE_SEARCH);
		return et_match_backdrop(enc, lane, &copy) && et_emit_copy(enc, lane, &copy, frame);
	case ET_STAGE_SEARCH:
		if (lane->cursor < lane->end)
			return et_match_search(enc, lane, &copy) &&
			       et_emit_copy(enc, lane, &copy, frame);
		et_enter(lane, ET_STAGE_ESTIMATE);
		break;
	case ET_STAGE_ESTIMATE:
		et_judge(enc, lane);
		break;
	case ET_STAGE_PREVIEW:
		if (!et_preview_queue(enc, lane))
			et_enter(lane, ET_STAGE_GROUND);
		break;
	case ET_STAGE_GROUND:
		if (!et_plan_colour(enc, lane, ET_GROUND))
			et_enter(lane, ET_STAGE_COPIES);
		break;
	case ET_STAGE_COPIES:
		if (lane->cursor < lane->n_copies)
			return et_emit_copy(enc, lane, &lane->copies[lane->cursor++], frame);
		et_enter(lane, vram ? ET_STAGE_PLAN_WRITES : ET_STAGE_REST);
		break;
	case ET_STAGE_PLAN_WRITES:
		et_vram_plan(enc, lane);
		et_enter(lane, ET_STAGE_INK);
		break;
	case ET_STAGE_INK:
		if (!et_plan_colour(enc, lane, 0))
			et_enter(lane, ET_STAGE_WRITES);
		break;
	case ET_STAGE_WRITES:
		if (vram && et_emit_write(enc, lane, frame))
			return true;
		et_enter(lane, ET_STAGE_REST);
		break;
	case ET_STAGE_REST:
		if (!et_plan_colour(enc, lane, 0))
			et_enter(lane, ET_STAGE_IDLE);
		break;
	case ET_STAGE_IDLE:
		break;
	}

	return false;
}

/* Returns 1 with a frame, -EAGAIN without, or 0 at the end of the pass. */
int et_pass_step(struct et_encoder *enc, struct et_lane *lane, struct et_enc_frame *frame)
{
	if (et_emit_queue(enc, lane, frame) || et_stage_step(enc, lane, frame)) {
		lane->sent += frame->len;
		return 1;
	}

	return lane->stage == ET_STAGE_IDLE ? 0 : -EAGAIN;
}
