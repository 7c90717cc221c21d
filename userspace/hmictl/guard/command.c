// SPDX-License-Identifier: GPL-2.0-only
/* hmictl guard: the command line, and the two forms that run nothing. */
#include <errno.h>

#include "guard.h"

static const struct cli_option options[] = {
	{ "text", "LINE", "the Midas board's fallback; repeat it for each row" },
	{ "page", "PAGE", "the OLED's fallback, a page of the layout that is loaded" },
	{ "picture", "IMAGE", "the ET-HMI's fallback" },
	{ "timeout", "MS", "also show them if COMMAND has not checked in for this long" },
	{ "buzzer", "MS", "sound the buzzers for this long when they appear" },
	{ "rom", GUARD_ROMS, "the character ROM for --text; ascii suits any (a00)" },
	CLI_FIT_OPTION,
	{ }
};

static const struct cli_option general_options[] = {
	{ "clear", NULL, "end the fallbacks of holders that have gone" },
	{ "device", "DEVICE", "which display, if there are several of a kind; may be repeated" },
	{ }
};

static int print_state(const struct cli *cli, const struct hmi_device *device)
{
	const char *name = hmi_device_get_name(device);
	int state = hmi_guard_get_state(device);
	struct json_object *result;

	if (state == -EOPNOTSUPP)
		return cli_fail(CLI_UNSUPPORTED, "%s has no guard", name);
	if (state < 0)
		return cli_error(state, "cannot read the guard of %s", name);

	result = out_new();
	out_string(result, "device", name);
	out_string(result, "state", hmi_guard_state_name(state));
	cli_print_line(cli, result, "%s %s", name, hmi_guard_state_name(state));
	return CLI_OK;
}

static int clear_fallback(const struct cli *cli, const struct hmi_device *device)
{
	int ret = hmi_guard_get_state(device);
	struct hmi_guard *guard;

	if (ret == HMI_GUARD_IDLE || ret == HMI_GUARD_HELD)
		return CLI_OK;

	ret = guard_open(device, &guard);
	if (ret)
		return ret;
	ret = hmi_guard_release(guard);
	hmi_guard_close(guard);
	return ret ? cli_error(ret, "cannot clear %s", hmi_device_get_name(device)) : CLI_OK;
}

static int act(const struct cli *cli, const struct hmi_device *device)
{
	return cli_flag(cli, "clear") ? clear_fallback(cli, device) : print_state(cli, device);
}

/* Each --device, or else every device that has a guard. */
static int act_on_guards(struct cli *cli)
{
	struct hmi_device_list *list;
	struct hmi_device *device;
	int status = CLI_OK, ret;
	const char *name;
	bool any = false;

	for (int i = 0; (name = cli_option_at(cli, "device", i)); i++)
		status = cli_device_named(cli, HMI_KIND_ANY, name, &device) ?:
			 act(cli, device) ?: status;
	if (cli->device)
		return status;

	ret = hmi_device_list_new(HMI_KIND_ANY, &list);
	if (ret)
		return cli_error(ret, "cannot look for devices");
	for (size_t i = 0; (device = hmi_device_list_get(list, i)); i++) {
		if (!hmi_device_get_node(device, HMI_NODE_GUARD))
			continue;
		any = true;
		status = act(cli, device) ?: status;
	}
	hmi_device_list_free(list);

	return any ? status : cli_fail(CLI_NO_DEVICE, "no device with a guard found");
}

static int guard(struct cli *cli)
{
	struct guard_set set = { .cli = cli };
	int ret;

	if (!cli->argc) {
		for (const struct cli_option *option = options; option->name; option++)
			if (cli_flag(cli, option->name))
				return cli_fail(CLI_USAGE, "--%s needs a command, after --",
						option->name);
		return act_on_guards(cli);
	}
	if (cli_flag(cli, "clear"))
		return cli_fail(CLI_USAGE, "--clear takes no command");

	ret = guard_run(&set, cli->argv);
	guard_set_free(&set);
	return ret;
}

static const struct cli_command commands[] = {
	{
		.name = "guard", .args = "[-- COMMAND...]", .max_args = CLI_MANY,
		.summary = "run a command, and show a fallback if it dies",
		.help =
		"The drivers show the fallbacks unless COMMAND ends with status 0, and also if hmictl is killed. hmictl passes signals on, and ends with COMMAND's status.\n"
		"COMMAND checks in by writing to the descriptor in HMI_GUARD_FD.\n"
		"Without a command, this prints the state of each guard.",
		.options = options, .more_options = general_options, .run = guard,
	},
};

CLI_COMMANDS("", commands)
