// SPDX-License-Identifier: GPL-2.0-only
/* Each allocation of probe fails in turn. kmemleak looks for the remains when the run ends. */
#include "fixture.h"

/* Only the driver's allocations and its helpers': sysfs would add a thousand that end alike. */
static int confine_failures(void)
{
	unsigned long text = strtoul(board_read("/sys/module/mccmdb/sections/.text"), NULL, 16);

	return board_sh("cd %s; echo %lu >require-start; echo %lu >require-end; %s",
			"/sys/kernel/debug/failslab", text,
			text + board_read_long("/sys/module/mccmdb/coresize"),
			"echo 7 >stacktrace-depth; echo 0 >verbose; echo N >ignore-gfp-wait");
}

TEST_F_TIMEOUT(without_udev, probe_survives_each_failed_allocation, 1200)
{
	bool injected = true;
	int failures = 0;

	ASSERT_EQ(0, board_unbind("usb", LCD_INTERFACE));
	ASSERT_EQ(0, confine_failures());
	for (unsigned int nth = 1; injected; nth++) {
		if (board_write_failing(nth, &injected, LCD_INTERFACE, LCD_DRIVER "/bind"))
			failures++;
		else
			ASSERT_EQ(0, board_unbind("usb", LCD_INTERFACE));
		ASSERT_FALSE(board_exists(LCD_DRIVER "/1-1:*"));
		ASSERT_FALSE(board_exists("/sys/class/misc/lcd*"));
	}
	TH_LOG("%d failures ended the probe", failures);
	EXPECT_LT(10, failures);

	ASSERT_EQ(0, board_bind("usb", "mccmdb", LCD_INTERFACE));
	ASSERT_EQ(0, lcd_put(lcd_open(1), "whole"));
	EXPECT_STREQ("whole", lcd_glass());
}

TEST_HARNESS_MAIN
