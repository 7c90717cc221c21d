// SPDX-License-Identifier: MIT
#include <math.h>
#include <stdarg.h>
#include <stdio.h>

#include "paint.h"

#ifndef FONT
#define FONT "sans-serif"
#endif

void colour(cairo_t *cr, uint32_t rgb)
{
	uint8_t red = rgb >> 16, green = rgb >> 8, blue = rgb;

	cairo_set_source_rgb(cr, red / 255.0, green / 255.0, blue / 255.0);
}

void box(cairo_t *cr, uint32_t rgb, double x, double y, double width, double height, double radius)
{
	for (int corner = 0; corner < 4; corner++)
		cairo_arc(cr, corner % 3 ? x + radius : x + width - radius,
			  corner < 2 ? y + height - radius : y + radius, radius,
			  corner * M_PI_2, (corner + 1) * M_PI_2);
	colour(cr, rgb);
	cairo_fill(cr);
}

void dot(cairo_t *cr, uint32_t rgb, double x, double y, double radius)
{
	box(cr, rgb, x - radius, y - radius, 2 * radius, 2 * radius, radius);
}

void ring(cairo_t *cr, uint32_t rgb, double x, double y, double radius, double width, double part)
{
	cairo_arc(cr, x, y, radius, -M_PI_2, part * 2 * M_PI - M_PI_2);
	cairo_set_line_width(cr, width);
	cairo_set_line_cap(cr, CAIRO_LINE_CAP_ROUND);
	colour(cr, rgb);
	cairo_stroke(cr);
}

void text(cairo_t *cr, uint32_t rgb, double x, double y, double size, int style,
	  const char *format, ...)
{
	cairo_text_extents_t extents;
	char words[80];
	va_list args;

	va_start(args, format);
	vsnprintf(words, sizeof(words), format, args);
	va_end(args);

	cairo_select_font_face(cr, FONT, CAIRO_FONT_SLANT_NORMAL,
			       style & BOLD ? CAIRO_FONT_WEIGHT_BOLD : CAIRO_FONT_WEIGHT_NORMAL);
	cairo_set_font_size(cr, size);
	cairo_text_extents(cr, words, &extents);
	x -= style & RIGHT ? extents.x_advance : style & CENTRE ? extents.x_advance / 2 : 0;
	cairo_move_to(cr, round(x), y);
	colour(cr, rgb);
	cairo_show_text(cr, words);
	cairo_new_path(cr);
}
