// SPDX-License-Identifier: GPL-2.0-only
/* Stored pictures: their file, and what is copied from them. */

#include <stdlib.h>
#include <zlib.h>

#include <hmi/et-encoder.h>

#include "et-hmi/proto/picture.h"
#include "rig.h"

static uint16_t other[PIXELS];

static void the_file_is_as_documented(void **state)
{
	uint8_t *file;
	size_t size;
	uLong sum;

	rig_start(0, 0);
	rig.picture[WIDTH + 10] = 0x1234;
	assert_int_equal(hmi_et_picture_pack(0x0102, rig.picture, (void **)&file, &size), 0);

	assert_int_equal(size, 24 + 9600 + 2 * 128);
	assert_memory_equal(file, "ETHMIPIC\1\0\2\1\x80\2\xe0\1\2\0\0\0", 20);
	assert_memory_equal(file + 24, "\0\0\1\0\0\0", 6);
	assert_memory_equal(file + 24 + 9600 + 128 + 2 * 10, "\x34\x12", 2);
	sum = adler32(adler32(1, file, 20), file + 24, size - 24);
	assert_memory_equal(file + 20, ((uint8_t[]){ sum, sum >> 8, sum >> 16, sum >> 24 }), 4);
	free(file);

	assert_int_equal(hmi_et_picture_pack(65536, rig.picture, (void **)&file, &size), -EINVAL);
}

static void a_bad_file_is_refused_with_its_cause(void **state)
{
	static const struct {
		size_t at;
		uint8_t flip;
		int longer;
		const char *why;
	} cases[] = {
		{ 0, 1, 0, "not a picture file" },
		{ 0, 0, -9750, "not a picture file" },
		{ 0, 0, -9740, "truncated" },
		{ 0, 0, -1, "truncated" },
		{ 0, 0, 1, "bytes after the last tile" },
		{ 8, 2, 0, "unknown version" },
		{ 8, 3, 0, "truncated" },
		{ 0, 0, 700000, "larger than any picture file" },
		{ 10, 1, 0, "wrong checksum" },
		{ 12, 1, 0, "not 640x480" },
		{ 14, 1, 0, "not 640x480" },
		{ 19, 2, 0, "too many tiles" },
		{ 9622, 1, 0, "the map names a missing tile" },
		{ 9751, 1, 0, "wrong checksum" },
	};
	struct et_picture picture;
	const char *why;
	size_t size;
	void *good;

	rig_start(0, 0);
	assert_int_equal(hmi_et_picture_pack(1, rig.picture, &good, &size), 0);
	for (size_t i = 0; i < ARRAY_SIZE(cases); i++) {
		size_t len = size + cases[i].longer;
		uint8_t *file = calloc(1, len);

		memcpy(file, good, min(size, len));
		file[cases[i].at] ^= cases[i].flip;
		assert_int_equal(et_picture_parse(&picture, file, len, &why), -EINVAL);
		assert_string_equal(why, cases[i].why);
		free(file);
	}
	free(good);
}

static void the_library_refuses_bad_arguments(void **state)
{
	struct hmi_et_encoder *encoder;

	assert_int_equal(hmi_et_encoder_new(4, &encoder), -EINVAL);
	assert_int_equal(hmi_et_encoder_new(0, &encoder), 0);
	assert_int_equal(hmi_et_encoder_add_picture(encoder, 65536, other), -EINVAL);
	assert_int_equal(hmi_et_encoder_add_picture(encoder, 5, other), 0);
	assert_int_equal(hmi_et_encoder_add_picture(encoder, 5, other), -EEXIST);
	hmi_et_encoder_free(encoder);
	hmi_et_encoder_free(NULL);
}

/* The last picture is still found, in place and elsewhere. */
static void the_flash_can_be_full(void **state)
{
	struct et_picture blank;
	const uint16_t *last;
	const char *why;
	size_t size;
	void *file;

	rig_start(0, 1);
	assert_int_equal(hmi_et_picture_pack(0, rig.picture, &file, &size), 0);
	assert_int_equal(et_picture_parse(&blank, file, size, &why), 0);
	for (blank.id = 0; blank.id < ET_ENC_PICTURES_MAX - 1; blank.id++)
		assert_int_equal(et_encoder_add_picture(rig.enc, &blank), 0);

	draw_noise(RECT(100, 100, 40, 40), 0, 0xffff);
	last = rig_store(300, rig.picture);
	assert_int_equal(et_encoder_add_picture(rig.enc, &blank), -ENOSPC);

	assert_int_equal(rig_show(), 8);
	draw_from(RECT(7, 400, 40, 40), last, 100, 100);
	assert_int_equal(rig_show(), COPY_BYTES + 1);
	free(file);
}

static void a_sprite_costs_one_copy_at_any_offset(void **state)
{
	const uint16_t *sheet;

	rig_start(0, 2);
	draw_fill(SCREEN, 0x1234);
	draw_noise(RECT(0, 0, 24, 24), 0, 0xffff);
	draw_noise(RECT(203, 77, 24, 24), 0, 0xffff);
	draw_noise(RECT(616, 456, 24, 24), 0, 0xffff);
	sheet = rig_store(1, rig.picture);
	draw_fill(SCREEN, 0x4321);
	rig_show();

	for (int i = 0; i < 24; i++) {
		static const int from[][2] = { { 0, 0 }, { 203, 77 }, { 616, 456 } };
		struct et_enc_rect place = RECT(616 * i / 23, 456 * (i * 7 % 24) / 23, 24, 24);

		draw_from(place, sheet, from[i % 3][0], from[i % 3][1]);
		assert_int_equal(rig_show(), COPY_BYTES);
	}
}

static void a_page_that_differs_a_little_is_copied_and_mended(void **state)
{
	rig_start(0, 3);
	rig_load("boiler/00.png", other);
	rig_store(1, other);
	rig_load("wallpaper/00.png", rig.picture);
	rig_store(2, rig.picture);

	draw_fill(RECT(300, 300, 50, 20), 0xffe0);
	assert_int_equal(rig_show(), 7 + 10 + 14);
	memcpy(rig.picture, other, sizeof(other));
	assert_in_range(rig_show(), 7, COPY_BYTES);
}

static void what_is_cheaper_to_draw_is_not_copied(void **state)
{
	rig_start(0, 4);
	draw_fill(RECT(10, 10, 60, 60), 0xffff);
	rig_store(1, rig.picture);
	draw_fill(SCREEN, 0);
	rig.picture[0] = 0xffff;
	rig_show();

	rig.picture[1] = 0xffff;
	rig_show();
	draw_fill(RECT(10, 10, 1, 4), 0xffff);
	assert_int_equal(rig_show(), 14);
	draw_fill(RECT(10, 10, 60, 60), 0xffff);
	assert_int_equal(rig_show(), 14);
}

/* The glyphs of tests/frames/terminal-glyphs.png, as ASCII from '!' on */
#define GLYPHS	22

static void load_font(uint8_t font[128][16])
{
	rig_load("terminal-glyphs.png", other);
	memset(font, 0, 128 * 16);
	for (int i = 0; i < GLYPHS; i++)
		for_each_pixel(RECT(0, 0, 8, 16))
			font['!' + i][p.y] |= other[p.at + 8 * i] ? 0x80 >> p.x : 0;
}

static void console_text_costs_one_copy_a_character(void **state)
{
	static const uint16_t inks[] = { 0xad55, 0xffff, 0x52bf, 0xa800 };
	uint8_t font[128][16];

	load_font(font);
	for (unsigned int rotation = 0; rotation < 360; rotation += 90) {
		int width = rotation % 180 ? HEIGHT : WIDTH;

		rig_start(0, 5);
		assert_int_equal(hmi_et_font_picture(*font, 128, 8, 16, rotation, other), 16);
		rig_store(1, other);
		rig_show();

		for (int cell = 0; cell < 400; cell++) {
			const uint8_t *glyph = font['!' + random_below(GLYPHS)];

			for_each_pixel(RECT(0, 0, 8, 16)) {
				int x = 8 * cell % width + p.x, y = 8 * cell / width * 16 + p.y;
				int at = rotation == 0 ? y * WIDTH + x :
					 rotation == 90 ? x * WIDTH + WIDTH - 1 - y :
					 rotation == 180 ? PIXELS - 1 - y * WIDTH - x :
					 (HEIGHT - 1 - x) * WIDTH + y;

				rig.picture[at] = glyph[p.y] << p.x & 0x80 ? inks[cell / 100] : 0;
			}
		}
		assert_in_range(rig_show(), 1, 400 * COPY_BYTES * 21 / 20);
	}
}

static void a_font_that_cannot_be_laid_out_is_refused(void **state)
{
	static const uint8_t font[512 * 4 * 32];

	assert_int_equal(hmi_et_font_picture(font, 256, 16, 32, 0, other), 4);
	assert_int_equal(hmi_et_font_picture(font, 512, 32, 32, 0, other), -E2BIG);
	assert_int_equal(hmi_et_font_picture(font, 256, 0, 16, 0, other), -EINVAL);
	assert_int_equal(hmi_et_font_picture(font, 256, 8, 16, 45, other), -EINVAL);
}

int main(void)
{
	const struct CMUnitTest tests[] = {
		cmocka_unit_test(the_file_is_as_documented),
		cmocka_unit_test(a_bad_file_is_refused_with_its_cause),
		cmocka_unit_test(the_library_refuses_bad_arguments),
		cmocka_unit_test(the_flash_can_be_full),
		cmocka_unit_test(a_sprite_costs_one_copy_at_any_offset),
		cmocka_unit_test(a_page_that_differs_a_little_is_copied_and_mended),
		cmocka_unit_test(what_is_cheaper_to_draw_is_not_copied),
		cmocka_unit_test(console_text_costs_one_copy_a_character),
		cmocka_unit_test(a_font_that_cannot_be_laid_out_is_refused),
	};

	return cmocka_run_group_tests(tests, NULL, NULL);
}
