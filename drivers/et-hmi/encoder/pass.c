// SPDX-License-Identifier: GPL-2.0-only OR MIT
/* One pass over a set of pixels, a step at a time. It repeats until all of them are right. */

#include "paint.h"

/* A wash sends only rectangles of at least this many pixels. */
#define ET_WASH_PIXELS	64
/* A pass for ET_GOAL_COPIES holds up all else, so it stops searching after so many bytes. */
#define ET_COPIES_BYTES	2048
/* It sends only copies of at least this many pixels. */
#define ET_COPIES_PIXELS 2048

void et_pass_init(struct et_encoder *enc)
{
	enc->main = (struct et_pass){
		.owner = ET_IN_MAIN,
		.avoid = ET_WRONG | ET_FRESH,
		.groups = enc->store.groups,
		.max_groups = ET_MAIN_GROUPS,
		.runs = enc->store.runs,
		.max_runs = ET_MAIN_RUNS,
		.copies = enc->store.copies,
		.max_copies = ET_MAIN_COPIES,
		.queue = { enc->store.boxes, enc->store.steps, ET_MAIN_SHAPES },
	};
	enc->quick = (struct et_pass){
		.owner = ET_IN_QUICK,
		.avoid = ET_WRONG,
		.groups = enc->store.groups + ET_MAIN_GROUPS,
		.max_groups = ET_QUICK_ITEMS,
		.runs = enc->store.runs + ET_MAIN_RUNS,
		.max_runs = ET_QUICK_ITEMS,
		.copies = enc->store.copies + ET_MAIN_COPIES,
		.max_copies = ET_QUICK_ITEMS,
		.queue = { enc->store.boxes + ET_MAIN_SHAPES, enc->store.steps + ET_MAIN_SHAPES,
			   ET_QUICK_ITEMS },
	};
}

static void et_enter(struct et_pass *pass, enum et_stage stage)
{
	pass->stage = stage;
	pass->cursor = stage == ET_STAGE_SEARCH || stage == ET_STAGE_WRITES ? pass->begin : 0;
	pass->group = ET_NO_GROUP;
	pass->line = 0;
	pass->more = true;
}

/* The pixels that the pass owns lie in @extent. A refresh takes all of those rows. */
void et_pass_begin(struct et_pass *pass, enum et_goal goal, const struct et_box *extent)
{
	pass->goal = goal;
	pass->mask = et_is_refresh(pass) ? ET_DOUBT : ET_WRONG | ET_OWNER;
	pass->want = et_is_refresh(pass) ? ET_DOUBT : ET_WRONG | pass->owner;
	pass->extent = *extent;
	pass->sent = 0;
	pass->held_back = 0;
	et_queue_reset(&pass->queue);
	et_enter(pass, ET_STAGE_SURVEY);
}

/* Drop the queue's small shapes, which are better left to the pieces. */
static void et_keep_large_shapes(struct et_queue *queue)
{
	u32 kept = 0;

	for (u32 i = 0; i < queue->count; i++) {
		if (et_box_area(&queue->boxes[i]) < ET_WASH_PIXELS)
			continue;
		queue->steps[kept] = ET_SHAPE_BOX;
		queue->boxes[kept++] = queue->boxes[i];
	}

	queue->count = kept;
}

/* Queue shapes for the pixels whose state has @only. Returns false when there are no more. */
static bool et_plan_colour(struct et_encoder *enc, struct et_pass *pass, u8 only)
{
	struct et_queue *queue = &pass->queue;
	const struct et_group *group;
	u32 count;

	if (pass->group == ET_NO_GROUP) {
		/* The cursor counts the lists. Shapes that keep being dropped must not stall us. */
		if (!pass->more || pass->cursor++ > ET_ENC_HEIGHT / 16)
			return false;
		et_sort_by_colour(enc, pass, only);
		return true;
	}

	group = &pass->groups[pass->group];
	count = group->runs - pass->run;
	queue->colour = group->colour;
	if (!only && !et_is_refresh(pass) && et_stencil(enc, pass, pass->runs + pass->run, count))
		return true;

	pass->line = ET_NO_LINE;
	count = min(count, queue->size);
	queue->other = group->next == ET_NO_GROUP ? -1 : pass->groups[group->next].colour;
	if (et_cover(enc, pass, pass->runs + pass->run, count, only) || pass->goal == ET_GOAL_WASH)
		pass->run += count;
	if (pass->goal == ET_GOAL_WASH) {
		et_keep_large_shapes(queue);
		pass->more = false;
	}
	if (pass->run == group->runs) {
		pass->group = group->next;
		pass->line = 0;
	}

	return true;
}

static enum et_stage et_after_survey(struct et_encoder *enc, struct et_pass *pass)
{
	if (pass->goal == ET_GOAL_PREVIEW)
		return et_preview_plan(enc, pass) ? ET_STAGE_PREVIEW : ET_STAGE_IDLE;
	if (pass->goal == ET_GOAL_WASH)
		return ET_STAGE_GROUND;
	if (enc->stored.count)
		return ET_STAGE_BACKDROP;

	/* A refresh gives each pixel its final colour at once, so it has no ground. */
	return et_is_refresh(pass) ? ET_STAGE_COPIES : ET_STAGE_GROUND;
}

static bool et_may_search(const struct et_pass *pass)
{
	if (pass->goal == ET_GOAL_COPIES && pass->sent > ET_COPIES_BYTES)
		return false;

	return pass->cursor < pass->end;
}

static bool et_search(struct et_encoder *enc, struct et_pass *pass, struct et_enc_frame *frame)
{
	struct et_copy copy;

	if (!et_match_search(enc, pass, &copy))
		return false;

	/* It could be one digit of a read-out, which must not be begun and then left. */
	if (pass->goal == ET_GOAL_COPIES && et_box_area(&copy.to) < ET_COPIES_PIXELS) {
		pass->held_back++;
		return false;
	}

	return et_emit_copy(enc, pass, &copy, frame);
}

static enum et_stage et_after_search(struct et_encoder *enc, struct et_pass *pass)
{
	u32 copies = pass->n_copies + pass->held_back;

	if (et_is_refresh(pass))
		return ET_STAGE_COPIES;
	if (pass->goal == ET_GOAL_EXACT)
		return ET_STAGE_GROUND;
	if (pass->sent + copies * ET_COST_COPY + et_estimate(enc, pass) > ET_SMALL_BYTES)
		return ET_STAGE_IDLE;

	/* The copies have turned a large change into a small one. */
	et_canvas_replace(enc, &pass->extent, ET_OWNER, pass->owner, ET_STAND_IN, 0);
	pass->goal = ET_GOAL_EXACT;
	if (!pass->held_back)
		return ET_STAGE_GROUND;

	et_canvas_replace(enc, &pass->extent, ET_WRONG, 0, ET_LATER, 0);
	return ET_STAGE_SURVEY;
}

/* Returns whether the step has made a frame. */
static bool et_stage_step(struct et_encoder *enc, struct et_pass *pass, struct et_enc_frame *frame)
{
	bool vram = enc->flags & ET_ENC_VRAM, wash = pass->goal == ET_GOAL_WASH;
	struct et_copy copy;

	switch (pass->stage) {
	case ET_STAGE_SURVEY:
		et_enter(pass, et_survey(enc, pass) ? et_after_survey(enc, pass) : ET_STAGE_IDLE);
		break;
	case ET_STAGE_BACKDROP:
		et_enter(pass, ET_STAGE_SEARCH);
		return et_match_backdrop(enc, pass, &copy) && et_emit_copy(enc, pass, &copy, frame);
	case ET_STAGE_SEARCH:
		if (et_may_search(pass))
			return et_search(enc, pass, frame);
		et_enter(pass, et_after_search(enc, pass));
		break;
	case ET_STAGE_PREVIEW:
		if (!et_preview_queue(enc, pass))
			et_enter(pass, ET_STAGE_IDLE);
		break;
	case ET_STAGE_GROUND:
		if (!et_plan_colour(enc, pass, ET_GROUND))
			et_enter(pass, wash ? ET_STAGE_IDLE : ET_STAGE_COPIES);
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
			et_enter(pass, ET_STAGE_SURVEY);
		break;
	case ET_STAGE_IDLE:
		break;
	}

	return false;
}

/* Do a bounded amount of work, and return whether it has made a frame. */
bool et_pass_step(struct et_encoder *enc, struct et_pass *pass, struct et_enc_frame *frame)
{
	if (!et_emit_queue(enc, pass, frame) && !et_stage_step(enc, pass, frame))
		return false;

	pass->sent += frame->len;
	return true;
}
