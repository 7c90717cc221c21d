// SPDX-License-Identifier: LGPL-2.1-or-later
#include <errno.h>
#include <stdio.h>

#include "device-private.h"
#include "sysfs.h"

static int read_level(const struct hmi_device *device, const char *attr)
{
	char dir[PATH_MAX];
	int ret = device_locate_node(device, HMI_NODE_BACKLIGHT, dir) ?: sysfs_read_int(dir, attr);

	return ret == -ENOENT ? -ENODEV : ret;
}

int hmi_backlight_get(const struct hmi_device *device)
{
	return read_level(device, "brightness");
}

int hmi_backlight_get_max(const struct hmi_device *device)
{
	return read_level(device, "max_brightness");
}

int hmi_backlight_set(const struct hmi_device *device, unsigned int level)
{
	int max = hmi_backlight_get_max(device);
	char dir[PATH_MAX], text[16];
	int ret;

	if (max < 0)
		return max;
	if (level > (unsigned int)max)
		return -ERANGE;
	snprintf(text, sizeof(text), "%u", level);
	ret = device_locate_node(device, HMI_NODE_BACKLIGHT, dir) ?:
	      sysfs_write(dir, "brightness", text);
	if (ret != -EACCES)
		return ret;

	/* The distribution may have given that file to another group. */
	ret = sysfs_write(dir, "hmi_brightness", text);
	return ret == -ENOENT ? -EACCES : ret;
}

int hmi_backlight_set_percent(const struct hmi_device *device, unsigned int percent)
{
	int max = hmi_backlight_get_max(device);
	unsigned int level;

	if (max < 0)
		return max;
	if (percent > 100)
		return -ERANGE;
	level = ((unsigned long long)max * percent + 50) / 100;
	return hmi_backlight_set(device, percent && !level ? 1 : level);
}
