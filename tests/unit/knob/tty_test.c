// SPDX-License-Identifier: GPL-2.0-only
/* libhmi and "hmictl knob" without the driver, with this test as the knob on a pty. */
#include <fcntl.h>
#include <poll.h>
#include <signal.h>
#include <sys/resource.h>
#include <sys/wait.h>
#include <termios.h>
#include <unistd.h>

#include <hmi/knob.h>

#include "knob_unit.h"

#define PATIENCE_MS	60000
#define VARIANT		CB480_CRC_D3_BE

static int master, slave, output, input;
static char port[64];
static pid_t child;

static int open_pty(void **state)
{
	struct termios raw;

	master = posix_openpt(O_RDWR | O_NOCTTY | O_CLOEXEC);
	if (master < 0 || unlockpt(master) || ptsname_r(master, port, sizeof(port)))
		return -1;

	slave = open(port, O_RDWR | O_NOCTTY | O_CLOEXEC);
	if (slave < 0 || tcgetattr(slave, &raw))
		return -1;
	cfmakeraw(&raw);
	return tcsetattr(slave, TCSANOW, &raw);
}

static int close_pty(void **state)
{
	if (child > 0) {
		kill(child, SIGKILL);
		waitpid(child, NULL, 0);
		child = 0;
	}
	close(master);
	close(slave);
	return 0;
}

static void say(struct cb480_frame frame)
{
	u8 wire[CB480_FRAME_LEN];

	cb480_frame_encode(&frame, VARIANT, wire);
	assert_int_equal(write(master, wire, sizeof(wire)), sizeof(wire));
}

static bool readable(int fd, int timeout_ms)
{
	return poll(&(struct pollfd) { fd, POLLIN }, 1, timeout_ms) > 0;
}

static void expect_bytes(int fd, const void *expected, size_t size)
{
	char got[256];

	for (size_t i = 0; i < size; i++) {
		assert_true(readable(fd, PATIENCE_MS));
		assert_int_equal(read(fd, got + i, 1), 1);
	}
	assert_memory_equal(got, expected, size);
}

static void expect_reply(struct cb480_frame frame)
{
	u8 wire[CB480_FRAME_LEN];

	frame.function = CB480_FN_REPLY(frame.function);
	cb480_frame_encode(&frame, VARIANT, wire);
	expect_bytes(master, wire, sizeof(wire));
}

static void exchange(struct cb480_frame frame, const char *line)
{
	say(frame);
	expect_reply(frame);
	expect_bytes(output, line, strlen(line));
}

static void hmictl(const char *arguments)
{
	int out[2], in[2];
	char command[256];

	snprintf(command, sizeof(command), "exec \"$HMICTL\" knob --tty %s %s", port, arguments);
	assert_int_equal(pipe2(out, O_CLOEXEC), 0);
	assert_int_equal(pipe2(in, O_CLOEXEC), 0);

	child = fork();
	if (!child) {
		dup2(in[0], STDIN_FILENO);
		dup2(out[1], STDOUT_FILENO);
		dup2(out[1], STDERR_FILENO);
		execl("/bin/sh", "sh", "-c", command, NULL);
		_exit(127);
	}
	close(in[0]);
	close(out[1]);
	input = in[1];
	output = out[0];
}

static void expect_exit(int code)
{
	int status;

	alarm(PATIENCE_MS / 1000);
	assert_int_equal(waitpid(child, &status, 0), child);
	alarm(0);
	child = 0;
	assert_int_equal(status, code << 8);
}

static void monitor_prints_each_event_once(void **state)
{
	hmictl("monitor --finish-after 0");
	for (int cup = 0; cup < 2; cup++) {
		exchange(FRAME(MODE, 1), "mode 1\n");
		exchange(FRAME(MODE, 2), "mode 2\n");
		exchange(FRAME(SELECT, 5), "select 5\n");
		exchange(FRAME(SELECT, 5), "");
		exchange(FRAME(MODE, 3), "mode 3\n");
		exchange(FRAME(MODE, 4), "mode 4\n");
		exchange(FRAME(LEVEL, 3), "level 3\n");
		exchange(FRAME(START, 1), "start\n");
		expect_reply(FRAME(START, 2));
		exchange(FRAME(MODE, 5), "mode 5\n");
		exchange(FRAME(EXIT, 1), "exit\n");
		expect_reply(FRAME(EXIT, 2));
		exchange(FRAME(MODE, 6), "mode 6\n");
	}
	kill(child, SIGINT);
	expect_exit(0);
}

static void monitor_finishes_from_its_input_and_repeats_that(void **state)
{
	hmictl("monitor --finish-stdin --json --count 2");
	exchange(FRAME(START, 1), "{\"event\":\"start\"}\n");
	exchange(FRAME(START, 1), "");
	assert_int_equal(write(input, " Start\r\n", 8), 8);
	expect_reply(FRAME(START, 2));
	expect_reply(FRAME(START, 2));
	exchange(FRAME(MODE, 5), "{\"event\":\"mode\",\"value\":5}\n");
	expect_exit(0);
}

static void monitor_stops_when_nobody_reads_it(void **state)
{
	hmictl("monitor");
	exchange(FRAME(MODE, 4), "mode 4\n");
	close(output);
	expect_exit(0);
}

/* The file may not grow, as on a full disk, so the first line that fails is the job's. */
static void monitor_accepts_no_job_that_it_cannot_print(void **state)
{
	char name[] = "/tmp/knob-XXXXXX", arguments[64];
	struct rlimit before, none;

	close(mkstemp(name));
	snprintf(arguments, sizeof(arguments), "monitor --finish-after 0 >%s", name);
	assert_int_equal(getrlimit(RLIMIT_FSIZE, &before), 0);
	none = (struct rlimit) { 0, before.rlim_max };
	signal(SIGXFSZ, SIG_IGN);
	assert_int_equal(setrlimit(RLIMIT_FSIZE, &none), 0);
	hmictl(arguments);
	assert_int_equal(setrlimit(RLIMIT_FSIZE, &before), 0);

	say(FRAME(START, 1));
	expect_exit(1);
	unlink(name);
	assert_false(readable(master, 100));
}

static void monitor_fails_when_the_port_goes(void **state)
{
	hmictl("monitor");
	exchange(FRAME(MODE, 1), "mode 1\n");
	close(master);
	master = -1;
	expect_exit(3);
}

static void finish_waits_for_the_next_mode(void **state)
{
	hmictl("finish exit --crc d3-be");
	expect_reply(FRAME(EXIT, 2));
	expect_reply(FRAME(EXIT, 2));
	exchange(FRAME(MODE, 6), "");
	expect_exit(0);
}

static void a_start_is_answered_only_after_listen(void **state)
{
	enum hmi_knob_event event;
	struct hmi_knob *knob;
	const char *variant;
	int value;

	assert_int_equal(hmi_knob_open_tty(port, 0, "d2-le", &knob), -EINVAL);
	assert_int_equal(hmi_knob_open_tty(port, 0, NULL, &knob), 0);
	assert_int_equal(hmi_knob_get_mode(knob), -ENODATA);
	assert_int_equal(hmi_knob_finish(knob, HMI_KNOB_LEVEL), -EINVAL);

	say(FRAME(START, 1));
	say(FRAME(MODE, 4));
	assert_int_equal(hmi_knob_read(knob, PATIENCE_MS, &event, &value), 1);
	assert_int_equal(event, HMI_KNOB_MODE);
	expect_reply(FRAME(MODE, 4));
	assert_int_equal(hmi_knob_get_phase(knob, HMI_KNOB_START), HMI_KNOB_PHASE_WAITING);
	assert_int_equal(hmi_knob_finish(knob, HMI_KNOB_START), -ESRCH);

	assert_int_equal(hmi_knob_listen(knob), 0);
	say(FRAME(START, 1));
	assert_true(readable(hmi_knob_get_fd(knob), PATIENCE_MS));
	assert_int_equal(hmi_knob_read(knob, PATIENCE_MS, &event, &value), 1);
	assert_int_equal(event, HMI_KNOB_START);
	expect_reply(FRAME(START, 1));
	assert_int_equal(hmi_knob_read(knob, 10, &event, &value), 0);
	assert_int_equal(hmi_knob_get_crc_variant(knob, &variant), 0);
	assert_string_equal(variant, "d3-be");
	hmi_knob_close(knob);
}

static void any_split_of_the_stream_reads_the_same(void **state)
{
	u8 stream[20][CB480_FRAME_LEN + 3] = { };
	enum hmi_knob_event event;
	struct hmi_knob *knob;
	uint64_t seed = 1;
	int value;

	for (size_t i = 0; i < ARRAY_SIZE(stream); i++) {
		memcpy(stream[i], "\xa5\x5a\x0a", 3);
		cb480_frame_encode(&FRAME(SELECT, i % 6), VARIANT, stream[i] + 3);
	}

	assert_int_equal(hmi_knob_open_tty(port, 0, NULL, &knob), 0);
	for (int round = 0; round < 20; round++) {
		size_t sent = 0, events = 0;

		while (events < ARRAY_SIZE(stream)) {
			size_t size = min(sizeof(stream) - sent, (size_t)pick(&seed, 30) + 1);

			assert_int_equal(write(master, (u8 *)stream + sent, size), size);
			sent += size;
			for (; events < sent / sizeof(*stream); events++) {
				int ret = hmi_knob_read(knob, PATIENCE_MS, &event, &value);

				assert_int_equal(ret, 1);
				assert_int_equal(event, HMI_KNOB_SELECT);
				assert_int_equal(value, events % 6);
				expect_reply(FRAME(SELECT, value));
			}
			assert_int_equal(hmi_knob_read(knob, 1, &event, &value), 0);
		}
	}
	hmi_knob_close(knob);
}

#define PTY_TEST(name)	cmocka_unit_test_setup_teardown(name, open_pty, close_pty)

int main(void)
{
	const struct CMUnitTest tests[] = {
		PTY_TEST(monitor_prints_each_event_once),
		PTY_TEST(monitor_finishes_from_its_input_and_repeats_that),
		PTY_TEST(monitor_stops_when_nobody_reads_it),
		PTY_TEST(monitor_accepts_no_job_that_it_cannot_print),
		PTY_TEST(monitor_fails_when_the_port_goes),
		PTY_TEST(finish_waits_for_the_next_mode),
		PTY_TEST(a_start_is_answered_only_after_listen),
		PTY_TEST(any_split_of_the_stream_reads_the_same),
	};

	return cmocka_run_group_tests(tests, NULL, NULL);
}
