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
 *
 * Equal squares share a tile, which makes a typical page a fifth of its raw
 * size, and any pixel can still be read in place.
 */
#ifndef ET_ENCODER_PICTURE_H
#define ET_ENCODER_PICTURE_H

#include "encoder.h"

#define ET_PICTURE_MAGIC	"ETHMIPIC"
#define ET_PICTURE_VERSION	1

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
#define ET_PICTURE_COLUMNS	(ET_ENC_WIDTH / ET_TILE)
#define ET_PICTURE_SQUARES	(ET_ENC_PIXELS / (ET_TILE * ET_TILE))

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

/* Copy @count pixels from (@x, @y) on, to the right or downwards. */
void et_picture_read(const struct et_picture *picture, u32 x, u32 y, u32 count, u16 *pixels);
void et_picture_read_down(const struct et_picture *picture, u32 x, u32 y, u32 count, u16 *pixels);

/* What belongs at ET_PICTURE_AT_SUM. */
u32 et_picture_sum(const u8 *file, size_t size);

#endif
