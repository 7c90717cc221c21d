// SPDX-License-Identifier: GPL-2.0-only
#include <math.h>
#include <string.h>

#include "replay.h"

struct point {
	int x, y;
};

void replay_init(struct replay *replay)
{
	memset(replay, 0, sizeof(*replay));
	for (int i = 0; i < PIXELS; i++)
		replay->pixels[i] = UNKNOWN;
	replay->fg = UNKNOWN;
	replay->bg = UNKNOWN;
}

void replay_store(struct replay *replay, unsigned int id, const uint16_t *pixels)
{
	replay->stored[replay->n_stored].id = id;
	replay->stored[replay->n_stored++].pixels = pixels;
}

static bool require(struct replay *replay, bool condition, const char *fault)
{
	if (!condition && !replay->fault)
		replay->fault = fault;
	return !replay->fault;
}

static unsigned int number(const uint8_t *bytes, size_t size)
{
	unsigned int value = 0;

	while (size--)
		value = value << 8 | *bytes++;
	return value;
}

static struct point point(struct replay *replay, const uint8_t *bytes)
{
	struct point p = { number(bytes, 2), number(bytes + 2, 2) };

	require(replay, p.x < WIDTH && p.y < HEIGHT, "a coordinate is off the screen");
	return p;
}

static void plot(struct replay *replay, int at, uint32_t colour)
{
	if (replay->only && replay->only[at] != colour)
		replay->fault = "a pixel was given a passing colour";
	if (replay->watch && replay->pixels[at] != colour)
		replay->watch(at, replay->pixels[at], colour);
	replay->pixels[at] = colour;
	replay->drawn++;
}

static void fill(struct replay *replay, struct point a, struct point b, uint32_t colour)
{
	if (!require(replay, a.x <= b.x && a.y <= b.y, "corners are out of order") ||
	    !require(replay, colour != UNKNOWN, "the palette is unknown"))
		return;

	for (int y = a.y; y <= b.y; y++)
		for (int x = a.x; x <= b.x; x++)
			plot(replay, y * WIDTH + x, colour);
}

/* Records of @size bytes, each a rectangle from its first point to its last. */
static void shapes(struct replay *replay, const uint8_t *data, size_t len, size_t size,
		   uint32_t colour)
{
	if (!require(replay, len && len % size == 0, "not a whole number of records"))
		return;

	for (size_t i = 0; i < len; i += size)
		fill(replay, point(replay, data + i), point(replay, data + i + size - 4), colour);
}

static void outlines(struct replay *replay, const uint8_t *data, size_t len, uint32_t colour)
{
	if (!require(replay, len && len % 8 == 0, "not a whole number of records"))
		return;

	for (size_t i = 0; i < len; i += 8) {
		struct point a = point(replay, data + i), b = point(replay, data + i + 4);

		fill(replay, a, (struct point){ b.x, a.y }, colour);
		fill(replay, a, (struct point){ a.x, b.y }, colour);
		fill(replay, (struct point){ b.x, a.y }, b, colour);
		fill(replay, (struct point){ a.x, b.y }, b, colour);
	}
}

static void paste(struct replay *replay, const uint8_t *id, size_t id_len, struct point from,
		  struct point to, struct point at)
{
	const uint16_t *source = NULL;

	for (unsigned int i = 0; i < replay->n_stored; i++)
		if (replay->stored[i].id == number(id, id_len))
			source = replay->stored[i].pixels;

	require(replay, source && (id_len == 1 || id_len == 2), "no such picture");
	require(replay, from.x <= to.x && from.y <= to.y, "corners are out of order");
	if (!require(replay, at.x + to.x - from.x < WIDTH && at.y + to.y - from.y < HEIGHT,
		     "a copy leaves the screen") || !source)
		return;

	for (int y = from.y; y <= to.y; y++)
		for (int x = from.x; x <= to.x; x++)
			plot(replay, (at.y + y - from.y) * WIDTH + at.x + x - from.x,
			     source[y * WIDTH + x]);
}

static void write_memory(struct replay *replay, const uint8_t *data, size_t len)
{
	unsigned int at;

	if (!require(replay, replay->vram, "0x72 is not allowed") ||
	    !require(replay, len >= 5 && len % 2, "a memory write needs whole pixels"))
		return;

	at = number(data, 3);
	if (!require(replay, at < PIXELS && at % WIDTH + (len - 3) / 2 <= WIDTH,
		     "a memory write leaves its row"))
		return;

	for (size_t i = 3; i < len; i += 2)
		plot(replay, at++, number(data + i, 2));
}

static void run(struct replay *replay, uint8_t op, const uint8_t *data, size_t len)
{
	static const struct point origin, corner = { WIDTH - 1, HEIGHT - 1 };

	switch (op) {
	case 0x40:
		if (require(replay, len == 4, "a palette has two colours")) {
			replay->fg = number(data, 2);
			replay->bg = number(data + 2, 2);
		}
		break;
	case 0x50:
	case 0x51:
		shapes(replay, data, len, 4, op == 0x51 ? replay->fg : replay->bg);
		break;
	case 0x5a:
	case 0x5b:
		shapes(replay, data, len, 8, op == 0x5b ? replay->fg : replay->bg);
		break;
	case 0x59:
	case 0x69:
		outlines(replay, data, len, op == 0x59 ? replay->fg : replay->bg);
		break;
	case 0x70:
		paste(replay, data, len, origin, corner, origin);
		break;
	case 0x71:
		if (require(replay, len > 12, "a copy is too short"))
			paste(replay, data, len - 12, point(replay, data + len - 12),
			      point(replay, data + len - 8), point(replay, data + len - 4));
		break;
	case 0x72:
		write_memory(replay, data, len);
		break;
	default:
		replay->fault = "an opcode that the encoder should not use";
	}
}

const char *replay_frame(struct replay *replay, const uint8_t *frame, size_t len)
{
	size_t tail = replay->checksum ? 6 : 4;
	unsigned int sum = 0;

	replay->fault = NULL;
	replay->drawn = 0;
	if (len < 2 + tail || frame[0] != 0xaa)
		return "not a frame";
	if (memmem(frame, len, "\xcc\x33\xc3\x3c", 4) != frame + len - 4)
		return "the first trailer is not at the end";
	if (len - 2 - tail > 248)
		return "the payload is too long";

	for (size_t i = 1; i < len - tail; i++)
		sum += frame[i];
	if (replay->checksum && sum % 65536 != number(frame + len - tail, 2))
		return "the sum is wrong";

	replay->count[frame[1]]++;
	run(replay, frame[1], frame + 2, len - 2 - tail);
	return replay->fault;
}

size_t replay_differences(const struct replay *replay, const uint16_t *wanted)
{
	size_t count = 0;

	for (int i = 0; i < PIXELS; i++)
		count += replay->pixels[i] != wanted[i];
	return count;
}

double replay_psnr(const struct replay *replay, const uint16_t *wanted)
{
	double error = 0;

	for (int i = 0; i < PIXELS; i++) {
		int a = replay->pixels[i], b = wanted[i];
		int red = 8 * ((a >> 11 & 31) - (b >> 11)), blue = 8 * ((a & 31) - (b & 31));
		int green = 4 * ((a >> 5 & 63) - (b >> 5 & 63));

		error += red * red + green * green + blue * blue;
	}

	return 10 * log10(255.0 * 255 * 3 * PIXELS / error);
}
