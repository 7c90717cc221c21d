// SPDX-License-Identifier: MIT
/*
 * The coffee machine of the knob's datasheet, on all five devices. The knob
 * chooses, the ET-HMI shows progress and takes a touch, the OLED shows the
 * status, the character LCD the temperatures, and the panel an overview.
 *
 * It may be killed at any point. The guards then show "Out of order", and the
 * next run takes the cup up where this one left it.
 */
#include <err.h>
#include <fcntl.h>
#include <limits.h>
#include <math.h>
#include <poll.h>
#include <signal.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/signalfd.h>
#include <sys/timerfd.h>
#include <unistd.h>

#include <hmi.h>

#include "coffee.h"

/* Longer than a tick can take, even if the LCD's sensor does not answer. */
#define GUARD_TIMEOUT_MS	10000
#define ALARM_MS		300

static const char layout[] =
	"version: 1\n"
	"pages:\n"
	"  - page: main\n"
	"    items:\n"
	"      - {name: drink, type: text, x: 6, y: 3, style: large}\n"
	"      - {name: status, type: text, x: 6, y: 28, style: medium}\n"
	"      - {name: poured, type: progress, x: 6, y: 47}\n"
	"      - {name: boiler, type: graph, x: 152, y: 19}\n"
	"      - {name: label, type: text, x: 152, y: 5, style: small, text: BOILER}\n"
	"  - page: fault\n"
	"    items:\n"
	"      - {name: notice, type: text, x: 6, y: 20, style: large, text: Out of order}\n";

static struct hmi_device *devices[DEVICES];
static struct hmi_guard *guards[DEVICES];
static struct hmi_display *et, *panel;
static struct hmi_monitor *touch;
static struct hmi_knob *knob;
static struct hmi_oled *oled;
static struct hmi_image *picture;
static struct machine machine;
static int lcd;

static int must(int ret, const char *what)
{
	if (ret < 0)
		errx(1, "%s: %s", what, strerror(-ret));
	return ret;
}

static void open_devices(void)
{
	static const char *const names[] = { "knob", "et", "oled", "lcd", "panel" };
	struct hmi_oled_layout *screen;
	char error[200];

	for (int i = 0; i < DEVICES; i++)
		must(hmi_device_find(HMI_KIND_ANY, names[i], &devices[i]), names[i]);
	must(hmi_knob_open(devices[KNOB], &knob), "knob");
	must(hmi_display_open(devices[ET], &et), "et");
	must(hmi_monitor_new(devices[ET], &touch), "et");
	must(hmi_display_open(devices[PANEL], &panel), "panel");
	must(hmi_image_new(640, 480, &picture), "picture");
	lcd = must(hmi_device_open_node(devices[LCD], HMI_NODE_CONTROL, O_WRONLY), "lcd");

	must(hmi_oled_open(devices[OLED], &oled), "oled");
	if (hmi_oled_layout_parse(layout, strlen(layout), "layout", &screen, error, sizeof(error)))
		errx(1, "%s", error);
	must(hmi_oled_set_layout(oled, screen), "oled");
	hmi_oled_layout_free(screen);
}

static void render(void (*draw)(cairo_t *, const struct machine *))
{
	unsigned char *pixels = (unsigned char *)hmi_image_get_pixels(picture);
	cairo_surface_t *surface;
	cairo_t *cr;

	surface = cairo_image_surface_create_for_data(pixels, CAIRO_FORMAT_RGB24, 640, 480,
						      640 * 4);
	cr = cairo_create(surface);
	draw(cr, &machine);
	cairo_destroy(cr);
	cairo_surface_destroy(surface);
}

static void paint(struct hmi_display *display, void (*draw)(cairo_t *, const struct machine *))
{
	render(draw);
	must(hmi_display_show(display, picture), "cannot show a picture");
}

static struct hmi_guard *open_guard(int device)
{
	must(hmi_guard_open(devices[device], &guards[device]), "cannot open a guard");
	hmi_guard_set_timeout(guards[device], GUARD_TIMEOUT_MS);
	return guards[device];
}

/* Before any reading is shown, so that none is ever left on a screen unguarded. */
static void take_guards(void)
{
	render(draw_fault);
	must(hmi_guard_set_buzzer(open_guard(ET), ALARM_MS), "et");
	must(hmi_guard_take_picture(guards[ET], picture), "et");

	must(hmi_guard_take_page(open_guard(OLED), "fault"), "oled");

	/* Taking a guard uncovers the normal screen, which has the last run's readings. */
	dprintf(lcd, "\fStarting");
	must(hmi_guard_take_text(open_guard(LCD), "Out of order"), "lcd");
}

/* This fails if a display has been unplugged. The next run then finds it again. */
static void check_in(void)
{
	for (int i = 0; i < DEVICES; i++)
		if (guards[i])
			must(hmi_guard_check_in(guards[i]), hmi_device_get_name(devices[i]));
}

/* A guard that is released shows nothing, so the readings are taken down first. */
static void switch_off(void)
{
	dprintf(lcd, "\fSwitched off");
	hmi_oled_set_text(oled, "drink", "Switched off");
	hmi_oled_set_text(oled, "status", "");
	hmi_oled_set_value(oled, "poured", 0);
	paint(et, draw_off);
	paint(panel, draw_off);

	for (int i = 0; i < DEVICES; i++)
		if (guards[i])
			hmi_guard_release(guards[i]);
}

/* The board's own sensor, in degrees. */
static double room_temperature(void)
{
	char path[PATH_MAX], text[16] = "";
	int fd;

	snprintf(path, sizeof(path), "%s/temp1_input",
		 hmi_device_get_node(devices[LCD], HMI_NODE_HWMON));
	fd = open(path, O_RDONLY | O_CLOEXEC);
	if (fd < 0)
		return NAN;
	if (read(fd, text, sizeof(text) - 1) < 0)
		strcpy(text, "nan");
	close(fd);
	return strtod(text, NULL) / 1000;
}

/* Says it all each time: the drivers send only what has changed, and never make us wait. */
static void show_text(void)
{
	double boiler = machine.boiler[HISTORY - 1];
	char status[32];

	/* Each row starts with charlcd's go-to. 0xdf is the degree sign in the LCD's ROM. */
	dprintf(lcd, "\033[Lx0y0;Boiler %7.1f\337C\033[Lx0y1;Room %9.1f\337C", boiler,
		room_temperature());

	snprintf(status, sizeof(status), "%s %d ml", machine_status(&machine), machine.poured_ml);
	hmi_oled_set_text(oled, "drink", machine.drink->name);
	hmi_oled_set_text(oled, "status", machine.poured_ml ? status : machine_status(&machine));
	hmi_oled_set_value(oled, "poured", machine_percent(&machine));
	hmi_oled_set_value(oled, "boiler", (unsigned int)fmax(0, 5 * (boiler - 79)));
}

static void start_brewing(void)
{
	int selection = hmi_knob_get_selection(knob), level = hmi_knob_get_level(knob);

	machine_choose(&machine, selection < 0 ? 0 : selection);
	machine.level = level < 0 ? 1 : level;
	machine.stage = BREWING;
	printf("brewing %s, %s\n", machine.drink->name, machine_strength(&machine));
}

/* These two return whether the screens are out of date. */
static bool read_knob(void)
{
	enum hmi_knob_event event;
	bool changed = false;
	int value;

	while (must(hmi_knob_read(knob, 0, &event, &value), "knob")) {
		if (event == HMI_KNOB_SELECT && machine.stage == CHOOSING)
			machine_choose(&machine, value);
		else if (event == HMI_KNOB_LEVEL)
			machine.level = value;
		else if (event == HMI_KNOB_START)
			start_brewing();
		else if (event == HMI_KNOB_EXIT)
			machine.stage = SERVING;
		else if (event == HMI_KNOB_MODE && value < 4 && machine.stage != CHOOSING)
			machine_reset(&machine);
		else
			continue;
		changed = true;
	}
	return changed;
}

static bool read_touch(void)
{
	const struct hmi_event *event;
	bool changed = false;

	while (must(hmi_monitor_read(touch, 0, &event), "et")) {
		if (hmi_event_get_type(event) != HMI_EVENT_TOUCH_DOWN || machine.stage != BREWING ||
		    !is_top_up_button(hmi_event_get_x(event), hmi_event_get_y(event)))
			continue;
		machine.wanted_ml += TOP_UP_ML;
		printf("topped up to %d ml\n", machine.wanted_ml);
		changed = true;
	}
	return changed;
}

static void tick(void)
{
	bool was_brewing = machine.stage == BREWING, was_serving = machine.stage == SERVING;

	check_in();
	machine_tick(&machine);
	if (was_serving) {
		machine.stage = SERVED;
		machine.cups++;
	}
	/* Before the knob hears of it: resume() can repeat that, but not take it back. */
	if (was_brewing || was_serving)
		machine_save(&machine);

	for (int i = 0; i < DEVICES; i++)
		machine.online[i] = hmi_device_is_online(devices[i]) > 0;
	show_text();
	if (was_brewing || machine.ticks % 8 == 1) {
		paint(et, draw_progress);
		paint(panel, draw_overview);
	}
	if (was_brewing)
		printf("poured %d of %d ml\n", machine.poured_ml, machine.wanted_ml);

	if (was_brewing && machine.stage == READY) {
		hmi_knob_finish(knob, HMI_KNOB_START);
		hmi_buzzer_beep(devices[ET], 100);
	} else if (was_serving) {
		hmi_knob_finish(knob, HMI_KNOB_EXIT);
		printf("served cup %d\n", machine.cups);
	}
}

/*
 * The knob's driver knows which job is open, and the saved machine knows how far
 * an earlier run got with it. That run may have died before it saved the job's
 * start, or after it saved the job's end.
 */
static void resume(void)
{
	machine_load(&machine);

	if (hmi_knob_get_phase(knob, HMI_KNOB_START) == HMI_KNOB_PHASE_RUNNING) {
		if (machine.stage == READY)
			hmi_knob_finish(knob, HMI_KNOB_START);
		else if (machine.stage != BREWING)
			start_brewing();
	} else if (hmi_knob_get_phase(knob, HMI_KNOB_EXIT) == HMI_KNOB_PHASE_RUNNING) {
		if (machine.stage == SERVED)
			hmi_knob_finish(knob, HMI_KNOB_EXIT);
		else
			machine.stage = SERVING;
	} else if (machine.stage == BREWING || hmi_knob_get_mode(knob) < 4) {
		machine_reset(&machine);
	}
	machine_save(&machine);

	must(hmi_knob_listen(knob), "knob");
}

static void run(int timer, int signals)
{
	struct pollfd fds[] = {
		{ signals, POLLIN }, { timer, POLLIN },
		{ hmi_knob_get_fd(knob), POLLIN }, { hmi_monitor_get_fd(touch), POLLIN },
	};

	while (poll(fds, 4, -1) > 0 && !fds[0].revents) {
		bool changed = read_knob();
		uint64_t ticks;

		if (read_touch() || changed) {
			machine_save(&machine);
			paint(et, draw_progress);
		}
		if (read(timer, &ticks, sizeof(ticks)) > 0)
			tick();
	}
}

int main(void)
{
	struct itimerspec period = {
		.it_interval.tv_nsec = TICK_MS * 1000000, .it_value.tv_nsec = 1,
	};
	int timer = timerfd_create(CLOCK_MONOTONIC, TFD_NONBLOCK | TFD_CLOEXEC);
	sigset_t stop;

	sigemptyset(&stop);
	sigaddset(&stop, SIGINT);
	sigaddset(&stop, SIGTERM);
	sigprocmask(SIG_BLOCK, &stop, NULL);
	setlinebuf(stdout);

	machine_init(&machine);
	open_devices();
	take_guards();
	resume();
	if (timerfd_settime(timer, 0, &period, NULL))
		err(1, "timer");
	puts("ready for orders");
	run(timer, signalfd(-1, &stop, SFD_CLOEXEC));
	switch_off();
	return 0;
}
