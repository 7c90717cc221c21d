// SPDX-License-Identifier: LGPL-2.1-or-later
/* Writing a file so that it is either whole or untouched */
#include <errno.h>
#include <fcntl.h>
#include <limits.h>
#include <stdbool.h>
#include <stdio.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

#include "fd.h"
#include "replace.h"

#define MAX_LINKS	40

static int write_all(int fd, const char *data, size_t size)
{
	while (size) {
		ssize_t written = write(fd, data, size);

		if (written < 0)
			return -errno;
		data += written;
		size -= written;
	}
	return 0;
}

/* Some file systems report a lack of room only when a file is synced or closed. */
static int finish(int fd, int ret)
{
	if (!ret && fsync(fd) && errno != EINVAL)
		ret = -errno;
	if (close(fd) && !ret)
		ret = -errno;
	return ret;
}

/* The length of the folder part of @path, with its last slash */
static int folder_length(const char *path)
{
	const char *slash = strrchr(path, '/');

	return slash ? (int)(slash - path + 1) : 0;
}

/* Unlike realpath(), this also follows a link to a file that does not exist yet. */
static int follow_links(const char *path, char target[PATH_MAX])
{
	char link[PATH_MAX];

	if (snprintf(target, PATH_MAX, "%s", path) >= PATH_MAX)
		return -ENAMETOOLONG;

	for (int i = 0; i < MAX_LINKS; i++) {
		ssize_t len = readlink(target, link, sizeof(link));
		int keep;

		if (len <= 0)
			return 0;
		keep = link[0] == '/' ? 0 : folder_length(target);
		if (keep + len >= PATH_MAX)
			return -ENAMETOOLONG;
		memcpy(target + keep, link, len);
		target[keep + len] = '\0';
	}
	return -ELOOP;
}

static int open_beside(const char *target, char temporary[PATH_MAX])
{
	int fd = -EEXIST;

	for (unsigned int i = 0; fd == -EEXIST; i++) {
		if (snprintf(temporary, PATH_MAX, "%.*s.hmi-%d-%u", folder_length(target), target,
			     getpid(), i) >= PATH_MAX)
			return -ENAMETOOLONG;
		fd = fd_open(temporary, O_WRONLY | O_CREAT | O_EXCL);
	}
	return fd;
}

/* File systems without owners, such as FAT, refuse even a change that changes nothing. */
static int copy_owner(int fd, const struct stat *old)
{
	struct stat new;

	if (fstat(fd, &new))
		return -errno;
	if ((new.st_uid != old->st_uid || new.st_gid != old->st_gid) &&
	    fchown(fd, old->st_uid, old->st_gid))
		return -EPERM;
	if (new.st_mode != old->st_mode && fchmod(fd, old->st_mode & 0777))
		return -EPERM;
	return 0;
}

/* @old describes the file that is replaced, if there is one. */
static int write_and_rename(const char *path, const struct stat *old, const void *data, size_t size)
{
	char target[PATH_MAX], temporary[PATH_MAX];
	int fd, ret = follow_links(path, target);

	if (ret)
		return ret;
	fd = open_beside(target, temporary);
	if (fd < 0)
		return fd;

	if (old)
		ret = copy_owner(fd, old);
	ret = finish(fd, ret ?: write_all(fd, data, size));
	if (!ret && rename(temporary, target))
		ret = -errno;
	if (ret)
		unlink(temporary);
	return ret;
}

/* For a file that cannot be swapped for another: take the room first, and write then. */
static int write_in_place(int fd, const struct stat *old, const void *data, size_t size)
{
	int ret = size ? -posix_fallocate(fd, 0, (off_t)size) : 0;

	if (ret && ret != -EOPNOTSUPP)
		return ftruncate(fd, old->st_size) ? -errno : ret;

	ret = write_all(fd, data, size);
	if (!ret && ftruncate(fd, (off_t)size))
		ret = -errno;
	return ret;
}

/* A name such as /dev/stdout means the open file, even if that is one on a disk. */
static bool is_standard_output(const struct stat *file)
{
	struct stat output;

	return !fstat(STDOUT_FILENO, &output) && output.st_dev == file->st_dev &&
	       output.st_ino == file->st_ino;
}

int replace_file(const char *path, const void *data, size_t size)
{
	int ret, fd = fd_open(path, O_WRONLY);
	struct stat old;

	if (fd == -ENOENT)
		return write_and_rename(path, NULL, data, size);
	if (fd < 0)
		return fd;
	if (fstat(fd, &old))
		return finish(fd, -errno);
	if (!S_ISREG(old.st_mode))
		return finish(fd, write_all(fd, data, size));

	if (old.st_nlink == 1 && !is_standard_output(&old)) {
		ret = write_and_rename(path, &old, data, size);
		/* The folder is read-only, the file is another user's, or it is a mount point. */
		if (ret != -EACCES && ret != -EROFS && ret != -EPERM && ret != -EBUSY) {
			close(fd);
			return ret;
		}
	}
	return finish(fd, write_in_place(fd, &old, data, size));
}
