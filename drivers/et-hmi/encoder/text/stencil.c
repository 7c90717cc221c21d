// SPDX-License-Identifier: GPL-2.0-only OR MIT
/* Drawing lines of crisp text in layers, where that is cheaper; see strip.h. */

#include "../paint.h"

/* Narrower text cannot pay for the wiping. */
#define ET_WIDTH_MIN	40
/* This many columns of text that is right already split a line. */
#define ET_KEEP_WIDTH	6
/* What the search for an order may spend on each byte that the strip would cost without */
#define ET_EFFORT	5

/* Queue the strip if layers make it cheaper, and return by how much. */
static u32 et_try_strip(struct et_strip *s, struct et_queue *queue)
{
	u32 plain, cost, count = queue->count;

	if (s->end < s->begin + ET_WIDTH_MIN)
		return 0;

	memset(s->ink + s->end, 0, 2 * sizeof(*s->ink));
	et_strip_flatten(s);
	plain = et_strip_cover(s, false);

	/* The wipes spoil the ink that is right. */
	memcpy(s->wrong + s->begin, s->ink + s->begin, (s->end - s->begin) * sizeof(*s->ink));
	et_strip_layer(s, plain * ET_EFFORT);
	cost = et_strip_cover(s, true);
	if (cost >= plain || count + cost / ET_COST_POINT + s->rows > queue->size)
		return 0;

	cost = et_strip_queue(s, queue);
	if (cost < plain)
		return plain - cost;

	queue->count = count;
	return 0;
}

/*
 * Read column @x. Returns false if it holds a third colour that has to stay, or one
 * beside the ink, as smooth text does.
 */
static bool et_read_column(struct et_encoder *enc, const struct et_pass *pass, u32 x)
{
	struct et_strip *s = &enc->strip;
	u32 at = s->turned ? et_at(s->top, x) : et_at(x, s->top);
	u32 step = s->turned ? 1 : ET_ENC_WIDTH, ink = 0, wrong = 0, third = 0;

	for (u32 row = 0; row < s->rows; row++, at += step) {
		u8 state = enc->state[at];

		if (et_is_foreign(pass, state))
			return false;

		if (enc->target[at] == pass->queue.colour) {
			ink |= BIT(row);
			wrong |= (u32)et_needs(pass, state) << row;
		} else if (enc->target[at] != pass->queue.other) {
			if ((state & (ET_WRONG | ET_STAND_IN)) != ET_WRONG)
				return false;
			third |= BIT(row);
		}
	}

	s->ink[x] = ink;
	s->wrong[x] = wrong;
	return !(ink & (third << 1 | third >> 1));
}

/* Cut a line of text into strips around what is right already. Returns the bytes saved. */
static u32 et_try_line(struct et_encoder *enc, struct et_pass *pass, const struct et_box *line)
{
	struct et_strip *s = &enc->strip;
	u32 saved = 0, kept = 0;

	s->top = line->y0 - 1;
	s->rows = line->y1 - line->y0 + 3;
	s->end = 0;
	for (u32 x = line->x0; x <= line->x1; x++) {
		bool usable = et_read_column(enc, pass, x);

		if (usable && s->wrong[x]) {
			if (!s->end)
				s->begin = x;
			s->end = x + 1;
			kept = 0;
		} else if (s->end && (!usable || (s->ink[x] && ++kept == ET_KEEP_WIDTH))) {
			saved += et_try_strip(s, &pass->queue);
			s->end = 0;
		}
	}

	return saved + et_try_strip(s, &pass->queue);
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

/*
 * Queue layers for the next lines of text in @runs, or none if they do not pay.
 * Returns false when no line is left.
 */
bool et_stencil(struct et_encoder *enc, struct et_pass *pass, const u32 *runs, u32 count)
{
	u32 saved = 0, frames = 0, taken = 0, next = pass->line, in_line;
	struct et_queue *queue = &pass->queue;
	struct et_box line;

	et_queue_reset(queue);
	if (next == ET_NO_LINE || count < ET_WIDTH_MIN ||
	    !et_find_ground(enc, runs, count, &queue->other))
		return false;

	et_lines_tally(enc, runs, count);
	while ((in_line = et_lines_next(&enc->strip, &next, &line))) {
		if (taken && taken + in_line > queue->size)
			break;

		pass->line = next;
		if (line.y1 >= line.y0 + 3 && in_line >= ET_WIDTH_MIN &&
		    2 * in_line + line.x0 > line.x1) {
			saved += et_try_line(enc, pass, &line);
			taken += in_line;
		}
	}
	if (!in_line)
		pass->line = ET_NO_LINE;

	memset(enc->row, 0, ET_LEVELS * ET_SHAPES * sizeof(*enc->row));
	for (u32 i = 0; i < queue->count; i++)
		frames += !enc->row[queue->steps[i]]++;
	if (saved <= frames * ET_COST_FRAME)
		queue->count = 0;

	return true;
}
