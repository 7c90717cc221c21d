// SPDX-License-Identifier: GPL-2.0-only
#include <err.h>
#include <fcntl.h>
#include <poll.h>
#include <pty.h>
#include <sched.h>
#include <signal.h>
#include <sys/wait.h>
#include <unistd.h>

#include "agent.h"

#define STOP_MS		2000
#define STEP_MS		20
/* A terminal holds less than this many reads. */
#define LAST_READS	32

/* On a terminal, stdio writes each line at once, so a crash loses none of them. */
void child_start(struct child *child, const char *const *argv)
{
	child->lines.len = 0;
	child->pid = forkpty(&child->output, NULL, NULL, NULL);
	if (child->pid < 0)
		err(1, "cannot start %s", argv[0]);
	if (!child->pid) {
		sched_setscheduler(0, SCHED_OTHER, &(struct sched_param){ });
		execvp(argv[0], (char *const *)argv);
		warn("%s", argv[0]);
		_exit(127);
	}
	fcntl(child->output, F_SETFD, FD_CLOEXEC);
	fcntl(child->output, F_SETFL, O_NONBLOCK);
}

static void close_output(struct child *child)
{
	if (child->output >= 0)
		close(child->output);
	child->output = -1;
}

void child_read(struct child *child)
{
	if (child->output < 0 ||
	    lines_read(&child->lines, child->output, port_send_line, child->log))
		return;
	/* Closing it now would hang up on a program that has only closed its output. */
	child->muted = true;
}

bool child_has_ended(struct child *child, int *status)
{
	if (!child->pid || waitpid(child->pid, status, WNOHANG) != child->pid)
		return false;

	/* What it has started may hold the devices too. */
	kill(-child->pid, SIGKILL);
	child->pid = 0;
	for (int i = 0; i < LAST_READS && !child->muted; i++)
		child_read(child);
	close_output(child);
	child->muted = false;
	return true;
}

void child_stop(struct child *child)
{
	int status;

	if (child->pid)
		kill(-child->pid, SIGTERM);
	for (int waited = 0; child->pid && !child_has_ended(child, &status); waited += STEP_MS) {
		if (waited >= STOP_MS)
			kill(-child->pid, SIGKILL);
		child_read(child);
		poll(NULL, 0, STEP_MS);
	}
}
