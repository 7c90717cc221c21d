// SPDX-License-Identifier: GPL-2.0-only
/* Waiting, running other programs, and becoming another user. */
#include <errno.h>
#include <fcntl.h>
#include <grp.h>
#include <signal.h>
#include <stdio.h>
#include <stdlib.h>
#include <sys/wait.h>
#include <time.h>
#include <unistd.h>

#include "board.h"
#include "format.h"

#define NOBODY	65534

int64_t board_now_ms(void)
{
	struct timespec now;

	clock_gettime(CLOCK_MONOTONIC, &now);
	return now.tv_sec * 1000LL + now.tv_nsec / 1000000;
}

void board_sleep_ms(unsigned int ms)
{
	struct timespec left = { (time_t)(ms / 1000), (long)(ms % 1000) * 1000000 };

	while (nanosleep(&left, &left) && errno == EINTR)
		;
}

bool board_keep_waiting(int64_t start_ms, int64_t timeout_ms)
{
	int64_t waited = board_now_ms() - start_ms;

	if (waited >= timeout_ms)
		return false;
	board_sleep_ms(waited < 2000 ? 5 + waited / 8 : 250);
	return true;
}

static pid_t start(const char *command, int output)
{
	pid_t pid;

	fflush(NULL);
	pid = fork();
	if (pid < 0)
		abort();
	if (pid)
		return pid;

	if (output >= 0) {
		dup2(output, STDOUT_FILENO);
		dup2(output, STDERR_FILENO);
	}
	execl("/bin/sh", "sh", "-c", command, NULL);
	_exit(127);
}

int board_stop(pid_t pid, int signal_number)
{
	int status;

	if (pid <= 0 || kill(pid, signal_number) ||
	    TEMP_FAILURE_RETRY(waitpid(pid, &status, 0)) < 0)
		return -1;
	return WIFEXITED(status) ? WEXITSTATUS(status) : 128 + WTERMSIG(status);
}

int board_sh(const char *format, ...)
{
	char command[FORMAT_MAX];
	int status;

	FORMAT(command, format);
	status = board_stop(start(command, -1), 0);
	if (status)
		fprintf(stderr, "# status %d from: %s\n", status, command);
	return status;
}

const char *board_output(int *status, const char *format, ...)
{
	char command[FORMAT_MAX];
	const char *text;
	int fds[2], ret;
	pid_t pid;

	FORMAT(command, format);
	if (pipe2(fds, O_CLOEXEC))
		abort();
	pid = start(command, fds[1]);
	close(fds[1]);
	text = board_slurp(fds[0]);
	ret = board_stop(pid, 0);
	if (status)
		*status = ret;
	return text;
}

pid_t board_spawn(const char *format, ...)
{
	char command[FORMAT_MAX], line[FORMAT_MAX + 8];

	FORMAT(command, format);
	snprintf(line, sizeof(line), "exec %s", command);
	return start(line, -1);
}

int board_drop_privileges(bool in_hmi_group)
{
	struct group *hmi = getgrnam("hmi");

	if (!hmi)
		return -ENOENT;
	if (setgroups(in_hmi_group, &hmi->gr_gid) || setgid(NOBODY) || setuid(NOBODY))
		return -errno;
	return 0;
}
