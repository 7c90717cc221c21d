// SPDX-License-Identifier: GPL-2.0-only
/* The knob's interfaces, on the board's PL011. */
#include <fcntl.h>
#include <linux/input.h>
#include <poll.h>
#include <sys/ioctl.h>

#include "fixture.h"

static int count_text(const char *text, const char *part)
{
	int count = 0;

	for (; (text = strstr(text, part)); text++)
		count++;
	return count;
}

KNOB_TEST(evtest_sees_the_coffee_flow, PL011)
{
	/* m0 m1 m2 m3 s4 m4 l2 S m5 X m6 m1 */
	static const char keys[] = "1 2 3 4 12 5 15 17 6 18 7 2";
	pid_t evtest = board_spawn("evtest %s >/tmp/evtest", rig_node(self));

	ASSERT_TRUE(WAIT_FOR(strstr(board_read("/tmp/evtest"), "Testing ..."), PATIENCE_MS));
	SWITCH_ON();
	WHOLE_CUP();
	ALL_ANSWERED();
	EXPECT_TRUE(WAIT_FOR(count_text(board_read("/tmp/evtest"), "SYN_REPORT") == 24, 5000));
	board_stop(evtest, SIGTERM);

	EXPECT_STREQ(keys, board_output(NULL, "echo $(sed -n '%s' /tmp/evtest)",
					"s/.*(BTN_TRIGGER_HAPPY\\(.*\\)), value 1$/\\1/p"));
	EXPECT_EQ(12, rig_count(self, "rx_frames"));
	EXPECT_EQ(14, rig_count(self, "tx_frames"));
	EXPECT_EQ(0, rig_count(self, "rx_discarded_bytes"));
}

KNOB_TEST(each_choice_has_its_own_key, PL011)
{
	char expected[16];

	SWITCH_ON();
	STEP("press", "m2");
	for (int selection = 0; selection < 6; selection++) {
		MODEL("choose %d", selection);
		snprintf(expected, sizeof(expected), "m3 s%d", selection);
		HEAR(expected);
		EXPECT_EQ(BTN_TRIGGER_HAPPY8 + selection, self->last_key);
		EXPECT_EQ(selection, atoi(rig_read(self, "selection")));
		STEP("hold", "m2");
	}

	STEP("press", "m3 s5");
	for (int level = 1; level <= 3; level++) {
		MODEL("choose %d", level);
		snprintf(expected, sizeof(expected), "m4 l%d", level);
		HEAR(expected);
		EXPECT_EQ(BTN_TRIGGER_HAPPY13 + level, self->last_key);
		EXPECT_EQ(level, atoi(rig_read(self, "level")));
		STEP("hold", "m3");
	}
}

static const char *const files[] = { "mode", "selection", "level", "start", "exit", "crc_variant" };

#define FILES	(sizeof(files) / sizeof(*files))

/* "NAME=VALUE " for each file on which poll() reports a change. */
static const char *changes(struct pollfd *fds)
{
	static char text[256];
	size_t length = 0;

	board_sleep_ms(400);
	poll(fds, FILES, 0);
	text[0] = '\0';
	for (size_t i = 0; i < FILES; i++) {
		char value[16] = "";

		if (fds[i].revents & POLLPRI && pread(fds[i].fd, value, sizeof(value) - 1, 0) > 0)
			length += snprintf(text + length, sizeof(text) - length, "%s=%s ", files[i],
					   strtok(value, "\n"));
	}
	return text;
}

KNOB_TEST(the_state_can_be_polled, PL011)
{
	struct pollfd fds[FILES];
	char value[16];

	for (size_t i = 0; i < FILES; i++) {
		fds[i].fd = open(board_find("%s/%s", self->dir, files[i]), O_RDONLY);
		fds[i].events = POLLPRI;
		ASSERT_EQ(8, read(fds[i].fd, value, sizeof(value)));
		EXPECT_EQ(0, memcmp(value, "unknown\n", 8));
	}
	EXPECT_STREQ("", changes(fds));

	SWITCH_ON();
	EXPECT_STREQ("mode=1 start=idle exit=idle crc_variant=d1-le ", changes(fds));
	CHOOSE();
	EXPECT_STREQ("mode=4 selection=4 level=2 ", changes(fds));
	STEP("press", "S");
	EXPECT_STREQ("start=running ", changes(fds));
	FINISH("start", "m5");
	EXPECT_STREQ("mode=5 start=finished ", changes(fds));
	STEP("press", "X");
	EXPECT_STREQ("exit=running ", changes(fds));
	FINISH("exit", "m6");
	EXPECT_STREQ("mode=6 exit=finished ", changes(fds));
	HEAR("m1");
	EXPECT_STREQ("mode=1 selection=unknown level=unknown start=idle exit=idle ", changes(fds));
}

KNOB_TEST(only_a_running_job_can_be_finished, PL011)
{
	SWITCH_ON();
	CHOOSE();
	EXPECT_EQ(-ESRCH, rig_finish(self, "start"));
	STEP("press", "S");
	EXPECT_EQ(-ESRCH, rig_finish(self, "exit"));
	EXPECT_EQ(-EINVAL, board_write("running", "%s/start", self->dir));
	EXPECT_EQ(-EINVAL, board_write("finishedx", "%s/start", self->dir));
	HEAR("");

	FINISH("start", "m5");
	FINISH("start", "");
	EXPECT_EQ(5, MODEL_GET("mode"));
}

KNOB_TEST(the_console_ignores_the_default_keys, PL011)
{
	const char *devices = board_read("/proc/bus/input/devices");
	const char *entry = strstr(devices, self->dir + strlen("/sys"));
	const char *handlers;

	ASSERT_NE(NULL, entry);
	entry = strstr(entry, "Handlers=");
	handlers = strndupa(entry, strcspn(entry, "\n"));
	EXPECT_NE(NULL, strstr(handlers, "event"));
	EXPECT_EQ(NULL, strstr(handlers, "kbd"));
}

KNOB_TEST(keys_can_be_remapped, PL011)
{
	unsigned int start[2] = { 16, KEY_RESERVED }, beyond[2] = { 18, KEY_A };

	EXPECT_EQ(-1, ioctl(self->events, EVIOCSKEYCODE, beyond));
	ASSERT_EQ(0, ioctl(self->events, EVIOCSKEYCODE, start));
	SWITCH_ON();
	CHOOSE();

	/* A start without a key cannot be heard. */
	STEP("press", "");
	EXPECT_EQ(1, MODEL_GET("unanswered"));

	start[1] = KEY_COFFEE;
	ASSERT_EQ(0, ioctl(self->events, EVIOCSKEYCODE, start));
	HEAR("S");
	EXPECT_EQ(KEY_COFFEE, self->last_key);
}

KNOB_TEST(others_can_neither_listen_nor_finish, PL011)
{
	pid_t child;

	ASSERT_EQ(0, rig_start_udev() ?: rig_rebind(self) ?: board_sh("udevadm settle"));
	ASSERT_EQ(0, rig_listen(self));
	SWITCH_ON();
	CHOOSE();
	STEP("press", "S");

	child = fork();
	if (!child)
		_exit(board_drop_privileges(false) || rig_listen(self) != -EACCES ||
		      rig_finish(self, "start") != -EACCES || rig_finish(self, "exit") != -EACCES);
	EXPECT_EQ(0, board_stop(child, 0));
	HEAR("");

	child = fork();
	if (!child)
		_exit(board_drop_privileges(true) || rig_listen(self) ||
		      rig_finish(self, "start") || rig_finish(self, "exit") != -ESRCH);
	EXPECT_EQ(0, board_stop(child, 0));
	HEAR("m5");
}

TEST_HARNESS_MAIN
