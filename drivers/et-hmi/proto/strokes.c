// SPDX-License-Identifier: GPL-2.0-only OR MIT
/*
 * Covering a strip whose rows have their levels.
 *
 * Rectangles of more than one column are called bars. Once those are chosen, each
 * column gets upright strokes for what is left, whatever its neighbours do. So
 * the bars are chosen by trying each, and pricing the columns that it touches.
 */

#include "paint.h"

/* How many of the bars before one are asked whether it makes them useless */
#define ET_RIVALS	12
/* How often each bar is tried */
#define ET_SWEEPS	2
#define ET_WAITING	24

struct et_stroke {
	u32 pixels;		/* the needed ones that it covers */
	u32 rows;		/* that it takes as a side of an outline */
	u16 x;
	u8 level;		/* the highest at which it may be drawn */
};

/* A stroke for the lowest level of @need, which is @level or higher. Returns its cost. */
static inline u32 et_next_stroke(const struct et_strip *s, u32 ink, u32 need, u32 *level,
				 u32 *pixels)
{
	u32 first, reach, between;

	while (!(need & s->free[*level + 1]))
		++*level;

	first = et_lowest(need & s->free[*level + 1]);
	reach = et_stretch_at(ink | s->free[*level], first);
	between = need & et_span(reach & s->free[*level]);
	*pixels = between & first ? between : first;
	if (et_is_single(need & reach & ~*pixels))
		return ET_COST_POINT;

	*pixels = need & reach;
	return ET_COST_BOX;
}

/* A dot and half an outline cost the same. */
u32 et_column_cost(const struct et_strip *s, u32 ink, u32 need)
{
	u32 cost = 0, level = 0, pixels;

	for (; need; need &= ~pixels)
		cost += et_next_stroke(s, ink, need, &level, &pixels);

	return cost;
}

static bool et_joins_before(const struct et_bar *bar)
{
	return bar->before && bar[-bar->before].chosen;
}

static bool et_joins_after(const struct et_bar *bar)
{
	return bar->after && bar[bar->after].chosen;
}

/* Choose a bar or drop it. Returns the change in cost. */
static int et_toggle(struct et_strip *s, struct et_bar *bar)
{
	int step = bar->chosen ? -1 : 1, joins = et_joins_before(bar) + et_joins_after(bar);
	int change = step * (ET_COST_BOX - joins * (ET_COST_BOX - ET_COST_POINT));

	bar->chosen = !bar->chosen;
	for (u32 x = bar->x0; x <= bar->x1; x++) {
		u32 need = s->need[x];

		for (u32 rows = bar->rows & s->wrong[x]; rows; rows &= rows - 1) {
			u8 *covers = &s->covers[x][__builtin_ctz(rows)];

			*covers += step;
			need = *covers ? need & ~et_lowest(rows) : need | et_lowest(rows);
		}
		if (need == s->need[x])
			continue;

		s->need[x] = need;
		change -= s->cost[x];
		s->cost[x] = et_column_cost(s, s->ink[x], need);
		change += s->cost[x];
	}

	return change;
}

/* List the bars that start at column @x, have the row @bit, and cannot grow. */
static void et_find_bars(struct et_strip *s, u32 x, u32 bit)
{
	u32 level = s->order.level[__builtin_ctz(bit)], free = s->free[level];
	u32 before = x > s->begin ? s->ink[x - 1] : 0;
	u32 reach = et_stretch_at((s->ink[x] & s->ink[x + 1]) | free, bit);

	for (u32 last = x + 1; reach & ~free & ~before && s->n_bars < ET_BARS; last++) {
		u32 rows = reach & ~free, next = s->ink[last + 1];
		struct et_bar *bar = &s->bars[s->n_bars];

		if (!(rows & ~next))
			continue;

		reach = next & bit ? et_stretch_at(reach & (next | free), bit) : 0;
		/* Another row of this level finds the same one. */
		if (rows & s->free[level + 1] & (bit - 1))
			continue;

		*bar = (struct et_bar){ rows, x, last };
		s->n_bars++;
		/* To start with, each run of three pixels has its bar. */
		if (!reach && !(before & bit) && last >= x + 2)
			et_toggle(s, bar);
	}
}

/* Two bars with one pixel between them can be one, with a dot of the ground to cut it. */
static void et_find_join(struct et_strip *s, struct et_bar *bar)
{
	struct et_bar *next = bar + 1, *end = s->bars + s->n_bars;

	if (!et_is_single(bar->rows & ~s->ink[bar->x1 + 1]))
		return;

	for (; next < end && next - bar <= 0xff && next->x0 <= bar->x1 + 2; next++) {
		if (next->x0 != bar->x1 + 2 || next->rows != bar->rows)
			continue;

		bar->after = next - bar;
		next->before = bar->after;
		if (et_is_single(bar->rows) && !bar->chosen)
			et_toggle(s, bar);
		if (et_is_single(bar->rows) && !next->chosen)
			et_toggle(s, next);
	}
}

/* Toggle a bar, and drop those that it makes useless, if all that pays. */
static void et_try_bar(struct et_strip *s, struct et_bar *bar)
{
	struct et_bar *rival = bar - s->bars > ET_RIVALS ? bar - ET_RIVALS : s->bars, *dropped[4];
	int change = et_toggle(s, bar);
	u32 count = 0;

	for (; bar->chosen && count < ARRAY_SIZE(dropped); rival++) {
		int more;

		if (rival == s->bars + s->n_bars || rival->x0 > bar->x1)
			break;
		if (rival == bar || !rival->chosen || rival->x1 < bar->x0 ||
		    !(rival->rows & bar->rows))
			continue;

		more = et_toggle(s, rival);
		if (more > 0) {
			et_toggle(s, rival);
			continue;
		}
		change += more;
		dropped[count++] = rival;
	}

	if (change <= 0)
		return;
	while (count--)
		et_toggle(s, dropped[count]);
	et_toggle(s, bar);
}

/* Choose the bars for the wrong pixels. Returns what those and the strokes cost. */
u32 et_strip_cover(struct et_strip *s, bool cuts)
{
	u32 cost = 0;

	memset(s->covers[s->begin], 0, (s->end - s->begin) * sizeof(*s->covers));
	for (u32 x = s->begin; x < s->end; x++) {
		s->need[x] = s->wrong[x];
		s->cost[x] = et_column_cost(s, s->ink[x], s->need[x]);
	}

	s->n_bars = 0;
	for (u32 x = s->begin; x < s->end; x++)
		for (u32 rows = s->ink[x] & s->ink[x + 1]; rows; rows &= rows - 1)
			et_find_bars(s, x, et_lowest(rows));

	for (u32 i = 0; cuts && i < s->n_bars; i++)
		et_find_join(s, &s->bars[i]);
	for (u32 sweep = 0; sweep < ET_SWEEPS; sweep++)
		for (u32 i = 0; i < s->n_bars; i++)
			et_try_bar(s, &s->bars[i]);

	for (u32 i = 0; i < s->n_bars; i++)
		if (s->bars[i].chosen)
			cost += et_joins_before(&s->bars[i]) ? ET_COST_POINT : ET_COST_BOX;
	for (u32 x = s->begin; x < s->end; x++)
		cost += s->cost[x];

	return cost;
}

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
	u32 top = d->strip->top;

	d->cost += shape <= ET_SHAPE_DOT ? ET_COST_POINT : ET_COST_BOX;
	queue->steps[queue->count] = level * ET_SHAPES + shape;
	queue->boxes[queue->count++] = (struct et_box){ x0, top + __builtin_ctz(rows),
							x1, top + 31 - __builtin_clz(rows) };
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

/* Queue what et_strip_cover() has chosen, and the wipes. Returns the cost. */
u32 et_strip_queue(const struct et_strip *s, struct et_queue *queue)
{
	struct et_drawing d = { s, queue };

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

	for (u32 level = 0; d.spilt; level++) {
		for (u32 free = s->free[level + 1]; d.spilt & free;) {
			u32 rows = d.spilt & et_stretch_at(free, et_lowest(d.spilt & free));

			et_add(&d, ET_SHAPE_WIPE, s->begin, s->end - 1, rows, level);
			d.spilt &= ~rows;
		}
	}

	return d.cost;
}
