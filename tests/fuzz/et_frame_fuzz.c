// SPDX-License-Identifier: GPL-2.0-only
/*
 * The parser of the ET-HMI's frames. The input is a byte of flags, the opcode
 * and length of an expected reply, and then what the display sends.
 */
#include <assert.h>
#include <ctype.h>
#include <stdlib.h>

#include "et-hmi/proto/frame.h"

#define FLAG_SUM	1
#define FLAG_EXPECT	2

static const u8 touch[] = { 0x01, 0x02, 0x00, 0x03 };

struct tally {
	size_t bytes;
	size_t overhead;
	bool touched;
};

static void check_frame(void *context, const struct et_frame *frame)
{
	/* A copy of the exact size, so that a read past it is noticed */
	u8 *payload = malloc(frame->len ?: 1);
	struct tally *tally = context;
	struct et_handshake hs;

	assert(payload && frame->len <= ET_FRAME_PAYLOAD_MAX);
	memcpy(payload, frame->payload, frame->len);
	et_handshake_parse(&hs, payload, frame->len);
	for (const char *c = hs.version; *c; c++)
		assert(isgraph(*c));

	tally->bytes += frame->len + tally->overhead;
	tally->touched = frame->op == ET_REPORT_TOUCH_DOWN && frame->len == sizeof(touch) &&
			 !memcmp(payload, touch, sizeof(touch));
	free(payload);
}

int LLVMFuzzerTestOneInput(const u8 *data, size_t size)
{
	struct et_parser parser;
	u8 frame[ET_FRAME_MAX];
	struct tally tally;
	bool sum;
	int len;

	if (size < 3)
		return 0;

	sum = data[0] & FLAG_SUM;
	tally = (struct tally){ .overhead = ET_FRAME_OVERHEAD + sum * ET_FRAME_SUM_LEN };
	et_parser_init(&parser, sum, check_frame, &tally);
	if (data[0] & FLAG_EXPECT)
		et_parser_expect(&parser, data[1], data[2] % (ET_FRAME_PAYLOAD_MAX + 1));
	et_parser_feed(&parser, data + 3, size - 3);
	et_parser_cancel(&parser);

	/* Whatever came before, a whole frame is read, and each byte is accounted for. */
	len = et_frame_build(frame, ET_REPORT_TOUCH_DOWN, touch, sizeof(touch), sum);
	tally.touched = false;
	et_parser_feed(&parser, frame, len);
	assert(tally.touched);
	assert(tally.bytes + parser.skipped == size - 3 + len);
	return 0;
}
