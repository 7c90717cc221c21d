// SPDX-License-Identifier: GPL-2.0-only
/* Drops escape sequences and control characters, and marks what is not UTF-8. */
#include <string.h>

#include <hmi/lcd.h>

#include "lines.h"

static struct line *begin_line(struct lines *lines)
{
	if (lines->count == LINES_KEPT)
		memmove(lines->line, lines->line + 1, --lines->count * sizeof(*lines->line));
	lines->line[lines->count] = (struct line){ };
	lines->open = true;
	return &lines->line[lines->count++];
}

static void append(struct lines *lines, const char *character)
{
	struct line *line = lines->open ? &lines->line[lines->count - 1] : begin_line(lines);
	size_t size = strlen(character);

	if (lines->returned)
		line->size = 0;
	lines->returned = false;
	if (line->size + size > LINE_BYTES)
		line = begin_line(lines);

	memcpy(line->text + line->size, character, size + 1);
	line->size += size;
}

/* Returns whether @byte is part of an escape sequence, which ends as ECMA-48 says. */
static bool in_escape(struct lines *lines, unsigned char byte)
{
	enum escape before = lines->escape;

	if (byte == '\033') {
		lines->escape = ESCAPE_START;
		return true;
	}
	if (before == ESCAPE_NONE || byte < ' ' || (byte > '~' && before != ESCAPE_STRING)) {
		lines->escape = ESCAPE_NONE;
		return false;
	}

	if (before == ESCAPE_START && byte == '[')
		lines->escape = ESCAPE_CONTROL;
	else if (before == ESCAPE_START && byte == ']')
		lines->escape = ESCAPE_STRING;
	else if (before == ESCAPE_START || before == ESCAPE_OTHER)
		lines->escape = byte < '0' ? ESCAPE_OTHER : ESCAPE_NONE;
	else if (before == ESCAPE_CONTROL && byte >= '@')
		lines->escape = ESCAPE_NONE;
	return true;
}

static void end_character(struct lines *lines)
{
	if (lines->partial[0])
		append(lines, hmi_lcd_measure(lines->partial, 1) < 0 ? "?" : lines->partial);
	memset(lines->partial, 0, sizeof(lines->partial));
}

/* How many bytes a character has that begins with @first; 1 if none can. */
static size_t character_size(unsigned char first)
{
	if (first < 0xc0 || first > 0xf4)
		return 1;
	if (first < 0xe0)
		return 2;
	return first < 0xf0 ? 3 : 4;
}

static void gather(struct lines *lines, unsigned char byte)
{
	size_t size = strlen(lines->partial);

	lines->partial[size++] = (char)byte;
	if (size == character_size(lines->partial[0]))
		end_character(lines);
}

static void take_byte(struct lines *lines, unsigned char byte)
{
	if ((byte & 0xc0) != 0x80)
		end_character(lines);
	if (in_escape(lines, byte))
		return;

	if (byte == '\n') {
		if (!lines->open)
			begin_line(lines);
		lines->open = false;
		lines->returned = false;
	} else if (byte == '\r') {
		lines->returned = true;
	} else if (byte == '\t') {
		append(lines, " ");
	} else if (byte >= ' ' && byte != 0x7f) {
		gather(lines, byte);
	}
}

void lines_feed(struct lines *lines, const char *bytes, size_t size)
{
	for (size_t i = 0; i < size; i++)
		take_byte(lines, bytes[i]);
}
