// SPDX-License-Identifier: LGPL-2.1-or-later
/* Writing the files that tell the driver about stored pictures */

#include <stdlib.h>

#include <hmi/et-encoder.h>

#include "pack.h"

#define SLOTS	8191	/* a prime, well above the number of squares */

static void put_le(u8 *at, u32 value, int size)
{
	for (; size; size--, value >>= 8)
		*at++ = value;
}

static void put_magic(u8 *at, const char *magic)
{
	while (*magic)
		*at++ = *magic++;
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

int pack_picture(unsigned int id, const u16 *pixels, int reference, void **file, size_t *size)
{
	u16 slots[SLOTS] = { };	/* a tile's index plus one */
	u8 *bytes, *tiles;
	u32 count = 0;

	if (id > UINT16_MAX)
		return -EINVAL;

	bytes = malloc(ET_PICTURE_SIZE_MAX);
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
	if (reference >= 0) {
		put_le(bytes + *size, reference, ET_REFERENCE_BYTES);
		*size += ET_REFERENCE_BYTES;
	}

	put_magic(bytes, ET_PICTURE_MAGIC);
	put_le(bytes + ET_PICTURE_AT_VERSION,
	       reference >= 0 ? ET_PICTURE_REFERENCED : ET_PICTURE_PLAIN, 2);
	put_le(bytes + ET_PICTURE_AT_ID, id, 2);
	put_le(bytes + ET_PICTURE_AT_WIDTH, ET_PICTURE_WIDTH, 2);
	put_le(bytes + ET_PICTURE_AT_HEIGHT, ET_PICTURE_HEIGHT, 2);
	put_le(bytes + ET_PICTURE_AT_COUNT, count, 4);
	put_le(bytes + ET_PICTURE_AT_SUM, et_picture_sum(bytes, *size), 4);

	*file = realloc(bytes, *size) ?: bytes;
	return 0;
}

int hmi_et_picture_pack(unsigned int id, const uint16_t *pixels, void **file, size_t *size)
{
	return pack_picture(id, pixels, -1, file, size);
}

size_t pack_list(const struct et_picture_list *list, u8 file[ET_LIST_SIZE_MAX])
{
	size_t size = ET_LIST_AT_IDS;

	put_magic(file, ET_LIST_MAGIC);
	put_le(file + ET_LIST_AT_VERSION, ET_LIST_VERSION, 2);
	put_le(file + ET_LIST_AT_COUNT, list->count, 2);
	for (size_t i = 0; i < list->count; i++, size += 2)
		put_le(file + size, list->ids[i], 2);

	return size;
}
