/* SPDX-License-Identifier: LGPL-2.1-or-later */
/* Events, and the input nodes that most come from. Private to libhmi. */
#ifndef LIBHMI_EVENT_H
#define LIBHMI_EVENT_H

#include <hmi/monitor.h>

struct hmi_event {
	enum hmi_event_type type;
	struct hmi_device *device;
	uint64_t time;
	unsigned int code;
	int value, scancode, x, y;
};

struct input;

int input_open(const struct hmi_device *device, const char *path, struct input **input);
void input_close(struct input *input);
int input_get_fd(const struct input *input);
/* Fills in all but the device. Returns 1, 0 if nothing waits, or -ENODEV. */
int input_read(struct input *input, struct hmi_event *event);

#endif
