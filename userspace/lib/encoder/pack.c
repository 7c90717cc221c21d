// SPDX-License-Identifier: LGPL-2.1-or-later
/* Writing the file that describes a stored picture */

#include <stdlib.h>

#include <hmi/et-encoder.h>

#include "et-hmi/proto/picture.h"

#define SLOTS	8191	/* a prime, well above the number of squares */

static void put_le(u8 *at, u32 value, int size)
{
	for (; size; size--, value >>= 8)
		*at++ = value;
}

/* Returns the tile's hash. */
static u32 cut_tile(const u16 *pixels, unsigned int square, u8 *tile)
{
	u32 hash = 0;

	pixels += (square / ET_PICTURE_COLUMNS * ET_PICTURE_WIDTH + square % ET_PICTURE_COLUMNS) *
		  ET_TILE;
	for (int i = 0; i < ET_TILE * ET_TILE; i++) {
		u16 pixel = pixels[i / ET_TILE * ET_PICTURE_WIDTH + i % ET_TILE];

		put_le(tile + 2 * i, pixel, 2);
		hash = hash * 65599 + pixel;
	}

	return hash;
}

int hmi_et_picture_pack(unsigned int id, const uint16_t *pixels, void **file, size_t *size)
{
	u16 slots[SLOTS] = { };	/* a tile's index plus one */
	u8 *bytes, *tiles;
	u32 count = 0;

	if (id > UINT16_MAX)
		return -EINVAL;

	bytes = malloc(ET_PICTURE_AT_TILES + ET_PICTURE_SQUARES * ET_TILE_BYTES);
	if (!bytes)
		return -ENOMEM;

	tiles = bytes + ET_PICTURE_AT_TILES;
	for (unsigned int square = 0; square < ET_PICTURE_SQUARES; square++) {
		u8 *tile = tiles + count * ET_TILE_BYTES;
		u32 slot = cut_tile(pixels, square, tile) % SLOTS;

		while (slots[slot] &&
		       memcmp(tile, tiles + (slots[slot] - 1) * ET_TILE_BYTES, ET_TILE_BYTES) != 0)
			slot = (slot + 1) % SLOTS;
		if (!slots[slot])
			slots[slot] = ++count;
		put_le(bytes + ET_PICTURE_AT_MAP + 2 * square, slots[slot] - 1, 2);
	}

	*size = ET_PICTURE_AT_TILES + count * ET_TILE_BYTES;
	for (int i = 0; i < ET_PICTURE_AT_VERSION; i++)
		bytes[i] = ET_PICTURE_MAGIC[i];
	put_le(bytes + ET_PICTURE_AT_VERSION, ET_PICTURE_PLAIN, 2);
	put_le(bytes + ET_PICTURE_AT_ID, id, 2);
	put_le(bytes + ET_PICTURE_AT_WIDTH, ET_PICTURE_WIDTH, 2);
	put_le(bytes + ET_PICTURE_AT_HEIGHT, ET_PICTURE_HEIGHT, 2);
	put_le(bytes + ET_PICTURE_AT_COUNT, count, 4);
	put_le(bytes + ET_PICTURE_AT_SUM, et_picture_sum(bytes, *size), 4);

	*file = realloc(bytes, *size) ?: bytes;
	return 0;
}
