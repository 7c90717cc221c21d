// SPDX-License-Identifier: GPL-2.0-only
#include <string.h>

#include <json.h>

#include "cli.h"

static const char *state_of(const struct hmi_device *device)
{
	int online = hmi_device_is_online(device);

	if (online)
		return online > 0 ? "online" : "gone";
	return cli_is_unheard(device) ? "unheard" : "offline";
}

static void add_device(struct json_object *devices, const struct hmi_device *device)
{
	struct json_object *result = out_object(devices, NULL), *nodes;
	enum hmi_kind kind = hmi_device_get_kind(device);

	out_string(result, "name", hmi_device_get_name(device));
	out_string(result, "kind", hmi_kind_name(kind));
	out_string(result, "label", hmi_device_get_label(device));
	out_string(result, "driver", hmi_kind_driver(kind));
	out_string(result, "state", state_of(device));
	out_string(result, "syspath", hmi_device_get_syspath(device));

	nodes = out_object(result, "nodes");
	for (enum hmi_node type = 0; hmi_node_name(type); type++) {
		struct json_object *paths = NULL;
		const char *path;

		for (size_t i = 0; (path = hmi_device_get_node_at(device, type, i)); i++) {
			paths = paths ?: out_array(nodes, hmi_node_name(type));
			out_string(paths, NULL, path);
		}
	}
}

static void print_device(const struct hmi_device *device)
{
	const char *name = hmi_device_get_name(device), *label = hmi_device_get_label(device);
	const char *state = state_of(device), *path;

	if (!strcmp(state, "unheard"))
		state = "not heard from yet; press it to tell whether it works";

	/* An attached device is named for its label. */
	if (label && strcmp(label, strchr(name, '@') + 1))
		cli_line("%s (%s): %s", name, label, state);
	else
		cli_line("%s: %s", name, state);
	for (enum hmi_node type = 0; hmi_node_name(type); type++)
		for (size_t i = 0; (path = hmi_device_get_node_at(device, type, i)); i++)
			cli_line("  %-10s %s", hmi_node_name(type), path);
}

static int list(struct cli *cli)
{
	struct json_object *result, *devices;
	struct hmi_device_list *found = NULL;
	struct hmi_device *device = NULL;
	int ret;

	if (cli->argc) {
		ret = cli_device_named(cli, HMI_KIND_ANY, cli->argv[0], &device);
		if (ret)
			return ret;
	} else {
		ret = hmi_device_list_new(HMI_KIND_ANY, &found);
		if (ret)
			return cli_error(ret, "cannot look for devices");
		device = hmi_device_list_get(found, 0);
	}
	if (!device && !cli->json)
		cli_line("No devices found; 'hmictl doctor' says why.");

	result = out_new();
	devices = out_array(result, "devices");
	for (size_t i = 1; device; i++) {
		if (cli->json)
			add_device(devices, device);
		else
			print_device(device);
		device = found ? hmi_device_list_get(found, i) : NULL;
	}
	if (cli->json)
		cli_print(cli, result);
	else
		json_object_put(result);
	hmi_device_list_free(found);
	return CLI_OK;
}

static const struct cli_command commands[] = {
	{
		.name = "list", .args = "[DEVICE]", .max_args = 1, .run = list,
		.summary = "show each device, its state and its nodes",
	},
};

CLI_COMMANDS("", commands)
