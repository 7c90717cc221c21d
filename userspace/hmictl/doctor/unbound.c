// SPDX-License-Identifier: GPL-2.0-only
/* Why a device has no driver: follows the way from the device tree or USB to the probe. */
#include <glob.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "doctor.h"

#define LCD_MODALIAS "usb:v04D8pF9C3"

/* What the device tree may have for each kind. The lamp is a device of its own. */
static const struct part {
	enum hmi_kind kind;
	const char *compatible, *driver;
	bool on_uart;
} parts[] = {
	{ HMI_KIND_ET, "eastet,et-t640480", "et-hmi", true },
	{ HMI_KIND_KNOB, "display-elektronik,cb-480480b", "de-cb480", true },
	{ HMI_KIND_OLED, "winstar,wlep025664", "winstar-can" },
	{ HMI_KIND_PANEL, "i-sft,e3-backlight", "e3-backlight" },
	{ HMI_KIND_PANEL, "i-sft,dmh167", "panel-dmh167" },
};

struct search {
	struct doctor *doctor;
	const struct part *part;
};

/* The name of the driver that @device has, in @buf of PATH_MAX bytes, or NULL. */
static const char *driver_of(const char *device, char *buf)
{
	char link[PATH_MAX];

	return !sysfs_join(link, device, "driver") && realpath(link, buf) ? sysfs_basename(buf) :
									    NULL;
}

/* A link that is only for sync_state, as to a display controller, holds nothing up. */
static bool has_dormant_supplier(const char *device)
{
	char pattern[PATH_MAX], status[32];
	bool dormant = false;
	glob_t links;

	if (sysfs_join(pattern, device, "supplier:*") || glob(pattern, 0, NULL, &links))
		return false;
	for (size_t i = 0; i < links.gl_pathc; i++)
		dormant |= !sysfs_read_int(links.gl_pathv[i], "sync_state_only") &&
			   sysfs_read(links.gl_pathv[i], "status", status, sizeof(status)) > 0 &&
			   !strcmp(status, "dormant");
	globfree(&links);
	return dormant;
}

/* Only root may read this list. Each line starts with a device's name and a tab. */
static bool is_deferred(const char *name)
{
	char list[4096] = "\n", line[NAME_MAX + 3];

	snprintf(line, sizeof(line), "\n%s\t", name);
	sysfs_read("/sys/kernel/debug", "devices_deferred", list + 1, sizeof(list) - 1);
	return strstr(list, line);
}

static void explain_probe(struct doctor *doctor, const char *device, const char *driver)
{
	const char *name = sysfs_basename(device);

	if (sysfs_read_int(device, "waiting_for_supplier") == 1 || has_dormant_supplier(device) ||
	    is_deferred(name)) {
		doctor_problem(doctor, "waiting", "%s waits for a supply, GPIO, PWM or backlight",
			       name);
		doctor_fix(doctor,
			   "load the driver of what its node refers to; /sys/kernel/debug/devices_deferred names it");
		return;
	}
	doctor_problem(doctor, "not-bound", "%s is loaded, but did not take %s or was unbound",
		       driver, name);
	quote_kernel_log(doctor, name);
	doctor_fix(doctor,
		   "mend what 'dmesg | grep %s' complains of, then: echo %s | sudo tee /sys/bus/*/drivers/%s/bind",
		   name, name, driver);
}

static void check_node(const char *node, void *data)
{
	const struct search *search = data;
	struct doctor *doctor = search->doctor;
	char device[PATH_MAX], parent[PATH_MAX];
	bool exists = tree_device(node, search->part->on_uart ? "serial" : "platform", device);
	const char *driver = search->part->driver;

	if (exists && sysfs_is_bound(device))
		return;

	tree_parent(node, parent);
	if (!tree_is_enabled(node) || !tree_is_enabled(parent)) {
		doctor_problem(doctor, "disabled", "the device tree disables %s",
			       tree_path(tree_is_enabled(node) ? parent : node));
		doctor_fix(doctor, "give it status = \"okay\" in the overlay");
		return;
	}
	if (search->part->on_uart) {
		check_console(doctor, node);
		if (!check_serdev(doctor, driver))
			return;
	}
	if (!check_module(doctor, driver))
		return;

	if (exists) {
		explain_probe(doctor, device, driver);
	} else {
		doctor_problem(doctor, "no-bus", "the kernel made no device for %s",
			       tree_path(node));
		doctor_fix(doctor, !search->part->on_uart ? "put the node at the root" :
			   "the node must be a child of a UART whose driver is loaded, on a kernel with CONFIG_SERIAL_DEV_CTRL_TTYPORT=y");
	}
}

static void check_usb_interface(struct doctor *doctor, const char *interface)
{
	const char *name = sysfs_basename(interface), *ours = hmi_kind_driver(HMI_KIND_LCD);
	char buf[PATH_MAX];
	const char *driver = driver_of(interface, buf);

	if (driver && strcmp(driver, ours)) {
		doctor_problem(doctor, "held-by-cdc-acm", "%s holds the board at %s", driver, name);
		doctor_fix(doctor,
			   "install 70-hmi-lcd.rules and plug the board in again; or now: echo %s | sudo tee /sys/bus/usb/drivers/%s/unbind /sys/bus/usb/drivers/%s/bind",
			   name, driver, ours);
		check_module(doctor, ours);
	} else if (!driver && check_module(doctor, ours)) {
		explain_probe(doctor, interface, ours);
	}
}

/* Counts the Midas boards, and checks them unless @doctor is NULL. */
static int find_boards(struct doctor *doctor)
{
	char modalias[128];
	glob_t found;
	int count = 0;

	if (glob("/sys/bus/usb/devices/*:*.0", 0, NULL, &found))
		return 0;
	for (size_t i = 0; i < found.gl_pathc; i++) {
		if (sysfs_read(found.gl_pathv[i], "modalias", modalias, sizeof(modalias)) < 0 ||
		    strncmp(modalias, LCD_MODALIAS, strlen(LCD_MODALIAS)))
			continue;
		count++;
		if (doctor)
			check_usb_interface(doctor, found.gl_pathv[i]);
	}
	globfree(&found);
	return count;
}

/* The same for any kind. */
static int find_wired(struct doctor *doctor, enum hmi_kind kind)
{
	int count = kind == HMI_KIND_LCD ? find_boards(doctor) : 0;
	int attached = find_attached(doctor, kind);

	for (size_t i = 0; i < ARRAY_SIZE(parts); i++) {
		struct search search = { doctor, &parts[i] };

		/* The last part of a kind is the device itself. */
		if (parts[i].kind == kind)
			count = tree_find(parts[i].compatible, doctor ? check_node : NULL, &search);
	}
	return count + attached;
}

bool kind_is_wired(enum hmi_kind kind)
{
	return find_wired(NULL, kind);
}

static void explain_absence(struct doctor *doctor, enum hmi_kind kind)
{
	static const char *const other_ways[] = {
		[HMI_KIND_ET] = "on any serial port: sudo hmictl attach et PORT",
		[HMI_KIND_KNOB] = "on any serial port: sudo hmictl attach knob PORT",
		[HMI_KIND_OLED] =
			"on any CAN interface: sudo modprobe winstar-can; sudo hmictl oled bind can0",
		[HMI_KIND_PANEL] = "the panel needs a board with a parallel RGB output",
	};

	if (kind == HMI_KIND_LCD) {
		doctor_absent(doctor, "not-plugged", "no USB device 04d8:f9c3 is plugged in");
		doctor_fix(doctor,
			   "plug the board in with a cable that carries data; lsusb must list it");
	} else if (access(DT_ROOT, F_OK)) {
		doctor_absent(doctor, "no-device-tree", "this machine has no device tree");
		doctor_fix(doctor, "%s", other_ways[kind]);
	} else {
		doctor_absent(doctor, "no-overlay", "the device tree has no node for it");
		doctor_fix(doctor, "apply its overlay and reboot; %s", other_ways[kind]);
	}
}

void check_unbound(struct doctor *doctor, enum hmi_kind kind, bool any_bound)
{
	if (find_wired(doctor, kind) || any_bound)
		return;

	explain_absence(doctor, kind);
	if (!doctor->absence_is_fine)
		suggest_ports(doctor, kind);
	/* Better now than after the reboot that applies the overlay. */
	if (!doctor->absence_is_fine &&
	    (kind == HMI_KIND_LCD || kind == HMI_KIND_OLED || !access(DT_ROOT, F_OK)))
		check_options(doctor, hmi_kind_driver(kind));
}
