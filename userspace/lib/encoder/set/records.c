// SPDX-License-Identifier: LGPL-2.1-or-later
/* Folders of the files that describe a set to the driver */

#include <stdlib.h>
#include <unistd.h>

#include "replace.h"
#include "set.h"

static bool describes(const struct et_picture *picture, const u16 *pixels)
{
	u16 row[HMI_ET_WIDTH];

	for (size_t y = 0; y < HMI_ET_HEIGHT; y++) {
		et_picture_read(picture, 0, y, HMI_ET_WIDTH, row);
		if (memcmp(row, pixels + y * HMI_ET_WIDTH, sizeof(row)) != 0)
			return false;
	}

	return true;
}

int record_read(const char *folder, unsigned int id, const u16 *pixels)
{
	void *file = malloc(ET_PICTURE_SIZE_MAX + 1);
	struct et_picture picture;
	int size, ret = -ENOENT;
	char path[PATH_MAX];
	const char *why;

	if (!file)
		return -ENOMEM;

	size = set_path(path, "%s/" ET_LIST_PICTURE_NAME, folder, id) ?:
	       set_read_file(path, file, ET_PICTURE_SIZE_MAX + 1);
	if (size > 0 && !et_picture_parse(&picture, file, size, &why) && picture.id == id &&
	    describes(&picture, pixels))
		ret = picture.has_reference ? picture.reference : NO_REFERENCE;

	free(file);
	return ret;
}

int record_write(const char *folder, unsigned int id, const u16 *pixels, int reference)
{
	char path[PATH_MAX];
	void *file = NULL;
	size_t size = 0;
	int ret;

	if (record_read(folder, id, pixels) == reference)
		return 0;

	ret = set_path(path, "%s/" ET_LIST_PICTURE_NAME, folder, id) ?:
	      pack_picture(id, pixels, reference == NO_REFERENCE ? -1 : reference, &file, &size) ?:
	      replace_file(path, file, size);
	free(file);
	return ret;
}

int records_write_list(const char *folder, const struct et_picture_list *list)
{
	u8 file[ET_LIST_SIZE_MAX];
	char path[PATH_MAX];

	return set_path(path, "%s/" ET_LIST_NAME, folder) ?:
	       replace_file(path, file, pack_list(list, file));
}

bool records_are_listed(const char *folder, const struct et_picture_list *list)
{
	u8 file[ET_LIST_SIZE_MAX + 1], wanted[ET_LIST_SIZE_MAX];
	size_t size = pack_list(list, wanted);
	char path[PATH_MAX];

	return !set_path(path, "%s/" ET_LIST_NAME, folder) &&
	       set_read_file(path, file, sizeof(file)) == (int)size && !memcmp(file, wanted, size);
}

int records_prune(const char *folder, const struct et_picture_list *list)
{
	char path[PATH_MAX];

	for (unsigned int id = 0; id <= ET_LIST_ID_MAX; id++) {
		if (set_list_has(list, id))
			continue;
		if (set_path(path, "%s/" ET_LIST_PICTURE_NAME, folder, id))
			return -ENAMETOOLONG;
		if (unlink(path) && errno != ENOENT)
			return -errno;
	}

	return 0;
}
