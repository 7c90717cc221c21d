/* SPDX-License-Identifier: GPL-2.0-only OR MIT */
/*
 * CB-480480B frames. Both directions use the same ten bytes, at 115200 8N1:
 *
 *   D1 D2 D3 D4       D5    D6       D7   D8   D9 D10
 *   A5 5A 0A function value reserved CRC1 CRC2 FC CF
 *
 * Nothing is escaped, and the exit function is itself A5, so a frame is known
 * by all of its fixed bytes and its CRC together, never by its start alone.
 *
 * The CRC is CRC-16/MODBUS. The datasheet gives neither the bytes that it
 * covers nor its byte order, which leaves six variants.
 */
#ifndef CB480_FRAME_H
#define CB480_FRAME_H

#include "../../portable.h"

#define CB480_BAUD		115200
#define CB480_FRAME_LEN		10

#define CB480_FN_MODE		0xa1	/* 0 to 6: the mode that the knob is in */
#define CB480_FN_SELECT		0xa2	/* 0 to 5: the choice made in MODE2 */
#define CB480_FN_LEVEL		0xa3	/* 1 to 3: the choice made in MODE3 */
#define CB480_FN_START		0xa4	/* 1: pressed in MODE4 */
#define CB480_FN_EXIT		0xa5	/* 1: pressed in MODE5 */
#define CB480_FN_REPLY(fn)	((fn) + 0x10)

/* Replies to start and exit; the other replies echo the value. */
#define CB480_ST_ACCEPTED	1
#define CB480_ST_FINISHED	2

/* Likeliest first. "le" is low byte first. */
enum cb480_crc {
	CB480_CRC_D1_LE,
	CB480_CRC_D1_BE,
	CB480_CRC_D3_LE,
	CB480_CRC_D3_BE,
	CB480_CRC_D4_LE,
	CB480_CRC_D4_BE,
	CB480_CRC_COUNT
};

#define CB480_CRC_ANY		(BIT(CB480_CRC_COUNT) - 1)

extern const char *const cb480_crc_names[CB480_CRC_COUNT];

struct cb480_frame {
	u8 function;
	u8 value;
	u8 reserved;
};

u16 cb480_crc16(const u8 *data, size_t len);
void cb480_frame_encode(const struct cb480_frame *frame, enum cb480_crc crc, u8 *wire);
bool cb480_frame_decode(const u8 *wire, struct cb480_frame *frame, unsigned int *variants);
bool cb480_frame_in_range(const struct cb480_frame *frame);

#endif
