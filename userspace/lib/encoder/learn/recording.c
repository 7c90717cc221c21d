// SPDX-License-Identifier: LGPL-2.1-or-later
/* The frames that the learner has been given */

#include <stdlib.h>

#include "learn.h"

#define FIRST_SLOTS	16384

const struct area whole_screen = { 0, 0, HMI_ET_WIDTH, HMI_ET_HEIGHT };

/* A pixel that is unlike those to its left and above needs a shape of its own. */
static u32 tile_cost(const u16 *pixels)
{
	u32 cost = 0;

	for (int y = 1; y < ET_TILE; y++) {
		for (int at = y * ET_TILE + 1; at < (y + 1) * ET_TILE; at++) {
			bool left = pixels[at] != pixels[at - 1];
			bool up = pixels[at] != pixels[at - ET_TILE];

			cost += left && up ? 6 : 0;
		}
	}

	return cost + 1;
}

/* The slot that holds a tile with these pixels, or the free one where it belongs */
static u32 *find_slot(const struct recording *recording, const u16 *pixels)
{
	u32 hash = 0, *slot;

	for (int i = 0; i < TILE_PIXELS; i++)
		hash = hash * 65599 + pixels[i];
	hash *= 0x9e3779b1;

	for (hash ^= hash >> 15;; hash++) {
		slot = &recording->slots[hash & (recording->n_slots - 1)];
		if (!*slot || !memcmp(recording->tiles[*slot - 1].pixels, pixels,
				      TILE_PIXELS * sizeof(*pixels)))
			return slot;
	}
}

/* Make room for a frame whose tiles are all new. */
static int make_room(struct recording *recording)
{
	u32 n_slots = max(2 * recording->n_slots, (u32)FIRST_SLOTS), *slots;
	struct frame **frames;
	struct tile *tiles;

	frames = reallocarray(recording->frames, recording->n_frames + 1, sizeof(struct frame *));
	if (!frames)
		return -ENOMEM;
	recording->frames = frames;
	if (recording->n_tiles + ET_PICTURE_SQUARES <= recording->n_slots / 2)
		return 0;

	tiles = reallocarray(recording->tiles, n_slots / 2, sizeof(*tiles));
	if (!tiles)
		return -ENOMEM;
	recording->tiles = tiles;
	slots = calloc(n_slots, sizeof(*slots));
	if (!slots)
		return -ENOMEM;

	free(recording->slots);
	recording->slots = slots;
	recording->n_slots = n_slots;
	for (u32 i = 0; i < recording->n_tiles; i++)
		*find_slot(recording, tiles[i].pixels) = i + 1;
	return 0;
}

/* A frame that equals the one before it is left out, since nothing is sent for it. */
int recording_add(struct recording *recording, const u16 *pixels)
{
	struct frame *frame = make_room(recording) ? NULL : malloc(sizeof(*frame));

	if (!frame)
		return -ENOMEM;

	for (size_t square = 0; square < ET_PICTURE_SQUARES; square++) {
		struct tile *tile = &recording->tiles[recording->n_tiles];
		size_t x = square % ET_PICTURE_COLUMNS * ET_TILE;
		size_t y = square / ET_PICTURE_COLUMNS * ET_TILE;
		u32 *slot;

		for (size_t row = 0; row < ET_TILE; row++)
			memcpy(tile->pixels + row * ET_TILE, pixels + (y + row) * HMI_ET_WIDTH + x,
			       ET_TILE * sizeof(*pixels));
		slot = find_slot(recording, tile->pixels);
		if (!*slot) {
			tile->cost = tile_cost(tile->pixels);
			*slot = ++recording->n_tiles;
		}
		frame->tiles[square] = *slot - 1;
	}

	if (recording->n_frames &&
	    !memcmp(frame, recording->frames[recording->n_frames - 1], sizeof(*frame)))
		free(frame);
	else
		recording->frames[recording->n_frames++] = frame;
	return 0;
}

void recording_clear(struct recording *recording)
{
	while (recording->n_frames)
		free(recording->frames[--recording->n_frames]);
	free(recording->frames);
	free(recording->tiles);
	free(recording->slots);
}

/* Write the squares of @frame that touch @area to their places in a whole screen of @pixels. */
void recording_read(const struct recording *recording, const struct frame *frame,
		    const struct area *area, u16 *pixels)
{
	size_t right = area->x + area->width, bottom = area->y + area->height;

	for (size_t y = area->y - area->y % ET_TILE; y < bottom; y += ET_TILE) {
		for (size_t x = area->x - area->x % ET_TILE; x < right; x += ET_TILE) {
			u32 index = frame->tiles[y / ET_TILE * ET_PICTURE_COLUMNS + x / ET_TILE];
			const u16 *tile = recording->tiles[index].pixels;

			for (size_t row = 0; row < ET_TILE; row++)
				memcpy(pixels + (y + row) * HMI_ET_WIDTH + x, tile + row * ET_TILE,
				       ET_TILE * sizeof(*pixels));
		}
	}
}
