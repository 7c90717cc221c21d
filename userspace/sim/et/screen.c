// SPDX-License-Identifier: GPL-2.0-only
/* The only code that lets commands change pixels, so that it can count them. */
#include <stdlib.h>

#include "model.h"

/* @step is 1 to copy @from, and 0 to repeat its first pixel. */
static inline void put_span(struct et *et, int x, int y, const uint16_t *from, int step, int count)
{
	const struct rect *watch = &et->watch;
	int end = x + count < WIDTH ? x + count : WIDTH;
	int changes = 0;
	uint16_t *row;

	if (x < 0) {
		from -= (ptrdiff_t)x * step;
		x = 0;
	}
	if (y < 0 || y >= HEIGHT || x >= end)
		return;
	row = &et->screen[(size_t)y * WIDTH];

	if (y >= watch->ys && y <= watch->ye)
		for (int i = x > watch->xs ? x : watch->xs; i < end && i <= watch->xe; i++)
			et->watch_hit |= row[i] != from[(ptrdiff_t)(i - x) * step];

	if (et->goal) {
		const uint16_t *goal = &et->goal[(size_t)y * WIDTH];

		for (int i = x; i < end; i++)
			et->goal_misses += (row[i] == goal[i]) -
					   (from[(ptrdiff_t)(i - x) * step] == goal[i]);
	}

	for (int i = x; i < end; i++, from += step) {
		changes += row[i] != *from;
		row[i] = *from;
	}
	look_note_span(x, y, end - x);
	et->count.pixels += end - x;
	et->count.changes += changes;
}

void screen_row(struct et *et, int x, int y, const uint16_t *pixels, int count)
{
	put_span(et, x, y, pixels, 1, count);
}

void screen_fill(struct et *et, struct rect r, uint16_t colour)
{
	for (int y = r.ys; y <= r.ye; y++)
		put_span(et, r.xs, y, &colour, 0, r.xe - r.xs + 1);
}

void screen_dot(struct et *et, int x, int y, uint16_t colour)
{
	put_span(et, x, y, &colour, 0, 1);
}

/* How a real display rasterises a slanted line is unknown. */
void screen_line(struct et *et, struct point from, struct point to, uint16_t colour)
{
	int dx = abs(to.x - from.x), dy = abs(to.y - from.y), error = dx - dy;

	if (!dx || !dy) {
		int x = from.x < to.x ? from.x : to.x, y = from.y < to.y ? from.y : to.y;

		screen_fill(et, (struct rect){ x, y, x + dx, y + dy }, colour);
		return;
	}
	for (;;) {
		int twice = 2 * error;

		screen_dot(et, from.x, from.y, colour);
		if (from.x == to.x && from.y == to.y)
			return;
		if (twice > -dy) {
			error -= dy;
			from.x += from.x < to.x ? 1 : -1;
		}
		if (twice < dx) {
			error += dx;
			from.y += from.y < to.y ? 1 : -1;
		}
	}
}

int64_t screen_differences(const struct et *et, const uint16_t *picture)
{
	int count = 0;

	for (size_t i = 0; i < PIXELS; i++)
		count += et->screen[i] != picture[i];
	return count;
}

/* Notes that whatever has changed since count.changes was @changes_before did so at @time. */
void screen_stamp(struct et *et, int64_t changes_before, int64_t time)
{
	if (et->count.changes == changes_before)
		return;
	et->count.last_change_ns = time;
	if (et->watch_hit)
		et->count.watch_change_ns = time;
	et->watch_hit = false;
	if (et->goal && !et->goal_misses && !et->count.goal_ns)
		et->count.goal_ns = time;
}
