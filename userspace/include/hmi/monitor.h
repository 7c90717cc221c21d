/* SPDX-License-Identifier: LGPL-2.1-or-later */
/* Events from any number of devices, behind one descriptor */
#ifndef HMI_MONITOR_H
#define HMI_MONITOR_H

#include <stdint.h>

#ifdef __cplusplus
extern "C" {
#endif

struct hmi_device;
struct hmi_event;
struct hmi_monitor;

enum hmi_event_type {
	HMI_EVENT_ADDED,	/* a device has appeared, and its nodes can be opened */
	HMI_EVENT_REMOVED,
	HMI_EVENT_ONLINE,	/* the device answers again */
	HMI_EVENT_OFFLINE,
	HMI_EVENT_KEY,		/* code: KEY_* or BTN_*; value: 1 down, 0 up, 2 repeat */
	HMI_EVENT_TOUCH_DOWN,	/* x and y */
	HMI_EVENT_TOUCH_MOVE,
	HMI_EVENT_TOUCH_UP,
	HMI_EVENT_AXIS,		/* code: ABS_*, other than a touch position; value */
	HMI_EVENT_OVERRUN,	/* events were lost because they were not read in time */
	HMI_EVENT_ACTIVITY,	/* a passive monitor has seen a knob move on in its menu */
};

/**
 * hmi_monitor_new() - start listening
 * @device: the device to listen to, or NULL for all, present and future
 * @monitor: the result, for hmi_monitor_free()
 *
 * A monitor counts as an application that listens: the knob's driver
 * acknowledges a start, and the OLED's polls its buttons.
 *
 * Return: 0, or the error from opening an input node.
 */
int hmi_monitor_new(const struct hmi_device *device, struct hmi_monitor **monitor);
/*
 * The same for a program that only watches, such as a screen dimmer. It makes a knob's
 * driver accept no job, and so gets HMI_EVENT_ACTIVITY in the place of the knob's keys.
 */
int hmi_monitor_new_passive(const struct hmi_device *device, struct hmi_monitor **monitor);
void hmi_monitor_free(struct hmi_monitor *monitor);

/* Polls as readable when there may be events. Read until none is left before polling again. */
int hmi_monitor_get_fd(const struct hmi_monitor *monitor);

/**
 * hmi_monitor_read() - take the next event
 * @monitor: the monitor
 * @timeout_ms: how long to wait: 0 not at all, -1 for ever
 * @event: the result, which is valid until the next call
 *
 * Events from one device come in order. Ignore types that you do not know.
 *
 * Return: 1 with an event, 0 if none came in time, -EINTR, or another error.
 */
int hmi_monitor_read(struct hmi_monitor *monitor, int timeout_ms, const struct hmi_event **event);

enum hmi_event_type hmi_event_get_type(const struct hmi_event *event);
const struct hmi_device *hmi_event_get_device(const struct hmi_event *event);
/* Microseconds on CLOCK_MONOTONIC. */
uint64_t hmi_event_get_time(const struct hmi_event *event);
unsigned int hmi_event_get_code(const struct hmi_event *event);
/* "KEY_ENTER" and the like, or NULL if the code has no name. */
const char *hmi_event_get_code_name(const struct hmi_event *event);
int hmi_event_get_value(const struct hmi_event *event);
/* The MSC_SCAN value that came with a key, which no keymap changes, or -1. */
int hmi_event_get_scancode(const struct hmi_event *event);
int hmi_event_get_x(const struct hmi_event *event);
int hmi_event_get_y(const struct hmi_event *event);

#ifdef __cplusplus
}
#endif

#endif
