// SPDX-License-Identifier: GPL-2.0-only
/* "hmictl et" beside the driver: who has the screen, flash, privilege, and "hmictl selftest". */
#include <stdlib.h>
#include <sys/syscall.h>

#include "kselftest_harness.h"
#include "tools.h"

#define CONSOLE "/tmp/console.raw"

FIXTURE(driver) {
};

FIXTURE_SETUP(driver)
{
	ASSERT_EQ(0, board_write("1", DRIVER "/repaint"));
	ASSERT_TRUE(quiet_driver());
	ASSERT_EQ(0, sim("et", "dump " CONSOLE) ?: sim("et", "goal " CONSOLE));
}

FIXTURE_TEARDOWN(driver)
{
}

static bool console_returns(void)
{
	return WAIT_FOR(!sim_long("et", "get goal-misses"), PATIENCE_MS);
}

TEST_F_TIMEOUT(driver, a_picture_stays_until_a_repaint, TIMEOUT_S)
{
	ASSERT_TRUE(make_picture());
	ASSERT_TRUE(et_works("show " PICTURE));
	board_sleep_ms(2000);
	EXPECT_EQ(0, sim_long("et", "diff " PICTURE_RAW));
	ASSERT_TRUE(et_works("repaint"));
	EXPECT_TRUE(console_returns());
}

TEST_F_TIMEOUT(driver, a_hold_lasts_until_ctrl_c, TIMEOUT_S)
{
	pid_t holder = board_spawn("hmictl et clear red --hold");

	EXPECT_TRUE(WAIT_FOR(sim_long("et", "pixel 9 9") == 0xf800, PATIENCE_MS));
	EXPECT_TRUE(et_gives(BUSY, "another program", "clear"));
	EXPECT_TRUE(et_works("beep"));
	EXPECT_EQ(OK, board_stop(holder, SIGINT));
	EXPECT_TRUE(console_returns());
}

TEST_F_TIMEOUT(driver, store_writes_one_exact_picture, TIMEOUT_S)
{
	ASSERT_TRUE(make_picture());
	ASSERT_TRUE(et_works("store 9 " PICTURE " --allow-writes"));
	EXPECT_EQ(1, sim_long("et", "get flash-writes"));
	EXPECT_TRUE(console_returns());
	ASSERT_TRUE(et_works("picture 9"));
	EXPECT_EQ(0, sim_long("et", "diff " PICTURE_RAW));
}

TEST_F_TIMEOUT(driver, writes_need_the_flag, TIMEOUT_S)
{
	static const char *const commands[] = {
		("store 1 " PICTURE), "database write 0 /etc/passwd", "download-font 1 /etc/passwd",
		"calibrate", "keypad 00", "clock set", "scratch run 0 1", "send e3 55aa5aa5030700",
	};

	for (size_t i = 0; i < ARRAY_SIZE(commands); i += row_step())
		EXPECT_TRUE(et_gives(DENIED, "--allow-writes", "%s", commands[i]));
	EXPECT_TRUE(et_gives(DENIED, "hmictl et store", "send e2 01 --allow-writes"));
	EXPECT_STREQ("", sim_text("et", "commands"));
}

TEST_F_TIMEOUT(driver, database_fonts_calibration_and_keys, TIMEOUT_S)
{
	ASSERT_EQ(0, board_sh("{ head -c 700 /bin/sh; printf '%s'; } >/tmp/data",
			      "\xcc\x33\xc3\x3c"));

	EXPECT_TRUE(et_works("database write 0x1000 - --allow-writes </tmp/data"));
	EXPECT_STREQ("cc33c33cff", sim_text("et", "database %d 5", 0x1000 + 700));
	EXPECT_EQ(0, board_sh("hmictl et database read 0x1000 704 - | cmp - /tmp/data"));
	EXPECT_TRUE(et_gives(OK, "00001000 7f454c46", "database read 0x1000 4"));

	EXPECT_TRUE(et_works("download-font 5 /tmp/data --allow-writes"));
	EXPECT_EQ(704, sim_long("et", "get font-bytes"));
	EXPECT_TRUE(et_works("calibrate --allow-writes"));
	EXPECT_EQ(1, sim_long("et", "get calibrations"));
	EXPECT_TRUE(console_returns());
	EXPECT_TRUE(et_works("keypad %0128d --allow-writes", 1));
	EXPECT_EQ(1, sim_long("et", "get op-e5"));
}

TEST_F_TIMEOUT(driver, the_group_draws_but_does_not_write, TIMEOUT_S)
{
	ASSERT_TRUE(make_picture());
	ASSERT_EQ(0, board_sh("chmod a+w /run/hmisim/et"));
	ASSERT_EQ(0, board_drop_privileges(true));

	EXPECT_TRUE(et_gives(DENIED, "CAP_SYS_RAWIO", "store 1 " PICTURE " --allow-writes"));
	EXPECT_TRUE(et_gives(DENIED, "CAP_SYS_RAWIO", "send 7c 01"));
	EXPECT_STREQ("", sim_text("et", "commands"));
	EXPECT_TRUE(et_works("text 0 0 hello"));
	EXPECT_EQ(1, sim_long("et", "get op-54"));
}

TEST_F_TIMEOUT(driver, others_are_told_of_the_group, TIMEOUT_S)
{
	ASSERT_EQ(0, board_drop_privileges(false));
	EXPECT_TRUE(et_gives(DENIED, "group hmi", "info"));
}

static bool is_polling(pid_t pid)
{
	return atol(board_read("/proc/%d/syscall", pid)) == SYS_ppoll;
}

TEST_F_TIMEOUT(driver, monitor_prints_json, TIMEOUT_S)
{
	pid_t monitor = board_spawn("hmictl et monitor --json --count 2 >/tmp/events");

	ASSERT_TRUE(WAIT_FOR(is_polling(monitor), PATIENCE_MS));
	ASSERT_EQ(0, sim("et", "tap 10 20"));
	EXPECT_EQ(OK, board_stop(monitor, 0));
	EXPECT_STREQ(board_read("/tmp/events"),
		     "{\"event\":\"touch\",\"x\":10,\"y\":20}\n{\"event\":\"release\",\"x\":10,\"y\":20}");
}

static bool selftest_said(const char *text)
{
	return strstr(board_read("/tmp/dialogue"), text);
}

/* Plays the owner, who holds a finger on a point when asked to. */
static int play_owner(const char *steps, const char *point)
{
	pid_t pid;

	board_sh("yes | head -n 20 >/tmp/answers; : >/tmp/dialogue");
	pid = board_spawn("hmictl selftest et --report /tmp/report %s </tmp/answers >/tmp/dialogue",
			  steps);
	if (WAIT_FOR(selftest_said("Press the cross"), 120000)) {
		sim("et", "touch %s", point);
		board_sleep_ms(500);
		sim("et", "release");
	}
	return board_stop(pid, 0);
}

TEST_F_TIMEOUT(driver, selftest_confirms_the_model, TIMEOUT_S)
{
	static const char *const steps[] = {
		"handshake", "scratch", "last-byte", "pacing", "clock", "database-read",
		"database-write", "colors", "rectangles", "text", "moves", "graph", "copy",
		"backlight", "buzzer", "touch", "speed",
	};
	char options[512] = "--allow-writes";

	for (size_t i = 0; i < ARRAY_SIZE(steps); i++)
		sprintf(strchr(options, '\0'), " --step %s", steps[i]);
	ASSERT_EQ(0, sim("et", "store 0 " CONSOLE));

	EXPECT_EQ(OK, play_owner(options, "470 130"));
	EXPECT_TRUE(selftest_said("17 confirmed, 0 refuted, 0 unknown"))
		TH_LOG("%s", board_read("/tmp/dialogue"));
	EXPECT_STREQ("ff", sim_text("et", "database 0 1"));
	EXPECT_EQ(0, sim_long("et", "get flash-writes"));
	EXPECT_TRUE(console_returns());
}

TEST_F_TIMEOUT(driver, selftest_times_the_display, TIMEOUT_S)
{
	const char *report, *note;
	char *end;
	int status;

	ASSERT_EQ(0, sim("et", "set pixel-ns 100 frame-us 2000"));
	report = board_output(&status, "hmictl selftest et --report /tmp/report --step speed");
	ASSERT_EQ(0, sim("et", "set pixel-ns 10 frame-us 5"));
	EXPECT_EQ(OK, status);

	/* These are the model's times, which do not depend on the host's load. */
	note = strstr(report, "A command takes ");
	ASSERT_TRUE(note);
	EXPECT_GE(500, labs(strtol(note + strlen("A command takes "), &end, 10) - 2000))
		TH_LOG("%s", note);
	EXPECT_GE(15, labs(strtol(end + strlen(" us, and a pixel "), NULL, 10) - 100))
		TH_LOG("%s", note);
}

TEST_F_TIMEOUT(driver, selftest_refutes_another_dialect, TIMEOUT_S)
{
	ASSERT_EQ(0, sim("et", "set handshake tjc"));
	EXPECT_EQ(FAILED, play_owner("--step handshake --step database-write --step touch",
				     "120 470"));
	EXPECT_TRUE(selftest_said("0 confirmed, 2 refuted, 1 unknown"));
	EXPECT_EQ(0, sim_long("et", "get database-writes"));
	sim("et", "set handshake six");
}

TEST_HARNESS_MAIN
