// SPDX-License-Identifier: GPL-2.0-only
/* The life of an installed set of stored pictures. faults_long_test.c has the other cases. */
#include "et-test.h"
#include "sets.h"

ET_WITHOUT_UDEV()

TEST_F(plugged, a_set_is_used_until_the_display_is_replaced)
{
	struct canvas *canvas = &self->canvas;
	struct rig *rig = &self->rig;

	ASSERT_EQ(0, board_sh("exec rm -rf " FOLDER));
	ASSERT_EQ(0, rig_start(rig, "main", ""));
	ASSERT_TRUE(install_gives(rig, "a", 0, "written: 1; there already: 0"));
	EXPECT_TRUE(is_copied(rig, canvas, "a"));
	EXPECT_STREQ("16", attr(rig, "verified"));

	ASSERT_TRUE(switch_power(rig, false) && put_in_flash(rig, 16, 'x'));
	ASSERT_TRUE(switch_power(rig, true));
	ASSERT_SHOWN();
	EXPECT_STREQ("16", attr(rig, "mismatched"));
	EXPECT_TRUE(gives(rig, FAILED, "does not hold the installed pictures 16,", "doctor"));

	ASSERT_TRUE(rebind(rig, canvas));
	EXPECT_STREQ("16", attr(rig, "unchecked"));
	ASSERT_TRUE(gives(rig, 0, "", "et uninstall"));
	EXPECT_STREQ("0", attr(rig, "installed"));
}

TEST_HARNESS_MAIN
