// SPDX-License-Identifier: GPL-2.0-only OR MIT
/* Sends each horizontal run of wrong pixels as a filled rectangle. */
#include "encode.h"

struct et_encoder {
	u16 target[ET_ENC_PIXELS];
	u8 wrong[ET_ENC_PIXELS];
	u32 cursor;
	s32 colour;
	unsigned int flags;
	struct et_enc_stats stats;
};

size_t et_encoder_size(void)
{
	return sizeof(struct et_encoder);
}

struct et_encoder *et_encoder_init(void *workspace, unsigned int flags)
{
	struct et_encoder *enc = workspace;

	memset(enc, 0, sizeof(*enc));
	enc->flags = flags;
	et_encoder_forget(enc, NULL);
	et_encoder_forget_palette(enc);
	return enc;
}

void et_encoder_set_flags(struct et_encoder *enc, unsigned int flags)
{
	enc->flags = flags;
}

static bool mark(struct et_encoder *enc, const u16 *pixels, size_t stride,
		 const struct et_enc_rect *r)
{
	static const struct et_enc_rect all = { 0, 0, ET_ENC_WIDTH, ET_ENC_HEIGHT };
	bool changed = false;

	r = r ? r : &all;
	for (int y = r->y; y < r->y + r->h && y < ET_ENC_HEIGHT; y++) {
		for (int x = r->x; x < r->x + r->w && x < ET_ENC_WIDTH; x++) {
			u32 i = y * ET_ENC_WIDTH + x;

			if (pixels && pixels[y * stride + x] == enc->target[i])
				continue;
			if (pixels)
				enc->target[i] = pixels[y * stride + x];
			enc->wrong[i] = 1;
			enc->cursor = min(enc->cursor, i);
			changed = true;
		}
	}
	return changed;
}

bool et_encoder_set_target(struct et_encoder *enc, const u16 *pixels, size_t stride,
			   const struct et_enc_rect *clip)
{
	bool changed = mark(enc, pixels, stride, clip);

	enc->stats.targets += changed;
	return changed;
}

static void put16(struct et_enc_frame *frame, u16 value)
{
	frame->data[frame->len++] = value >> 8;
	frame->data[frame->len++] = value;
}

int et_encoder_next(struct et_encoder *enc, struct et_enc_frame *frame)
{
	u16 sum = 0;

	while (enc->cursor < ET_ENC_PIXELS && !enc->wrong[enc->cursor])
		enc->cursor++;
	if (enc->cursor == ET_ENC_PIXELS)
		return 0;

	frame->len = 0;
	frame->pixels = 0;
	if (enc->colour != enc->target[enc->cursor]) {
		enc->colour = enc->target[enc->cursor];
		put16(frame, 0xaa40);
		put16(frame, enc->colour);
		put16(frame, 0);
	} else {
		put16(frame, 0xaa5b);
		for (u32 i = enc->cursor; i < ET_ENC_PIXELS && frame->len < 250; i++) {
			if (!enc->wrong[i] || enc->target[i] != enc->colour)
				continue;
			put16(frame, i % ET_ENC_WIDTH);
			put16(frame, i / ET_ENC_WIDTH);
			for (;; i++) {
				enc->wrong[i] = 0;
				frame->pixels++;
				if ((i + 1) % ET_ENC_WIDTH == 0 ||
				    enc->target[i + 1] != enc->colour)
					break;
			}
			put16(frame, i % ET_ENC_WIDTH);
			put16(frame, i / ET_ENC_WIDTH);
		}
	}
	for (int i = 1; i < frame->len; i++)
		sum += frame->data[i];
	if (enc->flags & ET_ENC_CHECKSUM)
		put16(frame, sum);
	put16(frame, 0xcc33);
	put16(frame, 0xc33c);
	enc->stats.frames++;
	enc->stats.bytes += frame->len;
	return 1;
}

bool et_encoder_pending(const struct et_encoder *enc)
{
	return enc->cursor < ET_ENC_PIXELS;
}

void et_encoder_forget(struct et_encoder *enc, const struct et_enc_rect *rect)
{
	mark(enc, NULL, 0, rect);
}

void et_encoder_forget_palette(struct et_encoder *enc)
{
	enc->colour = -1;
}

void et_encoder_refresh(struct et_encoder *enc, const struct et_enc_rect *rect)
{
	et_encoder_forget(enc, rect);
	et_encoder_forget_palette(enc);
}

const struct et_enc_stats *et_encoder_stats(const struct et_encoder *enc)
{
	return &enc->stats;
}

int et_encoder_add_picture(struct et_encoder *enc, const struct et_picture *picture)
{
	return -ENOSPC;
}
