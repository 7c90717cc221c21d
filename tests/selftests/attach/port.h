/* SPDX-License-Identifier: GPL-2.0-only */
/* A serial port for a test to attach, and the ET-HMI that then appears on it. */
#ifndef ATTACH_PORT_H
#define ATTACH_PORT_H

#include "et-test.h"

#include "../hmictl/tool.h"
#include "attach.h"

#define ATTACH_LOG	"/tmp/attach.log"

/* The kernel's cdc-acm, on a USB gadget whose other end is /dev/ttyGS0 */
#define ACM_ID		"usb-1d6b-0104-HMI_42-if00"
#define ACM_INTERFACE	"1-1:1.0"

FIXTURE(port) {
	struct rig rig;
	struct canvas canvas;
	char path[32];
	pid_t hmictl;
};

FIXTURE_SETUP(port)
{
	board_log_mark();
}

FIXTURE_TEARDOWN(port)
{
	canvas_close(&self->canvas);
	if (self->hmictl > 0)
		board_stop(self->hmictl, SIGTERM);
	if (self->rig.name && !strcmp(self->rig.name, "acm"))
		board_unbind("usb", ACM_INTERFACE);
	else if (self->rig.name)
		rig_unplug(&self->rig);
}

#define port_fixture FIXTURE_DATA(port)

static inline void use_tty(port_fixture *self, const char *tty)
{
	snprintf(self->path, sizeof(self->path), "/dev/%s", tty);
	rig_use_tty(&self->rig, tty);
}

/* Adds the UART NAME-uart of ports.dtso. */
static inline int plug_uart(port_fixture *self, const char *name)
{
	char uart[32];
	int ret;

	snprintf(uart, sizeof(uart), "%s-uart", name);
	self->rig.name = name;
	ret = board_unpark(uart, "hmi-test-uart");
	use_tty(self, board_tty_name(uart));
	return ret;
}

/* Plugs the adapter in, with the model "acm" at its far end. */
static inline int plug_acm(port_fixture *self)
{
	const char *tty;

	self->rig.name = "acm";
	if (board_exists("/run/hmisim/acm") ? board_bind("usb", "cdc_acm", ACM_INTERFACE) :
					      board_sh("sh -e /src/tests/selftests/attach/acm.sh"))
		return -EIO;

	tty = strrchr(board_find("/sys/bus/usb/devices/" ACM_INTERFACE "/tty/*"), '/');
	if (!tty)
		return -ENODEV;
	use_tty(self, tty + 1);
	return 0;
}

static inline bool start_attach(port_fixture *self, const char *arguments)
{
	unlink(ATTACH_LOG);
	self->hmictl = board_spawn("hmictl attach %s %s >" ATTACH_LOG " 2>&1", arguments,
				   self->path);
	return logs(ATTACH_LOG, ": attached to ");
}

/* Sends hmictl a signal, or 0 for none, and returns its status once it has ended. */
static inline int stop_attach(port_fixture *self, int signal_number)
{
	int status = board_stop(self->hmictl, signal_number);

	self->hmictl = 0;
	return status;
}

static inline bool on_port(port_fixture *self, int code, const char *part,
			   const char *command)
{
	char line[512];

	snprintf(line, sizeof(line), "%s %s", command, self->path);
	return gives(code, part, line);
}

#endif
