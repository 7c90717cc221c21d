/* SPDX-License-Identifier: GPL-2.0-only OR MIT */
/* What a character display should show, and where its cells are in memory. */
#ifndef MCCMDB_SCREEN_H
#define MCCMDB_SCREEN_H

#include "command.h"

#define MCCMDB_CELLS		80
#define MCCMDB_LINE_CELLS	40
#define MCCMDB_GLYPHS		8
#define MCCMDB_GLYPH_ROWS	8

#define MCCMDB_GEOMETRY_HELP	"8x1 to 40x2, 8x3 to 20x4, or 16x1-split"

/**
 * struct mccmdb_geometry - the size of the display module
 * @columns: characters in a row
 * @rows: rows
 * @split: the right half of the only row is wired as the controller's second
 *	line, as on most 16x1 modules
 */
struct mccmdb_geometry {
	u8 columns;
	u8 rows;
	bool split;
};

/**
 * struct mccmdb_screen - text, cursor and modes
 * @geometry: the size of the display
 * @cells: character codes, as two lines of 40; see mccmdb_cell_index()
 * @glyphs: the pixel rows of characters 0 to 7
 * @x: cursor column; equal to the width once a row is full
 * @y: cursor row; text is dropped while it is below the last row
 * @text_end: the column at which text last ended in this row, or 0 if the cursor
 *	has been moved since by anything but a carriage return. A line feed blanks
 *	nothing before it.
 * @shift: how many cells the picture has moved to the left
 * @control: HD44780_DISPLAY_ON, HD44780_CURSOR_ON and HD44780_BLINK_ON
 * @cursor_from_init: the cursor and blink are on only because of ESC [ L I
 * @function: HD44780_TWO_LINES and HD44780_LARGE_FONT
 */
struct mccmdb_screen {
	struct mccmdb_geometry geometry;
	u8 cells[MCCMDB_CELLS];
	u8 glyphs[MCCMDB_GLYPHS * MCCMDB_GLYPH_ROWS];
	u8 x;
	u8 y;
	u8 text_end;
	u8 shift;
	u8 control;
	bool cursor_from_init;
	u8 function;
};

int mccmdb_geometry_set(struct mccmdb_geometry *geometry, unsigned int columns,
			unsigned int rows, bool split);
int mccmdb_geometry_parse(struct mccmdb_geometry *geometry, const char *text);
unsigned int mccmdb_cell_index(const struct mccmdb_geometry *geometry,
			       unsigned int x, unsigned int y);

void mccmdb_screen_init(struct mccmdb_screen *screen, struct mccmdb_geometry geometry);
void mccmdb_screen_resize(struct mccmdb_screen *screen, struct mccmdb_geometry geometry);
void mccmdb_screen_clear(struct mccmdb_screen *screen);
unsigned int mccmdb_screen_shifted(const struct mccmdb_screen *screen, unsigned int index,
				   int cells);

#endif
