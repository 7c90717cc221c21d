// SPDX-License-Identifier: GPL-2.0-only
/* hmictl against the model: through the driver, on a UART without it, and on a pty. */
#include <fcntl.h>
#include <sys/stat.h>

#include "fixture.h"

#define OUTPUT		"/tmp/knob-output"
#define ANSWERS		"/tmp/knob-answers"

#define AWAIT(text)	ASSERT_TRUE(is_printed(text))

static bool is_printed(const char *text)
{
	if (WAIT_FOR(strstr(board_read(OUTPUT), text), PATIENCE_MS))
		return true;

	fprintf(stderr, "# no '%s' in: %s\n", text, board_read(OUTPUT));
	return false;
}

/* The monitor has missed MODE0, and finishes each job by itself. */
static void watch_a_cup(struct __test_metadata *_metadata, struct rig *self, pid_t monitor)
{
	AWAIT("mode 1");
	MODEL("press");
	MODEL("choose 5");
	MODEL("choose 1");
	MODEL("press");
	AWAIT("mode 5");
	MODEL("press");
	AWAIT("mode 6");

	EXPECT_EQ(0, board_stop(monitor, SIGINT));
	EXPECT_STREQ("mode 1\nmode 2\nmode 3\nselect 5\nmode 4\nlevel 1\n"
		     "start\nmode 5\nexit\nmode 6",
		     board_read(OUTPUT));
}

static bool is_waiting(pid_t pid)
{
	return strstr(board_read("/proc/%d/wchan", pid), "poll");
}

KNOB_TEST(monitor_serves_a_cup, PL011)
{
	pid_t monitor;

	rig_stop_listening(self);
	monitor = board_spawn("hmictl knob monitor --device %s --finish-after 500 >" OUTPUT,
			      self->dir);
	ASSERT_TRUE(WAIT_FOR(is_waiting(monitor), PATIENCE_MS));
	MODEL("drop tx mode 1");
	MODEL("power on");
	MODEL("press");
	watch_a_cup(_metadata, self, monitor);
}

KNOB_TEST(a_new_monitor_resumes_a_job, PL011)
{
	SWITCH_ON();
	CHOOSE();
	STEP("press", "S");
	EXPECT_STREQ("mode 5", board_output(NULL, "hmictl knob monitor --device %s %s", self->dir,
					    "--finish-after 0 --count 1"));
}

KNOB_TEST(status_and_finish, PL011)
{
	const char *first = "{\"mode\":4,\"selection\":4,\"level\":2,\"start\":\"running\",";
	const char *then = "\"exit\":\"idle\",\"crc_variant\":\"d1-le\",";
	const char *last = "\"statistics\":{\"rx_frames\":8,";
	char expected[160];
	const char *text;
	int status;

	snprintf(expected, sizeof(expected), "%s%s%s", first, then, last);
	SWITCH_ON();
	CHOOSE();
	text = board_output(&status, "hmictl knob finish start --device %s", self->dir);
	EXPECT_EQ(1, status);
	EXPECT_STREQ("hmictl: no start is running: it is idle", text);

	STEP("press", "S");
	text = board_output(NULL, "hmictl knob status --json --device %s", self->dir);
	EXPECT_EQ(text, strstr(text, expected))
		TH_LOG("%s", text);

	EXPECT_EQ(0, board_sh("hmictl knob finish start --device %s", self->dir));
	EXPECT_EQ(5, MODEL_GET("mode"));
}

KNOB_TEST(monitor_ends_when_the_driver_goes, PL011)
{
	pid_t monitor;

	monitor = board_spawn("hmictl knob monitor --device %s 2>" OUTPUT, self->dir);
	ASSERT_TRUE(WAIT_FOR(is_waiting(monitor), PATIENCE_MS));
	ASSERT_EQ(0, board_unbind(self->bus, self->device));
	EXPECT_EQ(3, board_stop(monitor, 0));
}

KNOB_TEST(a_monitor_that_cannot_print_accepts_no_job, PL011)
{
	int status;

	SWITCH_ON();
	CHOOSE();
	rig_stop_listening(self);
	MODEL("press");
	SYSFS_HAS("start", "waiting");
	board_output(&status, "timeout 20 hmictl knob monitor --device %s >/dev/full", self->dir);
	EXPECT_EQ(1, status);
	EXPECT_STREQ("waiting", rig_read(self, "start"));
}

KNOB_TEST(a_passive_monitor_sees_use_but_accepts_no_job, PL011)
{
	pid_t monitor;

	SWITCH_ON();
	CHOOSE();
	rig_stop_listening(self);
	unlink(OUTPUT);
	monitor = board_spawn("hmictl monitor --passive %s >" OUTPUT " 2>&1", self->dir);
	AWAIT("listening to");
	MODEL("press");
	AWAIT(" activity");
	board_sleep_ms(TWO_REPEATS_MS);
	EXPECT_STREQ("waiting", rig_read(self, "start"));

	ASSERT_EQ(0, board_unbind(self->bus, self->device));
	AWAIT(" removed");
	EXPECT_EQ(0, board_stop(monitor, SIGINT));
}

static void watch_port(struct __test_metadata *_metadata, const char *model, const char *port)
{
	struct rig rig = { .model = model }, *self = &rig;
	pid_t monitor;

	unlink(OUTPUT);
	monitor = board_spawn("hmictl knob monitor --tty %s --finish-after 500 >" OUTPUT, port);
	ASSERT_TRUE(WAIT_FOR(is_waiting(monitor), PATIENCE_MS));
	MODEL("drop tx mode 1");
	MODEL("drop rx start 2");
	MODEL("power on");
	MODEL("press");
	watch_a_cup(_metadata, self, monitor);
	MODEL("quit");
}

TEST(monitor_drives_a_uart_without_the_driver)
{
	const char *tty;

	ASSERT_EQ(0, board_unpark("plain", "hmi-test-uart"));
	ASSERT_EQ(0, board_sh("hmisim serve knob plain wire=/dev/wire-plain crc=d4-le power=0"));
	tty = board_read("/sys/devices/platform/plain/tty_name");
	watch_port(_metadata, "plain", board_find("/dev/%s", tty));
}

TEST(monitor_drives_a_pty)
{
	ASSERT_EQ(0, board_sh("hmisim serve knob pty wire=pty:/tmp/knob-pty crc=d1-be power=0"));
	watch_port(_metadata, "pty", "/tmp/knob-pty");
}

/* The test is the owner: it does as it is told. */
KNOB_TEST(selftest_confirms_the_model, "paced")
{
	static const struct {
		const char *prompt, *actions[2], *answer;
	} script[] = {
		{ "six choices", { "press" } },
		{ "Press the knob once.", { "press" } },
		{ "Disconnect the knob's RX", { "cut rx on" }, "yes\n" },
		{ "hold it down", { "press", "hold" } },
		{ "Connect the RX", { "heal" }, "yes\n" },
		{ "press to start", { "press", "press" } },
		{ "Disconnect the knob's TX", { "cut tx on" }, "yes\n" },
		{ "Connect the TX", { "heal" }, "yes\n" },
		{ "to pour", { "press" } },
		{ "show right?", { }, "skip\n" },
	};
	pid_t selftest;
	int answers;

	SWITCH_ON();
	rig_stop_listening(self);
	unlink(OUTPUT);
	mkfifo(ANSWERS, 0600);
	answers = open(ANSWERS, O_RDWR);
	ASSERT_EQ(0, chdir("/tmp"));
	selftest = board_spawn("hmictl selftest %s <" ANSWERS " >" OUTPUT, self->dir);

	for (size_t i = 0; i < ARRAY_SIZE(script); i++) {
		AWAIT(script[i].prompt);
		for (int n = 0; n < 2 && script[i].actions[n]; n++) {
			MODEL("%s", script[i].actions[n]);
			board_sleep_ms(300);
		}
		if (script[i].answer)
			ASSERT_GT(write(answers, script[i].answer, strlen(script[i].answer)), 0);
	}
	EXPECT_EQ(0, board_stop(selftest, 0));
	AWAIT("6 confirmed, 0 refuted, 1 unknown");
}

TEST_HARNESS_MAIN
