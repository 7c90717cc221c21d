// SPDX-License-Identifier: GPL-2.0-only OR MIT
/* A mosaic that stands in for a photograph while its pixels are on their way */

#include "paint.h"

#define ET_BLOCK_COLUMNS	(ET_ENC_WIDTH / ET_BLOCK)
#define ET_BLOCK_PIXELS		(ET_BLOCK * ET_BLOCK)
/* Above any et_distance() */
#define ET_FAR			190
/* A block with more right pixels than this may hold something that has not changed. */
#define ET_SPOIL_MAX		8
/* In place of a colour: the block is mostly ground, but may hold the edge of a photograph. */
#define ET_FRINGE		(-2)

static struct et_box et_block_box(u32 block)
{
	u16 x = block % ET_BLOCK_COLUMNS * ET_BLOCK, y = block / ET_BLOCK_COLUMNS * ET_BLOCK;

	return (struct et_box){ x, y, x + ET_BLOCK - 1, y + ET_BLOCK - 1 };
}

/* Few colours make for larger rectangles and fewer palette frames. */
static u16 et_rough_colour(u32 red, u32 green, u32 blue)
{
	return ((red & ~3) + 2) << 11 | ((green & ~7) + 4) << 5 | ((blue & ~3) + 2);
}

/* The colour to give a block, or a negative number. */
static s32 et_block_colour(struct et_encoder *enc, const struct et_pass *pass, u32 block)
{
	u32 red = 0, green = 0, blue = 0, ink = 0, wrong = 0, before = 0, after = 0;
	struct et_box box = et_block_box(block);
	u16 mean;

	for (u32 i = 0; i < ET_BLOCK_PIXELS; i++) {
		u32 at = et_at(box.x0 + i % ET_BLOCK, box.y0 + i / ET_BLOCK);
		u16 colour = enc->target[at];

		if (et_is_foreign(pass, enc->state[at]))
			return -1;
		ink += et_needs(pass, enc->state[at]) && !(enc->state[at] & ET_GROUND);
		wrong += et_needs(pass, enc->state[at]);
		red += colour >> 11;
		green += colour >> 5 & 63;
		blue += colour & 31;
	}
	if (wrong < ET_BLOCK_PIXELS - ET_SPOIL_MAX)
		return -1;
	/* Text and lines need no preview: their ground comes first anyway. */
	if (ink < ET_BLOCK_PIXELS / 2)
		return ink >= ET_BLOCK && wrong == ET_BLOCK_PIXELS ? ET_FRINGE : -1;

	mean = et_rough_colour(red / ET_BLOCK_PIXELS, green / ET_BLOCK_PIXELS,
			       blue / ET_BLOCK_PIXELS);
	for (u32 i = 0; i < ET_BLOCK_PIXELS; i++) {
		u32 at = et_at(box.x0 + i % ET_BLOCK, box.y0 + i / ET_BLOCK);
		u16 colour = enc->target[at];

		before += enc->state[at] & ET_DOUBT ? ET_FAR : et_distance(colour, enc->shown[at]);
		after += et_distance(colour, mean);
		enc->state[at] |= ET_STAND_IN;
	}

	return 3 * after < 2 * before ? mean : -1;
}

/* Let the mosaic reach one block further, under the edges of the ground that is to come. */
static void et_fill_fringe(struct et_encoder *enc)
{
	static const int steps[] = { -1, 1, -ET_BLOCK_COLUMNS, ET_BLOCK_COLUMNS };
	const s32 borrowed = 1 << 16;

	for (u32 block = 0; block < ET_BLOCKS; block++) {
		for (u32 i = 0; i < ARRAY_SIZE(steps) && enc->blocks[block] == ET_FRINGE; i++) {
			u32 other = block + steps[i];

			if (other >= ET_BLOCKS ||
			    (i < 2 && other / ET_BLOCK_COLUMNS != block / ET_BLOCK_COLUMNS))
				continue;
			if (enc->blocks[other] >= 0 && enc->blocks[other] < borrowed)
				enc->blocks[block] = enc->blocks[other] + borrowed;
		}
	}

	for (u32 block = 0; block < ET_BLOCKS; block++)
		enc->blocks[block] = enc->blocks[block] < 0 ? -1 : enc->blocks[block] % borrowed;
}

/* Returns whether any block is worth painting. */
bool et_preview_plan(struct et_encoder *enc, const struct et_pass *pass)
{
	bool any = false;

	for (u32 block = 0; block < ET_BLOCKS; block++) {
		u32 row = et_at(0, et_block_box(block).y0);

		enc->blocks[block] = -1;
		if (row >= pass->begin && row < pass->end)
			enc->blocks[block] = et_block_colour(enc, pass, block);
		any |= enc->blocks[block] >= 0;
	}

	et_fill_fringe(enc);
	return any;
}

/* How many blocks from @block on have @colour, up to @limit */
static u32 et_blocks_alike(const struct et_encoder *enc, u32 block, s32 colour, u32 limit)
{
	u32 count = 0;

	while (count < limit && enc->blocks[block + count] == colour)
		count++;

	return count;
}

/* Queue the blocks of one colour. Returns false when none is left. */
bool et_preview_queue(struct et_encoder *enc, struct et_pass *pass)
{
	struct et_queue *queue = &pass->queue;
	s32 colour = -1;

	et_queue_reset(queue);
	queue->other = -1;

	for (u32 block = 0; block < ET_BLOCKS; block++) {
		u32 width, below = block;
		struct et_box box;

		if (colour < 0)
			colour = enc->blocks[block];
		if (enc->blocks[block] != colour && queue->other < 0)
			queue->other = enc->blocks[block];
		if (colour < 0 || enc->blocks[block] != colour)
			continue;

		box = et_block_box(block);
		width = et_blocks_alike(enc, block, colour,
					ET_BLOCK_COLUMNS - block % ET_BLOCK_COLUMNS);
		box.x1 += (width - 1) * ET_BLOCK;
		do {
			memset(enc->blocks + below, 0xff, width * sizeof(*enc->blocks));
			box.y1 = et_block_box(below).y1;
			below += ET_BLOCK_COLUMNS;
		} while (below < ET_BLOCKS && et_blocks_alike(enc, below, colour, width) == width);
		queue->steps[queue->count] = ET_SHAPE_BOX;
		queue->boxes[queue->count++] = box;
	}

	queue->colour = colour;
	return colour >= 0;
}
