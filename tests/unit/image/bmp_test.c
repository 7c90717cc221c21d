// SPDX-License-Identifier: GPL-2.0-only
#include "samples.h"

enum { K = 0x000000, R = 0xff0000, G = 0x00ff00, B = 0x0000ff, W = 0xffffff };

#define BYTES(text)	{ text, sizeof(text) - 1 }
#define PALETTE		BYTES("\0\0\xff\0\0\xff\0\0\xff\0\0\0\xff\xff\xff\0")	/* RGBW */

struct bmp {
	int32_t header, width, height, bits, compression;
	struct sample table, pixels;	/* the table is a palette or masks */
};

static void put(FILE *file, uint64_t value, int bytes)
{
	for (int i = 0; i < bytes; i++)
		fputc(i < 8 ? value >> 8 * i & 0xff : 0, file);
}

static struct sample make_bmp(const struct bmp *bmp)
{
	size_t header = bmp->header, masks = header > 40 && bmp->bits > 8 ? bmp->table.size : 0;
	size_t offset = 14 + header + bmp->table.size - masks;
	struct sample sample;
	FILE *file = open_memstream(&sample.data, &sample.size);

	fputs("BM", file);
	put(file, offset + bmp->pixels.size, 8);
	put(file, offset, 4);
	put(file, header, 4);
	put(file, bmp->width, header == 12 ? 2 : 4);
	put(file, bmp->height, header == 12 ? 2 : 4);
	put(file, 1, 2);
	put(file, bmp->bits, 2);
	if (header > 12) {
		put(file, bmp->compression, 24);
		fwrite(bmp->table.data ?: "", 1, masks, file);
		put(file, 0, header - 40 - masks);
	}
	fwrite(bmp->table.data ?: "", 1, bmp->table.size - masks, file);
	fwrite(bmp->pixels.data ?: "", 1, bmp->pixels.size, file);
	fclose(file);
	return sample;
}

/* Each picture is three pixels by two; @expected starts with the top row. */
static void check(struct bmp bmp, const uint32_t *expected)
{
	struct hmi_image *image;
	struct sample sample;

	bmp.width = 3;
	bmp.height = bmp.height ?: 2;
	sample = make_bmp(&bmp);
	image = decode_whole(&sample, 3, 2);
	assert_memory_equal(hmi_image_get_pixels(image), expected, 6 * sizeof(*expected));
	hmi_image_free(image);
}

static const uint32_t usual[] = { R, G, B, W, R, G };

static void true_colour_in_either_row_order(void **state)
{
	struct bmp bmp = {
		40, .bits = 24,
		.pixels = BYTES("\xff\xff\xff\0\0\xff\0\xff\0...\0\0\xff\0\xff\0\xff\0\0..."),
	};

	check(bmp, usual);
	bmp.height = -2;
	check(bmp, (uint32_t[]){ W, R, G, R, G, B });
	bmp.header = 124;
	check(bmp, (uint32_t[]){ W, R, G, R, G, B });
}

static void palettes(void **state)
{
	struct bmp bmp;

	bmp = (struct bmp){ 40, .bits = 8, .table = PALETTE, .pixels = BYTES("\3\0\1.\0\1\2.") };
	check(bmp, usual);
	bmp = (struct bmp){
		40, .bits = 4, .table = PALETTE,
		.pixels = BYTES("\x30\x10..\x01\x20.."),
	};
	check(bmp, usual);
	bmp = (struct bmp){ 40, .bits = 1, .table = PALETTE, .pixels = BYTES("\xa0...\x60...") };
	check(bmp, (uint32_t[]){ R, G, G, G, R, G });
	/* OS/2 has three bytes an entry. An index past the palette is black. */
	bmp = (struct bmp){
		12, .bits = 8, .table = BYTES("\0\0\xff\0\xff\0"),
		.pixels = BYTES("\0\1\xff.\1\1\0."),
	};
	check(bmp, (uint32_t[]){ G, G, R, R, G, K });
}

static void sixteen_bits(void **state)
{
	struct bmp bmp;

	bmp = (struct bmp){
		40, .bits = 16,
		.pixels = BYTES("\xff\x7f\0\x7c\xe0\3..\0\x7c\xe0\3\x1f\0.."),
	};
	check(bmp, usual);
	bmp = (struct bmp){
		40, .bits = 16, .compression = 3,
		.table = BYTES("\0\xf8\0\0\xe0\7\0\0\x1f\0\0\0"),
		.pixels = BYTES("\x10\x84\0\xf8\xe0\7..\0\xf8\xe0\7\x1f\0.."),
	};
	check(bmp, (uint32_t[]){ R, G, B, 0x848284, R, G });
}

static void alpha_counts_unless_it_is_all_zero(void **state)
{
	struct bmp bmp = {
		108, .bits = 32, .compression = 3,
		.table = BYTES("\0\0\xff\0\0\xff\0\0\xff\0\0\0\0\0\0\xff"),
		.pixels = BYTES("\xff\xff\xff\x80\0\0\xff\0\0\xff\0\xff"
				"\0\0\xff\xff\0\xff\0\xff\xff\0\0\xff"),
	};

	check(bmp, (uint32_t[]){ R, G, B, 0x808080, K, G });
	bmp.pixels.data = "\xff\xff\xff\0\0\0\xff\0\0\xff\0\0\0\0\xff\0\0\xff\0\0\xff\0\0\0";
	check(bmp, usual);
}

static void run_lengths(void **state)
{
	struct bmp bmp;

	/* A run, the end of a line, three literal pixels, the end. */
	bmp = (struct bmp){
		40, .bits = 8, .compression = 1, .table = PALETTE,
		.pixels = BYTES("\3\3\0\0\0\3\0\1\2.\0\1"),
	};
	check(bmp, (uint32_t[]){ R, G, B, W, W, W });
	/* A run of two colours that overshoots, a new line, a move, one pixel. */
	bmp = (struct bmp){
		40, .bits = 4, .compression = 2, .table = PALETTE,
		.pixels = BYTES("\xc8\x12\0\0\0\2\1\0\1\x30\0\1"),
	};
	check(bmp, (uint32_t[]){ K, W, K, G, B, G });
}

static void bad_headers_are_refused_by_name(void **state)
{
	static const struct {
		struct bmp bmp;
		int error;
	} cases[] = {
		{ { 40, 10001, 10000, 24 }, -EFBIG },
		{ { 40, -3, 2, 24 }, -EFBIG },
		{ { 40, 3, INT32_MIN, 24 }, -EFBIG },
		{ { 40, 10000, 10000, 24 }, -ENODATA },
		{ { 40, 0, 2, 24 }, -EBADMSG },
		{ { 40, 3, 2, 8 }, -EBADMSG },		/* no palette */
		{ { 40, 3, 2, 32, 3 }, -EBADMSG },	/* no masks */
		{ { 40, 3, 2, 0, 4 }, -EOPNOTSUPP },	/* a JPEG inside */
	};

	for (size_t i = 0; i < ARRAY_SIZE(cases); i++) {
		struct sample sample = make_bmp(&cases[i].bmp);

		assert_refused(&sample, cases[i].error);
	}
}

int main(void)
{
	const struct CMUnitTest tests[] = {
		cmocka_unit_test(true_colour_in_either_row_order),
		cmocka_unit_test(palettes),
		cmocka_unit_test(sixteen_bits),
		cmocka_unit_test(alpha_counts_unless_it_is_all_zero),
		cmocka_unit_test(run_lengths),
		cmocka_unit_test(bad_headers_are_refused_by_name),
	};

	return cmocka_run_group_tests(tests, NULL, NULL);
}
