// SPDX-License-Identifier: GPL-2.0-only
/* hmictl et screenshot and record: saving what applications draw. */
#include <errno.h>
#include <inttypes.h>
#include <search.h>
#include <stdlib.h>
#include <string.h>

#include "recording.h"
#include "save.h"

#define CHECK_MS	100	/* between looks at the time and at the saving */
#define QUEUE_FULL_MS	10
#define MAX_SECONDS	86400

struct recorder {
	struct hmi_et_screen *screen;
	struct recording *recording;
	bool repeats;
	void *seen;		/* a tsearch() tree with the hash of each picture */
	uint64_t last_hash;
	unsigned long queued;
	int screen_error;
};

static uint16_t pixels[HMI_ET_PIXELS];

static int open_screen(struct cli *cli, struct hmi_et_screen **screen, const char **name)
{
	struct hmi_device *device;
	int ret = cli_device(cli, HMI_KIND_ET, &device);

	if (ret)
		return ret;
	*name = hmi_device_get_name(device);
	ret = hmi_et_screen_open(device, screen);
	if (ret == -EACCES)
		return cli_fail(CLI_DENIED,
				"%s: permission denied; reading the screen needs the framebuffer's group, usually video",
				hmi_device_get_node(device, HMI_NODE_SCREEN));
	if (ret == -EOPNOTSUPP)
		return cli_fail(CLI_UNSUPPORTED, "the driver of %s is too old to give its screen",
				*name);
	return ret ? cli_error(ret, "cannot open the screen of %s", *name) : CLI_OK;
}

static int screenshot(struct cli *cli)
{
	struct hmi_et_screen *screen = NULL;
	struct hmi_image *image;
	unsigned int rotation;
	const char *name;
	int ret = open_screen(cli, &screen, &name);

	if (ret)
		return ret;
	ret = hmi_et_screen_read(screen, 0, pixels);
	rotation = cli_flag(cli, "unrotated") ? 0 : hmi_et_screen_get_rotation(screen);
	hmi_et_screen_close(screen);
	if (ret < 0)
		return cli_error(ret, "cannot read the screen of %s", name);
	if (!ret)
		return cli_fail(CLI_FAILED, "no application has drawn on %s yet", name);

	ret = hmi_et_screen_to_image(pixels, rotation, &image);
	if (ret)
		return cli_error(ret, "cannot convert the picture");
	ret = save_image(cli->argv[0], image);
	hmi_image_free(image);
	return ret;
}

static uint64_t hash_screen(void)
{
	uint64_t hash = 0, word;

	for (size_t i = 0; i < HMI_ET_PIXELS; i += sizeof(word) / sizeof(*pixels)) {
		memcpy(&word, &pixels[i], sizeof(word));
		hash = (hash ^ word) * 0x9e3779b97f4a7c15ULL;
		hash ^= hash >> 29;
	}
	return hash;
}

static int compare_hashes(const void *a, const void *b)
{
	return memcmp(a, b, sizeof(uint64_t));
}

/* 1 if the picture that was read is to be saved, 0 if not, or -ENOMEM. */
static int is_new(struct recorder *recorder)
{
	uint64_t hash = hash_screen(), before = recorder->last_hash, *key;

	recorder->last_hash = hash;
	if (recorder->repeats)
		return !recorder->queued || hash != before;
	if (tfind(&hash, &recorder->seen, compare_hashes))
		return 0;

	key = malloc(sizeof(*key));
	if (!key)
		return -ENOMEM;
	*key = hash;
	if (tsearch(key, &recorder->seen, compare_hashes))
		return 1;
	free(key);
	return -ENOMEM;
}

static int take_picture(struct recorder *recorder)
{
	int ret = hmi_et_screen_read(recorder->screen, 0, pixels);

	if (ret < 0)
		recorder->screen_error = ret;
	if (ret > 0)
		ret = is_new(recorder);
	if (ret <= 0)
		return ret;
	recorder->queued++;
	return recording_put(recorder->recording, pixels);
}

/* While the queue is full, the driver keeps the newest picture and counts the others. */
static int take_pictures(struct recorder *recorder, long seconds)
{
	uint64_t end_ms = seconds ? cli_now_ms() + seconds * 1000 : UINT64_MAX;
	int ret = 0;

	while (!ret && !cli_interrupted() && cli_now_ms() < end_ms) {
		ret = recording_status(recorder->recording);
		if (ret == -EAGAIN) {
			cli_wait(-1, QUEUE_FULL_MS);
			ret = 0;
		} else if (!ret && cli_wait(hmi_et_screen_get_fd(recorder->screen), CHECK_MS) > 0) {
			ret = take_picture(recorder);
		}
	}
	return ret ?: take_picture(recorder);
}

static int record_into(struct cli *cli, struct recorder *recorder, const char *name, long seconds)
{
	const char *folder = cli_option(cli, "out");
	struct json_object *result;
	int ret, save_error;
	unsigned long saved;
	uint64_t missed;

	ret = save_make_folder(folder);
	if (ret)
		return ret;
	ret = recording_open(folder, &recorder->recording);
	if (ret)
		return cli_error(ret, "cannot record into %s", folder);

	ret = take_picture(recorder);
	if (!ret && !cli->quiet)
		cli_warn("recording %s%s", name, seconds ? "" : " until Ctrl-C");
	if (!ret)
		ret = take_pictures(recorder, seconds);
	save_error = recording_close(recorder->recording, &saved);

	missed = hmi_et_screen_get_missed(recorder->screen) + recorder->queued - saved;
	result = out_new();
	out_int(result, "saved", (int64_t)saved);
	out_int(result, "missed", (int64_t)missed);
	cli_print_line(cli, result, "saved %lu picture%s in %s, missed %" PRIu64, saved,
		       saved == 1 ? "" : "s", folder, missed);

	if (recorder->screen_error)
		return cli_error(recorder->screen_error, "cannot read the screen of %s", name);
	ret = save_error ?: ret;
	return ret ? cli_error(ret, "cannot save more in %s", folder) : CLI_OK;
}

static int record(struct cli *cli)
{
	struct recorder recorder = { .repeats = cli_flag(cli, "repeats") };
	const char *name, *folder = cli_option(cli, "out");
	long seconds = 0;
	int ret;

	if (!folder || !*folder)
		return cli_fail(CLI_USAGE, "say where the pictures go, with --out DIR");
	ret = cli_option_int(cli, "seconds", 1, MAX_SECONDS, &seconds);
	if (!ret)
		ret = open_screen(cli, &recorder.screen, &name);
	if (ret)
		return ret;

	ret = record_into(cli, &recorder, name, seconds);
	tdestroy(recorder.seen, free);
	hmi_et_screen_close(recorder.screen);
	return ret;
}

static const struct cli_option screenshot_options[] = {
	{ "unrotated", NULL, "as the display has it, not as the application drew it" },
	{ }
};

static const struct cli_option record_options[] = {
	{ "out", "DIR", "the folder for the pictures" },
	{ "seconds", "N", "end after this long" },
	{ "repeats", NULL, "save a picture again each time that it comes back" },
	{ }
};

static const struct cli_command commands[] = {
	{
		.name = "screenshot", .run = screenshot, .options = screenshot_options,
		.args = "FILE", .min_args = 1, .max_args = 1,
		.summary = "save the application's screen as a PNG file",
		.help =
			"This is the newest picture that the driver was given, through DRM or fbdev; the display may still be receiving it. It needs the rights of the framebuffer.",
	}, {
		.name = "record", .run = record, .options = record_options,
		.summary = "save each distinct picture that applications draw",
		.help =
			"Writes DIR/000000.png and so on until Ctrl-C, numbering on after the files that are there. They are in the display's own orientation, which 'hmictl et learn' needs. Applications do not wait for it; at the end it says how many pictures it missed. It needs the rights of the framebuffer.",
	},
};

CLI_COMMANDS("et", commands)
