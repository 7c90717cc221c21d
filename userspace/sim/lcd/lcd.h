/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * The Midas MCCMDB board and its display. Where the datasheet is silent, the
 * model takes the reading that is hardest on the host.
 */
#ifndef HMISIM_LCD_H
#define HMISIM_LCD_H

#include "../sim.h"

/* hd44780.c: the controller, and the glass that it drives */

struct hd44780 {
	uint8_t ddram[128], cgram[64];
	unsigned int counter, shift;
	bool in_cgram, backward, scroll;
	bool display, cursor, blink, two_lines, large_font;
	bool oled;		/* a WS0010, which is slower */
	int64_t busy_until;
	long cell_writes, glyph_writes, clears;

	int columns, rows;
	bool split;		/* the right half of the row is the second line */
};

extern struct hd44780 hd44780;

void hd44780_power_on(bool oled);
void hd44780_instruction(int64_t now, uint8_t code);
void hd44780_data(int64_t now, uint8_t byte);
void hd44780_scramble(void);
/* The address that a cell of the glass shows, or -1 if it is not driven. */
int hd44780_address_at(int x, int y);
/* Eight rows of five dots, with the cursor. */
void hd44780_dots_at(int x, int y, uint8_t rows[8]);

/* rom.c: character ROM A00 */

void lcd_rom_dots(uint8_t code, uint8_t rows[8]);
unsigned int lcd_rom_unicode(uint8_t code);

/* firmware.c */

struct lcd_board {
	bool powered, backlight;
	int contrast;
	unsigned int inputs, latch;
	unsigned int outside;	/* the levels that the lines have as inputs */
	char pin_history[2][64];
	uint8_t temperature[5];
	uint8_t eeprom[256];
	long worn;		/* an address that keeps its value, or -1 */
	long eeprom_writes, requests, starts;
	int64_t idle_at;	/* when the firmware will have done all it has got */
};

extern struct lcd_board lcd_board;

void lcd_firmware_start(void);
void lcd_firmware_take(int64_t arrival, const uint8_t *packet, size_t size);
void lcd_firmware_forget_pins(void);

/* link.c: USB, and its faults */

struct lcd_faults {
	long deaf, mute, hang, babble, trickle;		/* on or off */
	long lose, repeat, garble, withhold;		/* counts */
	long delay_ms, noise, cut;
};

struct lcd_link {
	long port, product;
	long packets, bytes;
	struct lcd_faults faults;
};

extern struct lcd_link lcd_link;

int lcd_plug(void);
void lcd_unplug(void);
int lcd_stall(bool in);
void lcd_faults_changed(void);
void lcd_reply(const uint8_t *bytes, size_t size);
void lcd_send(const uint8_t *bytes, size_t size);
void lcd_print_packets(void);

#endif
