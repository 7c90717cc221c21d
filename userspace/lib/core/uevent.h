/* SPDX-License-Identifier: LGPL-2.1-or-later */
/* The hot-plug messages of the kernel, and udev's copies, which follow once it has run its rules */
#ifndef LIBHMI_UEVENT_H
#define LIBHMI_UEVENT_H

#include <stdbool.h>
#include <stdint.h>

struct uevent {
	bool from_udev;
	const char *action;	/* "bind", "unbind" and so on; "" if messages were lost */
	const char *devpath;	/* the device's folder, without "/sys" */
	uint64_t seqnum;	/* the same in the kernel's message and in udev's copy */
	char buffer[8192];
};

/* Returns a socket that does not block, or a negative errno. */
int uevent_open(void);
/* Returns whether there was a message. */
bool uevent_read(int fd, struct uevent *uevent);

#endif
