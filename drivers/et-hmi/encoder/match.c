// SPDX-License-Identifier: GPL-2.0-only OR MIT
/*
 * Choosing what to copy from the stored pictures.
 *
 * A copy need not match everywhere. It gains what its matching pixels would cost
 * to paint, and loses what it costs to mend the others. Each suggested source is
 * grown side by side while that raises the gain, and the best is taken.
 */

#include "paint.h"

#define ET_SUGGESTIONS	10
#define ET_SAMPLES	128
/* Pixels that one call may compare, give or take a search around one seed */
#define ET_EFFORT	100000
/* A loss that no line makes up for. Three rows of them still fit an int. */
#define ET_FORBIDDEN	1000000
/* A copy of this area hides ground, so it goes before the ground is painted. */
#define ET_LARGE	2048

/* In ET_UNIT: what a pixel costs to paint, by how it differs from those left and above */
#define ET_INK_CORNER	100
#define ET_INK_EDGE	24
#define ET_GROUND_CORNER 40
/* and what a copy loses by giving a wrong colour to a pixel that is wrong anyway, or right */
#define ET_SMEAR_INK	40
#define ET_SMEAR_GROUND	100
#define ET_SPOIL_GROUND	80
/* A little below its cost, since a copy also frees other shapes. */
#define ET_LEAST_GAIN	260

/* One copy for a whole change may lose this share of its gain, or several do better. */
#define ET_LOSS_SHARE	40

/* Lines without gain that a side looks across: more as the gain grows, most for the winner */
#define ET_PATIENCE_MIN	3
#define ET_PATIENCE_MAX	64
#define ET_GAIN_TRYING	1500
#define ET_GAIN_CHOSEN	250
/* The loss at which the least patient side gives up */
#define ET_SETBACK	128

/* From the top of a glyph: how far its anchors are sought, and how far a failure counts */
#define ET_SEEK_REACH	6
#define ET_SEEK_DEPTH	10
#define ET_FAIL_REACH	2
#define ET_FAIL_DEPTH	4

struct et_matcher {
	struct et_encoder *enc;
	const struct et_pass *pass;
	u32 effort;
};

static const struct et_picture *et_source(const struct et_encoder *enc, const struct et_copy *copy)
{
	return &enc->stored.pictures[copy->picture];
}

/* What painting the pixel at @at costs */
static int et_pixel_price(const struct et_encoder *enc, u32 at)
{
	u16 colour = enc->target[at];
	bool left = !at || enc->target[at - 1] != colour;
	bool up = at < ET_ENC_WIDTH || enc->target[at - ET_ENC_WIDTH] != colour;

	if (enc->state[at] & ET_GROUND)
		return left && up ? ET_GROUND_CORNER : up;

	return left && up ? ET_INK_CORNER : left || up ? ET_INK_EDGE : 1;
}

/*
 * What it costs if @copy gives the pixel at @at a wrong colour. A sprite is held
 * to more than a page in its place: an exact one is likely to exist.
 */
static int et_miss_price(const struct et_matcher *m, const struct et_copy *copy, u32 at)
{
	bool moved = copy->dx || copy->dy;
	u8 state = m->enc->state[at];

	if (et_is_foreign(m->pass, state) || et_is_refresh(m->pass))
		return ET_FORBIDDEN;
	if ((state & (ET_WRONG | ET_LATER)) != ET_WRONG)
		return state & ET_GROUND ? ET_SPOIL_GROUND << moved :
					   et_pixel_price(m->enc, at) + ET_INK_EDGE;
	if (state & ET_GROUND)
		return moved ? ET_SMEAR_GROUND : 1;

	return moved ? ET_SMEAR_INK : ET_INK_EDGE / 4;
}

/* The gain of @copy at @count pixels from @at on, @step apart, to which it gives @pixels */
static inline int et_score_pixels(const struct et_matcher *m, const struct et_copy *copy,
				  const u16 *pixels, u32 count, u32 at, u32 step)
{
	const struct et_encoder *enc = m->enc;
	int gain = 0;

	for (const u16 *end = pixels + count; pixels < end; pixels++, at += step) {
		if (*pixels != enc->target[at])
			gain -= et_miss_price(m, copy, at);
		else if (et_needs(m->pass, enc->state[at]))
			gain += et_pixel_price(enc, at) + 1;
	}

	return gain;
}

/* Most of a row is right already, or plain ground, and goes four pixels at a time. */
static int et_score_row(const struct et_matcher *m, const struct et_copy *copy, const u16 *pixels,
			u32 count, u32 at)
{
	u32 mask = ET_FOUR(m->pass->mask | ET_LATER | ET_GROUND), want = ET_FOUR(m->pass->want);
	const struct et_encoder *enc = m->enc;
	int gain = 0;

	for (; count >= 4; count -= 4, pixels += 4, at += 4) {
		bool same = et_four(pixels) == et_four(enc->target + at);
		u32 states = et_four_states(enc, at);

		if (same && !(states & want))
			continue;
		if (same && (states & mask) == (want | ET_FOUR(ET_GROUND)) && at >= ET_ENC_WIDTH &&
		    et_four(pixels) == et_four(enc->target + at - ET_ENC_WIDTH))
			gain += 4;
		else
			gain += et_score_pixels(m, copy, pixels, 4, at, 1);
	}

	return gain + et_score_pixels(m, copy, pixels, count, at, 1);
}

/* The gain of @copy in @box, which is one row or one column */
static int et_score(struct et_matcher *m, const struct et_copy *copy, const struct et_box *box)
{
	const struct et_picture *picture = et_source(m->enc, copy);
	u32 x = box->x0 + copy->dx, y = box->y0 + copy->dy, at = et_at(box->x0, box->y0);
	u32 count = et_box_area(box);
	u16 *pixels = m->enc->row;

	m->effort += count;
	if (box->y0 == box->y1) {
		et_picture_read(picture, x, y, count, pixels);
		return et_score_row(m, copy, pixels, count, at);
	}

	et_picture_read_down(picture, x, y, count, pixels);
	return et_score_pixels(m, copy, pixels, count, at, ET_ENC_WIDTH);
}

/* The line next to one side of @box: below, above, right or left. False if there is none. */
static bool et_next_line(const struct et_copy *copy, const struct et_box *box, u32 side,
			 struct et_box *line)
{
	int at = side == 0 ? box->y1 + 1 : side == 1 ? box->y0 - 1 :
		 side == 2 ? box->x1 + 1 : box->x0 - 1;
	int source = at + (side < 2 ? copy->dy : copy->dx);

	*line = *box;
	if (side < 2) {
		line->y0 = at;
		line->y1 = at;
	} else {
		line->x0 = at;
		line->x1 = at;
	}

	return min(at, source) >= 0 && max(at, source) < (side < 2 ? ET_ENC_HEIGHT : ET_ENC_WIDTH);
}

/*
 * Move one side outwards to where the gain is highest, looking across @patience
 * lines without any. It goes at most about the rectangle's own size at a time,
 * or a thin strip would run on and block the other sides. Returns the sides that
 * are worth trying again.
 */
static u32 et_grow_side(struct et_matcher *m, struct et_copy *copy, u32 side, u32 patience,
			int *gain)
{
	struct et_box box = copy->to, line;
	u32 reach = patience + (side < 2 ? box.y1 - box.y0 : box.x1 - box.x0) + ET_TILE;
	int sum = 0, best = 0, setback = ET_SETBACK * min(patience, 16U) / ET_PATIENCE_MIN;

	for (u32 idle = 0; reach && idle++ < patience && sum > best - setback; reach--) {
		if (!et_next_line(copy, &box, side, &line))
			break;
		sum += et_score(m, copy, &line);
		et_box_join(&box, &line);
		if (sum > best) {
			best = sum;
			copy->to = box;
			idle = 0;
		}
	}

	*gain += best;
	return best ? (side < 2 ? 0xc : 0x3) | (reach ? 0 : BIT(side)) : 0;
}

/* Returns the new gain. One more line is looked across for each @per_line of it. */
static int et_grow(struct et_matcher *m, struct et_copy *copy, int gain, int per_line)
{
	for (u32 side = 0, sides = 0xf; sides; side = (side + 1) % 4) {
		u32 patience = min(ET_PATIENCE_MIN + max(gain, 0) / per_line, ET_PATIENCE_MAX);

		if (sides & BIT(side))
			sides = (sides & ~BIT(side)) | et_grow_side(m, copy, side, patience, &gain);
	}

	return gain;
}

/* Grow a suggestion far enough to compare it with the others. */
static int et_try(struct et_matcher *m, struct et_copy *copy)
{
	struct et_box line = copy->to;
	int gain = 0;

	for (line.x1 = line.x0; line.x0 <= copy->to.x1; line.x1 = ++line.x0)
		gain += et_score(m, copy, &line);

	return gain < -ET_FORBIDDEN / 2 ? gain : et_grow(m, copy, gain, ET_GAIN_TRYING);
}

static void et_remember(struct et_encoder *enc, u16 picture)
{
	u32 i = 0;

	while (i < ET_RECENT - 1 && enc->stored.recent[i] != picture)
		i++;
	memmove(enc->stored.recent + 1, enc->stored.recent, i * sizeof(*enc->stored.recent));
	enc->stored.recent[0] = picture;
}

static bool et_matches_at(const struct et_encoder *enc, u32 picture, u32 at)
{
	return et_picture_pixel(&enc->stored.pictures[picture], at % ET_ENC_WIDTH,
				at / ET_ENC_WIDTH) == enc->target[at];
}

/* A refresh must not ask for a check, which would be seen. */
static bool et_may_consider(const struct et_matcher *m, u32 picture)
{
	enum et_trust trust = m->enc->stored.trust[picture];

	return trust == ET_TRUST_FULL || (trust == ET_TRUST_UNCHECKED && m->pass->want != ET_DOUBT);
}

/* Put evenly spread corners into @samples. Each stands for @step. Returns their number. */
static u32 et_sample(const struct et_encoder *enc, const struct et_pass *pass, u8 skip,
		     u32 *samples, u32 *step)
{
	u32 count = 0, seen = 0, at;

	*step = 1;
	for (at = pass->begin; (at = et_next_need(enc, pass, at, skip, 0)) < pass->end; at++) {
		if (!et_is_corner(enc, at) || seen++ & (*step - 1))
			continue;
		samples[count++] = at;
		if (count < 2 * ET_SAMPLES)
			continue;
		for (count = 0; count < ET_SAMPLES; count++)
			samples[count] = samples[2 * count];
		*step *= 2;
	}

	return count;
}

/* Whether mending what @copy gets wrong costs less than @limit */
static bool et_loses_less(const struct et_matcher *m, const struct et_copy *copy, int limit)
{
	struct et_encoder *enc = m->enc;
	u32 width = copy->to.x1 - copy->to.x0 + 1;

	for (u32 y = copy->to.y0; y <= copy->to.y1 && limit > 0; y++) {
		u32 at = et_at(copy->to.x0, y);

		et_picture_read(et_source(enc, copy), copy->to.x0, y, width, enc->row);
		if (!memcmp(enc->row, enc->target + at, width * sizeof(*enc->row)))
			continue;
		for (u32 i = 0; i < width; i++)
			if (enc->row[i] != enc->target[at + i])
				limit -= et_miss_price(m, copy, at + i);
	}

	return limit > 0;
}

/* One copy for the whole change, from the picture that is most like it in the same place */
bool et_match_backdrop(struct et_encoder *enc, const struct et_pass *pass, struct et_copy *copy)
{
	struct et_matcher m = { enc, pass };
	u32 *samples = enc->line, step, most = 0;
	u32 count = et_sample(enc, pass, ET_GROUND, samples, &step);
	int gain;

	/* A gradient may have no ink. */
	if (count < ET_SAMPLES / 8)
		count = et_sample(enc, pass, 0, samples, &step);

	*copy = (struct et_copy){ .to = pass->bounds };
	for (u32 picture = 0; picture < enc->stored.count; picture++) {
		u32 hits = 0;

		if (!et_may_consider(&m, picture))
			continue;
		for (u32 i = 0; i < count; i++)
			hits += et_matches_at(enc, picture, samples[i]);
		if (hits > most) {
			most = hits;
			copy->picture = picture;
		}
	}
	if (most * 8 <= count)
		return false;

	et_remember(enc, copy->picture);
	if (most * 2 < count)
		return false;

	gain = most * step * ET_INK_CORNER;
	if (gain <= 2 * ET_LEAST_GAIN ||
	    !et_loses_less(&m, copy, min(gain / 2, 4 * ET_LEAST_GAIN + gain / ET_LOSS_SHARE)))
		return false;

	if (enc->stored.trust[copy->picture] == ET_TRUST_FULL)
		return true;
	et_stored_miss(&enc->stored, copy->picture, gain);
	return false;
}

/* Whether @copy matches all of @line, and that has ink which no other copy will draw */
static bool et_has_own_ink(const struct et_encoder *enc, const struct et_copy *copy,
			   const struct et_box *line)
{
	const struct et_picture *picture = et_source(enc, copy);
	bool ink = false;

	for (u32 y = line->y0; y <= line->y1; y++) {
		for (u32 x = line->x0, at = et_at(x, y); x <= line->x1; x++, at++) {
			if (et_picture_pixel(picture, x + copy->dx, y + copy->dy) !=
			    enc->target[at])
				return false;
			ink |= !(enc->state[at] & (ET_GROUND | ET_LATER));
		}
	}

	return ink;
}

/* Take in the rest of a glyph that is partly right already, so that the ground may erase it. */
static void et_absorb(const struct et_encoder *enc, struct et_copy *copy)
{
	struct et_box line;

	for (u32 side = 0; side < 4; side++)
		for (u32 i = 0; i < ET_TILE && et_next_line(copy, &copy->to, side, &line) &&
		     et_has_own_ink(enc, copy, &line); i++)
			et_box_join(&copy->to, &line);
}

/* Keep a small copy for after the ground, which need then not be painted around it. */
static bool et_defer(struct et_encoder *enc, struct et_pass *pass, struct et_copy *copy)
{
	const struct et_box *to = &copy->to;
	u32 width, spoiled = 0;

	if (et_box_area(to) >= ET_LARGE || pass->n_copies == pass->max_copies)
		return false;

	et_absorb(enc, copy);
	width = to->x1 - to->x0 + 1;
	for (u32 y = to->y0; y <= to->y1; y++) {
		et_picture_read(et_source(enc, copy), to->x0 + copy->dx, y + copy->dy,
				width, enc->row);
		for (u32 i = 0, at = et_at(to->x0, y); i < width; i++, at++) {
			if (enc->row[i] == enc->target[at]) {
				enc->state[at] |= ET_LATER;
			} else {
				enc->state[at] &= ~ET_LATER;
				spoiled += !!(enc->state[at] & ET_GROUND);
			}
		}
	}
	if (spoiled)
		return false;

	pass->copies[pass->n_copies++] = *copy;
	return true;
}

static struct et_box et_around(u32 at, int reach, int depth)
{
	int x = at % ET_ENC_WIDTH, y = at / ET_ENC_WIDTH;

	return (struct et_box){ max(x - reach, 0), y, min(x + reach, ET_ENC_WIDTH - 1),
				min(y + depth, ET_ENC_HEIGHT - 1) };
}

/* The best copy for the ink that starts at @seed. Returns whether it pays. */
static bool et_match_seed(struct et_matcher *m, u32 seed, struct et_copy *best)
{
	struct et_encoder *enc = m->enc;
	struct et_box area = et_around(seed, ET_SEEK_REACH, ET_SEEK_DEPTH);
	struct et_copy copies[ET_SUGGESTIONS + 1];
	u32 count = et_index_suggest(enc, seed, &area, copies, ET_SUGGESTIONS);
	/* The best gains from trusted pictures and from unchecked ones */
	int most = ET_LEAST_GAIN, unchecked_most = 0;
	u32 unchecked = 0;

	m->effort += 4 * et_box_area(&area);
	for (u32 i = 0; i < enc->stored.count && i < ET_RECENT; i++) {
		if (et_matches_at(enc, enc->stored.recent[i], seed)) {
			copies[count++] = (struct et_copy){ et_around(seed, 0, 0),
							    .picture = enc->stored.recent[i] };
			break;
		}
	}

	for (u32 i = 0; i < count; i++) {
		u32 picture = copies[i].picture;
		int gain = et_may_consider(m, picture) ? et_try(m, &copies[i]) : 0;

		if (enc->stored.trust[picture] == ET_TRUST_FULL && gain > most) {
			most = gain;
			*best = copies[i];
		} else if (enc->stored.trust[picture] != ET_TRUST_FULL && gain > unchecked_most) {
			unchecked_most = gain;
			unchecked = picture;
		}
	}
	if (unchecked_most > most)
		et_stored_miss(&enc->stored, unchecked, unchecked_most - most);

	if (most == ET_LEAST_GAIN)
		return false;
	if (most > 2 * ET_GAIN_CHOSEN)
		et_grow(m, best, most, ET_GAIN_CHOSEN);
	return true;
}

/*
 * Go on looking for copies from the pass's cursor. Returns true with one that has
 * to be sent at once; the others are added to the pass's list.
 */
bool et_match_search(struct et_encoder *enc, struct et_pass *pass, struct et_copy *copy)
{
	struct et_matcher m = { enc, pass };
	u32 at = pass->cursor;
	bool found = false;

	for (; !found && m.effort < ET_EFFORT; at++) {
		at = et_next_need(enc, pass, at, ET_GROUND | ET_TRIED, 0);
		if (at == pass->end)
			break;
		if (!et_is_corner(enc, at))
			continue;

		if (et_match_seed(&m, at, copy)) {
			et_remember(enc, copy->picture);
			found = !et_defer(enc, pass, copy);
		} else {
			struct et_box tried = et_around(at, ET_FAIL_REACH, ET_FAIL_DEPTH);

			et_canvas_mark(enc, &tried, ET_TRIED);
		}
	}

	pass->cursor = at;
	return found;
}
