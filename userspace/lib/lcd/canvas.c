// SPDX-License-Identifier: LGPL-2.1-or-later
/* Lays text out in cells, and shares out the custom glyphs. */
#include <errno.h>
#include <stdarg.h>
#include <stdio.h>
#include <string.h>

#include "canvas.h"
#include "charset.h"

/* Codes 8 to 15 show the same glyphs as 0 to 7. */
#define GLYPH_CODES	16
#define DOT_COLUMNS	5

__attribute__((__format__(printf, 2, 3)))
static void emit(struct lcd_canvas *canvas, const char *format, ...)
{
	va_list args;

	va_start(args, format);
	canvas->size += vsnprintf(canvas->bytes + canvas->size,
				  sizeof(canvas->bytes) - canvas->size, format, args);
	va_end(args);
}

static void go_to(struct lcd_canvas *canvas, unsigned int column, unsigned int row)
{
	emit(canvas, "\033[Lx%uy%u;", column, row);
}

static bool is_shown(const struct hmi_lcd_screen *screen, int glyph)
{
	for (int i = 0; i < screen->columns * screen->rows; i++)
		if (screen->cells[i] < GLYPH_CODES && screen->cells[i] % HMI_LCD_GLYPHS == glyph)
			return true;
	return false;
}

/*
 * Returns a glyph with these rows, or -1. One that someone else has defined
 * and may mean to show later is taken last, and those are usually the low ones.
 */
static int find_glyph(struct lcd_canvas *canvas, const uint8_t *rows)
{
	struct hmi_lcd_screen *screen = &canvas->screen;
	bool foreign = true;
	int spare = -1;

	for (int i = HMI_LCD_GLYPHS - 1; i >= 0; i--) {
		bool unknown;

		if (!memcmp(screen->glyphs[i], rows, HMI_LCD_GLYPH_ROWS))
			return i;
		if (is_shown(screen, i))
			continue;
		unknown = lcd_character_of_glyph(screen->glyphs[i]) == LCD_UNKNOWN;
		if (spare < 0 || (foreign && !unknown)) {
			spare = i;
			foreign = unknown;
		}
	}
	if (spare < 0)
		return -1;

	memcpy(screen->glyphs[spare], rows, HMI_LCD_GLYPH_ROWS);
	emit(canvas, "\033[LG%d", spare);
	for (int row = 0; row < HMI_LCD_GLYPH_ROWS; row++)
		emit(canvas, "%02x", rows[row]);
	emit(canvas, ";");
	return spare;
}

static uint8_t code_for(struct lcd_canvas *canvas, int32_t character, bool *inexact)
{
	struct lcd_shape shape = lcd_shape_of(character, canvas->rom);
	int glyph;

	if (shape.code)
		return shape.code;
	glyph = shape.rows ? find_glyph(canvas, shape.rows) : -1;
	if (glyph >= 0)
		return glyph;

	*inexact = true;
	return shape.likeness;
}

/* Fills blank cells from *@text, and moves that past the end of its line if @lines. */
static int fill(struct lcd_canvas *canvas, uint8_t *cells, unsigned int width, const char **text,
		bool lines)
{
	bool inexact = false, cut = false;

	for (unsigned int used = 0;;) {
		int32_t character = lcd_next_character(text, &inexact);

		if (character < 0)
			return character;
		if (!character || (lines && character == '\n'))
			break;
		if (lines && character == '\r' && **text == '\n')
			continue;

		if (used < width) {
			cells[used] = code_for(canvas, character, &inexact);
			canvas->bytes[canvas->size++] = (char)cells[used++];
		} else if (character != ' ') {
			cut = true;
		}
	}
	return (cut ? HMI_LCD_CUT : 0) | (inexact ? HMI_LCD_REPLACED : 0);
}

int lcd_canvas_show(struct lcd_canvas *canvas, const char *text)
{
	struct hmi_lcd_screen *screen = &canvas->screen;
	int flags = 0;

	/* This does not flicker: the driver sends only the cells that end up different. */
	memset(screen->cells, ' ', sizeof(screen->cells));
	emit(canvas, "\f");

	for (size_t row = 0; *text; row++) {
		bool fits = row < screen->rows;
		int ret;

		if (fits)
			go_to(canvas, 0, row);
		ret = fill(canvas, fits ? screen->cells + row * screen->columns : NULL,
			   fits ? screen->columns : 0, &text, true);
		if (ret < 0)
			return ret;
		flags |= ret;
	}
	go_to(canvas, 0, 0);
	return flags;
}

/* Returns the width, with 0 resolved, or -ERANGE. */
static int check_part(const struct hmi_lcd_screen *screen, unsigned int column, unsigned int row,
		      unsigned int width)
{
	if (column >= screen->columns || row >= screen->rows || width > screen->columns - column)
		return -ERANGE;
	return (int)(width ?: screen->columns - column);
}

int lcd_canvas_print(struct lcd_canvas *canvas, unsigned int column, unsigned int row,
		     unsigned int width, const char *text)
{
	struct hmi_lcd_screen *screen = &canvas->screen;
	int ret = check_part(screen, column, row, width);
	uint8_t *cells;

	if (ret < 0)
		return ret;
	width = ret;
	cells = screen->cells + (size_t)row * screen->columns + column;

	memset(cells, ' ', width);
	go_to(canvas, column, row);
	emit(canvas, "%*s", (int)width, "");
	go_to(canvas, column, row);
	ret = fill(canvas, cells, width, &text, false);
	go_to(canvas, screen->x, screen->y);
	return ret;
}

int lcd_canvas_bar(struct lcd_canvas *canvas, unsigned int column, unsigned int row,
		   unsigned int width, unsigned int value, unsigned int max)
{
	static const uint16_t blocks[DOT_COLUMNS + 1] = u" ▎▍▋▊█";
	int cells = check_part(&canvas->screen, column, row, width);
	char text[HMI_LCD_ROW_SIZE], *end = text;
	int dots;

	if (cells < 0)
		return cells;
	if (!max || value > max)
		return -EDOM;

	dots = (int)(((uint64_t)value * cells * DOT_COLUMNS + max / 2) / max);
	for (; dots > 0; dots -= DOT_COLUMNS)
		end = lcd_put_utf8(end, blocks[dots < DOT_COLUMNS ? dots : DOT_COLUMNS]);
	*end = '\0';
	return lcd_canvas_print(canvas, column, row, width, text);
}

int lcd_canvas_cursor(struct lcd_canvas *canvas, unsigned int column, unsigned int row,
		      enum hmi_lcd_cursor style)
{
	if ((unsigned int)style > HMI_LCD_CURSOR_BLOCK)
		return -EINVAL;
	if (check_part(&canvas->screen, column, row, 0) < 0)
		return -ERANGE;

	go_to(canvas, column, row);
	emit(canvas, "\033[L%c\033[L%c", style == HMI_LCD_CURSOR_UNDERLINE ? 'C' : 'c',
	     style == HMI_LCD_CURSOR_BLOCK ? 'B' : 'b');
	return 0;
}

int lcd_canvas_row(const struct lcd_canvas *canvas, unsigned int row, char *text)
{
	const struct hmi_lcd_screen *screen = &canvas->screen;

	if (row >= screen->rows)
		return -ERANGE;

	for (unsigned int column = 0; column < screen->columns; column++) {
		uint8_t code = screen->cells[row * screen->columns + column];

		text = lcd_put_utf8(text, code < GLYPH_CODES ?
				    lcd_character_of_glyph(screen->glyphs[code % HMI_LCD_GLYPHS]) :
				    lcd_character_of_code(code, canvas->rom));
	}
	*text = '\0';
	return 0;
}
