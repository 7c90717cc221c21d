// SPDX-License-Identifier: GPL-2.0-only
/* The adapter is pulled under Weston. */
#include "port.h"

#define WESTON_LOG	"/out/weston.log"

/* Weston does not move to a new card, so it must be able to end and to start again. */
TEST_F_TIMEOUT(port, weston_starts_again_after_a_pull_in_mid_frame, 600)
{
	ASSERT_EQ(0, plug_acm(self));
	ASSERT_TRUE(start_attach(self, "et --baud 115200"));

	for (int round = 0; round < 2; round++) {
		const char *card;
		pid_t weston;

		ASSERT_TRUE(WAIT_FOR(board_exists("%s/online", self->rig.dir), RIG_PATIENCE_MS));
		ASSERT_TRUE(rig_contact(&self->rig, true));
		ASSERT_EQ(0, board_sh("udevadm settle") ?: sim("acm", "clear"));
		card = strrchr(board_find("%s/drm/card*", self->rig.dir), '/');
		weston = board_spawn("weston --backend=drm-backend.so --use-pixman --tty=2 %s%s",
				     "--no-config --log=" WESTON_LOG " --drm-device=", card + 1);

		/* Its wallpaper takes many seconds at this rate. */
		ASSERT_TRUE(WAIT_FOR(rig_get(&self->rig, "draw-bytes") > 10000, RIG_PATIENCE_MS));
		EXPECT_EQ(1, rig_debug(&self->rig, "pending"));
		ASSERT_EQ(0, board_unbind("usb", ACM_INTERFACE));
		EXPECT_FALSE(board_exists("%s", self->rig.dir));
		board_sleep_ms(1000);
		ASSERT_EQ(0, plug_acm(self));
		EXPECT_GT(128, board_stop(weston, SIGTERM));
	}
}

TEST_HARNESS_MAIN
