// SPDX-License-Identifier: GPL-2.0-only
#include <errno.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "cli.h"

/* The nearest value on another scale, but only "off" becomes 0. */
static long rescale(long value, long from, long to)
{
	if (!value || !from)
		return 0;
	return (long)(((long long)value * to + from / 2) / from) ?: 1;
}

static long to_percent(long level, long max)
{
	return rescale(level, max, 100);
}

static long clamp(long value, long max)
{
	if (value < 0)
		return 0;
	return value > max ? max : value;
}

/*
 * Returns the step that is @change percent away from step @now. A step that is
 * the nearest to a multiple of @change counts as exactly that, or the rounding
 * of repeated changes would add up.
 */
static long changed_by_percent(long now, long max, long change)
{
	long percent = to_percent(now, max), size = labs(change), multiple, level;

	if (!change)
		return now;

	multiple = (percent + size / 2) / size * size;
	if (rescale(multiple, 100, max) == now)
		percent = multiple;
	level = rescale(clamp(percent + change, 100), 100, max);

	/* On a coarse scale, a small change still moves one step. */
	if (level == now)
		level += change > 0 ? 1 : -1;
	return clamp(level, max);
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

	if (relative && percent)
		ret = hmi_backlight_set(device, changed_by_percent(now, max, value));
	else if (percent)
		ret = hmi_backlight_set_percent(device, value);
	else
		ret = hmi_backlight_set(device, clamp(relative ? now + value : value, max));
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
