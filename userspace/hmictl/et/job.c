// SPDX-License-Identifier: GPL-2.0-only
/* Opening the display for a command, and turning the outcome into an exit code. */
#include <errno.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "et.h"

#define CHECKSUM_OPTION	{ "checksum", NULL, "with --tty: frames carry the 16-bit sum" }
#define BUSY_OPTION	{ "busy", "LINE", "with --tty: BUSY's GPIO, as CHIP:OFFSET or a name" }
#define IO0_OPTION	{ "io0", "LINE", "with --tty: IO0's GPIO" }
#define FRAMES_OPTION	{ "fifo-frames", "N", "with --tty: how many the display can queue (16)" }
#define BYTES_OPTION	{ "fifo-bytes", "N", "with --tty: the same in bytes (2048)" }
#define HOLD_OPTION	{ "hold", NULL, "keep the driver off the screen until Ctrl-C" }

const struct cli_option et_link_options[] = {
	CHECKSUM_OPTION, BUSY_OPTION, IO0_OPTION, FRAMES_OPTION, BYTES_OPTION, { }
};

const struct cli_option et_draw_options[] = {
	HOLD_OPTION, CHECKSUM_OPTION, BUSY_OPTION, IO0_OPTION, FRAMES_OPTION, BYTES_OPTION, { }
};

const struct cli_option et_paint_options[] = {
	{ "color", "COLOR", "a name, #RRGGBB, 0xRGB565, or @X,Y for that pixel's (white)" },
	{ "background", "COLOR", "the same for the background (black)" },
	HOLD_OPTION, CHECKSUM_OPTION, BUSY_OPTION, IO0_OPTION, FRAMES_OPTION, BYTES_OPTION, { }
};

const struct cli_option et_write_options[] = {
	{ "allow-writes", NULL, "allow writing the display's flash or stored settings" },
	CHECKSUM_OPTION, BUSY_OPTION, IO0_OPTION, FRAMES_OPTION, BYTES_OPTION, { }
};

static int exit_code(int error)
{
	switch (-error) {
	case ERANGE:
	case EINVAL:
	case EMSGSIZE:
		return CLI_USAGE;
	case ENODEV:
	case ENOENT:
		return CLI_NO_DEVICE;
	case ENOLINK:
	case ETIMEDOUT:
		return CLI_NO_REPLY;
	case EACCES:
	case EPERM:
		return CLI_DENIED;
	case EILSEQ:
		return CLI_BAD_INPUT;
	case EOPNOTSUPP:
	case ENOSYS:
		return CLI_UNSUPPORTED;
	case EBUSY:
		return CLI_BUSY;
	default:
		return CLI_FAILED;
	}
}

static int open_tty(struct et_job *job)
{
	const struct cli *cli = job->cli;
	const char *busy = cli_option(cli, "busy"), *io0 = cli_option(cli, "io0");
	unsigned int frames = 0, bytes = 0;
	int ret = et_option(job, "fifo-frames", &frames) ?: et_option(job, "fifo-bytes", &bytes);

	if (ret)
		return ret;
	ret = hmi_et_open_tty(cli->tty, cli->baud, cli->parity < 0 ? HMI_PARITY_SPACE : cli->parity,
			      cli_flag(cli, "checksum") ? HMI_ET_CHECKSUM : 0, &job->et);
	if (ret == -EINVAL && cli->baud)
		return cli_fail(CLI_USAGE, "the display takes 1200 to 921600 baud, not %u",
				cli->baud);
	if (ret)
		return cli_tty_error(cli, ret);

	if (hmi_et_get(job->et, HMI_ET_FONT_CUT_SHORT) == 1)
		cli_warn("the last font sent on %s is incomplete, so send it again; %s", cli->tty,
			 "waiting 3 s for the display to give up on it");

	ret = hmi_et_set_fifo(job->et, frames, bytes);
	if (!ret && busy)
		ret = hmi_et_use_busy_line(job->et, busy);
	if (!ret && io0)
		ret = hmi_et_use_io0_line(job->et, io0);
	return ret ? cli_fail(exit_code(ret), "%s", hmi_et_strerror(job->et, ret)) : CLI_OK;
}

static int open_channel(struct et_job *job)
{
	struct hmi_device *device;
	int ret;

	for (const struct cli_option *option = et_link_options; option->name; option++)
		if (cli_flag(job->cli, option->name))
			return cli_fail(CLI_USAGE, "--%s needs --tty; %s", option->name,
					"the driver takes it from the device tree");

	ret = cli_device(job->cli, HMI_KIND_ET, &device);
	if (ret)
		return ret;
	ret = hmi_et_open(device, &job->et);
	if (ret == -EACCES)
		return cli_fail(CLI_DENIED, "%s: permission denied; join the group hmi",
				hmi_device_get_node(device, HMI_NODE_CONTROL));
	return ret ? cli_error(ret, "cannot open %s", hmi_device_get_name(device)) : CLI_OK;
}

/* @pick gets the pixel of "@X,Y", if that is allowed and given. */
static int parse_color(const struct et_job *job, const char *name, uint16_t *color, long *pick)
{
	const char *text = cli_option(job->cli, name);
	char x[16], y[16], what[16];

	snprintf(what, sizeof(what), "--%s", name);
	if (!text)
		return CLI_OK;
	if (!pick || sscanf(text, "@%15[^,],%15s", x, y) != 2)
		return et_parse_color(what, text, color);
	return cli_parse_int("X", x, 0, HMI_ET_WIDTH - 1, &pick[0]) ?:
	       cli_parse_int("Y", y, 0, HMI_ET_HEIGHT - 1, &pick[1]);
}

static int set_colors(struct et_job *job, long picks[2][2])
{
	int ret = hmi_et_set_colors(job->et, job->color, job->background);

	for (int ink = HMI_ET_FOREGROUND; ink <= HMI_ET_BACKGROUND && !ret; ink++) {
		struct hmi_et_point at = { picks[ink][0], picks[ink][1] };

		if (picks[ink][0] >= 0)
			ret = hmi_et_pick_color(job->et, ink, at);
	}
	return ret;
}

static int show_progress(void *data, size_t done, size_t total)
{
	struct et_job *job = data;

	/* The time left is reckoned from when sending began. */
	if (!done)
		cli_progress_start(job->cli, &job->progress, job->cli->command->name);
	cli_progress_update(&job->progress, done, total);
	return cli_interrupted();
}

static int perform(struct et_job *job, unsigned int how, int (*action)(struct et_job *job))
{
	bool paints = (how & ET_PAINTS) == ET_PAINTS;
	long picks[2][2] = { { -1 }, { -1 } };
	int ret;

	ret = et_parse_arguments(job) ?:
	      parse_color(job, "color", &job->color, paints ? picks[0] : NULL) ?:
	      parse_color(job, "background", &job->background, paints ? picks[1] : NULL);
	if (!ret && how & ET_WRITES && !job->persist)
		ret = -EACCES;
	ret = ret ?: job->cli->tty ? open_tty(job) : open_channel(job);
	if (ret)
		return ret;

	hmi_et_set_progress(job->et, show_progress, job);
	if (how & ET_DRAWS)
		ret = hmi_et_hold(job->et, HMI_ET_HOLD_SCREEN);
	if (!ret && paints)
		ret = set_colors(job, picks);
	ret = ret ?: action(job);
	if (!ret && !(how & ET_NO_SYNC))
		ret = hmi_et_sync(job->et);
	cli_progress_end(&job->progress);
	if (ret || !(how & ET_DRAWS))
		return ret;

	if (!cli_flag(job->cli, "hold"))
		return hmi_et_hold(job->et, HMI_ET_HOLD_KEEP);
	cli_wait(-1, -1);
	return job->cli->tty ? 0 : hmi_et_repaint(job->et);
}

int et_run(struct cli *cli, unsigned int how, int (*action)(struct et_job *job))
{
	struct et_job job = {
		.cli = cli,
		.persist = cli_flag(cli, "allow-writes") ? HMI_ET_PERSIST : 0,
		.color = 0xffff,
	};
	int ret = perform(&job, how, action);

	if (ret == -EINTR || ret == -ECANCELED)
		ret = cli_fail(CLI_INTERRUPTED, "interrupted");
	else if (ret == -EACCES && !job.persist && cli->command->more_options == et_write_options)
		ret = cli_fail(CLI_DENIED, "this may write the display's flash or settings; %s",
			       "add --allow-writes if you mean that");
	else if (ret < 0)
		ret = cli_fail(exit_code(ret), "%s", hmi_et_strerror(job.et, ret));

	hmi_et_close(job.et);
	free(job.words);
	free(job.n);
	return ret;
}
