// SPDX-License-Identifier: GPL-2.0-only
/* Whatever happens to the display or the bus, the screen comes back unasked. */
#include <libudev.h>
#include <poll.h>

#include "fixture.h"

#define is_restored()	(!strcmp(PANEL_SCREEN, shown("screen")) && is_online())

/* The value of ONLINE in the next uevent that has one, or -1. */
static int next_uevent(struct udev_monitor *monitor, int timeout_ms)
{
	struct pollfd ready = { .fd = udev_monitor_get_fd(monitor), .events = POLLIN };
	int online = -1;

	while (online < 0 && poll(&ready, 1, timeout_ms) > 0) {
		struct udev_device *device = udev_monitor_receive_device(monitor);
		const char *value = udev_device_get_property_value(device, "ONLINE");

		if (value)
			online = value[0] - '0';
		udev_device_unref(device);
	}
	return online;
}

OLED_TEST(a_reboot_restores_everything)
{
	long beeps;

	ASSERT_EQ(0, board_write("55", DISPLAY "/backlight/*/brightness"));
	ASSERT_EQ(0, bench_show(self->oled, PANEL_ITEMS) ?: hmi_oled_beep(self->oled, 1, 1, 1));
	ASSERT_EQ(0, hmi_oled_set_background(self->oled, NULL, 2));
	ASSERT_EQ(0, hmi_oled_sync(self->oled, PATIENCE));
	beeps = seen("beeps");

	ASSERT_EQ(0, model("reboot") ?: model("strict on"));
	EXPECT_TRUE(WAIT_FOR(is_restored(), 1000));
	EXPECT_EQ(55, seen("backlight"));
	EXPECT_EQ(2, seen("background"));
	EXPECT_EQ(beeps, seen("beeps"));
}

OLED_TEST(a_lost_heartbeat_is_reported_by_sysfs_and_uevent)
{
	struct udev_monitor *monitor = udev_monitor_new_from_netlink(udev_new(), "kernel");
	struct pollfd online = { .fd = open(DISPLAY "/online", O_RDONLY), .events = POLLPRI };
	char state;

	ASSERT_EQ(0, bench_show(self->oled, PANEL_ITEMS));
	ASSERT_EQ(0, udev_monitor_enable_receiving(monitor));
	ASSERT_EQ(1, read(online.fd, &state, 1));

	ASSERT_EQ(0, model("unplug"));
	EXPECT_EQ(1, poll(&online, 1, 5000));
	EXPECT_EQ(0, next_uevent(monitor, 100));
	EXPECT_FALSE(is_online());
	EXPECT_EQ(-ENOLINK, hmi_oled_beep(self->oled, 1, 1, 1));

	ASSERT_EQ(0, model("plug"));
	EXPECT_EQ(1, next_uevent(monitor, 1500));
	EXPECT_TRUE(is_restored());
}

OLED_TEST(a_display_that_answers_needs_no_heartbeat)
{
	long restores = counter("restores");

	ASSERT_EQ(0, bench_show(self->oled, PANEL_ITEMS) ?: model("mute on"));
	board_sleep_ms(6000);
	EXPECT_EQ(restores, counter("restores"));
	ASSERT_EQ(0, model("reboot unheard"));
	EXPECT_TRUE(WAIT_FOR(is_restored(), 3000));
}

OLED_TEST(a_reboot_whose_frame_is_lost)
{
	ASSERT_EQ(0, bench_show(self->oled, PANEL_ITEMS) ?: model("reboot unheard"));
	EXPECT_TRUE(WAIT_FOR(is_restored(), 11000));

	/* A change of layout writes the mode, which must not hide the restart. */
	ASSERT_EQ(0, model("reboot unheard") ?: hmi_oled_set_background(self->oled, NULL, 1));
	ASSERT_EQ(0, hmi_oled_sync(self->oled, PATIENCE));
	EXPECT_TRUE(is_restored());
}

OLED_TEST(power_cycles_in_mid_transfer)
{
	ASSERT_EQ(0, bench_show(self->oled, PANEL_ITEMS));
	ASSERT_EQ(0, board_write("50", DISPLAY "/sdo_timeout_ms"));
	for (int i = 0; i < 12; i += SCALED(1, 3)) {
		ASSERT_EQ(0, model("reboot"));
		board_sleep_ms(1 + i * i);
	}
	EXPECT_TRUE(WAIT_FOR(is_restored(), PATIENCE));
}

OLED_TEST(bus_off)
{
	long restores = counter("restores");

	ASSERT_EQ(0, bench_show(self->oled, PANEL_ITEMS));
	ASSERT_EQ(0, board_write("1", CONTROLLER "/bus_off") ?: model("reboot"));
	EXPECT_TRUE(WAIT_FOR(!is_online(), 50));
	EXPECT_TRUE(WAIT_FOR(is_restored(), 3000));
	EXPECT_LT(restores, counter("restores"));
}

OLED_TEST(the_interface_goes_down)
{
	uint8_t data[4];

	ASSERT_EQ(0, bench_show(self->oled, PANEL_ITEMS) ?: bench_set(self->oled, "count", 1));
	ASSERT_EQ(0, board_sh("ip link set can0 down"));
	EXPECT_TRUE(WAIT_FOR(!is_online(), 100));
	EXPECT_EQ(-ENETDOWN, hmi_oled_sdo_read(self->oled, 0x1000, 0, data, sizeof(data), 0, 0));
	ASSERT_EQ(0, hmi_oled_set_value(self->oled, "count", 7));
	EXPECT_EQ(-ETIMEDOUT, hmi_oled_sync(self->oled, 100));
	ASSERT_EQ(0, board_sh(CAN_UP));
	EXPECT_TRUE(WAIT_FOR(is_restored(), 1000));
}

/* As when the display is the only other node, and is off: no frame is acknowledged. */
OLED_TEST(a_bus_that_takes_no_frame_for_long)
{
	ASSERT_EQ(0, bench_show(self->oled, PANEL_ITEMS) ?: bench_set(self->oled, "count", 1));
	ASSERT_EQ(0, board_write("1", CONTROLLER "/stalled"));
	ASSERT_EQ(0, hmi_oled_set_value(self->oled, "count", 2));
	EXPECT_TRUE(WAIT_FOR(!is_online(), 7000));
	ASSERT_EQ(0, hmi_oled_set_value(self->oled, "count", 7));
	board_sleep_ms(6000);
	ASSERT_EQ(0, board_write("0", CONTROLLER "/stalled"));
	EXPECT_TRUE(WAIT_FOR(is_restored(), 6000));
}

OLED_TEST(lost_late_copied_and_wrong_replies)
{
	static const char *const faults[] = {
		"lose-request", "lose-reply", "late", "duplicate", "wrong",
	};
	long timeouts = counter("timeouts"), strays = counter("stray_replies");

	self->garbled = true;
	ASSERT_EQ(0, bench_show(self->oled, PANEL_ITEMS));
	ASSERT_EQ(0, board_write("20", DISPLAY "/sdo_timeout_ms"));

	for (int seed = SCALED(1, 6); seed <= 8; seed++) {
		char text[64], expected[256];

		ASSERT_EQ(0, model("seed %d", seed) ?: model("lateness 30"));
		for (size_t i = 0; i < ARRAY_SIZE(faults); i++)
			ASSERT_EQ(0, model("fault %s %d", faults[i], seed));
		for (int step = 0; step < 20; step++) {
			snprintf(text, sizeof(text), "seed %d, step %0*d", seed, step + 1, step);
			ASSERT_EQ(0, hmi_oled_set_text(self->oled, "words", text));
			ASSERT_EQ(0, hmi_oled_set_value(self->oled, "count", 100 * seed + step));
			ASSERT_EQ(0, hmi_oled_set_value(self->oled, "switch", (seed + step) % 2));
			ASSERT_EQ(0, hmi_oled_set_background(self->oled, NULL, seed + step / 8));
			board_sleep_ms(15);
		}
		ASSERT_EQ(0, model("heal") ?: hmi_oled_sync(self->oled, PATIENCE));

		snprintf(expected, sizeof(expected),
			 "0: 17 1 2 0 %d\n1: 18 3 4 0 %s\n2: 5 5 6 0 %d\n3: 4 7 8 0 0\n4: 11 9 10 0 0",
			 100 * seed + 19, text, (seed + 19) % 2);
		EXPECT_STREQ(expected, shown("screen"));
		EXPECT_EQ(seed + 2, seen("background"));
	}
	EXPECT_LT(timeouts + 4, counter("timeouts"));
	EXPECT_LT(strays, counter("stray_replies"));
}

OLED_TEST(a_babbling_display_floods_neither_log_nor_keys)
{
	int keys;

	self->garbled = true;
	ASSERT_EQ(0, bench_show(self->oled, PANEL_ITEMS));
	keys = bench_input(DISPLAY, "touch");
	board_log_mark();
	ASSERT_EQ(0, model("babble on"));
	EXPECT_EQ(0, bench_key(keys, SCALED(1000, 300)));
	ASSERT_EQ(0, model("heal"));
	EXPECT_TRUE(WAIT_FOR(is_restored(), PATIENCE));
	EXPECT_GE(10, board_log_count("winstar"));
}

OLED_TEST(refusals_do_not_flood_the_log)
{
	long refused = counter("refused_writes");

	ASSERT_EQ(0, bench_show(self->oled, PANEL_ITEMS) ?: model("refuse 0x2000 7 0x06090030"));
	board_log_mark();
	for (int i = 100; i < 150; i++)
		ASSERT_EQ(-EREMOTEIO, bench_set(self->oled, "count", i));
	EXPECT_EQ(refused + 50, counter("refused_writes"));
	EXPECT_GE(10, board_log_count("refused"));
}

OLED_TEST(suspend_and_resume)
{
	long beeps = seen("beeps");

	ASSERT_EQ(0, bench_show(self->oled, PANEL_ITEMS) ?: model("reboot unheard"));
	ASSERT_EQ(0, board_suspend());
	EXPECT_TRUE(WAIT_FOR(is_restored(), 1000));
	EXPECT_EQ(beeps, seen("beeps"));
}

static int send_nmt(uint8_t command)
{
	struct can_frame frame = { .can_id = 0, .len = 2, .data = { command, 0x7b } };
	int bus = bench_socket("canbus");
	int ret = write(bus, &frame, sizeof(frame)) == sizeof(frame) ? 0 : -errno;

	close(bus);
	return ret ?: !WAIT_FOR(!seen("running"), 100);
}

OLED_TEST(a_display_that_another_master_halts_is_started)
{
	ASSERT_EQ(0, bench_show(self->oled, PANEL_ITEMS));

	/* Enter pre-operational, and stop. */
	for (int i = 0; i < 2; i++) {
		ASSERT_EQ(0, send_nmt(i ? 0x02 : 0x80));
		EXPECT_TRUE(WAIT_FOR(seen("running"), 4000));
		EXPECT_TRUE(WAIT_FOR(is_restored(), 4000));
	}
}

OLED_TEST(a_display_that_does_not_start_is_offline_and_doctor_says_why)
{
	int status;

	ASSERT_EQ(0, bench_show(self->oled, PANEL_ITEMS) ?: model("ignore-start on"));
	ASSERT_EQ(0, send_nmt(0x80));
	board_sleep_ms(7000);
	EXPECT_FALSE(is_online());
	EXPECT_STREQ("pre-operational", board_read(DISPLAY "/nmt_state"));
	EXPECT_NE(NULL, strstr(board_output(&status, "hmictl doctor oled"), "oled-not-started"));

	ASSERT_EQ(0, model("heal"));
	EXPECT_TRUE(WAIT_FOR(is_restored(), 6000));
	EXPECT_STREQ("operational", board_read(DISPLAY "/nmt_state"));
}

OLED_TEST(waits_for_a_dead_display_do_not_prevent_suspend)
{
	pid_t children[3];

	ASSERT_EQ(0, model("unplug") ?: board_write("1", BRIGHTNESS));
	for (size_t i = 0; i < ARRAY_SIZE(children); i++) {
		uint8_t data[4];

		children[i] = fork();
		if (children[i])
			continue;
		if (!i)
			_exit(-hmi_oled_sync(self->oled, 600000));
		_exit(-hmi_oled_sdo_read(self->oled, 0x1000, 0, data, sizeof(data), 60000, 0));
	}
	board_sleep_ms(1000);

	EXPECT_EQ(0, board_suspend());
	ASSERT_EQ(0, model("plug"));
	EXPECT_EQ(0, board_stop(children[0], 0));
	for (size_t i = 1; i < ARRAY_SIZE(children); i++)
		EXPECT_EQ(ECONNRESET, board_stop(children[i], 0));
}

TEST_HARNESS_MAIN
