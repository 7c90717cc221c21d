// SPDX-License-Identifier: LGPL-2.1-or-later
/*
 * Opening a device's nodes. A handle outlives a re-plug, but the numbers in the
 * paths that it holds do not: /dev/lcd0 may have gone to another board.
 */
#include <errno.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <sys/sysmacros.h>
#include <unistd.h>

#include "device-private.h"
#include "fd.h"
#include "sysfs.h"

int device_refresh(const struct hmi_device *device, struct hmi_device **fresh)
{
	if (!device_is_present(device))
		return -ENODEV;
	return device_new(device->kind, device->syspath, fresh);
}

/* A panel's nodes are its display controller's, which is elsewhere in sysfs. */
static bool belongs_to(const struct hmi_device *device, int fd)
{
	size_t len = strlen(device->syspath);
	char link[64], owner[PATH_MAX];
	struct stat status;

	if (fstat(fd, &status))
		return false;
	if (!S_ISCHR(status.st_mode) || device->kind == HMI_KIND_PANEL)
		return true;

	snprintf(link, sizeof(link), "/sys/dev/char/%u:%u", major(status.st_rdev),
		 minor(status.st_rdev));
	return realpath(link, owner) && !strncmp(owner, device->syspath, len) && owner[len] == '/';
}

int device_open_path(const struct hmi_device *device, const char *path, int flags)
{
	int fd = fd_open(path, flags);

	if (fd < 0 || belongs_to(device, fd))
		return fd;
	close(fd);
	return -ENODEV;
}

int device_locate_node(const struct hmi_device *device, enum hmi_node node, char *path)
{
	const char *found = hmi_device_get_node(device, node);
	struct hmi_device *fresh = NULL;
	int ret;

	if (!found)
		return -EOPNOTSUPP;
	if (!device_is_present(device))
		return -ENODEV;

	/* A path in sysfs leads through the device, so if it exists, it is still the right one. */
	if (strncmp(found, "/sys/", strlen("/sys/")) != 0 || access(found, F_OK)) {
		ret = device_refresh(device, &fresh);
		if (ret)
			return ret;
		found = hmi_device_get_node(fresh, node);
	}

	ret = found ? 0 : -ENODEV;
	if (found)
		snprintf(path, PATH_MAX, "%s", found);
	hmi_device_free(fresh);
	return ret;
}

int hmi_device_open_node(const struct hmi_device *device, enum hmi_node node, int flags)
{
	char path[PATH_MAX];

	return device_locate_node(device, node, path) ?: device_open_path(device, path, flags);
}
