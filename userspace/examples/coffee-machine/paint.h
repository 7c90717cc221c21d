/* SPDX-License-Identifier: MIT */
/* Shapes and text, on cairo. */
#ifndef PAINT_H
#define PAINT_H

#include <stdint.h>

#include <cairo.h>

enum { BOLD = 1, CENTRE = 2, RIGHT = 4 };

void colour(cairo_t *cr, uint32_t rgb);
void box(cairo_t *cr, uint32_t rgb, double x, double y, double width, double height, double radius);
void dot(cairo_t *cr, uint32_t rgb, double x, double y, double radius);
/* A part of a circle, clockwise from the top. */
void ring(cairo_t *cr, uint32_t rgb, double x, double y, double radius, double width, double part);
__attribute__((__format__(printf, 7, 8)))
void text(cairo_t *cr, uint32_t rgb, double x, double y, double size, int style,
	  const char *format, ...);

#endif
