// SPDX-License-Identifier: GPL-2.0-only
/* Layouts in which YAML, or the file's encoding, would silently change what was meant. */
#include <setjmp.h>
#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include <hmi.h>

#include <cmocka.h>

#define ARRAY_SIZE(a)	(sizeof(a) / sizeof(*(a)))

#define PAGES		"version: 1\npages:\n"
/* Each of these is on line 4. */
#define BLOCK(line)	PAGES "- items:\n  - " line "\n    type: text\n    x: 0\n    y: 0\n"
#define BRACES(fields)	PAGES "- items:\n  - {type: text, x: 0, y: 0, " fields "}\n"

/* The error, or else the first warning (or "none") and the layout written back. */
static const char *outcome(const char *text)
{
	struct hmi_oled_layout *layout;
	static char result[2048];
	char *dump;

	if (hmi_oled_layout_parse(text, strlen(text), "f", &layout, result, sizeof(result)))
		return result;
	assert_int_equal(hmi_oled_layout_format(layout, &dump), 0);
	snprintf(result, sizeof(result), "warning: %s\n%s",
		 hmi_oled_layout_get_warning(layout, 0) ?: "none", dump);
	free(dump);
	hmi_oled_layout_free(layout);
	return result;
}

static void assert_outcome(const char *text, const char *start, const char *part)
{
	const char *got = outcome(text);

	if (strncmp(got, start, strlen(start)) != 0 || !strstr(got, part))
		fail_msg("%.400s\nexpected '%s' and '%s', got %s", text, start, part, got);
}

static void swallowed_text_is_an_error_that_asks_for_quotes(void **state)
{
	static const char *const layouts[] = {
		BLOCK("text: !Alarm"), BLOCK("text: !Alarm now"), BLOCK("text: !!Alarm"),
		BLOCK("text: ! Alarm"), BLOCK("text: &Save"), BLOCK("text: &Save file"),
		BLOCK("text: *Save"), BLOCK("text: >5"), BLOCK("text: >"), BLOCK("text: |-"),
		BLOCK("text: #1"), BLOCK("text: #"), BLOCK("text: 泵 #1"), BLOCK("text: [OK]"),
		BLOCK("name: &pump"), BLOCK("name: !pump"), BRACES("text: &Save"),
		BRACES("text: Enter city, name"), BRACES("text: 温度, name, style: 1"),
	};

	for (size_t i = 0; i < ARRAY_SIZE(layouts); i++)
		assert_outcome(layouts[i], "f:4: ", "quotes");
}

static void layouts_that_lose_nothing_still_open(void **state)
{
	static const char *const cases[][2] = {
		{ BLOCK("text: !!str 007"), "text: \"007\"" },
		{ BLOCK("text: \"&Save\""), "text: \"&Save\"" },
		{ BLOCK("text: &unused \"Save\""), "text: \"Save\"" },
		{ BLOCK("text: R&D! a>b C#"), "text: \"R&D! a>b C#\"" },
		{ BLOCK("text: Save # a comment"), "text: \"Save\"" },
		{ BLOCK("text: >-\n      two\n      lines"), "text: \"two lines\"" },
		{ BLOCK("name: &unused pump"), "name: pump" },
		{ BLOCK("name: l’eau"), "name: l’eau" },
		{ BRACES("text: &same Stop") "  - {type: text, x: 9, y: 0, text: *same}\n",
		  "x: 9, y: 0, style: small, text: \"Stop\"" },
		{ BRACES("text: Stop,"), "text: \"Stop\"" },
		{ BRACES("text: \"Stop\", name"), "text: \"Stop\"" },
		{ BRACES("text: Stop") "---\n", "text: \"Stop\"" },
		{ "---\n" BRACES("text: Stop") "...\n---\n# nothing more\n", "text: \"Stop\"" },
		{ BLOCK("text: 25°С"), "25°С" },
		{ BLOCK("text: Größe à été"), "été" },
		{ BLOCK("text: вода"), "вода" },
	};

	for (size_t i = 0; i < ARRAY_SIZE(cases); i++)
		assert_outcome(cases[i][0], "warning: none", cases[i][1]);
}

static void a_stray_dash_makes_no_second_page(void **state)
{
	assert_outcome(PAGES "- page: a\n  - items:\n    - {type: clock, x: 0, y: 0}\n",
		       "f:4: ", "'-' would begin another page");
	assert_outcome(PAGES "- page: a\n  items:\n  - {type: clock, x: 0, y: 0}\n  - background: 1\n",
		       "f:6: ", "'-' would begin another page");
	assert_outcome(PAGES "- page: a\n   - page: b\n", "warning: none", "- page: b\n");
}

static void typographic_quotes_are_no_part_of_a_name(void **state)
{
	assert_outcome(BLOCK("name: “go”"), "f:4: ", "typographic quotes");
	assert_outcome(BLOCK("name: ‘go’"), "f:4: ", "typographic quotes");
	assert_outcome(PAGES "- page: «a»\n", "f:3: ", "typographic quotes");
}

static void doubtful_text_gets_a_warning(void **state)
{
	/* 模式 and 状态 */
	assert_outcome(BLOCK("text: \xc4\xa3\xca\xbd"), "warning: f:4: ", "saved as GBK");
	assert_outcome(BLOCK("text: \xd7\xb4\xcc\xac"), "warning: f:4: ", "saved as GBK");
	assert_outcome("\xef\xbb\xbf" BLOCK("text: \xc4\xa3\xca\xbd"), "warning: none", "ģʽ");
	assert_outcome(BLOCK("text: Save #now"), "warning: f:4: ", "begins a comment");
}

static void assert_limit(const char *head, const char *repeated, int count, const char *words)
{
	size_t size;
	char *text;
	FILE *out = open_memstream(&text, &size);

	fputs(head, out);
	for (int i = 0; i < count; i++)
		fprintf(out, repeated, i);
	fputs("---\n", out);
	fclose(out);
	assert_outcome(text, "f:", words);
	free(text);
}

static void what_would_take_long_is_refused(void **state)
{
	assert_limit("", "%%TAG !t%d! x\n", 50000, "at most 16 %TAG lines");
	assert_limit("", "%%TAG !t! %0900000d\n", 1, "of 256 bytes each");
	assert_limit(PAGES, "- &a%d x\n", 49000, "at most 4096 anchors");
	assert_limit(PAGES, "[%d, ", 100000, "too deep");
}

int main(void)
{
	const struct CMUnitTest tests[] = {
		cmocka_unit_test(swallowed_text_is_an_error_that_asks_for_quotes),
		cmocka_unit_test(layouts_that_lose_nothing_still_open),
		cmocka_unit_test(a_stray_dash_makes_no_second_page),
		cmocka_unit_test(typographic_quotes_are_no_part_of_a_name),
		cmocka_unit_test(doubtful_text_gets_a_warning),
		cmocka_unit_test(what_would_take_long_is_refused),
	};

	return cmocka_run_group_tests(tests, NULL, NULL);
}
