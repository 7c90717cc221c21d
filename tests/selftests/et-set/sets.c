// SPDX-License-Identifier: GPL-2.0-only
#include <drm_fourcc.h>
#include <errno.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/personality.h>
#include <sys/stat.h>
#include <unistd.h>

#include <hmi.h>

#include "sets.h"

#define FIRST	HMI_ET_SET_FIRST_ID
#define PATCH	20
#define GROUND	0x39e7

/* At fixed addresses, the emulator translates hmictl once and not at every start. */
static void __attribute__((__constructor__)) fix_addresses(void)
{
	personality(personality(0xffffffff) | ADDR_NO_RANDOMIZE);
}

static uint16_t patch_pixel(char kind, int x, int y)
{
	uint32_t hash = ((kind * PATCH + y) * PATCH + x) * 0x9e3779b1U;

	return (hash ^ hash >> 15) * 0x85ebca6bU >> 16;
}

static const uint16_t *make_picture(char kind)
{
	static uint16_t pixels[RIG_PIXELS];

	for (int i = 0; i < RIG_PIXELS; i++)
		pixels[i] = GROUND;
	for (int i = 0; i < PATCH * PATCH; i++)
		pixels[(100 + i / PATCH) * RIG_WIDTH + 100 + i % PATCH] =
			patch_pixel(kind, i % PATCH, i / PATCH);
	return pixels;
}

bool save(const char *path, const void *data, size_t size)
{
	FILE *file = fopen(path, "we");

	return file && fwrite(data, size, 1, file) == 1 && !fclose(file);
}

/* The file is a BMP under a PNG's name, which costs the emulator far less. */
static bool save_picture(char kind, const char *path)
{
	const uint16_t *pixels = make_picture(kind);
	struct hmi_image *image;
	uint32_t *rgb;
	int ret;

	if (hmi_image_new(RIG_WIDTH, RIG_HEIGHT, &image))
		return false;
	rgb = hmi_image_get_pixels(image);
	for (int i = 0; i < RIG_PIXELS; i++)
		rgb[i] = (pixels[i] & 0xf800) << 8 | (pixels[i] & 0x7e0) << 5 |
			 (pixels[i] & 31) << 3;
	ret = hmi_image_save_bmp(image, path);
	hmi_image_free(image);
	return !ret;
}

bool make_set(const char *kinds)
{
	char path[64], manifest[128] = "et-hmi-set 1\n";

	snprintf(path, sizeof(path), "/tmp/%s", kinds);
	if (mkdir(path, 0777))
		return errno == EEXIST;

	for (int i = 0; kinds[i]; i++) {
		snprintf(path, sizeof(path), "/tmp/%s/%d.png", kinds, FIRST + i);
		if (!save_picture(kinds[i], path))
			return false;
		sprintf(strchr(manifest, '\0'), "picture %d\n", FIRST + i);
	}
	snprintf(path, sizeof(path), "/tmp/%s/manifest", kinds);
	return save(path, manifest, strlen(manifest));
}

bool gives(const struct rig *rig, int status, const char *text, const char *arguments)
{
	const char *option = strncmp(arguments, "et ", 3) ? "" : "--device";
	int got;
	const char *output = board_output(&got, "exec hmictl %s %s %s 2>&1", arguments, option,
					  rig->dir);

	if (got == status && strstr(output, text))
		return true;
	fprintf(stderr, "# hmictl %s: status %d, output '%s'\n", arguments, got, output);
	return false;
}

bool install_gives(const struct rig *rig, const char *kinds, int status, const char *text)
{
	char arguments[64];

	snprintf(arguments, sizeof(arguments), "et install --allow-writes /tmp/%s", kinds);
	return make_set(kinds) && gives(rig, status, text, arguments);
}

const char *attr(const struct rig *rig, const char *name)
{
	return board_read("%s/pictures/%s", rig->dir, name);
}

long show(const struct rig *rig, struct canvas *canvas, const char *kinds)
{
	static int top = 200;

	if (!canvas->map && canvas_open(canvas, rig, DRM_FORMAT_RGB565))
		return -1;

	top += 3;
	canvas_fill(canvas, 0, 0, RIG_WIDTH, RIG_HEIGHT, GROUND);
	for (int i = 0; kinds[i]; i++)
		for (int at = 0; at < PATCH * PATCH; at++)
			canvas_fill(canvas, 37 + 90 * i + at % PATCH, top + at / PATCH, 1, 1,
				    patch_pixel(kinds[i], at % PATCH, at / PATCH));

	if (!rig_settles(rig) || sim(rig->name, "clear") || canvas_commit(canvas) ||
	    !rig_shows(rig, canvas->picture))
		return -1;
	return rig_get(rig, "draw-bytes");
}

bool is_copied(const struct rig *rig, struct canvas *canvas, const char *kinds)
{
	long bytes = show(rig, canvas, kinds) < 0 ? -1 : show(rig, canvas, kinds);

	return bytes > 0 && bytes < PATCH_BYTES;
}

bool is_drawn(const struct rig *rig, struct canvas *canvas, const char *kinds)
{
	/* The first time, the driver may still be checking the picture. */
	if (show(rig, canvas, kinds) <= PATCH_BYTES)
		return false;
	return show(rig, canvas, kinds) > PATCH_BYTES;
}

bool rebind(const struct rig *rig, struct canvas *canvas)
{
	canvas_close(canvas);
	memset(canvas, 0, sizeof(*canvas));
	return !rig_unbind(rig) && !sim(rig->name, "clear") && !rig_bind(rig) &&
	       rig_contact(rig, true);
}

bool put_in_flash(const struct rig *rig, int id, char kind)
{
	return save("/tmp/raw", make_picture(kind), sizeof(uint16_t[RIG_HEIGHT][RIG_WIDTH])) &&
	       !sim(rig->name, "store %d /tmp/raw", id);
}

bool switch_power(const struct rig *rig, bool on)
{
	return !sim(rig->name, "power %s", on ? "on" : "off") && rig_contact(rig, on);
}

bool save_record(const char *path, int id, char kind, off_t longer)
{
	size_t size;
	void *file;
	bool saved;

	if (hmi_et_picture_pack(id, make_picture(kind), &file, &size))
		return false;
	saved = save(path, file, size) && !truncate(path, (off_t)size + longer);
	free(file);
	return saved;
}
