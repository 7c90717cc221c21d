/* SPDX-License-Identifier: LGPL-2.1-or-later */
/* What the two ways to reach a knob, driver.c and tty.c, have in common. */
#ifndef LIBHMI_KNOB_INTERNAL_H
#define LIBHMI_KNOB_INTERNAL_H

#include <hmi/knob.h>

#include "de-cb480/proto/link.h"

/* From read(), in place of a scan code. */
#define KNOB_SCAN_OVERRUN	CB480_SCAN_COUNT

enum knob_field {
	KNOB_MODE,
	KNOB_SELECTION,
	KNOB_LEVEL,
	KNOB_START,
	KNOB_EXIT,
	KNOB_CRC,
};

struct knob_ops {
	void (*close)(struct hmi_knob *knob);
	int (*listen)(struct hmi_knob *knob);
	/* Sends an acknowledgment that was deferred; NULL if none ever is. */
	void (*accept)(struct hmi_knob *knob);
	int (*get_fd)(const struct hmi_knob *knob);
	/* Does not wait: 1 with a scan code, 0 without, or an error. */
	int (*read)(struct hmi_knob *knob, int *scan);
	int (*finish)(struct hmi_knob *knob, enum cb480_job job);
	int (*get)(const struct hmi_knob *knob, enum knob_field field);
	int (*get_counter)(const struct hmi_knob *knob, size_t index, uint64_t *count);
};

/* The first member of each backend's own structure. */
struct hmi_knob {
	const struct knob_ops *ops;
	bool defers;	/* see hmi_knob_listen_deferred() */
};

/* The name of the driver's sysfs file. */
const char *knob_field_file(enum knob_field field);

/* The index of @name in @names, or -ENOENT. */
int knob_find_name(const char *const *names, size_t count, const char *name);

#endif
