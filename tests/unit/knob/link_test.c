// SPDX-License-Identifier: GPL-2.0-only
/* Framing, and learning the CRC variant. */
#include "knob_unit.h"

/* MODE1 and its reply in each variant, computed apart from the code under test */
static const u8 request_crcs[][2] = {
	{ 0x13, 0x49 }, { 0x49, 0x13 }, { 0x53, 0x8e },
	{ 0x8e, 0x53 }, { 0x21, 0xb2 }, { 0xb2, 0x21 },
};

static const u8 reply_crcs[][2] = {
	{ 0x12, 0x8c }, { 0x8c, 0x12 }, { 0x52, 0x4b },
	{ 0x4b, 0x52 }, { 0x20, 0x77 }, { 0x77, 0x20 },
};

static struct cb480_link host;
static struct cb480_result result;

static int fresh_link(void **state)
{
	cb480_link_init(&host, CB480_UNKNOWN);
	return 0;
}

static void crc_has_the_modbus_check_value(void **state)
{
	assert_int_equal(cb480_crc16((const u8 *)"123456789", 9), 0x4b37);
}

static void each_variant_is_learned_and_answered_in_kind(void **state)
{
	for (int crc = 0; crc < CB480_CRC_COUNT; crc++) {
		const u8 *in = request_crcs[crc], *out = reply_crcs[crc];
		const u8 request[] = { 0xa5, 0x5a, 0x0a, 0xa1, 1, 0, in[0], in[1], 0xfc, 0xcf };
		const u8 reply[] = { 0xa5, 0x5a, 0x0a, 0xb1, 1, 0, out[0], out[1], 0xfc, 0xcf };

		fresh_link(state);
		assert_int_equal(cb480_link_crc(&host), CB480_UNKNOWN);
		assert_int_equal(feed(&host, request, sizeof(request), &result), 1);
		assert_memory_equal(result.reply, reply, sizeof(reply));
		assert_int_equal(cb480_link_crc(&host), crc);
	}
}

static void a_settled_variant_never_changes(void **state)
{
	feed_frame(&host, FRAME(MODE, 0), CB480_CRC_D3_BE, &result);
	feed_frame(&host, FRAME(MODE, 1), CB480_CRC_D3_BE, &result);

	for (int i = 0; i < 100; i++)
		assert_int_equal(feed_frame(&host, FRAME(MODE, 2), CB480_CRC_D1_LE, &result), 0);
	assert_int_equal(result.foreign_crc, CB480_CRC_D1_LE);
	assert_int_equal(cb480_link_crc(&host), CB480_CRC_D3_BE);
	assert_int_equal(host.cycle.mode, 1);
	assert_int_equal(host.counters[CB480_RX_CRC_ERRORS], 100);
}

static void scattered_noise_does_not_replace_a_first_guess(void **state)
{
	feed_frame(&host, FRAME(MODE, 0), CB480_CRC_D1_LE, &result);
	for (int i = 0; i < 100; i++)
		assert_int_equal(feed_frame(&host, FRAME(MODE, 2), 1 + i % 5, &result), 0);
	assert_int_equal(cb480_link_crc(&host), CB480_CRC_D1_LE);
}

static void a_first_guess_that_was_noise_is_replaced(void **state)
{
	feed_frame(&host, FRAME(MODE, 5), CB480_CRC_D4_BE, &result);
	assert_int_equal(feed_frame(&host, FRAME(MODE, 1), CB480_CRC_D1_LE, &result), 0);
	assert_int_equal(feed_frame(&host, FRAME(MODE, 1), CB480_CRC_D1_LE, &result), 0);
	assert_int_equal(feed_frame(&host, FRAME(MODE, 1), CB480_CRC_D1_LE, &result), 1);
	assert_int_equal(cb480_link_crc(&host), CB480_CRC_D1_LE);
}

static void a_pinned_variant_refuses_the_others(void **state)
{
	cb480_link_init(&host, CB480_CRC_D4_LE);
	for (int i = 0; i < 10; i++)
		assert_int_equal(feed_frame(&host, FRAME(MODE, 1), CB480_CRC_D1_LE, &result), 0);
	assert_int_equal(feed_frame(&host, FRAME(MODE, 1), CB480_CRC_D4_LE, &result), 1);
}

/* A CRC of two equal bytes reads the same in either order. */
static void an_ambiguous_frame_is_answered_in_each_variant(void **state)
{
	int ambiguous = 0;

	for (int i = 0; i < 256 * 7 * CB480_CRC_COUNT; i++) {
		struct cb480_frame frame = { CB480_FN_MODE, i % 7, i / 7 % 256 }, reply;
		unsigned int variants, answered = 0;
		int crc = i / (7 * 256);

		fresh_link(state);
		for (int repeat = 0; repeat < 2; repeat++) {
			assert_int_equal(feed_frame(&host, frame, crc, &result), 1);
			assert_true(cb480_frame_decode(result.reply, &reply, &variants));
			assert_int_equal(reply.reserved, frame.reserved);
			answered |= variants;
		}
		assert_true(answered & BIT(crc));
		ambiguous += cb480_link_crc(&host) == CB480_UNKNOWN;
	}
	assert_true(ambiguous > 0);
}

static void only_the_datasheets_values_are_accepted(void **state)
{
	int accepted = 0;

	for (int i = 0; i < 0x10000; i++) {
		struct cb480_frame frame = { i >> 8, i & 0xff };

		fresh_link(state);
		if (feed_frame(&host, frame, CB480_CRC_D1_LE, &result)) {
			accepted++;
			continue;
		}
		assert_int_equal(result.step.num_events, 0);
		assert_int_equal(host.counters[CB480_RX_OUT_OF_RANGE], 1);
		assert_int_equal(cb480_link_crc(&host), CB480_UNKNOWN);
	}
	assert_int_equal(accepted, 7 + 6 + 3 + 1 + 1);
}

static void expect_recovery(const u8 *damaged, size_t size)
{
	cb480_link_init(&host, CB480_CRC_D1_LE);
	feed(&host, damaged, size, &result);
	assert_int_equal(feed_frame(&host, FRAME(MODE, 1), CB480_CRC_D1_LE, &result), 1);
	assert_int_equal(result.step.num_events, 1);
	assert_int_equal(result.step.events[0], CB480_SCAN_MODE(1));
}

/* The exit frame is the hard one: its function is the start byte. */
static void the_frame_after_any_damaged_byte_is_read(void **state)
{
	u8 good[CB480_FRAME_LEN], bad[CB480_FRAME_LEN + 1];

	cb480_frame_encode(&FRAME(EXIT, 1), CB480_CRC_D1_LE, good);
	for (size_t at = 0; at < sizeof(good); at++) {
		expect_recovery(good, at);

		memcpy(bad, good, at);
		memcpy(bad + at, good + at + 1, sizeof(good) - at - 1);
		expect_recovery(bad, sizeof(good) - 1);

		for (int byte = 0; byte < 256; byte++) {
			memcpy(bad, good, sizeof(good));
			bad[at] = byte;
			expect_recovery(bad, sizeof(good));
			assert_int_equal(host.counters[CB480_RX_FRAMES], 1 + (byte == good[at]));

			memcpy(bad + at + 1, good + at, sizeof(good) - at);
			expect_recovery(bad, sizeof(good) + 1);
		}
	}
}

static void any_frames_among_junk_replay_exactly(void **state)
{
	static const u8 junk[] = { 0xa5, 0x5a, 0x0a, 0xa4, 0x01, 0x00, 0xfc, 0xcf };

	for (uint64_t round = 0; round < 200; round++) {
		uint64_t seed = round, junk_bytes = 0;
		int crc = (int)(round % CB480_CRC_COUNT);

		cb480_link_init(&host, crc);
		for (int i = 0; i < 100; i++) {
			struct cb480_frame in = { CB480_FN_MODE + pick(&seed, 3) }, out;
			unsigned int variants;

			in.value = 1 + pick(&seed, 3);
			in.reserved = pick(&seed, 256);
			for (unsigned int n = pick(&seed, 25); n; n--, junk_bytes++)
				feed(&host, &junk[pick(&seed, sizeof(junk))], 1, &result);

			assert_int_equal(feed_frame(&host, in, crc, &result), 1);
			assert_true(cb480_frame_decode(result.reply, &out, &variants));
			assert_true(variants & BIT(crc));
			in.function = CB480_FN_REPLY(in.function);
			assert_memory_equal(&in, &out, sizeof(in));
		}
		assert_int_equal(host.counters[CB480_RX_FRAMES], 100);
		assert_int_equal(host.counters[CB480_RX_DISCARDED_BYTES], junk_bytes);
	}
}

static void a_blind_finish_tries_each_variant_and_gives_up(void **state)
{
	unsigned int variants, tried = 0, count = 0;
	struct cb480_frame frame;
	u8 wire[CB480_FRAME_LEN];

	assert_int_equal(cb480_cycle_finish(&host.cycle, CB480_JOB_START), 0);
	while (cb480_link_next_finish(&host, wire) && ++count < 100) {
		assert_true(cb480_frame_decode(wire, &frame, &variants));
		assert_int_equal(frame.function, 0xb4);
		assert_int_equal(frame.value, 2);
		assert_true(tried || variants == BIT(CB480_CRC_D1_LE));
		tried |= variants;
	}
	assert_int_equal(count, 12);
	assert_int_equal(tried, CB480_CRC_ANY);
	assert_int_equal(host.cycle.phase[CB480_JOB_START], CB480_PHASE_UNKNOWN);
}

#define LINK_TEST(name)	cmocka_unit_test_setup(name, fresh_link)

int main(void)
{
	const struct CMUnitTest tests[] = {
		LINK_TEST(crc_has_the_modbus_check_value),
		LINK_TEST(each_variant_is_learned_and_answered_in_kind),
		LINK_TEST(a_settled_variant_never_changes),
		LINK_TEST(scattered_noise_does_not_replace_a_first_guess),
		LINK_TEST(a_first_guess_that_was_noise_is_replaced),
		LINK_TEST(a_pinned_variant_refuses_the_others),
		LINK_TEST(an_ambiguous_frame_is_answered_in_each_variant),
		LINK_TEST(only_the_datasheets_values_are_accepted),
		LINK_TEST(the_frame_after_any_damaged_byte_is_read),
		LINK_TEST(any_frames_among_junk_replay_exactly),
		LINK_TEST(a_blind_finish_tries_each_variant_and_gives_up),
	};

	return cmocka_run_group_tests(tests, NULL, NULL);
}
