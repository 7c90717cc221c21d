// SPDX-License-Identifier: GPL-2.0-only
/* Fail each allocation of a probe in turn. kmemleak looks when the suite ends. */
#include "kselftest_harness.h"
#include "panel.h"

FIXTURE(probe) {
};

FIXTURE_SETUP(probe)
{
	ASSERT_EQ(0, panel_restore(false));
}

FIXTURE_TEARDOWN(probe)
{
}

static void fail_each(struct __test_metadata *_metadata, const char *device, const char *bind)
{
	unsigned int failures = 0;
	bool injected = true;

	for (unsigned int nth = 1; injected; nth++) {
		/* A backlight that has come back may be bringing the panel back. */
		board_sleep_ms(20);
		if (board_exists("/sys/devices/platform/%s/driver", device))
			ASSERT_EQ(0, board_unbind("platform", device));
		ASSERT_EQ(0, bench_state("supply"));
		ASSERT_EQ(0, bench_state("lamp_supply"));
		failures += !!board_write_failing(nth, &injected, device, bind);
	}
	TH_LOG("%u failures ended the probe", failures);
	EXPECT_GT(failures, 0);
	EXPECT_EQ(0, panel_restore(false));
}

TEST_F_TIMEOUT(probe, panel, 600)
{
	ASSERT_EQ(0, board_fail_near("panel_dmh167"));
	fail_each(_metadata, "panel", "/sys/bus/platform/drivers/panel-dmh167/bind");
}

TEST_F_TIMEOUT(probe, backlight, 600)
{
	ASSERT_EQ(0, board_fail_near("e3_backlight"));
	fail_each(_metadata, "panel-backlight", "/sys/bus/platform/drivers/e3-backlight/bind");
}

TEST_HARNESS_MAIN
