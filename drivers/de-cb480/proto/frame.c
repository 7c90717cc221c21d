// SPDX-License-Identifier: GPL-2.0-only OR MIT
#include "frame.h"

#define BODY_OFFSET	3
#define CRC_OFFSET	6
#define TAIL_OFFSET	8

static const u8 head[] = { 0xa5, 0x5a, CB480_FRAME_LEN };
static const u8 tail[] = { 0xfc, 0xcf };

const char *const cb480_crc_names[CB480_CRC_COUNT] = {
	[CB480_CRC_D1_LE] = "d1-le",
	[CB480_CRC_D1_BE] = "d1-be",
	[CB480_CRC_D3_LE] = "d3-le",
	[CB480_CRC_D3_BE] = "d3-be",
	[CB480_CRC_D4_LE] = "d4-le",
	[CB480_CRC_D4_BE] = "d4-be",
};

/* The kernel's crc16() computes the same, but libhmi has no access to it. */
u16 cb480_crc16(const u8 *data, size_t len)
{
	u16 crc = 0xffff;
	int bit;

	while (len--) {
		crc ^= *data++;
		for (bit = 0; bit < 8; bit++)
			crc = (crc >> 1) ^ (crc & 1 ? 0xa001 : 0);
	}

	return crc;
}

static void put_crc(const u8 *wire, enum cb480_crc variant, u8 *field)
{
	static const u8 first_covered[] = { 0, 2, 3 };
	unsigned int first = first_covered[variant / 2];
	unsigned int low = variant % 2;
	u16 crc = cb480_crc16(wire + first, CRC_OFFSET - first);

	field[low] = crc & 0xff;
	field[!low] = crc >> 8;
}

void cb480_frame_encode(const struct cb480_frame *frame, enum cb480_crc crc, u8 *wire)
{
	memcpy(wire, head, sizeof(head));
	wire[BODY_OFFSET] = frame->function;
	wire[BODY_OFFSET + 1] = frame->value;
	wire[BODY_OFFSET + 2] = frame->reserved;
	put_crc(wire, crc, wire + CRC_OFFSET);
	memcpy(wire + TAIL_OFFSET, tail, sizeof(tail));
}

/**
 * cb480_frame_decode() - read ten bytes as a frame
 * @wire: the bytes
 * @frame: receives the contents
 * @variants: receives a bit for each CRC variant under which the frame is good
 *
 * Return: whether the fixed bytes are in place. If not, nothing is stored.
 */
bool cb480_frame_decode(const u8 *wire, struct cb480_frame *frame, unsigned int *variants)
{
	enum cb480_crc crc;
	u8 field[2];

	if (memcmp(wire, head, sizeof(head)) != 0 ||
	    memcmp(wire + TAIL_OFFSET, tail, sizeof(tail)) != 0)
		return false;

	frame->function = wire[BODY_OFFSET];
	frame->value = wire[BODY_OFFSET + 1];
	frame->reserved = wire[BODY_OFFSET + 2];

	*variants = 0;
	for (crc = 0; crc < CB480_CRC_COUNT; crc++) {
		put_crc(wire, crc, field);
		if (memcmp(field, wire + CRC_OFFSET, sizeof(field)) == 0)
			*variants |= BIT(crc);
	}

	return true;
}

/* Whether the datasheet lets the knob send this. */
bool cb480_frame_in_range(const struct cb480_frame *frame)
{
	switch (frame->function) {
	case CB480_FN_MODE:
		return frame->value <= 6;
	case CB480_FN_SELECT:
		return frame->value <= 5;
	case CB480_FN_LEVEL:
		return frame->value >= 1 && frame->value <= 3;
	case CB480_FN_START:
	case CB480_FN_EXIT:
		return frame->value == 1;
	default:
		return false;
	}
}
