/* SPDX-License-Identifier: GPL-2.0-only OR MIT */
/*
 * The inside of the pixel encoder. Nothing outside this folder includes it.
 *
 * The encoder has three pictures. "Latest" is what the caller gave it last.
 * "Target" is what it is painting, which may be a few frames older. "Shown" is
 * its copy of the screen: every frame that goes out is also drawn there. A pixel
 * is called wrong while shown and target differ, and right otherwise.
 *
 * The encoder runs until the target is the latest picture and no pixel is wrong.
 * So all planning decides only the cost and the order: a poor or outdated plan
 * cannot spoil the result.
 *
 * The schedule (schedule.h) chooses which wrong pixels come next, and gives them
 * to a pass (pass.c). The pass paints them from back to front, as a painter
 * would: first the backgrounds, called ground, and then all else, called ink. It
 * may paint over any of its pixels that is wrong anyway, which lets one shape
 * serve pixels that are far apart. Only copies, crisp text and previews may
 * spoil right pixels. Those then become the pass's own, and it mends them.
 */
#ifndef ET_ENCODER_PAINT_H
#define ET_ENCODER_PAINT_H

#include "pixels.h"
#include "schedule.h"
#include "stored.h"
#include "text/strip.h"

/* The bits of a pixel's state */
#define ET_WRONG	0x01	/* the display may not show the target */
#define ET_DOUBT	0x02	/* the copy of the screen is not trusted: send it even if right */
#define ET_GROUND	0x08	/* part of a background */
#define ET_LATER	0x10	/* a planned copy or memory write will put it right */
#define ET_STAND_IN	0x20	/* shows a preview, or was spoilt by a pass for ET_GOAL_COPIES */
#define ET_TRIED	0x40	/* it is not worth looking for it in the stored pictures */

/*
 * Two more bits say who is to paint a wrong pixel. A pixel keeps them when it
 * becomes right, and the main pass leaves right pixels with the bit of ET_FRESH
 * alone: they have changed since it made its plans.
 */
#define ET_OWNER	0x84
#define ET_BACKLOG	0x00	/* it waits, as part of a large area */
#define ET_FRESH	0x04	/* it waits, and is not known to be part of a large area */
#define ET_IN_MAIN	0x80	/* the main pass */
#define ET_IN_QUICK	0x84	/* the quick pass */

#define ET_BLOCK	16	/* side of the preview's squares */
#define ET_BLOCKS	(ET_ENC_PIXELS / (ET_BLOCK * ET_BLOCK))

/* A rectangle to copy from a stored picture */
struct et_copy {
	struct et_box to;
	s16 dx, dy;		/* from the screen to the picture */
	u16 picture;		/* index into et_stored.pictures */
};

/* The pixels of one colour that a stage has to paint */
struct et_group {
	u32 runs;		/* first their number, then where they end in et_pass.runs */
	u32 merit;		/* the group with the highest is painted first */
	u16 colour;
	u16 next;		/* the group to paint after this one, or ET_NO_GROUP */
};

/* The steps of a pass, in their order */
enum et_stage {
	ET_STAGE_IDLE,
	ET_STAGE_SURVEY,	/* tell ground from ink */
	ET_STAGE_BACKDROP,	/* try one copy for everything */
	ET_STAGE_SEARCH,	/* find more copies, and send the large ones */
	ET_STAGE_PREVIEW,
	ET_STAGE_GROUND,
	ET_STAGE_COPIES,	/* send the small copies */
	ET_STAGE_PLAN_WRITES,
	ET_STAGE_INK,		/* paint what memory writes will not */
	ET_STAGE_WRITES,
	ET_STAGE_REST,		/* paint whatever is left */
};

enum et_shape {
	ET_SHAPE_CUT,		/* a dot in the queue's other colour */
	ET_SHAPE_DOT,
	ET_SHAPE_BOX,
	ET_SHAPE_OUTLINE,
	ET_SHAPE_WIPE,		/* a box in the queue's other colour */
	ET_SHAPES
};

/* Shapes that are planned but not sent. Those with the same step can share a frame. */
struct et_queue {
	struct et_box *boxes;
	u8 *steps;		/* of each box: layer * ET_SHAPES + shape; the highest goes first */
	u32 size, count;
	s32 step;		/* the one being sent, or -1 before the first */
	u32 next;		/* the box at which that step goes on */
	u16 colour;
	s32 other;		/* the colour of wipes and cuts, or the next one, or -1 */
};

/*
 * One pass in progress. There are two. The quick pass gets little work at a
 * time, and is never interrupted. The main pass may pause after any frame.
 */
struct et_pass {
	u8 owner;		/* ET_IN_MAIN or ET_IN_QUICK */
	u8 avoid;		/* pixels of other owners are left alone if they have these bits */
	u8 mask, want;		/* it paints the pixels whose state & mask is want */

	enum et_goal goal;
	enum et_stage stage;
	struct et_box extent;	/* around all that it was given or has drawn on */
	struct et_box bounds;	/* around the pixels that the last survey found */
	u32 begin, end;		/* those pixels lie in this range of whole rows */
	u32 cursor;		/* how far the stage has come */
	u32 sent;		/* bytes */
	bool outdated;		/* other work has come between its plans and now */

	/* The pixels to paint, listed by et_sort_by_colour() */
	struct et_group *groups;
	u32 *runs;
	u32 max_groups, max_runs;
	u32 group, run;		/* the next to paint */
	u32 line;		/* where that group's next line of text is sought */
	bool more;		/* some colours did not fit in the list */

	struct et_copy *copies;	/* small ones, which wait until the ground is painted */
	u32 n_copies, max_copies;
	u32 held_back;		/* copies that ET_GOAL_COPIES found too small to send */

	struct et_queue queue;
};

#define ET_NO_GROUP	0xffff
#define ET_NO_LINE	0xffff

/* The sizes of the passes' tables */
#define ET_MAIN_GROUPS	6144
#define ET_MAIN_RUNS	28672
#define ET_MAIN_SHAPES	4096
#define ET_MAIN_COPIES	2560
#define ET_QUICK_ITEMS	1024	/* of each kind */

struct et_encoder {
	u16 latest[ET_ENC_PIXELS];
	u16 target[ET_ENC_PIXELS];
	u16 shown[ET_ENC_PIXELS];
	u8 state[ET_ENC_PIXELS + sizeof(long)];	/* read in words, also at the end */
	u32 wrong;		/* pixels with ET_WRONG */
	bool has_target;

	unsigned int flags;
	s32 palette[2];		/* foreground and background, or -1 */
	u8 last_pen;		/* which of the two was used last */
	struct et_enc_stats stats;

	struct et_cells cells;
	struct et_schedule schedule;
	struct et_pass main, quick;
	struct et_stored stored;

	/* Scratch. Both are all zero between calls. */
	u8 plane[ET_ENC_PIXELS];
	u16 by_colour[1 << 16];
	/* Scratch that holds nothing between calls */
	u32 line[ET_ENC_WIDTH + 1];
	u16 row[ET_ENC_WIDTH];

	struct et_strip strip;
	s32 blocks[ET_BLOCKS];	/* the preview's colours, or -1 */

	/* The tables of the main pass, followed by those of the quick one */
	struct {
		struct et_group groups[ET_MAIN_GROUPS + ET_QUICK_ITEMS];
		u32 runs[ET_MAIN_RUNS + ET_QUICK_ITEMS];
		struct et_box boxes[ET_MAIN_SHAPES + ET_QUICK_ITEMS];
		u8 steps[ET_MAIN_SHAPES + ET_QUICK_ITEMS];
		struct et_copy copies[ET_MAIN_COPIES + ET_QUICK_ITEMS];
	} store;
};

/* The states of four pixels as one word */
static inline u32 et_four_states(const struct et_encoder *enc, u32 at)
{
	u32 states;

	__builtin_memcpy(&states, enc->state + at, sizeof(states));
	return states;
}

/* What et_four_states() gives if each state is @bits */
#define ET_FOUR(bits)	(0x01010101U * (bits))

static inline bool et_is_running(const struct et_pass *pass)
{
	return pass->stage != ET_STAGE_IDLE;
}

static inline bool et_is_refresh(const struct et_pass *pass)
{
	return pass->goal == ET_GOAL_REFRESH;
}

/* Whether @pass still has to plan for a pixel in this state */
static inline bool et_needs(const struct et_pass *pass, u8 state)
{
	return (state & (pass->mask | ET_LATER)) == pass->want;
}

/* Whether a pixel in this state belongs to other work, so that @pass must leave it alone */
static inline bool et_is_foreign(const struct et_pass *pass, u8 state)
{
	return state & pass->avoid && (state & ET_OWNER) != pass->owner;
}

/*
 * A corner is a pixel that is unlike those to its left and above. Some shape has
 * to start there, so the number of corners is a good measure of the cost.
 */
static inline bool et_is_corner(const struct et_encoder *enc, u32 at)
{
	u16 colour = enc->target[at];

	return (!at || enc->target[at - 1] != colour) &&
	       (at < ET_ENC_WIDTH || enc->target[at - ET_ENC_WIDTH] != colour);
}

/*
 * Whether a pixel in this state is wrong, and for others to put right. Even its
 * right colour would leave a read-out half changed until its turn comes.
 */
static inline bool et_is_reserved(const struct et_pass *pass, u8 state)
{
	return state & ET_WRONG && (state & ET_OWNER) != pass->owner;
}

/* Whether a shape of @colour may cover a pixel at no cost */
static inline bool et_may_paint(const struct et_encoder *enc, const struct et_pass *pass, u32 at,
				u16 colour)
{
	u8 state = enc->state[at];

	if (enc->target[at] == colour)
		return !et_is_reserved(pass, state);
	if (et_is_foreign(pass, state))
		return false;
	/* A right pixel will do if it is drawn again anyway, but a refresh must not flicker. */
	if (!(state & ET_WRONG) && (!(state & ET_LATER) || et_is_refresh(pass)))
		return false;

	/* A preview must not get worse. */
	return !(state & ET_STAND_IN) || et_distance(colour, enc->shown[at]) <= ET_SIMILAR;
}

/* canvas.c: the target, the copy of the screen and each pixel's state */
void et_canvas_update(struct et_encoder *enc, const struct et_box *box);
void et_canvas_mark(struct et_encoder *enc, const struct et_box *box, u8 bits);
void et_canvas_modify(struct et_encoder *enc, u32 at, u32 end, u8 clear, u8 set);
bool et_canvas_replace(struct et_encoder *enc, const struct et_box *box, u8 mask, u8 want,
		       u8 clear, u8 set);
u32 et_canvas_find(const struct et_encoder *enc, u32 at, u32 end, u8 mask, u8 want);
void et_canvas_fill(struct et_encoder *enc, struct et_pass *pass, const struct et_box *box,
		    u16 colour);
void et_canvas_put(struct et_encoder *enc, struct et_pass *pass, u32 at, const u16 *pixels,
		   u32 count);

/* The first pixel from @at on that @pass needs, and whose state & @mask is @want; or its end. */
static inline u32 et_next_need(const struct et_encoder *enc, const struct et_pass *pass, u32 at,
			       u8 mask, u8 want)
{
	mask |= pass->mask | ET_LATER;
	want |= pass->want;
	if (at < pass->end && (enc->state[at] & mask) == want)
		return at;

	return et_canvas_find(enc, at, pass->end, mask, want);
}

/* pass.c */
void et_pass_init(struct et_encoder *enc);
void et_pass_begin(struct et_pass *pass, enum et_goal goal, const struct et_box *extent);
bool et_pass_step(struct et_encoder *enc, struct et_pass *pass, struct et_enc_frame *frame);

/* survey.c: telling ground from ink, and sorting pixels by colour */
bool et_survey(struct et_encoder *enc, struct et_pass *pass);
u32 et_estimate(const struct et_encoder *enc, const struct et_pass *pass);
void et_sort_by_colour(struct et_encoder *enc, struct et_pass *pass, u8 only);

/* cover.c: the shapes for one colour */
bool et_cover(struct et_encoder *enc, struct et_pass *pass, const u32 *runs, u32 count, u8 only);

/* text/stencil.c: crisp text */
bool et_stencil(struct et_encoder *enc, struct et_pass *pass, const u32 *runs, u32 count);

/* preview.c */
bool et_preview_plan(struct et_encoder *enc, const struct et_pass *pass);
bool et_preview_queue(struct et_encoder *enc, struct et_pass *pass);

/* vram.c */
void et_vram_plan(struct et_encoder *enc, const struct et_pass *pass);

/* emit.c: each et_emit_*() makes one frame and draws it on enc->shown, or returns false. */
void et_queue_reset(struct et_queue *queue);
bool et_emit_queue(struct et_encoder *enc, struct et_pass *pass, struct et_enc_frame *frame);
bool et_emit_copy(struct et_encoder *enc, struct et_pass *pass, const struct et_copy *copy,
		  struct et_enc_frame *frame);
bool et_emit_write(struct et_encoder *enc, struct et_pass *pass, struct et_enc_frame *frame);

#endif
