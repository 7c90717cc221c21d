// SPDX-License-Identifier: GPL-2.0-only
/* libhmi on a serial port: contact, pacing, events, replies, and what guards the flash. */
#include "peer.h"

#define KEY "55aa5aa5"

static void handshake_is_decoded(void **state)
{
	char version[8];

	assert_int_equal(hmi_et_get(et, HMI_ET_PARA1), -ENODATA);
	assert_int_equal(hmi_et_sync(et), 0);
	assert_int_equal(hmi_et_get_version(et, version, sizeof(version)), 0);
	assert_string_equal(version, "2.5");
	assert_int_equal(hmi_et_get_version(et, version, 3), -EOVERFLOW);
	assert_int_equal(hmi_et_get(et, HMI_ET_PANEL_TYPE), 3);
	assert_int_equal(hmi_et_get(et, HMI_ET_PARA1), 0x29);
	assert_int_equal(hmi_et_baud_from_code(hmi_et_get(et, HMI_ET_BAUD_CODE)), 115200);

	peer_answer(0x00, "aa004f4b" TRAILER);
	assert_int_equal(hmi_et_sync(et), 0);
	assert_int_equal(hmi_et_get_version(et, version, sizeof(version)), -ENODATA);
}

static void nothing_is_drawn_without_contact(void **state)
{
	peer_answer(0x00, "f8e0");
	assert_int_equal(hmi_et_clear(et), -ENOLINK);
	assert_non_null(strstr(hmi_et_strerror(et, -ENOLINK), "no valid answer at 115200 baud"));
	peer_answer(0x00, CAPTURED_HANDSHAKE);
	assert_sends(hmi_et_refresh(et), "d0");
}

static void a_port_that_goes_is_reported(void **state)
{
	struct hmi_et_event event;

	assert_int_equal(hmi_et_sync(et), 0);
	peer_hang_up();
	assert_int_equal(hmi_et_read(et, -1, &event), -ENODEV);
	assert_int_equal(hmi_et_sync(et), -ENODEV);
}

static unsigned int backlog_of_a_burst(void)
{
	for (int i = 0; i < 40; i++)
		assert_int_equal(hmi_et_clear(et), 0);
	assert_int_equal(hmi_et_sync(et), 0);
	return peer_backlog();
}

static void frames_wait_for_handshake_replies(void **state)
{
	peer_be_slow();
	assert_in_range(backlog_of_a_burst(), 1, 16);
	assert_int_equal(hmi_et_set_fifo(et, 1, 0), -ERANGE);
	assert_int_equal(hmi_et_set_fifo(et, 4, 0), 0);
	assert_in_range(backlog_of_a_burst(), 1, 4);
}

static void expect_event(enum hmi_et_event_type type, unsigned int x, unsigned int y,
			 unsigned int code)
{
	struct hmi_et_event event;

	assert_int_equal(hmi_et_read(et, 10000, &event), 1);
	assert_int_equal(event.type, type);
	assert_int_equal(event.x, x);
	assert_int_equal(event.y, y);
	assert_int_equal(event.code, code);
}

static void events_come_in_order_through_noise(void **state)
{
	struct hmi_et_event event;

	peer_send("aa7301aa7300aa01cc" TRAILER "ffaaaa72027f01df" TRAILER
		  "aa790001" TRAILER "aa780102" TRAILER "aa710d" TRAILER "aa3f4f4b" TRAILER);
	/* They are kept while a command waits. */
	assert_int_equal(hmi_et_sync(et), 0);
	expect_event(HMI_ET_EVENT_TOUCH, 0xaa, 0x1cc, 0);
	expect_event(HMI_ET_EVENT_RELEASE, 639, 479, 0);
	expect_event(HMI_ET_EVENT_KEY_DOWN, 0, 0, 1);
	expect_event(HMI_ET_EVENT_KEY_UP, 0, 0, 0x102);
	expect_event(HMI_ET_EVENT_KEYPAD, 0, 0, 13);
	expect_event(HMI_ET_EVENT_FRAME, 0, 0, 0);
	assert_int_equal(hmi_et_read(et, 10, &event), 0);
}

static void lost_events_are_reported(void **state)
{
	peer_answer(0x52, "aa7101" TRAILER);
	for (int i = 0; i < 300; i++)
		assert_int_equal(hmi_et_clear(et), 0);
	assert_int_equal(hmi_et_sync(et), 0);
	for (int i = 0; i < 256; i++)
		expect_event(HMI_ET_EVENT_KEYPAD, 0, 0, 1);
	peer_send("aa7102" TRAILER);
	expect_event(HMI_ET_EVENT_OVERRUN, 0, 0, 0);
	expect_event(HMI_ET_EVENT_KEYPAD, 0, 0, 2);
}

static void replies_may_hold_the_trailer(void **state)
{
	uint16_t words[2];
	uint8_t data[4];

	peer_answer(0xc2, "aac2" TRAILER TRAILER);
	assert_sends(hmi_et_scratch_read(et, 5, words, 2), "c2 00050002");
	assert_int_equal(words[0], 0xcc33);
	assert_int_equal(words[1], 0xc33c);

	peer_answer(0x91, "aa91000000100004" TRAILER TRAILER);
	assert_sends(hmi_et_database_read(et, 0x10, data, 4), "91 000000100004");
	assert_memory_equal(data, "\xcc\x33\xc3\x3c", 4);
	assert_int_equal(hmi_et_database_read(et, 0x20, data, 4), -EPROTO);
}

static void clock_is_bcd(void **state)
{
	struct tm time;

	peer_answer(0x9b, "aa9b5a96022903235958" TRAILER);
	assert_sends(hmi_et_clock_get(et, &time), "9b 5a");
	assert_int_equal(time.tm_year, 196);
	assert_int_equal(time.tm_wday, 3);
	assert_sends(hmi_et_clock_set(et, &time, HMI_ET_PERSIST), "e7 " KEY "960229235958");
	time.tm_year++;
	assert_refused(hmi_et_clock_set(et, &time, HMI_ET_PERSIST), -ERANGE, "no date");

	peer_answer(0x9b, "aa9b5a1a0c1503173b3a" TRAILER);
	assert_int_equal(hmi_et_clock_get(et, &time), -EPROTO);
}

static void flash_needs_the_flag(void **state)
{
	static const uint8_t opcodes[] = { 0x90, 0xe2, 0xe3, 0xe4, 0xe5, 0xe7, 0xf2, 0xc1 };
	static const uint16_t pixels[HMI_ET_PIXELS];
	const struct tm time = { .tm_year = 130, .tm_mday = 1 };

	assert_refused(hmi_et_store(et, 1, pixels, 0), -EACCES, "flash");
	assert_refused(hmi_et_database_write(et, 0, "a", 1, 0), -EACCES, "flash");
	assert_refused(hmi_et_font_download(et, 1, "a", 1, 0), -EACCES, "flash");
	assert_refused(hmi_et_calibrate(et, 1000, 0), -EACCES, "flash");
	assert_refused(hmi_et_keypad_set(et, (const uint8_t *)pixels, 0), -EACCES, "flash");
	assert_refused(hmi_et_clock_set(et, &time, 0), -EACCES, "flash");
	assert_refused(hmi_et_scratch_run(et, 0, 1, 0), -EACCES, "flash");
	for (size_t i = 0; i < sizeof(opcodes); i++)
		assert_refused(hmi_et_send(et, opcodes[i], "\x10", 1, 0), -EACCES, "flash");
}

static void database_writes_avoid_the_trailer(void **state)
{
	static const char data[] = "\xcc\x33\xc3\x3c";

	peer_answer(0x90, "aa904f4b" TRAILER);
	assert_sends(hmi_et_database_write(et, 0, data, 4, HMI_ET_PERSIST),
		     "90 " KEY "00000000cc33c3,90 " KEY "000000033c");
	/* Here the second frame's address would begin the trailer. */
	assert_sends(hmi_et_database_write(et, 0xcc33c0, data, 4, HMI_ET_PERSIST),
		     "90 " KEY "00cc33c0cc33c3,90 " KEY "00cc33c2c33c");

	peer_answer(0x90, "aa904e4f" TRAILER);
	assert_int_equal(hmi_et_database_write(et, 0, data, 4, HMI_ET_PERSIST), -EPROTO);
	assert_string_equal(peer_sizes(), "90 11");
}

static void settings_are_stored_only_once_seen(void **state)
{
	assert_sends(hmi_et_configure(et, 0, -1, -1, 0), "e0 " KEY "030729");
	assert_sends(hmi_et_configure(et, 0, 0x29, 2, HMI_ET_PERSIST),
		     "e0 " KEY "03072902,e3 " KEY "03072902");

	/* This display ignores the change. */
	assert_int_equal(hmi_et_configure(et, 0, 0x40, -1, HMI_ET_PERSIST), -EPROTO);
	assert_string_equal(peer_frames(), "e0 " KEY "030740");
	assert_refused(hmi_et_configure(et, 460800, -1, -1, 0), -ERANGE, "460800");

	/* This one has zeros where the panel type and the baud code should be. */
	peer_answer(0x00, "aa004f4b5f56312e350000500001" TRAILER);
	assert_refused(hmi_et_configure(et, 0, 0x40, -1, HMI_ET_PERSIST), -EPROTO, "handshake");
}

static int stop_midway(void *data, size_t done, size_t total)
{
	return done > 0;
}

static void a_cancelled_store_saves_nothing(void **state)
{
	static uint16_t pixels[HMI_ET_PIXELS] = { 1, 2, 3 };

	assert_int_equal(hmi_et_store(et, 7, pixels, HMI_ET_PERSIST), 0);
	assert_string_equal(strrchr(peer_frames(), ','), ",e2 07");

	hmi_et_set_progress(et, stop_midway, NULL);
	assert_int_equal(hmi_et_store(et, 7, pixels, HMI_ET_PERSIST), -ECANCELED);
	assert_null(strchr(peer_frames(), ','));
}

/* A doubled reply may have let the FIFO overflow, so the picture cannot be trusted. */
static void a_doubtful_picture_is_not_stored(void **state)
{
	static const uint16_t pixels[HMI_ET_PIXELS];

	peer_answer(0x00, CAPTURED_HANDSHAKE CAPTURED_HANDSHAKE);
	assert_int_equal(hmi_et_store(et, 7, pixels, HMI_ET_PERSIST), -ETIMEDOUT);
	assert_null(strstr(peer_sizes(), "e2"));
}

int main(void)
{
	const struct CMUnitTest tests[] = {
		PEER_TEST(handshake_is_decoded),
		PEER_TEST(nothing_is_drawn_without_contact),
		PEER_TEST(a_port_that_goes_is_reported),
		PEER_TEST(frames_wait_for_handshake_replies),
		PEER_TEST(events_come_in_order_through_noise),
		PEER_TEST(lost_events_are_reported),
		PEER_TEST(replies_may_hold_the_trailer),
		PEER_TEST(clock_is_bcd),
		PEER_TEST(flash_needs_the_flag),
		PEER_TEST(database_writes_avoid_the_trailer),
		PEER_TEST(settings_are_stored_only_once_seen),
		PEER_TEST(a_cancelled_store_saves_nothing),
		PEER_TEST(a_doubtful_picture_is_not_stored),
	};

	return cmocka_run_group_tests(tests, NULL, NULL);
}
