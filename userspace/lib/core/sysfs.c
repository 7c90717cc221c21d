// SPDX-License-Identifier: LGPL-2.1-or-later
#include <errno.h>
#include <fcntl.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "fd.h"
#include "sysfs.h"

int sysfs_join(char *path, const char *dir, const char *name)
{
	return snprintf(path, PATH_MAX, "%s/%s", dir, name) < PATH_MAX ? 0 : -ENAMETOOLONG;
}

static int open_attr(const char *dir, const char *name, int flags)
{
	char path[PATH_MAX];

	return sysfs_join(path, dir, name) ?: fd_open(path, flags);
}

int sysfs_read_raw(const char *dir, const char *name, void *buf, size_t size)
{
	int fd = open_attr(dir, name, O_RDONLY);
	int ret;

	if (fd < 0)
		return fd;
	ret = (int)read(fd, buf, size);
	if (ret < 0)
		ret = -errno;
	close(fd);
	return ret;
}

int sysfs_read(const char *dir, const char *name, char *buf, size_t size)
{
	char text[4096];
	int len = sysfs_read_raw(dir, name, text, sizeof(text));

	if (len < 0)
		return len;
	if (len && text[len - 1] == '\n')
		len--;
	if ((size_t)len >= size)
		return -EOVERFLOW;
	memcpy(buf, text, len);
	buf[len] = '\0';
	return len;
}

int sysfs_read_int(const char *dir, const char *name)
{
	char text[24], *end;
	int ret = sysfs_read(dir, name, text, sizeof(text));
	long long value;

	if (ret < 0)
		return ret;
	value = strtoll(text, &end, 10);
	return end == text || *end || value < 0 || value > INT_MAX ? -EBADMSG : (int)value;
}

int sysfs_write(const char *dir, const char *name, const char *value)
{
	int fd = open_attr(dir, name, O_WRONLY);
	int ret;

	if (fd < 0)
		return fd;
	ret = write(fd, value, strlen(value)) < 0 ? -errno : 0;
	close(fd);
	return ret;
}

bool sysfs_in_subsystem(const char *dir, const char *subsystem)
{
	char path[PATH_MAX], target[PATH_MAX];
	ssize_t len;

	if (sysfs_join(path, dir, "subsystem"))
		return false;
	len = readlink(path, target, sizeof(target) - 1);
	if (len < 0)
		return false;
	target[len] = '\0';
	return !strcmp(sysfs_basename(target), subsystem);
}

static bool sysfs_has(const char *dir, const char *name)
{
	char path[PATH_MAX];

	return !sysfs_join(path, dir, name) && !access(path, F_OK);
}

/*
 * The link to the driver is there during every attempt to probe, also one that
 * will be deferred. The other file goes when the first one succeeds.
 */
bool sysfs_is_bound(const char *dir)
{
	return !sysfs_has(dir, "waiting_for_supplier") && sysfs_has(dir, "driver");
}

const char *sysfs_basename(const char *path)
{
	const char *slash = strrchr(path, '/');

	return slash ? slash + 1 : path;
}
