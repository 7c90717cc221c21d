// SPDX-License-Identifier: GPL-2.0-only
/* Ports that "hmictl attach" has given to a driver, or is meant to, or could. */
#include <glob.h>
#include <stdio.h>
#include <string.h>

#include "attach/saved.h"
#include "doctor.h"

/* An adapter that was asked for low latency stays below this. */
#define SLOW_ADAPTER_US	2000

static bool is_serial_kind(enum hmi_kind kind)
{
	return kind == HMI_KIND_ET || kind == HMI_KIND_KNOB;
}

void check_attachment(struct doctor *doctor, const struct hmi_device *device)
{
	const char *syspath = hmi_device_get_syspath(device);
	int delay_us = sysfs_read_int(syspath, "delay_us");
	struct port port;

	if (!sysfs_in_subsystem(syspath, "hmi-tty") ||
	    port_from_name(&port, sysfs_basename(syspath)))
		return;

	if (hmi_device_get_kind(device) == HMI_KIND_ET && delay_us > SLOW_ADAPTER_US) {
		doctor_note(doctor, "slow-adapter", "%s holds each reply back for up to %d ms",
			    port.path, delay_us / 1000);
		doctor_fix(doctor, "set its latency_timer in sysfs to 1, and attach it again");
	}
}

/* Counts the attached ports for @kind, and checks them unless @doctor is NULL. */
static int find_ports(struct doctor *doctor, enum hmi_kind kind)
{
	const char *driver = hmi_kind_driver(kind);
	char wanted[32];
	glob_t found;
	int count = 0;

	if (glob(ATTACHED_DEVICES "/*", 0, NULL, &found))
		return 0;
	for (size_t i = 0; i < found.gl_pathc; i++) {
		const char *device = found.gl_pathv[i], *name = sysfs_basename(device);

		if (sysfs_read(device, "driver_name", wanted, sizeof(wanted)) < 0 ||
		    strcmp(wanted, driver))
			continue;
		count++;
		if (!doctor || sysfs_is_bound(device) || !check_module(doctor, driver))
			continue;

		doctor_problem(doctor, "not-bound", "%s is attached, but %s was unbound from it",
			       name, driver);
		doctor_fix(doctor, "echo %s | sudo tee /sys/bus/hmi-tty/drivers/%s/bind", name,
			   driver);
	}
	globfree(&found);
	return count;
}

static void check_saved_adapter(struct doctor *doctor, const char *id)
{
	struct port port;
	char user[64];

	if (port_from_id(&port, id)) {
		doctor_problem(doctor, "not-plugged", "the saved adapter %s is not plugged in", id);
		doctor_fix(doctor, "plug it in; or to forget it: sudo hmictl detach %s", id);
	} else if (!port_is_attached(&port)) {
		if (port_find_user(&port, user, sizeof(user)))
			doctor_problem(doctor, "not-attached", "%s is saved, but is in use by %s",
				       port.path, user);
		else
			doctor_problem(doctor, "not-attached", "%s is saved, but is not attached",
				       port.path);
		doctor_fix(doctor,
			   "see 'systemctl status hmi-attach@%s'; without systemd, have init run: hmictl attach --saved %s",
			   port.name, id);
	}
}

/* The same for the adapters that are saved. */
static int find_saved(struct doctor *doctor, enum hmi_kind kind)
{
	glob_t found;
	int count = 0;

	if (glob(SAVED_DIR "/*" SAVED_SUFFIX, 0, NULL, &found))
		return 0;
	for (size_t i = 0; i < found.gl_pathc; i++) {
		char *path = found.gl_pathv[i];
		enum hmi_kind saved = saved_kind(path);
		struct settings settings;

		/* A file that does not tell its kind is reported once, with the first. */
		if ((saved ?: HMI_KIND_ET) != kind)
			continue;
		count++;
		if (!doctor)
			continue;

		if (saved_read(path, &settings)) {
			doctor_problem(doctor, "bad-settings", "%s cannot be used", path);
			doctor_fix(doctor, "mend it, or run 'hmictl attach --persist' again");
		} else {
			path[strlen(path) - strlen(SAVED_SUFFIX)] = '\0';
			check_saved_adapter(doctor, sysfs_basename(path));
		}
		settings_free(&settings);
	}
	globfree(&found);
	return count;
}

int find_attached(struct doctor *doctor, enum hmi_kind kind)
{
	return is_serial_kind(kind) ? find_ports(doctor, kind) + find_saved(doctor, kind) : 0;
}

struct free_ports {
	char list[512];
	struct port best;
};

static bool note_if_free(const struct port *port, void *data)
{
	struct free_ports *ports = data;
	size_t len = strlen(ports->list);
	char user[64];

	if (port_is_console(port) || port_is_attached(port) ||
	    port_find_user(port, user, sizeof(user)))
		return false;

	if (!len || (port->is_usb && !ports->best.is_usb))
		ports->best = *port;
	snprintf(ports->list + len, sizeof(ports->list) - len, "%s%s%s%s%s", len ? ", " : "",
		 port->path, port->is_usb ? " (" : "", port->is_usb ? port->driver : "",
		 port->is_usb ? ")" : "");
	return false;
}

void suggest_ports(struct doctor *doctor, enum hmi_kind kind)
{
	struct free_ports ports = { };

	if (!is_serial_kind(kind))
		return;
	port_for_each(note_if_free, &ports);
	if (!*ports.list)
		return;

	doctor_note(doctor, "free-ports", "these serial ports are free: %s", ports.list);
	doctor_fix(doctor, "if it is on %s: sudo hmictl attach %s %s", ports.best.name,
		   hmi_kind_name(kind), ports.best.path);
}
