/* SPDX-License-Identifier: GPL-2.0-only OR MIT */
/*
 * The file that lists an installed set's pictures for the driver, which cannot
 * read a folder. Each picture's own file is beside it. Numbers are little-endian.
 *
 *	 0  "ETHMISET"
 *	 8  version:2  count of pictures:2
 *	12  each picture's number on the display:2, in rising order
 */
#ifndef ET_PROTO_PICTURE_LIST_H
#define ET_PROTO_PICTURE_LIST_H

#include "../../portable.h"

#define ET_LIST_NAME		"list.ets"
#define ET_LIST_PICTURE_NAME	"%u.etp"

#define ET_LIST_MAGIC		"ETHMISET"
#define ET_LIST_VERSION		1
#define ET_LIST_PICTURES_MAX	128
/* The checks name a picture in one byte. */
#define ET_LIST_ID_MAX		0xff

#define ET_LIST_AT_VERSION	8
#define ET_LIST_AT_COUNT	10
#define ET_LIST_AT_IDS		12
#define ET_LIST_SIZE_MAX	(ET_LIST_AT_IDS + 2 * ET_LIST_PICTURES_MAX)

struct et_picture_list {
	u16 count;
	u16 ids[ET_LIST_PICTURES_MAX];
};

/* Returns NULL, or what is wrong with the file. */
const char *et_picture_list_parse(struct et_picture_list *list, const u8 *file, size_t size);

#endif
