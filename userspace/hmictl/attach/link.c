// SPDX-License-Identifier: GPL-2.0-only
/* Attaching one port to a kernel driver, and detaching it. */
#include <errno.h>
#include <fcntl.h>
#include <linux/fb.h>
#include <linux/tty.h>
#include <stdlib.h>
#include <string.h>
#include <sys/file.h>
#include <sys/ioctl.h>
#include <unistd.h>

#include "attach.h"
#include "lib/core/sysfs.h"

#define KNOB_BAUD	115200
#define LET_GO_MS	5000
#define RETRY_MS	20

unsigned int link_baud(const struct settings *settings)
{
	return settings->kind == HMI_KIND_ET ? settings_number(settings, "current-speed") :
					       KNOB_BAUD;
}

static int check_modem_lines(const struct port *port, const struct settings *settings)
{
	const char *busy = settings_text(settings, "busy-line");

	if (!*port->device && (busy || settings_has(settings, "io0-line")))
		return cli_fail(CLI_UNSUPPORTED, "%s is a pseudo-terminal, and has no modem lines",
				port->path);
	if (busy && !strncmp(busy, "cts", 3) && !strcmp(port->driver, "cdc_acm"))
		return cli_fail(CLI_UNSUPPORTED,
				"%s is a CDC ACM adapter, which does not report CTS; wire BUSY to DSR or DCD, or leave it out",
				port->path);
	return CLI_OK;
}

int link_check_port(const struct port *port, const struct settings *settings)
{
	char user[64];

	if (port_is_console(port))
		return cli_fail(CLI_BUSY,
				"%s is a kernel console; take console=%s off the kernel's command line",
				port->path, port->name);
	if (port_is_attached(port))
		return cli_fail(CLI_BUSY, "%s is attached already; see 'hmictl detach --help'",
				port->path);
	if (port_find_user(port, user, sizeof(user)))
		return cli_fail(CLI_BUSY, "%s is in use by %s", port->path, user);
	return check_modem_lines(port, settings);
}

int link_open_port(const struct port *port, const struct settings *settings, unsigned int baud)
{
	bool space = settings->kind == HMI_KIND_ET && !settings_has(settings, "no-parity");

	return hmi_tty_open(port->path, baud, space ? HMI_PARITY_SPACE : HMI_PARITY_NONE);
}

int link_explain_error(const struct port *port, unsigned int baud, int error)
{
	return cli_tty_error(&(struct cli){ .tty = port->path, .baud = baud }, error);
}

int link_find_device(const struct port *port, struct hmi_device **device)
{
	char path[PATH_MAX];

	return sysfs_join(path, ATTACHED_DEVICES, port->name) ?:
	       hmi_device_find(HMI_KIND_ANY, path, device);
}

/* A driver logs why it refuses a device. A record is "NUMBERS;DRIVER DEVICE: TEXT\n". */
static int explain_refusal(int log, const struct port *port, const char *driver, int error)
{
	char record[1024], tag[80];
	ssize_t len;

	snprintf(tag, sizeof(tag), ";%s %s: ", driver, port->name);
	while ((len = read(log, record, sizeof(record) - 1)) > 0) {
		const char *text;

		record[len] = '\0';
		record[strcspn(record, "\n")] = '\0';
		text = strstr(record, tag);
		if (text)
			return cli_fail(CLI_UNSUPPORTED, "%s refuses %s: %s", driver, port->path,
					text + strlen(tag));
	}
	return cli_error(error, "%s refuses %s", driver, port->path);
}

static int bind_driver(int fd, const struct port *port, const struct settings *settings)
{
	struct hmi_tty_property properties[SETTINGS_MAX + 1];
	const char *driver = hmi_kind_driver(settings->kind);
	size_t count = settings_to_properties(settings, properties);
	struct hmi_tty_attach request = {
		.delay_us = port_delay_us(port),
		.properties = (uintptr_t)properties,
	};
	int log, ret = CLI_OK;

	if (!settings_has(settings, "label")) {
		const char *id = port_id(port);

		properties[count++] = (struct hmi_tty_property){
			"label", HMI_TTY_STRING, strlen(id) + 1, (uintptr_t)id
		};
	}
	request.num_properties = count;
	snprintf(request.driver, sizeof(request.driver), "%s", driver);

	log = open("/dev/kmsg", O_RDONLY | O_NONBLOCK | O_CLOEXEC);
	if (log >= 0)
		lseek(log, 0, SEEK_END);
	if (ioctl(fd, HMI_TTY_ATTACH, &request))
		ret = log < 0 ? cli_error(-errno, "%s refuses %s", driver, port->path) :
				explain_refusal(log, port, driver, -errno);
	if (log >= 0)
		close(log);
	return ret;
}

/* The display is of use without the console, so a failure is only a warning. */
static void map_console(const struct hmi_device *device, unsigned int console)
{
	int fd = hmi_device_open_node(device, HMI_NODE_FB, O_RDWR);
	struct fb_con2fbmap map = { .console = console };

	if (fd >= 0)
		map.framebuffer = strtoul(hmi_device_get_node(device, HMI_NODE_FB) +
					  strlen("/dev/fb"), NULL, 10);
	if (fd < 0 || ioctl(fd, FBIOPUT_CON2FBMAP, &map))
		cli_warn("cannot show tty%u on it; that takes CONFIG_DRM_FBDEV_EMULATION and CONFIG_FRAMEBUFFER_CONSOLE",
			 console);
	if (fd >= 0)
		close(fd);
}

int link_attach(struct link *link, const struct port *port, const struct settings *settings,
		int ldisc)
{
	int ret;

	link->device = NULL;
	link->fd = link_open_port(port, settings, link_baud(settings));
	if (link->fd < 0)
		return link_explain_error(port, link_baud(settings), link->fd);

	if (ioctl(link->fd, TIOCEXCL) || ioctl(link->fd, TIOCSETD, &ldisc))
		ret = cli_error(-errno, "%s does not take the line discipline", port->path);
	else
		ret = bind_driver(link->fd, port, settings);
	if (!ret && link_find_device(port, &link->device))
		ret = cli_fail(CLI_NO_DEVICE, "the device on %s has gone again", port->path);
	if (ret) {
		link_detach(link);
		return ret;
	}

	if (settings_has(settings, "console"))
		map_console(link->device, settings_number(settings, "console"));
	return CLI_OK;
}

/* Closing alone would do neither while some other descriptor keeps the port open. */
static void release_port(int fd)
{
	int ordinary = N_TTY;

	ioctl(fd, TIOCSETD, &ordinary);
	ioctl(fd, TIOCNXCL);
	close(fd);
}

/* The request comes first, so that the driver takes its leave while the port still works. */
void link_detach(struct link *link)
{
	ioctl(link->fd, HMI_TTY_DETACH);
	release_port(link->fd);
	hmi_device_free(link->device);
	*link = (struct link){ .fd = -1 };
}

int link_take_down(const struct port *port)
{
	int fd = open(port->path, O_RDWR | O_NOCTTY | O_NONBLOCK | O_CLOEXEC);
	uint64_t deadline = cli_now_ms() + LET_GO_MS;

	if (fd < 0 || ioctl(fd, HMI_TTY_DETACH)) {
		int error = -errno;

		if (fd >= 0)
			close(fd);
		return cli_error(error, "cannot detach %s", port->path);
	}

	/* The process that attached the port has it locked until it has noticed. */
	while (flock(fd, LOCK_EX | LOCK_NB)) {
		if (cli_now_ms() > deadline || cli_wait(-1, RETRY_MS) < 0) {
			close(fd);
			return CLI_OK;
		}
	}
	release_port(fd);
	return CLI_OK;
}
