// SPDX-License-Identifier: LGPL-2.1-or-later
#include <errno.h>
#include <stdbool.h>
#include <stdlib.h>
#include <string.h>

#include "config.h"
#include "image-private.h"

#if HAVE_EXIF

#include <libexif/exif-data.h>

/* 1 to 8; a block that makes no sense says 1, upright. */
static int read_orientation(const uint8_t *tiff, size_t size)
{
	static const char header[6] = "Exif\0";
	uint8_t *block = malloc(sizeof(header) + size);
	int orientation = 1;
	ExifEntry *entry;
	ExifData *exif;

	if (!block)
		return -ENOMEM;
	memcpy(block, header, sizeof(header));
	memcpy(block + sizeof(header), tiff, size);
	exif = exif_data_new_from_data(block, sizeof(header) + size);
	free(block);
	if (!exif)
		return -ENOMEM;

	entry = exif_content_get_entry(exif->ifd[EXIF_IFD_0], EXIF_TAG_ORIENTATION);
	if (entry && entry->format == EXIF_FORMAT_SHORT && entry->size >= 2)
		orientation = exif_get_short(entry->data, exif_data_get_byte_order(exif));
	exif_data_unref(exif);
	return orientation >= 1 && orientation <= 8 ? orientation : 1;
}

#else

static int read_orientation(const uint8_t *tiff, size_t size)
{
	return 1;
}

#endif

int image_apply_exif(struct hmi_image *image, const uint8_t *exif, size_t size)
{
	/* What to do to the stored picture: mirror it, then swap its axes. */
	static const struct {
		bool mirror_x, mirror_y, swap;
	} turns[] = {
		[2] = { true, false, false }, [3] = { true, true, false },
		[4] = { false, true, false }, [5] = { false, false, true },
		[6] = { false, true, true }, [7] = { true, true, true },
		[8] = { true, false, true },
	};
	size_t width = image->width, height = image->height;
	int turn = read_orientation(exif, size);
	uint32_t *pixels;

	if (turn <= 1)
		return turn < 0 ? turn : 0;

	pixels = malloc(width * height * sizeof(*pixels));
	if (!pixels)
		return -ENOMEM;
	for (size_t y = 0; y < height; y++) {
		for (size_t x = 0; x < width; x++) {
			size_t to_x = turns[turn].mirror_x ? width - 1 - x : x;
			size_t to_y = turns[turn].mirror_y ? height - 1 - y : y;
			size_t to = turns[turn].swap ? to_x * height + to_y : to_y * width + to_x;

			pixels[to] = image->pixels[y * width + x];
		}
	}

	free(image->pixels);
	image->pixels = pixels;
	if (turns[turn].swap) {
		image->width = height;
		image->height = width;
	}
	return 0;
}
