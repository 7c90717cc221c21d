/* SPDX-License-Identifier: GPL-2.0-only OR MIT */
/* The commands that take a board from the state it has to the state it should have. */
#ifndef MCCMDB_UPDATE_H
#define MCCMDB_UPDATE_H

#include "screen.h"

/*
 * No cell or glyph row costs more than an address and a doubled byte, and the
 * settings fit in 64 bytes.
 */
#define MCCMDB_UPDATE_MAX	(64 + 5 * (MCCMDB_CELLS + MCCMDB_GLYPHS * MCCMDB_GLYPH_ROWS))

#define MCCMDB_CONTRAST_UNSET	(-1)

/**
 * struct mccmdb_state - everything that a board forgets without power
 * @screen: the display
 * @backlight: the backlight is on
 * @contrast: the contrast voltage; MCCMDB_CONTRAST_UNSET keeps the board's own
 * @io_inputs: which IO lines are inputs
 * @io_levels: the levels of the others
 */
struct mccmdb_state {
	struct mccmdb_screen screen;
	bool backlight;
	s16 contrast;
	u8 io_inputs;
	u8 io_levels;
};

/**
 * enum mccmdb_scope - how little is known about the board
 * @MCCMDB_CHANGES: it has what was sent before
 * @MCCMDB_REFRESH: it probably has; send everything, but do not flicker
 * @MCCMDB_RESTART: nothing is known; clear the display and send everything
 */
enum mccmdb_scope {
	MCCMDB_CHANGES,
	MCCMDB_REFRESH,
	MCCMDB_RESTART,
};

/**
 * struct mccmdb_shadow - what has been sent; MCCMDB_RESTART fills it in
 * @sent: the last state
 * @cells: the display's memory, with the shift applied
 * @address: the instruction that would leave the address counter where it is,
 *	or 0 if that is not known
 */
struct mccmdb_shadow {
	struct mccmdb_state sent;
	u8 cells[MCCMDB_CELLS];
	u8 address;
};

void mccmdb_state_init(struct mccmdb_state *state, struct mccmdb_geometry geometry);
size_t mccmdb_update(struct mccmdb_shadow *shadow, const struct mccmdb_state *want,
		     enum mccmdb_scope scope, u8 stream[MCCMDB_UPDATE_MAX]);

#endif
