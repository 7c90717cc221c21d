// SPDX-License-Identifier: GPL-2.0-only
/*
 * The knob's receive path. The input is a list of two-byte operations, so that
 * the fuzzer reaches the cycle logic without having to solve CRCs.
 */
#include <assert.h>

#include "de-cb480/proto/link.h"

enum { RAW_BYTE, FRAME, FINISH, TIMER, LISTEN, OPERATIONS };

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size);

static void check_reply(const struct cb480_link *link, const u8 *wire)
{
	struct cb480_frame frame;
	unsigned int variants;

	assert(cb480_frame_decode(wire, &frame, &variants));
	assert(variants & link->variants);
	assert(frame.function >= 0xb1 && frame.function <= 0xb5 && frame.value <= 6);
}

static void receive(struct cb480_link *link, u8 byte, unsigned int hears)
{
	const struct cb480_link before = *link;
	struct cb480_result result;

	if (!cb480_link_receive(link, byte, hears, &result))
		return;

	/* A settled variant can only be narrowed. */
	assert(link->variants && (before.agreeing < 2 || !(link->variants & ~before.variants)));
	assert(result.step.num_events <= CB480_MAX_EVENTS);
	assert(result.has_reply || !result.step.num_events);
	if (result.has_reply)
		check_reply(link, result.reply);

	for (unsigned int i = 0; i < result.step.num_events; i++) {
		int job = result.step.events[i] - CB480_SCAN_START;

		assert(job < CB480_JOB_COUNT);
		if (job < 0)
			continue;
		assert(hears & CB480_HEARS(job));
		assert(before.cycle.phase[job] <= CB480_PHASE_WAITING);
	}
}

/* Whatever came before, a whole frame in a possible variant is seen. */
static void receive_frame(struct cb480_link *link, u8 choice, enum cb480_crc crc,
			  unsigned int hears)
{
	struct cb480_frame frame = { CB480_FN_MODE + choice % 6, choice / 6 % 8, choice / 48 };
	bool good = cb480_frame_in_range(&frame) && link->variants & BIT(crc);
	u64 frames = link->counters[CB480_RX_FRAMES];
	u8 wire[CB480_FRAME_LEN];

	cb480_frame_encode(&frame, crc, wire);
	for (size_t i = 0; i < sizeof(wire); i++)
		receive(link, wire[i], hears);
	assert(!good || link->counters[CB480_RX_FRAMES] > frames);
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
	unsigned int hears = CB480_HEARS_ALL;
	u8 wire[CB480_FRAME_LEN];
	struct cb480_link link;

	cb480_link_init(&link, CB480_UNKNOWN);
	for (size_t i = 0; i < size; i++)
		receive(&link, data[i], hears);

	cb480_link_init(&link, CB480_UNKNOWN);
	for (; size >= 2; size -= 2, data += 2) {
		switch (data[0] % OPERATIONS) {
		case RAW_BYTE:
			receive(&link, data[1], hears);
			break;
		case FRAME:
			receive_frame(&link, data[1], data[0] / OPERATIONS % CB480_CRC_COUNT,
				      hears);
			break;
		case FINISH:
			cb480_cycle_finish(&link.cycle, data[1] % CB480_JOB_COUNT);
			break;
		case TIMER:
			if (cb480_link_next_finish(&link, wire))
				check_reply(&link, wire);
			break;
		default:
			hears = data[1] & CB480_HEARS_ALL;
		}
	}

	return 0;
}
