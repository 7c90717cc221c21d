/* SPDX-License-Identifier: GPL-2.0-only OR MIT */
/*
 * The byte stream from the host to a Midas MCCMDB board.
 *
 * Every byte is data for the display controller unless it follows MCCMDB_ESC.
 * A data byte 0x1b is sent twice; the arguments of a command are sent as they
 * are. Nothing is acknowledged, and only three commands are answered.
 */
#ifndef MCCMDB_COMMAND_H
#define MCCMDB_COMMAND_H

#include "../../portable.h"

#define MCCMDB_ESC		0x1b

#define MCCMDB_INSTRUCTION	0x80	/* HD44780 instruction */
#define MCCMDB_CONTRAST		0xa0	/* high byte, low byte */
#define MCCMDB_TEMPERATURE	0xc0	/* answers five characters */
#define MCCMDB_BACKLIGHT_ON	0xd0
#define MCCMDB_BACKLIGHT_OFF	0xd1
#define MCCMDB_IO_DIRECTION	0xe0	/* a set bit is an input */
#define MCCMDB_IO_WRITE		0xe1	/* levels */
#define MCCMDB_IO_READ		0xe2	/* answers '0' to '3' */
#define MCCMDB_EEPROM_ADDRESS	0xf0	/* address */
#define MCCMDB_EEPROM_WRITE	0xf1	/* value */
#define MCCMDB_EEPROM_READ	0xf2	/* answers one byte */

#define MCCMDB_COMMAND_MAX	4
#define MCCMDB_CONTRAST_MAX	4095
#define MCCMDB_IO_LINES		2
#define MCCMDB_IO_MASK		0x03
#define MCCMDB_EEPROM_SIZE	256

/* The board reads this EEPROM byte when it powers up. */
#define MCCMDB_CONFIG_ADDRESS	0
#define MCCMDB_CONFIG_LOGO	0x01
#define MCCMDB_CONFIG_LCD	0x02	/* clear for an OLED */

#define HD44780_CLEAR		0x01
#define HD44780_HOME		0x02
#define HD44780_ENTRY_FORWARD	0x06
#define HD44780_CONTROL		0x08
#define   HD44780_DISPLAY_ON	0x04
#define   HD44780_CURSOR_ON	0x02
#define   HD44780_BLINK_ON	0x01
#define HD44780_FUNCTION_8BIT	0x30
#define   HD44780_TWO_LINES	0x08
#define   HD44780_LARGE_FONT	0x04
#define HD44780_CGRAM_ADDRESS	0x40
#define HD44780_DDRAM_ADDRESS	0x80
#define HD44780_SECOND_LINE	0x40

/*
 * Clear and home take 1.52 ms on an HD44780 and up to 6.2 ms on a WS0010 OLED.
 * They are sent too rarely for the difference to matter, so both get the same.
 */
#define MCCMDB_SLOW_US		7000
#define MCCMDB_EEPROM_WRITE_US	10000
/* What the firmware may need for each byte that is ahead in its buffers. */
#define MCCMDB_BYTE_US		50

size_t mccmdb_next_packet(const u8 *stream, size_t len, size_t packet_size,
			  unsigned int *pause_us);

#endif
