// SPDX-License-Identifier: GPL-2.0-only
#include <errno.h>
#include <stdio.h>
#include <string.h>

#include "cli.h"

static long to_percent(long level, long max)
{
	return max ? (level * 100LL + max / 2) / max : 0;
}

static long clamp(long value, long max)
{
	return value < 0 ? 0 : value > max ? max : value;
}

static int set_level(const struct hmi_device *device, const char *text, int now, int max)
{
	bool relative = *text == '+' || *text == '-';
	size_t len = strlen(text);
	bool percent = len && text[len - 1] == '%';
	long limit = percent ? 100 : max, value;
	char number[32];
	int ret;

	snprintf(number, sizeof(number), "%.*s", (int)(len - percent), text);
	ret = cli_parse_int(percent ? "the percentage" : "the step", number,
			    relative ? -limit : 0, limit, &value);
	if (ret)
		return ret;

	if (relative && percent) {
		/* On a coarse scale, a small change still moves one step. */
		long steps = (long)((long long)value * max / 100) ?: (value > 0) - (value < 0);

		ret = hmi_backlight_set(device, clamp(now + steps, max));
	} else if (percent) {
		ret = hmi_backlight_set_percent(device, value);
	} else {
		ret = hmi_backlight_set(device, clamp(relative ? now + value : value, max));
	}
	return ret ? cli_error(ret, "cannot set the backlight of %s", hmi_device_get_name(device)) :
		     CLI_OK;
}

static int run_backlight(struct cli *cli)
{
	struct json_object *result;
	struct hmi_device *device;
	int ret, level, max;

	ret = cli_device_named(cli, HMI_KIND_ANY, cli->argv[0], &device);
	if (ret)
		return ret;

	max = hmi_backlight_get_max(device);
	level = max < 0 ? max : hmi_backlight_get(device);
	if (level == -EOPNOTSUPP)
		return cli_fail(CLI_UNSUPPORTED, "%s has no backlight that the host can control",
				hmi_device_get_name(device));
	if (level < 0)
		return cli_error(level, "cannot read the backlight of %s",
				 hmi_device_get_name(device));
	if (cli->argc > 1)
		return set_level(device, cli->argv[1], level, max);

	result = out_new();
	out_string(result, "device", hmi_device_get_name(device));
	out_int(result, "percent", to_percent(level, max));
	out_int(result, "step", level);
	out_int(result, "max_step", max);
	cli_print_line(cli, result, "%ld%% (step %d of %d)", to_percent(level, max), level, max);
	return CLI_OK;
}

static const struct cli_command commands[] = {
	{
		.name = "backlight", .args = "DEVICE [LEVEL]", .min_args = 1, .max_args = 2,
		.summary = "show or set the brightness",
		.help =
			"LEVEL is a percentage (40%), one of the driver's own steps (25), or a change in either (+10%, -1).",
		.run = run_backlight,
	},
};

CLI_COMMANDS("", commands)
