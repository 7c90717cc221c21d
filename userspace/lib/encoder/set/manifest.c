// SPDX-License-Identifier: LGPL-2.1-or-later
/*
 * A set's manifest, which is text:
 *
 *	et-hmi-set 1
 *	picture 16
 *	picture 17
 *
 * The first line gives the version. Empty lines, and whatever follows a #, are ignored.
 */

#include <stdio.h>
#include <stdlib.h>

#include <hmi/et-draw.h>

#include "set.h"

#define FORMAT		"et-hmi-set"
#define VERSION		1
#define PICTURE		"picture"

#define BLANKS		" \t\r"
#define BYTE_ORDER_MARK	"\xef\xbb\xbf"

/* The number in a line of the form "@keyword NUMBER", or -1 for any other line */
static long parse_line(char *line, const char *keyword)
{
	char *rest, *word = strtok_r(line, BLANKS, &rest), *number = strtok_r(NULL, BLANKS, &rest);

	if (!word || strcmp(word, keyword) != 0 || !number || strtok_r(NULL, BLANKS, &rest) ||
	    number[strspn(number, "0123456789")])
		return -1;

	return strtol(number, NULL, 10);
}

static const char *add_picture(struct et_picture_list *list, long id)
{
	size_t at = list->count;

	if (id < 0)
		return "expected \"" PICTURE " NUMBER\"";
	if (!id)
		return "picture 0 is the boot picture";
	if (id > HMI_ET_PICTURE_MAX)
		return "the display has no picture with so high a number";
	if (set_list_has(list, id))
		return "the picture is listed twice";
	if (list->count == HMI_ET_SET_PICTURES_MAX)
		return "too many pictures";

	for (; at && list->ids[at - 1] > id; at--)
		list->ids[at] = list->ids[at - 1];
	list->ids[at] = id;
	list->count++;
	return NULL;
}

static const char *check_version(long version)
{
	if (version < 0)
		return "not the manifest of a set of pictures";

	return version == VERSION ? NULL : "unknown version; a newer libhmi may read it";
}

const char *manifest_parse(char *text, struct et_picture_list *list, unsigned int *line)
{
	bool has_version = false;

	list->count = 0;
	if (!strncmp(text, BYTE_ORDER_MARK, strlen(BYTE_ORDER_MARK)))
		text += strlen(BYTE_ORDER_MARK);

	for (*line = 1; text; ++*line) {
		char *words = strsep(&text, "\n");
		const char *why;

		words[strcspn(words, "#")] = '\0';
		if (!words[strspn(words, BLANKS)])
			continue;

		if (has_version)
			why = add_picture(list, parse_line(words, PICTURE));
		else
			why = check_version(parse_line(words, FORMAT));
		if (why)
			return why;
		has_version = true;
	}

	*line = 1;
	if (!has_version)
		return check_version(-1);
	return list->count ? NULL : "no picture is listed";
}

size_t manifest_format(const struct et_picture_list *list, char text[MANIFEST_SIZE_MAX])
{
	size_t len = snprintf(text, MANIFEST_SIZE_MAX, FORMAT " %d\n", VERSION);

	for (size_t i = 0; i < list->count; i++)
		len += snprintf(text + len, MANIFEST_SIZE_MAX - len, PICTURE " %u\n", list->ids[i]);

	return len;
}
