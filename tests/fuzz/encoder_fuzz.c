// SPDX-License-Identifier: GPL-2.0-only
/*
 * The ET-HMI encoder. The input is a program of drawing, pulling and disturbing;
 * every frame must be valid, and the screen must end up exact.
 */
#include <stdlib.h>

#include <hmi/et-encoder.h>

#include "et-hmi/encoder/encoder.h"
#include "encoder/replay.c"	/* NOLINT(bugprone-suspicious-include) */

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size);

static struct et_encoder *enc, *snapshot;
static struct replay screen;
static uint16_t picture[PIXELS], stored[PIXELS];
static const uint8_t *input, *input_end;

static unsigned int take(unsigned int limit)
{
	unsigned int value = 0;

	for (unsigned int range = 1; range < limit; range <<= 8)
		value = value << 8 | (input < input_end ? *input++ : 0);
	return value % limit;
}

static void pull(unsigned int calls)
{
	struct et_enc_frame frame;
	int ret;

	while (calls-- && (ret = et_encoder_next(enc, &frame)))
		if (ret > 0 && replay_frame(&screen, frame.data, frame.len))
			abort();
}

/* Painting the first, black screen takes longer than most inputs, so it is done once. */
static void prepare(void)
{
	struct et_picture parsed;
	const char *why;
	size_t size;
	void *file;

	for (int i = 0; i < PIXELS; i++)
		if (i % WIDTH % 576 < 64 && i / WIDTH % 448 < 32)
			stored[i] = i % WIDTH / 32 % 2 ? random() : random() % 4 ? 0 : 0xffff;

	enc = et_encoder_init(malloc(et_encoder_size()), 0);
	replay_init(&screen);
	replay_store(&screen, 0xcc, stored);
	if (hmi_et_picture_pack(0xcc, stored, &file, &size) ||
	    et_picture_parse(&parsed, file, size, &why) || et_encoder_add_picture(enc, &parsed))
		abort();
	pull(1000);
	snapshot = memcpy(malloc(et_encoder_size()), enc, et_encoder_size());
}

static void set_flags(unsigned int flags)
{
	screen.checksum = flags & ET_ENC_CHECKSUM;
	screen.vram = flags & ET_ENC_VRAM;
	et_encoder_set_flags(enc, flags);
}

enum step { FILL, NOISE, SPRITE, SPECKLE, TEXT, TURNED_TEXT, FORGET, REFRESH, PULL, FLAGS, STEPS };

/* Cells of 8x16 with strokes and bars, much as in a console's font */
static bool is_ink(unsigned int x, unsigned int y, unsigned int seed)
{
	unsigned int glyph = (x / 8 + y / 16 * 80 + seed) * 2654435761U, row = y % 16;

	if (row == 2 || row == 7 || row == 12)
		return glyph >> (8 + row) & 1 && x % 8 && x % 8 < 6;

	return row > 2 && row < 12 && x % 2 == 0 && glyph >> (24 + x % 8 + row / 8) & 1;
}

static void change(enum step kind)
{
	struct et_enc_rect rect;
	unsigned int colour = take(65536), from = take(PIXELS), at = take(PIXELS);

	rect = (struct et_enc_rect){ at % WIDTH, at / WIDTH, take(128), 0 };
	rect.h = take(kind == TURNED_TEXT ? 128 : 48);
	for (int y = rect.y; y < rect.y + rect.h && y < HEIGHT; y++) {
		for (int x = rect.x; x < rect.x + rect.w && x < WIDTH; x++) {
			int i = y * WIDTH + x;

			if (kind == FILL)
				picture[i] = colour;
			else if (kind == NOISE)
				picture[i] = input < input_end ? take(65536) : colour * i >> 4;
			else if (kind == SPRITE)
				picture[i] = stored[(from + i - at) % PIXELS];
			else if (kind == SPECKLE)
				picture[i] ^= (i * from >> 8) % 3 ? 0 : colour;
			else if (kind == TEXT)
				picture[i] = is_ink(x, y, from) ? colour : 0;
			else if (kind == TURNED_TEXT)
				picture[i] = is_ink(y, x, from) ? colour : 0;
			else
				screen.pixels[i] = UNKNOWN;
		}
	}

	if (kind == FORGET)
		et_encoder_forget(enc, &rect);
	else if (kind == REFRESH)
		et_encoder_refresh(enc, &rect);
	else
		et_encoder_set_target(enc, picture, WIDTH, &rect);
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
	static uint32_t black[PIXELS];

	if (!snapshot)
		prepare();
	memcpy(enc, snapshot, et_encoder_size());
	memset(picture, 0, sizeof(picture));
	memcpy(screen.pixels, black, sizeof(black));
	screen.fg = UNKNOWN;
	screen.bg = UNKNOWN;
	et_encoder_forget_palette(enc);

	input = data;
	input_end = data + size;
	set_flags(take(4));
	for (int step = 0; step < 32 && input < input_end; step++) {
		enum step kind = take(STEPS);

		if (kind == FLAGS)
			set_flags(take(4));
		else if (kind == PULL)
			pull(take(256));
		else
			change(kind);
	}

	pull(10 * PIXELS);
	if (et_encoder_pending(enc) || replay_differences(&screen, picture))
		abort();
	return 0;
}
