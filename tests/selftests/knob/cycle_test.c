// SPDX-License-Identifier: GPL-2.0-only
/* Each order is served once, whichever frames are lost and whoever restarts. */
#include "fixture.h"

KNOB_TEST(a_lost_acknowledgement_brews_no_second_coffee, "paced")
{
	SWITCH_ON();
	CHOOSE();
	MODEL("drop rx start 2");
	MODEL("drop rx exit 2");

	STEP("press", "S");
	ALL_ANSWERED();
	FINISH("start", "m5");
	STEP("press", "X");
	ALL_ANSWERED();
	FINISH("exit", "m6 m1");
	EXPECT_EQ(4, rig_count(self, "rx_repeats"));
}

KNOB_TEST(the_same_order_is_reported_in_each_cycle, "paced")
{
	SWITCH_ON();
	WHOLE_CUP();
	WHOLE_CUP();
}

KNOB_TEST(a_choice_may_come_before_its_mode, "paced")
{
	MODEL("choice-first on");
	SWITCH_ON();
	for (int cup = 0; cup < 2; cup++) {
		STEP("press", "m2");
		STEP("choose 0", "s0 m3");
		STEP("choose 3", "l3 m4");
		STEP("press", "S");
		EXPECT_STREQ("0", rig_read(self, "selection"));
		EXPECT_STREQ("3", rig_read(self, "level"));
		SERVE();
	}
}

KNOB_TEST(a_start_waits_for_a_listener, "paced")
{
	SWITCH_ON();
	CHOOSE();
	rig_stop_listening(self);
	MODEL("press");
	board_sleep_ms(TWO_REPEATS_MS);
	EXPECT_EQ(1, MODEL_GET("unanswered"));
	EXPECT_EQ(3, rig_count(self, "rx_unheard"));
	EXPECT_STREQ("waiting", rig_read(self, "start"));
	EXPECT_EQ(-ESRCH, rig_finish(self, "start"));

	ASSERT_EQ(0, rig_listen(self));
	HEAR("S");
	ALL_ANSWERED();
}

KNOB_TEST(an_inhibited_device_acknowledges_no_start, "paced")
{
	SWITCH_ON();
	CHOOSE();
	ASSERT_EQ(0, board_write("1", "%s/input/input*/inhibited", self->dir));
	MODEL("press");
	board_sleep_ms(TWO_REPEATS_MS);
	EXPECT_EQ(1, MODEL_GET("unanswered"));

	rig_stop_listening(self);
	ASSERT_EQ(0, rig_listen(self));
	ASSERT_EQ(0, board_write("0", "%s/input/input*/inhibited", self->dir));
	HEAR("S");
}

KNOB_TEST(a_start_does_not_overtake_a_lost_level, "paced")
{
	SWITCH_ON();
	STEP("press", "m2");
	STEP("choose 1", "m3 s1");
	MODEL("drop tx level 2");
	STEP("choose 3", "m4");
	STEP("press", "l3 S");
	EXPECT_EQ(2, rig_count(self, "rx_held"));
}

KNOB_TEST(a_lost_finish_is_sent_again, "paced")
{
	SWITCH_ON();
	CHOOSE();
	STEP("press", "S");
	ALL_ANSWERED();

	MODEL("cut rx on");
	FINISH("start", "");
	EXPECT_STREQ("finishing", rig_read(self, "start"));
	STEP("heal", "m5");
}

KNOB_TEST(a_cycle_whose_beginning_was_lost_is_reported, "paced")
{
	SWITCH_ON();
	CHOOSE();
	STEP("press", "S");
	FINISH("start", "m5");
	STEP("press", "X");

	MODEL("drop tx mode 1000");
	ASSERT_EQ(0, rig_finish(self, "exit"));
	MODEL_HAS("mode", 1);
	MODEL("press");
	MODEL("choose 4");
	MODEL("choose 2");
	STEP("press", "");

	STEP("heal", "s4 l2 m4 S");
	SERVE();
}

KNOB_TEST(the_knob_restarts_mid_cycle, "paced")
{
	SWITCH_ON();
	CHOOSE();
	STEP("press", "S");
	STEP("power cycle", "m0");
	EXPECT_EQ(-ESRCH, rig_finish(self, "start"));
	EXPECT_STREQ("unknown", rig_read(self, "selection"));
	HEAR("m1");
	WHOLE_CUP();
}

KNOB_TEST(the_application_restarts_while_brewing, "paced")
{
	SWITCH_ON();
	CHOOSE();
	MODEL("drop rx start 1");
	STEP("press", "S");
	rig_stop_listening(self);
	ALL_ANSWERED();

	EXPECT_STREQ("running", rig_read(self, "start"));
	EXPECT_STREQ("4", rig_read(self, "selection"));
	EXPECT_STREQ("2", rig_read(self, "level"));
	ASSERT_EQ(0, rig_listen(self));
	SERVE();
}

KNOB_TEST(the_host_restarts_in_the_menu, "paced")
{
	SWITCH_ON();
	CHOOSE();
	ALL_ANSWERED();
	ASSERT_EQ(0, board_unbind(self->bus, self->device));
	MODEL("press");

	ASSERT_EQ(0, rig_rebind(self) ?: rig_listen(self));
	HEAR("S");
	EXPECT_STREQ("unknown", rig_read(self, "selection"));
	SERVE();
}

/* The knob is silent then, so the driver must try each CRC variant on it. */
KNOB_TEST(the_host_restarts_while_brewing, "paced")
{
	MODEL("crc d3-le");
	SWITCH_ON();
	CHOOSE();
	STEP("press", "S");
	ALL_ANSWERED();

	ASSERT_EQ(0, rig_rebind(self) ?: rig_listen(self));
	EXPECT_STREQ("unknown", rig_read(self, "start"));
	MODEL("tolerate on");
	FINISH("start", "m5");
	EXPECT_EQ(2, sim_long(self->model, "complaints"));

	MODEL("tolerate off");
	STEP("press", "X");
	FINISH("exit", "m6");
}

KNOB_TEST(late_and_duplicated_frames_change_nothing, "paced")
{
	MODEL("delay 1500");
	MODEL("copies 3");
	SWITCH_ON();
	WHOLE_CUP();
	ALL_ANSWERED();
	HEAR("");
}

/* Mode frames may be overtaken and lost for good, so they are passed over. */
static const char *hear_past_modes(struct rig *rig)
{
	const char *word;

	do {
		word = rig_hear(rig, "?");
	} while (*word == 'm');
	return word;
}

KNOB_TEST(orders_survive_a_bad_cable, "paced")
{
	char word[8];

	SWITCH_ON();
	MODEL("loss tx 20");
	MODEL("loss rx 30");
	MODEL("noise 20");

	for (int cup = 0; cup < 4; cup++) {
		MODEL_HAS("mode", 1);
		MODEL("press");
		MODEL("choose %d", cup / 2);
		snprintf(word, sizeof(word), "s%d", cup / 2);
		ASSERT_STREQ(word, hear_past_modes(self));
		MODEL("choose 3");
		MODEL("press");
		ASSERT_STREQ("l3", hear_past_modes(self));
		ASSERT_STREQ("S", hear_past_modes(self));
		ASSERT_EQ(0, rig_finish(self, "start"));
		MODEL_HAS("mode", 5);
		MODEL("press");
		ASSERT_STREQ("X", hear_past_modes(self));
		ASSERT_EQ(0, rig_finish(self, "exit"));
	}
	EXPECT_GT(rig_count(self, "rx_repeats"), 0);
	EXPECT_GT(rig_count(self, "rx_discarded_bytes"), 0);
}

TEST_HARNESS_MAIN
