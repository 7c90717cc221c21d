// SPDX-License-Identifier: GPL-2.0-only
/*
 * "hmictl complete -- WORD... PARTIAL" prints what may stand in place of
 * PARTIAL, one a line, or ":files". The shell's part is hmictl.bash.
 */
#include <ctype.h>
#include <string.h>

#include "command.h"

struct place {
	char path[COMMAND_PATH_SIZE];
	int argument;				/* how many come before */
	const struct cli_option *option;	/* whose value this is */
	const char *partial;
};

static void offer(const struct place *place, const char *prefix, const char *word, size_t len)
{
	char whole[256];

	snprintf(whole, sizeof(whole), "%s%.*s", prefix, (int)len, word);
	if (!strncmp(whole, place->partial, strlen(place->partial)))
		cli_line("%s", whole);
}

static void offer_devices(const struct place *place)
{
	struct hmi_device_list *list;
	struct hmi_device *device;

	for (enum hmi_kind kind = HMI_KIND_ET; hmi_kind_name(kind); kind++)
		offer(place, "", hmi_kind_name(kind), strlen(hmi_kind_name(kind)));
	if (!strchr(place->partial, '@') || hmi_device_list_new(HMI_KIND_ANY, &list))
		return;
	for (size_t i = 0; (device = hmi_device_list_get(list, i)); i++)
		offer(place, "", hmi_device_get_name(device), strlen(hmi_device_get_name(device)));
	hmi_device_list_free(list);
}

/* @what is one word of a usage line: "[DEVICE]", "on|off", "FRAME...". */
static void offer_values(const struct place *place, const char *what)
{
	static const char *const files[] = { "FILE", "IMAGE", "DIR", "FRAME", "PATH", "FOLDER" };
	size_t len = strcspn(what, " ");

	if (memmem(what, len, "DEVICE", strlen("DEVICE"))) {
		offer_devices(place);
		return;
	}
	for (size_t i = 0; i < ARRAY_SIZE(files); i++) {
		if (memmem(what, len, files[i], strlen(files[i]))) {
			cli_line(":files");
			return;
		}
	}
	for (const char *end = what + len; what < end; what += len + 1) {
		len = strcspn(what, "[]| ");
		if (len && (islower((unsigned char)*what) || isdigit((unsigned char)*what)))
			offer(place, "", what, len);
	}
}

static void offer_argument(const struct place *place, const struct cli_command *command)
{
	const char *what = command->args;

	if (!what || (command->max_args != CLI_MANY && place->argument >= command->max_args))
		return;
	for (int i = 0; i < place->argument && strchr(what, ' '); i++)
		what = strchr(what, ' ') + 1;
	offer_values(place, what);
}

static void offer_options(const struct place *place, const struct command_entry *entry)
{
	const struct cli_option *option;

	for (size_t i = 0;; i++) {
		option = entry ? command_option_at(entry, i) : &command_common_options[i];
		if (!option || !option->name)
			return;
		offer(place, "--", option->name, strlen(option->name));
	}
}

static void offer_commands(const struct place *place)
{
	const struct command_entry *entry;
	const char *last = "";

	for (size_t i = 0; (entry = command_at(i)); i++) {
		const char *name = command_below(entry, place->path);
		size_t len = name ? strcspn(name, " ") : 0;

		if (!name || entry->command->flags & CLI_HIDDEN ||
		    (strcspn(last, " ") == len && !strncmp(last, name, len)))
			continue;
		offer(place, "", name, len);
		last = name;
	}
}

static void pass_word(struct place *place, const char *word)
{
	if (place->option) {
		place->option = NULL;
	} else if (!strncmp(word, "--", 2)) {
		place->option = command_guess_option(place->path, word + 2, strlen(word + 2));
		if (place->option && !place->option->arg)
			place->option = NULL;
	} else if (place->argument || !command_descend(place->path, word)) {
		place->argument++;
	}
}

static int complete(struct cli *cli)
{
	struct place place = { .partial = cli->argv[cli->argc - 1] };
	const struct command_entry *entry;

	for (int i = 0; i < cli->argc - 1; i++)
		pass_word(&place, cli->argv[i]);
	entry = command_find(place.path);

	if (place.option) {
		offer_values(&place, place.option->arg);
	} else if (*place.partial == '-') {
		offer_options(&place, entry);
	} else {
		if (!place.argument)
			offer_commands(&place);
		if (entry)
			offer_argument(&place, entry->command);
	}
	return CLI_OK;
}

static const struct cli_command commands[] = {
	{
		.name = "complete", .args = "WORD...", .min_args = 1, .max_args = CLI_MANY,
		.summary = "complete a command line", .flags = CLI_HIDDEN, .run = complete,
	},
};

CLI_COMMANDS("", commands)
