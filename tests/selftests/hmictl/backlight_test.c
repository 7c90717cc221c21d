// SPDX-License-Identifier: GPL-2.0-only
/* Percentages on every backlight, and sharing one with a distribution's rule. */
#include "tool.h"

#define AS_HMI_ONLY	"setpriv --reuid=65534 --regid=65534 --groups=hmi "
#define AS_VIDEO_ONLY	"setpriv --reuid=65534 --regid=65534 --groups=video "
#define RULE		"/run/udev/rules.d/90-video.rules"

static const struct {
	const char *name, *folder;
} backlights[] = {
	{ "et", "/sys/class/backlight/et-hmi0" },
	{ "lcd", "/sys/class/backlight/mccmdb-1-1" },
	{ "oled", "/sys/class/backlight/oled" },
	{ "panel", "/sys/class/backlight/panel-backlight" },
};

static long level(size_t i)
{
	return board_read_long("%s/brightness", backlights[i].folder);
}

TEST(ten_steps_of_ten_percent_reach_full_brightness)
{
	for (size_t i = 0; i < ARRAY_SIZE(backlights); i++) {
		long max = board_read_long("%s/max_brightness", backlights[i].folder);

		ASSERT_EQ(0, board_write("0", "%s/brightness", backlights[i].folder));
		for (int step = 1; step <= 10 && level(i) < max; step++) {
			ASSERT_EQ(0, board_sh("hmictl backlight %s +10%%", backlights[i].name));
			EXPECT_EQ((max * step + 5) / 10 ?: 1, level(i));
		}
		EXPECT_EQ(max, level(i));
	}
}

TEST(a_lit_backlight_never_reads_0_percent)
{
	EXPECT_TRUE(gives(0, "1% (step 1 of 255)", "b='hmictl backlight panel'; $b 1; $b"));
	EXPECT_TRUE(gives(0, "(step 3 of 255)", "b='hmictl backlight panel'; $b 1%; $b; $b 80%"));
}

static int trigger(const char *action)
{
	return board_sh("udevadm control --reload && udevadm trigger -w -s backlight -c %s",
			action);
}

/* The rule does what that of Debian's brightness-udev does, and as late. */
TEST(the_groups_video_and_hmi_can_both_dim)
{
	ASSERT_EQ(0, board_sh("mkdir -p /run/udev/rules.d && echo '%s %s' >" RULE,
			      "ACTION==\"add\", SUBSYSTEM==\"backlight\",",
			      "RUN+=\"/bin/chgrp video %S%p/brightness\""));
	ASSERT_EQ(0, board_sh("chgrp root /sys/class/backlight/*/brightness"));
	ASSERT_EQ(0, trigger("add") ?: trigger("change"));

	for (size_t i = 0; i < ARRAY_SIZE(backlights); i++) {
		EXPECT_EQ(0, board_sh(AS_VIDEO_ONLY "sh -c 'echo 0 >%s/brightness'",
				      backlights[i].folder));
		EXPECT_EQ(0, level(i));
		EXPECT_EQ(0, board_sh(AS_HMI_ONLY "hmictl backlight %s 100%%", backlights[i].name));
		EXPECT_EQ(board_read_long("%s/max_brightness", backlights[i].folder), level(i));
	}
	EXPECT_TRUE(WAIT_FOR(sim_long("oled", "get backlight") == 100, 10000));
	EXPECT_TRUE(gives(5, "Permission denied", AS_NOBODY "hmictl backlight lcd 0"));

	/* Without that rule, the usual file is the group hmi's. */
	ASSERT_EQ(0, board_sh("rm " RULE " && chgrp root /sys/class/backlight/*/brightness"));
	ASSERT_EQ(0, trigger("change"));
	EXPECT_EQ(0, board_sh(AS_HMI_ONLY "sh -c 'for b in /sys/class/backlight/*; do %s; done'",
			      "cat $b/max_brightness >$b/brightness || exit"));
}

TEST_HARNESS_MAIN
