// SPDX-License-Identifier: GPL-2.0-only
/* hmictl et: shapes, area moves and charts. */
#include <errno.h>
#include <stdlib.h>

#include "et.h"

static enum hmi_et_ink ink(const struct et_job *job)
{
	return et_option_choice(job, "ink");
}

static int clear(struct et_job *job)
{
	uint16_t color = job->count ? job->words[0] : 0;

	return hmi_et_set_colors(job->et, ~color, color) ?: hmi_et_clear(job->et);
}

ET_ACTION(clear, ET_DRAWS)

static int draw_points(struct et_job *job, bool joined)
{
	size_t count = job->count / 2;
	struct hmi_et_point *points = calloc(count, sizeof(*points));
	int ret;

	if (!points)
		return -ENOMEM;
	for (size_t i = 0; i < count; i++)
		points[i] = et_point(job->n + 2 * i);

	if (!joined)
		ret = hmi_et_dots(job->et, ink(job), points, count);
	else if (!cli_flag(job->cli, "offsets"))
		ret = hmi_et_polyline(job->et, ink(job), points, count);
	else if (ink(job) == HMI_ET_FOREGROUND)
		ret = hmi_et_path(job->et, points, count);
	else
		ret = cli_fail(CLI_USAGE, "--offsets draws only in the foreground colour");
	free(points);
	return ret;
}

static int dots(struct et_job *job)
{
	return draw_points(job, false);
}

ET_ACTION(dots, ET_PAINTS)

static int line(struct et_job *job)
{
	return draw_points(job, true);
}

ET_ACTION(line, ET_PAINTS)

static int rect(struct et_job *job)
{
	size_t count = job->count / 4;
	struct hmi_et_rect *rects = calloc(count, sizeof(*rects));
	int ret;

	if (!rects)
		return -ENOMEM;
	for (size_t i = 0; i < count; i++)
		rects[i] = et_rect(job->n + 4 * i);

	ret = cli_flag(job->cli, "fill") ? hmi_et_fill_rects(job->et, ink(job), rects, count) :
					   hmi_et_outline_rects(job->et, ink(job), rects, count);
	free(rects);
	return ret;
}

ET_ACTION(rect, ET_PAINTS)

static int circle(struct et_job *job)
{
	return hmi_et_circle(job->et, ink(job), et_point(job->n), job->n[2],
			     cli_flag(job->cli, "fill"));
}

ET_ACTION(circle, ET_PAINTS)

static int arc(struct et_job *job)
{
	if (job->n[3] > 360 || job->n[4] > 360)
		return cli_fail(CLI_USAGE, "angles go from 0 to 360");
	return hmi_et_arc(job->et, et_point(job->n), job->n[2], 2 * job->n[3], 2 * job->n[4]);
}

ET_ACTION(arc, ET_PAINTS)

static int flood(struct et_job *job)
{
	return hmi_et_flood(job->et, et_point(job->n), job->words[2]);
}

ET_ACTION(flood, ET_DRAWS)

static int move(struct et_job *job)
{
	int left = cli_flag(job->cli, "wrap") ? HMI_ET_ROTATE_LEFT : HMI_ET_SHIFT_LEFT;

	return hmi_et_move(job->et, left + job->n[0], et_rect(job->n + 2), job->n[1]);
}

ET_ACTION(move, ET_PAINTS)

static int bars(struct et_job *job)
{
	return hmi_et_bars(job->et, et_point(job->n), job->n[2], job->words + 3, job->count - 3);
}

ET_ACTION(bars, ET_PAINTS)

static int graph(struct et_job *job)
{
	return hmi_et_graph(job->et, job->n[0], job->n[1], job->words + 2, job->count - 2);
}

ET_ACTION(graph, ET_PAINTS)

static int column(struct et_job *job)
{
	uint16_t y[60], colors[ARRAY_SIZE(y)];
	size_t count = (job->count - 4) / 2;

	if (count > ARRAY_SIZE(y))
		return cli_fail(CLI_USAGE, "at most %zu dots can be given", ARRAY_SIZE(y));
	for (size_t i = 0; i < count; i++) {
		y[i] = job->words[4 + 2 * i];
		colors[i] = job->words[5 + 2 * i];
	}
	return hmi_et_column(job->et, et_point(job->n), job->n[2], job->words[3], y, colors, count);
}

ET_ACTION(column, ET_DRAWS)

static const struct cli_option dot_options[] = {
	{ "ink", "foreground|background", "which colour to draw in" },
	{ }
};

static const struct cli_option line_options[] = {
	{ "ink", "foreground|background", "which colour to draw in" },
	{ "offsets", NULL, "send offsets (0x78): fewer bytes, for steps up to 127 pixels" },
	{ }
};

static const struct cli_option shape_options[] = {
	{ "fill", NULL, "draw the inside too" },
	{ "ink", "foreground|background|invert", "what to draw with" },
	{ }
};

static const struct cli_option move_options[] = {
	{ "wrap", NULL, "what leaves at one side comes in at the other" },
	{ }
};

static const struct cli_command commands[] = {
	{
		.name = "clear", ET_COMMAND(clear, et_draw_options),
		.args = "[COLOR]", .max_args = 1,
		.summary = "fill the screen with black, or another colour",
	}, {
		.name = "dots", ET_COMMAND(dots, et_paint_options), .options = dot_options,
		.args = "X Y [X Y]...", .min_args = 2, .max_args = CLI_MANY,
		.summary = "set pixels",
	}, {
		.name = "line", ET_COMMAND(line, et_paint_options), .options = line_options,
		.args = "X Y X Y [X Y]...", .min_args = 4, .max_args = CLI_MANY,
		.summary = "join points",
	}, {
		.name = "rect", ET_COMMAND(rect, et_paint_options), .options = shape_options,
		.args = "X Y WIDTH HEIGHT [X Y WIDTH HEIGHT]...", .min_args = 4,
		.max_args = CLI_MANY,
		.summary = "draw rectangles",
		.help = "Only filled ones can be inverted.",
	}, {
		.name = "circle", ET_COMMAND(circle, et_paint_options), .options = shape_options,
		.args = "X Y RADIUS", .min_args = 3, .max_args = 3,
		.summary = "draw a circle, in the foreground colour or inverted",
	}, {
		.name = "arc", ET_COMMAND(arc, et_paint_options),
		.args = "X Y RADIUS START END", .min_args = 5, .max_args = 5,
		.summary = "draw an arc",
		.help = "Angles are in degrees, clockwise from the top.",
	}, {
		.name = "flood", ET_COMMAND(flood, et_draw_options),
		.args = "X Y COLOR", .min_args = 3, .max_args = 3,
		.summary = "fill the convex area around a point",
	}, {
		.name = "move", ET_COMMAND(move, et_paint_options), .options = move_options,
		.args = "left|right PIXELS X Y WIDTH HEIGHT", .min_args = 6, .max_args = 6,
		.summary = "move an area's content sideways",
	}, {
		.name = "bars", ET_COMMAND(bars, et_paint_options),
		.args = "X Y HEIGHT VALUE...", .min_args = 4, .max_args = CLI_MANY,
		.summary = "draw a spectrum, one bar a column, up from X,Y",
	}, {
		.name = "graph", ET_COMMAND(graph, et_paint_options),
		.args = "X STEP Y Y...", .min_args = 4, .max_args = CLI_MANY,
		.summary = "join points that are STEP pixels apart",
	}, {
		.name = "column", ET_COMMAND(column, et_draw_options),
		.args = "X Y HEIGHT COLOR [Y COLOR]...", .min_args = 4, .max_args = CLI_MANY,
		.summary = "erase one column of a moving chart, and plot dots in it",
	},
};

CLI_COMMANDS("et", commands)
