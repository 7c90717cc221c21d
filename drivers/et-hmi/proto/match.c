// SPDX-License-Identifier: GPL-2.0-only OR MIT
/*
 * Choosing what to copy from the stored pictures.
 *
 * A copy need not match everywhere. It gains what its matching pixels would cost
 * to paint, and loses what it costs to mend the others. Each suggested source is
 * grown side by side while that raises the gain, and the best is taken.
 */

#include "paint.h"
#include "picture.h"

#define ET_SUGGESTIONS	4
#define ET_SAMPLES	128
/* Pixels that one call may compare, give or take a search around one seed */
#define ET_EFFORT	100000
/* A loss that nothing makes up for. Two lines of them still fit an int. */
#define ET_FORBIDDEN	(1 << 26)
/* A copy of this area hides ground, so it goes before the ground is painted. */
#define ET_LARGE	2048

/* In ET_UNIT: what a pixel costs to paint, by how it differs from those left and above */
#define ET_INK_CORNER	100
#define ET_INK_EDGE	16
#define ET_GROUND_CORNER 40
/* and what a copy loses by giving a wrong colour to a pixel that is wrong anyway, or right */
#define ET_SMEAR_INK	6
#define ET_SMEAR_GROUND	16
#define ET_SPOIL_GROUND	56
/* A little below its cost, since a copy also frees other shapes. */
#define ET_LEAST_GAIN	290

/* Lines without gain that a side looks across: a few, and one more for each 25 bytes gained */
#define ET_PATIENCE_MIN	3
#define ET_PATIENCE_GAIN 400
#define ET_PATIENCE_MAX	64
/* The loss at which it gives up */
#define ET_SETBACK	128

/* From the top of a glyph: how far its anchors are sought, and how far a failure counts */
#define ET_SEEK_REACH	5
#define ET_SEEK_DEPTH	10
#define ET_FAIL_REACH	2
#define ET_FAIL_DEPTH	4

struct et_matcher {
	struct et_encoder *enc;
	const struct et_lane *lane;
	u32 effort;
};

struct et_score {
	int gain;
	int loss;		/* the part of it that is negative */
};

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

static struct et_score et_score(struct et_matcher *m, const struct et_copy *copy,
				const struct et_box *box)
{
	const struct et_encoder *enc = m->enc;
	const struct et_picture *picture = &enc->pictures[copy->picture];
	const struct et_lane *lane = m->lane;
	int gain = 0, loss = 0, smear = copy->dx || copy->dy ? ET_SMEAR_GROUND : 1;

	m->effort += et_box_area(box);
	for (u32 y = box->y0; y <= box->y1; y++) {
		for (u32 x = box->x0; x <= box->x1; x++) {
			u32 at = et_at(x, y);
			u8 state = enc->state[at];

			if (et_picture_pixel(picture, x + copy->dx, y + copy->dy) ==
			    enc->target[at]) {
				if (et_needs(lane, state))
					gain += et_pixel_price(enc, at) + 1;
			} else if (state & lane->avoid || lane->want == ET_DOUBT) {
				return (struct et_score){ -ET_FORBIDDEN, ET_FORBIDDEN };
			} else if ((state & (ET_WRONG | ET_LATER)) == ET_WRONG) {
				loss += state & ET_GROUND ? smear : ET_SMEAR_INK;
			} else {
				loss += state & ET_GROUND ? ET_SPOIL_GROUND :
					et_pixel_price(enc, at) + ET_INK_EDGE;
			}
		}
	}

	return (struct et_score){ gain - loss, loss };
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

static void et_box_join(struct et_box *box, const struct et_box *other)
{
	et_box_add(box, other->x0, other->y0);
	et_box_add(box, other->x1, other->y1);
}

/*
 * Move one side outwards, to where the gain is highest. It goes at most the
 * rectangle's own size at a time, or a thin strip would run on and block the
 * other sides. The more a copy gains, the wider the gaps that it looks across.
 */
static int et_grow_side(struct et_matcher *m, struct et_copy *copy, u32 side, int gain)
{
	struct et_box box = copy->to, line;
	u32 patience = min(ET_PATIENCE_MIN + max(gain, 0) / ET_PATIENCE_GAIN, ET_PATIENCE_MAX);
	u32 reach = patience + (side < 2 ? box.y1 - box.y0 : box.x1 - box.x0) + ET_TILE;
	u32 idle = 0;
	int sum = 0, best = 0;

	while (reach-- && idle++ < patience && et_next_line(copy, &box, side, &line)) {
		sum += et_score(m, copy, &line).gain;
		et_box_join(&box, &line);
		if (sum > best) {
			best = sum;
			copy->to = box;
			idle = 0;
		} else if (sum < best - ET_SETBACK - min(gain / 8, 16 * ET_SETBACK)) {
			break;
		}
	}

	return best;
}

static int et_grow(struct et_matcher *m, struct et_copy *copy)
{
	int gain = et_score(m, copy, &copy->to).gain;

	if (gain < -ET_FORBIDDEN / 2)
		return gain;

	for (u32 side = 0, stuck = 0; stuck < 4; side = (side + 1) % 4) {
		int more = et_grow_side(m, copy, side, gain);

		gain += more;
		stuck = more ? 0 : stuck + 1;
	}

	return gain;
}

static void et_remember(struct et_encoder *enc, u16 picture)
{
	u32 i = 0;

	while (i < ET_RECENT - 1 && enc->recent[i] != picture)
		i++;
	memmove(enc->recent + 1, enc->recent, i * sizeof(*enc->recent));
	enc->recent[0] = picture;
}

static bool et_matches_at(const struct et_encoder *enc, u32 picture, u32 at)
{
	return et_picture_pixel(&enc->pictures[picture], at % ET_ENC_WIDTH, at / ET_ENC_WIDTH) ==
	       enc->target[at];
}

/* One copy for the whole change, from the picture that is most like it in the same place */
bool et_match_backdrop(struct et_encoder *enc, const struct et_lane *lane, struct et_copy *copy)
{
	struct et_matcher m = { enc, lane };
	u32 *samples = enc->line, count = 0, seen = 0, step = 1, most = 0, at;
	struct et_score score;

	et_for_each_need(at, enc, lane) {
		if (!et_is_corner(enc, at) || seen++ & (step - 1))
			continue;
		samples[count++] = at;
		if (count < 2 * ET_SAMPLES)
			continue;
		for (count = 0; count < ET_SAMPLES; count++)
			samples[count] = samples[2 * count];
		step *= 2;
	}

	*copy = (struct et_copy){ .to = lane->bounds };
	for (u32 picture = 0; picture < enc->n_pictures; picture++) {
		u32 hits = 0;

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

	score = et_score(&m, copy, &copy->to);
	return score.gain > ET_LEAST_GAIN && score.loss < 4 * ET_LEAST_GAIN + score.gain / 64;
}

/* Take in the rest of a glyph that is partly right already, so that the ground may erase it. */
static void et_absorb(const struct et_encoder *enc, struct et_copy *copy)
{
	for (u32 side = 0; side < 4; side++) {
		struct et_box line;

		for (u32 i = 0; i < ET_TILE && et_next_line(copy, &copy->to, side, &line); i++) {
			bool useful = false, matches = true;

			for (u32 y = line.y0; y <= line.y1; y++) {
				for (u32 x = line.x0; x <= line.x1; x++) {
					matches &= enc->target[et_at(x, y)] ==
						   et_picture_pixel(&enc->pictures[copy->picture],
								    x + copy->dx, y + copy->dy);
					useful |= !(enc->state[et_at(x, y)] & (ET_GROUND | ET_LATER));
				}
			}
			if (!useful || !matches)
				break;
			et_box_join(&copy->to, &line);
		}
	}
}

/* Keep a small copy for after the ground, which need then not be painted around it. */
static bool et_defer(struct et_encoder *enc, struct et_lane *lane, struct et_copy *copy)
{
	const struct et_box *to = &copy->to;
	u32 width, spoiled = 0;

	if (et_box_area(to) >= ET_LARGE || lane->n_copies == lane->max_copies)
		return false;

	et_absorb(enc, copy);
	width = to->x1 - to->x0 + 1;
	for (u32 y = to->y0; y <= to->y1; y++) {
		et_picture_read(&enc->pictures[copy->picture], to->x0 + copy->dx, y + copy->dy,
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

	lane->copies[lane->n_copies++] = *copy;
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
	u32 count = et_index_suggest(enc, &area, copies, ET_SUGGESTIONS);
	int most = ET_LEAST_GAIN;

	m->effort += 4 * et_box_area(&area);
	for (u32 i = 0; i < min(enc->n_pictures, (u32)ET_RECENT); i++) {
		if (et_matches_at(enc, enc->recent[i], seed)) {
			copies[count++] = (struct et_copy){ et_around(seed, 0, 0),
							    .picture = enc->recent[i] };
			break;
		}
	}

	for (u32 i = 0; i < count; i++) {
		int gain = et_grow(m, &copies[i]);

		if (gain > most) {
			most = gain;
			*best = copies[i];
		}
	}

	return most > ET_LEAST_GAIN;
}

/*
 * Go on looking for copies from the lane's cursor. Returns true with one that has
 * to be sent at once; the others are added to the lane's list.
 */
bool et_match_search(struct et_encoder *enc, struct et_lane *lane, struct et_copy *copy)
{
	struct et_matcher m = { enc, lane };
	u32 at = lane->cursor;
	bool found = false;

	for (; !found && m.effort < ET_EFFORT; at++) {
		at = et_next_need(enc, lane, at, lane->end);
		if (at == lane->end)
			break;
		if (enc->state[at] & (ET_GROUND | ET_TRIED) || !et_is_corner(enc, at))
			continue;

		if (et_match_seed(&m, at, copy)) {
			et_remember(enc, copy->picture);
			found = !et_defer(enc, lane, copy);
		} else {
			struct et_box tried = et_around(at, ET_FAIL_REACH, ET_FAIL_DEPTH);

			et_canvas_mark(enc, &tried, ET_TRIED);
		}
	}

	lane->cursor = at;
	return found;
}
