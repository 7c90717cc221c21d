/* SPDX-License-Identifier: GPL-2.0-only */
/* What the panel's selftests share. The bench is the module hmi-test-panel. */
#ifndef SELFTESTS_PANEL_H
#define SELFTESTS_PANEL_H

#include <libdrm/drm.h>

#include "board.h"

#define BENCH		"/sys/devices/platform/test-panel"
#define PANEL		"/sys/devices/platform/panel"
#define EDIT		"/sys/module/hmi_test_edit/parameters"
#define BACKLIGHT	"/sys/class/backlight/panel-backlight"
#define SCAN_LINE	"/sys/devices/platform/test-gpio/line16"

#define POWER_UP	"supply on, signals on, lamp on"
#define POWER_DOWN	"lamp off, signals off, supply off"

/* A value from the bench's "state", or LONG_MIN. */
long bench_state(const char *name);
/* The events since the last call, joined by ", ". */
const char *bench_take_trace(void);
/* Milliseconds from event @index of that trace to the next one. */
long bench_gap_ms(unsigned int index);
/* Edits the device tree: "PATH NAME [CELL]..." or "PATH -NAME". Aborts on failure. */
void bench_property(const char *edit, ...) BOARD_PRINTF(1, 2);
/* The same with one phandle cell, that of the node at @target, before @cells. */
void bench_reference(const char *path, const char *name, const char *target, const char *cells);

/* All -errno. Unbinding the backlight unbinds the panel too. */
int panel_blank(bool blank);
int panel_rebind(void);
int backlight_rebind(void);
/* Binds the panel, unless the driver core is doing so because its backlight is back. */
int panel_settle(void);
/* Undoes every edit, and leaves the panel lit, the trace empty and udev stopped. */
int panel_restore(bool with_delays);

struct screen {
	int fd;
	uint32_t crtc, connector, fb;
	struct drm_mode_get_connector info;
	struct drm_mode_modeinfo mode;
	uint32_t *pixels;
};

#define SCREEN_BYTES	((size_t)640 * 480 * 4)

/* Opens the card, asks for its modes, and maps a buffer. All -errno. */
int screen_open(struct screen *screen);
int screen_set_mode(struct screen *screen);
int screen_flip(struct screen *screen);
void screen_close(struct screen *screen);

#endif
