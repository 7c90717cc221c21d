// SPDX-License-Identifier: GPL-2.0-only
/* The preview sheet of "hmictl knob pictures". */
#include <math.h>

#include "pictures.h"

#define COLUMNS		7
#define DIAMETER	200
#define RIM		4
#define MARGIN		16
#define DOT		3
#define GLYPH_WIDTH	5
#define GLYPH_HEIGHT	7
#define CELL_WIDTH	(DIAMETER + 2 * MARGIN)
#define CELL_HEIGHT	(DIAMETER + 3 * MARGIN + GLYPH_HEIGHT * DOT)

#define PAPER		0xf2f0eb
#define INK		0x30343a
#define MISSING		0xc8463c

/* The digits that the screens' numbers use; a byte is a row. */
static const uint8_t glyphs[][GLYPH_HEIGHT] = {
	{ 0x0e, 0x11, 0x11, 0x11, 0x11, 0x11, 0x0e },
	{ 0x04, 0x0c, 0x04, 0x04, 0x04, 0x04, 0x0e },
	{ 0x0e, 0x11, 0x01, 0x02, 0x04, 0x08, 0x1f },
	{ 0x1e, 0x01, 0x01, 0x0e, 0x01, 0x01, 0x1e },
	{ 0x02, 0x06, 0x0a, 0x12, 0x1f, 0x02, 0x02 },
	{ 0x1f, 0x10, 0x1e, 0x01, 0x01, 0x11, 0x0e },
	{ 0x06, 0x08, 0x10, 0x1e, 0x11, 0x11, 0x0e },
};

#define STRIDE		((size_t)COLUMNS * CELL_WIDTH)

static uint32_t blend(uint32_t under, uint32_t over, double cover)
{
	uint32_t mixed = 0;

	cover = fmax(0, fmin(1, cover));
	for (int shift = 0; shift < 24; shift += 8)
		mixed |= (uint32_t)lround((under >> shift & 0xff) * (1 - cover) +
					  (over >> shift & 0xff) * cover) << shift;
	return mixed;
}

/* Without @pixels, draws a ring that is struck through. */
static void draw_disc(uint32_t *cell, const uint32_t *pixels)
{
	const double radius = DIAMETER / 2.0;

	for (int y = -RIM; y < DIAMETER + RIM; y++) {
		for (int x = -RIM; x < DIAMETER + RIM; x++) {
			double inside = radius - hypot(x + 0.5 - radius, y + 0.5 - radius);
			double off_stroke = fabs(x + y - 2 * radius) - 2;
			uint32_t *out = cell + (MARGIN + y) * STRIDE + MARGIN + x;

			*out = blend(PAPER, pixels ? INK : MISSING, inside + RIM);
			if (inside <= 0)
				continue;
			if (pixels)
				*out = blend(*out, pixels[y * DIAMETER + x], inside);
			else
				*out = blend(*out, PAPER, fmin(inside, off_stroke));
		}
	}
}

static void draw_number(uint32_t *cell, const char *number, uint32_t colour)
{
	const int pitch = (GLYPH_WIDTH + 1) * DOT;
	uint32_t *out = cell + (DIAMETER + 2 * MARGIN) * STRIDE + (CELL_WIDTH - 3 * pitch) / 2;

	for (; *number; number++, out += pitch)
		for (int y = 0; y < GLYPH_HEIGHT * DOT; y++)
			for (int x = 0; x < GLYPH_WIDTH * DOT; x++)
				if (glyphs[*number - '0'][y / DOT] & 0x10 >> x / DOT)
					out[y * STRIDE + x] = colour;
}

static int draw_cell(uint32_t *cell, const struct knob_picture *picture)
{
	struct hmi_image *small = NULL;

	if (picture->image) {
		int ret = hmi_image_fit(picture->image, DIAMETER, DIAMETER, HMI_FIT_COVER, &small);

		if (ret)
			return ret;
	}

	draw_disc(cell, small ? hmi_image_get_pixels(small) : NULL);
	draw_number(cell, picture->number, small ? INK : MISSING);
	hmi_image_free(small);
	return 0;
}

/* Any PNG file could have the preview's name, but not also its width and its paper. */
static bool is_preview(const struct save_existing *file)
{
	struct hmi_image *image;
	bool ours;

	if (hmi_image_load(file->path, &image))
		return false;
	ours = hmi_image_get_width(image) == STRIDE && hmi_image_get_pixels(image)[0] == PAPER;
	hmi_image_free(image);
	return ours;
}

const struct save_kind knob_preview_kind = { "an earlier preview", "\x89PNG", is_preview };

int knob_save_preview(const struct knob_picture *pictures, size_t count, const char *path)
{
	size_t height = (count + COLUMNS - 1) / COLUMNS * CELL_HEIGHT;
	struct hmi_image *sheet;
	uint32_t *pixels;
	int ret;

	ret = hmi_image_new(STRIDE, height, &sheet);
	if (ret)
		return ret;

	pixels = hmi_image_get_pixels(sheet);
	for (size_t i = 0; i < STRIDE * height; i++)
		pixels[i] = PAPER;

	for (size_t i = 0; i < count && !ret; i++)
		ret = draw_cell(pixels + i / COLUMNS * CELL_HEIGHT * STRIDE +
				i % COLUMNS * CELL_WIDTH, &pictures[i]);
	if (!ret)
		ret = hmi_image_save_png(sheet, path);

	hmi_image_free(sheet);
	return ret;
}
