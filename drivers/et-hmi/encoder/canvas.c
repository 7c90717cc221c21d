// SPDX-License-Identifier: GPL-2.0-only OR MIT
/* The picture that is wanted, the one that is shown, and where they differ */

#include "paint.h"

/* A byte for each of four pixels: 1 if they differ between @a and @b, or else 0. */
static inline u32 et_four_differ(const u16 *a, const u16 *b)
{
	const u64 low = ET_FOUR_PIXELS(0x7fff);
	u64 bits = et_four(a) ^ et_four(b);

	bits = (((bits & low) + low) | bits) >> 15 & ET_FOUR_PIXELS(1);
	bits |= bits >> 8;
	return (bits & 0xffff) | (bits >> 16 & 0xffff0000);
}

/* 1 for each of four states that has @bit */
static u32 et_four_have(u32 states, u8 bit)
{
	return states / bit & ET_FOUR(1);
}

static void et_set_four_states(struct et_encoder *enc, u32 at, u32 states)
{
	__builtin_memcpy(enc->state + at, &states, sizeof(states));
}

static u32 et_four_count_wrong(u32 states)
{
	return et_four_have(states, ET_WRONG) * ET_FOUR(1) >> 24;
}

/*
 * The new states of four pixels, of which some have @changed and some @differ from
 * the screen. A changed pixel is fresh, so it leaves any pass that it was in.
 */
static u32 et_four_changed(u32 states, u32 changed, u32 differ)
{
	u32 wrong = (differ | et_four_have(states, ET_DOUBT)) & changed;

	return (states & ~(changed * (0xff & ~(ET_DOUBT | ET_GROUND)))) | changed * ET_FRESH |
	       wrong * ET_WRONG;
}

/* Copy @box from the latest picture into the target. Its width is a multiple of four. */
void et_canvas_update(struct et_encoder *enc, const struct et_box *box)
{
	u32 wrong = enc->wrong;

	for (u32 y = box->y0; y <= box->y1; y++) {
		for (u32 at = et_at(box->x0, y); at < et_at(box->x1, y); at += 4) {
			const u16 *pixels = enc->latest + at;
			u32 changed = et_four_differ(pixels, enc->target + at), states;

			if (!changed)
				continue;

			states = et_four_states(enc, at);
			wrong -= et_four_count_wrong(states);
			states = et_four_changed(states, changed,
						 et_four_differ(pixels, enc->shown + at));
			wrong += et_four_count_wrong(states);
			et_set_four_states(enc, at, states);
			__builtin_memcpy(enc->target + at, pixels, 4 * sizeof(*pixels));
		}
	}

	enc->wrong = wrong;
}

/* Set @bits in the states of all pixels of @box. */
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

static inline unsigned long et_word(const u8 *state, u32 index)
{
	unsigned long word;

	__builtin_memcpy(&word, state + index * sizeof(word), sizeof(word));
	return word;
}

/* Clear and set bits other than ET_WRONG, from @at up to @end. */
void et_canvas_modify(struct et_encoder *enc, u32 at, u32 end, u8 clear, u8 set)
{
	for (; at + sizeof(long) <= end; at += sizeof(long)) {
		unsigned long word = et_word(enc->state + at, 0);

		word = (word & ~et_every_byte(clear)) | et_every_byte(set);
		__builtin_memcpy(enc->state + at, &word, sizeof(word));
	}
	for (; at < end; at++)
		enc->state[at] = (enc->state[at] & ~clear) | set;
}

/* The top bit of each byte of @word that is @want under @mask */
static unsigned long et_matches(unsigned long word, unsigned long mask, unsigned long want)
{
	unsigned long low = et_every_byte(0x7f);

	word = (word & mask) ^ want;
	return ~(((word & low) + low) | word | low);
}

/*
 * Clear and set bits other than ET_WRONG in those pixels of @box whose state & @mask
 * is @want. Returns whether there are any.
 */
bool et_canvas_replace(struct et_encoder *enc, const struct et_box *box, u8 mask, u8 want,
		       u8 clear, u8 set)
{
	unsigned long masks = et_every_byte(mask), wants = et_every_byte(want), any = 0;

	for (u32 y = box->y0; y <= box->y1; y++) {
		u8 *state = enc->state + et_at(box->x0, y), *end = state + box->x1 - box->x0 + 1;

		for (; state + sizeof(long) <= end; state += sizeof(long)) {
			unsigned long word = et_word(state, 0);
			unsigned long found = et_matches(word, masks, wants) >> 7;

			word = (word & ~(found * clear)) | found * set;
			__builtin_memcpy(state, &word, sizeof(word));
			any |= found;
		}
		for (; state < end; state++) {
			if ((*state & mask) != want)
				continue;
			*state = (*state & ~clear) | set;
			any = 1;
		}
	}

	return any;
}

/* Skip the pixels from @at on, four words at a time, while none has @bit. */
static u32 et_skip(const struct et_encoder *enc, u32 at, u32 end, u8 bit)
{
	for (; at + 4 * sizeof(long) < end; at += 4 * sizeof(long)) {
		const u8 *state = enc->state + at;

		if ((et_word(state, 0) | et_word(state, 1) | et_word(state, 2) |
		     et_word(state, 3)) & et_every_byte(bit))
			break;
	}

	return at;
}

/* The first pixel from @at on whose state & @mask is @want, which is not 0; or @end. */
u32 et_canvas_find(const struct et_encoder *enc, u32 at, u32 end, u8 mask, u8 want)
{
	unsigned long masks = et_every_byte(mask), wants = et_every_byte(want);
	u8 bit = et_lowest(want);

	for (; at < end; at += sizeof(long)) {
		unsigned long found;

		if (!(et_word(enc->state + at, 0) & et_every_byte(bit)))
			at = et_skip(enc, at, end, bit);

		found = et_matches(et_word(enc->state + at, 0), masks, wants);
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
 * there, and clear @done. What a pass spoils, it has to mend.
 */
static void et_canvas_drawn(struct et_encoder *enc, const struct et_pass *pass, u32 at, u32 end,
			    u8 done)
{
	u8 settled = done | ET_WRONG | ET_DOUBT | ET_STAND_IN;
	u32 wrong = enc->wrong;

	while (at < end) {
		u8 state = enc->state[at];

		/* Most of a large shape is right, and goes four pixels at a time. */
		if (at + 4 <= end && et_four(enc->shown + at) == et_four(enc->target + at)) {
			u32 states = et_four_states(enc, at);

			wrong -= et_four_count_wrong(states);
			states &= ~ET_FOUR(settled);
			et_set_four_states(enc, at, states);
			at += 4;
			continue;
		}

		if (enc->shown[at] == enc->target[at]) {
			wrong -= state & ET_WRONG;
			state &= ~settled;
		} else if (!(state & ET_WRONG)) {
			wrong++;
			state = (state & ~(ET_TRIED | ET_OWNER)) | ET_WRONG | pass->owner;
			if (pass->goal == ET_GOAL_COPIES)
				state |= ET_STAND_IN;
		}
		enc->state[at++] = state & ~(done | ET_DOUBT);
	}

	enc->wrong = wrong;
}

void et_canvas_fill(struct et_encoder *enc, struct et_pass *pass, const struct et_box *box,
		    u16 colour)
{
	u32 width = box->x1 - box->x0 + 1, first = et_at(box->x0, box->y0);

	et_box_join(&pass->extent, box);
	for (u32 x = 0; x < width; x++)
		enc->shown[first + x] = colour;

	for (u32 at = first; at <= et_at(box->x0, box->y1); at += ET_ENC_WIDTH) {
		if (width == 1)
			enc->shown[at] = colour;
		else if (at != first)
			memcpy(enc->shown + at, enc->shown + first, width * sizeof(colour));
		et_canvas_drawn(enc, pass, at, at + width, 0);
	}
}

/* Draw part of a row of a copy or a memory write. */
void et_canvas_put(struct et_encoder *enc, struct et_pass *pass, u32 at, const u16 *pixels,
		   u32 count)
{
	et_box_add(&pass->extent, at % ET_ENC_WIDTH, at / ET_ENC_WIDTH);
	et_box_add(&pass->extent, at % ET_ENC_WIDTH + count - 1, at / ET_ENC_WIDTH);
	memcpy(enc->shown + at, pixels, count * sizeof(*pixels));
	et_canvas_drawn(enc, pass, at, at + count, ET_LATER);
}
