/* SPDX-License-Identifier: GPL-2.0-only OR MIT */
/*
 * The inside of the pixel encoder.
 *
 * Every frame that goes out is also drawn on a copy of the screen, which marks
 * each pixel right or wrong, and the encoder runs until none is wrong. So the
 * planners only decide the cost: a poor or outdated plan cannot spoil the result.
 *
 * A pass (pass.c) goes over the wrong pixels from back to front, as a painter
 * would. It may paint over any pixel that is wrong anyway, which lets one shape
 * serve pixels that are far apart.
 */
#ifndef ET_ENCODER_PAINT_H
#define ET_ENCODER_PAINT_H

#include "cost.h"
#include "encoder.h"
#include "stored.h"
#include "text/strip.h"

/* A pixel's state */
#define ET_WRONG	0x01	/* the display may not show the target */
#define ET_DOUBT	0x02	/* the copy of the screen is not trusted: send it even if right */
#define ET_URGENT	0x04	/* changed while older work was pending */
#define ET_GROUND	0x08	/* part of a background; the other pixels are called ink */
#define ET_LATER	0x10	/* a planned copy or memory write will put it right */
#define ET_COARSE	0x20	/* shows a preview, which only similar colours may cover */
#define ET_TRIED	0x40	/* no stored picture was found for it */

#define ET_BLOCK	16	/* side of the preview's squares */
#define ET_BLOCKS	(ET_ENC_PIXELS / (ET_BLOCK * ET_BLOCK))

/* Both corners are inclusive, as on the wire. */
struct et_box {
	u16 x0, y0, x1, y1;
};

struct et_copy {
	struct et_box to;
	s16 dx, dy;		/* from the screen to the picture */
	u16 picture;		/* index into et_stored.pictures */
};

/* The pixels of one colour that a stage has to paint */
struct et_group {
	u32 runs;		/* first their count, then their end in et_pass.runs */
	u32 merit;		/* the highest is painted first */
	u16 colour;
	u16 next;
};

enum et_stage {
	ET_STAGE_IDLE,
	ET_STAGE_SURVEY,
	ET_STAGE_BACKDROP,
	ET_STAGE_SEARCH,
	ET_STAGE_ESTIMATE,
	ET_STAGE_PREVIEW,
	ET_STAGE_GROUND,
	ET_STAGE_COPIES,
	ET_STAGE_PLAN_WRITES,
	ET_STAGE_INK,
	ET_STAGE_WRITES,
	ET_STAGE_REST,
};

enum et_shape {
	ET_SHAPE_CUT,		/* a dot in the queue's other colour */
	ET_SHAPE_DOT,
	ET_SHAPE_BOX,
	ET_SHAPE_OUTLINE,
	ET_SHAPE_WIPE,		/* a box in the queue's other colour */
	ET_SHAPES
};

/* Shapes that are planned but not sent */
struct et_queue {
	struct et_box *boxes;
	u8 *steps;		/* of each box: layer * ET_SHAPES + shape; the highest goes first */
	u32 size, count;
	s32 step;		/* the one being sent, or -1 before the first */
	u32 next;
	u16 colour;
	s32 other;		/* the colour of wipes and cuts, or the next one, or -1 */
};

/* One pass in progress. Urgent pixels have a pass of their own, to overtake the rest. */
struct et_pass {
	u8 mask, want;		/* it paints the pixels whose state & mask is want */
	u8 avoid;		/* it leaves these alone */
	u32 begin, end;		/* and only pixels in this range of whole rows */

	enum et_stage stage;
	u32 cursor;
	u32 rounds;		/* of the census in this stage */
	u32 sent;		/* bytes */
	u32 estimate;		/* bytes, after the copies */
	bool previewed;
	struct et_box bounds;

	struct et_group *groups;
	u32 *runs;
	struct et_copy *copies;
	u32 max_groups, max_runs, max_copies;
	u32 group, run;		/* the next to paint */
	u32 n_copies;
	u32 line;		/* where that group's next line of text is sought */
	bool more;		/* the census had to leave colours out */

	struct et_queue queue;
};

#define ET_NO_GROUP	0xffff
#define ET_NO_LINE	0xffff

#define ET_MAIN_GROUPS	6144
#define ET_MAIN_RUNS	28672
#define ET_MAIN_SHAPES	4096
#define ET_MAIN_COPIES	2560
#define ET_SMALL	1024	/* of each, for the urgent pass */

struct et_encoder {
	u16 target[ET_ENC_PIXELS];
	u16 shown[ET_ENC_PIXELS];
	u8 state[ET_ENC_PIXELS + sizeof(long)];	/* read in words, also at the end */
	u32 wrong;		/* pixels with ET_WRONG */

	unsigned int flags;
	s32 palette[2];		/* foreground and background, or -1 */
	u8 last_pen;
	struct et_enc_stats stats;

	/* The schedule (encode.c) */
	struct et_pass main, urgent;
	bool has_target;
	bool marked;		/* some pixel may have ET_URGENT */
	bool urgent_due;
	bool refresh_due;
	u32 interruptions;	/* large changes since the screen was last right */
	u32 calm;		/* bytes since the last of them */
	u32 band;
	s32 credit;		/* bytes that the main pass may send before the urgent one */

	struct et_stored stored;

	/* Scratch. Both are all zero between calls. */
	u8 plane[ET_ENC_PIXELS];
	u16 by_colour[1 << 16];
	/* Scratch that holds nothing between calls */
	u32 line[ET_ENC_WIDTH + 1];
	u16 row[ET_ENC_WIDTH];

	struct et_strip strip;
	s32 blocks[ET_BLOCKS];	/* the preview's colours, or -1 */

	struct {
		struct et_group groups[ET_MAIN_GROUPS + ET_SMALL];
		u32 runs[ET_MAIN_RUNS + ET_SMALL];
		struct et_box boxes[ET_MAIN_SHAPES + ET_SMALL];
		u8 steps[ET_MAIN_SHAPES + ET_SMALL];
		struct et_copy copies[ET_MAIN_COPIES + ET_SMALL];
	} store;
};

static inline u32 et_at(u32 x, u32 y)
{
	return y * ET_ENC_WIDTH + x;
}

/* Words are moved with the builtin: a fortified memcpy() would check its bounds each time. */
static inline u64 et_four(const u16 *pixels)
{
	u64 four;

	__builtin_memcpy(&four, pixels, sizeof(four));
	return four;
}

/* What et_four() gives for four pixels of @colour */
#define ET_FOUR_PIXELS(colour)	(0x0001000100010001ULL * (colour))

/* @bits in each of four states */
#define ET_FOUR(bits)	(0x01010101U * (bits))

static inline u32 et_four_states(const struct et_encoder *enc, u32 at)
{
	u32 states;

	__builtin_memcpy(&states, enc->state + at, sizeof(states));
	return states;
}

static inline u32 et_box_area(const struct et_box *box)
{
	return (box->x1 - box->x0 + 1) * (box->y1 - box->y0 + 1);
}

static inline bool et_box_is_dot(const struct et_box *box)
{
	return box->x0 == box->x1 && box->y0 == box->y1;
}

static inline u32 et_box_cost(const struct et_box *box)
{
	return et_box_is_dot(box) ? ET_COST_POINT : ET_COST_BOX;
}

#define ET_BOX_EMPTY ((struct et_box){ ET_ENC_WIDTH, ET_ENC_HEIGHT, 0, 0 })

static inline void et_box_add(struct et_box *box, u16 x, u16 y)
{
	box->x0 = min(box->x0, x);
	box->y0 = min(box->y0, y);
	box->x1 = max(box->x1, x);
	box->y1 = max(box->y1, y);
}

/* A run is a pixel's index and the number of pixels from there to the right. */
static inline u32 et_run(u32 at, u32 length)
{
	return at << 10 | length;
}

static inline u32 et_run_at(u32 run)
{
	return run >> 10;
}

static inline u32 et_run_length(u32 run)
{
	return run & 0x3ff;
}

/* Whether @pass still has to plan for a pixel in this state */
static inline bool et_needs(const struct et_pass *pass, u8 state)
{
	return (state & (pass->mask | ET_LATER)) == pass->want;
}

/* Whether a pixel in this state belongs to other work, so that @pass must leave it alone */
static inline bool et_is_foreign(const struct et_pass *pass, u8 state)
{
	return state & pass->avoid;
}

static inline bool et_is_refresh(const struct et_pass *pass)
{
	return pass->want == ET_DOUBT;
}

/* A pixel unlike those to its left and above starts a shape, and so costs bytes. */
static inline bool et_is_corner(const struct et_encoder *enc, u32 at)
{
	u16 colour = enc->target[at];

	return (!at || enc->target[at - 1] != colour) &&
	       (at < ET_ENC_WIDTH || enc->target[at - ET_ENC_WIDTH] != colour);
}

/* The sum of the three differences, each in 0..63 */
static inline u32 et_distance(u16 a, u16 b)
{
	int red = (a >> 11) - (b >> 11), blue = (a & 31) - (b & 31);
	int green = (a >> 5 & 63) - (b >> 5 & 63);

	return 2 * max(red, -red) + max(green, -green) + 2 * max(blue, -blue);
}

/* Colours this close may stand in for each other for a while. */
#define ET_SIMILAR	20

/* Whether a shape of @colour may cover a pixel at no cost */
static inline bool et_may_paint(const struct et_encoder *enc, const struct et_pass *pass, u32 at,
				u16 colour)
{
	u8 state = enc->state[at];

	if (enc->target[at] == colour)
		return true;
	if (state & pass->avoid)
		return false;
	/* A right pixel will do if it is drawn again anyway, but a refresh must not flicker. */
	if (!(state & ET_WRONG) && (!(state & ET_LATER) || pass->want == ET_DOUBT))
		return false;

	return !(state & ET_COARSE) || et_distance(colour, enc->shown[at]) <= ET_SIMILAR;
}

/* canvas.c: the target, the copy of the screen and each pixel's state */
bool et_canvas_set(struct et_encoder *enc, const u16 *pixels, size_t stride,
		   const struct et_box *box, u8 mark);
void et_canvas_mark(struct et_encoder *enc, const struct et_box *box, u8 bits);
void et_canvas_modify(struct et_encoder *enc, u32 at, u32 end, u8 clear, u8 set);
u32 et_canvas_find(const struct et_encoder *enc, u32 at, u32 end, u8 mask, u8 want);
void et_canvas_fill(struct et_encoder *enc, const struct et_pass *pass, const struct et_box *box,
		    u16 colour);
void et_canvas_put(struct et_encoder *enc, const struct et_pass *pass, u32 at, const u16 *pixels,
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
void et_pass_begin(struct et_pass *pass, u32 begin, u32 end);
int et_pass_step(struct et_encoder *enc, struct et_pass *pass, struct et_enc_frame *frame);

/* survey.c: telling ground from ink, and sorting pixels by colour */
bool et_survey(struct et_encoder *enc, struct et_pass *pass);
u32 et_estimate(const struct et_encoder *enc, const struct et_pass *pass);
void et_census(struct et_encoder *enc, struct et_pass *pass, u8 only);

/* cover.c and erase.c: the shapes for one colour */
bool et_cover(struct et_encoder *enc, struct et_pass *pass, const u32 *runs, u32 count, u8 only);
void et_erase(struct et_encoder *enc, struct et_pass *pass);

/* lines.c and stencil.c: crisp text */
void et_lines_tally(struct et_encoder *enc, const u32 *runs, u32 count);
u32 et_lines_next(const struct et_strip *s, u32 *row, struct et_box *line);
bool et_stencil(struct et_encoder *enc, struct et_pass *pass, const u32 *runs, u32 count);

/* preview.c */
bool et_preview_plan(struct et_encoder *enc, const struct et_pass *pass);
bool et_preview_queue(struct et_encoder *enc, struct et_pass *pass);

/* vram.c */
void et_vram_plan(struct et_encoder *enc, const struct et_pass *pass);

/* emit.c: each makes one frame and draws it on the copy of the screen, or returns false. */
void et_queue_reset(struct et_queue *queue);
bool et_emit_queue(struct et_encoder *enc, struct et_pass *pass, struct et_enc_frame *frame);
bool et_emit_copy(struct et_encoder *enc, const struct et_pass *pass, const struct et_copy *copy,
		  struct et_enc_frame *frame);
bool et_emit_write(struct et_encoder *enc, struct et_pass *pass, struct et_enc_frame *frame);

#endif
