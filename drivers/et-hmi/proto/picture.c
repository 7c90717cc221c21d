// SPDX-License-Identifier: GPL-2.0-only OR MIT
/* Reading the file that describes a stored picture */

#include "picture.h"

#define ADLER_MODULUS	65521
/* The most bytes that cannot overflow the sums */
#define ADLER_STRETCH	5552

static u32 et_le32(const u8 *bytes)
{
	return et_le16(bytes) | (u32)et_le16(bytes + 2) << 16;
}

static u32 et_adler32(u32 sum, const u8 *bytes, size_t size)
{
	u32 low = sum & 0xffff, high = sum >> 16;

	while (size) {
		size_t count = size < ADLER_STRETCH ? size : ADLER_STRETCH;

		for (size -= count; count; count--) {
			low += *bytes++;
			high += low;
		}
		low %= ADLER_MODULUS;
		high %= ADLER_MODULUS;
	}

	return high << 16 | low;
}

u32 et_picture_sum(const u8 *file, size_t size)
{
	return et_adler32(et_adler32(1, file, ET_PICTURE_AT_SUM), file + ET_PICTURE_AT_MAP,
			  size - ET_PICTURE_AT_MAP);
}

static const char *et_picture_fault(const u8 *file, size_t size)
{
	u32 version, count;
	size_t expected;

	if (size < ET_PICTURE_AT_VERSION ||
	    memcmp(file, ET_PICTURE_MAGIC, ET_PICTURE_AT_VERSION) != 0)
		return "not a picture file";
	if (size < ET_PICTURE_AT_MAP)
		return "truncated";
	if (size > ET_PICTURE_SIZE_MAX)
		return "larger than any picture file";

	version = et_le16(file + ET_PICTURE_AT_VERSION);
	if (version != ET_PICTURE_PLAIN && version != ET_PICTURE_REFERENCED)
		return "unknown version";
	if (et_le16(file + ET_PICTURE_AT_WIDTH) != ET_PICTURE_WIDTH ||
	    et_le16(file + ET_PICTURE_AT_HEIGHT) != ET_PICTURE_HEIGHT)
		return "not 640x480";

	count = et_le32(file + ET_PICTURE_AT_COUNT);
	if (count > ET_PICTURE_SQUARES)
		return "too many tiles";

	expected = ET_PICTURE_AT_TILES + count * ET_TILE_BYTES;
	if (version == ET_PICTURE_REFERENCED)
		expected += ET_REFERENCE_BYTES;
	if (size < expected)
		return "truncated";
	if (size > expected)
		return "bytes after the last tile";

	for (u32 at = ET_PICTURE_AT_MAP; at < ET_PICTURE_AT_TILES; at += 2)
		if (et_le16(file + at) >= count)
			return "the map names a missing tile";

	if (et_le32(file + ET_PICTURE_AT_SUM) != et_picture_sum(file, size))
		return "wrong checksum";

	return NULL;
}

int et_picture_parse(struct et_picture *picture, const void *file, size_t size, const char **why)
{
	const u8 *bytes = file;

	*why = et_picture_fault(bytes, size);
	if (*why)
		return -EINVAL;

	picture->id = et_le16(bytes + ET_PICTURE_AT_ID);
	picture->has_reference = et_le16(bytes + ET_PICTURE_AT_VERSION) == ET_PICTURE_REFERENCED;
	picture->reference = 0;
	if (picture->has_reference)
		picture->reference = et_le16(bytes + size - ET_REFERENCE_BYTES);
	picture->map = bytes + ET_PICTURE_AT_MAP;
	picture->tiles = bytes + ET_PICTURE_AT_TILES;
	return 0;
}

void et_picture_read(const struct et_picture *picture, u32 x, u32 y, u32 count, u16 *pixels)
{
	const u8 *map = picture->map + 2 * (y / ET_TILE * ET_PICTURE_COLUMNS);
	const u8 *tiles = picture->tiles + 2 * (y % ET_TILE * ET_TILE);
	u32 end = x + count;

	while (x < end) {
		const u8 *row = tiles + et_le16(map + 2 * (x / ET_TILE)) * ET_TILE_BYTES;

		for (u32 stop = min(end, (x / ET_TILE + 1) * ET_TILE); x < stop; x++)
			*pixels++ = et_le16(row + 2 * (x % ET_TILE));

		for (; __BYTE_ORDER__ == __ORDER_LITTLE_ENDIAN__ && x + ET_TILE <= end;
		     x += ET_TILE, pixels += ET_TILE)
			memcpy(pixels, tiles + et_le16(map + 2 * (x / ET_TILE)) * ET_TILE_BYTES,
			       2 * ET_TILE);
	}
}

void et_picture_read_down(const struct et_picture *picture, u32 x, u32 y, u32 count, u16 *pixels)
{
	for (u32 end = y + count; y < end;) {
		const u8 *pixel = et_picture_at(picture, x, y);

		for (u32 stop = min(end, (y / ET_TILE + 1) * ET_TILE); y < stop; y++) {
			*pixels++ = et_le16(pixel);
			pixel += 2 * ET_TILE;
		}
	}
}
