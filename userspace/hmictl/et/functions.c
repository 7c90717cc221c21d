// SPDX-License-Identifier: GPL-2.0-only
/* hmictl et: backlight, sound, video, the clock and the display's algorithms. */
#include "et.h"

#define TIME_FORMAT "%Y-%m-%dT%H:%M:%S"

static int backlight(struct et_job *job)
{
	if (job->count == 1)
		return hmi_et_backlight(job->et, job->n[0]);
	return hmi_et_backlight_timer(job->et, job->n[0], job->n[1], job->n[2]);
}

ET_ACTION(backlight, 0)

static int beep(struct et_job *job)
{
	return hmi_et_beep(job->et, job->count ? job->n[0] : 100);
}

ET_ACTION(beep, 0)

static int sound_play(struct et_job *job)
{
	unsigned int count = 1, times = 1;

	return et_option(job, "count", &count) ?: et_option(job, "times", &times) ?:
	       hmi_et_sound_play(job->et, job->n[0], count, times);
}

ET_ACTION(sound_play, 0)

static int sound_volume(struct et_job *job)
{
	return hmi_et_sound_volume(job->et, job->n[0], job->n[job->count - 1]);
}

ET_ACTION(sound_volume, 0)

static int sound_stop(struct et_job *job)
{
	return hmi_et_sound_stop(job->et);
}

ET_ACTION(sound_stop, 0)

static int video(struct et_job *job)
{
	return hmi_et_video(job->et, job->n[0], job->n[1], job->n[2]);
}

ET_ACTION(video, ET_DRAWS)

static int clock_get(struct et_job *job)
{
	struct json_object *result;
	struct tm time;
	char text[32];
	int ret = hmi_et_clock_get(job->et, &time);

	if (ret)
		return ret;
	strftime(text, sizeof(text), TIME_FORMAT, &time);
	result = out_new();
	out_string(result, "time", text);
	cli_print_line(job->cli, result, "%s", text);
	return 0;
}

ET_ACTION(clock_get, ET_NO_SYNC)

static int clock_set(struct et_job *job)
{
	time_t now = time(NULL);
	struct tm wanted;

	gmtime_r(&now, &wanted);
	if (job->count) {
		const char *text = job->cli->argv[0];
		const char *end = strptime(text, TIME_FORMAT, &wanted) ?:
				  strptime(text, "%Y-%m-%d %H:%M:%S", &wanted);

		if (!end || *end)
			return cli_fail(CLI_USAGE, "'%s' is not like 2030-12-31T23:59:00", text);
	}
	return hmi_et_clock_set(job->et, &wanted, job->persist);
}

ET_ACTION(clock_set, ET_WRITES)

static int clock_show(struct et_job *job)
{
	unsigned int font = 3;

	return et_option(job, "font", &font) ?:
	       hmi_et_clock_show(job->et, et_point(job->n), font, job->color,
				 cli_flag(job->cli, "date"));
}

ET_ACTION(clock_show, ET_DRAWS)

static int clock_hide(struct et_job *job)
{
	return hmi_et_clock_hide(job->et);
}

ET_ACTION(clock_hide, ET_DRAWS)

static int divide(struct et_job *job)
{
	const uint16_t *w = job->words;
	struct json_object *result;
	uint16_t remainder;
	uint32_t quotient;
	int ret = hmi_et_divide(job->et, w[0], w[1], w[2], w[3], &quotient, &remainder);

	if (ret)
		return ret;
	result = out_new();
	out_int(result, "quotient", quotient);
	out_int(result, "remainder", remainder);
	cli_print(job->cli, result);
	return 0;
}

ET_ACTION(divide, ET_NO_SYNC)

static int sort(struct et_job *job)
{
	int ret = hmi_et_sort(job->et, job->words, job->count);

	if (!ret)
		et_print_words(job, "numbers", job->words, job->count);
	return ret;
}

ET_ACTION(sort, ET_NO_SYNC)

static int pinyin(struct et_job *job)
{
	struct json_object *result;
	char text[512];
	int ret = hmi_et_pinyin(job->et, job->cli->argv[0], cli_flag(job->cli, "gbk"), text,
				sizeof(text));

	if (ret)
		return ret;
	result = out_new();
	out_string(result, "characters", text);
	cli_print_line(job->cli, result, "%s", text);
	return 0;
}

ET_ACTION(pinyin, ET_NO_SYNC)

static const struct cli_option play_options[] = {
	{ "count", "N", "how many tracks, from that one on (1)" },
	{ "times", "N", "how often (1)" },
	{ }
};

static const struct cli_option clock_options[] = {
	ET_COLOR_OPTION,
	{ "font", "N", "the display's number for the size (3, which is 12x24)" },
	{ "date", NULL, "show the date too" },
	{ }
};

static const struct cli_option pinyin_options[] = {
	{ "gbk", NULL, "search all of GBK, and not only the common characters" },
	{ }
};

static const struct cli_command commands[] = {
	{
		.name = "backlight", ET_COMMAND(backlight, et_link_options),
		.args = "LEVEL [DIM-LEVEL DELAY]", .min_args = 1, .max_args = 3,
		.summary = "set the backlight, from 0 to 63",
		.help =
			"With a DELAY, in the display's unit of 0.5 or 1 s, it dims that long after the last touch. The driver does not learn of this command and sets its own level again later: beside it, use 'hmictl backlight'.",
	}, {
		.name = "beep", ET_COMMAND(beep, et_link_options),
		.args = "[MS]", .max_args = 1,
		.summary = "sound the buzzer for 100 ms, or up to 2550",
	}, {
		.name = "sound play", ET_COMMAND(sound_play, et_link_options),
		.options = play_options, .args = "TRACK", .min_args = 1, .max_args = 1,
		.summary = "play stored sound",
	}, {
		.name = "sound volume", ET_COMMAND(sound_volume, et_link_options),
		.args = "LEFT [RIGHT]", .min_args = 1, .max_args = 2,
		.summary = "set the volume, from 0 to 255",
	}, {
		.name = "sound stop", ET_COMMAND(sound_stop, et_link_options),
		.summary = "stop playing",
	}, {
		.name = "video", ET_COMMAND(video, et_draw_options),
		.args = "off|on [STANDARD CHANNEL]", .min_args = 1, .max_args = 3,
		.summary = "switch to the video input of a display that has one",
	}, {
		.name = "clock get", ET_COMMAND(clock_get, et_link_options),
		.summary = "read the display's clock",
	}, {
		.name = "clock set", ET_COMMAND(clock_set, et_write_options),
		.args = "[TIME]", .max_args = 1,
		.summary = "set it to TIME, or to now in UTC",
		.help = "Needs --allow-writes. TIME is like 2030-12-31T23:59:00.",
	}, {
		.name = "clock show", ET_COMMAND(clock_show, et_draw_options),
		.options = clock_options, .args = "X Y", .min_args = 2, .max_args = 2,
		.summary = "have the display draw its clock over the picture",
	}, {
		.name = "clock hide", ET_COMMAND(clock_hide, et_draw_options),
		.summary = "stop it drawing the clock",
	}, {
		.name = "compute divide", ET_COMMAND(divide, et_link_options),
		.args = "A B C D", .min_args = 4, .max_args = 4,
		.summary = "have the display compute (A * B + C) / D",
	}, {
		.name = "compute sort", ET_COMMAND(sort, et_link_options),
		.args = "NUMBER...", .min_args = 1, .max_args = CLI_MANY,
		.summary = "have the display sort numbers",
	}, {
		.name = "compute pinyin", ET_COMMAND(pinyin, et_link_options),
		.options = pinyin_options, .args = "SYLLABLE", .min_args = 1, .max_args = 1,
		.summary = "look up the characters for a syllable",
	},
};

CLI_COMMANDS("et", commands)
