// SPDX-License-Identifier: GPL-2.0-only
/* The running kernel: its options, its modules and its log. */
#include <errno.h>
#include <fcntl.h>
#include <glob.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/utsname.h>
#include <unistd.h>

#include "doctor.h"

#define MAX_TEXT	(4 * 1024 * 1024)
#define QUOTED_LINES	3

static const struct {
	const char *driver, *symbol;
} symbols[] = {
	{ "et-hmi", "HMI_ET" },
	{ "de-cb480", "HMI_CB480" },
	{ "mccmdb", "HMI_MCCMDB" },
	{ "winstar-can", "HMI_WINSTAR" },
	{ "panel-dmh167", "HMI_DMH167" },
	{ "e3-backlight", "HMI_E3_BACKLIGHT" },
};

static const struct {
	const char *symbol, *option;
} needs[] = {
#include "kernel-needs.h"
};

/* The text gets a newline in front, so that every line can be found by one. */
static char *read_text(FILE *file)
{
	char *text = file ? calloc(1, MAX_TEXT) : NULL;

	if (text) {
		text[0] = '\n';
		text[1 + fread(text + 1, 1, MAX_TEXT - 2, file)] = '\0';
	}
	return text;
}

static char *read_file(const char *path)
{
	FILE *file = fopen(path, "re");
	char *text = read_text(file);

	if (file)
		fclose(file);
	return text;
}

static char *read_for_release(const char *before, const char *after)
{
	struct utsname system;
	char path[PATH_MAX];

	if (uname(&system))
		return NULL;
	snprintf(path, sizeof(path), "%s%s%s", before, system.release, after);
	return read_file(path);
}

static char *read_running_config(void)
{
	char *text = read_for_release("/boot/config-", "");
	FILE *zcat;

	if (text || access("/proc/config.gz", R_OK))
		return text ?: read_for_release("/lib/modules/", "/build/.config");

	zcat = popen("zcat /proc/config.gz 2>/dev/null", "re");
	text = read_text(zcat);
	if (zcat)
		pclose(zcat);
	return text;
}

int read_kernel_config(struct doctor *doctor, const char *path)
{
	char *text = path ? read_file(path) : read_running_config();

	if (!text)
		return -errno;
	if (!strstr(text, "\nCONFIG_")) {
		free(text);
		return -EBADMSG;
	}
	doctor->config = text;
	return 0;
}

static bool has_option(const struct doctor *doctor, const char *option)
{
	char line[80];
	const char *at;

	/* Without the configuration, sysfs still tells of the one most often left out. */
	if (!doctor->config)
		return strcmp(option, "SERIAL_DEV_BUS") || !access("/sys/bus/serial", F_OK);

	snprintf(line, sizeof(line), "\nCONFIG_%s=", option);
	at = strstr(doctor->config, line);
	return at && at[strlen(line)] != 'n';
}

static const char *symbol_of(const char *driver)
{
	for (size_t i = 0; i < ARRAY_SIZE(symbols); i++)
		if (!strcmp(driver, symbols[i].driver))
			return symbols[i].symbol;
	return "";
}

bool check_options(struct doctor *doctor, const char *driver)
{
	char missing[512] = "";

	for (size_t i = 0; i < ARRAY_SIZE(needs); i++) {
		size_t len = strlen(missing);

		if (!strcmp(needs[i].symbol, symbol_of(driver)) &&
		    !has_option(doctor, needs[i].option))
			snprintf(missing + len, sizeof(missing) - len, " CONFIG_%s",
				 needs[i].option);
	}
	if (!*missing)
		return true;

	doctor_problem(doctor, "kernel-option", "the kernel lacks what %s needs:%s", driver,
		       missing);
	doctor_fix(doctor, "build the kernel with that, and then the modules again");
	return false;
}

/* The drivers build without serdev, but then bind only to ports that are attached. */
bool check_serdev(struct doctor *doctor, const char *driver)
{
	if (has_option(doctor, "SERIAL_DEV_BUS"))
		return true;

	doctor_problem(doctor, "kernel-option",
		       "the kernel lacks what %s needs: CONFIG_SERIAL_DEV_BUS", driver);
	doctor_fix(doctor,
		   "build the kernel with that, and then the modules again; or use 'hmictl attach'");
	return false;
}

static bool is_installed(const char *driver)
{
	char *modules = read_for_release("/lib/modules/", "/modules.dep");
	char name[64];
	bool installed;

	snprintf(name, sizeof(name), "/%s.ko", driver);
	installed = modules && strstr(modules, name);
	free(modules);
	return installed;
}

bool check_module(struct doctor *doctor, const char *driver)
{
	char pattern[80];
	glob_t found;

	snprintf(pattern, sizeof(pattern), "/sys/bus/*/drivers/%s", driver);
	if (!glob(pattern, GLOB_NOSORT, NULL, &found)) {
		globfree(&found);
		return true;
	}
	if (!check_options(doctor, driver))
		return false;

	if (is_installed(driver)) {
		doctor_problem(doctor, "module-not-loaded", "the module %s is not loaded", driver);
		doctor_fix(doctor, "sudo modprobe %s; without udev, also name it in /etc/modules",
			   driver);
	} else {
		doctor_problem(doctor, "module-not-installed",
			       "the module %s is not installed for this kernel", driver);
		doctor_fix(doctor,
			   "install the DKMS package, or: make && sudo make modules_install && sudo depmod");
	}
	return false;
}

/* A record is "PRIORITY,SEQUENCE,TIME,FLAGS;TEXT\n", and more lines may follow. */
void quote_kernel_log(struct doctor *doctor, const char *device_name)
{
	int fd = open("/dev/kmsg", O_RDONLY | O_NONBLOCK | O_CLOEXEC);
	char record[8192], last[QUOTED_LINES][512], tag[NAME_MAX + 4];
	size_t count = 0;
	ssize_t len;

	if (fd < 0)
		return;
	snprintf(tag, sizeof(tag), " %s: ", device_name);
	while ((len = read(fd, record, sizeof(record) - 1)) > 0 || (len < 0 && errno == EPIPE)) {
		const char *text;

		record[len > 0 ? len : 0] = '\0';
		record[strcspn(record, "\n")] = '\0';
		text = strchr(record, ';');
		if (text && strstr(text, tag))
			snprintf(last[count++ % QUOTED_LINES], sizeof(*last), "%s", text + 1);
	}
	close(fd);

	for (size_t i = count > QUOTED_LINES ? count - QUOTED_LINES : 0; i < count; i++)
		doctor_quote(doctor, last[i % QUOTED_LINES]);
}
