// SPDX-License-Identifier: GPL-2.0-only
/* The OLED's CANopen frames, as CiA 301 defines them. The identifier is in the first two bytes. */
#include "decode.h"
#include "winstar-can/proto/objects.h"
#include "winstar-can/proto/sdo.h"

/* The first byte of an SDO frame has the command in its top three bits, and these flags. */
#define SDO_ABORT	4
#define SDO_EXPEDITED	0x02
#define SDO_SIZED	0x01

static uint32_t little_endian(const uint8_t *bytes, size_t len)
{
	uint32_t value = 0;

	while (len--)
		value = value << 8 | bytes[len];
	return value;
}

static void describe_sdo(FILE *to, bool is_request, const uint8_t *frame)
{
	static const struct sdo_command {
		const char *name;
		bool has_object, has_value;
	} requests[] = {
		{ "write the next part" }, { "write", true, true }, { "read", true },
		{ "read the next part" },
	}, replies[] = {
		{ "the next part" }, { "part written" }, { "value of", true, true },
		{ "written", true },
	};
	unsigned int code = frame[0] >> 5, index = little_endian(frame + 1, 2);
	size_t size = frame[0] & SDO_SIZED ? 4 - (frame[0] >> 2 & 3) : 4;
	const struct sdo_command *command;

	if (code == SDO_ABORT) {
		fprintf(to, "abort 0x%04x/%u with code 0x%08x", index, frame[3],
			little_endian(frame + 4, 4));
		return;
	}
	if (code > SDO_ABORT) {
		fputs("SDO block transfer", to);
		return;
	}

	command = is_request ? &requests[code] : &replies[code];
	fputs(command->name, to);
	if (command->has_object)
		fprintf(to, " 0x%04x/%u", index, frame[3]);
	if (command->has_value && frame[0] & SDO_EXPEDITED)
		fprintf(to, " = %u", little_endian(frame + 4, size));
	else if (command->has_value && frame[0] & SDO_SIZED)
		fprintf(to, ", %u bytes", little_endian(frame + 4, 4));
}

static const char *state_name(uint8_t state)
{
	switch (state & 0x7f) {
	case WS_STATE_BOOT_UP:
		return "just started";
	case WS_STATE_OPERATIONAL:
		return "operational";
	case 0x04:
		return "stopped";
	case 0x7f:
		return "pre-operational";
	default:
		return "in an unknown state";
	}
}

static const char *nmt_name(uint8_t command)
{
	switch (command) {
	case WS_NMT_START:
		return "start";
	case 0x02:
		return "stop";
	case WS_NMT_PRE_OPERATIONAL:
		return "enter pre-operational";
	default:
		return "reset";
	}
}

static void describe(FILE *to, bool sent, const uint8_t *bytes, size_t len)
{
	unsigned int id = len >= 2 ? bytes[0] << 8 | bytes[1] : 0, function = id & WS_COB_FUNCTION;
	const uint8_t *data = bytes + 2;

	if (len < 3)
		fputs("an empty frame", to);
	else if (id == WS_COB_NMT)
		fprintf(to, "NMT: %s", nmt_name(data[0]));
	else if (function == WS_COB_HEARTBEAT)
		fprintf(to, "heartbeat: %s", state_name(data[0]));
	else if (len == 2 + WS_SDO_FRAME &&
		 (function == WS_COB_SDO_REQUEST || function == WS_COB_SDO_REPLY))
		describe_sdo(to, function == WS_COB_SDO_REQUEST, data);
	else if (function == WS_COB_PDO1 || function == WS_COB_PDO2 || function == WS_COB_PDO3)
		fputs("touch report", to);
	else
		fprintf(to, "identifier 0x%03x", id);
}

const struct decoder decode_oled = { NULL, describe };
