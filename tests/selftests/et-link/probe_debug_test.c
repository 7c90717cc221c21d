// SPDX-License-Identifier: GPL-2.0-only
/* Each allocation in probe fails in turn. kmemleak and KASAN judge the result. */
#include "et-test.h"

ET_WITHOUT_UDEV()

#define FAILSLAB "/sys/kernel/debug/failslab/"

/*
 * Only what the driver allocates, itself or through a few helpers. The nodes of
 * sysfs would be over a thousand more, and all end in the same few error paths.
 */
static int aim_at_the_driver(void)
{
	const char *line = strstr(board_read("/proc/modules"), "et_hmi ");
	unsigned long size, start;
	char number[24];

	if (!line || sscanf(line, "et_hmi %lu %*s %*s Live %lx", &size, &start) != 2)
		return -ENOENT;
	snprintf(number, sizeof(number), "%#lx", start);
	if (board_write(number, FAILSLAB "require-start"))
		return -EIO;
	snprintf(number, sizeof(number), "%#lx", start + size);
	return board_write(number, FAILSLAB "require-end") ?:
	       board_write("7", FAILSLAB "stacktrace-depth") ?:
	       board_write("0", FAILSLAB "verbose") ?: board_write("N", FAILSLAB "ignore-gfp-wait");
}

TEST_F(plugged, survives_each_failing_allocation)
{
	unsigned int failures = 0;
	bool injected = true;

	ASSERT_EQ(0, rig_start(&self->rig, "wired", "supply-line=2 busy-line=5"));
	ASSERT_EQ(0, rig_unbind(&self->rig));

	ASSERT_EQ(0, aim_at_the_driver());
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
