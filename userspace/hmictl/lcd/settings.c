// SPDX-License-Identifier: GPL-2.0-only
/* hmictl lcd: the board's settings and its sensor. */
#include <errno.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "cli.h"
#include "mccmdb/proto/screen.h"

static int get(const struct hmi_device *device, const char *attr, char value[32])
{
	int ret = hmi_device_read_attr(device, attr, value, 32);

	if (ret == -ENODATA)
		value[0] = '\0';
	else if (ret < 0)
		return cli_error(ret, "cannot read %s of %s", attr, hmi_device_get_name(device));
	return CLI_OK;
}

static int set_attr(const struct hmi_device *device, const char *attr, const char *value)
{
	int ret = hmi_device_write_attr(device, attr, value);

	return ret ? cli_error(ret, "cannot set %s of %s", attr, hmi_device_get_name(device)) :
		     CLI_OK;
}

static struct json_object *result_for(const struct hmi_device *device)
{
	struct json_object *result = out_new();

	out_string(result, "device", hmi_device_get_name(device));
	return result;
}

static int geometry(struct cli *cli)
{
	struct json_object *result;
	struct hmi_device *device;
	char value[32];
	int ret = cli_device(cli, HMI_KIND_LCD, &device);

	if (ret)
		return ret;
	if (cli->argc) {
		ret = hmi_device_write_attr(device, "geometry", cli->argv[0]);
		if (ret == -EINVAL || !*cli->argv[0])
			return cli_fail(CLI_USAGE, "the size can be %s, not '%s'",
					MCCMDB_GEOMETRY_HELP, cli->argv[0]);
		if (ret)
			return cli_error(ret, "cannot resize %s", hmi_device_get_name(device));
		return CLI_OK;
	}

	ret = get(device, "geometry", value);
	if (ret)
		return ret;
	result = result_for(device);
	out_string(result, "geometry", value);
	cli_print_line(cli, result, "%s", value);
	return CLI_OK;
}

static int run_contrast(struct cli *cli)
{
	struct json_object *result;
	struct hmi_device *device;
	char value[32];
	long level = 0;
	int ret;

	ret = (cli->argc ? cli_parse_int("the contrast", cli->argv[0], 0, MCCMDB_CONTRAST_MAX,
					 &level) : CLI_OK) ?:
	      cli_device(cli, HMI_KIND_LCD, &device);
	if (ret)
		return ret;
	if (cli->argc) {
		snprintf(value, sizeof(value), "%ld", level);
		return set_attr(device, "contrast", value);
	}

	ret = get(device, "contrast", value);
	if (ret)
		return ret;
	result = result_for(device);
	if (*value)
		out_int(result, "contrast", strtol(value, NULL, 10));
	else
		out_string(result, "contrast", NULL);
	cli_print_line(cli, result, "%s", *value ? value : "not set: the board has its own");
	return CLI_OK;
}

static int run_temperature(struct cli *cli)
{
	struct json_object *result;
	struct hmi_device *device;
	int ret, millidegrees;
	char reply[32];

	ret = cli_device(cli, HMI_KIND_LCD, &device);
	if (ret)
		return ret;

	ret = hmi_lcd_get_temperature(device, &millidegrees);
	if (ret == -EPROTO)
		return get(device, "temperature_reply", reply) ?:
		       cli_fail(CLI_FAILED, "the board's reply (%s) is not one clear temperature",
				reply);
	if (ret)
		return cli_error(ret, "cannot read the sensor of %s", hmi_device_get_name(device));

	result = result_for(device);
	out_double(result, "celsius", millidegrees / 1000.0, 2);
	cli_print_line(cli, result, "%.1f °C", millidegrees / 1000.0);
	return CLI_OK;
}

static int store_choice(const struct hmi_device *device, const char *attr, const char *given,
			const char *choices, const char *const values[2])
{
	int index;

	if (!given)
		return CLI_OK;
	return cli_parse_choice(attr, given, choices, &index) ?:
	       set_attr(device, attr, values[index]);
}

static int config(struct cli *cli)
{
	static const char *const logos[] = { "1", "0" }, *const types[] = { "lcd", "oled" };
	struct json_object *result;
	struct hmi_device *device;
	char logo[32], type[32];
	int ret;

	ret = cli_device(cli, HMI_KIND_LCD, &device) ?:
	      store_choice(device, "startup_logo", cli_option(cli, "logo"), "on|off", logos) ?:
	      store_choice(device, "display_type", cli_option(cli, "type"), "lcd|oled", types) ?:
	      get(device, "startup_logo", logo) ?: get(device, "display_type", type);
	if (ret)
		return ret;

	result = result_for(device);
	out_bool(result, "logo", !strcmp(logo, "1"));
	out_string(result, "type", type);
	cli_print(cli, result);
	return CLI_OK;
}

static const struct cli_option config_options[] = {
	{ "logo", "on|off", "whether the board shows its logo at power-up" },
	{ "type", "lcd|oled", "the kind of display that is fitted" },
	{ }
};

static const struct cli_command setting_commands[] = {
	{
		.name = "geometry", .args = "[SIZE]", .max_args = 1,
		.summary = "show or set the size of the display",
		.help = "SIZE is " MCCMDB_GEOMETRY_HELP ". Setting it clears the screen.",
		.run = geometry,
	}, {
		.name = "contrast", .args = "[LEVEL]", .max_args = 1,
		.summary = "show or set the contrast voltage",
		.help = "LEVEL is 0 to 4095. On most LCDs lower is darker; an OLED ignores it.",
		.run = run_contrast,
	}, {
		.name = "temperature", .summary = "read the board's sensor", .run = run_temperature,
	}, {
		.name = "config", .summary = "show or change the settings in the EEPROM",
		.help = "A change needs root, and takes effect when the board next powers up.",
		.options = config_options, .run = config,
	},
};

CLI_COMMANDS("lcd", setting_commands)
