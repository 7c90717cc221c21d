// SPDX-License-Identifier: GPL-2.0-only
#include <errno.h>
#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include <json.h>

#include "doctor.h"

static __printf(4, 0) void add_finding(struct doctor *doctor, const char *level, const char *cause,
				       const char *fmt, va_list args)
{
	struct json_object *finding = out_object(doctor->findings, NULL);
	char message[1024];

	vsnprintf(message, sizeof(message), fmt, args);
	out_string(finding, "device", doctor->subject);
	out_string(finding, "level", level);
	out_string(finding, "cause", cause);
	out_string(finding, "message", message);
	out_string(finding, "fix", NULL);
	out_array(finding, "log");
	doctor->problems += !strcmp(level, "problem");
}

void doctor_problem(struct doctor *doctor, const char *cause, const char *fmt, ...)
{
	va_list args;

	va_start(args, fmt);
	add_finding(doctor, "problem", cause, fmt, args);
	va_end(args);
}

void doctor_absent(struct doctor *doctor, const char *cause, const char *fmt, ...)
{
	va_list args;

	va_start(args, fmt);
	add_finding(doctor, doctor->absence_is_fine ? "note" : "problem", cause, fmt, args);
	va_end(args);
}

void doctor_note(struct doctor *doctor, const char *cause, const char *fmt, ...)
{
	va_list args;

	va_start(args, fmt);
	add_finding(doctor, strcmp(cause, "ok") ? "note" : "ok", cause, fmt, args);
	va_end(args);
}

void doctor_unproven(struct doctor *doctor, const char *cause, const char *message)
{
	doctor_note(doctor, cause, "%s", message);
	doctor->unproven = true;
}

static struct json_object *last_finding(const struct doctor *doctor)
{
	return json_object_array_get_idx(doctor->findings,
					 json_object_array_length(doctor->findings) - 1);
}

void doctor_fix(struct doctor *doctor, const char *fmt, ...)
{
	char fix[1024];
	va_list args;

	va_start(args, fmt);
	vsnprintf(fix, sizeof(fix), fmt, args);
	va_end(args);
	out_string(last_finding(doctor), "fix", fix);
}

void doctor_quote(struct doctor *doctor, const char *line)
{
	out_string(json_object_object_get(last_finding(doctor), "log"), NULL, line);
}

static const char *member(struct json_object *finding, const char *key)
{
	return json_object_get_string(json_object_object_get(finding, key));
}

static void print_findings(const struct doctor *doctor)
{
	for (size_t i = 0; i < json_object_array_length(doctor->findings); i++) {
		struct json_object *finding = json_object_array_get_idx(doctor->findings, i);
		struct json_object *log = json_object_object_get(finding, "log");

		if (!strcmp(member(finding, "level"), "ok"))
			cli_line("%s: ok", member(finding, "device"));
		else
			cli_line("%s: %s: %s [%s]", member(finding, "device"),
				 member(finding, "level"), member(finding, "message"),
				 member(finding, "cause"));
		for (size_t j = 0; j < json_object_array_length(log); j++)
			cli_line("  log: %s",
				 json_object_get_string(json_object_array_get_idx(log, j)));
		if (member(finding, "fix"))
			cli_line("  fix: %s", member(finding, "fix"));
	}
}

static void examine_device(struct doctor *doctor, const struct hmi_device *device)
{
	int before = doctor->problems;

	doctor->subject = hmi_device_get_name(device);
	doctor->unproven = false;
	check_bound(doctor, device);
	if (doctor->problems == before && !doctor->unproven)
		doctor_note(doctor, "ok", "no problem found");
}

static int examine_kinds(struct doctor *doctor, enum hmi_kind wanted)
{
	struct hmi_device_list *list;
	struct hmi_device *device;
	int ret;

	ret = hmi_device_list_new(wanted, &list);
	if (ret)
		return cli_error(ret, "cannot look for devices");

	/* Few boards have all five kinds. */
	for (enum hmi_kind kind = HMI_KIND_ET; !wanted && hmi_kind_name(kind); kind++)
		if (hmi_device_list_get_count(list) || kind_is_wired(kind))
			doctor->absence_is_fine = true;

	for (enum hmi_kind kind = HMI_KIND_ET; hmi_kind_name(kind); kind++) {
		bool any_bound = false;

		if (wanted && kind != wanted)
			continue;
		for (size_t i = 0; (device = hmi_device_list_get(list, i)); i++) {
			if (hmi_device_get_kind(device) == kind) {
				examine_device(doctor, device);
				any_bound = true;
			}
		}
		doctor->subject = hmi_kind_name(kind);
		check_unbound(doctor, kind, any_bound);
	}
	hmi_device_list_free(list);
	return CLI_OK;
}

static int examine(struct doctor *doctor, const char *name)
{
	struct hmi_device *device;
	int ret;

	if (!name)
		return examine_kinds(doctor, HMI_KIND_ANY);
	for (enum hmi_kind kind = HMI_KIND_ET; hmi_kind_name(kind); kind++)
		if (!strcmp(name, hmi_kind_name(kind)))
			return examine_kinds(doctor, kind);

	ret = cli_device_named(doctor->cli, HMI_KIND_ANY, name, &device);
	if (!ret)
		examine_device(doctor, device);
	return ret;
}

static int run_doctor(struct cli *cli)
{
	const char *config = cli_option(cli, "kernel-config");
	struct doctor doctor = { .cli = cli };
	struct json_object *result;
	int ret;

	ret = read_kernel_config(&doctor, config);
	if (ret && config)
		return cli_fail(CLI_BAD_INPUT, "%s: %s", config,
				ret == -EBADMSG ? "not a kernel configuration" : strerror(-ret));

	result = out_new();
	doctor.findings = out_array(result, "findings");
	ret = examine(&doctor, cli->argc ? cli->argv[0] : NULL);
	out_int(result, "problems", doctor.problems);
	free(doctor.config);

	if (!ret && cli->json) {
		cli_print(cli, result);
	} else {
		print_findings(&doctor);
		json_object_put(result);
	}
	return ret ?: doctor.problems ? CLI_FAILED : CLI_OK;
}

static const struct cli_option options[] = {
	{ "kernel-config", "FILE", "the kernel's .config, if it is not in /boot or /proc" },
	{ }
};

static const struct cli_command commands[] = {
	{
		.name = "doctor", .args = "[DEVICE]", .max_args = 1,
		.summary = "explain why a device is missing or silent, and the fix",
		.help =
			"Changes nothing. Run it as the user who has the trouble to check permissions, and as root to have the kernel's log quoted. A kind of device that is not set up at all is a problem only if you name it, or if there is no other.",
		.options = options, .run = run_doctor,
	},
};

CLI_COMMANDS("", commands)
