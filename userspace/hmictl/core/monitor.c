// SPDX-License-Identifier: GPL-2.0-only
#include <errno.h>
#include <limits.h>
#include <stdio.h>

#include "cli.h"

static const char *const event_names[] = {
	[HMI_EVENT_ADDED] = "added",
	[HMI_EVENT_REMOVED] = "removed",
	[HMI_EVENT_ONLINE] = "online",
	[HMI_EVENT_OFFLINE] = "offline",
	[HMI_EVENT_KEY] = "key",
	[HMI_EVENT_TOUCH_DOWN] = "touch-down",
	[HMI_EVENT_TOUCH_MOVE] = "touch-move",
	[HMI_EVENT_TOUCH_UP] = "touch-up",
	[HMI_EVENT_AXIS] = "axis",
	[HMI_EVENT_OVERRUN] = "overrun",
	[HMI_EVENT_ACTIVITY] = "activity",
};

static void describe_code(struct json_object *result, const struct hmi_event *event, char *detail,
			  size_t size)
{
	const char *name = hmi_event_get_code_name(event);
	int value = hmi_event_get_value(event);

	out_int(result, "code", hmi_event_get_code(event));
	out_string(result, "name", name);
	out_int(result, "value", value);
	if (hmi_event_get_scancode(event) != -1)
		out_int(result, "scancode", hmi_event_get_scancode(event));

	if (name)
		snprintf(detail, size, " %s %d", name, value);
	else
		snprintf(detail, size, " %u %d", hmi_event_get_code(event), value);
}

static void print_event(const struct cli *cli, const struct hmi_event *event)
{
	const char *device = hmi_device_get_name(hmi_event_get_device(event));
	enum hmi_event_type type = hmi_event_get_type(event);
	const char *name = type < ARRAY_SIZE(event_names) ? event_names[type] : "unknown";
	double time = (double)hmi_event_get_time(event) / 1e6;
	struct json_object *result = out_new();
	char detail[80] = "";

	out_double(result, "time", time, 6);
	out_string(result, "device", device);
	out_string(result, "event", name);

	if (type == HMI_EVENT_KEY || type == HMI_EVENT_AXIS) {
		describe_code(result, event, detail, sizeof(detail));
	} else if (type >= HMI_EVENT_TOUCH_DOWN && type <= HMI_EVENT_TOUCH_UP) {
		out_int(result, "x", hmi_event_get_x(event));
		out_int(result, "y", hmi_event_get_y(event));
		snprintf(detail, sizeof(detail), " %d %d", hmi_event_get_x(event),
			 hmi_event_get_y(event));
	}
	cli_print_line(cli, result, "%.3f %s %s%s", time, device, name, detail);
}

static int print_events(const struct cli *cli, struct hmi_monitor *monitor, long count,
			long seconds)
{
	uint64_t end = cli_now_ms() + seconds * 1000;

	while (!cli_interrupted()) {
		int64_t left = seconds ? (int64_t)(end - cli_now_ms()) : -1;
		const struct hmi_event *event;
		int ret;

		if (seconds && left <= 0)
			return count ? cli_fail(CLI_NO_REPLY, "too few events in %ld s", seconds) :
				       CLI_OK;

		ret = hmi_monitor_read(monitor, 0, &event);
		if (ret > 0) {
			print_event(cli, event);
			if (count && !--count)
				break;
		} else if (!ret) {
			cli_wait(hmi_monitor_get_fd(monitor), (int)left);
		} else if (ret != -EINTR) {
			return cli_error(ret, "cannot read events");
		}
	}
	return CLI_OK;
}

static int monitor(struct cli *cli)
{
	struct hmi_device *device = NULL;
	struct hmi_monitor *listener;
	long count = 0, seconds = 0;
	int ret;

	ret = cli_option_int(cli, "count", 1, INT_MAX, &count) ?:
	      cli_option_int(cli, "seconds", 1, 86400, &seconds);
	if (!ret && cli->argc)
		ret = cli_device_named(cli, HMI_KIND_ANY, cli->argv[0], &device);
	if (ret)
		return ret;

	if (cli_flag(cli, "passive"))
		ret = hmi_monitor_new_passive(device, &listener);
	else
		ret = hmi_monitor_new(device, &listener);
	if (ret)
		return cli_error(ret, "cannot listen");
	if (!cli->quiet)
		cli_warn("listening to %s", device ? hmi_device_get_name(device) : "all devices");
	ret = print_events(cli, listener, count, seconds);
	hmi_monitor_free(listener);
	return ret;
}

static const struct cli_option options[] = {
	{ "count", "N", "end after this many events" },
	{ "seconds", "N", "end after this long; with --count, that is a failure" },
	{ "passive", NULL, "accept no job from a knob, and show only that it is used" },
	{ }
};

static const struct cli_command commands[] = {
	{
		.name = "monitor", .args = "[DEVICE]", .max_args = 1,
		.summary = "print events from one device or all, until Ctrl-C",
		.help =
			"Each line has the seconds since boot, the device and the event. Devices that appear later are included. Without --passive, this counts as an application that listens, so the knob's driver acknowledges a start.",
		.options = options, .run = monitor,
	},
};

CLI_COMMANDS("", commands)
