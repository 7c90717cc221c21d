// SPDX-License-Identifier: LGPL-2.1-or-later
/* Small helpers for the files of a set */

#include <fcntl.h>
#include <stdarg.h>
#include <stdio.h>
#include <sys/stat.h>
#include <unistd.h>

#include "fd.h"
#include "set.h"

int set_path(char path[PATH_MAX], const char *format, ...)
{
	va_list args;
	int len;

	va_start(args, format);
	len = vsnprintf(path, PATH_MAX, format, args);
	va_end(args);

	return len < PATH_MAX ? 0 : -ENAMETOOLONG;
}

int set_make_folder(const char *path)
{
	char part[PATH_MAX];

	for (int len = 1; path[len - 1]; len++) {
		if (path[len] && path[len] != '/')
			continue;
		if (set_path(part, "%.*s", len, path))
			return -ENAMETOOLONG;
		if (mkdir(part, 0777) && errno != EEXIST)
			return -errno;
	}

	return faccessat(AT_FDCWD, path, W_OK, AT_EACCESS) ? -errno : 0;
}

int set_read_file(const char *path, void *data, size_t size)
{
	int ret = 0, fd = fd_open(path, O_RDONLY);
	size_t len = 0;

	if (fd < 0)
		return fd;

	while (!ret) {
		ssize_t got = read(fd, (char *)data + len, size - len);

		if (got <= 0) {
			ret = got ? -errno : (int)len;
			break;
		}
		len += got;
		if (len == size)
			ret = -EFBIG;
	}

	close(fd);
	return ret;
}

bool set_list_has(const struct et_picture_list *list, unsigned int id)
{
	for (size_t i = 0; i < list->count; i++)
		if (list->ids[i] == id)
			return true;

	return false;
}
