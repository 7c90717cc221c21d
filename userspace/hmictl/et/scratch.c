// SPDX-License-Identifier: GPL-2.0-only
/* hmictl et: the scratch buffer, and the curves and plots that are drawn from it. */
#include "et.h"

static int scratch_write(struct et_job *job)
{
	return hmi_et_scratch_write(job->et, job->n[0], job->words + 1, job->count - 1);
}

ET_ACTION(scratch_write, 0)

static int scratch_read(struct et_job *job)
{
	static uint16_t words[HMI_ET_SCRATCH_WORDS];
	int ret = hmi_et_scratch_read(job->et, job->n[0], words, job->n[1]);

	if (!ret)
		et_print_words(job, "words", words, job->n[1]);
	return ret;
}

ET_ACTION(scratch_read, ET_NO_SYNC)

static int scratch_draw(struct et_job *job)
{
	return hmi_et_scratch_draw(job->et, job->n[0], job->n[1], job->n[2]);
}

ET_ACTION(scratch_draw, ET_DRAWS)

static int scratch_run(struct et_job *job)
{
	return hmi_et_scratch_run(job->et, job->n[0], job->n[1], job->persist);
}

ET_ACTION(scratch_run, ET_DRAWS | ET_WRITES)

static int curve(struct et_job *job)
{
	struct hmi_et_curve curve = {
		.address = job->n[0], .count = job->n[1], .origin = et_point(job->n + 2),
		.stride = 1, .step = 1, .color = job->color,
	};
	unsigned int scale[2] = { 1, 1 }, rows[2] = { }, gain = 0, old = 0;
	const struct cli *cli = job->cli;
	int ret;

	ret = et_option(job, "stride", &curve.stride) ?: et_option(job, "step", &curve.step) ?:
	      et_option(job, "gain", &gain) ?: et_option(job, "replace", &old) ?:
	      et_option_numbers(job, "scale", '/', scale, 2) ?:
	      et_option_numbers(job, "rows", ',', rows, 2);
	if (ret)
		return ret;
	if (cli_flag(cli, "gain") + cli_flag(cli, "replace") +
	    (cli_flag(cli, "scale") || cli_flag(cli, "rows")) > 1)
		return cli_fail(CLI_USAGE, "--gain and --replace go with no other way of scaling");

	if (cli_flag(cli, "gain"))
		return hmi_et_curve(job->et, &curve, gain);
	if (cli_flag(cli, "replace"))
		return hmi_et_curve_replace(job->et, &curve, old, job->background);
	if (cli_flag(cli, "rows"))
		return hmi_et_curve_clipped(job->et, &curve, scale[0], scale[1], rows[0], rows[1]);
	return hmi_et_curve_scaled(job->et, &curve, scale[0], scale[1]);
}

ET_ACTION(curve, ET_DRAWS)

static int plot_clear(struct et_job *job)
{
	struct hmi_et_rect area = { 0, 0, job->n[1], job->n[2] };

	return hmi_et_plot_clear(job->et, job->n[0], area);
}

ET_ACTION(plot_clear, ET_DRAWS)

static int plot_add(struct et_job *job)
{
	return hmi_et_plot_add(job->et, job->n[0], et_rect(job->n + 1), job->words[5], job->n[6],
			       job->words + 7, job->count - 7);
}

ET_ACTION(plot_add, ET_DRAWS)

static int plot_show(struct et_job *job)
{
	return hmi_et_plot_show(job->et, job->n[0], et_rect(job->n + 1), job->words[5]);
}

ET_ACTION(plot_show, ET_DRAWS)

static const struct cli_option curve_options[] = {
	ET_COLOR_OPTION,
	{ "stride", "N", "words from one sample to the next (1)" },
	{ "step", "N", "pixels from one sample to the next (1)" },
	{ "scale", "N/N", "multiply the samples by this fraction (1/1)" },
	{ "rows", "TOP,BOTTOM", "keep the curve between these rows" },
	{ "gain", "N", "scale by the display's own gain factor instead" },
	{ "replace", "ADDRESS", "also paint over the curve whose samples are there" },
	{ "background", "COLOR", "the colour for that (black)" },
	{ }
};

static const struct cli_command commands[] = {
	{
		.name = "scratch write", ET_COMMAND(scratch_write, et_link_options),
		.args = "ADDRESS WORD...", .min_args = 2, .max_args = CLI_MANY,
		.summary = "write 16-bit words to the scratch buffer",
		.help = "The buffer is RAM. Addresses count words, from 0 to 0x7fff.",
	}, {
		.name = "scratch read", ET_COMMAND(scratch_read, et_link_options),
		.args = "ADDRESS COUNT", .min_args = 2, .max_args = 2,
		.summary = "read words from the scratch buffer",
	}, {
		.name = "scratch draw", ET_COMMAND(scratch_draw, et_draw_options),
		.args = "dots|lines|numbers ADDRESS COUNT", .min_args = 3, .max_args = 3,
		.summary = "draw records that are in the scratch buffer",
		.help =
			"A dot is the words x, y and colour. A line is x, y, x, y and colour. A number is format, x, y, colour, background and two words of value.",
	}, {
		.name = "scratch run", ET_COMMAND(scratch_run, et_write_options),
		.args = "ADDRESS FRAMES", .min_args = 2, .max_args = 2,
		.summary = "run frames that are in the scratch buffer",
		.help = "Needs --allow-writes, since they may be any command.",
	}, {
		.name = "curve", ET_COMMAND(curve, et_draw_options), .options = curve_options,
		.args = "ADDRESS COUNT X Y", .min_args = 4, .max_args = 4,
		.summary = "join samples that are in the scratch buffer, up from X,Y",
	}, {
		.name = "plot clear", ET_COMMAND(plot_clear, et_draw_options),
		.args = "ADDRESS WIDTH HEIGHT", .min_args = 3, .max_args = 3,
		.summary = "clear a plot buffer inside the scratch buffer",
	}, {
		.name = "plot add", ET_COMMAND(plot_add, et_draw_options),
		.args = "ADDRESS X Y WIDTH HEIGHT COLOR MODE WORD...", .min_args = 8,
		.max_args = CLI_MANY,
		.summary = "add dots to a plot buffer",
		.help = "What MODE and the words mean is not published.",
	}, {
		.name = "plot show", ET_COMMAND(plot_show, et_draw_options),
		.args = "ADDRESS X Y WIDTH HEIGHT COLOR", .min_args = 6, .max_args = 6,
		.summary = "put a plot buffer on the screen",
	},
};

CLI_COMMANDS("et", commands)
