// SPDX-License-Identifier: GPL-2.0-only
/* The panel as the board brought it up. This program runs first. */
#include <fcntl.h>

#include "kselftest_harness.h"
#include "panel.h"

TEST(boot_order_and_delays)
{
	ASSERT_STREQ(POWER_UP, bench_take_trace());
	EXPECT_GE(bench_gap_ms(0), 20);
	EXPECT_GE(bench_gap_ms(1), 250);
	EXPECT_EQ(5000000, bench_state("pwm_period_ns"));
	EXPECT_EQ(5000000, bench_state("pwm_high_ns"));
}

TEST(typical_timing_reaches_the_controller)
{
	struct screen screen;

	ASSERT_EQ(0, screen_open(&screen));
	EXPECT_EQ(1, screen.info.count_modes);
	EXPECT_EQ(211, screen.info.mm_width);
	EXPECT_EQ(158, screen.info.mm_height);
	EXPECT_STREQ("640x480", screen.mode.name);
	screen_close(&screen);

	EXPECT_EQ(25175000, bench_state("clock_hz"));
	EXPECT_EQ(800, bench_state("htotal"));
	EXPECT_EQ(525, bench_state("vtotal"));
	EXPECT_EQ(1, bench_state("hsync_low"));
	EXPECT_EQ(1, bench_state("vsync_low"));
	EXPECT_EQ(0, bench_state("de_low"));
	EXPECT_EQ(0, bench_state("drive_falling"));
}

static uint8_t scanout[480][640][3];

static bool take_scanout(void)
{
	FILE *file;
	bool good;

	if (board_sh("board-host screendump /tmp/scanout.ppm"))
		return false;
	file = fopen("/tmp/scanout.ppm", "re");
	if (!file)
		return false;
	good = fread(scanout, 15, 1, file) && !memcmp(scanout, "P6\n640 480\n255\n", 15) &&
	       fread(scanout, sizeof(scanout), 1, file);
	fclose(file);
	return good;
}

static uint32_t scanout_pixel(unsigned int x, unsigned int y)
{
	return scanout[y][x][0] << 16 | scanout[y][x][1] << 8 | scanout[y][x][2];
}

static uint32_t pattern(unsigned int i)
{
	return i * 2654435761U >> 8;
}

TEST(every_pixel_is_scanned_out)
{
	unsigned int wrong = 0;
	struct screen screen;

	ASSERT_EQ(0, screen_open(&screen));
	for (unsigned int i = 0; i < 640 * 480; i++)
		screen.pixels[i] = pattern(i);
	ASSERT_EQ(0, screen_set_mode(&screen));
	ASSERT_TRUE(take_scanout());
	screen_close(&screen);

	for (unsigned int i = 0; i < 640 * 480; i++)
		wrong += scanout_pixel(i % 640, i / 640) != pattern(i);
	EXPECT_EQ(0, wrong);
}

static bool shows_smpte_bars(void)
{
	static const uint32_t bars[] = {
		0xc0c0c0, 0xc0c000, 0x00c0c0, 0x00c000, 0xc000c0, 0xc00000, 0x0000c0,
	};

	if (!take_scanout())
		return false;
	for (unsigned int y = 0; y < 320; y++)
		for (unsigned int x = 0; x < 640; x++)
			if (scanout_pixel(x, y) != bars[x * 7 / 640])
				return false;
	return true;
}

TEST(modetest_pattern_is_scanned_out)
{
	struct screen screen;
	pid_t modetest;

	ASSERT_EQ(0, screen_open(&screen));
	screen_close(&screen);
	/* It shows the pattern until it can read a line. */
	ASSERT_EQ(0, board_sh("mkfifo /tmp/enter"));
	modetest = board_spawn("modetest -M pl111 -s %u:640x480 <>/tmp/enter >/dev/null 2>&1",
			       screen.connector);
	board_sleep_ms(2000);
	EXPECT_TRUE(WAIT_FOR(shows_smpte_bars() && bench_state("lamp") == 1, 15000));
	EXPECT_EQ(0, board_write("\n", "/tmp/enter"));
	EXPECT_EQ(0, board_stop(modetest, 0));
}

/* Linux 6.1's panel bridge does not create the property. */
TEST(reverse_scan_leaves_nothing_to_rotate)
{
	const char *property = board_output(NULL,
		"modetest -M pl111 -c | grep -A3 'panel orientation' | grep -o 'value: .*'");

	EXPECT_EQ(1, board_read_long(SCAN_LINE));
	EXPECT_EQ(0, board_read_long(PANEL "/rotation"));
	EXPECT_STREQ(strncmp(board_read("/proc/sys/kernel/osrelease"), "6.1.", 4) ? "value: 0" : "",
		     property);
}

TEST(group_hmi_may_dim)
{
	ASSERT_EQ(0, board_drop_privileges(true));
	EXPECT_EQ(0, board_write("1", BACKLIGHT "/brightness"));
	EXPECT_EQ(10000, bench_state("pwm_high_ns"));
	EXPECT_EQ(0, board_write("255", BACKLIGHT "/brightness"));
}

TEST(others_may_not)
{
	ASSERT_EQ(0, board_drop_privileges(false));
	EXPECT_EQ(-EACCES, board_write("1", BACKLIGHT "/brightness"));
	EXPECT_EQ(-EACCES, board_write("4", BACKLIGHT "/bl_power"));
	EXPECT_EQ(-1, open(board_find("/dev/dri/card*"), O_RDWR | O_CLOEXEC));
}

TEST_HARNESS_MAIN
