// SPDX-License-Identifier: GPL-2.0-only OR MIT
/*
 * The escape language of the kernel's charlcd, which cannot be used itself: it
 * has one instance and a private header. Documentation/lcd.md lists where this
 * differs, mostly so that output meant for a terminal does no harm.
 */

#include "escape.h"

#define BELL	0x07

/* How far the bytes of a sequence go towards one of charlcd's. */
enum match { UNFINISHED, FINISHED, UNKNOWN };

static void put(struct mccmdb_screen *screen, unsigned int x, u8 code)
{
	if (screen->y < screen->geometry.rows)
		screen->cells[mccmdb_cell_index(&screen->geometry, x, screen->y)] = code;
}

static void print(struct mccmdb_screen *screen, u8 code)
{
	if (screen->x < screen->geometry.columns)
		put(screen, screen->x++, code);
	screen->text_end = screen->x;
}

static void move_to(struct mccmdb_screen *screen, unsigned int x, unsigned int y)
{
	screen->x = x < screen->geometry.columns ? x : screen->geometry.columns;
	screen->y = y;
	screen->text_end = 0;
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
		screen->text_end = screen->x;
		break;
	case '\f':
		mccmdb_screen_clear(screen);
		break;
	case '\n':
		/* CR LF must not blank the text that it ends. */
		screen->x = max(screen->x, screen->text_end);
		erase_to_end(screen);
		move_to(screen, 0, (screen->y + 1) % screen->geometry.rows);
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

	move_to(screen, x, y);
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

/*
 * ESC [ L I turns the cursor and blink on, as it does in charlcd. A program that
 * then goes home, without having chosen a cursor, paints whole screens and has
 * no use for one. LCDproc does that, and has no way to turn them off.
 */
static void go_home(struct mccmdb_screen *screen)
{
	move_to(screen, 0, 0);
	if (screen->cursor_from_init)
		screen->control &= ~(HD44780_CURSOR_ON | HD44780_BLINK_ON);
	screen->cursor_from_init = false;
}

/* Runs the sequences of one letter after "ESC [ L". Returns false for any other. */
static bool run_letter(struct mccmdb_screen *screen, u8 letter, unsigned int *asks)
{
	switch (letter) {
	case 'D':
	case 'd':
		set_mode(&screen->control, HD44780_DISPLAY_ON, letter);
		return true;
	case 'C':
	case 'c':
		set_mode(&screen->control, HD44780_CURSOR_ON, letter);
		screen->cursor_from_init = false;
		return true;
	case 'B':
	case 'b':
		set_mode(&screen->control, HD44780_BLINK_ON, letter);
		screen->cursor_from_init = false;
		return true;
	case 'F':
	case 'f':
		set_mode(&screen->function, HD44780_LARGE_FONT, letter);
		return true;
	case 'N':
	case 'n':
		set_mode(&screen->function, HD44780_TWO_LINES, letter);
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
		move_to(screen, screen->x ? screen->x - 1 : 0, screen->y);
		return true;
	case 'r':
		move_to(screen, screen->x + 1, screen->y);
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
		screen->cursor_from_init = true;
		ask_light(asks, MCCMDB_ASK_LIGHT_OFF);
		*asks |= MCCMDB_ASK_INIT;
		return true;
	default:
		return false;
	}
}

/* Looks at what follows "ESC [ L", of which the last byte is new. */
static enum match run_lcd_sequence(const struct mccmdb_parser *parser,
				   struct mccmdb_screen *screen, unsigned int *asks)
{
	const u8 *code = parser->sequence + 2;
	u8 last = parser->sequence[parser->len - 1];

	if (*code == 'x' || *code == 'y') {
		if (last == ';') {
			go_to(screen, code);
			return FINISHED;
		}
		return last == 'x' || last == 'y' || (last >= '0' && last <= '9') ?
		       UNFINISHED : UNKNOWN;
	}

	if (*code == 'G') {
		if (last == ';') {
			define_glyph(screen, code + 1);
			return FINISHED;
		}
		/* charlcd passes over other bytes, but those of a new writer are its text. */
		return parser->inherited && parser->len > 3 && hex_digit(last) < 0 ?
		       UNKNOWN : UNFINISHED;
	}

	return run_letter(screen, *code, asks) ? FINISHED : UNKNOWN;
}

/* Runs the sequence if its last byte has finished it. */
static enum match run_sequence(const struct mccmdb_parser *parser, struct mccmdb_screen *screen,
			       unsigned int *asks)
{
	const u8 *sequence = parser->sequence;

	if (sequence[0] != '[')
		return UNKNOWN;
	if (parser->len == 1)
		return UNFINISHED;

	switch (sequence[1]) {
	case 'H':
		go_home(screen);
		return FINISHED;
	case '2':
		if (parser->len == 2)
			return UNFINISHED;
		if (sequence[2] != 'J')
			return UNKNOWN;
		mccmdb_screen_clear(screen);
		return FINISHED;
	case 'L':
		return parser->len == 2 ? UNFINISHED : run_lcd_sequence(parser, screen, asks);
	default:
		return UNKNOWN;
	}
}

/* Takes one printable byte of an unknown sequence, whose end is where ECMA-48 puts it. */
static void skip(struct mccmdb_parser *parser, u8 byte)
{
	if ((parser->mode == MCCMDB_SKIP_ESCAPE && byte >= '0') ||
	    (parser->mode == MCCMDB_SKIP_CONTROL && byte >= '@'))
		parser->mode = MCCMDB_IN_TEXT;
}

static void start_skipping(struct mccmdb_parser *parser)
{
	if (parser->sequence[0] == '[')
		parser->mode = MCCMDB_SKIP_CONTROL;
	else if (parser->sequence[0] == ']')
		parser->mode = MCCMDB_SKIP_STRING;
	else
		parser->mode = MCCMDB_SKIP_ESCAPE;

	skip(parser, parser->sequence[parser->len - 1]);
}

/* Gives a sequence up. If another writer began it, this one's bytes were text after all. */
static void abandon(struct mccmdb_parser *parser, struct mccmdb_screen *screen)
{
	unsigned int i;

	if (parser->mode == MCCMDB_IN_SEQUENCE && parser->inherited)
		for (i = parser->own; i < parser->len; i++)
			print(screen, parser->sequence[i]);
	parser->mode = MCCMDB_IN_TEXT;
}

static void extend(struct mccmdb_parser *parser, struct mccmdb_screen *screen, u8 byte,
		   unsigned int *asks)
{
	enum match match;

	parser->sequence[parser->len++] = byte;
	match = run_sequence(parser, screen, asks);

	if (match == FINISHED)
		parser->mode = MCCMDB_IN_TEXT;
	else if (match == UNKNOWN && !parser->inherited)
		start_skipping(parser);
	else if (match == UNKNOWN || parser->len == MCCMDB_SEQUENCE_MAX)
		abandon(parser, screen);
}

/* Returns false if @byte cannot be part of the sequence under way. */
static bool sequence_byte(struct mccmdb_parser *parser, struct mccmdb_screen *screen, u8 byte,
			  unsigned int *asks)
{
	bool printable = byte >= ' ' && byte <= '~';

	switch (parser->mode) {
	case MCCMDB_IN_SEQUENCE:
		if (byte == MCCMDB_ESC && !parser->len && !parser->inherited) {
			parser->mode = MCCMDB_IN_TEXT;
			print(screen, byte);
			return true;
		}
		if (printable)
			extend(parser, screen, byte, asks);
		return printable;
	case MCCMDB_SKIP_STRING:
		if (byte == BELL)
			parser->mode = MCCMDB_IN_TEXT;
		return byte == BELL || byte >= ' ';
	case MCCMDB_SKIP_ESCAPE:
	case MCCMDB_SKIP_CONTROL:
		if (printable)
			skip(parser, byte);
		return printable;
	default:
		return false;
	}
}

/**
 * mccmdb_parser_hand_over() - let another writer finish a sequence
 * @to: that writer's parser; unchanged if there is nothing to finish
 * @from: the parser of the writer that began it, which goes back to text
 *
 * Only one of charlcd's sequences is handed over, and it takes the new writer's
 * bytes only if they finish it. Otherwise they are shown.
 */
void mccmdb_parser_hand_over(struct mccmdb_parser *to, struct mccmdb_parser *from)
{
	if (from->mode == MCCMDB_IN_SEQUENCE) {
		*to = *from;
		to->inherited = true;
		to->own = to->len;
	}
	from->mode = MCCMDB_IN_TEXT;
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
		if (sequence_byte(parser, screen, text[i], asks))
			continue;

		abandon(parser, screen);
		if (text[i] == MCCMDB_ESC)
			*parser = (struct mccmdb_parser){ .mode = MCCMDB_IN_SEQUENCE };
		else
			plain_byte(screen, text[i]);
	}
}
