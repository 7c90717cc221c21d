// SPDX-License-Identifier: GPL-2.0-only
/*
 * The picture: 256x64 white dots in 16 shades, on the module's glass. The
 * icons, fonts and item sizes are the model's own; a real unit has the vendor's.
 */
#include <math.h>
#include <stdbool.h>
#include <stdio.h>
#include <string.h>

#include "look.h"

#define LENGTH(a)	(sizeof(a) / sizeof(*(a)))

#define DOT		3
#define MARGIN_X	44
#define MARGIN_Y	28
#define DIM		0.3

static void shade(cairo_t *cr, double level)
{
	cairo_set_source_rgb(cr, level, level, level);
}

static void outline(cairo_t *cr, double width, double height, double radius)
{
	cairo_new_sub_path(cr);
	for (int corner = 0; corner < 4; corner++)
		cairo_arc(cr, corner == 0 || corner == 3 ? width - 0.5 - radius : 0.5 + radius,
			  corner < 2 ? height - 0.5 - radius : 0.5 + radius, radius,
			  corner * M_PI_2, (corner + 1) * M_PI_2);
	cairo_close_path(cr);
}

static void frame(cairo_t *cr, double width, double height, double radius, bool filled)
{
	outline(cr, width, height, radius);
	if (filled)
		cairo_fill_preserve(cr);
	cairo_stroke(cr);
}

static void bar(cairo_t *cr, double width, double height, unsigned int percent)
{
	frame(cr, width, height, 2, false);
	cairo_rectangle(cr, 2, 2, round((width - 4) * percent / 100), height - 4);
	cairo_fill(cr);
}

/* Centred in @width, unless that is 0. */
static void label(cairo_t *cr, const char *text, double size, double width, double top)
{
	cairo_text_extents_t extents;

	cairo_set_font_size(cr, size);
	cairo_text_extents(cr, text, &extents);
	cairo_move_to(cr, width ? round((width - extents.x_advance) / 2) : 0,
		      round(top + size * 0.85));
	cairo_show_text(cr, text);
	cairo_new_path(cr);
}

static void draw_button(cairo_t *cr, const struct oled_item_look *item, const char *text)
{
	static const char *const icons[] = {
		"⚡", "☀", "❄", "♨", "⚙", "♪", "▲", "▼", "◀", "▶", "■", "☕",
	};
	bool on = item->value || item->pressed;

	frame(cr, OLED_BUTTON_SIZE, OLED_BUTTON_SIZE, 5, on);
	shade(cr, !on);
	if (*text)
		label(cr, text, 9, 30, 10);
	else
		label(cr, icons[item->style % LENGTH(icons)], 19, 30, 5);
}

static void draw_graph(cairo_t *cr, const struct oled_item_look *item)
{
	shade(cr, DIM);
	frame(cr, 100, 40, 1, false);
	shade(cr, 1);
	for (unsigned int i = 0; i < item->n_samples; i++)
		cairo_line_to(cr, 2 + 2 * i, 37.5 - item->samples[i] * 0.35);
	cairo_stroke(cr);
}

static void draw_fan(cairo_t *cr, unsigned int value)
{
	cairo_arc(cr, 15, 15, 14, 0, 2 * M_PI);
	cairo_stroke(cr);
	shade(cr, value ? 1 : DIM);
	for (int blade = 0; blade < 3; blade++) {
		double angle = blade * 2 * M_PI / 3 + value * 0.1;

		cairo_move_to(cr, 15, 15);
		cairo_arc(cr, 15, 15, 11, angle, angle + 1.1);
		cairo_fill(cr);
	}
}

static void draw_item(cairo_t *cr, const struct oled_item_look *item)
{
	static const double sizes[] = { 10, 14, 22 };
	double size = sizes[item->style % LENGTH(sizes)];
	char text[sizeof(item->text)];

	memcpy(text, item->text, sizeof(text));
	switch (item->type) {
	case BUTTON:
	case TOGGLE:
	case GROUP_BUTTON:
		draw_button(cr, item, text);
		break;
	case CHECK_BOX:
		frame(cr, OLED_CHECK_BOX_SIZE, OLED_CHECK_BOX_SIZE, item->style ? 7 : 2, false);
		label(cr, item->value ? "✔" : "", 13, 16, 2);
		break;
	case BATTERY:
		bar(cr, 26, 14, item->value);
		cairo_rectangle(cr, 26, 4, 2, 6);
		cairo_fill(cr);
		break;
	case GRAPH:
		draw_graph(cr, item);
		break;
	case INDICATOR:
		frame(cr, 14, 14, 6.5 - 3 * (item->style % 3), item->value);
		break;
	case PROGRESS:
		bar(cr, 120, 12, item->value);
		break;
	case ANIMATION:
		draw_fan(cr, item->value);
		break;
	case NUMBER:
		snprintf(text, sizeof(text), "%u", item->value);
		label(cr, text, size, 0, 0);
		break;
	case TEXT:
		label(cr, text, size, 0, 0);
		break;
	case CUSTOM:
		snprintf(text, sizeof(text), "%u%s", item->value, item->style ? "%" : "°C");
		label(cr, text, 17, 56, 2);
		cairo_translate(cr, 0, 22);
		bar(cr, 56, 8, item->value);
		break;
	case CLOCK:
		snprintf(text, sizeof(text), "%02u:%02u %s", (item->hour + 11) % 12 + 1,
			 item->minute, item->hour < 12 ? "AM" : "PM");
		label(cr, text, 13, 64, 0);
		break;
	}
}

static cairo_surface_t *draw_dots(const struct oled_look *look)
{
	cairo_surface_t *dots = cairo_image_surface_create(CAIRO_FORMAT_RGB24, OLED_WIDTH,
							   OLED_HEIGHT);
	cairo_t *cr = cairo_create(dots);

	cairo_select_font_face(cr, "DejaVu Sans", CAIRO_FONT_SLANT_NORMAL,
			       CAIRO_FONT_WEIGHT_NORMAL);
	cairo_set_line_width(cr, 1);
	if (look->background) {
		shade(cr, DIM);
		frame(cr, OLED_WIDTH, OLED_HEIGHT, 3, false);
	}
	for (int i = 0; i < OLED_ITEMS; i++) {
		cairo_save(cr);
		shade(cr, 1);
		cairo_translate(cr, look->items[i].x, look->items[i].y);
		draw_item(cr, &look->items[i]);
		cairo_restore(cr);
	}
	cairo_destroy(cr);
	cairo_surface_flush(dots);
	return dots;
}

static void light_dots(cairo_surface_t *picture, cairo_surface_t *dots, unsigned int backlight)
{
	const uint32_t *in = (void *)cairo_image_surface_get_data(dots);
	uint32_t *out = (void *)cairo_image_surface_get_data(picture);
	int stride = cairo_image_surface_get_stride(picture) / 4;
	int gain = 255 * sqrt(backlight / 100.0);

	cairo_surface_flush(picture);
	for (int y = 0; y < OLED_HEIGHT * DOT; y++) {
		for (int x = 0; x < OLED_WIDTH * DOT; x++) {
			uint32_t dot = in[y / DOT * OLED_WIDTH + x / DOT];
			uint32_t level = (dot >> 12 & 15) * gain / 15;

			if (x % DOT == DOT - 1 || y % DOT == DOT - 1)
				level = level * 3 / 4;
			out[(MARGIN_Y + y) * stride + MARGIN_X + x] =
				0xff000000 | level * 15 / 16 << 16 | level << 8 | level;
		}
	}
	cairo_surface_mark_dirty(picture);
}

cairo_surface_t *oled_draw(const struct oled_look *look)
{
	int width = OLED_WIDTH * DOT + 2 * MARGIN_X, height = OLED_HEIGHT * DOT + 2 * MARGIN_Y;
	cairo_surface_t *picture = cairo_image_surface_create(CAIRO_FORMAT_ARGB32, width, height);
	cairo_surface_t *dots = draw_dots(look);
	cairo_t *cr = cairo_create(picture);

	outline(cr, width, height, 14);
	cairo_set_source_rgb(cr, 0.08, 0.085, 0.1);
	cairo_fill_preserve(cr);
	shade(cr, DIM);
	cairo_stroke(cr);
	cairo_destroy(cr);

	light_dots(picture, dots, look->backlight);
	cairo_surface_destroy(dots);
	return picture;
}
