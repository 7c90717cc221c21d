// SPDX-License-Identifier: GPL-2.0-only
/* A stored layout of each version, and the keys that version 2 adds. */
#include <setjmp.h>
#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include <hmi.h>

#include <cmocka.h>

#define ARRAY_SIZE(a)	(sizeof(a) / sizeof(*(a)))
#define SAMPLES		"tests/unit/oled/samples/"

/* Frees @layout, and checks that its dump has @expected and reads back as itself. */
static void assert_dump(struct hmi_oled_layout *layout, const char *expected)
{
	char *text, *again;

	assert_int_equal(hmi_oled_layout_format(layout, &text), 0);
	hmi_oled_layout_free(layout);
	if (!strstr(text, expected))
		fail_msg("no '%s' in:\n%s", expected, text);

	assert_int_equal(hmi_oled_layout_parse(text, strlen(text), "dump", &layout, NULL, 0), 0);
	assert_int_equal(hmi_oled_layout_format(layout, &again), 0);
	assert_string_equal(again, text);
	hmi_oled_layout_free(layout);
	free(again);
	free(text);
}

static void assert_sample(const char *path, const char *dump_path)
{
	FILE *file = fopen(dump_path, "re");
	struct hmi_oled_layout *layout;
	char dump[1024] = "";

	assert_non_null(file);
	assert_in_range(fread(dump, 1, sizeof(dump) - 1, file), 100, sizeof(dump) - 2);
	fclose(file);

	/* The dump's first line is its licence. */
	assert_int_equal(hmi_oled_layout_read(path, &layout, NULL, 0), 0);
	assert_dump(layout, strchr(dump, '\n') + 1);
}

static void version_1_opens_unchanged(void **state)
{
	assert_sample(SAMPLES "version-1.yaml", SAMPLES "version-1-dump.yaml");
}

static void version_2_opens(void **state)
{
	assert_sample(SAMPLES "version-2.yaml", SAMPLES "version-2-dump.yaml");
}

/* Parses a layout of one item, whose @keys are on line 5 and after. */
static int parse_item(int version, const char *keys, struct hmi_oled_layout **layout, char *error,
		      size_t size)
{
	char text[400];

	snprintf(text, sizeof(text), "version: %d\npages:\n- items:\n  - {x: 0, y: 0,\n    %s}\n",
		 version, keys);
	return hmi_oled_layout_parse(text, strlen(text), "f", layout, error, size);
}

static void numbers_as_people_write_them(void **state)
{
	static const char *const cases[][2] = {
		{ "type: graph, min: -.5, max: +2., value: 01.500", "-0.5, max: 2, value: 1.5}" },
		{ "type: graph, MIN: \u22127, value: -0", "min: -7, max: 100, value: 0}" },
		{ "type: graph, max: 0.0000010", "max: 0.000001, " },
		{ "type: number, min: -1000000000, max: 1000000000", "max: 1000000000}" },
		{ "type: number, unit: kWh, text: ''", "unit: \"kWh\", text: \"\"}" },
		{ "type: number, value: 3", "version: 1\n" },
	};
	struct hmi_oled_layout *layout;

	for (size_t i = 0; i < ARRAY_SIZE(cases); i++) {
		assert_int_equal(parse_item(2, cases[i][0], &layout, NULL, 0), 0);
		assert_dump(layout, cases[i][1]);
	}
}

static void mistakes_in_quantities_are_named(void **state)
{
	static const char *const cases[][2] = {
		{ "type: toggle, max: 5", "type toggle has no 'max'" },
		{ "type: text, unit: V", "type text has no 'unit'" },
		{ "type: graph, min: 100", "min 100 must be less than max 100" },
		{ "type: graph, min: -1, max: 1, value: 1.000001", "it must be from -1 to 1" },
		{ "type: number, decimals: 7", "it must be from 0 to 6" },
		{ "type: number, max: 1000000000.5", "is beyond 1000000000" },
		{ "type: number, max: 99999999999999999999999", "is beyond 1000000000" },
		{ "type: number, max: 0.1234567", "more than 6 decimals" },
		{ "type: number, max: '21,5'", "such as -3.5, not '21,5'" },
		{ "type: number, max: 21,5", "'5'" },
		{ "type: number, max: 50 V", "such as -3.5, not '50 v'" },
		{ "type: number, max: 1e3", "such as -3.5, not '1e3'" },
		{ "type: number, max: '.'", "such as -3.5, not '.'" },
		{ "type: number, unit: twenty-four bytes of unit", "at most 23 fit" },
		{ "type: number, unit: V, value: 1, text: a", "its value or a text, not both" },
	};
	struct hmi_oled_layout *layout;
	char error[400];

	for (size_t i = 0; i < ARRAY_SIZE(cases); i++) {
		assert_int_not_equal(parse_item(2, cases[i][0], &layout, error, sizeof(error)), 0);
		if (strncmp(error, "f:5: ", 5) != 0 || !strstr(error, cases[i][1]))
			fail_msg("%s: %s", cases[i][0], error);
	}

	assert_int_not_equal(parse_item(1, "type: graph, max: 5", &layout, error, sizeof(error)),
			     0);
	assert_string_equal(error, "f:5: 'max' needs 'version: 2' at the top of the file");
}

int main(void)
{
	const struct CMUnitTest tests[] = {
		cmocka_unit_test(version_1_opens_unchanged),
		cmocka_unit_test(version_2_opens),
		cmocka_unit_test(numbers_as_people_write_them),
		cmocka_unit_test(mistakes_in_quantities_are_named),
	};

	return cmocka_run_group_tests(tests, NULL, NULL);
}
