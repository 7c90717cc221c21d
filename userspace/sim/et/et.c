// SPDX-License-Identifier: GPL-2.0-only
/* The model's ties to the world: its wire, GPIO lines, timer and picture. */
#include <errno.h>
#include <fcntl.h>
#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/epoll.h>
#include <unistd.h>

#include "model.h"

#define LINE_PATH	"/sys/devices/platform/test-gpio/line%d"
#define BEZEL		24

struct et et_model;

static int line_fd(int64_t line)
{
	static int fds[32];
	char path[64];

	if (!fds[line]) {
		snprintf(path, sizeof(path), LINE_PATH, (int)line);
		fds[line] = open(path, O_RDWR | O_CLOEXEC);
		if (fds[line] < 0)
			sim_die("%s: %s", path, strerror(errno));
	}
	return fds[line];
}

/* A line that is not wired floats high. */
bool et_line_get(int64_t line)
{
	char level[4] = "1";

	if (line >= 0 && pread(line_fd(line), level, sizeof(level), 0) < 1)
		sim_die("cannot read line %d: %s", (int)line, strerror(errno));
	return level[0] == '1';
}

void et_line_set(int64_t line, bool high)
{
	if (line >= 0 && pwrite(line_fd(line), high ? "1" : "0", 1, 0) != 1)
		sim_die("cannot drive line %d: %s", (int)line, strerror(errno));
}

static void timer_expired(struct sim_timer *timer)
{
	et_catch_up();
}

/* Brings the model up to the present, and sets the timer for what comes next. */
void et_catch_up(void)
{
	static struct sim_timer timer = { .expired = timer_expired };
	struct et *et = &et_model;
	struct wire_burst burst;
	int64_t now, wake;
	int ret;

	while ((ret = wire_read(et->wire, &burst)) > 0)
		link_receive(et, &burst);
	if (ret < 0)
		sim_die("cannot read the wire: %s", strerror(-ret));

	now = sim_now();
	wake = link_service(et, now);
	if (et->touching && et->set.repeat_ms && !(et->state.para1 & PARA1_NO_REPEAT)) {
		if (now >= et->repeat_ns)
			touch_report(et, 0x73);
		if (!wake || et->repeat_ns < wake)
			wake = et->repeat_ns;
	}

	if (wake)
		sim_timer_start(&timer, wake - now);
	else
		sim_timer_stop(&timer);
}

static void wire_ready(int fd, void *data)
{
	et_catch_up();
}

static void supply_changed(int fd, void *data)
{
	struct et *et = &et_model;
	bool on = et_line_get(et->set.supply_line);

	et_catch_up();
	if (on != et->state.power)
		system_power(et, on);
}

/* Sysfs signals a change as urgent data, which epoll turns into plain input. */
static void watch_supply(int64_t line)
{
	struct epoll_event event = { .events = EPOLLPRI };
	int fd = epoll_create1(EPOLL_CLOEXEC);

	if (fd < 0 || epoll_ctl(fd, EPOLL_CTL_ADD, line_fd(line), &event))
		sim_die("cannot watch the supply: %s", strerror(errno));
	sim_watch(fd, supply_changed, NULL);
}

static void start(void)
{
	const char *path = sim_option("wire", "/dev/wire-et-uart");
	struct et *et = &et_model;
	struct wire_line line = { 115200, 8, 'N', 1 };
	int err;

	settings_from_options(et);
	et->watch.ye = -1;
	et->database = calloc(1, DATABASE_SIZE);
	if (!et->database)
		sim_die("out of memory");
	system_set_clock(et, CLOCK_EPOCH);

	err = wire_open(&et->wire, path, &line);
	if (err)
		sim_die("%s: %s", path, strerror(-err));
	sim_watch(wire_fd(et->wire), wire_ready, NULL);

	et_line_set(et->set.busy_line, true);
	if (et->set.supply_line >= 0)
		watch_supply(et->set.supply_line);
	system_power(et, sim_option_long("power", 1) && et_line_get(et->set.supply_line));
	/* The host may have been talking before there was a model to listen. */
	et->link.suspect = sim_option_long("late", 0);
}

static void draw_bezel(cairo_surface_t *picture)
{
	const double width = WIDTH + 2 * BEZEL, height = HEIGHT + 2 * BEZEL, radius = 14;
	cairo_pattern_t *shade = cairo_pattern_create_linear(0, 0, 0, height);
	cairo_t *cr = cairo_create(picture);

	cairo_arc(cr, width - radius, radius, radius, -M_PI / 2, 0);
	cairo_arc(cr, width - radius, height - radius, radius, 0, M_PI / 2);
	cairo_arc(cr, radius, height - radius, radius, M_PI / 2, M_PI);
	cairo_arc(cr, radius, radius, radius, M_PI, 3 * M_PI / 2);
	cairo_pattern_add_color_stop_rgb(shade, 0, 0.24, 0.25, 0.28);
	cairo_pattern_add_color_stop_rgb(shade, 1, 0.11, 0.12, 0.14);
	cairo_set_source(cr, shade);
	cairo_fill(cr);

	cairo_set_source_rgb(cr, 0.02, 0.02, 0.03);
	cairo_rectangle(cr, BEZEL - 4, BEZEL - 4, WIDTH + 8, HEIGHT + 8);
	cairo_fill(cr);
	cairo_destroy(cr);
	cairo_pattern_destroy(shade);
}

/* The screen as the eye sees it: in its bezel, and as bright as the backlight. */
static cairo_surface_t *draw(void)
{
	cairo_surface_t *picture = cairo_image_surface_create(CAIRO_FORMAT_ARGB32,
							      WIDTH + 2 * BEZEL,
							      HEIGHT + 2 * BEZEL);
	const uint16_t *pixel = et_model.screen;
	uint32_t five[32], six[64];
	unsigned char *data;
	double light;

	et_catch_up();
	light = pow((double)et_model.state.backlight / BACKLIGHT_MAX, 1 / 2.2);
	for (int i = 0; i < 64; i++) {
		five[i / 2] = lround(light * (i >> 1 << 3 | i >> 3));
		six[i] = lround(light * (i << 2 | i >> 4));
	}

	draw_bezel(picture);
	cairo_surface_flush(picture);
	data = cairo_image_surface_get_data(picture);
	for (ptrdiff_t y = BEZEL; data && y < BEZEL + HEIGHT; y++) {
		uint32_t *row = (uint32_t *)(data + y * cairo_image_surface_get_stride(picture));

		for (int x = BEZEL; x < BEZEL + WIDTH; x++, pixel++)
			row[x] = 0xff000000 | five[*pixel >> 11] << 16 |
				 six[*pixel >> 5 & 63] << 8 | five[*pixel & 31];
	}
	cairo_surface_mark_dirty(picture);
	return picture;
}

static const struct sim_model model = {
	.name = "et",
	.start = start,
	.commands = et_commands,
	.draw = draw,
};

SIM_MODEL(model);
