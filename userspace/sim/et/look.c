// SPDX-License-Identifier: GPL-2.0-only
/* Telling a viewer what has been drawn since it last looked, and how. */
#include <string.h>

#include "look.h"
#include "model.h"

static uint8_t tiles[ET_TILES];
static enum et_source source = ET_DRAWN;

void look_note_command(uint8_t op)
{
	static const uint8_t from_flash[] = { 0x70, 0x71, 0x7b, 0x9c, 0x9d, 0x9e };

	source = memchr(from_flash, op, sizeof(from_flash)) ? ET_COPIED : ET_DRAWN;
}

void look_note_span(int x, int y, int count)
{
	uint8_t *row = &tiles[(ptrdiff_t)(y / ET_TILE) * ET_TILE_COLUMNS];

	for (int column = x / ET_TILE; column <= (x + count - 1) / ET_TILE; column++)
		row[column] = source;
}

void look_note_all(void)
{
	memset(tiles, ET_DRAWN, sizeof(tiles));
}

void et_look(void)
{
	struct et_look_tile tile;

	et_catch_up();
	sim_write(&(struct et_look){ et_model.state.backlight }, sizeof(struct et_look));

	for (size_t i = 0; i < ET_TILES; i++) {
		size_t left = i % ET_TILE_COLUMNS * ET_TILE, top = i / ET_TILE_COLUMNS * ET_TILE;

		if (tiles[i] == ET_UNTOUCHED)
			continue;
		tile.index = i;
		tile.source = tiles[i];
		for (size_t y = 0; y < ET_TILE; y++)
			memcpy(tile.pixels[y], &et_model.screen[(top + y) * WIDTH + left],
			       sizeof(tile.pixels[y]));
		sim_write(&tile, sizeof(tile));
		tiles[i] = ET_UNTOUCHED;
	}
}
