/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * Output files. A command never overwrites its own input, or a file of another
 * kind than it writes, and what it writes is whole or not there.
 */
#ifndef HMICTL_SAVE_H
#define HMICTL_SAVE_H

#include <sys/types.h>

#include "cli.h"

/* A file that is already there */
struct save_existing {
	const char *path;
	off_t size;
	size_t new_size;	/* of what is to replace it; 0 if that is not known yet */
	size_t len;		/* of @head: the file's first bytes, with a NUL after them */
	char head[1025];
};

/* A kind of file is known by its first bytes, or by a function if that is not enough. */
struct save_kind {
	const char *name;	/* "a PNG file" */
	const char *magic;
	bool (*matches)(const struct save_existing *file);
};

extern const struct save_kind save_png, save_bmp, save_etp;

/* Whether the file may be bytes read from a device's memory, which have no format. */
bool save_may_be_dump(const struct save_existing *file);

/* Protects a file that the command reads. cli_load_image() does this itself. */
void save_note_input(const char *path);

/* Whether @path could be written; call it before slow work. All return an exit code. */
int save_check(const char *path, const struct save_kind *kind);
/* These check too. */
int save_file(const char *path, const struct save_kind *kind, const void *data, size_t size);
/* Writes a BMP file if @path ends in .bmp, and otherwise a PNG file. */
int save_image(const char *path, const struct hmi_image *image);
/* Makes the folder and those above it, where they are missing. */
int save_make_folder(const char *path);

#endif
