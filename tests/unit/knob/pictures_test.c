// SPDX-License-Identifier: GPL-2.0-only
/* hmictl knob pictures */
#include <sys/stat.h>
#include <sys/wait.h>
#include <unistd.h>

#include <hmi/image.h>

#include "knob_unit.h"

#define RED	0xff0000
#define GREEN	0x00ff00

static char folder[32], said[8192];

static int shell(const char *command)
{
	/* NOLINTNEXTLINE(cert-env33-c) */
	FILE *pipe = popen(command, "r");

	assert_non_null(pipe);
	said[fread(said, 1, sizeof(said) - 1, pipe)] = '\0';
	return WEXITSTATUS(pclose(pipe));
}

#define PICTURES(arguments)	shell("\"$HMICTL\" knob pictures " arguments " 2>&1")
#define assert_said(text)	assert_non_null(strstr(said, text))

static int enter_folder(void **state)
{
	snprintf(folder, sizeof(folder), "/tmp/knob-pictures-XXXXXX");
	return !mkdtemp(folder) || chdir(folder) || mkdir("in", 0700);
}

static int remove_folder(void **state)
{
	char command[64];

	snprintf(command, sizeof(command), "rm -r %s", folder);
	return chdir("/") || shell(command);
}

/* 90 by 30: a square of @colour between two blue ones. */
static void make_picture(const char *path, uint32_t colour)
{
	struct hmi_image *image;

	assert_int_equal(hmi_image_new(90, 30, &image), 0);
	for (int i = 0; i < 90 * 30; i++)
		hmi_image_get_pixels(image)[i] = i % 90 / 30 == 1 ? colour : 0x0000ff;
	assert_int_equal(strstr(path, ".bmp") ? hmi_image_save_bmp(image, path) :
			 hmi_image_save_png(image, path), 0);
	hmi_image_free(image);
}

static uint32_t pixel(const char *path, unsigned int x, unsigned int y)
{
	struct hmi_image *image;
	uint32_t value;

	assert_int_equal(hmi_image_load(path, &image), 0);
	value = hmi_image_get_pixels(image)[y * hmi_image_get_width(image) + x];
	hmi_image_free(image);
	return value;
}

static void pictures_get_the_datasheets_names(void **state)
{
	make_picture("in/000.png", RED);
	make_picture("in/103 Caff\xc3\xa8.JPG", GREEN);
	make_picture("in/Level_3.bmp", RED);
	make_picture("in/1011.png", RED);
	shell("echo layers > in/000.xcf; echo fork > in/._000.png; mkdir in/401");

	assert_int_equal(PICTURES("in/ out/"), 0);
	assert_said("Wrote 3 of 26 screens to out/BMP_FILE,");
	assert_said("missing 001.BMP (standby)");
	assert_said("missing 605.BMP");
	assert_said("ignoring 1011.png: not the name of a screen");
	assert_said("ignoring 000.xcf: not a PNG");
	assert_said("not public");
	assert_null(strstr(said, "missing 103"));

	shell("cd out; find . -mindepth 1 | LC_ALL=C sort | xargs; wc -c < BMP_FILE/000.BMP");
	assert_string_equal(said, "./BMP_DATA ./BMP_FILE ./BMP_FILE/000.BMP ./BMP_FILE/103.BMP ./BMP_FILE/203.BMP ./preview.png\n691254\n");
	assert_int_equal(pixel("out/BMP_FILE/103.BMP", 240, 0), GREEN);
	assert_int_equal(pixel("out/BMP_FILE/103.BMP", 60, 479), GREEN);
	assert_int_equal(pixel("out/BMP_FILE/203.BMP", 240, 240), RED);
}

static void the_preview_is_round(void **state)
{
	make_picture("in/welcome.png", RED);
	assert_int_equal(PICTURES("in out"), 0);
	assert_int_equal(pixel("out/preview.png", 116, 116), RED);
	assert_int_equal(pixel("out/preview.png", 116, 20), RED);
	assert_int_equal(pixel("out/preview.png", 35, 35), pixel("out/preview.png", 0, 0));
}

static void fit_and_json(void **state)
{
	make_picture("in/finish.png", RED);
	assert_int_equal(PICTURES("--fit contain --json in out"), 0);
	assert_said("\"written\":[{\"file\":\"401.BMP\",\"screen\":\"finish\",\"source\":\"finish.png\"}]");
	assert_said("\"missing\":[{\"file\":\"000.BMP\"");
	assert_int_equal(pixel("out/BMP_FILE/401.BMP", 240, 0), 0);
	assert_int_equal(pixel("out/BMP_FILE/401.BMP", 240, 240), RED);
}

static void bad_input_is_named_and_nothing_is_written(void **state)
{
	assert_int_equal(PICTURES("nowhere out"), 6);
	assert_said("nowhere");
	assert_int_equal(PICTURES("in out"), 6);
	assert_said("no picture named for a screen");

	make_picture("in/000.png", RED);
	shell("head -c 60 in/000.png > in/101.png");
	assert_int_equal(PICTURES("in out"), 6);
	assert_said("in/101.png");

	shell("echo words > in/101.png");
	assert_int_equal(PICTURES("in out"), 6);
	assert_said("in/101.png");

	shell("mv in/101.png in/notes; cp in/000.png in/welcome.png");
	assert_int_equal(PICTURES("in out"), 6);
	assert_said("000.png and welcome.png are both screen 000");
	assert_int_not_equal(access("out", F_OK), 0);
}

static void originals_and_earlier_output_are_kept(void **state)
{
	make_picture("in/000.png", RED);
	assert_int_equal(PICTURES("in out"), 0);
	assert_int_equal(PICTURES("out/BMP_FILE out"), 2);
	assert_said("would overwrite");

	shell("mv in/000.png in/001.png");
	assert_int_equal(PICTURES("in out"), 0);
	assert_said("000.BMP was there before");
	assert_int_equal(pixel("out/BMP_FILE/000.BMP", 240, 240), RED);
}

#define FOLDER_TEST(name) cmocka_unit_test_setup_teardown(name, enter_folder, remove_folder)

int main(void)
{
	const struct CMUnitTest tests[] = {
		FOLDER_TEST(pictures_get_the_datasheets_names),
		FOLDER_TEST(the_preview_is_round),
		FOLDER_TEST(fit_and_json),
		FOLDER_TEST(bad_input_is_named_and_nothing_is_written),
		FOLDER_TEST(originals_and_earlier_output_are_kept),
	};

	return cmocka_run_group_tests(tests, NULL, NULL);
}
