/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef SIM_LCD_LOOK_H
#define SIM_LCD_LOOK_H

#include <cairo.h>
#include <stdint.h>

#define LCD_LOOK_CELLS	80

/* All that can be seen of the character display */
struct lcd_look {
	int32_t columns, rows, oled, backlight, contrast;
	uint8_t dots[LCD_LOOK_CELLS][8];	/* for each cell, eight rows of five dots */
};

cairo_surface_t *lcd_draw(const struct lcd_look *look);

#endif
