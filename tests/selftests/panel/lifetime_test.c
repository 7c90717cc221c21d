// SPDX-License-Identifier: GPL-2.0-only
/* Unbinding under users. The bench warns if any round leaves the order. */
#include <fcntl.h>
#include <signal.h>

#include "kselftest_harness.h"
#include "panel.h"

FIXTURE(lifetime) {
};

FIXTURE_SETUP(lifetime)
{
	ASSERT_EQ(0, panel_restore(false));
}

FIXTURE_TEARDOWN(lifetime)
{
}

static void flip_for_ever(struct screen *screen, int brightness)
{
	for (unsigned int i = 0;; i++) {
		screen->pixels[i % 640] = i;
		if (pwrite(brightness, i & 1 ? "100" : "200", 3, 0) < 0 && errno != ENODEV)
			_exit(1);
		screen_flip(screen);
		board_sleep_ms(3);
	}
}

TEST_F_TIMEOUT(lifetime, unbind_while_open_mapped_and_flipping, 600)
{
	struct screen screen;
	int brightness;
	pid_t user;

	ASSERT_EQ(0, screen_open(&screen));
	ASSERT_EQ(0, screen_set_mode(&screen));
	brightness = open(BACKLIGHT "/brightness", O_WRONLY | O_CLOEXEC);
	ASSERT_GE(brightness, 0);
	user = fork();
	ASSERT_GE(user, 0);
	if (!user)
		flip_for_ever(&screen, brightness);

	bench_take_trace();
	/* The backlight takes the panel with it, so each is unbound at least 100 times. */
	for (int round = 0; round < 120; round++) {
		EXPECT_EQ(0, round % 6 ? backlight_rebind() : panel_rebind());
		EXPECT_STREQ(POWER_DOWN ", " POWER_UP, bench_take_trace());
		board_sleep_ms(round % 23);
	}

	EXPECT_EQ(128 + SIGKILL, board_stop(user, SIGKILL));
	EXPECT_TRUE(WAIT_FOR(!screen_flip(&screen), 5000));
	close(brightness);
	screen_close(&screen);
}

TEST_F(lifetime, backlight_module_reloads)
{
	ASSERT_EQ(0, board_sh("rmmod e3-backlight"));
	EXPECT_STREQ(POWER_DOWN, bench_take_trace());
	ASSERT_EQ(0, board_sh("modprobe e3-backlight"));
	ASSERT_EQ(0, panel_settle());
	EXPECT_EQ(1, bench_state("lamp"));
}

/* The controller keeps pointers into the module. */
TEST_F(lifetime, panel_module_stays)
{
	EXPECT_NE(0, board_sh("rmmod panel-dmh167 2>/dev/null"));
	EXPECT_STREQ("", bench_take_trace());
}

TEST_HARNESS_MAIN
