// SPDX-License-Identifier: LGPL-2.1-or-later
/* The vocabulary of layouts. No word depends on the locale. */
#include <limits.h>
#include <stdlib.h>

#include "oled-private.h"

static const char *const datasheet_names[WS_TYPES] = {
	[HMI_OLED_TOGGLE] = "toggle button",
	[HMI_OLED_PROGRESS] = "image progress",
	[HMI_OLED_ANIMATION] = "animated image",
	[HMI_OLED_CUSTOM] = "custom widget",
	[HMI_OLED_CLOCK] = "digital clock",
};

static const char *const font_sizes[] = { "small", "medium", "large" };

static char lower(char c)
{
	return c >= 'A' && c <= 'Z' ? c - 'A' + 'a' : c;
}

/* "Check Box", "check_box" and "checkbox" are one word. */
bool oled_same_word(const char *a, const char *b)
{
	for (;; a++, b++) {
		a += strspn(a, " -_");
		b += strspn(b, " -_");
		if (lower(*a) != lower(*b))
			return false;
		if (!*a)
			return true;
	}
}

/* A name is never taken for a number, an option or a path. */
bool oled_is_name(const char *name)
{
	size_t len = strnlen(name, HMI_OLED_NAME_SIZE), step;
	uint32_t code;

	if (!len || len == HMI_OLED_NAME_SIZE || strchr("0123456789-", *name))
		return false;
	for (; *name; name += step) {
		step = oled_utf8_get(name, &code);
		if (!step || oled_space_length(name))
			return false;
		if (code < 0xa0 && !strchr("abcdefghijklmnopqrstuvwxyz0123456789-_.", lower(*name)))
			return false;
	}
	return true;
}

/* Decimal, also with leading zeros, or 0x hexadecimal. Large numbers become INT_MAX. */
int oled_number_from_word(const char *word)
{
	bool hex = word[0] == '0' && lower(word[1]) == 'x';
	unsigned long number;

	word += hex ? 2 : 0;
	if (!*word || word[strspn(word, hex ? "0123456789abcdefABCDEF" : "0123456789")])
		return -1;
	number = strtoul(word, NULL, hex ? 16 : 10);
	return number < INT_MAX ? (int)number : INT_MAX;
}

static int find_word(const char *word, const char *const *words, int count)
{
	for (int i = 0; i < count; i++)
		if (words[i] && oled_same_word(word, words[i]))
			return i;
	return -1;
}

int oled_switch_from_word(const char *word)
{
	static const char *const words[] = { "off", "on", "false", "true", "no", "yes" };
	int found = find_word(word, words, ARRAY_SIZE(words));

	return found < 0 ? -1 : found % 2;
}

int oled_type_from_word(const char *word)
{
	for (int type = HMI_OLED_EMPTY + 1; type < WS_TYPES; type++)
		if (ws_type_get(type) && oled_same_word(word, ws_type_get(type)->name))
			return type;
	return find_word(word, datasheet_names, WS_TYPES);
}

static bool has_font(unsigned int type)
{
	return type == HMI_OLED_TEXT || type == HMI_OLED_NUMBER;
}

int oled_style_from_word(unsigned int type, const char *word)
{
	if (oled_same_word(word, "default"))
		return 0;
	return has_font(type) ? find_word(word, font_sizes, ARRAY_SIZE(font_sizes)) : -1;
}

const char *oled_style_word(unsigned int type, unsigned int style)
{
	return has_font(type) && style < ARRAY_SIZE(font_sizes) ? font_sizes[style] : NULL;
}
