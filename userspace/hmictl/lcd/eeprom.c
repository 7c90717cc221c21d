// SPDX-License-Identifier: GPL-2.0-only
/* hmictl lcd eeprom */
#include <errno.h>
#include <stdio.h>

#include "save.h"

#define LINE_BYTES	16

static void format_hex(char *text, const uint8_t *data, long size, const char *separator)
{
	*text = '\0';
	for (long i = 0; i < size; i++)
		text += sprintf(text, "%s%02x", separator, data[i]);
}

/* A whole EEPROM may well be text; other text is more likely to be somebody's notes. */
static bool is_dump(const struct save_existing *file)
{
	return file->size == HMI_LCD_EEPROM_SIZE ||
	       (file->size < HMI_LCD_EEPROM_SIZE && save_may_be_dump(file));
}

static const struct save_kind dump_kind = { "a dump of the EEPROM", NULL, is_dump };

static int read_eeprom(struct cli *cli)
{
	uint8_t data[HMI_LCD_EEPROM_SIZE];
	char hex[2 * sizeof(data) + 1];
	struct json_object *result;
	struct hmi_device *device;
	long offset = 0, size;
	int ret;

	ret = cli_option_int(cli, "offset", 0, HMI_LCD_EEPROM_SIZE - 1, &offset);
	size = HMI_LCD_EEPROM_SIZE - offset;
	ret = ret ?: cli_option_int(cli, "length", 1, size, &size) ?:
	      cli_device(cli, HMI_KIND_LCD, &device);
	if (ret)
		return ret;

	ret = hmi_lcd_eeprom_read(device, offset, data, size);
	if (ret)
		return cli_error(ret, "cannot read the EEPROM of %s", hmi_device_get_name(device));
	if (cli->argc)
		return save_file(cli->argv[0], &dump_kind, data, size);

	if (cli->json) {
		format_hex(hex, data, size, "");
		result = out_new();
		out_int(result, "offset", offset);
		out_string(result, "hex", hex);
		cli_print(cli, result);
		return CLI_OK;
	}
	for (long i = 0; i < size; i += LINE_BYTES) {
		format_hex(hex, data + i, size - i < LINE_BYTES ? size - i : LINE_BYTES, " ");
		cli_line("%02lx:%s", offset + i, hex);
	}
	return CLI_OK;
}

/* @data has room for one byte more than @room. */
static int load(const char *path, uint8_t *data, size_t room, size_t *size)
{
	FILE *file = fopen(path, "re");
	int error;

	if (!file)
		return cli_fail(CLI_BAD_INPUT, "cannot read %s: %m", path);
	*size = fread(data, 1, room + 1, file);
	error = ferror(file) ? -errno : 0;
	fclose(file);

	if (error)
		return cli_error(error, "cannot read %s", path);
	if (!*size)
		return cli_fail(CLI_BAD_INPUT, "%s is empty", path);
	if (*size > room)
		return cli_fail(CLI_BAD_INPUT, "%s is larger than the %zu bytes from the offset on",
				path, room);
	return CLI_OK;
}

static int write_eeprom(struct cli *cli)
{
	uint8_t data[HMI_LCD_EEPROM_SIZE + 1];
	struct cli_progress progress;
	struct hmi_device *device;
	size_t size = 0, done = 0;
	long offset = 0;
	int ret;

	ret = cli_option_int(cli, "offset", 0, HMI_LCD_EEPROM_SIZE - 1, &offset) ?:
	      load(cli->argv[0], data, HMI_LCD_EEPROM_SIZE - offset, &size) ?:
	      cli_device(cli, HMI_KIND_LCD, &device);
	if (ret)
		return ret;

	cli_progress_start(cli, &progress, "EEPROM");
	while (done < size) {
		size_t piece = size - done < LINE_BYTES ? size - done : LINE_BYTES;

		ret = cli_interrupted() ? -EINTR :
		      hmi_lcd_eeprom_write(device, offset + done, data + done, piece);
		if (ret)
			break;
		done += piece;
		cli_progress_update(&progress, done, size);
	}
	cli_progress_end(&progress);

	return ret ? cli_error(ret, "cannot write the EEPROM of %s from byte %zu on",
			       hmi_device_get_name(device), (size_t)offset + done) : CLI_OK;
}

static const struct cli_option offset_options[] = {
	{ "offset", "N", "the first byte (0)" },
	{ }
};

static const struct cli_option length_options[] = {
	{ "length", "N", "how many bytes (all the rest)" },
	{ }
};

static const struct cli_command eeprom_commands[] = {
	{
		.name = "eeprom read", .args = "[FILE]", .max_args = 1,
		.summary = "print the EEPROM in hexadecimal, or save it",
		.options = offset_options, .more_options = length_options, .run = read_eeprom,
	}, {
		.name = "eeprom write", .args = "FILE", .min_args = 1, .max_args = 1,
		.summary = "store a file in the EEPROM",
		.help =
		"Only the bytes that differ are written, and each is read back. Byte 0 holds the board's settings: start at --offset 1 to keep them.",
		.options = offset_options, .run = write_eeprom,
	},
};

CLI_COMMANDS("lcd", eeprom_commands)
