// SPDX-License-Identifier: GPL-2.0-only
/* CRC variants, and whatever else may be on the wire. */
#include "fixture.h"

/* MODE1 in the variants d1-le and d3-be */
#define GOOD		"a55a0aa101001349fccf"
#define FOREIGN		"a55a0aa101008e53fccf"

KNOB_TEST(each_crc_variant_is_learned_and_answered_in_kind, "paced")
{
	static const char *const names[] = { "d1-le", "d1-be", "d3-le", "d3-be", "d4-le", "d4-be" };

	for (size_t i = 0; i < ARRAY_SIZE(names); i++) {
		MODEL("power off");
		MODEL("crc %s", names[i]);
		MODEL("reserved %zu", i * 51);
		ASSERT_EQ(0, rig_rebind(self) ?: rig_listen(self));

		SWITCH_ON();
		ALL_ANSWERED();
		EXPECT_STREQ(names[i], rig_read(self, "crc_variant"));
		EXPECT_EQ(0, rig_count(self, "rx_repeats"));
	}
}

KNOB_TEST(noise_does_not_change_the_variant, "paced")
{
	SWITCH_ON();
	for (int i = 0; i < 20; i++)
		MODEL("send " FOREIGN);
	SYSFS_HAS("statistics/rx_crc_errors", "20");
	EXPECT_STREQ("d1-le", rig_read(self, "crc_variant"));
	EXPECT_LE(board_log_count("CRC variant"), 1);
	STEP("press", "m2");
	ALL_ANSWERED();
}

/* The model would complain of a reply to any of these. */
KNOB_TEST(values_out_of_range_are_dropped_and_counted, "paced")
{
	static const char *const frames[] = {
		"0xa1 7", "0xa1 255", "0xa2 6", "0xa3 0", "0xa3 4", "0xa4 0", "0xa5 2", "0xa6 1",
		"0xb1 1",
	};

	SWITCH_ON();
	for (size_t i = 0; i < ARRAY_SIZE(frames); i++)
		MODEL("frame %s", frames[i]);
	HEAR("");
	EXPECT_EQ(ARRAY_SIZE(frames), rig_count(self, "rx_out_of_range"));
	EXPECT_EQ(2, rig_count(self, "tx_frames"));
	EXPECT_STREQ("1", rig_read(self, "mode"));
}

KNOB_TEST(the_frame_after_a_damaged_one_is_read, "paced")
{
	SWITCH_ON();
	for (int at = 0; at < 20; at += 2) {
		MODEL("send %.*s%s" GOOD, at, GOOD, &GOOD[at + 2]);
		MODEL("send %.*s77%s" GOOD, at, GOOD, &GOOD[at + 2]);
		MODEL("send %.*sa5%s" GOOD, at, GOOD, &GOOD[at]);
	}
	HEAR("");

	/* An A5 that is added before or after the first leaves the frame whole. */
	EXPECT_EQ(30 + 2, rig_count(self, "rx_repeats"));
	EXPECT_EQ(10 * 9 + 10 * 10 + 8 * 11 + 2, rig_count(self, "rx_discarded_bytes"));
}

KNOB_TEST(a_babbling_knob_causes_no_event_and_no_log, "paced")
{
	SWITCH_ON();
	board_log_mark();
	STEP("babble on", "");
	WHOLE_CUP();
	MODEL("babble off");

	EXPECT_GT(rig_count(self, "rx_discarded_bytes"), 50000);
	EXPECT_STREQ("d1-le", rig_read(self, "crc_variant"));
	EXPECT_LE(board_log_count(DRIVER), 1);
}

KNOB_TEST(the_knob_loses_power_in_mid_frame, "paced")
{
	SWITCH_ON();
	MODEL("send %.12s", GOOD);
	STEP("power cycle", "m0");
	EXPECT_EQ(0, rig_count(self, "rx_repeats"));
	EXPECT_EQ(6, rig_count(self, "rx_discarded_bytes"));
}

/* The worst log ends in the start of a frame, which swallows the first reply. */
KNOB_TEST(a_boot_log_reached_the_knob_before_probe, "paced")
{
	char hex[2 * 400 + 1] = "";
	const char *log = board_read("/proc/version");

	ASSERT_EQ(0, board_unbind(self->bus, self->device));
	MODEL("power on");
	MODEL("press");
	MODEL("tolerate on");
	for (size_t i = 0; log[i] && i < sizeof(hex) / 2; i++)
		sprintf(hex + 2 * i, "%02x", (unsigned char)log[i]);
	MODEL("hear %sa55a0a", hex);
	board_sleep_ms(100);

	ASSERT_EQ(0, rig_rebind(self) ?: rig_listen(self));
	HEAR("m1");
	ALL_ANSWERED();
	EXPECT_EQ(1, rig_count(self, "rx_repeats"));
	MODEL("tolerate off");
	WHOLE_CUP();
}

KNOB_TEST(nothing_is_sent_to_a_silent_knob, "paced")
{
	long received;

	SWITCH_ON();
	WHOLE_CUP();
	ALL_ANSWERED();
	received = MODEL_GET("received");
	STEP("unplug", "");
	EXPECT_EQ(received, MODEL_GET("received"));
	STEP("plug", "m0");
}

/* The driver's evdev buffer holds more than fifteen whole orders. */
KNOB_TEST(a_busy_reader_loses_nothing, "paced")
{
	SWITCH_ON();
	for (int i = 0; i < 90; i++) {
		MODEL("press");
		MODEL("hold");
	}
	ALL_ANSWERED();
	for (int i = 0; i < 90; i++)
		HEAR("m2 m1");
}

static bool says(const char *command, const struct rig *rig, const char *text)
{
	const char *output = board_output(NULL, "hmictl %s %s", command, rig->dir);

	if (!strstr(output, text))
		fprintf(stderr, "# no '%s' in: %s\n", text, output);
	return strstr(output, text);
}

KNOB_TEST(only_a_knob_that_answers_is_healthy, "paced")
{
	pid_t uevents = board_spawn("udevadm monitor --kernel --property >/tmp/uevents");

	EXPECT_STREQ("0", rig_read(self, "online"));
	EXPECT_TRUE(says("list", self, ": not heard from yet; press it"));
	EXPECT_TRUE(says("doctor", self, "[not-heard]\n  fix: press it"));
	EXPECT_FALSE(strstr(board_output(NULL, "hmictl doctor %s", self->dir), ": ok"));
	ASSERT_TRUE(WAIT_FOR(strstr(board_read("/tmp/uevents"), "KERNEL"), PATIENCE_MS));

	SWITCH_ON();
	CHOOSE();
	STEP("press", "S");
	EXPECT_TRUE(says("doctor", self, ": ok"));

	MODEL("cut rx on");
	ASSERT_EQ(0, rig_finish(self, "start"));
	SYSFS_HAS("online", "0");
	EXPECT_TRUE(says("list", self, ": offline"));
	EXPECT_TRUE(says("doctor", self, "[no-reply]"));

	MODEL("heal");
	HEAR("m5");
	SYSFS_HAS("online", "1");
	EXPECT_TRUE(WAIT_FOR(!strcmp(board_output(NULL, "grep ONLINE= /tmp/uevents"),
				     "ONLINE=1\nONLINE=0\nONLINE=1"), PATIENCE_MS));
	board_stop(uevents, SIGTERM);
}

KNOB_TEST(frames_and_contact_are_traced, "paced")
{
	const char *trace;

	ASSERT_EQ(0, board_write("1", "/sys/kernel/tracing/events/hmi/enable"));
	STEP("power on", "m0");
	ALL_ANSWERED();
	ASSERT_EQ(0, board_write("0", "/sys/kernel/tracing/events/hmi/enable"));

	trace = board_output(NULL, "grep -o 'hmi_.* %s: .*' /sys/kernel/tracing/trace",
			     self->device);
	EXPECT_NE(NULL, strstr(trace, ": a5 5a 0a a1 00"));
	EXPECT_NE(NULL, strstr(trace, ": a5 5a 0a b1 00"));
	EXPECT_NE(NULL, strstr(trace, ": online"));
}

TEST_HARNESS_MAIN
