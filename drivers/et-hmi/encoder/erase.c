// SPDX-License-Identifier: GPL-2.0-only OR MIT
/*
 * Erasing and redrawing. When text changes, part of the new ink happens to be
 * right already, and painting the ground around it takes many small shapes. One
 * rectangle over all of them is often cheaper, even with that ink drawn again.
 *
 * The shapes are split at the widest gaps into lines, words and letters, and
 * each part is merged if that pays.
 */

#include "paint.h"

#define ET_DEPTH_MAX	16
/* A pixel inside a stroke is nearly free to draw again. */
#define ET_STROKE_PRICE	(ET_UNIT / 4)

/* What it adds to the cost of the ink if the right pixel at @at has to be drawn again */
static u32 et_redraw_cost(const struct et_encoder *enc, u32 at)
{
	u16 colour = enc->target[at];
	bool joined = false;

	if (!et_is_corner(enc, at))
		return ET_STROKE_PRICE;

	for (u32 step = 1; step <= ET_ENC_WIDTH; step += ET_ENC_WIDTH - 1) {
		if (at + step >= ET_ENC_PIXELS || enc->target[at + step] != colour)
			continue;
		if (enc->state[at + step] & ET_WRONG)
			return 0;
		joined = true;
	}

	return (joined ? ET_COST_BOX - 1 : ET_COST_POINT) * ET_UNIT;
}

/* The cost of mending what a fill of @box would spoil, or at least @limit if it is more. */
static u32 et_damage(const struct et_encoder *enc, const struct et_pass *pass,
		     const struct et_box *box, u32 limit)
{
	u32 damage = 0;

	for (u32 y = box->y0; y <= box->y1 && damage < limit; y++) {
		for (u32 at = et_at(box->x0, y); at <= et_at(box->x1, y); at++) {
			u8 state = enc->state[at];

			if (et_may_paint(enc, pass, at, pass->queue.colour))
				continue;
			if (state & (ET_WRONG | pass->avoid))
				return limit;
			if (state & ET_LATER)
				continue;
			if (state & ET_GROUND)
				return limit;
			damage += et_redraw_cost(enc, at);
		}
	}

	return damage;
}

static u32 et_box_from(const struct et_box *box, bool upright)
{
	return upright ? box->y0 : box->x0;
}

static u32 et_box_to(const struct et_box *box, bool upright)
{
	return upright ? box->y1 : box->x1;
}

/* The best place to cut along one axis, and its merit. Wide gaps and even halves are good. */
static u32 et_find_cut(struct et_encoder *enc, const struct et_box *boxes, u32 count,
		       const struct et_box *bounds, bool upright, u32 *cut)
{
	u32 from = et_box_from(bounds, upright), to = et_box_to(bounds, upright);
	u32 *change = enc->line, open = 0, gap = 0, most = 0;

	memset(change + from, 0, (to - from + 2) * sizeof(*change));
	for (u32 i = 0; i < count; i++) {
		change[et_box_from(&boxes[i], upright)]++;
		change[et_box_to(&boxes[i], upright) + 1]--;
	}

	for (u32 at = from; at < to; at++) {
		u32 merit;

		open += change[at];
		gap = open ? 0 : gap + 1;
		merit = min(at + 1 - from, to - at) * (1 + 2 * gap) * ET_UNIT / (1 + open);
		if (merit > most) {
			most = merit;
			*cut = at;
		}
	}

	return most;
}

/* Move the boxes on one side of the best cut to the front, and return their number. */
static u32 et_split(struct et_encoder *enc, struct et_box *boxes, u32 count,
		    const struct et_box *bounds)
{
	u32 cut[2] = { }, front = 0;
	bool upright = et_find_cut(enc, boxes, count, bounds, true, &cut[1]) >=
		       et_find_cut(enc, boxes, count, bounds, false, &cut[0]);

	for (u32 i = 0; i < count; i++) {
		struct et_box box = boxes[i];

		if (et_box_from(&box, upright) + et_box_to(&box, upright) > 2 * cut[upright])
			continue;
		boxes[i] = boxes[front];
		boxes[front++] = box;
	}

	return front && front < count ? front : count / 2;
}

/* Append the cheapest form of @boxes to the queue, which they are part of. Returns its cost. */
static u32 et_merge(struct et_encoder *enc, struct et_pass *pass, struct et_box *boxes, u32 count,
		    u32 depth)
{
	struct et_queue *queue = &pass->queue;
	struct et_box bounds = ET_BOX_EMPTY;
	u32 mark = queue->count, cost = 0, merged = ET_COST_BOX * ET_UNIT;

	for (u32 i = 0; i < count; i++) {
		et_box_add(&bounds, boxes[i].x0, boxes[i].y0);
		et_box_add(&bounds, boxes[i].x1, boxes[i].y1);
	}

	if (count > 2 && depth < ET_DEPTH_MAX) {
		u32 front = et_split(enc, boxes, count, &bounds);

		cost = et_merge(enc, pass, boxes, front, depth + 1);
		cost += et_merge(enc, pass, boxes + front, count - front, depth + 1);
	} else {
		for (u32 i = 0; i < count; i++) {
			cost += et_box_cost(&boxes[i]) * ET_UNIT;
			queue->boxes[queue->count++] = boxes[i];
		}
	}

	if (cost <= merged)
		return cost;
	merged += et_damage(enc, pass, &bounds, cost - merged);
	if (cost <= merged)
		return cost;

	queue->boxes[mark] = bounds;
	queue->count = mark + 1;
	return merged;
}

void et_erase(struct et_encoder *enc, struct et_pass *pass)
{
	u32 count = pass->queue.count;

	pass->queue.count = 0;
	et_merge(enc, pass, pass->queue.boxes, count, 0);
}
