/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * The ET-HMI on one of the board's own UARTs. These boards follow the host's
 * clock, so no test here may depend on how long anything takes.
 */
#ifndef SELFTESTS_ONBOARD_H
#define SELFTESTS_ONBOARD_H

#include "et-test.h"

FIXTURE(onboard) {
	struct rig rig;
	struct canvas canvas;
};

FIXTURE_SETUP(onboard)
{
	const char *device = strrchr(board_find("/sys/bus/serial/drivers/et-hmi/serial*"), '/');
	struct rig *rig = &self->rig;

	ASSERT_NE(NULL, device);
	rig->name = "et";
	snprintf(rig->serdev, sizeof(rig->serdev), "%s", device + 1);
	snprintf(rig->dir, sizeof(rig->dir), "/sys/bus/serial/devices/%s", rig->serdev);
	ASSERT_TRUE(rig_contact(rig, true));
}

FIXTURE_TEARDOWN(onboard)
{
	canvas_close(&self->canvas);
}

#endif
