/* SPDX-License-Identifier: GPL-2.0-only */
/* "hmictl doctor": why a device is missing or silent. It only ever reads. */
#ifndef HMICTL_DOCTOR_H
#define HMICTL_DOCTOR_H

#include "cli.h"
#include "lib/core/sysfs.h"

#define DT_ROOT		"/sys/firmware/devicetree/base"

struct doctor {
	struct cli *cli;
	struct json_object *findings;
	const char *subject;	/* the device or kind that is being examined */
	bool absence_is_fine;	/* nobody asked for this kind, and other devices are there */
	int problems;
	bool unproven;		/* nothing shows whether the subject works */
	char *config;		/* the kernel's configuration, or NULL if it is not known */
};

/* @cause is a name that scripts rely on; Documentation/troubleshooting.md lists them. */
__printf(3, 4) void doctor_problem(struct doctor *doctor, const char *cause, const char *fmt, ...);
/* Says that a kind of device is not set up, which is a problem only if it is wanted. */
__printf(3, 4) void doctor_absent(struct doctor *doctor, const char *cause, const char *fmt, ...);
__printf(3, 4) void doctor_note(struct doctor *doctor, const char *cause, const char *fmt, ...);
/* A note that takes the place of "ok". */
void doctor_unproven(struct doctor *doctor, const char *cause, const char *message);
/* These two add to the last finding. */
__printf(2, 3) void doctor_fix(struct doctor *doctor, const char *fmt, ...);
void doctor_quote(struct doctor *doctor, const char *line);

/* bound.c, unbound.c */
void check_bound(struct doctor *doctor, const struct hmi_device *device);
/* Whether the device tree or USB has a device of this kind, bound or not. */
bool kind_is_wired(enum hmi_kind kind);
void check_unbound(struct doctor *doctor, enum hmi_kind kind, bool any_bound);

/* kernel.c. Each check returns false if it found a problem. */
int read_kernel_config(struct doctor *doctor, const char *path);
bool check_options(struct doctor *doctor, const char *driver);
bool check_serdev(struct doctor *doctor, const char *driver);
bool check_module(struct doctor *doctor, const char *driver);
void quote_kernel_log(struct doctor *doctor, const char *device_name);

/* tree.c. A node is its directory below DT_ROOT; buffers hold PATH_MAX bytes. */
/* Calls @found, if not NULL, for each node that is compatible, and returns how many are. */
int tree_find(const char *compatible, void (*found)(const char *node, void *data), void *data);
const char *tree_path(const char *node);
void tree_parent(const char *node, char *parent);
bool tree_is_enabled(const char *node);
/* The sysfs directory of the device on @bus that was made from @node. */
bool tree_device(const char *node, const char *bus, char *device);

/* attached.c */
void check_attachment(struct doctor *doctor, const struct hmi_device *device);
/* Counts the ports that are attached or saved for @kind, and checks them unless @doctor is NULL. */
int find_attached(struct doctor *doctor, enum hmi_kind kind);
void suggest_ports(struct doctor *doctor, enum hmi_kind kind);

/* console.c: @node is a device on a UART. */
void check_console(struct doctor *doctor, const char *node);

/* et.c. Returns false if the UART is not what it reports to be. */
bool check_et_uart(struct doctor *doctor, const struct hmi_device *device);

/* et-pictures.c */
void check_et_pictures(struct doctor *doctor, const struct hmi_device *device);

/* oled.c. The first returns false if the display is halted. */
bool check_oled_started(struct doctor *doctor, const struct hmi_device *device);
void check_oled_items(struct doctor *doctor, const struct hmi_device *device);

/* can.c. Returns false if nothing can be sent. */
bool check_can(struct doctor *doctor, const struct hmi_device *device);

#endif
