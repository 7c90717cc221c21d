// SPDX-License-Identifier: GPL-2.0-only
/* The driver core, power management, the log and fault injection. */
#include <errno.h>
#include <fcntl.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/klog.h>
#include <unistd.h>

#include "board.h"

#define SYSLOG_ACTION_CLEAR	5
#define FAILSLAB		"/sys/kernel/debug/failslab/"

bool board_is(const char *kernel)
{
	return !strcmp(getenv("KERNEL") ?: "", kernel);
}

int board_rounds(void)
{
	int rounds = (int)strtol(getenv("ROUNDS") ?: "", NULL, 10);

	if (rounds > 0)
		return rounds;
	return board_is("6.12") ? 100 : 10;
}

int board_bind(const char *bus, const char *driver, const char *device)
{
	return board_write(device, "/sys/bus/%s/drivers/%s/bind", bus, driver);
}

int board_unbind(const char *bus, const char *device)
{
	return board_write(device, "/sys/bus/%s/devices/%s/driver/unbind", bus, device);
}

int board_unpark(const char *device, const char *driver)
{
	if (!board_exists("/sys/bus/platform/drivers/%s", driver) &&
	    board_sh("modprobe %s", driver))
		return -ENOENT;
	return board_write(driver, "/sys/bus/platform/devices/%s/driver_override", device) ?:
	       board_bind("platform", driver, device);
}

int board_park(const char *device)
{
	return board_write("\n", "/sys/bus/platform/devices/%s/driver_override", device) ?:
	       board_unbind("platform", device);
}

int board_suspend(void)
{
	return board_write("devices", "/sys/power/pm_test") ?:
	       board_write("freeze", "/sys/power/state");
}

void board_log_mark(void)
{
	/* This moves the point that SEEK_DATA goes to. The console has it all. */
	klogctl(SYSLOG_ACTION_CLEAR, NULL, 0);
}

int board_log_count(const char *text)
{
	int fd = open("/dev/kmsg", O_RDONLY | O_NONBLOCK | O_CLOEXEC);
	char record[8192];
	int count = 0;

	if (fd < 0 || lseek(fd, 0, SEEK_DATA) < 0)
		abort();
	for (;;) {
		ssize_t size = read(fd, record, sizeof(record) - 1);

		if (size < 0 && errno == EPIPE)
			continue;
		if (size <= 0)
			break;
		record[size] = '\0';
		/* Further lines are the record's metadata. */
		record[strcspn(record, "\n")] = '\0';
		count += !!strstr(record, text);
	}
	close(fd);
	return count;
}

int board_fail_near(const char *module)
{
	unsigned long text = strtoul(board_read("/sys/module/%s/sections/.text", module), NULL, 0);
	unsigned long size = board_read_long("/sys/module/%s/coresize", module);
	char start[24], end[24];

	if (!text)
		return -ENOENT;

	snprintf(start, sizeof(start), "%#lx", text);
	snprintf(end, sizeof(end), "%#lx", text + size);
	return board_write(start, FAILSLAB "require-start") ?:
	       board_write(end, FAILSLAB "require-end") ?:
	       board_write("7", FAILSLAB "stacktrace-depth") ?:
	       board_write("0", FAILSLAB "verbose") ?: board_write("N", FAILSLAB "ignore-gfp-wait");
}

int board_write_failing(unsigned int nth, bool *injected, const char *value, const char *path)
{
	int control = open("/proc/thread-self/fail-nth", O_RDWR | O_CLOEXEC);
	int fd = open(path, O_WRONLY | O_CLOEXEC);
	char number[16] = "";
	int ret;

	if (control < 0 || fd < 0) {
		fprintf(stderr, "# cannot open fail-nth or %s\n", path);
		abort();
	}

	if (write(control, number, snprintf(number, sizeof(number), "%u", nth)) < 0)
		abort();
	ret = write(fd, value, strlen(value)) < 0 ? -errno : 0;
	if (pread(control, number, sizeof(number), 0) < 1 || write(control, "0", 1) < 0)
		abort();

	*injected = number[0] == '0';
	close(control);
	close(fd);
	return ret;
}
