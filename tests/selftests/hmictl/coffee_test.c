// SPDX-License-Identifier: GPL-2.0-only
/* The coffee machine example is killed in each stage of an order. */
#include "coffee.h"

/*
 * Its saved line has the version, stage, drink, strength, millilitres poured and
 * wanted, cups served, and the stocks in millionths.
 */
#define BREWING_15_ML	"1 1 0 2 15 45 0 "
#define CUP_FULL	"1 2 0 2 45 45 0 "
#define CUP_SERVED	"1 4 0 2 45 45 1 870000 688000 600000"

TEST(one_cup_is_poured_once_however_often_it_is_killed)
{
	long beeps = sim_long("et", "get beeps");
	pid_t pid;

	ASSERT_EQ(0, coffee_forget());
	pid = coffee_start();
	ASSERT_TRUE(logs(COFFEE_LOG, "ready for orders") && knob_reaches(1));
	ASSERT_EQ(0, order_espresso());
	EXPECT_TRUE(coffee_saves(BREWING_15_ML));
	EXPECT_EQ(128 + SIGKILL, board_stop(pid, SIGKILL));
	EXPECT_TRUE(all_say_out_of_order());
	EXPECT_TRUE(WAIT_FOR(sim_long("et", "get beeps") > beeps, 10000));

	/* Each of the next two dies between saving a job's end and telling the knob. */
	pid = coffee_start();
	EXPECT_TRUE(coffee_saves(CUP_FULL));
	EXPECT_EQ(128 + SIGKILL, board_stop(pid, SIGKILL));
	EXPECT_TRUE(all_say_out_of_order());

	pid = coffee_start();
	EXPECT_TRUE(knob_reaches(5));
	EXPECT_TRUE(model_says("oled", "text 1", "Ready 45 ml"));
	ASSERT_EQ(0, sim("knob", "press"));
	EXPECT_TRUE(coffee_saves(CUP_SERVED));
	EXPECT_EQ(128 + SIGKILL, board_stop(pid, SIGKILL));
	EXPECT_TRUE(all_say_out_of_order());

	pid = coffee_start();
	EXPECT_TRUE(knob_reaches(6));
	EXPECT_TRUE(model_says("lcd", "text", "Boiler"));
	EXPECT_TRUE(has(board_read(COFFEE_MEMORY), " 45 1 870000 688000 600000"));

	EXPECT_EQ(0, board_stop(pid, SIGTERM));
	EXPECT_TRUE(model_says("lcd", "text", "Switched off"));
	EXPECT_TRUE(model_says("oled", "text 0", "Switched off"));
	EXPECT_TRUE(WAIT_FOR(sim_long("et", "pixel 5 5") != COFFEE_RED, 30000));
	EXPECT_STREQ("idle", board_output(NULL, "sort -u /sys/class/screen-guard/*/state"));
}

TEST_HARNESS_MAIN
