/* SPDX-License-Identifier: LGPL-2.1-or-later */
/* Deciding when a device that has just appeared can be used */
#ifndef LIBHMI_ARRIVAL_H
#define LIBHMI_ARRIVAL_H

#include <hmi/device.h>

#include "uevent.h"

struct arrival {
	uint64_t since_ms;	/* when the device was first seen */
	uint64_t bind_seqnum;	/* of the kernel's message that the probe has ended, or 0 */
	bool udev_done;		/* udev has passed that message on */
};

/* Takes note of a message about the device. */
void arrival_note(struct arrival *arrival, const struct uevent *uevent);
/* Time alone can change the answer, so ask again every so often. */
bool arrival_is_over(const struct arrival *arrival, const struct hmi_device *device,
		     uint64_t now_ms);

#endif
