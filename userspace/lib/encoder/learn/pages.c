// SPDX-License-Identifier: LGPL-2.1-or-later
/*
 * Choosing pages.
 *
 * Frames are chosen one by one, each time the one that saves most on all frames
 * if it is copied in place. Every frame then belongs to the chosen one that is
 * most like it, and a page is made of what such a group has in common. Where its
 * frames disagree, as in a read-out or a chart, the page has the background. A
 * copy of it thus shows no stale values, and can wipe old ones off the screen.
 */

#include <stdlib.h>

#include "learn.h"

/* The frames that are compared with each other. A longer recording is sampled. */
#define SAMPLES_MAX	256
/* A page must save this share of what drawing all sampled frames would cost. */
#define LEAST_SHARE	200
/* A pixel in the middle of a flat area is likely to be background, and gets more votes. */
#define FLAT_VOTES	8

struct pager {
	struct lesson *lesson;
	const struct frame *samples[SAMPLES_MAX];
	size_t n_samples;
	/* costs[a][b] is what it takes to draw sample b over sample a. */
	u32 costs[SAMPLES_MAX][SAMPLES_MAX];
	u32 least[SAMPLES_MAX];		/* over the best of the chosen */
	const struct frame *chosen[HMI_ET_SET_PICTURES_MAX];
	unsigned int n_chosen;
	u8 page_of[SAMPLES_MAX];	/* the nearest of them to each sample */
	u32 votes[1 << 16];		/* for each colour; all zero between calls */
};

static u32 cost_from_nothing(const struct pager *pager, const struct frame *frame)
{
	u32 cost = 0;

	for (int i = 0; i < ET_PICTURE_SQUARES; i++)
		cost += pager->lesson->recording->tiles[frame->tiles[i]].cost;

	return cost;
}

/* What it costs to draw @frame over @page */
static u32 cost_over(const struct pager *pager, const struct frame *frame, const struct frame *page)
{
	const struct tile *tiles = pager->lesson->recording->tiles;
	u32 cost = 0;

	for (int i = 0; i < ET_PICTURE_SQUARES; i++)
		if (frame->tiles[i] != page->tiles[i])
			cost += tiles[frame->tiles[i]].cost;

	return cost;
}

static u64 saving(const struct pager *pager, size_t sample)
{
	u64 saved = 0;

	for (size_t i = 0; i < pager->n_samples; i++)
		saved += pager->least[i] - min(pager->least[i], pager->costs[sample][i]);

	return saved;
}

static void choose(struct pager *pager, unsigned int most)
{
	u64 total = 0;

	for (size_t i = 0; i < pager->n_samples; i++) {
		pager->least[i] = cost_from_nothing(pager, pager->samples[i]);
		total += pager->least[i];
	}

	while (pager->n_chosen < most) {
		size_t best = 0;
		u64 saved = 0;

		for (size_t i = 0; i < pager->n_samples; i++) {
			u64 by_this = saving(pager, i);

			if (by_this > saved) {
				saved = by_this;
				best = i;
			}
		}
		if (pager->n_chosen && saved <= total / LEAST_SHARE)
			break;

		pager->chosen[pager->n_chosen++] = pager->samples[best];
		for (size_t i = 0; i < pager->n_samples; i++)
			pager->least[i] = min(pager->least[i], pager->costs[best][i]);
	}
}

static unsigned int nearest(const struct pager *pager, const struct frame *frame)
{
	u32 least = UINT32_MAX;
	unsigned int page = 0;

	for (unsigned int i = 0; i < pager->n_chosen; i++) {
		u32 cost = cost_over(pager, frame, pager->chosen[i]);

		if (cost < least) {
			least = cost;
			page = i;
		}
	}

	return page;
}

/* The index of a tile that more than half of @count tiles are, or else @count */
static size_t majority(const struct tile **tiles, size_t count)
{
	size_t leader = 0, lead = 0, share = 0;

	for (size_t i = 0; i < count; i++) {
		if (!lead)
			leader = i;
		if (tiles[i] == tiles[leader])
			lead++;
		else
			lead--;
	}
	for (size_t i = 0; i < count; i++)
		share += tiles[i] == tiles[leader];

	return 2 * share > count ? leader : count;
}

/* The colour that @count tiles most likely have as their background at pixel @at */
static u16 elect(struct pager *pager, const struct tile **tiles, size_t count, int at)
{
	u16 winner = tiles[0]->pixels[at];

	for (size_t i = 0; i < count; i++) {
		const u16 *pixels = tiles[i]->pixels;
		bool flat = pixels[at] == pixels[at ^ 1] && pixels[at] == pixels[at ^ 2] &&
			    pixels[at] == pixels[at ^ 4];

		pager->votes[pixels[at]] += flat ? FLAT_VOTES : 1;
		if (pager->votes[pixels[at]] > pager->votes[winner])
			winner = pixels[at];
	}
	for (size_t i = 0; i < count; i++)
		pager->votes[tiles[i]->pixels[at]] = 0;

	return winner;
}

static void make_page(struct pager *pager, unsigned int page, u16 *pixels)
{
	const struct frame *group[SAMPLES_MAX + 1] = { pager->chosen[page] };
	const struct tile *tiles[SAMPLES_MAX + 1];
	size_t count = 1;

	for (size_t i = 0; i < pager->n_samples; i++)
		if (pager->samples[i] != group[0] && pager->page_of[i] == page)
			group[count++] = pager->samples[i];

	for (int square = 0; square < ET_PICTURE_SQUARES; square++) {
		int x = square % ET_PICTURE_COLUMNS * ET_TILE;
		int y = square / ET_PICTURE_COLUMNS * ET_TILE;
		size_t common;

		for (size_t i = 0; i < count; i++)
			tiles[i] = &pager->lesson->recording->tiles[group[i]->tiles[square]];
		common = majority(tiles, count);

		for (int at = 0; at < TILE_PIXELS; at++)
			pixels[(y + at / ET_TILE) * HMI_ET_WIDTH + x + at % ET_TILE] =
				common < count ? tiles[common]->pixels[at] :
						 elect(pager, tiles, count, at);
	}
}

static int find_pages(struct pager *pager)
{
	struct lesson *lesson = pager->lesson;

	pager->n_samples = lesson->n_frames < SAMPLES_MAX ? lesson->n_frames : SAMPLES_MAX;
	if (!pager->n_samples)
		return 0;
	for (size_t i = 0; i < pager->n_samples; i++)
		pager->samples[i] = lesson->frames[(u64)i * lesson->n_frames / pager->n_samples];

	for (size_t a = 0; a < pager->n_samples; a++) {
		if (lesson_progress(lesson, STEP_PAGES, a, pager->n_samples))
			return -ECANCELED;
		for (size_t b = 0; b < pager->n_samples; b++)
			pager->costs[a][b] = cost_over(pager, pager->samples[b], pager->samples[a]);
	}

	/* The other pictures are left for sheets, which hold much more that is new. */
	choose(pager, (lesson->max_pictures + 1) / 2);
	for (size_t i = 0; i < pager->n_samples; i++)
		pager->page_of[i] = nearest(pager, pager->samples[i]);

	for (unsigned int page = 0; page < pager->n_chosen; page++) {
		u16 *pixels = lesson_add_picture(lesson);

		if (!pixels)
			return -ENOMEM;
		make_page(pager, page, pixels);
	}
	for (size_t i = 0; i < lesson->n_frames; i++)
		lesson->page_of[i] = nearest(pager, lesson->frames[i]);

	return 0;
}

/* Add the pages to @lesson, which has no pictures yet, and fill in its page_of[]. */
int learn_pages(struct lesson *lesson)
{
	struct pager *pager = calloc(1, sizeof(*pager));
	int ret;

	if (!pager)
		return -ENOMEM;

	pager->lesson = lesson;
	ret = find_pages(pager);
	free(pager);
	return ret;
}
