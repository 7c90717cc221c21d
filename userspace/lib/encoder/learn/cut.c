// SPDX-License-Identifier: LGPL-2.1-or-later
/*
 * Cutting the marked cells of a screen into rectangles.
 *
 * A rectangle is cut wherever an empty row or column crosses it, which separates
 * words and widgets. What is still large, or mostly empty like the box around a
 * curve, is cut where the fewest marked cells are in the way.
 */

#include "learn.h"

/* In cells: no piece is longer than the first, and none is cut that is within the second. */
#define LONGEST		80
#define SHORT		48

enum { ACROSS, DOWN };

/* The cells from @from up to @to in each direction */
struct span {
	int from[2], to[2];
};

/* Shrink @span to its marked cells, and count them in each column and row. Returns the total. */
static int trim(const struct cells *cells, struct span *span, int counts[2][CELL_COLUMNS])
{
	int total = 0;

	memset(counts, 0, sizeof(int[2][CELL_COLUMNS]));
	for (int y = span->from[DOWN]; y < span->to[DOWN]; y++) {
		for (int x = span->from[ACROSS]; x < span->to[ACROSS]; x++) {
			counts[ACROSS][x] += cells->marked[y][x];
			counts[DOWN][y] += cells->marked[y][x];
		}
		total += counts[DOWN][y];
	}

	for (int way = ACROSS; total && way <= DOWN; way++) {
		while (!counts[way][span->from[way]])
			span->from[way]++;
		while (!counts[way][span->to[way] - 1])
			span->to[way]--;
	}

	return total;
}

/* The first line from @from up to @to that has the fewest marked cells */
static int emptiest(const int *counts, int from, int to)
{
	int best = from;

	for (int i = from; i < to; i++)
		if (counts[i] < counts[best])
			best = i;

	return best;
}

/* Returns the line at which to cut @span in the direction @way, or 0 to leave it whole. */
static int find_cut(const struct span *span, int counts[2][CELL_COLUMNS], int total, int *way)
{
	int width = span->to[ACROSS] - span->from[ACROSS];
	int height = span->to[DOWN] - span->from[DOWN];
	int length = max(width, height);

	for (*way = DOWN; *way >= ACROSS; --*way) {
		int line = emptiest(counts[*way], span->from[*way], span->to[*way]);

		if (!counts[*way][line])
			return line;
	}

	if (length <= SHORT || (length <= LONGEST && 3 * total >= width * height))
		return 0;

	*way = width >= height ? ACROSS : DOWN;
	return emptiest(counts[*way], span->from[*way] + length / 3, span->to[*way] - length / 3);
}

/* Call @found with each rectangle, in pixels, until it returns an error. */
int cut_cells(const struct cells *cells, int (*found)(void *data, const struct area *area),
	      void *data)
{
	/* Each span on the stack is shorter than the one below it in one direction. */
	struct span stack[CELL_COLUMNS + CELL_ROWS] = { { .to = { CELL_COLUMNS, CELL_ROWS } } };
	int counts[2][CELL_COLUMNS], depth = 1, ret = 0;

	while (depth && !ret) {
		struct span span = stack[--depth];
		int total = trim(cells, &span, counts), way, line;

		if (!total)
			continue;

		line = find_cut(&span, counts, total, &way);
		if (line) {
			stack[depth] = span;
			stack[depth++].from[way] = line;
			stack[depth] = span;
			stack[depth++].to[way] = line;
		} else {
			struct area area = {
				.x = span.from[ACROSS] * CELL,
				.y = span.from[DOWN] * CELL,
				.width = (span.to[ACROSS] - span.from[ACROSS]) * CELL,
				.height = (span.to[DOWN] - span.from[DOWN]) * CELL,
			};

			ret = found(data, &area);
		}
	}

	return ret;
}
