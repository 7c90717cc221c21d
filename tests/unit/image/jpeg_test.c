// SPDX-License-Identifier: GPL-2.0-only
#include "samples.h"

#include <jpeglib.h>

/* Four flat quarters, which survive compression nearly unchanged. */
#define WIDTH	64
#define HEIGHT	32

enum { RED = 0xe01010, GREEN = 0x10e010, BLUE = 0x1010e0, GREY = 0x808080 };

static const uint32_t quarters[4] = { RED, GREEN, BLUE, GREY };

struct format {
	J_COLOR_SPACE space;
	bool progressive, big_endian;
	int orientation;
};

static void write_exif(struct jpeg_compress_struct *jpeg, const struct format *format)
{
	/* A TIFF header, and a directory that holds only tag 0x0112. */
	JOCTET intel[] = "Exif\0\0II*\0\10\0\0\0\1\0\22\1\3\0\1\0\0\0?\0\0\0\0\0\0\0";
	JOCTET motorola[] = "Exif\0\0MM\0*\0\0\0\10\0\1\1\22\0\3\0\0\0\1\0?\0\0\0\0\0\0";
	JOCTET *exif = format->big_endian ? motorola : intel;

	exif[24 + format->big_endian] = format->orientation;
	jpeg_write_marker(jpeg, JPEG_APP0 + 1, exif, sizeof(intel) - 1);
}

static struct sample make_jpeg(const struct format *format)
{
	int channels = format->space == JCS_GRAYSCALE ? 1 : format->space == JCS_RGB ? 3 : 4;
	struct jpeg_compress_struct jpeg;
	struct jpeg_error_mgr errors;
	struct sample sample;
	FILE *file = open_memstream(&sample.data, &sample.size);

	jpeg.err = jpeg_std_error(&errors);
	jpeg_create_compress(&jpeg);
	jpeg_stdio_dest(&jpeg, file);
	jpeg.image_width = WIDTH;
	jpeg.image_height = HEIGHT;
	jpeg.input_components = channels;
	jpeg.in_color_space = format->space;
	jpeg_set_defaults(&jpeg);
	jpeg_set_quality(&jpeg, 98, TRUE);
	if (format->progressive)
		jpeg_simple_progression(&jpeg);
	jpeg_start_compress(&jpeg, TRUE);
	if (format->orientation)
		write_exif(&jpeg, format);
	/* Like a thumbnail, this holds an end marker that is not the file's. */
	jpeg_write_marker(&jpeg, JPEG_COM, (const JOCTET *)"\xff\xd9", 2);

	for (int y = 0; y < HEIGHT; y++) {
		JSAMPLE row[WIDTH * 4], *pointer = row;

		for (int i = 0; i < WIDTH * channels; i++) {
			uint32_t rgb = quarters[y * 2 / HEIGHT * 2 + i / channels * 2 / WIDTH];

			row[i] = (rgb << 8 | 0xff) >> (24 - 8 * (i % channels));
		}
		jpeg_write_scanlines(&jpeg, &pointer, 1);
	}
	jpeg_finish_compress(&jpeg);
	jpeg_destroy_compress(&jpeg);
	fclose(file);
	return sample;
}

/* @expected: top left, top right, bottom left, bottom right. */
static void check(const struct format *format, const uint32_t *expected)
{
	bool turned = format->orientation >= 5 && format->orientation <= 8;
	unsigned int width = turned ? HEIGHT : WIDTH, height = turned ? WIDTH : HEIGHT;
	struct sample sample = make_jpeg(format);
	struct hmi_image *image = decode_whole(&sample, width, height);

	for (int i = 0; i < 4; i++) {
		uint32_t rgb = pixel_at(image, i % 2 * (width - 1), i / 2 * (height - 1));

		for (int shift = 0; shift < 24; shift += 8)
			assert_in_range(rgb >> shift & 0xff, (expected[i] >> shift & 0xff) - 3,
					(expected[i] >> shift & 0xff) + 3);
	}
	hmi_image_free(image);
}

static void baseline_and_progressive(void **state)
{
	check(&(struct format){ JCS_RGB }, quarters);
	check(&(struct format){ JCS_RGB, .progressive = true }, quarters);
}

static void grey_and_cmyk(void **state)
{
	check(&(struct format){ JCS_GRAYSCALE },
	      (uint32_t[]){ 0xe0e0e0, 0x101010, 0x101010, GREY });
	check(&(struct format){ JCS_CMYK }, quarters);
}

static void every_exif_orientation(void **state)
{
	static const uint32_t upright[][4] = {
		[1] = { RED, GREEN, BLUE, GREY },
		[2] = { GREEN, RED, GREY, BLUE },	/* mirrored */
		[3] = { GREY, BLUE, GREEN, RED },	/* half a turn */
		[4] = { BLUE, GREY, RED, GREEN },	/* flipped */
		[5] = { RED, BLUE, GREEN, GREY },	/* transposed */
		[6] = { BLUE, RED, GREY, GREEN },	/* a quarter turn clockwise */
		[7] = { GREY, GREEN, BLUE, RED },
		[8] = { GREEN, GREY, RED, BLUE },	/* a quarter turn back */
		[9] = { RED, GREEN, BLUE, GREY },	/* undefined, so ignored */
	};

	for (int i = 1; i <= 9; i++) {
		check(&(struct format){ JCS_RGB, .orientation = i }, upright[i]);
		check(&(struct format){ JCS_RGB, true, true, i }, upright[i]);
	}
}

static void a_size_past_the_limit_is_refused(void **state)
{
	struct sample sample = make_jpeg(&(struct format){ JCS_RGB });
	char *frame = memmem(sample.data, sample.size, "\xff\xc0\x00\x11", 4);

	memset(frame + 5, 0x80, 4);
	assert_refused(&sample, -EFBIG);
}

/* libjpeg itself would warn, and fill the rest with grey. */
static void a_scan_cut_short_is_refused(void **state)
{
	struct sample sample = make_jpeg(&(struct format){ JCS_RGB });
	struct hmi_image *image = NULL;

	sample.size -= 30;
	memcpy(sample.data + sample.size - 2, (char[]){ 0xff, JPEG_EOI }, 2);
	assert_int_not_equal(decode_part(&sample, sample.size, &image), 0);
	free(sample.data);
}

int main(void)
{
	const struct CMUnitTest tests[] = {
		cmocka_unit_test(baseline_and_progressive),
		cmocka_unit_test(grey_and_cmyk),
		cmocka_unit_test(every_exif_orientation),
		cmocka_unit_test(a_size_past_the_limit_is_refused),
		cmocka_unit_test(a_scan_cut_short_is_refused),
	};

	return cmocka_run_group_tests(tests, NULL, NULL);
}
