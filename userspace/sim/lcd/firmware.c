// SPDX-License-Identifier: GPL-2.0-only
/*
 * The board's command table. This firmware never looks at the display's busy
 * flag, cannot resume a command in the next packet, and has no EEPROM address
 * after an access.
 */
#include <string.h>

#include "lcd.h"

#define ESC		0x1b
#define COMMAND_TIME	(45 * SIM_US)
#define EEPROM_TIME	(5 * SIM_MS)

struct lcd_board lcd_board;

static int eeprom_address;
static int64_t eeprom_busy_until;

/* Appends z, 0 or 1 to a line's history whenever what it drives changes. */
static void record_pins(void)
{
	for (int line = 0; line < 2; line++) {
		char *history = lcd_board.pin_history[line];
		unsigned int input = lcd_board.inputs >> line & 1;
		char state = "01z"[input ? 2 : lcd_board.latch >> line & 1];
		size_t length = strlen(history);

		if (length && history[length - 1] == state)
			continue;
		if (length == sizeof(lcd_board.pin_history[0]) - 1)
			memmove(history, history + 1, --length);
		history[length] = state;
	}
}

void lcd_firmware_forget_pins(void)
{
	memset(lcd_board.pin_history, 0, sizeof(lcd_board.pin_history));
	record_pins();
}

void lcd_firmware_start(void)
{
	static const char logo[] = "Midas";

	hd44780_power_on(!(lcd_board.eeprom[0] & 0x02));
	hd44780.two_lines = true;
	hd44780.display = true;
	if (lcd_board.eeprom[0] & 0x01) {
		memcpy(hd44780.ddram, logo, strlen(logo));
		hd44780.counter = strlen(logo);
	}

	lcd_board.backlight = false;
	lcd_board.contrast = 600;
	lcd_board.inputs = 3;
	lcd_board.latch = 3;
	lcd_board.starts++;
	eeprom_address = -1;
	record_pins();
}

static unsigned int two_bits(uint8_t code, uint8_t value)
{
	if (value > 3)
		sim_complain("command %02x has %02x, but there are two lines", code, value);
	return value & 3;
}

static void read_pins(void)
{
	/* An output reads as its opposite: the datasheet promises only inputs. */
	unsigned int levels = (lcd_board.outside & lcd_board.inputs) |
			      (~lcd_board.latch & ~lcd_board.inputs & 3);
	uint8_t digit = '0' + levels;

	lcd_reply(&digit, 1);
}

static void use_eeprom(int64_t now, const uint8_t *value)
{
	if (eeprom_address < 0) {
		sim_complain("the EEPROM was used without setting its address");
		return;
	}

	if (value) {
		if (eeprom_address != lcd_board.worn)
			lcd_board.eeprom[eeprom_address] = *value;
		lcd_board.eeprom_writes++;
		eeprom_busy_until = now + EEPROM_TIME;
	} else {
		lcd_reply(&lcd_board.eeprom[eeprom_address], 1);
	}
	eeprom_address = -1;
}

static size_t argument_count(uint8_t code)
{
	static const uint8_t with_one[] = { 0x80, 0xe0, 0xe1, 0xf0, 0xf1 };

	return code == 0xa0 ? 2 : !!memchr(with_one, code, sizeof(with_one));
}

static void run(int64_t now, uint8_t code, const uint8_t *arguments)
{
	switch (code) {
	case ESC:
		hd44780_data(now, ESC);
		break;
	case 0x80:
		hd44780_instruction(now, arguments[0]);
		break;
	case 0xa0:
		if (arguments[0] > 0x0f)
			sim_complain("the contrast has more than 12 bits");
		lcd_board.contrast = (arguments[0] & 0x0f) << 8 | arguments[1];
		break;
	case 0xc0:
		lcd_reply(lcd_board.temperature, sizeof(lcd_board.temperature));
		break;
	case 0xd0:
	case 0xd1:
		lcd_board.backlight = code == 0xd0;
		break;
	case 0xe0:
		lcd_board.inputs = two_bits(code, arguments[0]);
		record_pins();
		break;
	case 0xe1:
		lcd_board.latch = two_bits(code, arguments[0]);
		record_pins();
		break;
	case 0xe2:
		read_pins();
		break;
	case 0xf0:
		eeprom_address = arguments[0];
		break;
	case 0xf1:
		use_eeprom(now, arguments);
		break;
	case 0xf2:
		use_eeprom(now, NULL);
		break;
	default:
		sim_complain("command %02x does not exist", code);
	}
}

void lcd_firmware_take(int64_t arrival, const uint8_t *packet, size_t size)
{
	int64_t now = arrival > lcd_board.idle_at ? arrival : lcd_board.idle_at;

	for (size_t i = 0; i < size; now += COMMAND_TIME) {
		if (now < eeprom_busy_until)
			sim_complain("byte %02x came during an EEPROM write", packet[i]);

		if (packet[i] != ESC) {
			hd44780_data(now, packet[i++]);
			continue;
		}
		if (i + 2 > size || i + 2 + argument_count(packet[i + 1]) > size) {
			sim_complain("a packet ends in the middle of a command");
			break;
		}
		run(now, packet[i + 1], packet + i + 2);
		i += 2 + argument_count(packet[i + 1]);
	}
	lcd_board.idle_at = now;
}
