// SPDX-License-Identifier: GPL-2.0-only OR MIT
/* Display geometries and the layout of their cells. */

#include "screen.h"

int mccmdb_geometry_set(struct mccmdb_geometry *geometry, unsigned int columns,
			unsigned int rows, bool split)
{
	if (rows < 1 || rows > 4 || columns < 8)
		return -EINVAL;
	/* Rows three and four are the right halves of rows one and two. */
	if (columns > (rows > 2 ? MCCMDB_LINE_CELLS / 2 : MCCMDB_LINE_CELLS))
		return -EINVAL;
	if (split && (rows != 1 || columns % 2))
		return -EINVAL;

	geometry->columns = columns;
	geometry->rows = rows;
	geometry->split = split;
	return 0;
}

static unsigned int two_digits(const char **text)
{
	unsigned int value = 0;
	int i;

	for (i = 0; i < 2 && **text >= '0' && **text <= '9'; i++)
		value = value * 10 + *(*text)++ - '0';
	return value;
}

/* Takes "20x4" or "16x1-split", with or without a newline. */
int mccmdb_geometry_parse(struct mccmdb_geometry *geometry, const char *text)
{
	static const char suffix[] = "-split";
	unsigned int columns, rows;
	bool split;

	columns = two_digits(&text);
	if (*text++ != 'x')
		return -EINVAL;
	rows = two_digits(&text);

	split = !strncmp(text, suffix, strlen(suffix));
	if (split)
		text += strlen(suffix);
	if (*text == '\n')
		text++;

	return *text ? -EINVAL : mccmdb_geometry_set(geometry, columns, rows, split);
}

/* Cells 0 to 39 are at display addresses 0x00 to 0x27, the rest from 0x40. */
unsigned int mccmdb_cell_index(const struct mccmdb_geometry *geometry,
			       unsigned int x, unsigned int y)
{
	unsigned int half = geometry->columns / 2;

	if (geometry->split && x >= half)
		return MCCMDB_LINE_CELLS + x - half;

	return (y % 2) * MCCMDB_LINE_CELLS + (y / 2) * geometry->columns + x;
}

static bool single_line(const struct mccmdb_geometry *geometry)
{
	return geometry->rows == 1 && !geometry->split;
}

void mccmdb_screen_clear(struct mccmdb_screen *screen)
{
	memset(screen->cells, ' ', sizeof(screen->cells));
	screen->x = 0;
	screen->y = 0;
	screen->text_end = 0;
	screen->shift = 0;
}

/* Clears the text; keeps the glyphs and the cursor's style. */
void mccmdb_screen_resize(struct mccmdb_screen *screen, struct mccmdb_geometry geometry)
{
	screen->geometry = geometry;
	screen->function = single_line(&geometry) ? 0 : HD44780_TWO_LINES;
	mccmdb_screen_clear(screen);
}

void mccmdb_screen_init(struct mccmdb_screen *screen, struct mccmdb_geometry geometry)
{
	memset(screen, 0, sizeof(*screen));
	screen->control = HD44780_DISPLAY_ON;
	mccmdb_screen_resize(screen, geometry);
}

/* The cell that lies @cells (-80 to 80) to the right, in the ring that a line forms. */
unsigned int mccmdb_screen_shifted(const struct mccmdb_screen *screen, unsigned int index,
				   int cells)
{
	unsigned int ring = single_line(&screen->geometry) ? MCCMDB_CELLS : MCCMDB_LINE_CELLS;

	return index - index % ring + (index + MCCMDB_CELLS + cells) % ring;
}
