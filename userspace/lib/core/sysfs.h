/* SPDX-License-Identifier: LGPL-2.1-or-later */
/* Small helpers for sysfs. Private to libhmi. */
#ifndef LIBHMI_SYSFS_H
#define LIBHMI_SYSFS_H

#include <limits.h>
#include <stdbool.h>
#include <stddef.h>

/* @path holds PATH_MAX bytes. */
int sysfs_join(char *path, const char *dir, const char *name);
/* Reads the bytes as they are, and returns how many. */
int sysfs_read_raw(const char *dir, const char *name, void *buf, size_t size);
/* Reads terminated text without its last newline, and returns its length. */
int sysfs_read(const char *dir, const char *name, char *buf, size_t size);
/* Returns the value, which may not be negative. */
int sysfs_read_int(const char *dir, const char *name);
int sysfs_write(const char *dir, const char *name, const char *value);
/* Whether the device in @dir belongs to that bus or class. */
bool sysfs_in_subsystem(const char *dir, const char *subsystem);
/* Whether the device in @dir has a driver whose probe has succeeded. */
bool sysfs_is_bound(const char *dir);
const char *sysfs_basename(const char *path);

#endif
