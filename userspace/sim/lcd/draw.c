// SPDX-License-Identifier: GPL-2.0-only
/* A character module from the front: circuit board, bezel and glass. */
#include <math.h>
#include <stdbool.h>

#include "look.h"

#define DOT		7.0
#define CELL_WIDTH	(6 * DOT)
#define CELL_HEIGHT	(9 * DOT)
#define GLASS_MARGIN	26.0
#define BEZEL		30.0
#define PCB_SIDE	44.0
#define PCB_TOP		58.0

static void paint(cairo_t *cr, uint32_t rgb, double alpha)
{
	cairo_set_source_rgba(cr, (rgb >> 16) / 255.0, (rgb >> 8 & 0xff) / 255.0,
			      (rgb & 0xff) / 255.0, alpha);
	cairo_fill(cr);
}

/* A rounded rectangle, @dx and @dy inside the edges of the picture. */
static void frame(cairo_t *cr, double width, double height, double dx, double dy, double radius)
{
	cairo_new_sub_path(cr);
	cairo_arc(cr, width - dx - radius, height - dy - radius, radius, 0, M_PI / 2);
	cairo_arc(cr, dx + radius, height - dy - radius, radius, M_PI / 2, M_PI);
	cairo_arc(cr, dx + radius, dy + radius, radius, M_PI, 3 * M_PI / 2);
	cairo_arc(cr, width - dx - radius, dy + radius, radius, 3 * M_PI / 2, 2 * M_PI);
	cairo_close_path(cr);
}

static void plated_hole(cairo_t *cr, double x, double y, double radius)
{
	cairo_arc(cr, x, y, radius, 0, 2 * M_PI);
	paint(cr, 0xd6b25e, 1);
	cairo_arc(cr, x, y, radius * 0.58, 0, 2 * M_PI);
	paint(cr, 0x101412, 1);
}

static void draw_module(cairo_t *cr, double width, double height)
{
	double pitch = fmin(27, (width - 140) / 16);

	frame(cr, width, height, 0, 0, 10);
	paint(cr, 0x14653a, 1);
	for (int i = 0; i < 4; i++)
		plated_hole(cr, i & 1 ? width - 27 : 27, i & 2 ? height - 27 : 27, 20);
	for (int pin = 0; pin < 16; pin++)
		plated_hole(cr, 84 + pin * pitch, 26, pitch / 3);

	frame(cr, width, height, PCB_SIDE, PCB_TOP, 8);
	paint(cr, 0x3a3d40, 1);
	frame(cr, width, height, PCB_SIDE + 3, PCB_TOP + 3, 6);
	paint(cr, 0x17181a, 1);
}

static void trace_dots(cairo_t *cr, const struct lcd_look *look, bool on)
{
	for (int cell = 0; cell < look->columns * look->rows; cell++) {
		int x = cell % look->columns, y = cell / look->columns;
		const uint8_t *rows = look->dots[cell];

		for (int row = 0; row < 8; row++)
			for (int column = 0; column < 5; column++)
				if ((rows[row] >> (4 - column) & 1) == on)
					cairo_rectangle(cr, x * CELL_WIDTH + column * DOT,
							y * CELL_HEIGHT + row * DOT,
							DOT - 1, DOT - 1);
	}
}

static void draw_glass(cairo_t *cr, const struct lcd_look *look, double width, double height)
{
	/* The lower the contrast voltage, the darker all the dots. */
	double drive = 1 - look->contrast / 4095.0;
	uint32_t ink = look->oled ? 0xffd23c : 0x14260c;

	frame(cr, width, height, PCB_SIDE + BEZEL, PCB_TOP + BEZEL, 7);
	paint(cr, look->oled ? 0x060607 : look->backlight ? 0xa9d626 : 0x66783e, 1);

	cairo_translate(cr, PCB_SIDE + BEZEL + GLASS_MARGIN, PCB_TOP + BEZEL + GLASS_MARGIN);
	trace_dots(cr, look, false);
	paint(cr, ink, look->oled ? 0.05 : 0.02 + 0.3 * pow(drive, 10));
	trace_dots(cr, look, true);
	paint(cr, ink, look->oled ? 1 : fmin(1, 1.3 * drive * drive));
}

cairo_surface_t *lcd_draw(const struct lcd_look *look)
{
	double border = 2 * (BEZEL + GLASS_MARGIN) - DOT - 1;
	double width = look->columns * CELL_WIDTH + border + 2 * PCB_SIDE;
	double height = look->rows * CELL_HEIGHT + border + 2 * PCB_TOP;
	cairo_surface_t *surface;
	cairo_t *cr;

	surface = cairo_image_surface_create(CAIRO_FORMAT_ARGB32, (int)width, (int)height);
	cr = cairo_create(surface);
	draw_module(cr, width, height);
	draw_glass(cr, look, width, height);
	cairo_destroy(cr);
	return surface;
}
