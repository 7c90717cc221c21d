/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * How a device is to be attached. A setting is an option of "hmictl attach", or
 * a line of a saved file, and most become the device-tree property of their name.
 */
#ifndef HMICTL_ATTACH_SETTINGS_H
#define HMICTL_ATTACH_SETTINGS_H

#include <stdio.h>

#include <linux/hmi/tty.h>

#include "../cli.h"

#define SETTINGS_MAX	40

/* Start with all but @kind zero. The values are private to settings.c. */
struct settings {
	enum hmi_kind kind;
	struct setting_value {
		bool given;
		size_t size;
		void *bytes;	/* as the kernel takes them */
	} values[SETTINGS_MAX];
};

/* The settings as options, for the command's table. */
extern struct cli_option settings_options[SETTINGS_MAX + 1];

/*
 * These return an exit code. @text is NULL for a flag. A list grows with each
 * call; any other value is replaced. @where starts each message, such as "--".
 */
int settings_set(struct settings *settings, const char *where, const char *name, const char *text);
int settings_set_number(struct settings *settings, const char *name, unsigned int number);
int settings_from_options(struct settings *settings, const struct cli *cli);
void settings_free(struct settings *settings);

bool settings_has(const struct settings *settings, const char *name);
/* These two return 0 and NULL for a setting that was not given. */
unsigned int settings_number(const struct settings *settings, const char *name);
const char *settings_text(const struct settings *settings, const char *name);

/* Prints one line for each, NAME or NAME=VALUE, in a form that settings_set() takes. */
void settings_print(const struct settings *settings, FILE *file);

/* Fills in up to SETTINGS_MAX properties, which point into @settings, and returns how many. */
size_t settings_to_properties(const struct settings *settings, struct hmi_tty_property *properties);

#endif
