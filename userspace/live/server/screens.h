/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * The devices' pictures, kept as square tiles so that a page gets only those that
 * have changed. A LIVE_TILES record is a struct screen_heading, then any number of
 * struct screen_tile. Tiles at the right and bottom edges reach past the picture.
 */
#ifndef LIVE_SCREENS_H
#define LIVE_SCREENS_H

#include <stdio.h>

#include "../protocol.h"

#define SCREEN_TILE	16
#define SCREEN_SIDE_MAX	2048

struct screen_heading {
	uint16_t width, height;
	uint16_t light;		/* 0 to 1000: what the ET-HMI's backlight makes of its picture */
	uint16_t unused;
};

struct screen_tile {
	uint16_t index;		/* counted along the rows */
	uint16_t source;	/* for the ET-HMI, enum et_source; otherwise 0 */
	uint8_t rgba[SCREEN_TILE][SCREEN_TILE][4];
};

void screen_resize(enum live_screen screen, unsigned int width, unsigned int height);
void screen_set_light(enum live_screen screen, unsigned int light);
void screen_put_tile(enum live_screen screen, const struct screen_tile *tile);
/* Takes a whole picture, whose pixels @get converts one at a time. */
void screen_put_picture(enum live_screen screen, unsigned int width, unsigned int height,
			void (*get)(const void *picture, size_t x, size_t y, uint8_t rgba[4]),
			const void *picture);

/* Writes the records for what has changed since *@cursor, which starts at 0. */
void screens_write_news(FILE *to, uint64_t *cursor);

#endif
