/* SPDX-License-Identifier: GPL-2.0-only */
/* The register of commands, for the parser, the help, the man page and completion. */
#ifndef HMICTL_COMMAND_H
#define HMICTL_COMMAND_H

#include <stdio.h>

#include "cli.h"

#define CLI_HIDDEN	0x100	/* left out of help, the man page and completion */

#define COMMAND_PATH_SIZE 48

struct command_entry {
	char path[COMMAND_PATH_SIZE];	/* "lcd eeprom read" */
	const struct cli_command *command;
};

extern const struct cli_option command_common_options[];
extern const struct cli_option command_device_options[];
extern const struct cli_option command_tty_options[];

/* The top-level commands first, then the groups; each sorted. NULL past the last. */
const struct command_entry *command_at(size_t index);
const struct command_entry *command_find(const char *path);
/* What follows @prefix ("" or whole words) in the entry's path, or NULL if it is not below it. */
const char *command_below(const struct command_entry *entry, const char *prefix);
bool command_is_group(const char *path);
/* Appends @word to @path if the result is a command or a group. */
bool command_descend(char path[COMMAND_PATH_SIZE], const char *word);
const char *command_group_summary(const char *group);
/* Counts through a command's own options, then those that it shares with others. */
const struct cli_option *command_option_at(const struct command_entry *entry, size_t index);
/* The option of that name of the command at @path, or else of one below it. */
const struct cli_option *command_guess_option(const char *path, const char *name, size_t len);

void help_group(FILE *to, const char *path);
void help_command(const struct command_entry *entry);

struct exit_code {
	int code;
	const char *meaning;
};

extern const struct exit_code help_exit_codes[];

void interrupt_setup(void);
/* Prints text, showing control characters and bad UTF-8 as \xNN. */
void print_safely(FILE *to, const char *text);

#endif
