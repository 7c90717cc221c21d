// SPDX-License-Identifier: LGPL-2.1-or-later
/* A console font as a picture for the ET-HMI's flash */

#include <errno.h>
#include <stdbool.h>
#include <string.h>

#include <hmi/et-encoder.h>

#define RGB565(rgb)	(((rgb) >> 8 & 0xf800) | ((rgb) >> 5 & 0x07e0) | ((rgb) >> 3 & 0x001f))
#define GREY		RGB565(0xaaaaaa)

/* The Linux console's default palette, with the colours that programs use most first. */
static const struct {
	uint16_t ink, paper;
} colours[] = {
	{ GREY },
	{ RGB565(0xffffff) },
	{ RGB565(0x5555ff) },
	{ RGB565(0x55ff55) },
	{ 0, GREY },
	{ RGB565(0x00aa00) },
	{ RGB565(0xff5555) },
	{ RGB565(0x55ffff) },
	{ RGB565(0xffff55) },
	{ RGB565(0xaa0000) },
	{ RGB565(0x00aaaa) },
	{ RGB565(0xaa5500) },
	{ RGB565(0xff55ff) },
	{ RGB565(0x0000aa) },
	{ RGB565(0xaa00aa) },
	{ RGB565(0x555555) },
};

struct sheet {
	const uint8_t *glyphs;
	unsigned int count, width, height, rotation;
	unsigned int columns, cells, used;
	uint16_t *pixels;
};

static uint16_t *pixel_at(const struct sheet *sheet, unsigned int x, unsigned int y)
{
	switch (sheet->rotation) {
	case 90:
		return sheet->pixels + x * HMI_ET_WIDTH + HMI_ET_WIDTH - 1 - y;
	case 180:
		return sheet->pixels + HMI_ET_PIXELS - 1 - y * HMI_ET_WIDTH - x;
	case 270:
		return sheet->pixels + (HMI_ET_HEIGHT - 1 - x) * HMI_ET_WIDTH + y;
	default:
		return sheet->pixels + y * HMI_ET_WIDTH + x;
	}
}

/* Draws the glyphs from @first up to @end, or none if they do not fit. */
static bool add_glyphs(struct sheet *sheet, unsigned int first, unsigned int end,
		       unsigned int colour)
{
	size_t pitch = (sheet->width + 7) / 8;

	end = end < sheet->count ? end : sheet->count;
	if (first < end && end - first > sheet->cells - sheet->used)
		return false;

	for (; first < end; first++, sheet->used++) {
		const uint8_t *row = sheet->glyphs + first * pitch * sheet->height;
		unsigned int left = sheet->used % sheet->columns * sheet->width;
		unsigned int top = sheet->used / sheet->columns * sheet->height;

		for (unsigned int y = 0; y < sheet->height; y++, row += pitch)
			for (unsigned int x = 0; x < sheet->width; x++)
				*pixel_at(sheet, left + x, top + y) = row[x / 8] << x % 8 & 0x80 ?
					colours[colour].ink : colours[colour].paper;
	}

	return true;
}

int hmi_et_font_picture(const uint8_t *glyphs, unsigned int count, unsigned int width,
			unsigned int height, unsigned int rotation, uint16_t *pixels)
{
	struct sheet sheet = { glyphs, count, width, height, rotation, .pixels = pixels };
	unsigned int colour = 1;

	if (!count || !width || width > 64 || !height || height > 128 || rotation % 90 ||
	    rotation > 270)
		return -EINVAL;

	sheet.columns = (rotation % 180 ? HMI_ET_HEIGHT : HMI_ET_WIDTH) / width;
	sheet.cells = (rotation % 180 ? HMI_ET_WIDTH : HMI_ET_HEIGHT) / height * sheet.columns;
	if (count > sheet.cells)
		return -E2BIG;

	/* The encoder prefers the first of glyphs that look alike, so ASCII leads. */
	memset(pixels, 0, HMI_ET_PIXELS * sizeof(*pixels));
	add_glyphs(&sheet, ' ', count, 0);
	add_glyphs(&sheet, 0, ' ', 0);
	while (colour < sizeof(colours) / sizeof(*colours) && add_glyphs(&sheet, ' ', 127, colour))
		colour++;

	return colour;
}
