// SPDX-License-Identifier: GPL-2.0-only
/* The panel's picture, which is the scanout of QEMU's display controller, through its monitor. */
#include <limits.h>
#include <stdlib.h>
#include <string.h>
#include <sys/socket.h>
#include <unistd.h>

#include "screens.h"
#include "server.h"

#define PERIOD_MS	70
#define PROMPT		"(qemu) "

static struct watch listener, monitor = { .fd = -1 };
static lws_sorted_usec_list_t timer;
static char path[PATH_MAX];
static bool is_wanted, is_idle;

struct dump {
	const uint8_t *rgb;
	size_t width;
};

static void get_dumped(const void *picture, size_t x, size_t y, uint8_t rgba[4])
{
	const struct dump *dump = picture;

	memcpy(rgba, dump->rgb + 3 * (y * dump->width + x), 3);
	rgba[3] = 0xff;
}

/* QEMU writes "P6\nWIDTH HEIGHT\n255\n", and then three bytes a pixel. */
static void take_dump(void)
{
	static char file[2][3 * 1024 * 1024];
	static int turn;
	FILE *stream = fopen(path, "re");
	char *text = file[turn], *at;
	size_t size, width, height;

	if (!stream)
		return;
	size = fread(text, 1, sizeof(file[0]) - 1, stream);
	fclose(stream);
	unlink(path);
	text[size] = '\0';
	if (size < strlen("P6\n") || !memcmp(file[0], file[1], size))
		return;
	turn = !turn;

	width = strtoul(text + strlen("P6\n"), &at, 10);
	height = strtoul(at, &at, 10);
	at += strlen("\n255\n");
	if (at - text + 3 * width * height == size)
		screen_put_picture(LIVE_PANEL, width, height, get_dumped,
				   &(struct dump){ (const uint8_t *)at, width });
}

static void ask_for_dump(lws_sorted_usec_list_t *unused)
{
	if (!is_wanted || !is_idle || monitor.fd < 0)
		return;
	is_idle = false;
	dprintf(monitor.fd, "screendump \"%s\"\n", path);
}

/* The monitor echoes each command, and shows its prompt when that is done. */
static bool read_monitor(struct watch *watch)
{
	static size_t matched;
	char bytes[4096];
	ssize_t got = read(watch->fd, bytes, sizeof(bytes));

	for (ssize_t i = 0; i < got; i++) {
		matched = bytes[i] == PROMPT[matched] ? matched + 1 : 0;
		if (matched < strlen(PROMPT))
			continue;
		matched = 0;
		is_idle = true;
		take_dump();
		loop_after(&timer, ask_for_dump, PERIOD_MS);
	}
	return got > 0;
}

static bool accept_monitor(struct watch *watch)
{
	int fd = accept4(watch->fd, NULL, NULL, SOCK_CLOEXEC);

	if (fd >= 0) {
		is_idle = false;
		monitor.ready = read_monitor;
		loop_watch(&monitor, fd);
	}
	return true;
}

void panel_set_wanted(bool wanted)
{
	is_wanted = wanted;
	ask_for_dump(NULL);
}

void panel_init(void)
{
	snprintf(path, sizeof(path), "%s/panel.ppm", settings.sockets);
	listener.ready = accept_monitor;
	loop_watch(&listener, loop_listen("monitor"));
}
