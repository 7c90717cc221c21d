// SPDX-License-Identifier: GPL-2.0-only
/*
 * Is a kernel console on a device's UART? A UART that serves a serdev device
 * has no tty in sysfs, so the console's name must be traced back another way.
 */
#include <ctype.h>
#include <glob.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "doctor.h"

/* Most UART drivers take their line numbers from the aliases. */
static bool alias_matches(const char *uart, unsigned long line)
{
	char name[32], target[PATH_MAX];

	snprintf(name, sizeof(name), "aliases/serial%lu", line);
	return sysfs_read(DT_ROOT, name, target, sizeof(target)) > 0 &&
	       !strcmp(target, tree_path(uart));
}

/* The UART's device is named for its address, as in "3f201000.serial"; 0 if it is not. */
static unsigned long long address_of(const char *node)
{
	char device[PATH_MAX], path[PATH_MAX];

	if (!tree_device(node, "serial", device) || !realpath(device, path))
		return 0;
	while (sysfs_in_subsystem(path, "serial") || sysfs_in_subsystem(path, "serial-base"))
		*strrchr(path, '/') = '\0';
	return strtoull(sysfs_basename(path), NULL, 16);
}

/* Only root may read these lines: "1: uart:PL011 rev1 mmio:0x1000A000 irq:39 ...". */
static bool port_is_listed(unsigned long line, unsigned long long address)
{
	bool listed = false;
	char text[256];
	glob_t found;

	if (!address || glob("/proc/tty/driver/*", 0, NULL, &found))
		return false;
	for (size_t i = 0; i < found.gl_pathc; i++) {
		FILE *file = fopen(found.gl_pathv[i], "re");

		while (file && fgets(text, sizeof(text), file)) {
			const char *mmio = strstr(text, "mmio:");

			/* A port's registers may start a little into its node's range. */
			listed |= mmio && strtoul(text, NULL, 10) == line &&
				  strtoull(mmio + strlen("mmio:"), NULL, 16) - address < 0x100;
		}
		if (file)
			fclose(file);
	}
	globfree(&found);
	return listed;
}

static bool console_is_on(const char *console, const char *node, const char *uart)
{
	const char *digits = console + strlen(console);
	char tty[PATH_MAX];
	unsigned long line;

	/* With a tty of its own, it is a virtual terminal or some other UART. */
	if (strncmp(console, "tty", 3) || sysfs_join(tty, "/sys/class/tty", console) ||
	    !access(tty, F_OK))
		return false;
	while (isdigit((unsigned char)digits[-1]))
		digits--;
	line = strtoul(digits, NULL, 10);
	return alias_matches(uart, line) || port_is_listed(line, address_of(node));
}

void check_console(struct doctor *doctor, const char *node)
{
	FILE *consoles = fopen("/proc/consoles", "re");
	char uart[PATH_MAX], name[256];

	if (!consoles)
		return;
	tree_parent(node, uart);
	while (fgets(name, sizeof(name), consoles)) {
		name[strcspn(name, "\n ")] = '\0';
		if (!console_is_on(name, node, uart))
			continue;
		doctor_problem(doctor, "console-on-uart",
			       "the kernel's console %s is on the device's UART, %s", name,
			       sysfs_basename(uart));
		doctor_fix(doctor,
			   "take console=%s (on a Raspberry Pi, console=serial0) off the kernel's command line, or move /chosen/stdout-path to another UART",
			   name);
	}
	fclose(consoles);
}
