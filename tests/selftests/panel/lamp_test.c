// SPDX-License-Identifier: GPL-2.0-only
/* The e3 backlight, on both of its dimming inputs. */
#include "kselftest_harness.h"
#include "panel.h"

FIXTURE(lamp) {
};

FIXTURE_SETUP(lamp)
{
	ASSERT_EQ(0, panel_restore(false));
}

FIXTURE_TEARDOWN(lamp)
{
}

static int set_level(int level)
{
	char text[16];

	snprintf(text, sizeof(text), "%d", level);
	return board_write(text, BACKLIGHT "/brightness");
}

/* Both inputs have a full scale of 5000000: nanoseconds at 200 Hz, or microvolts. */
static void expect_scale(struct __test_metadata *_metadata, const char *drive)
{
	long last = 0;

	for (int level = 1; level <= 255; level++) {
		long before = last;

		ASSERT_EQ(0, set_level(level));
		last = bench_state(drive);
		ASSERT_GT(last, before);
		if (level == 1)
			EXPECT_EQ(5000000 / 500, last);
		/* Half as bright to the eye is 18.4% of the light. */
		if (level == 126)
			EXPECT_EQ(18, last / 50000);
	}
	EXPECT_EQ(5000000, last);

	ASSERT_EQ(0, set_level(0));
	EXPECT_EQ(0, bench_state(drive));
	EXPECT_EQ(0, bench_state("lamp_supply"));
	EXPECT_STREQ("lamp off", bench_take_trace());
}

static bool refused(const char *reason)
{
	board_log_mark();
	return backlight_rebind() == -EINVAL && board_log_count(reason) == 1 &&
	       !bench_state("lamp_supply");
}

TEST_F(lamp, pwm_follows_brightness)
{
	EXPECT_STREQ("non-linear", board_read(BACKLIGHT "/scale"));
	EXPECT_EQ(-EINVAL, set_level(256));
	expect_scale(_metadata, "pwm_high_ns");
	EXPECT_EQ(5000000, bench_state("pwm_period_ns"));
}

TEST_F(lamp, voltage_follows_brightness)
{
	bench_property("/panel-backlight -pwms");
	bench_reference("/panel-backlight", "dimming-supply", "/test-panel/regulators/dac", "");
	ASSERT_EQ(0, backlight_rebind());
	ASSERT_TRUE(WAIT_FOR(bench_state("lamp") == 1, 10000));
	ASSERT_EQ(0, board_suspend());
	EXPECT_STREQ(POWER_DOWN ", " POWER_UP ", " POWER_DOWN ", " POWER_UP, bench_take_trace());
	expect_scale(_metadata, "analog_uv");
}

TEST_F(lamp, pwm_at_1000_hz)
{
	bench_reference("/panel-backlight", "pwms", "/test-panel", "0 1000000 0");
	bench_property("/panel-backlight default-brightness 1");
	ASSERT_EQ(0, backlight_rebind());
	ASSERT_TRUE(WAIT_FOR(bench_state("lamp") == 1, 10000));
	EXPECT_EQ(1000000, bench_state("pwm_period_ns"));
	EXPECT_EQ(2000, bench_state("pwm_high_ns"));
}

TEST_F(lamp, mistakes_are_refused_by_name)
{
	bench_reference("/panel-backlight", "pwms", "/test-panel", "0 5000001 0");
	EXPECT_TRUE(refused("5000001 ns refused: the frequency must be 200-1000 Hz"));
	bench_reference("/panel-backlight", "pwms", "/test-panel", "0 999999 0");
	EXPECT_TRUE(refused("999999 ns refused: the frequency must be 200-1000 Hz"));
	bench_reference("/panel-backlight", "dimming-supply", "/test-panel/regulators/vcc", "");
	EXPECT_TRUE(refused("either pwms or dimming-supply"));
	bench_property("/panel-backlight -pwms");
	EXPECT_TRUE(refused("dimming-supply must be adjustable"));
	bench_property("/panel-backlight default-brightness 256");
	EXPECT_TRUE(refused("default-brightness must be 0-255"));
	bench_property("/panel-backlight -dimming-supply");
	EXPECT_TRUE(refused("either pwms or dimming-supply"));
}

TEST_F(lamp, dark_while_the_panel_is_blank)
{
	ASSERT_EQ(0, panel_blank(true));
	EXPECT_EQ(0, set_level(1));
	EXPECT_EQ(0, board_write("0", BACKLIGHT "/bl_power"));
	EXPECT_STREQ(POWER_DOWN, bench_take_trace());
	ASSERT_EQ(0, panel_blank(false));
	EXPECT_EQ(10000, bench_state("pwm_high_ns"));
}

TEST_F(lamp, dark_without_a_panel)
{
	bench_property("/panel rotation 45");
	EXPECT_EQ(-EINVAL, backlight_rebind());
	EXPECT_EQ(0, set_level(200));
	EXPECT_EQ(0, board_write("0", BACKLIGHT "/bl_power"));
	/* The backlight class would follow a framebuffer. */
	EXPECT_EQ(0, panel_blank(true));
	EXPECT_EQ(0, panel_blank(false));
	EXPECT_STREQ(POWER_DOWN, bench_take_trace());
}

TEST_F(lamp, failed_supply_is_reported_and_retried)
{
	ASSERT_EQ(0, set_level(0));
	ASSERT_EQ(0, board_write("lamp", BENCH "/broken"));
	EXPECT_EQ(-EIO, set_level(255));
	EXPECT_EQ(0, bench_state("pwm_high_ns"));
	ASSERT_EQ(0, board_write("none", BENCH "/broken"));
	EXPECT_EQ(0, set_level(255));
	EXPECT_EQ(1, bench_state("lamp"));
}

TEST_HARNESS_MAIN
