/* SPDX-License-Identifier: LGPL-2.1-or-later */
/*
 * Noticing that a knob is used, from its files in sysfs. Opening its event device
 * would do that too, but would make the driver accept jobs. Private to libhmi.
 */
#ifndef LIBHMI_KNOB_ACTIVITY_H
#define LIBHMI_KNOB_ACTIVITY_H

#include <stdbool.h>

#include <hmi/device.h>

struct knob_activity;

int knob_activity_open(const struct hmi_device *device, struct knob_activity **activity);
void knob_activity_close(struct knob_activity *activity);
/* Polls as readable when knob_activity_read() has news. */
int knob_activity_get_fd(const struct knob_activity *activity);
/* Returns 1 if the state has changed since the last call, 0 if not, or -ENODEV. */
int knob_activity_read(struct knob_activity *activity);

#endif
