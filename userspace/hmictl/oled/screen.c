// SPDX-License-Identifier: GPL-2.0-only
/* Commands for the screen as a whole. */
#include <errno.h>
#include <stdio.h>
#include <stdlib.h>
#include <time.h>

#include "oled.h"

static struct hmi_oled_layout *loaded;

static int apply_layout(struct cli *cli, struct hmi_oled *oled)
{
	int ret;

	if (cli_flag(cli, "keep"))
		ret = hmi_oled_update_layout(oled, loaded, oled_timeout(cli));
	else
		ret = hmi_oled_set_layout(oled, loaded);
	if (ret)
		return cli_error(ret, "cannot load %s", cli->argv[0]);

	/* The display can refuse only what is on the shown page, and cannot say why. */
	ret = oled_finish(cli, oled);
	if (ret && ret != CLI_UNSUPPORTED)
		return ret;
	return oled_check_support(oled) ?: ret;
}

int oled_read_layout(const char *path, struct hmi_oled_layout **layout)
{
	char error[1024];
	int ret = hmi_oled_layout_read(path, layout, error, sizeof(error));

	if (ret == -EINTR || ret == -ENOMEM)
		return cli_error(ret, "%s", path);
	if (ret)
		return cli_fail(ret == -ENOSYS ? CLI_UNSUPPORTED : CLI_BAD_INPUT, "%s", error);

	for (size_t i = 0; hmi_oled_layout_get_warning(*layout, i); i++)
		cli_warn("warning: %s", hmi_oled_layout_get_warning(*layout, i));
	return CLI_OK;
}

static int load(struct cli *cli)
{
	int ret = oled_read_layout(cli->argv[0], &loaded) ?: oled_run(cli, apply_layout);

	hmi_oled_layout_free(loaded);
	loaded = NULL;
	return ret;
}

/* Frees @layout. The YAML writer has escaped control characters. */
static int print_layout(struct cli *cli, struct hmi_oled_layout *layout)
{
	struct json_object *result;
	char *text;
	int ret = hmi_oled_layout_format(layout, &text);

	hmi_oled_layout_free(layout);
	if (ret)
		return cli_error(ret, "cannot write the layout");

	if (cli->json) {
		result = out_new();
		out_string(result, "layout", text);
		cli_print(cli, result);
	} else if (fputs(text, stdout) < 0 || fflush(stdout)) {
		ret = cli_error(-errno, "cannot write the layout");
	}
	free(text);
	return ret;
}

static int check(struct cli *cli)
{
	struct hmi_oled_layout *layout;
	int ret = oled_read_layout(cli->argv[0], &layout);

	if (ret)
		return ret;
	if (!cli->quiet)
		return print_layout(cli, layout);
	hmi_oled_layout_free(layout);
	return CLI_OK;
}

static int dump(struct cli *cli, struct hmi_oled *oled)
{
	struct hmi_oled_layout *layout;
	int ret = oled_refresh(cli, oled);

	if (ret)
		return ret;
	ret = hmi_oled_get_layout(oled, &layout);
	if (ret == -ENODATA)
		return cli_fail(CLI_NO_REPLY, "the driver has not seen a screen yet");
	return ret ? cli_error(ret, "cannot read the screen") : print_layout(cli, layout);
}

OLED_COMMAND(dump)

static int choose_page(struct cli *cli, struct hmi_oled *oled)
{
	int ret = cli->argc ? hmi_oled_show_page(oled, cli->argv[0]) : hmi_oled_get_page(oled);
	struct json_object *result;

	if (ret == -ENOENT)
		return cli_fail(CLI_USAGE, "there is no page '%s'; see 'hmictl oled dump'",
				cli->argv[0]);
	if (ret < 0)
		return cli_error(ret, "page");
	if (cli->argc)
		return oled_finish(cli, oled);

	result = out_new();
	out_int(result, "page", ret);
	cli_print_line(cli, result, "%d", ret);
	return CLI_OK;
}

OLED_COMMAND(choose_page)

static int set_background(struct cli *cli, struct hmi_oled *oled)
{
	long number;
	int ret = cli_parse_int("the background", cli->argv[0], 0, UINT8_MAX, &number);

	if (ret)
		return ret;
	ret = hmi_oled_set_background(oled, NULL, number);
	return ret ? cli_error(ret, "cannot set the background") : oled_finish(cli, oled);
}

OLED_COMMAND(set_background)

static int set_mode(struct cli *cli, struct hmi_oled *oled)
{
	int running, ret = cli_parse_choice("the mode", cli->argv[0], cli->command->args, &running);

	if (ret)
		return ret;
	ret = hmi_oled_set_running(oled, running);
	return ret ? cli_error(ret, "cannot set the mode") : oled_finish(cli, oled);
}

OLED_COMMAND(set_mode)

static int send_again(struct cli *cli, struct hmi_oled *oled)
{
	int ret = hmi_oled_redraw(oled, 0);

	return ret && ret != -ETIMEDOUT ? cli_error(ret, "cannot redraw") : oled_finish(cli, oled);
}

OLED_COMMAND(send_again)

static int set_clock(struct cli *cli, struct hmi_oled *oled)
{
	int ret = hmi_oled_set_clock(oled, time(NULL));

	if (ret == -ERANGE)
		return cli_fail(CLI_FAILED, "the system's time is not in the years 2000 to 2255");
	return ret ? cli_error(ret, "cannot set the clock") : oled_finish(cli, oled);
}

OLED_COMMAND(set_clock)

static int sound(struct cli *cli, struct hmi_oled *oled)
{
	static const char *const names[] = { "CYCLES", "HIGH", "LOW" };
	long pattern[] = { 1, 10, 5 };
	int ret = CLI_OK;

	for (int i = 0; i < cli->argc && i < (int)ARRAY_SIZE(names) && !ret; i++)
		ret = cli_parse_int(names[i], cli->argv[i], i < 2, UINT8_MAX, &pattern[i]);
	if (ret)
		return ret;
	ret = hmi_oled_beep(oled, pattern[0], pattern[1], pattern[2]);
	return ret ? cli_error(ret, "cannot beep") : oled_finish(cli, oled);
}

OLED_COMMAND(sound)

static const struct cli_option load_options[] = {
	{ "keep", NULL, "keep the shown page, and the values of items of the same name and type" },
	{ }
};

static const struct cli_command screen_commands[] = {
	{
		.name = "load", .args = "FILE", .min_args = 1, .max_args = 1,
		.summary = "show a layout file",
		.help =
		"The whole file is checked before anything is sent. Its pages replace all that the driver holds.",
		.options = load_options, .more_options = oled_change_options, .run = load,
	}, {
		.name = "check", .args = "FILE", .min_args = 1, .max_args = 1,
		.summary = "check a layout file and print how it is understood",
		.help = "This needs no display.", .run = check,
	}, {
		.name = "dump", .summary = "print the screen as a layout file",
		.options = oled_read_options, .run = dump_command,
	}, {
		.name = "page", .args = "[PAGE]", .max_args = 1,
		.summary = "show a page, or print the number of the one that is shown",
		.help =
		"PAGE is a name or a number. A number past the layout's pages is that page in the display's flash.",
		.options = oled_change_options, .run = choose_page_command,
	}, {
		.name = "background", .args = "NUMBER", .min_args = 1, .max_args = 1,
		.summary = "choose the shown page's background picture",
		.options = oled_change_options, .run = set_background_command,
	}, {
		.name = "mode", .args = "configure|run", .min_args = 1, .max_args = 1,
		.summary = "hold the display in pre-operational mode, or let it run",
		.options = oled_change_options, .run = set_mode_command,
	}, {
		.name = "redraw", .summary = "send the whole screen again",
		.options = oled_change_options, .run = send_again_command,
	}, {
		.name = "clock", .summary = "set the clock items to the local time",
		.help =
		"The driver sets them again after the display restarts. Repeat this when the system's time or time zone changes.",
		.options = oled_change_options, .run = set_clock_command,
	}, {
		.name = "beep", .args = "[CYCLES] [HIGH] [LOW]", .max_args = 3,
		.summary = "sound a pattern of beeps",
		.help =
		"HIGH and LOW are the lengths of a beep and a pause, up to 255 in the display's own unit. The default is 1 10 5.",
		.options = oled_change_options, .run = sound_command,
	},
};

CLI_COMMANDS("oled", screen_commands)
