// SPDX-License-Identifier: GPL-2.0-only
/* Writes the man page from the command tables. The build runs this. */
#include <string.h>

#include "command.h"

/* A line that starts with a space is kept whole, as in --help. */
static void put_text(const char *text)
{
	for (bool line_start = true; *text; text++) {
		if (line_start)
			fputs("\\&", stdout);
		line_start = *text == '\n';

		if (*text == '-')
			fputs("\\-", stdout);
		else if (*text == '\\')
			fputs("\\e", stdout);
		else if (*text == '\'')
			fputs("\\(aq", stdout);
		else if (*text == '\n')
			fputs("\n.br\n", stdout);
		else
			putchar(*text);
	}
}

static void put_line(const char *text)
{
	put_text(text);
	putchar('\n');
}

static void put_item(const char *prefix, const char *name, const char *args, const char *text)
{
	printf(".TP\n\\fB%s", prefix);
	put_text(name);
	fputs(args ? "\\fR \\fI" : "", stdout);
	put_text(args ?: "");
	puts("\\fR");
	put_line(text ?: "");
}

static void put_options(const struct cli_option *option)
{
	for (; option && option->name; option++)
		put_item("\\-\\-", option->name, option->arg, option->help);
}

static void put_command(const struct command_entry *entry)
{
	const struct cli_command *command = entry->command;

	put_item("", entry->path, command->args, command->summary);
	if (command->flags & CLI_TTY)
		puts("(also with \\fB\\-\\-tty\\fR)");
	if (command->help) {
		puts(".IP");
		put_line(command->help);
	}
	if (command->options || command->more_options) {
		puts(".RS");
		put_options(command->options);
		put_options(command->more_options);
		puts(".RE");
	}
}

static void put_commands(void)
{
	const struct command_entry *entry;
	char group[sizeof(entry->path)] = "";

	for (size_t i = 0; (entry = command_at(i)); i++) {
		size_t len = strcspn(entry->path, " ");

		if (entry->command->flags & CLI_HIDDEN)
			continue;
		if (entry->path[len] && (!*group || !command_below(entry, group))) {
			snprintf(group, sizeof(group), "%.*s", (int)len, entry->path);
			printf(".SS Commands for %s\n", command_group_summary(group));
		}
		put_command(entry);
	}
}

static int manual(struct cli *cli)
{
	/* The first line tells man(1) the encoding. */
	puts(".\\\" -*- coding: UTF-8 -*-");
	printf(".TH HMICTL 1 \"\" \"linux\\-hmi %s\" \"User Commands\"\n", hmi_version());
	puts(".ad l\n.SH NAME");
	puts("hmictl \\- find, drive and check industrial displays, knobs and panels");
	puts(".SH SYNOPSIS\n.B hmictl\n.I COMMAND");
	puts("[\\fIOPTION\\fR]... [\\fIARGUMENT\\fR]...");
	puts(".SH DESCRIPTION");
	put_line("A DEVICE is a kind (et, knob, lcd, oled or panel) if there is only one of it;");
	put_line("otherwise a name from 'hmictl list', a device-tree label, or the path of one");
	put_line("of its nodes. Options may stand anywhere, and '--' ends them.");
	puts(".SH OPTIONS");
	put_options(command_common_options);
	puts(".PP\nThe commands of one kind of device also take:");
	put_options(command_device_options);
	puts(".PP\nThose that can do without the kernel module also take:");
	put_options(command_tty_options);
	puts(".SH COMMANDS");
	put_commands();

	puts(".SH EXIT STATUS");
	for (const struct exit_code *status = help_exit_codes; status->meaning; status++) {
		printf(".TP\n.B %d\n", status->code);
		put_line(status->meaning);
	}
	puts(".SH EXAMPLES\n.EX");
	put_line("hmictl doctor\nhmictl backlight panel 40%\nhmictl show et photo.jpg --fit cover");
	puts(".EE\n.SH SEE ALSO\n.BR evtest (1),\n.BR udevadm (8)");
	return CLI_OK;
}

static const struct cli_command commands[] = {
	{ .name = "man-page", .summary = "write the man page", .flags = CLI_HIDDEN, .run = manual },
};

CLI_COMMANDS("", commands)
