// SPDX-License-Identifier: GPL-2.0-only
/* The bytes that libhmi's drawing and text calls put on the wire. */
#include <limits.h>

#include "peer.h"

static const struct hmi_et_font unicode = { 1, HMI_ET_UNICODE, 16, 16 };

/* Captured from related displays' hosts, or printed in their manuals. */
static void published_frames(void **state)
{
	const struct hmi_et_point dots[] = { { 0, 0 }, { 3, 6 }, { 5, 32 } };
	const struct hmi_et_font font = { 0x1a, HMI_ET_GB2312, 24, 24 };

	assert_sends(hmi_et_set_colors(et, 0x1145, 0xffff), "40 1145ffff");
	assert_sends(hmi_et_fill_rects(et, HMI_ET_FOREGROUND, &RECT(0, 0, 240, 25), 1),
		     "5b 0000000000ef0018");
	assert_sends(hmi_et_outline_rects(et, HMI_ET_FOREGROUND, &RECT(12, 51, 102, 115), 1),
		     "59 000c0033007100a5");
	assert_sends(hmi_et_icons(et, 0x1b, POINT(20, 96), &(uint16_t){ 8 }, 1, HMI_ET_OPAQUE),
		     "97 001400601b010008");
	assert_sends(hmi_et_dots(et, HMI_ET_FOREGROUND, dots, 3), "51 000000000003000600050020");
	assert_sends(hmi_et_picture(et, 1, NULL), "70 01");
	/* The manual has mode 41: its displays ignore the foreground bit. */
	assert_sends(hmi_et_text_in_font(et, &font, 0xf800, 0x001f, POINT(100, 100), "12北"),
		     "98 006400641ac102f800001f3132b1b1");
}

static void datasheet_checksum(void **state)
{
	assert_sends(hmi_et_picture(et, 1, NULL), "70 010071");
}

static void long_lists_are_split(void **state)
{
	struct hmi_et_point points[124];
	struct hmi_et_rect rects[32];
	uint16_t values[300] = { };

	for (unsigned int i = 0; i < 124; i++) {
		points[i] = POINT(i, 1);
		rects[i % 32] = RECT(i, i, 2, 2);
	}
	assert_int_equal(hmi_et_dots(et, HMI_ET_BACKGROUND, points, 63), 0);
	assert_int_equal(hmi_et_fill_rects(et, HMI_ET_INVERT, rects, 32), 0);
	assert_string_equal(peer_sizes(), "50 248,50 4,5c 248,5c 8");

	/* The next frame of a line starts at the point where the last one ended. */
	assert_int_equal(hmi_et_polyline(et, HMI_ET_FOREGROUND, points, 63), 0);
	assert_string_equal(strchr(peer_frames(), ','), ",56 003d0001003e0001");
	assert_int_equal(hmi_et_path(et, points, 124), 0);
	assert_string_equal(strchr(peer_frames(), ','), ",78 007a00010100");
	assert_int_equal(hmi_et_graph(et, 10, 2, values, 123), 0);
	assert_string_equal(strchr(peer_frames(), ','), ",76 00fc0200000000");
	assert_int_equal(hmi_et_bars(et, POINT(10, 99), 100, values, 244), 0);
	assert_string_equal(strchr(peer_frames(), ','), ",75 00fd00636400");
	assert_int_equal(hmi_et_bars(et, POINT(10, 299), 300, values, 121), 0);
	assert_string_equal(strchr(peer_frames(), ','), ",75 0082012b00012c0000");
	assert_sends(hmi_et_move(et, HMI_ET_SHIFT_LEFT, RECT(0, 0, 64, 1), 17),
		     "62 00000000003f00000f,62 00000000003f000002");
}

static void a_bad_value_sends_nothing(void **state)
{
	struct hmi_et_point points[100] = { [99] = { 640, 0 } };
	struct hmi_et_curve curve = { 0x7ff0, 17, 1, 1 };
	uint16_t values[2] = { 1, 11 };

	assert_refused(hmi_et_dots(et, HMI_ET_FOREGROUND, points, 100), -ERANGE, "639, not 640");
	assert_refused(hmi_et_dots(et, HMI_ET_INVERT, points, 1), -EINVAL, "inverted");
	assert_refused(hmi_et_polyline(et, HMI_ET_FOREGROUND, points, 1), -EINVAL, "two points");
	points[1].x = 128;
	assert_refused(hmi_et_path(et, points, 2), -ERANGE, "127");
	assert_refused(hmi_et_fill_rects(et, HMI_ET_INVERT, &RECT(600, 0, 41, 1), 1), -ERANGE,
		       "width must be from 1 to 40");
	assert_refused(hmi_et_fill_rects(et, HMI_ET_INVERT, &RECT(2, 2, 1, UINT_MAX), 1), -ERANGE,
		       "height");
	assert_refused(hmi_et_fill_rects(et, HMI_ET_INVERT, &RECT(2, 2, 0, 1), 1), -ERANGE,
		       "not 0");
	assert_refused(hmi_et_bars(et, POINT(0, 99), 10, values, 2), -ERANGE, "a bar");
	assert_refused(hmi_et_bars(et, POINT(639, 99), 20, values, 2), -ERANGE, "number of bars");
	assert_refused(hmi_et_graph(et, 600, 40, values, 2), -ERANGE, "last x");
	assert_refused(hmi_et_move(et, HMI_ET_SHIFT_LEFT, RECT(0, 0, 9, 9), 10), -ERANGE,
		       "distance");
	assert_refused(hmi_et_copy(et, 0, RECT(0, 0, 50, 50), POINT(600, 0), HMI_ET_OPAQUE),
		       -ERANGE, "width");
	assert_refused(hmi_et_picture(et, 155, NULL), -ERANGE, "154");
	assert_refused(hmi_et_scratch_write(et, 0x7fff, values, 2), -ERANGE, "number of words");
	assert_refused(hmi_et_curve(et, &curve, 1), -ERANGE, "number of words");
	assert_refused(hmi_et_backlight(et, 64), -ERANGE, "63");
	assert_refused(hmi_et_beep(et, 2551), -ERANGE, "2550");
}

static void text_is_gbk(void **state)
{
	assert_sends(hmi_et_text(et, 16, POINT(1, 2), "A中文°"), "54 0001000241d6d0cec4a1e3");
	assert_sends(hmi_et_text(et, 12, POINT(1, 2), "镕"), "6e 00010002e946");
	assert_sends(hmi_et_text(et, 16, POINT(1, 2), ""), "");
}

static void text_in_other_encodings(void **state)
{
	struct hmi_et_font font = { 1, HMI_ET_BIG5, 16, 16 };

	assert_sends(hmi_et_text_in_font(et, &font, 1, -1, POINT(0, 0), "中"),
		     "98 0000000001830100010000a4a4");
	font.encoding = HMI_ET_SJIS;
	assert_sends(hmi_et_text_in_font(et, &font, 1, 2, POINT(0, 0), "あｱ"),
		     "98 0000000001c4010001000282a0b1");
	font = (struct hmi_et_font){ 0, HMI_ET_LATIN1, 8, 16 };
	assert_sends(hmi_et_text_in_font(et, &font, 1, 2, POINT(0, 0), "é"),
		     "98 0000000000c00200010002e9");
	assert_sends(hmi_et_text_in_font(et, &unicode, 1, 2, POINT(0, 0), "a€"),
		     "98 0000000001c50a00010002006120ac");
}

static void text_is_laid_out(void **state)
{
	assert_sends(hmi_et_text(et, 16, POINT(8, 0), "a\n\nb\n"), "54 0008000061,54 0008002062");
	assert_sends(hmi_et_text(et, 32, POINT(592, 0), "a中b"),
		     "55 0250000061d6d0,55 0250002062");

	assert_sends(hmi_et_set_text_spacing(et, 2, 3), "41 0203");
	assert_sends(hmi_et_set_text_box(et, &RECT(10, 10, 27, 19)), "45 000a000a0024001c");
	assert_sends(hmi_et_text(et, 8, POINT(10, 10), "abc"), "53 000a000a6162,53 000a001563");
	assert_refused(hmi_et_text(et, 8, POINT(10, 10), "abcde"), -ERANGE, "only 4 of");
	assert_refused(hmi_et_text(et, 8, POINT(9, 10), "a"), -ERANGE, "outside the text box");
}

static void bad_text_sends_nothing(void **state)
{
	const struct hmi_et_point at = { 0, 0 };

	assert_refused(hmi_et_text(et, 16, at, "ok\n\xcc\x33\xc3\x3c\xaa\xe2"), -EILSEQ,
		       "not UTF-8");
	assert_refused(hmi_et_text(et, 16, at, "cut \xe4\xb8"), -EILSEQ, "not UTF-8");
	assert_refused(hmi_et_text(et, 16, at, "ok\n\033[2J"), -EILSEQ, "U+001B");
	assert_refused(hmi_et_text(et, 16, at, "ok 😀"), -EILSEQ, "U+1F600");
	assert_refused(hmi_et_text(et, 16, at, "5 €"), -EILSEQ, "U+20AC");
	assert_refused(hmi_et_text(et, 24, at, "镕"), -EILSEQ, "GB2312");
	assert_refused(hmi_et_text(et, 8, at, "é"), -EILSEQ, "ASCII");
	assert_refused(hmi_et_text(et, 20, at, "a"), -ERANGE, "not 20");
	assert_refused(hmi_et_text(et, 16, POINT(0, 465), "a"), -ERANGE, "only 0 of");
	assert_refused(hmi_et_text_in_font(et, &unicode, 0, 0, at, "😀"), -EILSEQ, "U+1F600");
}

static void text_cannot_end_its_frame(void **state)
{
	const struct hmi_et_font latin1 = { 0, HMI_ET_LATIN1, 8, 16 };

	assert_sends(hmi_et_text_in_font(et, &latin1, 1, 2, POINT(0, 0), "Ì3Ã<ªâ"),
		     "98 0000000000c00200010002cc33c3,98 0018000000c002000100023caae2");
	assert_sends(hmi_et_text_in_font(et, &unicode, 1, 2, POINT(0, 0), "\ucc33\uc33c"),
		     "98 0000000001c50a00010002cc33,98 0010000001c50a00010002c33c");
	/* Here the colour begins the trailer, so there is nowhere to cut. */
	assert_refused(hmi_et_text_in_font(et, &unicode, 1, 0xcc33, POINT(0, 0), "a\n\uc33c"),
		       -EILSEQ, "ends a frame");
}

static void data_cannot_end_its_frame(void **state)
{
	const uint16_t aligned[] = { 0xcc33, 0xc33c }, shifted[] = { 0x33c3, 0x3caa };

	assert_sends(hmi_et_scratch_write(et, 0, aligned, 2), "c0 0000cc33,c0 0001c33c");
	assert_sends(hmi_et_scratch_write(et, 0xcc, shifted, 2), "c0 00cc33c3,c0 00cd3caa");
	assert_refused(hmi_et_set_colors(et, 0xcc33, 0xc33c), -EILSEQ, "ends a frame");
	assert_refused(hmi_et_send(et, 0xcc, "\x33\xc3\x3c", 3, 0), -EILSEQ, "ends a frame");
}

static void the_sum_cannot_end_its_frame(void **state)
{
	uint16_t words[98];

	/* With the opcode, these add up to C33C, just after CC33. */
	memset(words, 0xff, sizeof(words));
	words[96] = 0xdcdc;
	words[97] = 0xcc33;
	assert_int_equal(hmi_et_scratch_write(et, 0x0085, words, 98), 0);
	assert_string_equal(peer_sizes(), "c0 198,c0 6");
}

int main(void)
{
	const struct CMUnitTest tests[] = {
		PEER_TEST(published_frames),
		cmocka_unit_test_setup_teardown(datasheet_checksum, peer_setup_with_sum,
						peer_teardown),
		PEER_TEST(long_lists_are_split),
		PEER_TEST(a_bad_value_sends_nothing),
		PEER_TEST(text_is_gbk),
		PEER_TEST(text_in_other_encodings),
		PEER_TEST(text_is_laid_out),
		PEER_TEST(bad_text_sends_nothing),
		PEER_TEST(text_cannot_end_its_frame),
		PEER_TEST(data_cannot_end_its_frame),
		cmocka_unit_test_setup_teardown(the_sum_cannot_end_its_frame, peer_setup_with_sum,
						peer_teardown),
	};

	return cmocka_run_group_tests(tests, NULL, NULL);
}
