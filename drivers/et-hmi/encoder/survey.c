// SPDX-License-Identifier: GPL-2.0-only OR MIT
/* Telling ground from ink, and sorting a pass's pixels by colour */

#include "paint.h"

/* A run of one colour that is this long is a background. */
#define ET_LONG_RUN	24
/* How far beside a change its background is looked for */
#define ET_MARGIN	64

/* The step in which the end of a change is sought. It divides the width. */
#define ET_STRIDE	32

#define ET_GRADES	256

/* The end of the run that starts at @x */
static u32 et_run_end(const u16 *row, u32 x, u32 end)
{
	u64 four = ET_FOUR_PIXELS(row[x]);
	u32 stop = x;

	while (stop + 4 <= end && et_four(row + stop) == four)
		stop += 4;
	while (stop < end && row[stop] == row[x])
		stop++;

	return stop;
}

/* The first long run from @x on, as @x and its end. Both are @end if there is none. */
static u32 et_next_long_run(const u16 *row, u32 *x, u32 end)
{
	for (u32 start = *x; start + ET_LONG_RUN <= end;) {
		u32 last = start + ET_LONG_RUN - 1, from = last;

		/* Looking back from its far end skips most of a line of text. */
		while (from > start && row[from - 1] == row[last])
			from--;
		if (from == start) {
			*x = start;
			return et_run_end(row, last, end);
		}
		start = from;
	}

	*x = end;
	return end;
}

/*
 * Ground is the long runs, and what shows of them between ink: pixels of the
 * colour of the nearest long run on either side, or of the ground further up.
 * The same colour can thus be the page in one place and text in another.
 */
static void et_survey_row(struct et_encoder *enc, u32 row, u32 begin, u32 end)
{
	const u16 *target = enc->target + row;
	u32 *above = enc->line, left = ~0U;
	u8 *state = enc->state + row;

	for (u32 x = begin; x < end;) {
		u32 start = x, stop = et_next_long_run(target, &start, end);
		u32 right = start < end ? target[start] : ~0U;

		for (; x < start; x++) {
			u32 colour = target[x];
			bool ground = (colour == left) | (colour == right) | (colour == above[x]);

			state[x] = (state[x] & ~ET_GROUND) | ground * ET_GROUND;
			above[x] = ground ? colour : above[x];
		}

		et_canvas_modify(enc, row + start, row + stop, 0, ET_GROUND);
		if (start < stop && (above[start] != right || above[stop - 1] != right))
			while (x < stop)
				above[x++] = right;
		x = stop;
		left = right;
	}
}

/* Prepare the pass's pixels for a pass. Returns whether there are any. */
bool et_survey(struct et_encoder *enc, struct et_pass *pass)
{
	u32 at = et_at(0, pass->extent.y0);

	pass->begin = at;
	pass->end = et_at(0, pass->extent.y1 + 1);
	pass->n_copies = 0;
	pass->outdated = false;
	pass->bounds = ET_BOX_EMPTY;
	memset(enc->line, 0xff, sizeof(enc->line));

	while ((at = et_canvas_find(enc, at, pass->end, pass->mask, pass->want)) < pass->end) {
		u32 y = at / ET_ENC_WIDTH, row = et_at(0, y);
		int first = at - row, last = ET_ENC_WIDTH - 1;

		while (et_canvas_find(enc, row + last - ET_STRIDE + 1, row + last + 1, pass->mask,
				      pass->want) > row + last)
			last -= ET_STRIDE;
		while ((enc->state[row + last] & pass->mask) != pass->want)
			last--;

		/* This may undo a plan of the other pass's, which then paints those pixels too. */
		et_canvas_modify(enc, at, row + last + 1, ET_LATER, 0);
		et_box_add(&pass->bounds, first, y);
		et_box_add(&pass->bounds, last, y);
		et_survey_row(enc, row, max(first - ET_MARGIN, 0),
			      min(last + ET_MARGIN, ET_ENC_WIDTH));
		at = row + ET_ENC_WIDTH;
	}

	return pass->bounds.x0 <= pass->bounds.x1;
}

/* Roughly the bytes that painting the pass's pixels will take */
u32 et_estimate(const struct et_encoder *enc, const struct et_pass *pass)
{
	u32 at, corners = 0;

	for (at = pass->begin; (at = et_next_need(enc, pass, at, ET_GROUND, 0)) < pass->end; at++)
		corners += et_is_corner(enc, at);

	return corners * ET_COST_POINT;
}

/* Move @at to the next run of needed pixels with the bits @only, and return its length or 0. */
static u32 et_next_run(const struct et_encoder *enc, const struct et_pass *pass, u32 *at, u8 only)
{
	u8 mask = pass->mask | ET_LATER | only, want = pass->want | only;
	u32 begin = et_next_need(enc, pass, *at, only, only), end = begin + 1, limit;
	u16 colour;

	if (begin == pass->end)
		return 0;

	colour = enc->target[begin];
	limit = begin - begin % ET_ENC_WIDTH + ET_ENC_WIDTH;
	for (; only && end + 4 <= limit; end += 4) {
		if ((et_four_states(enc, end) & ET_FOUR(mask)) != ET_FOUR(want) ||
		    et_four(enc->target + end) != ET_FOUR_PIXELS(colour))
			break;
	}
	while (end < limit && enc->target[end] == colour && (enc->state[end] & mask) == want)
		end++;

	*at = begin;
	return end - begin;
}

/* A logarithm, with eight steps to each doubling */
static u32 et_grade(u32 merit)
{
	u32 grade = 0;

	for (; merit >= 16; merit >>= 1)
		grade += 8;

	return grade + merit;
}

/* Link the groups by falling merit, keeping the order of equals. Returns the first. */
static u32 et_sort_groups(struct et_encoder *enc, struct et_group *groups, u32 count)
{
	u16 *head = enc->row, *tail = enc->row + ET_GRADES;
	u32 first = ET_NO_GROUP;

	memset(head, 0xff, ET_GRADES * sizeof(*head));
	while (count--) {
		u32 grade = et_grade(groups[count].merit);

		if (head[grade] == ET_NO_GROUP)
			tail[grade] = count;
		groups[count].next = head[grade];
		head[grade] = count;
	}

	for (u32 grade = 0; grade < ET_GRADES; grade++) {
		if (head[grade] == ET_NO_GROUP)
			continue;
		groups[tail[grade]].next = first;
		first = head[grade];
	}

	return first;
}

static u32 et_count_colours(struct et_encoder *enc, struct et_pass *pass, u8 only)
{
	u32 count = 0, length;

	for (u32 at = pass->begin; (length = et_next_run(enc, pass, &at, only)); at += length) {
		u16 colour = enc->target[at];
		struct et_group *group;

		if (!enc->by_colour[colour]) {
			if (count == pass->max_groups) {
				pass->more = true;
				continue;
			}
			pass->groups[count++] = (struct et_group){ .colour = colour };
			enc->by_colour[colour] = count;
		}

		group = &pass->groups[enc->by_colour[colour] - 1];
		group->runs++;
		/* Runs that continue one another have more to lose if they are cut up. */
		group->merit += length + (et_is_corner(enc, at) ? 0 : ET_COST_POINT);
	}

	return count;
}

/*
 * List the runs of as many colours as the pass has room for, commonest first:
 * those gain most from being free to paint over the others.
 */
void et_sort_by_colour(struct et_encoder *enc, struct et_pass *pass, u8 only)
{
	struct et_group *group, *last = NULL;
	u32 total = 0, i, length;

	pass->more = false;
	pass->group = et_sort_groups(enc, pass->groups, et_count_colours(enc, pass, only));
	pass->run = 0;

	for (i = pass->group; i != ET_NO_GROUP; i = group->next) {
		u32 runs;

		group = &pass->groups[i];
		runs = group->runs;
		if (last && total + runs > pass->max_runs) {
			enc->by_colour[group->colour] = 0;
			total = pass->max_runs;
			pass->more = true;
			continue;
		}
		group->runs = total;
		total += runs;
		last = group;
	}
	if (!last)
		return;
	last->next = ET_NO_GROUP;

	for (u32 at = pass->begin; (length = et_next_run(enc, pass, &at, only)); at += length) {
		i = enc->by_colour[enc->target[at]];
		if (!i)
			continue;
		/* The first colour alone may be too much. */
		if (pass->groups[i - 1].runs == pass->max_runs) {
			pass->more = true;
			break;
		}
		pass->runs[pass->groups[i - 1].runs++] = et_run(at, length);
	}

	for (i = pass->group; i != ET_NO_GROUP; i = pass->groups[i].next)
		enc->by_colour[pass->groups[i].colour] = 0;
}
