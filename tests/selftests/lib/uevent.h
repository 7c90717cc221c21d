/* SPDX-License-Identifier: GPL-2.0-only */
/* The kernel's uevents, without udev. */
#ifndef SELFTESTS_UEVENT_H
#define SELFTESTS_UEVENT_H

#include <linux/netlink.h>
#include <stdbool.h>
#include <string.h>
#include <sys/socket.h>

/* Returns a descriptor that collects them from now on, or -1. */
static inline int uevent_listen(void)
{
	const struct sockaddr_nl kernel = { .nl_family = AF_NETLINK, .nl_groups = 1 };
	int fd = socket(AF_NETLINK, SOCK_DGRAM, NETLINK_KOBJECT_UEVENT);

	return bind(fd, (const struct sockaddr *)&kernel, sizeof(kernel)) ? -1 : fd;
}

/* Takes those that are waiting, until one has the @variable, such as "ONLINE=1". */
static inline bool uevent_says(int fd, const char *variable)
{
	char event[2048];
	ssize_t len;

	while ((len = recv(fd, event, sizeof(event), MSG_DONTWAIT)) > 0)
		if (memmem(event, len, variable, strlen(variable) + 1))
			return true;
	return false;
}

#endif
