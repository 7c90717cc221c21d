// SPDX-License-Identifier: GPL-2.0-only
/*
 * From a model's "look" to a picture. The drawing code is the models' own, but it
 * runs here, because the emulated board takes a second for what takes the host 10 ms.
 */
#include <math.h>
#include <string.h>

#include "screens.h"
#include "server.h"
#include "sim/et/look.h"
#include "sim/knob/look.h"
#include "sim/lcd/look.h"
#include "sim/oled/look.h"

_Static_assert(ET_TILE == SCREEN_TILE, "the model's tiles are passed on as they are");

static void take_et(const char *bytes, size_t size)
{
	struct et_look_tile from;
	struct et_look look;

	memcpy(&look, bytes, sizeof(look));
	screen_resize(LIVE_ET, 640, 480);
	screen_set_light(LIVE_ET, lround(1000 * pow(look.backlight / 63.0, 1 / 2.2)));

	for (size_t at = sizeof(look); size - at >= sizeof(from); at += sizeof(from)) {
		struct screen_tile to;

		memcpy(&from, bytes + at, sizeof(from));
		to.index = from.index;
		to.source = from.source;
		for (int i = 0; i < ET_TILE * ET_TILE; i++) {
			unsigned int pixel = from.pixels[i / ET_TILE][i % ET_TILE];
			uint8_t *rgba = to.rgba[i / ET_TILE][i % ET_TILE];

			rgba[0] = (pixel >> 8 & 0xf8) | pixel >> 13;
			rgba[1] = (pixel >> 3 & 0xfc) | (pixel >> 9 & 3);
			rgba[2] = (pixel << 3 & 0xf8) | (pixel >> 2 & 7);
			rgba[3] = 0xff;
		}
		screen_put_tile(LIVE_ET, &to);
	}
}

struct drawing {
	const uint32_t *pixels;
	size_t stride;
};

/* cairo multiplies colours by their alpha, and a canvas does not. */
static void get_drawn(const void *picture, size_t x, size_t y, uint8_t rgba[4])
{
	const struct drawing *drawing = picture;
	uint32_t pixel = drawing->pixels[y * drawing->stride + x], alpha = pixel >> 24;

	for (int i = 0; i < 3 && alpha; i++)
		rgba[i] = (pixel >> (16 - 8 * i) & 0xff) * 255 / alpha;
	rgba[3] = alpha;
}

static void take_drawing(enum live_screen screen, cairo_surface_t *surface)
{
	struct drawing drawing;

	cairo_surface_flush(surface);
	drawing.pixels = (const void *)cairo_image_surface_get_data(surface);
	drawing.stride = cairo_image_surface_get_stride(surface) / 4;
	screen_put_picture(screen, cairo_image_surface_get_width(surface),
			   cairo_image_surface_get_height(surface), get_drawn, &drawing);
	cairo_surface_destroy(surface);
}

void looks_take(enum live_screen screen, const void *look, size_t size)
{
	if (screen == LIVE_ET && size >= sizeof(struct et_look))
		take_et(look, size);
	else if (screen == LIVE_KNOB && size == sizeof(struct knob_look))
		take_drawing(screen, knob_draw(look));
	else if (screen == LIVE_LCD && size == sizeof(struct lcd_look))
		take_drawing(screen, lcd_draw(look));
	else if (screen == LIVE_OLED && size == sizeof(struct oled_look))
		take_drawing(screen, oled_draw(look));
}
