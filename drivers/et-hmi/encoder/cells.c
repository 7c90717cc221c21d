// SPDX-License-Identifier: GPL-2.0-only OR MIT
/* Keeping track of where the picture has changed, and of what waits in each cell */

#include "paint.h"

/* Bytes for a corner that starts a longer shape. Some of those are cheaper as dots. */
#define ET_COST_STROKE	7

/* This does without memcmp(), which goes byte by byte in a 32-bit ARM kernel. */
static bool et_receive_row(struct et_encoder *enc, const u16 *pixels, u32 y, u32 begin, u32 end)
{
	u8 *flags = enc->cells.flags + et_cell_at(0, y);
	u16 *latest = enc->latest + et_at(0, y);
	bool any = false;

	for (u32 x = begin, step; x < end; x += step) {
		bool differs;

		if (x % ET_CELL || x + ET_CELL > end) {
			differs = pixels[x] != latest[x];
			step = 1;
		} else {
			differs = (et_four(pixels + x) ^ et_four(latest + x)) |
				  (et_four(pixels + x + 4) ^ et_four(latest + x + 4));
			step = ET_CELL;
		}
		if (differs) {
			flags[x / ET_CELL] |= ET_CELL_NEWER;
			any = true;
		}
	}

	if (any)
		memcpy(latest + begin, pixels + begin, (end - begin) * sizeof(*pixels));
	return any;
}

/* Copy @box of the caller's picture into the latest one. Returns whether that changed. */
bool et_cells_receive(struct et_encoder *enc, const u16 *pixels, size_t stride,
		      const struct et_box *box)
{
	bool changed = false;

	for (u32 y = box->y0; y <= box->y1; y++)
		changed |= et_receive_row(enc, pixels + y * stride, y, box->x0, box->x1 + 1);

	enc->cells.newer |= changed;
	return changed;
}

/* Give ET_CELL_NEWER or ET_CELL_STALE to the cells that @box touches. */
void et_cells_flag(struct et_cells *cells, const struct et_box *box, u8 flag)
{
	et_for_each_cell(cell, box)
		cells->flags[cell] |= flag;

	cells->newer |= flag == ET_CELL_NEWER;
	cells->stale |= flag == ET_CELL_STALE;
}

/*
 * What the pixel at @at adds to the estimate, and what of that is for its colour.
 * A small cache tells the colours that have come up nearby.
 */
static u32 et_corner_cost(struct et_encoder *enc, u32 at, u16 ground, u32 *for_colour)
{
	u16 colour = enc->target[at], *known;
	bool dot;

	*for_colour = 0;
	/* Ground that is painted under the ink needs no shape of its own. */
	if (colour == ground && at >= ET_ENC_WIDTH &&
	    enc->state[at - 1] & enc->state[at - ET_ENC_WIDTH] & ET_WRONG)
		return 1;
	/* A copy that was found for it is shared with several other corners. */
	if (enc->state[at] & ET_LATER)
		return 1;

	known = &enc->cells.colours[(u16)(colour * 0x9e37U) >> 8];
	if (*known != colour)
		*for_colour = ET_COST_COLOUR;
	*known = colour;

	dot = at + ET_ENC_WIDTH >= ET_ENC_PIXELS ||
	      (enc->target[at + 1] != colour && enc->target[at + ET_ENC_WIDTH] != colour);
	return *for_colour + (dot ? ET_COST_POINT : ET_COST_STROKE);
}

/* Whether the cell's row at @at has no corners because it repeats the row above */
static bool et_repeats(const struct et_encoder *enc, u32 at)
{
	const u16 *row = enc->target + at;

	return at >= ET_ENC_WIDTH && et_four(row) == et_four(row - ET_ENC_WIDTH) &&
	       et_four(row + 4) == et_four(row + 4 - ET_ENC_WIDTH);
}

/* Add one of its rows to @cell, which describes the wrong pixels of @owner. */
static void et_measure_row(struct et_encoder *enc, struct et_cell *cell, u32 at, u32 row, u8 owner,
			   u16 ground)
{
	u32 left = et_four_states(enc, at), right = et_four_states(enc, at + 4);
	u32 mask = ET_FOUR(ET_WRONG | ET_OWNER), want = ET_FOUR(ET_WRONG | owner);

	if (!((left | right) & ET_FOUR(ET_WRONG)))
		return;
	if ((left & mask) == want && (right & mask) == want && et_repeats(enc, at)) {
		cell->lines[0] = 0xff;
		cell->lines[1] |= BIT(row);
		return;
	}

	for (u32 column = 0; column < ET_CELL; column++, at++) {
		bool described = (enc->state[at] & ET_OWNER) == owner;
		u32 cost, for_colour;

		if (!(enc->state[at] & ET_WRONG))
			continue;
		if (described) {
			cell->lines[0] |= BIT(column);
			cell->lines[1] |= BIT(row);
		}
		if (!et_is_corner(enc, at))
			continue;

		cost = et_corner_cost(enc, at, ground, &for_colour);
		if (!described) {
			cell->other_cost += cost;
			continue;
		}
		cell->cost += cost;
		cell->colour_cost += for_colour;
		cell->corners[0] |= BIT(column);
		cell->corners[1] |= BIT(row);
	}
}

/* The colour of most of the cell that starts at @at, if it has one, by a vote of some pixels */
static u16 et_guess_ground(const struct et_encoder *enc, u32 at)
{
	u32 lead = 0;
	u16 ground = 0;

	for (u32 i = 0; i < 2 * ET_CELL; i++) {
		u16 colour = enc->target[at + et_at(i * 3 % ET_CELL, i / 2)];

		if (!lead)
			ground = colour;
		lead += colour == ground ? 1 : -1;
	}

	return ground;
}

/* Which of ET_CELL_FRESH and ET_CELL_BACKLOG the cell that starts at @at should have */
static u8 et_find_waiting(const struct et_encoder *enc, u32 at)
{
	u32 fresh = 0, backlog = 0;

	for (u32 i = 0; i < 2 * ET_CELL; i++) {
		u32 states = et_four_states(enc, at + et_at(i % 2 * 4, i / 2));
		/* Dividing by a bit moves it to the bottom of each state, where ET_WRONG is. */
		u32 waiting = states & ~(states / ET_IN_MAIN) & ET_FOUR(ET_WRONG);

		fresh |= waiting & states / ET_FRESH;
		backlog |= waiting & ~(states / ET_FRESH);
	}

	return (fresh ? ET_CELL_FRESH : 0) | (backlog ? ET_CELL_BACKLOG : 0);
}

static void et_measure(struct et_encoder *enc, u32 index)
{
	struct et_cell *cell = &enc->cells.cell[index];
	struct et_box box = et_cell_box(index);
	u8 *flags = &enc->cells.flags[index];
	u32 at = et_at(box.x0, box.y0);
	u8 waiting = et_find_waiting(enc, at);
	u16 ground;

	*cell = (struct et_cell){
		.changed = cell->changed,
		.since = *flags & ET_CELL_WAITING ? cell->since : enc->cells.now,
		.rank = cell->rank,
	};
	*flags = (*flags & ~(ET_CELL_WAITING | ET_CELL_STALE)) | waiting;
	if (!waiting)
		return;

	ground = et_guess_ground(enc, at);
	for (u32 row = 0; row < ET_CELL; row++)
		et_measure_row(enc, cell, at + et_at(0, row), row,
			       waiting & ET_CELL_FRESH ? ET_FRESH : ET_BACKLOG, ground);

	/* A memory write needs no colour, and has a price for each pixel. */
	if (enc->flags & ET_ENC_VRAM) {
		cell->cost = min(cell->cost, (u16)(2 * ET_CELL * ET_CELL + ET_COST_WRITE));
		cell->colour_cost = min(cell->colour_cost, cell->cost);
	}
}

/* Measure the cells that have ET_CELL_STALE. */
void et_cells_measure(struct et_encoder *enc)
{
	for (u32 cell = 0; enc->cells.stale && cell < ET_CELLS; cell++)
		if (enc->cells.flags[cell] & ET_CELL_STALE)
			et_measure(enc, cell);

	enc->cells.stale = false;
}

static void et_note_change(struct et_cells *cells, u32 index)
{
	struct et_cell *cell = &cells->cell[index];
	u8 *flags = &cells->flags[index];
	bool behind = *flags & ET_CELL_MOVING && *flags & (ET_CELL_BACKLOG | ET_CELL_VIDEO);

	*flags &= ~(ET_CELL_NEWER | ET_CELL_MOVING | ET_CELL_VIDEO | ET_CELL_OPENED);
	if (cells->now - cell->changed < ET_CALM_BYTES)
		*flags |= ET_CELL_MOVING | (behind ? ET_CELL_VIDEO : 0);
	cell->changed = cells->now;
	cell->rank = ET_RANK_FIRST;
}

/*
 * Make the latest picture the target. @changed gets the box around the cells that
 * change. Returns their cost, leaving out those of a video.
 */
u32 et_cells_update(struct et_encoder *enc, struct et_box *changed)
{
	struct et_cells *cells = &enc->cells;
	u32 count = 0, cost = 0;

	/* Two changes keep their order even if nothing is sent between them. */
	cells->now++;
	cells->newer = false;
	*changed = ET_BOX_EMPTY;
	memset(cells->colours, 0, sizeof(cells->colours));

	for (u32 cell = 0; cell < ET_CELLS; cell++) {
		struct et_box box;

		if (!(cells->flags[cell] & ET_CELL_NEWER))
			continue;
		box = et_cell_box(cell);
		et_canvas_update(enc, &box);
		et_box_join(changed, &box);
		cells->list[count++] = cell;
	}

	/* Measuring looks at the neighbours, so it comes when all of the target is new. */
	for (u32 i = 0; i < count; i++) {
		et_note_change(cells, cells->list[i]);
		et_measure(enc, cells->list[i]);
		if (!(cells->flags[cells->list[i]] & ET_CELL_VIDEO))
			cost += cells->cell[cells->list[i]].cost;
	}

	return cost;
}
