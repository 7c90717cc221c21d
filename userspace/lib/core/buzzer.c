// SPDX-License-Identifier: LGPL-2.1-or-later
#include <errno.h>
#include <fcntl.h>
#include <linux/input.h>
#include <time.h>
#include <unistd.h>

#include "device-private.h"

/* Opens the input node that has SND_BELL. */
static int open_bell(const struct hmi_device *device)
{
	const char *path;

	for (size_t i = 0; (path = hmi_device_get_node_at(device, HMI_NODE_INPUT, i)); i++) {
		int fd = device_open_path(device, path, O_WRONLY);
		unsigned long sounds = 0;

		if (fd < 0)
			return fd;
		if (ioctl(fd, EVIOCGBIT(EV_SND, sizeof(sounds)), &sounds) >= 0 &&
		    sounds & 1UL << SND_BELL)
			return fd;
		close(fd);
	}
	return -EOPNOTSUPP;
}

static int open_buzzer(const struct hmi_device *device)
{
	struct hmi_device *fresh;
	int ret = device_refresh(device, &fresh);

	if (ret)
		return ret;
	ret = open_bell(fresh);
	hmi_device_free(fresh);
	return ret;
}

static int ring(int fd, bool on)
{
	struct input_event event = { .type = EV_SND, .code = SND_BELL, .value = on };

	return write(fd, &event, sizeof(event)) < 0 ? -errno : 0;
}

int hmi_buzzer_set(const struct hmi_device *device, int on)
{
	int fd = open_buzzer(device);
	int ret;

	if (fd < 0)
		return fd;
	ret = ring(fd, on);
	close(fd);
	return ret;
}

int hmi_buzzer_beep(const struct hmi_device *device, unsigned int ms)
{
	struct timespec time = { .tv_sec = ms / 1000, .tv_nsec = ms % 1000 * 1000000L };
	int fd = open_buzzer(device);
	int ret;

	if (fd < 0)
		return fd;
	ret = ring(fd, true);
	if (!ret) {
		int slept = nanosleep(&time, NULL) ? -errno : 0;

		ret = ring(fd, false) ?: slept;
	}
	close(fd);
	return ret;
}
