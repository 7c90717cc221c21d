// SPDX-License-Identifier: LGPL-2.1-or-later
/* The display as a whole: opening, pages, clock, buzzer and waiting. */
#include <fcntl.h>
#include <stdio.h>
#include <stdlib.h>
#include <strings.h>
#include <sys/ioctl.h>
#include <time.h>
#include <unistd.h>

#include <hmi/device.h>

#include "oled-private.h"
#include "sysfs.h"

static int write_address(const char *attr, const char *interface, unsigned int node_id)
{
	char address[64];
	int ret;

	if (strpbrk(interface, " \t\n") ||
	    snprintf(address, sizeof(address), "%s %u", interface, node_id) >= (int)sizeof(address))
		return -EINVAL;

	ret = sysfs_write("/sys/bus/platform/drivers/winstar-can", attr, address);
	return ret == -ENOENT && access("/sys/module/winstar_can", F_OK) ? -ENODEV : ret;
}

int hmi_oled_bind(const char *interface, unsigned int node_id)
{
	return write_address("new_device", interface, node_id);
}

int hmi_oled_unbind(const char *interface, unsigned int node_id)
{
	return write_address("delete_device", interface, node_id);
}

int hmi_oled_open(const struct hmi_device *device, struct hmi_oled **oled)
{
	int fd;

	if (hmi_device_get_kind(device) != HMI_KIND_OLED)
		return -EOPNOTSUPP;
	fd = hmi_device_open_node(device, HMI_NODE_CONTROL, O_RDWR | O_NONBLOCK);
	if (fd < 0)
		return fd;

	*oled = calloc(1, sizeof(**oled));
	if (!*oled) {
		close(fd);
		return -ENOMEM;
	}
	(*oled)->fd = fd;
	return 0;
}

void hmi_oled_close(struct hmi_oled *oled)
{
	if (oled)
		close(oled->fd);
	free(oled);
}

int oled_ioctl(struct hmi_oled *oled, unsigned long request, void *arg)
{
	return ioctl(oled->fd, request, arg) < 0 ? -errno : 0;
}

int oled_read_page(struct hmi_oled *oled, unsigned int number, struct hmi_oled_page *page)
{
	struct hmi_oled_pages pages = { .pages = (uintptr_t)page, .count = 1, .page = number };

	memset(page->name, 0, sizeof(page->name));
	return oled_ioctl(oled, HMI_OLED_GET_PAGE, &pages);
}

int oled_find_page(struct hmi_oled *oled, const char *text, size_t len)
{
	char name[HMI_OLED_NAME_SIZE] = "";
	struct hmi_oled_page page;
	int number;

	if (!len || len >= sizeof(name))
		return -ENOENT;
	memcpy(name, text, len);

	number = oled_number_from_word(name);
	if (number >= 0)
		return number < HMI_OLED_PAGES ? number : -ENOENT;

	for (number = 0; number < HMI_OLED_PAGES; number++) {
		int ret = oled_read_page(oled, number, &page);

		if (ret && ret != -ENOENT)
			return ret;
		if (!ret && !strcasecmp(page.name, name))
			return number;
	}
	return -ENOENT;
}

static int apply(struct hmi_oled *oled, unsigned long request, unsigned int page,
		 unsigned int value)
{
	struct hmi_oled_setting setting = { .value = value, .page = page };

	return oled_ioctl(oled, request, &setting);
}

int hmi_oled_show_page(struct hmi_oled *oled, const char *page)
{
	int number = oled_find_page(oled, page, strlen(page));

	return number < 0 ? number : apply(oled, HMI_OLED_SHOW_PAGE, 0, number);
}

int hmi_oled_get_page(struct hmi_oled *oled)
{
	struct hmi_oled_status status = { };

	return oled_ioctl(oled, HMI_OLED_GET_STATUS, &status) ?: status.page;
}

int hmi_oled_set_background(struct hmi_oled *oled, const char *page, unsigned int background)
{
	int number = page ? oled_find_page(oled, page, strlen(page)) : HMI_OLED_SHOWN;

	return number < 0 ? number : apply(oled, HMI_OLED_SET_BACKGROUND, number, background);
}

int hmi_oled_set_running(struct hmi_oled *oled, int running)
{
	return apply(oled, HMI_OLED_SET_MODE, 0,
		     running ? HMI_OLED_MODE_RUN : HMI_OLED_MODE_CONFIGURE);
}

int hmi_oled_listen(struct hmi_oled *oled, int on)
{
	if (!on)
		oled->has_sequence = false;
	return apply(oled, HMI_OLED_LISTEN, 0, !!on);
}

int hmi_oled_get_fd(const struct hmi_oled *oled)
{
	return oled->fd;
}

int hmi_oled_set_clock(struct hmi_oled *oled, int64_t unix_time)
{
	struct hmi_oled_clock clock = { };
	time_t seconds = unix_time;
	struct tm local;

	tzset();
	if (seconds != unix_time || !localtime_r(&seconds, &local))
		return -ERANGE;
	clock.seconds = unix_time + local.tm_gmtoff;
	return oled_ioctl(oled, HMI_OLED_SET_CLOCK, &clock);
}

int hmi_oled_beep(struct hmi_oled *oled, unsigned int cycles, unsigned int high, unsigned int low)
{
	struct hmi_oled_beep beep = { .cycles = cycles, .high = high, .low = low };

	if (!cycles || !high || (cycles | high | low) > UINT8_MAX)
		return -ERANGE;
	return oled_ioctl(oled, HMI_OLED_BEEP, &beep);
}

static int wait_for_display(struct hmi_oled *oled, unsigned int flags, unsigned int timeout_ms)
{
	struct hmi_oled_sync sync = { .flags = flags, .timeout_ms = timeout_ms };
	int ret = oled_ioctl(oled, HMI_OLED_SYNC, &sync);

	oled->abort_code = sync.abort_code;
	oled->abort_index = sync.index;
	oled->abort_sub = sync.sub;
	return ret;
}

int hmi_oled_sync(struct hmi_oled *oled, unsigned int timeout_ms)
{
	return wait_for_display(oled, 0, timeout_ms);
}

int hmi_oled_fetch(struct hmi_oled *oled, unsigned int timeout_ms)
{
	return wait_for_display(oled, HMI_OLED_SYNC_READ, timeout_ms);
}

int hmi_oled_redraw(struct hmi_oled *oled, unsigned int timeout_ms)
{
	return wait_for_display(oled, HMI_OLED_SYNC_REDRAW, timeout_ms);
}
