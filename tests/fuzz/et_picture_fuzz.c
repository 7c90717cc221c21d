// SPDX-License-Identifier: GPL-2.0-only
/* The file that describes a stored picture: what is accepted must be safe to read. */
#include <stdlib.h>

#include "et-hmi/proto/picture.h"

#define GOOD_SIZE	(ET_PICTURE_AT_TILES + 2 * ET_TILE_BYTES)

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size);

static void parse(const u8 *file, size_t size)
{
	struct et_picture picture;
	u16 row[ET_PICTURE_WIDTH];
	const char *why = NULL;

	if (et_picture_parse(&picture, file, size, &why)) {
		if (!why)
			abort();
		return;
	}

	for (u32 y = ET_TILE - 1; y < ET_PICTURE_HEIGHT; y += ET_TILE) {
		et_picture_read(&picture, 0, y, ET_PICTURE_WIDTH, row);
		if (row[y] != et_picture_pixel(&picture, y, y))
			abort();
	}
}

/* The input is a file, and also a length and changes for a good one, whose sum is then mended. */
int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
	static const u8 header[] = "ETHMIPIC\1\0\0\0\x80\2\xe0\1\2";
	bool referenced = size >= 2 && data[1] & 1;
	size_t length;
	u8 *file;
	u32 sum;

	parse(data, size);
	if (size < 2)
		return 0;

	length = GOOD_SIZE + (s8)data[0] % 3 * ET_TILE_BYTES + (s8)data[1] / 64;
	length += referenced ? ET_REFERENCE_BYTES : 0;
	file = calloc(1, length);
	memcpy(file, header, sizeof(header));
	file[ET_PICTURE_AT_VERSION] = referenced ? ET_PICTURE_REFERENCED : ET_PICTURE_PLAIN;
	for (size_t i = 2; i + 3 <= size; i += 3)
		file[et_le16(data + i) % length] = data[i + 2];

	sum = et_picture_sum(file, length);
	for (int i = 0; i < 4; i++)
		file[ET_PICTURE_AT_SUM + i] = sum >> 8 * i;
	parse(file, length);
	free(file);
	return 0;
}
