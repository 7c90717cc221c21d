/* SPDX-License-Identifier: LGPL-2.1-or-later */
/*
 * The Midas MCCMDB board: UTF-8 text and bar graphs, its sensor and its EEPROM
 *
 * Columns and rows count from 0. Drawing does not wait for the board, and each
 * call appears whole. Characters that the display's ROM lacks share its eight
 * custom glyphs, also between processes; a glyph that is on the screen is never
 * taken. Control characters are never obeyed.
 */
#ifndef HMI_LCD_H
#define HMI_LCD_H

#include <stddef.h>

#ifdef __cplusplus
extern "C" {
#endif

struct hmi_device;
struct hmi_lcd;

/* The drawing functions return a negative errno, or any of these flags. */
#define HMI_LCD_CUT		0x1	/* some of the text did not fit */
#define HMI_LCD_REPLACED	0x2	/* a character is shown as a likeness, or as '?' */

#define HMI_LCD_EEPROM_SIZE	256
/* Room for any row as UTF-8 */
#define HMI_LCD_ROW_SIZE	(40 * 3 + 1)

enum hmi_lcd_rom {
	HMI_LCD_ROM_A00,	/* English and Japanese: the usual one, and the default */
	HMI_LCD_ROM_ASCII,	/* any other: only ASCII is taken from it */
};

enum hmi_lcd_cursor {
	HMI_LCD_CURSOR_OFF,
	HMI_LCD_CURSOR_UNDERLINE,
	HMI_LCD_CURSOR_BLOCK,	/* blinking */
};

/* -EOPNOTSUPP if @device is no Midas board. @device may be freed afterwards. */
int hmi_lcd_open(const struct hmi_device *device, struct hmi_lcd **lcd);
void hmi_lcd_close(struct hmi_lcd *lcd);
/* Polls as POLLHUP once the board is gone. Escape sequences can be written to it. */
int hmi_lcd_get_fd(const struct hmi_lcd *lcd);

int hmi_lcd_get_size(const struct hmi_lcd *lcd, unsigned int *columns, unsigned int *rows);
/* Says which ROM the display has; it cannot be asked. */
int hmi_lcd_set_rom(struct hmi_lcd *lcd, enum hmi_lcd_rom rom);

/*
 * Replaces the whole screen; a newline starts the next row, and "" clears it.
 * -EILSEQ, with nothing drawn, unless @text is UTF-8.
 */
int hmi_lcd_show(struct hmi_lcd *lcd, const char *text);

/**
 * hmi_lcd_print() - replace part of a row
 * @lcd: the board
 * @column: where the part starts
 * @row: its row
 * @width: its length, or 0 for the rest of the row
 * @text: UTF-8; cut, or padded with spaces, to @width
 *
 * Return: flags; -ERANGE if the part is not on the screen; -EILSEQ.
 */
int hmi_lcd_print(struct hmi_lcd *lcd, unsigned int column, unsigned int row, unsigned int width,
		  const char *text);

/* The same for a bar of @value out of @max, in fifths of a cell. -EDOM above @max. */
int hmi_lcd_bar(struct hmi_lcd *lcd, unsigned int column, unsigned int row, unsigned int width,
		unsigned int value, unsigned int max);

/*
 * Returns how many bytes from the start of @text fill at most @cells cells, or
 * -EILSEQ if those are not UTF-8. A letter and its accents share a cell.
 */
int hmi_lcd_measure(const char *text, unsigned int cells);

/* The cursor stays here during hmi_lcd_print() and hmi_lcd_bar(). -ERANGE off the screen. */
int hmi_lcd_set_cursor(struct hmi_lcd *lcd, unsigned int column, unsigned int row,
		       enum hmi_lcd_cursor style);

/* Blocks until the board has taken all that was drawn; -ETIMEDOUT if it does not. */
int hmi_lcd_sync(const struct hmi_lcd *lcd);

/* What anyone has written to a row, as UTF-8. A glyph that has no name is U+FFFD. */
int hmi_lcd_get_row(const struct hmi_lcd *lcd, unsigned int row, char text[HMI_LCD_ROW_SIZE]);

/* The rest block until the board answers, or return -ETIMEDOUT. */

/* By default, up to half a second old. -EPROTO if the reply has no single reading. */
int hmi_lcd_get_temperature(const struct hmi_device *device, int *millidegrees);

/* Makes IO1 (@line 1) or IO2 (2) an input, and returns its level. Needs libgpiod. */
int hmi_lcd_read_input(const struct hmi_device *device, unsigned int line);

/*
 * Both need root, and return 0 or -ERANGE past the end. Only bytes that differ
 * are written, and each is read back: -EIO if it did not hold. Byte 0 is the
 * board's configuration.
 */
int hmi_lcd_eeprom_read(const struct hmi_device *device, size_t offset, void *data, size_t size);
int hmi_lcd_eeprom_write(const struct hmi_device *device, size_t offset, const void *data,
			 size_t size);

#ifdef __cplusplus
}
#endif

#endif
