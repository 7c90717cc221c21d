// SPDX-License-Identifier: GPL-2.0-only
#include <errno.h>

#include "cli.h"

/* The driver would take the request, and nobody would hear it. */
static int sound(const struct hmi_device *device, long ms)
{
	int ret = hmi_buzzer_set(device, 0);

	if (ret)
		return ret;
	return hmi_device_is_online(device) ? hmi_buzzer_beep(device, ms) : -ENOLINK;
}

static int beep_all(long ms)
{
	struct hmi_device_list *list;
	struct hmi_device *device;
	int status = CLI_OK, ret;
	bool any = false;

	ret = hmi_device_list_new(HMI_KIND_ANY, &list);
	if (ret)
		return cli_error(ret, "cannot look for devices");

	for (size_t i = 0; (device = hmi_device_list_get(list, i)) && !cli_interrupted(); i++) {
		ret = sound(device, ms);
		any |= ret != -EOPNOTSUPP;
		if (ret && ret != -EOPNOTSUPP)
			status = cli_error(ret, "cannot sound %s", hmi_device_get_name(device));
	}
	hmi_device_list_free(list);

	if (cli_interrupted())
		return CLI_INTERRUPTED;
	return any ? status : cli_fail(CLI_NO_DEVICE, "no device with a buzzer found");
}

static int beep(struct cli *cli)
{
	struct hmi_device *device;
	long ms = 100;
	int ret;

	ret = cli_option_int(cli, "ms", 1, 60000, &ms);
	if (ret)
		return ret;
	if (!cli->argc)
		return beep_all(ms);

	ret = cli_device_named(cli, HMI_KIND_ANY, cli->argv[0], &device);
	if (ret)
		return ret;
	ret = sound(device, ms);
	if (ret == -EOPNOTSUPP)
		return cli_fail(CLI_UNSUPPORTED, "%s has no buzzer", hmi_device_get_name(device));
	return ret ? cli_error(ret, "cannot sound %s", hmi_device_get_name(device)) : CLI_OK;
}

static const struct cli_option options[] = {
	{ "ms", "N", "for how long (100); the OLED plays its own pattern instead" },
	{ }
};

static const struct cli_command commands[] = {
	{
		.name = "beep", .args = "[DEVICE]", .max_args = 1, .options = options, .run = beep,
		.summary = "sound a device's buzzer, or each one in turn",
	},
};

CLI_COMMANDS("", commands)
