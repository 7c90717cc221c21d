// SPDX-License-Identifier: GPL-2.0-only OR MIT
/*
 * Cutting a piece out of what waits, and giving it to a pass.
 *
 * A piece starts as the whole screen. Each cut goes right across it, and keeps
 * the side with the seed. Cuts go through the widest gaps, so that the digits of
 * a read-out or the letters of a word stay together and come from one frame.
 */

#include "paint.h"

/* A gap that is wider than this is no better for it. */
#define ET_GAP_MAX	48U
/* A gap between lines of text counts like one that is this much wider between letters. */
#define ET_LINE_BIAS	8
/* A piece that is thicker than this is taken to hold several lines of text. */
#define ET_LINE_ROWS	128
/* Bytes that a piece of small areas may spend on other wrong pixels in its cells */
#define ET_EXTRA_BYTES	768

struct et_cut {
	u32 merit;
	bool rows;		/* it goes between two rows, or else two columns */
	u16 last;		/* the last of them before it */
};

/* Whether @cell has changed at about the same time as the seed, and as often */
bool et_piece_is_like(const struct et_cells *cells, const struct et_piece *piece, u32 cell)
{
	return cells->cell[cell].changed - piece->changed + ET_CALM_BYTES < 2 * ET_CALM_BYTES &&
	       et_is_moving(cells, cell) == piece->moving;
}

/* Whether what waits in @cell is of the piece's kind. A still page thus leaves a video out. */
bool et_piece_has(const struct et_cells *cells, const struct et_piece *piece, u32 cell)
{
	if (piece->fresh)
		return cells->flags[cell] & ET_CELL_FRESH;

	return (cells->flags[cell] & ET_CELL_WAITING) == ET_CELL_BACKLOG &&
	       et_piece_is_like(cells, piece, cell);
}

/* The bits for those of the cell's columns or @rows that lie in @box. It starts at @first. */
static u8 et_lines_within(const struct et_box *box, bool rows, u32 first)
{
	u32 from = max(et_box_from(box, rows), first) - first;
	u32 to = min(et_box_to(box, rows) - first, ET_CELL - 1U);

	return 0xff << from & 0xff >> (ET_CELL - 1 - to);
}

/* Whether the piece has pixels in @cell. If so, @inside gets the masks of the shared lines. */
static bool et_overlaps(const struct et_cells *cells, const struct et_piece *piece, u32 cell,
			u8 *inside)
{
	struct et_box box;

	if (!et_piece_has(cells, piece, cell))
		return false;

	box = et_cell_box(cell);
	inside[0] = et_lines_within(&piece->box, false, box.x0);
	inside[1] = et_lines_within(&piece->box, true, box.y0);
	return cells->cell[cell].lines[0] & inside[0] && cells->cell[cell].lines[1] & inside[1];
}

/* Shrink the piece's box to its cells, and add up their costs. */
static void et_piece_fit(const struct et_cells *cells, struct et_piece *piece)
{
	struct et_box used = { piece->x, piece->y, piece->x, piece->y };

	piece->cost = 0;
	piece->colour_cost = 0;
	et_for_each_cell(cell, &piece->box) {
		struct et_box box;
		u8 inside[2];

		if (!et_overlaps(cells, piece, cell, inside))
			continue;
		box = et_cell_box(cell);
		et_box_join(&used, &box);
		piece->cost += cells->cell[cell].cost;
		piece->colour_cost += cells->cell[cell].colour_cost;
	}

	et_box_clip(&piece->box, &used);
}

/*
 * Start a piece from @seed. Returns false if nothing waits there after all, since
 * a shape or copy for other pixels has happened to put it right.
 */
bool et_piece_init(struct et_encoder *enc, struct et_piece *piece, u32 seed)
{
	const struct et_cells *cells = &enc->cells;
	bool fresh = cells->flags[seed] & ET_CELL_FRESH;
	u8 want = ET_WRONG | (fresh ? ET_FRESH : ET_BACKLOG);
	struct et_box box = et_cell_box(seed);

	*piece = (struct et_piece){
		.box = ET_BOX_SCREEN,
		.changed = cells->cell[seed].changed,
		.fresh = fresh,
		.moving = et_is_moving(cells, seed),
	};

	/* A cut may go through the seed. Varying the start lets both sides have their turn. */
	for (u32 i = cells->now, left = ET_CELL * ET_CELL; left; i++, left--) {
		piece->x = box.x0 + i % ET_CELL;
		piece->y = box.y0 + i / ET_CELL % ET_CELL;
		if ((enc->state[et_at(piece->x, piece->y)] & (ET_WRONG | ET_OWNER)) == want) {
			et_piece_fit(cells, piece);
			return true;
		}
	}

	return false;
}

/* Add @cost to the first of the @lines in @mask, and count the cell in all of them. */
static void et_project_cell(struct et_line *lines, u32 mask, u32 cost)
{
	if (mask)
		lines[__builtin_ctz(mask)].cost += cost;
	for (; mask; mask &= mask - 1)
		lines[__builtin_ctz(mask)].cells++;
}

/*
 * Count the cells that use each column and row. A large area has no gaps between
 * its pixels, so its gaps are sought between its corners.
 */
static void et_project(struct et_cells *cells, const struct et_piece *piece)
{
	memset(cells->lines, 0, sizeof(cells->lines));
	et_for_each_cell(index, &piece->box) {
		const struct et_cell *cell = &cells->cell[index];
		const u8 *masks = piece->fresh ? cell->lines : cell->corners;
		struct et_box box;
		u8 inside[2];

		if (!et_overlaps(cells, piece, index, inside))
			continue;
		box = et_cell_box(index);
		et_project_cell(cells->lines[0] + box.x0, masks[0] & inside[0], cell->cost);
		et_project_cell(cells->lines[1] + box.y0, masks[1] & inside[1], cell->cost);
	}
}

/* Whether the picture has no edge between the column or row @line and the one before it */
static bool et_is_blank(const struct et_encoder *enc, const struct et_box *box, bool rows, u32 line)
{
	u32 along = rows ? 1 : ET_ENC_WIDTH, across = rows ? ET_ENC_WIDTH : 1;

	for (u32 i = et_box_from(box, !rows); i <= et_box_to(box, !rows); i++) {
		u32 at = line * across + i * along;

		if (enc->target[at] != enc->target[at - across] &&
		    et_distance(enc->target[at], enc->target[at - across]) > ET_SIMILAR)
			return false;
	}

	return true;
}

/*
 * How wide the @gap lines before @end count as. Between two lines of text, any gap
 * is good. Within a line, a gap may be digits that have not changed, and so only
 * its widest blank part counts.
 */
static u32 et_gap_width(const struct et_encoder *enc, const struct et_box *box, bool rows, u32 end,
			u32 gap)
{
	u32 blank = 0, most = 0;

	if (rows != !!(enc->flags & ET_ENC_TURNED))
		return min(gap, ET_GAP_MAX) * ET_LINE_BIAS;
	if (et_box_to(box, !rows) - et_box_from(box, !rows) > ET_LINE_ROWS)
		return min(gap, ET_GAP_MAX);

	for (u32 line = end - gap; line < end && most < ET_GAP_MAX; line++) {
		blank = et_is_blank(enc, box, rows, line) ? blank + 1 : 0;
		most = max(most, blank);
	}

	return 1 + most;
}

/* Improve on @best with a cut between columns or @rows. Even halves are preferred. */
static void et_find_cut(const struct et_encoder *enc, const struct et_piece *piece, bool rows,
			struct et_cut *best)
{
	const struct et_line *lines = enc->cells.lines[rows];
	u32 from = et_box_from(&piece->box, rows), to = et_box_to(&piece->box, rows);
	u32 total = 0, before = 0, gap = 0;

	for (u32 line = from; line <= to; line++)
		total += lines[line].cost;

	for (u32 line = from; line <= to; before += lines[line++].cost) {
		if (!lines[line].cells) {
			gap++;
			continue;
		}

		if (before && before < total) {
			u32 width = gap ? et_gap_width(enc, &piece->box, rows, line, gap) : 0;
			u32 merit = 1 + 32 * min(before, total - before) / total;

			/* Without a gap, the cut goes where it meets the fewest cells. */
			merit *= gap ? 256 * width * width : 256 / (1 + lines[line].cells);
			if (merit > best->merit)
				*best = (struct et_cut){ merit, rows, line - 1 - gap / 2 };
		}
		gap = 0;
	}
}

/* Returns false if the piece cannot be cut. */
static bool et_cut_once(struct et_encoder *enc, struct et_piece *piece)
{
	struct et_box *box = &piece->box;
	struct et_cut cut = { };

	et_project(&enc->cells, piece);
	et_find_cut(enc, piece, true, &cut);
	et_find_cut(enc, piece, false, &cut);
	if (!cut.merit)
		return false;

	if (cut.rows && piece->y <= cut.last)
		box->y1 = cut.last;
	else if (cut.rows)
		box->y0 = cut.last + 1;
	else if (piece->x <= cut.last)
		box->x1 = cut.last;
	else
		box->x0 = cut.last + 1;

	et_piece_fit(&enc->cells, piece);
	return true;
}

/* Cut the piece until @is_short says that it is, or until it cannot be cut. */
void et_piece_cut(struct et_encoder *enc, struct et_piece *piece,
		  bool (*is_short)(const struct et_piece *piece))
{
	struct et_box seed = et_cell_box(et_cell_at(piece->x, piece->y));

	while (!is_short(piece) && et_cut_once(enc, piece))
		;

	/* Pixels that share a cell with the edge of a video must not always be cut away. */
	if (!piece->fresh)
		et_box_join(&piece->box, &seed);
}

/*
 * Whether the screen shows nothing to read in @box. Only such cells are washed:
 * old text stays whole until its piece comes, and cannot be cut into other digits.
 */
static bool et_shows_nothing(const struct et_encoder *enc, const struct et_box *box)
{
	u16 first = enc->shown[et_at(box->x0, box->y0)];

	for (u32 y = box->y0; y <= box->y1; y++) {
		for (u32 at = et_at(box->x0, y); at < et_at(box->x1, y); at += 4) {
			if (et_four(enc->shown + at) == ET_FOUR_PIXELS(first))
				continue;
			for (u32 i = at; i < at + 4; i++)
				if (et_distance(enc->shown[i], first) > ET_SIMILAR &&
				    !(enc->state[i] & ET_DOUBT))
					return false;
		}
	}

	return true;
}

/*
 * Give the piece's pixels to @owner, for a pass with @goal.
 *
 * A small area may lie on older work that is not finished. It takes that along as
 * far as it is cheap, since half a read-out would show a value that never was.
 */
void et_piece_claim(struct et_encoder *enc, const struct et_piece *piece, u8 owner,
		    enum et_goal goal)
{
	struct et_cells *cells = &enc->cells;
	u32 extra = ET_EXTRA_BYTES;

	et_for_each_cell(cell, &piece->box) {
		u8 mask = ET_WRONG | ET_OWNER, want = ET_WRONG | ET_BACKLOG, set = owner, inside[2];
		struct et_box box;

		if (!et_overlaps(cells, piece, cell, inside))
			continue;
		box = et_cell_box(cell);
		if (goal == ET_GOAL_WASH && !et_shows_nothing(enc, &box))
			continue;

		if (piece->fresh && cells->cell[cell].other_cost <= extra) {
			extra -= cells->cell[cell].other_cost;
			mask = ET_WRONG;
		} else if (piece->fresh) {
			want = ET_WRONG | ET_FRESH;
		}
		/* Searching the stored pictures for each frame of a video would take too long. */
		if (goal == ET_GOAL_COPIES && cells->flags[cell] & ET_CELL_VIDEO)
			set |= ET_TRIED;

		et_box_clip(&box, &piece->box);
		et_canvas_replace(enc, &box, mask, want, ET_OWNER | ET_LATER | ET_TRIED, set);
		/* A part of the cell that is left out keeps its place in the queue. */
		if (goal == ET_GOAL_EXACT &&
		    (cell == et_cell_at(piece->x, piece->y) || (inside[0] & inside[1]) == 0xff))
			cells->cell[cell].since = cells->now;
		cells->flags[cell] |= ET_CELL_STALE;
		cells->stale = true;
	}
}
