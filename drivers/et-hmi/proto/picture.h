/* SPDX-License-Identifier: GPL-2.0-only OR MIT */
/*
 * The file that describes a picture in the ET-HMI's flash. Numbers are
 * little-endian.
 *
 *	 0  "ETHMIPIC"
 *	 8  version:2  number on the display:2  width:2  height:2
 *	16  count of tiles:4  Adler-32 of all other bytes:4
 *	24  the map: a tile's index:2 for each 8x8 square, in rows from the top
 *	    the tiles: 64 RGB565 pixels:2 each, in rows from the top
 *	    in version 2 only, the reference:2
 *
 * The reference is what the display answered to command 0x7B when it was known
 * to hold this picture. Asking again tells whether it still does.
 *
 * Equal squares share a tile, which makes a typical page a fifth of its raw
 * size, and any pixel can still be read in place.
 */
#ifndef ET_PROTO_PICTURE_H
#define ET_PROTO_PICTURE_H

#include "../../portable.h"

#define ET_PICTURE_MAGIC	"ETHMIPIC"
#define ET_PICTURE_PLAIN	1	/* the version without a reference */
#define ET_PICTURE_REFERENCED	2

#define ET_PICTURE_WIDTH	640
#define ET_PICTURE_HEIGHT	480

#define ET_PICTURE_AT_VERSION	8
#define ET_PICTURE_AT_ID	10
#define ET_PICTURE_AT_WIDTH	12
#define ET_PICTURE_AT_HEIGHT	14
#define ET_PICTURE_AT_COUNT	16
#define ET_PICTURE_AT_SUM	20
#define ET_PICTURE_AT_MAP	24
#define ET_PICTURE_AT_TILES	(ET_PICTURE_AT_MAP + 2 * ET_PICTURE_SQUARES)

#define ET_TILE			8
#define ET_TILE_BYTES		(2 * ET_TILE * ET_TILE)
#define ET_PICTURE_COLUMNS	(ET_PICTURE_WIDTH / ET_TILE)
#define ET_PICTURE_SQUARES	(ET_PICTURE_COLUMNS * (ET_PICTURE_HEIGHT / ET_TILE))
#define ET_REFERENCE_BYTES	2
#define ET_PICTURE_SIZE_MAX	(ET_PICTURE_AT_TILES + ET_PICTURE_SQUARES * ET_TILE_BYTES + \
				 ET_REFERENCE_BYTES)

/* A picture in the display's flash. It points into the file that describes it. */
struct et_picture {
	u16 id;
	bool has_reference;
	u16 reference;
	const u8 *map;
	const u8 *tiles;
};

static inline u16 et_le16(const u8 *bytes)
{
	return bytes[0] | bytes[1] << 8;
}

static inline const u8 *et_picture_at(const struct et_picture *picture, u32 x, u32 y)
{
	u32 tile = et_le16(picture->map + 2 * (y / ET_TILE * ET_PICTURE_COLUMNS + x / ET_TILE));

	return picture->tiles + tile * ET_TILE_BYTES + 2 * (y % ET_TILE * ET_TILE + x % ET_TILE);
}

static inline u16 et_picture_pixel(const struct et_picture *picture, u32 x, u32 y)
{
	return et_le16(et_picture_at(picture, x, y));
}

/*
 * Check a picture file and point @picture into it. Returns 0, or -EINVAL with
 * the cause in @why.
 */
int et_picture_parse(struct et_picture *picture, const void *file, size_t size, const char **why);

/* Copy @count pixels from (@x, @y) on, to the right or downwards. */
void et_picture_read(const struct et_picture *picture, u32 x, u32 y, u32 count, u16 *pixels);
void et_picture_read_down(const struct et_picture *picture, u32 x, u32 y, u32 count, u16 *pixels);

/* What belongs at ET_PICTURE_AT_SUM. */
u32 et_picture_sum(const u8 *file, size_t size);

#endif
