// SPDX-License-Identifier: GPL-2.0-only
/* Installing sets of stored pictures in every way, and with everything that can go wrong. */
#include "et-test.h"
#include "sets.h"

ET_WITHOUT_UDEV()

FIXTURE(set) {
	struct rig rig, other;
	struct canvas canvas, other_canvas;
};

FIXTURE_SETUP(set)
{
	ASSERT_EQ(0, board_sh("exec rm -rf " FOLDER));
}

FIXTURE_TEARDOWN(set)
{
	canvas_close(&self->canvas);
	canvas_close(&self->other_canvas);
	if (self->rig.name)
		rig_unplug(&self->rig);
	if (self->other.name)
		rig_unplug(&self->other);
}

TEST_F(set, is_used_at_once_and_after_a_boot_until_it_is_uninstalled)
{
	struct canvas *canvas = &self->canvas;
	struct rig *rig = &self->rig;

	ASSERT_EQ(0, rig_start(rig, "main", ""));
	EXPECT_STREQ("et-hmi/main-uart", attr(rig, "folder"));
	ASSERT_TRUE(is_drawn(rig, canvas, "a"));

	ASSERT_TRUE(install_gives(rig, "ab", 0, "written: 2; there already: 0"));
	ASSERT_SHOWN();
	EXPECT_TRUE(is_copied(rig, canvas, "ab"));
	EXPECT_STREQ("16 17", attr(rig, "verified"));

	/* There is no slide show: a picture is checked once, and only if it is used. */
	ASSERT_TRUE(rebind(rig, canvas));
	ASSERT_LE(0, show(rig, canvas, ""));
	EXPECT_STREQ("16 17", attr(rig, "unchecked"));
	ASSERT_LE(0, show(rig, canvas, "b"));
	EXPECT_EQ(1, rig_get(rig, "op-7b"));
	EXPECT_GT(PATCH_BYTES, show(rig, canvas, "b"));
	EXPECT_EQ(0, rig_get(rig, "op-7b"));
	EXPECT_STREQ("16", attr(rig, "unchecked"));

	ASSERT_TRUE(install_gives(rig, "ab", 0, "written: 0; there already: 2"));
	EXPECT_EQ(0, rig_get(rig, "flash-writes"));

	ASSERT_TRUE(gives(rig, 0, "", "et uninstall"));
	EXPECT_TRUE(is_drawn(rig, canvas, "a"));
	ASSERT_TRUE(rebind(rig, canvas));
	EXPECT_STREQ("0", attr(rig, "installed"));
}

TEST_F(set, a_replaced_display_or_picture_is_noticed)
{
	struct canvas *canvas = &self->canvas;
	struct rig *rig = &self->rig;
	int fd;

	ASSERT_EQ(0, rig_start(rig, "main", ""));
	ASSERT_TRUE(install_gives(rig, "ab", 0, "written: 2;"));
	ASSERT_TRUE(is_copied(rig, canvas, "ab"));

	ASSERT_TRUE(switch_power(rig, false) && put_in_flash(rig, 17, 'x'));
	ASSERT_TRUE(switch_power(rig, true));
	ASSERT_SHOWN();
	EXPECT_TRUE(is_drawn(rig, canvas, "b"));
	EXPECT_TRUE(is_copied(rig, canvas, "a"));
	EXPECT_EQ(1, board_log_count("stored picture 17 is not the one that was installed"));
	EXPECT_TRUE(gives(rig, FAILED, "does not hold the installed pictures 17,", "doctor"));

	ASSERT_TRUE(install_gives(rig, "ab", 0, "written: 1; there already: 1"));
	EXPECT_TRUE(is_copied(rig, canvas, "ab"));

	/* Another program saves the screen over a picture that has been verified. */
	fd = rig_open_channel(rig, O_RDWR);
	ASSERT_EQ(0, rig_command(fd, "e2 10", ET_HMI_CMD_PERSIST));
	close(fd);
	EXPECT_TRUE(is_drawn(rig, canvas, "a"));
	EXPECT_STREQ("16", attr(rig, "mismatched"));
}

/* A new picture is saved three times: drawn, then plain, then drawn again. */
TEST_F(set, an_upgrade_can_be_interrupted_anywhere)
{
	struct canvas *canvas = &self->canvas;
	struct rig *rig = &self->rig;

	ASSERT_EQ(0, rig_start(rig, "main", ""));
	ASSERT_TRUE(install_gives(rig, "ab", 0, "written: 2;") && make_set("cd"));
	ASSERT_TRUE(is_copied(rig, canvas, "ab"));

	for (int saves = 1; saves <= 4; saves++) {
		pid_t pid = board_spawn("hmictl et install -q --allow-writes --device %s /tmp/cd",
					rig->dir);

		ASSERT_TRUE(WAIT_FOR(rig_get(rig, "flash-writes") >= saves, RIG_PATIENCE_MS));
		board_stop(pid, SIGKILL);
		if (saves == 2)
			ASSERT_TRUE(!sim("main", "power cycle") && rebind(rig, canvas));
		ASSERT_LE(0, show(rig, canvas, "abcd"));
	}

	/* The last attempt got past the first picture. */
	ASSERT_TRUE(install_gives(rig, "cd", 0, "there already"));
	EXPECT_GE(3, rig_get(rig, "flash-writes"));
	EXPECT_TRUE(is_copied(rig, canvas, "cd"));
}

/* Each fault would leave a wrong picture with a matching reference if one drawing were trusted. */
TEST_F(set, a_reference_needs_two_drawings_that_agree)
{
	static const char *const faults[] = {
		"spoil-saves 1",
		"spoil-saves 4",
		/* The spoilt picture stays, and agrees with itself. */
		"spoil-saves 1 lose-saves 6",
	};
	struct rig *rig = &self->rig;

	ASSERT_EQ(0, rig_start(rig, "main", ""));
	for (size_t i = 0; i < sizeof(faults) / sizeof(*faults); i++) {
		ASSERT_EQ(0, board_sh("exec rm -rf " FOLDER) ?: sim("main", "set %s", faults[i]));
		ASSERT_TRUE(install_gives(rig, "a", 0, "written: 1;"));
		ASSERT_EQ(0, rig_get(rig, "spoil-saves") | rig_get(rig, "lose-saves"));

		/* With the true picture in the flash, only the true reference passes the check. */
		ASSERT_TRUE(put_in_flash(rig, 16, 'a'));
		ASSERT_EQ(0, board_write("1", "%s/pictures/reload", rig->dir));
		EXPECT_TRUE(is_copied(rig, &self->canvas, "a"))
			TH_LOG("%s", faults[i]);
	}

	ASSERT_EQ(0, sim("main", "set crc-reply constant"));
	EXPECT_TRUE(install_gives(rig, "b", FAILED, "does not change the display's CRC"));
	EXPECT_STREQ("0", attr(rig, "installed"));
}

TEST_F(set, a_display_that_does_not_answer_is_drawn_on)
{
	struct canvas *canvas = &self->canvas;
	struct rig *rig = &self->rig;

	ASSERT_EQ(0, rig_start(rig, "main", ""));
	EXPECT_TRUE(gives(rig, 0, "1 confirmed", "selftest --step picture-crc --report /tmp/r"));
	ASSERT_TRUE(install_gives(rig, "a", 0, "written: 1;"));

	ASSERT_EQ(0, sim("main", "set crc-reply none"));
	EXPECT_TRUE(is_drawn(rig, canvas, "a"));
	EXPECT_EQ(0, rig_get(rig, "op-7b"));
	EXPECT_TRUE(gives(rig, FAILED, "cannot check the pictures 16,", "doctor"));
	EXPECT_TRUE(gives(rig, FAILED, "1 refuted", "selftest --step picture-crc --report /tmp/r"));

	EXPECT_TRUE(install_gives(rig, "a", UNSUPPORTED, "does not answer command 7B"));
	ASSERT_TRUE(gives(rig, 0, "written: 1;", "et install --allow-writes --unverified /tmp/a"));
	EXPECT_TRUE(is_copied(rig, canvas, "a"));
	EXPECT_TRUE(gives(rig, 0, "pictures 16 have no reference", "doctor"));
}

TEST_F(set, two_displays_hold_different_sets)
{
	ASSERT_EQ(0, rig_start(&self->rig, "main", ""));
	ASSERT_EQ(0, rig_start(&self->other, "other", "crc-reply=inverted"));
	EXPECT_STREQ("et-hmi/_._left_door", attr(&self->other, "folder"));

	ASSERT_TRUE(install_gives(&self->rig, "a", 0, "written: 1;"));
	ASSERT_TRUE(install_gives(&self->other, "b", 0, "written: 1;"));
	ASSERT_TRUE(rebind(&self->rig, &self->canvas));
	EXPECT_TRUE(is_copied(&self->rig, &self->canvas, "a"));
	EXPECT_TRUE(is_copied(&self->other, &self->other_canvas, "b"));
}

/* The first display is written over a port; its exported files then serve for another. */
TEST_F(set, a_factory_exports_the_files_for_an_image)
{
	const char *command =
		"exec hmictl et install --allow-writes /tmp/f --baud 921600 --tty /dev/%s";
	char port[32];
	struct rig *rig = &self->rig;

	snprintf(port, sizeof(port), "%s", board_read("/sys/devices/platform/adapter/tty_name"));
	ASSERT_TRUE(make_set("f"));
	for (int unit = 0; unit < 2; unit++) {
		ASSERT_TRUE(WAIT_FOR(!board_sh("exec hmisim serve et usb baud=921600 %s",
					       "wire=/dev/wire-adapter"), 5000));
		EXPECT_EQ(0, board_sh(command, port));
		/* With a reference, one drawing is enough. */
		EXPECT_EQ(unit ? 1 : 3, sim_long("usb", "get flash-writes"));
		ASSERT_EQ(0, sim("usb", "quit"));
	}

	ASSERT_EQ(0, board_sh("mkdir " FOLDER " && cp -r /tmp/f/firmware " FOLDER "/default"));
	ASSERT_EQ(0, rig_start(rig, "main", ""));
	ASSERT_TRUE(put_in_flash(rig, 16, 'f'));
	EXPECT_STREQ("et-hmi/default", attr(rig, "source"));
	EXPECT_TRUE(is_copied(rig, &self->canvas, "f"));
	EXPECT_STREQ("16", attr(rig, "verified"));

	ASSERT_TRUE(gives(rig, 0, "", "et uninstall"));
	EXPECT_STREQ("0", attr(rig, "installed"));
}

TEST_F(set, bad_files_are_refused_by_name)
{
	static const char list[] = "ETHMISET\1\0\5\0\x10\0\x11\0\x12\0\x13\0\x14\0";
	struct rig *rig = &self->rig;

	ASSERT_EQ(0, board_sh("exec mkdir -p " FOLDER "/default"));
	ASSERT_TRUE(save(FOLDER "/default/list.ets", list, sizeof(list) - 1));
	ASSERT_TRUE(save_record(FOLDER "/default/16.etp", 16, 'a', -1));
	ASSERT_TRUE(save_record(FOLDER "/default/17.etp", 17, 'a', 1000000));
	ASSERT_TRUE(save_record(FOLDER "/default/18.etp", 5, 'a', 0));
	ASSERT_TRUE(save_record(FOLDER "/default/20.etp", 20, 'a', 0));

	ASSERT_EQ(0, rig_start(rig, "main", ""));
	EXPECT_EQ(1, board_log_count("default/16.etp: truncated"));
	EXPECT_EQ(1, board_log_count("default/17.etp: larger than any picture file"));
	EXPECT_EQ(1, board_log_count("default/18.etp: it describes another picture"));
	EXPECT_EQ(1, board_log_count("default/19.etp: cannot load it"));
	EXPECT_STREQ("20", attr(rig, "unverified"));
	EXPECT_TRUE(gives(rig, FAILED, "et-hmi/default/16.etp: truncated", "doctor"));

	ASSERT_TRUE(save(FOLDER "/default/list.ets", list, sizeof(list) - 2));
	ASSERT_EQ(0, board_write("1", "%s/pictures/reload", rig->dir));
	EXPECT_STREQ("et-hmi/default/list.ets: truncated", attr(rig, "error"));
	EXPECT_STREQ("0", attr(rig, "installed"));
}

TEST_F(set, pictures_of_the_device_tree_are_left_alone)
{
	struct rig *rig = &self->rig;

	ASSERT_TRUE(save_record("/lib/firmware/old.etp", 17, 'o', 0));
	ASSERT_EQ(0, rig_start(rig, "named", ""));
	ASSERT_TRUE(put_in_flash(rig, 17, 'o'));

	EXPECT_TRUE(install_gives(rig, "ab", FAILED, "firmware-name has picture 17 too"));
	EXPECT_EQ(0, rig_get(rig, "flash-writes"));
	ASSERT_TRUE(install_gives(rig, "a", 0, "written: 1;"));
	EXPECT_TRUE(is_copied(rig, &self->canvas, "ao"));
	EXPECT_STREQ("17", attr(rig, "unverified"));
}

TEST_HARNESS_MAIN
