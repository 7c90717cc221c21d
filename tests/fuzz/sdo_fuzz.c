// SPDX-License-Identifier: GPL-2.0-only
/* Any replies to any SDO transfer: it stays in its buffer, ends, and then stays ended. */
#include <assert.h>
#include <stdlib.h>

#include "winstar-can/proto/sdo.h"

int LLVMFuzzerTestOneInput(const u8 *input, size_t size);

int LLVMFuzzerTestOneInput(const u8 *input, size_t size)
{
	struct ws_sdo sdo = { .index = 0x2000, .sub = 9 };
	unsigned int requests = 1;
	bool ended = false;

	if (!size)
		return 0;

	sdo.write = input[0] >> 7;
	sdo.size = input[0] & 0x7f;
	sdo.data = sdo.size ? calloc(sdo.size, 1) : NULL;
	ws_sdo_start(&sdo);

	for (size_t at = 1; at < size; at += WS_SDO_FRAME) {
		size_t len = min(size - at, (size_t)WS_SDO_FRAME);
		enum ws_sdo_step step = ws_sdo_receive(&sdo, input + at, len);
		struct ws_sdo_push push;

		assert(!ended || step == WS_SDO_IGNORED);
		assert(sdo.done <= sdo.size);
		ended |= step != WS_SDO_IGNORED && step != WS_SDO_NEXT;
		requests += step == WS_SDO_NEXT;
		assert(requests <= sdo.size + 2);

		if (step == WS_SDO_DONE)
			assert(!sdo.abort_code && (!sdo.write || sdo.done == sdo.size));
		if (step == WS_SDO_REFUSED || step == WS_SDO_BROKEN)
			assert(sdo.abort_code && ws_sdo_errno(sdo.abort_code) < 0);
		if (ws_sdo_parse_push(&push, input + at, len))
			assert(push.ack[0] == 0x60 && !memcmp(push.ack + 1, input + at + 1, 3));
	}
	free(sdo.data);
	return 0;
}
