// SPDX-License-Identifier: GPL-2.0-only
/* What hmictl lcd follow makes of a stream. */
#include <hmi/lcd.h>

#include "hmictl/lcd/lines.h"
#include "unit.h"

/* Feeds it a byte at a time, and returns the lines with a "|" after each. */
static const char *lines_of(const char *stream)
{
	static char joined[LINES_KEPT * (LINE_BYTES + 1) + 1];
	struct lines lines = { };
	char *end = joined;

	for (; *stream; stream++)
		lines_feed(&lines, stream, 1);
	*end = '\0';
	for (size_t i = 0; i < lines.count; i++)
		end = stpcpy(stpcpy(end, lines.line[i].text), "|");
	return joined;
}

static void only_text_is_kept(void **state)
{
	static const char *const cases[][2] = {
		{ "1\n2\n3\n4\n5\n", "2|3|4|5|" },
		{ "a\r\n\r\nb", "a||b|" },
		{ "100%\r9%\r\r\n", "9%|" },
		{ "\033[38;2;255;255;255;48;2;0;0;0ma\033[K\033(B\0337b", "ab|" },
		{ "\033]8;;file:///ä\033\\link\033]0;title\a!", "link!|" },
		{ "\033[3\nnext", "|next|" },
		{ "\033[ä\a\f\x7f", "ä|" },
		{ "B\xe4r \xc0\xaf \x80 \xe2\x82\n€", "B?r ? ? ?|€|" },
	};

	for (size_t i = 0; i < ARRAY_SIZE(cases); i++)
		assert_string_equal(lines_of(cases[i][0]), cases[i][1]);
}

static void any_bytes_give_utf8_that_fits(void **state)
{
	struct lines lines = { };

	for (int i = 0; i < 50000; i++) {
		char byte = (char)below(256);

		/* Every other stretch has no end of line, so that lines fill up. */
		if (i / 5000 % 2 && (byte == '\n' || byte == '\r'))
			continue;
		lines_feed(&lines, &byte, 1);
		for (size_t n = 0; i % 50 == 0 && n < lines.count; n++) {
			assert_in_range(lines.line[n].size, 0, LINE_BYTES);
			assert_int_equal(hmi_lcd_measure(lines.line[n].text, LINE_BYTES),
					 lines.line[n].size);
		}
	}
}

static void a_letter_and_its_accent_are_one_cell(void **state)
{
	assert_int_equal(hmi_lcd_measure("e\xcc\x81€x", 2), 6);
	assert_int_equal(hmi_lcd_measure("ab", 0), 0);
	assert_int_equal(hmi_lcd_measure("a\xff", 2), -EILSEQ);
}

int main(void)
{
	const struct CMUnitTest tests[] = {
		cmocka_unit_test(only_text_is_kept),
		cmocka_unit_test(any_bytes_give_utf8_that_fits),
		cmocka_unit_test(a_letter_and_its_accent_are_one_cell),
	};

	return cmocka_run_group_tests_name("lcd/lines", tests, NULL, NULL);
}
