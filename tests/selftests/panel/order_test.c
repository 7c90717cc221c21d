// SPDX-License-Identifier: GPL-2.0-only
/* Supply, signals, lamp, and the reverse, however the panel comes to go on or off. */
#include "kselftest_harness.h"
#include "panel.h"

FIXTURE(order) {
};

FIXTURE_SETUP(order)
{
	ASSERT_EQ(0, panel_restore(true));
}

FIXTURE_TEARDOWN(order)
{
}

/* The bench samples the signals every millisecond, so a gap that starts there may read 1 short. */
static void expect_cycle(struct __test_metadata *_metadata, const long ms[5])
{
	ASSERT_STREQ(POWER_DOWN ", " POWER_UP, bench_take_trace());
	for (unsigned int i = 0; i < 5; i++)
		EXPECT_GE(bench_gap_ms(i), ms[i] - 1);
}

static const long default_ms[] = { 200, 10, 1000, 20, 250 };

TEST_F(order, blank)
{
	ASSERT_EQ(0, panel_blank(true));
	EXPECT_EQ(0, board_read_long(SCAN_LINE));
	EXPECT_EQ(0, bench_state("lamp_supply"));
	ASSERT_EQ(0, panel_blank(false));
	EXPECT_EQ(1, board_read_long(SCAN_LINE));
	expect_cycle(_metadata, default_ms);
}

TEST_F(order, delays_from_the_device_tree)
{
	static const long ms[] = { 700, 100, 1500, 300, 500 };

	bench_property("/panel i-sft,backlight-to-signals-delay-ms 700");
	bench_property("/panel i-sft,signals-to-supply-delay-ms 100");
	bench_property("/panel i-sft,supply-off-delay-ms 1500");
	bench_property("/panel i-sft,supply-to-signals-delay-ms 300");
	bench_property("/panel i-sft,signals-to-backlight-delay-ms 500");
	ASSERT_EQ(0, panel_rebind());
	bench_take_trace();

	ASSERT_EQ(0, panel_blank(true));
	ASSERT_EQ(0, panel_blank(false));
	expect_cycle(_metadata, ms);
	for (unsigned int i = 0; i < 5; i++)
		EXPECT_LT(bench_gap_ms(i), ms[i] * 5 / 4 + 100);
}

TEST_F(order, suspend)
{
	ASSERT_EQ(0, board_write("1", BACKLIGHT "/brightness"));
	ASSERT_EQ(0, board_suspend());
	expect_cycle(_metadata, default_ms);
	EXPECT_EQ(10000, bench_state("pwm_high_ns"));
}

/* With the card held, since the console would unblank itself on its way to sleep. */
TEST_F(order, suspend_while_blank)
{
	struct screen screen;

	ASSERT_EQ(0, panel_blank(true));
	ASSERT_EQ(0, screen_open(&screen));
	ASSERT_EQ(0, board_suspend());
	EXPECT_STREQ(POWER_DOWN, bench_take_trace());
	screen_close(&screen);
}

TEST_F(order, unbind)
{
	ASSERT_EQ(0, board_unbind("platform", "panel"));
	EXPECT_EQ(0, bench_state("supply"));
	EXPECT_EQ(0, board_read_long(SCAN_LINE));
	ASSERT_EQ(0, panel_rebind());
	expect_cycle(_metadata, default_ms);
}

TEST_F(order, unbind_backlight)
{
	ASSERT_EQ(0, board_unbind("platform", "panel-backlight"));
	EXPECT_STREQ(POWER_DOWN, bench_take_trace());
	EXPECT_EQ(0, bench_state("pwm_period_ns"));
}

TEST_F(order, controller_restarted_while_unbound)
{
	ASSERT_EQ(0, board_unbind("platform", "panel"));
	ASSERT_EQ(0, panel_blank(true));
	ASSERT_EQ(0, panel_blank(false));
	EXPECT_STREQ(POWER_DOWN, bench_take_trace());
	ASSERT_EQ(0, panel_rebind());
	EXPECT_STREQ(POWER_UP, bench_take_trace());
}

TEST_F(order, bound_while_blank)
{
	ASSERT_EQ(0, board_unbind("platform", "panel"));
	ASSERT_EQ(0, panel_blank(true));
	ASSERT_EQ(0, panel_rebind());
	EXPECT_STREQ(POWER_DOWN, bench_take_trace());
}

/* Each way of cutting the signals off that this kernel has. The debug kernel has no pinctrl. */
TEST_F(order, gates)
{
	for (int pads = 0; pads <= board_exists("/sys/kernel/debug/pinctrl"); pads++) {
		ASSERT_EQ(0, board_unbind("platform", "panel"));
		if (pads) {
			bench_property("/panel -buffer-enable-gpios");
			bench_reference("/panel", "pinctrl-0", "/pinmux@48000000/idle-pins", "");
			bench_reference("/panel", "pinctrl-1", "/pinmux@48000000/active-pins", "");
			ASSERT_EQ(0, board_write("pads", BENCH "/gate"));
		}
		ASSERT_EQ(0, panel_rebind());
		expect_cycle(_metadata, default_ms);
		ASSERT_EQ(0, panel_blank(true));
		ASSERT_EQ(0, panel_blank(false));
		expect_cycle(_metadata, default_ms);
		ASSERT_EQ(0, board_suspend());
		expect_cycle(_metadata, default_ms);
	}
}

/* The PL111's signals then outlast the supply at both ends, but there is no white flash. */
TEST_F(order, no_gate)
{
	ASSERT_EQ(0, board_write("1", BENCH "/tolerate"));
	ASSERT_EQ(0, board_write("none", BENCH "/gate"));
	bench_property("/panel -buffer-enable-gpios");
	ASSERT_EQ(0, panel_rebind());
	bench_take_trace();
	ASSERT_EQ(0, panel_blank(true));
	EXPECT_STREQ("lamp off, supply off, signals off", bench_take_trace());
	ASSERT_EQ(0, panel_blank(false));
	EXPECT_STREQ("signals on, supply on, lamp on", bench_take_trace());
}

TEST_F(order, shutdown_panel_first)
{
	ASSERT_EQ(0, board_write("panel", EDIT "/shutdown"));
	ASSERT_EQ(0, board_write("10020000.clcd", EDIT "/shutdown"));
	ASSERT_EQ(0, board_write("panel-backlight", EDIT "/shutdown"));
	ASSERT_STREQ(POWER_DOWN, bench_take_trace());
	EXPECT_GE(bench_gap_ms(0), 200);
	EXPECT_GE(bench_gap_ms(1), 9);
	EXPECT_EQ(0, bench_state("pwm_period_ns"));
}

TEST_F(order, shutdown_controller_first)
{
	ASSERT_EQ(0, board_write("10020000.clcd", EDIT "/shutdown"));
	ASSERT_EQ(0, board_write("panel", EDIT "/shutdown"));
	EXPECT_STREQ(POWER_DOWN, bench_take_trace());
}

TEST_F(order, failed_steps_are_tried_again)
{
	ASSERT_EQ(0, panel_blank(true));
	ASSERT_EQ(0, board_write("vcc", BENCH "/broken"));
	ASSERT_EQ(0, panel_blank(false));
	board_sleep_ms(5000);
	EXPECT_STREQ(POWER_DOWN, bench_take_trace());
	EXPECT_EQ(1, board_log_count("cannot switch the supply on"));

	ASSERT_EQ(0, board_write("lamp", BENCH "/broken"));
	board_sleep_ms(5000);
	EXPECT_STREQ("supply on, signals on", bench_take_trace());
	EXPECT_EQ(1, board_log_count("cannot set the brightness"));

	ASSERT_EQ(0, board_write("none", BENCH "/broken"));
	EXPECT_TRUE(WAIT_FOR(bench_state("lamp") == 1, 5000));
}

TEST_HARNESS_MAIN
