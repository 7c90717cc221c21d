// SPDX-License-Identifier: GPL-2.0-only
/* hmictl lcd: drawing on the display, and reading it back. */
#include <errno.h>
#include <stdio.h>
#include <string.h>
#include <unistd.h>

#include <json.h>

#include "cli.h"

#define ROMS		"a00|ascii"
#define CURSORS		"off|underline|block"
#define TEXT_MAX	4096

struct target {
	struct hmi_lcd *lcd;
	const char *name;
	unsigned int columns, rows;
	long column, row, width;
};

static int open_target(struct cli *cli, struct target *target)
{
	struct hmi_device *device;
	int ret, rom;

	ret = cli_parse_choice("--rom", cli_option(cli, "rom") ?: "a00", ROMS, &rom) ?:
	      cli_device(cli, HMI_KIND_LCD, &device);
	if (ret)
		return ret;

	target->name = hmi_device_get_name(device);
	ret = hmi_lcd_open(device, &target->lcd) ?: hmi_lcd_set_rom(target->lcd, rom) ?:
	      hmi_lcd_get_size(target->lcd, &target->columns, &target->rows);
	if (ret)
		return cli_error(ret, "cannot open %s", target->name);

	return cli_option_int(cli, "column", 0, (long)target->columns - 1, &target->column) ?:
	       cli_option_int(cli, "row", 0, (long)target->rows - 1, &target->row) ?:
	       cli_option_int(cli, "width", 1, (long)target->columns - target->column,
			      &target->width);
}

/* Takes the result of drawing, and closes the target. */
static int conclude(const struct cli *cli, struct target *target, int result)
{
	int error = result < 0 ? result : hmi_lcd_sync(target->lcd);

	hmi_lcd_close(target->lcd);
	if (error == -EILSEQ)
		return cli_fail(CLI_BAD_INPUT, "the text is not UTF-8");
	if (error)
		return cli_error(error, "cannot draw on %s", target->name);

	if ((result & HMI_LCD_CUT) && !cli->quiet)
		cli_warn("the text was cut to fit");
	if ((result & HMI_LCD_REPLACED) && !cli->quiet)
		cli_warn("some characters were replaced: they have no shape, or all 8 glyphs are in use");
	return CLI_OK;
}

static int give_up(struct target *target, int code)
{
	hmi_lcd_close(target->lcd);
	return code;
}

static int too_long(void)
{
	return cli_fail(CLI_BAD_INPUT, "the text is longer than %d bytes", TEXT_MAX);
}

static int read_input(char text[TEXT_MAX + 1])
{
	size_t size = 0;
	ssize_t got;

	do {
		if (cli_wait(STDIN_FILENO, -1) < 0)
			return cli_error(-EINTR, "cannot read the text");
		got = read(STDIN_FILENO, text + size, TEXT_MAX + 1 - size);
		if (got < 0)
			return cli_error(-errno, "cannot read the text");
		size += got;
		if (size > TEXT_MAX)
			return too_long();
	} while (got);

	text[size] = '\0';
	return strlen(text) == size ? CLI_OK : cli_fail(CLI_BAD_INPUT, "the text has a zero byte");
}

static int join_arguments(const struct cli *cli, char text[TEXT_MAX + 1])
{
	int size = 0;

	text[0] = '\0';
	for (int i = 0; i < cli->argc; i++) {
		size += snprintf(text + size, TEXT_MAX + 1 - size, "%s\n", cli->argv[i]);
		if (size > TEXT_MAX)
			return too_long();
	}
	return CLI_OK;
}

static int show_text(struct cli *cli)
{
	bool piped = cli->argc == 1 && !strcmp(cli->argv[0], "-");
	struct target target = { };
	char text[TEXT_MAX + 1];
	int ret;

	ret = (piped ? read_input(text) : join_arguments(cli, text)) ?: open_target(cli, &target);
	return ret ? give_up(&target, ret) : conclude(cli, &target, hmi_lcd_show(target.lcd, text));
}

static int print_part(struct cli *cli)
{
	struct target target = { };
	int ret = open_target(cli, &target);

	if (ret)
		return give_up(&target, ret);
	return conclude(cli, &target, hmi_lcd_print(target.lcd, target.column, target.row,
						    target.width, cli->argv[0]));
}

static int draw_bar(struct cli *cli)
{
	size_t length = strlen(cli->argv[0]);
	bool percent = length && cli->argv[0][length - 1] == '%';
	struct target target = { };
	long value, max = 100;
	char number[32];
	int ret;

	snprintf(number, sizeof(number), "%.*s", (int)(length - percent), cli->argv[0]);
	ret = (percent ? CLI_OK : cli_option_int(cli, "max", 1, INT32_MAX, &max)) ?:
	      cli_parse_int("the value", number, 0, max, &value) ?: open_target(cli, &target);
	if (ret)
		return give_up(&target, ret);
	return conclude(cli, &target, hmi_lcd_bar(target.lcd, target.column, target.row,
						  target.width, value, max));
}

static int place_cursor(struct cli *cli)
{
	struct target target = { };
	int ret, style;

	ret = cli_parse_choice("the style", cli->argv[0], CURSORS, &style) ?:
	      open_target(cli, &target);
	if (ret)
		return give_up(&target, ret);
	return conclude(cli, &target,
			hmi_lcd_set_cursor(target.lcd, target.column, target.row, style));
}

static int read_screen(struct cli *cli)
{
	struct json_object *result, *rows;
	struct target target = { };
	char text[HMI_LCD_ROW_SIZE];
	int ret = open_target(cli, &target);

	if (ret)
		return give_up(&target, ret);

	result = out_new();
	out_string(result, "device", target.name);
	rows = out_array(result, "rows");
	for (unsigned int row = 0; row < target.rows; row++) {
		ret = hmi_lcd_get_row(target.lcd, row, text);
		if (ret)
			break;
		out_string(rows, NULL, text);
		if (!cli->json)
			cli_line("%s", text);
	}
	hmi_lcd_close(target.lcd);

	if (cli->json && !ret)
		cli_print(cli, result);
	else
		json_object_put(result);
	return ret ? cli_error(ret, "cannot read %s", target.name) : CLI_OK;
}

#define ROM_OPTION	{ "rom", ROMS, "the display's character ROM; ascii suits any (a00)" }
#define COLUMN_OPTION	{ "column", "N", "the column, from 0 (0)" }
#define ROW_OPTION	{ "row", "N", "the row, from 0 (0)" }

static const struct cli_option rom_options[] = { ROM_OPTION, { } };
static const struct cli_option place_options[] = { COLUMN_OPTION, ROW_OPTION, { } };
static const struct cli_option part_options[] = {
	COLUMN_OPTION, ROW_OPTION,
	{ "width", "N", "how many cells to replace (the rest of the row)" },
	ROM_OPTION,
	{ }
};

static const struct cli_option bar_options[] = {
	{ "max", "N", "the value of a full bar (100)" },
	{ }
};

static const struct cli_command text_commands[] = {
	{
		.name = "text", .args = "LINE...", .min_args = 1, .max_args = CLI_MANY,
		.summary = "replace the screen with these lines, or with stdin for -",
		.help =
		"Text is UTF-8. What the character ROM lacks is drawn with the eight custom glyphs. Control characters appear as question marks. With -, nothing appears until the input ends; see 'hmictl lcd follow'.",
		.options = rom_options, .run = show_text,
	}, {
		.name = "print", .args = "TEXT", .min_args = 1, .max_args = 1,
		.summary = "replace a row, or part of one",
		.options = part_options, .run = print_part,
	}, {
		.name = "bar", .args = "VALUE", .min_args = 1, .max_args = 1,
		.summary = "draw a bar graph",
		.help =
		"VALUE is a percentage (40%), or a number up to --max. A bar has five steps a cell.",
		.options = bar_options, .more_options = part_options, .run = draw_bar,
	}, {
		.name = "clear", .summary = "blank the screen", .run = show_text,
	}, {
		.name = "cursor", .args = CURSORS, .min_args = 1, .max_args = 1,
		.summary = "place the cursor, and show or hide it",
		.options = place_options, .run = place_cursor,
	}, {
		.name = "read", .summary = "print what has been written to the screen",
		.options = rom_options, .run = read_screen,
	},
};

CLI_COMMANDS("lcd", text_commands)
