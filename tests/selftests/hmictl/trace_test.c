// SPDX-License-Identifier: GPL-2.0-only
/* hmictl trace, and the trace in a selftest's report. */
#include "tool.h"

#define LOG		"/tmp/trace"
#define INSTANCES	"/sys/kernel/tracing/instances/*"

static pid_t start_trace(const char *arguments)
{
	pid_t pid;

	unlink("/tmp/tracing");
	pid = board_spawn("hmictl trace %s >" LOG " 2>/tmp/tracing", arguments);
	return logs("/tmp/tracing", "tracing") ? pid : -1;
}

static bool traced(const char *text)
{
	return WAIT_FOR(!board_sh("grep -qF -- '%s' " LOG, text), 30000);
}

TEST(each_driver_shows_both_directions)
{
	pid_t pid = start_trace("");

	ASSERT_GT(pid, 0);
	EXPECT_EQ(0, sim("et", "tap 123 45"));
	EXPECT_EQ(0, board_sh("hmictl backlight et 17 && hmictl backlight oled 33"));
	EXPECT_EQ(0, board_sh("printf '\fTraced' >/dev/lcd0 && hmictl lcd eeprom read --length 1"));
	EXPECT_EQ(0, sim("knob", "power cycle"));

	EXPECT_TRUE(traced(" et@et-uart < touch down 123,45 [aa 73 00 7b 00 2d cc 33 c3 3c]"));
	EXPECT_TRUE(traced(" et@et-uart > backlight 17 [aa 5f 11 cc 33 c3 3c]"));
	EXPECT_TRUE(traced(" oled@oled > write 0x2101/0 = 33 "));
	EXPECT_TRUE(traced(" oled@oled < written 0x2101/0 "));
	EXPECT_TRUE(traced("\"Traced\""));
	EXPECT_TRUE(traced(" lcd@dummy_hcd.0-1 < "));
	EXPECT_TRUE(traced(" < mode 0, CRC "));
	EXPECT_TRUE(traced(" > heard mode 0, CRC "));
	EXPECT_EQ(0, board_stop(pid, SIGINT));
	EXPECT_FALSE(board_exists(INSTANCES));
}

TEST(one_device_is_saved_with_its_state_and_its_noise)
{
	pid_t pid = start_trace("et --out /tmp/saved");

	ASSERT_GT(pid, 0);
	EXPECT_EQ(0, board_sh("hmictl backlight oled 44"));
	EXPECT_EQ(0, sim("et", "send f800f8") ?: sim("et", "power off"));
	EXPECT_TRUE(traced(" et@et-uart < no frame [f8 00 f8]"));
	EXPECT_TRUE(traced(" et@et-uart = offline"));
	EXPECT_EQ(0, sim("et", "power on"));
	EXPECT_TRUE(traced(" et@et-uart = online"));
	EXPECT_EQ(0, board_stop(pid, SIGTERM));

	EXPECT_STREQ("# hmictl trace, format 1", board_output(NULL, "head -n 1 /tmp/saved"));
	EXPECT_EQ(0, board_sh("tail -n +2 /tmp/saved | cmp - " LOG));
	EXPECT_STREQ("0", board_output(NULL, "grep -c oled " LOG));
}

TEST(a_killed_trace_is_cleared_up_by_the_next)
{
	pid_t pid = start_trace("knob");

	ASSERT_GT(pid, 0);
	board_stop(pid, SIGKILL);
	EXPECT_TRUE(board_exists(INSTANCES));
	EXPECT_EQ(0, board_sh("hmictl trace knob --seconds 1 --quiet >/dev/null"));
	EXPECT_FALSE(board_exists(INSTANCES));

	EXPECT_TRUE(gives(5, "needs root", AS_MEMBER "hmictl trace et"));
	EXPECT_TRUE(gives(7, "no protocol", "hmictl trace panel"));
}

TEST(a_report_has_the_trace_of_a_step_that_failed)
{
	const char *selftest = "hmictl selftest lcd --step rows --report /tmp/traced >/dev/null";

	EXPECT_EQ(1, board_sh("yes no | %s", selftest));
	EXPECT_EQ(0,
		  board_sh("grep -A 3 '\"trace\"' /tmp/traced | grep -q 'lcd@dummy_hcd.0-1 > '"));
	EXPECT_EQ(0, board_sh("yes | %s", selftest));
	EXPECT_STREQ("0", board_output(NULL, "grep -c 'trace\"' /tmp/traced"));
}

TEST_HARNESS_MAIN
