// SPDX-License-Identifier: GPL-2.0-only
#include <ctype.h>
#include <errno.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "save.h"
#include "saved.h"

#define FORMAT_VERSION	"1"
#define UTF8_BOM	"\xef\xbb\xbf"

static const char *saved_path(char path[PATH_MAX], const char *id)
{
	snprintf(path, PATH_MAX, SAVED_DIR "/%s" SAVED_SUFFIX, id);
	return path;
}

bool saved_exists(const char *id)
{
	char path[PATH_MAX];

	return port_id_is_valid(id) && !access(saved_path(path, id), F_OK);
}

/* The socket goes first: it is what tells two adapters with one serial number apart. */
const char *saved_id(const struct port *port)
{
	if (saved_exists(port->place_id))
		return port->place_id;
	return saved_exists(port->unit_id) ? port->unit_id : NULL;
}

static char *trim(char *text)
{
	size_t len = strlen(text);

	while (len && isspace((unsigned char)text[len - 1]))
		text[--len] = '\0';
	return text + strspn(text, " \t");
}

static int read_kind(struct settings *settings, const char *where, const char *value)
{
	char what[PATH_MAX + 32];
	int index, ret;

	snprintf(what, sizeof(what), "%skind", where);
	ret = cli_parse_choice(what, value ?: "", "et|knob", &index);
	if (!ret)
		settings->kind = index ? HMI_KIND_KNOB : HMI_KIND_ET;
	return ret;
}

/* Returns the name, or NULL for a comment or an empty line. *@value is NULL without "=". */
static const char *split_line(char *line, char **value)
{
	const char *name;

	if (!strncmp(line, UTF8_BOM, strlen(UTF8_BOM)))
		line += strlen(UTF8_BOM);
	*value = trim(line);
	if (!**value || **value == '#')
		return NULL;

	name = trim(strsep(value, "="));
	if (*value)
		*value = trim(*value);
	return name;
}

enum hmi_kind saved_kind(const char *path)
{
	enum hmi_kind kind = HMI_KIND_ANY;
	FILE *file = fopen(path, "re");
	char line[256], *value;

	if (!file)
		return kind;
	while (!kind && fgets(line, sizeof(line), file))
		if (!strcmp(split_line(line, &value) ?: "", "kind") && value)
			kind = strcasecmp(value, "knob") ? HMI_KIND_ET : HMI_KIND_KNOB;
	fclose(file);
	return kind;
}

static int read_line(struct settings *settings, const char *where, char *line)
{
	char *value;
	const char *name = split_line(line, &value);

	if (!name)
		return CLI_OK;

	if (!strcmp(name, "version")) {
		if (value && !strcmp(value, FORMAT_VERSION))
			return CLI_OK;
		return cli_fail(CLI_BAD_INPUT, "%sthis hmictl reads only version " FORMAT_VERSION,
				where);
	}
	if (!settings->kind && !strcmp(name, "kind"))
		return read_kind(settings, where, value);
	if (!settings->kind)
		return cli_fail(CLI_BAD_INPUT, "%skind=et or kind=knob must come first", where);
	return settings_set(settings, where, name, value);
}

int saved_read(const char *path, struct settings *settings)
{
	FILE *file = fopen(path, "re");
	char where[PATH_MAX + 16], *line = NULL;
	int ret = CLI_OK;
	size_t room = 0;

	memset(settings, 0, sizeof(*settings));
	if (!file)
		return cli_error(-errno, "%s", path);

	for (unsigned int number = 1; !ret && getline(&line, &room, file) > 0; number++) {
		snprintf(where, sizeof(where), "%s:%u: ", path, number);
		ret = read_line(settings, where, line);
	}
	if (!ret && ferror(file))
		ret = cli_error(-errno, "%s", path);
	if (!ret && !settings->kind)
		ret = cli_fail(CLI_BAD_INPUT, "%s has no line kind=et or kind=knob", path);
	free(line);
	fclose(file);
	return ret == CLI_USAGE ? CLI_BAD_INPUT : ret;
}

int saved_load(const char *id, struct settings *settings)
{
	char path[PATH_MAX];

	return saved_read(saved_path(path, id), settings);
}

/* Whatever has such a name in our own folder is ours to replace, even if it is damaged. */
static bool is_replaceable(const struct save_existing *file)
{
	return true;
}

int saved_store(const char *id, const struct settings *settings)
{
	static const struct save_kind kind = { "saved settings", .matches = is_replaceable };
	char path[PATH_MAX], *text = NULL;
	size_t size;
	FILE *file = open_memstream(&text, &size);
	int ret;

	if (!file)
		return cli_error(-errno, "cannot save the settings");
	fputs("# Written by 'hmictl attach --persist'. Each setting is one of its options.\n",
	      file);
	fprintf(file, "version=" FORMAT_VERSION "\nkind=%s\n", hmi_kind_name(settings->kind));
	settings_print(settings, file);

	if (fclose(file))
		ret = cli_error(-errno, "cannot save the settings");
	else
		ret = save_make_folder(SAVED_DIR) ?:
		      save_file(saved_path(path, id), &kind, text, size);
	free(text);
	return ret;
}

int saved_remove(const char *id)
{
	char path[PATH_MAX];

	return unlink(saved_path(path, id)) ? cli_error(-errno, "cannot remove %s", path) : CLI_OK;
}
