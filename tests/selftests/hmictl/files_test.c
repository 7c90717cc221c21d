// SPDX-License-Identifier: GPL-2.0-only
/* Output files on a disk that is really full, and dumps of a device's memory. */
#include "tool.h"

TEST(a_full_disk_leaves_the_old_file)
{
	ASSERT_EQ(0,
		  board_sh("mkdir /tmp/disk && busybox mount -t tmpfs -o size=8k tmpfs /tmp/disk"));
	ASSERT_EQ(0, board_sh("hmictl lcd eeprom read /tmp/disk/good.bin --length 100"));
	ASSERT_EQ(0, board_sh("cp /tmp/disk/good.bin /tmp/good.bin"));
	ASSERT_EQ(0, board_sh("head -c 4096 /dev/zero >/tmp/disk/filler"));

	EXPECT_TRUE(gives(1, "No space left", "hmictl lcd eeprom read /tmp/disk/good.bin"));
	EXPECT_TRUE(gives(1, "No space left", "hmictl et database read 0 5000 /tmp/disk/good.bin"));
	/* With a second name, the file cannot be swapped for another. */
	ASSERT_EQ(0, board_sh("ln /tmp/disk/good.bin /tmp/disk/twin.bin"));
	EXPECT_TRUE(gives(1, "No space left", "hmictl et database read 0 5000 /tmp/disk/good.bin"));

	EXPECT_EQ(0, board_sh("cmp /tmp/disk/good.bin /tmp/good.bin"));
	EXPECT_STREQ("filler good.bin twin.bin", board_output(NULL, "echo $(ls -A /tmp/disk)"));
}

TEST(a_dump_replaces_only_a_dump)
{
	ASSERT_EQ(0, board_sh("echo my notes >/tmp/notes"));
	EXPECT_TRUE(gives(2, "left alone", "hmictl lcd eeprom read /tmp/notes"));
	EXPECT_TRUE(gives(2, "left alone", "hmictl et database read 0 16 /tmp/notes"));
	EXPECT_TRUE(gives(2, "left alone", "hmictl selftest lcd --report /tmp/notes"));
	EXPECT_STREQ("my notes", board_read("/tmp/notes"));

	EXPECT_EQ(0, board_sh("hmictl lcd eeprom read /tmp/dump"));
	EXPECT_EQ(0, board_sh("hmictl lcd eeprom read /tmp/dump --length 16"));
	EXPECT_STREQ("16", board_output(NULL, "stat -c %%s /tmp/dump"));
}

TEST_HARNESS_MAIN
