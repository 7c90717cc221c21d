// SPDX-License-Identifier: GPL-2.0-only OR MIT
/*
 * The escape language of the kernel's charlcd, which cannot be used itself: it
 * has one instance and a private header. Two things are added, both of which
 * mean nothing there. ESC ESC prints character 0x1b, and an ESC later in a
 * sequence starts a new one.
 */

#include "escape.h"

static void put(struct mccmdb_screen *screen, unsigned int x, u8 code)
{
	if (screen->y < screen->geometry.rows)
		screen->cells[mccmdb_cell_index(&screen->geometry, x, screen->y)] = code;
}

static void print(struct mccmdb_screen *screen, u8 code)
{
	if (screen->x < screen->geometry.columns)
		put(screen, screen->x++, code);
}

static void erase_to_end(struct mccmdb_screen *screen)
{
	unsigned int x;

	for (x = screen->x; x < screen->geometry.columns; x++)
		put(screen, x, ' ');
}

static void plain_byte(struct mccmdb_screen *screen, u8 byte)
{
	switch (byte) {
	case '\b':
		if (screen->x)
			screen->x--;
		put(screen, screen->x, ' ');
		break;
	case '\f':
		mccmdb_screen_clear(screen);
		break;
	case '\n':
		erase_to_end(screen);
		screen->x = 0;
		screen->y = (screen->y + 1) % screen->geometry.rows;
		break;
	case '\r':
		screen->x = 0;
		break;
	case '\t':
		print(screen, ' ');
		break;
	default:
		print(screen, byte);
	}
}

/* @arg is any run of "x12" and "y3" up to a ';'. Anything else moves nothing. */
static void go_to(struct mccmdb_screen *screen, const u8 *arg)
{
	unsigned int x = screen->x, y = screen->y;

	while (*arg != ';') {
		unsigned int value = 0;
		u8 axis = *arg++;

		if ((axis != 'x' && axis != 'y') || *arg < '0' || *arg > '9')
			return;
		while (*arg >= '0' && *arg <= '9')
			value = min(value * 10 + *arg++ - '0', 255U);

		if (axis == 'x')
			x = value;
		else
			y = value;
	}

	screen->x = x < screen->geometry.columns ? x : screen->geometry.columns;
	screen->y = y;
}

static int hex_digit(u8 byte)
{
	if (byte >= '0' && byte <= '9')
		return byte - '0';
	byte |= 0x20;
	return byte >= 'a' && byte <= 'f' ? byte - 'a' + 10 : -1;
}

/* @arg is a glyph's number and up to eight rows in hexadecimal, up to a ';'. */
static void define_glyph(struct mccmdb_screen *screen, const u8 *arg)
{
	unsigned int glyph = *arg - '0';
	unsigned int row = 0;
	int high = -1;

	if (glyph >= MCCMDB_GLYPHS)
		return;

	for (arg++; *arg != ';' && row < MCCMDB_GLYPH_ROWS; arg++) {
		int digit = hex_digit(*arg);

		if (digit < 0)
			continue;
		if (high < 0) {
			high = digit;
			continue;
		}
		screen->glyphs[glyph * MCCMDB_GLYPH_ROWS + row++] = (high << 4 | digit) & 0x1f;
		high = -1;
	}
}

/* A capital letter turns a mode on, and a small one turns it off. */
static void set_mode(u8 *modes, u8 mode, u8 letter)
{
	if (letter < 'a')
		*modes |= mode;
	else
		*modes &= ~mode;
}

static void ask_light(unsigned int *asks, unsigned int light)
{
	*asks = (*asks & ~(MCCMDB_ASK_LIGHT_ON | MCCMDB_ASK_LIGHT_OFF)) | light;
}

/* Runs what follows "ESC [ L". Returns false if it is incomplete or unknown. */
static bool lcd_sequence(struct mccmdb_screen *screen, const u8 *code, size_t len,
			 unsigned int *asks)
{
	switch (*code) {
	case 'D':
	case 'd':
		set_mode(&screen->control, HD44780_DISPLAY_ON, *code);
		return true;
	case 'C':
	case 'c':
		set_mode(&screen->control, HD44780_CURSOR_ON, *code);
		return true;
	case 'B':
	case 'b':
		set_mode(&screen->control, HD44780_BLINK_ON, *code);
		return true;
	case 'F':
	case 'f':
		set_mode(&screen->function, HD44780_LARGE_FONT, *code);
		return true;
	case 'N':
	case 'n':
		set_mode(&screen->function, HD44780_TWO_LINES, *code);
		return true;
	case '+':
		ask_light(asks, MCCMDB_ASK_LIGHT_ON);
		return true;
	case '-':
		ask_light(asks, MCCMDB_ASK_LIGHT_OFF);
		return true;
	case '*':
		*asks |= MCCMDB_ASK_FLASH;
		return true;
	case 'l':
		if (screen->x)
			screen->x--;
		return true;
	case 'r':
		if (screen->x < screen->geometry.columns)
			screen->x++;
		return true;
	case 'L':
		screen->shift = mccmdb_screen_shifted(screen, screen->shift, 1);
		return true;
	case 'R':
		screen->shift = mccmdb_screen_shifted(screen, screen->shift, -1);
		return true;
	case 'k':
		erase_to_end(screen);
		return true;
	case 'I':
		mccmdb_screen_resize(screen, screen->geometry);
		screen->control = HD44780_DISPLAY_ON | HD44780_CURSOR_ON | HD44780_BLINK_ON;
		ask_light(asks, MCCMDB_ASK_LIGHT_OFF);
		*asks |= MCCMDB_ASK_INIT;
		return true;
	case 'G':
		if (code[len - 1] != ';')
			return false;
		define_glyph(screen, code + 1);
		return true;
	case 'x':
	case 'y':
		if (code[len - 1] != ';')
			return false;
		go_to(screen, code);
		return true;
	default:
		return false;
	}
}

static bool run_sequence(struct mccmdb_screen *screen, const u8 *sequence, size_t len,
			 unsigned int *asks)
{
	if (len == 2 && !memcmp(sequence, "[H", 2)) {
		screen->x = 0;
		screen->y = 0;
		return true;
	}
	if (len == 3 && !memcmp(sequence, "[2J", 3)) {
		mccmdb_screen_clear(screen);
		return true;
	}

	return len > 2 && !memcmp(sequence, "[L", 2) &&
	       lcd_sequence(screen, sequence + 2, len - 2, asks);
}

/**
 * mccmdb_parse() - apply a piece of text to a screen
 * @parser: carries an unfinished sequence to the next call
 * @screen: the screen
 * @text: any bytes
 * @len: how many
 * @asks: gathers MCCMDB_ASK_* flags
 */
void mccmdb_parse(struct mccmdb_parser *parser, struct mccmdb_screen *screen,
		  const u8 *text, size_t len, unsigned int *asks)
{
	size_t i;

	for (i = 0; i < len; i++) {
		u8 byte = text[i];

		if (byte == MCCMDB_ESC && (!parser->active || parser->len)) {
			parser->active = true;
			parser->len = 0;
		} else if (!parser->active || byte == '\n' || byte == MCCMDB_ESC) {
			parser->active = false;
			plain_byte(screen, byte);
		} else {
			parser->sequence[parser->len++] = byte;
			if (run_sequence(screen, parser->sequence, parser->len, asks) ||
			    parser->len == MCCMDB_SEQUENCE_MAX)
				parser->active = false;
		}
	}
}
