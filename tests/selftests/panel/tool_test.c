// SPDX-License-Identifier: GPL-2.0-only
/* "hmictl selftest panel" does to the panel what it asks the owner about. */
#include "kselftest_harness.h"
#include "panel.h"

TEST(selftest_cycles_the_power_and_restores_the_level)
{
	const char *output;
	int status;

	ASSERT_EQ(0, panel_restore(false));
	ASSERT_EQ(0, board_write("77", BACKLIGHT "/brightness"));
	output = board_output(&status, "cd /tmp && yes | hmictl selftest panel 2>&1");
	EXPECT_EQ(0, status);
	EXPECT_NE(NULL, strstr(output, "800x525"));
	EXPECT_NE(NULL, strstr(output, "7 confirmed"))
		TH_LOG("%s", output);
	EXPECT_NE(NULL, strstr(bench_take_trace(),
			       POWER_DOWN ", " POWER_UP ", " POWER_DOWN ", " POWER_UP ", "
			       POWER_DOWN ", " POWER_UP));
	EXPECT_EQ(77, board_read_long(BACKLIGHT "/brightness"));
}

TEST_HARNESS_MAIN
