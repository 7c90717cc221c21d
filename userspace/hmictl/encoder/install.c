// SPDX-License-Identifier: GPL-2.0-only
/* hmictl et install and uninstall: a set of stored pictures, in the display and for its driver. */
#include <errno.h>

#include "../et/et.h"
#include "files.h"

static unsigned int install_flags(const struct et_job *job)
{
	unsigned int flags = job->persist;

	if (cli_flag(job->cli, "vram"))
		flags |= HMI_ET_VRAM;
	if (cli_flag(job->cli, "export"))
		flags |= HMI_ET_EXPORT;
	if (cli_flag(job->cli, "unverified"))
		flags |= HMI_ET_UNVERIFIED;
	return flags;
}

static void print_report(const struct cli *cli, const struct hmi_et_install_report *report)
{
	struct json_object *result = out_new();

	out_int(result, "written", report->written);
	out_int(result, "kept", report->kept);
	out_int(result, "exported", report->exported);
	cli_print_line(cli, result, "pictures written: %u; there already: %u", report->written,
		       report->kept);
	if (report->exported && !cli->json)
		cli_line("The driver's files for a system image are in %s/firmware", cli->argv[0]);

	if (report->unlike_export)
		cli_warn("for %u pictures, %s/firmware has other references than this display gave, so a driver with those files would not use them; --export replaces the files",
			 report->unlike_export, cli->argv[0]);
}

/* A missing folder or file is not a missing device, which et_run() would take it for. */
static int explain(const struct et_job *job, int error)
{
	if (error == -EOPNOTSUPP && !cli_flag(job->cli, "unverified"))
		return cli_fail(CLI_UNSUPPORTED, "%s; see --unverified",
				hmi_et_strerror(job->et, error));
	if (error == -ENOENT)
		return cli_fail(CLI_FAILED, "%s", hmi_et_strerror(job->et, error));
	return error;
}

static int install(struct et_job *job)
{
	struct hmi_et_install_report report;
	struct hmi_device *device = NULL;
	struct hmi_et_pictureset *set;
	struct cli *cli = job->cli;
	int ret = cli->tty ? CLI_OK : cli_device(cli, HMI_KIND_ET, &device);

	if (!ret)
		ret = encoder_load_set(cli->argv[0], &set);
	if (ret)
		return ret;

	ret = hmi_et_install(job->et, device, set, cli_option(cli, "firmware-dir"),
			     install_flags(job), &report);
	hmi_et_pictureset_free(set);
	cli_progress_end(&job->progress);
	if (ret)
		return explain(job, ret);

	print_report(cli, &report);
	return CLI_OK;
}

ET_ACTION(install, ET_WRITES | ET_NO_SYNC)

static int uninstall(struct et_job *job)
{
	struct hmi_device *device;
	int ret = cli_device(job->cli, HMI_KIND_ET, &device);

	if (ret)
		return ret;

	ret = hmi_et_uninstall(job->et, device, cli_option(job->cli, "firmware-dir"));
	return ret == -EOPNOTSUPP ? ret : explain(job, ret);
}

ET_ACTION(uninstall, ET_NO_SYNC)

#define FIRMWARE_OPTION { "firmware-dir", "DIR", "where the kernel finds firmware (/lib/firmware)" }

static const struct cli_option install_options[] = {
	{ "export", NULL, "also write the driver's files to SET/firmware, for a system image" },
	{ "unverified", NULL, "do without command 7B; a wrong picture then goes unnoticed" },
	{ "vram", NULL, "use the unconfirmed memory write, 0x72, where it is cheaper" },
	FIRMWARE_OPTION,
	{ }
};

static const struct cli_option uninstall_options[] = {
	FIRMWARE_OPTION,
	{ }
};

static const struct cli_command install_commands[] = {
	{
		.name = "install", ET_COMMAND(install, et_write_options),
		.options = install_options,
		.args = "SET", .min_args = 1, .max_args = 1,
		.summary = "store a learned set in the display, and have the driver use it",
		.help = "Needs --allow-writes. Writes the pictures that the display lacks. The driver uses them at once and after every boot. If the command is interrupted, the screen stays right, and running it again finishes the job. With --tty, the driver's files go to SET/firmware unless they are there.",
	}, {
		.name = "uninstall", .run = run_uninstall, .options = uninstall_options,
		.summary = "have the driver stop using the installed set",
		.help = "The display's flash stays as it is.",
	},
};

CLI_COMMANDS("et", install_commands)
