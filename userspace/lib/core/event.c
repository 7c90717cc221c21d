// SPDX-License-Identifier: LGPL-2.1-or-later
#include <errno.h>
#include <fcntl.h>
#include <stdbool.h>
#include <stdlib.h>
#include <time.h>
#include <unistd.h>

#include "config.h"
#include "device-private.h"
#include "event.h"

#if HAVE_EVDEV

#include <libevdev/libevdev.h>

struct input {
	struct libevdev *evdev;
	int fd;
	int scancode;
	bool syncing;		/* libevdev is making up for lost events */
	bool down, moved;
};

int input_open(const struct hmi_device *device, const char *path, struct input **result)
{
	struct input *input = calloc(1, sizeof(*input));
	int ret;

	if (!input)
		return -ENOMEM;
	input->scancode = -1;
	input->fd = device_open_path(device, path, O_RDONLY | O_NONBLOCK);
	ret = input->fd < 0 ? input->fd : libevdev_new_from_fd(input->fd, &input->evdev);
	if (!ret)
		ret = libevdev_set_clock_id(input->evdev, CLOCK_MONOTONIC);
	if (ret) {
		input_close(input);
		return ret;
	}
	input->down = libevdev_get_event_value(input->evdev, EV_KEY, BTN_TOUCH);
	*result = input;
	return 0;
}

void input_close(struct input *input)
{
	if (!input)
		return;
	libevdev_free(input->evdev);
	if (input->fd >= 0)
		close(input->fd);
	free(input);
}

int input_get_fd(const struct input *input)
{
	return input->fd;
}

/* A touch is reported once its whole packet is in. */
static bool end_packet(struct input *input, struct hmi_event *event)
{
	bool down = libevdev_get_event_value(input->evdev, EV_KEY, BTN_TOUCH);
	bool changed = down != input->down || (down && input->moved);

	event->type = !down ? HMI_EVENT_TOUCH_UP :
		      input->down ? HMI_EVENT_TOUCH_MOVE : HMI_EVENT_TOUCH_DOWN;
	event->x = libevdev_get_event_value(input->evdev, EV_ABS, ABS_X);
	event->y = libevdev_get_event_value(input->evdev, EV_ABS, ABS_Y);
	input->down = down;
	input->moved = false;
	input->scancode = -1;
	return changed;
}

static bool translate(struct input *input, const struct input_event *raw, struct hmi_event *event)
{
	*event = (struct hmi_event){
		.time = raw->input_event_sec * 1000000ULL + raw->input_event_usec,
		.scancode = -1,
	};

	switch (raw->type) {
	case EV_SYN:
		event->type = HMI_EVENT_OVERRUN;
		return raw->code == SYN_DROPPED || end_packet(input, event);
	case EV_MSC:
		if (raw->code == MSC_SCAN)
			input->scancode = raw->value;
		return false;
	case EV_KEY:
		if (raw->code == BTN_TOUCH)
			return false;
		event->type = HMI_EVENT_KEY;
		event->scancode = input->scancode;
		break;
	case EV_ABS:
		if (raw->code == ABS_X || raw->code == ABS_Y) {
			input->moved = true;
			return false;
		}
		/* The multi-touch events describe the same finger again. */
		if (raw->code >= ABS_MT_SLOT)
			return false;
		event->type = HMI_EVENT_AXIS;
		break;
	default:
		return false;
	}
	event->code = raw->code;
	event->value = raw->value;
	return true;
}

int input_read(struct input *input, struct hmi_event *event)
{
	for (;;) {
		unsigned int flags = input->syncing ? LIBEVDEV_READ_FLAG_SYNC :
						      LIBEVDEV_READ_FLAG_NORMAL;
		struct input_event raw;
		int ret = libevdev_next_event(input->evdev, flags, &raw);

		if (ret == -EAGAIN && input->syncing) {
			input->syncing = false;
			continue;
		}
		if (ret < 0)
			return ret == -EAGAIN ? 0 : -ENODEV;
		input->syncing = ret == LIBEVDEV_READ_STATUS_SYNC;
		if (translate(input, &raw, event))
			return 1;
	}
}

const char *hmi_event_get_code_name(const struct hmi_event *event)
{
	if (event->type == HMI_EVENT_KEY)
		return libevdev_event_code_get_name(EV_KEY, event->code);
	if (event->type == HMI_EVENT_AXIS)
		return libevdev_event_code_get_name(EV_ABS, event->code);
	return NULL;
}

#else

int input_open(const struct hmi_device *device, const char *path, struct input **input)
{
	return -ENOSYS;
}

void input_close(struct input *input)
{
}

int input_get_fd(const struct input *input)
{
	return -1;
}

int input_read(struct input *input, struct hmi_event *event)
{
	return -ENODEV;
}

const char *hmi_event_get_code_name(const struct hmi_event *event)
{
	return NULL;
}

#endif

enum hmi_event_type hmi_event_get_type(const struct hmi_event *event)
{
	return event->type;
}

const struct hmi_device *hmi_event_get_device(const struct hmi_event *event)
{
	return event->device;
}

uint64_t hmi_event_get_time(const struct hmi_event *event)
{
	return event->time;
}

unsigned int hmi_event_get_code(const struct hmi_event *event)
{
	return event->code;
}

int hmi_event_get_value(const struct hmi_event *event)
{
	return event->value;
}

int hmi_event_get_scancode(const struct hmi_event *event)
{
	return event->scancode;
}

int hmi_event_get_x(const struct hmi_event *event)
{
	return event->x;
}

int hmi_event_get_y(const struct hmi_event *event)
{
	return event->y;
}
