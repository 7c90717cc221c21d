// SPDX-License-Identifier: GPL-2.0-only
#include <linux/gpio.h>
#include <stdio.h>
#include <string.h>
#include <sys/ioctl.h>
#include <sys/syscall.h>

#include <hmi.h>

#include "lcd.h"

static int open_namesake(const char *sysfs_path, int flags)
{
	char path[64];

	if (!*sysfs_path)
		return -1;
	snprintf(path, sizeof(path), "/dev%s", strrchr(sysfs_path, '/'));
	return open(path, flags | O_CLOEXEC, 0);
}

static bool is_online(int bus)
{
	return board_exists(LCD_DRIVER "/%d-1:1.0/online", bus) &&
	       board_read_long(LCD_DRIVER "/%d-1:1.0/online", bus) == 1;
}

int lcd_open(int bus)
{
	if (!WAIT_FOR(is_online(bus), 30000))
		return -1;
	return open_namesake(board_find(LCD_DRIVER "/%d-1:1.0/misc/lcd*", bus), O_RDWR);
}

struct hmi_guard *lcd_open_guard(void)
{
	struct hmi_guard *guard = NULL;
	struct hmi_device *device;

	if (hmi_device_find(HMI_KIND_LCD, NULL, &device))
		return NULL;
	hmi_guard_open(device, &guard);
	hmi_device_free(device);
	return guard;
}

int lcd_write(int fd, const void *bytes, size_t size)
{
	return write(fd, bytes, size) != (ssize_t)size || fsync(fd) ? -errno : 0;
}

int lcd_put(int fd, const char *text)
{
	return lcd_write(fd, text, strlen(text));
}

int lcd_open_fresh(void)
{
	int fd;

	if (sim("lcd", "heal") || sim("lcd", "plug") || sim("lcd", "glass 16x2") ||
	    sim("lcd", "temperature 23.5"))
		return -1;

	fd = lcd_open(1);
	if (fd < 0 || board_write("0", LCD_SYSFS "/refresh_ms") ||
	    board_write("0", LCD_SENSOR_INTERVAL) ||
	    board_write("16x2", LCD_SYSFS "/geometry") || lcd_put(fd, L "D" L "c" L "b" L "+") ||
	    close(lcd_request_line(0, -1)) || close(lcd_request_line(1, -1)))
		return -1;

	/* The first request after a restart brings others with it, which would catch the faults. */
	if (lcd_read_error(LCD_TEMPERATURE) || sim("lcd", "tolerate off") ||
	    sim("lcd", "packets") || sim("lcd", "pins"))
		return -1;

	board_log_mark();
	return fd;
}

const char *lcd_glass_of(const char *model)
{
	static char glass[512];
	size_t length = snprintf(glass, sizeof(glass), "%s", sim_text(model, "text"));

	while (length && glass[length - 1] == '\n')
		glass[--length] = '\0';
	for (char *end = glass; (end = strchr(end, '\n'));)
		*end = '|';
	return glass;
}

const char *lcd_glass(void)
{
	return lcd_glass_of("lcd");
}

long lcd_get(const char *name)
{
	return sim_long("lcd", "get %s", name);
}

int lcd_read_error(const char *pattern)
{
	int fd = open(board_find("%s", pattern), O_RDONLY | O_CLOEXEC), error;
	char byte;

	if (fd < 0)
		return errno;
	error = read(fd, &byte, 1) < 0 ? errno : 0;
	close(fd);
	return error;
}

int lcd_replug(void)
{
	if (sim("lcd", "unplug") || !WAIT_FOR(!board_exists("/sys/bus/usb/devices/1-1"), 10000) ||
	    sim("lcd", "plug"))
		return -1;
	return lcd_open(1);
}

int lcd_request_line(int line, int level)
{
	struct gpio_v2_line_request request = {
		.offsets = { line },
		.num_lines = 1,
		.config = {
			.flags = level < 0 ? GPIO_V2_LINE_FLAG_INPUT : GPIO_V2_LINE_FLAG_OUTPUT,
			.num_attrs = 1,
			.attrs[0].attr.id = GPIO_V2_LINE_ATTR_ID_OUTPUT_VALUES,
			.attrs[0].attr.values = level > 0,
			.attrs[0].mask = 1,
		},
	};
	int chip = open_namesake(board_find(LCD_SYSFS "/gpiochip*"), O_RDWR), ret;

	if (chip < 0)
		return -errno;
	ret = ioctl(chip, GPIO_V2_GET_LINE_IOCTL, &request) ? -errno : request.fd;
	close(chip);
	return ret;
}

int lcd_line_level(int request)
{
	struct gpio_v2_line_values values = { .mask = 1 };

	return ioctl(request, GPIO_V2_LINE_GET_VALUES_IOCTL, &values) ? -errno : (int)values.bits;
}

/* dummy_hcd cuts the connection in suspend, and not every kernel lets a device outlast that. */
int lcd_suspend(void)
{
	return board_write("1", LCD_SYSFS "/../power/persist") ?: board_suspend();
}

int lcd_load(const char *pattern)
{
	int fd = open(board_find("%s", pattern), O_RDONLY | O_CLOEXEC);
	int ret = syscall(SYS_finit_module, fd, "", 0) ? -errno : 0;

	close(fd);
	return ret;
}

int lcd_unload(const char *module)
{
	return syscall(SYS_delete_module, module, O_NONBLOCK) && errno != ENOENT ? -errno : 0;
}

int lcd_pause_udev(void)
{
	return board_sh("udevadm settle && udevadm control --exit");
}

int lcd_resume_udev(void)
{
	return board_sh("/usr/lib/systemd/systemd-udevd --daemon --children-max=2 2>/dev/null");
}
