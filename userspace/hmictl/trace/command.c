// SPDX-License-Identifier: GPL-2.0-only
/* hmictl trace */
#include <errno.h>
#include <stdio.h>
#include <stdlib.h>

#include "save.h"
#include "tracer.h"

#define HEADING		"# hmictl trace, format "
#define FORMAT_VERSION	1
#define MAX_SAVED	(64L << 20)
/* Bytes that make no frame are reported only once nothing has followed them. */
#define IDLE_MS		250

static const struct save_kind trace_kind = { "a saved trace", HEADING };

struct output {
	const struct cli *cli;
	FILE *saved;		/* in memory, with --out */
};

static void print_entry(void *context, const struct trace_entry *entry)
{
	static const char *const directions[] = {
		[TRACE_OUT] = "out", [TRACE_IN] = "in", [TRACE_STATE] = "state",
	};
	const struct output *output = context;
	char line[TRACE_LINE_SIZE], hex[2 * TRACE_FRAME_MAX + 1] = "";
	struct json_object *result;

	trace_format(entry, line);
	if (output->saved) {
		fprintf(output->saved, "%s\n", line);
		if (output->cli->quiet)
			return;
	}

	for (size_t i = 0; i < entry->len; i++)
		sprintf(hex + 2 * i, "%02x", entry->bytes[i]);
	result = out_new();
	out_double(result, "time", entry->time, 6);
	out_string(result, "device", entry->device);
	out_string(result, "direction", directions[entry->direction]);
	out_string(result, "meaning", entry->words);
	out_string(result, "hex", hex);
	cli_print_line(output->cli, result, "%s", line);
}

static int follow(struct output *output, const struct hmi_device *device, long seconds)
{
	uint64_t end = cli_now_ms() + seconds * 1000;
	struct tracer *tracer;
	int ret;

	ret = tracer_start(device, print_entry, output, &tracer);
	if (ret)
		return cli_fail(ret == -EACCES || ret == -EPERM ? CLI_DENIED : CLI_UNSUPPORTED, "%s",
				tracer_strerror(ret));
	if (!output->cli->quiet)
		cli_warn("tracing %s", device ? hmi_device_get_name(device) : "all devices");

	while (ret >= 0 && !cli_interrupted() && (!seconds || cli_now_ms() < end)) {
		if (output->saved && ftell(output->saved) > MAX_SAVED) {
			cli_warn("stopping, since the trace has reached %ld MiB", MAX_SAVED >> 20);
			break;
		}
		if (!output->saved && ferror(stdout))
			break;
		ret = tracer_read(tracer);
		if (!ret)
			cli_wait(tracer_get_fd(tracer), IDLE_MS);
	}
	tracer_stop(tracer);
	return ret < 0 ? cli_error(ret, "cannot read the trace") : CLI_OK;
}

static int follow_and_save(struct output *output, const struct hmi_device *device, long seconds,
			   const char *path)
{
	char *text = NULL;
	size_t size = 0;
	bool complete;
	int ret;

	ret = save_check(path, &trace_kind);
	if (ret)
		return ret;
	output->saved = open_memstream(&text, &size);
	if (!output->saved)
		return cli_error(-ENOMEM, "%s", path);

	fprintf(output->saved, HEADING "%d\n", FORMAT_VERSION);
	ret = follow(output, device, seconds);
	complete = !ferror(output->saved);
	complete &= !fclose(output->saved);
	if (!ret)
		ret = complete ? save_file(path, &trace_kind, text, size) :
				 cli_error(-ENOMEM, "%s", path);
	free(text);
	return ret;
}

static int trace(struct cli *cli)
{
	const char *path = cli_option(cli, "out");
	struct output output = { .cli = cli };
	struct hmi_device *device = NULL;
	long seconds = 0;
	int ret;

	ret = cli_option_int(cli, "seconds", 1, 86400, &seconds);
	if (!ret && cli->argc)
		ret = cli_device_named(cli, HMI_KIND_ANY, cli->argv[0], &device);
	if (ret)
		return ret;
	if (device && hmi_device_get_kind(device) == HMI_KIND_PANEL)
		return cli_fail(CLI_UNSUPPORTED, "the panel has no protocol to trace");

	cli_save_work_on_signal();
	if (path)
		return follow_and_save(&output, device, seconds, path);
	return follow(&output, device, seconds);
}

static const struct cli_option options[] = {
	{ "out", "FILE", "also save the trace, as text; with --quiet, only save it" },
	{ "seconds", "N", "end after this long" },
	{ }
};

static const struct cli_command trace_commands[] = {
	{
		.name = "trace", .args = "[DEVICE]", .max_args = 1,
		.summary = "print what crosses the wire of one device or all, until Ctrl-C",
		.help =
			"Needs root, and a kernel with event tracing. Each line has the seconds since boot, the device, a sign (> sent, < received, = the link's state), the meaning, and the bytes. The time of a sent frame is when the driver handed it to the port. Tracing sends nothing.",
		.options = options, .run = trace,
	},
};

CLI_COMMANDS("", trace_commands)
