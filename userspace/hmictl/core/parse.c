// SPDX-License-Identifier: GPL-2.0-only
/*
 * The command line. getopt_long() will not do: which options exist depends on
 * a command that may come after them, and "-5" is an argument.
 */
#include <ctype.h>
#include <errno.h>
#include <limits.h>
#include <stdlib.h>
#include <string.h>

#include "command.h"
#include "lib/core/fd.h"

struct cli_given {
	const char *name, *value;
};

struct parser {
	struct cli *cli;
	char path[COMMAND_PATH_SIZE];
	char **next;		/* the words not yet read */
	bool wants_help;
};

const char *cli_option_at(const struct cli *cli, const char *name, int index)
{
	for (int i = 0; i < cli->n_given; i++)
		if (!strcmp(cli->given[i].name, name) && !index--)
			return cli->given[i].value;
	return NULL;
}

const char *cli_option(const struct cli *cli, const char *name)
{
	for (int i = cli->n_given; i--;)
		if (!strcmp(cli->given[i].name, name))
			return cli->given[i].value;
	return NULL;
}

bool cli_flag(const struct cli *cli, const char *name)
{
	return cli_option(cli, name);
}

int cli_parse_int(const char *what, const char *text, long min, long max, long *value)
{
	const char *digits = text + (*text == '-' || *text == '+');
	long number;
	char *end;

	errno = 0;
	number = strtol(text, &end, strncasecmp(digits, "0x", 2) ? 10 : 16);
	if (!isdigit((unsigned char)*digits) || *end || errno || number < min || number > max)
		return cli_fail(CLI_USAGE, "%s must be a number from %ld to %ld, not '%s'", what,
				min, max, text);
	*value = number;
	return CLI_OK;
}

int cli_option_int(const struct cli *cli, const char *name, long min, long max, long *value)
{
	const char *text = cli_option(cli, name);
	char what[64];

	snprintf(what, sizeof(what), "--%s", name);
	return text ? cli_parse_int(what, text, min, max, value) : CLI_OK;
}

int cli_parse_choice(const char *what, const char *text, const char *choices, int *index)
{
	const char *choice = choices;

	for (int i = 0; *choice; i++) {
		size_t len = strcspn(choice, "|");

		if (strlen(text) == len && !strncasecmp(text, choice, len)) {
			*index = i;
			return CLI_OK;
		}
		choice += len + !!choice[len];
	}
	return cli_fail(CLI_USAGE, "%s must be one of %s, not '%s'", what, choices, text);
}

static int no_such_option(const char *path, const char *dashes, const char *name, size_t len)
{
	const char *space = *path ? " " : "";

	return cli_fail(CLI_USAGE, "unknown option %s%.*s; see 'hmictl%s%s --help'", dashes,
			(int)len, name, space, path);
}

static int read_option(struct parser *parser, const char *word)
{
	static const char *const letters[][2] = {
		{ "-d", "--device" }, { "-h", "--help" }, { "-j", "--json" },
		{ "-q", "--quiet" }, { "-V", "--version" },
	};
	const struct cli_option *option;
	const char *value;
	size_t len;

	for (size_t i = 0; i < ARRAY_SIZE(letters); i++)
		if (!strcmp(word, letters[i][0]))
			word = letters[i][1];
	if (word[1] != '-')
		return no_such_option(parser->path, "", word, strlen(word));

	word += 2;
	len = strcspn(word, "=");
	option = command_guess_option(parser->path, word, len);
	if (!option)
		return no_such_option(parser->path, "--", word, len);

	if (word[len] && !option->arg)
		return cli_fail(CLI_USAGE, "--%s takes no value", option->name);
	if (!word[len] && option->arg && !*parser->next)
		return cli_fail(CLI_USAGE, "--%s needs a value: %s", option->name, option->arg);
	value = word[len] ? word + len + 1 : option->arg ? *parser->next++ : "";
	parser->cli->given[parser->cli->n_given++] = (struct cli_given){ option->name, value };
	return CLI_OK;
}

/* A word names a command or a group if it can; after a command, it is an argument. */
static int read_word(struct parser *parser, char *word)
{
	const char *space = *parser->path ? " " : "";
	struct cli *cli = parser->cli;

	if (!cli->argc && command_descend(parser->path, word))
		return CLI_OK;
	if (command_find(parser->path))
		cli->argv[cli->argc++] = word;
	else if (!strcmp(word, "help"))
		parser->wants_help = true;
	else
		return cli_fail(CLI_USAGE, "unknown command '%s'; see 'hmictl%s%s --help'", word,
				space, parser->path);
	return CLI_OK;
}

static bool is_option(const char *word)
{
	return word[0] == '-' && (word[1] == '-' || isalpha((unsigned char)word[1]));
}

static int read_words(struct parser *parser)
{
	bool options = true;
	int ret = CLI_OK;

	while (*parser->next && !ret) {
		char *word = *parser->next++;

		if (options && !strcmp(word, "--"))
			options = false;
		else if (options && is_option(word))
			ret = read_option(parser, word);
		else
			ret = read_word(parser, word);
	}
	return ret;
}

/* "on|off" lists all that is allowed, but "N|auto" does not. */
static bool lists_choices(const char *arg)
{
	return arg && strchr(arg, '|') && !strpbrk(arg, "ABCDEFGHIJKLMNOPQRSTUVWXYZ");
}

static int check_option(const struct command_entry *entry, const struct cli_given *given)
{
	const struct cli_option *option;
	char what[64];
	int index;

	for (size_t i = 0; (option = command_option_at(entry, i)); i++) {
		if (strcmp(option->name, given->name))
			continue;
		snprintf(what, sizeof(what), "--%s", option->name);
		return lists_choices(option->arg) ?
		       cli_parse_choice(what, given->value, option->arg, &index) : CLI_OK;
	}
	return no_such_option(entry->path, "--", given->name, strlen(given->name));
}

static int apply_shared_options(struct cli *cli)
{
	const char *parity = cli_option(cli, "parity");
	long baud = 0;
	int ret;

	cli->json = cli_flag(cli, "json");
	cli->quiet = cli_flag(cli, "quiet");
	cli->device = cli_option(cli, "device");
	cli->parity = -1;
	if (!(cli->command->flags & CLI_TTY))
		return CLI_OK;

	cli->tty = cli_option(cli, "tty");
	if (cli->tty && cli->device)
		return cli_fail(CLI_USAGE, "give --tty or --device, not both");
	if (!cli->tty && (parity || cli_flag(cli, "baud")))
		return cli_fail(CLI_USAGE, "--baud and --parity need --tty; %s",
				"a kernel driver takes them from the device tree");

	ret = cli_option_int(cli, "baud", 50, 12000000, &baud);
	cli->baud = baud;
	if (!ret && parity)
		ret = cli_parse_choice("--parity", parity, "none|space", &cli->parity);
	return ret;
}

static int run_command(struct cli *cli, const struct command_entry *entry)
{
	const struct cli_command *command = entry->command;
	int ret = CLI_OK;

	cli->command = command;
	cli->path = entry->path;
	for (int i = 0; i < cli->n_given && !ret; i++)
		ret = check_option(entry, &cli->given[i]);
	if (ret)
		return ret;

	if (cli->argc < command->min_args ||
	    (command->max_args != CLI_MANY && cli->argc > command->max_args))
		return cli_fail(CLI_USAGE, "too %s arguments; usage: hmictl %s%s%s",
				cli->argc < command->min_args ? "few" : "many", entry->path,
				command->args ? " " : "", command->args ?: "");

	ret = apply_shared_options(cli);
	if (ret)
		return ret;
	interrupt_setup();
	return command->run(cli);
}

static int print_version(struct cli *cli)
{
	struct json_object *result = out_new();

	cli->json = cli_flag(cli, "json");
	out_string(result, "version", hmi_version());
	cli_print_line(cli, result, "hmictl %s", hmi_version());
	return CLI_OK;
}

static int dispatch(struct parser *parser)
{
	const struct command_entry *entry = command_find(parser->path);
	bool help = parser->wants_help || cli_flag(parser->cli, "help");

	if (cli_flag(parser->cli, "version"))
		return print_version(parser->cli);
	if (entry && !help)
		return run_command(parser->cli, entry);

	if (entry)
		help_command(entry);
	else
		help_group(help ? stdout : stderr, parser->path);
	return help ? CLI_OK : CLI_USAGE;
}

int cli_main(int argc, char **argv)
{
	struct cli cli = {
		.argv = calloc(argc + 1, sizeof(char *)),
		.given = calloc(argc + 1, sizeof(struct cli_given)),
	};
	struct parser parser = { .cli = &cli, .next = argv + !!argc };
	int ret = cli.argv && cli.given ? fd_fill_standard() : -ENOMEM;

	if (ret)
		ret = cli_error(ret, "cannot start");
	else
		ret = read_words(&parser) ?: dispatch(&parser);

	/* A reader that has had enough, such as head(1), is no failure. */
	if ((fflush(stdout) || ferror(stdout)) && !ret && !cli_interrupted())
		ret = cli_fail(CLI_FAILED, "cannot write to standard output");

	hmi_device_free(cli.found);
	free(cli.given);
	free(cli.argv);
	return ret;
}
