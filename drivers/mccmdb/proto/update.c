// SPDX-License-Identifier: GPL-2.0-only OR MIT
/*
 * Turns a change of state into commands.
 *
 * The controller's own display shift is not used: its lines wrap after 40
 * cells on an HD44780 but not on every compatible. Shifted text is sent as
 * changed cells instead.
 */

#include "update.h"

struct update {
	struct mccmdb_shadow *shadow;
	const struct mccmdb_state *want;
	u8 *end;
};

static void command(struct update *update, u8 code)
{
	*update->end++ = MCCMDB_ESC;
	*update->end++ = code;
}

static void command_with(struct update *update, u8 code, u8 arg)
{
	command(update, code);
	*update->end++ = arg;
}

static void instruction(struct update *update, u8 code)
{
	command_with(update, MCCMDB_INSTRUCTION, code);
}

static void seek(struct update *update, u8 address)
{
	if (update->shadow->address != address)
		instruction(update, address);
	update->shadow->address = address;
}

static void store(struct update *update, u8 address, u8 value)
{
	seek(update, address);
	if (value == MCCMDB_ESC)
		*update->end++ = MCCMDB_ESC;
	*update->end++ = value;

	/* After the last glyph row, the counter does not move on to the first cell. */
	update->shadow->address = address + 1 == HD44780_DDRAM_ADDRESS ? 0 : address + 1;
}

static u8 cell_address(const struct mccmdb_screen *screen, unsigned int index)
{
	if (index >= MCCMDB_LINE_CELLS && (screen->function & HD44780_TWO_LINES))
		index += HD44780_SECOND_LINE - MCCMDB_LINE_CELLS;
	return HD44780_DDRAM_ADDRESS | index;
}

static void update_backlight(struct update *update)
{
	command(update, update->want->backlight ? MCCMDB_BACKLIGHT_ON : MCCMDB_BACKLIGHT_OFF);
}

static void update_board(struct update *update, bool all)
{
	const struct mccmdb_state *sent = &update->shadow->sent, *want = update->want;

	/*
	 * The board may be in the middle of someone else's command. Wherever
	 * it is, any command of two bytes leaves it between commands.
	 */
	if (all)
		update_backlight(update);
	if (all || want->backlight != sent->backlight)
		update_backlight(update);

	/* The level goes first, so that a new output never shows an old one. */
	if (all || want->io_levels != sent->io_levels)
		command_with(update, MCCMDB_IO_WRITE, want->io_levels);
	if (all || want->io_inputs != sent->io_inputs)
		command_with(update, MCCMDB_IO_DIRECTION, want->io_inputs);

	if (want->contrast != MCCMDB_CONTRAST_UNSET && (all || want->contrast != sent->contrast)) {
		command_with(update, MCCMDB_CONTRAST, want->contrast >> 8);
		*update->end++ = want->contrast & 0xff;
	}
}

static void start_controller(struct update *update, bool clear)
{
	int i;

	/* Three times reaches 8-bit mode from either half of a 4-bit transfer. */
	for (i = 0; i < 3; i++)
		instruction(update, HD44780_FUNCTION_8BIT | update->want->screen.function);
	instruction(update, HD44780_ENTRY_FORWARD);

	/* Either undoes a display shift. Not every controller's clear moves the counter. */
	instruction(update, clear ? HD44780_CLEAR : HD44780_HOME);
	update->shadow->address = 0;
	if (clear)
		memset(update->shadow->cells, ' ', MCCMDB_CELLS);
}

static void update_glyphs(struct update *update, bool all)
{
	const u8 *sent = update->shadow->sent.screen.glyphs, *want = update->want->screen.glyphs;
	unsigned int i;

	for (i = 0; i < MCCMDB_GLYPHS * MCCMDB_GLYPH_ROWS; i++)
		if (all || want[i] != sent[i])
			store(update, HD44780_CGRAM_ADDRESS | i, want[i]);
}

static void update_row(struct update *update, unsigned int y, bool all)
{
	const struct mccmdb_screen *screen = &update->want->screen;
	unsigned int x;

	for (x = 0; x < screen->geometry.columns; x++) {
		unsigned int index = mccmdb_cell_index(&screen->geometry, x, y);
		u8 code = screen->cells[mccmdb_screen_shifted(screen, index, screen->shift)];

		if (all || code != update->shadow->cells[index])
			store(update, cell_address(screen, index), code);
		update->shadow->cells[index] = code;
	}
}

static void update_cursor(struct update *update, bool all)
{
	const struct mccmdb_screen *screen = &update->want->screen;
	const struct mccmdb_geometry *geometry = &screen->geometry;

	if (screen->control & (HD44780_CURSOR_ON | HD44780_BLINK_ON)) {
		unsigned int x = screen->x < geometry->columns ? screen->x : geometry->columns - 1;
		unsigned int index = mccmdb_cell_index(geometry, x, screen->y % geometry->rows);

		index = mccmdb_screen_shifted(screen, index, -screen->shift);
		seek(update, cell_address(screen, index));
	}

	if (all || screen->control != update->shadow->sent.screen.control)
		instruction(update, HD44780_CONTROL | screen->control);
}

void mccmdb_state_init(struct mccmdb_state *state, struct mccmdb_geometry geometry)
{
	mccmdb_screen_init(&state->screen, geometry);
	state->backlight = true;
	state->contrast = MCCMDB_CONTRAST_UNSET;
	state->io_inputs = MCCMDB_IO_MASK;
	state->io_levels = 0;
}

/**
 * mccmdb_update() - work out the commands that bring a board up to date
 * @shadow: what the board has; changed as if @stream had arrived
 * @want: what it should have
 * @scope: how far @shadow can be trusted
 * @stream: receives the commands
 *
 * Return: the length of @stream, which is 0 if nothing has changed.
 */
size_t mccmdb_update(struct mccmdb_shadow *shadow, const struct mccmdb_state *want,
		     enum mccmdb_scope scope, u8 stream[MCCMDB_UPDATE_MAX])
{
	struct update update = { .shadow = shadow, .want = want, .end = stream };
	unsigned int row;

	/* The number of lines decides how the display's memory is laid out. */
	if (scope != MCCMDB_RESTART && want->screen.function != shadow->sent.screen.function)
		scope = MCCMDB_RESTART;

	update_board(&update, scope != MCCMDB_CHANGES);
	if (scope != MCCMDB_CHANGES)
		start_controller(&update, scope == MCCMDB_RESTART);
	update_glyphs(&update, scope != MCCMDB_CHANGES);

	/* Even rows first: the third row follows the first in memory. */
	for (row = 0; row < want->screen.geometry.rows; row += 2)
		update_row(&update, row, scope == MCCMDB_REFRESH);
	for (row = 1; row < want->screen.geometry.rows; row += 2)
		update_row(&update, row, scope == MCCMDB_REFRESH);

	update_cursor(&update, scope != MCCMDB_CHANGES);
	shadow->sent = *want;

	return update.end - stream;
}
