/* SPDX-License-Identifier: LGPL-2.1-or-later */
/* Turns UTF-8 into what is written to /dev/lcdN, with no I/O. Private to libhmi. */
#ifndef LIBHMI_LCD_CANVAS_H
#define LIBHMI_LCD_CANVAS_H

#include <hmi/lcd.h>
#include <linux/hmi/lcd.h>

struct lcd_canvas {
	struct hmi_lcd_screen screen;	/* from the driver, and kept up to date */
	enum hmi_lcd_rom rom;
	/* Eight glyphs, 80 cells and five moves take less. */
	char bytes[512];
	size_t size;
};

/* One call for each fresh canvas. They return what their namesakes in hmi/lcd.h do. */
int lcd_canvas_show(struct lcd_canvas *canvas, const char *text);
int lcd_canvas_print(struct lcd_canvas *canvas, unsigned int column, unsigned int row,
		     unsigned int width, const char *text);
int lcd_canvas_bar(struct lcd_canvas *canvas, unsigned int column, unsigned int row,
		   unsigned int width, unsigned int value, unsigned int max);
int lcd_canvas_cursor(struct lcd_canvas *canvas, unsigned int column, unsigned int row,
		      enum hmi_lcd_cursor style);
int lcd_canvas_row(const struct lcd_canvas *canvas, unsigned int row, char *text);

#endif
