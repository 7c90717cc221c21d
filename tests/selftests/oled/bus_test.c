// SPDX-License-Identifier: GPL-2.0-only
/* Binding, interfaces that come and go, and sharing the bus. */
#include "fixture.h"

#define SECOND	"/sys/bus/platform/devices/oled-second"
#define ADDED	"/sys/bus/platform/devices/winstar-can.*.auto"

#define becomes(state, device)	WAIT_FOR(board_read_long(device "/online") == (state), PATIENCE)

OLED_TEST(bound_at_run_time_to_an_interface_that_comes_and_goes)
{
	struct hmi_oled *added;

	ASSERT_EQ(0, hmi_oled_bind("late0", 0x7b));
	added = bench_open("oled@late0-7b");
	EXPECT_EQ(-ETIMEDOUT, hmi_oled_sync(added, 100));

	ASSERT_EQ(0, board_sh("ip link add late0 up type vcan &&\n"
			      "hmisim serve oled late interface=late0"));
	ASSERT_EQ(0, bench_show(added, PANEL_ITEMS));
	EXPECT_STREQ(PANEL_SCREEN, sim_text("late", "screen"));
	EXPECT_STREQ("", shown("screen"));

	ASSERT_EQ(0, board_sh("ip link set late0 down"));
	EXPECT_TRUE(becomes(0, ADDED));
	ASSERT_EQ(0, hmi_oled_set_value(added, "count", 8));
	ASSERT_EQ(0, board_sh("ip link set late0 name other0 up"));
	ASSERT_EQ(0, hmi_oled_sync(added, PATIENCE));
	EXPECT_STREQ("other0", board_read(ADDED "/interface"));
	EXPECT_STREQ("17 1 2 0 8", sim_text("late", "item 0"));

	/* It comes back under another name, and is then given the one that the driver knows. */
	ASSERT_EQ(0, sim("late", "quit") ?: board_sh("ip link del other0"));
	EXPECT_TRUE(becomes(0, ADDED));
	ASSERT_EQ(0, hmi_oled_set_value(added, "count", 7));
	ASSERT_EQ(0, board_sh("ip link add new0 type vcan && ip link set new0 name late0 up &&\n"
			      "hmisim serve oled late interface=late0"));
	ASSERT_EQ(0, hmi_oled_sync(added, PATIENCE));
	EXPECT_STREQ(PANEL_SCREEN, sim_text("late", "screen"));

	ASSERT_EQ(0, hmi_oled_unbind("late0", 0x7b));
	EXPECT_EQ(-ENODEV, hmi_oled_sync(added, 100));
	hmi_oled_close(added);
	EXPECT_EQ(0, sim("late", "quit") ?: board_sh("ip link del late0"));
}

OLED_TEST(bad_and_double_addresses_are_refused)
{
	static const char *const bad[] = {
		"\n", "can0 0", "can0 128", "can0 x", "can0 1 2", "a/b 1", "sixteen_letters_ 1",
	};

	for (size_t i = 0; i < ARRAY_SIZE(bad); i++)
		EXPECT_EQ(-EINVAL, board_write(bad[i], DRIVER "/new_device"));
	EXPECT_EQ(-EEXIST, hmi_oled_bind("can0", 0x7b));
	EXPECT_EQ(-ENOENT, hmi_oled_unbind("can0", 0x7b));
}

OLED_TEST(bad_device_tree_nodes_are_refused_by_name)
{
	static const char *const cases[][2] = {
		{ "oled-bad-controller", "winstar,can-controller is missing" },
		{ "oled-bad-id", "winstar,node-id must be from 1 to 127" },
		{ "oled-bad-channel", "winstar,touch-node-id must name an unused node" },
	};

	for (size_t i = 0; i < ARRAY_SIZE(cases); i++) {
		board_log_mark();
		EXPECT_EQ(-EINVAL, board_unpark(cases[i][0], "winstar-can"));
		EXPECT_EQ(1, board_log_count(cases[i][1]));
		EXPECT_EQ(0, board_write("\n", "/sys/bus/platform/devices/%s/driver_override",
					 cases[i][0]));
	}
}

OLED_TEST(two_displays_share_the_bus)
{
	struct hmi_oled *second;
	int keys[2];

	ASSERT_EQ(0, board_sh("hmisim serve oled second node=0x22"));
	ASSERT_EQ(0, board_unpark("oled-second", "winstar-can"));
	second = bench_open("door");
	hmi_oled_redraw(self->oled, 0);
	ASSERT_EQ(0, bench_show_buttons(second, 2, ""));
	ASSERT_EQ(0, bench_show(self->oled, PANEL_ITEMS));
	EXPECT_STREQ(PANEL_SCREEN, shown("screen"));
	EXPECT_STREQ("0: 4 0 0 0 0\n1: 4 4 0 0 0", sim_text("second", "screen"));
	EXPECT_EQ(40, sim_long("second", "get backlight"));
	EXPECT_EQ(250, board_read_long(SECOND "/sdo_timeout_ms"));
	EXPECT_EQ(1, board_read_long(SECOND "/wake_touch"));
	EXPECT_STRNE(board_read(DISPLAY "/input/input*/phys"),
		     board_read(SECOND "/input/input*/phys"));
	EXPECT_EQ(-EADDRINUSE, board_write("0x23", DISPLAY "/touch_node_id"));

	keys[0] = bench_input(DISPLAY, "touch");
	keys[1] = bench_input(SECOND, "touch");
	ASSERT_EQ(0, sim("second", "press 1") ?: model("press 3"));
	EXPECT_EQ(PRESSED(BTN_SELECT), bench_key(keys[1], 100));
	EXPECT_EQ(PRESSED(BTN_3), bench_key(keys[0], 200));
	EXPECT_EQ(0, bench_key(keys[0], 200));
	EXPECT_EQ(0, bench_key(keys[1], 0));
	EXPECT_EQ(1, sim_long("second", "get acks"));

	/* The other's trouble is not ours. */
	ASSERT_EQ(0, sim("second", "unplug") ?: hmi_oled_set_background(second, NULL, 1));
	ASSERT_EQ(0, hmi_oled_set_value(self->oled, "count", 9) ?: hmi_oled_sync(self->oled, 100));
	EXPECT_TRUE(becomes(0, SECOND));
	EXPECT_TRUE(is_online());

	hmi_oled_close(second);
	EXPECT_EQ(0, board_park("oled-second") ?: sim("second", "quit"));
}

OLED_TEST(frames_of_others_are_left_alone)
{
	static const struct can_frame frames[] = {
		{ .can_id = 0x77a, .len = 1 },
		{ .can_id = 0x77b | CAN_EFF_FLAG, .len = 1 },
		{ .can_id = 0x77b | CAN_RTR_FLAG, .len = 1 },
		{ .can_id = 0x5fa, .len = 8, .data = { 0x60, 0, 0x20, 7 } },
		{ .can_id = 0x1fa, .len = 8, .data = { 1, 0, 1, 0, 1, 0, 1 } },
		{ .can_id = 0x610, .len = 8, .data = { 0x40, 0, 0x10 } },
	};
	long restores = counter("restores"), strays = counter("stray_replies");
	int others = bench_socket("canbus"), host, keys;
	struct can_frame frame;

	self->garbled = true;
	ASSERT_EQ(0, bench_show(self->oled, "{type: number, x: 0, y: 0}"));
	keys = bench_input(DISPLAY, "touch");
	host = bench_socket("can0");
	for (size_t i = 0; i < ARRAY_SIZE(frames); i++)
		ASSERT_EQ(sizeof(frame), write(others, &frames[i], sizeof(frame)));
	EXPECT_EQ(0, bench_key(keys, 100));

	for (size_t i = 0; i < ARRAY_SIZE(frames); i++) {
		do {
			ASSERT_EQ(sizeof(frame), read(host, &frame, sizeof(frame)));
		} while (frame.can_id == 0x77b && frame.data[0] == 5);
		EXPECT_EQ(frames[i].can_id, frame.can_id);
	}
	EXPECT_EQ(0, bench_count_frames(host, 0x590));
	EXPECT_EQ(restores, counter("restores"));
	EXPECT_EQ(strays, counter("stray_replies"));
}

OLED_TEST(the_controller_of_the_device_tree_vanishes_and_returns)
{
	ASSERT_EQ(0, bench_show(self->oled, PANEL_ITEMS));
	ASSERT_EQ(0, board_unbind("platform", "test-can"));
	EXPECT_TRUE(becomes(0, DISPLAY));
	EXPECT_STREQ("", board_read(DISPLAY "/interface"));

	ASSERT_EQ(0, model("reboot") ?: board_bind("platform", "hmi-test-can", "test-can"));
	ASSERT_EQ(0, board_sh(CAN_UP));
	EXPECT_TRUE(becomes(1, DISPLAY));
	EXPECT_STREQ(PANEL_SCREEN, shown("screen"));
}

TEST_HARNESS_MAIN
