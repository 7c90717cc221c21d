/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * ET-HMI serial display
 *
 * Each layer calls only those below it:
 *
 *	core				binding, power, and the wiring between layers
 *	kms, input, channel, sysfs,	what users see
 *	backlight, rtc, nvmem
 *	pictures			what the display's flash holds
 *	request				single commands, their replies, and holds
 *	screen				the wanted picture, and the encoder
 *	worker				sends what is wanted, a frame at a time
 *	link				contact and pacing, by proto/session.h
 *	port				the UART, BUSY and IO0
 *
 * Events come back up through struct et_link_ops and struct et_worker_ops, which
 * core.c fills in. The worker and the layers below it do not see this header.
 *
 * Locks nest in this order: requests.reply_lock, link.tx_lock, then either
 * screen.lock, or link.lock followed by the input's lock or channel.lock, and
 * last worker.lock. The rule of each is stated where it is declared.
 */
#ifndef ET_HMI_H
#define ET_HMI_H

#include <linux/atomic.h>
#include <linux/notifier.h>

#include <drm/drm_device.h>

#include "channel.h"
#include "link.h"
#include "pictures/pictures.h"
#include "request.h"
#include "screen.h"
#include "worker.h"

/* The link and the worker keep their own. */
enum et_counter {
	ET_BAD_REPORTS,
	ET_LOST_RELEASES,
	ET_REPAINTS,
	ET_COUNTERS
};

/* It lives as long as the DRM device, which open files keep beyond unbinding. */
struct et_device {
	struct drm_device drm;
	struct device *dev;
	char name[20];
	int id;
	u32 rotation;
	struct regulator *supply;
	bool powered;
	struct notifier_block reboot;

	struct et_link link;
	struct et_worker worker;
	struct et_screen screen;
	struct et_requests requests;
	struct et_pictures pictures;
	struct et_channel channel;
	struct et_input *input;

	atomic64_t counters[ET_COUNTERS];
};

static inline void et_count(struct et_device *et, enum et_counter counter)
{
	atomic64_inc(&et->counters[counter]);
}

static inline bool et_is_portrait(const struct et_device *et)
{
	return et->rotation == 90 || et->rotation == 270;
}

/* The interfaces that need nothing but to be registered */
extern const struct attribute_group *et_groups[];
void et_debugfs_init(struct drm_minor *minor);
int et_backlight_init(struct et_device *et);
int et_nvmem_init(struct et_device *et);
int et_rtc_init(struct et_device *et);

#endif
