// SPDX-License-Identifier: GPL-2.0-only
#include "samples.h"

#include <math.h>
#include <png.h>
#include <zlib.h>

#define WIDTH	13	/* odd sizes leave interlacing passes and bytes partly filled */
#define HEIGHT	9

struct format {
	int type, depth;
	bool interlaced, transparent;
};

static unsigned int sample_at(const struct format *format, int x, int y, int channel)
{
	return (x * 40503U + y * 9973U + channel * 21011U) % (1U << format->depth);
}

static png_color palette_entry(int index)
{
	return (png_color){ index, 255 - index, index * 7 };
}

static void write_chunks(png_structp png, png_infop info, const struct format *format)
{
	png_byte alpha = 0;
	png_color palette[256];

	png_set_IHDR(png, info, WIDTH, HEIGHT, format->depth, format->type, format->interlaced,
		     PNG_COMPRESSION_TYPE_DEFAULT, PNG_FILTER_TYPE_DEFAULT);
	if (format->type == PNG_COLOR_TYPE_PALETTE) {
		for (int i = 0; i < 256; i++)
			palette[i] = palette_entry(i);
		png_set_PLTE(png, info, palette, 1 << format->depth);
		if (format->transparent)
			png_set_tRNS(png, info, &alpha, 1, NULL);
	}
	/* Values must come through as they are, whatever this says. */
	png_set_gAMA(png, info, 1.0);
	png_write_info(png, info);
}

static struct sample make_png(const struct format *format)
{
	png_structp png = png_create_write_struct(PNG_LIBPNG_VER_STRING, NULL, NULL, NULL);
	png_infop info = png_create_info_struct(png);
	png_byte rows[HEIGHT][WIDTH * 8], *pointers[HEIGHT];
	struct sample sample;
	FILE *file = open_memstream(&sample.data, &sample.size);

	png_init_io(png, file);
	write_chunks(png, info, format);
	png_set_packing(png);
	for (int y = 0; y < HEIGHT; y++) {
		png_byte *at = rows[y];

		pointers[y] = at;
		for (int x = 0; x < WIDTH; x++) {
			for (int i = 0; i < png_get_channels(png, info); i++) {
				if (format->depth == 16)
					*at++ = sample_at(format, x, y, i) >> 8;
				*at++ = sample_at(format, x, y, i);
			}
		}
	}
	png_write_image(png, pointers);
	png_write_end(png, NULL);
	png_destroy_write_struct(&png, &info);
	fclose(file);
	return sample;
}

static uint32_t expected_at(const struct format *format, int x, int y)
{
	bool colour = format->type & PNG_COLOR_MASK_COLOR;
	double top = (1 << format->depth) - 1, alpha = 1;
	uint32_t rgb = 0;

	if (format->type == PNG_COLOR_TYPE_PALETTE) {
		int index = sample_at(format, x, y, 0);
		png_color entry = palette_entry(index);

		return format->transparent && !index ? 0 :
		       entry.red << 16 | entry.green << 8 | entry.blue;
	}
	if (format->type & PNG_COLOR_MASK_ALPHA)
		alpha = lround(sample_at(format, x, y, colour ? 3 : 1) / top * 255) / 255.0;
	for (int i = 0; i < 3; i++) {
		long value = lround(sample_at(format, x, y, colour ? i : 0) / top * 255);

		rgb = rgb << 8 | lround(value * alpha);
	}
	return rgb;
}

static void check(int type, int least_depth, int most_depth, bool transparent)
{
	for (int depth = least_depth; depth <= most_depth; depth *= 2) {
		for (int interlaced = 0; interlaced < 2; interlaced++) {
			struct format format = { type, depth, interlaced, transparent };
			struct sample sample = make_png(&format);
			struct hmi_image *image = decode_whole(&sample, WIDTH, HEIGHT);

			for (int i = 0; i < WIDTH * HEIGHT; i++)
				assert_int_equal(pixel_at(image, i % WIDTH, i / WIDTH),
						 expected_at(&format, i % WIDTH, i / WIDTH));
			hmi_image_free(image);
		}
	}
}

static void grey_at_every_depth(void **state)
{
	check(PNG_COLOR_TYPE_GRAY, 1, 16, false);
}

static void palette_at_every_depth(void **state)
{
	check(PNG_COLOR_TYPE_PALETTE, 1, 8, false);
}

static void colour_at_8_and_16_bits(void **state)
{
	check(PNG_COLOR_TYPE_RGB, 8, 16, false);
}

static void transparency_lies_over_black(void **state)
{
	check(PNG_COLOR_TYPE_PALETTE, 1, 8, true);
	check(PNG_COLOR_TYPE_GRAY_ALPHA, 8, 16, false);
	check(PNG_COLOR_TYPE_RGB_ALPHA, 8, 16, false);
}

static void a_damaged_byte_is_noticed(void **state)
{
	struct sample sample = make_png(&(struct format){ PNG_COLOR_TYPE_RGB, 8 });

	sample.data[sample.size - 20] ^= 0x10;
	assert_refused(&sample, -EBADMSG);
}

static void check_claimed_size(uint32_t width, uint32_t height, int error)
{
	struct sample sample = make_png(&(struct format){ PNG_COLOR_TYPE_GRAY, 1 });
	png_byte *header = (png_byte *)sample.data + 12;

	png_save_uint_32(header + 4, width);
	png_save_uint_32(header + 8, height);
	png_save_uint_32(header + 17, crc32(0, header, 17));
	assert_refused(&sample, error);
}

static void sizes_past_the_limit_are_refused(void **state)
{
	check_claimed_size(10000, 10001, -EFBIG);
	check_claimed_size(65536, 1, -EFBIG);
	check_claimed_size(0x7fffffff, 0x7fffffff, -EFBIG);
	/* Within the limit, but this file is far too short to hold it. */
	check_claimed_size(10000, 10000, -ENODATA);
	check_claimed_size(0, 1, -EBADMSG);
}

int main(void)
{
	const struct CMUnitTest tests[] = {
		cmocka_unit_test(grey_at_every_depth),
		cmocka_unit_test(palette_at_every_depth),
		cmocka_unit_test(colour_at_8_and_16_bits),
		cmocka_unit_test(transparency_lies_over_black),
		cmocka_unit_test(a_damaged_byte_is_noticed),
		cmocka_unit_test(sizes_past_the_limit_are_refused),
	};

	return cmocka_run_group_tests(tests, NULL, NULL);
}
