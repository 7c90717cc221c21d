// SPDX-License-Identifier: GPL-2.0-only
/* hmictl attach: holds a port for its driver, and takes it again after a re-plug. */
#include <errno.h>
#include <string.h>
#include <sys/ioctl.h>
#include <unistd.h>

#include "attach.h"
#include "saved.h"

/* Longer than a display needs to start, if it is powered through the adapter */
#define FIRST_ANSWER_MS		5000
#define LOOK_AGAIN_MS		500
/* Just after a plug-in, another program may be looking at the port. */
#define BUSY_PORT_MS		30000
/* A plug that bounces can take the port away again in the middle of attaching. */
#define REPLUG_ATTEMPTS		5
#define SERVICE_START_MS	20000

struct job {
	struct cli *cli;
	struct settings settings;
	struct port port;
	struct link link;
	char id[PORT_ID_SIZE];	/* of the adapter to wait for; empty to end when it goes */
	bool saved;		/* if so, the job ends once the saved settings are removed */
};

static void report(const struct job *job, const char *event, const char *text)
{
	struct json_object *result = out_new();

	out_string(result, "event", event);
	out_string(result, "port", *job->port.path ? job->port.path : NULL);
	out_string(result, "id", *job->id ? job->id : NULL);
	out_string(result, "device",
		   job->link.device ? hmi_device_get_name(job->link.device) : NULL);
	out_int(result, "baud", link_baud(&job->settings));
	cli_print_line(job->cli, result, "%s", text);
}

static void report_attached(const struct job *job)
{
	char text[256];

	snprintf(text, sizeof(text), "%s: attached to %s at %u baud",
		 hmi_device_get_name(job->link.device), job->port.path, link_baud(&job->settings));
	report(job, "attached", text);
}

static int attach(struct job *job)
{
	struct settings *settings = &job->settings;
	int ldisc = (int)settings_number(settings, "ldisc");
	int ret;

	ret = link_check_port(&job->port, settings) ?: ldisc_prepare(settings->kind, &ldisc);
	if (!ret && !link_baud(settings))
		ret = find_rate(&job->port, settings);
	return ret ?: link_attach(&job->link, &job->port, settings, ldisc);
}

/* Waits until the job is to end, and says whether that is because the port has gone. */
static bool hold(struct job *job)
{
	struct pollfd hangup = { .fd = job->link.fd };
	int ldisc;

	if (job->settings.kind == HMI_KIND_ET && !cli_poll(&hangup, 1, FIRST_ANSWER_MS) &&
	    !hmi_device_is_online(job->link.device))
		cli_warn("the display does not answer yet; the driver keeps asking, and 'hmictl doctor' says what to check");
	cli_poll(&hangup, 1, -1);

	/* After "hmictl detach" the descriptor still works; after a hang-up it does not. */
	return !cli_interrupted() && ioctl(job->link.fd, TIOCGETD, &ldisc);
}

static bool is_ready(struct job *job, uint64_t *since)
{
	char user[64];

	if (port_from_id(&job->port, job->id) || access(job->port.path, F_OK)) {
		*since = cli_now_ms();
		return false;
	}
	return cli_now_ms() - *since > BUSY_PORT_MS ||
	       !port_find_user(&job->port, user, sizeof(user));
}

/* Returns false if the job is to end instead. */
static bool await_adapter(struct job *job)
{
	uint64_t since = cli_now_ms();
	char text[128];

	if (is_ready(job, &since))
		return true;

	snprintf(text, sizeof(text), "waiting for %s", job->id);
	report(job, "waiting", text);
	do {
		if (cli_wait(-1, LOOK_AGAIN_MS) < 0 || (job->saved && !saved_exists(job->id)))
			return false;
	} while (!is_ready(job, &since));
	return true;
}

/* The port is attached when this is called, and no longer when it returns. */
static int serve(struct job *job)
{
	for (;;) {
		bool gone;
		int ret, attempts = 0;

		report_attached(job);
		gone = hold(job);
		link_detach(&job->link);
		if (!gone)
			return CLI_OK;
		if (!*job->id)
			return cli_fail(CLI_NO_DEVICE, "%s has gone", job->port.path);

		do {
			/* The kernel hangs up before it takes the port out of sysfs. */
			if (cli_wait(-1, LOOK_AGAIN_MS) < 0 || !await_adapter(job))
				return CLI_OK;
			ret = attach(job);
		} while (ret && ++attempts < REPLUG_ATTEMPTS);
		if (ret)
			return ret;
	}
}

static int start_service(struct job *job)
{
	uint64_t deadline = cli_now_ms() + SERVICE_START_MS;
	char unit[64];

	snprintf(unit, sizeof(unit), "hmi-attach@%s.service", job->port.name);
	if (run_program((const char *const[]){ "systemctl", "restart", unit, NULL }))
		return cli_fail(CLI_FAILED,
				"the settings are saved, but %s does not start; is it installed?",
				unit);

	while (link_find_device(&job->port, &job->link.device)) {
		if (cli_now_ms() > deadline)
			return cli_fail(CLI_FAILED, "%s does not attach it; see 'journalctl -u %s'",
					unit, unit);
		if (cli_wait(-1, LOOK_AGAIN_MS) < 0)
			return CLI_INTERRUPTED;
	}
	report_attached(job);
	hmi_device_free(job->link.device);
	return CLI_OK;
}

/* The port is attached, which has shown that the settings work. */
static int persist(struct job *job)
{
	const char *by_place = job->port.place_id;
	char text[256];
	int ret;

	ret = saved_store(job->id, &job->settings);
	/* Settings that were saved for the socket would go before the new ones. */
	if (!ret && strcmp(by_place, job->id) && saved_exists(by_place))
		ret = saved_remove(by_place);
	if (ret) {
		link_detach(&job->link);
		return ret;
	}

	job->saved = true;
	snprintf(text, sizeof(text), "saved as " SAVED_DIR "/%s" SAVED_SUFFIX "%s", job->id,
		 job->port.is_usb && strcmp(job->id, job->port.unit_id) ?
		 "; the adapter has no serial number of its own, so keep it in this socket" : "");
	report(job, "saved", text);

	if (access("/run/systemd/system", F_OK)) {
		cli_warn("there is no systemd here; have init run: hmictl attach --saved %s",
			 job->id);
		return serve(job);
	}
	link_detach(&job->link);
	return start_service(job);
}

static int find_port(struct port *port, const char *path)
{
	int ret = port_from_path(port, path);

	return ret ? cli_tty_error(&(struct cli){ .tty = path }, ret) : CLI_OK;
}

/* --baud and --parity are spelled as for --tty. */
static int read_line_options(struct job *job)
{
	bool is_et = job->settings.kind == HMI_KIND_ET;
	const char *parity = cli_option(job->cli, "parity");
	bool space = parity && !strcasecmp(parity, "space");
	long baud = 0;
	int ret;

	ret = cli_option_int(job->cli, "baud", 1200, 921600, &baud);
	if (ret)
		return ret;
	if (!is_et && (space || (baud && baud != (long)link_baud(&job->settings))))
		return cli_fail(CLI_USAGE, "the knob runs only at 115200 baud, without parity");

	if (is_et && baud)
		ret = settings_set_number(&job->settings, "current-speed", baud);
	if (!ret && is_et && parity && !space)
		ret = settings_set(&job->settings, "--", "no-parity", NULL);
	return ret;
}

static int attach_as_told(struct job *job)
{
	struct cli *cli = job->cli;
	bool keep = cli_flag(cli, "persist");
	int index, ret;

	if (cli->argc != 2)
		return cli_fail(CLI_USAGE, "usage: hmictl attach et|knob PORT");
	ret = cli_parse_choice("the kind of device", cli->argv[0], "et|knob", &index);
	if (ret)
		return ret;

	job->settings.kind = index ? HMI_KIND_KNOB : HMI_KIND_ET;
	ret = settings_from_options(&job->settings, cli) ?: read_line_options(job) ?:
	      find_port(&job->port, cli->argv[1]) ?: require_privilege("attaching a port");
	if (ret)
		return ret;

	/* A pseudo-terminal has no parity, and nothing by which to know it again. */
	if (*job->port.device)
		snprintf(job->id, sizeof(job->id), "%s", port_id(&job->port));
	else if (keep)
		return cli_fail(CLI_USAGE, "a pseudo-terminal cannot be made to persist");
	else if (job->settings.kind == HMI_KIND_ET)
		ret = settings_set(&job->settings, "--", "no-parity", NULL);

	ret = ret ?: attach(job);
	if (ret)
		return ret;
	return keep ? persist(job) : serve(job);
}

/* Given a port, the job is for this plug-in only, since udev starts another for the next. */
static int attach_as_saved(struct job *job, const char *name)
{
	bool by_port = strchr(name, '/');
	const char *id = name;
	int ret;

	if (by_port) {
		ret = find_port(&job->port, name);
		if (ret)
			return ret;
		id = saved_id(&job->port) ?: "";
	}
	if (!saved_exists(id))
		return cli_fail(CLI_BAD_INPUT, "nothing is saved for %s in " SAVED_DIR, name);

	ret = saved_load(id, &job->settings) ?: require_privilege("attaching a port");
	if (ret)
		return ret;

	if (!by_port) {
		snprintf(job->id, sizeof(job->id), "%s", id);
		job->saved = true;
		if (!await_adapter(job))
			return CLI_OK;
	}
	return attach(job) ?: serve(job);
}

static int check_saved(struct job *job, const char *path)
{
	const char *id;
	int ret = find_port(&job->port, path);

	if (ret)
		return ret;
	id = saved_id(&job->port);
	if (!id)
		return CLI_FAILED;

	snprintf(job->id, sizeof(job->id), "%s", id);
	report(job, "saved", id);
	return CLI_OK;
}

static bool has_settings(const struct cli *cli)
{
	for (const struct cli_option *option = settings_options; option->name; option++)
		if (cli_flag(cli, option->name))
			return true;
	return cli->argc || cli_flag(cli, "baud") || cli_flag(cli, "parity") ||
	       cli_flag(cli, "persist");
}

static int run_attach(struct cli *cli)
{
	const char *saved = cli_option(cli, "saved"), *asked = cli_option(cli, "is-saved");
	struct job job = { .cli = cli, .link.fd = -1 };
	int ret;

	if ((saved || asked) && has_settings(cli))
		return cli_fail(CLI_USAGE, "--%s goes with no argument and no setting",
				saved ? "saved" : "is-saved");

	if (asked)
		ret = check_saved(&job, asked);
	else if (saved)
		ret = attach_as_saved(&job, saved);
	else
		ret = attach_as_told(&job);
	settings_free(&job.settings);
	return ret;
}

static const struct cli_option options[] = {
	{ "baud", "N", "et: the display's rate; found by handshakes if it is not given" },
	{ "parity", "none|space", "et: none is the same as --no-parity" },
	{ "persist", NULL, "also attach this adapter at every boot and plug-in" },
	{ "saved", "ID|PORT", "attach with the settings that --persist saved; for init" },
	{ "is-saved", "PORT", "print the port's identity if it is saved, else fail; for udev" },
	{ }
};

static const struct cli_command commands[] = {
	{
		.name = "attach", .args = "et|knob PORT", .max_args = 2,
		.summary = "give a serial port, such as a USB adapter, to a kernel driver",
		.help =
			"The device then has all that it has on a UART with an overlay. Needs root. Stays in the foreground, waits for an adapter that is unplugged to come back, and detaches when it ends. With --persist and systemd, a service takes over and the command returns.\nMost options are the device-tree properties of the same names.",
		.options = options, .more_options = settings_options, .run = run_attach,
	},
};

CLI_COMMANDS("", commands)
