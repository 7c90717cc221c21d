// SPDX-License-Identifier: GPL-2.0-only
/* All that hmictl prints of a user's or a device's text goes through here. */
#include <errno.h>
#include <math.h>
#include <stdarg.h>
#include <stdlib.h>
#include <string.h>

#include <json.h>

#include "command.h"

#define REPLACEMENT "\xef\xbf\xbd"

static void *must(void *allocated)
{
	if (!allocated) {
		fputs("hmictl: out of memory\n", stderr);
		exit(CLI_FAILED);
	}
	return allocated;
}

static __printf(1, 0) char *format(const char *fmt, va_list args)
{
	char *text;

	return must(vasprintf(&text, fmt, args) < 0 ? NULL : text);
}

/* The length of the character at @text, or 0 if it is not well-formed UTF-8. */
static size_t decode(const char *text, uint32_t *code)
{
	static const uint32_t least[] = { 0, 0, 0x80, 0x800, 0x10000 };
	uint8_t first = *text;
	size_t len = first >= 0xf0 ? 4 : first >= 0xe0 ? 3 : 2;

	*code = first;
	if (first < 0x80)
		return 1;
	if (first < 0xc0 || first >= 0xf8)
		return 0;

	*code &= 0x7f >> len;
	for (size_t i = 1; i < len; i++) {
		if ((text[i] & 0xc0) != 0x80)
			return 0;
		*code = *code << 6 | (text[i] & 0x3f);
	}
	return *code >= least[len] && *code <= 0x10ffff && (*code < 0xd800 || *code > 0xdfff) ?
	       len : 0;
}

/* C0, DEL and C1; line separators; and what reorders the text around it. */
static bool is_control(uint32_t code)
{
	return code < 0x20 || (code >= 0x7f && code < 0xa0) ||
	       (code >= 0x2028 && code <= 0x202e) || (code >= 0x2066 && code <= 0x2069);
}

void print_safely(FILE *to, const char *text)
{
	const char *plain = text;

	while (*text) {
		uint32_t code;
		size_t len = decode(text, &code);

		if (len && !is_control(code)) {
			text += len;
			continue;
		}
		fwrite(plain, 1, text - plain, to);
		fprintf(to, "\\x%02x", (uint8_t)*text++);
		plain = text;
	}
	fputs(plain, to);
}

static __printf(3, 0)
void print_line(FILE *to, const char *suffix, const char *fmt, va_list args)
{
	char *text = format(fmt, args);

	if (to == stderr) {
		fflush(stdout);
		fputs("hmictl: ", to);
	}
	print_safely(to, text);
	if (suffix)
		fprintf(to, ": %s", suffix);
	fputc('\n', to);
	fflush(to);
	free(text);
}

void cli_line(const char *fmt, ...)
{
	va_list args;

	va_start(args, fmt);
	print_line(stdout, NULL, fmt, args);
	va_end(args);
}

void cli_warn(const char *fmt, ...)
{
	va_list args;

	va_start(args, fmt);
	print_line(stderr, NULL, fmt, args);
	va_end(args);
}

int cli_fail(int code, const char *fmt, ...)
{
	va_list args;

	va_start(args, fmt);
	print_line(stderr, NULL, fmt, args);
	va_end(args);
	return code;
}

int cli_error(int error, const char *fmt, ...)
{
	static const struct {
		int error, code;
		const char *words;
	} known[] = {
		{ ENODEV, CLI_NO_DEVICE, "the device is gone" },
		{ ENXIO, CLI_NO_DEVICE },
		{ ETIMEDOUT, CLI_NO_REPLY, "no reply from the device" },
		{ ENOLINK, CLI_NO_REPLY, "the device is offline; try 'hmictl doctor'" },
		{ ENOTCONN, CLI_NO_REPLY, "the device is offline; try 'hmictl doctor'" },
		{ EHOSTDOWN, CLI_NO_REPLY, "the device is offline; try 'hmictl doctor'" },
		{ ENETDOWN, CLI_NO_REPLY, "the CAN interface is down; try 'hmictl doctor'" },
		{ EACCES, CLI_DENIED },
		{ EPERM, CLI_DENIED },
		{ EILSEQ, CLI_BAD_INPUT },
		{ EOPNOTSUPP, CLI_UNSUPPORTED },
		{ ENOSYS, CLI_UNSUPPORTED, "libhmi was built without the library that this needs" },
		{ EBUSY, CLI_BUSY },
		{ EINTR, CLI_INTERRUPTED, "interrupted" },
		{ ECANCELED, CLI_INTERRUPTED, "interrupted" },
	};
	const char *words = strerror(-error);
	int code = CLI_FAILED;
	va_list args;

	for (size_t i = 0; i < ARRAY_SIZE(known); i++) {
		if (known[i].error == -error) {
			code = known[i].code;
			words = known[i].words ?: words;
		}
	}
	va_start(args, fmt);
	print_line(stderr, words, fmt, args);
	va_end(args);
	return code;
}

static struct json_object *add(struct json_object *parent, const char *key,
			       struct json_object *value)
{
	if (key ? json_object_object_add(parent, key, value) : json_object_array_add(parent, value))
		must(NULL);
	return value;
}

struct json_object *out_new(void)
{
	return must(json_object_new_object());
}

struct json_object *out_object(struct json_object *parent, const char *key)
{
	return add(parent, key, out_new());
}

struct json_object *out_array(struct json_object *parent, const char *key)
{
	return add(parent, key, must(json_object_new_array()));
}

void out_string(struct json_object *parent, const char *key, const char *value)
{
	char *clean, *end;

	if (!value) {
		add(parent, key, NULL);
		return;
	}

	clean = must(malloc(strlen(value) * strlen(REPLACEMENT) + 1));
	for (end = clean; *value;) {
		uint32_t code;
		size_t len = decode(value, &code);

		end = len ? mempcpy(end, value, len) : stpcpy(end, REPLACEMENT);
		value += len ?: 1;
	}
	add(parent, key, must(json_object_new_string_len(clean, (int)(end - clean))));
	free(clean);
}

void out_format(struct json_object *parent, const char *key, const char *fmt, ...)
{
	va_list args;
	char *text;

	va_start(args, fmt);
	text = format(fmt, args);
	va_end(args);
	out_string(parent, key, text);
	free(text);
}

void out_int(struct json_object *parent, const char *key, int64_t value)
{
	add(parent, key, must(json_object_new_int64(value)));
}

void out_double(struct json_object *parent, const char *key, double value, int decimals)
{
	char text[400];

	snprintf(text, sizeof(text), "%.*f", decimals, value);
	add(parent, key, isfinite(value) ? must(json_object_new_double_s(value, text)) : NULL);
}

void out_bool(struct json_object *parent, const char *key, bool value)
{
	add(parent, key, must(json_object_new_boolean(value)));
}

/* json-c escapes C0 only; a terminal obeys the other controls too. */
static void print_json(struct json_object *result)
{
	int flags = JSON_C_TO_STRING_PLAIN | JSON_C_TO_STRING_NOSLASHESCAPE;
	const char *text = must((void *)json_object_to_json_string_ext(result, flags));

	while (*text) {
		uint32_t code;
		size_t len = decode(text, &code);

		if (!len || is_control(code))
			printf("\\u%04x", len ? code : 0xfffd);
		else
			fwrite(text, 1, len, stdout);
		text += len ?: 1;
	}
	putchar('\n');
}

static bool is_scalar(struct json_object *value)
{
	return !json_object_is_type(value, json_type_object) &&
	       !json_object_is_type(value, json_type_array);
}

static void print_scalar(struct json_object *value)
{
	if (json_object_is_type(value, json_type_boolean))
		fputs(json_object_get_boolean(value) ? "yes" : "no", stdout);
	else
		print_safely(stdout, value ? json_object_get_string(value) : "-");
}

static void print_members(struct json_object *object, int indent, bool in_list);

/* NOLINTNEXTLINE(misc-no-recursion): as deep as our own results */
static void print_value(struct json_object *value, int indent)
{
	size_t count;

	if (is_scalar(value)) {
		putchar(' ');
		print_scalar(value);
		putchar('\n');
		return;
	}
	if (json_object_is_type(value, json_type_object)) {
		putchar('\n');
		print_members(value, indent + 2, false);
		return;
	}

	count = json_object_array_length(value);
	if (count && json_object_is_type(json_object_array_get_idx(value, 0), json_type_object)) {
		putchar('\n');
		for (size_t i = 0; i < count; i++)
			print_members(json_object_array_get_idx(value, i), indent + 4, true);
		return;
	}
	for (size_t i = 0; i < count; i++) {
		fputs(i ? ", " : " ", stdout);
		print_scalar(json_object_array_get_idx(value, i));
	}
	putchar('\n');
}

/* NOLINTNEXTLINE(misc-no-recursion) */
static void print_members(struct json_object *object, int indent, bool in_list)
{
	struct json_object_iterator at = json_object_iter_begin(object);
	struct json_object_iterator end = json_object_iter_end(object);

	for (; !json_object_iter_equal(&at, &end); json_object_iter_next(&at)) {
		printf("%*s", indent, in_list ? "- " : "");
		in_list = false;
		print_safely(stdout, json_object_iter_peek_name(&at));
		putchar(':');
		print_value(json_object_iter_peek_value(&at), indent);
	}
}

void cli_print(const struct cli *cli, struct json_object *result)
{
	if (cli->json)
		print_json(result);
	else
		print_members(result, 0, false);
	fflush(stdout);
	json_object_put(result);
}

void cli_print_line(const struct cli *cli, struct json_object *result, const char *fmt, ...)
{
	va_list args;

	if (cli->json) {
		cli_print(cli, result);
		return;
	}
	va_start(args, fmt);
	print_line(stdout, NULL, fmt, args);
	va_end(args);
	json_object_put(result);
}
