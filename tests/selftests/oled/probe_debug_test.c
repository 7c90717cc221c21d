// SPDX-License-Identifier: GPL-2.0-only
/* Fails each allocation of probe in turn; kmemleak and KASAN judge the result. */
#include "bench.h"
#include "kselftest_harness.h"

FIXTURE(probe) { };

/* With the interface down, no round costs any traffic; udev would cost more still. */
FIXTURE_SETUP(probe)
{
	ASSERT_EQ(0, board_sh("rmmod pl111_drm 2>/dev/null; udevadm control --exit &&\n"
			      "ip link set can0 down"));
}

FIXTURE_TEARDOWN(probe)
{
	board_sh("/usr/lib/systemd/systemd-udevd --daemon >/dev/null 2>&1");
}

TEST_F_TIMEOUT(probe, each_allocation_fails, 1800)
{
	int failures = 0, ret = 0;
	struct hmi_oled *oled;
	bool injected = true;

	ASSERT_EQ(0, board_fail_near("winstar_can"));
	for (unsigned int nth = 1; injected; nth++) {
		if (!ret)
			ASSERT_EQ(0, board_unbind("platform", "oled"));
		ret = board_write_failing(nth, &injected, "oled", DRIVER "/bind");
		failures += !!ret;
	}
	ASSERT_EQ(0, ret);
	TH_LOG("%d failures ended the probe", failures);
	EXPECT_LT(8, failures);

	ASSERT_EQ(0, board_sh(CAN_UP));
	oled = bench_reset();
	ASSERT_EQ(0, bench_show(oled, PANEL_ITEMS));
	EXPECT_STREQ(PANEL_SCREEN, shown("screen"));
	hmi_oled_close(oled);
}

TEST_HARNESS_MAIN
