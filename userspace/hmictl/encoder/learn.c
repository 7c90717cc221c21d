// SPDX-License-Identifier: GPL-2.0-only
/* hmictl et learn: a set of stored pictures from an application's screenshots. */
#include <dirent.h>
#include <errno.h>
#include <limits.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include <json.h>

#include "files.h"
#include "save.h"

#define DEFAULT_PICTURES	32

struct learning {
	const struct cli *cli;
	struct hmi_et_learner *learner;
	struct cli_progress progress;
	unsigned int rotation;
	size_t frames;
};

static int reserve_range(struct hmi_et_learner *learner, char *range)
{
	char *last_text = range;
	const char *first_text = strsep(&last_text, "-");
	long first = 0, last = 0;
	int ret = cli_parse_int("--reserve", first_text, 0, UINT16_MAX, &first) ?:
		  cli_parse_int("the end of a range in --reserve", last_text ?: first_text, first,
				UINT16_MAX, &last);

	while (!ret && first <= last)
		hmi_et_learner_reserve(learner, first++);
	return ret;
}

static int reserve(const struct cli *cli, struct hmi_et_learner *learner)
{
	const char *option;
	int ret = CLI_OK;

	for (int i = 0; !ret && (option = cli_option_at(cli, "reserve", i)); i++) {
		char *copy = strdup(option), *rest = copy;

		if (!copy)
			return cli_error(-ENOMEM, "--reserve");
		while (!ret && rest)
			ret = reserve_range(learner, strsep(&rest, ","));
		free(copy);
	}
	return ret;
}

/* Where the driver shows the pixel (@x, @y) of an upright picture */
static int turn(unsigned int rotation, int x, int y)
{
	switch (rotation) {
	case 90:
		return x * HMI_ET_WIDTH + HMI_ET_WIDTH - 1 - y;
	case 180:
		return HMI_ET_PIXELS - 1 - y * HMI_ET_WIDTH - x;
	case 270:
		return (HMI_ET_HEIGHT - 1 - x) * HMI_ET_WIDTH + y;
	default:
		return y * HMI_ET_WIDTH + x;
	}
}

static int add_frame(struct learning *learning, const char *path)
{
	static uint16_t upright[HMI_ET_PIXELS], turned[HMI_ET_PIXELS];
	bool portrait = learning->rotation % 180;
	int width = portrait ? HMI_ET_HEIGHT : HMI_ET_WIDTH, height = HMI_ET_PIXELS / width;
	int has_width, has_height, ret;
	struct hmi_image *image;

	ret = cli_interrupted() ? CLI_INTERRUPTED :
	      cli_load_image(learning->cli, path, 0, 0, &image);
	if (ret)
		return ret;

	has_width = (int)hmi_image_get_width(image);
	has_height = (int)hmi_image_get_height(image);
	if (has_width == width && has_height == height)
		hmi_image_to_rgb565(image, upright);
	else
		ret = cli_fail(CLI_BAD_INPUT, "%s is %dx%d, not %dx%d%s", path, has_width,
			       has_height, width, height,
			       has_width == height && has_height == width ? "; see --rotation" : "");
	hmi_image_free(image);
	if (ret)
		return ret;

	for (int y = 0; y < height; y++)
		for (int x = 0; x < width; x++)
			turned[turn(learning->rotation, x, y)] = upright[y * width + x];

	learning->frames++;
	ret = hmi_et_learner_add_frame(learning->learner, turned);
	return ret ? cli_error(ret, "%s", path) : CLI_OK;
}

static int is_picture(const struct dirent *entry)
{
	static const char *const extensions[] = { ".png", ".bmp", ".jpg", ".jpeg" };
	const char *extension = strrchr(entry->d_name, '.');

	for (size_t i = 0; extension && i < ARRAY_SIZE(extensions); i++)
		if (!strcasecmp(extension, extensions[i]))
			return entry->d_name[0] != '.';
	return false;
}

/* In the order of the names, in which 9.png comes before 10.png. A single file will do too. */
static int add_folder(struct learning *learning, const char *folder)
{
	struct dirent **entries;
	int count = scandir(folder, &entries, is_picture, versionsort), ret = CLI_OK;
	char path[PATH_MAX];

	if (count < 0 && errno == ENOTDIR)
		return add_frame(learning, folder);
	if (count < 0)
		return cli_fail(CLI_BAD_INPUT, "%s: %s", folder, strerror(errno));
	if (!count)
		ret = cli_fail(CLI_BAD_INPUT, "%s has no PNG, BMP or JPEG file", folder);

	cli_progress_start(learning->cli, &learning->progress, "reading");
	for (int i = 0; i < count; i++) {
		if (!ret &&
		    snprintf(path, PATH_MAX, "%s/%s", folder, entries[i]->d_name) >= PATH_MAX)
			ret = cli_error(-ENAMETOOLONG, "%s", folder);
		if (!ret)
			ret = add_frame(learning, path);
		if (!ret)
			cli_progress_update(&learning->progress, i + 1, count);
		free(entries[i]);
	}
	cli_progress_end(&learning->progress);

	free(entries);
	return ret;
}

/* Saving may replace or remove any picture of an earlier set, so none of them may be an input. */
static int check_outputs(const char *out)
{
	char path[PATH_MAX];
	int ret = CLI_OK;

	for (int id = 1; id <= HMI_ET_PICTURE_MAX && !ret; id++)
		if (snprintf(path, sizeof(path), "%s/%d.png", out, id) < PATH_MAX &&
		    !access(path, F_OK))
			ret = save_check(path, &save_png);
	return ret;
}

static int show_progress(void *data, size_t done, size_t total)
{
	cli_progress_update(data, done, total);
	return cli_interrupted();
}

static int explain(int error)
{
	if (error == -ECANCELED)
		return cli_fail(CLI_INTERRUPTED, "interrupted");
	if (error == -ENOSPC)
		return cli_fail(CLI_USAGE, "--reserve leaves none of the numbers %d to %d",
				HMI_ET_SET_FIRST_ID, HMI_ET_SET_LAST_ID);
	return cli_error(error, "cannot learn");
}

static int make_set(struct learning *learning, unsigned int pictures, const char *out,
		    struct json_object *result)
{
	struct hmi_et_pictureset *set;
	char why[PATH_MAX + 128];
	struct json_object *ids;
	unsigned int id;
	int ret;

	cli_progress_start(learning->cli, &learning->progress, "learning");
	ret = hmi_et_learner_learn(learning->learner, pictures, &set);
	cli_progress_end(&learning->progress);
	if (ret)
		return explain(ret);

	/* A signal must not leave half a set behind. */
	cli_save_work_on_signal();
	ret = hmi_et_pictureset_save(set, out, why, sizeof(why));
	if (ret)
		ret = cli_fail(ret == -EEXIST || ret == -EBADMSG ? CLI_USAGE : CLI_FAILED,
			       "cannot write %s", why);

	out_int(result, "frames", (int64_t)learning->frames);
	ids = out_array(result, "pictures");
	for (size_t i = 0; hmi_et_pictureset_get(set, i, &id); i++)
		out_int(ids, NULL, id);
	if (!ret && !learning->cli->json)
		cli_line("%s: %zu pictures, learned from %zu frames", out,
			 hmi_et_pictureset_get_count(set), learning->frames);

	hmi_et_pictureset_free(set);
	return ret;
}

static void report_figure(const struct cli *cli, struct json_object *result, const char *key,
			  const char *name, const size_t bytes[2])
{
	static const char *const sides[] = { "before", "after" };
	struct json_object *figure = out_object(result, key);

	for (int i = 0; i < 2; i++) {
		struct json_object *side = out_object(figure, sides[i]);
		double slow = 1000 * encoder_seconds(bytes[i], 115200);
		double fast = 1000 * encoder_seconds(bytes[i], 921600);

		out_int(side, "bytes", (int64_t)bytes[i]);
		out_double(side, "ms_at_115200", slow, 1);
		out_double(side, "ms_at_921600", fast, 1);
		if (!cli->json)
			cli_line("%-16s %-6s %8zu %13.1f %13.1f", i ? "" : name, sides[i], bytes[i],
				 slow, fast);
	}
}

static int measure(struct learning *learning, unsigned int pictures, struct json_object *result)
{
	const struct cli *cli = learning->cli;
	struct hmi_et_update_cost before, after;
	int updates;

	cli_progress_start(cli, &learning->progress, "measuring");
	updates = hmi_et_learner_measure(learning->learner, pictures, &before, &after);
	cli_progress_end(&learning->progress);
	if (updates == -ENODATA) {
		cli_warn("there are too few different frames to measure the gain on some of them");
		out_int(result, "measured_updates", 0);
		return CLI_OK;
	}
	if (updates < 0)
		return explain(updates);

	out_int(result, "measured_updates", updates);
	if (!cli->json) {
		cli_line("An update, measured on %d frames that a trial set did not learn from:",
			 updates);
		cli_line("%-23s %8s %13s %13s", "", "bytes", "ms at 115200", "ms at 921600");
	}
	report_figure(cli, result, "mean", "mean", (size_t[]){ before.mean, after.mean });
	report_figure(cli, result, "median", "median", (size_t[]){ before.median, after.median });
	report_figure(cli, result, "p90", "90th percentile", (size_t[]){ before.p90, after.p90 });
	return CLI_OK;
}

static int learn(struct cli *cli)
{
	struct learning learning = {
		.cli = cli, .rotation = strtoul(cli_option(cli, "rotation") ?: "0", NULL, 10),
	};
	const char *out = cli_option(cli, "out");
	long pictures = DEFAULT_PICTURES;
	struct json_object *result;
	int ret;

	if (!out || !*out)
		return cli_fail(CLI_USAGE, "say where the set goes, with --out SET");
	ret = cli_option_int(cli, "pictures", 1, HMI_ET_SET_PICTURES_MAX, &pictures);
	if (ret)
		return ret;
	if (hmi_et_learner_new(&learning.learner))
		return explain(-ENOMEM);
	hmi_et_learner_set_progress(learning.learner, show_progress, &learning.progress);

	ret = reserve(cli, learning.learner);
	for (int i = 0; !ret && i < cli->argc; i++)
		ret = add_folder(&learning, cli->argv[i]);

	result = out_new();
	if (!ret)
		ret = check_outputs(out) ?: make_set(&learning, pictures, out, result) ?:
		      measure(&learning, pictures, result);
	if (!ret && cli->json)
		cli_print(cli, result);
	else
		json_object_put(result);

	hmi_et_learner_free(learning.learner);
	return ret;
}

static const struct cli_option options[] = {
	{ "out", "SET", "the folder for the set; required" },
	{ "pictures", "N", "the most that the set may have (32)" },
	{ "reserve", "IDS", "numbers to leave alone, such as 20,30-39; may be repeated" },
	{ "rotation", "0|90|180|270", "the display's, if the screenshots are upright (0)" },
	{ }
};

static const struct cli_command learn_commands[] = {
	{
		.name = "learn", .run = learn, .options = options,
		.args = "DIR...", .min_args = 1, .max_args = CLI_MANY,
		.summary = "choose pictures to store, from an application's screenshots",
		.help = "Needs no display. Reads the screenshots in each DIR in the order of their names, and writes SET/ID.png and SET/manifest for 'hmictl et install'. The numbers below 16 are left for the boot picture, the console font and your own pictures. What 'hmictl et record' saves needs no --rotation.",
	},
};

CLI_COMMANDS("et", learn_commands)
