/* SPDX-License-Identifier: GPL-2.0-only */
/* What the test programs for the ET-HMI's driver have in common. */
#ifndef SELFTESTS_ET_TEST_H
#define SELFTESTS_ET_TEST_H

#include <drm_fourcc.h>
#include <errno.h>
#include <fcntl.h>
#include <linux/input.h>
#include <signal.h>
#include <sys/ioctl.h>

#include "kselftest_harness.h"

#include "et-rig.h"

/* Guest seconds, most of them spent waiting for a slow wire */
#undef TEST_TIMEOUT_DEFAULT
#define TEST_TIMEOUT_DEFAULT 600

/* The board's own display, and a canvas for tests to open */
FIXTURE(display) {
	struct rig rig;
	struct canvas canvas;
};

FIXTURE_SETUP(display)
{
	ASSERT_EQ(0, rig_open(&self->rig));
}

FIXTURE_TEARDOWN(display)
{
	canvas_close(&self->canvas);
}

/* The same for tests that plug a display of their own into self->rig */
FIXTURE(plugged) {
	struct rig rig;
	struct canvas canvas;
};

FIXTURE_SETUP(plugged)
{
}

FIXTURE_TEARDOWN(plugged)
{
	canvas_close(&self->canvas);
	rig_unplug(&self->rig);
}

/*
 * For programs that bind the driver often: udev's rules would cost more than the
 * tests do, and so would the retries of the PL111's deferred probe. Both stay
 * away for the rest of the suite; devtmpfs makes the nodes.
 */
#define ET_WITHOUT_UDEV()							\
	static void __attribute__((__constructor__)) end_udev(void)		\
	{									\
		if (board_exists("/run/udev/control"))				\
			board_sh("udevadm control -e; rm -f /run/udev/control; "	\
				 "modprobe -r pl111_drm");			\
	}

/* Open self->canvas, and start to send squares of random colours. */
#define START_TILES(height, side, seed) do {						\
	ASSERT_EQ(0, canvas_open(&self->canvas, &self->rig, DRM_FORMAT_RGB565));	\
	canvas_tiles(&self->canvas, height, side, seed);				\
	ASSERT_EQ(0, canvas_commit(&self->canvas));					\
} while (0)

#define ASSERT_SHOWN() ASSERT_TRUE(rig_shows(&self->rig, self->canvas.picture))

static inline int ioctl_errno(int fd, unsigned long request, void *argument)
{
	return ioctl(fd, request, argument) ? errno : 0;
}

#endif
