// SPDX-License-Identifier: GPL-2.0-only
#include <errno.h>
#include <fcntl.h>
#include <linux/hmi/oled.h>
#include <pthread.h>
#include <stdio.h>
#include <string.h>
#include <sys/ioctl.h>

#include "soak.h"

/*
 * 10,000 events take five seconds. The OLED's buttons are polled, so a tap takes
 * a quarter of a second. The knob serves 20 orders a second, and the touch
 * screen gets the rest.
 */
#define EVENTS_A_SECOND		2000
#define EVENTS_A_BUTTON_TAP	500
#define EVENTS_AN_ORDER		100

static int failed(int error, const char *what)
{
	if (error)
		fprintf(stderr, "# %s: %s\n", what, strerror(-error));
	return error;
}

static int open_node(const char *path, int flags, int *fd)
{
	*fd = open(path, flags | O_CLOEXEC);
	return failed(*fd < 0 ? -errno : 0, path);
}

static int open_input(struct soak *soak, struct soak_input *input, const char *path)
{
	*input = (struct soak_input) { .soak = soak, .name = path };
	return open_node(path, O_RDONLY, &input->fd);
}

static int open_display(struct soak_screen *screen)
{
	struct hmi_device *device = NULL;
	int ret;

	ret = hmi_device_find(HMI_KIND_ANY, screen->name, &device) ?:
	      hmi_display_open(device, &screen->display) ?:
	      hmi_image_new(640, 480, &screen->image);
	hmi_device_free(device);
	return failed(ret, screen->name);
}

/* Item 0 is a text, and the buttons follow it. */
static int open_oled(struct soak *soak)
{
	static struct hmi_oled_page page = { .items[0] = { .type = HMI_OLED_TEXT } };
	struct hmi_oled_pages pages = { .pages = (uintptr_t)&page, .count = 1 };
	struct hmi_device *device;
	int ret;

	for (int i = 0; i < SOAK_OLED_BUTTONS; i++)
		page.items[1 + i] = (struct hmi_oled_slot) {
			.type = HMI_OLED_BUTTON, .x = 64 * i, .y = 30,
		};

	ret = hmi_device_find(HMI_KIND_OLED, NULL, &device);
	if (ret)
		return failed(ret, "oled");

	ret = hmi_oled_open(device, &soak->oled_handle);
	if (!ret && ioctl(hmi_oled_get_fd(soak->oled_handle), HMI_OLED_SET_PAGES, &pages))
		ret = -errno;
	ret = ret ?: hmi_oled_set_running(soak->oled_handle, 1) ?:
	      open_input(soak, &soak->buttons, hmi_device_get_node(device, HMI_NODE_INPUT)) ?:
	      hmi_oled_sync(soak->oled_handle, SOAK_PATIENCE_MS);
	soak->buttons.name = "oled";
	hmi_device_free(device);
	return failed(ret, "oled");
}

int soak_open(struct soak *soak)
{
	*soak = (struct soak) {
		.et = { soak, "et" },
		.panel = { soak, "panel" },
		.lcd = { soak, "lcd" },
		.oled = { soak, "oled" },
	};

	/* The knob rests in MODE1 once its welcome screen has gone. */
	if (!WAIT_FOR(sim_long("knob", "get mode") == 1 && !sim_long("knob", "get unanswered"),
		      SOAK_PATIENCE_MS))
		return failed(-ETIMEDOUT, "knob");

	return failed(hmi_device_find(HMI_KIND_KNOB, NULL, &soak->knob_device), "knob") ?:
	       open_input(soak, &soak->knob, "/dev/hmi/knob") ?:
	       open_input(soak, &soak->touch, "/dev/hmi/et-touch") ?:
	       open_node("/dev/hmi/lcd", O_WRONLY, &soak->lcd_fd) ?:
	       open_oled(soak) ?: open_display(&soak->et) ?: open_display(&soak->panel);
}

int soak_run(struct soak *soak, long events)
{
	struct {
		void *(*run)(void *data);
		void *data;
		pthread_t id;
	} threads[] = {
		{ soak_tap_screen, &soak->touch },
		{ soak_order_coffee, &soak->knob },
		{ soak_tap_buttons, &soak->buttons },
		{ soak_draw_pixels, &soak->et },
		{ soak_draw_pixels, &soak->panel },
		{ soak_draw_text, &soak->lcd },
		{ soak_draw_text, &soak->oled },
	};
	const size_t inputs = 3, count = sizeof(threads) / sizeof(*threads);

	soak->buttons.wanted = events / EVENTS_A_BUTTON_TAP;
	soak->knob.wanted = events / EVENTS_AN_ORDER * SOAK_ORDER_EVENTS;
	soak->touch.wanted = events - soak->buttons.wanted - soak->knob.wanted;
	soak->start_ms = board_now_ms();
	soak->length_ms = events * 1000 / EVENTS_A_SECOND;
	soak->stopping = false;

	for (size_t i = 0; i < count; i++) {
		int ret = pthread_create(&threads[i].id, NULL, threads[i].run, threads[i].data);

		if (ret)
			return failed(-ret, "thread");
	}
	for (size_t i = 0; i < count; i++) {
		soak->stopping = i >= inputs;
		pthread_join(threads[i].id, NULL);
	}
	soak->length_ms = board_now_ms() - soak->start_ms;

	return failed(soak->et.error, "et") ?: failed(soak->panel.error, "panel") ?:
	       failed(soak->lcd.error, "lcd") ?: failed(soak->oled.error, "oled");
}
