// SPDX-License-Identifier: GPL-2.0-only OR MIT
/* One pass over a pass's pixels, a step at a time */

#include "paint.h"

/* Estimated bytes for each row, above which a change is shown coarsely first */
#define ET_PREVIEW_FROM	128

static void et_enter(struct et_pass *pass, enum et_stage stage)
{
	pass->stage = stage;
	pass->cursor = stage == ET_STAGE_SEARCH || stage == ET_STAGE_WRITES ? pass->begin : 0;
	pass->rounds = 0;
	pass->group = ET_NO_GROUP;
	pass->line = 0;
	pass->more = true;
}

void et_pass_begin(struct et_pass *pass, u32 begin, u32 end)
{
	pass->begin = begin;
	pass->end = end;
	pass->sent = 0;
	pass->estimate = 0;
	pass->previewed = false;
	pass->n_copies = 0;
	et_queue_reset(&pass->queue);
	et_enter(pass, ET_STAGE_SURVEY);
}

/* Queue shapes for the pixels whose state has @only. Returns false when there are no more. */
static bool et_plan_colour(struct et_encoder *enc, struct et_pass *pass, u8 only)
{
	struct et_queue *queue = &pass->queue;
	const struct et_group *group;
	u32 count;

	if (pass->group == ET_NO_GROUP) {
		/* A target that never rests must not hold a pass for ever. */
		if (!pass->more || pass->rounds++ > ET_ENC_HEIGHT / 16)
			return false;
		et_census(enc, pass, only);
		return true;
	}

	group = &pass->groups[pass->group];
	count = group->runs - pass->run;
	queue->colour = group->colour;
	if (!only && pass->want != ET_DOUBT && et_stencil(enc, pass, pass->runs + pass->run, count))
		return true;

	pass->line = ET_NO_LINE;
	count = min(count, queue->size);
	queue->other = group->next == ET_NO_GROUP ? -1 : pass->groups[group->next].colour;
	if (et_cover(enc, pass, pass->runs + pass->run, count, only))
		pass->run += count;
	if (pass->run == group->runs) {
		pass->group = group->next;
		pass->line = 0;
	}

	return true;
}

static void et_judge(struct et_encoder *enc, struct et_pass *pass)
{
	u32 rows = (pass->end - pass->begin) / ET_ENC_WIDTH;

	/* A refresh gives each pixel its final colour at once, so it has no layers. */
	if (pass->want == ET_DOUBT) {
		et_enter(pass, ET_STAGE_COPIES);
		return;
	}

	pass->estimate = et_estimate(enc, pass);
	if (pass == &enc->main && pass->estimate > rows * ET_PREVIEW_FROM)
		pass->previewed = et_preview_plan(enc, pass);
	et_enter(pass, pass->previewed ? ET_STAGE_PREVIEW : ET_STAGE_GROUND);
}

/* Returns whether the step has made a frame. */
static bool et_stage_step(struct et_encoder *enc, struct et_pass *pass, struct et_enc_frame *frame)
{
	bool vram = enc->flags & ET_ENC_VRAM;
	struct et_copy copy;

	switch (pass->stage) {
	case ET_STAGE_SURVEY:
		if (!et_survey(enc, pass))
			et_enter(pass, ET_STAGE_IDLE);
		else
			et_enter(pass, enc->stored.count ? ET_STAGE_BACKDROP : ET_STAGE_ESTIMATE);
		break;
	case ET_STAGE_BACKDROP:
		et_enter(pass, ET_STAGE_SEARCH);
		return et_match_backdrop(enc, pass, &copy) && et_emit_copy(enc, pass, &copy, frame);
	case ET_STAGE_SEARCH:
		if (pass->cursor < pass->end)
			return et_match_search(enc, pass, &copy) &&
			       et_emit_copy(enc, pass, &copy, frame);
		et_enter(pass, ET_STAGE_ESTIMATE);
		break;
	case ET_STAGE_ESTIMATE:
		et_judge(enc, pass);
		break;
	case ET_STAGE_PREVIEW:
		if (!et_preview_queue(enc, pass))
			et_enter(pass, ET_STAGE_GROUND);
		break;
	case ET_STAGE_GROUND:
		if (!et_plan_colour(enc, pass, ET_GROUND))
			et_enter(pass, ET_STAGE_COPIES);
		break;
	case ET_STAGE_COPIES:
		if (pass->cursor < pass->n_copies)
			return et_emit_copy(enc, pass, &pass->copies[pass->cursor++], frame);
		et_enter(pass, vram ? ET_STAGE_PLAN_WRITES : ET_STAGE_REST);
		break;
	case ET_STAGE_PLAN_WRITES:
		et_vram_plan(enc, pass);
		et_enter(pass, ET_STAGE_INK);
		break;
	case ET_STAGE_INK:
		if (!et_plan_colour(enc, pass, 0))
			et_enter(pass, ET_STAGE_WRITES);
		break;
	case ET_STAGE_WRITES:
		if (vram && et_emit_write(enc, pass, frame))
			return true;
		et_enter(pass, ET_STAGE_REST);
		break;
	case ET_STAGE_REST:
		if (!et_plan_colour(enc, pass, 0))
			et_enter(pass, ET_STAGE_IDLE);
		break;
	case ET_STAGE_IDLE:
		break;
	}

	return false;
}

/* Returns 1 with a frame, -EAGAIN without, or 0 at the end of the pass. */
int et_pass_step(struct et_encoder *enc, struct et_pass *pass, struct et_enc_frame *frame)
{
	if (et_emit_queue(enc, pass, frame) || et_stage_step(enc, pass, frame)) {
		pass->sent += frame->len;
		return 1;
	}

	return pass->stage == ET_STAGE_IDLE ? 0 : -EAGAIN;
}
