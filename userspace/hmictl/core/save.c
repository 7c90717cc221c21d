// SPDX-License-Identifier: GPL-2.0-only
#include <errno.h>
#include <fcntl.h>
#include <libgen.h>
#include <limits.h>
#include <search.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

#include "lib/core/replace.h"
#include "save.h"

const struct save_kind save_png = { "a PNG file", "\x89PNG" };
const struct save_kind save_bmp = { "a BMP file", "BM" };
const struct save_kind save_etp = { "a stored picture's file", "ETHMIPIC" };

struct identity {
	dev_t device;
	ino_t inode;
};

/* A tree of the identities of the files that were read */
static void *inputs;

static int compare_identities(const void *left, const void *right)
{
	const struct identity *a = left, *b = right;

	if (a->device != b->device)
		return a->device < b->device ? -1 : 1;
	return (a->inode > b->inode) - (a->inode < b->inode);
}

void save_note_input(const char *path)
{
	struct identity *identity, **node;
	struct stat status;

	if (stat(path, &status))
		return;
	identity = malloc(sizeof(*identity));
	if (!identity)
		abort();
	*identity = (struct identity){ status.st_dev, status.st_ino };
	node = tsearch(identity, &inputs, compare_identities);
	if (!node)
		abort();
	if (*node != identity)
		free(identity);
}

static bool has_extension(const char *path, const char *extension)
{
	return !strcasecmp(strrchr(path, '.') ?: "", extension);
}

static bool starts_with(const struct save_existing *file, const char *magic)
{
	return !strncmp(file->head, magic, strlen(magic));
}

static bool is_text(const struct save_existing *file)
{
	for (size_t i = 0; i < file->len; i++) {
		unsigned char byte = file->head[i];

		if (byte >= 0xf8 || (byte < ' ' && byte != '\t' && byte != '\n' && byte != '\r'))
			return false;
	}
	return true;
}

bool save_may_be_dump(const struct save_existing *file)
{
	static const char *const formats[] = {
		"\x89PNG", "\xff\xd8\xff", "BM", "GIF8", "ETHMIPIC", "\177ELF", "%PDF", "PK\3\4",
		"\x1f\x8b", "\xd0\x0d\xfe\xed",
	};
	static const char *const dump_names[] = { ".bin", ".dat", ".dump", ".eep", ".img", ".raw" };

	/* A device's memory may hold anything, so the same size or a dump's name is believed. */
	if (file->size == (off_t)file->new_size)
		return true;
	for (size_t i = 0; i < ARRAY_SIZE(dump_names); i++)
		if (has_extension(file->path, dump_names[i]))
			return true;
	for (size_t i = 0; i < ARRAY_SIZE(formats); i++)
		if (starts_with(file, formats[i]))
			return false;
	return !is_text(file);
}

static int check_kind(const char *path, const struct save_kind *kind, off_t size, size_t new_size)
{
	struct save_existing file = { .path = path, .size = size, .new_size = new_size };
	FILE *stream = fopen(path, "re");

	if (!stream)
		return cli_error(-errno, "cannot tell what %s is, so it is left alone", path);
	file.len = fread(file.head, 1, sizeof(file.head) - 1, stream);
	fclose(stream);

	if ((kind->magic && !starts_with(&file, kind->magic)) ||
	    (kind->matches && !kind->matches(&file)))
		return cli_fail(CLI_USAGE,
				"%s is not %s, so it is left alone; remove it, or choose another name",
				path, kind->name);
	return CLI_OK;
}

static int check(const char *path, const struct save_kind *kind, size_t new_size)
{
	struct identity identity;
	char folder[PATH_MAX];
	struct stat status;

	if (stat(path, &status)) {
		if (errno != ENOENT || !*path)
			return cli_error(-errno, "cannot write %s", path);
		snprintf(folder, sizeof(folder), "%s", path);
		if (faccessat(AT_FDCWD, dirname(folder), W_OK, AT_EACCESS))
			return cli_error(-errno, "cannot write %s", path);
		return CLI_OK;
	}
	if (S_ISDIR(status.st_mode))
		return cli_error(-EISDIR, "cannot write %s", path);
	if (faccessat(AT_FDCWD, path, W_OK, AT_EACCESS))
		return cli_error(-errno, "cannot write %s", path);
	if (!S_ISREG(status.st_mode) || !status.st_size)
		return CLI_OK;

	identity = (struct identity){ status.st_dev, status.st_ino };
	if (tfind(&identity, &inputs, compare_identities))
		return cli_fail(CLI_USAGE, "%s is also an input, so it is left alone", path);
	return check_kind(path, kind, status.st_size, new_size);
}

int save_check(const char *path, const struct save_kind *kind)
{
	return check(path, kind, 0);
}

int save_file(const char *path, const struct save_kind *kind, const void *data, size_t size)
{
	int ret = check(path, kind, size);

	if (ret)
		return ret;
	ret = replace_file(path, data, size);
	return ret ? cli_error(ret, "cannot write %s", path) : CLI_OK;
}

int save_image(const char *path, const struct hmi_image *image)
{
	bool bmp = has_extension(path, ".bmp");
	int ret = save_check(path, bmp ? &save_bmp : &save_png);

	if (ret)
		return ret;
	ret = bmp ? hmi_image_save_bmp(image, path) : hmi_image_save_png(image, path);
	return ret ? cli_error(ret, "cannot write %s", path) : CLI_OK;
}

int save_make_folder(const char *path)
{
	char part[PATH_MAX];

	if (strlen(path) >= sizeof(part))
		return cli_error(-ENAMETOOLONG, "cannot make the folder %s", path);

	for (size_t len = 1; len <= strlen(path); len++) {
		if (path[len] && path[len] != '/')
			continue;
		memcpy(part, path, len);
		part[len] = '\0';
		if (mkdir(part, 0777) && errno != EEXIST)
			return cli_error(-errno, "cannot make the folder %s", part);
	}
	return CLI_OK;
}
