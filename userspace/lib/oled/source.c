// SPDX-License-Identifier: LGPL-2.1-or-later
/* Turns a layout file, however it was saved or indented, into text for the YAML parser. */
#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>

#include "oled-private.h"

#define SAVE_AS_UTF8	"save the file as UTF-8"

int layout_fail(struct layout_error *error, size_t line, const char *format, ...)
{
	va_list args;

	va_start(args, format);
	vsnprintf(error->text, sizeof(error->text), format, args);
	va_end(args);
	error->line = line;
	return -EBADMSG;
}

void layout_warn(struct layout_error *error, size_t line, const char *format, ...)
{
	size_t index = error->n_warnings;
	va_list args;

	if (index == LAYOUT_MAX_WARNINGS)
		return;
	va_start(args, format);
	vsnprintf(error->warnings[index].text, sizeof(error->warnings[index].text), format, args);
	va_end(args);
	error->warnings[index].line = line;
	error->n_warnings++;
}

static int from_utf16(const uint8_t *data, size_t size, bool big_endian, char *text,
		      struct layout_error *error)
{
	uint16_t *units = calloc(size / 2 + 1, sizeof(*units));
	bool whole = !(size % 2);

	if (!units)
		return -ENOMEM;
	for (size_t i = 0; i < size / 2; i++) {
		units[i] = data[2 * i + !big_endian] << 8 | data[2 * i + big_endian];
		whole &= units[i] != 0;
	}
	whole &= oled_text_decode(units, size / 2, text);
	free(units);
	return whole ? 0 : layout_fail(error, 0, "this is neither UTF-8 nor UTF-16; " SAVE_AS_UTF8);
}

/* Checks the @size bytes of @text, drops byte-order marks, and makes each line end in LF. */
static int tidy(char *text, size_t size, struct layout_error *error)
{
	size_t line = 1, len;
	char *out = text;

	for (const char *in = text; in < text + size; in += len) {
		uint32_t code;

		len = oled_utf8_get(in, &code);
		if (!len)
			return layout_fail(error, line, "byte 0x%02x is not UTF-8; " SAVE_AS_UTF8,
					   (uint8_t)*in);

		if (code == '\r' || code == '\n') {
			len += code == '\r' && in[1] == '\n';
			*out++ = '\n';
			line++;
		} else if ((code < ' ' && code != '\t') || (code >= 0x7f && code < 0xa0) ||
			   code == 0xfffe || code == 0xffff) {
			return layout_fail(error, line, "U+%04X is a control character", code);
		} else if (code != 0xfeff) {
			memmove(out, in, len);
			out += len;
		}
	}
	*out = '\0';
	return 0;
}

int layout_decode(const uint8_t *data, size_t size, char **result, struct layout_error *error)
{
	/* A layout begins with ASCII, so UTF-16 shows even without its mark. */
	bool little = size >= 2 && ((data[0] == 0xff && data[1] == 0xfe) || (data[0] && !data[1]));
	bool big = size >= 2 && ((data[0] == 0xfe && data[1] == 0xff) || (!data[0] && data[1]));
	char *text = calloc(size / 2 + 1, 3);
	int ret = 0;

	if (!text)
		return -ENOMEM;

	if (little || big) {
		ret = from_utf16(data, size, big, text, error);
		size = strlen(text);
	} else if (size) {
		memcpy(text, data, size);
	}

	ret = ret ?: tidy(text, size, error);
	/* A byte-order mark settles the encoding. */
	if (!ret && size && !little && !big && data[0] != 0xef)
		layout_check_gbk(text, error);
	if (ret)
		free(text);
	else
		*result = text;
	return ret;
}

static const char *skip_spaces(const char *text)
{
	while (oled_space_length(text))
		text += oled_space_length(text);
	return text;
}

/* The word before the colon that begins @text; false if there is none. */
static bool get_key(const char *text, char *key, size_t size)
{
	size_t len = strcspn(text, ":\n{[\"'#");

	if (text[len] != ':' || len >= size)
		return false;
	memcpy(key, text, len);
	key[len] = '\0';
	oled_trim(key);
	return true;
}

/* No key is used at two depths. All but these belong to an item, or name a style. */
static int depth_of(const char *key)
{
	static const struct {
		const char *key;
		int depth;
	} outer[] = {
		{ "version", 0 }, { "show", 0 }, { "styles", 0 }, { "pages", 0 },
		{ "page", 1 }, { "background", 1 }, { "items", 1 },
	};

	for (size_t i = 0; i < ARRAY_SIZE(outer); i++)
		if (oled_same_word(key, outer[i].key))
			return outer[i].depth;
	return 2;
}

/* The page that the lines so far belong to */
struct open_page {
	bool exists, has_name, has_background, has_items;
	size_t column;		/* of its dash */
};

/*
 * A dash before a page's key begins a new page. But if it stands to the right of
 * the last page's dash, and that page could take the key, it may as well be a slip.
 * Returns whether the line has only one reading.
 */
static bool follow_pages(struct open_page *page, const char *key, bool dash, size_t column)
{
	bool is_name = oled_same_word(key, "page"), is_items = oled_same_word(key, "items");
	bool *has_key = &page->has_background;

	if (is_name)
		has_key = &page->has_name;
	else if (is_items)
		has_key = &page->has_items;

	if (dash && page->exists && column > page->column && !*has_key &&
	    !(is_name && page->has_items))
		return false;
	if (dash)
		*page = (struct open_page){ .exists = true, .column = column };
	*has_key = true;
	return true;
}

static bool realign_line(FILE *out, char *line, struct open_page *page)
{
	size_t column = skip_spaces(line) - line;
	const char *start = oled_trim(line);
	bool dash = *start == '-' && oled_space_length(start + 1);
	char key[2 * HMI_OLED_NAME_SIZE] = "";
	int depth = 2;

	if (dash)
		start = skip_spaces(start + 1);

	if (!strncmp(start, "---", 3) || !strncmp(start, "...", 3) || *start == '%')
		depth = 0;
	else if (get_key(start + (*start == '{'), key, sizeof(key)))
		depth = depth_of(key);

	fprintf(out, "%*s", 4 * depth, dash ? "- " : "");
	if (*key && *start != '{')
		fprintf(out, "%s: %s\n", key, skip_spaces(strchr(start, ':') + 1));
	else
		fprintf(out, "%s\n", start);

	if (depth == 1 && *start == '{')
		page->exists = false;
	return depth != 1 || *start == '{' || follow_pages(page, key, dash, column);
}

/* Indents each line as its key demands. Line numbers stay as they are; @text is used up. */
int layout_realign(char *text, char **aligned, struct layout_error *error)
{
	struct open_page page = { };
	size_t size;
	FILE *out = open_memstream(aligned, &size);
	int ret = 0;

	if (!out)
		return -ENOMEM;

	for (size_t line = 1; text && !ret; line++)
		if (!realign_line(out, strsep(&text, "\n"), &page))
			ret = layout_fail(error, line,
					  "this '-' would begin another page; remove it, or line it up with the page before");

	if (ferror(out))
		ret = -ENOMEM;
	if (fclose(out))
		ret = -ENOMEM;
	if (ret)
		free(*aligned);
	return ret;
}
