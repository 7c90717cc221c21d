/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * The screen guard, as a display's driver sees it. <linux/hmi/guard.h> has the
 * application's side. The guard decides when the fallback is due, and the
 * driver keeps the fallback and draws it.
 */
#ifndef HMI_GUARD_DRIVER_H
#define HMI_GUARD_DRIVER_H

#include <linux/hmi/guard.h>
#include <linux/types.h>

struct device;
struct hmi_guard;

/**
 * struct hmi_guard_ops - what the guard asks of a driver
 * @set_fallback: checks a fallback and copies it. If it returns an error, the
 *	previous one must be unchanged. The guard has checked the size.
 * @show: switches to the fallback, or back to the normal screen. The fallback
 *	goes out ahead of anything queued, and is what a display that lost power
 *	gets back. Meanwhile, programs go on changing the normal screen unseen.
 * @sound: starts or stops the buzzer; NULL if there is none
 *
 * The calls come one at a time, in process context, under the guard's lock.
 * They may take the driver's locks, but must not wait for the display, which
 * may be offline or suspended. @show and @sound are called only for a change.
 */
struct hmi_guard_ops {
	int (*set_fallback)(void *data, const void *fallback, size_t size);
	void (*show)(void *data, bool fallback);
	void (*sound)(void *data, bool on);
};

/**
 * struct hmi_guard_config - describes a display to hmi_guard_register()
 * @ops: the driver's functions
 * @data: their first argument
 * @type: HMI_GUARD_TYPE_*
 * @max_text: for a text, the most bytes that it may have
 * @width: for a picture, its width in pixels
 * @height: and its height
 * @abandoned: the driver already shows the fallback of an earlier holder
 */
struct hmi_guard_config {
	const struct hmi_guard_ops *ops;
	void *data;
	u32 type;
	u32 max_text;
	u32 width;
	u32 height;
	bool abandoned;
};

struct hmi_guard *hmi_guard_register(struct device *parent, const struct hmi_guard_config *config);
bool hmi_guard_unregister(struct hmi_guard *guard);

#endif
