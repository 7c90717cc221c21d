// SPDX-License-Identifier: GPL-2.0-only
/* Numbers, colours, bytes and files on the command line of "hmictl et". */
#include <ctype.h>
#include <errno.h>
#include <limits.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "et.h"

#define HEX_DIGITS	"0123456789abcdefABCDEF"
#define NAMES_MAX	12

static bool is_hex(const char *text, size_t least, size_t most)
{
	size_t len = strlen(text);

	return len >= least && len <= most && strspn(text, HEX_DIGITS) == len;
}

int et_parse_color(const char *what, const char *text, uint16_t *color)
{
	static const struct {
		const char *name;
		uint16_t color;
	} names[] = {
		{ "black", 0x0000 }, { "white", 0xffff }, { "grey", 0x8410 }, { "gray", 0x8410 },
		{ "red", 0xf800 }, { "green", 0x07e0 }, { "blue", 0x001f }, { "yellow", 0xffe0 },
		{ "cyan", 0x07ff }, { "magenta", 0xf81f }, { "orange", 0xfd20 },
	};
	const char *digits = text + (*text == '#');

	for (size_t i = 0; i < ARRAY_SIZE(names); i++) {
		if (!strcasecmp(text, names[i].name)) {
			*color = names[i].color;
			return CLI_OK;
		}
	}
	if (is_hex(digits, 6, 6)) {
		unsigned long rgb = strtoul(digits, NULL, 16);

		*color = (rgb >> 8 & 0xf800) | (rgb >> 5 & 0x07e0) | (rgb >> 3 & 0x001f);
	} else if (!strncasecmp(text, "0x", 2) && is_hex(text + 2, 1, 4)) {
		*color = strtoul(text, NULL, 16);
	} else {
		return cli_fail(CLI_USAGE, "%s must be %s, not '%s'", what,
				"a name such as red, #RRGGBB, or RGB565 such as 0xf800", text);
	}
	return CLI_OK;
}

static bool is_one_of(const char *name, const char *list)
{
	const char *found = strstr(list, name);

	return found && found[-1] == ' ' && found[strlen(name)] == ' ';
}

static int parse_argument(struct et_job *job, size_t i, const char *name)
{
	const char *text = job->cli->argv[i];
	int ret = CLI_OK, choice = 0;
	long number = 0;

	if (strchr(name, '|')) {
		ret = cli_parse_choice("the argument", text, name, &choice);
		number = choice;
	} else if (!strcmp(name, "COLOR")) {
		ret = et_parse_color(name, text, &job->words[i]);
		number = job->words[i];
	} else if (is_one_of(name, " ADDRESS SIZE ")) {
		ret = cli_parse_int(name, text, 0, INT_MAX, &number);
	} else if (!is_one_of(name, " FILE HEX IMAGE OPCODE SET SYLLABLE TEXT TIME ")) {
		ret = cli_parse_int(name, text, 0, UINT16_MAX, &number);
	}
	job->n[i] = number;
	job->words[i] = number;
	return ret;
}

/* The usage ends in "NAME..." or "[NAME NAME]..." for what may be repeated. */
int et_parse_arguments(struct et_job *job)
{
	const struct cli *cli = job->cli;
	size_t count = 0, repeat = 0;
	char usage[128], *names[NAMES_MAX], *rest;
	bool grouped = false;
	int ret = CLI_OK;

	job->count = cli->argc;
	job->n = calloc(job->count + NAMES_MAX, sizeof(*job->n));
	job->words = calloc(job->count + NAMES_MAX, sizeof(*job->words));
	if (!job->n || !job->words)
		return cli_error(-ENOMEM, "cannot read the arguments");

	snprintf(usage, sizeof(usage), "%s", cli->command->args ?: "");
	for (char *name = strtok_r(usage, " ", &rest); name && count < NAMES_MAX;
	     name = strtok_r(NULL, " ", &rest)) {
		if (!grouped)
			repeat = count;
		grouped = (grouped || *name == '[') && !strchr(name, ']');
		name += *name == '[';
		name[strcspn(name, "].")] = '\0';
		names[count++] = name;
	}
	if (!count)
		return CLI_OK;

	if (job->count > repeat && (job->count - repeat) % (count - repeat))
		return cli_fail(CLI_USAGE, "the last %s is missing; the arguments are %s",
				names[repeat + (job->count - repeat) % (count - repeat)],
				cli->command->args);
	for (size_t i = 0; i < job->count && !ret; i++) {
		size_t name = i < count ? i : repeat + (i - repeat) % (count - repeat);

		ret = parse_argument(job, i, names[name]);
	}
	return ret;
}

int et_option_numbers(const struct et_job *job, const char *name, char separator,
		      unsigned int *values, size_t count)
{
	const char *whole = cli_option(job->cli, name), *text = whole;
	char what[32];

	snprintf(what, sizeof(what), "--%s", name);
	for (size_t i = 0; whole && i < count; i++) {
		const char *end = strchrnul(text, separator);
		char part[32];
		long number;

		if (!*end != (i == count - 1))
			return cli_fail(CLI_USAGE, "%s takes %zu numbers joined by '%c', not '%s'",
					what, count, separator, whole);
		snprintf(part, sizeof(part), "%.*s", (int)(end - text), text);
		if (cli_parse_int(what, part, 0, 1000000, &number))
			return CLI_USAGE;
		values[i] = number;
		text = end + 1;
	}
	return CLI_OK;
}

int et_option_choice(const struct et_job *job, const char *name)
{
	const char *text = cli_option(job->cli, name);
	int index = 0;

	for (const struct cli_option *option = job->cli->command->options; text && option->name;
	     option++)
		if (!strcmp(option->name, name))
			cli_parse_choice(name, text, option->arg, &index);
	return index;
}

int et_parse_hex(const struct et_job *job, int first, uint8_t *bytes, size_t size, size_t *len)
{
	*len = 0;
	for (int i = first; i < job->cli->argc; i++) {
		const char *word = job->cli->argv[i];

		for (const char *at = word + strspn(word, " "); *at; at += strspn(at, " ")) {
			if (!strncasecmp(at, "0x", 2))
				at += 2;
			if (!isxdigit((unsigned char)at[0]) || !isxdigit((unsigned char)at[1]))
				return cli_fail(CLI_USAGE, "'%s' is not pairs of hex digits", word);
			if (*len == size)
				return cli_fail(CLI_USAGE, "at most %zu bytes can be given", size);
			bytes[(*len)++] = strtoul((char[]){ at[0], at[1], '\0' }, NULL, 16);
			at += 2;
		}
	}
	return CLI_OK;
}

const char *et_hex(const uint8_t *bytes, size_t len)
{
	static char text[2 * UINT8_MAX + 1];

	*text = '\0';
	for (size_t i = 0; i < len && i < UINT8_MAX; i++)
		snprintf(text + 2 * i, 3, "%02x", bytes[i]);
	return text;
}

void et_print_words(const struct et_job *job, const char *key, const uint16_t *words, size_t count)
{
	struct json_object *result, *list;

	if (!job->cli->json) {
		for (size_t i = 0; i < count; i++)
			printf("%u%c", words[i], i + 1 < count ? ' ' : '\n');
		return;
	}
	result = out_new();
	list = out_array(result, key);
	for (size_t i = 0; i < count; i++)
		out_int(list, NULL, words[i]);
	cli_print(job->cli, result);
}

int et_read_file(const char *path, size_t limit, void **data, size_t *size)
{
	FILE *file = strcmp(path, "-") != 0 ? fopen(path, "re") : stdin;
	int error = file ? 0 : errno;

	/* Pages that are never written cost nothing. */
	*data = malloc(limit + 1);
	*size = file && *data ? fread(*data, 1, limit + 1, file) : 0;
	if (file && (!*data || ferror(file)))
		error = errno;
	if (file && file != stdin)
		fclose(file);

	if (error)
		return cli_fail(error == EINTR ? CLI_INTERRUPTED : CLI_BAD_INPUT, "%s: %s", path,
				strerror(error));
	if (!*size)
		return cli_fail(CLI_BAD_INPUT, "%s is empty", path);
	if (*size > limit)
		return cli_fail(CLI_BAD_INPUT, "%s has more than %zu bytes", path, limit);
	return CLI_OK;
}

int et_load_screen(const struct et_job *job, const char *path, const uint16_t **pixels)
{
	static uint16_t screen[HMI_ET_PIXELS];
	struct hmi_image *image;
	int ret = cli_load_image(job->cli, path, HMI_ET_WIDTH, HMI_ET_HEIGHT, &image);

	if (ret)
		return ret;
	hmi_image_to_rgb565(image, screen);
	hmi_image_free(image);
	*pixels = screen;
	return CLI_OK;
}
