/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef SIM_OLED_LOOK_H
#define SIM_OLED_LOOK_H

#include <cairo.h>
#include <stdint.h>

#define OLED_WIDTH		256
#define OLED_HEIGHT		64
#define OLED_ITEMS		64
#define OLED_TEXT_BYTES		100
#define OLED_SHOWN_SAMPLES	49

/* The model's own sizes of the items that can be touched */
#define OLED_BUTTON_SIZE	30
#define OLED_CHECK_BOX_SIZE	16

enum oled_type {
	BUTTON = 4, TOGGLE = 5, CHECK_BOX = 8, BATTERY = 10, GRAPH = 11, INDICATOR = 12,
	PROGRESS = 14, GROUP_BUTTON = 15, ANIMATION = 16, NUMBER = 17, TEXT = 18, CUSTOM = 19,
	CLOCK = 20,
};

struct oled_item_look {
	uint16_t type, x, y, style, value;
	uint8_t pressed, hour, minute, n_samples;
	uint8_t samples[OLED_SHOWN_SAMPLES + 1];
	char text[2 * OLED_TEXT_BYTES];		/* UTF-8 */
};

/* All that can be seen of the OLED */
struct oled_look {
	uint32_t background, backlight;
	struct oled_item_look items[OLED_ITEMS];
};

cairo_surface_t *oled_draw(const struct oled_look *look);

#endif
