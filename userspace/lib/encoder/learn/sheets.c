// SPDX-License-Identifier: LGPL-2.1-or-later
/*
 * Packing pieces into sheets.
 *
 * Each sheet is offered the best pieces that are left, a few more than it can
 * hold. The tallest go first, each as near the top as it fits. What does not fit
 * waits for the next sheet. So the first sheets are those that are used most.
 */

#include <stdlib.h>

#include "learn.h"

/* The pixels that are offered to one sheet */
#define OFFER		(HMI_ET_PIXELS * 11 / 10)
#define WAITING_MAX	(OFFER / (CELL * CELL) + 1)

struct packer {
	struct piece waiting[WAITING_MAX];
	size_t count;
	int depth[CELL_COLUMNS];	/* how far down the sheet is filled, in pixels */
	u16 pixels[HMI_ET_PIXELS];
};

static int tallest_first(const void *one, const void *other)
{
	const struct piece *a = one, *b = other;

	if (a->area.height != b->area.height)
		return b->area.height - a->area.height;
	return a->serial < b->serial ? -1 : 1;
}

/* Move @area to a free place on the sheet, and mark that as taken. Returns whether there is one. */
static bool find_place(struct packer *packer, struct area *area)
{
	int columns = area->width / CELL;

	area->y = HMI_ET_HEIGHT;
	for (int left = 0; left + columns <= CELL_COLUMNS; left++) {
		int top = 0;

		for (int i = 0; i < columns && top < area->y; i++)
			top = max(top, packer->depth[left + i]);
		if (top < area->y) {
			area->x = left * CELL;
			area->y = top;
		}
	}
	if (area->y + area->height > HMI_ET_HEIGHT)
		return false;

	for (int i = 0; i < columns; i++)
		packer->depth[area->x / CELL + i] = area->y + area->height;
	return true;
}

static void fill_sheet(struct packer *packer, const struct recording *recording, u16 *sheet)
{
	size_t left = 0;

	memset(packer->depth, 0, sizeof(packer->depth));
	qsort(packer->waiting, packer->count, sizeof(*packer->waiting), tallest_first);

	for (size_t i = 0; i < packer->count; i++) {
		const struct piece *piece = &packer->waiting[i];
		struct area from = piece->area, to = from;

		if (!find_place(packer, &to)) {
			packer->waiting[left++] = *piece;
			continue;
		}

		recording_read(recording, piece->frame, &from, packer->pixels);
		for (ptrdiff_t y = 0; y < to.height; y++)
			memcpy(sheet + (to.y + y) * HMI_ET_WIDTH + to.x,
			       packer->pixels + (from.y + y) * HMI_ET_WIDTH + from.x,
			       to.width * sizeof(*sheet));
	}

	packer->count = left;
}

static int gather(struct packer *packer, struct pieces *pieces)
{
	int pixels = 0;

	for (size_t i = 0; pixels < OFFER; i++) {
		struct piece *piece = &packer->waiting[i];

		if (i == packer->count) {
			int ret = pieces_take_best(pieces, piece);

			if (ret <= 0)
				return ret;
			packer->count++;
		}
		pixels += piece->area.width * piece->area.height;
	}

	return 0;
}

/* Add sheets to @lesson until it is full or no piece is left. */
int learn_sheets(struct lesson *lesson, struct pieces *pieces)
{
	struct packer *packer = calloc(1, sizeof(*packer));
	int ret = packer ? 0 : -ENOMEM;

	while (!ret && lesson->n_pictures < lesson->max_pictures) {
		u16 *sheet;

		ret = gather(packer, pieces);
		if (ret || !packer->count)
			break;

		sheet = lesson_add_picture(lesson);
		if (sheet)
			fill_sheet(packer, lesson->recording, sheet);
		else
			ret = -ENOMEM;
	}

	free(packer);
	return ret;
}
