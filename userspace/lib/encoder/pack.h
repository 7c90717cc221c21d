/* SPDX-License-Identifier: LGPL-2.1-or-later */
#ifndef LIBHMI_PACK_H
#define LIBHMI_PACK_H

#include "et-hmi/proto/picture-list.h"
#include "et-hmi/proto/picture.h"

/* As hmi_et_picture_pack(), with a @reference in the file unless that is negative. */
int pack_picture(unsigned int id, const u16 *pixels, int reference, void **file, size_t *size);

/* Returns the length of the list's @file. */
size_t pack_list(const struct et_picture_list *list, u8 file[ET_LIST_SIZE_MAX]);

#endif
