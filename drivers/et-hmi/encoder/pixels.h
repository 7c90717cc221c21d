/* SPDX-License-Identifier: GPL-2.0-only OR MIT */
/* Places, rectangles and colours, as all parts of the encoder use them */
#ifndef ET_ENCODER_PIXELS_H
#define ET_ENCODER_PIXELS_H

#include "cost.h"
#include "encoder.h"

/* Pixels are numbered in rows from the top. A variable called "at" holds such a number. */
static inline u32 et_at(u32 x, u32 y)
{
	return y * ET_ENC_WIDTH + x;
}

/* A rectangle. Both corners are inclusive, as on the wire. */
struct et_box {
	u16 x0, y0, x1, y1;
};

#define ET_BOX_SCREEN	((struct et_box){ 0, 0, ET_ENC_WIDTH - 1, ET_ENC_HEIGHT - 1 })
/* The box to start from when collecting points with et_box_add() */
#define ET_BOX_EMPTY	((struct et_box){ ET_ENC_WIDTH, ET_ENC_HEIGHT, 0, 0 })

/* The first column of @box or, if @rows is set, its first row */
static inline u32 et_box_from(const struct et_box *box, bool rows)
{
	return rows ? box->y0 : box->x0;
}

/* Its last column or row */
static inline u32 et_box_to(const struct et_box *box, bool rows)
{
	return rows ? box->y1 : box->x1;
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

/* Grow @box until it holds the point (@x, @y). */
static inline void et_box_add(struct et_box *box, u16 x, u16 y)
{
	box->x0 = min(box->x0, x);
	box->y0 = min(box->y0, y);
	box->x1 = max(box->x1, x);
	box->y1 = max(box->y1, y);
}

/* Grow @box until it holds @other. */
static inline void et_box_join(struct et_box *box, const struct et_box *other)
{
	et_box_add(box, other->x0, other->y0);
	et_box_add(box, other->x1, other->y1);
}

/* Shrink @box to the part that it shares with @other. They must overlap. */
static inline void et_box_clip(struct et_box *box, const struct et_box *other)
{
	box->x0 = max(box->x0, other->x0);
	box->y0 = max(box->y0, other->y0);
	box->x1 = min(box->x1, other->x1);
	box->y1 = min(box->y1, other->y1);
}

/* A run is a number of adjacent pixels in one row. Its start and length share a word. */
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

/*
 * Four pixels as one word, so that they can be compared at once. This uses the
 * builtin because the kernel's fortified memcpy() would check its bounds each time.
 */
static inline u64 et_four(const u16 *pixels)
{
	u64 four;

	__builtin_memcpy(&four, pixels, sizeof(four));
	return four;
}

/* What et_four() gives for four pixels of @colour */
#define ET_FOUR_PIXELS(colour)	(0x0001000100010001ULL * (colour))

/* How unlike two colours are: the sum of the three differences, each scaled to 0..63 */
static inline u32 et_distance(u16 a, u16 b)
{
	int red = (a >> 11) - (b >> 11), blue = (a & 31) - (b & 31);
	int green = (a >> 5 & 63) - (b >> 5 & 63);

	return 2 * max(red, -red) + max(green, -green) + 2 * max(blue, -blue);
}

/* Colours this close may stand in for each other for a while. */
#define ET_SIMILAR	20

#endif
