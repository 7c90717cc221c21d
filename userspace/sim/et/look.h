/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * The answer to "look" is a struct et_look, and then a struct et_look_tile for each
 * square of the screen that a command has drawn on since the last time.
 */
#ifndef SIM_ET_LOOK_H
#define SIM_ET_LOOK_H

#include <stdint.h>

#define ET_TILE		16
#define ET_TILE_COLUMNS	(640 / ET_TILE)
#define ET_TILES	(ET_TILE_COLUMNS * (480 / ET_TILE))

enum et_source { ET_UNTOUCHED, ET_DRAWN, ET_COPIED };

struct et_look {
	uint32_t backlight;	/* 0 to 63 */
};

struct et_look_tile {
	uint16_t index;
	uint16_t source;	/* enum et_source, for the last command that drew on it */
	uint16_t pixels[ET_TILE][ET_TILE];
};

#endif
