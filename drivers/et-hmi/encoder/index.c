// SPDX-License-Identifier: GPL-2.0-only OR MIT
/*
 * Finding where in the stored pictures a part of the screen may be.
 *
 * Anchors are pixels that stand out from their neighbours, so that the same ones
 * are chosen in a glyph or a sprite wherever it lies. The index holds those of
 * the pictures under the hashes of a few windows that hang from each. The anchors
 * in a part of the screen then vote for a picture and an offset.
 *
 * The letters of a console font look too much alike through such windows.
 * But they lie on a grid in both places, so the squares of that grid vote too.
 */

#include "paint.h"

#define ET_WINDOW_HEIGHT_MAX	24
/* A copy starts to grow from this much of a window's width, which all of them have. */
#define ET_START_WIDTH		4

/* A window that many places share says little, and must not crowd out the others. */
#define ET_TWINS_MAX		10
/* A photograph has anchors everywhere, and is found by a few of them. */
#define ET_TILE_BUSY		24
#define ET_TILE_BUSY_KEEPS	2

#define ET_ANCHOR_EIGHTHS	2

#define ET_LOOKUPS_MAX		12
#define ET_TILE_VOTES		4
#define ET_BALLOTS		32
/* A source with less than this share of the winner's votes is not suggested. */
#define ET_VOTES_SHARE		4

#define ET_PLACE_BITS		20

/* A window on the screen that is looked up */
struct et_voter {
	u16 x, y;
	u8 height;
	u8 votes;
	bool seconds;		/* it only votes for sources that another has proposed */
};

struct et_ballot {
	u32 offset;		/* picture, dy and dx in one number */
	u16 votes;
	struct et_voter start;	/* the first of the tallest voters */
};

/* A rectangle with an anchor as its top left pixel */
struct et_window {
	u8 width, height;	/* the width is a multiple of 4 */
	u8 votes;		/* that a match adds */
	u8 spacing;		/* one anchor in this many has it; a power of two */
};

static const struct et_window et_windows[] = {
	/* A part of a glyph */
	{ 4, 8, 1, 1 },
	/* A glyph that is cut off, or that lies across two bands of a gradient */
	{ 8, 2, 1, 1 },
	/* Neighbouring glyphs, so that a whole word is preferred; also on a turned screen */
	{ 24, 2, 10, 2 },
	{ 4, ET_WINDOW_HEIGHT_MAX, 10, 4 },
};

/* A number that is the same for an anchor wherever it lies, and otherwise arbitrary */
static u32 et_lot(const u16 *pixel)
{
	return (pixel[0] * 0x9e3779b1U + pixel[1] + pixel[ET_ENC_WIDTH]) * 0x85ebca6bU >> 24;
}

static bool et_has_window(const u16 *pixel, u32 x, u32 y, const struct et_window *window)
{
	return x + window->width <= ET_ENC_WIDTH && y + window->height <= ET_ENC_HEIGHT &&
	       !(et_lot(pixel) & (window->spacing - 1));
}

/* What lies beyond the top and left edges counts as flat, and unlike the pixel. */
static bool et_is_anchor(const u16 *pixel, u32 x, u32 y)
{
	if ((x && pixel[-1] == *pixel) || (y && pixel[-ET_ENC_WIDTH] == *pixel))
		return false;

	/* The start of ink after flat ground, and an arbitrary share of the other corners */
	return x < 2 || pixel[-1] == pixel[-2] ||
	       (*pixel * 0x9e3779b1U + pixel[-1]) * 0x85ebca6bU >> 29 < ET_ANCHOR_EIGHTHS ||
	       pixel[-2] == *pixel;
}

static u32 et_hash(const u16 *pixel, u32 width, u32 height)
{
	u32 hash = width * height;

	for (u32 y = 0; y < height; y++, pixel += ET_ENC_WIDTH) {
		for (const u16 *four = pixel; four < pixel + width; four += 4) {
			hash += (four[0] | (u32)four[1] << 16) * 0x85ebca6bU;
			hash ^= hash >> 15;
			hash += four[2] | (u32)four[3] << 16;
			hash *= 0x9e3779b1U;
			hash ^= hash >> 15;
		}
	}

	return hash;
}

/* The hash of a square of the grid, or 0 if all its rows are plain. */
static u32 et_tile_hash(const u16 *pixel)
{
	for (const u16 *row = pixel; row < pixel + et_at(0, ET_TILE); row += ET_ENC_WIDTH)
		if (et_four(row) != et_four(row + 4) || et_four(row) != et_four(row + 1))
			return et_hash(pixel, ET_TILE, ET_TILE);

	return 0;
}

static u16 et_tag(u32 hash)
{
	return (u16)hash ?: 1;
}

static struct et_bucket *et_bucket(const struct et_stored *stored, u32 hash)
{
	return &stored->buckets[(u64)hash * stored->n_buckets >> 32];
}

static void et_index_insert(struct et_stored *stored, u32 hash, u32 place)
{
	struct et_bucket *bucket = et_bucket(stored, hash);
	u16 *tags = bucket->tag;
	u32 twins = 0, way;

	for (way = 0; way < ET_INDEX_WAYS && tags[way]; way++)
		twins += tags[way] == et_tag(hash);
	if (twins >= ET_TWINS_MAX)
		return;

	/* When a bucket is full, a new window takes the place of any other. */
	if (way == ET_INDEX_WAYS) {
		if (twins)
			return;
		way = (hash + place) % ET_INDEX_WAYS;
	}

	tags[way] = et_tag(hash);
	bucket->place[way] = place;
}

/* Index the anchor at @pixel, which is (@x, @y) of @picture. */
static void et_index_anchor(struct et_stored *stored, u32 picture, const u16 *pixel, u32 x, u32 y)
{
	for (u32 i = 0; i < ARRAY_SIZE(et_windows); i++) {
		const struct et_window *window = &et_windows[i];

		if (et_has_window(pixel, x, y, window))
			et_index_insert(stored, et_hash(pixel, window->width, window->height),
					picture << ET_PLACE_BITS | et_at(x, y));
	}
}

/* @rows holds the picture from row @top on, and the row before it. */
static void et_index_tile(struct et_encoder *enc, u32 picture, const u16 *rows, u32 left, u32 top)
{
	u16 anchors[ET_TILE * ET_TILE];
	u32 count = 0, step = 1, hash = et_tile_hash(rows + left);

	if (hash)
		et_index_insert(&enc->stored, hash, picture << ET_PLACE_BITS | et_at(left, top));

	for (u32 y = 0; y < ET_TILE; y++)
		for (u32 x = left; x < left + ET_TILE; x++)
			if (et_is_anchor(rows + et_at(x, y), x, top + y))
				anchors[count++] = et_at(x, y);

	if (count > ET_TILE_BUSY)
		step = count / ET_TILE_BUSY_KEEPS + 1;
	for (u32 i = 0; i < count; i += step)
		et_index_anchor(&enc->stored, picture, rows + anchors[i],
				anchors[i] % ET_ENC_WIDTH, top + anchors[i] / ET_ENC_WIDTH);
}

void et_index_add(struct et_encoder *enc, u32 picture)
{
	const u32 height = 1 + ET_TILE + ET_WINDOW_HEIGHT_MAX - 1;
	u16 *rows = enc->by_colour;

	for (u32 top = 0; top < ET_ENC_HEIGHT; top += ET_TILE) {
		u32 kept = top ? height - ET_TILE : 1;

		memmove(rows, rows + et_at(0, ET_TILE), et_at(0, kept) * sizeof(*rows));
		for (u32 i = kept; i < height && top + i <= ET_ENC_HEIGHT; i++)
			et_picture_read(&enc->stored.pictures[picture], 0, top + i - 1,
					ET_ENC_WIDTH, rows + et_at(0, i));
		for (u32 left = 0; left < ET_ENC_WIDTH; left += ET_TILE)
			et_index_tile(enc, picture, rows + ET_ENC_WIDTH, left, top);
	}

	memset(rows, 0, et_at(0, height) * sizeof(*rows));
}

/* Vote for the places with @hash. Returns the new number of ballots. */
static u32 et_vote(const struct et_encoder *enc, u32 hash, const struct et_voter *voter,
		   struct et_ballot *ballots, u32 count)
{
	const struct et_bucket *bucket = et_bucket(&enc->stored, hash);
	const u16 *tags = bucket->tag;
	u32 twins = 0, weight;

	for (u32 way = 0; way < ET_INDEX_WAYS; way++)
		twins += tags[way] == et_tag(hash);

	/* A rare window counts for more. */
	weight = voter->votes + ET_TWINS_MAX / max(twins, 1U);

	for (u32 way = 0, left = twins; left; way++) {
		u32 place = bucket->place[way], at = place % BIT(ET_PLACE_BITS);
		u32 offset, i;

		if (tags[way] != et_tag(hash))
			continue;
		left--;
		if (enc->stored.trust[place >> ET_PLACE_BITS] == ET_TRUST_NONE)
			continue;

		offset = place >> ET_PLACE_BITS << 21 |
			 (at / ET_ENC_WIDTH + ET_ENC_HEIGHT - voter->y) << 11 |
			 (at % ET_ENC_WIDTH + ET_ENC_WIDTH - voter->x);
		for (i = 0; i < count && ballots[i].offset != offset;)
			i++;
		if (i == count && voter->seconds)
			continue;
		if (i == ET_BALLOTS) {
			for (i = 0; i < count && ballots[i].votes >= weight;)
				i++;
			if (i == count)
				continue;
			ballots[i] = (struct et_ballot){ .offset = offset };
		} else if (i == count) {
			ballots[count++] = (struct et_ballot){ .offset = offset };
		}
		ballots[i].votes += weight;
		if (voter->height > ballots[i].start.height)
			ballots[i].start = *voter;
	}

	return count;
}

/* The square that holds (@x, @y) proposes, and those around it second. */
static u32 et_vote_by_grid(const struct et_encoder *enc, u32 x, u32 y, struct et_ballot *ballots)
{
	static const s8 steps[][2] = { { 0, 0 }, { 0, 1 }, { 0, -1 }, { 1, 0 }, { -1, 0 } };
	u32 count = 0;

	for (u32 i = 0; i < ARRAY_SIZE(steps) && (count || !i); i++) {
		u32 left = (x / ET_TILE + steps[i][0]) * ET_TILE;
		u32 top = (y / ET_TILE + steps[i][1]) * ET_TILE, hash;
		struct et_voter voter = { left, top, ET_TILE, ET_TILE_VOTES, i > 0 };

		if (left >= ET_ENC_WIDTH || top >= ET_ENC_HEIGHT)
			continue;
		hash = et_tile_hash(enc->target + et_at(left, top));
		if (hash)
			count = et_vote(enc, hash, &voter, ballots, count);
	}

	return count;
}

static u32 et_vote_by_anchor(const struct et_encoder *enc, u32 x, u32 y, struct et_ballot *ballots,
			     u32 count)
{
	const u16 *pixel = enc->target + et_at(x, y);

	for (u32 i = 0; i < ARRAY_SIZE(et_windows); i++) {
		const struct et_window *window = &et_windows[i];
		struct et_voter voter = { x, y, window->height, window->votes };

		if (et_has_window(pixel, x, y, window))
			count = et_vote(enc, et_hash(pixel, window->width, window->height), &voter,
					ballots, count);
	}

	return count;
}

/*
 * Suggest up to @size sources for the ink in @area around @seed, likeliest first.
 * Each comes with a small rectangle in which it probably matches.
 */
u32 et_index_suggest(const struct et_encoder *enc, u32 seed, const struct et_box *area,
		     struct et_copy *copies, u32 size)
{
	struct et_ballot ballots[ET_BALLOTS];
	u32 count = et_vote_by_grid(enc, seed % ET_ENC_WIDTH, seed / ET_ENC_WIDTH, ballots);
	u32 lookups = 0, found, first = 0;

	for (u32 y = area->y0; y <= area->y1 && lookups < ET_LOOKUPS_MAX; y++) {
		for (u32 x = area->x0; x <= area->x1; x++) {
			u32 at = et_at(x, y);

			if (!et_is_anchor(enc->target + at, x, y) || enc->state[at] & ET_LATER)
				continue;
			count = et_vote_by_anchor(enc, x, y, ballots, count);
			lookups++;
		}
	}

	for (found = 0; found < size && found < count; found++) {
		struct et_ballot *best = ballots;

		for (u32 i = 1; i < count; i++)
			if (ballots[i].votes > best->votes)
				best = &ballots[i];
		first = first ?: best->votes;
		if (ET_VOTES_SHARE * best->votes < first)
			break;

		best->votes = 0;
		copies[found] = (struct et_copy){
			.to = { best->start.x, best->start.y, best->start.x + ET_START_WIDTH - 1,
				best->start.y + best->start.height - 1 },
			.dx = best->offset % BIT(11) - ET_ENC_WIDTH,
			.dy = (best->offset >> 11) % BIT(10) - ET_ENC_HEIGHT,
			.picture = best->offset >> 21,
		};
	}

	return found;
}
