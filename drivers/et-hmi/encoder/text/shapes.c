// SPDX-License-Identifier: GPL-2.0-only OR MIT
/* Turning the bars and strokes of a strip into shapes, and wiping what they spill */

#include "../paint.h"

#define ET_WAITING	24

struct et_stroke {
	u32 pixels;		/* the needed ones that it covers */
	u32 rows;		/* that it takes as a side of an outline */
	u16 x;
	u8 level;		/* the highest at which it may be drawn */
};

struct et_drawing {
	const struct et_strip *strip;
	struct et_queue *queue;
	u32 spilt, cost;
	struct et_stroke waiting[ET_WAITING];	/* for another with the same rows */
	u32 n_waiting;
};

/* The lowest level at which all of @rows are free */
static u32 et_level_over(const struct et_strip *s, u32 rows)
{
	u32 level = 0;

	while (rows & ~s->free[level])
		level++;

	return level;
}

static void et_add(struct et_drawing *d, enum et_shape shape, u32 x0, u32 x1, u32 rows, u32 level)
{
	struct et_queue *queue = d->queue;
	u32 y0 = d->strip->top + __builtin_ctz(rows), y1 = d->strip->top + 31 - __builtin_clz(rows);

	d->cost += shape <= ET_SHAPE_DOT ? ET_COST_POINT : ET_COST_BOX;
	queue->steps[queue->count] = level * ET_SHAPES + shape;
	queue->boxes[queue->count++] = d->strip->turned ? (struct et_box){ y0, x0, y1, x1 } :
							  (struct et_box){ x0, y0, x1, y1 };
}

/* Each shape goes as late as it can, which fills the frames better. */
static void et_add_box(struct et_drawing *d, u32 x0, u32 x1, u32 pixels)
{
	u32 spilt = 0;

	for (u32 x = x0; x <= x1; x++) {
		u32 gap = pixels & ~d->strip->ink[x];

		if (gap)
			et_add(d, ET_SHAPE_CUT, x, x, gap, 0);
		spilt |= et_span(pixels) & ~d->strip->ink[x] & ~gap;
	}

	d->spilt |= spilt;
	et_add(d, x0 == x1 && et_is_single(pixels) ? ET_SHAPE_DOT : ET_SHAPE_BOX, x0, x1, pixels,
	       et_level_over(d->strip, spilt));
}

/* Draw @stroke and @other as one outline, if that has only to spill where both allow it. */
static bool et_pair(struct et_drawing *d, const struct et_stroke *stroke,
		    const struct et_stroke *other)
{
	const struct et_strip *s = d->strip;
	u32 rows = et_span(stroke->rows | other->rows), inside = rows << 1 & rows >> 1;
	u32 spilt = rows & ~(inside & s->ink[stroke->x] & s->ink[other->x]);

	if (spilt & ~s->free[min(stroke->level, other->level)])
		return false;

	d->spilt |= spilt;
	et_add(d, ET_SHAPE_OUTLINE, min(stroke->x, other->x), max(stroke->x, other->x), rows,
	       et_level_over(s, spilt));
	return true;
}

static bool et_find_pair(struct et_drawing *d, const struct et_stroke *stroke)
{
	for (u32 i = d->n_waiting; i--;) {
		if (et_pair(d, stroke, &d->waiting[i])) {
			d->waiting[i] = d->waiting[--d->n_waiting];
			return true;
		}
	}

	return false;
}

/* The dots come in a second round, in which they take the strokes that are left over. */
static void et_add_column(struct et_drawing *d, u32 x, bool dots)
{
	const struct et_strip *s = d->strip;
	u32 level = 0, pixels;

	for (u32 need = s->need[x]; need; need &= ~pixels) {
		u32 cost = et_next_stroke(s, s->ink[x], need, &level, &pixels);
		u32 above = et_up_to(s->free[level] & (et_lowest(pixels) - 1));
		u32 below = s->free[level] & ~et_up_to(pixels);
		struct et_stroke stroke = { pixels, pixels, x, level };

		if (et_is_single(pixels) != dots)
			continue;

		if (!dots)
			stroke.rows |= (above ^ above >> 1) | et_lowest(below);
		if (cost == ET_COST_POINT && et_find_pair(d, &stroke))
			continue;
		if (cost == ET_COST_POINT && !dots && d->n_waiting < ET_WAITING)
			d->waiting[d->n_waiting++] = stroke;
		else
			et_add_box(d, x, x, pixels);
	}
}

/* Levels that need no wipe are closed up, so that the strips have more frames in common. */
static void et_add_wipes(struct et_drawing *d, u32 first)
{
	const struct et_strip *s = d->strip;
	u8 *steps = d->queue->steps, closed_up[ET_LEVELS + 1];

	for (u32 level = 0, used = 0; level <= ET_LEVELS; level++) {
		u32 free = level < ET_LEVELS ? s->free[level + 1] : 0;

		closed_up[level] = used;
		used += !!(d->spilt & free);
		while (d->spilt & free) {
			u32 rows = d->spilt & et_stretch_at(free, et_lowest(d->spilt & free));

			et_add(d, ET_SHAPE_WIPE, s->begin, s->end - 1, rows, level);
			d->spilt &= ~rows;
		}
	}

	for (u32 i = first; i < d->queue->count; i++)
		steps[i] = closed_up[steps[i] / ET_SHAPES] * ET_SHAPES + steps[i] % ET_SHAPES;
}

/* Queue what et_strip_cover() has chosen, and the wipes. Returns the cost. */
u32 et_strip_queue(const struct et_strip *s, struct et_queue *queue)
{
	struct et_drawing d = { s, queue };
	u32 first = queue->count;

	for (const struct et_bar *bar = s->bars; bar < s->bars + s->n_bars; bar++) {
		const struct et_bar *last = bar;

		if (!bar->chosen || et_joins_before(bar))
			continue;
		while (et_joins_after(last))
			last += last->after;
		et_add_box(&d, bar->x0, last->x1, bar->rows);
	}
	for (u32 x = s->begin; x < s->end; x++)
		et_add_column(&d, x, false);
	for (u32 x = s->begin; x < s->end; x++)
		et_add_column(&d, x, true);
	for (const struct et_stroke *odd = d.waiting; odd < d.waiting + d.n_waiting; odd++)
		et_add_box(&d, odd->x, odd->x, odd->pixels);

	et_add_wipes(&d, first);

	return d.cost;
}
