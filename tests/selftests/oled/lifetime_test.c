// SPDX-License-Identifier: GPL-2.0-only
/* The driver goes away while it is in use. */
#include <pthread.h>

#include "bench.h"
#include "kselftest_harness.h"

#define NODE	"/dev/hmi-oled0"

struct user {
	pthread_t thread;
	int fd, error;
};

static void *read_until_gone(void *data)
{
	struct user *user = data;
	char events[96];

	while (read(user->fd, events, sizeof(events)) > 0)
		;
	user->error = errno;
	return NULL;
}

static void *transfer_until_gone(void *data)
{
	struct user *user = data;

	do {
		struct hmi_oled_sdo sdo = { .index = 0x2000, .sub = 9, .size = 100 };

		user->error = -bench_ioctl(user->fd, HMI_OLED_SDO, &sdo);
		board_sleep_ms(1);
	} while (user->error != ENODEV);
	return NULL;
}

static void *wait_until_gone(void *data)
{
	struct hmi_oled_sync sync = { .flags = HMI_OLED_SYNC_READ, .timeout_ms = 60000 };
	struct user *user = data;

	do {
		user->error = -bench_ioctl(user->fd, HMI_OLED_SYNC, &sync);
		board_sleep_ms(1);
	} while (user->error != ENODEV && user->error != ETIMEDOUT);
	return NULL;
}

FIXTURE(lifetime) { };

/* udev, and a PL111 that retries its probe, would spend more time on each round than we do. */
FIXTURE_SETUP(lifetime)
{
	hmi_oled_close(bench_reset());
	ASSERT_EQ(0, model("strict off"));
	ASSERT_EQ(0, board_sh("rmmod pl111_drm 2>/dev/null; udevadm control --exit"));
}

FIXTURE_TEARDOWN(lifetime)
{
	board_sh("/usr/lib/systemd/systemd-udevd --daemon >/dev/null 2>&1");
}

TEST_F_TIMEOUT(lifetime, unbind_unplug_and_reload_while_in_use, 900)
{
	void *(*const jobs[])(void *) = {
		read_until_gone, read_until_gone, transfer_until_gone, wait_until_gone,
	};
	struct hmi_oled_setting on = { .value = 1 };
	struct hmi_oled *oled;

	for (int round = 0; round < board_rounds(); round++) {
		struct user users[ARRAY_SIZE(jobs)];
		int fd = open(NODE, O_RDWR);

		ASSERT_EQ(0, bench_ioctl(fd, HMI_OLED_LISTEN, &on));
		for (size_t i = 0; i < ARRAY_SIZE(jobs); i++) {
			users[i].fd = i ? fd : bench_input(DISPLAY, "touch");
			ASSERT_EQ(0, pthread_create(&users[i].thread, NULL, jobs[i], &users[i]));
		}

		/* The driver is still making contact, and a reply is always under way. */
		ASSERT_EQ(0, model("delay %d", round % 3));
		board_sleep_ms(2 + round % 17);
		if (round % 5 == 1)
			ASSERT_EQ(0, model("unplug"));
		if (round % 50 == 2)
			ASSERT_EQ(0, board_unbind("platform", "test-can"));
		ASSERT_EQ(0, board_unbind("platform", "oled"));

		for (size_t i = 0; i < ARRAY_SIZE(jobs); i++) {
			ASSERT_EQ(0, pthread_join(users[i].thread, NULL));
			EXPECT_EQ(ENODEV, users[i].error);
		}
		ASSERT_EQ(0, model("plug"));
		if (round % 50 == 2)
			ASSERT_EQ(0, board_bind("platform", "hmi-test-can", "test-can") ?:
				  board_sh(CAN_UP));

		/* The old descriptors stay open while the next driver starts. */
		ASSERT_EQ(0, board_bind("platform", "winstar-can", "oled"));
		EXPECT_EQ(-ENODEV, bench_ioctl(fd, HMI_OLED_LISTEN, &on));
		close(fd);
		if (round % 34 == 3)
			ASSERT_EQ(0, board_sh("rmmod winstar_can && modprobe winstar-can"));
		close(users[0].fd);
	}

	ASSERT_EQ(0, model("heal"));
	oled = bench_open(DISPLAY);
	ASSERT_EQ(0, bench_show(oled, PANEL_ITEMS));
	EXPECT_STREQ(PANEL_SCREEN, shown("screen"));
	hmi_oled_close(oled);
}

TEST_F_TIMEOUT(lifetime, a_new_driver_adopts_the_screen_and_removal_takes_added_displays, 120)
{
	struct hmi_oled *oled = bench_open(DISPLAY);
	struct hmi_oled_item *item;
	long relayouts;

	ASSERT_EQ(0, bench_show(oled, PANEL_ITEMS));
	hmi_oled_close(oled);
	relayouts = seen("relayouts");

	ASSERT_EQ(0, hmi_oled_bind("absent0", 5));
	ASSERT_EQ(0, board_sh("rmmod winstar_can && modprobe winstar-can"));
	EXPECT_FALSE(board_exists("/sys/bus/platform/devices/winstar-can.*"));

	oled = bench_open(DISPLAY);
	ASSERT_EQ(0, hmi_oled_sync(oled, PATIENCE));
	ASSERT_EQ(0, hmi_oled_get_item(oled, "1", &item));
	EXPECT_STREQ("A line of several segments", hmi_oled_item_get_text(item));
	EXPECT_STREQ(PANEL_SCREEN, shown("screen"));
	EXPECT_EQ(relayouts, seen("relayouts"));
	hmi_oled_item_free(item);
	hmi_oled_close(oled);
}

TEST_F_TIMEOUT(lifetime, stopping_does_not_wait_for_a_dead_display, 120)
{
	int64_t start;

	ASSERT_EQ(0, board_write("60000", DISPLAY "/sdo_timeout_ms") ?: model("unplug"));
	ASSERT_EQ(0, board_write("1", DISPLAY "/backlight/*/brightness"));
	board_sleep_ms(50);

	start = board_now_ms();
	ASSERT_EQ(0, board_suspend());
	ASSERT_EQ(0, board_unbind("platform", "oled"));
	EXPECT_GT(start + 10000, board_now_ms());
	ASSERT_EQ(0, board_bind("platform", "winstar-can", "oled"));
}

TEST_HARNESS_MAIN
