// SPDX-License-Identifier: GPL-2.0-only
/* hmictl et firmware: the file that tells the driver about a stored picture. */
#include <stdlib.h>

#include "files.h"
#include "save.h"

static int firmware(struct cli *cli)
{
	static uint16_t pixels[HMI_ET_PIXELS];
	struct json_object *result;
	size_t size;
	void *file;
	long id;
	int ret;

	ret = cli_parse_int("ID", cli->argv[0], 0, UINT16_MAX, &id) ?:
	      encoder_load(cli, cli->argv[1], pixels);
	if (ret)
		return ret;

	ret = hmi_et_picture_pack(id, pixels, &file, &size);
	if (ret)
		return cli_error(ret, "%s", cli->argv[1]);
	ret = save_file(cli->argv[2], &save_etp, file, size);
	free(file);
	if (ret)
		return ret;

	if (id > HMI_ET_PICTURE_MAX)
		cli_warn("picture %ld cannot be stored: the highest number is %d, and %d on a typical display",
			 id, HMI_ET_PICTURE_MAX, HMI_ET_SET_LAST_ID);

	result = out_new();
	out_int(result, "id", id);
	out_int(result, "bytes", size);
	cli_print_line(cli, result, "%s: picture %ld, %zu bytes", cli->argv[2], id, size);
	return CLI_OK;
}

static const struct cli_option options[] = {
	CLI_FIT_OPTION,
	{ }
};

static const struct cli_command firmware_commands[] = {
	{
		.name = "firmware", .run = firmware, .options = options,
		.args = "ID IMAGE FILE", .min_args = 3, .max_args = 3,
		.summary = "make the file that tells the driver about a stored picture",
		.help = "Needs no display. Give it the ID, IMAGE and --fit that 'hmictl et store' got. Put FILE under /lib/firmware, and name it in the device tree's firmware-name.",
	},
};

CLI_COMMANDS("et", firmware_commands)
