// SPDX-License-Identifier: GPL-2.0-only
/* Devices that ACPI tables describe, on a kernel that has no device tree. */
#include "onboard.h"

#define OLED	"/sys/bus/platform/drivers/winstar-can/PRP0001:*"

TEST_F(onboard, the_shipped_tables_bind_both_serial_devices)
{
	EXPECT_FALSE(board_exists("/sys/firmware/devicetree"));
	EXPECT_STREQ("\\_SB_.ETHM", board_read("%s/firmware_node/path", self->rig.dir));
	EXPECT_STREQ("\\_SB_.KNOB",
		     board_read("/sys/bus/serial/drivers/de-cb480/serial*/firmware_node/path"));
}

TEST(the_oled_works_through_a_mainline_can_driver)
{
	EXPECT_TRUE(board_exists("/sys/bus/pci/drivers/kvaser_pci/*/net/can0"));
	EXPECT_STREQ("\\_SB_.OLED", board_read(OLED "/firmware_node/path"));

	ASSERT_EQ(0, board_sh("hmictl oled load /src/userspace/layouts/datasheet.yaml"));
	EXPECT_TRUE(WAIT_FOR(sim_long("oled", "get writes") > 20, RIG_PATIENCE_MS));
	ASSERT_EQ(0, board_write("37", OLED "/backlight/*/brightness"));
	EXPECT_TRUE(WAIT_FOR(sim_long("oled", "get backlight") == 37, RIG_PATIENCE_MS));
	EXPECT_EQ(0, board_sh("hmictl doctor oled"));
}

TEST_HARNESS_MAIN
