// SPDX-License-Identifier: GPL-2.0-only
/* Qt with the settings that qt_test.c leaves out. */
#include "et-test.h"
#include "qt.h"

TEST_F(display, qt_on_fbdev_with_libinput)
{
	EXPECT_TRUE(qt_button_works(&self->rig, QT_FBDEV, QT_LIBINPUT));
}

TEST_F(display, qt_on_drm_with_evdevtouch)
{
	EXPECT_TRUE(qt_button_works(&self->rig, QT_DRM, QT_EVDEVTOUCH));
}

TEST_F(display, qt_on_drm_with_libinput)
{
	EXPECT_TRUE(qt_button_works(&self->rig, QT_DRM, QT_LIBINPUT));
}

TEST_HARNESS_MAIN
