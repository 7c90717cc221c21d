// SPDX-License-Identifier: GPL-2.0-only OR MIT
/* Reading the file that lists an installed set's pictures */

#include "picture-list.h"
#include "picture.h"

const char *et_picture_list_parse(struct et_picture_list *list, const u8 *file, size_t size)
{
	size_t count;

	list->count = 0;
	if (size < ET_LIST_AT_VERSION || memcmp(file, ET_LIST_MAGIC, ET_LIST_AT_VERSION) != 0)
		return "not a list of pictures";
	if (size < ET_LIST_AT_IDS)
		return "truncated";
	if (et_le16(file + ET_LIST_AT_VERSION) != ET_LIST_VERSION)
		return "unknown version";

	count = et_le16(file + ET_LIST_AT_COUNT);
	if (count > ET_LIST_PICTURES_MAX)
		return "too many pictures";
	if (size < ET_LIST_AT_IDS + 2 * count)
		return "truncated";
	if (size > ET_LIST_AT_IDS + 2 * count)
		return "bytes after the last picture";

	for (size_t i = 0; i < count; i++) {
		list->ids[i] = et_le16(file + ET_LIST_AT_IDS + 2 * i);
		if (list->ids[i] > ET_LIST_ID_MAX)
			return "a number is too high";
		if (i && list->ids[i] <= list->ids[i - 1])
			return "the numbers do not rise";
	}

	list->count = count;
	return NULL;
}
