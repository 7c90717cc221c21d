// SPDX-License-Identifier: GPL-2.0-only
/* hmictl et: info, monitor, send, repaint and configure. */
#include <errno.h>
#include <stdlib.h>
#include <string.h>

#include "et.h"

static void add_property(struct et_job *job, struct json_object *result, const char *key,
			 enum hmi_et_property property)
{
	int value = hmi_et_get(job->et, property);

	if (value < 0)
		out_string(result, key, NULL);
	else
		out_int(result, key, value);
}

static int info(struct et_job *job)
{
	struct hmi_et_frame handshake;
	struct json_object *result;
	char version[8];
	int ret = hmi_et_sync(job->et) ?: hmi_et_get_handshake(job->et, &handshake);

	if (ret)
		return ret;
	result = out_new();
	out_string(result, "firmware",
		   hmi_et_get_version(job->et, version, sizeof(version)) ? NULL : version);
	out_int(result, "width", HMI_ET_WIDTH);
	out_int(result, "height", HMI_ET_HEIGHT);
	add_property(job, result, "baud", HMI_ET_LINK_BAUD);
	out_string(result, "parity",
		   hmi_et_get(job->et, HMI_ET_LINK_PARITY) == HMI_PARITY_SPACE ? "space" : "none");
	out_bool(result, "checksum", hmi_et_get(job->et, HMI_ET_LINK_CHECKSUM) > 0);
	out_bool(result, "busy_line", hmi_et_get(job->et, HMI_ET_LINK_BUSY) > 0);
	add_property(job, result, "panel_type", HMI_ET_PANEL_TYPE);
	add_property(job, result, "baud_code", HMI_ET_BAUD_CODE);
	add_property(job, result, "para1", HMI_ET_PARA1);
	add_property(job, result, "picture", HMI_ET_PICTURE);
	out_string(result, "handshake", et_hex(handshake.payload, handshake.len));
	cli_print(job->cli, result);
	return 0;
}

ET_ACTION(info, ET_NO_SYNC)

static void print_frame(const struct cli *cli, struct json_object *result, const char *prefix,
			const struct hmi_et_frame *frame)
{
	const char *hex = et_hex(frame->payload, frame->len);

	out_int(result, "opcode", frame->opcode);
	out_string(result, "payload", hex);
	cli_print_line(cli, result, "%s%02x%s%s", prefix, frame->opcode, *hex ? " " : "", hex);
}

static void print_event(const struct cli *cli, const struct hmi_et_event *event)
{
	static const char *const names[] = {
		[HMI_ET_EVENT_TOUCH] = "touch", [HMI_ET_EVENT_RELEASE] = "release",
		[HMI_ET_EVENT_KEY_DOWN] = "key-down", [HMI_ET_EVENT_KEY_UP] = "key-up",
		[HMI_ET_EVENT_KEYPAD] = "keypad", [HMI_ET_EVENT_FRAME] = "frame",
		[HMI_ET_EVENT_OVERRUN] = "overrun",
	};
	struct json_object *result = out_new();
	const char *name = names[event->type];

	out_string(result, "event", name);
	switch (event->type) {
	case HMI_ET_EVENT_TOUCH:
	case HMI_ET_EVENT_RELEASE:
		out_int(result, "x", event->x);
		out_int(result, "y", event->y);
		cli_print_line(cli, result, "%s %u %u", name, event->x, event->y);
		break;
	case HMI_ET_EVENT_FRAME:
		print_frame(cli, result, "frame ", &event->frame);
		break;
	case HMI_ET_EVENT_OVERRUN:
		cli_print_line(cli, result, "%s", name);
		break;
	default:
		out_int(result, "code", event->code);
		cli_print_line(cli, result, "%s %u", name, event->code);
	}
}

static int monitor(struct et_job *job)
{
	unsigned int limit = 0, seen = 0;
	int ret = et_option(job, "count", &limit);

	if (ret)
		return ret;
	while (!cli_interrupted() && (!limit || seen < limit)) {
		struct hmi_et_event event;

		ret = hmi_et_read(job->et, 0, &event);
		if (ret < 0)
			return ret;
		if (ret)
			print_event(job->cli, &event);
		else
			cli_wait(hmi_et_get_fd(job->et), -1);
		seen += ret;
	}
	return 0;
}

ET_ACTION(monitor, ET_NO_SYNC)

static int parse_opcode(const char *text, uint8_t *opcode)
{
	const char *digits = text + (strncasecmp(text, "0x", 2) ? 0 : 2);

	if (strlen(digits) != 2 || strspn(digits, "0123456789abcdefABCDEF") != 2)
		return cli_fail(CLI_USAGE, "an opcode is two hex digits, not '%s'", text);
	*opcode = strtoul(digits, NULL, 16);
	return CLI_OK;
}

static int send_raw(struct et_job *job)
{
	const char *wanted = cli_option(job->cli, "reply");
	uint8_t opcode = 0, payload[HMI_ET_PAYLOAD_MAX];
	unsigned int timeout = 0, reply_len = 0;
	struct hmi_et_frame reply = { };
	size_t len;
	int ret;

	ret = parse_opcode(job->cli->argv[0], &opcode) ?:
	      et_parse_hex(job, 1, payload, sizeof(payload), &len) ?:
	      et_option(job, "timeout", &timeout) ?: et_option(job, "reply-size", &reply_len) ?:
	      wanted ? parse_opcode(wanted, &reply.opcode) : CLI_OK;
	if (ret)
		return ret;
	if (opcode == 0xe2)
		return cli_fail(CLI_DENIED, "only 'hmictl et store' writes pictures to flash");
	if (reply_len > HMI_ET_PAYLOAD_MAX)
		return cli_fail(CLI_USAGE, "a reply has at most %d bytes", HMI_ET_PAYLOAD_MAX);
	reply.len = reply_len;

	ret = hmi_et_request(job->et, opcode, payload, len, job->persist, timeout,
			     wanted ? &reply : NULL);
	if (!ret && wanted)
		print_frame(job->cli, out_new(), "", &reply);
	return ret;
}

/* After a raw command the display may talk otherwise, so silence is no failure. */
static int run_send_raw(struct cli *cli)
{
	return et_run(cli, ET_NO_SYNC | (cli_flag(cli, "keep") ? ET_DRAWS : 0), send_raw);
}

static int repaint(struct et_job *job)
{
	return hmi_et_repaint(job->et);
}

ET_ACTION(repaint, 0)

static int configure(struct et_job *job)
{
	unsigned int baud = 0, para1 = -1, para2 = -1;

	if (!cli_flag(job->cli, "new-baud") && !cli_flag(job->cli, "para1") &&
	    !cli_flag(job->cli, "para2") && !job->persist)
		return cli_fail(CLI_USAGE, "nothing to change; see 'hmictl et info'");
	return et_option(job, "new-baud", &baud) ?: et_option(job, "para1", &para1) ?:
	       et_option(job, "para2", &para2) ?:
	       hmi_et_configure(job->et, baud, para1, para2, job->persist);
}

ET_ACTION(configure, ET_NO_SYNC)

static const struct cli_option monitor_options[] = {
	{ "count", "N", "stop after this many events" },
	{ }
};

static const struct cli_option send_options[] = {
	{ "reply", "OPCODE", "wait for a frame with this opcode, and print it" },
	{ "reply-size", "N", "its payload's size, if that may hold the trailer" },
	{ "timeout", "MS", "how long the display may take (2000)" },
	{ "keep", NULL, "keep what it draws until the next DRM update" },
	{ }
};

static const struct cli_option configure_options[] = {
	{ "new-baud", "N", "the rate to change to; needs --tty" },
	{ "para1", "BYTE", "the flags for touch reports and the buzzer" },
	{ "para2", "BYTE", "with bit 1 clear, frames carry the sum; other bits are unknown" },
	{ }
};

static const struct cli_command commands[] = {
	{
		.name = "info", ET_COMMAND(info, et_link_options),
		.summary = "ask the display for its version and settings",
	}, {
		.name = "monitor", ET_COMMAND(monitor, et_link_options), .options = monitor_options,
		.summary = "print what the display reports",
		.help =
			"One line an event: 'touch X Y', 'release X Y', 'key-down CODE', 'key-up CODE', 'keypad CODE', 'frame OPCODE HEX' or 'overrun'. Positions are the display's own, before any rotation.",
	}, {
		.name = "send", ET_COMMAND(send_raw, et_write_options), .options = send_options,
		.args = "OPCODE [HEX]...", .min_args = 1, .max_args = CLI_MANY,
		.summary = "send any command",
		.help =
			"The opcode and the payload are hexadecimal. The start byte, sum and trailer are added.",
	}, {
		.name = "repaint", ET_COMMAND(repaint, et_link_options),
		.summary = "have the driver send its whole picture again",
	}, {
		.name = "configure", ET_COMMAND(configure, et_write_options),
		.options = configure_options,
		.summary = "change the display's rate and flags",
		.help =
			"The change lasts until a power cycle. With --allow-writes it is then stored, but only if the display still answers and shows it in its handshake.",
	},
};

CLI_COMMANDS("et", commands)
