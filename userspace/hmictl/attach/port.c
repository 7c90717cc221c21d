// SPDX-License-Identifier: GPL-2.0-only
#include <errno.h>
#include <glob.h>
#include <linux/major.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <sys/sysmacros.h>
#include <unistd.h>

#include "lib/core/sysfs.h"
#include "port.h"

#define ID_CHARACTERS	"ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789._-"

/* Every CP2102 leaves the factory with this serial number. */
#define SHARED_SERIAL	"0001"

/* A full-speed USB device is asked for data once a millisecond at least. */
#define USB_FRAME_US	1000

bool port_id_is_valid(const char *id)
{
	size_t len = strlen(id);

	return len && len < PORT_ID_SIZE && *id != '.' && strspn(id, ID_CHARACTERS) == len;
}

/* Keeps the end of a long text, since that is where two adapters differ. */
static void make_id(char id[PORT_ID_SIZE], const char *text)
{
	size_t len = strlen(text), skipped = len < PORT_ID_SIZE ? 0 : len - (PORT_ID_SIZE - 1);

	memcpy(id, text + skipped, len - skipped + 1);
	for (char *c = id; *c; c++)
		if (!strchr(ID_CHARACTERS, *c) || (*c == '.' && c == id))
			*c = '_';
}

/* Cuts @dir back to the nearest device that has @attribute, and reads that. */
static bool read_upwards(char *dir, const char *attribute, char *value, size_t size)
{
	while (*dir) {
		if (sysfs_read(dir, attribute, value, size) > 0)
			return true;
		*strrchr(dir, '/') = '\0';
	}
	return false;
}

static void identify_usb_adapter(struct port *port)
{
	char dir[PATH_MAX], text[PATH_MAX], channel[32], serial[128], sockets[32];
	char interface[8], vendor[8], product[8];
	int number = sysfs_read_int(port->device, "port_number");

	memcpy(dir, port->device, sizeof(dir));
	if (!read_upwards(dir, "bInterfaceNumber", interface, sizeof(interface)) ||
	    !read_upwards(dir, "idVendor", vendor, sizeof(vendor)) ||
	    sysfs_read(dir, "idProduct", product, sizeof(product)) <= 0 ||
	    sysfs_read(dir, "devpath", sockets, sizeof(sockets)) <= 0)
		return;

	port->is_usb = true;
	snprintf(channel, sizeof(channel), number > 0 ? "if%s-port%d" : "if%s", interface, number);

	if (sysfs_read(dir, "serial", serial, sizeof(serial)) > 0 &&
	    strcmp(serial, SHARED_SERIAL)) {
		snprintf(text, sizeof(text), "usb-%s-%s-%s-%s", vendor, product, serial, channel);
		make_id(port->unit_id, text);
	}

	/* A bus's number follows the order of probing; its controller's name does not. */
	while (sysfs_in_subsystem(dir, "usb"))
		*strrchr(dir, '/') = '\0';
	snprintf(text, sizeof(text), "usb-%s-%s-at-%.100s-%s-%s", vendor, product,
		 sysfs_basename(dir), sockets, channel);
	make_id(port->place_id, text);
}

static bool is_pty(dev_t number)
{
	return major(number) >= UNIX98_PTY_SLAVE_MAJOR &&
	       major(number) < UNIX98_PTY_SLAVE_MAJOR + UNIX98_PTY_MAJOR_COUNT;
}

/* @dir is the tty's own directory in sysfs. */
static int port_from_sysfs(struct port *port, const char *dir)
{
	char link[PATH_MAX], target[PATH_MAX], numbers[32], *colon;
	unsigned long major_number;

	memset(port, 0, sizeof(*port));
	if (!sysfs_in_subsystem(dir, "tty") || !realpath(dir, target) ||
	    sysfs_read(dir, "dev", numbers, sizeof(numbers)) <= 0)
		return -ENOTTY;

	major_number = strtoul(numbers, &colon, 10);
	port->number = makedev(major_number, strtoul(colon + 1, NULL, 10));
	snprintf(port->name, sizeof(port->name), "%.31s", sysfs_basename(target));
	snprintf(port->path, sizeof(port->path), "/dev/%s", port->name);
	make_id(port->place_id, port->name);

	/* Virtual terminals, /dev/tty and /dev/console have no hardware. */
	if (sysfs_join(link, dir, "device") || !realpath(link, port->device))
		return -ENOTTY;

	if (!sysfs_join(link, port->device, "driver") && realpath(link, target))
		snprintf(port->driver, sizeof(port->driver), "%.31s", sysfs_basename(target));
	identify_usb_adapter(port);
	return 0;
}

int port_from_path(struct port *port, const char *path)
{
	struct stat st;
	char dir[64];

	memset(port, 0, sizeof(*port));
	if (stat(path, &st))
		return -errno;
	if (!S_ISCHR(st.st_mode))
		return -ENOTTY;

	if (is_pty(st.st_rdev)) {
		port->number = st.st_rdev;
		snprintf(port->name, sizeof(port->name), "pts%u", minor(st.st_rdev));
		snprintf(port->path, sizeof(port->path), "/dev/pts/%u", minor(st.st_rdev));
		make_id(port->place_id, port->name);
		return 0;
	}

	snprintf(dir, sizeof(dir), "/sys/dev/char/%u:%u", major(st.st_rdev), minor(st.st_rdev));
	return port_from_sysfs(port, dir);
}

int port_from_name(struct port *port, const char *name)
{
	char path[PATH_MAX];

	if (!strncmp(name, "pts", 3))
		snprintf(path, sizeof(path), "/dev/pts/%s", name + 3);
	else
		snprintf(path, sizeof(path), "/dev/%s", name);
	return port_from_path(port, path);
}

/* The 8250 driver makes ttys for UARTs that the machine lacks. Only root may read their type. */
static bool is_placeholder(const struct port *port, const char *dir)
{
	int type = sysfs_read_int(dir, "type");

	return type >= 0 ? !type : !!strstr(port->device, "/serial8250");
}

bool port_for_each(bool (*visit)(const struct port *port, void *data), void *data)
{
	bool stopped = false;
	struct port port;
	glob_t found;

	if (glob("/sys/class/tty/*/device", 0, NULL, &found))
		return false;
	for (size_t i = 0; i < found.gl_pathc && !stopped; i++) {
		char *dir = found.gl_pathv[i];

		*strrchr(dir, '/') = '\0';
		if (!port_from_sysfs(&port, dir) && !is_placeholder(&port, dir))
			stopped = visit(&port, data);
	}
	globfree(&found);
	return stopped;
}

struct search {
	const char *id;
	dev_t except;
	struct port *found;
};

static bool has_id(const struct port *port, void *data)
{
	const struct search *search = data;

	if (port->number == search->except ||
	    (strcmp(port->unit_id, search->id) && strcmp(port->place_id, search->id)))
		return false;
	if (search->found)
		*search->found = *port;
	return true;
}

int port_from_id(struct port *port, const char *id)
{
	struct search search = { .id = id, .found = port };

	return *id && port_for_each(has_id, &search) ? 0 : -ENODEV;
}

const char *port_id(const struct port *port)
{
	struct search twin = { .id = port->unit_id, .except = port->number };

	return *port->unit_id && !port_for_each(has_id, &twin) ? port->unit_id : port->place_id;
}

unsigned int port_delay_us(const struct port *port)
{
	char dir[PATH_MAX], ms[16];

	memcpy(dir, port->device, sizeof(dir));
	if (read_upwards(dir, "latency_timer", ms, sizeof(ms)))
		return strtoul(ms, NULL, 10) * 1000;
	return port->is_usb ? USB_FRAME_US : 0;
}

/* Each line of /proc/consoles ends with the console's device number. */
bool port_is_console(const struct port *port)
{
	FILE *consoles = fopen("/proc/consoles", "re");
	char line[256], number[32];
	bool found = false;

	if (!consoles)
		return false;
	snprintf(number, sizeof(number), " %u:%u\n", major(port->number), minor(port->number));
	while (!found && fgets(line, sizeof(line), consoles))
		found = strstr(line, number);
	fclose(consoles);
	return found;
}

bool port_is_attached(const struct port *port)
{
	char path[PATH_MAX];

	return !sysfs_join(path, ATTACHED_DEVICES, port->name) && !access(path, F_OK);
}

/* Reads the links and does not follow them, since a file on a dead server would block. */
static bool has_open(const char *process, const char *path)
{
	char pattern[PATH_MAX], target[64];
	bool found = false;
	glob_t links;

	if (sysfs_join(pattern, process, "fd/*") || glob(pattern, GLOB_NOSORT, NULL, &links))
		return false;
	for (size_t i = 0; i < links.gl_pathc && !found; i++) {
		ssize_t len = readlink(links.gl_pathv[i], target, sizeof(target));

		found = len == (ssize_t)strlen(path) && !memcmp(target, path, len);
	}
	globfree(&links);
	return found;
}

bool port_find_user(const struct port *port, char *user, size_t size)
{
	bool found = false;
	glob_t processes;

	if (glob("/proc/[0-9]*", GLOB_NOSORT, NULL, &processes))
		return false;
	for (size_t i = 0; i < processes.gl_pathc && !found; i++) {
		const char *process = processes.gl_pathv[i];
		char name[32] = "a program";

		if (!has_open(process, port->path))
			continue;
		/* The program at a pseudo-terminal's far end often holds this end open too. */
		if (is_pty(port->number) &&
		    (has_open(process, "/dev/ptmx") || has_open(process, "/dev/pts/ptmx")))
			continue;

		sysfs_read(process, "comm", name, sizeof(name));
		snprintf(user, size, "%s (process %s)", name, sysfs_basename(process));
		found = true;
	}
	globfree(&processes);
	return found;
}
