// SPDX-License-Identifier: GPL-2.0-only OR MIT
/* Grouping fresh pixels into areas, and deciding which of those may overtake */

#include "paint.h"

/* A small area that is estimated above this is the first to lose its right to overtake. */
#define ET_DEAR_BYTES	(ET_SMALL_BYTES * 3 / 4)
/* All that may overtake. More would keep the last of them waiting too long. */
#define ET_CROWD_BYTES	14336

/*
 * Whether at most three blank lines lie between two masks of lines. @step is -1, 0
 * or 1, and says where the cell of @other is.
 */
static bool et_lines_touch(u32 lines, u32 other, int step)
{
	lines <<= ET_CELL;
	lines |= lines << 1 | lines >> 1;
	lines |= lines << 3 | lines >> 3;

	return lines & other << (ET_CELL + step * ET_CELL);
}

/* Whether @cell has fresh pixels that are not yet part of an area */
static bool et_is_unseen(const struct et_cells *cells, u32 cell)
{
	return (cells->flags[cell] & (ET_CELL_FRESH | ET_CELL_SEEN)) == ET_CELL_FRESH;
}

/* Append the fresh cells that touch @cell to the list, and return its new length. */
static u32 et_add_neighbours(struct et_cells *cells, u32 cell, u32 count)
{
	const u8 *lines = cells->cell[cell].lines;

	for (int dy = -1; dy <= 1; dy++) {
		for (int dx = -1; dx <= 1; dx++) {
			u32 other = cell + dy * ET_CELL_COLUMNS + dx;

			if (other >= ET_CELLS || !et_is_unseen(cells, other) ||
			    cell % ET_CELL_COLUMNS + dx >= ET_CELL_COLUMNS ||
			    !et_lines_touch(lines[0], cells->cell[other].lines[0], dx) ||
			    !et_lines_touch(lines[1], cells->cell[other].lines[1], dy))
				continue;
			cells->flags[other] |= ET_CELL_SEEN;
			cells->list[count++] = other;
		}
	}

	return count;
}

/* Turn the fresh pixels of a cell into backlog. */
static void et_demote(struct et_encoder *enc, u32 cell)
{
	struct et_box box = et_cell_box(cell);
	u8 *flags = &enc->cells.flags[cell];

	et_canvas_replace(enc, &box, ET_WRONG | ET_OWNER, ET_WRONG | ET_FRESH, ET_OWNER,
			  ET_BACKLOG);
	if (*flags & ET_CELL_BACKLOG)
		et_cells_flag(&enc->cells, &box, ET_CELL_STALE);
	*flags = (*flags & ~ET_CELL_FRESH) | ET_CELL_BACKLOG;
}

/* Find the area that @first belongs to. Demote it, or rank it and add its cost to @totals. */
static void et_sort_area(struct et_encoder *enc, u32 first, u32 *totals)
{
	struct et_cells *cells = &enc->cells;
	bool moving = false, ranked = false;
	enum et_rank rank = ET_RANK_FIRST;
	u32 count = 1, cost = 0;

	cells->list[0] = first;
	cells->flags[first] |= ET_CELL_SEEN;
	for (u32 i = 0; i < count; i++) {
		u32 cell = cells->list[i];

		cost += cells->cell[cell].cost;
		moving |= et_is_moving(cells, cell);
		ranked |= cells->cell[cell].rank != ET_RANK_NONE;
		count = et_add_neighbours(cells, cell, count);
	}

	if (!ranked || cost > ET_SMALL_BYTES)
		rank = ET_RANK_NONE;
	else if (cost > ET_DEAR_BYTES)
		rank = ET_RANK_DEAR;
	else if (moving)
		rank = ET_RANK_MOVING;
	totals[rank] += cost;

	for (u32 i = 0; i < count; i++) {
		cells->cell[cells->list[i]].rank = rank;
		if (cost > ET_SMALL_BYTES)
			et_demote(enc, cells->list[i]);
		else if (moving)	/* a small area is painted as one, so all of it moves */
			cells->flags[cells->list[i]] |= ET_CELL_MOVING;
	}
}

/* Turn the large areas into backlog, and leave a rank to as many small ones as may overtake. */
void et_areas_sort(struct et_encoder *enc)
{
	u32 totals[ET_RANKS] = { }, lost = ET_RANK_FIRST, sum = 0;
	struct et_cells *cells = &enc->cells;

	for (u32 cell = 0; cell < ET_CELLS; cell++)
		if (et_is_unseen(cells, cell))
			et_sort_area(enc, cell, totals);

	for (; lost > ET_RANK_NONE && sum + totals[lost] <= ET_CROWD_BYTES; lost--)
		sum += totals[lost];

	for (u32 cell = 0; cell < ET_CELLS; cell++) {
		if (!(cells->flags[cell] & ET_CELL_SEEN))
			continue;
		cells->flags[cell] &= ~ET_CELL_SEEN;
		if (cells->cell[cell].rank <= lost)
			cells->cell[cell].rank = ET_RANK_NONE;
	}
}
