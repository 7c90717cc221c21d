// SPDX-License-Identifier: LGPL-2.1-or-later
/* A set of stored pictures, and its folder */

#include <stdio.h>
#include <stdlib.h>
#include <unistd.h>

#include <hmi/image.h>

#include "replace.h"
#include "set.h"

_Static_assert(HMI_ET_SET_PICTURES_MAX == ET_LIST_PICTURES_MAX, "libhmi and the driver disagree");

#define PICTURE_NAME	"%s/%u.png"
/* A picture has this name until all of the set has been written. */
#define STAGED_NAME	"%s/.%u.png.new"

/* One call's folder, the file that it is working on, and room for its message */
struct place {
	const char *folder;
	char path[PATH_MAX];
	char *why;
	size_t size;
};

/* Returns @error, after describing it with @cause or else with its usual words. */
static int fail(const struct place *place, int error, const char *cause)
{
	snprintf(place->why, place->size, "%s: %s", place->path, cause ?: strerror(-error));
	return error;
}

static int read_manifest(struct place *place, struct et_picture_list *list)
{
	char text[MANIFEST_SIZE_MAX], cause[128];
	unsigned int line;
	const char *why;
	int len;

	list->count = 0;
	len = set_path(place->path, "%s/" SET_MANIFEST, place->folder) ?:
	      set_read_file(place->path, text, sizeof(text));
	if (len < 0)
		return fail(place, len, NULL);
	if (memchr(text, '\0', len))
		return fail(place, -EBADMSG, "not a text file in ASCII or UTF-8");

	text[len] = '\0';
	why = manifest_parse(text, list, &line);
	if (!why)
		return 0;

	snprintf(cause, sizeof(cause), "line %u: %s", line, why);
	return fail(place, -EBADMSG, cause);
}

static int read_picture(struct place *place, unsigned int id, u16 **pixels)
{
	struct hmi_image *image = NULL;
	int ret;

	ret = set_path(place->path, PICTURE_NAME, place->folder, id) ?:
	      hmi_image_load(place->path, &image);
	if (ret)
		return fail(place, ret, hmi_image_strerror(ret));

	*pixels = malloc(sizeof(u16[HMI_ET_HEIGHT][HMI_ET_WIDTH]));
	if (!*pixels)
		ret = fail(place, -ENOMEM, NULL);
	else if (hmi_image_get_width(image) != HMI_ET_WIDTH ||
		 hmi_image_get_height(image) != HMI_ET_HEIGHT)
		ret = fail(place, -EBADMSG, "not 640x480");
	else
		hmi_image_to_rgb565(image, *pixels);

	hmi_image_free(image);
	return ret;
}

static int note_folder(struct hmi_et_pictureset *set, const struct place *place)
{
	char *folder = strdup(place->folder);

	if (!folder)
		return fail(place, -ENOMEM, NULL);

	free(set->folder);
	set->folder = folder;
	return 0;
}

int hmi_et_pictureset_load(const char *folder, struct hmi_et_pictureset **set, char *why,
			   size_t size)
{
	struct place place = { .folder = folder, .why = why, .size = size };
	struct hmi_et_pictureset *new = calloc(1, sizeof(*new));
	int ret;

	if (!new)
		return fail(&place, -ENOMEM, NULL);

	ret = read_manifest(&place, &new->list);
	for (size_t i = 0; !ret && i < new->list.count; i++)
		ret = read_picture(&place, new->list.ids[i], &new->pixels[i]);
	if (!ret)
		ret = note_folder(new, &place);

	if (ret)
		hmi_et_pictureset_free(new);
	else
		*set = new;
	return ret;
}

/* The low bits repeat the high ones, so that white is white. */
static u32 to_rgb(u16 pixel)
{
	u32 red = pixel >> 11, green = pixel >> 5 & 63, blue = pixel & 31;

	return (red << 3 | red >> 2) << 16 | (green << 2 | green >> 4) << 8 | blue << 3 | blue >> 2;
}

static int stage_picture(struct place *place, unsigned int id, const u16 *pixels)
{
	struct hmi_image *image = NULL;
	char staged[PATH_MAX];
	int ret;

	ret = set_path(place->path, PICTURE_NAME, place->folder, id) ?:
	      set_path(staged, STAGED_NAME, place->folder, id) ?:
	      hmi_image_new(HMI_ET_WIDTH, HMI_ET_HEIGHT, &image);
	if (!ret) {
		u32 *rgb = hmi_image_get_pixels(image);

		for (int i = 0; i < HMI_ET_PIXELS; i++)
			rgb[i] = to_rgb(pixels[i]);
		ret = hmi_image_save_png(image, staged);
	}

	hmi_image_free(image);
	return ret ? fail(place, ret, hmi_image_strerror(ret)) : 0;
}

/* Only the pictures that the @old manifest lists may be replaced. */
static int check_room(struct place *place, const struct et_picture_list *list,
		      struct et_picture_list *old)
{
	int ret = read_manifest(place, old);

	if (ret && ret != -ENOENT)
		return ret;

	for (size_t i = 0; i < list->count; i++) {
		if (!set_path(place->path, PICTURE_NAME, place->folder, list->ids[i]) &&
		    !set_list_has(old, list->ids[i]) && !access(place->path, F_OK))
			return fail(place, -EEXIST, "not part of a set, so it is left alone");
	}

	ret = set_path(place->path, "%s", place->folder) ?: set_make_folder(place->folder);
	return ret ? fail(place, ret, NULL) : 0;
}

static int write_manifest(struct place *place, const struct et_picture_list *list)
{
	char text[MANIFEST_SIZE_MAX];
	int ret = set_path(place->path, "%s/" SET_MANIFEST, place->folder) ?:
		  replace_file(place->path, text, manifest_format(list, text));

	return ret ? fail(place, ret, NULL) : 0;
}

/* Give the staged pictures their names; or remove them after an @error, which is returned. */
static int unstage(struct place *place, const struct et_picture_list *list, int error)
{
	char staged[PATH_MAX];

	for (size_t i = 0; i < list->count; i++) {
		if (set_path(staged, STAGED_NAME, place->folder, list->ids[i]) ||
		    set_path(place->path, PICTURE_NAME, place->folder, list->ids[i]))
			continue;
		if (!error && rename(staged, place->path))
			error = fail(place, -errno, NULL);
		if (error)
			unlink(staged);
	}

	return error;
}

/*
 * Files that were exported for the earlier set must not go into a system image.
 * Without their list they cannot, but their references still serve for the
 * pictures that have not changed.
 */
static void remove_outdated(struct place *place, const struct hmi_et_pictureset *set,
			    const struct et_picture_list *old)
{
	bool same = old->count == set->list.count;
	char exported[PATH_MAX];

	for (size_t i = 0; i < old->count; i++)
		if (!set_list_has(&set->list, old->ids[i]) &&
		    !set_path(place->path, PICTURE_NAME, place->folder, old->ids[i]))
			unlink(place->path);

	if (set_path(exported, "%s/" SET_EXPORT_FOLDER, place->folder))
		return;
	for (size_t i = 0; same && i < set->list.count; i++)
		same = record_read(exported, set->list.ids[i], set->pixels[i]) >= 0;
	if (!same && !set_path(place->path, "%s/" ET_LIST_NAME, exported))
		unlink(place->path);
}

int hmi_et_pictureset_save(struct hmi_et_pictureset *set, const char *folder, char *why,
			   size_t size)
{
	struct place place = { .folder = folder, .why = why, .size = size };
	struct et_picture_list old;
	int ret = check_room(&place, &set->list, &old);

	if (ret)
		return ret;

	for (size_t i = 0; !ret && i < set->list.count; i++)
		ret = stage_picture(&place, set->list.ids[i], set->pixels[i]);
	ret = unstage(&place, &set->list, ret ?: write_manifest(&place, &set->list));
	if (ret)
		return ret;

	remove_outdated(&place, set, &old);
	return note_folder(set, &place);
}

void hmi_et_pictureset_free(struct hmi_et_pictureset *set)
{
	if (!set)
		return;

	for (size_t i = 0; i < set->list.count; i++)
		free(set->pixels[i]);
	free(set->folder);
	free(set);
}

size_t hmi_et_pictureset_get_count(const struct hmi_et_pictureset *set)
{
	return set->list.count;
}

const uint16_t *hmi_et_pictureset_get(const struct hmi_et_pictureset *set, size_t index,
				      unsigned int *id)
{
	if (index >= set->list.count)
		return NULL;

	*id = set->list.ids[index];
	return set->pixels[index];
}

int hmi_et_encoder_add_pictureset(struct hmi_et_encoder *encoder,
				  const struct hmi_et_pictureset *set)
{
	int ret = 0;

	for (size_t i = 0; !ret && i < set->list.count; i++)
		ret = hmi_et_encoder_add_picture(encoder, set->list.ids[i], set->pixels[i]);

	return ret;
}
