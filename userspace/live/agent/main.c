// SPDX-License-Identifier: GPL-2.0-only
/* hmilive-agent PORT COMMAND: serves the page through PORT, with COMMAND as the application. */
#include <err.h>
#include <poll.h>
#include <sched.h>
#include <signal.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <time.h>

#include "agent.h"

#define LOOK_MS		40
#define STATUS_MS	400

#define MODEL_COMMANDS \
	" touch release lift turn press hold input temperature power reboot plug unplug fault noise heal "

enum { APPLICATION, EVENTS, TRACE, JOB, CHILDREN };

static struct child children[CHILDREN] = {
	[APPLICATION] = { LIVE_OUTPUT, .output = -1 },
	[EVENTS] = { LIVE_EVENTS, .output = -1 },
	[TRACE] = { LIVE_TRACE, .output = -1 },
	[JOB] = { LIVE_MESSAGES, .output = -1 },
};

static const char *application;
static char traced[16] = "off";
static bool restart_after_job;

/* Whether the first word of @text is among @words, which has a space around each. */
static bool is_one_of(const char *text, const char *words)
{
	size_t len = strcspn(text, " ");
	char word[32];

	snprintf(word, sizeof(word), " %.*s ", (int)len, text);
	return len && len < sizeof(word) - 3 && strstr(words, word);
}

static void show_application(const char *state)
{
	char text[1024];

	snprintf(text, sizeof(text), "%s\n%s", state, application);
	port_set(LIVE_APPLICATION, text);
}

/*
 * The knob's driver accepts a job as soon as any program has its events open. So
 * while the application is down, the monitor must only watch.
 */
static void show_events(bool application_runs)
{
	const char *passive = application_runs ? NULL : "--passive";

	child_stop(&children[EVENTS]);
	child_start(&children[EVENTS],
		    (const char *[]){ "hmictl", "monitor", "--quiet", passive, NULL });
}

static void restart_application(void)
{
	child_stop(&children[APPLICATION]);
	show_events(true);
	port_say(LIVE_OUTPUT, "$ %s", application);
	child_start(&children[APPLICATION], (const char *[]){ "bash", "-c", application, NULL });
	show_application("running");
}

/* The models also have commands that write files, and /src is the host's. */
static void drive_model(const char *words)
{
	const char *command = strchr(words, ' ');
	char *answer = NULL;
	size_t size;

	if (!command || !is_one_of(words, " et knob lcd oled ") ||
	    !is_one_of(command + 1, MODEL_COMMANDS))
		port_say(LIVE_MESSAGES, "The page may not do that to a model: %s", words);
	else if (model_ask(words, &answer, &size))
		port_say(LIVE_MESSAGES, "%s: %s", words, answer ?: "the model does not answer");
	free(answer);
}

static void trace(const char *device)
{
	child_stop(&children[TRACE]);
	snprintf(traced, sizeof(traced), "%.*s", (int)strcspn(device, " "), device);
	if (is_one_of(traced, " et knob lcd oled "))
		child_start(&children[TRACE], (const char *[]){ "hmictl", "trace", traced, NULL });
	else
		snprintf(traced, sizeof(traced), "off");
}

/* board-live-job checks the words itself. */
static void start_job(const char *words)
{
	if (children[JOB].pid) {
		port_say(LIVE_MESSAGES, "Not started, because another job is running: %s", words);
		return;
	}

	/* A new rate needs a new probe, which takes the application's nodes away. */
	restart_after_job = is_one_of(words, " baud ");
	if (restart_after_job) {
		child_stop(&children[APPLICATION]);
		show_application("stopped while the rate changes");
	}
	child_start(&children[JOB], (const char *[]){ "board-live-job", words, NULL });
	port_set(LIVE_JOB, words);
}

static const char *after(const char *text, const char *start)
{
	return strncmp(text, start, strlen(start)) ? NULL : text + strlen(start);
}

static void obey(const char *command, size_t size)
{
	if (after(command, "model "))
		drive_model(after(command, "model "));
	else if (after(command, "layout\n"))
		layout_apply(after(command, "layout\n"), size - strlen("layout\n"));
	else if (after(command, "trace "))
		trace(after(command, "trace "));
	else if (after(command, "job "))
		start_job(after(command, "job "));
	else if (!strcmp(command, "stop-job") && children[JOB].pid)
		kill(-children[JOB].pid, SIGINT);
	else if (!strcmp(command, "restart"))
		restart_application();
}

static void notice_ends(void)
{
	int status;

	if (child_has_ended(&children[APPLICATION], &status)) {
		port_say(LIVE_OUTPUT, "[%s]", describe_end(status));
		show_application(describe_end(status));
		show_events(false);
	}
	if (child_has_ended(&children[JOB], &status)) {
		if (status)
			port_say(LIVE_MESSAGES, "That job %s.", describe_end(status));
		if (restart_after_job)
			restart_application();
		port_set(LIVE_JOB, "");
	}
	if (child_has_ended(&children[TRACE], &status))
		snprintf(traced, sizeof(traced), "off");
	if (child_has_ended(&children[EVENTS], &status))
		port_say(LIVE_EVENTS, "[hmictl monitor %s]", describe_end(status));
}

static int64_t now_ms(void)
{
	struct timespec now;

	clock_gettime(CLOCK_MONOTONIC, &now);
	return now.tv_sec * 1000LL + now.tv_nsec / 1000000;
}

static void serve(int port, int timeout_ms)
{
	static struct record_reader reader;
	struct pollfd fds[CHILDREN + 1] = { [CHILDREN] = { port, POLLIN } };
	int ret = 0;

	for (int i = 0; i < CHILDREN; i++)
		fds[i] = (struct pollfd){ children[i].muted ? -1 : children[i].output, POLLIN };
	if (poll(fds, ARRAY_SIZE(fds), timeout_ms) <= 0)
		return;

	for (int i = 0; i < CHILDREN; i++)
		if (fds[i].revents)
			child_read(&children[i]);
	if (fds[CHILDREN].revents)
		ret = record_read(&reader, port);
	if (ret < 0)
		exit(0);
	if (ret)
		obey(reader.payload, reader.header.size);
}

int main(int argc, char **argv)
{
	static const char *const tolerant[] = {
		"et tolerate on", "knob tolerate on", "lcd tolerate on", "oled tolerate on",
	};
	int64_t next_look = 0, next_status = 0;
	int port;

	if (argc != 3)
		errx(2, "usage: hmilive-agent PORT COMMAND");
	port = port_open(argv[1]);
	application = argv[2];

	/* Above a busy application, and below the models. */
	sched_setscheduler(0, SCHED_FIFO, &(struct sched_param){ .sched_priority = 1 });

	/* The user injects faults on purpose, so a model's complaint must not end the board. */
	for (size_t i = 0; i < ARRAY_SIZE(tolerant); i++) {
		char *answer;
		size_t size;

		model_ask(tolerant[i], &answer, &size);
		free(answer);
	}

	restart_application();

	for (;;) {
		int64_t now = now_ms();

		if (now >= next_look) {
			models_send_looks();
			notice_ends();
			next_look = now + LOOK_MS;
		}
		if (now >= next_status) {
			models_send_status(traced);
			next_status = now + STATUS_MS;
		}
		now = now_ms();
		serve(port, now < next_look ? (int)(next_look - now) : 1);
	}
}
