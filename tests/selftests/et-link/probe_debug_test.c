// SPDX-License-Identifier: GPL-2.0-only
/* Each allocation in probe fails in turn. kmemleak and KASAN judge the result. */
#include "et-test.h"

ET_WITHOUT_UDEV()

TEST_F(plugged, survives_each_failing_allocation)
{
	unsigned int failures = 0;
	bool injected = true;

	ASSERT_EQ(0, rig_start(&self->rig, "wired", "supply-line=2 busy-line=5"));
	ASSERT_EQ(0, rig_unbind(&self->rig));

	ASSERT_EQ(0, board_fail_near("et_hmi"));
	for (unsigned int nth = 1; injected; nth++) {
		if (board_write_failing(nth, &injected, self->rig.serdev,
					"/sys/bus/serial/drivers/et-hmi/bind"))
			failures++;
		else
			ASSERT_EQ(0, rig_unbind(&self->rig));
		ASSERT_EQ(0, board_read_long("/sys/devices/platform/test-gpio/line2"));
	}
	TH_LOG("%u failures ended the probe", failures);
	EXPECT_LT(20, failures);

	ASSERT_EQ(0, rig_bind(&self->rig));
	START_TILES(160, 160, 1);
	ASSERT_SHOWN();
}

TEST_HARNESS_MAIN
