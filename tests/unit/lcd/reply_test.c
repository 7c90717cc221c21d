// SPDX-License-Identifier: GPL-2.0-only
/* The board's replies. */
#include "mccmdb/proto/reply.h"
#include "unit.h"

static long reading(const char *reply)
{
	long value;

	return mccmdb_parse_temperature((const u8 *)reply, &value) ?: value;
}

static void each_clear_form_of_temperature_is_read(void **state)
{
	assert_int_equal(reading("+23.5"), 23500);
	assert_int_equal(reading("+023."), 23000);
	assert_int_equal(reading("+23,5"), 23500);
	assert_int_equal(reading("  5.5"), 5500);
	assert_int_equal(reading("-00.5"), -500);
	assert_int_equal(reading("+125."), 125000);
	assert_int_equal(reading("+1.25"), 1250);
}

static void unclear_temperatures_are_refused(void **state)
{
	static const char *const replies[] = {
		"+02,3", "+0235", "023.5", "+126.", "-55.1", "+2 .5", "+.235", "+2..5", "+23.x",
		"+    ", "\0\0\0\0",
	};

	for (size_t i = 0; i < ARRAY_SIZE(replies); i++)
		assert_int_equal(reading(replies[i]), -EPROTO);
}

static void every_tenth_of_a_degree_is_read(void **state)
{
	for (int tenths = -550; tenths < 1000; tenths++) {
		char reply[16];

		snprintf(reply, sizeof(reply), "%+05.1f", tenths / 10.0);
		assert_int_equal(reading(reply), tenths * 100L);
	}
}

static void io_replies_are_one_of_four_digits(void **state)
{
	for (int byte = 0; byte < 256; byte++)
		assert_int_equal(mccmdb_parse_io(byte), byte >> 2 == '0' >> 2 ? byte & 3 : -EPROTO);
}

/*
 * Attempts with markers of 1, 2, 3... lines are each given up somewhere, and all
 * their replies arrive late, in any pieces. Only the last byte of the newest
 * attempt may complete its marker.
 */
static void a_marker_is_found_only_at_its_own_end(void **state)
{
	for (int round = 0; round < 3000; round++) {
		unsigned int newest = 1 + below(MCCMDB_MARKER_MAX);
		struct mccmdb_replies replies = { };
		u8 stream[2048] = { below(256) };
		size_t size = 1;

		for (unsigned int marker = 1; marker <= newest; marker++) {
			unsigned int requests = 2 + (marker == newest ? marker : below(marker + 1));

			for (unsigned int i = 0; i < requests; i++)
				size += sprintf((char *)stream + size,
						i % (marker + 1) ? "%u" : "+2%u.1", below(4));
		}

		for (size_t done = 0, piece; done < size;) {
			piece = min(size - done, (size_t)1 + below(7));
			mccmdb_replies_add(&replies, stream + done, piece);
			done += piece;
			assert_int_equal(mccmdb_replies_end_in_marker(&replies, newest),
					 done == size);
		}
	}
}

int main(void)
{
	const struct CMUnitTest tests[] = {
		cmocka_unit_test(each_clear_form_of_temperature_is_read),
		cmocka_unit_test(unclear_temperatures_are_refused),
		cmocka_unit_test(every_tenth_of_a_degree_is_read),
		cmocka_unit_test(io_replies_are_one_of_four_digits),
		cmocka_unit_test(a_marker_is_found_only_at_its_own_end),
	};

	return cmocka_run_group_tests_name("lcd/reply", tests, NULL, NULL);
}
