// SPDX-License-Identifier: GPL-2.0-only
/* A board that misbehaves, and a host that resets it or goes to sleep. */
#include <linux/gpio.h>
#include <linux/usbdevice_fs.h>
#include <poll.h>
#include <sys/ioctl.h>

#include "fixture.h"
#include "uevent.h"

static long counter(const char *name)
{
	return board_read_long(LCD_SYSFS "/statistics/%s", name);
}

static bool comes_online(void)
{
	return WAIT_FOR(board_read_long(LCD_SYSFS "/online") == 1, 10000);
}

static int eeprom_byte(int address)
{
	int fd = open(LCD_NVMEM, O_RDONLY), ret;
	uint8_t byte;

	ret = pread(fd, &byte, 1, address) == 1 ? byte : -errno;
	close(fd);
	return ret;
}

TEST_F(fresh, a_missing_reply_is_a_time_out)
{
	struct pollfd online = { open(LCD_SYSFS "/online", O_RDONLY), POLLPRI };
	long timeouts = counter("timeouts");
	char state;

	ASSERT_EQ(1, read(online.fd, &state, 1));
	ASSERT_EQ(0, sim("lcd", "fault lose"));
	EXPECT_EQ(ETIMEDOUT, lcd_read_error(LCD_TEMPERATURE));
	EXPECT_EQ(1, poll(&online, 1, 0));
	EXPECT_EQ(23500, board_read_long(LCD_TEMPERATURE));
	EXPECT_EQ(timeouts + 1, counter("timeouts"));
}

TEST_F(fresh, a_loss_of_contact_shows_in_uevents_and_the_trace)
{
	int uevents = uevent_listen();
	const char *trace;

	ASSERT_LE(0, uevents);
	ASSERT_EQ(0, board_write("1", "/sys/kernel/tracing/events/hmi/enable"));
	ASSERT_EQ(0, sim("lcd", "fault lose"));
	EXPECT_EQ(ETIMEDOUT, lcd_read_error(LCD_TEMPERATURE));
	EXPECT_TRUE(uevent_says(uevents, "ONLINE=0"));
	EXPECT_TRUE(WAIT_FOR(uevent_says(uevents, "ONLINE=1"), 10000));
	ASSERT_EQ(0, board_write("0", "/sys/kernel/tracing/events/hmi/enable"));

	trace = board_output(NULL, "grep -Eo '%s' /sys/kernel/tracing/trace | sort -u | xargs",
			     "hmi_[rt]x|offline|online");
	EXPECT_STREQ("hmi_rx hmi_tx offline online", trace);
}

/* The worst time for it: just after the next request, ahead of that one's answer. */
TEST_F(fresh, a_late_reply_never_answers_the_next_request)
{
	ASSERT_EQ(0, sim("lcd", "eeprom 1 112233") ?: sim("lcd", "fault withhold 1"));
	EXPECT_EQ(-ETIMEDOUT, eeprom_byte(1));
	/* The true answer then trails too far behind to give the stale one away. */
	ASSERT_EQ(0, sim("lcd", "fault delay 20"));
	EXPECT_EQ(0x22, eeprom_byte(2));

	ASSERT_EQ(0, sim("lcd", "fault withhold 2"));
	EXPECT_EQ(ETIMEDOUT, lcd_read_error(LCD_TEMPERATURE));
	ASSERT_EQ(0, sim("lcd", "temperature -4"));
	EXPECT_TRUE(comes_online());
	EXPECT_EQ(-4000, board_read_long(LCD_TEMPERATURE));
	EXPECT_EQ(0x33, eeprom_byte(3));
}

TEST_F(fresh, slow_and_piecemeal_replies_are_waited_for)
{
	ASSERT_EQ(0, sim("lcd", "fault trickle") ?: sim("lcd", "fault delay 400"));
	EXPECT_EQ(23500, board_read_long(LCD_TEMPERATURE));
}

TEST_F(fresh, repeated_and_unasked_replies_are_discarded)
{
	ASSERT_EQ(0, sim("lcd", "eeprom 1 1122") ?: sim("lcd", "fault repeat"));
	EXPECT_EQ(0x11, eeprom_byte(1));
	EXPECT_EQ(0x22, eeprom_byte(2));

	ASSERT_EQ(0, sim("lcd", "send 2b39392e39"));
	EXPECT_EQ(23500, board_read_long(LCD_TEMPERATURE));
}

TEST_F(fresh, wrong_replies_are_errors)
{
	int line = lcd_request_line(0, -1);

	ASSERT_EQ(0, sim("lcd", "input 1 1") ?: sim("lcd", "fault garble 2"));
	EXPECT_EQ(EPROTO, lcd_read_error(LCD_TEMPERATURE));
	EXPECT_EQ(-EPROTO, lcd_line_level(line));
	EXPECT_EQ(1, lcd_line_level(line));
}

TEST_F(fresh, a_babbling_board_gives_no_readings)
{
	int error;

	ASSERT_EQ(0, sim("lcd", "seed 1") ?: sim("lcd", "fault babble"));
	error = -eeprom_byte(1);
	EXPECT_TRUE(error == EPROTO || error == ETIMEDOUT);
	EXPECT_SHOWN("still text", "still text");
	ASSERT_EQ(0, sim("lcd", "heal"));
	EXPECT_TRUE(comes_online());
	EXPECT_EQ(23500, board_read_long(LCD_TEMPERATURE));
}

TEST_F(fresh, a_silent_board_catches_up_and_is_logged_once)
{
	ASSERT_EQ(0, sim("lcd", "fault deaf"));
	EXPECT_SHOWN("missed" L "-", "");
	EXPECT_EQ(ETIMEDOUT, lcd_read_error(LCD_TEMPERATURE));
	EXPECT_EQ(0, board_read_long(LCD_SYSFS "/online"));
	/* Long enough for another attempt to fail. */
	board_sleep_ms(1200);

	ASSERT_EQ(0, sim("lcd", "heal"));
	EXPECT_SOON("missed");
	EXPECT_EQ(0, lcd_get("backlight"));
	EXPECT_TRUE(comes_online());
	EXPECT_LE(board_log_count("mccmdb"), 2);
}

TEST_F(fresh, a_hung_board_catches_up_but_a_failed_output_stays_off)
{
	ASSERT_EQ(0, sim("lcd", "fault hang"));
	ASSERT_EQ(0, lcd_put(self->fd, "one"));
	EXPECT_EQ(-ETIMEDOUT, lcd_put(self->fd, " two"));
	EXPECT_EQ(-ETIMEDOUT, lcd_request_line(0, 1));
	/* Let an attempt that was already under way run out. */
	ASSERT_EQ(-ETIMEDOUT, lcd_put(self->fd, " three"));

	ASSERT_EQ(0, sim("lcd", "heal"));
	EXPECT_SOON("one two three");
	EXPECT_TRUE(comes_online());
	EXPECT_STREQ("z z", sim_text("lcd", "pins"));
}

TEST_F(fresh, a_failed_set_does_not_switch_the_output_later)
{
	struct gpio_v2_line_values high = { .bits = 1, .mask = 1 };
	int line = lcd_request_line(0, 0);

	ASSERT_EQ(0, sim("lcd", "fault hang"));
	ASSERT_EQ(0, lcd_put(self->fd, "one"));
	/* Before Linux 6.17 this returns 0 all the same. */
	ioctl(line, GPIO_V2_LINE_SET_VALUES_IOCTL, &high);
	EXPECT_EQ(1, board_log_count("an output keeps its old level"));

	ASSERT_EQ(0, sim("lcd", "heal"));
	EXPECT_TRUE(comes_online());
	EXPECT_EQ(0, lcd_line_level(line));
	EXPECT_STREQ("z0 z", sim_text("lcd", "pins"));
}

TEST_F(fresh, halted_endpoints_are_cleared)
{
	ASSERT_EQ(0, sim("lcd", "stall out"));
	ASSERT_EQ(5, write(self->fd, "again", 5));
	EXPECT_SOON("again");
	ASSERT_TRUE(comes_online());

	ASSERT_EQ(0, sim("lcd", "stall in"));
	EXPECT_EQ(EIO, lcd_read_error(LCD_TEMPERATURE));
	EXPECT_EQ(23500, board_read_long(LCD_TEMPERATURE));
}

TEST_F(fresh, the_refresh_heals_unseen_damage_without_clearing)
{
	char text[64];
	long clears;

	EXPECT_EQ(-ERANGE, board_write("99", LCD_SYSFS "/refresh_interval_ms"));
	ASSERT_EQ(0, sim("lcd", "tolerate on") ?: sim("lcd", "seed 2"));
	ASSERT_EQ(0, sim("lcd", "fault noise 50"));
	for (int i = 0; i <= 40; i++) {
		snprintf(text, sizeof(text), "\f" L "G1%016x;\001 noise %d\n%d",
			 i % 31, i, i * 777);
		ASSERT_EQ(0, lcd_put(self->fd, text));
	}
	ASSERT_EQ(0, sim("lcd", "heal") ?: sim("lcd", "scramble"));
	clears = lcd_get("clears");

	ASSERT_EQ(0, board_write("500", LCD_SYSFS "/refresh_interval_ms"));
	board_sleep_ms(700);
	EXPECT_STREQ("① noise 40|31080", lcd_glass());
	EXPECT_STREQ("0000000000000009", sim_text("lcd", "dots 0 0"));
	ASSERT_EQ(0, sim("lcd", "scramble"));
	EXPECT_SOON("① noise 40|31080");
	EXPECT_EQ(clears, lcd_get("clears"));
}

#define DRAW_EVERYTHING() do {								\
	ASSERT_EQ(0, board_write("1234", LCD_SYSFS "/contrast"));			\
	EXPECT_SHOWN(L "G2001b001b001b001b;\002 kept\nall" L "C", "② kept|all");	\
} while (0)

#define EXPECT_EVERYTHING() do {							\
	EXPECT_SOON("② kept|all");							\
	EXPECT_TRUE(WAIT_FOR(lcd_get("cursor") == 1, 2000));				\
	EXPECT_EQ(0x43, lcd_get("address"));						\
	EXPECT_STREQ("001b001b001b001b", sim_text("lcd", "dots 0 0"));			\
	EXPECT_EQ(1234, lcd_get("contrast"));						\
	EXPECT_EQ(1, lcd_get("backlight"));						\
} while (0)

TEST_F(fresh, a_usb_reset_restores_everything)
{
	int line = lcd_request_line(1, 0);
	long starts = lcd_get("starts");
	char path[32];

	DRAW_EVERYTHING();
	snprintf(path, sizeof(path), "/dev/bus/usb/001/%03ld",
		 board_read_long(LCD_SYSFS "/../devnum"));
	ASSERT_EQ(0, ioctl(open(path, O_RDWR), USBDEVFS_RESET, 0));
	EXPECT_LT(starts, lcd_get("starts"));
	EXPECT_EVERYTHING();
	EXPECT_STREQ("z z0z0", sim_text("lcd", "pins"));
	EXPECT_SHOWN("!", "② kept|all!");
	EXPECT_EQ(0, lcd_line_level(line));
}

TEST_F(fresh, suspend_restores_everything)
{
	long starts = lcd_get("starts");

	DRAW_EVERYTHING();
	ASSERT_EQ(0, lcd_suspend());
	EXPECT_TRUE(WAIT_FOR(lcd_get("starts") > starts, 2000));
	EXPECT_EVERYTHING();
	EXPECT_SHOWN("!", "② kept|all!");
	EXPECT_EQ(23500, board_read_long(LCD_TEMPERATURE));
}

TEST_F(fresh, a_hung_board_does_not_stop_suspend)
{
	ASSERT_EQ(0, sim("lcd", "fault hang"));
	ASSERT_EQ(0, lcd_put(self->fd, "a"));
	ASSERT_EQ(1, write(self->fd, "b", 1));
	EXPECT_EQ(0, lcd_suspend());
	ASSERT_EQ(0, sim("lcd", "heal"));
	EXPECT_SOON("ab");
}

TEST_F(fresh, a_power_cut_in_mid_update_restores_all_but_the_outputs)
{
	ASSERT_EQ(0, close(lcd_request_line(0, 1)));
	DRAW_EVERYTHING();
	ASSERT_EQ(0, sim("lcd", "fault cut 2"));
	ASSERT_EQ(0, board_write("100", LCD_SYSFS "/refresh_interval_ms"));
	ASSERT_TRUE(WAIT_FOR(!board_exists("/sys/bus/usb/devices/1-1"), 10000));

	ASSERT_EQ(0, sim("lcd", "plug"));
	EXPECT_TRUE(WAIT_FOR(board_exists(LCD_SYSFS "/misc"), 10000));
	EXPECT_EQ(100, board_read_long(LCD_SYSFS "/refresh_ms"));
	ASSERT_EQ(0, board_write("0", LCD_SYSFS "/refresh_interval_ms"));
	ASSERT_EQ(0, fsync(lcd_open(1)));
	EXPECT_EVERYTHING();
	EXPECT_EQ(3, lcd_get("inputs"));
}

TEST_HARNESS_MAIN
