// SPDX-License-Identifier: GPL-2.0-only
/* Pictures and icons in flash. */
#include <math.h>
#include <stdlib.h>
#include <string.h>

#include "model.h"

#define ICON_SIZE	32
#define SAVE_NS		(300 * SIM_MS)

uint16_t *picture_slot(struct et *et, unsigned int id)
{
	if (!et->pictures[id])
		et->pictures[id] = malloc(sizeof(et->screen));
	if (!et->pictures[id])
		abort();
	return et->pictures[id];
}

/* A picture number has one or two bytes: whatever @rest more bytes leave over. */
static unsigned int args_id(struct args *args, size_t rest)
{
	return args_range(args, args->left == rest + 1 ? 1 : 2, 0, PICTURES - 1);
}

static const uint16_t *stored(const struct et *et, unsigned int id, struct args *args)
{
	if (!et->pictures[id])
		args_fail(args, "no such picture is in flash");
	return args_end(args) ? et->pictures[id] : NULL;
}

/* CRC-16/MODBUS over the pixels, high byte first. A real display may differ. */
static uint16_t picture_crc(const uint16_t *pixels)
{
	uint16_t table[256], crc = 0xffff;

	for (int i = 0; i < 256; i++) {
		table[i] = i;
		for (int bit = 0; bit < 8; bit++)
			table[i] = table[i] >> 1 ^ (table[i] & 1 ? 0xa001 : 0);
	}
	for (size_t i = 0; i < PIXELS; i++) {
		crc = crc >> 8 ^ table[(crc ^ pixels[i] >> 8) & 0xff];
		crc = crc >> 8 ^ table[(crc ^ pixels[i]) & 0xff];
	}
	return crc;
}

static void answer_crc(struct et *et, const uint16_t *pixels)
{
	uint16_t crc = et->set.crc_reply == CRC_CONSTANT ? 0 : picture_crc(pixels);
	uint8_t reply[] = { crc >> 8, crc & 0xff };

	if (et->set.crc_reply == CRC_INVERTED) {
		reply[0] ^= 0xff;
		reply[1] ^= 0xff;
	}
	if (et->set.crc_reply != CRC_NONE)
		link_send(et, 0x7b, reply, sizeof(reply));
}

/*
 * Asking for the CRC is how a host finds out what the flash holds, so a place that
 * was never written is no error then. It is taken to read as erased flash does.
 */
void do_picture(struct et *et, uint8_t op, struct args *args)
{
	static uint16_t erased[PIXELS];
	unsigned int id = args_id(args, 0);
	const uint16_t *pixels;

	if (op == 0x7b && !et->pictures[id])
		pixels = args_end(args) ? memset(erased, 0xff, sizeof(erased)) : NULL;
	else
		pixels = stored(et, id, args);
	if (!pixels)
		return;

	for (int y = 0; y < HEIGHT; y++)
		screen_row(et, 0, y, &pixels[(size_t)y * WIDTH], WIDTH);
	et->state.picture = id;
	if (op == 0x7b)
		answer_crc(et, pixels);
}

/* 0x9D leaves out the top left pixel's colour; 0x9C shows the current picture there. */
void do_copy(struct et *et, uint8_t op, struct args *args)
{
	unsigned int id = args_id(args, 12);
	struct rect r = args_rect(args);
	struct point to = args_point(args);
	const uint16_t *behind = op == 0x9c ? et->pictures[et->state.picture] : NULL;
	int width = r.xe - r.xs + 1;
	const uint16_t *pixels;

	if (to.x + width > WIDTH || to.y + r.ye - r.ys >= HEIGHT)
		args_fail(args, "copy leaves the screen");
	pixels = stored(et, id, args);
	if (!pixels)
		return;

	for (int y = r.ys; y <= r.ye; y++, to.y++) {
		const uint16_t *row = &pixels[y * WIDTH + r.xs];

		if (op == 0x71) {
			screen_row(et, to.x, to.y, row, width);
			continue;
		}
		for (int i = 0; i < width; i++) {
			if (row[i] != pixels[r.ys * WIDTH + r.xs])
				screen_dot(et, to.x + i, to.y, row[i]);
			else if (behind)
				screen_dot(et, to.x + i, to.y, behind[to.y * WIDTH + to.x + i]);
		}
	}
}

void do_rotate(struct et *et, uint8_t op, struct args *args)
{
	bool opaque = args_range(args, 1, 0, 1);
	unsigned int id = args_range(args, 2, 0, PICTURES - 1);
	struct rect r = args_rect(args);
	struct point pivot = args_point(args);
	double angle = args_range(args, 2, 0, 720) * M_PI / 360;
	struct point to = args_point(args);
	const uint16_t *pixels = stored(et, id, args);
	int cosine = (int)lround(cos(angle) * 65536), sine = (int)lround(sin(angle) * 65536);

	for (int y = 0; pixels && y < HEIGHT; y++) {
		for (int x = 0; x < WIDTH; x++) {
			int dx = x - to.x, dy = y - to.y;
			int sx = pivot.x + ((dx * cosine + dy * sine + 32768) >> 16);
			int sy = pivot.y + ((dy * cosine - dx * sine + 32768) >> 16);

			if (sx < r.xs || sx > r.xe || sy < r.ys || sy > r.ye)
				continue;
			if (opaque || pixels[sy * WIDTH + sx] != pixels[r.ys * WIDTH + r.xs])
				screen_dot(et, x, y, pixels[sy * WIDTH + sx]);
		}
	}
}

void do_save(struct et *et, uint8_t op, struct args *args)
{
	unsigned int id = args_id(args, 0);
	bool lost, spoilt;
	uint16_t *pixels;

	if (!args_end(args))
		return;

	/* The two settings say what goes wrong in the coming saves, a bit for each. */
	lost = et->set.lose_saves & 1;
	spoilt = et->set.spoil_saves & 1;
	et->set.lose_saves >>= 1;
	et->set.spoil_saves >>= 1;
	if (lost)
		return;

	pixels = memcpy(picture_slot(et, id), et->screen, sizeof(et->screen));
	if (spoilt)
		pixels[et->count.flash_writes % PIXELS] ^= 1;
	et->count.flash_writes++;
	et->link.free_ns += SAVE_NS;
}

/* The model has no icon library: an icon is a square whose colour is its number inverted. */
void do_icons(struct et *et, uint8_t op, struct args *args)
{
	struct point p = { 0, 0 };

	if (op == 0x97) {
		p = args_point(args);
		args_number(args, 2);	/* library and mode */
	}
	do {
		uint16_t icon;

		if (op == 0x99)
			p = args_point(args);
		icon = args_number(args, 2);
		if (args->error)
			return;
		screen_fill(et, (struct rect){ p.x, p.y, p.x + ICON_SIZE - 1, p.y + ICON_SIZE - 1 },
			    ~icon);
		p.x += ICON_SIZE;
	} while (args_more(args));
}
