/* SPDX-License-Identifier: LGPL-2.1-or-later */
/* Unicode on a 5x8 character display. Private to libhmi. */
#ifndef LIBHMI_LCD_CHARSET_H
#define LIBHMI_LCD_CHARSET_H

#include <stdbool.h>
#include <stdint.h>

#include <hmi/lcd.h>

#define LCD_UNKNOWN	0xfffd

/* How to show a character: the first of these that can be had. */
struct lcd_shape {
	uint8_t code;		/* in the ROM, or 0 */
	const uint8_t *rows;	/* for a custom glyph, or NULL */
	char likeness;
};

/*
 * Takes what goes in one cell off the front of *@text. Returns the character,
 * 0 at the end, or -EILSEQ. Sets *@inexact if an accent had to be dropped.
 */
int32_t lcd_next_character(const char **text, bool *inexact);
struct lcd_shape lcd_shape_of(int32_t character, enum hmi_lcd_rom rom);

/* The other way. Both return LCD_UNKNOWN for what has no name. */
int32_t lcd_character_of_code(uint8_t code, enum hmi_lcd_rom rom);
int32_t lcd_character_of_glyph(const uint8_t rows[8]);
/* Returns the end of the one to three bytes. */
char *lcd_put_utf8(char *text, int32_t character);

#endif
