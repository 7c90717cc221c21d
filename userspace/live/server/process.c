// SPDX-License-Identifier: GPL-2.0-only
#include <err.h>
#include <fcntl.h>
#include <poll.h>
#include <signal.h>
#include <sys/prctl.h>
#include <sys/wait.h>
#include <unistd.h>

#include "server.h"

#define STOP_MS		3000
#define STEP_MS		20

static void show_line(enum live_log log, const char *line, size_t len)
{
	fprintf(stderr, "%.*s\n", (int)len, line);
	store_add_line(log, line, len);
}

static bool read_output(struct watch *watch)
{
	struct process *process = lws_container_of(watch, struct process, output);

	return lines_read(&process->lines, watch->fd, show_line, LIVE_MESSAGES);
}

/* The server is a subreaper, so all of the group are its children sooner or later. */
static int end_group(struct process *process)
{
	int result = 0, waited = 0, status;
	pid_t ended;

	kill(-process->pid, SIGTERM);
	while ((ended = waitpid(-process->pid, &status, WNOHANG)) >= 0) {
		if (ended == process->pid)
			result = status;
		if (ended)
			continue;
		waited += STEP_MS;
		if (waited >= STOP_MS)
			kill(-process->pid, SIGKILL);
		poll(NULL, 0, STEP_MS);
	}
	process->pid = 0;
	return result;
}

static void output_closed(struct watch *watch)
{
	struct process *process = lws_container_of(watch, struct process, output);
	siginfo_t info;

	if (!process->pid)
		return;
	waitid(P_PID, process->pid, &info, WEXITED | WNOWAIT);
	process->ended(end_group(process));
}

static void become(const char *const *argv, int output)
{
	int nothing = open("/dev/null", O_RDONLY | O_CLOEXEC);
	sigset_t none;

	setpgid(0, 0);
	prctl(PR_SET_PDEATHSIG, SIGTERM);
	sigemptyset(&none);
	sigprocmask(SIG_SETMASK, &none, NULL);
	signal(SIGPIPE, SIG_DFL);
	if (dup2(nothing, STDIN_FILENO) >= 0 && dup2(output, STDOUT_FILENO) >= 0 &&
	    dup2(output, STDERR_FILENO) >= 0) {
		/* libwebsockets does not mark all of its descriptors for closing. */
		closefrom(STDERR_FILENO + 1);
		execvp(argv[0], (char *const *)argv);
	}
	warn("%s", argv[0]);
	_exit(127);
}

void process_start(struct process *process, const char *const *argv)
{
	int pipes[2];

	prctl(PR_SET_CHILD_SUBREAPER, 1);
	if (pipe2(pipes, O_CLOEXEC))
		err(1, "cannot start %s", argv[0]);
	process->pid = fork();
	if (process->pid < 0)
		err(1, "cannot start %s", argv[0]);
	if (!process->pid)
		become(argv, pipes[1]);

	setpgid(process->pid, process->pid);
	close(pipes[1]);
	process->output = (struct watch){ read_output, output_closed };
	loop_watch(&process->output, pipes[0]);
}

void process_stop(struct process *process)
{
	if (process->pid)
		end_group(process);
}
