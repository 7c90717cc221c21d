// SPDX-License-Identifier: GPL-2.0-only OR MIT
/*
 * Choosing the level of each row of a strip, by trial and error.
 *
 * A line of text has few different columns, so an order is priced on those alone.
 * Lines of one font want much the same order, so the search starts from the best
 * of those that earlier lines ended with.
 */

#include "../paint.h"

/* What pricing an order takes besides its patterns, counted in patterns */
#define ET_TRIAL_OVERHEAD	8
/* A line with no more patterns than this says little about its font. */
#define ET_PATTERNS_MIN		8

static void et_set_free_rows(struct et_strip *s)
{
	memset(s->free, 0, sizeof(s->free));
	for (u32 row = 0; row < s->rows; row++)
		s->free[s->order.level[row] + 1] |= BIT(row);
	for (u32 level = 1; level <= ET_LEVELS; level++)
		s->free[level] |= s->free[level - 1];
}

/* Give all rows one level, so that nothing may spill. */
void et_strip_flatten(struct et_strip *s)
{
	memset(s->order.level, 0, sizeof(s->order.level));
	et_set_free_rows(s);
}

static void et_count_pattern(struct et_strip *s, u32 ink, u32 need, bool wide)
{
	struct et_pattern *pattern = s->patterns, *end = pattern + s->n_patterns;

	/* No order changes what that costs. */
	if (et_is_single(need))
		return;

	while (pattern < end &&
	       (pattern->need != need || pattern->ink != ink || pattern->wide != wide))
		pattern++;

	if (pattern < end)
		pattern->count++;
	else if (s->n_patterns < ET_PATTERNS)
		s->patterns[s->n_patterns++] = (struct et_pattern){ ink, need, 1, wide };
}

/*
 * A run of three pixels, or a block of four, is taken to get a rectangle, and the rest strokes.
 * Runs that have the same ends make a wide pattern, since they may share a rectangle.
 */
static void et_find_patterns(struct et_strip *s)
{
	u32 before = 0, taken = 0;

	s->n_patterns = 0;
	for (u32 x = s->begin; x < s->end; x++) {
		u32 ink = s->ink[x], common = ink & s->ink[x + 1];
		u32 open = common & ~before & (s->ink[x + 2] | common << 1 | common >> 1);

		taken = (taken & ink) | open;
		before = ink;
		et_count_pattern(s, ink, ink & ~taken, false);
		for (u32 last = x + 1; open; open &= s->ink[++last]) {
			common &= s->ink[last];
			et_count_pattern(s, common, open & ~s->ink[last + 1], true);
		}
	}
}

/* The cost of rectangles that cover @need, and may also cover @ink. */
static u32 et_wide_cost(const struct et_strip *s, u32 ink, u32 need)
{
	u32 cost = 0;

	for (const u32 *free = s->free; need; free++)
		for (; need & free[1]; cost += ET_COST_BOX)
			need &= ~et_stretch_at(ink | free[0], et_lowest(need & free[1]));

	return cost;
}

static u32 et_order_cost(struct et_strip *s)
{
	u32 cost = 0;

	et_set_free_rows(s);
	for (u32 level = 1; level <= ET_LEVELS; level++)
		for (u32 rows = s->free[level] & ~s->free[level - 1]; rows; cost += ET_COST_BOX)
			rows &= ~et_stretch_at(s->free[level], et_lowest(rows));

	for (const struct et_pattern *p = s->patterns; p < s->patterns + s->n_patterns; p++)
		cost += p->count * (p->wide ? et_wide_cost : et_column_cost)(s, p->ink, p->need);

	return cost;
}

/* Rows with little ink get low levels. The baseline is the last row with much. */
static void et_guess_order(struct et_strip *s)
{
	u16 weight[ET_STRIP_ROWS] = { }, most = 1;

	for (u32 x = s->begin; x < s->end; x++)
		for (u32 ink = s->ink[x]; ink; ink &= ink - 1)
			weight[__builtin_ctz(ink)]++;
	for (u32 row = 0; row < s->rows; row++)
		most = max(most, weight[row]);

	for (u32 row = 0; row < ET_STRIP_ROWS; row++) {
		s->order.level[row] = (weight[row] * (ET_LEVELS - 1) + most - 1) / most;
		if (2 * weight[row] > most)
			s->order.baseline = row;
	}
}

static void et_adopt(struct et_order *order, const struct et_order *known)
{
	for (u32 row = 0; row < ET_STRIP_ROWS; row++) {
		u32 from = row + known->baseline - order->baseline;

		order->level[row] = from < ET_STRIP_ROWS ? known->level[from] : 0;
	}
}

static u32 et_random(struct et_strip *s, u32 limit)
{
	s->seed = s->seed * 1664525 + 1013904223;
	return (s->seed >> 16) * limit >> 16;
}

/* Exchange two levels, or give another one to a row or a few. */
static void et_vary(struct et_strip *s)
{
	u32 row = et_random(s, s->rows), count = et_random(s, 4) ? 1 : 2 + et_random(s, 3);
	u8 *level = s->order.level, from = level[row];
	u8 to = (from + 1 + et_random(s, ET_LEVELS - 1)) % ET_LEVELS;

	if (et_random(s, 4)) {
		memset(level + row, to, min(count, s->rows - row));
		return;
	}

	for (row = 0; row < s->rows; row++)
		if (level[row] == from || level[row] == to)
			level[row] ^= from ^ to;
}

/* Find a good order, pricing about @effort patterns on the way. */
void et_strip_layer(struct et_strip *s, u32 effort)
{
	u32 known = min(s->n_known, ET_ORDERS), trials, least;
	struct et_order best;

	et_find_patterns(s);
	et_guess_order(s);
	least = et_order_cost(s);
	best = s->order;

	trials = known + effort / (s->n_patterns + ET_TRIAL_OVERHEAD);
	for (u32 trial = 0; trial < trials; trial++) {
		u32 cost;

		if (trial < known)
			et_adopt(&s->order, &s->known[trial]);
		else
			et_vary(s);

		cost = et_order_cost(s);
		if (cost <= least) {
			least = cost;
			best = s->order;
		}
		s->order = best;
	}

	et_set_free_rows(s);
	if (s->n_patterns > ET_PATTERNS_MIN)
		s->known[s->n_known++ % ET_ORDERS] = best;
}
