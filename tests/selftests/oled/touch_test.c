// SPDX-License-Identifier: GPL-2.0-only
/* Touch, by polling, by PDO and by the display's own SDO client. */
#include "fixture.h"

#define MIXED	"{name: go, type: button, x: 0, y: 0}, {type: number, x: 40, y: 0},"	\
		"{name: fan, type: toggle, x: 80, y: 0}, {slot: 9, type: check-box, x: 120, y: 0}"

static int listen_to_keys(struct hmi_oled *oled)
{
	int keys = bench_input(DISPLAY, "touch");

	return hmi_oled_sync(oled, PATIENCE) ?: keys;
}

/* Returns how many of @count taps on buttons 0 to 9 arrived in order. */
static int tap_ten_buttons(int keys, int count, int hold_ms)
{
	int i;

	if (model("taps %d %d 0 1 2 3 4 5 6 7 8 9", count, hold_ms))
		return -1;
	for (i = 0; i < count; i++)
		if (bench_key(keys, 1000) != PRESSED(BTN_0 + i % 10) ||
		    bench_key(keys, 1000) != RELEASED(BTN_0 + i % 10))
			break;
	return WAIT_FOR(!seen("taps-left"), 60000) ? i : -1;
}

OLED_TEST(a_touch_is_a_key_event)
{
	struct input_keymap_entry entry = { .len = 1, .keycode = BTN_START };
	struct input_event event;
	int keys;

	ASSERT_EQ(0, bench_show(self->oled, MIXED));
	keys = listen_to_keys(self->oled);

	ASSERT_EQ(0, model("press 0"));
	EXPECT_EQ(PRESSED(BTN_0), bench_key(keys, 100));
	EXPECT_EQ(0, bench_key(keys, 300));
	ASSERT_EQ(0, model("release 0"));
	EXPECT_EQ(RELEASED(BTN_0), bench_key(keys, 100));
	EXPECT_EQ(0, bench_key(keys, 0));

	entry.scancode[0] = 9;
	ASSERT_EQ(0, bench_ioctl(keys, EVIOCSKEYCODE_V2, &entry));
	ASSERT_EQ(0, model("press 9") ?: model("release 9"));
	ASSERT_EQ(sizeof(event), read(keys, &event, sizeof(event)));
	EXPECT_EQ(MSC_SCAN, event.code);
	EXPECT_EQ(9, event.value);
	EXPECT_EQ(PRESSED(BTN_START), bench_key(keys, 100));
	EXPECT_EQ(RELEASED(BTN_START), bench_key(keys, 100));

	entry.keycode = BTN_9;
	ASSERT_EQ(0, bench_ioctl(keys, EVIOCSKEYCODE_V2, &entry));
}

OLED_TEST(no_tap_of_100_ms_is_lost_while_long_texts_are_sent)
{
	pid_t writer;
	int keys;

	ASSERT_EQ(0, bench_show_buttons(self->oled, 10, "{type: text, x: 0, y: 40}"));
	keys = listen_to_keys(self->oled);
	ASSERT_EQ(0, model("delay 1"));

	writer = fork();
	if (!writer) {
		char text[51];

		for (int i = 0; ; i++) {
			snprintf(text, sizeof(text), "%050d", i);
			hmi_oled_set_text(self->oled, "10", text);
			board_sleep_ms(20);
		}
	}
	EXPECT_EQ(SCALED(15, 5), tap_ten_buttons(keys, SCALED(15, 5), 100));
	board_stop(writer, SIGKILL);
	EXPECT_EQ(50, strlen(shown("text 10")));
}

OLED_TEST(only_touchable_items_are_polled_and_only_for_a_listener)
{
	int bus = bench_socket("can0"), keys, polled[10] = { };
	struct can_frame frame;
	long wakeups;

	ASSERT_EQ(0, bench_show(self->oled, MIXED));
	bench_count_frames(bus, 0);
	wakeups = counter("wakeups");
	board_sleep_ms(2000);
	EXPECT_EQ(0, bench_count_frames(bus, 0x67b));
	EXPECT_GE(wakeups + 2, counter("wakeups"));

	keys = listen_to_keys(self->oled);
	board_sleep_ms(500);
	close(keys);
	while (read(bus, &frame, sizeof(frame)) > 0)
		if (frame.can_id == 0x67b && frame.data[3] == 8 && frame.data[1] < 10)
			polled[frame.data[1]]++;
	for (int i = 0; i < 10; i++)
		EXPECT_EQ(i == 0 || i == 2 || i == 9, polled[i] > 0);

	board_sleep_ms(100);
	bench_count_frames(bus, 0);
	board_sleep_ms(1000);
	EXPECT_EQ(0, bench_count_frames(bus, 0x67b));
}

OLED_TEST(by_default_nobody_poses_as_node_1_or_writes_to_it)
{
	struct can_frame report = { .can_id = 0x601, .len = 8, .data = { 0x2b, 0, 0x20, 8, 1 } };
	int bus = bench_socket("canbus"), keys;

	ASSERT_EQ(0, bench_show(self->oled, MIXED));
	ASSERT_TRUE(bench_restart("reboot"));
	keys = listen_to_keys(self->oled);
	ASSERT_EQ(0, model("tap 0"));
	EXPECT_EQ(PRESSED(BTN_0), bench_key(keys, 200));
	EXPECT_EQ(RELEASED(BTN_0), bench_key(keys, 200));
	EXPECT_EQ(0, bench_count_frames(bus, 0x601));

	ASSERT_EQ(sizeof(report), write(bus, &report, sizeof(report)));
	EXPECT_EQ(0, bench_key(keys, 200));
	EXPECT_EQ(0, bench_count_frames(bus, 0x581));
}

OLED_TEST(touches_pushed_by_sdo)
{
	long acks = seen("acks");
	int keys;

	ASSERT_EQ(0, bench_show_buttons(self->oled, 10, ""));
	EXPECT_EQ(-EDESTADDRREQ, board_write("sdo", DISPLAY "/touch_mode"));
	EXPECT_EQ(-EADDRINUSE, board_write("0x7b", DISPLAY "/touch_node_id"));
	ASSERT_EQ(0, board_write("0x10", DISPLAY "/touch_node_id"));
	ASSERT_EQ(0, bench_touch_mode(self->oled, "sdo"));
	ASSERT_TRUE(bench_restart("reboot"));
	EXPECT_STREQ("10060000", shown("object 0x1280 1"));

	keys = listen_to_keys(self->oled);
	EXPECT_EQ(20, tap_ten_buttons(keys, 20, 5));
	EXPECT_TRUE(WAIT_FOR(seen("acks") == acks + 40, 100));
}

OLED_TEST(the_channel_closes_and_moves_by_either_set_of_rules)
{
	static const char *const rules[] = { "standard", "canfestival" };
	int bus = bench_socket("canbus"), keys = bench_input(DISPLAY, "touch");

	ASSERT_EQ(0, bench_show_buttons(self->oled, 10, ""));
	ASSERT_EQ(0, board_write("0x10", DISPLAY "/touch_node_id"));
	for (size_t i = 0; i < ARRAY_SIZE(rules); i++) {
		ASSERT_EQ(0, model("channel %s", rules[i]));
		ASSERT_TRUE(bench_restart("reboot"));
		EXPECT_EQ(1, tap_ten_buttons(keys, 1, 150));
		EXPECT_EQ(0, bench_count_frames(bus, 0x601));

		/* Polling would miss taps this short. */
		ASSERT_EQ(0, bench_touch_mode(self->oled, "sdo"));
		EXPECT_EQ(3, tap_ten_buttons(keys, 3, 5));
		EXPECT_EQ(6, bench_count_frames(bus, 0x610));

		ASSERT_EQ(0, bench_touch_mode(self->oled, "poll"));
		EXPECT_EQ(1, tap_ten_buttons(keys, 1, 150));
		EXPECT_EQ(0, bench_count_frames(bus, 0x610));
	}
}

OLED_TEST(touches_pushed_by_pdo)
{
	int keys;

	ASSERT_EQ(0, bench_show_buttons(self->oled, 10, ""));
	ASSERT_TRUE(bench_restart("firmware 2020"));
	ASSERT_EQ(0, bench_touch_mode(self->oled, "pdo"));
	keys = listen_to_keys(self->oled);
	EXPECT_EQ(20, tap_ten_buttons(keys, 20, 5));
}

OLED_TEST(a_lost_report_leaves_no_key_stuck)
{
	int keys;

	ASSERT_EQ(0, bench_show(self->oled, MIXED));
	ASSERT_EQ(0, board_write("0x10", DISPLAY "/touch_node_id"));
	ASSERT_EQ(0, bench_touch_mode(self->oled, "sdo"));
	keys = listen_to_keys(self->oled);

	ASSERT_EQ(0, model("press 0"));
	EXPECT_EQ(PRESSED(BTN_0), bench_key(keys, 20));
	ASSERT_EQ(0, model("fault lose-touch 100") ?: model("release 0"));
	EXPECT_EQ(RELEASED(BTN_0), bench_key(keys, 1200));

	ASSERT_EQ(0, model("heal") ?: model("press 0"));
	EXPECT_EQ(PRESSED(BTN_0), bench_key(keys, 200));
	ASSERT_EQ(0, model("unplug"));
	EXPECT_EQ(RELEASED(BTN_0), bench_key(keys, 5000));
}

static int value_of(struct hmi_oled *oled, const char *name)
{
	struct hmi_oled_item *item;
	int value = hmi_oled_get_item(oled, name, &item);

	if (value)
		return value;
	value = hmi_oled_item_get_value(item);
	hmi_oled_item_free(item);
	return value;
}

OLED_TEST(toggles_are_read_waited_for_and_restored)
{
	struct hmi_oled_item *item;

	ASSERT_EQ(0, bench_show(self->oled, MIXED));
	ASSERT_EQ(0, model("press 9") ?: model("release 9"));
	ASSERT_EQ(0, hmi_oled_fetch(self->oled, PATIENCE));
	EXPECT_EQ(1, value_of(self->oled, "9"));

	ASSERT_EQ(0, hmi_oled_listen(self->oled, 1) ?: hmi_oled_sync(self->oled, PATIENCE));
	EXPECT_EQ(0, hmi_oled_read_touch(self->oled, 200, &item));
	ASSERT_EQ(0, model("press 2") ?: model("release 2"));
	ASSERT_EQ(1, hmi_oled_read_touch(self->oled, 100, &item));
	EXPECT_STREQ("fan", hmi_oled_item_get_name(item));
	EXPECT_EQ(1, hmi_oled_item_get_value(item));
	hmi_oled_item_free(item);

	ASSERT_TRUE(bench_restart("reboot"));
	EXPECT_STREQ("5 80 0 0 1", shown("item 2"));
	EXPECT_EQ(0, hmi_oled_read_touch(self->oled, 200, &item));
}

OLED_TEST(a_write_overrules_a_touch_that_nobody_saw)
{
	ASSERT_EQ(0, bench_show(self->oled, MIXED));
	ASSERT_EQ(0, model("press 2") ?: model("release 2"));
	ASSERT_EQ(0, bench_set(self->oled, "fan", 0));
	EXPECT_STREQ("5 80 0 0 0", shown("item 2"));
}

OLED_TEST(a_write_is_no_touch_whether_or_not_sub_8_follows)
{
	struct hmi_oled_item *item;

	ASSERT_EQ(0, bench_show(self->oled, MIXED));
	ASSERT_EQ(0, hmi_oled_listen(self->oled, 1));
	for (int follow = 0; follow < 2; follow++) {
		ASSERT_EQ(0, model("follow %d", follow));
		ASSERT_TRUE(bench_restart("reboot"));
		for (int i = 1; i <= 4; i++) {
			ASSERT_EQ(0, bench_set(self->oled, "fan", i % 2));
			EXPECT_EQ(0, hmi_oled_read_touch(self->oled, 150, &item));
			EXPECT_EQ(i % 2, value_of(self->oled, "fan"));
		}
	}

	/* A finger that undoes a write before the next poll is still seen. */
	ASSERT_EQ(0, bench_set(self->oled, "fan", 1) ?: model("press 2"));
	ASSERT_EQ(1, hmi_oled_read_touch(self->oled, 150, &item));
	EXPECT_EQ(0, hmi_oled_item_get_value(item));
	hmi_oled_item_free(item);
}

OLED_TEST(a_slow_reader_is_told_what_it_lost)
{
	struct hmi_oled_item *item;
	int count = 0;

	ASSERT_EQ(0, bench_show(self->oled, MIXED));
	ASSERT_EQ(0, board_write("0x10", DISPLAY "/touch_node_id"));
	ASSERT_EQ(0, hmi_oled_listen(self->oled, 1) ?: bench_touch_mode(self->oled, "sdo"));
	ASSERT_EQ(0, model("press 2"));
	ASSERT_EQ(1, hmi_oled_read_touch(self->oled, 100, &item));
	hmi_oled_item_free(item);

	ASSERT_EQ(0, model("taps 70 3 0"));
	ASSERT_TRUE(WAIT_FOR(!seen("taps-left"), PATIENCE));
	board_sleep_ms(20);
	EXPECT_EQ(-EOVERFLOW, hmi_oled_read_touch(self->oled, 0, &item));
	for (; hmi_oled_read_touch(self->oled, 0, &item) == 1; count++)
		hmi_oled_item_free(item);
	EXPECT_EQ(128, count);
}

static int set_brightness(struct hmi_oled *oled, const char *level)
{
	return board_write(level, BRIGHTNESS) ?: hmi_oled_sync(oled, PATIENCE);
}

OLED_TEST(a_touch_that_begins_in_the_dark_only_wakes)
{
	struct hmi_oled_item *item;
	int keys;

	ASSERT_EQ(0, bench_show(self->oled, MIXED) ?: set_brightness(self->oled, "0"));
	keys = listen_to_keys(self->oled);
	ASSERT_EQ(0, model("press 0"));
	EXPECT_EQ(PRESSED(BTN_0), bench_key(keys, 200));

	/* A touch that has begun is finished as it began, either way. */
	ASSERT_EQ(0, board_write("1", DISPLAY "/wake_touch"));
	ASSERT_EQ(0, hmi_oled_sync(self->oled, PATIENCE) ?: model("release 0"));
	EXPECT_EQ(RELEASED(BTN_0), bench_key(keys, 200));
	ASSERT_EQ(0, hmi_oled_listen(self->oled, 1) ?: model("press 0"));
	ASSERT_EQ(0, set_brightness(self->oled, "50"));
	EXPECT_EQ(PRESSED(KEY_WAKEUP), bench_key(keys, 200));
	EXPECT_EQ(0, bench_key(keys, 200));
	ASSERT_EQ(0, model("release 0"));
	EXPECT_EQ(RELEASED(KEY_WAKEUP), bench_key(keys, 200));

	ASSERT_EQ(0, set_brightness(self->oled, "0") ?: model("press 2"));
	EXPECT_EQ(PRESSED(KEY_WAKEUP), bench_key(keys, 200));
	EXPECT_EQ(RELEASED(KEY_WAKEUP), bench_key(keys, 0));
	EXPECT_TRUE(WAIT_FOR(!strcmp("5 80 0 0 0", shown("item 2")), 200));
	EXPECT_EQ(0, hmi_oled_read_touch(self->oled, 100, &item));

	/* The toggle is put back even if nobody listens. */
	close(keys);
	ASSERT_EQ(0, hmi_oled_listen(self->oled, 0) ?: model("press 2"));
	EXPECT_TRUE(WAIT_FOR(!strcmp("5 80 0 0 0", shown("item 2")), 200));

	keys = listen_to_keys(self->oled);
	ASSERT_EQ(0, set_brightness(self->oled, "50") ?: model("press 2"));
	EXPECT_EQ(PRESSED(BTN_2), bench_key(keys, 200));
	EXPECT_EQ(1, value_of(self->oled, "fan"));
}

TEST_HARNESS_MAIN
