// SPDX-License-Identifier: GPL-2.0-only
/* What the device tree can ask for; see knobs.dtso. */
#include <linux/input.h>

#include "fixture.h"

#define SUPPLY	"/sys/devices/platform/test-gpio/line2"

KNOB_TEST(a_pinned_variant_refuses_the_others, "custom")
{
	EXPECT_STREQ("d4-be", rig_read(self, "crc_variant"));
	MODEL("power on");
	MODEL("press");
	HEAR("");
	EXPECT_EQ(4, rig_count(self, "rx_crc_errors"));
	EXPECT_EQ(0, rig_count(self, "tx_frames"));
	EXPECT_EQ(1, board_log_count("dropped a frame with CRC variant d1-le"));

	STEP("crc d4-be", "m1");
	ALL_ANSWERED();
}

/* With these keys the console has the device open, but it is no listener. */
KNOB_TEST(keys_come_from_the_device_tree, "custom")
{
	MODEL("crc d4-be");
	SWITCH_ON();
	EXPECT_EQ(KEY_F2, self->last_key);
	CHOOSE();
	EXPECT_EQ(KEY_2, self->last_key);

	rig_stop_listening(self);
	MODEL("press");
	SYSFS_HAS("start", "waiting");
	ASSERT_EQ(0, rig_listen(self));
	HEAR("S");
	EXPECT_EQ(KEY_ENTER, self->last_key);
}

KNOB_TEST(the_supply_is_on_while_the_driver_is_bound, "custom")
{
	EXPECT_EQ(1, board_read_long(SUPPLY));
	ASSERT_EQ(0, board_unbind(self->bus, self->device));
	EXPECT_EQ(0, board_read_long(SUPPLY));
}

TEST(a_bad_description_is_refused_with_its_cause)
{
	static const char *const cases[][2] = {
		{ "slow", "the UART cannot do 115200 baud" },
		{ "bad-crc", "\"d2-le\" is not a CRC variant" },
		{ "short-keymap", "linux,keycodes must have 18 entries" },
		{ "bad-key", "768 is not a key code" },
	};
	struct rig rig;

	for (size_t i = 0; i < ARRAY_SIZE(cases); i++) {
		board_log_mark();
		ASSERT_EQ(0, rig_find(&rig, cases[i][0]));
		EXPECT_EQ(-EINVAL, board_bind("serial", DRIVER, rig.device));
		EXPECT_EQ(1, board_log_count(cases[i][1]));
		EXPECT_FALSE(board_exists("%s/input/*", rig.dir));
		ASSERT_EQ(0, board_park(cases[i][0]));
	}
}

TEST_HARNESS_MAIN
