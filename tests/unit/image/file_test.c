// SPDX-License-Identifier: GPL-2.0-only
/* Loading, saving and fitting. */
#include "samples.h"

#include <unistd.h>

static char path[32] = "/tmp/hmi-image-XXXXXX.jpg";

static struct hmi_image *make(unsigned int width, unsigned int height, const uint32_t *pixels)
{
	struct hmi_image *image;

	assert_int_equal(hmi_image_new(width, height, &image), 0);
	for (size_t i = 0; i < (size_t)width * height; i++)
		hmi_image_get_pixels(image)[i] = pixels ? pixels[i] : i * 40503 % 0xffffff;
	return image;
}

/* The name ends in ".jpg", and the files are larger than the first read. */
static void files_are_recognised_by_content(void **state)
{
	struct hmi_image *image = make(301, 200, NULL), *loaded;

	for (int png = 0; png < 2; png++) {
		assert_int_equal((png ? hmi_image_save_png : hmi_image_save_bmp)(image, path), 0);
		assert_int_equal(hmi_image_load(path, &loaded), 0);
		assert_memory_equal(hmi_image_get_pixels(loaded), hmi_image_get_pixels(image),
				    301 * 200 * 4);
		hmi_image_free(loaded);
	}
	assert_int_equal(hmi_image_save_png(image, "/dev/full"), -ENOSPC);
	assert_int_equal(hmi_image_save_bmp(image, "/dev/full"), -ENOSPC);
	hmi_image_free(image);
}

static int load_text(const char *text, off_t size)
{
	FILE *file = fopen(path, "w");
	struct hmi_image *image;

	fputs(text, file);
	fclose(file);
	assert_int_equal(truncate(path, size ?: (off_t)strlen(text)), 0);
	return hmi_image_load(path, &image);
}

static void what_is_no_picture_is_refused(void **state)
{
	struct hmi_image *image;

	assert_int_equal(load_text("", 0), -ENODATA);
	assert_int_equal(load_text("GIF89a and so on", 0), -EMEDIUMTYPE);
	assert_int_equal(load_text("BMW, Audi and other makes of car", 0), -EMEDIUMTYPE);
	assert_int_equal(load_text("BM", HMI_IMAGE_MAX_FILE_SIZE + 1), -EFBIG);
	assert_int_equal(hmi_image_load("/dev/zero", &image), -EMEDIUMTYPE);
	assert_int_equal(hmi_image_load("/", &image), -EISDIR);
	assert_int_equal(hmi_image_load("/no/such/file", &image), -ENOENT);
}

static void check_fit(struct hmi_image *image, unsigned int width, unsigned int height,
		      enum hmi_fit fit, const uint32_t *expected)
{
	struct hmi_image *fitted;

	assert_int_equal(hmi_image_fit(image, width, height, fit, &fitted), 0);
	assert_memory_equal(hmi_image_get_pixels(fitted), expected, width * height * 4);
	hmi_image_free(fitted);
}

static void each_way_to_fit(void **state)
{
	struct hmi_image *image = make(4, 2, (uint32_t[]){ 10, 20, 30, 40, 50, 60, 70, 80 });

	check_fit(image, 2, 3, HMI_FIT_CONTAIN, (uint32_t[]){ 0, 0, 35, 55, 0, 0 });
	check_fit(image, 2, 2, HMI_FIT_COVER, (uint32_t[]){ 20, 30, 60, 70 });
	check_fit(image, 1, 4, HMI_FIT_STRETCH, (uint32_t[]){ 25, 25, 65, 65 });
	check_fit(image, 2, 4, HMI_FIT_CENTER, (uint32_t[]){ 0, 0, 20, 30, 60, 70, 0, 0 });
	for (enum hmi_fit fit = HMI_FIT_CONTAIN; fit <= HMI_FIT_CENTER; fit++)
		check_fit(image, 4, 2, fit, hmi_image_get_pixels(image));
	hmi_image_free(image);
}

static void any_shape_keeps_its_colour(void **state)
{
	static const unsigned int sizes[][2] = { { 1, 1 }, { 65535, 1 }, { 1, 65535 }, { 67, 49 } };

	for (size_t i = 0; i < ARRAY_SIZE(sizes); i++) {
		struct hmi_image *image = make(sizes[i][0], sizes[i][1], NULL), *fitted;

		for (size_t j = 0; j < (size_t)sizes[i][0] * sizes[i][1]; j++)
			hmi_image_get_pixels(image)[j] = 0xff8001;
		for (enum hmi_fit fit = HMI_FIT_CONTAIN; fit <= HMI_FIT_CENTER; fit++) {
			assert_int_equal(hmi_image_fit(image, 65, 49, fit, &fitted), 0);
			assert_int_equal(pixel_at(fitted, 32, 24), 0xff8001);
			hmi_image_free(fitted);
		}
		hmi_image_free(image);
	}
}

int main(void)
{
	const struct CMUnitTest tests[] = {
		cmocka_unit_test(files_are_recognised_by_content),
		cmocka_unit_test(what_is_no_picture_is_refused),
		cmocka_unit_test(each_way_to_fit),
		cmocka_unit_test(any_shape_keeps_its_colour),
	};
	int failed;

	close(mkstemps(path, strlen(".jpg")));
	failed = cmocka_run_group_tests(tests, NULL, NULL);
	unlink(path);
	return failed;
}
