/* SPDX-License-Identifier: GPL-2.0-only */
/* All five devices at once: one thread an input device, and one a screen. */
#ifndef SOAK_H
#define SOAK_H

#include <stdatomic.h>

#include <hmi.h>

#include "board.h"

#define SOAK_PATIENCE_MS	30000

enum { SOAK_OLED_BUTTONS = 4 };

struct soak_input {
	struct soak *soak;
	const char *name;
	int fd;
	long wanted;
	long matched;	/* events that came out as they went in, up to the first that did not */
	bool extra;	/* more came afterwards */
};

struct soak_screen {
	struct soak *soak;
	const char *name;
	struct hmi_display *display;
	struct hmi_image *image;
	long frames;
	int error;
};

struct soak {
	struct soak_input touch, knob, buttons;
	struct soak_screen et, panel, lcd, oled;

	struct hmi_device *knob_device;
	struct hmi_oled *oled_handle;
	int lcd_fd;
	int64_t start_ms, length_ms;
	atomic_bool stopping;
};

/* Opens every device. Like the others here, it says what went wrong and returns -errno. */
int soak_open(struct soak *soak);
/* Sends @events input events, and redraws each screen until the last has arrived. */
int soak_run(struct soak *soak, long events);
/* Whether the ET-HMI, the LCD and the OLED come to show their last frame. */
bool soak_screens_converge(struct soak *soak);

/* input.c and screens.c: thread functions */
void *soak_tap_screen(void *input);
void *soak_order_coffee(void *input);
void *soak_tap_buttons(void *input);
void *soak_draw_pixels(void *screen);
void *soak_draw_text(void *screen);

/* Events in one trip through the knob's menu */
#define SOAK_ORDER_EVENTS	11

#endif
