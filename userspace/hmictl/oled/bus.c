// SPDX-License-Identifier: GPL-2.0-only
/* Commands for the administrator: binding at run time, and raw SDO transfers. */
#include <errno.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include <linux/hmi/oled.h>

#include "oled.h"
#include "winstar-can/proto/objects.h"

static int change_binding(struct cli *cli, int (*change)(const char *interface, unsigned int node))
{
	long node = WS_DEFAULT_NODE_ID;
	int ret;

	if (cli->argc > 1 && cli_parse_int("the node id", cli->argv[1], 1, WS_MAX_NODE_ID, &node))
		return CLI_USAGE;

	ret = change(cli->argv[0], node);
	switch (-ret) {
	case 0:
		return CLI_OK;
	case ENODEV:
		return cli_fail(CLI_NO_DEVICE,
				"the driver is not loaded; run 'modprobe winstar-can'");
	case EINVAL:
		return cli_fail(CLI_USAGE, "'%s' is not the name of an interface", cli->argv[0]);
	case EEXIST:
		return cli_fail(CLI_BUSY, "node 0x%02lx on %s is bound already", node,
				cli->argv[0]);
	case ENOENT:
		return cli_fail(CLI_NO_DEVICE,
				"node 0x%02lx on %s was not bound by 'hmictl oled bind'",
				node, cli->argv[0]);
	default:
		return cli_error(ret, "%s", cli->argv[0]);
	}
}

static int bind_display(struct cli *cli)
{
	return change_binding(cli, hmi_oled_bind);
}

static int unbind_display(struct cli *cli)
{
	return change_binding(cli, hmi_oled_unbind);
}

struct request {
	long index, sub, timeout;
	unsigned int flags;
};

static int parse_request(struct cli *cli, struct request *request)
{
	*request = (struct request){ .flags = cli_flag(cli, "force") ? HMI_OLED_FORCE : 0 };

	/* The datasheet's "2000" is hexadecimal; taken as decimal it would be another object. */
	if (strncasecmp(cli->argv[0], "0x", 2) != 0)
		return cli_fail(CLI_USAGE, "write the index in hexadecimal with 0x, as in 0x2000");
	return cli_parse_int("the index", cli->argv[0], 0, UINT16_MAX, &request->index) ?:
	       cli_parse_int("the sub-index", cli->argv[1], 0, UINT8_MAX, &request->sub) ?:
	       cli_option_int(cli, "timeout", 1, 60000, &request->timeout);
}

static int transfer_error(struct hmi_oled *oled, const struct request *request, int error)
{
	uint32_t code = hmi_oled_get_abort(oled, NULL, NULL);

	if (code)
		return cli_fail(CLI_FAILED, "%04lx:%02lx: %s (abort code 0x%08x)", request->index,
				request->sub, hmi_oled_abort_string(code), code);
	if (error == -EPERM)
		return cli_fail(CLI_DENIED, "raw SDO access needs root (CAP_SYS_RAWIO)");
	if (error == -EACCES)
		return cli_fail(CLI_DENIED,
				"%04lx belongs to the boot loader and can leave the display unusable; --force allows it",
				request->index);
	return cli_error(error, "%04lx:%02lx", request->index, request->sub);
}

static int sdo_read(struct cli *cli, struct hmi_oled *oled)
{
	char hex[3 * HMI_OLED_SDO_SIZE + 1] = "";
	uint8_t data[HMI_OLED_SDO_SIZE];
	struct json_object *result;
	struct request request;
	uint32_t value = 0;
	int size;

	if (parse_request(cli, &request))
		return CLI_USAGE;
	size = hmi_oled_sdo_read(oled, request.index, request.sub, data, sizeof(data),
				 request.timeout, request.flags);
	if (size < 0)
		return transfer_error(oled, &request, size);

	for (int i = 0; i < size; i++) {
		sprintf(hex + 3 * i, " %02x", data[i]);
		value = value << 8 | data[size - 1 - i];
	}

	result = out_new();
	out_int(result, "size", size);
	out_string(result, "data", hex + 1);
	if (size >= 1 && size <= 4)
		out_int(result, "value", value);
	cli_print_line(cli, result, "%s", hex + 1);
	return CLI_OK;
}

OLED_COMMAND(sdo_read)

static int parse_bytes(struct cli *cli, uint8_t *data, size_t *size)
{
	*size = 0;
	for (int i = 2; i < cli->argc; i++) {
		for (const char *text = cli->argv[i]; *(text += strspn(text, " ")); text += 2) {
			if (strspn(text, "0123456789abcdefABCDEF") < 2)
				return cli_fail(CLI_USAGE,
						"'%s' is not pairs of hexadecimal digits",
						cli->argv[i]);
			if (*size == HMI_OLED_SDO_SIZE)
				return cli_fail(CLI_USAGE, "at most %d bytes fit",
						HMI_OLED_SDO_SIZE);
			data[(*size)++] = strtoul((char[]){ text[0], text[1], 0 }, NULL, 16);
		}
	}
	return CLI_OK;
}

static int sdo_write(struct cli *cli, struct hmi_oled *oled)
{
	uint8_t data[HMI_OLED_SDO_SIZE];
	struct request request;
	size_t size;
	int ret;

	if (parse_request(cli, &request) || parse_bytes(cli, data, &size))
		return CLI_USAGE;
	ret = hmi_oled_sdo_write(oled, request.index, request.sub, data, size, request.timeout,
				 request.flags);
	return ret ? transfer_error(oled, &request, ret) : CLI_OK;
}

OLED_COMMAND(sdo_write)

static const struct cli_option sdo_options[] = {
	{ "timeout", "MS", "how long to wait for each reply" },
	{ "force", NULL, "allow the boot-loader and firmware objects" },
	{ }
};

static const struct cli_command bus_commands[] = {
	{
		.name = "bind", .args = "INTERFACE [NODE]", .min_args = 1, .max_args = 2,
		.summary = "add a display that is not in the device tree",
		.help =
		"NODE is the CANopen node id, 0x7b by default. The interface need not exist yet.",
		.run = bind_display,
	}, {
		.name = "unbind", .args = "INTERFACE [NODE]", .min_args = 1, .max_args = 2,
		.summary = "remove such a display", .run = unbind_display,
	}, {
		.name = "sdo read", .args = "INDEX SUB", .min_args = 2, .max_args = 2,
		.summary = "print an object's bytes, lowest first",
		.options = sdo_options, .run = sdo_read_command,
	}, {
		.name = "sdo write", .args = "INDEX SUB [BYTE]...", .min_args = 2,
		.max_args = CLI_MANY,
		.summary = "write hexadecimal bytes to an object, lowest first",
		.help =
		"The driver does not learn of the change; 'hmictl oled redraw' undoes one to an item.",
		.options = sdo_options, .run = sdo_write_command,
	},
};

CLI_COMMANDS("oled", bus_commands)
