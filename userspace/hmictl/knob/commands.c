// SPDX-License-Identifier: GPL-2.0-only
/* hmictl knob monitor, status and finish */
#include <errno.h>
#include <stdio.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

#include <hmi/knob.h>

#include "cli.h"

#define JOBS			"start|exit"
#define FINISH_TIMEOUT_MS	15000
#define FINISH_POLL_MS		20

#define CRC_OPTION \
	{ "crc", "d1-le|d1-be|d3-le|d3-be|d4-le|d4-be", "with --tty: do not learn the CRC variant" }

struct monitor {
	struct cli *cli;
	struct hmi_knob *knob;
	long events_left;		/* -1 for no limit */
	long finish_after_ms;		/* -1 for never */
	enum hmi_knob_event job;	/* to be finished at @due_ms, unless that is 0 */
	uint64_t due_ms;
	int commands;			/* standard input, or -1 */
	char line[32];
	size_t length;
};

static int open_knob(struct cli *cli, struct hmi_knob **knob)
{
	const char *crc = cli_option(cli, "crc");
	struct hmi_device *device;
	int ret;

	if (cli->tty) {
		if (cli->parity == HMI_PARITY_SPACE)
			return cli_fail(CLI_USAGE, "the knob has no parity: use --parity none");
		ret = hmi_knob_open_tty(cli->tty, cli->baud, crc, knob);
		return ret ? cli_tty_error(cli, ret) : CLI_OK;
	}
	if (crc)
		return cli_fail(CLI_USAGE, "--crc needs --tty; the driver has its own setting");

	ret = cli_device(cli, HMI_KIND_KNOB, &device);
	if (ret)
		return ret;

	ret = hmi_knob_open(device, knob);
	return ret ? cli_error(ret, "%s", hmi_device_get_name(device)) : CLI_OK;
}

static int finish_job(struct hmi_knob *knob, enum hmi_knob_event job)
{
	const char *name = hmi_knob_event_name(job);
	int ret = hmi_knob_finish(knob, job);

	if (ret == -ESRCH)
		return cli_fail(CLI_FAILED, "no %s is running: it is %s", name,
				hmi_knob_phase_name(hmi_knob_get_phase(knob, job)) ?: "gone");

	return ret ? cli_error(ret, "cannot finish the %s", name) : CLI_OK;
}

static void print_event(const struct cli *cli, enum hmi_knob_event event, int value)
{
	const char *name = hmi_knob_event_name(event);
	struct json_object *result = out_new();

	out_string(result, "event", name);
	if (event <= HMI_KNOB_LEVEL) {
		out_int(result, "value", value);
		cli_print_line(cli, result, "%s %d", name, value);
	} else {
		cli_print_line(cli, result, "%s", name);
	}
}

/* A reader that has had enough, such as head(1), is no failure. */
static int output_failed(const struct monitor *monitor, enum hmi_knob_event event)
{
	if (event >= HMI_KNOB_START && !monitor->cli->tty)
		cli_warn("the driver has accepted the %s, which is left running",
			 hmi_knob_event_name(event));
	return cli_interrupted() ? CLI_OK : cli_fail(CLI_FAILED, "cannot write to standard output");
}

static void schedule_finish(struct monitor *monitor, enum hmi_knob_event job)
{
	if (monitor->finish_after_ms < 0)
		return;

	monitor->job = job;
	monitor->due_ms = cli_now_ms() + monitor->finish_after_ms;
}

/* Takes over a job that an earlier listener left running. */
static void resume(struct monitor *monitor)
{
	for (enum hmi_knob_event job = HMI_KNOB_START; job <= HMI_KNOB_EXIT; job++)
		if (hmi_knob_get_phase(monitor->knob, job) == HMI_KNOB_PHASE_RUNNING)
			schedule_finish(monitor, job);
}

static int print_events(struct monitor *monitor)
{
	enum hmi_knob_event event;
	int value;

	while (monitor->events_left && !cli_interrupted()) {
		int ret = hmi_knob_read(monitor->knob, 0, &event, &value);

		if (ret <= 0)
			return ret ? cli_error(ret, "cannot read the knob") : CLI_OK;

		if (event == HMI_KNOB_OVERRUN) {
			cli_warn("events were lost: they were not read in time");
			resume(monitor);
			continue;
		}

		print_event(monitor->cli, event, value);
		if (ferror(stdout))
			return output_failed(monitor, event);

		hmi_knob_accept(monitor->knob);
		if (event == HMI_KNOB_START || event == HMI_KNOB_EXIT)
			schedule_finish(monitor, event);
		if (monitor->events_left > 0)
			monitor->events_left--;
	}

	return CLI_OK;
}

static void run_line(struct monitor *monitor)
{
	const char *word;
	char *rest;
	int job;

	monitor->line[monitor->length] = '\0';
	monitor->length = 0;

	word = strtok_r(monitor->line, " \t\r", &rest);
	if (!word)
		return;
	if (strtok_r(NULL, " \t\r", &rest))
		cli_warn("standard input: a line must be just start or exit");
	else if (!cli_parse_choice("standard input", word, JOBS, &job))
		finish_job(monitor->knob, HMI_KNOB_START + job);
}

/* A bad line is reported, but must not cost the knob its listener. */
static void read_commands(struct monitor *monitor)
{
	char bytes[256];
	ssize_t count = read(monitor->commands, bytes, sizeof(bytes));

	for (ssize_t i = 0; i < count; i++) {
		if (bytes[i] == '\n')
			run_line(monitor);
		else if (monitor->length < sizeof(monitor->line) - 1)
			monitor->line[monitor->length++] = bytes[i];
	}

	if (!count || (count < 0 && errno != EINTR && errno != EAGAIN)) {
		run_line(monitor);
		monitor->commands = -1;
	}
}

/* Returns how long poll() may wait. */
static int finish_if_due(struct monitor *monitor)
{
	uint64_t now = cli_now_ms();

	if (!monitor->due_ms)
		return -1;
	if (now < monitor->due_ms)
		return (int)(monitor->due_ms - now);

	monitor->due_ms = 0;
	if (hmi_knob_get_phase(monitor->knob, monitor->job) == HMI_KNOB_PHASE_RUNNING)
		finish_job(monitor->knob, monitor->job);
	return -1;
}

static int monitor_loop(struct monitor *monitor)
{
	while (monitor->events_left) {
		struct pollfd fds[] = {
			{ .fd = hmi_knob_get_fd(monitor->knob), .events = POLLIN },
			{ .fd = monitor->commands, .events = POLLIN },
			{ .fd = STDOUT_FILENO },
		};
		int ret = cli_poll(fds, ARRAY_SIZE(fds), finish_if_due(monitor));

		/* With nobody to read the output, a start must not be acknowledged. */
		if (ret == -EINTR || fds[2].revents)
			break;
		if (ret < 0)
			return cli_error(ret, "cannot wait for the knob");

		ret = print_events(monitor);
		if (ret || ferror(stdout))
			return ret;
		if (fds[1].revents)
			read_commands(monitor);
	}

	return CLI_OK;
}

/* The driver accepts a waiting job as soon as we listen, so first see that it can be told. */
static int check_output(void)
{
	struct stat st;

	/* To a socket, an empty write would be a message. */
	if (!fstat(STDOUT_FILENO, &st) && (S_ISSOCK(st.st_mode) || !write(STDOUT_FILENO, "", 0)))
		return CLI_OK;
	return cli_fail(CLI_FAILED, "cannot write to standard output: %s", strerror(errno));
}

static int run_monitor(struct cli *cli)
{
	struct monitor monitor = {
		.cli = cli,
		.events_left = -1,
		.finish_after_ms = -1,
		.commands = cli_flag(cli, "finish-stdin") ? STDIN_FILENO : -1,
	};
	int ret;

	ret = cli_option_int(cli, "count", 1, INT32_MAX, &monitor.events_left) ?:
	      cli_option_int(cli, "finish-after", 0, INT32_MAX, &monitor.finish_after_ms) ?:
	      check_output() ?: open_knob(cli, &monitor.knob);
	if (ret)
		return ret;

	resume(&monitor);
	ret = hmi_knob_listen_deferred(monitor.knob);
	ret = ret ? cli_error(ret, "cannot listen to the knob") : monitor_loop(&monitor);

	hmi_knob_close(monitor.knob);
	return ret;
}

static void out_known(struct json_object *result, const char *key, int value)
{
	if (value < 0)
		out_string(result, key, NULL);
	else
		out_int(result, key, value);
}

static int run_status(struct cli *cli)
{
	struct json_object *result, *counters;
	const char *crc = NULL, *name;
	struct hmi_knob *knob = NULL;
	uint64_t count;
	int ret;

	ret = open_knob(cli, &knob);
	if (ret)
		return ret;

	ret = hmi_knob_get_crc_variant(knob, &crc);
	if (ret && ret != -ENODATA) {
		hmi_knob_close(knob);
		return cli_error(ret, "cannot read the knob's state");
	}

	result = out_new();
	out_known(result, "mode", hmi_knob_get_mode(knob));
	out_known(result, "selection", hmi_knob_get_selection(knob));
	out_known(result, "level", hmi_knob_get_level(knob));
	for (enum hmi_knob_event job = HMI_KNOB_START; job <= HMI_KNOB_EXIT; job++)
		out_string(result, hmi_knob_event_name(job),
			   hmi_knob_phase_name(hmi_knob_get_phase(knob, job)));
	out_string(result, "crc_variant", crc);

	counters = out_object(result, "statistics");
	for (size_t i = 0; (name = hmi_knob_counter_name(i)); i++)
		if (!hmi_knob_get_counter(knob, name, &count))
			out_int(counters, name, (int64_t)count);

	cli_print(cli, result);
	hmi_knob_close(knob);
	return CLI_OK;
}

/* Does not listen, so a job that is requested meanwhile waits for someone who does. */
static int await_finish(struct cli *cli, struct hmi_knob *knob, enum hmi_knob_event job)
{
	uint64_t deadline = cli_now_ms() + FINISH_TIMEOUT_MS;
	enum hmi_knob_event event;
	int phase, value;

	while ((phase = hmi_knob_get_phase(knob, job)) == HMI_KNOB_PHASE_FINISHING &&
	       cli_now_ms() < deadline) {
		int ret = cli->tty ? hmi_knob_read(knob, FINISH_POLL_MS, &event, &value) :
				     cli_wait(-1, FINISH_POLL_MS);

		if (cli_interrupted())
			return CLI_INTERRUPTED;
		if (ret < 0)
			return cli_error(ret, "cannot read the knob");
	}

	if (phase < 0)
		return cli_error(phase, "cannot read the knob's state");
	if (phase == HMI_KNOB_PHASE_FINISHING || phase == HMI_KNOB_PHASE_UNKNOWN)
		return cli_fail(CLI_NO_REPLY,
				"the knob did not move on: no %s is running, or a wire is broken",
				hmi_knob_event_name(job));

	return CLI_OK;
}

static int run_finish(struct cli *cli)
{
	struct hmi_knob *knob = NULL;
	int job, ret;

	ret = cli_parse_choice("the job", cli->argv[0], JOBS, &job) ?: open_knob(cli, &knob);
	if (ret)
		return ret;

	ret = finish_job(knob, HMI_KNOB_START + job) ?:
	      await_finish(cli, knob, HMI_KNOB_START + job);

	hmi_knob_close(knob);
	return ret;
}

static const struct cli_command knob_commands[] = {
	{
		.name = "monitor",
		.summary = "acknowledge the knob and print its events",
		.help = "Prints one line an event: mode N, select N, level N, start or exit. After start and exit, the knob waits until the job is finished.",
		.flags = CLI_TTY,
		.options = (const struct cli_option[]) {
			{ "count", "N", "stop after N events" },
			{ "finish-after", "MS", "finish each job after MS milliseconds" },
			{ "finish-stdin", NULL, "finish the job named by each line of input" },
			CRC_OPTION,
			{ }
		},
		.run = run_monitor,
	}, {
		.name = "status",
		.summary = "show the mode, the choices, the CRC variant and the counters",
		.run = run_status,
	}, {
		.name = "finish",
		.args = JOBS,
		.summary = "tell the knob that a job is done, and wait until it moves on",
		.min_args = 1,
		.max_args = 1,
		.flags = CLI_TTY,
		.options = (const struct cli_option[]) { CRC_OPTION, { } },
		.run = run_finish,
	},
};

CLI_COMMANDS("knob", knob_commands)
