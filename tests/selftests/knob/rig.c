// SPDX-License-Identifier: GPL-2.0-only
#include <errno.h>
#include <fcntl.h>
#include <glob.h>
#include <linux/input.h>
#include <poll.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "attach.h"
#include "rig.h"

#define UDEV_STOPPED	"/run/udev-stopped"
#define AUTOPROBE	"/sys/bus/serial/drivers_autoprobe"

/* By scan code, as Documentation/knob.md lists them. */
static const char *const words[] = {
	"m0", "m1", "m2", "m3", "m4", "m5", "m6", "s0", "s1", "s2", "s3", "s4", "s5",
	"l1", "l2", "l3", "S", "X",
};

/*
 * udev and the idle display controller react to each bind, at many times the
 * cost of the bind itself. udev would also open the node, and so be a listener.
 */
static int stop_udev(void)
{
	if (board_exists(UDEV_STOPPED))
		return 0;

	return board_sh("udevadm control --exit && modprobe -r pl111_drm") ?:
	       board_write("", UDEV_STOPPED);
}

int rig_start_udev(void)
{
	return unlink(UDEV_STOPPED) ?: board_sh("/usr/lib/systemd/systemd-udevd --daemon");
}

/* serdev probes in the background. Binding by hand has no race, and gives the error. */
static int unpark(const char *name)
{
	int ret;

	if (!strcmp(name, PL011) || board_exists("/sys/devices/platform/%s/driver", name))
		return 0;

	ret = board_write("0", AUTOPROBE) ?: board_unpark(name, "hmi-test-uart");
	return board_write("1", AUTOPROBE) ?: ret ?: board_attach(name);
}

static void find_on_bus(struct rig *rig, const char *bus, const char *uart)
{
	char pattern[64];
	glob_t knobs;

	/* serdev's controllers have no dash in their names. */
	snprintf(pattern, sizeof(pattern), "/sys/bus/%s/devices/%s", bus,
		 strcmp(bus, "serial") ? "*" : "serial*-0");
	if (glob(pattern, 0, NULL, &knobs))
		return;
	for (size_t i = 0; i < knobs.gl_pathc && !rig->device; i++) {
		if (realpath(knobs.gl_pathv[i], rig->dir) && strstr(rig->dir, uart)) {
			rig->bus = bus;
			rig->device = strrchr(rig->dir, '/') + 1;
		}
	}
	globfree(&knobs);
}

int rig_find(struct rig *rig, const char *name)
{
	int ret = stop_udev() ?: unpark(name);
	char uart[64];

	*rig = (struct rig) { .model = name, .events = -1 };
	if (ret)
		return ret;

	/* The PL011's node is "uart" in the trees of 6.1, and "serial" later. */
	if (strcmp(name, PL011))
		snprintf(uart, sizeof(uart), "/%s/", name);
	else
		strcpy(uart, "/1000a000.");
	find_on_bus(rig, "serial", uart);
	find_on_bus(rig, "hmi-tty", uart);
	return rig->device ? 0 : -ENODEV;
}

int rig_reset_model(const char *name)
{
	static const char *const commands[] = {
		"power off", "heal", "crc d1-le", "reserved 0", "choice-first off",
		"keep-choices off", "tolerate off", "seed 1",
	};

	if (!board_exists("/run/hmisim/%s", name))
		return board_sh("hmisim serve knob %s wire=/dev/wire-%s power=0", name, name);

	for (size_t i = 0; i < sizeof(commands) / sizeof(*commands); i++)
		if (sim(name, "%s", commands[i]))
			return -EIO;
	return 0;
}

int rig_rebind(struct rig *rig)
{
	rig_stop_listening(rig);
	board_unbind(rig->bus, rig->device);
	return board_bind(rig->bus, DRIVER, rig->device);
}

int rig_open(struct rig *rig, const char *name)
{
	return rig_find(rig, name) ?: rig_reset_model(name) ?: rig_rebind(rig) ?: rig_listen(rig);
}

const char *rig_node(const struct rig *rig)
{
	const char *name = strrchr(board_find("%s/input/input*/event*", rig->dir), '/');

	return board_find("/dev/input%s", name ?: "/none");
}

int rig_listen(struct rig *rig)
{
	rig->events = open(rig_node(rig), O_RDONLY | O_CLOEXEC);
	return rig->events < 0 ? -errno : 0;
}

void rig_stop_listening(struct rig *rig)
{
	if (rig->events >= 0)
		close(rig->events);
	rig->events = -1;
}

static bool next_event(struct rig *rig, struct input_event *event, int timeout_ms)
{
	return poll(&(struct pollfd) { rig->events, POLLIN }, 1, timeout_ms) > 0 &&
	       read(rig->events, event, sizeof(*event)) == sizeof(*event);
}

/* Each is a scan code, a press and a release. Returns NULL if nothing came. */
static const char *next_word(struct rig *rig, int timeout_ms)
{
	struct input_event scan, down, up, sync[2];

	if (!next_event(rig, &scan, timeout_ms))
		return NULL;
	if (scan.type != EV_MSC || scan.code != MSC_SCAN ||
	    (size_t)scan.value >= sizeof(words) / sizeof(*words) ||
	    !next_event(rig, &down, 0) || !next_event(rig, &sync[0], 0) ||
	    !next_event(rig, &up, timeout_ms) || !next_event(rig, &sync[1], 0) ||
	    down.type != EV_KEY || down.value != 1 || sync[0].type != EV_SYN ||
	    up.type != EV_KEY || up.value != 0 || sync[1].type != EV_SYN || up.code != down.code)
		return "malformed";

	rig->last_key = down.code;
	return words[scan.value];
}

const char *rig_hear(struct rig *rig, const char *expected)
{
	size_t wanted = *expected ? strlen(expected) : 64, length = 0;
	const char *word;

	rig->heard[0] = '\0';
	while (length < wanted && (word = next_word(rig, *expected ? PATIENCE_MS : TWO_REPEATS_MS)))
		length += snprintf(rig->heard + length, sizeof(rig->heard) - length, "%s%s",
				   length ? " " : "", word);
	return rig->heard;
}

const char *rig_read(const struct rig *rig, const char *file)
{
	return board_read("%s/%s", rig->dir, file);
}

long rig_count(const struct rig *rig, const char *counter)
{
	return board_read_long("%s/statistics/%s", rig->dir, counter);
}

int rig_finish(const struct rig *rig, const char *job)
{
	return board_write("finished\n", "%s/%s", rig->dir, job);
}

const char *rig_await(const struct rig *rig, const char *file, const char *text)
{
	const char *now;

	WAIT_FOR(!strcmp(now = rig_read(rig, file), text), PATIENCE_MS);
	return now;
}

long rig_await_model(const struct rig *rig, const char *name, long value)
{
	long now;

	WAIT_FOR((now = sim_long(rig->model, "get %s", name)) == value, PATIENCE_MS);
	return now;
}
