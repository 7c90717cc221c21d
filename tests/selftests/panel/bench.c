// SPDX-License-Identifier: GPL-2.0-only
#include <endian.h>
#include <errno.h>
#include <fcntl.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "format.h"
#include "panel.h"

#define MAX_EVENTS	96

static long long event_us[MAX_EVENTS];

long bench_state(const char *name)
{
	size_t length = strlen(name);

	for (const char *line = board_read(BENCH "/state"); line; line = strchr(line, '\n')) {
		line += *line == '\n';
		if (!strncmp(line, name, length) && line[length] == ' ')
			return strtol(line + length, NULL, 10);
	}
	return LONG_MIN;
}

const char *bench_take_trace(void)
{
	static char events[MAX_EVENTS * 16];
	const char *line = board_read(BENCH "/trace");
	size_t used = 0;

	board_write("\n", BENCH "/trace");
	events[0] = '\0';
	for (unsigned int i = 0; *line && i < MAX_EVENTS; i++) {
		char *rest;

		event_us[i] = strtoll(line, &rest, 10);
		line = rest + strcspn(rest, "\n");
		used += snprintf(events + used, sizeof(events) - used, "%s%.*s", i ? ", " : "",
				 (int)(line - rest - 1), rest + 1);
	}
	return events;
}

long bench_gap_ms(unsigned int index)
{
	return (long)((event_us[index + 1] - event_us[index]) / 1000);
}

void bench_property(const char *edit, ...)
{
	char text[256];

	FORMAT(text, edit);
	if (board_write(text, EDIT "/property"))
		abort();
}

void bench_reference(const char *path, const char *name, const char *target, const char *cells)
{
	int fd = open(board_find("/proc/device-tree%s/phandle", target), O_RDONLY | O_CLOEXEC);
	uint32_t phandle;

	if (fd < 0 || read(fd, &phandle, sizeof(phandle)) != sizeof(phandle))
		abort();
	close(fd);
	bench_property("%s %s %u %s", path, name, be32toh(phandle), cells);
}

int panel_blank(bool blank)
{
	return board_write(blank ? "4" : "0", "/sys/class/graphics/fb0/blank");
}

static int rebind(const char *device, const char *driver)
{
	if (board_exists("/sys/devices/platform/%s/driver", device) &&
	    board_unbind("platform", device))
		return -EIO;
	return board_bind("platform", driver, device);
}

int panel_rebind(void)
{
	return rebind("panel", "panel-dmh167");
}

int panel_settle(void)
{
	board_sleep_ms(20);
	if (!WAIT_FOR(board_exists(PANEL "/rotation") || !board_exists(PANEL "/driver"), 10000))
		return -ETIMEDOUT;
	return board_exists(PANEL "/driver") ? 0 : panel_rebind();
}

int backlight_rebind(void)
{
	return rebind("panel-backlight", "e3-backlight") ?: panel_settle();
}

int panel_restore(bool with_delays)
{
	static const char *const delays[] = {
		"supply-to-signals", "signals-to-backlight", "backlight-to-signals",
		"signals-to-supply", "supply-off",
	};
	int ret;

	/* Once. udev's answer to each bind costs many times the bind itself. */
	if (!board_exists(EDIT) && board_sh("udevadm control --exit && modprobe hmi-test-edit"))
		return -EIO;
	if (board_exists(PANEL "/driver") && board_unbind("platform", "panel"))
		return -EIO;

	board_write("none", BENCH "/broken");
	for (size_t i = 0; i < sizeof(delays) / sizeof(*delays); i++)
		bench_property(with_delays ? "/panel -i-sft,%s-delay-ms" :
			       "/panel i-sft,%s-delay-ms 0", delays[i]);
	bench_property("/panel -clock-frequency");
	bench_property("/panel -pinctrl-0");
	bench_property("/panel -pinctrl-1");
	bench_reference("/panel", "buffer-enable-gpios", "/test-panel", "0 0");
	bench_property("/panel rotation 180");
	bench_reference("/panel", "reverse-scan-gpios", "/test-gpio", "16 0");
	bench_property("/panel/panel-timing status 0");
	bench_property("/panel-backlight -dimming-supply");
	bench_property("/panel-backlight -default-brightness");
	bench_reference("/panel-backlight", "pwms", "/test-panel", "0 5000000 0");
	board_write("buffer", BENCH "/gate");

	ret = backlight_rebind();
	if (!ret)
		ret = panel_blank(false);
	if (!ret && !WAIT_FOR(bench_state("lamp") == 1, 10000))
		ret = -ETIMEDOUT;
	board_write("0", BENCH "/tolerate");
	bench_take_trace();
	board_log_mark();
	return ret;
}
