// SPDX-License-Identifier: GPL-2.0-only
#include <errno.h>
#include <signal.h>
#include <sys/time.h>
#include <time.h>
#include <unistd.h>

#include "command.h"

/* SIGPIPE too: a reader that goes away must not cut a frame short either. */
static const int signals[] = { SIGINT, SIGTERM, SIGHUP, SIGPIPE };

/* After a signal, a command may compute for this long. Waiting for a device does not count. */
#define COMPUTE_LIMIT_US	250000
/* A wait that began just after the signal has missed it, so waits are broken this often. */
#define REMINDER_S		2

static volatile sig_atomic_t interrupted, has_work_to_save;

static void on_signal(int number)
{
	static const struct itimerval limit = { .it_value.tv_usec = COMPUTE_LIMIT_US };
	int error = errno;

	if (!interrupted && !has_work_to_save) {
		setitimer(ITIMER_VIRTUAL, &limit, NULL);
		alarm(REMINDER_S);
	}
	interrupted = 1;
	errno = error;
}

static void on_reminder(int number)
{
	alarm(REMINDER_S);
}

/* Decoders and parsers of other libraries cannot be asked to stop. */
static void on_compute_limit(int number)
{
	_exit(CLI_INTERRUPTED);
}

void cli_save_work_on_signal(void)
{
	has_work_to_save = 1;
}

void interrupt_setup(void)
{
	struct sigaction action = { .sa_handler = on_signal }, before;

	sigaction(SIGALRM, &(struct sigaction){ .sa_handler = on_reminder }, NULL);
	sigaction(SIGVTALRM, &(struct sigaction){ .sa_handler = on_compute_limit }, NULL);

	for (size_t i = 0; i < ARRAY_SIZE(signals); i++) {
		sigaction(signals[i], NULL, &before);
		/* nohup(1) asks for that. */
		if (signals[i] != SIGHUP || before.sa_handler != SIG_IGN)
			sigaction(signals[i], &action, NULL);
	}
}

bool cli_interrupted(void)
{
	return interrupted;
}

int cli_poll(struct pollfd *fds, size_t count, int timeout_ms)
{
	struct timespec timeout = {
		.tv_sec = timeout_ms / 1000, .tv_nsec = timeout_ms % 1000 * 1000000L,
	};
	sigset_t blocked, before;
	int ret = -EINTR;

	sigemptyset(&blocked);
	for (size_t i = 0; i < ARRAY_SIZE(signals); i++)
		sigaddset(&blocked, signals[i]);

	sigprocmask(SIG_BLOCK, &blocked, &before);
	if (!interrupted) {
		ret = ppoll(fds, count, timeout_ms < 0 ? NULL : &timeout, &before);
		if (ret < 0)
			ret = -errno;
	}
	sigprocmask(SIG_SETMASK, &before, NULL);
	return ret;
}

int cli_wait(int fd, int timeout_ms)
{
	struct pollfd wanted = { .fd = fd, .events = POLLIN };

	return cli_poll(&wanted, 1, timeout_ms);
}

uint64_t cli_now_ms(void)
{
	struct timespec now;

	clock_gettime(CLOCK_MONOTONIC, &now);
	return now.tv_sec * 1000ULL + now.tv_nsec / 1000000;
}
