// SPDX-License-Identifier: GPL-2.0-only
/* The Midas board's USB packets. One packet holds any number of characters and commands. */
#include "decode.h"
#include "mccmdb/proto/command.h"

static const struct {
	const char *name;
	size_t arguments;
} commands[256] = {
	[MCCMDB_INSTRUCTION] = { "instruction", 1 },
	[MCCMDB_CONTRAST] = { "contrast", 2 },
	[MCCMDB_TEMPERATURE] = { "read the temperature" },
	[MCCMDB_BACKLIGHT_ON] = { "backlight on" },
	[MCCMDB_BACKLIGHT_OFF] = { "backlight off" },
	[MCCMDB_IO_DIRECTION] = { "inputs", 1 },
	[MCCMDB_IO_WRITE] = { "outputs", 1 },
	[MCCMDB_IO_READ] = { "read the lines" },
	[MCCMDB_EEPROM_ADDRESS] = { "EEPROM address", 1 },
	[MCCMDB_EEPROM_WRITE] = { "write the EEPROM", 1 },
	[MCCMDB_EEPROM_READ] = { "read the EEPROM" },
};

static void describe_instruction(FILE *to, unsigned int code)
{
	if (code & HD44780_DDRAM_ADDRESS)
		fprintf(to, "go to 0x%02x", code & ~HD44780_DDRAM_ADDRESS);
	else if (code & HD44780_CGRAM_ADDRESS)
		fprintf(to, "define glyph %u", (code & ~HD44780_CGRAM_ADDRESS) / 8);
	else if (code == HD44780_CLEAR)
		fputs("clear", to);
	else
		fprintf(to, "instruction 0x%02x", code);
}

/* This and the next return how many bytes they have described. */
static size_t describe_command(FILE *to, const uint8_t *bytes, size_t len)
{
	size_t arguments = commands[bytes[1]].arguments;

	if (!commands[bytes[1]].name || len < 2 + arguments) {
		fprintf(to, "unknown command 0x%02x", bytes[1]);
		return 2;
	}

	if (bytes[1] == MCCMDB_INSTRUCTION)
		describe_instruction(to, bytes[2]);
	else if (arguments)
		fprintf(to, "%s %u", commands[bytes[1]].name,
			arguments == 2 ? bytes[2] << 8 | bytes[3] : bytes[2]);
	else
		fputs(commands[bytes[1]].name, to);
	return 2 + arguments;
}

static bool is_command(const uint8_t *bytes, size_t len)
{
	return len >= 2 && bytes[0] == MCCMDB_ESC && bytes[1] != MCCMDB_ESC;
}

static size_t describe_text(FILE *to, bool sent, const uint8_t *bytes, size_t len)
{
	size_t at = 0;

	fputc('"', to);
	while (at < len && !(sent && is_command(bytes + at, len - at))) {
		fputc(bytes[at] >= ' ' && bytes[at] <= '~' ? bytes[at] : '.', to);
		at += sent && bytes[at] == MCCMDB_ESC ? 2 : 1;
	}
	fputc('"', to);
	return at;
}

static void describe(FILE *to, bool sent, const uint8_t *bytes, size_t len)
{
	for (size_t at = 0; at < len;) {
		if (at)
			fputs(", ", to);
		if (sent && is_command(bytes + at, len - at))
			at += describe_command(to, bytes + at, len - at);
		else
			at += describe_text(to, sent, bytes + at, len - at);
	}
}

const struct decoder decode_lcd = { NULL, describe };
