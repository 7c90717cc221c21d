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

/* Clear and set bits other than ET_WRONG, from @at up to @end. */
void et_canvas_modify(struct et_encoder *enc, u32 at, u32 end, u8 clear, u8 set)
{
	for (; at + sizeof(long) <= end; at += sizeof(long)) {
		unsigned long word;

		memcpy(&word, enc->state + at, sizeof(word));
		word = (word & ~et_every_byte(clear)) | et_every_byte(set);
		memcpy(enc->state + at, &word, sizeof(word));
	}
	for (; at < end; at++)
		enc->state[at] = (enc->state[at] & ~clear) | set;
}

/* The top bit of each byte of the word at @state that is @want under @mask */
static unsigned long et_matches(const u8 *state, unsigned long mask, unsigned long want)
{
	unsigned long word, low = et_every_byte(0x7f);

	memcpy(&word, state, sizeof(word));
	word = (word & mask) ^ want;
	return ~(((word & low) + low) | word | low);
}

/* The first pixel from @at on whose state & @mask is @want, or @end. */
u32 et_canvas_find(const struct et_encoder *enc, u32 at, u32 end, u8 mask, u8 want)
{
	unsigned long masks = et_every_byte(mask), wants = et_every_byte(want);

	for (; at < end; at += sizeof(long)) {
		unsigned long found = et_matches(enc->state + at, masks, wants);

		if (!found)
			continue;
		if (__BYTE_ORDER__ == __ORDER_LITTLE_ENDIAN__)
			return min(at + __builtin_ctzl(found) / 8, end);
		return min(at + __builtin_clzl(found) / 8, end);
	}

	return end;
}

/*
 * Bring the states from @at up to @end in line with what has just been drawn
 * there, and clear @done. What a lane spoils, it has to mend.
 */
static void et_canvas_drawn(struct et_encoder *enc, const struct et_lane *lane, u32 at, u32 end,
			    u8 done)
{
	u8 spoilt = ET_WRONG | (lane->want & ET_URGENT);
	u8 settled = done | ET_WRONG | ET_DOUBT | ET_COARSE;
	u32 wrong = enc->wrong;

	while (at < end) {
		u8 state = enc->state[at];

		/* Most of a large shape is right, and goes four pixels at a time. */
		if (at + 4 <= end && et_four(enc->shown + at) == et_four(enc->target + at)) {
			u32 states;

			memcpy(&states, enc->state + at, sizeof(states));
			wrong -= (states & 0x01010101 * ET_WRONG) * 0x01010101 >> 24;
			states &= ~(0x01010101U * settled);
			memcpy(enc->state + at, &states, sizeof(states));
			at += 4;
			continue;
		}

		if (enc->shown[at] == enc->target[at]) {
			wrong -= state & ET_WRONG;
			state &= ~settled;
		} else if (!(state & ET_WRONG)) {
			wrong++;
			state = (state & ~ET_TRIED) | spoilt;
		}
		enc->state[at++] = state & ~(done | ET_DOUBT);
	}

	enc->wrong = wrong;
}

void et_canvas_fill(struct et_encoder *enc, const struct et_lane *lane, const struct et_box *box,
		    u16 colour)
{
	u32 width = box->x1 - box->x0 + 1, first = et_at(box->x0, box->y0);

	for (u32 x = 0; x < width; x++)
		enc->shown[first + x] = colour;

	for (u32 at = first; at <= et_at(box->x0, box->y1); at += ET_ENC_WIDTH) {
		if (width == 1)
			enc->shown[at] = colour;
		else if (at != first)
			memcpy(enc->shown + at, enc->shown + first, width * sizeof(colour));
		et_canvas_drawn(enc, lane, at, at + width, 0);
	}
}

/* Draw part of a row of a copy or a memory write. */
void et_canvas_put(struct et_encoder *enc, const struct et_lane *lane, u32 at, const u16 *pixels,
		   u32 count)
{
	memcpy(enc->shown + at, pixels, count * sizeof(*pixels));
	et_canvas_drawn(enc, lane, at, at + count, ET_LATER);
}
