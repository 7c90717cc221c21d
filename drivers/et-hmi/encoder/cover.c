// SPDX-License-Identifier: GPL-2.0-only OR MIT
/*
 * Covering the pixels of one colour with rectangles and dots.
 *
 * While this runs, enc->plane is 0 for a pixel that does not matter, ET_OPEN for
 * one that has to be covered, and one more for each shape that covers it.
 */

#include "../proto/frame.h"
#include "paint.h"

#define ET_OPEN		1
#define ET_COUNT_MAX	255
/* A rectangle gives up after this many rows that gain it nothing. */
#define ET_PATIENCE	48

/* The rectangle that hangs from row @y, holds column @x and covers most open pixels */
static u32 et_best_box(struct et_encoder *enc, const struct et_pass *pass, u32 x, u32 y,
		       const struct et_box *bounds, struct et_box *best)
{
	u32 left = bounds->x0, right = bounds->x1, total = 0, most = 0, limit = bounds->y1;
	u16 colour = pass->queue.colour;
	u16 *column = enc->row;

	for (u32 bottom = y; bottom <= limit; bottom++) {
		u32 row = et_at(0, bottom), from = x, to = x, found = 0;
		const u8 *plane = enc->plane + row;

		if (!et_may_paint(enc, pass, row + x, colour))
			break;
		while (from > left && et_may_paint(enc, pass, row + from - 1, colour))
			from--;
		while (to < right && et_may_paint(enc, pass, row + to + 1, colour))
			to++;

		if (bottom == y) {
			left = from;
			right = to;
			memset(column + left, 0, (right - left + 1) * sizeof(*column));
		}
		while (left < from)
			total -= column[left++];
		while (right > to)
			total -= column[right--];
		for (; from <= to; from++) {
			column[from] += plane[from] == ET_OPEN;
			found += plane[from] == ET_OPEN;
		}

		total += found;
		if (total > most) {
			most = total;
			*best = (struct et_box){ left, y, right, bottom };
		}
		if (found)
			limit = min(bottom + ET_PATIENCE, (u32)bounds->y1);
	}

	return most;
}

/* Shrink @box to the pixels that have @value in the plane, and count them. */
static u32 et_tighten(const struct et_encoder *enc, struct et_box *box, u8 value)
{
	struct et_box tight = ET_BOX_EMPTY;
	u32 count = 0;

	for (u32 y = box->y0; y <= box->y1; y++) {
		const u8 *plane = enc->plane + et_at(0, y);
		u32 from = box->x0, to = box->x1;

		while (from <= to && plane[from] != value)
			from++;
		if (from > to)
			continue;
		while (plane[to] != value)
			to--;
		et_box_add(&tight, from, y);
		et_box_add(&tight, to, y);
		/* The callers only tell few from many. */
		for (; from <= to && count <= ET_COST_BOX * ET_UNIT; from++)
			count += plane[from] == value;
	}

	*box = tight;
	return count;
}

static void et_count_box(struct et_encoder *enc, struct et_box box, int step)
{
	for (u32 y = box.y0; y <= box.y1; y++) {
		u8 *plane = enc->plane + et_at(0, y);

		for (u32 x = box.x0; x <= box.x1; x++)
			if (plane[x] && plane[x] < ET_COUNT_MAX)
				plane[x] += step;
	}
}

/* Later rectangles often do part of an earlier one's work, or all of it. */
static void et_prune(struct et_encoder *enc, struct et_queue *queue)
{
	u32 kept = 0;

	for (u32 i = 0; i < queue->count && queue->count > 1; i++) {
		struct et_box box = queue->boxes[i];

		if (et_tighten(enc, &box, ET_OPEN + 1) * ET_COST_POINT > ET_COST_BOX)
			queue->boxes[kept++] = queue->boxes[i];
		else
			et_count_box(enc, queue->boxes[i], -1);
	}

	if (queue->count > 1)
		queue->count = kept;
}

/* A place in a list of runs */
struct et_walk {
	const u32 *run, *end;
	u32 at, left;
};

/* Go to the next pixel. Returns false after the last. */
static bool et_walk(struct et_walk *walk)
{
	if (walk->left) {
		walk->left--;
		walk->at++;
		return true;
	}
	if (walk->run == walk->end)
		return false;

	walk->at = et_run_at(*walk->run);
	walk->left = et_run_length(*walk->run++) - 1;
	return true;
}

/* This and the next cover the open pixels, and return false if the queue is too short. */
static bool et_add_dots(const struct et_encoder *enc, struct et_queue *queue, const u32 *runs,
			u32 count)
{
	for (struct et_walk walk = { runs, runs + count }; et_walk(&walk);) {
		u32 at = walk.at;
		u16 x = at % ET_ENC_WIDTH, y = at / ET_ENC_WIDTH;

		if (enc->plane[at] != ET_OPEN)
			continue;
		if (queue->count == queue->size)
			return false;
		queue->boxes[queue->count++] = (struct et_box){ x, y, x, y };
	}

	return true;
}

static bool et_cover_open(struct et_encoder *enc, struct et_pass *pass, const u32 *runs, u32 count,
			  const struct et_box *bounds)
{
	struct et_queue *queue = &pass->queue;

	queue->count = 0;
	for (struct et_walk walk = { runs, runs + count }; et_walk(&walk);) {
		u32 at = walk.at;
		struct et_box box;

		if (enc->plane[at] != ET_OPEN ||
		    et_best_box(enc, pass, at % ET_ENC_WIDTH, at / ET_ENC_WIDTH, bounds, &box) *
		    ET_COST_POINT <= ET_COST_BOX)
			continue;
		if (queue->count == queue->size)
			return false;

		et_tighten(enc, &box, ET_OPEN);
		et_count_box(enc, box, 1);
		queue->boxes[queue->count++] = box;
	}

	et_prune(enc, queue);
	return et_add_dots(enc, queue, runs, count);
}

/*
 * Give each box its shape. Dots and rectangles need separate frames, so it can be
 * cheaper to have one kind only. @pixels is their number, if they are all needed.
 */
static void et_choose_shapes(struct et_queue *queue, u32 pixels)
{
	u32 dots = 0, boxes, dot = 0;

	for (u32 i = 0; i < queue->count; i++) {
		queue->steps[i] = ET_SHAPE_BOX;
		if (et_box_is_dot(&queue->boxes[i])) {
			queue->steps[i] = ET_SHAPE_DOT;
			dot = i;
			dots++;
		}
	}

	boxes = queue->count - dots;
	if (dots == 1 && boxes % (ET_FRAME_PAYLOAD_MAX / ET_COST_BOX))
		queue->steps[dot] = ET_SHAPE_BOX;
	/* One rectangle for three pixels saves less than its frame costs. */
	else if (boxes == 1 && dots > 1 && pixels == dots + 3)
		queue->count = 0;
}

/*
 * Fill the pass's queue with shapes for those of the pixels in @runs that it
 * still needs. Returns false if some have to wait for another call.
 */
bool et_cover(struct et_encoder *enc, struct et_pass *pass, const u32 *runs, u32 count, u8 only)
{
	struct et_box bounds = ET_BOX_EMPTY;
	struct et_queue *queue = &pass->queue;
	u32 pixels = 0;
	bool done;

	et_queue_reset(queue);
	for (u32 i = 0; i < count; i++) {
		u32 at = et_run_at(runs[i]), length = et_run_length(runs[i]);

		et_box_add(&bounds, at % ET_ENC_WIDTH, at / ET_ENC_WIDTH);
		et_box_add(&bounds, at % ET_ENC_WIDTH + length - 1, at / ET_ENC_WIDTH);
		for (; length--; at++) {
			bool open = et_needs(pass, enc->state[at]) &&
				    enc->target[at] == queue->colour;

			enc->plane[at] = open;
			pixels += open;
		}
	}

	done = et_cover_open(enc, pass, runs, count, &bounds);
	et_choose_shapes(queue, only || !done || pixels > queue->size ? 0 : pixels);
	if (!queue->count && pixels) {
		for (struct et_walk walk = { runs, runs + count }; et_walk(&walk);)
			enc->plane[walk.at] = !!enc->plane[walk.at];
		et_add_dots(enc, queue, runs, count);
		et_choose_shapes(queue, 0);
	}

	for (u32 i = 0; i < count; i++)
		memset(enc->plane + et_run_at(runs[i]), 0, et_run_length(runs[i]));

	return done;
}
