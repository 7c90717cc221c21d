/* SPDX-License-Identifier: LGPL-2.1-or-later */
#ifndef LIBHMI_REPLACE_H
#define LIBHMI_REPLACE_H

#include <stddef.h>

/*
 * Gives the file at @path this content. If that fails, as on a full disk, the
 * file is as it was, or absent if it was absent. Links, owner and mode are kept.
 * A pipe or a device is simply written to. Returns 0 or a negative errno.
 */
int replace_file(const char *path, const void *data, size_t size);

#endif
