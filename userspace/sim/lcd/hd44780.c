// SPDX-License-Identifier: GPL-2.0-only
/* An HD44780 on an 8-bit bus. What reaches it while it is busy is lost. */
#include <string.h>

#include "lcd.h"

#define FAST		(37 * SIM_US)
#define SLOW_LCD	(1520 * SIM_US)
#define SLOW_OLED	(6200 * SIM_US)

struct hd44780 hd44780;

void hd44780_power_on(bool oled)
{
	memset(hd44780.ddram, ' ', sizeof(hd44780.ddram));
	for (size_t i = 0; i < sizeof(hd44780.cgram); i++)
		hd44780.cgram[i] = i % 2 ? 0x15 : 0x0a;
	hd44780.counter = 0;
	hd44780.shift = 0;
	hd44780.in_cgram = false;
	hd44780.backward = false;
	hd44780.scroll = false;
	hd44780.display = false;
	hd44780.cursor = false;
	hd44780.blink = false;
	hd44780.two_lines = false;
	hd44780.large_font = false;
	hd44780.oled = oled;
	hd44780.busy_until = 0;
}

/* As after a spike on the cable between board and display. */
void hd44780_scramble(void)
{
	for (size_t i = 0; i < sizeof(hd44780.ddram); i++)
		hd44780.ddram[i] = sim_random(256);
	for (size_t i = 0; i < sizeof(hd44780.cgram); i++)
		hd44780.cgram[i] = sim_random(32);
	hd44780.shift = 1 + sim_random(39);
	hd44780.backward = true;
	hd44780.display = sim_random(2);
	hd44780.blink = sim_random(2);
	hd44780.two_lines = sim_random(2);
}

static unsigned int line_length(void)
{
	return hd44780.two_lines ? 40 : 80;
}

static void move_counter(bool backward)
{
	unsigned int position = hd44780.counter;

	if (hd44780.in_cgram) {
		hd44780.counter = (position + (backward ? 63 : 1)) % 64;
		return;
	}

	if (hd44780.two_lines && position >= 0x40)
		position -= 0x40 - 40;
	position = (position + (backward ? 79 : 1)) % 80;
	if (hd44780.two_lines && position >= 40)
		position += 0x40 - 40;
	hd44780.counter = position;
}

static void move_picture(bool right)
{
	hd44780.shift = (hd44780.shift + (right ? 79 : 1)) % 80;
}

static bool ready(int64_t now, const char *what, uint8_t byte)
{
	if (now < hd44780.busy_until) {
		sim_complain("%s %02x reached the display %lld us too soon", what, byte,
			     (hd44780.busy_until - now) / SIM_US);
		return false;
	}
	hd44780.busy_until = now + FAST;
	return true;
}

static void set_address(unsigned int address)
{
	if (hd44780.two_lines ? address % 0x40 >= 40 : address >= 80)
		sim_complain("display address %02x does not exist", address);
	hd44780.counter = address;
	hd44780.in_cgram = false;
}

void hd44780_instruction(int64_t now, uint8_t code)
{
	if (!ready(now, "instruction", code))
		return;

	if (code & 0x80) {
		set_address(code & 0x7f);
	} else if (code & 0x40) {
		hd44780.counter = code & 0x3f;
		hd44780.in_cgram = true;
	} else if (code & 0x20) {
		if (!(code & 0x10))
			sim_complain("instruction %02x leaves 8-bit mode", code);
		hd44780.two_lines = code & 0x08;
		hd44780.large_font = code & 0x04;
	} else if (code & 0x10) {
		if (code & 0x08)
			move_picture(code & 0x04);
		else
			move_counter(!(code & 0x04));
	} else if (code & 0x08) {
		hd44780.display = code & 0x04;
		hd44780.cursor = code & 0x02;
		hd44780.blink = code & 0x01;
	} else if (code & 0x04) {
		hd44780.backward = !(code & 0x02);
		hd44780.scroll = code & 0x01;
	} else if (code) {
		if (code == 0x01) {
			memset(hd44780.ddram, ' ', sizeof(hd44780.ddram));
			hd44780.backward = false;
			hd44780.clears++;
		}
		set_address(0);
		hd44780.shift = 0;
		hd44780.busy_until = now + (hd44780.oled ? SLOW_OLED : SLOW_LCD);
	} else {
		sim_complain("instruction 00 does not exist");
	}
}

void hd44780_data(int64_t now, uint8_t byte)
{
	if (!ready(now, "data", byte))
		return;

	if (hd44780.in_cgram) {
		hd44780.cgram[hd44780.counter] = byte & 0x1f;
		hd44780.glyph_writes++;
	} else {
		hd44780.ddram[hd44780.counter] = byte;
		hd44780.cell_writes++;
		if (hd44780.scroll)
			move_picture(hd44780.backward);
	}
	move_counter(hd44780.backward);
}

int hd44780_address_at(int x, int y)
{
	bool second_line = y == 1 || y == 3;

	if (hd44780.split && x >= hd44780.columns / 2) {
		x -= hd44780.columns / 2;
		second_line = true;
	}
	if (y >= 2)
		x += hd44780.columns;

	if (!lcd_board.powered || !hd44780.display || (second_line && !hd44780.two_lines))
		return -1;
	return (second_line ? 0x40 : 0) + (int)((x + hd44780.shift) % line_length());
}

void hd44780_dots_at(int x, int y, uint8_t rows[8])
{
	int address = hd44780_address_at(x, y);
	uint8_t code;

	memset(rows, 0, 8);
	if (address < 0)
		return;

	code = hd44780.ddram[address];
	if (code < 16)
		memcpy(rows, &hd44780.cgram[(size_t)(code % 8) * 8], 8);
	else
		lcd_rom_dots(code, rows);

	if (hd44780.in_cgram || address != (int)hd44780.counter)
		return;
	if (hd44780.cursor)
		rows[7] = 0x1f;
	if (hd44780.blink)
		memset(rows, 0x1f, 8);
}
