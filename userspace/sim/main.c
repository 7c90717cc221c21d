// SPDX-License-Identifier: GPL-2.0-only
/* hmisim: start a device model, or send one a command. */
#include <errno.h>
#include <fcntl.h>
#include <limits.h>
#include <sched.h>
#include <signal.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "client.h"
#include "internal.h"

/* The linker makes these from the SIM_MODEL() entries. */
extern const struct sim_model *const __start_sim_models[] __attribute__((__weak__));
extern const struct sim_model *const __stop_sim_models[] __attribute__((__weak__));

#define for_each_model(m) \
	for (const struct sim_model *const *(m) = __start_sim_models; \
	     (m) < __stop_sim_models; (m)++)

static char **options;
static bool *option_used;

const char *sim_option(const char *key, const char *fallback)
{
	size_t length = strlen(key);

	for (int i = 0; options[i]; i++) {
		if (!strncmp(options[i], key, length) && options[i][length] == '=') {
			option_used[i] = true;
			fallback = options[i] + length + 1;
		}
	}
	return fallback;
}

long sim_option_long(const char *key, long fallback)
{
	const char *text = sim_option(key, NULL);

	if (text && sim_parse_long(text, LONG_MIN, LONG_MAX, &fallback))
		sim_die("%s=%s is not a number", key, text);
	return fallback;
}

static void crashed(int signal_number)
{
	/* NOLINTNEXTLINE(bugprone-signal-handler): the process is lost anyway */
	sim_die("crashed with signal %d", signal_number);
}

/* Go on in the background, without keeping the caller's pipes open. */
static void detach(void)
{
	/* A real device does not wait for the host's CPU. */
	struct sched_param priority = { .sched_priority = 10 };

	if (daemon(1, 0))
		sim_die("cannot go into the background: %s", strerror(errno));
	sched_setscheduler(0, SCHED_FIFO | SCHED_RESET_ON_FORK, &priority);
	signal(SIGPIPE, SIG_IGN);
	signal(SIGSEGV, crashed);
	signal(SIGABRT, crashed);
}

static void serve(int argc, char **argv)
{
	const struct sim_model *model = NULL;

	verdict_init(argv[1]);
	for_each_model(entry)
		if (!strcmp((*entry)->name, argv[0]))
			model = *entry;
	if (!model)
		sim_die("there is no model '%s'", argv[0]);

	options = argv + 2;
	option_used = calloc(argc, sizeof(*option_used));
	if (!option_used)
		sim_die("out of memory");

	model->start();
	for (int i = 0; options[i]; i++)
		if (!option_used[i])
			sim_die("unknown option '%s'", options[i]);

	control_listen(model, argv[1]);
	detach();
	loop_run();
}

static int command(const char *name, char **argv)
{
	char *words, *answer, *here = getcwd(NULL, 0);
	size_t size, answer_size;
	FILE *request = open_memstream(&words, &size);
	int ret;

	if (!request)
		sim_die("out of memory");
	for (int i = 0; argv[i]; i++) {
		/* The model has another working directory. */
		if (i == 1 && here && !strcmp(argv[0], "png") && argv[1][0] != '/')
			fprintf(request, "%s/", here);
		fwrite(argv[i], 1, strlen(argv[i]) + 1, request);
	}
	fclose(request);
	free(here);

	ret = sim_request(name, words, size, &answer, &answer_size);
	free(words);
	if (ret < 0) {
		fprintf(stderr, "hmisim: cannot reach a model '%s' in %s: %s\n",
			name, sim_directory(), strerror(-ret));
		return EXIT_FAILURE;
	}
	if (ret)
		fprintf(stderr, "hmisim: %s: ", name);
	fwrite(answer, 1, answer_size, ret ? stderr : stdout);
	free(answer);
	return ret;
}

static void usage(FILE *out)
{
	fputs("usage: hmisim NAME COMMAND [ARGUMENT]...\n"
	      "       hmisim NAME help\n"
	      "       hmisim serve MODEL NAME [KEY=VALUE]...\n"
	      "models:", out);
	for_each_model(entry)
		fprintf(out, " %s", (*entry)->name);
	fputc('\n', out);
}

int main(int argc, char **argv)
{
	if (argc == 2 && !strcmp(argv[1], "--help")) {
		usage(stdout);
		return EXIT_SUCCESS;
	}
	if (argc >= 3 && strcmp(argv[1], "serve") != 0)
		return command(argv[1], argv + 2);
	if (argc >= 4)
		serve(argc - 2, argv + 2);
	usage(stderr);
	return 2;
}
