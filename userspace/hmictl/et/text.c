// SPDX-License-Identifier: GPL-2.0-only
/* hmictl et: text and the cursor. */
#include <errno.h>

#include "et.h"

static int text_in_font(struct et_job *job)
{
	const char *const colors[] = { "color", "background" };
	unsigned int cell[2] = { 16, 16 };
	struct hmi_et_font font = {
		.encoding = cli_flag(job->cli, "encoding") ? et_option_choice(job, "encoding") :
							     HMI_ET_GBK,
	};
	int ret = et_option(job, "font", &font.library) ?:
		  et_option_numbers(job, "cell", 'x', cell, 2);

	for (size_t i = 0; i < ARRAY_SIZE(colors) && !ret; i++)
		if (*(cli_option(job->cli, colors[i]) ?: "") == '@')
			ret = cli_fail(CLI_USAGE, "--font cannot take a colour from a pixel");
	font.width = cell[0];
	font.height = cell[1];
	return ret ?: hmi_et_text_in_font(job->et, &font, job->color,
					  cli_flag(job->cli, "transparent") ? -1 : job->background,
					  et_point(job->n), job->cli->argv[2]);
}

static int text(struct et_job *job)
{
	unsigned int size = 16, spacing[2] = { }, area[4] = { };
	bool in_font = cli_flag(job->cli, "font"), boxed = cli_flag(job->cli, "box");
	struct hmi_et_rect box;
	int ret;

	if (in_font && cli_flag(job->cli, "size"))
		return cli_fail(CLI_USAGE, "with --font, give --cell and not --size");
	if (!in_font && (cli_flag(job->cli, "cell") || cli_flag(job->cli, "encoding") ||
			 cli_flag(job->cli, "transparent")))
		return cli_fail(CLI_USAGE, "--cell, --encoding and --transparent need --font");
	ret = et_option(job, "size", &size) ?: et_option_numbers(job, "spacing", ',', spacing, 2) ?:
	      et_option_numbers(job, "box", ',', area, 4);
	if (ret)
		return ret;

	/* The display remembers these two from whoever wrote last. */
	box = et_rect(area);
	ret = hmi_et_set_text_spacing(job->et, spacing[0], spacing[1]) ?:
	      hmi_et_set_text_box(job->et, boxed ? &box : NULL);
	if (ret)
		return ret;
	return in_font ? text_in_font(job) :
			 hmi_et_text(job->et, size, et_point(job->n), job->cli->argv[2]);
}

ET_ACTION(text, ET_PAINTS)

static int cursor_show(struct et_job *job)
{
	struct hmi_et_rect cursor = et_rect(job->n);

	return hmi_et_set_cursor(job->et, &cursor);
}

ET_ACTION(cursor_show, ET_DRAWS)

static int cursor_hide(struct et_job *job)
{
	return hmi_et_set_cursor(job->et, NULL);
}

ET_ACTION(cursor_hide, ET_DRAWS)

static const struct cli_option text_options[] = {
	{ "size", "8|12|16|24|32", "the built-in font's height (16)" },
	{ "spacing", "X,Y", "pixels between characters and between lines (0,0)" },
	{ "box", "X,Y,WIDTH,HEIGHT", "keep the text inside this area" },
	{ "font", "LIBRARY", "use this font library in the display's flash" },
	{ "cell", "WIDTHxHEIGHT", "with --font: the size of its characters (16x16)" },
	{ "encoding", "latin1|gb2312|gbk|big5|sjis|unicode", "with --font: its encoding (gbk)" },
	{ "transparent", NULL, "with --font: draw no background" },
	{ }
};

static const struct cli_command commands[] = {
	{
		.name = "text", ET_COMMAND(text, et_paint_options), .options = text_options,
		.args = "X Y TEXT", .min_args = 3, .max_args = 3,
		.summary = "write text in one of the display's fonts",
		.help =
			"The text is UTF-8. Size 8 has ASCII, 12 and 16 have GBK, and 24 and 32 have GB2312. A newline or the right edge starts a new line at X. If the font lacks a character, or the text does not fit, none of it is drawn.",
	}, {
		.name = "cursor show", ET_COMMAND(cursor_show, et_draw_options),
		.args = "X Y WIDTH HEIGHT", .min_args = 4, .max_args = 4,
		.summary = "show the display's cursor",
	}, {
		.name = "cursor hide", ET_COMMAND(cursor_hide, et_draw_options),
		.summary = "hide the display's cursor",
	},
};

CLI_COMMANDS("et", commands)
