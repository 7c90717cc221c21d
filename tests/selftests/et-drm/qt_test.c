// SPDX-License-Identifier: GPL-2.0-only
/* Qt on an ET-HMI that is the second display. qt_long_test.c has the other settings. */
#include "et-test.h"
#include "qt.h"

TEST_F(plugged, qt_on_fbdev_with_evdevtouch)
{
	ASSERT_EQ(0, rig_start(&self->rig, "plain", ""));
	EXPECT_TRUE(qt_button_works(&self->rig, QT_FBDEV, QT_EVDEVTOUCH));
}

TEST_HARNESS_MAIN
