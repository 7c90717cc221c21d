// SPDX-License-Identifier: GPL-2.0-only
/* Timing and orientation from the device tree, as they reach the PL111 and the pins. */
#include "kselftest_harness.h"
#include "panel.h"

FIXTURE(config) {
};

FIXTURE_SETUP(config)
{
	ASSERT_EQ(0, panel_restore(false));
}

FIXTURE_TEARDOWN(config)
{
}

static void set_timing(unsigned int hz, unsigned int htotal, unsigned int vtotal)
{
	bench_property("/panel/panel-timing -status");
	bench_property("/panel/panel-timing clock-frequency %u", hz);
	bench_property("/panel/panel-timing hactive 640");
	bench_property("/panel/panel-timing hfront-porch 10");
	bench_property("/panel/panel-timing hsync-len 20");
	bench_property("/panel/panel-timing hback-porch %u", htotal - 670);
	bench_property("/panel/panel-timing vactive 480");
	bench_property("/panel/panel-timing vfront-porch 0");
	bench_property("/panel/panel-timing vsync-len 1");
	bench_property("/panel/panel-timing vback-porch %u", vtotal - 481);
}

static bool refused(const char *reason)
{
	board_log_mark();
	return panel_rebind() == -EINVAL && board_log_count(reason) == 1 && !bench_state("supply");
}

TEST_F(config, blanking_follows_the_clock)
{
	static const long clocks[] = { 21428572, 22500000, 24000000, 27000000, 29000000, 25175000 };
	struct screen screen;

	for (size_t i = 0; i < ARRAY_SIZE(clocks); i++) {
		double line_us, frame_ms;

		bench_property("/panel clock-frequency %ld", clocks[i]);
		ASSERT_EQ(0, panel_rebind());
		ASSERT_EQ(0, screen_open(&screen));
		ASSERT_EQ(0, screen_set_mode(&screen));

		line_us = (double)bench_state("htotal") * 1e6 / (double)bench_state("clock_hz");
		frame_ms = line_us * (double)bench_state("vtotal") / 1000;
		EXPECT_LE(labs(bench_state("clock_hz") - clocks[i]), 500);
		EXPECT_GE(bench_state("htotal"), 720);
		EXPECT_TRUE(line_us >= 30.0 && line_us <= 33.6);
		EXPECT_TRUE(frame_ms >= 16.1 && frame_ms <= 17.2);
		EXPECT_EQ(1, bench_state("lamp"));
		screen_close(&screen);
	}
}

TEST_F(config, impossible_clocks)
{
	bench_property("/panel clock-frequency 21428571");
	EXPECT_TRUE(refused("21428571 Hz refused: the pixel clock must be at least 21428572 Hz"));
	bench_property("/panel clock-frequency 29000001");
	EXPECT_TRUE(refused("21-29 MHz"));
	bench_property("/panel clock-frequency");
	EXPECT_TRUE(refused("clock-frequency must be one cell"));
}

TEST_F(config, full_timing_with_polarities)
{
	struct screen screen;

	set_timing(24000000, 760, 530);
	bench_property("/panel/panel-timing hsync-active 1");
	bench_property("/panel/panel-timing de-active 0");
	bench_property("/panel/panel-timing pixelclk-active 0");
	ASSERT_EQ(0, panel_rebind());
	ASSERT_EQ(0, screen_open(&screen));
	ASSERT_EQ(0, screen_set_mode(&screen));
	EXPECT_EQ(24000000, bench_state("clock_hz"));
	EXPECT_EQ(760, bench_state("htotal"));
	EXPECT_EQ(530, bench_state("vtotal"));
	EXPECT_EQ(0, bench_state("hsync_low"));
	EXPECT_EQ(1, bench_state("vsync_low"));
	EXPECT_EQ(1, bench_state("de_low"));
	EXPECT_EQ(1, bench_state("drive_falling"));
	screen_close(&screen);
}

TEST_F(config, full_timing_refused_by_name)
{
	set_timing(21000000, 800, 525);
	EXPECT_TRUE(refused("720 clocks in 33.6 us"));
	set_timing(29000000, 800, 525);
	EXPECT_TRUE(refused("a line must last 30.0-33.6 us"));
	set_timing(22000000, 700, 525);
	EXPECT_TRUE(refused("a line must have 720-1279 clocks"));
	set_timing(25175000, 800, 550);
	EXPECT_TRUE(refused("a frame must last 16.1-17.2 ms"));
	set_timing(25000000, 840, 481);
	EXPECT_TRUE(refused("a frame must have 482-959 lines"));

	set_timing(25175000, 800, 525);
	bench_property("/panel/panel-timing hactive 630");
	EXPECT_TRUE(refused("must be 640x480"));
	bench_property("/panel/panel-timing interlaced");
	EXPECT_TRUE(refused("plain progressive"));
	bench_property("/panel/panel-timing -interlaced");
	bench_property("/panel/panel-timing -hactive");
	EXPECT_TRUE(refused("panel-timing is incomplete"));
	bench_property("/panel clock-frequency 25175000");
	EXPECT_TRUE(refused("not both"));
}

TEST_F(config, illegal_mode_from_userspace_stays_off)
{
	struct screen screen;

	ASSERT_EQ(0, screen_open(&screen));
	screen.mode.clock = 29000;
	ASSERT_EQ(0, screen_set_mode(&screen));
	EXPECT_STREQ(POWER_DOWN, bench_take_trace());
	EXPECT_EQ(1, board_log_count("staying off in this mode: a line must last"));
	screen.mode.clock = 25000;
	ASSERT_EQ(0, screen_set_mode(&screen));
	EXPECT_EQ(1, bench_state("lamp"));
	screen_close(&screen);
}

TEST_F(config, scan_and_software_add_up_to_the_rotation)
{
	for (int has_gpio = 1; has_gpio >= 0; has_gpio--) {
		if (!has_gpio)
			bench_property("/panel -reverse-scan-gpios");
		for (long degrees = 0; degrees < 360; degrees += 90) {
			long reversed = has_gpio && degrees == 180;

			bench_property("/panel rotation %ld", degrees);
			ASSERT_EQ(0, panel_rebind());
			EXPECT_EQ(reversed, board_read_long(SCAN_LINE));
			EXPECT_EQ(degrees - 180 * reversed,
				  board_read_long(PANEL "/rotation"));
		}
	}
}

TEST_F(config, other_mistakes)
{
	bench_property("/panel i-sft,supply-off-delay-ms 10001");
	EXPECT_TRUE(refused("i-sft,supply-off-delay-ms must be at most 10000"));
	bench_property("/panel rotation 45");
	EXPECT_TRUE(refused("rotation must be 0, 90, 180 or 270"));
}

TEST_HARNESS_MAIN
