// SPDX-License-Identifier: GPL-2.0-only
/* Layout files as people write them, through libhmi's public calls. */
#include <ctype.h>
#include <errno.h>
#include <iconv.h>
#include <setjmp.h>
#include <stdarg.h>
#include <stdbool.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include <hmi.h>

#include <cmocka.h>

#define ARRAY_SIZE(a)	(sizeof(a) / sizeof(*(a)))

static const char clean[] =
	"# A comment: with a colon\n"
	"version: 1\n"
	"show: second\n"
	"styles:\n"
	"  fan: 3\n"
	"pages:\n"
	"  - page: first\n"
	"    background: 2\n"
	"    items:\n"
	"      - name: 温度\n"
	"        type: text\n"
	"        x: 255\n"
	"        y: 0x3f\n"
	"        style: large\n"
	"        text: 锅炉 25°\n"
	"      - {name: air, type: toggle button, x: 010, y: 2, style: fan, value: on}\n"
	"\n"
	"  - page: second\n"
	"    items:\n"
	"      - {slot: 62, type: check_box, x: 1, y: 2}\n"
	"      - type: clock\n"
	"        x: 3\n"
	"        y: 4\n";

static const char understood[] =
	"version: 1\n"
	"show: second\n"
	"pages:\n"
	"- page: first\n"
	"  background: 2\n"
	"  items:\n"
	"  - {name: 温度, type: text, x: 255, y: 63, style: large, text: \"锅炉 25°\"}\n"
	"  - {name: air, type: toggle, x: 10, y: 2, style: 3, value: 1}\n"
	"- page: second\n"
	"  background: 0\n"
	"  items:\n"
	"  - {slot: 62, type: check-box, x: 1, y: 2, value: 0}\n"
	"  - {type: clock, x: 3, y: 4}\n";

/* Returns the layout written back, or the error. Valid until the next call. */
static const char *read_back(const void *data, size_t size)
{
	struct hmi_oled_layout *layout;
	static char error[400], *text;

	if (hmi_oled_layout_parse(data, size, "f", &layout, error, sizeof(error)))
		return error;
	free(text);
	assert_int_equal(hmi_oled_layout_format(layout, &text), 0);
	hmi_oled_layout_free(layout);
	return text;
}

static const char *read_text(const char *text)
{
	return read_back(text, strlen(text));
}

static void a_clean_file_and_its_dump(void **state)
{
	assert_string_equal(read_text(clean), understood);
	assert_string_equal(read_text(understood), understood);
}

static void encodings_and_line_ends(void **state)
{
	static const char *const encodings[] = { "UTF-8", "UTF-16LE", "UTF-16BE" };
	static const char *const ends[] = { "\n", "\r\n", "\r" };

	for (int i = 0; i < 3 * 3 * 2; i++) {
		char text[1024], bytes[2048], *in = text, *out = bytes;
		size_t len = sprintf(text, "%s", i % 2 ? "\xef\xbb\xbf" : ""), room = sizeof(bytes);
		iconv_t converter = iconv_open(encodings[i / 6], "UTF-8");

		for (const char *c = clean; *c; c++)
			len += *c == '\n' ? sprintf(text + len, "%s", ends[i / 2 % 3]) :
					    sprintf(text + len, "%c", *c);
		assert_int_equal(iconv(converter, &in, &len, &out, &room), 0);
		iconv_close(converter);
		assert_string_equal(read_back(bytes, out - bytes), understood);
	}
}

/* Seeded: any letter case, and any spaces at either end of a line or around a colon. */
static void case_and_stray_spaces(void **state)
{
	static const char *const spaces[] = { "", "", "", " ", "   ", "\t", "\xc2\xa0",
					      "\xe3\x80\x80" };
	unsigned short seed[3] = { 2 };

	for (int round = 0; round < 600; round++) {
		size_t kinds = round % 2 ? ARRAY_SIZE(spaces) : 4, len = 0;
		char text[4096];

		for (const char *c = clean; *c; c++) {
			bool stray = nrand48(seed) % 8 <= round % 8;

			if (stray && (c == clean || c[-1] == '\n' || strchr(":\n,}", *c)))
				len += sprintf(text + len, "%s", spaces[nrand48(seed) % kinds]);
			if (round % 3 == 0 && (c == clean || c[-1] == '\n'))
				c += strspn(c, " ");
			text[len++] = nrand48(seed) % 2 ? toupper((unsigned char)*c) : *c;
		}
		if (strcmp(read_back(text, len), understood) != 0)
			fail_msg("%.*s\ngave %s", (int)len, text, read_back(text, len));
	}
}

#define HEAD		"version: 1\npages:\n- items:\n  - {type: number, x: 0, y: 0, name: n}\n"
#define ITEM(fields)	HEAD "  - {" fields "}\n"
#define TEN		"华凌光电股份有限公司"

static void mistakes_are_reported_with_file_and_line(void **state)
{
	static const char *const cases[][2] = {
		{ ITEM("type: dial, x: 0, y: 0"),
		  "f:5: unknown type 'dial'; the types are button," },
		{ ITEM("type: battery, x: 0, y: 0, style: 2"),
		  "f:5: type battery has no style '2'" },
		{ ITEM("type: graph, x: 0, y: 0, style: large"),
		  "f:5: type graph has no style 'large'" },
		{ ITEM("type: text, x: 256, y: 0"), "f:5: x 256 is off the screen" },
		{ ITEM("type: text, x: 0, y: 64"), "f:5: y 64 is off the screen" },
		{ ITEM("type: text, x: -1, y: 0"), "f:5: x -1 is off the screen" },
		{ ITEM("type: text, x: 4294967297, y: 0"), "f:5: x 4294967297 is off the screen" },
		{ ITEM("type: text, x: 1.5, y: 0"), "f:5: x must be a whole number" },
		{ ITEM("type: text, x: 0"), "f:5: this item lacks 'y'" },
		{ ITEM("type: text, x: 0, y: 0, text: " TEN TEN TEN TEN TEN "a"),
		  "f:5: text has 51 UTF-16 units" },
		{ ITEM("type: text, x: 0, y: 0, text: " TEN TEN TEN TEN "123456789😀"),
		  "f:5: text has 51" },
		{ ITEM("type: text, x: 0, y: 0, text: \"a\\0b\""),
		  "f:5: text holds a zero character" },
		{ ITEM("type: text, x: 0, y: 0, text: a, b"), "f:5: the comma before 'b' ends" },
		{ ITEM("type: text, x: 0, y: 0, text: caf\xe9"), "f:5: byte 0xe9 is not UTF-8" },
		{ ITEM("type: text, x: 0, y: 0, value: 1"), "f:5: type text has no value" },
		{ ITEM("type: clock, x: 0, y: 0, text: a"), "f:5: type clock has no text" },
		{ ITEM("type: battery, x: 0, y: 0, value: 101"), "f:5: value 101 is out of range" },
		{ ITEM("type: text, x: 0, y: 0, X: 1"), "f:5: 'x' is given twice" },
		{ ITEM("type: text, x:0, y: 0"), "f:5: 'x:0' needs a space after the colon" },
		{ ITEM("type: text, x: 0, y: 0, name: N"), "f:5: this page has two items 'n'" },
		{ ITEM("type: text, x: 0, y: 0, name: 7up"), "f:5: '7up' is no name" },
		{ ITEM("type: text, x: 0, y: 0, slot: 0"), "f:5: slot 0 is taken" },
		{ ITEM("type: text, x: 0, y: 0, slot: 64"), "f:5: slot 64 is out of range" },
		{ ITEM("type: text, x: [0], y: 0"), "f:5: x must be a single value" },
		{ HEAD "  - type: text\n    x: 1\n    y: 99\n", "f:7: y 99 is off the screen" },
		{ HEAD "  - type: text\n     x: 1\n    y: 99\n", "f:7: y 99 is off the screen" },
		{ HEAD "  - type: text\n    text: a: b\n", "f:6: mapping values are not allowed" },
		{ HEAD "show: other\n", "f:5: there is no page 'other' to show" },
		{ HEAD "---\n" HEAD, "f:6: a file may hold only one layout" },
		{ "version: 1\npages:\n- page: a\n- page: A\n", "f:4: there are two pages 'a'" },
		{ "version: 3\nfonts: []\n",
		  "f:1: this libhmi reads layouts of versions 1 to 2, not '3'" },
		{ "pages: []\n", "f:1: a layout needs the line 'version: 1'" },
		{ "version: 1\n", "f:1: a layout needs a list of pages" },
		{ "[[[[[[[[[[[[", "f:1: this is too deep" },
		{ "", "f:1: the file is empty" },
	};

	for (size_t i = 0; i < ARRAY_SIZE(cases); i++)
		if (strncmp(read_text(cases[i][0]), cases[i][1], strlen(cases[i][1])) != 0)
			fail_msg("expected '%s', got '%s'", cases[i][1], read_text(cases[i][0]));
}

static void text_stays_text(void **state)
{
	static const char *const texts[] = {
		"\"" TEN TEN TEN TEN TEN "\"", "\" a, {b}: #c \"", "\"\\e[2J\\n\\\"\\\\\"",
		"\"\\U0001F600\"",
		"\"007\"",
	};
	char text[512];

	for (size_t i = 0; i < ARRAY_SIZE(texts); i++) {
		snprintf(text, sizeof(text), ITEM("type: text, x: 0, y: 0, text: %s"), texts[i]);
		assert_non_null(strstr(read_text(text), texts[i]));
	}
}

static char *many(int pages, int items)
{
	static char text[400000];
	int len = sprintf(text, "version: 1\npages:\n");

	while (pages--) {
		len += sprintf(text + len, "- items:\n");
		for (int i = 0; i < items; i++)
			len += sprintf(text + len,
				       "  - {slot: %d, name: n%d, type: number, x: 0, y: 0, style: 1, value: 1, text: a}\n",
				       i, i);
	}
	return text;
}

static void limits(void **state)
{
	struct hmi_oled_layout *layout;
	char error[100];

	assert_memory_equal(read_text(many(32, 64)), "version", 7);
	assert_string_equal(read_text(many(33, 0)), "f:35: there may be at most 32 pages");
	assert_string_equal(read_text(many(1, 65)), "f:68: there may be at most 64 items");

	assert_int_equal(hmi_oled_layout_read("/dev/zero", &layout, error, sizeof(error)), -EFBIG);
	assert_string_equal(error, "/dev/zero: a layout may have at most 1 MiB");
	assert_int_equal(hmi_oled_layout_read(TOP, &layout, NULL, 0), -EISDIR);
	assert_int_equal(hmi_oled_layout_read(TOP "/none", &layout, NULL, 0), -ENOENT);
}

int main(void)
{
	const struct CMUnitTest tests[] = {
		cmocka_unit_test(a_clean_file_and_its_dump),
		cmocka_unit_test(encodings_and_line_ends),
		cmocka_unit_test(case_and_stray_spaces),
		cmocka_unit_test(mistakes_are_reported_with_file_and_line),
		cmocka_unit_test(text_stays_text),
		cmocka_unit_test(limits),
	};

	return cmocka_run_group_tests(tests, NULL, NULL);
}
