// SPDX-License-Identifier: GPL-2.0-only
/* hmictl et: the user database, fonts, calibration and key codes. */
#include <errno.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "et.h"
#include "save.h"

#define FILE_MAX	HMI_ET_FONT_SIZE_MAX
#define LINE_BYTES	32
#define CALIBRATE_S	120

static const struct save_kind dump_kind = { "a dump of the database", NULL, save_may_be_dump };

static int save(const char *path, const void *data, size_t size)
{
	if (strcmp(path, "-") != 0)
		return save_file(path, &dump_kind, data, size);
	if (fwrite(data, 1, size, stdout) != size || fflush(stdout))
		return cli_error(-errno, "cannot write to standard output");
	return CLI_OK;
}

static void print_data(const struct et_job *job, const uint8_t *data, size_t size)
{
	for (size_t at = 0; at < size; at += LINE_BYTES) {
		size_t len = size - at < LINE_BYTES ? size - at : LINE_BYTES;
		const char *hex = et_hex(data + at, len);
		struct json_object *result = out_new();

		out_int(result, "address", job->n[0] + at);
		out_string(result, "data", hex);
		cli_print_line(job->cli, result, "%08zx %s", job->n[0] + at, hex);
	}
}

static int database_read(struct et_job *job)
{
	size_t size = job->n[1];
	uint8_t *data;
	int ret;

	if (!size || size > HMI_ET_DATABASE_END)
		return cli_fail(CLI_USAGE, "SIZE must be from 1 to %d", HMI_ET_DATABASE_END);
	data = malloc(size);
	if (!data)
		return -ENOMEM;

	ret = hmi_et_database_read(job->et, job->n[0], data, size);
	cli_progress_end(&job->progress);
	if (!ret && job->count > 2)
		ret = save(job->cli->argv[2], data, size);
	else if (!ret)
		print_data(job, data, size);
	free(data);
	return ret;
}

ET_ACTION(database_read, ET_NO_SYNC)

static int write_file(struct et_job *job, int (*write)(struct hmi_et *et, unsigned int where,
						       const void *data, size_t size,
						       unsigned int flags))
{
	size_t size;
	void *data;
	int ret = et_read_file(job->cli->argv[1], FILE_MAX, &data, &size) ?:
		  write(job->et, job->n[0], data, size, job->persist);

	free(data);
	if (ret == -EINTR || ret == -ECANCELED)
		cli_warn("the display may hold only a part of %s", job->cli->argv[1]);
	return ret;
}

static int database_write(struct et_job *job)
{
	return write_file(job, hmi_et_database_write);
}

ET_ACTION(database_write, ET_WRITES | ET_NO_SYNC)

static int font_download(struct et_job *job)
{
	return write_file(job, hmi_et_font_download);
}

ET_ACTION(font_download, ET_WRITES)

static int calibrate(struct et_job *job)
{
	long seconds = CALIBRATE_S;
	int ret = cli_option_int(job->cli, "timeout", 1, 300, &seconds);

	if (ret)
		return ret;
	if (!job->cli->quiet)
		cli_warn("touch each cross that the display shows");
	return hmi_et_calibrate(job->et, seconds * 1000, job->persist);
}

ET_ACTION(calibrate, ET_WRITES | ET_NO_SYNC)

static int keypad(struct et_job *job)
{
	uint8_t codes[HMI_ET_KEYPAD_KEYS];
	size_t len;
	int ret = et_parse_hex(job, 0, codes, sizeof(codes), &len);

	if (!ret && len != sizeof(codes))
		return cli_fail(CLI_USAGE, "give %zu key codes, not %zu", sizeof(codes), len);
	return ret ?: hmi_et_keypad_set(job->et, codes, job->persist);
}

ET_ACTION(keypad, ET_WRITES)

static const struct cli_option calibrate_options[] = {
	{ "timeout", "SECONDS", "how long to wait for the last touch (120)" },
	{ }
};

static const struct cli_command commands[] = {
	{
		.name = "database read", ET_COMMAND(database_read, et_link_options),
		.args = "ADDRESS SIZE [FILE]", .min_args = 2, .max_args = 3,
		.summary = "read the user database, as hexadecimal or into a file",
	}, {
		.name = "database write", ET_COMMAND(database_write, et_write_options),
		.args = "ADDRESS FILE", .min_args = 2, .max_args = 2,
		.summary = "write a file to the user database",
		.help = "Needs --allow-writes. The FILE '-' is standard input.",
	}, {
		.name = "download-font", ET_COMMAND(font_download, et_write_options),
		.args = "LIBRARY FILE", .min_args = 2, .max_args = 2,
		.summary = "write a font library to the display's flash",
		.help =
			"Needs --allow-writes. FILE must be in the vendor's format, and replaces that library; 0 and 0x20 to 0x23 probably hold the built-in fonts. It is sent only if the display prompts for it. If that is cut short, the library is incomplete, and nothing else is sent for 3 s.",
	}, {
		.name = "calibrate", ET_COMMAND(calibrate, et_write_options),
		.options = calibrate_options,
		.summary = "run the display's touch calibration",
		.help = "Needs --allow-writes, since the display stores the result.",
	}, {
		.name = "keypad", ET_COMMAND(keypad, et_write_options),
		.args = "HEX...", .min_args = 1, .max_args = CLI_MANY,
		.summary = "store the codes of the keypad's 64 keys",
		.help = "Needs --allow-writes.",
	},
};

CLI_COMMANDS("et", commands)
