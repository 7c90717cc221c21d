// SPDX-License-Identifier: GPL-2.0-only
/* Touch, keys, buzzer, backlight, clock and database */
#include <linux/rtc.h>
#include <sched.h>

#include "et-test.h"

TEST_F(display, a_finger_moves_and_is_held)
{
	int touch = rig_open_input(&self->rig, "Touchscreen");

	/* evdev leaves out a coordinate that is the same as in the last touch. */
	ASSERT_EQ(0, sim("et", "tap 0 0"));
	rig_events(touch);

	ASSERT_EQ(0, sim("et", "touch 1 2"));
	board_sleep_ms(2000);
	ASSERT_EQ(0, sim("et", "touch 639 479"));
	ASSERT_EQ(0, sim("et", "release 638 479"));
	EXPECT_STREQ("x=1 y=2 touch=1;x=639 y=479;x=638;touch=0;", rig_events(touch));
}

TEST_F(display, a_lost_release_leaves_nothing_stuck)
{
	long lost = rig_counter(&self->rig, "lost_releases");
	int touch = rig_open_input(&self->rig, "Touchscreen");
	int keys = rig_open_input(&self->rig, "Keys");

	ASSERT_EQ(0, sim("et", "touch 3 4"));
	ASSERT_EQ(0, sim("et", "lose-release"));
	board_sleep_ms(700);
	EXPECT_STREQ("x=3 y=4 touch=1;touch=0;", rig_events(touch));
	/* If it was only late, it is no second tap. */
	ASSERT_EQ(0, sim("et", "release"));
	EXPECT_STREQ("", rig_events(touch));

	ASSERT_EQ(0, sim("et", "key 1 down"));
	board_sleep_ms(700);
	ASSERT_EQ(0, sim("et", "key 1 up"));
	EXPECT_STREQ("scan=0x1 key59=1;key59=0;", rig_events(keys));
	EXPECT_EQ(lost + 2, rig_counter(&self->rig, "lost_releases"));
}

TEST_F(display, a_touch_off_the_screen_is_dropped)
{
	long bad = rig_counter(&self->rig, "bad_reports");
	int touch = rig_open_input(&self->rig, "Touchscreen");

	ASSERT_EQ(0, sim("et", "send aa7302800000cc33c33c aa72000001e0cc33c33c"));
	EXPECT_STREQ("", rig_events(touch));
	EXPECT_EQ(bad + 2, rig_counter(&self->rig, "bad_reports"));
}

TEST_F(display, keys_go_through_the_keymap)
{
	int keys = rig_open_input(&self->rig, "Keys");
	unsigned int remap[2] = { 2, KEY_PROG1 };

	/* The repeat of a press is no second press. */
	ASSERT_EQ(0, sim("et", "key 2 down"));
	ASSERT_EQ(0, sim("et", "key 2"));
	EXPECT_STREQ("scan=0x2 key60=1;key60=0;", rig_events(keys));
	ASSERT_EQ(0, sim("et", "key 1 up"));
	EXPECT_STREQ("scan=0x1 key59=1;key59=0;", rig_events(keys));
	ASSERT_EQ(0, sim("et", "key 0x1234"));
	EXPECT_STREQ("scan=0x1234 key240=1;key240=0;", rig_events(keys));
	ASSERT_EQ(0, sim("et", "keypad 1"));
	EXPECT_STREQ("scan=0x10001 key1=1;key1=0;", rig_events(keys));

	ASSERT_EQ(0, ioctl(keys, EVIOCSKEYCODE, remap));
	ASSERT_EQ(0, sim("et", "key 2"));
	EXPECT_STREQ("scan=0x2 key148=1;key148=0;", rig_events(keys));
	remap[1] = KEY_F2;
	ASSERT_EQ(0, ioctl(keys, EVIOCSKEYCODE, remap));
}

TEST_F(display, no_tap_is_lost_during_a_redraw)
{
	int touch = rig_open_input(&self->rig, "Touchscreen"), taps = 0, x = -1;
	struct sched_param priority = { .sched_priority = 1 };
	struct input_event event;

	/* The taps come at the wire's full rate; a reader that fell behind would lose some. */
	ASSERT_EQ(0, sched_setscheduler(0, SCHED_FIFO, &priority));
	ASSERT_EQ(0, sim("et", "set frame-us 10000"));
	START_TILES(160, 16, 1);
	ASSERT_EQ(0, sim("et", "taps 600 1"));
	while (taps < 600) {
		ASSERT_EQ(sizeof(event), read(touch, &event, sizeof(event)));
		ASSERT_FALSE(event.type == EV_SYN && event.code == SYN_DROPPED);
		if (event.type == EV_ABS && event.code == ABS_X)
			x = event.value;
		if (event.type == EV_KEY && !event.value)
			ASSERT_EQ(++taps, x);
	}
	EXPECT_EQ(1, rig_debug(&self->rig, "pending"));
}

static bool sound(int fd, int code, int value)
{
	struct input_event event = { .type = EV_SND, .code = code, .value = value };

	return write(fd, &event, sizeof(event)) == sizeof(event);
}

TEST_F(display, the_buzzer_sounds_for_as_long_as_asked)
{
	int buzzer = rig_open_input(&self->rig, "Buzzer");
	int64_t beeps;

	ASSERT_TRUE(sound(buzzer, SND_BELL, 1) && sound(buzzer, SND_BELL, 0));
	board_sleep_ms(500);
	EXPECT_EQ(1, rig_get(&self->rig, "beeps"));

	ASSERT_TRUE(sound(buzzer, SND_TONE, 440));
	board_sleep_ms(1000);
	ASSERT_TRUE(sound(buzzer, SND_TONE, 0));
	board_sleep_ms(50);
	beeps = rig_get(&self->rig, "beeps");
	EXPECT_LE(1000, (beeps - 1) * rig_get(&self->rig, "beep-ms"));
	board_sleep_ms(1000);
	EXPECT_EQ(beeps, rig_get(&self->rig, "beeps"));
}

TEST_F(display, backlight)
{
	EXPECT_EQ(63, board_read_long("/sys/class/backlight/et-hmi0/max_brightness"));
	EXPECT_EQ(-EINVAL, rig_set_brightness(&self->rig, 64));
	ASSERT_EQ(0, rig_set_brightness(&self->rig, 0));
	ASSERT_TRUE(rig_reaches(&self->rig, "backlight", 0));
	ASSERT_EQ(0, rig_set_brightness(&self->rig, 33));
	ASSERT_TRUE(rig_reaches(&self->rig, "backlight", 33));
	ASSERT_EQ(0, board_write("4", "/sys/class/backlight/et-hmi0/bl_power"));
	EXPECT_TRUE(rig_reaches(&self->rig, "backlight", 0));
	ASSERT_EQ(0, board_write("0", "/sys/class/backlight/et-hmi0/bl_power"));
	EXPECT_TRUE(rig_reaches(&self->rig, "backlight", 33));
	EXPECT_STREQ("5e\n5f 21\n5e\n5f 21", sim_text("et", "commands"));
}

TEST_F(display, clock)
{
	const char *name = strrchr(board_find("%s/rtc/rtc*", self->rig.dir), '/');
	/* 2036-02-29 23:58:10, a Friday */
	struct rtc_time time = { 10, 58, 23, 29, 1, 136 };
	const int64_t seconds = 2087942290;
	int rtc = open(board_find("/dev%s", name), O_RDONLY);

	ASSERT_EQ(0, ioctl_errno(rtc, RTC_SET_TIME, &time));
	/* The RTC core reads the time back when it gets round to it. */
	EXPECT_NE(NULL, strstr(sim_text("et", "commands"), "e7 55aa5aa5360229235810"));
	EXPECT_GE(1, llabs(rig_get(&self->rig, "clock") - seconds));

	ASSERT_EQ(0, sim("et", "clock %lld", (long long)seconds + 120));
	ASSERT_EQ(0, ioctl_errno(rtc, RTC_RD_TIME, &time));
	EXPECT_EQ(136, time.tm_year);
	EXPECT_EQ(2, time.tm_mon);
	EXPECT_EQ(1, time.tm_mday);
	EXPECT_EQ(6, time.tm_wday);
	EXPECT_EQ(0, time.tm_hour + time.tm_min);

	time.tm_year = 99;
	EXPECT_EQ(ERANGE, ioctl_errno(rtc, RTC_SET_TIME, &time));
	ASSERT_EQ(0, sim("et", "fault silent"));
	EXPECT_NE(0, ioctl_errno(rtc, RTC_RD_TIME, &time));
}

TEST_F(display, database_holds_any_bytes)
{
	/* The trailer, and then what would be a touch */
	static const char awkward[] = "\xcc\x33\xc3\x3c\xaa\x72\0\1\0\1\xcc\x33\xc3\x3c";
	int nvmem = open("/sys/bus/nvmem/devices/et-hmi0/nvmem", O_RDWR);
	int touch = rig_open_input(&self->rig, "Touchscreen");
	uint8_t data[600], back[600];

	for (int i = 0; i < sizeof(data); i++)
		data[i] = i * 7;
	memcpy(data + 100, awkward, sizeof(awkward));

	ASSERT_EQ(sizeof(data), pwrite(nvmem, data, sizeof(data), 0x1000));
	EXPECT_STREQ("b5cc33c33caa", sim_text("et", "database %d 6", 0x1000 + 99));
	ASSERT_EQ(sizeof(back), pread(nvmem, back, sizeof(back), 0x1000));
	EXPECT_EQ(0, memcmp(data, back, sizeof(data)));
	EXPECT_STREQ("", rig_events(touch));

	EXPECT_EQ(2, pwrite(nvmem, data, 10, 0xfffe));
	EXPECT_STREQ("0007ff", sim_text("et", "database 0xfffe 3"));
}

TEST_HARNESS_MAIN
