// SPDX-License-Identifier: GPL-2.0-only
/* The course of each Qt test: an exact picture, a button held down, and a click. */
#include <fcntl.h>
#include <signal.h>
#include <stdio.h>
#include <unistd.h>

#include "qt.h"

#define BACKGROUND	"10 400"
#define BUTTON		"440 360"
/* The guest's clock runs on while the host fetches Qt's libraries for it. */
#define START_MS	(5 * RIG_PATIENCE_MS)

static bool becomes(const struct rig *rig, const char *place, uint16_t colour)
{
	if (WAIT_FOR(sim_long(rig->name, "pixel %s", place) == colour, START_MS))
		return true;
	fprintf(stderr, "# the pixel at %s is not %#06x; see qt.log\n", place, colour);
	return false;
}

/* The display shows what Qt's own buffer holds, which has more than the flat colours. */
static bool is_exact(const struct rig *rig, enum qt_output output)
{
	static uint16_t picture[RIG_PIXELS];
	int shades = 0;

	if (!rig_settles(rig))
		return false;
	if (output == QT_DRM) {
		if (rig_read_scanout(rig, picture))
			return false;
	} else {
		int fb = open(rig_fb_path(rig), O_RDONLY | O_CLOEXEC);
		ssize_t size = read(fb, picture, sizeof(picture));

		close(fb);
		if (size != sizeof(picture))
			return false;
	}

	for (int i = 0; i < 120 * RIG_WIDTH; i++)
		shades += picture[i] != picture[0] && picture[i] != RGB565_WHITE;
	if (shades < 100)
		fprintf(stderr, "# Qt has drawn no text\n");
	return shades >= 100 && rig_shows(rig, picture);
}

bool qt_button_works(const struct rig *rig, enum qt_output output, enum qt_touch touch)
{
	bool works;
	pid_t qt;

	/*
	 * libinput finds its devices through udev. evdev reports only what changes, so the
	 * finger must not land where the last test's did.
	 */
	if (board_sh("udevadm settle") || sim(rig->name, "tap 1 1") || !rig_settles(rig))
		return false;

	qt = qt_start(rig, output, touch, "/src/tests/selftests/et-drm/button.qml");
	works = becomes(rig, BUTTON, RGB565_GREEN) && becomes(rig, BACKGROUND, RGB565_BLUE) &&
		is_exact(rig, output) &&
		!sim(rig->name, "touch " BUTTON) && becomes(rig, BUTTON, RGB565_RED) &&
		!sim(rig->name, "release") && becomes(rig, BACKGROUND, 0) &&
		becomes(rig, BUTTON, RGB565_GREEN) && is_exact(rig, output);
	board_stop(qt, SIGTERM);
	return works;
}
