// SPDX-License-Identifier: GPL-2.0-only
/* Faults of the wire and of the display: once one ends, the wanted state comes back unaided. */
#include "et-test.h"
#include "uevent.h"

ET_WITHOUT_UDEV()

FIXTURE(fault) {
	struct rig rig;
	struct canvas canvas;
};

FIXTURE_VARIANT(fault) {
	const char *command;
	const char *counter;	/* shows that the fault struck */
	const char *refresh_ms;	/* not 0 if the damage can go unseen */
};

FIXTURE_VARIANT_ADD(fault, dropped_bytes) { "fault drop 30000 1", "rx_skipped_bytes", "3000" };
FIXTURE_VARIANT_ADD(fault, added_bytes) { "fault add 30000 2", "rx_skipped_bytes", "3000" };
FIXTURE_VARIANT_ADD(fault, flipped_bits) { "fault flip 30000 3", "rx_skipped_bytes", "3000" };
FIXTURE_VARIANT_ADD(fault, power_cycle_in_a_frame) { "power cycle 100", NULL, "3000" };
FIXTURE_VARIANT_ADD(fault, power_off) { "power off", "contact_losses", "0" };
FIXTURE_VARIANT_ADD(fault, silence) { "fault silent", "contact_losses", "0" };
FIXTURE_VARIANT_ADD(fault, busy_stuck) { "set busy stuck", "contact_losses", "0" };
FIXTURE_VARIANT_ADD(fault, babble) { "fault babble 1 4", "rx_skipped_bytes", "0" };
FIXTURE_VARIANT_ADD(fault, late_replies) { "set reply-delay-ms 2500", "contact_losses", "0" };
FIXTURE_VARIANT_ADD(fault, doubled_replies) { "fault duplicate 500000 5", "stray_replies", "0" };
FIXTURE_VARIANT_ADD(fault, wrong_replies) { "fault wrong 500000 6", "contact_losses", "0" };

FIXTURE_SETUP(fault)
{
	/* A display of its own, since noise can be any command. */
	ASSERT_EQ(0, rig_start(&self->rig, "busy", "busy-line=3 handshake=tjc strict=0"));
}

FIXTURE_TEARDOWN(fault)
{
	canvas_close(&self->canvas);
	rig_unplug(&self->rig);
}

TEST_F(fault, heals)
{
	struct rig *rig = &self->rig;
	long before = variant->counter ? rig_counter(rig, variant->counter) : 0;
	int channel, touch;

	ASSERT_EQ(0, board_write(variant->refresh_ms, "%s/refresh_ms", rig->dir));
	ASSERT_EQ(0, sim("busy", "%s", variant->command));
	ASSERT_EQ(0, rig_set_brightness(rig, 21));
	START_TILES(80, 40, 1);
	board_sleep_ms(500);
	if (variant->counter)
		EXPECT_TRUE(WAIT_FOR(rig_counter(rig, variant->counter) > before, RIG_PATIENCE_MS));

	ASSERT_EQ(0, sim("busy", "fault none"));
	ASSERT_EQ(0, sim("busy", "set busy auto reply-delay-ms 0"));
	ASSERT_EQ(0, sim("busy", "power on"));
	ASSERT_TRUE(rig_contact(rig, true));
	ASSERT_SHOWN();
	EXPECT_TRUE(rig_reaches(rig, "backlight", 21));

	channel = rig_open_channel(rig, O_RDWR);
	ASSERT_TRUE(WAIT_FOR(!rig_command(channel, "00", 0), RIG_PATIENCE_MS));
	touch = rig_open_input(rig, "Touchscreen");
	ASSERT_EQ(0, sim("busy", "tap 5 6"));
	EXPECT_STREQ("x=5 y=6 touch=1;touch=0;", rig_events(touch));
}

TEST_F(display, contact_is_announced_by_uevents)
{
	int fd = uevent_listen();

	ASSERT_LE(0, fd);
	ASSERT_EQ(0, sim("et", "fault silent"));
	EXPECT_TRUE(WAIT_FOR(uevent_says(fd, "ONLINE=0"), 10000));
	EXPECT_STREQ("silent", board_read("%s/diagnosis", self->rig.dir));
	ASSERT_EQ(0, sim("et", "fault none"));
	EXPECT_TRUE(WAIT_FOR(uevent_says(fd, "ONLINE=1"), 10000));
}

TEST_F(plugged, a_bad_one_does_not_flood_the_log)
{
	ASSERT_EQ(0, rig_start(&self->rig, "plain", "strict=0"));
	board_log_mark();
	ASSERT_EQ(0, sim("plain", "fault wrong 500000 1"));
	ASSERT_TRUE(WAIT_FOR(rig_counter(&self->rig, "contact_losses") >= 6, 300000));
	EXPECT_GE(8, board_log_count(self->rig.serdev));
}

TEST_F(display, the_frame_after_a_broken_one_is_read)
{
	static const char * const fragments[] = {
		"aa", "aa7300", "aa7300010002cc33c3", "aa73000100cc33c33c",
		"aa730001000200cc33c33c", "aa7300010002cc33c33d", "cc33c33c", "aa004f4b",
	};
	int touch = rig_open_input(&self->rig, "Touchscreen");
	char expected[64];

	ASSERT_EQ(0, sim("et", "tap 0 0"));
	rig_events(touch);
	for (int i = 0; i < ARRAY_SIZE(fragments); i++) {
		ASSERT_EQ(0, sim("et", "send %s aa72%04x0000cc33c33c", fragments[i], i + 100));
		snprintf(expected, sizeof(expected), "x=%d touch=1;touch=0;", i + 100);
		EXPECT_STREQ(expected, rig_events(touch));
	}
}

TEST_F(display, the_refresh_heals_without_flicker)
{
	long refreshes = rig_counter(&self->rig, "refreshes");

	START_TILES(160, 40, 2);
	ASSERT_EQ(0, canvas_patch(&self->canvas, 20, 20, 100, 3, RGB565_RED));
	ASSERT_SHOWN();
	ASSERT_EQ(0, sim("et", "scribble 300 300 10 10 0x1234"));
	board_sleep_ms(1000);
	EXPECT_EQ(100, rig_get(&self->rig, "goal-misses"));

	ASSERT_EQ(0, sim("et", "clear"));
	ASSERT_EQ(0, board_write("500", "%s/refresh_ms", self->rig.dir));
	ASSERT_TRUE(WAIT_FOR(rig_counter(&self->rig, "refreshes") >= refreshes + 2, 10000));
	EXPECT_EQ(0, rig_get(&self->rig, "goal-misses"));
	/* No pixel took another value on the way. */
	EXPECT_EQ(100, rig_get(&self->rig, "changes"));
}

TEST_F(display, a_user_can_force_a_repaint)
{
	START_TILES(160, 160, 3);
	ASSERT_SHOWN();

	ASSERT_EQ(0, sim("et", "scribble 0 0 640 480 1"));
	ASSERT_EQ(0, board_write("1", "%s/repaint", self->rig.dir));
	ASSERT_SHOWN();

	ASSERT_EQ(0, sim("et", "scribble 0 0 640 480 1"));
	ASSERT_EQ(0, ioctl(rig_open_channel(&self->rig, O_RDWR), ET_HMI_IOC_REPAINT));
	ASSERT_SHOWN();
}

TEST_F(display, an_idle_link_sends_one_handshake_a_second)
{
	board_sleep_ms(5000);
	EXPECT_GE(6, rig_get(&self->rig, "handshakes"));
	EXPECT_LE(4, rig_get(&self->rig, "handshakes"));
	EXPECT_EQ(0, rig_get(&self->rig, "draw-bytes"));
}

TEST_HARNESS_MAIN
