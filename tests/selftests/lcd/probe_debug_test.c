// SPDX-License-Identifier: GPL-2.0-only
/* Each allocation of probe fails in turn. kmemleak looks for the remains when the run ends. */
#include "fixture.h"

TEST_F_TIMEOUT(without_udev, probe_survives_each_failed_allocation, 1200)
{
	bool injected = true;
	int failures = 0;

	ASSERT_EQ(0, board_unbind("usb", LCD_INTERFACE));
	ASSERT_EQ(0, board_fail_near("mccmdb"));
	for (unsigned int nth = 1; injected; nth++) {
		if (board_write_failing(nth, &injected, LCD_INTERFACE, LCD_DRIVER "/bind"))
			failures++;
		else
			ASSERT_EQ(0, board_unbind("usb", LCD_INTERFACE));
		ASSERT_FALSE(board_exists(LCD_DRIVER "/1-1:*"));
		ASSERT_FALSE(board_exists("/sys/class/misc/lcd*"));
		ASSERT_FALSE(board_exists("/sys/class/screen-guard/*"));
	}
	TH_LOG("%d failures ended the probe", failures);
	EXPECT_LT(10, failures);

	ASSERT_EQ(0, board_bind("usb", "mccmdb", LCD_INTERFACE));
	ASSERT_EQ(0, lcd_put(lcd_open(1), "whole"));
	EXPECT_STREQ("whole", lcd_glass());
}

TEST_HARNESS_MAIN
