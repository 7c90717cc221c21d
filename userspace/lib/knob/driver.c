// SPDX-License-Identifier: LGPL-2.1-or-later
/* A knob behind the de-cb480 driver: state from sysfs, events from evdev. */
#include <stdio.h>
#include <stdlib.h>

#include <hmi/device.h>
#include <hmi/monitor.h>

#include "knob-internal.h"

struct driver_knob {
	struct hmi_knob knob;
	struct hmi_device *device;
	struct hmi_monitor *monitor;
};

const char *knob_field_file(enum knob_field field)
{
	static const char *const files[] = {
		[KNOB_MODE] = "mode",
		[KNOB_SELECTION] = "selection",
		[KNOB_LEVEL] = "level",
		[KNOB_START] = "start",
		[KNOB_EXIT] = "exit",
		[KNOB_CRC] = "crc_variant",
	};

	return files[field];
}

static struct driver_knob *to_driver(const struct hmi_knob *knob)
{
	return (struct driver_knob *)knob;
}

/* The files go when the driver is unbound. */
static int gone_if_missing(int error)
{
	return error == -ENOENT ? -ENODEV : error;
}

static void driver_close(struct hmi_knob *knob)
{
	struct driver_knob *driver = to_driver(knob);

	hmi_monitor_free(driver->monitor);
	hmi_device_free(driver->device);
	free(driver);
}

static int driver_listen(struct hmi_knob *knob)
{
	struct driver_knob *driver = to_driver(knob);

	return driver->monitor ? 0 : hmi_monitor_new(driver->device, &driver->monitor);
}

static int driver_get_fd(const struct hmi_knob *knob)
{
	struct hmi_monitor *monitor = to_driver(knob)->monitor;

	return monitor ? hmi_monitor_get_fd(monitor) : -EBADF;
}

static int driver_read(struct hmi_knob *knob, int *scan)
{
	const struct hmi_event *event;
	int ret;

	while ((ret = hmi_monitor_read(to_driver(knob)->monitor, 0, &event)) > 0) {
		switch (hmi_event_get_type(event)) {
		case HMI_EVENT_REMOVED:
			return -ENODEV;
		case HMI_EVENT_OVERRUN:
			*scan = KNOB_SCAN_OVERRUN;
			return 1;
		case HMI_EVENT_KEY:
			*scan = hmi_event_get_scancode(event);
			if (hmi_event_get_value(event) == 1 &&
			    *scan >= 0 && *scan < CB480_SCAN_COUNT)
				return 1;
			break;
		default:
			break;
		}
	}

	return ret;
}

static int driver_finish(struct hmi_knob *knob, enum cb480_job job)
{
	int ret = hmi_device_write_attr(to_driver(knob)->device, knob_field_file(KNOB_START + job),
					cb480_phase_names[CB480_PHASE_FINISHED]);

	return ret < 0 ? gone_if_missing(ret) : 0;
}

static int driver_get(const struct hmi_knob *knob, enum knob_field field)
{
	char text[16];
	int ret;

	ret = hmi_device_read_attr(to_driver(knob)->device, knob_field_file(field), text,
				   sizeof(text));
	if (ret < 0)
		return gone_if_missing(ret);

	if (field == KNOB_START || field == KNOB_EXIT)
		ret = knob_find_name(cb480_phase_names, CB480_PHASE_COUNT, text);
	else if (!strcmp(text, "unknown"))
		return -ENODATA;
	else if (field == KNOB_CRC)
		ret = knob_find_name(cb480_crc_names, CB480_CRC_COUNT, text);
	else
		ret = (int)strtol(text, NULL, 10);

	return ret < 0 ? -EPROTO : ret;
}

static int driver_get_counter(const struct hmi_knob *knob, size_t index, uint64_t *count)
{
	char file[64], text[24];
	int ret;

	snprintf(file, sizeof(file), "statistics/%s", hmi_knob_counter_name(index));
	ret = hmi_device_read_attr(to_driver(knob)->device, file, text, sizeof(text));
	if (ret < 0)
		return gone_if_missing(ret);

	*count = strtoull(text, NULL, 10);
	return 0;
}

static const struct knob_ops driver_ops = {
	.close = driver_close,
	.listen = driver_listen,
	.get_fd = driver_get_fd,
	.read = driver_read,
	.finish = driver_finish,
	.get = driver_get,
	.get_counter = driver_get_counter,
};

int hmi_knob_open(const struct hmi_device *device, struct hmi_knob **knob)
{
	struct driver_knob *driver;
	int ret;

	if (hmi_device_get_kind(device) != HMI_KIND_KNOB)
		return -EOPNOTSUPP;

	driver = calloc(1, sizeof(*driver));
	if (!driver)
		return -ENOMEM;

	ret = hmi_device_copy(device, &driver->device);
	if (ret) {
		free(driver);
		return ret;
	}

	driver->knob.ops = &driver_ops;
	*knob = &driver->knob;
	return 0;
}
