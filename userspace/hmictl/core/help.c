// SPDX-License-Identifier: GPL-2.0-only
#include <string.h>

#include "command.h"

#define WIDTH	79
#define COLUMN	28	/* where descriptions start */

const struct exit_code help_exit_codes[] = {
	{ CLI_OK, "success" },
	{ CLI_FAILED, "any other failure; doctor found a problem; selftest refuted an assumption" },
	{ CLI_USAGE, "a bad command line" },
	{ CLI_NO_DEVICE, "no such device, or several" },
	{ CLI_NO_REPLY, "the device does not answer" },
	{ CLI_DENIED, "no permission" },
	{ CLI_BAD_INPUT, "a file or text that cannot be used" },
	{ CLI_UNSUPPORTED, "the device, or this build, cannot do that" },
	{ CLI_BUSY, "another program has the device" },
	{ CLI_INTERRUPTED, "stopped by a signal before the work was done" },
	{ }
};

/* The cursor is at column @indent already. A line that starts with a space is kept whole. */
static void wrap(FILE *to, const char *text, int indent)
{
	while (*text) {
		size_t len = strcspn(text, "\n"), room = WIDTH - indent;

		if (len > room && *text != ' ') {
			const char *space = memrchr(text, ' ', room + 1);

			len = space ? (size_t)(space - text) : strcspn(text, "\n ");
		}
		fprintf(to, "%.*s\n", (int)len, text);
		text += len + !!text[len];
		if (*text)
			fprintf(to, "%*s", indent, "");
	}
}

static void row(FILE *to, const char *prefix, const char *name, const char *args, const char *text)
{
	int used = fprintf(to, "  %s%s%s%s", prefix, name, args ? " " : "", args ?: "");

	if (used > COLUMN - 2) {
		fputc('\n', to);
		used = 0;
	}
	fprintf(to, "%*s", COLUMN - used, "");
	wrap(to, text && *text ? text : "\n", COLUMN);
}

static void list_commands(FILE *to, const char *path)
{
	const struct command_entry *entry;
	char group[sizeof(entry->path)] = "";

	fputs("\nCommands:\n", to);
	for (size_t i = 0; (entry = command_at(i)); i++) {
		const char *name = command_below(entry, path);
		size_t len = strcspn(entry->path, " ");

		if (!name || entry->command->flags & CLI_HIDDEN)
			continue;
		if (*path || !entry->path[len]) {
			row(to, "", name, entry->command->args, entry->command->summary);
		} else if (!*group || !command_below(entry, group)) {
			if (!*group)
				fputc('\n', to);
			snprintf(group, sizeof(group), "%.*s", (int)len, entry->path);
			row(to, "", group, "COMMAND", command_group_summary(group));
		}
	}
}

void help_group(FILE *to, const char *path)
{
	const char *space = *path ? " " : "", *summary = command_group_summary(path);

	fprintf(to, "Usage: hmictl%s%s COMMAND [OPTION]... [ARGUMENT]...\n", space, path);
	if (*summary)
		fprintf(to, "\nCommands for %s.\n", summary);
	else if (!*path)
		fputs("\nFind, drive and check industrial displays, knobs and panels.\n", to);
	list_commands(to, path);

	fputs("\nOptions:\n", to);
	for (const struct cli_option *option = command_common_options; option->name; option++)
		row(to, "--", option->name, option->arg, option->help);
	if (!*path)
		fputs("\nA DEVICE is et, knob, lcd, oled or panel, or a name from 'hmictl list'.",
		      to);
	fprintf(to, "\nSee 'hmictl%s%s COMMAND --help' for more.\n", space, path);
}

void help_command(const struct command_entry *entry)
{
	const struct cli_command *command = entry->command;
	const struct cli_option *option;

	printf("Usage: hmictl %s [OPTION]...%s%s\n\n", entry->path, command->args ? " " : "",
	       command->args ?: "");
	wrap(stdout, command->summary, 0);
	if (command->help) {
		putchar('\n');
		wrap(stdout, command->help, 0);
	}
	if (command_is_group(entry->path))
		list_commands(stdout, entry->path);

	puts("\nOptions:");
	for (size_t i = 0; (option = command_option_at(entry, i)); i++)
		row(stdout, "--", option->name, option->arg, option->help);
}
