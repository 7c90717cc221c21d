// SPDX-License-Identifier: GPL-2.0-only OR MIT
/* The picture that is wanted, the one that is shown, and where they differ */

#include "paint.h"

/* Rows are compared in pieces, so that a small change is not sought pixel by pixel. */
#define ET_PIECE	64

static void et_canvas_change(struct et_encoder *enc, u32 at, const u16 *pixels, u32 count, u8 mark)
{
	u32 wrong = enc->wrong;

	for (u32 end = at + count; at < end; at++) {
		u16 colour = *pixels++;
		u8 state = enc->state[at];

		if (colour == enc->target[at])
			continue;

		wrong -= state & ET_WRONG;
		state = (state & (ET_DOUBT | ET_GROUND)) | mark;
		if (state & ET_DOUBT || colour != enc->shown[at])
			state |= ET_WRONG;
		wrong += state & ET_WRONG;
		enc->state[at] = state;
		enc->target[at] = colour;
	}

	enc->wrong = wrong;
}

/* Copy @box into the target, giving @mark to the pixels that change. Returns whether any did. */
bool et_canvas_set(struct et_encoder *enc, const u16 *pixels, size_t stride,
		   const struct et_box *box, u8 mark)
{
	u32 width = box->x1 - box->x0 + 1;
	bool changed = false;

	for (u32 y = box->y0; y <= box->y1; y++) {
		const u16 *row = pixels + y * stride + box->x0;
		u32 at = et_at(box->x0, y);

		if (!memcmp(row, enc->target + at, width * sizeof(*row)))
			continue;

		changed = true;
		for (u32 x = 0; x < width; x += ET_PIECE) {
			u32 count = min(width - x, (u32)ET_PIECE);

			if (memcmp(row + x, enc->target + at + x, count * sizeof(*row)) != 0)
				et_canvas_change(enc, at + x, row + x, count, mark);
		}
	}

	return changed;
}

void et_canvas_mark(struct et_encoder *enc, const struct et_box *box, u8 bits)
{
	u32 wrong = enc->wrong;

	for (u32 y = box->y0; y <= box->y1; y++) {
		for (u32 at = et_at(box->x0, y); at <= et_at(box->x1, y); at++) {
			wrong += bits & ~enc->state[at] & ET_WRONG;
			enc->state[at] |= bits;
		}
	}

	enc->wrong = wrong;
}

static unsigned long et_every_byte(u8 bits)
{
	return ~0UL / 0xff * bits;
}

/* Not for ET_WRONG. */
void et_canvas_clear(struct et_encoder *enc, u8 bits)
{
	for (u32 at = 0; at < ET_ENC_PIXELS; at += sizeof(long)) {
		unsigned long word;

		memcpy(&word, enc->state + at, sizeof(word));
		word &= ~et_every_byte(bits);
		memcpy(enc->state + at, &word, sizeof(word));
	}
}

/* The first pixel from @at on whose state has @bit, or @end. */
u32 et_canvas_find(const struct et_encoder *enc, u32 at, u32 end, u8 bit)
{
	unsigned long words[4], mask = et_every_byte(bit);

	for (; at < end && at % sizeof(words); at++)
		if (enc->state[at] & bit)
			return at;

	for (; at + sizeof(words) <= end; at += sizeof(words)) {
		memcpy(words, enc->state + at, sizeof(words));
		if ((words[0] | words[1] | words[2] | words[3]) & mask)
			break;
	}

	while (at < end && !(enc->state[at] & bit))
		at++;

	return at;
}

/* The state of a pixel after @lane has painted it. What a lane spoils, it has to mend. */
static u8 et_painted(u8 state, bool right, u8 urgent)
{
	if (right)
		return state & ~(ET_WRONG | ET_DOUBT | ET_COARSE);
	if (state & ET_WRONG)
		return state & ~ET_DOUBT;

	return (state & ~(ET_DOUBT | ET_TRIED)) | ET_WRONG | urgent;
}

void et_canvas_fill(struct et_encoder *enc, const struct et_lane *lane, const struct et_box *box,
		    u16 colour)
{
	u32 wrong = enc->wrong, width = box->x1 - box->x0 + 1;
	u32 first = et_at(box->x0, box->y0), last = et_at(box->x0, box->y1);
	u8 urgent = lane->want & ET_URGENT;

	for (u32 row = first; row <= last; row += ET_ENC_WIDTH) {
		for (u32 at = row; at < row + width; at++) {
			u8 old = enc->state[at];
			u8 state = et_painted(old, enc->target[at] == colour, urgent);

			wrong += (state & ET_WRONG) - (old & ET_WRONG);
			enc->state[at] = state;
			enc->shown[at] = colour;
		}
	}

	enc->wrong = wrong;
}

/* Draw part of a row of a copy or a memory write. */
void et_canvas_put(struct et_encoder *enc, const struct et_lane *lane, u32 at, const u16 *pixels,
		   u32 count)
{
	u8 urgent = lane->want & ET_URGENT;
	u32 wrong = enc->wrong;

	memcpy(enc->shown + at, pixels, count * sizeof(*pixels));
	for (u32 end = at + count; at < end; at++) {
		u8 old = enc->state[at];
		u8 state = et_painted(old, enc->target[at] == *pixels++, urgent);

		wrong += (state & ET_WRONG) - (old & ET_WRONG);
		enc->state[at] = state & ~ET_LATER;
	}

	enc->wrong = wrong;
}
