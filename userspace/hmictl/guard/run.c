// SPDX-License-Identifier: GPL-2.0-only
/*
 * hmictl guard: runs the command. The guards stay with hmictl, because a
 * descriptor that the command passed on to its own children would outlive it.
 * The command checks in through a pipe.
 */
#include <errno.h>
#include <fcntl.h>
#include <signal.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/prctl.h>
#include <sys/signalfd.h>
#include <sys/wait.h>
#include <unistd.h>

#include "guard.h"

/* How often to look for a device that has gone. */
#define RETRY_MS	500

/* The statuses that a shell gives. */
#define CANNOT_RUN	126
#define NOT_FOUND	127
#define KILLED_BY	128

static const int passed_on[] = { SIGHUP, SIGINT, SIGQUIT, SIGTERM, SIGUSR1, SIGUSR2 };

static void become_command(char **argv, int check_in_fd, const sigset_t *mask, pid_t parent)
{
	char number[16];
	int error;

	/* hmictl's handlers would swallow a signal that came before the exec. */
	for (size_t i = 0; i < ARRAY_SIZE(passed_on); i++)
		if (signal(passed_on[i], SIG_DFL) == SIG_IGN)
			signal(passed_on[i], SIG_IGN);

	/* Were hmictl killed, the command would run on behind the fallback. */
	prctl(PR_SET_PDEATHSIG, SIGTERM);
	if (getppid() != parent)
		_exit(CLI_FAILED);
	sigprocmask(SIG_SETMASK, mask, NULL);

	snprintf(number, sizeof(number), "%d", check_in_fd);
	if (!fcntl(check_in_fd, F_SETFD, 0) && !setenv("HMI_GUARD_FD", number, 1))
		execvp(argv[0], argv);

	error = errno;
	cli_warn("cannot run %s: %s", argv[0], strerror(error));
	_exit(error == ENOENT ? NOT_FOUND : CANNOT_RUN);
}

static void pass_signal_on(int signals, pid_t child)
{
	struct signalfd_siginfo info;

	if (read(signals, &info, sizeof(info)) != sizeof(info) || info.ssi_signo == SIGCHLD)
		return;
	/* A terminal sends its keys to the command as well. */
	if (info.ssi_code != SI_KERNEL || info.ssi_signo == SIGHUP)
		kill(child, (int)info.ssi_signo);
}

/*
 * With a time-out, only the command's check-ins may reach the guards. Without
 * one, hmictl checks in by itself to notice that a device has gone or is back.
 */
static void serve(struct guard_set *set, int signals, int check_ins, pid_t child)
{
	struct pollfd fds[2 + GUARD_MAX_SCREENS] = { { signals, POLLIN }, { check_ins, POLLIN } };
	int timeout_ms = -1;
	size_t count = 2;
	char bytes[512];

	for (size_t i = 0; i < set->count && !set->timeout_ms; i++) {
		if (set->screens[i].guard)
			fds[count++].fd = hmi_guard_get_fd(set->screens[i].guard);
		else
			timeout_ms = RETRY_MS;
	}

	if (poll(fds, count, timeout_ms) < 0)
		return;
	if (fds[0].revents)
		pass_signal_on(signals, child);
	else if (!fds[1].revents || read(check_ins, bytes, sizeof(bytes)) > 0)
		guard_set_check_in(set);
}

int guard_run(struct guard_set *set, char **argv)
{
	int pipe_fds[2], signals, status, ret;
	pid_t parent = getpid(), child, ended;
	sigset_t watched, before;

	/* First, so that its number is small: some shells redirect only to 0 to 9. */
	if (pipe2(pipe_fds, O_CLOEXEC))
		return cli_error(-errno, "cannot start");

	ret = guard_set_take(set);
	if (ret)
		return ret;

	sigemptyset(&watched);
	sigaddset(&watched, SIGCHLD);
	for (size_t i = 0; i < ARRAY_SIZE(passed_on); i++)
		sigaddset(&watched, passed_on[i]);
	/* If it were ignored, the command's status would be thrown away. */
	signal(SIGCHLD, SIG_DFL);
	sigprocmask(SIG_BLOCK, &watched, &before);
	if (cli_interrupted())
		return CLI_INTERRUPTED;

	signals = signalfd(-1, &watched, SFD_CLOEXEC);
	child = signals < 0 ? -1 : fork();
	if (child < 0)
		return cli_error(-errno, "cannot run %s", argv[0]);
	if (!child)
		become_command(argv, pipe_fds[1], &before, parent);

	while (!(ended = waitpid(child, &status, WNOHANG)))
		serve(set, signals, pipe_fds[0], child);
	if (ended < 0)
		return cli_error(-errno, "cannot wait for %s", argv[0]);

	if (WIFSIGNALED(status))
		return KILLED_BY + WTERMSIG(status);
	if (!WEXITSTATUS(status))
		guard_set_release(set);
	return WEXITSTATUS(status);
}
