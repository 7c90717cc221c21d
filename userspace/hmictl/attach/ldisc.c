// SPDX-License-Identifier: GPL-2.0-only
/* Getting the kernel ready: privilege, the driver's module and the line discipline's number. */
#include <errno.h>
#include <linux/capability.h>
#include <spawn.h>
#include <stdlib.h>
#include <string.h>
#include <sys/syscall.h>
#include <sys/wait.h>
#include <unistd.h>

#include "attach.h"
#include "lib/core/sysfs.h"

#define PARAMETERS	"/sys/module/hmi_serial/parameters"

/* N_DEVELOPMENT, the one number that is set aside for code outside the kernel's tree */
#define DEFAULT_LDISC	29

int require_privilege(const char *action)
{
	struct __user_cap_header_struct header = { .version = _LINUX_CAPABILITY_VERSION_3 };
	struct __user_cap_data_struct sets[_LINUX_CAPABILITY_U32S_3] = { };

	if (!syscall(SYS_capget, &header, sets) &&
	    sets[CAP_TO_INDEX(CAP_SYS_ADMIN)].effective & CAP_TO_MASK(CAP_SYS_ADMIN))
		return CLI_OK;
	return cli_fail(CLI_DENIED, "%s needs root (CAP_SYS_ADMIN); use sudo", action);
}

int run_program(const char *const argv[])
{
	char in_sbin[64];
	int status;
	pid_t pid;

	/* After a plain "su", the PATH does not have /sbin. */
	snprintf(in_sbin, sizeof(in_sbin), "/sbin/%s", argv[0]);
	if (posix_spawnp(&pid, argv[0], NULL, NULL, (char *const *)argv, environ) &&
	    posix_spawn(&pid, in_sbin, NULL, NULL, (char *const *)argv, environ))
		return -1;
	if (TEMP_FAILURE_RETRY(waitpid(pid, &status, 0)) < 0)
		return -1;
	return WIFEXITED(status) ? WEXITSTATUS(status) : 128;
}

static int load_driver(const char *driver)
{
	char path[PATH_MAX];

	snprintf(path, sizeof(path), "/sys/bus/hmi-tty/drivers/%s", driver);
	if (access(path, F_OK) && run_program((const char *const[]){ "modprobe", driver, NULL }))
		return cli_fail(CLI_UNSUPPORTED,
				"cannot load the module %s; install the drivers for this kernel",
				driver);
	if (access(path, F_OK))
		return cli_fail(CLI_UNSUPPORTED,
				"the module %s that is loaded is too old to attach; update it, or reboot",
				driver);
	return CLI_OK;
}

/* Each line of /proc/tty/ldiscs is a name and a number. @owner stays empty for a free one. */
static int find_owner(int number, char *owner, size_t size)
{
	FILE *list = fopen("/proc/tty/ldiscs", "re");
	char line[128];

	*owner = '\0';
	if (!list)
		return cli_error(-errno, "cannot see which line disciplines are taken: %s",
				 "/proc/tty/ldiscs");
	while (fgets(line, sizeof(line), list)) {
		const char *space = strrchr(line, ' ');

		if (space && strtol(space, NULL, 10) == number)
			snprintf(owner, size, "%.*s", (int)strcspn(line, " "), line);
	}
	fclose(list);
	return CLI_OK;
}

int ldisc_prepare(enum hmi_kind kind, int *number)
{
	char owner[64], text[16];
	int present, ret;

	ret = load_driver(hmi_kind_driver(kind));
	if (ret)
		return ret;

	present = sysfs_read_int(PARAMETERS, "ldisc");
	if (present < 0)
		return cli_error(present, PARAMETERS "/ldisc");
	if (!*number)
		*number = present ?: DEFAULT_LDISC;

	ret = find_owner(*number, owner, sizeof(owner));
	if (ret || !strcmp(owner, HMI_TTY_LDISC_NAME))
		return ret;
	if (*owner)
		return cli_fail(CLI_BUSY,
				"line discipline %d belongs to %s; choose one that /proc/tty/ldiscs does not list, with --ldisc",
				*number, owner);
	if (present)
		return cli_fail(CLI_BUSY,
				"hmi-serial has taken line discipline %d; reload that module to have it take %d",
				present, *number);

	snprintf(text, sizeof(text), "%d", *number);
	ret = sysfs_write(PARAMETERS, "ldisc", text);
	if (ret == -EINVAL)
		return cli_fail(CLI_USAGE, "this kernel cannot give out line discipline %d",
				*number);
	return ret ? cli_error(ret, "cannot take line discipline %d", *number) : CLI_OK;
}
