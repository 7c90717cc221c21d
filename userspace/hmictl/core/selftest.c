// SPDX-License-Identifier: GPL-2.0-only
/* Walks an owner of real hardware through what could not be confirmed without it. */
#include <ctype.h>
#include <errno.h>
#include <glob.h>
#include <limits.h>
#include <stdarg.h>
#include <stdlib.h>
#include <string.h>
#include <sys/utsname.h>
#include <time.h>
#include <unistd.h>

#include <json.h>

#include "command.h"
#include "save.h"
#include "selftest.h"
#include "trace/tracer.h"

#define REPORT_VERSION 1
/* Of a long trace, the report keeps this many lines from the start and as many from the end. */
#define TRACE_LINES	200

static const char *const verdicts[] = {
	[SELFTEST_CONFIRMED] = "confirmed",
	[SELFTEST_REFUTED] = "refuted",
	[SELFTEST_UNKNOWN] = "unknown",
};

static struct {
	enum hmi_kind kind;
	const struct selftest_step *step;
} steps[128];
static size_t n_steps;

void selftest_register(enum hmi_kind kind, const struct selftest_step *table, size_t count)
{
	if (n_steps + count > ARRAY_SIZE(steps))
		abort();
	for (size_t i = 0; i < count; i++) {
		steps[n_steps].kind = kind;
		steps[n_steps++].step = &table[i];
	}
}

static const struct selftest_step *step_at(enum hmi_kind kind, size_t index)
{
	for (size_t i = 0; i < n_steps; i++)
		if (steps[i].kind == kind && !index--)
			return steps[i].step;
	return NULL;
}

/* With --json, stdout is kept for the report. */
static FILE *dialogue(const struct selftest *test)
{
	return test->cli->json ? stderr : stdout;
}

static void tell(const struct selftest *test, const char *text, const char *end)
{
	fputs("  ", dialogue(test));
	print_safely(dialogue(test), text);
	fputs(end, dialogue(test));
	fflush(dialogue(test));
}

void selftest_say(struct selftest *test, const char *fmt, ...)
{
	char text[1024];
	va_list args;

	va_start(args, fmt);
	vsnprintf(text, sizeof(text), fmt, args);
	va_end(args);
	tell(test, text, "\n");
}

void selftest_note(struct selftest *test, const char *fmt, ...)
{
	char text[1024];
	va_list args;

	va_start(args, fmt);
	vsnprintf(text, sizeof(text), fmt, args);
	va_end(args);
	tell(test, text, "\n");
	out_string(test->notes, NULL, text);
}

enum selftest_result selftest_error(struct selftest *test, int error, const char *what)
{
	selftest_note(test, "%s: %s", what, strerror(-error));
	return SELFTEST_UNKNOWN;
}

/* Unbuffered, so that waiting for Ctrl-C and for input can be one call. */
static bool read_line(char *line, size_t size)
{
	size_t len = 0;
	char byte = 0;

	while (cli_wait(STDIN_FILENO, -1) > 0 && read(STDIN_FILENO, &byte, 1) == 1 && byte != '\n')
		if (len < size - 1 && (len || !isspace((unsigned char)byte)))
			line[len++] = byte;
	while (len && isspace((unsigned char)line[len - 1]))
		len--;
	line[len] = '\0';
	return len || byte == '\n';
}

static int parse_answer(const char *line)
{
	static const char *const words[] = {
		[SELFTEST_CONFIRMED] = "yes",
		[SELFTEST_REFUTED] = "no",
		[SELFTEST_UNKNOWN] = "skip",
	};

	for (size_t i = 0; i < ARRAY_SIZE(words); i++)
		if (*line && !strncasecmp(line, words[i], strlen(line)))
			return (int)i;
	return -1;
}

enum selftest_result selftest_ask(struct selftest *test, const char *fmt, ...)
{
	char question[1024], line[64];
	va_list args;
	int answer;

	va_start(args, fmt);
	vsnprintf(question, sizeof(question), fmt, args);
	va_end(args);

	do {
		tell(test, question, " [yes/no/skip] ");
		answer = read_line(line, sizeof(line)) ? parse_answer(line) : SELFTEST_UNKNOWN;
		if (!isatty(STDIN_FILENO))
			tell(test, line, "\n");
	} while (answer < 0);

	out_format(test->notes, NULL, "%s %s", question, answer == SELFTEST_CONFIRMED ? "Yes." :
		   answer == SELFTEST_REFUTED ? "No." : "Not answered.");
	return answer;
}

const struct hmi_event *selftest_wait(struct hmi_monitor *monitor, enum hmi_event_type type,
				      int timeout_ms)
{
	uint64_t deadline = cli_now_ms() + timeout_ms;

	for (;;) {
		const struct hmi_event *event;
		int ret = hmi_monitor_read(monitor, 0, &event);
		int64_t left = (int64_t)(deadline - cli_now_ms());

		if (ret > 0 && hmi_event_get_type(event) == type)
			return event;
		if (ret < 0 || left <= 0 || cli_interrupted())
			return NULL;
		if (!ret)
			cli_wait(hmi_monitor_get_fd(monitor), (int)left);
	}
}

static void describe_system(struct json_object *report, const struct hmi_device *device)
{
	FILE *model = fopen("/sys/firmware/devicetree/base/model", "re");
	time_t now = time(NULL);
	struct utsname system;
	char text[128];

	out_int(report, "report_version", REPORT_VERSION);
	out_string(report, "hmictl", hmi_version());
	strftime(text, sizeof(text), "%F", gmtime(&now));
	out_string(report, "date", text);
	if (!uname(&system))
		out_format(report, "kernel", "%s %s", system.release, system.machine);
	out_string(report, "board", model ? fgets(text, sizeof(text), model) : NULL);
	if (model)
		fclose(model);
	out_string(report, "device", hmi_device_get_name(device));
	out_bool(report, "online", hmi_device_is_online(device) > 0);
}

static void add_statistics(struct json_object *report, const struct hmi_device *device)
{
	struct json_object *counters = out_object(report, "statistics");
	const char *syspath = hmi_device_get_syspath(device);
	char pattern[PATH_MAX], value[64];
	glob_t found;

	snprintf(pattern, sizeof(pattern), "%s/statistics/*", syspath);
	if (glob(pattern, 0, NULL, &found))
		return;
	for (size_t i = 0; i < found.gl_pathc; i++) {
		const char *attr = found.gl_pathv[i] + strlen(syspath) + 1;

		if (hmi_device_read_attr(device, attr, value, sizeof(value)) > 0)
			out_int(counters, strchr(attr, '/') + 1, strtoll(value, NULL, 10));
	}
	globfree(&found);
}

static bool is_chosen(const struct cli *cli, const struct selftest_step *step)
{
	const char *name;

	for (int i = 0; (name = cli_option_at(cli, "step", i)); i++)
		if (!strcmp(name, step->name))
			return true;
	return !cli_flag(cli, "step");
}

static int check_step_names(const struct cli *cli, enum hmi_kind kind)
{
	const char *name;

	for (int i = 0; (name = cli_option_at(cli, "step", i)); i++) {
		const struct selftest_step *step;

		for (size_t j = 0; (step = step_at(kind, j)); j++)
			if (!strcmp(name, step->name))
				break;
		if (!step)
			return cli_fail(CLI_USAGE, "no step '%s'; see 'hmictl selftest %s --list'",
					name, hmi_kind_name(kind));
	}
	return CLI_OK;
}

static int list_steps(const struct cli *cli, enum hmi_kind kind)
{
	const struct selftest_step *step;

	for (size_t i = 0; (step = step_at(kind, i)); i++) {
		struct json_object *result = out_new();

		out_string(result, "name", step->name);
		out_string(result, "assumption", step->assumption);
		cli_print_line(cli, result, "%-18s %s", step->name, step->assumption);
	}
	return CLI_OK;
}

static void keep_trace_line(void *lines, const struct trace_entry *entry)
{
	char line[TRACE_LINE_SIZE];

	if (json_object_array_length(lines) > (size_t)2 * TRACE_LINES) {
		json_object_array_del_idx(lines, TRACE_LINES + 1, 1);
		json_object_array_put_idx(lines, TRACE_LINES, json_object_new_string("..."));
	}
	trace_format(entry, line);
	out_string(lines, NULL, line);
}

/* Unless the step confirms its assumption, @result gets what crossed the wire meanwhile. */
static enum selftest_result run_traced(struct selftest *test, const struct selftest_step *step,
				       struct json_object *result)
{
	struct json_object *lines = out_array(result, "trace");
	enum selftest_result verdict;
	struct tracer *tracer;
	int ret;

	ret = tracer_start(test->device, keep_trace_line, lines, &tracer);
	verdict = step->run(test);
	if (!ret)
		tracer_stop(tracer);

	if (ret || verdict == SELFTEST_CONFIRMED)
		json_object_object_del(result, "trace");
	if (ret && verdict != SELFTEST_CONFIRMED)
		out_string(result, "no_trace", tracer_strerror(ret));
	return verdict;
}

static void run_steps(struct selftest *test, struct json_object *results, int *counts)
{
	enum hmi_kind kind = hmi_device_get_kind(test->device);
	const struct selftest_step *step;

	for (size_t i = 0; (step = step_at(kind, i)) && !cli_interrupted(); i++) {
		struct json_object *result;
		enum selftest_result verdict;

		if (!is_chosen(test->cli, step))
			continue;
		result = out_object(results, NULL);
		out_string(result, "name", step->name);
		out_string(result, "assumption", step->assumption);
		test->notes = out_array(result, "notes");

		fprintf(dialogue(test), "\n%s: %s\n", step->name, step->assumption);
		verdict = kind == HMI_KIND_PANEL ? step->run(test) : run_traced(test, step, result);
		/* A wait that was cut short refutes nothing. */
		if (cli_interrupted())
			verdict = SELFTEST_UNKNOWN;
		selftest_say(test, "=> %s", verdicts[verdict]);
		out_string(result, "result", verdicts[verdict]);
		counts[verdict]++;
	}
}

static bool is_report(const struct save_existing *file)
{
	return strstr(file->head, "\"report_version\"");
}

static const struct save_kind report_kind = { "a selftest's report", "{", is_report };

/* Without --report, takes a name that is free: an earlier report was somebody's work. */
static int name_report(const struct cli *cli, enum hmi_kind kind, char *path)
{
	const char *given = cli_option(cli, "report");
	int number = 1;

	if (given)
		snprintf(path, PATH_MAX, "%s", given);
	while (!given) {
		snprintf(path, PATH_MAX, "hmi-selftest-%s-%d.json", hmi_kind_name(kind), number++);
		if (access(path, F_OK))
			break;
	}
	return save_check(path, &report_kind);
}

static int save_report(struct json_object *report, const char *path)
{
	int flags = JSON_C_TO_STRING_PRETTY | JSON_C_TO_STRING_SPACED |
		    JSON_C_TO_STRING_NOSLASHESCAPE;
	char *text;
	int ret;

	if (asprintf(&text, "%s\n", json_object_to_json_string_ext(report, flags)) < 0)
		return cli_error(-ENOMEM, "cannot write %s", path);
	ret = save_file(path, &report_kind, text, strlen(text));
	free(text);
	return ret;
}

static int run_selftest(struct selftest *test)
{
	enum hmi_kind kind = hmi_device_get_kind(test->device);
	int counts[ARRAY_SIZE(verdicts)] = { }, ret;
	struct json_object *report;
	char path[PATH_MAX];

	/* First, so that nobody answers every question for nothing. */
	ret = name_report(test->cli, kind, path);
	if (ret)
		return ret;
	cli_save_work_on_signal();

	report = out_new();
	describe_system(report, test->device);
	run_steps(test, out_array(report, "steps"), counts);
	add_statistics(report, test->device);
	out_bool(report, "interrupted", cli_interrupted());

	/* Another selftest may have taken the name in the meantime. */
	ret = name_report(test->cli, kind, path) ?: save_report(report, path);

	fprintf(dialogue(test), "\n%d confirmed, %d refuted, %d unknown.\n",
		counts[SELFTEST_CONFIRMED], counts[SELFTEST_REFUTED], counts[SELFTEST_UNKNOWN]);
	if (ret)
		cli_print(test->cli, report);
	else
		cli_print_line(test->cli, report,
			       "Please send %s to the maintainers, whatever it says.", path);

	if (cli_interrupted())
		return CLI_INTERRUPTED;
	if (!ret && counts[SELFTEST_REFUTED])
		return CLI_FAILED;
	return ret;
}

static int selftest(struct cli *cli)
{
	struct selftest test = { .cli = cli, .allow_writes = cli_flag(cli, "allow-writes") };
	enum hmi_kind kind;
	int ret;

	/* The steps can be read before the device is wired up. */
	for (kind = HMI_KIND_ET; hmi_kind_name(kind) && cli_flag(cli, "list"); kind++)
		if (!strcmp(cli->argv[0], hmi_kind_name(kind)))
			return list_steps(cli, kind);

	ret = cli_device_named(cli, HMI_KIND_ANY, cli->argv[0], &test.device);
	if (ret)
		return ret;
	kind = hmi_device_get_kind(test.device);
	if (cli_flag(cli, "list"))
		return list_steps(cli, kind);
	return check_step_names(cli, kind) ?: run_selftest(&test);
}

static const struct cli_option options[] = {
	{ "report", "FILE", "where to write the report (hmi-selftest-KIND-N.json)" },
	{ "step", "NAME", "run only this step; may be repeated" },
	{ "list", NULL, "list the steps and run none" },
	{ "allow-writes", NULL, "also run steps that write flash, EEPROM or stored settings" },
	{ }
};

static const struct cli_command commands[] = {
	{
		.name = "selftest", .args = "DEVICE", .min_args = 1, .max_args = 1,
		.summary = "check the drivers' assumptions on real hardware",
		.help =
			"The drivers were written from datasheets and tested against models. This tries each point that the datasheets leave open, asks what you see, and writes a report for the maintainers. Stop other programs that use the device first.",
		.options = options, .run = selftest,
	},
};

CLI_COMMANDS("", commands)
