// SPDX-License-Identifier: GPL-2.0-only OR MIT
/*
 * Drawing a line of crisp text in layers.
 *
 * One rectangle of the ground's colour wipes a row of pixels along the whole
 * line, so whatever is drawn before that may spill into the row. Strokes above
 * one another then merge, and one outline draws two upright strokes of
 * neighbouring letters, with its top and bottom in rows that are wiped later.
 *
 * The layers are planned from the last to the first: take a row, cover the ink
 * that is left in it, and treat it as free from then on. The order of the rows
 * decides the cost, and is improved by trial and error.
 *
 * A column of the line is a word, with a bit for each row.
 */

#include "paint.h"

/* Lines that touch are taken to have so many rows. */
#define ET_LINE_MIN	10
#define ET_LINE_MAX	22
/* Narrower text cannot pay for the wiping. */
#define ET_WIDTH_MIN	40
/* This many columns of text that is right already split a line. */
#define ET_KEEP_WIDTH	6
/* What a layer's frames cost each of the lines that share them */
#define ET_LAYER_COST	1
/* Orders to try for each strip */
#define ET_TRIALS	10

struct et_strip {
	struct et_stencil *work;
	struct et_queue *queue;		/* NULL while only the cost is wanted */
	u32 top, rows, begin, end;
	u32 free;			/* rows that a later layer wipes */
	u32 spilt;
	u32 layer, cost;
};

static u32 et_bits(u32 word)
{
	word -= word >> 1 & 0x55555555;
	word = (word & 0x33333333) + (word >> 2 & 0x33333333);
	return ((word + (word >> 4)) & 0x0f0f0f0f) * 0x01010101 >> 24;
}

/* All bits up to the highest one of @word */
static u32 et_up_to(u32 word)
{
	word |= word >> 1;
	word |= word >> 2;
	word |= word >> 4;
	word |= word >> 8;
	return word | word >> 16;
}

/* All bits from the lowest one of @word to the highest */
static u32 et_span(u32 word)
{
	return et_up_to(word) & (word | -word);
}

/* The adjacent bits of @word that include @bit */
static u32 et_stretch_at(u32 word, u32 bit)
{
	return (((word + bit) ^ word) & word) | ((bit - 1) & ~et_up_to(~word & (bit - 1)));
}

static void et_add_shape(struct et_strip *s, enum et_shape shape, u32 x0, u32 x1, u32 rows)
{
	struct et_queue *queue = s->queue;

	s->cost += shape == ET_SHAPE_DOT ? ET_COST_POINT : ET_COST_BOX;
	if (!queue)
		return;

	queue->steps[queue->count] = s->layer * ET_SHAPES + shape;
	queue->boxes[queue->count++] = (struct et_box){ x0, s->top + et_bits(~rows & (rows - 1)),
							x1, s->top + et_bits(et_up_to(rows)) - 1 };
}

static void et_add_box(struct et_strip *s, u32 x0, u32 x1, u32 rows)
{
	for (u32 x = x0; x <= x1; x++) {
		s->work->left[x] &= ~rows;
		s->spilt |= rows & ~s->work->allowed[x];
	}
	et_add_shape(s, x0 == x1 && !(rows & (rows - 1)) ? ET_SHAPE_DOT : ET_SHAPE_BOX, x0, x1,
		     rows);
}

/* An upright stroke between two free rows waits for another between the same two. */
static void et_add_stroke(struct et_strip *s, u32 x, u32 ink, u32 *waiting)
{
	struct et_stencil *work = s->work;
	u32 above = et_up_to(s->free & ~ink & (ink - 1)), below = s->free & ~et_up_to(ink);
	u32 rows = et_span((above ^ above >> 1) | (below & -below)), i = 0;

	work->left[x] &= ~rows;
	while (i < *waiting && work->strokes[i].rows != rows)
		i++;

	if (i < *waiting) {
		u32 other = work->strokes[i].x;

		work->strokes[i] = work->strokes[--*waiting];
		s->spilt |= (rows & ~(work->allowed[x] & work->allowed[other])) |
			    (rows & ~(rows << 1 & rows >> 1));
		et_add_shape(s, ET_SHAPE_OUTLINE, other, x, rows);
	} else if (i < ARRAY_SIZE(work->strokes)) {
		work->strokes[(*waiting)++] = (struct et_stroke){ rows, ink, x };
	} else {
		et_add_box(s, x, x, et_span(ink));
	}
}

/* Cover the pixel of column @x in the row @bit, and as much else as pays. */
static void et_cover_pixel(struct et_strip *s, u32 x, u32 bit, u32 *waiting)
{
	const struct et_stencil *work = s->work;
	u32 rows = et_stretch_at(work->allowed[x] | s->free, bit);
	u32 stroke = work->left[x] & rows & et_span(rows & s->free);
	u32 last = x, ink = work->left[x] & rows, most = et_bits(ink);

	for (u32 next = x + 1; next < s->end && work->allowed[next] & bit; next++) {
		u32 seen = 0, count = 0;

		rows = et_stretch_at((work->allowed[next] | s->free) & rows, bit);
		for (u32 i = x; i <= next; i++) {
			count += et_bits(work->left[i] & rows);
			seen |= work->left[i] & rows;
		}
		if (count > most) {
			most = count;
			last = next;
			ink = seen;
		}
		if (next - last > ET_KEEP_WIDTH || next - x >= ET_WIDTH_MIN)
			break;
	}

	if (!(stroke & bit))
		stroke = bit;
	if (2 * et_bits(stroke) < most + 2 && most > 2)
		et_add_box(s, x, last, et_span(ink));
	else if (stroke != bit)
		et_add_stroke(s, x, stroke, waiting);
	else
		et_add_box(s, x, x, bit);
}

static void et_cover_row(struct et_strip *s, u32 bit)
{
	struct et_stencil *work = s->work;
	u32 waiting = 0;

	for (u32 x = s->begin; x < s->end; x++)
		if (work->left[x] & bit)
			et_cover_pixel(s, x, bit, &waiting);

	while (waiting--)
		et_add_box(s, work->strokes[waiting].x, work->strokes[waiting].x,
			   et_span(work->strokes[waiting].ink));
}

/* The cost of the strip with its rows taken in @order. */
static u32 et_draw_layers(struct et_strip *s, const u8 *order)
{
	struct et_stencil *work = s->work;
	u32 layers;

	memcpy(work->left + s->begin, work->ink + s->begin, (s->end - s->begin) * sizeof(u32));
	s->free = 0;
	s->spilt = 0;
	s->cost = 0;
	s->layer = 1;
	work->freed[0] = 0;

	for (u32 i = 0; i < s->rows; i++) {
		u32 before = s->cost;

		et_cover_row(s, BIT(order[i]));
		s->layer += s->cost != before;
		s->free |= BIT(order[i]);
		work->freed[s->layer - 1] = s->free;
	}

	for (layers = s->layer, s->layer = 0; s->layer < layers; s->layer++) {
		u32 free = work->freed[s->layer];

		while (s->spilt & free) {
			u32 dirty = s->spilt & free, rows = et_stretch_at(free, dirty & -dirty);

			et_add_shape(s, ET_SHAPE_WIPE, s->begin, s->end - 1, et_span(rows & dirty));
			s->spilt &= ~rows;
		}
	}

	return s->cost + layers * ET_LAYER_COST;
}

/* The cost without layers, for which only the wrong pixels have to be drawn. */
static u32 et_plain_cost(struct et_strip *s)
{
	struct et_stencil *work = s->work;

	memcpy(work->left + s->begin, work->wrong + s->begin, (s->end - s->begin) * sizeof(u32));
	s->free = 0;
	s->cost = 0;
	for (u32 row = 0; row < s->rows; row++)
		et_cover_row(s, BIT(row));

	return s->cost;
}

static u32 et_random(struct et_stencil *work, u32 limit)
{
	work->seed = work->seed * 1664525 + 1013904223;
	return (work->seed >> 16) * limit >> 16;
}

static void et_move(u8 *order, u32 from, u32 to)
{
	u8 row = order[from];

	if (from < to)
		memmove(order + from, order + from + 1, to - from);
	else
		memmove(order + to + 1, order + to, from - to);
	order[to] = row;
}

/* Rows with little ink go first, to be free for the others. */
static void et_first_order(const struct et_strip *s, u8 *order)
{
	u16 weight[ET_STRIP_ROWS];

	for (u32 row = 0; row < s->rows; row++) {
		u32 place = row, sum = 0;

		for (u32 x = s->begin; x < s->end; x++)
			sum += s->work->ink[x] >> row & 1;

		weight[row] = sum;
		for (; place && weight[order[place - 1]] > sum; place--)
			order[place] = order[place - 1];
		order[place] = row;
	}
}

/* Fill @order, and return its cost. The two emptiest rows stay in front. */
static u32 et_find_order(struct et_strip *s, u8 *order, u32 plain)
{
	u32 best;

	et_first_order(s, order);
	best = et_draw_layers(s, order);
	for (u32 trials = ET_TRIALS; trials && best < plain + plain / 8; trials--) {
		u32 from = 2 + et_random(s->work, s->rows - 2);
		u32 to = 2 + et_random(s->work, s->rows - 3), cost;

		to += to >= from;
		et_move(order, from, to);
		cost = et_draw_layers(s, order);
		if (cost <= best)
			best = cost;
		else
			et_move(order, to, from);
	}

	return best;
}

/* Queue the strip if layers make it cheaper, and return by how much. */
static u32 et_try_strip(struct et_strip *s, struct et_queue *queue)
{
	u8 order[ET_STRIP_ROWS] = {};
	u32 plain, cost;

	if (s->end < s->begin + ET_WIDTH_MIN)
		return 0;

	plain = et_plain_cost(s);
	cost = et_find_order(s, order, plain);
	if (cost >= plain || queue->count + cost / ET_COST_POINT > queue->size)
		return 0;

	s->queue = queue;
	et_draw_layers(s, order);
	s->queue = NULL;
	return plain - cost;
}

/* Read column @x. Returns false if it holds a third colour that has to stay. */
static bool et_read_column(const struct et_encoder *enc, const struct et_lane *lane,
			   const struct et_strip *s, u32 x)
{
	u32 ink = 0, wrong = 0, allowed = 0;

	for (u32 row = 0, at = et_at(x, s->top); row < s->rows; row++, at += ET_ENC_WIDTH) {
		u8 state = enc->state[at];

		if (enc->target[at] == lane->queue.colour && !(state & lane->avoid)) {
			ink |= BIT(row);
			wrong |= (u32)et_needs(lane, state) << row;
		} else if ((state & (ET_WRONG | ET_COARSE | lane->avoid)) == ET_WRONG) {
			allowed |= BIT(row);
		} else if (enc->target[at] != lane->queue.other || state & lane->avoid) {
			return false;
		}
	}

	s->work->ink[x] = ink;
	s->work->wrong[x] = wrong;
	s->work->allowed[x] = allowed | ink;
	return true;
}

/* Cut a line of text into strips around what is right already. Returns the bytes saved. */
static u32 et_try_line(struct et_encoder *enc, struct et_lane *lane, const struct et_box *line)
{
	struct et_strip s = { .work = &enc->stencil, .top = line->y0 - 1 };
	u32 saved = 0, kept = 0;

	s.rows = line->y1 - line->y0 + 3;
	for (u32 x = line->x0; x <= line->x1; x++) {
		bool usable = et_read_column(enc, lane, &s, x);

		if (usable && s.work->wrong[x]) {
			if (!s.end)
				s.begin = x;
			s.end = x + 1;
			kept = 0;
		} else if (s.end && (!usable || (s.work->ink[x] && ++kept == ET_KEEP_WIDTH))) {
			saved += et_try_strip(&s, &lane->queue);
			s.end = 0;
		}
	}

	return saved + et_try_strip(&s, &lane->queue);
}

/* The end of the line that starts at @runs: a blank row or, if lines touch, the emptiest. */
static u32 et_line_length(const u32 *runs, u32 count)
{
	u32 top = et_run_at(runs[0]) / ET_ENC_WIDTH, fewest = ~0U, cut = count;

	for (u32 i = 0, y = top; i < count; y++) {
		u32 from = i;

		while (i < count && et_run_at(runs[i]) < et_at(0, y + 1))
			i++;
		if (i == from && y > top + 2)
			return i;
		if (y >= top + ET_LINE_MIN && i - from < fewest) {
			fewest = i - from;
			cut = from;
		}
		if (y == top + ET_LINE_MAX)
			return cut;
	}

	return count;
}

/* The first ground that borders on the ink */
static bool et_find_ground(const struct et_encoder *enc, const u32 *runs, u32 count, s32 *colour)
{
	for (u32 i = 0; i < count; i++) {
		u32 at = et_run_at(runs[i]);

		if (at && (enc->state[at - 1] & (ET_GROUND | ET_WRONG)) == ET_GROUND &&
		    enc->target[at - 1] != enc->target[at]) {
			*colour = enc->target[at - 1];
			return true;
		}
	}

	return false;
}

/* Queue layers for the lines of text in @runs. Returns false, with none, if they do not pay. */
bool et_stencil(struct et_encoder *enc, struct et_lane *lane, const u32 *runs, u32 count)
{
	struct et_queue *queue = &lane->queue;
	u32 saved = 0, frames = 0;

	et_queue_reset(queue);
	if (count < ET_WIDTH_MIN || !et_find_ground(enc, runs, count, &queue->other))
		return false;

	for (u32 i = 0, from = 0; i < count; from = i) {
		struct et_box line = ET_BOX_EMPTY;

		for (u32 end = i + et_line_length(runs + i, count - i); i < end; i++) {
			u32 at = et_run_at(runs[i]), x = at % ET_ENC_WIDTH, y = at / ET_ENC_WIDTH;

			et_box_add(&line, x, y);
			et_box_add(&line, x + et_run_length(runs[i]) - 1, y);
		}

		/* A strip has one more row at either side. */
		line.y0 = max(line.y0, (u16)1);
		line.y1 = min(line.y1, (u16)(ET_ENC_HEIGHT - 2));
		if (line.y1 >= line.y0 + 3 && i - from >= ET_WIDTH_MIN &&
		    2 * (i - from) + line.x0 > line.x1)
			saved += et_try_line(enc, lane, &line);
	}

	memset(enc->row, 0, ET_STRIP_ROWS * ET_SHAPES * sizeof(*enc->row));
	for (u32 i = 0; i < queue->count; i++)
		frames += !enc->row[queue->steps[i]]++;
	if (saved <= frames * ET_COST_FRAME)
		queue->count = 0;

	return queue->count;
}
