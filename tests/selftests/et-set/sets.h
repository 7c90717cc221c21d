/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * Small sets of stored pictures. A picture is named by a letter, its kind, and has
 * one patch of noise. Drawing that takes several times PATCH_BYTES.
 */
#ifndef SELFTESTS_ET_SETS_H
#define SELFTESTS_ET_SETS_H

#include "et-rig.h"

#define FOLDER		"/lib/firmware/et-hmi"
#define PATCH_BYTES	1000

/* hmictl's exit codes */
enum { FAILED = 1, UNSUPPORTED = 7 };

bool save(const char *path, const void *data, size_t size);
/* The set /tmp/KINDS has a picture for each letter of its name, numbered from 16. */
bool make_set(const char *kinds);
/* Whether hmictl, on this display, ends with @status and prints @text */
bool gives(const struct rig *rig, int status, const char *text, const char *arguments);
bool install_gives(const struct rig *rig, const char *kinds, int status, const char *text);
/* A file of pictures/ in sysfs */
const char *attr(const struct rig *rig, const char *name);
/* Shows the patches of @kinds at new places. Returns the bytes, or -1 if the screen is wrong. */
long show(const struct rig *rig, struct canvas *canvas, const char *kinds);
/* The first showing may have to check the pictures, and draws some of a patch meanwhile. */
bool is_copied(const struct rig *rig, struct canvas *canvas, const char *kinds);
bool is_drawn(const struct rig *rig, struct canvas *canvas, const char *kinds);
/* What the driver does after a boot */
bool rebind(const struct rig *rig, struct canvas *canvas);
bool put_in_flash(const struct rig *rig, int id, char kind);
bool switch_power(const struct rig *rig, bool on);
/* A file of version 1, made @longer or shorter */
bool save_record(const char *path, int id, char kind, off_t longer);

#endif
