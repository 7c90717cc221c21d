// SPDX-License-Identifier: GPL-2.0-only
/* hmictl et encode: what a sequence of pictures costs on the wire. */
#include <errno.h>
#include <limits.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include <json.h>

#include "files.h"
#include "save.h"

static uint16_t pixels[HMI_ET_PIXELS];

/* The file's name without its folder and extension. The caller's buffer gets it. */
static const char *stem(const char *path, char name[NAME_MAX + 1])
{
	char *dot;

	snprintf(name, NAME_MAX + 1, "%s", basename(path));
	dot = strrchr(name, '.');
	if (dot && dot != name)
		*dot = '\0';
	return name;
}

static int check_stems(const struct cli *cli)
{
	char one[NAME_MAX + 1], other[NAME_MAX + 1];

	for (int i = 0; i < cli->argc; i++) {
		stem(cli->argv[i], one);
		for (int j = 0; j < i; j++)
			if (!strcmp(one, stem(cli->argv[j], other)))
				return cli_fail(CLI_USAGE, "%s and %s would both go to %s.bin",
						cli->argv[j], cli->argv[i], one);
	}

	return CLI_OK;
}

/* Every stream starts with a whole frame: AA, up to 251 bytes, and the trailer. */
static bool is_stream(const struct save_existing *file)
{
	return memmem(file->head, file->len, "\xcc\x33\xc3\x3c", 4);
}

static const struct save_kind stream_kind = { "a file of drawing commands", "\xaa", is_stream };

static int output_path(const char *dir, const char *input, char path[PATH_MAX])
{
	char name[NAME_MAX + 1];

	if (snprintf(path, PATH_MAX, "%s/%s.bin", dir, stem(input, name)) >= PATH_MAX)
		return cli_error(-ENAMETOOLONG, "%s", dir);
	return CLI_OK;
}

/* Before the first file is written, so that a refusal leaves the folder as it was. */
static int check_outputs(const struct cli *cli, const char *dir)
{
	char path[PATH_MAX];
	int ret = CLI_OK;

	for (int i = 0; i < cli->argc; i++)
		save_note_input(cli->argv[i]);
	for (int i = 0; i < cli->argc && !ret; i++) {
		ret = output_path(dir, cli->argv[i], path);
		if (!ret && !access(path, F_OK))
			ret = save_check(path, &stream_kind);
	}
	return ret;
}

static int add_set(struct hmi_et_encoder *encoder, const char *folder)
{
	struct hmi_et_pictureset *set;
	int ret = encoder_load_set(folder, &set);

	if (ret)
		return ret;

	ret = hmi_et_encoder_add_pictureset(encoder, set);
	hmi_et_pictureset_free(set);
	if (ret == -EEXIST)
		return cli_fail(CLI_USAGE, "%s has a picture whose number is given already",
				folder);
	if (ret == -ENOSPC)
		return cli_fail(CLI_USAGE, "with %s, there are more pictures than the display holds",
				folder);
	return ret ? cli_error(ret, "%s", folder) : CLI_OK;
}

static int add_stored(const struct cli *cli, struct hmi_et_encoder *encoder, const char *option)
{
	const char *equals = strchr(option, '=');
	char number[32];
	long id;
	int ret;

	if (!equals || !equals[1] || (size_t)(equals - option) >= sizeof(number))
		return cli_fail(CLI_USAGE, "--stored takes ID=IMAGE, not '%s'", option);

	snprintf(number, equals - option + 1, "%s", option);
	ret = cli_parse_int("the ID of --stored", number, 0, UINT16_MAX, &id) ?:
	      encoder_load(cli, equals + 1, pixels);
	if (ret)
		return ret;

	ret = hmi_et_encoder_add_picture(encoder, id, pixels);
	if (ret == -EEXIST)
		return cli_fail(CLI_USAGE, "--stored gives picture %ld twice", id);
	if (ret == -ENOSPC)
		return cli_fail(CLI_USAGE, "--stored gives more pictures than the display holds");
	return ret ? cli_error(ret, "%s", equals + 1) : CLI_OK;
}

static int encode_frame(struct hmi_et_encoder *encoder, const char *path, size_t *size)
{
	uint8_t frame[HMI_ET_ENCODER_FRAME_MAX];
	char *stream = NULL;
	FILE *memory = open_memstream(&stream, size);
	bool complete = true;
	int len, ret;

	if (!memory)
		return cli_error(-errno, "%s", path);

	hmi_et_encoder_set_target(encoder, pixels);
	while ((len = hmi_et_encoder_next(encoder, frame)))
		complete &= fwrite(frame, len, 1, memory) == 1;
	complete &= !fclose(memory);

	if (complete)
		ret = save_file(path, &stream_kind, stream, *size);
	else
		ret = cli_error(-ENOMEM, "%s", path);
	free(stream);
	return ret;
}

static void report(const struct cli *cli, struct json_object *object, const char *name,
		   size_t bytes)
{
	double fast = encoder_seconds(bytes, 921600);
	double slow = encoder_seconds(bytes, 115200);

	out_int(object, "bytes", bytes);
	out_double(object, "seconds_at_921600", fast, 4);
	out_double(object, "seconds_at_115200", slow, 4);
	if (!cli->json)
		cli_line("%-16s %8zu bytes %8.3f s at 921600 %8.3f s at 115200", name, bytes, fast,
			 slow);
}

static int encode_all(const struct cli *cli, struct hmi_et_encoder *encoder, const char *dir,
		      struct json_object *result)
{
	struct json_object *frames = out_array(result, "frames"), *entry;
	char name[NAME_MAX + 1], path[PATH_MAX];
	size_t bytes = 0, total = 0;

	for (int i = 0; i < cli->argc; i++) {
		int ret = cli_interrupted() ? CLI_INTERRUPTED :
			  encoder_load(cli, cli->argv[i], pixels);

		if (!ret && !i)
			ret = check_outputs(cli, dir) ?: save_make_folder(dir);
		if (!ret)
			ret = output_path(dir, cli->argv[i], path);
		if (!ret)
			ret = encode_frame(encoder, path, &bytes);
		if (ret)
			return ret;

		stem(cli->argv[i], name);
		entry = out_object(frames, NULL);
		out_string(entry, "name", name);
		report(cli, entry, name, bytes);
		total += bytes;
	}

	report(cli, result, "total", total);
	return CLI_OK;
}

static int encode(struct cli *cli)
{
	const char *dir = cli_option(cli, "out"), *stored;
	struct hmi_et_encoder *encoder;
	struct json_object *result;
	int ret;

	if (!dir || !*dir)
		return cli_fail(CLI_USAGE, "say where the bytes go, with --out DIR");
	ret = check_stems(cli);
	if (ret)
		return ret;

	ret = hmi_et_encoder_new(cli_flag(cli, "vram") ? HMI_ET_ENCODER_VRAM : 0, &encoder);
	if (ret)
		return cli_error(ret, "cannot start the encoder");

	for (int i = 0; !ret && (stored = cli_option_at(cli, "stored", i)); i++)
		ret = add_stored(cli, encoder, stored);
	for (int i = 0; !ret && (stored = cli_option_at(cli, "set", i)); i++)
		ret = add_set(encoder, stored);

	result = out_new();
	ret = ret ?: encode_all(cli, encoder, dir, result);
	if (!ret && cli->json)
		cli_print(cli, result);
	else
		json_object_put(result);

	hmi_et_encoder_free(encoder);
	return ret;
}

static const struct cli_option options[] = {
	{ "out", "DIR", "where the bytes go; required" },
	{ "vram", NULL, "use the unconfirmed memory write, 0x72, where it is cheaper" },
	{ "stored", "ID=IMAGE", "a picture in the display's flash; may be repeated" },
	{ "set", "SET", "a folder of such pictures, from 'hmictl et learn'" },
	CLI_FIT_OPTION,
	{ }
};

static const struct cli_command encode_commands[] = {
	{
		.name = "encode", .run = encode, .options = options,
		.args = "FRAME...", .min_args = 1, .max_args = CLI_MANY,
		.summary = "show what a sequence of pictures costs on the wire",
		.help = "Needs no display. Writes the bytes that draw each FRAME, after the one before it, to DIR/NAME.bin, and prints their number and their time on the wire. The screen starts unknown, and checksums are off.",
	},
};

CLI_COMMANDS("et", encode_commands)
