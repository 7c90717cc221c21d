// SPDX-License-Identifier: GPL-2.0-only OR MIT
/*
 * Choosing the pixels to send as memory writes (0x72).
 *
 * Each pixel gets a price for painting it, and each row is then cut into writes
 * and gaps at the least total cost. A colour's overhead is shared by the pixels
 * that remain to be painted with it, so the choice is made several times over.
 * The last time, a colour that is still in use counts as paid for.
 */

#include "paint.h"

#define ET_ROUNDS	3
#define ET_REACH	8
#define ET_WRITE_PIXEL	(2 * ET_UNIT + 1)

/* In ET_UNIT. Written pixels are free to paint over, which makes painting a little cheaper. */
#define ET_DOT_PRICE	60
#define ET_BOX_PRICE	100

#define ET_WAS_WRITING		1	/* how the cheapest way to a gap here came */
#define ET_KEEPS_WRITING	2	/* and the cheapest way to a write */

static u32 et_stretch(const struct et_encoder *enc, u32 at, u32 step)
{
	u16 colour = enc->target[at];
	u32 length = 1, i;

	for (i = at; length < ET_REACH && i >= step && enc->target[i - step] == colour; i -= step)
		length++;
	for (i = at + step; length < ET_REACH && i < ET_ENC_PIXELS && enc->target[i] == colour;
	     i += step)
		length++;

	return length;
}

/* The cost of painting a pixel, but for its colour. The plane keeps it for the next rounds. */
static u8 et_shape_price(const struct et_encoder *enc, u32 at)
{
	u32 wide = et_stretch(enc, at, 1), tall = et_stretch(enc, at, ET_ENC_WIDTH);
	u32 most = max(wide, tall), least = min(wide, tall);

	if (most + least <= 3)
		return ET_DOT_PRICE;

	return 1 + ET_BOX_PRICE / (most + (most * (least - 1)) / 2);
}

/* Hand a pixel to the painter or take it away. Returns whether that is a change. */
static bool et_choose(struct et_encoder *enc, u32 at, bool write)
{
	u16 *painted = &enc->by_colour[enc->target[at]];

	if (write == !!(enc->state[at] & ET_LATER))
		return false;

	enc->state[at] ^= ET_LATER;
	if (enc->plane[at] && *painted != 0xffff)
		*painted += write ? -1 : 1;
	return true;
}

/* What it costs to paint the pixel at @at, with its share of the colour */
static u32 et_paint_price(const struct et_encoder *enc, u32 at, bool last)
{
	u32 price = enc->plane[at], painted;

	if (!price)
		return 0;

	painted = enc->by_colour[enc->target[at]];
	if (last && painted)
		return price == ET_DOT_PRICE ? ET_COST_POINT * ET_UNIT : price;

	return price + ET_COST_COLOUR * ET_UNIT / (painted + !!(enc->state[at] & ET_LATER));
}

/* Returns whether the plan has changed. */
static bool et_cut_row(struct et_encoder *enc, u32 begin, u32 end, bool last)
{
	u32 gap = 0, write = ET_COST_WRITE * ET_UNIT;
	u16 *way = enc->row;
	bool writing, changed = false;

	for (u32 at = begin; at < end; at++) {
		u32 start = gap + ET_COST_WRITE * ET_UNIT;

		way[at - begin] = (write < gap ? ET_WAS_WRITING : 0) |
				  (write < start ? ET_KEEPS_WRITING : 0);
		gap = min(gap, write) + et_paint_price(enc, at, last);
		write = min(write, start) + ET_WRITE_PIXEL;
	}

	writing = write < gap;
	for (u32 at = end; at-- > begin;) {
		if (enc->plane[at] || !(enc->state[at] & ET_WRONG))
			changed |= et_choose(enc, at, writing);
		writing = way[at - begin] & (writing ? ET_KEEPS_WRITING : ET_WAS_WRITING);
	}

	return changed;
}

/* The part of row @y from its first pixel that has a price to its last */
static u32 et_priced_part(const struct et_encoder *enc, const struct et_pass *pass,
			  const struct et_box *bounds, u32 y, u32 *end)
{
	u32 begin = et_at(bounds->x0, y);

	*end = et_at(bounds->x1, y) + 1;
	begin = et_canvas_find(enc, begin, *end, pass->mask, pass->want);
	while (*end > begin && !enc->plane[*end - 1])
		--*end;

	return begin;
}

/* Give ET_LATER to the pixels that are to be written, with the right ones between them. */
void et_vram_plan(struct et_encoder *enc, const struct et_pass *pass)
{
	struct et_box bounds = ET_BOX_EMPTY;
	bool changed = true;
	u32 at, end;

	for (at = pass->begin; (at = et_next_need(enc, pass, at, 0, 0)) < pass->end; at++) {
		enc->plane[at] = et_shape_price(enc, at);
		if (enc->by_colour[enc->target[at]] != 0xffff)
			enc->by_colour[enc->target[at]]++;
		et_box_add(&bounds, at % ET_ENC_WIDTH, at / ET_ENC_WIDTH);
	}

	for (u32 round = 1; changed && round <= ET_ROUNDS; round++) {
		changed = false;
		for (u32 y = bounds.y0; y <= bounds.y1; y++) {
			at = et_priced_part(enc, pass, &bounds, y, &end);
			changed |= et_cut_row(enc, at, end, round == ET_ROUNDS);
		}
	}

	for (u32 y = bounds.y0; y <= bounds.y1; y++) {
		for (at = et_priced_part(enc, pass, &bounds, y, &end); at < end; at++) {
			enc->by_colour[enc->target[at]] = 0;
			enc->plane[at] = 0;
		}
	}
}
