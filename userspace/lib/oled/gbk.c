// SPDX-License-Identifier: LGPL-2.1-or-later
/*
 * Noticing a layout that was saved as GBK, as Chinese Windows does by default.
 *
 * Most such files are not valid UTF-8 and are refused. But about one character in
 * seven is also a valid two-byte one, so a file with a word or two can pass. What
 * comes out is a word of no language.
 */
#include "oled-private.h"

enum script { SIGN, LATIN, RARE, GREEK, CYRILLIC, ARMENIAN, HEBREW, ARABIC };

static enum script script_of(uint32_t code)
{
	static const struct {
		uint32_t end;
		enum script script;
	} ranges[] = {
		{ 0x0c0, SIGN }, { 0x180, LATIN }, { 0x386, RARE }, { 0x3d0, GREEK },
		{ 0x400, RARE }, { 0x460, CYRILLIC }, { 0x531, RARE }, { 0x590, ARMENIAN },
		{ 0x600, HEBREW }, { 0x700, ARABIC },
	};

	if (code == 0xd7 || code == 0xf7)
		return SIGN;
	for (size_t i = 0; i < ARRAY_SIZE(ranges); i++)
		if (code < ranges[i].end)
			return ranges[i].script;
	return RARE;
}

static bool is_ascii_letter(char c)
{
	return (c | 0x20) >= 'a' && (c | 0x20) <= 'z';
}

/* Whether the @len bytes at @word, none of them ASCII, make an unlikely word on their own. */
static bool is_unlikely(const char *word, size_t len)
{
	enum script first = SIGN;

	for (size_t at = 0; at < len; at += 2) {
		enum script script;
		uint32_t code;

		oled_utf8_get(word + at, &code);
		script = script_of(code);
		if (script == SIGN)
			continue;
		if (script == RARE || first == LATIN || (first != SIGN && script != first))
			return true;
		first = script;
	}
	return false;
}

void layout_check_gbk(const char *text, struct layout_error *error)
{
	size_t line = 1, found_line = 0, found_len = 0;
	const char *found = NULL;

	for (const char *at = text; *at;) {
		size_t len = 0;

		for (; at[len] & 0x80; len += 2)
			/* GBK's common characters have two bytes, each from A1 up. */
			if ((uint8_t)at[len] >= 0xe0 || (uint8_t)at[len + 1] < 0xa1)
				return;

		if (!found && len && at != text && !is_ascii_letter(at[-1]) &&
		    !is_ascii_letter(at[len]) && is_unlikely(at, len)) {
			found = at;
			found_len = len;
			found_line = line;
		}
		line += *at == '\n';
		at += len ?: 1;
	}

	if (found)
		layout_warn(error, found_line,
			    "'%.*s' looks like Chinese that was saved as GBK; if it is, save the file as UTF-8",
			    found_len > 32 ? 32 : (int)found_len, found);
}
