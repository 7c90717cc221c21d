// SPDX-License-Identifier: GPL-2.0-only OR MIT
/* Finding the cell from which each kind of work would start its next piece */

#include "paint.h"

static bool et_may_overtake(const struct et_cells *cells, u32 cell)
{
	return cells->flags[cell] & ET_CELL_FRESH && cells->cell[cell].rank != ET_RANK_NONE;
}

/* Make @cell the @seed if it has waited longer. Among equals, the top of the screen wins. */
static void et_offer(const struct et_cells *cells, u32 cell, u32 *seed)
{
	if (*seed == ET_NO_CELL || (s32)(cells->cell[cell].since - cells->cell[*seed].since) < 0)
		*seed = cell;
}

/*
 * For how long @cell has not changed. Cells that keep changing all get 0, so that
 * they take turns. Those that may overtake need no other share, and keep the 0.
 */
static u32 et_stillness(const struct et_cells *cells, u32 cell)
{
	u32 age = cells->now - cells->cell[cell].changed;

	if (cells->flags[cell] & ET_CELL_MOVING &&
	    (age < ET_CALM_BYTES / 2 || et_may_overtake(cells, cell)))
		return 0;

	return age + 1;
}

/* Whatever stops changing is found here after a while, however fast or slowly the rest goes on. */
static u32 et_find_stillest(const struct et_cells *cells)
{
	u32 seed = ET_NO_CELL, most = 0;

	for (u32 cell = 0; cell < ET_CELLS; cell++) {
		u32 age;

		if (!(cells->flags[cell] & ET_CELL_WAITING))
			continue;
		age = et_stillness(cells, cell);
		if (age > most)
			seed = cell;
		else if (age == most)
			et_offer(cells, cell, &seed);
		most = max(most, age);
	}

	return seed;
}

/* @running is the piece that the main pass is painting, or NULL. */
void et_seeds_find(const struct et_cells *cells, const struct et_piece *running,
		   struct et_seeds *seeds)
{
	bool contest = running && !running->fresh;
	u32 stillest = et_find_stillest(cells);
	struct et_piece still = { };

	*seeds = (struct et_seeds){ { ET_NO_CELL, stillest, ET_NO_CELL }, ET_NO_CELL };
	if (stillest == ET_NO_CELL)
		return;
	still.changed = running ? running->changed : cells->cell[stillest].changed;

	for (u32 cell = 0; cell < ET_CELLS; cell++) {
		u8 flags = cells->flags[cell];

		if (!(flags & ET_CELL_WAITING))
			continue;
		if (!(flags & (ET_CELL_FRESH | ET_CELL_OPENED)) && !et_is_moving(cells, cell))
			seeds->unopened = cell;

		/* The rest of a still page is left to the main pass, which paints it in order. */
		if (et_may_overtake(cells, cell))
			et_offer(cells, cell, &seeds->of_turn[ET_TURN_SMALL]);
		else if (!et_piece_is_like(cells, &still, cell))
			et_offer(cells, cell, &seeds->of_turn[ET_TURN_OTHER]);

		contest |= !et_may_overtake(cells, cell) ||
			   cells->cell[cell].changed != still.changed;
	}

	/* Small areas of one frame have nothing to overtake, and larger pieces cost less. */
	if (!contest)
		seeds->of_turn[ET_TURN_SMALL] = ET_NO_CELL;
}
