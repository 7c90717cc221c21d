// SPDX-License-Identifier: GPL-2.0-only
/* Finding, plugging and watching an ET-HMI and its model. */
#include <errno.h>
#include <fcntl.h>
#include <glob.h>
#include <linux/input.h>
#include <poll.h>
#include <signal.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/ioctl.h>
#include <unistd.h>

#include "attach.h"
#include "et-rig.h"
#include "format.h"

static const char *last_part(const char *path)
{
	const char *slash = strrchr(path, '/');

	return slash ? slash + 1 : path;
}

static const char *uart_name(const char *name)
{
	static char uart[64];

	snprintf(uart, sizeof(uart), "%s-uart", name);
	return uart;
}

void rig_use_tty(struct rig *rig, const char *tty)
{
	rig->attached = true;
	snprintf(rig->serdev, sizeof(rig->serdev), "%s", tty);
	snprintf(rig->dir, sizeof(rig->dir), "/sys/bus/hmi-tty/devices/%s", rig->serdev);
}

static int locate_serdev(struct rig *rig, const char *name)
{
	/* Newer kernels have two more devices between a UART and its serdev controller. */
	const char *path = board_find("/sys/devices/platform/%s-uart/*:0/*:0.0/serial*/serial*-0",
				      name);

	if (!*path)
		path = board_find("/sys/devices/platform/%s-uart/serial*/serial*-0", name);
	rig->attached = false;
	snprintf(rig->serdev, sizeof(rig->serdev), "%s", last_part(path));
	snprintf(rig->dir, sizeof(rig->dir), "/sys/bus/serial/devices/%s", rig->serdev);
	return *path ? 0 : -ENODEV;
}

static int locate(struct rig *rig, const char *name)
{
	rig->name = name;
	if (!board_is_for_attach(uart_name(name)))
		return locate_serdev(rig, name);

	rig_use_tty(rig, board_tty_name(uart_name(name)));
	return board_exists("%s", rig->dir) ? 0 : -ENODEV;
}

int rig_open(struct rig *rig)
{
	if (locate(rig, "et") || sim("et", "fault none") || sim("et", "power on") ||
	    sim("et", "set busy auto reply-delay-ms 0 pixel-ns 10 frame-us 5 handshake six") ||
	    (!board_exists("%s/driver", rig->dir) && rig_bind(rig)) || !rig_contact(rig, true) ||
	    board_write("0", "%s/refresh_ms", rig->dir) || rig_set_brightness(rig, 63) ||
	    !rig_settles(rig) || sim("et", "set strict 1") || sim("et", "goal"))
		return -EIO;
	board_log_mark();
	return sim("et", "clear");
}

int rig_plug(struct rig *rig, const char *name)
{
	rig->name = name;
	board_log_mark();
	return board_unpark(uart_name(name), "hmi-test-uart") ?: board_attach(uart_name(name)) ?:
	       locate(rig, name);
}

int rig_serve(const struct rig *rig, const char *options)
{
	return board_sh("exec hmisim serve et %s wire=/dev/wire-%s-uart late=1 baud=921600 %s",
			rig->name, rig->name, options) ? -EIO : 0;
}

int rig_start(struct rig *rig, const char *name, const char *options)
{
	int ret = rig_plug(rig, name) ?: rig_serve(rig, options);

	return ret ?: rig_contact(rig, true) ? 0 : -ENOLINK;
}

void rig_unplug(const struct rig *rig)
{
	char path[64];
	int fd;

	/* A model takes it badly if its wire goes first. It holds the wire until it has ended. */
	snprintf(path, sizeof(path), "/dev/wire-%s-uart", rig->name);
	fd = open(path, O_RDONLY | O_CLOEXEC);
	if (fd < 0 && errno == EBUSY && !sim(rig->name, "quit"))
		WAIT_FOR((fd = open(path, O_RDONLY | O_CLOEXEC)) >= 0, 5000);
	close(fd);
	board_park(uart_name(rig->name));

	/* hmictl would wait for the port to come back, and take the next test's. */
	if (board_is_for_attach(uart_name(rig->name)) && board_attach_pid(rig->serdev) > 0)
		kill(board_attach_pid(rig->serdev), SIGKILL);
}

int rig_bind(const struct rig *rig)
{
	return board_bind(rig->attached ? "hmi-tty" : "serial", "et-hmi", rig->serdev);
}

int rig_unbind(const struct rig *rig)
{
	return board_unbind(rig->attached ? "hmi-tty" : "serial", rig->serdev);
}

int64_t rig_get(const struct rig *rig, const char *key)
{
	const char *text = sim_text(rig->name, "get %s", key);

	return *text ? strtoll(text, NULL, 0) : INT64_MIN;
}

long rig_counter(const struct rig *rig, const char *name)
{
	return board_read_long("%s/statistics/%s", rig->dir, name);
}

static const char *card_name(const struct rig *rig)
{
	return last_part(board_find("%s/drm/card*", rig->dir));
}

long rig_debug(const struct rig *rig, const char *name)
{
	const char *card = card_name(rig), *line;
	size_t len = strlen(name);

	line = *card ? board_read("/sys/kernel/debug/dri/%s/stats", card + strlen("card")) : "";
	for (; *line; line = strchrnul(line, '\n'), line += !!*line)
		if (!strncmp(line, name, len) && line[len] == ':')
			return strtol(line + len + 1, NULL, 10);
	return LONG_MIN;
}

int rig_set_brightness(const struct rig *rig, unsigned int level)
{
	char text[16];

	snprintf(text, sizeof(text), "%u", level);
	return board_write(text, "%s/backlight/*/brightness", rig->dir);
}

bool rig_contact(const struct rig *rig, bool online)
{
	return WAIT_FOR(board_read_long("%s/online", rig->dir) == online, RIG_PATIENCE_MS);
}

bool rig_reaches(const struct rig *rig, const char *key, int64_t value)
{
	if (WAIT_FOR(rig_get(rig, key) == value, RIG_PATIENCE_MS))
		return true;
	fprintf(stderr, "# %s is %lld, not %lld\n", key, (long long)rig_get(rig, key),
		(long long)value);
	return false;
}

static bool is_still(const struct rig *rig)
{
	int64_t bytes = rig_get(rig, "draw-bytes");

	board_sleep_ms(60);
	return rig_debug(rig, "pending") == 0 && rig_get(rig, "idle") == 1 &&
	       rig_get(rig, "mid-frame") == 0 && rig_get(rig, "draw-bytes") == bytes;
}

bool rig_settles(const struct rig *rig)
{
	return WAIT_FOR(is_still(rig), RIG_PATIENCE_MS);
}

int rig_set_goal(const struct rig *rig, const uint16_t *picture)
{
	const ssize_t size = RIG_PIXELS * sizeof(*picture);
	int fd = open("/tmp/et-goal", O_WRONLY | O_CREAT | O_CLOEXEC, 0644);
	bool written = fd >= 0 && write(fd, picture, size) == size;

	close(fd);
	return written && !sim(rig->name, "goal /tmp/et-goal") ? 0 : -EIO;
}

bool rig_shows(const struct rig *rig, const uint16_t *picture)
{
	return !rig_set_goal(rig, picture) && rig_reaches(rig, "goal-misses", 0) &&
	       rig_settles(rig) && rig_get(rig, "goal-misses") == 0;
}

static int open_node(const char *dir, const char *name, int flags)
{
	char path[64];
	int fd;

	snprintf(path, sizeof(path), "%s/%s", dir, name);
	fd = open(path, flags | O_CLOEXEC);
	return fd < 0 ? -errno : fd;
}

int rig_open_card(const struct rig *rig)
{
	return open_node("/dev/dri", card_name(rig), O_RDWR);
}

int rig_open_channel(const struct rig *rig, int flags)
{
	return open_node("/dev", last_part(board_find("%s/misc/et-hmi*", rig->dir)), flags);
}

const char *rig_fb_path(const struct rig *rig)
{
	const char *name = last_part(board_find("%s/graphics/fb*", rig->dir));

	return *name ? board_find("/dev/%s", name) : "";
}

const char *rig_input_path(const struct rig *rig, const char *kind)
{
	const char *event = "";
	char pattern[96];
	glob_t inputs;

	snprintf(pattern, sizeof(pattern), "%s/input/input*", rig->dir);
	if (glob(pattern, 0, NULL, &inputs))
		return "";
	for (size_t i = 0; i < inputs.gl_pathc; i++)
		if (strstr(board_read("%s/name", inputs.gl_pathv[i]), kind))
			event = last_part(board_find("%s/event*", inputs.gl_pathv[i]));
	globfree(&inputs);
	return *event ? board_find("/dev/input/%s", event) : "";
}

int rig_open_input(const struct rig *rig, const char *kind)
{
	return open_node("", rig_input_path(rig, kind), O_RDWR);
}

const char *rig_events(int fd)
{
	struct pollfd ready = { .fd = fd, .events = POLLIN };
	const char *space = "";
	struct input_event e;
	char *text = NULL;
	size_t size;
	FILE *out = open_memstream(&text, &size);

	while (poll(&ready, 1, 50) > 0 && read(fd, &e, sizeof(e)) == sizeof(e)) {
		/* The multi-touch events are left out, and so is a packet that has no others. */
		if ((e.type == EV_ABS && e.code >= ABS_MT_SLOT) ||
		    (e.type == EV_SYN && e.code == SYN_REPORT && !*space))
			continue;
		if (e.type == EV_SYN)
			fputs(e.code == SYN_REPORT ? ";" : "dropped;", out);
		else if (e.type == EV_ABS)
			fprintf(out, "%s%c=%d", space, 'x' + e.code, e.value);
		else if (e.type == EV_MSC)
			fprintf(out, "%sscan=%#x", space, e.value);
		else if (e.code == BTN_TOUCH)
			fprintf(out, "%stouch=%d", space, e.value);
		else
			fprintf(out, "%skey%u=%d", space, e.code, e.value);
		space = e.type == EV_SYN ? "" : " ";
	}
	fclose(out);
	return board_keep(text);
}

void rig_parse_frame(struct et_hmi_frame *frame, const char *hex)
{
	int used;

	memset(frame, 0, sizeof(*frame));
	if (sscanf(hex, "%2hhx%n", &frame->opcode, &used) != 1)
		abort();
	for (hex += used; sscanf(hex, "%2hhx%n", &frame->payload[frame->len], &used) == 1;
	     hex += used)
		frame->len++;
}

int rig_command(int fd, const char *hex, uint32_t flags)
{
	struct et_hmi_command command = { .flags = flags };

	rig_parse_frame(&command.request, hex);
	return ioctl(fd, ET_HMI_IOC_COMMAND, &command) ? -errno : 0;
}
