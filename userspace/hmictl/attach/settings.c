// SPDX-License-Identifier: GPL-2.0-only
#include <errno.h>
#include <linux/input-event-codes.h>
#include <stdlib.h>
#include <string.h>

#include "config.h"
#include "port.h"
#include "settings.h"

#if HAVE_EVDEV
#include <libevdev/libevdev.h>
#endif

#define KNOB_KEYS	18
#define INPUT_LINES	"cts|dsr|dcd|ri|cts-inverted|dsr-inverted|dcd-inverted|ri-inverted"
#define OUTPUT_LINES	"rts|dtr|rts-inverted|dtr-inverted"

enum setting_type {
	FLAG,
	NUMBER,		/* from min to max */
	ANGLE,
	CHOICE,		/* one of the words in arg */
	LABEL,
	NAMES,		/* a list, one name at a time */
	AREA,		/* ADDRESS,SIZE */
	KEYS,		/* max keys */
	KEYMAP,		/* a list of CODE=KEY, with codes up to max */
};

#define ET	HMI_KIND_ET
#define KNOB	HMI_KIND_KNOB

/* The property's name is the prefix and the name. Without a prefix, hmictl acts on it itself. */
static const struct setting {
	enum hmi_kind kind;
	const char *prefix, *name, *arg;
	enum setting_type type;
	long min, max;
	const char *help;
} table[] = {
	{ HMI_KIND_ANY, "", "label", "NAME", LABEL,
	  .help = "its name in /dev/hmi/by-id; by default the adapter's identity" },
	{ HMI_KIND_ANY, NULL, "ldisc", "N", NUMBER, 1, 255,
	  "the line discipline's number, if 29 is taken" },
	{ ET, NULL, "console", "N", NUMBER, 1, 63, "et: show virtual terminal N on it" },
	{ ET, "", "current-speed", "N", NUMBER, 1200, 921600, "et: the same as --baud" },
	{ ET, "eastet,", "no-parity", .help = "et: the display uses 8N1" },
	{ ET, "eastet,", "checksum", .help = "et: the display is set to use a checksum" },
	{ ET, "eastet,", "busy-line", "LINE", CHOICE,
	  .help = "et: BUSY is wired to cts, dsr, dcd or ri; add -inverted if it is" },
	{ ET, "eastet,", "io0-line", "LINE", CHOICE,
	  .help = "et: IO0 is wired to rts or dtr; add -inverted if it is" },
	{ ET, "eastet,", "fifo-frames", "N", NUMBER, 2, INT32_MAX,
	  "et: frames that the display's FIFO is known to hold" },
	{ ET, "eastet,", "fifo-bytes", "N", NUMBER, 264, INT32_MAX,
	  "et: bytes that the display's FIFO is known to hold" },
	{ ET, "", "rotation", "0|90|180|270", ANGLE,
	  .help = "et: how far the display is turned counter-clockwise" },
	{ ET, "", "default-brightness", "N", NUMBER, 0, 63, "et: the backlight, from 0 to 63" },
	{ ET, "", "firmware-name", "FILE", NAMES,
	  .help = "et: a stored picture's file below /lib/firmware; may be repeated" },
	{ ET, "eastet,", "vram", .help = "et: also draw with the unconfirmed command 0x72" },
	{ ET, "eastet,", "refresh-period-ms", "MS", NUMBER, 0, 86400000,
	  "et: between background refreshes; 0 for none" },
	{ ET, "eastet,", "release-timeout-ms", "MS", NUMBER, 10, 60000,
	  "et: a press that is not repeated for this long has ended" },
	{ ET, "eastet,", "wake-touch",
	  .help = "et: a touch on a dark screen only gives KEY_WAKEUP" },
	{ ET, "eastet,", "preset-keymap", "CODE=KEY,...", KEYMAP, 0, 0xffff,
	  "et: keys for the codes of touch areas, such as 1=KEY_F1" },
	{ ET, "eastet,", "keypad-keymap", "CODE=KEY,...", KEYMAP, 0, 0xff,
	  "et: keys for the codes of the display's keypad" },
	{ ET, "eastet,", "rtc", .help = "et: register the display's clock" },
	{ ET, "eastet,", "database", "ADDRESS,SIZE", AREA,
	  .help = "et: a part of the user database, to be an nvmem device" },
	{ ET, "", "touchscreen-min-x", "N", NUMBER, 0, 65535, "et: the lowest x reported" },
	{ ET, "", "touchscreen-min-y", "N", NUMBER, 0, 65535, "et: the lowest y reported" },
	{ ET, "", "touchscreen-size-x", "N", NUMBER, 1, 65536, "et: the highest x, plus one" },
	{ ET, "", "touchscreen-size-y", "N", NUMBER, 1, 65536, "et: the highest y, plus one" },
	{ ET, "", "touchscreen-fuzz-x", "N", NUMBER, 0, 65535, "et: noise in x to filter out" },
	{ ET, "", "touchscreen-fuzz-y", "N", NUMBER, 0, 65535, "et: noise in y to filter out" },
	{ ET, "", "touchscreen-inverted-x", .help = "et: mirror the touches' x" },
	{ ET, "", "touchscreen-inverted-y", .help = "et: mirror the touches' y" },
	{ ET, "", "touchscreen-swapped-x-y", .help = "et: then swap x and y" },
	{ KNOB, "display-elektronik,", "crc-variant", "d1-le|d1-be|d3-le|d3-be|d4-le|d4-be", CHOICE,
	  .help = "knob: do not learn the CRC variant" },
	{ KNOB, "linux,", "keycodes", "KEY,...", KEYS, 0, KNOB_KEYS,
	  "knob: the keys for its 18 events" },
};

_Static_assert(ARRAY_SIZE(table) <= SETTINGS_MAX, "each setting needs a value");

struct cli_option settings_options[SETTINGS_MAX + 1];

static void __attribute__((__constructor__)) make_options(void)
{
	for (size_t i = 0; i < ARRAY_SIZE(table); i++)
		settings_options[i] = (struct cli_option){
			table[i].name, table[i].arg, table[i].help
		};
}

static const struct setting *find_setting(const char *name)
{
	for (size_t i = 0; i < ARRAY_SIZE(table); i++)
		if (!strcmp(table[i].name, name))
			return &table[i];
	return NULL;
}

static bool is_text(const struct setting *setting)
{
	return setting->type == CHOICE || setting->type == LABEL || setting->type == NAMES;
}

static int append(struct setting_value *value, const void *bytes, size_t size)
{
	char *grown = realloc(value->bytes, (value->size + size) ?: 1);

	if (!grown)
		return cli_error(-ENOMEM, "cannot keep the settings");
	memcpy(grown + value->size, bytes, size);
	value->bytes = grown;
	value->size += size;
	return CLI_OK;
}

static int append_cell(struct setting_value *value, uint32_t cell)
{
	return append(value, &cell, sizeof(cell));
}

static int append_number(struct setting_value *value, const char *what, const char *text, long min,
			 long max)
{
	long number;

	return cli_parse_int(what, text, min, max, &number) ?: append_cell(value, number);
}

static int append_key(struct setting_value *value, const char *what, const char *text)
{
	int code = -1;

	if (strncmp(text, "KEY_", 4) && strncmp(text, "BTN_", 4))
		return append_number(value, what, text, 0, KEY_MAX);

#if HAVE_EVDEV
	code = libevdev_event_code_from_name(EV_KEY, text);
#endif
	if (code < 0)
		return cli_fail(CLI_USAGE, "%s: the key %s is not known; give its number", what,
				text);
	return append_cell(value, code);
}

static int append_list(const struct setting *setting, struct setting_value *value,
		       const char *what, const char *text)
{
	const char *separators = setting->type == KEYMAP ? ",= \t" : ", \t";
	char *copy = strdup(text), *rest;
	int ret = CLI_OK;
	long count = 0;

	if (!copy)
		return cli_error(-ENOMEM, "cannot keep the settings");
	for (char *word = strtok_r(copy, separators, &rest); word && !ret;
	     word = strtok_r(NULL, separators, &rest), count++) {
		if (setting->type == AREA)
			ret = append_number(value, what, word, count ? 1 : 0, INT32_MAX);
		else if (setting->type == KEYMAP && count % 2 == 0)
			ret = append_number(value, what, word, 0, setting->max);
		else
			ret = append_key(value, what, word);
	}
	free(copy);
	if (ret)
		return ret;

	if (setting->type == KEYS && count != setting->max)
		return cli_fail(CLI_USAGE, "%s needs %ld keys, not %ld", what, setting->max, count);
	if ((setting->type == AREA && count != 2) || !count ||
	    (setting->type == KEYMAP && count % 2))
		return cli_fail(CLI_USAGE, "%s must be %s, not '%s'", what, setting->arg, text);
	return CLI_OK;
}

static const char *choices_of(const struct setting *setting)
{
	if (!strcmp(setting->name, "busy-line"))
		return INPUT_LINES;
	return strcmp(setting->name, "io0-line") ? setting->arg : OUTPUT_LINES;
}

/* The choice may be typed in any case, and is stored as it is listed. */
static int append_choice(const struct setting *setting, struct setting_value *value,
			 const char *what, const char *text)
{
	const char *choice = choices_of(setting);
	int index, ret;

	ret = cli_parse_choice(what, text, choice, &index);
	if (ret)
		return ret;
	if (setting->type == ANGLE)
		return append_cell(value, index * 90);

	while (index--)
		choice = strchr(choice, '|') + 1;
	return append(value, choice, strlen(text)) ?: append(value, "", 1);
}

static int parse_value(const struct setting *setting, struct setting_value *value,
		       const char *what, const char *text)
{
	switch (setting->type) {
	case FLAG:
		return CLI_OK;
	case NUMBER:
		return append_number(value, what, text, setting->min, setting->max);
	case ANGLE:
	case CHOICE:
		return append_choice(setting, value, what, text);
	case LABEL:
		if (!port_id_is_valid(text))
			return cli_fail(CLI_USAGE,
					"%s must be 1 to 63 letters, digits, '.', '_' and '-', not '%s'",
					what, text);
		return append(value, text, strlen(text) + 1);
	case NAMES:
		if (!*text || *text == '/' || strpbrk(text, "\r\n"))
			return cli_fail(CLI_USAGE, "%s must be a name below /lib/firmware, not '%s'",
					what, text);
		return append(value, text, strlen(text) + 1);
	default:
		return append_list(setting, value, what, text);
	}
}

int settings_set(struct settings *settings, const char *where, const char *name, const char *text)
{
	const struct setting *setting = find_setting(name);
	struct setting_value *value;
	char what[PATH_MAX];

	snprintf(what, sizeof(what), "%s%s", where, name);
	if (!setting)
		return cli_fail(CLI_USAGE, "%s is no setting; see 'hmictl attach --help'", what);
	if (setting->kind && setting->kind != settings->kind)
		return cli_fail(CLI_USAGE, "%s is for %s, not for %s", what,
				hmi_kind_name(setting->kind), hmi_kind_name(settings->kind));
	if (!setting->arg != !text)
		return cli_fail(CLI_USAGE, "%s %s value", what, text ? "takes no" : "needs a");

	value = &settings->values[setting - table];
	value->given = true;
	if (setting->type != NAMES && setting->type != KEYMAP)
		value->size = 0;
	return parse_value(setting, value, what, text ?: "");
}

int settings_set_number(struct settings *settings, const char *name, unsigned int number)
{
	char text[16];

	snprintf(text, sizeof(text), "%u", number);
	return settings_set(settings, "--", name, text);
}

int settings_from_options(struct settings *settings, const struct cli *cli)
{
	const char *text;
	int ret = CLI_OK;

	for (size_t i = 0; i < ARRAY_SIZE(table); i++)
		for (int n = 0; !ret && (text = cli_option_at(cli, table[i].name, n)); n++)
			ret = settings_set(settings, "--", table[i].name,
					   table[i].arg ? text : NULL);
	return ret;
}

void settings_free(struct settings *settings)
{
	for (size_t i = 0; i < ARRAY_SIZE(table); i++)
		free(settings->values[i].bytes);
	memset(settings, 0, sizeof(*settings));
}

static const struct setting_value *find_value(const struct settings *settings, const char *name)
{
	return &settings->values[find_setting(name) - table];
}

bool settings_has(const struct settings *settings, const char *name)
{
	return find_value(settings, name)->given;
}

unsigned int settings_number(const struct settings *settings, const char *name)
{
	const struct setting_value *value = find_value(settings, name);

	return value->size ? *(const uint32_t *)value->bytes : 0;
}

const char *settings_text(const struct settings *settings, const char *name)
{
	return find_value(settings, name)->bytes;
}

static void print_value(const struct setting *setting, const struct setting_value *value,
			FILE *file)
{
	const uint32_t *cells = value->bytes;
	const char *texts = value->bytes;

	if (is_text(setting)) {
		for (size_t at = 0; at < value->size; at += strlen(texts + at) + 1)
			fprintf(file, "%s=%s\n", setting->name, texts + at);
		return;
	}

	fputs(setting->name, file);
	for (size_t i = 0; i < value->size / sizeof(*cells); i++)
		fprintf(file, "%c%u", !i || (setting->type == KEYMAP && i % 2) ? '=' : ',',
			cells[i]);
	fputc('\n', file);
}

void settings_print(const struct settings *settings, FILE *file)
{
	for (size_t i = 0; i < ARRAY_SIZE(table); i++)
		if (settings->values[i].given)
			print_value(&table[i], &settings->values[i], file);
}

size_t settings_to_properties(const struct settings *settings, struct hmi_tty_property *properties)
{
	size_t count = 0;

	for (size_t i = 0; i < ARRAY_SIZE(table); i++) {
		const struct setting_value *value = &settings->values[i];
		struct hmi_tty_property *property = &properties[count];

		if (!value->given || !table[i].prefix)
			continue;

		*property = (struct hmi_tty_property){
			.type = is_text(&table[i]) ? HMI_TTY_STRING : HMI_TTY_U32,
			.size = value->size,
			.value = (uintptr_t)value->bytes,
		};
		if (table[i].type == FLAG)
			property->type = HMI_TTY_FLAG;
		snprintf(property->name, sizeof(property->name), "%s%s", table[i].prefix,
			 table[i].name);
		count++;
	}
	return count;
}
