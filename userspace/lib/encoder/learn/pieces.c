// SPDX-License-Identifier: LGPL-2.1-or-later
/*
 * Finding the pieces that are worth storing.
 *
 * The encoder spends its bytes on corners: pixels that are unlike those to their
 * left and above. A detail is a corner with the small window around it, wherever
 * on the screen it lies. The demand for a detail is how often a frame needs it:
 * how often it is neither on the screen already nor on the frame's page.
 *
 * Whatever a frame needs is cut into pieces. A piece is worth the demand for its
 * details. Taking it ends that demand, so that the next piece is the one that
 * adds most to what is stored already, for the room that it takes.
 */

#include <stdlib.h>

#include "learn.h"

/* A window is this wide and high, and its corner lies REACH from its left and top. */
#define WINDOW		8
#define REACH		3

/* Details are known by a hash of this many bits. A collision only misjudges a piece. */
#define DETAIL_BITS	23
/* What has been needed twice is much likelier to come again than what was needed once. */
#define DEMAND_FIRST	1
#define DEMAND_AGAIN	3
#define DEMAND_MAX	100
/* Set in a detail's demand while one piece is judged, so that it counts once there. */
#define COUNTED		0x80

/* A piece's merit is its demand for this many pixels. */
#define MERIT_PIXELS	4096
#define MERIT_LEAST	8
/* A piece may have lost this share of its merit and still count as the best. */
#define MERIT_SLACK	8

struct pieces {
	struct lesson *lesson;
	struct piece *heap;	/* by the merit that each had when it was last judged */
	size_t count, room;
	const struct frame *frame;	/* the one being cut */

	u8 demand[1 << DETAIL_BITS];
	struct cells needed;
	u16 pixels[HMI_ET_PIXELS];
	u16 before[HMI_ET_PIXELS];
	u32 details[HMI_ET_PIXELS];	/* of the area that was listed last */
};

static bool is_corner(const u16 *pixel)
{
	return pixel[0] != pixel[-1] && pixel[0] != pixel[-HMI_ET_WIDTH];
}

static const u16 *window_row(const u16 *corner, ptrdiff_t row)
{
	return corner + (row - REACH) * HMI_ET_WIDTH - REACH;
}

static u32 detail_at(const u16 *corner)
{
	u64 hash = 0;

	for (int row = 0; row < WINDOW; row++) {
		const u16 *p = window_row(corner, row);

		for (int i = 0; i < WINDOW; i += 4, p += 4) {
			hash += p[0] | (u64)p[1] << 16 | (u64)p[2] << 32 | (u64)p[3] << 48;
			hash *= 0x9e3779b97f4a7c15;
			hash ^= hash >> 29;
		}
	}

	return hash >> (64 - DETAIL_BITS);
}

static bool same_window(const u16 *a, const u16 *b)
{
	for (int row = 0; row < WINDOW; row++)
		if (memcmp(window_row(a, row), window_row(b, row), WINDOW * sizeof(*a)) != 0)
			return false;

	return true;
}

/* List the details whose windows lie within @area of @pixels. Returns their number. */
static size_t list_details(struct pieces *pieces, const u16 *pixels, const struct area *area)
{
	size_t count = 0;

	for (ptrdiff_t y = area->y; y + WINDOW <= area->y + area->height; y++) {
		const u16 *corner = pixels + (y + REACH) * HMI_ET_WIDTH + area->x + REACH;

		for (int left = area->width - WINDOW; left >= 0; left--, corner++)
			if (is_corner(corner))
				pieces->details[count++] = detail_at(corner);
	}

	return count;
}

static void end_demand(struct pieces *pieces, size_t n_details)
{
	while (n_details--)
		pieces->demand[pieces->details[n_details]] = 0;
}

/* Bring the merit of @piece up to date. Returns the number of its details, which stay listed. */
static size_t judge(struct pieces *pieces, struct piece *piece)
{
	u64 worth = 0;
	size_t count;

	recording_read(pieces->lesson->recording, piece->frame, &piece->area, pieces->pixels);
	count = list_details(pieces, pieces->pixels, &piece->area);

	for (size_t i = 0; i < count; i++) {
		u8 *demand = &pieces->demand[pieces->details[i]];

		worth += *demand & COUNTED ? 0 : *demand;
		*demand |= COUNTED;
	}
	for (size_t i = 0; i < count; i++)
		pieces->demand[pieces->details[i]] &= ~COUNTED;

	piece->merit = worth * MERIT_PIXELS / ((u64)piece->area.width * piece->area.height);
	return count;
}

static bool is_better(const struct piece *a, const struct piece *b)
{
	return a->merit != b->merit ? a->merit > b->merit : a->serial < b->serial;
}

static int best_first(const void *a, const void *b)
{
	return is_better(a, b) ? -1 : is_better(b, a);
}

/* Put @piece at the top of the heap, or as far below it as its merit says. */
static void sink(struct pieces *pieces, struct piece piece)
{
	struct piece *heap = pieces->heap;
	size_t at = 0;

	for (size_t child = 1; child < pieces->count; at = child, child = 2 * at + 1) {
		if (child + 1 < pieces->count && is_better(&heap[child + 1], &heap[child]))
			child++;
		if (is_better(&piece, &heap[child]))
			break;
		heap[at] = heap[child];
	}

	heap[at] = piece;
}

static int add_piece(void *data, const struct area *area)
{
	struct pieces *pieces = data;

	if (pieces->count == pieces->room) {
		size_t room = 2 * pieces->room + 1024;
		struct piece *heap = reallocarray(pieces->heap, room, sizeof(*heap));

		if (!heap)
			return -ENOMEM;
		pieces->heap = heap;
		pieces->room = room;
	}

	pieces->heap[pieces->count] = (struct piece){
		.frame = pieces->frame, .area = *area, .serial = pieces->count,
	};
	pieces->count++;
	return 0;
}

/* The window with its top left pixel at (@x, @y) is needed. */
static void note_need(struct pieces *pieces, int x, int y, u32 detail)
{
	u8 *demand = &pieces->demand[detail];

	*demand = *demand ? min(*demand + DEMAND_AGAIN, DEMAND_MAX) : DEMAND_FIRST;

	for (int row = y / CELL; row <= (y + WINDOW - 1) / CELL; row++)
		for (int column = x / CELL; column <= (x + WINDOW - 1) / CELL; column++)
			pieces->needed.marked[row][column] = true;
}

/* Count the demand of the lesson's frame @index, and cut what it needs into pieces. */
static int study(struct pieces *pieces, size_t index)
{
	const struct lesson *lesson = pieces->lesson;
	const u16 *page = lesson->pictures[lesson->page_of[index]];
	const u16 *before = index ? pieces->before : page;

	pieces->frame = lesson->frames[index];
	recording_read(lesson->recording, pieces->frame, &whole_screen, pieces->pixels);
	memset(&pieces->needed, 0, sizeof(pieces->needed));

	for (int y = 0; y + WINDOW <= HMI_ET_HEIGHT; y++) {
		for (int x = 0; x + WINDOW <= HMI_ET_WIDTH; x++) {
			int at = (y + REACH) * HMI_ET_WIDTH + x + REACH;
			const u16 *pixel = pieces->pixels + at;

			if (is_corner(pixel) && !same_window(pixel, before + at) &&
			    !same_window(pixel, page + at))
				note_need(pieces, x, y, detail_at(pixel));
		}
	}

	memcpy(pieces->before, pieces->pixels, sizeof(pieces->before));
	return cut_cells(&pieces->needed, add_piece, pieces);
}

/* Find the pieces that the pages of @lesson lack. Free them even after an error. */
int pieces_find(struct lesson *lesson, struct pieces **found)
{
	struct pieces *pieces = calloc(1, sizeof(*pieces));

	*found = pieces;
	if (!pieces)
		return -ENOMEM;
	pieces->lesson = lesson;

	for (size_t i = 0; i < lesson->n_frames; i++) {
		int ret = lesson_progress(lesson, STEP_STUDY, i, lesson->n_frames) ?:
			  study(pieces, i);

		if (ret)
			return ret;
	}

	for (unsigned int i = 0; i < lesson->n_pictures; i++)
		end_demand(pieces, list_details(pieces, lesson->pictures[i], &whole_screen));

	for (size_t i = 0; i < pieces->count; i++) {
		if (lesson_progress(lesson, STEP_JUDGE, i, pieces->count))
			return -ECANCELED;
		judge(pieces, &pieces->heap[i]);
	}
	/* A sorted array is a heap. */
	if (pieces->count)
		qsort(pieces->heap, pieces->count, sizeof(*pieces->heap), best_first);

	return 0;
}

/*
 * Take the piece that adds most. Returns 1, 0 if none is worth its room, or
 * -ECANCELED. Merit can only fall, so the piece on top is the best if it has
 * kept its merit. Nearly is enough: among many equal pieces, as from a video,
 * all would otherwise be judged again each time that one is taken.
 */
int pieces_take_best(struct pieces *pieces, struct piece *best)
{
	struct lesson *lesson = pieces->lesson;

	while (pieces->count && pieces->heap->merit >= MERIT_LEAST) {
		size_t n_details;

		if (lesson_progress(lesson, STEP_SHEETS, lesson->n_pictures, lesson->max_pictures))
			return -ECANCELED;

		*best = pieces->heap[0];
		n_details = judge(pieces, best);
		if (best->merit < pieces->heap->merit - pieces->heap->merit / MERIT_SLACK) {
			sink(pieces, *best);
			continue;
		}

		end_demand(pieces, n_details);
		pieces->count--;
		sink(pieces, pieces->heap[pieces->count]);
		return 1;
	}

	return 0;
}

void pieces_free(struct pieces *pieces)
{
	if (pieces)
		free(pieces->heap);
	free(pieces);
}
