// SPDX-License-Identifier: GPL-2.0-only
/* Record, learn and install, on a Qt Quick program that knows nothing of them. */
#include "et-test.h"
#include "qt.h"

#define LOG	"/tmp/recorder"

/* Uses the program once, which ends with an exact picture. Returns the bytes, or -1. */
static int64_t use_program(const struct rig *rig)
{
	if (!rig_settles(rig) || sim(rig->name, "clear") ||
	    !qt_button_works(rig, QT_FBDEV, QT_EVDEVTOUCH))
		return -1;
	return rig_get(rig, "draw-bytes");
}

TEST_F(display, a_qt_program_is_recorded_learned_and_copied_from_flash)
{
	struct rig *rig = &self->rig;
	int64_t without, with;
	pid_t recorder;

	recorder = board_spawn("hmictl et record --out /tmp/rec >" LOG " 2>&1");
	ASSERT_TRUE(WAIT_FOR(strstr(board_read(LOG), "recording et@"), RIG_PATIENCE_MS));
	without = use_program(rig);
	ASSERT_LT(0, without);
	ASSERT_EQ(0, board_stop(recorder, SIGINT));

	ASSERT_EQ(0, board_sh("hmictl et learn --quiet --pictures 4 --out /tmp/set /tmp/rec >&2"));
	ASSERT_EQ(0, board_sh("hmictl et install --quiet --allow-writes /tmp/set >&2"));

	/* The first use also checks the pictures. */
	ASSERT_LT(0, use_program(rig));
	with = use_program(rig);
	TH_LOG("%lld bytes without the set, and %lld with it", (long long)without, (long long)with);
	EXPECT_LT(0, with);
	EXPECT_LT(2 * with, without);
	EXPECT_STRNE("", board_read("%s/pictures/verified", rig->dir));
	EXPECT_EQ(0, board_sh("hmictl et uninstall --quiet"));
}

TEST_HARNESS_MAIN
