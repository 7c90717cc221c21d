// SPDX-License-Identifier: LGPL-2.1-or-later
#include <errno.h>
#include <linux/netlink.h>
#include <stdlib.h>
#include <string.h>
#include <sys/socket.h>
#include <unistd.h>

#include "fd.h"
#include "uevent.h"

#define GROUP_KERNEL	1
#define GROUP_UDEV	2

/* udev's messages have a binary header, which says here where the properties start. */
#define UDEV_OFFSET_AT	16

int uevent_open(void)
{
	struct sockaddr_nl address = {
		.nl_family = AF_NETLINK, .nl_groups = GROUP_KERNEL | GROUP_UDEV,
	};
	int fd, ret = fd_fill_standard();

	if (ret)
		return ret;
	fd = socket(AF_NETLINK, SOCK_DGRAM | SOCK_NONBLOCK | SOCK_CLOEXEC, NETLINK_KOBJECT_UEVENT);
	if (fd < 0)
		return -errno;
	if (!bind(fd, (struct sockaddr *)&address, sizeof(address)))
		return fd;

	ret = -errno;
	close(fd);
	return ret;
}

/* The properties are strings of the form KEY=VALUE, one after another. */
static const char *property(const char *at, const char *end, const char *key)
{
	for (; at < end; at += strlen(at) + 1)
		if (!strncmp(at, key, strlen(key)))
			return at + strlen(key);
	return "";
}

bool uevent_read(int fd, struct uevent *uevent)
{
	ssize_t len = recv(fd, uevent->buffer, sizeof(uevent->buffer) - 1, 0);
	const char *first, *end;
	uint32_t offset = 0;

	if (len < 0 && errno != ENOBUFS)
		return false;
	if (len < 0)
		len = 0;
	uevent->buffer[len] = '\0';

	uevent->from_udev = len >= UDEV_OFFSET_AT + 4 && !strcmp(uevent->buffer, "libudev");
	if (uevent->from_udev)
		memcpy(&offset, uevent->buffer + UDEV_OFFSET_AT, sizeof(offset));

	end = uevent->buffer + len;
	first = offset < (size_t)len ? uevent->buffer + offset : end;
	uevent->action = property(first, end, "ACTION=");
	uevent->devpath = property(first, end, "DEVPATH=");
	uevent->seqnum = strtoull(property(first, end, "SEQNUM="), NULL, 10);
	return true;
}
