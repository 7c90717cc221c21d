// SPDX-License-Identifier: GPL-2.0-only
#include <stdlib.h>
#include <string.h>

#include "command.h"

const struct cli_option command_common_options[] = {
	{ "json", NULL, "print results as JSON, one value a line" },
	{ "quiet", NULL, "show no progress" },
	{ "help", NULL, "show help" },
	{ "version", NULL, "show the version" },
	{ }
};

const struct cli_option command_device_options[] = {
	{ "device", "DEVICE", "which one, if there are several: a name, label or node" },
	{ }
};

const struct cli_option command_tty_options[] = {
	{ "tty", "PATH", "drive the device on this serial port, without its kernel module" },
	{ "baud", "N", "the rate for --tty" },
	{ "parity", "none|space", "the parity for --tty" },
	{ }
};

static struct command_entry entries[256];
static size_t n_entries;

static int compare_entries(const void *left, const void *right)
{
	const struct command_entry *a = left, *b = right;

	return !!strchr(a->path, ' ') - !!strchr(b->path, ' ') ?: strcmp(a->path, b->path);
}

void cli_register(const char *group, const struct cli_command *commands, size_t count)
{
	for (size_t i = 0; i < count; i++) {
		struct command_entry entry = { .command = &commands[i] };

		snprintf(entry.path, sizeof(entry.path), "%s%s%s", group, *group ? " " : "",
			 commands[i].name);
		if (n_entries == ARRAY_SIZE(entries) || command_find(entry.path)) {
			cli_warn("cannot register the command '%s'", entry.path);
			abort();
		}
		entries[n_entries++] = entry;
	}
	qsort(entries, n_entries, sizeof(*entries), compare_entries);
}

const struct command_entry *command_at(size_t index)
{
	return index < n_entries ? &entries[index] : NULL;
}

const struct command_entry *command_find(const char *path)
{
	for (size_t i = 0; i < n_entries; i++)
		if (!strcmp(entries[i].path, path))
			return &entries[i];
	return NULL;
}

const char *command_below(const struct command_entry *entry, const char *prefix)
{
	size_t len = strlen(prefix);

	if (!len)
		return entry->path;
	return !strncmp(entry->path, prefix, len) && entry->path[len] == ' ' ?
	       entry->path + len + 1 : NULL;
}

bool command_is_group(const char *path)
{
	for (size_t i = 0; i < n_entries; i++)
		if (command_below(&entries[i], path))
			return true;
	return false;
}

bool command_descend(char path[COMMAND_PATH_SIZE], const char *word)
{
	char longer[COMMAND_PATH_SIZE];
	int len = snprintf(longer, sizeof(longer), "%s%s%s", path, *path ? " " : "", word);

	if (!*word || strchr(word, ' ') || len >= COMMAND_PATH_SIZE ||
	    !(command_find(longer) || command_is_group(longer)))
		return false;
	memcpy(path, longer, sizeof(longer));
	return true;
}

const char *command_group_summary(const char *group)
{
	static const char *const summaries[][2] = {
		{ "et", "the ET-HMI UART display" },
		{ "knob", "the DE CB-480480B knob" },
		{ "lcd", "the Midas MCCMDB character display board" },
		{ "oled", "the Winstar CAN OLED" },
		{ "panel", "the i-sft dmh167 panel" },
	};

	for (size_t i = 0; i < ARRAY_SIZE(summaries); i++)
		if (!strcmp(group, summaries[i][0]))
			return summaries[i][1];
	return "";
}

const struct cli_option *command_option_at(const struct command_entry *entry, size_t index)
{
	const struct cli_command *command = entry->command;
	const struct cli_option *tables[] = {
		command->options,
		command->more_options,
		strchr(entry->path, ' ') ? command_device_options : NULL,
		command->flags & CLI_TTY ? command_tty_options : NULL,
		command_common_options,
	};

	for (size_t i = 0; i < ARRAY_SIZE(tables); i++)
		for (const struct cli_option *option = tables[i]; option && option->name; option++)
			if (!index--)
				return option;
	return NULL;
}

static const struct cli_option *find_option(const struct command_entry *entry, const char *name,
					    size_t len)
{
	const struct cli_option *option;

	for (size_t i = 0; (option = command_option_at(entry, i)); i++)
		if (strlen(option->name) == len && !strncmp(option->name, name, len))
			return option;
	return NULL;
}

const struct cli_option *command_guess_option(const char *path, const char *name, size_t len)
{
	const struct command_entry *exact = command_find(path);
	const struct cli_option *option = exact ? find_option(exact, name, len) : NULL;

	for (size_t i = 0; i < n_entries && !option; i++)
		if (command_below(&entries[i], path))
			option = find_option(&entries[i], name, len);
	return option;
}
