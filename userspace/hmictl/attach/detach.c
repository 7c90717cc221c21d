// SPDX-License-Identifier: GPL-2.0-only
/* hmictl detach: undoes "hmictl attach", with or without --persist. */
#include <errno.h>
#include <string.h>

#include "attach.h"
#include "lib/core/sysfs.h"
#include "saved.h"

/* @name is a port, an attached device or the identity of an adapter that is plugged in. */
static bool find_port(struct port *port, const char *name)
{
	struct hmi_device *device;
	bool found;

	if (!port_from_path(port, name) || !port_from_id(port, name))
		return true;
	if (hmi_device_find(HMI_KIND_ANY, name, &device))
		return false;

	found = sysfs_in_subsystem(hmi_device_get_syspath(device), "hmi-tty") &&
		!port_from_name(port, sysfs_basename(hmi_device_get_syspath(device)));
	hmi_device_free(device);
	return found;
}

static void report(const struct cli *cli, const char *event, const char *key, const char *name)
{
	struct json_object *result = out_new();

	out_string(result, "event", event);
	out_string(result, key, name);
	cli_print_line(cli, result, "%s: %s", name, event);
}

static int run_detach(struct cli *cli)
{
	const char *name = cli->argv[0], *id = NULL;
	struct port port;
	bool present = find_port(&port, name);
	bool attached = present && port_is_attached(&port);
	int ret;

	if (saved_exists(name))
		id = name;
	else if (present)
		id = saved_id(&port);
	if (!attached && !id)
		return cli_fail(CLI_NO_DEVICE,
				"'%s' names no one port that is attached or saved; 'hmictl doctor' lists them",
				name);

	ret = require_privilege("detaching a port");
	if (ret)
		return ret;

	/* This comes first, or init would attach the port again. */
	if (id) {
		ret = saved_remove(id);
		if (ret)
			return ret;
		report(cli, "forgotten", "id", id);
	}
	if (attached) {
		ret = link_take_down(&port);
		if (!ret)
			report(cli, "detached", "port", port.path);
	}
	return ret;
}

static const struct cli_command commands[] = {
	{
		.name = "detach", .args = "PORT", .min_args = 1, .max_args = 1,
		.summary = "take a serial port from its driver, and undo --persist",
		.help =
			"PORT may also be the device's name, or the identity under which an adapter is saved in /etc/hmi/attach, even if that is not plugged in. Needs root.",
		.run = run_detach,
	},
};

CLI_COMMANDS("", commands)
