// SPDX-License-Identifier: LGPL-2.1-or-later
#include <errno.h>
#include <fcntl.h>
#include <unistd.h>

#include "fd.h"

/*
 * The stand-ins stay. Moving a descriptor after opening it would leave a moment in
 * which another thread could write to it, and would miss those that libgpiod opens.
 */
int fd_fill_standard(void)
{
	for (int standard = STDIN_FILENO; standard <= STDERR_FILENO; standard++) {
		int fd;

		if (fcntl(standard, F_GETFD) >= 0)
			continue;
		fd = open("/", O_PATH | O_CLOEXEC);
		if (fd < 0)
			return -errno;
		/* Another thread was quicker. */
		if (fd > STDERR_FILENO)
			close(fd);
	}
	return 0;
}

int fd_open(const char *path, int flags)
{
	int fd, ret = fd_fill_standard();

	if (ret)
		return ret;
	fd = open(path, flags | O_NOCTTY | O_CLOEXEC, 0666);
	return fd < 0 ? -errno : fd;
}
