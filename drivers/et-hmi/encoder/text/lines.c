// SPDX-License-Identifier: GPL-2.0-only OR MIT
/* Finding the lines of text among the runs of one colour, and which way they go */

#include "../paint.h"

/* Lines that touch are taken to have so many rows. */
#define ET_LINE_MIN	10
#define ET_LINE_MAX	22
/* Text is taken to be upright unless the other way meets more strokes by this share. */
#define ET_TURNED_SHARE	8

/* Letters are mostly stems, so a way along the text meets more strokes than one across it. */
static bool et_is_turned(const struct et_encoder *enc, const u32 *runs, u32 count)
{
	u32 down = 0;

	for (u32 i = 0; i < count; i++) {
		u32 at = et_run_at(runs[i]), end = at + et_run_length(runs[i]);

		for (; at < end; at++)
			down += at < ET_ENC_WIDTH ||
				enc->target[at - ET_ENC_WIDTH] != enc->target[at];
	}

	return down > count + count / ET_TURNED_SHARE;
}

/* Each row gets its ink in order. */
static void et_tally_add(struct et_tally *tally, u32 begin, u32 end)
{
	if (!tally->runs)
		tally->begin = begin;
	tally->runs += !tally->runs || begin != tally->end;
	tally->end = end;
}

void et_lines_tally(struct et_encoder *enc, const u32 *runs, u32 count)
{
	struct et_strip *s = &enc->strip;

	s->turned = et_is_turned(enc, runs, count);
	memset(s->tally, 0, sizeof(s->tally));
	for (u32 i = 0; i < count; i++) {
		u32 x = et_run_at(runs[i]) % ET_ENC_WIDTH, y = et_run_at(runs[i]) / ET_ENC_WIDTH;
		u32 end = x + et_run_length(runs[i]);

		if (s->turned)
			while (x < end)
				et_tally_add(&s->tally[x++], y, y + 1);
		else
			et_tally_add(&s->tally[y], x, end);
	}
}

static u32 et_last_row(const struct et_strip *s)
{
	return (s->turned ? ET_ENC_WIDTH : ET_ENC_HEIGHT) - 1;
}

/* The end of the line that starts at row @top: a blank row or, if lines touch, the emptiest. */
static u32 et_line_end(const struct et_strip *s, u32 top)
{
	u32 cut = top + ET_LINE_MIN;

	for (u32 y = top + 3; y <= et_last_row(s); y++) {
		if (!s->tally[y].runs)
			return y;
		if (y > cut && s->tally[y].runs < s->tally[cut].runs)
			cut = y;
		if (y == top + ET_LINE_MAX)
			return cut;
	}

	return et_last_row(s) + 1;
}

/*
 * Find the next line from @row on, in the strip's own rows and columns, and move
 * @row past it. Returns the number of its runs, or 0 if there is none.
 */
u32 et_lines_next(const struct et_strip *s, u32 *row, struct et_box *line)
{
	u32 top = *row, runs = 0;

	while (top <= et_last_row(s) && !s->tally[top].runs)
		top++;
	if (top > et_last_row(s))
		return 0;

	*row = et_line_end(s, top);
	*line = ET_BOX_EMPTY;
	line->y0 = top;
	for (u32 y = top; y < *row; y++) {
		if (!s->tally[y].runs)
			continue;
		runs += s->tally[y].runs;
		et_box_add(line, s->tally[y].begin, y);
		et_box_add(line, s->tally[y].end - 1, y);
	}

	/* A strip has one more row at either side. Lines that touch share the emptiest. */
	if (!top || s->tally[top - 1].runs)
		line->y0++;
	if (line->y1 == et_last_row(s))
		line->y1--;

	return runs;
}
