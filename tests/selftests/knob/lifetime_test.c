// SPDX-License-Identifier: GPL-2.0-only
/* The driver goes away, or to sleep, at the worst moment. */
#include <fcntl.h>
#include <linux/input.h>
#include <pthread.h>

#include "fixture.h"

/* Returns the error that ended it. */
static void *read_until_gone(void *data)
{
	struct input_event event;
	struct rig *rig = data;

	while (read(rig->events, &event, sizeof(event)) > 0)
		;
	return (void *)(long)errno;
}

static int take_away_and_restore(struct rig *rig, int round)
{
	if (round % 20 == 0)
		return board_sh("rmmod " DRIVER " && modprobe " DRIVER);
	if (round % 4 == 0 && (sim(rig->model, "unplug") || sim(rig->model, "plug")))
		return -EIO;

	return board_unbind(rig->bus, rig->device) ?: board_bind(rig->bus, DRIVER, rig->device);
}

KNOB_TEST(unbind_unplug_and_reload_in_mid_transfer, "paced")
{
	SWITCH_ON();
	CHOOSE();
	STEP("press", "S");
	ALL_ANSWERED();

	/* The knob hears nothing, so each driver is removed while it repeats "finished". */
	MODEL("cut rx on");
	MODEL("copies 4");
	/* Once plugged in again it would repeat mode 0, which ends the job at any moment. */
	MODEL("drop tx mode 1000000");
	for (int round = 0; round < board_rounds(); round++) {
		int state = open(board_find("%s/start", self->dir), O_RDWR);
		pthread_t reader;
		char text[16];
		void *error;

		ASSERT_EQ(0, pthread_create(&reader, NULL, read_until_gone, self));
		MODEL("frame 0xa1 4");
		MODEL("frame 0xa4 1");
		SYSFS_HAS("start", "running");
		ASSERT_EQ(8, write(state, "finished", 8));

		/* Part of this is still on the wire for the next driver. */
		MODEL("frame 0xa4 1");
		MODEL("send a55a0aa4");
		board_sleep_ms(round % 4);
		ASSERT_EQ(0, take_away_and_restore(self, round));

		ASSERT_EQ(0, pthread_join(reader, &error));
		EXPECT_EQ(ENODEV, (long)error);
		EXPECT_EQ(-1, pread(state, text, sizeof(text), 0));
		EXPECT_EQ(-1, pwrite(state, "finished", 8, 0));
		EXPECT_EQ(ENODEV, errno);
		close(state);
		rig_stop_listening(self);
		board_sleep_ms(10);
		ASSERT_EQ(0, rig_listen(self));
	}

	MODEL("power off");
	MODEL("heal");
	SWITCH_ON();
	WHOLE_CUP();
}

/* The driver has no shutdown hook; removal is the only time that it could wait. */
KNOB_TEST(a_dead_knob_delays_nothing, "paced")
{
	int64_t start;

	SWITCH_ON();
	CHOOSE();
	STEP("press", "S");
	MODEL("unplug");

	start = board_now_ms();
	ASSERT_EQ(0, rig_finish(self, "start"));
	ASSERT_EQ(0, board_unbind(self->bus, self->device));
	ASSERT_EQ(0, board_bind(self->bus, DRIVER, self->device));
	EXPECT_LT(board_now_ms() - start, 1000);
}

KNOB_TEST(an_order_survives_suspend, PL011)
{
	SWITCH_ON();
	CHOOSE();
	STEP("press", "S");
	ALL_ANSWERED();
	MODEL("drop rx start 1");
	ASSERT_EQ(0, rig_finish(self, "start"));
	board_sleep_ms(400);

	ASSERT_EQ(0, board_suspend());
	HEAR("m5");
	EXPECT_STREQ("4", rig_read(self, "selection"));
	STEP("press", "X");
	FINISH("exit", "m6");
}

TEST_HARNESS_MAIN
