// SPDX-License-Identifier: GPL-2.0-only
/* An application dies and starts again: toggles, --keep, and the guard. */
#include "fixture.h"

#define BOILER(title, extra)								\
	"{version: 1, pages: ["								\
	" {page: dead, items: [{type: text, x: 1, y: 1, text: NO CONTROL},"		\
	"  {type: button, x: 2, y: 2}, {type: toggle, x: 3, y: 3}]},"			\
	" {page: main, items: [" extra "{name: title, type: text, x: 0, y: 0, text: " title "}," \
	"  {name: go, type: button, x: 2, y: 2}, {name: heat, type: toggle, x: 3, y: 3},"	\
	"  {name: trend, type: graph, x: 4, y: 4}, {name: state, type: text, x: 5, y: 5}]}]}"

#define DEAD_SCREEN	"0: 18 1 1 0 NO CONTROL\n1: 4 2 2 0 0\n2: 5 3 3 0 0"
#define LIVE_SCREEN	"0: 18 0 0 0 Boiler\n1: 4 2 2 0 0\n2: 5 3 3 0 1\n3: 11 4 4 0 30\n" \
			"4: 18 5 5 0 heating"

#define shows(screen)	(!strcmp(screen, shown("screen")))

/* Gives the boiler's screen some state, as an application would. */
static int run_boiler(struct hmi_oled *oled)
{
	int ret = bench_load(oled, BOILER("Boiler", "")) ?: hmi_oled_show_page(oled, "main");

	for (int i = 1; i <= 3 && !ret; i++)
		ret = hmi_oled_set_value(oled, "trend", 10 * i);
	return ret ?: hmi_oled_set_text(oled, "state", "heating") ?: bench_set(oled, "heat", 1);
}

static int keep(struct hmi_oled *oled, const char *text)
{
	struct hmi_oled_layout *layout;
	int ret = hmi_oled_layout_parse(text, strlen(text), "layout", &layout, NULL, 0);

	if (ret)
		return ret;
	ret = hmi_oled_update_layout(oled, layout, PATIENCE);
	hmi_oled_layout_free(layout);
	return ret ?: hmi_oled_sync(oled, PATIENCE);
}

OLED_TEST(a_toggle_that_was_switched_meanwhile_is_not_missed)
{
	struct hmi_oled *restarted = bench_open(DISPLAY), *waiter = bench_open(DISPLAY);
	struct hmi_oled_item *item;

	ASSERT_EQ(0, run_boiler(self->oled));
	ASSERT_EQ(0, model("press 2") ?: model("release 2") ?: model("delay 50"));

	ASSERT_EQ(0, hmi_oled_listen(restarted, 1) ?: hmi_oled_listen(waiter, 1));
	ASSERT_EQ(0, hmi_oled_get_item(restarted, "heat", &item));
	EXPECT_EQ(1, hmi_oled_item_get_value(item));
	hmi_oled_item_free(item);

	ASSERT_EQ(1, hmi_oled_read_touch(restarted, 1000, &item));
	EXPECT_STREQ("heat", hmi_oled_item_get_name(item));
	EXPECT_EQ(0, hmi_oled_item_get_value(item));
	hmi_oled_item_free(item);

	/* To one who only waits for the next touch, it is none. */
	EXPECT_EQ(0, hmi_oled_read_touch(waiter, 100, &item));
}

OLED_TEST(the_same_layout_again_keeps_everything)
{
	long relayouts;

	ASSERT_EQ(0, run_boiler(self->oled));
	relayouts = seen("relayouts");
	ASSERT_EQ(0, keep(self->oled, BOILER("Boiler", "")));
	EXPECT_STREQ(LIVE_SCREEN, shown("screen"));
	EXPECT_STREQ("10 20 30", shown("graph 3"));
	EXPECT_EQ(relayouts, seen("relayouts"));

	/* The toggle is switched off while nobody listens. */
	ASSERT_EQ(0, model("press 2") ?: model("release 2"));
	ASSERT_EQ(0, keep(self->oled, BOILER("Boiler", "")));
	EXPECT_STREQ("5 3 3 0 0", shown("item 2"));
	EXPECT_STREQ("heating", shown("text 4"));
}

OLED_TEST(an_edited_layout_keeps_what_it_still_has)
{
	FILE *file = fopen("/tmp/edited.yaml", "we");

	fputs(BOILER("Kessel", "{name: new, type: number, x: 9, y: 9, value: 5},"), file);
	fclose(file);
	ASSERT_EQ(0, run_boiler(self->oled));

	ASSERT_EQ(0, board_sh("hmictl oled load --keep /tmp/edited.yaml"));
	EXPECT_STREQ("0: 17 9 9 0 5\n1: 18 0 0 0 Kessel\n2: 4 2 2 0 0\n3: 5 3 3 0 1\n"
		     "4: 11 4 4 0 30\n5: 18 5 5 0 heating", shown("screen"));
	EXPECT_STREQ("10 20 30", shown("graph 4"));

	ASSERT_EQ(0, board_sh("hmictl oled load /tmp/edited.yaml"));
	EXPECT_STREQ(DEAD_SCREEN, shown("screen"));
}

/* Returns the guard, held with @page as its fallback. Closing it is the holder's death. */
static struct hmi_guard *hold(const char *page, unsigned int buzzer_ms)
{
	struct hmi_guard *guard = NULL;
	struct hmi_device *device;

	if (hmi_device_find(HMI_KIND_OLED, DISPLAY, &device))
		return NULL;
	if (!hmi_guard_open(device, &guard) &&
	    (hmi_guard_set_buzzer(guard, buzzer_ms) || hmi_guard_take_page(guard, page))) {
		hmi_guard_close(guard);
		guard = NULL;
	}
	hmi_device_free(device);
	return guard;
}

static int die_holding(const char *page, unsigned int buzzer_ms)
{
	struct hmi_guard *guard = hold(page, buzzer_ms);

	if (!guard)
		return -1;
	hmi_guard_close(guard);
	return 0;
}

static int take_and_release(struct hmi_oled *oled)
{
	struct hmi_guard *guard = hold("0", 0);
	int ret;

	if (!guard)
		return -1;
	ret = hmi_guard_release(guard);
	hmi_guard_close(guard);
	return ret ?: hmi_oled_sync(oled, PATIENCE);
}

OLED_TEST(the_fallback_stays_until_the_next_holder)
{
	long beeps = seen("beeps");
	struct hmi_oled_item *item;
	int keys;

	ASSERT_EQ(0, run_boiler(self->oled) ?: board_write("0", BRIGHTNESS));
	ASSERT_EQ(0, take_and_release(self->oled));
	EXPECT_STREQ(LIVE_SCREEN, shown("screen"));
	EXPECT_EQ(NULL, hold("7", 0));

	ASSERT_EQ(0, die_holding("dead", 0));
	EXPECT_TRUE(WAIT_FOR(shows(DEAD_SCREEN), 1000));
	EXPECT_EQ(100, seen("backlight"));
	EXPECT_TRUE(bench_restart("reboot"));
	EXPECT_STREQ(DEAD_SCREEN, shown("screen"));

	/* Its button and toggle lie where those of the hidden page do. */
	keys = bench_input(DISPLAY, "touch");
	ASSERT_EQ(0, hmi_oled_listen(self->oled, 1) ?: hmi_oled_sync(self->oled, PATIENCE));
	ASSERT_EQ(0, model("press 1") ?: model("press 2"));
	EXPECT_EQ(0, bench_key(keys, 200));
	EXPECT_EQ(0, hmi_oled_read_touch(self->oled, 0, &item));
	ASSERT_EQ(0, model("release 1"));

	ASSERT_EQ(0, keep(self->oled, BOILER("Boiler", "")));
	ASSERT_EQ(0, hmi_oled_set_text(self->oled, "dead/0", "changed"));
	ASSERT_EQ(0, hmi_oled_sync(self->oled, PATIENCE));
	EXPECT_STREQ(DEAD_SCREEN, shown("screen"));

	EXPECT_EQ(0, take_and_release(self->oled));
	EXPECT_STREQ(LIVE_SCREEN, shown("screen"));
	EXPECT_STREQ("10 20 30", shown("graph 3"));
	EXPECT_EQ(0, seen("backlight"));
	EXPECT_EQ(0, bench_key(keys, 200));
	EXPECT_EQ(beeps, seen("beeps"));
}

OLED_TEST(the_fallback_overtakes_what_is_queued)
{
	char layout[8192];
	int len = sprintf(layout, "{version: 1, show: 1, pages: [{items: [%s]}, {items: [",
			  "{type: number, x: 1, y: 1, value: 999}");
	struct hmi_guard *guard;

	for (int i = 0; i < 30; i++)
		len += sprintf(layout + len, "{type: text, x: %d, y: 0},", i);
	sprintf(layout + len, "]}]}");
	ASSERT_EQ(0, bench_load(self->oled, layout) ?: model("delay 5"));
	guard = hold("0", 0);
	ASSERT_NE(NULL, guard);

	/* These take three seconds. */
	for (int i = 0; i < 30; i++) {
		char slot[8], text[51];

		sprintf(slot, "%d", i);
		sprintf(text, "%050d", i);
		ASSERT_EQ(0, hmi_oled_set_text(self->oled, slot, text));
	}
	board_sleep_ms(200);
	hmi_guard_close(guard);
	EXPECT_TRUE(WAIT_FOR(shows("0: 17 1 1 0 999"), 1000));
	EXPECT_EQ(0, bench_show(self->oled, "") ?: take_and_release(self->oled));
}

OLED_TEST(a_page_from_flash_and_the_buzzer_can_be_the_fallback)
{
	long beeps = seen("beeps");

	ASSERT_EQ(0, bench_show(self->oled, PANEL_ITEMS) ?: die_holding("1", 2500));
	EXPECT_TRUE(WAIT_FOR(shows("0: 5 20 17 0 0\n1: 17 80 20 0 42"), 1000));
	board_sleep_ms(5000);
	EXPECT_EQ(beeps + 3, seen("beeps"));

	EXPECT_EQ(0, take_and_release(self->oled));
	EXPECT_STREQ(PANEL_SCREEN, shown("screen"));
}

TEST_HARNESS_MAIN
