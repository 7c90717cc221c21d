// SPDX-License-Identifier: GPL-2.0-only
/* hmictl et: pictures from files, and pictures, icons and animations in the display's flash. */
#include "et.h"

static unsigned int vram(const struct et_job *job)
{
	return cli_flag(job->cli, "vram") ? HMI_ET_VRAM : 0;
}

static int show(struct et_job *job)
{
	const uint16_t *pixels;

	return et_load_screen(job, job->cli->argv[0], &pixels) ?:
	       hmi_et_show(job->et, pixels, vram(job));
}

ET_ACTION(show, ET_DRAWS | ET_NO_SYNC)

static int store(struct et_job *job)
{
	const uint16_t *pixels;

	return et_load_screen(job, job->cli->argv[1], &pixels) ?:
	       hmi_et_store(job->et, job->n[0], pixels, job->persist | vram(job));
}

ET_ACTION(store, ET_WRITES | ET_NO_SYNC)

static int picture(struct et_job *job)
{
	bool wants_crc = cli_flag(job->cli, "crc");
	uint16_t crc = 0;
	int ret = hmi_et_picture(job->et, job->n[0], wants_crc ? &crc : NULL);

	if (!ret && wants_crc) {
		struct json_object *result = out_new();

		out_int(result, "crc", crc);
		cli_print_line(job->cli, result, "0x%04x", crc);
	}
	return ret;
}

ET_ACTION(picture, ET_DRAWS)

static int copy(struct et_job *job)
{
	struct hmi_et_rect area = et_rect(job->n + 1);
	unsigned int angle = 0, pivot[] = { area.x + area.width / 2, area.y + area.height / 2 };
	struct hmi_et_point to = et_point(job->n + 5);
	int blend = et_option_choice(job, "blend");
	int ret = et_option(job, "angle", &angle) ?: et_option_numbers(job, "pivot", ',', pivot, 2);

	if (ret)
		return ret;
	if (!cli_flag(job->cli, "angle") && !cli_flag(job->cli, "pivot"))
		return hmi_et_copy(job->et, job->n[0], area, to, blend);
	if (angle > 360 || blend == HMI_ET_RESTORE)
		return cli_fail(CLI_USAGE, "--angle goes from 0 to 360, and cannot restore");
	return hmi_et_copy_rotated(job->et, job->n[0], area, et_point(pivot), 2 * angle, to, blend);
}

ET_ACTION(copy, ET_DRAWS)

static int icon(struct et_job *job)
{
	return hmi_et_icons(job->et, job->n[0], et_point(job->n + 1), job->words + 3,
			    job->count - 3, et_option_choice(job, "blend"));
}

ET_ACTION(icon, ET_DRAWS)

static int user_icon(struct et_job *job)
{
	return hmi_et_user_icon(job->et, et_point(job->n), job->words[2]);
}

ET_ACTION(user_icon, ET_DRAWS)

static int animation_start(struct et_job *job)
{
	return hmi_et_animate(job->et, job->n[0]);
}

ET_ACTION(animation_start, ET_DRAWS)

static int animation_stop(struct et_job *job)
{
	return hmi_et_animate(job->et, -1);
}

ET_ACTION(animation_stop, 0)

static int refresh(struct et_job *job)
{
	return hmi_et_refresh(job->et);
}

ET_ACTION(refresh, ET_DRAWS)

static const struct cli_option image_options[] = {
	CLI_FIT_OPTION,
	{ "vram", NULL, "use the unconfirmed memory write, 0x72, where it is cheaper" },
	{ }
};

static const struct cli_option picture_options[] = {
	{ "crc", NULL, "print the display's CRC-16 of it" },
	{ }
};

static const struct cli_option copy_options[] = {
	{ "blend", "opaque|transparent|restore", "whether to leave out the top left colour" },
	{ "angle", "DEGREES", "turn it; the pivot then lands on TO-X,TO-Y" },
	{ "pivot", "X,Y", "in the stored picture (the area's centre)" },
	{ }
};

static const struct cli_option icon_options[] = {
	{ "blend", "opaque|transparent", "whether the background is drawn" },
	{ }
};

static const struct cli_command commands[] = {
	{
		.name = "show", ET_COMMAND(show, et_draw_options), .options = image_options,
		.args = "IMAGE", .min_args = 1, .max_args = 1,
		.summary = "draw a PNG, JPEG or BMP file",
		.help =
			"Returns once the display shows all of it. Beside the driver, the picture stays until the next DRM update; the driver's rotation does not apply.",
	}, {
		.name = "store", ET_COMMAND(store, et_write_options), .options = image_options,
		.args = "ID IMAGE", .min_args = 2, .max_args = 2,
		.summary = "write a picture to the display's flash",
		.help =
			"Needs --allow-writes. Draws the picture and then saves the screen, which replaces picture ID. 'hmictl et firmware' makes the file that tells the driver about it.",
	}, {
		.name = "picture", ET_COMMAND(picture, et_draw_options), .options = picture_options,
		.args = "ID", .min_args = 1, .max_args = 1,
		.summary = "show a stored picture",
	}, {
		.name = "copy", ET_COMMAND(copy, et_draw_options), .options = copy_options,
		.args = "ID X Y WIDTH HEIGHT TO-X TO-Y", .min_args = 7, .max_args = 7,
		.summary = "copy an area of a stored picture",
		.help =
			"With '--blend restore', the stored picture that was shown last appears behind it.",
	}, {
		.name = "icon", ET_COMMAND(icon, et_draw_options), .options = icon_options,
		.args = "LIBRARY X Y ICON...", .min_args = 4, .max_args = CLI_MANY,
		.summary = "show icons from a library in the display's flash",
	}, {
		.name = "user-icon", ET_COMMAND(user_icon, et_draw_options),
		.args = "X Y ICON", .min_args = 3, .max_args = 3,
		.summary = "show a user-defined icon",
	}, {
		.name = "animation start", ET_COMMAND(animation_start, et_draw_options),
		.args = "GROUP", .min_args = 1, .max_args = 1,
		.summary = "run a group of commands that is stored in the display",
	}, {
		.name = "animation stop", ET_COMMAND(animation_stop, et_link_options),
		.summary = "stop running it",
	}, {
		.name = "refresh", ET_COMMAND(refresh, et_draw_options),
		.summary = "have the display refresh its panel from its own memory",
	},
};

CLI_COMMANDS("et", commands)
