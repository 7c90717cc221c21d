// SPDX-License-Identifier: LGPL-2.1-or-later
#include <fcntl.h>
#include <stdlib.h>
#include <sys/epoll.h>
#include <unistd.h>

#include "../core/fd.h"
#include "../core/sysfs.h"
#include "activity.h"
#include "knob-internal.h"

/* The mode, the two choices and the two jobs */
#define FILES	(KNOB_EXIT + 1)

struct knob_activity {
	int epoll;
	int files[FILES];
};

/* A sysfs file polls as changed until it is read. */
static int rearm(int fd)
{
	char text[16];

	return pread(fd, text, sizeof(text), 0) < 0 ? -ENODEV : 0;
}

static int watch_file(struct knob_activity *activity, const char *syspath, enum knob_field field)
{
	struct epoll_event changed = { .events = EPOLLPRI };
	char path[PATH_MAX];
	int fd, ret;

	ret = sysfs_join(path, syspath, knob_field_file(field));
	if (ret)
		return ret;
	fd = fd_open(path, O_RDONLY);
	if (fd < 0)
		return fd;

	activity->files[field] = fd;
	changed.data.fd = fd;
	return epoll_ctl(activity->epoll, EPOLL_CTL_ADD, fd, &changed) ? -errno : rearm(fd);
}

int knob_activity_open(const struct hmi_device *device, struct knob_activity **result)
{
	struct knob_activity *activity = malloc(sizeof(*activity));
	int ret;

	if (!activity)
		return -ENOMEM;
	for (int i = 0; i < FILES; i++)
		activity->files[i] = -1;

	/* The monitor that calls this has seen to descriptors 0 to 2. */
	activity->epoll = epoll_create1(EPOLL_CLOEXEC);
	ret = activity->epoll < 0 ? -errno : 0;
	for (int i = 0; i < FILES && !ret; i++)
		ret = watch_file(activity, hmi_device_get_syspath(device), i);
	if (ret) {
		knob_activity_close(activity);
		return ret;
	}

	*result = activity;
	return 0;
}

void knob_activity_close(struct knob_activity *activity)
{
	if (!activity)
		return;
	for (int i = 0; i < FILES; i++)
		if (activity->files[i] >= 0)
			close(activity->files[i]);
	if (activity->epoll >= 0)
		close(activity->epoll);
	free(activity);
}

int knob_activity_get_fd(const struct knob_activity *activity)
{
	return activity->epoll;
}

int knob_activity_read(struct knob_activity *activity)
{
	struct epoll_event changed[FILES];
	int count = epoll_wait(activity->epoll, changed, FILES, 0);

	for (int i = 0; i < count; i++)
		if (rearm(changed[i].data.fd))
			return -ENODEV;
	return count > 0;
}
