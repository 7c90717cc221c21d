/* SPDX-License-Identifier: GPL-2.0-only OR MIT */
/*
 * The choice of what to paint next.
 *
 * Wrong pixels that no pass owns are waiting. They are summed up in cells of 8x8
 * pixels (cells.c). Changed pixels that lie close together form an area, which is
 * small or large by the bytes that it is likely to cost (areas.c). The pixels of
 * small areas stay "fresh", and those of large ones become "backlog".
 *
 * Three kinds of work take turns on the wire (schedule.c). Each starts from one
 * waiting cell, the seed (seeds.c). A rectangle around the seed, the piece, is cut
 * out along the widest gaps (piece.c), and a pass paints it.
 *
 * Before a large area is cut up, it is "opened": its photographs get a preview, and
 * a "wash" fills its backgrounds where the screen shows nothing to read.
 *
 * The encoder has no clock, so time is counted in the bytes that it has sent.
 */
#ifndef ET_ENCODER_SCHEDULE_H
#define ET_ENCODER_SCHEDULE_H

#include "pixels.h"

/*
 * The most bytes that a small area, or a piece for the quick pass, is estimated
 * at. It is twice what the manual calls small, because estimates are rough.
 */
#define ET_SMALL_BYTES	4096

/* A cell is moving if it has changed twice in this time, and until as much has passed again. */
#define ET_CALM_BYTES	32768

#define ET_CELL		8
#define ET_CELL_COLUMNS	(ET_ENC_WIDTH / ET_CELL)
#define ET_CELLS	(ET_ENC_PIXELS / (ET_CELL * ET_CELL))
#define ET_NO_CELL	ET_CELLS

/* A cell's flags */
#define ET_CELL_NEWER	0x01	/* the latest picture may differ from the target here */
#define ET_CELL_STALE	0x02	/* it has to be measured again */
#define ET_CELL_FRESH	0x04	/* fresh pixels wait in it */
#define ET_CELL_BACKLOG	0x08	/* backlog waits in it */
#define ET_CELL_MOVING	0x10	/* its last change came soon after the one before */
#define ET_CELL_VIDEO	0x20	/* it keeps moving, and has done so faster than it is painted */
#define ET_CELL_OPENED	0x40	/* it has been offered a preview and a wash */
#define ET_CELL_SEEN	0x80	/* only while areas are being found */

#define ET_CELL_WAITING	(ET_CELL_FRESH | ET_CELL_BACKLOG)

/* When too many small areas wait, those of the lowest ranks lose their right to overtake. */
enum et_rank {
	ET_RANK_NONE,		/* it has lost that right until it changes again */
	ET_RANK_DEAR,
	ET_RANK_MOVING,
	ET_RANK_FIRST,
	ET_RANKS
};

/*
 * The costs and masks describe the cell's fresh pixels if it has any, and else its
 * backlog. Each pair of masks has a bit for each column, and one for each row.
 */
struct et_cell {
	u32 changed;		/* when it last did */
	u32 since;		/* when it began to wait */
	u16 cost;		/* estimated bytes */
	u16 colour_cost;	/* the part of those that is spent on changing colour */
	u16 other_cost;		/* of the wrong pixels that are not described */
	u8 lines[2];		/* the columns and rows that hold such pixels */
	u8 corners[2];		/* and those in which one of them is a corner */
	u8 rank;		/* an enum et_rank, if it has fresh pixels */
};

struct et_cells {
	struct et_cell cell[ET_CELLS];
	u8 flags[ET_CELLS];
	u32 now;
	bool newer, stale;	/* some cell may have that flag */

	/* Scratch */
	u16 list[ET_CELLS];
	u16 colours[256];
	struct et_line {
		u32 cost;
		u32 cells;
	} lines[2][ET_ENC_WIDTH];
};

/* The waiting pixels in a rectangle that are of the same kind as the seed */
struct et_piece {
	struct et_box box;
	u32 cost, colour_cost;
	u16 x, y;		/* a waiting pixel of the seed */
	u32 changed;		/* when the seed last did */
	bool fresh;		/* or else backlog */
	bool moving;
};

/* What a pass is for */
enum et_goal {
	ET_GOAL_EXACT,		/* make its pixels right */
	ET_GOAL_COPIES,		/* send large copies, and go on to be exact if little is left */
	ET_GOAL_PREVIEW,	/* only cover photographs with a mosaic */
	ET_GOAL_WASH,		/* only fill large rectangles of ground */
	ET_GOAL_REFRESH,	/* send right pixels again, without any visible change */
};

/* The three kinds of work that share the wire */
enum et_turn {
	ET_TURN_SMALL,		/* small areas, in the order of their arrival */
	ET_TURN_STILL,		/* whatever has gone longest without a change */
	ET_TURN_OTHER,		/* the rest, in the order of its arrival */
	ET_TURNS
};

/* Each is a cell, or ET_NO_CELL. */
struct et_seeds {
	u32 of_turn[ET_TURNS];
	u32 unopened;		/* of a still, large area that has had no wash yet */
};

struct et_schedule {
	struct et_seeds seeds;
	s32 debt[ET_TURNS];	/* weighted bytes; the turn with the least goes next */
	enum et_turn turn;	/* the one that the quick pass works for */
	struct et_piece piece;	/* of the main pass, which always works for ET_TURN_STILL */
	bool firm;		/* that piece is finished before the target changes near it */
	bool may_update;	/* there has been progress since the target last changed */
	bool in_bands;		/* a change has interrupted this refresh */
	bool areas_due, seeds_due, refresh_due;
};

static inline struct et_box et_cell_box(u32 cell)
{
	u16 x = cell % ET_CELL_COLUMNS * ET_CELL, y = cell / ET_CELL_COLUMNS * ET_CELL;

	return (struct et_box){ x, y, x + ET_CELL - 1, y + ET_CELL - 1 };
}

static inline u32 et_cell_at(u32 x, u32 y)
{
	return y / ET_CELL * ET_CELL_COLUMNS + x / ET_CELL;
}

/* The cell after @cell among those that @box touches, or ET_NO_CELL */
static inline u32 et_next_cell(const struct et_box *box, u32 cell)
{
	if (cell % ET_CELL_COLUMNS < box->x1 / ET_CELL)
		return cell + 1;
	if (cell >= et_cell_at(box->x1, box->y1))
		return ET_NO_CELL;

	return cell + ET_CELL_COLUMNS - (box->x1 / ET_CELL - box->x0 / ET_CELL);
}

#define et_for_each_cell(cell, box)						\
	for (u32 cell = et_cell_at((box)->x0, (box)->y0); cell != ET_NO_CELL;	\
	     cell = et_next_cell(box, cell))

static inline bool et_is_moving(const struct et_cells *cells, u32 cell)
{
	return cells->flags[cell] & ET_CELL_MOVING &&
	       cells->now - cells->cell[cell].changed < ET_CALM_BYTES;
}

/* cells.c */
bool et_cells_receive(struct et_encoder *enc, const u16 *pixels, size_t stride,
		      const struct et_box *box);
void et_cells_flag(struct et_cells *cells, const struct et_box *box, u8 flag);
u32 et_cells_update(struct et_encoder *enc, struct et_box *changed);
void et_cells_measure(struct et_encoder *enc);

/* areas.c */
void et_areas_sort(struct et_encoder *enc);

/* seeds.c */
void et_seeds_find(const struct et_cells *cells, const struct et_piece *running,
		   struct et_seeds *seeds);

/* piece.c */
bool et_piece_init(struct et_encoder *enc, struct et_piece *piece, u32 seed);
bool et_piece_is_like(const struct et_cells *cells, const struct et_piece *piece, u32 cell);
bool et_piece_has(const struct et_cells *cells, const struct et_piece *piece, u32 cell);
void et_piece_cut(struct et_encoder *enc, struct et_piece *piece,
		  bool (*is_short)(const struct et_piece *piece));
void et_piece_claim(struct et_encoder *enc, const struct et_piece *piece, u8 owner,
		    enum et_goal goal);

/* schedule.c */
void et_schedule_drop(struct et_encoder *enc);
int et_schedule_step(struct et_encoder *enc, struct et_enc_frame *frame);

#endif
