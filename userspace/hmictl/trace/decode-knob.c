// SPDX-License-Identifier: GPL-2.0-only
/* The knob's frames */
#include <strings.h>

#include "de-cb480/proto/frame.h"
#include "decode.h"

static size_t ends_frame(const uint8_t *bytes, size_t len)
{
	struct cb480_frame frame;
	unsigned int variants;

	if (len < CB480_FRAME_LEN)
		return 0;
	return cb480_frame_decode(bytes + len - CB480_FRAME_LEN, &frame, &variants) ?
	       CB480_FRAME_LEN : 0;
}

static void describe(FILE *to, bool sent, const uint8_t *bytes, size_t len)
{
	static const char *const names[] = { "mode", "select", "level", "start", "exit" };
	struct cb480_frame frame;
	unsigned int variants, index;

	if (len != CB480_FRAME_LEN || !cb480_frame_decode(bytes, &frame, &variants)) {
		fputs("no frame", to);
		return;
	}

	index = frame.function - (sent ? CB480_FN_REPLY(CB480_FN_MODE) : CB480_FN_MODE);
	if (index >= ARRAY_SIZE(names))
		fprintf(to, "unknown function 0x%02x, value %u", frame.function, frame.value);
	else if (!sent)
		fprintf(to, "%s %u", names[index], frame.value);
	else if (frame.function < CB480_FN_REPLY(CB480_FN_START))
		fprintf(to, "heard %s %u", names[index], frame.value);
	else
		fprintf(to, "%s %s", names[index],
			frame.value == CB480_ST_FINISHED ? "finished" : "accepted");

	if (variants)
		fprintf(to, ", CRC %s", cb480_crc_names[ffs((int)variants) - 1]);
	else
		fputs(", with a CRC of no known variant", to);
}

const struct decoder decode_knob = { ends_frame, describe };
