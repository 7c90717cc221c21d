// SPDX-License-Identifier: GPL-2.0-only
/* Each allocation in probe fails in turn. kmemleak looks when the suite ends. */
#include "fixture.h"

KNOB_TEST(a_failed_probe_leaves_nothing, "custom")
{
	unsigned int failures = 0;
	bool injected = true;

	ASSERT_EQ(0, board_fail_near("de_cb480"));

	rig_stop_listening(self);
	for (unsigned int nth = 1; injected; nth++) {
		board_unbind(self->bus, self->device);
		ASSERT_EQ(0, board_read_long("/sys/devices/platform/test-gpio/line2"));
		ASSERT_FALSE(board_exists("%s/input/*", self->dir));
		failures += !!board_write_failing(nth, &injected, self->device,
						  "/sys/bus/serial/drivers/" DRIVER "/bind");
	}
	EXPECT_GT(failures, 5);

	ASSERT_EQ(0, rig_listen(self));
	MODEL("crc d4-be");
	SWITCH_ON();
}

TEST_HARNESS_MAIN
