// SPDX-License-Identifier: GPL-2.0-only
/* The SDO client's state machine, against frames written out from CiA 301. */
#include <setjmp.h>
#include <stdarg.h>
#include <stdlib.h>

#include <linux/hmi/oled.h>

#include "winstar-can/proto/objects.h"
#include "winstar-can/proto/sdo.h"

#include <cmocka.h>

#define FRAME(...)		((const u8[WS_SDO_FRAME]) { __VA_ARGS__ })
#define SENDS(...)		assert_memory_equal(sdo.frame, FRAME(__VA_ARGS__), WS_SDO_FRAME)
#define GETS(step, ...)		\
	assert_int_equal(ws_sdo_receive(&sdo, FRAME(__VA_ARGS__), WS_SDO_FRAME), WS_SDO_##step)

static struct ws_sdo sdo;
static u8 data[100];

static void start(bool write, u8 sub, u32 size)
{
	sdo = (struct ws_sdo){ .index = 0x2000, .sub = sub, .write = write, .data = data,
			       .size = size };
	ws_sdo_start(&sdo);
}

static void the_datasheets_example(void **state)
{
	memcpy(data, "\x64", 2);
	start(true, 7, 2);
	SENDS(0x2b, 0x00, 0x20, 0x07, 0x64);
	GETS(DONE, 0x60, 0x00, 0x20, 0x07);
	GETS(IGNORED, 0x60, 0x00, 0x20, 0x07);
}

static void segmented_download(void **state)
{
	memcpy(data, "abcdefghi", 10);
	start(true, 9, 9);
	SENDS(0x21, 0x00, 0x20, 0x09, 9);
	GETS(NEXT, 0x60, 0x00, 0x20, 0x09);
	SENDS(0x00, 'a', 'b', 'c', 'd', 'e', 'f', 'g');
	GETS(NEXT, 0x20);
	SENDS(0x1b, 'h', 'i');
	GETS(DONE, 0x30);

	start(true, 9, 0);
	SENDS(0x21, 0x00, 0x20, 0x09);
	GETS(NEXT, 0x60, 0x00, 0x20, 0x09);
	SENDS(0x0f);
	GETS(DONE, 0x20);
}

static void uploads_without_a_size(void **state)
{
	start(false, 8, 2);
	SENDS(0x40, 0x00, 0x20, 0x08);
	GETS(DONE, 0x42, 0x00, 0x20, 0x08, 1, 2, 3, 4);
	assert_int_equal(sdo.done, 2);

	start(false, 9, 100);
	GETS(NEXT, 0x40, 0x00, 0x20, 0x09, 0xff, 0xff);
	SENDS(0x60);
	GETS(NEXT, 0x00, 'a', 'b', 'c', 'd', 'e', 'f', 'g');
	SENDS(0x70);
	GETS(DONE, 0x1d, 'h');
	assert_int_equal(sdo.done, 8);
	assert_memory_equal(data, "abcdefgh", 8);
}

static void replies_for_others_are_ignored(void **state)
{
	start(true, 7, 2);
	GETS(IGNORED, 0x60, 0x01, 0x20, 0x07);
	GETS(IGNORED, 0x60, 0x00, 0x20, 0x08);
	GETS(IGNORED, 0x4b, 0x00, 0x20, 0x07);
	GETS(IGNORED, 0x80, 0x01, 0x20, 0x07, 0, 0, 2, 6);
	GETS(IGNORED, 0x20);
	assert_int_equal(ws_sdo_receive(&sdo, FRAME(0x60, 0x00, 0x20, 0x07), 4), WS_SDO_IGNORED);
	GETS(REFUSED, 0x80, 0x00, 0x20, 0x07, 0x11, 0x00, 0x09, 0x06);
	assert_int_equal(sdo.abort_code, 0x06090011);
}

static void a_wrong_server_is_aborted(void **state)
{
	start(true, 9, 20);
	GETS(NEXT, 0x60, 0x00, 0x20, 0x09);
	GETS(BROKEN, 0x30);
	SENDS(0x80, 0x00, 0x20, 0x09, 0x00, 0x00, 0x03, 0x05);

	start(false, 9, 100);
	GETS(BROKEN, 0x41, 0x00, 0x20, 0x09, 101);
	SENDS(0x80, 0x00, 0x20, 0x09, 0x05, 0x00, 0x04, 0x05);

	start(false, 9, 100);
	GETS(NEXT, 0x41, 0x00, 0x20, 0x09, 8);
	GETS(BROKEN, 0x01);
	SENDS(0x80, 0x00, 0x20, 0x09, 0x10, 0x00, 0x07, 0x06);

	start(false, 9, 100);
	GETS(NEXT, 0x40, 0x00, 0x20, 0x09);
	GETS(BROKEN, 0x0e);
}

/* However a server cuts its data into segments, and whatever else arrives between them. */
static void any_split_reads_the_same(void **state)
{
	unsigned short seed[3] = { 1 };

	for (int round = 0; round < 5050; round++) {
		u32 size = round % 101, sent = 0;
		u8 source[100], toggle = 0;

		for (u32 i = 0; i < size; i++)
			source[i] = nrand48(seed);
		start(false, 9, sizeof(data));
		GETS(NEXT, 0x40 | round % 2, 0x00, 0x20, 0x09, size);

		do {
			u32 len = min(size - sent, 1 + (u32)nrand48(seed) % 7);
			u8 frame[WS_SDO_FRAME] = { toggle | (7 - len) << 1 | (sent + len == size) };

			SENDS(0x60 | toggle);
			GETS(IGNORED, 0x20 + nrand48(seed) % 0x60, 0x00, 0x20, 0x09);
			memcpy(frame + 1, source + sent, len);
			sent += len;
			toggle ^= 0x10;
			assert_int_equal(ws_sdo_receive(&sdo, frame, sizeof(frame)),
					 sent == size ? WS_SDO_DONE : WS_SDO_NEXT);
		} while (sent < size);

		assert_int_equal(sdo.done, size);
		assert_memory_equal(data, source, size);
	}
}

static void a_pushed_touch_is_parsed_and_confirmed(void **state)
{
	struct ws_sdo_push push;

	assert_true(ws_sdo_parse_push(&push, FRAME(0x2b, 0x03, 0x20, 0x08, 1, 0, 0xff, 0xff), 8));
	assert_int_equal(push.index, 0x2003);
	assert_int_equal(push.value, 1);
	assert_memory_equal(push.ack, FRAME(0x60, 0x03, 0x20, 0x08), WS_SDO_FRAME);
	assert_false(ws_sdo_parse_push(&push, FRAME(0x40, 0x03, 0x20, 0x08), 8));
	assert_false(ws_sdo_parse_push(&push, FRAME(0x21, 0x03, 0x20, 0x08), 8));
}

static void each_sample_moves_the_graph(void **state)
{
	for (int sample = 0; sample <= 100; sample++) {
		for (int previous = 0; previous <= 100; previous++) {
			int wire = ws_graph_wire_value(sample, previous);

			assert_in_range(wire, 0, 100);
			assert_int_not_equal(wire, previous);
			assert_int_equal(abs(wire - sample), sample == previous);
		}
	}
}

/* The numbers hold the sizes; the 32-bit board's selftests use the same header. */
static void the_ioctl_numbers_never_change(void **state)
{
	static const unsigned long sizes[][2] = {
		{ HMI_OLED_GET_STATUS, 96 }, { HMI_OLED_SET_PAGES, 16 }, { HMI_OLED_GET_PAGE, 16 },
		{ HMI_OLED_SET_ITEM, 152 }, { HMI_OLED_GET_ITEM, 152 }, { HMI_OLED_SHOW_PAGE, 8 },
		{ HMI_OLED_SET_BACKGROUND, 8 }, { HMI_OLED_SET_MODE, 8 },
		{ HMI_OLED_SET_CLOCK, 16 },
		{ HMI_OLED_BEEP, 8 }, { HMI_OLED_LISTEN, 8 }, { HMI_OLED_SYNC, 16 },
		{ HMI_OLED_SDO, 120 },
	};

	for (size_t i = 0; i < ARRAY_SIZE(sizes); i++) {
		assert_int_equal(sizes[i][0] & 0xffff, 0xb930 + i);
		assert_int_equal(_IOC_SIZE(sizes[i][0]), sizes[i][1]);
	}
	assert_int_equal(sizeof(struct hmi_oled_page), 9264);
	assert_int_equal(sizeof(struct hmi_oled_touch), 24);
}

int main(void)
{
	const struct CMUnitTest tests[] = {
		cmocka_unit_test(the_datasheets_example),
		cmocka_unit_test(segmented_download),
		cmocka_unit_test(uploads_without_a_size),
		cmocka_unit_test(replies_for_others_are_ignored),
		cmocka_unit_test(a_wrong_server_is_aborted),
		cmocka_unit_test(any_split_reads_the_same),
		cmocka_unit_test(a_pushed_touch_is_parsed_and_confirmed),
		cmocka_unit_test(each_sample_moves_the_graph),
		cmocka_unit_test(the_ioctl_numbers_never_change),
	};

	return cmocka_run_group_tests(tests, NULL, NULL);
}
