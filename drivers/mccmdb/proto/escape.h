/* SPDX-License-Identifier: GPL-2.0-only OR MIT */
/* The escape language of the kernel's charlcd: bytes in, a changed screen out. */
#ifndef MCCMDB_ESCAPE_H
#define MCCMDB_ESCAPE_H

#include "screen.h"

/* As in charlcd, a sequence that means nothing by this length is dropped. */
#define MCCMDB_SEQUENCE_MAX	24

/* What a text asks for beyond the screen. Of on and off, only the last is kept. */
#define MCCMDB_ASK_LIGHT_ON	0x01
#define MCCMDB_ASK_LIGHT_OFF	0x02
#define MCCMDB_ASK_FLASH	0x04
#define MCCMDB_ASK_INIT		0x08

/**
 * struct mccmdb_parser - one writer's unfinished sequence; all zero at first
 * @active: an escape character has been seen
 * @len: how many bytes have followed it
 * @sequence: those bytes
 */
struct mccmdb_parser {
	bool active;
	u8 len;
	u8 sequence[MCCMDB_SEQUENCE_MAX];
};

void mccmdb_parse(struct mccmdb_parser *parser, struct mccmdb_screen *screen,
		  const u8 *text, size_t len, unsigned int *asks);

#endif
