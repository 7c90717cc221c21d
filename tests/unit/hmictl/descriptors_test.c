// SPDX-License-Identifier: GPL-2.0-only
/* A program that has closed descriptors 0 to 2 does not get a device in their place. */
#include <errno.h>
#include <fcntl.h>
#include <setjmp.h>
#include <stdarg.h>
#include <stddef.h>
#include <stdlib.h>
#include <sys/wait.h>
#include <unistd.h>

#include <cmocka.h>
#include <hmi.h>

static int open_port(const char *port)
{
	return hmi_tty_open(port, 115200, HMI_PARITY_NONE);
}

static int open_knob(const char *port)
{
	struct hmi_knob *knob;

	return hmi_knob_open_tty(port, 0, NULL, &knob) ?: hmi_knob_get_fd(knob);
}

static int open_monitor(const char *port)
{
	struct hmi_monitor *monitor;

	return hmi_monitor_new(NULL, &monitor) ?: hmi_monitor_get_fd(monitor);
}

static int as_a_daemon(int (*open_something)(const char *port), const char *port)
{
	for (int fd = 0; fd <= 2; fd++)
		close(fd);
	if (open_something(port) <= 2)
		return 1;
	for (int fd = 0; fd <= 2; fd++)
		if (write(fd, "x", 1) >= 0 || errno != EBADF)
			return 2;
	return 0;
}

static void stays_closed(void **state)
{
	int master = posix_openpt(O_RDWR | O_NOCTTY), status;
	pid_t child;

	assert_int_equal(unlockpt(master), 0);
	child = fork();
	if (!child)
		_exit(as_a_daemon(*state, ptsname(master)));
	assert_int_equal(waitpid(child, &status, 0), child);
	assert_int_equal(status, 0);
	close(master);
}

int main(void)
{
	const struct CMUnitTest tests[] = {
		{ "a_port", stays_closed, .initial_state = open_port },
		{ "a_knob", stays_closed, .initial_state = open_knob },
		{ "a_monitor", stays_closed, .initial_state = open_monitor },
	};

	return cmocka_run_group_tests(tests, NULL, NULL);
}
