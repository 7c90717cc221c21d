/* SPDX-License-Identifier: GPL-2.0-only */
/* What the files of "hmictl attach" and "hmictl detach" share. All return exit codes. */
#ifndef HMICTL_ATTACH_H
#define HMICTL_ATTACH_H

#include "port.h"
#include "settings.h"

/* ldisc.c */
int require_privilege(const char *action);
/* Runs a program of the system and waits for it. Returns its status, or -1 if it is missing. */
int run_program(const char *const argv[]);
/* Loads the driver of @kind, and gives the discipline a number: *@number, unless that is 0. */
int ldisc_prepare(enum hmi_kind kind, int *number);

/* link.c */

/* A port that this process has attached */
struct link {
	int fd;
	struct hmi_device *device;
};

/* Refuses a port that is somebody else's, or that cannot do what @settings ask. */
int link_check_port(const struct port *port, const struct settings *settings);
/* hmi_tty_open() with the parity of @settings. Returns a descriptor or a negative errno. */
int link_open_port(const struct port *port, const struct settings *settings, unsigned int baud);
int link_explain_error(const struct port *port, unsigned int baud, int error);
unsigned int link_baud(const struct settings *settings);
int link_attach(struct link *link, const struct port *port, const struct settings *settings,
		int ldisc);
void link_detach(struct link *link);
/* Detaches the port, whichever process attached it, and waits for that to let go. */
int link_take_down(const struct port *port);
/* The device that is bound to an attached port. Returns 0 or a negative errno. */
int link_find_device(const struct port *port, struct hmi_device **device);

/* rate.c: finds an ET-HMI's rate, and adds it to @settings. */
int find_rate(const struct port *port, struct settings *settings);

#endif
