// SPDX-License-Identifier: GPL-2.0-only
/* Touches on a dark screen, and under a processor that is taken away. */
#include <sched.h>

#include "et-test.h"

#define WAKE_DOWN	"key143=1;"
#define WAKE_UP		"key143=0;"

ET_WITHOUT_UDEV()

TEST_F(plugged, a_touch_in_the_dark_only_wakes)
{
	struct rig *rig = &self->rig;
	int touch, keys;

	ASSERT_EQ(0, rig_start(rig, "waking", ""));
	touch = rig_open_input(rig, "Touchscreen");
	keys = rig_open_input(rig, "Keys");
	EXPECT_EQ(1, board_read_long("%s/wake_touch", rig->dir));

	/* The finger that lit the screen presses nothing, although it stays. */
	ASSERT_EQ(0, rig_set_brightness(rig, 0));
	ASSERT_EQ(0, sim("waking", "touch 1 2"));
	EXPECT_STREQ(WAKE_DOWN, rig_events(keys));
	ASSERT_EQ(0, rig_set_brightness(rig, 9));
	board_sleep_ms(300);
	ASSERT_EQ(0, sim("waking", "release"));
	EXPECT_STREQ(WAKE_UP, rig_events(keys));
	EXPECT_STREQ("", rig_events(touch));

	/* A touch that began in the light goes on in the dark. */
	ASSERT_EQ(0, sim("waking", "touch 3 4"));
	EXPECT_STREQ("x=3 y=4 touch=1;", rig_events(touch));
	ASSERT_EQ(0, rig_set_brightness(rig, 0));
	board_sleep_ms(300);
	ASSERT_EQ(0, sim("waking", "release"));
	EXPECT_STREQ("touch=0;", rig_events(touch));
	EXPECT_STREQ("", rig_events(keys));

	/* Preset keys are areas of the screen, and the keypad is not. */
	ASSERT_EQ(0, sim("waking", "key 7"));
	EXPECT_STREQ(WAKE_DOWN WAKE_UP, rig_events(keys));
	ASSERT_EQ(0, sim("waking", "keypad 7"));
	EXPECT_STREQ("scan=0x10007 key240=1;key240=0;", rig_events(keys));

	EXPECT_EQ(-EINVAL, board_write("2", "%s/wake_touch", rig->dir));
	ASSERT_EQ(0, board_write("0", "%s/wake_touch", rig->dir));
	ASSERT_EQ(0, sim("waking", "tap 5 6"));
	EXPECT_STREQ("x=5 y=6 touch=1;touch=0;", rig_events(touch));
}

TEST_F(display, waking_is_off_by_default)
{
	EXPECT_EQ(0, board_read_long("%s/wake_touch", self->rig.dir));
}

/* Spinning costs the host dearly, so this display's time-out is only 160 ms. */
TEST_F(plugged, a_finger_outlasts_a_real_time_task)
{
	const struct sched_param high = { .sched_priority = 50 }, normal = { };
	int64_t end;
	int touch;

	ASSERT_EQ(0, rig_start(&self->rig, "hasty", "repeat-ms=60"));
	touch = rig_open_input(&self->rig, "Touchscreen");
	ASSERT_EQ(0, sim("hasty", "touch 3 4"));
	board_sleep_ms(100);

	ASSERT_EQ(0, sched_setscheduler(0, SCHED_FIFO, &high));
	for (end = board_now_ms() + 200; board_now_ms() < end;)
		for (int i = 0; i < 100000; i++)
			__asm__ __volatile__("");
	ASSERT_EQ(0, sched_setscheduler(0, SCHED_OTHER, &normal));

	board_sleep_ms(300);
	ASSERT_EQ(0, sim("hasty", "release"));
	EXPECT_STREQ("x=3 y=4 touch=1;touch=0;", rig_events(touch));
	EXPECT_EQ(0, rig_counter(&self->rig, "lost_releases"));
}

TEST_HARNESS_MAIN
