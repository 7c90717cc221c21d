// SPDX-License-Identifier: GPL-2.0-only
#include <err.h>
#include <stdlib.h>
#include <string.h>

#include "screens.h"
#include "server.h"

static struct screen {
	struct screen_heading heading;
	uint64_t version;
	size_t count;
	struct {
		uint64_t version;
		struct screen_tile tile;
	} *tiles;
} screens[LIVE_SCREENS];

/* Counts the changes to all screens. */
static uint64_t version;

static size_t tiles_for(size_t pixels)
{
	return (pixels + SCREEN_TILE - 1) / SCREEN_TILE;
}

static uint64_t note_change(struct screen *screen)
{
	screen->version = ++version;
	store_changed();
	return version;
}

void screen_resize(enum live_screen which, unsigned int width, unsigned int height)
{
	struct screen *screen = &screens[which];

	if (screen->heading.width == width && screen->heading.height == height)
		return;
	free(screen->tiles);
	screen->heading = (struct screen_heading){ width, height, 1000 };
	screen->count = tiles_for(width) * tiles_for(height);
	screen->tiles = calloc(screen->count, sizeof(*screen->tiles));
	if (!screen->tiles)
		err(1, "cannot keep a picture");
	note_change(screen);
}

void screen_set_light(enum live_screen which, unsigned int light)
{
	if (screens[which].heading.light == light)
		return;
	screens[which].heading.light = light;
	note_change(&screens[which]);
}

/* A tile with a source is news even if it looks the same, for the page to mark it. */
void screen_put_tile(enum live_screen which, const struct screen_tile *tile)
{
	struct screen *screen = &screens[which];

	if (tile->index >= screen->count ||
	    (!tile->source && !memcmp(&screen->tiles[tile->index].tile, tile, sizeof(*tile))))
		return;
	screen->tiles[tile->index].tile = *tile;
	screen->tiles[tile->index].version = note_change(screen);
}

void screen_put_picture(enum live_screen which, unsigned int width, unsigned int height,
			void (*get)(const void *picture, size_t x, size_t y, uint8_t rgba[4]),
			const void *picture)
{
	if (!width || !height || width > SCREEN_SIDE_MAX || height > SCREEN_SIDE_MAX)
		return;
	screen_resize(which, width, height);

	for (size_t i = 0; i < screens[which].count; i++) {
		size_t left = i % tiles_for(width) * SCREEN_TILE;
		size_t top = i / tiles_for(width) * SCREEN_TILE;
		struct screen_tile tile = { .index = i };

		for (size_t y = 0; y < SCREEN_TILE && top + y < height; y++)
			for (size_t x = 0; x < SCREEN_TILE && left + x < width; x++)
				get(picture, left + x, top + y, tile.rgba[y][x]);
		screen_put_tile(which, &tile);
	}
}

void screens_write_news(FILE *to, uint64_t *cursor)
{
	for (int which = 0; which < LIVE_SCREENS; which++) {
		const struct screen *screen = &screens[which];
		size_t size = sizeof(screen->heading);

		if (screen->version <= *cursor)
			continue;
		for (size_t i = 0; i < screen->count; i++)
			if (screen->tiles[i].version > *cursor)
				size += sizeof(struct screen_tile);

		store_write_header(to, LIVE_TILES, which, size);
		fwrite(&screen->heading, sizeof(screen->heading), 1, to);
		for (size_t i = 0; i < screen->count; i++)
			if (screen->tiles[i].version > *cursor)
				fwrite(&screen->tiles[i].tile, sizeof(struct screen_tile), 1, to);
	}
	*cursor = version;
}
