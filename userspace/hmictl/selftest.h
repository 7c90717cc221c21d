/* SPDX-License-Identifier: GPL-2.0-only */
/* The steps of "hmictl selftest": one for each assumption on a device's page. */
#ifndef HMICTL_SELFTEST_H
#define HMICTL_SELFTEST_H

#include "cli.h"

enum selftest_result {
	SELFTEST_CONFIRMED,
	SELFTEST_REFUTED,
	SELFTEST_UNKNOWN,	/* skipped, or it could not be tried: say why in a note */
};

struct selftest {
	struct cli *cli;
	struct hmi_device *device;
	bool allow_writes;	/* --allow-writes: flash, EEPROM and stored settings */

	/* private */
	struct json_object *notes;
};

struct selftest_step {
	const char *name;	/* "crc-variant" */
	const char *assumption;	/* one sentence */
	enum selftest_result (*run)(struct selftest *test);
};

void selftest_register(enum hmi_kind kind, const struct selftest_step *steps, size_t count);

/* Adds an array of steps for a kind of device. Any number of files may. */
#define SELFTEST_STEPS(kind, table)						\
	static void __attribute__((__constructor__)) register_##table(void)	\
	{									\
		selftest_register(kind, table,					\
				  sizeof(table) / sizeof(struct selftest_step)); \
	}

/* Tells the owner what to do. */
__printf(2, 3) void selftest_say(struct selftest *test, const char *fmt, ...);
/* Shows something that was observed, and puts it in the report. */
__printf(2, 3) void selftest_note(struct selftest *test, const char *fmt, ...);
/* Notes "WHAT: words for @error" and returns SELFTEST_UNKNOWN. */
enum selftest_result selftest_error(struct selftest *test, int error, const char *what);
/* Reads a line from stdin: y confirms, n refutes, s or the end of input is unknown. */
__printf(2, 3) enum selftest_result selftest_ask(struct selftest *test, const char *fmt, ...);
/* Waits for an event of @type; NULL after @timeout_ms or Ctrl-C. */
const struct hmi_event *selftest_wait(struct hmi_monitor *monitor, enum hmi_event_type type,
				      int timeout_ms);

#endif
