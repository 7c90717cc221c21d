// SPDX-License-Identifier: LGPL-2.1-or-later
/* Works out from sysfs what a bound device is called and which nodes it has. */
#include <dirent.h>
#include <errno.h>
#include <glob.h>
#include <stdint.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "device-private.h"
#include "sysfs.h"

/* The deepest node is DEVICE/input/inputN/eventN. */
#define MAX_DEPTH	4

static int add_node(struct hmi_device *device, enum hmi_node type, const char *dir,
		    const char *name)
{
	struct device_node *nodes;
	char *path;

	nodes = realloc(device->nodes, (device->n_nodes + 1) * sizeof(*nodes));
	if (!nodes)
		return -ENOMEM;
	device->nodes = nodes;

	if (asprintf(&path, "%s%s%s", dir, name ? "/" : "", name ?: "") < 0)
		return -ENOMEM;
	nodes[device->n_nodes++] = (struct device_node){ type, path };
	return 0;
}

/* Adds the node that the class device in @dir stands for, if it is of use. */
static int add_class_device(struct hmi_device *device, const char *dir)
{
	static const struct {
		const char *subsystem, *prefix;
		int type;	/* for names with that prefix; other names are left out */
	} known[] = {
		{ "input", "input/event", HMI_NODE_INPUT },
		{ "drm", "dri/card", HMI_NODE_DRM },
		{ "graphics", "fb", HMI_NODE_FB },
		{ "gpio", "gpiochip", HMI_NODE_GPIO },
		{ "rtc", "rtc", HMI_NODE_RTC },
		{ "screen-guard", "screen-guard", HMI_NODE_GUARD },
	};
	char uevent[1024], *name;

	if (sysfs_read(dir, "uevent", uevent, sizeof(uevent)) < 0)
		return 0;

	name = strstr(uevent, "DEVNAME=");
	if (!name) {
		if (sysfs_in_subsystem(dir, "backlight"))
			return add_node(device, HMI_NODE_BACKLIGHT, dir, NULL);
		if (sysfs_in_subsystem(dir, "hwmon"))
			return add_node(device, HMI_NODE_HWMON, dir, NULL);
		if (sysfs_in_subsystem(dir, "nvmem"))
			return add_node(device, HMI_NODE_NVMEM, dir, "nvmem");
		return 0;
	}

	name += strlen("DEVNAME=");
	name[strcspn(name, "\n")] = '\0';
	for (size_t i = 0; i < sizeof(known) / sizeof(*known); i++) {
		if (!sysfs_in_subsystem(dir, known[i].subsystem))
			continue;
		if (strncmp(name, known[i].prefix, strlen(known[i].prefix)))
			return 0;
		return add_node(device, known[i].type, "/dev", name);
	}
	if (!strncmp(name, "et-screen", strlen("et-screen")))
		return add_node(device, HMI_NODE_SCREEN, "/dev", name);
	return add_node(device, HMI_NODE_CONTROL, "/dev", name);
}

static int may_hold_devices(const struct dirent *entry)
{
	return entry->d_type == DT_DIR && entry->d_name[0] != '.' &&
	       strcmp(entry->d_name, "power") && strcmp(entry->d_name, "statistics");
}

/* NOLINTNEXTLINE(misc-no-recursion): bounded by MAX_DEPTH */
static int add_children(struct hmi_device *device, const char *dir, int depth)
{
	struct dirent **entries;
	int count = scandir(dir, &entries, may_hold_devices, versionsort);
	char path[PATH_MAX];
	int ret = 0;

	if (count < 0)
		return errno == ENOMEM ? -ENOMEM : 0;

	for (int i = 0; i < count; i++) {
		if (!ret && !sysfs_join(path, dir, entries[i]->d_name)) {
			ret = add_class_device(device, path);
			if (!ret && depth < MAX_DEPTH)
				ret = add_children(device, path, depth + 1);
		}
		free(entries[i]);
	}
	free(entries);
	return ret;
}

static uint32_t read_phandle(const char *dir, const char *name)
{
	uint32_t phandle;

	return sysfs_read_raw(dir, name, &phandle, sizeof(phandle)) == sizeof(phandle) ?
	       phandle : 0;
}

static int add_panel_backlight(struct hmi_device *device)
{
	uint32_t phandle = read_phandle(device->syspath, "of_node/backlight");
	char path[PATH_MAX];
	glob_t found;
	int ret = 0;

	if (!phandle || glob("/sys/class/backlight/*", 0, NULL, &found))
		return 0;
	for (size_t i = 0; i < found.gl_pathc && !ret; i++)
		if (read_phandle(found.gl_pathv[i], "device/of_node/phandle") == phandle &&
		    realpath(found.gl_pathv[i], path))
			ret = add_node(device, HMI_NODE_BACKLIGHT, path, NULL);
	globfree(&found);
	return ret;
}

/* The phandle that the panel's one endpoint links to. */
static uint32_t remote_endpoint(const struct hmi_device *device)
{
	return read_phandle(device->syspath, "of_node/port/endpoint/remote-endpoint");
}

/* In rising order of certainty. */
enum link { NOT_LINKED, MAYBE_LINKED, LINKED_UNTYPED, LINKED };

/* A controller made of components, such as vc4, has its ports on other nodes. */
static enum link controller_link(const char *controller, uint32_t endpoint)
{
	enum link link = MAYBE_LINKED;
	char pattern[PATH_MAX];
	glob_t found;

	if (sysfs_join(pattern, controller, "of_node/port*/endpoint*") ||
	    (glob(pattern, 0, NULL, &found) &&
	     (sysfs_join(pattern, controller, "of_node/ports/port*/endpoint*") ||
	      glob(pattern, 0, NULL, &found))))
		return link;

	link = NOT_LINKED;
	for (size_t i = 0; i < found.gl_pathc; i++)
		if (endpoint && read_phandle(found.gl_pathv[i], "phandle") == endpoint)
			link = LINKED;
	globfree(&found);
	return link;
}

/* Some controllers, such as pl111, do not give the connector the panel's type. */
static enum link connector_link(const char *connector, const char *controller, uint32_t endpoint)
{
	if (strstr(connector, "-DPI-"))
		return controller_link(controller, endpoint);
	if (!strstr(connector, "-Unknown-") && !strstr(connector, "-LVDS-"))
		return NOT_LINKED;
	return controller_link(controller, endpoint) == LINKED ? LINKED_UNTYPED : NOT_LINKED;
}

/* A panel's DRM and framebuffer nodes belong to the controller that it is wired to. */
static int add_panel_controller(struct hmi_device *device)
{
	char path[PATH_MAX], controller[PATH_MAX], best[PATH_MAX];
	uint32_t endpoint = remote_endpoint(device);
	enum link best_link = NOT_LINKED;
	glob_t found;
	int ret;

	if (!endpoint || glob("/sys/class/drm/card*-*", 0, NULL, &found))
		return 0;
	for (size_t i = 0; i < found.gl_pathc; i++) {
		enum link link;
		int id;

		if (sysfs_join(path, found.gl_pathv[i], "../device") || !realpath(path, controller))
			continue;
		link = connector_link(found.gl_pathv[i], controller, endpoint);
		if (link <= best_link)
			continue;
		best_link = link;
		memcpy(best, controller, sizeof(best));
		id = sysfs_read_int(found.gl_pathv[i], "connector_id");
		device->connector_id = id > 0 ? id : 0;
	}
	globfree(&found);
	if (best_link == NOT_LINKED)
		return 0;

	ret = sysfs_join(path, best, "drm") ?: add_children(device, path, MAX_DEPTH);
	return ret ?: sysfs_join(path, best, "graphics") ?: add_children(device, path, MAX_DEPTH);
}

static bool go_up(char *path)
{
	char *slash = strrchr(path, '/');

	if (!slash || slash == path)
		return false;
	*slash = '\0';
	return true;
}

/*
 * The numbers in "serial0-0" and in USB's "1-1.2" follow the order of probing.
 * The name of the UART or USB controller, and the chain of USB ports, do not.
 */
static int set_name(struct hmi_device *device)
{
	char path[PATH_MAX], ports[64] = "";

	/* An OLED without a device-tree node is a numbered platform device, but has an address. */
	if (sysfs_read(device->syspath, "address", path, sizeof(path)) <= 0)
		snprintf(path, sizeof(path), "%s", device->syspath);
	if (sysfs_in_subsystem(path, "hmi-tty")) {
		/* "ttyUSB0" follows the order of plugging in. The label names the adapter. */
		if (device->label)
			snprintf(path, sizeof(path), "%s", device->label);
	} else if (sysfs_in_subsystem(path, "serial")) {
		while (sysfs_in_subsystem(path, "serial") ||
		       sysfs_in_subsystem(path, "serial-base"))
			go_up(path);
	} else if (sysfs_in_subsystem(path, "usb")) {
		go_up(path);
		if (sysfs_read(path, "devpath", ports, sizeof(ports)) < 0)
			ports[0] = '\0';
		while (sysfs_in_subsystem(path, "usb"))
			go_up(path);
	}

	if (asprintf(&device->name, "%s@%s%s%s", hmi_kind_name(device->kind),
		     sysfs_basename(path), ports[0] ? "-" : "", ports) < 0) {
		device->name = NULL;
		return -ENOMEM;
	}
	return 0;
}

int device_describe(struct hmi_device *device)
{
	/* The Midas board's driver binds to an interface, and the node is the USB device's. */
	const char *file = device->kind == HMI_KIND_LCD ? "../of_node/label" : "of_node/label";
	char label[256];
	int ret;

	if (sysfs_in_subsystem(device->syspath, "hmi-tty"))
		file = "label";
	if (sysfs_read(device->syspath, file, label, sizeof(label)) > 0) {
		device->label = strdup(label);
		if (!device->label)
			return -ENOMEM;
	}

	ret = set_name(device) ?: add_children(device, device->syspath, 1);
	if (ret || device->kind != HMI_KIND_PANEL)
		return ret;
	return add_panel_controller(device) ?: add_panel_backlight(device);
}
