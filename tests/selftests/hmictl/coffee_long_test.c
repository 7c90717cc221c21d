// SPDX-License-Identifier: GPL-2.0-only
/* The coffee machine example is killed at seeded times, in its start-up too, for two orders. */
#include "coffee.h"

#define ORDERS		2
#define MAX_KILLS	200

static bool is_ready(void)
{
	return !access(COFFEE_LOG, F_OK) && strstr(board_read(COFFEE_LOG), "ready for orders");
}

static bool has_a_guard(void)
{
	return !strcmp("held", board_read("/sys/class/misc/et-hmi0/device/screen-guard/*/state"));
}

FIXTURE(coffee) { };
FIXTURE_SETUP(coffee) { }
FIXTURE_TEARDOWN(coffee) { }

TEST_F_TIMEOUT(coffee, orders_survive_kills_at_any_time, 1200)
{
	unsigned short dice[3] = { 2, 0, 2 };
	int ordered = 0, kills = 0;

	ASSERT_EQ(0, coffee_forget());
	for (; kills < MAX_KILLS; kills++) {
		pid_t pid = coffee_start();
		bool early = kills % 4 == 1;
		long mode;

		ASSERT_TRUE(WAIT_FOR(early ? has_a_guard() : is_ready(), 60000));
		mode = sim_long("knob", "get mode");
		if (mode == 1 && ordered == ORDERS && !early) {
			EXPECT_EQ(0, board_stop(pid, SIGTERM));
			break;
		}
		if (mode == 1 && ordered < ORDERS) {
			ASSERT_EQ(0, order_espresso());
			ordered++;
		} else if (mode == 5) {
			ASSERT_EQ(0, sim("knob", "press"));
		}

		board_sleep_ms(nrand48(dice) % (early ? 20 : 700));
		ASSERT_EQ(128 + SIGKILL, board_stop(pid, SIGKILL));
		ASSERT_TRUE(all_say_out_of_order());
	}

	TH_LOG("%d kills", kills);
	EXPECT_LT(kills, MAX_KILLS);
	/* Two cups, and the water, beans and milk of exactly two. */
	EXPECT_TRUE(has(board_read(COFFEE_MEMORY), " 45 2 840000 676000 600000"));
}

TEST_HARNESS_MAIN
