// SPDX-License-Identifier: GPL-2.0-only
/* The driver comes and goes while it is in use. */
#include <linux/hmi/lcd.h>
#include <poll.h>
#include <sys/ioctl.h>

#include <hmi.h>

#include "fixture.h"

enum way { UNBIND, UNBIND_DATA, UNPLUG, RELOAD };

static enum way way_of(int round)
{
	if (round % 5 == 4)
		return round % 2 ? UNPLUG : RELOAD;
	return round % 2 ? UNBIND_DATA : UNBIND;
}

static int take_away(enum way way)
{
	if (way == UNPLUG)
		return sim("lcd", "unplug") ?:
		       !WAIT_FOR(!board_exists("/sys/bus/usb/devices/1-1"), 10000);
	return board_unbind("usb", way == UNBIND_DATA ? "1-1:1.1" : LCD_INTERFACE);
}

static int bring_back(enum way way)
{
	if (way == UNPLUG)
		return sim("lcd", "plug");
	if (way != RELOAD)
		return board_bind("usb", "mccmdb", LCD_INTERFACE);
	return lcd_unload("mccmdb") ?: lcd_load("/lib/modules/*/updates/mccmdb.ko");
}

/* Returns once the board has a request from the child, whose reply never comes. */
static pid_t block_in_read(const char *path)
{
	long requests = lcd_get("requests");
	pid_t child;

	if (board_write("0", LCD_SENSOR_INTERVAL) || sim("lcd", "fault mute"))
		return -1;
	child = fork();
	if (!child)
		_exit(lcd_read_error(path));
	return WAIT_FOR(lcd_get("requests") > requests, 5000) ? child : -1;
}

TEST_F_TIMEOUT(without_udev, rounds_with_files_open_and_a_transfer_under_way, 600)
{
	/* 6.1 never lets go of the module after that; usb_test does it last of all. */
	bool hold_line = !board_is("6.1");

	for (int round = 0; round < board_rounds(); round++) {
		int fd = lcd_open(1), line = lcd_request_line(0, -1);
		struct pollfd hangup = { .fd = fd };
		struct hmi_lcd_screen screen = { };
		char text[32];
		pid_t reader;
		int error;

		snprintf(text, sizeof(text), "\fround %d" L "*", round);
		ASSERT_EQ(0, lcd_put(fd, text));
		*strchr(text, '\033') = '\0';
		ASSERT_STREQ(text + 1, lcd_glass());
		ASSERT_GE(line, 0);
		if (!hold_line)
			close(line);

		reader = block_in_read(round % 3 ? LCD_NVMEM : LCD_TEMPERATURE);
		ASSERT_LT(0, reader);
		ASSERT_EQ(6, write(fd, "queued", 6));
		ASSERT_EQ(0, take_away(way_of(round)));

		/* A cable that is pulled may first show as a transfer error. */
		error = board_stop(reader, 0);
		EXPECT_TRUE(error == ENODEV || (error == EIO && way_of(round) == UNPLUG));
		EXPECT_EQ(-ENODEV, lcd_put(fd, "x"));
		EXPECT_EQ(ENODEV, fsync(fd) ? errno : 0);
		EXPECT_EQ(ENODEV, ioctl(fd, HMI_LCD_GET_SCREEN, &screen) ? errno : 0);
		EXPECT_EQ(1, poll(&hangup, 1, 0));
		EXPECT_TRUE(hangup.revents & POLLHUP);

		if (hold_line) {
			EXPECT_EQ(-ENODEV, lcd_line_level(line));
			close(line);
		}
		close(fd);
		ASSERT_EQ(0, sim("lcd", "heal") ?: bring_back(way_of(round)));
	}
}

TEST_F_TIMEOUT(without_udev, an_open_guard_outlives_its_driver, 300)
{
	for (int round = 0; round < 5; round++) {
		struct hmi_guard *guard = lcd_open_guard();

		ASSERT_NE(NULL, guard);
		ASSERT_EQ(0, hmi_guard_set_timeout(guard, 100) ?: hmi_guard_take_text(guard, "x"));
		board_sleep_ms(40 * round);
		ASSERT_EQ(0, board_unbind("usb", LCD_INTERFACE) ?: lcd_unload("mccmdb"));
		EXPECT_EQ(-EAGAIN, lcd_unload("hmi_guard"));
		board_sleep_ms(200);
		EXPECT_EQ(-ENODEV, hmi_guard_check_in(guard));

		ASSERT_EQ(0, lcd_load("/lib/modules/*/updates/mccmdb.ko") ?: close(lcd_open(1)));
		hmi_guard_close(guard);
		EXPECT_STREQ("idle", board_read(LCD_GUARD "/state"));
	}
}

TEST_F(fresh, an_open_file_holds_the_module_but_not_the_next_board)
{
	EXPECT_EQ(-EAGAIN, lcd_unload("mccmdb"));
	ASSERT_EQ(0, lcd_put(lcd_replug(), "new"));
	EXPECT_EQ(-ENODEV, lcd_put(self->fd, "old"));
	EXPECT_STREQ("new", lcd_glass());
}

TEST_F(fresh, stale_replies_do_not_survive_a_reload)
{
	close(self->fd);
	ASSERT_EQ(0, take_away(RELOAD));
	ASSERT_EQ(0, sim("lcd", "send 2b39392e3931") ?: sim("lcd", "send 2b3939"));
	ASSERT_EQ(0, bring_back(RELOAD));
	EXPECT_EQ(23500, board_read_long(LCD_TEMPERATURE));
	EXPECT_EQ(500, board_read_long(LCD_SENSOR_INTERVAL));
	/* The board cannot be asked for this. */
	EXPECT_EQ(ENODATA, lcd_read_error(LCD_SYSFS "/contrast"));
}

TEST_HARNESS_MAIN
