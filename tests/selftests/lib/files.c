// SPDX-License-Identifier: GPL-2.0-only
/* Finding, reading and writing sysfs files. */
#include <errno.h>
#include <fcntl.h>
#include <glob.h>
#include <stdio.h>
#include <string.h>
#include <unistd.h>

#include "board.h"
#include "format.h"

/* Replaces the pattern in @path with its first match. */
static bool resolve(char path[PATH_MAX])
{
	glob_t matches;

	if (glob(path, 0, NULL, &matches))
		return false;
	snprintf(path, PATH_MAX, "%s", matches.gl_pathv[0]);
	globfree(&matches);
	return true;
}

const char *board_find(const char *pattern, ...)
{
	char path[PATH_MAX];

	FORMAT(path, pattern);
	return resolve(path) ? board_keep(strdup(path)) : "";
}

bool board_exists(const char *pattern, ...)
{
	char path[PATH_MAX];

	FORMAT(path, pattern);
	return resolve(path);
}

static const char *read_file(char path[PATH_MAX])
{
	int fd = resolve(path) ? open(path, O_RDONLY | O_CLOEXEC) : -1;

	return fd < 0 ? "" : board_slurp(fd);
}

const char *board_read(const char *format, ...)
{
	char path[PATH_MAX];

	FORMAT(path, format);
	return read_file(path);
}

long board_read_long(const char *format, ...)
{
	char path[PATH_MAX];

	FORMAT(path, format);
	return board_parse_long(read_file(path));
}

int board_write(const char *value, const char *format, ...)
{
	char path[PATH_MAX];
	int fd, ret;

	FORMAT(path, format);
	resolve(path);
	fd = open(path, O_WRONLY | O_CREAT | O_TRUNC | O_CLOEXEC, 0644);
	if (fd < 0)
		return access(path, F_OK) ? -ENOENT : -errno;
	ret = write(fd, value, strlen(value)) < 0 ? -errno : 0;
	close(fd);
	return ret;
}
