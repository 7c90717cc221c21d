/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef CB480_H
#define CB480_H

#include <linux/mutex.h>
#include <linux/sysfs.h>
#include <linux/workqueue.h>

#include "../serial/serial.h"
#include "proto/link.h"

/* The values that have a sysfs file each and can be polled. */
enum cb480_field {
	CB480_FIELD_MODE,
	CB480_FIELD_SELECTION,
	CB480_FIELD_LEVEL,
	CB480_FIELD_START,
	CB480_FIELD_EXIT,
	CB480_FIELD_CRC,
	CB480_FIELD_ONLINE,
	CB480_FIELD_COUNT
};

struct cb480 {
	struct hmi_serial *serial;
	struct input_dev *input;
	struct delayed_work finish_work;
	unsigned short keymap[CB480_SCAN_COUNT];

	/*
	 * Protects what follows, and orders the frames that are sent. The input core
	 * holds input->mutex when it calls open and close, so that comes first.
	 */
	struct mutex lock;
	struct cb480_link link;
	int published[CB480_FIELD_COUNT];
	bool opened;
};

extern const struct attribute_group *cb480_groups[];

int cb480_finish(struct cb480 *knob, enum cb480_job job);
void cb480_publish_init(struct cb480 *knob);
void cb480_publish(struct cb480 *knob);	/* with the lock held */

#endif
