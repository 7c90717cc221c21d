// SPDX-License-Identifier: GPL-2.0-only
/*
 * The knob from the front: LED ring, metal ring and round screen, to the
 * datasheet's proportions. The screens are ours; the vendor's are not public.
 */
#include <math.h>
#include <stdbool.h>

#include "look.h"

#define SIZE		760
#define SCREEN_RADIUS	240.0
#define BODY_RADIUS	354.0	/* 92.4 mm, where the screen is 62.64 mm */
#define RING_RADIUS	330.0
#define GLASS_RADIUS	272.0

#define CREAM		0xfff3e0
#define AMBER		0xffa726
#define MUTED		0xa89888
#define TRACK		0x3a3029

static const struct drink {
	const char *name;
	uint32_t colour;
} drinks[] = {
	{ "Espresso", 0x5d3317 },
	{ "Americano", 0x70421f },
	{ "Cappuccino", 0xb98150 },
	{ "Latte", 0xd2a679 },
	{ "Mocha", 0x83502e },
	{ "Hot water", 0x7fc4e8 },
};

static const char *const levels[] = { "Mild", "Regular", "Strong" };

static void colour(cairo_t *cr, uint32_t rgb)
{
	cairo_set_source_rgb(cr, (rgb >> 16) / 255.0, (rgb >> 8 & 0xff) / 255.0,
			     (rgb & 0xff) / 255.0);
}

static void disc(cairo_t *cr, double radius)
{
	cairo_arc(cr, 0, 0, radius, 0, 2 * M_PI);
	cairo_fill(cr);
}

static void text(cairo_t *cr, double y, double size, uint32_t rgb, const char *words)
{
	cairo_text_extents_t extents;

	cairo_set_font_size(cr, size);
	cairo_text_extents(cr, words, &extents);
	cairo_move_to(cr, -extents.x_advance / 2, y);
	colour(cr, rgb);
	cairo_show_text(cr, words);
	cairo_new_path(cr);
}

static double hue_channel(double hue, double offset)
{
	return fmin(1, fmax(0, fabs(fmod(hue / 60 + offset, 6) - 3) - 1)) * 0.8 + 0.2;
}

static void draw_leds(cairo_t *cr, const struct knob_look *look)
{
	double r = hue_channel(look->hue, 0), g = hue_channel(look->hue, 4);
	double b = hue_channel(look->hue, 2);
	cairo_pattern_t *glow = cairo_pattern_create_radial(0, 0, RING_RADIUS, 0, 0, SIZE / 2.0);

	cairo_pattern_add_color_stop_rgba(glow, 0, r, g, b, 1);
	cairo_pattern_add_color_stop_rgba(glow, 0.25, r, g, b, 0.9);
	cairo_pattern_add_color_stop_rgba(glow, 0.5, r, g, b, 0.3);
	cairo_pattern_add_color_stop_rgba(glow, 1, r, g, b, 0);
	cairo_set_source(cr, glow);
	disc(cr, SIZE / 2.0);
	cairo_pattern_destroy(glow);
}

static void draw_body(cairo_t *cr, const struct knob_look *look)
{
	const int facets = 120;

	colour(cr, 0x15171a);
	disc(cr, BODY_RADIUS);
	if (look->powered)
		draw_leds(cr, look);

	/* Turned metal: the brightness goes round twice. */
	for (int i = 0; i < facets; i++) {
		double angle = 2 * M_PI * i / facets, shade = 0.56 + 0.24 * cos(2 * angle - 1.6);

		cairo_set_source_rgb(cr, shade, shade + 0.01, shade + 0.03);
		cairo_move_to(cr, 0, 0);
		cairo_arc(cr, 0, 0, RING_RADIUS, angle, angle + 3 * M_PI / facets);
		cairo_fill(cr);
		cairo_move_to(cr, (RING_RADIUS - 14) * cos(angle), (RING_RADIUS - 14) * sin(angle));
		cairo_line_to(cr, RING_RADIUS * cos(angle), RING_RADIUS * sin(angle));
		cairo_set_source_rgba(cr, 0, 0, 0, 0.4);
		cairo_set_line_width(cr, 5);
		cairo_stroke(cr);
	}

	colour(cr, 0x2a2c30);
	disc(cr, GLASS_RADIUS + 5);
	colour(cr, 0x050506);
	disc(cr, GLASS_RADIUS);
}

/* @count arcs round the edge, of which those from @first to @last are lit. */
static void draw_dial(cairo_t *cr, int count, int first, int last)
{
	const double start = 0.72 * M_PI, sweep = 1.56 * M_PI / count, gap = 0.06;

	cairo_set_line_width(cr, 14);
	for (int i = 0; i < count; i++) {
		colour(cr, i >= first && i <= last ? AMBER : TRACK);
		cairo_arc(cr, 0, 0, SCREEN_RADIUS - 22, start + i * sweep + gap,
			  start + (i + 1) * sweep - gap);
		cairo_stroke(cr);
	}
}

static void cup_outline(cairo_t *cr)
{
	cairo_move_to(cr, -72, -78);
	cairo_line_to(cr, 72, -78);
	cairo_curve_to(cr, 72, -10, 55, 24, 28, 24);
	cairo_line_to(cr, -28, 24);
	cairo_curve_to(cr, -55, 24, -72, -10, -72, -78);
	cairo_close_path(cr);
}

static void draw_cup(cairo_t *cr, const struct knob_look *look, double fullness, int wisps)
{
	cairo_save(cr);
	cup_outline(cr);
	cairo_clip(cr);
	colour(cr, drinks[look->selection].colour);
	cairo_rectangle(cr, -72, 24 - 102 * fullness, 144, 102);
	cairo_fill(cr);
	cairo_restore(cr);

	colour(cr, CREAM);
	cairo_set_line_width(cr, 8);
	cup_outline(cr);
	cairo_new_sub_path(cr);
	cairo_arc(cr, 76, -38, 25, -0.55 * M_PI, 0.66 * M_PI);
	cairo_move_to(cr, -78, 42);
	cairo_line_to(cr, 78, 42);
	cairo_stroke(cr);

	colour(cr, MUTED);
	cairo_set_line_width(cr, 6);
	for (int i = 0; i < wisps; i++) {
		cairo_move_to(cr, (i - (wisps - 1) / 2.0) * 36, -100);
		cairo_rel_curve_to(cr, -20, -20, 20, -32, 0, -52);
		cairo_stroke(cr);
	}
}

static void draw_screen(cairo_t *cr, const struct knob_look *look)
{
	const char *drink = drinks[look->selection].name, *level = levels[look->level - 1];
	bool busy = look->busy;
	const struct {
		const char *title, *hint;
		double fullness;
		int wisps, arcs, first, last;
	} screens[] = {
		{ "Welcome", "", 0, 0, 1, 0, 0 },
		{ "Coffee?", "press to begin", 0, 0, 1, 1, 1 },
		{ drink, "turn to choose", 0.8, 3, 6, look->selection, look->selection },
		{ level, drink, 0.8, look->level, 3, 0, look->level - 1 },
		{ drink, busy ? "brewing" : "press to start", busy ? 0.55 : 0,
		  busy ? look->level : 0, 12, 0, busy ? 6 : -1 },
		{ "Ready", busy ? "pouring" : "press to pour", 0.8, 3, 12, 0, busy ? 10 : 8 },
		{ "Enjoy", drink, 0.85, 3, 1, 0, 0 },
	}, *screen = &screens[look->mode];
	cairo_pattern_t *backdrop = cairo_pattern_create_radial(0, -40, 20, 0, 0, SCREEN_RADIUS);

	cairo_pattern_add_color_stop_rgb(backdrop, 0, 0.20, 0.14, 0.10);
	cairo_pattern_add_color_stop_rgb(backdrop, 1, 0.07, 0.05, 0.04);
	cairo_set_source(cr, backdrop);
	disc(cr, SCREEN_RADIUS);
	cairo_pattern_destroy(backdrop);

	cairo_set_line_cap(cr, CAIRO_LINE_CAP_ROUND);
	cairo_set_line_join(cr, CAIRO_LINE_JOIN_ROUND);
	draw_dial(cr, screen->arcs, screen->first, screen->last);
	draw_cup(cr, look, screen->fullness, screen->wisps);

	cairo_select_font_face(cr, "sans-serif", CAIRO_FONT_SLANT_NORMAL, CAIRO_FONT_WEIGHT_BOLD);
	text(cr, 112, 44, CREAM, screen->title);
	cairo_select_font_face(cr, "sans-serif", CAIRO_FONT_SLANT_NORMAL, CAIRO_FONT_WEIGHT_NORMAL);
	text(cr, 158, 26, MUTED, screen->hint);
}

cairo_surface_t *knob_draw(const struct knob_look *look)
{
	cairo_surface_t *surface = cairo_image_surface_create(CAIRO_FORMAT_ARGB32, SIZE, SIZE);
	cairo_t *cr = cairo_create(surface);

	cairo_translate(cr, SIZE / 2.0, SIZE / 2.0);
	draw_body(cr, look);
	if (look->powered)
		draw_screen(cr, look);

	cairo_destroy(cr);
	return surface;
}
