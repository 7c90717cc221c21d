// SPDX-License-Identifier: GPL-2.0-only OR MIT
/*
 * Covering a strip whose rows have their levels.
 *
 * Rectangles of more than one column are called bars. Once those are chosen, each
 * column gets upright strokes for what is left, whatever its neighbours do. So
 * the bars are chosen by trying each, and pricing the columns that it touches.
 */

#include "../paint.h"

/* How many of the bars before one are asked whether it makes them useless */
#define ET_RIVALS	12
/* How often each bar is tried */
#define ET_SWEEPS	2

/* A dot and half an outline cost the same. */
u32 et_column_cost(const struct et_strip *s, u32 ink, u32 need)
{
	u32 cost = 0, level = 0, pixels;

	for (; need; need &= ~pixels)
		cost += et_next_stroke(s, ink, need, &level, &pixels);

	return cost;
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
