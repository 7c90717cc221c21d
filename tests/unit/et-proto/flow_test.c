// SPDX-License-Identifier: GPL-2.0-only
/* The ET-HMI's flow control against a FIFO that drains at random, and its opcode classes. */
#include <setjmp.h>
#include <stdarg.h>
#include <stddef.h>
#include <stdlib.h>

#include <cmocka.h>

#include "et-hmi/proto/effects.h"
#include "et-hmi/proto/flow.h"

#define RING	256

struct display {
	struct et_flow flow;
	struct et_flow_count room;
	size_t len[RING];
	bool fence[RING];
	unsigned int in, out;
	size_t bytes;
};

static void arrive(struct display *d, size_t len, bool fence)
{
	d->len[d->in % RING] = len;
	d->fence[d->in++ % RING] = fence;
	d->bytes += len;
	assert_in_range(d->in - d->out, 1, d->room.frames);
	assert_in_range(d->bytes, 1, d->room.bytes);
}

static void run_one(struct display *d)
{
	/* Otherwise the host would wait for ever. */
	assert_int_not_equal(d->in, d->out);
	d->bytes -= d->len[d->out % RING];
	if (d->fence[d->out++ % RING])
		assert_true(et_flow_reply(&d->flow));
}

/* Send a frame or, with @len 0, wait until all have run. */
static void send_frame(struct display *d, size_t len)
{
	for (;;) {
		switch (len ? et_flow_step(&d->flow, len) : et_flow_drain(&d->flow)) {
		case ET_FLOW_FENCE:
			et_flow_fence_sent(&d->flow);
			arrive(d, ET_FLOW_FENCE_LEN, true);
			break;
		case ET_FLOW_WAIT:
			run_one(d);
			break;
		case ET_FLOW_SEND:
			if (len) {
				et_flow_sent(&d->flow, len);
				arrive(d, len, false);
			}
			return;
		}
	}
}

static void the_fifo_never_overflows_and_always_drains(void **state)
{
	for (unsigned int round = 0; round < 500; round++) {
		unsigned int seed = round;
		struct display d = {
			.room.frames = ET_FLOW_FRAMES_MIN + rand_r(&seed) % (round % 2 ? 4 : 100),
			.room.bytes = ET_FLOW_BYTES_MIN + rand_r(&seed) % (round % 3 ? 4000 : 9),
		};

		et_flow_init(&d.flow, d.room.frames, d.room.bytes);
		/* The running totals wrap in every round. */
		d.flow.sent = (struct et_flow_count){ -100U, -3000U };
		et_flow_reset(&d.flow);

		for (int i = 0; i < 500; i++) {
			send_frame(&d, rand_r(&seed) % 2 ? ET_FRAME_MAX : 6 + rand_r(&seed) % 30);
			while (d.in != d.out && rand_r(&seed) % 8 < round % 8)
				run_one(&d);
		}
		send_frame(&d, 0);
		assert_int_equal(d.in, d.out);
	}
}

static void a_reply_that_nobody_asked_for_is_refused(void **state)
{
	struct et_flow flow;

	et_flow_init(&flow, ET_FLOW_FRAMES, ET_FLOW_BYTES);
	assert_false(et_flow_reply(&flow));
	et_flow_fence_sent(&flow);
	et_flow_reset(&flow);
	assert_false(et_flow_reply(&flow));
}

static void narrowing_stops_at_one_frame_and_its_fence(void **state)
{
	struct display d = { .room = { ET_FLOW_FRAMES_MIN, ET_FLOW_BYTES_MIN } };

	et_flow_init(&d.flow, 24, 3000);
	for (int i = 0; i < 10; i++)
		et_flow_narrow(&d.flow);
	for (int i = 0; i < 10; i++)
		send_frame(&d, ET_FRAME_MAX);

	et_flow_widen(&d.flow);
	assert_int_equal(d.flow.limit.frames, 24);
	assert_int_equal(d.flow.limit.bytes, 3000);
}

static void whatever_stores_or_is_unknown_is_privileged(void **state)
{
	static const u8 stores[] = { 0x90, 0xe2, 0xe3, 0xe4, 0xe5, 0xe7, 0xf2 };
	static const u8 unknown[] = { 0x01, 0x58, 0x73, 0x7c, 0x9a, 0xaa, 0xc1, 0xe0, 0xff };

	for (int op = 0; op < 256; op++)
		assert_int_equal(!!(et_command_effects(op, NULL, 0) & ET_EFFECT_PERSIST),
				 !!memchr(stores, op, sizeof(stores)));
	for (size_t i = 0; i < sizeof(unknown); i++)
		assert_true(et_command_effects(unknown[i], NULL, 0) & ET_EFFECT_RAW);

	/* C1 10 runs frames from the scratch buffer, which anybody can fill. */
	assert_true(et_command_effects(0xc1, (const u8 *)"\x10", 1) & ET_EFFECT_RAW);
	assert_false(et_command_effects(0xc1, (const u8 *)"\x01", 1) & ET_EFFECT_RAW);
	assert_int_equal(et_command_effects(0x9b, (const u8 *)"\x5a", 1), 0);
	assert_int_equal(et_command_effects(0x9b, (const u8 *)"\x00", 1), ET_EFFECT_PIXELS);
}

int main(void)
{
	const struct CMUnitTest tests[] = {
		cmocka_unit_test(the_fifo_never_overflows_and_always_drains),
		cmocka_unit_test(a_reply_that_nobody_asked_for_is_refused),
		cmocka_unit_test(narrowing_stops_at_one_frame_and_its_fence),
		cmocka_unit_test(whatever_stores_or_is_unknown_is_privileged),
	};

	return cmocka_run_group_tests(tests, NULL, NULL);
}
