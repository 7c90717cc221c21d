/* SPDX-License-Identifier: LGPL-2.1-or-later */
/* The inside of a set of stored pictures, and of the files that describe one to the driver */
#ifndef LIBHMI_SET_H
#define LIBHMI_SET_H

#include <limits.h>

#include <hmi/et-set.h>

#include "../pack.h"

/* In a set's folder */
#define SET_MANIFEST		"manifest"
#define SET_EXPORT_FOLDER	"firmware"

struct hmi_et_pictureset {
	struct et_picture_list list;
	u16 *pixels[HMI_ET_SET_PICTURES_MAX];
	char *folder;		/* that it was loaded from or saved in, or NULL */
};

/* manifest.c */

#define MANIFEST_SIZE_MAX	16384

/* Changes @text. Returns NULL, or what is wrong in the line with the number @line. */
const char *manifest_parse(char *text, struct et_picture_list *list, unsigned int *line);
/* Returns the length. */
size_t manifest_format(const struct et_picture_list *list, char text[MANIFEST_SIZE_MAX]);

/* files.c. All that return a number return a negative errno for an error. */

__attribute__((__format__(printf, 2, 3)))
int set_path(char path[PATH_MAX], const char *format, ...);
/* Makes the folder and those above it, and checks that files can be made in it. */
int set_make_folder(const char *path);
/* Returns the length, or -EFBIG if the file has @size bytes or more. */
int set_read_file(const char *path, void *data, size_t size);
bool set_list_has(const struct et_picture_list *list, unsigned int id);

/*
 * records.c. A record is a picture's file for the driver. A folder of records has
 * a list of them.
 */

#define NO_REFERENCE	0x10000

/* The reference or NO_REFERENCE; -ENOENT unless the record describes exactly @pixels. */
int record_read(const char *folder, unsigned int id, const u16 *pixels);
int record_write(const char *folder, unsigned int id, const u16 *pixels, int reference);
int records_write_list(const char *folder, const struct et_picture_list *list);
bool records_are_listed(const char *folder, const struct et_picture_list *list);
/* Removes the records that are not in @list. */
int records_prune(const char *folder, const struct et_picture_list *list);

#endif
