// SPDX-License-Identifier: GPL-2.0-only
/* JPEG files that storage has damaged are refused, and those that are only untidy open. */
#include "samples.h"

#include <jpeglib.h>

#define WIDTH	256
#define HEIGHT	192
#define BLOCK	4096

enum variant { BASELINE, OPTIMISED, RESTARTS, PROGRESSIVE, VARIANTS };

/* A grainy gradient, which compresses as a photograph does. With @flat, its lower part is black. */
static struct sample make_photograph(enum variant variant, bool flat)
{
	struct jpeg_compress_struct jpeg;
	struct jpeg_error_mgr errors;
	struct sample sample;
	FILE *file = open_memstream(&sample.data, &sample.size);
	uint32_t seed = 1;

	jpeg.err = jpeg_std_error(&errors);
	jpeg_create_compress(&jpeg);
	jpeg_stdio_dest(&jpeg, file);
	jpeg.image_width = WIDTH;
	jpeg.image_height = flat ? 8 * HEIGHT : HEIGHT;
	jpeg.input_components = 3;
	jpeg.in_color_space = JCS_RGB;
	jpeg_set_defaults(&jpeg);
	jpeg_set_quality(&jpeg, 92, TRUE);
	jpeg.optimize_coding = variant == OPTIMISED;
	jpeg.restart_in_rows = variant == RESTARTS;
	if (variant == PROGRESSIVE)
		jpeg_simple_progression(&jpeg);
	jpeg_start_compress(&jpeg, TRUE);

	for (unsigned int y = 0; y < jpeg.image_height; y++) {
		JSAMPLE row[WIDTH * 3], *pointer = row;

		for (int i = 0; i < WIDTH * 3; i++) {
			seed = seed * 1664525 + 1013904223;
			row[i] = flat && y >= 8 ? 0 : i / 6 + y / 4 + (seed >> 26);
		}
		jpeg_write_scanlines(&jpeg, &pointer, 1);
	}
	jpeg_finish_compress(&jpeg);
	jpeg_destroy_compress(&jpeg);
	fclose(file);
	return sample;
}

static void a_zeroed_block_is_refused_wherever_it_is(void **state)
{
	for (int variant = 0; variant < VARIANTS; variant++) {
		struct sample sample = make_photograph(variant, false);
		struct sample damaged = { malloc(sample.size), sample.size };
		struct hmi_image *image = NULL;

		assert_true(sample.size > (size_t)4 * BLOCK);
		for (size_t at = 1024; at < sample.size - 512; at += 512) {
			size_t left = sample.size - at;
			int ret;

			memcpy(damaged.data, sample.data, sample.size);
			memset(damaged.data + at, 0, left < BLOCK ? left : BLOCK);
			ret = decode_part(&damaged, damaged.size, &image);
			/* Without its end, a damaged file cannot be told from a short one. */
			if (ret != -EBADMSG && (ret != -ENODATA || left >= BLOCK + 2))
				fail_msg("variant %d, zeroed at %zu: %d", variant, at, ret);
		}
		free(damaged.data);
		free(sample.data);
	}
}

/* Every row decodes, and only the data that is left over shows that some rows are wrong. */
static void a_repeated_block_is_refused(void **state)
{
	struct sample sample = make_photograph(BASELINE, false), damaged;
	FILE *file = open_memstream(&damaged.data, &damaged.size);
	size_t half = sample.size / 2;
	struct hmi_image *image = NULL;

	fwrite(sample.data, 1, half + BLOCK, file);
	fwrite(sample.data + half, 1, sample.size - half, file);
	fclose(file);

	assert_int_equal(decode_part(&damaged, damaged.size, &image), -EBADMSG);
	free(damaged.data);
	free(sample.data);
}

/* Replaces the last @cut bytes with @padding bytes of @value and then @end. */
static void assert_same_picture(const struct sample *sample, size_t cut, size_t padding, int value,
				const char *end)
{
	struct hmi_image *expected, *image;
	struct sample changed;
	FILE *file = open_memstream(&changed.data, &changed.size);

	fwrite(sample->data, 1, sample->size - cut, file);
	while (padding--)
		fputc(value, file);
	fputs(end, file);
	fclose(file);

	assert_int_equal(decode_part(sample, sample->size, &expected), 0);
	assert_int_equal(decode_part(&changed, changed.size, &image), 0);
	assert_memory_equal(hmi_image_get_pixels(image), hmi_image_get_pixels(expected),
			    (size_t)4 * WIDTH * hmi_image_get_height(expected));
	hmi_image_free(expected);
	hmi_image_free(image);
	free(changed.data);
}

static void untidy_ends_change_no_pixel(void **state)
{
	for (int i = 0; i < 2 * VARIANTS; i++) {
		struct sample sample = make_photograph(i % VARIANTS, i >= VARIANTS);

		assert_same_picture(&sample, 2, 0, 0, "");
		assert_same_picture(&sample, 1, 0, 0, "");
		assert_same_picture(&sample, 2, 0, 0, "stray\xff\xd9");
		assert_same_picture(&sample, 2, BLOCK, 0xff, "\xff\xd9");
		assert_same_picture(&sample, 0, BLOCK, 0, "");
		assert_same_picture(&sample, 0, 0, 0, "a trailer, \xff\xda and all");
		if (i < VARIANTS)
			assert_same_picture(&sample, 2, BLOCK, 0, "\xff\xd9");
		free(sample.data);
	}
}

int main(void)
{
	const struct CMUnitTest tests[] = {
		cmocka_unit_test(a_zeroed_block_is_refused_wherever_it_is),
		cmocka_unit_test(a_repeated_block_is_refused),
		cmocka_unit_test(untidy_ends_change_no_pixel),
	};

	return cmocka_run_group_tests(tests, NULL, NULL);
}
