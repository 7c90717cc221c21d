// SPDX-License-Identifier: GPL-2.0-only
/* hmilive PORT PAGE OUT SOCKETS HMICTL COMMAND...; tests/board/live starts it. */
#include <err.h>
#include <signal.h>
#include <stdlib.h>
#include <sys/signalfd.h>

#include "server.h"

struct settings settings;

static bool is_ending;

static bool on_signal(struct watch *watch)
{
	is_ending = true;
	return false;
}

static void watch_signals(void)
{
	static struct watch watch = { on_signal };
	sigset_t signals;

	signal(SIGPIPE, SIG_IGN);
	sigemptyset(&signals);
	sigaddset(&signals, SIGINT);
	sigaddset(&signals, SIGTERM);
	sigaddset(&signals, SIGHUP);
	sigprocmask(SIG_BLOCK, &signals, NULL);
	loop_watch(&watch, signalfd(-1, &signals, SFD_NONBLOCK | SFD_CLOEXEC));
}

int main(int argc, char **argv)
{
	char *end;
	long port;

	if (argc < 7)
		errx(2, "usage: hmilive PORT PAGE OUT SOCKETS HMICTL COMMAND...");
	port = strtol(argv[1], &end, 10);
	if (*end || port < 0 || port > UINT16_MAX)
		errx(2, "the port must be a number up to %d, not '%s'", UINT16_MAX, argv[1]);
	settings = (struct settings){ argv[2], argv[3], argv[4], argv[5], argv + 6 };

	port = web_start((int)port);
	if (port <= 0)
		errx(1, "cannot listen on port %s: is it in use?", argv[1]);
	watch_signals();
	commands_init();
	panel_init();
	board_init();
	printf("http://127.0.0.1:%ld/\n", port);
	fflush(stdout);

	atexit(commands_stop);
	atexit(board_stop);
	board_start();
	while (!is_ending && lws_service(loop_context, 0) >= 0)
		;
	return 0;
}
