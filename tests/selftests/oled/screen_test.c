// SPDX-License-Identifier: GPL-2.0-only
/* Items, pages, brightness, buzzer and clock, as the model receives them. */
#include "fixture.h"

#define TWO_PAGES								\
	"{version: 1, pages: ["							\
	" {page: one, background: 3, items: [{name: a, type: number, x: 1, y: 1},"	\
	"  {name: switch, type: toggle, x: 2, y: 2}]},"				\
	" {page: two, items: [{name: b, type: battery, x: 9, y: 9, value: 30}]}]}"

OLED_TEST(every_type)
{
	ASSERT_EQ(0, bench_show(self->oled,
				"{type: button, x: 0, y: 0, style: 11},\n"
				"{type: toggle, x: 255, y: 63, style: 10, value: on},\n"
				"{type: check-box, x: 2, y: 3, style: 1, value: 1},\n"
				"{type: battery, x: 4, y: 5, style: 1, value: 100},\n"
				"{type: graph, x: 6, y: 7, value: 40},\n"
				"{type: indicator, x: 8, y: 9, style: 2, value: 1},\n"
				"{type: progress, x: 10, y: 11, value: 55},\n"
				"{type: group-button, x: 12, y: 13, style: 1},\n"
				"{type: animation, x: 14, y: 15, value: 9},\n"
				"{type: number, x: 16, y: 17, style: large, value: 65535},\n"
				"{type: text, x: 18, y: 19, style: medium, text: ABC},\n"
				"{type: custom, x: 20, y: 21, style: 1, value: 77},\n"
				"{type: clock, x: 22, y: 23}"));
	EXPECT_STREQ("0: 4 0 0 11 0\n1: 5 255 63 10 1\n2: 8 2 3 1 1\n3: 10 4 5 1 100\n"
		     "4: 11 6 7 0 40\n5: 12 8 9 2 1\n6: 14 10 11 0 55\n7: 15 12 13 1 0\n"
		     "8: 16 14 15 0 9\n9: 17 16 17 2 65535\n10: 18 18 19 1 ABC\n"
		     "11: 19 20 21 1 77\n12: 20 22 23 0 0", shown("screen"));
}

OLED_TEST(all_64_items)
{
	char items[4096], screen[2048];
	int in = 0, out = 0;

	for (int i = 0; i < 64; i++) {
		in += sprintf(items + in, "{type: number, x: %d, y: %d, value: %d},", 4 * i, i,
			      999 + i);
		out += sprintf(screen + out, "%s%d: 17 %d %d 0 %d", i ? "\n" : "", i, 4 * i, i,
			       999 + i);
	}
	ASSERT_EQ(0, bench_show(self->oled, items));
	EXPECT_STREQ(screen, shown("screen"));

	ASSERT_EQ(0, bench_show(self->oled, "{slot: 63, type: battery, x: 1, y: 1}"));
	EXPECT_STREQ("63: 10 1 1 0 0", shown("screen"));
}

OLED_TEST(text_of_every_length_replaces_a_longer_one)
{
	char text[160] = "";

	ASSERT_EQ(0, bench_show(self->oled, "{name: t, type: text, x: 0, y: 0}"));
	for (int i = 0; i < 50; i++)
		strcat(text, "華");
	for (int units = 50; units >= 0; units -= SCALED(1, 10)) {
		text[3 * units] = '\0';
		ASSERT_EQ(0, hmi_oled_set_text(self->oled, "t", text));
		ASSERT_EQ(0, hmi_oled_sync(self->oled, PATIENCE));
		ASSERT_STREQ(text, shown("text 0"));
	}

	ASSERT_EQ(0, hmi_oled_set_text(self->oled, "t", "Aé😀"));
	ASSERT_EQ(0, hmi_oled_sync(self->oled, PATIENCE));
	EXPECT_EQ(0, strncmp("4100e9003dd800de0000", shown("object 0x2000 9"), 20));
}

OLED_TEST(a_button_gets_no_caption_from_the_item_before_it)
{
	ASSERT_EQ(0, bench_show(self->oled, "{type: toggle, x: 0, y: 0}"));
	/* The model starts with a text in this slot. */
	ASSERT_TRUE(bench_restart("reboot"));
	EXPECT_STREQ("", shown("text 0"));
}

OLED_TEST(a_change_costs_one_request_and_no_change_none)
{
	const char *items = "{name: n, type: number, x: 1, y: 2, value: 100},\n"
			    "{name: t, type: text, x: 3, y: 4, text: same}";
	long requests;

	ASSERT_EQ(0, bench_show(self->oled, items));
	requests = seen("requests");
	ASSERT_EQ(0, bench_set(self->oled, "n", 100));
	ASSERT_EQ(0, hmi_oled_set_text(self->oled, "t", "same"));
	ASSERT_EQ(0, bench_show(self->oled, items));
	EXPECT_EQ(requests, seen("requests"));

	for (int i = 1; i <= 20; i++)
		ASSERT_EQ(0, bench_set(self->oled, "n", i));
	EXPECT_EQ(requests + 20, seen("requests"));
	EXPECT_STREQ("17 1 2 0 20", shown("item 0"));
}

OLED_TEST(fast_values_merge_to_the_latest)
{
	struct hmi_oled_update update = { .fields = HMI_OLED_FIELD_VALUE };
	long writes;

	ASSERT_EQ(0, bench_show(self->oled, "{type: number, x: 0, y: 0}"));
	ASSERT_EQ(0, model("delay 50"));
	writes = seen("writes");
	for (update.item.value = 1; update.item.value <= 1000; update.item.value++)
		ASSERT_EQ(0, bench_ioctl(self->fd, HMI_OLED_SET_ITEM, &update));
	ASSERT_EQ(0, hmi_oled_sync(self->oled, PATIENCE));

	EXPECT_STREQ("17 0 0 0 1000", shown("item 0"));
	EXPECT_GT(writes + 20, seen("writes"));
}

OLED_TEST(graph_samples_are_queued_and_repeats_advance)
{
	static const int samples[] = { 0, 0, 10, 50, 50, 50, 100, 100, 3 };

	ASSERT_EQ(0, bench_show(self->oled, "{name: g, type: graph, x: 0, y: 0}"));
	ASSERT_EQ(0, model("delay 20"));
	for (size_t i = 0; i < ARRAY_SIZE(samples); i++)
		ASSERT_EQ(0, hmi_oled_set_value(self->oled, "g", samples[i]));
	ASSERT_EQ(0, hmi_oled_sync(self->oled, PATIENCE));
	EXPECT_STREQ("1 0 10 50 49 50 100 99 3", shown("graph 0"));

	ASSERT_TRUE(bench_restart("reboot"));
	EXPECT_STREQ("1 0 10 50 49 50 100 99 3", shown("graph 0"));
}

OLED_TEST(a_flooded_graph_keeps_the_newest_samples)
{
	long dropped = counter("dropped_samples");
	char expected[1024];
	int len = 0;

	ASSERT_EQ(0, bench_show(self->oled, "{type: graph, x: 0, y: 0}"));
	ASSERT_EQ(0, hmi_oled_set_running(self->oled, 0));
	ASSERT_EQ(0, hmi_oled_sync(self->oled, PATIENCE));
	for (int i = 0; i < 300; i++) {
		ASSERT_EQ(0, hmi_oled_set_value(self->oled, "0", i % 100));
		if (i >= 300 - 256)
			len += sprintf(expected + len, "%s%d", len ? " " : "", i % 100);
	}
	ASSERT_EQ(0, hmi_oled_set_running(self->oled, 1));
	ASSERT_EQ(0, hmi_oled_sync(self->oled, PATIENCE));

	EXPECT_STREQ(expected, shown("graph 0"));
	EXPECT_EQ(dropped + 300 - 256, counter("dropped_samples"));
}

OLED_TEST(the_latency_is_that_of_the_last_change)
{
	ASSERT_EQ(0, bench_show(self->oled, "{type: number, x: 1, y: 1}"));
	ASSERT_EQ(0, model("delay 200") ?: bench_set(self->oled, "0", 7));
	EXPECT_LE(200000, counter("latency_us"));
	ASSERT_EQ(0, model("delay 0"));
	board_sleep_ms(500);
	ASSERT_EQ(0, bench_set(self->oled, "0", 8));
	EXPECT_GT(200000, counter("latency_us"));
}

OLED_TEST(items_take_turns_with_a_flooded_graph)
{
	struct hmi_oled *other = bench_open(DISPLAY);
	struct hmi_oled_update sample = { .fields = HMI_OLED_FIELD_VALUE };
	long writes;

	ASSERT_EQ(0, bench_show(self->oled,
				"{type: graph, x: 0, y: 0}, {type: number, x: 1, y: 1}"));
	ASSERT_EQ(0, model("delay 100"));
	for (sample.item.value = 1; sample.item.value <= 40; sample.item.value++)
		ASSERT_EQ(0, bench_ioctl(self->fd, HMI_OLED_SET_ITEM, &sample));
	board_sleep_ms(250);

	writes = seen("writes");
	ASSERT_EQ(0, bench_set(other, "1", 7));
	EXPECT_STREQ("17 1 1 0 7", shown("item 1"));
	EXPECT_GE(writes + 5, seen("writes"));

	/* The program that added the samples does wait for them. */
	ASSERT_EQ(0, model("delay 0") ?: bench_set(self->oled, "1", 8));
	EXPECT_STREQ("11 0 0 0 40", shown("item 0"));
	hmi_oled_close(other);
}

OLED_TEST(pages_keep_their_values)
{
	long requests;

	ASSERT_EQ(0, bench_load(self->oled, TWO_PAGES));
	EXPECT_EQ(3, seen("background"));
	ASSERT_EQ(0, model("press 1") ?: model("release 1"));

	requests = seen("requests");
	ASSERT_EQ(0, bench_set(self->oled, "b", 31));
	EXPECT_EQ(requests, seen("requests"));

	ASSERT_EQ(0, hmi_oled_show_page(self->oled, "TWO") ?: hmi_oled_sync(self->oled, PATIENCE));
	EXPECT_STREQ("0: 10 9 9 0 31", shown("screen"));
	EXPECT_EQ(0, seen("background"));

	ASSERT_EQ(0, hmi_oled_set_value(self->oled, "one/a", 5));
	ASSERT_EQ(0, hmi_oled_show_page(self->oled, "0") ?: hmi_oled_sync(self->oled, PATIENCE));
	EXPECT_STREQ("0: 17 1 1 0 5\n1: 5 2 2 0 1", shown("screen"));
	EXPECT_EQ(-ENOENT, hmi_oled_show_page(self->oled, "2"));
}

OLED_TEST(a_page_from_flash_is_shown_changed_and_restored)
{
	ASSERT_EQ(0, hmi_oled_show_page(self->oled, "1") ?: hmi_oled_sync(self->oled, PATIENCE));
	EXPECT_EQ(1, seen("page"));
	EXPECT_STREQ("0: 5 20 17 0 0\n1: 17 80 20 0 42", shown("screen"));

	ASSERT_EQ(0, bench_set(self->oled, "1", 43));
	ASSERT_TRUE(bench_restart("reboot"));
	EXPECT_EQ(1, seen("page"));
	EXPECT_STREQ("0: 5 20 17 0 0\n1: 17 80 20 0 43", shown("screen"));
}

OLED_TEST(one_item_moves_and_changes_type)
{
	struct hmi_oled_update update = {
		.page = HMI_OLED_SHOWN, .fields = HMI_OLED_FIELD_SHAPE,
		.item = { .type = HMI_OLED_NUMBER, .x = 50, .y = 2 },
	};
	long writes;

	ASSERT_EQ(0, bench_show(self->oled, "{type: number, x: 1, y: 2, value: 500}"));
	writes = seen("writes");
	ASSERT_EQ(0, bench_ioctl(self->fd, HMI_OLED_SET_ITEM, &update));
	ASSERT_EQ(0, hmi_oled_sync(self->oled, PATIENCE));
	EXPECT_STREQ("0: 17 50 2 0 500", shown("screen"));
	EXPECT_EQ(writes + 3, seen("writes"));

	update.item.type = HMI_OLED_BATTERY;
	ASSERT_EQ(0, bench_ioctl(self->fd, HMI_OLED_SET_ITEM, &update));
	ASSERT_EQ(0, hmi_oled_sync(self->oled, PATIENCE));
	EXPECT_STREQ("0: 10 50 2 0 0", shown("screen"));
}

OLED_TEST(mode_and_background)
{
	ASSERT_EQ(0, hmi_oled_set_running(self->oled, 0) ?: hmi_oled_sync(self->oled, PATIENCE));
	EXPECT_EQ(0, seen("mode"));
	ASSERT_EQ(0, hmi_oled_set_running(self->oled, 1));
	ASSERT_EQ(0, hmi_oled_set_background(self->oled, NULL, 255));
	ASSERT_EQ(0, hmi_oled_sync(self->oled, PATIENCE));
	EXPECT_EQ(1, seen("mode"));
	EXPECT_EQ(255, seen("background"));
}

OLED_TEST(old_firmware_is_run_by_nmt)
{
	uint16_t index;
	uint8_t sub;

	ASSERT_TRUE(bench_restart("firmware 2020"));
	ASSERT_EQ(0, bench_show(self->oled, "{slot: 9, type: number, x: 1, y: 2, value: 3}"));
	EXPECT_STREQ("9: 17 1 2 0 3", shown("screen"));

	/* Only the heartbeat's state can tell of this restart. */
	ASSERT_TRUE(bench_restart("reboot unheard"));
	EXPECT_STREQ("9: 17 1 2 0 3", shown("screen"));

	EXPECT_EQ(-EREMOTEIO, bench_show(self->oled, "{type: text, x: 0, y: 0, text: hello}"));
	EXPECT_EQ(0x06090011, hmi_oled_get_abort(self->oled, &index, &sub));
	EXPECT_EQ(0x2000, index);
	EXPECT_EQ(9, sub);
	EXPECT_TRUE(is_online());
}

OLED_TEST(backlight)
{
	EXPECT_EQ(100, board_read_long(DISPLAY "/backlight/*/max_brightness"));
	ASSERT_EQ(0, board_write("37", DISPLAY "/backlight/*/brightness"));
	EXPECT_TRUE(WAIT_FOR(seen("backlight") == 37, 100));
	ASSERT_EQ(0, board_write("4", DISPLAY "/backlight/*/bl_power"));
	EXPECT_TRUE(WAIT_FOR(seen("backlight") == 0, 100));
	ASSERT_EQ(0, board_write("0", DISPLAY "/backlight/*/bl_power"));
	EXPECT_TRUE(WAIT_FOR(seen("backlight") == 37, 100));
}

OLED_TEST(buzzer_and_its_patterns)
{
	struct input_event events[] = {
		{ .type = EV_SND, .code = SND_BELL, .value = 1 },
		{ .type = EV_SND, .code = SND_BELL, .value = 0 },
		{ .type = EV_SND, .code = SND_BELL, .value = 1 },
	};
	int buzzer = bench_input(DISPLAY, "buzzer");
	long beeps = seen("beeps");

	ASSERT_EQ(0, board_write("3 60 7", DISPLAY "/bell_pattern"));
	ASSERT_EQ(sizeof(events), write(buzzer, events, sizeof(events)));
	ASSERT_EQ(0, hmi_oled_sync(self->oled, PATIENCE));
	EXPECT_EQ(beeps + 2, seen("beeps"));
	EXPECT_EQ(30607, seen("cycles") * 10000 + seen("high") * 10 + seen("low"));

	events[0].code = SND_CLICK;
	ASSERT_EQ(sizeof(*events), write(buzzer, events, sizeof(*events)));
	ASSERT_EQ(0, hmi_oled_sync(self->oled, PATIENCE));
	EXPECT_EQ(10105, seen("cycles") * 10000 + seen("high") * 10 + seen("low"));

	ASSERT_EQ(0, hmi_oled_beep(self->oled, 2, 255, 0) ?: hmi_oled_sync(self->oled, PATIENCE));
	EXPECT_EQ(22550, seen("cycles") * 10000 + seen("high") * 10 + seen("low"));
	EXPECT_EQ(beeps + 4, seen("beeps"));
}

OLED_TEST(the_clock_gets_the_present_time_after_a_restart)
{
	/* Sunday 29 February 2032, 23:59:00 at UTC+8 */
	setenv("TZ", "CST-8", 1);
	ASSERT_EQ(0, bench_show(self->oled, "{type: clock, x: 0, y: 0}"));
	ASSERT_EQ(0, hmi_oled_set_clock(self->oled, 1961683140));
	ASSERT_EQ(0, hmi_oled_sync(self->oled, PATIENCE));
	EXPECT_EQ(0, strncmp("20021d07173b0", shown("object 0x2000 9"), 13));

	ASSERT_EQ(0, hmi_oled_set_clock(self->oled, 1961683140 + 58));
	board_sleep_ms(3000);
	ASSERT_TRUE(bench_restart("reboot"));
	EXPECT_EQ(0, strncmp("2003010100000", shown("object 0x2000 9"), 13));

	ASSERT_EQ(0, bench_show(self->oled, "{type: button, x: 0, y: 0}"));
	EXPECT_STREQ("", shown("text 0"));
	EXPECT_EQ(-ERANGE, hmi_oled_set_clock(self->oled, 0));
}

TEST_HARNESS_MAIN
