// SPDX-License-Identifier: GPL-2.0-only
/* The SDO client, through raw transfers and under single, aimed faults. */
#include <sched.h>

#include "fixture.h"

static int read_number(struct hmi_oled *oled, int index, int sub, int timeout_ms)
{
	uint16_t value = 0;
	int ret = hmi_oled_sdo_read(oled, index, sub, &value, sizeof(value), timeout_ms, 0);

	return ret < 0 ? ret : value;
}

/* The "after" script knows this pattern. */
OLED_TEST(every_length)
{
	uint8_t held[100] = { }, data[100], back[100];

	ASSERT_EQ(0, hmi_oled_sdo_write(self->oled, 0x2030, 9, held, sizeof(held), 0, 0));
	for (int size = 0; size <= 100; size++) {
		char hex[201];

		for (int i = 0; i < size; i++) {
			data[i] = size + 2 * i;
			held[i] = data[i];
		}
		for (int i = 0; i < 100; i++)
			sprintf(hex + 2 * i, "%02x", held[i]);
		ASSERT_EQ(0, hmi_oled_sdo_write(self->oled, 0x2030, 9, data, size, 0, 0));
		ASSERT_STREQ(hex, shown("object 0x2030 9"));
	}
	ASSERT_EQ(100, hmi_oled_sdo_read(self->oled, 0x2030, 9, back, sizeof(back), 0, 0));
	EXPECT_EQ(0, memcmp(held, back, sizeof(held)));
}

OLED_TEST(every_length_is_read)
{
	char name[101], back[100];

	for (int size = 0; size <= 100; size += SCALED(1, 25)) {
		for (int i = 0; i < size; i++)
			name[i] = 'A' + (size + i) % 26;
		name[size] = '\0';
		ASSERT_EQ(0, model("name %s", name));
		ASSERT_EQ(size, hmi_oled_sdo_read(self->oled, 0x1008, 0, back, sizeof(back), 0, 0));
		ASSERT_EQ(0, memcmp(name, back, size));
	}
	EXPECT_EQ(-EOVERFLOW, hmi_oled_sdo_read(self->oled, 0x1008, 0, back, 99, 0, 0));
	EXPECT_EQ(0, model("name WLEP02566400DGAAASA00"));
}

OLED_TEST(aborts_are_distinct)
{
	static const struct {
		int index, sub, size, error;
		uint32_t code;
	} cases[] = {
		{ 0x2040, 1, 1, -ENOENT, 0x06020000 },
		{ 0x2000, 10, 1, -ENXIO, 0x06090011 },
		{ 0x2103, 1, 1, -EROFS, 0x06010002 },
		{ 0x2101, 0, 2, -EMSGSIZE, 0x06070010 },
		{ 0x2101, 0, 20, -EMSGSIZE, 0x06070010 },
		{ 0x2103, 2, 1, -ERANGE, 0x06090030 },
		{ 0x2005, 7, 2, -EBUSY, 0x08000021 },
	};
	uint8_t data[20] = { 9 };

	ASSERT_EQ(0, model("refuse 0x2005 7 0x08000021"));
	for (size_t i = 0; i < ARRAY_SIZE(cases); i++) {
		EXPECT_EQ(cases[i].error,
			  hmi_oled_sdo_write(self->oled, cases[i].index, cases[i].sub,
					     data, cases[i].size, 0, 0));
		EXPECT_EQ(cases[i].code, hmi_oled_get_abort(self->oled, NULL, NULL));
	}
	EXPECT_EQ(2000, read_number(self->oled, 0x1017, 0, 0));
	EXPECT_EQ(0, hmi_oled_get_abort(self->oled, NULL, NULL));
}

OLED_TEST(the_timeout_is_settable_and_blocks_nothing)
{
	ASSERT_EQ(0, model("lateness 200") ?: model("next late read 0x1017 0"));
	EXPECT_EQ(2000, read_number(self->oled, 0x1017, 0, 0));
	ASSERT_EQ(0, model("next late read 0x1017 0"));
	EXPECT_EQ(-ETIMEDOUT, read_number(self->oled, 0x1017, 0, 100));
	EXPECT_EQ(2000, read_number(self->oled, 0x1017, 0, 0));

	ASSERT_EQ(0, board_write("100", DISPLAY "/sdo_timeout_ms"));
	ASSERT_EQ(0, model("next late read 0x1017 0"));
	EXPECT_EQ(-ETIMEDOUT, read_number(self->oled, 0x1017, 0, 0));
	EXPECT_EQ(2000, read_number(self->oled, 0x1017, 0, 1000));

	/* This leaves the display in the middle of a transfer. */
	ASSERT_EQ(0, model("next lose-reply write 0x2030 9"));
	EXPECT_EQ(-ETIMEDOUT, hmi_oled_sdo_write(self->oled, 0x2030, 9, "12345678", 8, 0, 0));
	ASSERT_EQ(0, model("strict on"));
	EXPECT_EQ(2000, read_number(self->oled, 0x1017, 0, 0));
	EXPECT_TRUE(is_online());
}

OLED_TEST(a_late_reply_never_answers_the_next_request)
{
	ASSERT_EQ(0, bench_show(self->oled, "{type: toggle, x: 0, y: 0}"));
	ASSERT_EQ(0, model("lateness 300") ?: model("next late read 0x2000 8"));
	ASSERT_EQ(-ETIMEDOUT, read_number(self->oled, 0x2000, 8, 100));
	ASSERT_EQ(0, model("press 0"));
	EXPECT_EQ(1, read_number(self->oled, 0x2000, 8, 1000));
}

/* The late reply for 1 must not confirm the write of 2, which is lost. */
OLED_TEST(a_late_reply_never_confirms_the_next_value)
{
	ASSERT_EQ(0, bench_show(self->oled, "{type: number, x: 0, y: 0}"));
	ASSERT_EQ(0, model("delay 100") ?: model("lateness 700") ?:
		  model("next late write 0x2000 7"));
	ASSERT_EQ(0, bench_set(self->oled, "0", 1));
	ASSERT_EQ(0, model("next lose-request write 0x2000 7"));
	ASSERT_EQ(0, bench_set(self->oled, "0", 2));
	EXPECT_EQ(0, seen("armed"));
	EXPECT_STREQ("17 0 0 0 2", shown("item 0"));
}

OLED_TEST(a_copied_reply_never_confirms_the_next_value)
{
	ASSERT_EQ(0, bench_show(self->oled, "{type: graph, x: 0, y: 0}"));
	ASSERT_EQ(0, model("delay 200") ?: model("next duplicate write 0x2000 7"));
	ASSERT_EQ(0, hmi_oled_set_value(self->oled, "0", 10));
	ASSERT_TRUE(WAIT_FOR(!seen("armed"), 100));
	ASSERT_EQ(0, model("next lose-request write 0x2000 7"));
	ASSERT_EQ(0, bench_set(self->oled, "0", 20));
	EXPECT_EQ(0, seen("armed"));
	EXPECT_STREQ("10 20", shown("graph 0"));
}

OLED_TEST(a_retry_repeats_no_action)
{
	static const char *const faults[] = { "lose-reply", "lose-request", "late", "duplicate" };
	long beeps = seen("beeps"), restores = counter("restores"), relayouts;

	ASSERT_EQ(0, bench_show(self->oled, "{type: graph, x: 0, y: 0}"));
	relayouts = seen("relayouts");
	for (size_t i = 0; i < ARRAY_SIZE(faults); i++) {
		ASSERT_EQ(0, model("next %s write 0x2102 4", faults[i]));
		ASSERT_EQ(0, hmi_oled_beep(self->oled, 1, 1, 1) ?:
			  hmi_oled_sync(self->oled, PATIENCE));
		EXPECT_EQ(0, seen("armed"));

		ASSERT_EQ(0, model("next %s write 0x2000 7", faults[i]));
		ASSERT_EQ(0, bench_set(self->oled, "0", 50));
		EXPECT_EQ(0, seen("armed"));

		ASSERT_EQ(0, model("next %s write 0x2104 1", faults[i]));
		ASSERT_EQ(0, hmi_oled_set_background(self->oled, NULL, i + 1));
		ASSERT_EQ(0, hmi_oled_sync(self->oled, PATIENCE));
		EXPECT_EQ(0, seen("armed"));
	}
	EXPECT_EQ(beeps + 4, seen("beeps"));
	EXPECT_STREQ("50 49 50 49", shown("graph 0"));
	EXPECT_EQ(relayouts + 4, seen("relayouts"));
	EXPECT_EQ(restores, counter("restores"));
}

OLED_TEST(a_full_queue_is_waited_out)
{
	long waits = counter("queue_waits"), restores = counter("restores"), writes;
	struct can_frame other = { .can_id = 0x205, .len = 1 };
	int fd = bench_socket("can0");

	ASSERT_EQ(0, bench_show(self->oled, "{type: number, x: 0, y: 0}"));
	writes = seen("writes");
	ASSERT_EQ(0, board_write("1", CONTROLLER "/stalled"));
	while (write(fd, &other, sizeof(other)) > 0)
		;
	ASSERT_EQ(ENOBUFS, errno);

	ASSERT_EQ(0, hmi_oled_set_value(self->oled, "0", 77));
	EXPECT_EQ(-ETIMEDOUT, hmi_oled_sync(self->oled, 3000));
	ASSERT_EQ(0, board_write("0", CONTROLLER "/stalled"));
	ASSERT_EQ(0, hmi_oled_sync(self->oled, 200));

	EXPECT_STREQ("17 0 0 0 77", shown("item 0"));
	EXPECT_EQ(writes + 1, seen("writes"));
	EXPECT_LT(waits, counter("queue_waits"));
	EXPECT_EQ(restores, counter("restores"));
}

OLED_TEST(the_boot_loader_needs_force)
{
	static const int objects[][2] = { { 0x3000, 0 }, { 0x1f50, 1 }, { 0x1f51, 1 } };
	long requests, entered = seen("boot-loader");
	uint8_t one = 1;

	/* After a change of layout, the driver has no check of its own to make for ten seconds. */
	ASSERT_EQ(0, bench_show(self->oled, PANEL_ITEMS));
	requests = seen("requests");
	for (size_t i = 0; i < ARRAY_SIZE(objects); i++) {
		EXPECT_EQ(-EACCES,
			  hmi_oled_sdo_write(self->oled, objects[i][0], objects[i][1], &one, 1,
					     0, 0));
		EXPECT_EQ(-EACCES, read_number(self->oled, objects[i][0], objects[i][1], 0));
	}
	EXPECT_EQ(requests, seen("requests"));

	ASSERT_EQ(0, model("tolerate on"));
	EXPECT_EQ(0, hmi_oled_sdo_write(self->oled, 0x3000, 0, &one, 1, 0, HMI_OLED_FORCE));
	ASSERT_EQ(0, model("tolerate off"));
	EXPECT_EQ(entered + 1, seen("boot-loader"));
}

OLED_TEST(a_refused_write_is_reported_and_the_rest_is_shown)
{
	ASSERT_EQ(0, model("refuse 0x2000 3 0x06090030"));
	EXPECT_EQ(-EREMOTEIO, bench_show(self->oled, "{type: number, x: 99, y: 2},\n"
						     "{type: battery, x: 3, y: 4, value: 5}"));
	EXPECT_EQ(0x06090030, hmi_oled_get_abort(self->oled, NULL, NULL));
	EXPECT_STREQ("10 3 4 0 5", shown("item 1"));

	ASSERT_EQ(0, model("heal"));
	ASSERT_EQ(0, hmi_oled_redraw(self->oled, PATIENCE));
	EXPECT_STREQ("17 99 2 0 0", shown("item 0"));
}

OLED_TEST(a_refusal_is_reported_whenever_the_same_is_asked_for)
{
	ASSERT_EQ(0, bench_show(self->oled, PANEL_ITEMS) ?: model("refuse 0x2000 7 0x06090030"));
	EXPECT_EQ(-EREMOTEIO, bench_set(self->oled, "count", 8));
	EXPECT_EQ(-EREMOTEIO, bench_set(self->oled, "count", 8));
	EXPECT_EQ(0, bench_set(self->oled, "switch", 0));

	ASSERT_EQ(0, model("heal") ?: bench_set(self->oled, "count", 8));
	EXPECT_STREQ("17 1 2 0 8", shown("item 0"));
}

/* The model is an ordinary process, so it is held up just as an interrupt thread would be. */
OLED_TEST(a_timer_that_fires_late_waits_once_more)
{
	const struct sched_param real_time = { .sched_priority = 1 }, normal = { };
	long timeouts = counter("timeouts");
	int64_t start;

	ASSERT_EQ(0, bench_show(self->oled, PANEL_ITEMS) ?: model("delay 10"));
	ASSERT_EQ(0, board_write("30", DISPLAY "/sdo_timeout_ms"));
	ASSERT_EQ(0, hmi_oled_set_value(self->oled, "count", 8));
	board_sleep_ms(3);

	ASSERT_EQ(0, sched_setscheduler(0, SCHED_FIFO, &real_time));
	for (start = board_now_ms(); board_now_ms() < start + 80;)
		;
	ASSERT_EQ(0, sched_setscheduler(0, SCHED_OTHER, &normal));

	ASSERT_EQ(0, hmi_oled_sync(self->oled, PATIENCE));
	EXPECT_EQ(timeouts, counter("timeouts"));
}

TEST_HARNESS_MAIN
