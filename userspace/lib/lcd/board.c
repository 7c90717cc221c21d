// SPDX-License-Identifier: LGPL-2.1-or-later
/* The Midas board's sensor, IO lines and EEPROM, through their standard interfaces. */
#include <errno.h>
#include <fcntl.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include <hmi/lcd.h>

#include "device-private.h"
#include "line.h"
#include "sysfs.h"

static int find_node(const struct hmi_device *device, enum hmi_node node, char *path)
{
	return device->kind == HMI_KIND_LCD ? device_locate_node(device, node, path) : -EOPNOTSUPP;
}

int hmi_lcd_get_temperature(const struct hmi_device *device, int *millidegrees)
{
	char hwmon[PATH_MAX], text[16];
	int ret;

	ret = find_node(device, HMI_NODE_HWMON, hwmon) ?:
	      sysfs_read(hwmon, "temp1_input", text, sizeof(text));
	if (ret < 0)
		return ret;

	*millidegrees = (int)strtol(text, NULL, 10);
	return 0;
}

int hmi_lcd_read_input(const struct hmi_device *device, unsigned int line)
{
	struct line *input;
	char spec[PATH_MAX + 8];
	int ret;

	if (line != 1 && line != 2)
		return -ERANGE;
	ret = find_node(device, HMI_NODE_GPIO, spec);
	if (ret)
		return ret;

	sprintf(spec + strlen(spec), ":%u", line - 1);
	ret = line_open(spec, LINE_INPUT, &input);
	if (ret)
		return ret;
	ret = line_get(input);
	line_close(input);
	return ret;
}

static int open_eeprom(const struct hmi_device *device, size_t offset, size_t size, int flags)
{
	if (device->kind != HMI_KIND_LCD)
		return -EOPNOTSUPP;
	if (offset > HMI_LCD_EEPROM_SIZE || size > HMI_LCD_EEPROM_SIZE - offset)
		return -ERANGE;
	return hmi_device_open_node(device, HMI_NODE_NVMEM, flags);
}

static int close_eeprom(int fd, ssize_t done, size_t size)
{
	int ret = done < 0 ? -errno : (size_t)done == size ? 0 : -EIO;

	close(fd);
	return ret;
}

int hmi_lcd_eeprom_read(const struct hmi_device *device, size_t offset, void *data, size_t size)
{
	int fd = open_eeprom(device, offset, size, O_RDONLY);

	return fd < 0 ? fd : close_eeprom(fd, pread(fd, data, size, (off_t)offset), size);
}

int hmi_lcd_eeprom_write(const struct hmi_device *device, size_t offset, const void *data,
			 size_t size)
{
	int fd = open_eeprom(device, offset, size, O_WRONLY);

	return fd < 0 ? fd : close_eeprom(fd, pwrite(fd, data, size, (off_t)offset), size);
}
