// SPDX-License-Identifier: GPL-2.0-only
/* The files of a set of stored pictures. A sample of each version must keep opening. */

#include <setjmp.h>
#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>

#include <cmocka.h>

#include "lib/encoder/set/set.h"

static char file[ET_PICTURE_SIZE_MAX];
static const u16 sample_ids[] = { 16, 17, 144 };

static size_t read_sample(const char *name)
{
	char path[PATH_MAX];
	FILE *stream;
	size_t size;

	snprintf(path, sizeof(path), TOP "/tests/unit/et-set/samples/%s", name);
	stream = fopen(path, "re");
	assert_non_null(stream);
	size = fread(file, 1, sizeof(file) - 1, stream);
	file[size] = '\0';
	fclose(stream);
	return size;
}

/* The samples are blue, with 64 other colours in the square at (8, 8). */
static void check_picture(const char *name, int reference)
{
	static u16 pixels[HMI_ET_HEIGHT][HMI_ET_WIDTH];
	size_t size = read_sample(name), packed_size;
	struct et_picture picture;
	const char *why;
	void *packed;

	assert_int_equal(et_picture_parse(&picture, file, size, &why), 0);
	assert_int_equal(picture.id, 7);
	assert_int_equal(picture.has_reference ? picture.reference : -1, reference);
	for (int y = 0; y < HMI_ET_HEIGHT; y++) {
		et_picture_read(&picture, 0, y, HMI_ET_WIDTH, pixels[y]);
		for (int x = 0; x < HMI_ET_WIDTH; x++)
			assert_int_equal(pixels[y][x], x / 8 == 1 && y / 8 == 1 ?
					 0x8000 + y % 8 * 8 + x % 8 : 0x001f);
	}

	assert_int_equal(pack_picture(7, (u16 *)pixels, reference, &packed, &packed_size), 0);
	assert_int_equal(packed_size, size);
	assert_memory_equal(packed, file, size);
	free(packed);

	file[size - 1] ^= 1;
	assert_int_equal(et_picture_parse(&picture, file, size, &why), -EINVAL);
	assert_string_equal(why, "wrong checksum");
}

static void pictures_of_both_versions_open(void **state)
{
	check_picture("version-1.etp", -1);
	check_picture("version-2.etp", 0xbeef);
}

static void a_list_of_version_1_opens(void **state)
{
	size_t size = read_sample("version-1.ets");
	struct et_picture_list list;
	u8 packed[ET_LIST_SIZE_MAX];

	assert_null(et_picture_list_parse(&list, (u8 *)file, size));
	assert_int_equal(list.count, 3);
	assert_memory_equal(list.ids, sample_ids, sizeof(sample_ids));
	assert_int_equal(pack_list(&list, packed), size);
	assert_memory_equal(packed, file, size);
}

static void a_bad_list_is_refused_with_its_cause(void **state)
{
	static const struct {
		size_t at;
		char value;
		size_t size;
		const char *why;
	} cases[] = {
		{ 0, 'E', 0, "not a list of pictures" },
		{ 7, 'X', 18, "not a list of pictures" },
		{ 0, 'E', 11, "truncated" },
		{ 0, 'E', 17, "truncated" },
		{ 0, 'E', 19, "bytes after the last picture" },
		{ 8, 2, 18, "unknown version" },
		{ 11, 1, 18, "too many pictures" },
		{ 17, 1, 18, "a number is too high" },
		{ 14, 16, 18, "the numbers do not rise" },
	};
	struct et_picture_list list;

	for (size_t i = 0; i < ARRAY_SIZE(cases); i++) {
		read_sample("version-1.ets");
		file[cases[i].at] = cases[i].value;
		assert_string_equal(et_picture_list_parse(&list, (u8 *)file, cases[i].size),
				    cases[i].why);
		assert_int_equal(list.count, 0);
	}
}

static void a_manifest_opens_as_written_and_as_edited(void **state)
{
	char edited[] =
		"\xef\xbb\xbf# Oven\r\n et-hmi-set\t1\r\n\r\n"
		"picture 144 # logo\r\npicture 016\r\npicture 17";
	char text[MANIFEST_SIZE_MAX];
	struct et_picture_list list;
	unsigned int line;

	assert_null(manifest_parse(edited, &list, &line));
	assert_int_equal(manifest_format(&list, text), read_sample("version-1.manifest"));
	assert_string_equal(text, file);

	assert_null(manifest_parse(file, &list, &line));
	assert_int_equal(list.count, 3);
	assert_memory_equal(list.ids, sample_ids, sizeof(sample_ids));
}

static void a_bad_manifest_is_refused_with_its_line(void **state)
{
	static const struct {
		const char *text;
		unsigned int line;
		const char *why;
	} cases[] = {
		{ "", 1, "not the manifest" },
		{ "\npicture 16\n", 2, "not the manifest" },
		{ "et-hmi-set 2\npicture 16\n", 1, "unknown version" },
		{ "et-hmi-set 1\n", 1, "no picture" },
		{ "et-hmi-set 1\npicture 0\n", 2, "boot picture" },
		{ "et-hmi-set 1\npicture 155\n", 2, "so high" },
		{ "et-hmi-set 1\npicture 18446744073709551632\n", 2, "so high" },
		{ "et-hmi-set 1\npicture -16\n", 2, "expected" },
		{ "et-hmi-set 1\npicture 16 17\n", 2, "expected" },
		{ "et-hmi-set 1\npicture 16\n\npicture 16\n", 4, "twice" },
	};
	struct et_picture_list list;
	unsigned int line;

	for (size_t i = 0; i < ARRAY_SIZE(cases); i++) {
		snprintf(file, sizeof(file), "%s", cases[i].text);
		assert_non_null(strstr(manifest_parse(file, &list, &line) ?: "", cases[i].why));
		assert_int_equal(line, cases[i].line);
	}

	strcpy(file, "et-hmi-set 1\n");
	for (int id = 1; id <= HMI_ET_SET_PICTURES_MAX + 1; id++)
		sprintf(strchr(file, '\0'), "picture %d\n", id);
	assert_string_equal(manifest_parse(file, &list, &line), "too many pictures");
}

int main(void)
{
	const struct CMUnitTest tests[] = {
		cmocka_unit_test(pictures_of_both_versions_open),
		cmocka_unit_test(a_list_of_version_1_opens),
		cmocka_unit_test(a_bad_list_is_refused_with_its_cause),
		cmocka_unit_test(a_manifest_opens_as_written_and_as_edited),
		cmocka_unit_test(a_bad_manifest_is_refused_with_its_line),
	};

	return cmocka_run_group_tests(tests, NULL, NULL);
}
