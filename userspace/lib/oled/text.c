// SPDX-License-Identifier: LGPL-2.1-or-later
/* UTF-8 and UTF-16. Not by iconv(), whose tables small images leave out. */
#include "oled-private.h"

#define REPLACEMENT	0xfffd

static bool is_surrogate(uint32_t code)
{
	return code >= 0xd800 && code <= 0xdfff;
}

size_t oled_utf8_get(const char *text, uint32_t *code)
{
	static const uint32_t least[] = { [2] = 0x80, [3] = 0x800, [4] = 0x10000 };
	const uint8_t *bytes = (const uint8_t *)text;
	size_t len = bytes[0] < 0xe0 ? 2 : bytes[0] < 0xf0 ? 3 : 4;

	*code = bytes[0];
	if (bytes[0] < 0x80)
		return 1;
	if (bytes[0] < 0xc0 || bytes[0] >= 0xf8)
		return 0;

	*code &= 0x7f >> len;
	for (size_t i = 1; i < len; i++) {
		if ((bytes[i] & 0xc0) != 0x80)
			return 0;
		*code = *code << 6 | (bytes[i] & 0x3f);
	}
	return *code < least[len] || *code > 0x10ffff || is_surrogate(*code) ? 0 : len;
}

static char *utf8_put(char *text, uint32_t code)
{
	int more = (code >= 0x80) + (code >= 0x800) + (code >= 0x10000);

	*text++ = (more ? 0xff80 >> more : 0) | code >> 6 * more;
	while (more--)
		*text++ = 0x80 | (code >> 6 * more & 0x3f);
	return text;
}

long oled_text_encode(const char *text, uint16_t units[HMI_OLED_TEXT_UNITS])
{
	long count = 0;

	memset(units, 0, HMI_OLED_TEXT_UNITS * sizeof(*units));
	while (*text) {
		uint32_t code;
		size_t len = oled_utf8_get(text, &code);

		if (!len)
			return -EILSEQ;
		text += len;

		if (code > 0xffff) {
			if (count < HMI_OLED_TEXT_UNITS)
				units[count] = 0xd800 | (code - 0x10000) >> 10;
			code = 0xdc00 | (code & 0x3ff);
			count++;
		}
		if (count < HMI_OLED_TEXT_UNITS)
			units[count] = code;
		count++;
	}
	return count;
}

bool oled_text_decode(const uint16_t *units, size_t count, char *text)
{
	bool whole = true;

	for (size_t i = 0; i < count && units[i]; i++) {
		uint32_t code = units[i];

		if ((code & 0xfc00) == 0xd800 && i + 1 < count && (units[i + 1] & 0xfc00) == 0xdc00)
			code = 0x10000 + ((code & 0x3ff) << 10 | (units[++i] & 0x3ff));
		if (is_surrogate(code)) {
			code = REPLACEMENT;
			whole = false;
		}
		text = utf8_put(text, code);
	}
	*text = '\0';
	return whole;
}

size_t oled_space_length(const char *text)
{
	uint32_t code;
	size_t len = oled_utf8_get(text, &code);

	return code == ' ' || code == '\t' || code == 0xa0 || (code >= 0x2000 && code <= 0x200b) ||
	       code == 0x202f || code == 0x3000 || code == 0xfeff ? len : 0;
}

char *oled_trim(char *text)
{
	char *end;

	while (oled_space_length(text))
		text += oled_space_length(text);

	end = text;
	for (char *next = text; *next;) {
		size_t space = oled_space_length(next);

		next += space ?: 1;
		if (!space)
			end = next;
	}
	*end = '\0';
	return text;
}
