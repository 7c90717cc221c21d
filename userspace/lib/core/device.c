// SPDX-License-Identifier: LGPL-2.1-or-later
#include <errno.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "device-private.h"
#include "sysfs.h"

static const struct {
	const char *name, *driver;
} kinds[] = {
	[HMI_KIND_ET] = { "et", "et-hmi" },
	[HMI_KIND_KNOB] = { "knob", "de-cb480" },
	[HMI_KIND_LCD] = { "lcd", "mccmdb" },
	[HMI_KIND_OLED] = { "oled", "winstar-can" },
	[HMI_KIND_PANEL] = { "panel", "panel-dmh167" },
};

const char *hmi_kind_name(enum hmi_kind kind)
{
	return (size_t)kind < sizeof(kinds) / sizeof(*kinds) ? kinds[kind].name : NULL;
}

const char *hmi_kind_driver(enum hmi_kind kind)
{
	return hmi_kind_name(kind) ? kinds[kind].driver : NULL;
}

const char *hmi_node_name(enum hmi_node node)
{
	static const char *const names[] = {
		[HMI_NODE_CONTROL] = "control",
		[HMI_NODE_INPUT] = "input",
		[HMI_NODE_DRM] = "drm",
		[HMI_NODE_FB] = "fb",
		[HMI_NODE_GPIO] = "gpio",
		[HMI_NODE_RTC] = "rtc",
		[HMI_NODE_BACKLIGHT] = "backlight",
		[HMI_NODE_HWMON] = "hwmon",
		[HMI_NODE_NVMEM] = "nvmem",
		[HMI_NODE_GUARD] = "guard",
		[HMI_NODE_SCREEN] = "screen",
	};

	return (size_t)node < sizeof(names) / sizeof(*names) ? names[node] : NULL;
}

static void device_destroy(struct hmi_device *device)
{
	for (size_t i = 0; i < device->n_nodes; i++)
		free(device->nodes[i].path);
	free(device->nodes);
	free(device->syspath);
	free(device->label);
	free(device->name);
	free(device);
}

int device_new(enum hmi_kind kind, const char *syspath, struct hmi_device **result)
{
	struct hmi_device *device = calloc(1, sizeof(*device));
	int ret;

	if (!device)
		return -ENOMEM;
	device->refs = 1;
	device->kind = kind;
	device->syspath = strdup(syspath);
	ret = device->syspath ? device_describe(device) : -ENOMEM;
	if (ret)
		device_destroy(device);
	else
		*result = device;
	return ret;
}

int hmi_device_copy(const struct hmi_device *device, struct hmi_device **copy)
{
	*copy = (struct hmi_device *)device;
	(*copy)->refs++;
	return 0;
}

void hmi_device_free(struct hmi_device *device)
{
	if (device && !--device->refs)
		device_destroy(device);
}

enum hmi_kind hmi_device_get_kind(const struct hmi_device *device)
{
	return device->kind;
}

const char *hmi_device_get_name(const struct hmi_device *device)
{
	return device->name;
}

const char *hmi_device_get_label(const struct hmi_device *device)
{
	return device->label;
}

const char *hmi_device_get_syspath(const struct hmi_device *device)
{
	return device->syspath;
}

const char *hmi_device_get_node_at(const struct hmi_device *device, enum hmi_node node,
				   size_t index)
{
	for (size_t i = 0; i < device->n_nodes; i++)
		if (device->nodes[i].type == node && !index--)
			return device->nodes[i].path;
	return NULL;
}

const char *hmi_device_get_node(const struct hmi_device *device, enum hmi_node node)
{
	return hmi_device_get_node_at(device, node, 0);
}

bool device_is_present(const struct hmi_device *device)
{
	char path[PATH_MAX], driver[PATH_MAX];
	ssize_t len;

	if (sysfs_join(path, device->syspath, "driver"))
		return false;
	len = readlink(path, driver, sizeof(driver) - 1);
	if (len < 0)
		return false;
	driver[len] = '\0';
	return !strcmp(sysfs_basename(driver), hmi_kind_driver(device->kind));
}

static int gone_or(const struct hmi_device *device, int ret)
{
	return ret == -ENOENT && !device_is_present(device) ? -ENODEV : ret;
}

int hmi_device_is_online(const struct hmi_device *device)
{
	int ret = gone_or(device, sysfs_read_int(device->syspath, "online"));

	/* A device that cannot lose contact has no such attribute. */
	return ret == -ENOENT ? 1 : ret;
}

int hmi_device_read_attr(const struct hmi_device *device, const char *attr, char *buf,
			 size_t size)
{
	return gone_or(device, sysfs_read(device->syspath, attr, buf, size));
}

int hmi_device_write_attr(const struct hmi_device *device, const char *attr, const char *value)
{
	return gone_or(device, sysfs_write(device->syspath, attr, value));
}
