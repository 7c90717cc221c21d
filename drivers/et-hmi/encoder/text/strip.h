/* SPDX-License-Identifier: GPL-2.0-only OR MIT */
/*
 * A line of crisp text that is drawn in layers.
 *
 * One rectangle of the ground's colour wipes rows along the whole line, so
 * whatever is drawn before that may spill into them. Strokes above one another
 * then merge, and one outline draws two upright strokes of different letters,
 * with its top and bottom in rows that are wiped later.
 *
 * Each row has a level, and the layers go out from the highest level down: the
 * rows of that level are wiped, and then shapes are drawn that spill only into
 * rows of lower levels. Those rows are called free.
 *
 * A column of the line is a word, with a bit for each row. On a display that is
 * mounted on its side, the text is turned: its rows are the screen's columns.
 */
#ifndef ET_ENCODER_STRIP_H
#define ET_ENCODER_STRIP_H

#include "../cost.h"
#include "../encoder.h"

#define ET_STRIP_ROWS	32
#define ET_LEVELS	12
#define ET_PATTERNS	160
#define ET_ORDERS	16U
#define ET_BARS		1024

struct et_order {
	u8 level[ET_STRIP_ROWS];
	u8 baseline;
};

struct et_strip {
	bool turned;
	u32 top, rows, begin, end;
	u32 ink[ET_ENC_WIDTH + 2];	/* with blank columns after the last, to look ahead into */
	u32 wrong[ET_ENC_WIDTH];

	struct et_order order;
	u32 free[ET_LEVELS + 1];	/* the rows below each level */

	/* lines.c: the ink in each row of the screen */
	struct et_tally {
		u16 runs, begin, end;
	} tally[ET_ENC_WIDTH];

	/* layers.c */
	struct et_pattern {
		u32 ink, need;
		u16 count;
		bool wide;
	} patterns[ET_PATTERNS];
	u32 n_patterns;
	struct et_order known[ET_ORDERS];	/* the best for earlier lines */
	u32 n_known, seed;

	/* strokes.c */
	struct et_bar {
		u32 rows;
		u16 x0, x1;
		u8 before, after;	/* how far off in this list the bars are that it may join */
		bool chosen;
	} bars[ET_BARS];
	u32 n_bars;
	u8 covers[ET_ENC_WIDTH][ET_STRIP_ROWS];	/* how many chosen bars have each pixel */
	u32 need[ET_ENC_WIDTH];			/* the pixels that none has */
	u8 cost[ET_ENC_WIDTH];			/* of the strokes for those */
};

static inline u32 et_lowest(u32 word)
{
	return word & -word;
}

static inline bool et_is_single(u32 word)
{
	return !(word & (word - 1));
}

/* All bits up to the highest one of @word */
static inline u32 et_up_to(u32 word)
{
	return word ? ~0U >> __builtin_clz(word) : 0;
}

/* All bits from the lowest one of @word to the highest */
static inline u32 et_span(u32 word)
{
	return et_up_to(word) & (word | -word);
}

/* The adjacent bits of @word that include @bit */
static inline u32 et_stretch_at(u32 word, u32 bit)
{
	return (((word + bit) ^ word) & word) | ((bit - 1) & ~et_up_to(~word & (bit - 1)));
}

/* A stroke for the lowest level of @need, which is @level or higher. Returns its cost. */
static inline u32 et_next_stroke(const struct et_strip *s, u32 ink, u32 need, u32 *level,
				 u32 *pixels)
{
	u32 first, reach, between;

	while (!(need & s->free[*level + 1]))
		++*level;

	first = et_lowest(need & s->free[*level + 1]);
	reach = et_stretch_at(ink | s->free[*level], first);
	between = need & et_span(reach & s->free[*level]);
	*pixels = between & first ? between : first;
	if (et_is_single(need & reach & ~*pixels))
		return ET_COST_POINT;

	*pixels = need & reach;
	return ET_COST_BOX;
}

static inline bool et_joins_before(const struct et_bar *bar)
{
	return bar->before && bar[-bar->before].chosen;
}

static inline bool et_joins_after(const struct et_bar *bar)
{
	return bar->after && bar[bar->after].chosen;
}

struct et_box;
struct et_queue;

/* lines.c */
void et_lines_tally(struct et_encoder *enc, const u32 *runs, u32 count);
u32 et_lines_next(const struct et_strip *s, u32 *row, struct et_box *line);

/* layers.c */
void et_strip_flatten(struct et_strip *s);
void et_strip_layer(struct et_strip *s, u32 effort);

/* strokes.c */
u32 et_column_cost(const struct et_strip *s, u32 ink, u32 need);
u32 et_strip_cover(struct et_strip *s, bool cuts);

/* shapes.c */
u32 et_strip_queue(const struct et_strip *s, struct et_queue *queue);

#endif
