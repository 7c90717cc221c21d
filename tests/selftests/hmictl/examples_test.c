// SPDX-License-Identifier: GPL-2.0-only
/* The examples, as a member of the group hmi. "make demo" takes the coffee machine further. */
#include "coffee.h"

#define EXAMPLES	"/usr/libexec/hmi/examples/"
#define ET_BACKLIGHT	"/sys/class/backlight/et-hmi0"

static bool et_level_is(long level)
{
	return WAIT_FOR(sim_long("et", "get backlight") == level, 30000);
}

TEST(list_devices_in_cxx)
{
	EXPECT_TRUE(gives(0, "oled@oled online\npanel@panel online", EXAMPLES "list-devices"));
}

TEST(show_picture)
{
	pid_t pid;

	write_quarters("/tmp/quarters");
	pid = board_spawn(AS_MEMBER EXAMPLES "show-picture et /tmp/quarters");
	EXPECT_TRUE(et_shows(100, 100, 0xf800) && et_shows(400, 400, 0xffff));
	EXPECT_EQ(128 + SIGTERM, board_stop(pid, SIGTERM));
}

TEST(dim_when_idle)
{
	long max = board_read_long(ET_BACKLIGHT "/max_brightness");
	pid_t pid = board_spawn(AS_MEMBER EXAMPLES "dim-when-idle et 2");

	EXPECT_TRUE(et_level_is((max + 5) / 10));
	sim("et", "tap 1 1");
	EXPECT_TRUE(et_level_is(max));
	EXPECT_EQ(128 + SIGTERM, board_stop(pid, SIGTERM));
}

TEST(paint_without_libhmi)
{
	pid_t pid;

	ASSERT_EQ(0, board_write("1", ET_BACKLIGHT "/brightness"));
	ASSERT_TRUE(et_level_is(1));
	pid = board_spawn(AS_MEMBER EXAMPLES "paint-without-libhmi %s %s " ET_BACKLIGHT,
			  "/dev/hmi/et-card", "/dev/hmi/et-touch");
	EXPECT_TRUE(et_level_is(board_read_long(ET_BACKLIGHT "/max_brightness")));
	sim("et", "tap 3 200");
	EXPECT_TRUE(et_shows(9, 206, 0xffe0) && et_shows(10, 206, 0));
	EXPECT_FALSE(strstr(board_read("/proc/%d/maps", pid), "libhmi.so"));
	EXPECT_EQ(128 + SIGTERM, board_stop(pid, SIGTERM));
}

/* Stopped in mid-brew, and with nowhere to save its state, it starts the job again. */
TEST(coffee_machine_serves_a_cup_across_a_restart)
{
	pid_t pid = board_spawn("env HOME=/tmp " AS_MEMBER EXAMPLES "coffee-machine >/tmp/first");

	EXPECT_TRUE(logs("/tmp/first", "ready for orders"));
	EXPECT_TRUE(knob_reaches(1));
	EXPECT_EQ(0, order_espresso());
	EXPECT_TRUE(logs("/tmp/first", "brewing Espresso, Regular"));
	EXPECT_EQ(128 + SIGKILL, board_stop(pid, SIGKILL));
	ASSERT_EQ(4, sim_long("knob", "get mode"));

	pid = board_spawn("env HOME=/tmp " AS_MEMBER EXAMPLES "coffee-machine >/tmp/second");
	EXPECT_TRUE(knob_reaches(5));
	EXPECT_TRUE(logs("/tmp/second", "poured 45 of 45 ml"));
	sim("knob", "press");
	EXPECT_TRUE(logs("/tmp/second", "served cup 1"));
	EXPECT_TRUE(has(sim_text("lcd", "text"), "Boiler"));
	EXPECT_STREQ("Espresso", sim_text("oled", "text 0"));
	EXPECT_EQ(0, board_stop(pid, SIGINT));
}

TEST_HARNESS_MAIN
