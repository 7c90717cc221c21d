/* SPDX-License-Identifier: GPL-2.0-only OR MIT */
/* The escape language of the kernel's charlcd: bytes in, a changed screen out. */
#ifndef MCCMDB_ESCAPE_H
#define MCCMDB_ESCAPE_H

#include "screen.h"

/* As in charlcd, one of its sequences that has not ended by this length is dropped. */
#define MCCMDB_SEQUENCE_MAX	24

/* What a text asks for beyond the screen. Of on and off, only the last is kept. */
#define MCCMDB_ASK_LIGHT_ON	0x01
#define MCCMDB_ASK_LIGHT_OFF	0x02
#define MCCMDB_ASK_FLASH	0x04
#define MCCMDB_ASK_INIT		0x08

/**
 * enum mccmdb_parser_mode - what the next byte is part of
 * @MCCMDB_IN_TEXT: text
 * @MCCMDB_IN_SEQUENCE: a sequence that may yet be one of charlcd's
 * @MCCMDB_SKIP_ESCAPE: an unknown sequence such as ESC ( B
 * @MCCMDB_SKIP_CONTROL: an unknown sequence that began with ESC [
 * @MCCMDB_SKIP_STRING: a terminal's command string, which began with ESC ]
 */
enum mccmdb_parser_mode {
	MCCMDB_IN_TEXT,
	MCCMDB_IN_SEQUENCE,
	MCCMDB_SKIP_ESCAPE,
	MCCMDB_SKIP_CONTROL,
	MCCMDB_SKIP_STRING,
};

/**
 * struct mccmdb_parser - one writer's unfinished sequence; all zero at first
 * @mode: where the writer is
 * @inherited: an earlier writer began the sequence
 * @own: if so, where in @sequence this writer's bytes start
 * @len: how many bytes have followed the escape character
 * @sequence: those bytes
 */
struct mccmdb_parser {
	enum mccmdb_parser_mode mode;
	bool inherited;
	u8 own;
	u8 len;
	u8 sequence[MCCMDB_SEQUENCE_MAX];
};

void mccmdb_parser_hand_over(struct mccmdb_parser *to, struct mccmdb_parser *from);
void mccmdb_parse(struct mccmdb_parser *parser, struct mccmdb_screen *screen,
		  const u8 *text, size_t len, unsigned int *asks);

#endif
