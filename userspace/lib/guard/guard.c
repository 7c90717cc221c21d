// SPDX-License-Identifier: LGPL-2.1-or-later
/* /dev/screen-guardN, and the three kinds of fallback in the form that it takes. */
#include <errno.h>
#include <fcntl.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/ioctl.h>
#include <unistd.h>

#include <hmi/device.h>
#include <hmi/guard.h>
#include <hmi/image.h>
#include <linux/hmi/guard.h>

#include "../lcd/canvas.h"
#include "../oled/oled-private.h"
#include "sysfs.h"

struct hmi_guard {
	int fd;
	struct hmi_device *device;
	struct hmi_guard_info info;
	unsigned int timeout_ms;
	unsigned int buzzer_ms;
	enum hmi_lcd_rom rom;
};

const char *hmi_guard_state_name(enum hmi_guard_state state)
{
	static const char *const names[] = {
		[HMI_GUARD_IDLE] = "idle",
		[HMI_GUARD_HELD] = "held",
		[HMI_GUARD_EXPIRED] = "expired",
		[HMI_GUARD_ABANDONED] = "abandoned",
	};

	return (size_t)state < sizeof(names) / sizeof(*names) ? names[state] : NULL;
}

int hmi_guard_get_state(const struct hmi_device *device)
{
	const char *node = hmi_device_get_node(device, HMI_NODE_GUARD);
	char attr[64], word[16];
	int ret;

	if (!node)
		return -EOPNOTSUPP;

	snprintf(attr, sizeof(attr), "screen-guard/%s/state", sysfs_basename(node));
	ret = hmi_device_read_attr(device, attr, word, sizeof(word));
	if (ret < 0)
		return ret == -ENOENT ? -ENODEV : ret;

	for (int state = 0; hmi_guard_state_name(state); state++)
		if (!strcmp(word, hmi_guard_state_name(state)))
			return state;
	return -EPROTO;
}

int hmi_guard_open(const struct hmi_device *device, struct hmi_guard **guard)
{
	struct hmi_guard *opened = calloc(1, sizeof(*opened));
	int ret;

	if (!opened)
		return -ENOMEM;

	opened->rom = HMI_LCD_ROM_A00;
	opened->fd = hmi_device_open_node(device, HMI_NODE_GUARD, O_WRONLY);
	if (opened->fd < 0)
		ret = opened->fd;
	else if (ioctl(opened->fd, HMI_GUARD_GET_INFO, &opened->info))
		ret = -errno;
	else
		ret = hmi_device_copy(device, &opened->device);

	if (ret)
		hmi_guard_close(opened);
	else
		*guard = opened;
	return ret;
}

void hmi_guard_close(struct hmi_guard *guard)
{
	if (!guard)
		return;
	if (guard->fd >= 0)
		close(guard->fd);
	hmi_device_free(guard->device);
	free(guard);
}

int hmi_guard_get_fd(const struct hmi_guard *guard)
{
	return guard->fd;
}

int hmi_guard_set_timeout(struct hmi_guard *guard, unsigned int ms)
{
	if (ms && (ms < HMI_GUARD_TIMEOUT_MIN_MS || ms > HMI_GUARD_TIMEOUT_MAX_MS))
		return -ERANGE;
	guard->timeout_ms = ms;
	return 0;
}

int hmi_guard_set_buzzer(struct hmi_guard *guard, unsigned int ms)
{
	if (ms > HMI_GUARD_BUZZER_MAX_MS)
		return -ERANGE;
	if (ms && !(guard->info.flags & HMI_GUARD_INFO_BUZZER))
		return -EOPNOTSUPP;
	guard->buzzer_ms = ms;
	return 0;
}

int hmi_guard_set_rom(struct hmi_guard *guard, enum hmi_lcd_rom rom)
{
	if (rom != HMI_LCD_ROM_A00 && rom != HMI_LCD_ROM_ASCII)
		return -EINVAL;
	guard->rom = rom;
	return 0;
}

static int take(struct hmi_guard *guard, const void *fallback, size_t size)
{
	struct hmi_guard_take request = {
		.data = (uintptr_t)fallback,
		.size = size,
		.type = guard->info.type,
		.timeout_ms = guard->timeout_ms,
		.buzzer_ms = guard->buzzer_ms,
	};

	return ioctl(guard->fd, HMI_GUARD_TAKE, &request) ? -errno : 0;
}

int hmi_guard_take_page(struct hmi_guard *guard, const char *page)
{
	struct hmi_oled *oled;
	uint32_t number;
	int ret;

	ret = hmi_oled_open(guard->device, &oled);
	if (ret)
		return ret;
	ret = oled_find_page(oled, page, strlen(page));
	hmi_oled_close(oled);
	if (ret < 0)
		return ret;

	number = ret;
	return take(guard, &number, sizeof(number));
}

int hmi_guard_take_text(struct hmi_guard *guard, const char *text)
{
	struct lcd_canvas canvas = { .rom = guard->rom };
	unsigned int columns, rows;
	struct hmi_lcd *lcd;
	int ret, flags;

	ret = hmi_lcd_open(guard->device, &lcd);
	if (ret)
		return ret;
	ret = hmi_lcd_get_size(lcd, &columns, &rows);
	hmi_lcd_close(lcd);
	if (ret)
		return ret;

	/* The fallback has eight glyphs of its own, so the canvas starts without any. */
	canvas.screen.columns = columns;
	canvas.screen.rows = rows;
	flags = lcd_canvas_show(&canvas, text);
	if (flags < 0)
		return flags;
	return take(guard, canvas.bytes, canvas.size) ?: flags;
}

int hmi_guard_get_picture_size(const struct hmi_guard *guard, unsigned int *width,
			       unsigned int *height)
{
	*width = guard->info.width;
	*height = guard->info.height;
	return guard->info.type == HMI_GUARD_TYPE_PICTURE ? 0 : -EOPNOTSUPP;
}

int hmi_guard_take_picture(struct hmi_guard *guard, const struct hmi_image *picture)
{
	unsigned int width, height;
	struct hmi_image *fitted;
	uint16_t *pixels;
	size_t size;
	int ret;

	ret = hmi_guard_get_picture_size(guard, &width, &height);
	if (ret)
		return ret;
	ret = hmi_image_fit(picture, width, height, HMI_FIT_CONTAIN, &fitted);
	if (ret)
		return ret;

	size = sizeof(*pixels) * width * height;
	pixels = malloc(size);
	if (pixels)
		hmi_image_to_rgb565(fitted, pixels);
	hmi_image_free(fitted);

	ret = pixels ? take(guard, pixels, size) : -ENOMEM;
	free(pixels);
	return ret;
}

int hmi_guard_check_in(struct hmi_guard *guard)
{
	return write(guard->fd, "\n", 1) < 0 ? -errno : 0;
}

int hmi_guard_release(struct hmi_guard *guard)
{
	return ioctl(guard->fd, HMI_GUARD_RELEASE) ? -errno : 0;
}
