// SPDX-License-Identifier: GPL-2.0-only OR MIT
/* Sharing the wire, so that nothing starves and no small area mixes two frames */

#include "paint.h"

/*
 * The estimated bytes of a still piece. Smaller pieces leave less of the screen
 * unfinished at a time, but each pays for its colours again. So a piece may be
 * larger by a multiple of what its colours cost, up to a limit.
 */
#define ET_PIECE_BYTES		6144
#define ET_PIECE_PER_COLOUR	8
#define ET_PIECE_BYTES_MAX	20480U
/* An area is a photograph if its cells cost this much, or a quarter of it with many colours. */
#define ET_PHOTO_CELL_BYTES	128
/* A still area that costs more than this gets a preview. */
#define ET_PREVIEW_BYTES	49152
/* So much of a preview or wash goes before all else. It puts most pixels right for its size. */
#define ET_OPENING_BYTES	1536

/* A pass that has sent this much was badly estimated, and stops holding up the others. */
#define ET_QUICK_OVERRUN	(3 * ET_SMALL_BYTES)
#define ET_FIRM_OVERRUN		(ET_PIECE_BYTES_MAX * 3 / 2)

/* Pixels this close to a change, along a line of text and across it, may be of one read-out. */
#define ET_NEAR_ALONG		96
#define ET_NEAR_ACROSS		16
/* The largest part of a firm piece that is finished ahead of the rest, in pixels */
#define ET_RUSH_PIXELS		49152

/* Once a change has cut a refresh short, it goes on in bands, so that less planning is lost. */
#define ET_BAND_ROWS		48

/* What a byte adds to each turn's debt. On a full wire they get 5, 5 and 2 twelfths. */
static const u8 et_weights[ET_TURNS] = { 2, 2, 5 };
/* How much credit each turn can save up. Small areas may, so that they go first. */
static const s32 et_least_debts[ET_TURNS] = { -16384, 0, 0 };

/*
 * End @pass. Of its wrong pixels, those that have none of the bits @keep go back to
 * waiting as @owner.
 */
static void et_release(struct et_encoder *enc, struct et_pass *pass, u8 owner, u8 keep)
{
	const struct et_box *extent = &pass->extent;
	u8 mask = ET_WRONG | ET_OWNER;

	pass->stage = ET_STAGE_IDLE;
	if (et_canvas_replace(enc, extent, mask | keep, ET_WRONG | pass->owner, ET_OWNER, owner)) {
		/* Measure while ET_LATER still tells for which pixels a copy exists. */
		et_cells_flag(&enc->cells, extent, ET_CELL_STALE);
		et_cells_measure(enc);
		et_canvas_replace(enc, extent, mask, ET_WRONG | owner, ET_LATER, 0);
		enc->schedule.areas_due = true;
	}
	if (enc->stored.count || enc->flags & ET_ENC_VRAM)
		et_canvas_replace(enc, extent, ET_WRONG, 0, ET_LATER, 0);
}

/* Drop all plans. */
void et_schedule_drop(struct et_encoder *enc)
{
	if (et_is_running(&enc->quick))
		et_release(enc, &enc->quick, ET_FRESH, 0);
	if (et_is_running(&enc->main))
		et_release(enc, &enc->main, enc->schedule.piece.fresh ? ET_FRESH : ET_BACKLOG, 0);

	enc->schedule.may_update = true;
}

/* Call when the last wrong pixel has gone. Whatever changes next does not count as moving. */
static void et_settle(struct et_encoder *enc)
{
	et_schedule_drop(enc);
	for (u32 cell = 0; cell < ET_CELLS; cell++)
		enc->cells.flags[cell] &= ET_CELL_NEWER;
	enc->cells.now += ET_CALM_BYTES;
	memcpy(enc->schedule.debt, et_least_debts, sizeof(et_least_debts));
}

static void et_start_main(struct et_encoder *enc, enum et_goal goal)
{
	struct et_schedule *schedule = &enc->schedule;
	const struct et_piece *piece = &schedule->piece;

	/* No right pixel has changed since these plans were made. */
	et_canvas_replace(enc, &piece->box, ET_WRONG, 0, ET_OWNER, 0);
	et_piece_claim(enc, piece, ET_IN_MAIN, goal);
	et_pass_begin(&enc->main, goal, &piece->box);

	/* Were it not firm, what keeps moving would never get beyond its backgrounds. */
	schedule->firm = piece->fresh || piece->moving;
	schedule->seeds_due = true;
}

/* The caller has given pixels in @box to the quick pass. Its bytes count against @turn. */
static void et_start_quick(struct et_encoder *enc, enum et_goal goal, enum et_turn turn,
			   const struct et_box *box)
{
	et_pass_begin(&enc->quick, goal, box);
	enc->main.outdated = true;
	enc->schedule.turn = turn;
	enc->schedule.seeds_due = true;
}

static bool et_main_is_firm(const struct et_encoder *enc)
{
	return et_is_running(&enc->main) && enc->schedule.firm && enc->main.sent < ET_FIRM_OVERRUN;
}

static void et_widen(const struct et_encoder *enc, struct et_box *box)
{
	bool turned = enc->flags & ET_ENC_TURNED;
	int dx = turned ? ET_NEAR_ACROSS : ET_NEAR_ALONG;
	int dy = turned ? ET_NEAR_ALONG : ET_NEAR_ACROSS;

	box->x0 = max(box->x0 - dx, 0);
	box->y0 = max(box->y0 - dy, 0);
	box->x1 = min(box->x1 + dx, ET_ENC_WIDTH - 1);
	box->y1 = min(box->y1 + dy, ET_ENC_HEIGHT - 1);
}

/*
 * Whether the latest picture changes a firm piece, or its surroundings. If so, @part
 * gets the part of the piece that has to be finished before the target may change.
 */
static bool et_find_conflict(const struct et_encoder *enc, struct et_box *part)
{
	struct et_box near = enc->schedule.piece.box;

	if (!et_main_is_firm(enc))
		return false;

	*part = ET_BOX_EMPTY;
	et_widen(enc, &near);
	et_for_each_cell(cell, &near) {
		struct et_box box;

		if (!(enc->cells.flags[cell] & ET_CELL_NEWER))
			continue;
		box = et_cell_box(cell);
		et_box_join(part, &box);
	}
	if (part->x0 > part->x1)
		return false;

	et_widen(enc, part);
	et_box_clip(part, &enc->schedule.piece.box);
	return true;
}

/*
 * Take the latest picture as the target. What a large change costs depends on the
 * stored pictures, and one copy may serve all of it. So they are tried before it is cut.
 */
static void et_update(struct et_encoder *enc)
{
	struct et_piece all = { .fresh = true };
	struct et_schedule *schedule = &enc->schedule;
	u32 cost;

	if (et_is_running(&enc->main) && et_is_refresh(&enc->main)) {
		et_schedule_drop(enc);
		schedule->in_bands = true;
	}

	cost = et_cells_update(enc, &all.box);
	enc->main.outdated = true;
	schedule->areas_due = true;
	schedule->may_update = false;

	if (!enc->wrong) {
		et_settle(enc);
	} else if (enc->stored.count && cost > ET_SMALL_BYTES) {
		et_cells_measure(enc);
		et_piece_claim(enc, &all, ET_IN_QUICK, ET_GOAL_COPIES);
		et_start_quick(enc, ET_GOAL_COPIES, ET_TURN_SMALL, &all.box);
	}
}

/* Bring the cells, the areas and the seeds up to date. */
static void et_review(struct et_encoder *enc)
{
	struct et_schedule *schedule = &enc->schedule;

	et_cells_measure(enc);
	if (schedule->areas_due) {
		et_areas_sort(enc);
		et_cells_measure(enc);
	}
	if (schedule->areas_due || schedule->seeds_due)
		et_seeds_find(&enc->cells, et_is_running(&enc->main) ? &schedule->piece : NULL,
			      &schedule->seeds);

	schedule->areas_due = false;
	schedule->seeds_due = false;
}

/* Of the turns that have work, choose the one with the least debt. */
static enum et_turn et_choose_turn(struct et_encoder *enc)
{
	struct et_schedule *schedule = &enc->schedule;
	enum et_turn best = ET_TURN_STILL;
	s32 *debt = schedule->debt, least = debt[best];

	for (u32 turn = 0; turn < ET_TURNS; turn++) {
		if (schedule->seeds.of_turn[turn] == ET_NO_CELL)
			continue;
		least = min(least, debt[turn]);
		/* Only small areas are worth leaving a firm piece unfinished for. */
		if (debt[turn] < debt[best] && (turn == ET_TURN_SMALL || !et_main_is_firm(enc)))
			best = turn;
	}

	/* Only the differences matter, and a turn without work is forgiven its debt. */
	for (u32 turn = 0; least > 0 && turn < ET_TURNS; turn++)
		debt[turn] = max(debt[turn] - least, et_least_debts[turn]);

	return best;
}

/* Start @piece from @seed. Returns false if the cells turn out to be out of date. */
static bool et_take_seed(struct et_encoder *enc, u32 seed, struct et_piece *piece)
{
	if (seed != ET_NO_CELL && et_piece_init(enc, piece, seed))
		return true;

	et_cells_flag(&enc->cells, &ET_BOX_SCREEN, ET_CELL_STALE);
	enc->schedule.seeds_due = true;
	return false;
}

/* A large area that is still gets a preview and a wash, once, before it is cut into pieces. */
static void et_open(struct et_encoder *enc)
{
	struct et_piece *piece = &enc->schedule.piece;
	struct et_cells *cells = &enc->cells;

	if (!et_take_seed(enc, enc->schedule.seeds.unopened, piece))
		return;

	et_for_each_cell(cell, &piece->box)
		if (et_piece_has(cells, piece, cell))
			cells->flags[cell] |= ET_CELL_OPENED;

	et_start_main(enc, piece->cost > ET_PREVIEW_BYTES ? ET_GOAL_PREVIEW : ET_GOAL_WASH);
}

/* A small change may have to wait for it. So it is half as large where a cut does no harm. */
static bool et_suits_quick(const struct et_piece *piece)
{
	return piece->cost <= (piece->fresh ? ET_SMALL_BYTES : ET_SMALL_BYTES / 2);
}

static bool et_is_photograph(const struct et_piece *piece)
{
	u32 dense = ET_PHOTO_CELL_BYTES * (et_box_area(&piece->box) / (ET_CELL * ET_CELL));

	if (piece->fresh || piece->cost < dense / 4)
		return false;

	return piece->cost > dense || piece->cost < ET_PIECE_PER_COLOUR * piece->colour_cost;
}

static bool et_suits_main(const struct et_piece *piece)
{
	if (piece->moving)
		return piece->cost <= ET_SMALL_BYTES;
	/* Cutting up a photograph would cost many bytes, and it has nothing to read. */
	if (et_is_photograph(piece))
		return true;

	return piece->cost <= min(ET_PIECE_BYTES + ET_PIECE_PER_COLOUR * piece->colour_cost,
				  ET_PIECE_BYTES_MAX);
}

/* Start a piece for @turn, and return the pass that has it, or NULL. */
static struct et_pass *et_start_piece(struct et_encoder *enc, enum et_turn turn)
{
	struct et_schedule *schedule = &enc->schedule;
	struct et_piece piece;

	if (!et_take_seed(enc, schedule->seeds.of_turn[turn], &piece))
		return NULL;

	if (turn == ET_TURN_STILL) {
		et_piece_cut(enc, &piece, et_suits_main);
		schedule->piece = piece;
		et_start_main(enc, ET_GOAL_EXACT);
		return &enc->main;
	}

	et_piece_cut(enc, &piece, et_suits_quick);
	et_piece_claim(enc, &piece, ET_IN_QUICK, ET_GOAL_EXACT);
	et_start_quick(enc, ET_GOAL_EXACT, turn, &piece.box);
	return &enc->quick;
}

/* The pass that takes the next step, or NULL if this step is used up. */
static struct et_pass *et_choose_pass(struct et_encoder *enc)
{
	enum et_turn turn;

	et_review(enc);
	if (!et_is_running(&enc->main) && enc->schedule.seeds.unopened != ET_NO_CELL) {
		et_open(enc);
		return NULL;
	}
	if (et_is_running(&enc->main) && enc->main.goal != ET_GOAL_EXACT &&
	    enc->main.sent < ET_OPENING_BYTES)
		return &enc->main;

	turn = et_choose_turn(enc);
	if (turn == ET_TURN_STILL && et_is_running(&enc->main))
		return &enc->main;

	return et_start_piece(enc, turn);
}

/* Deal with what @pass has left undone. */
static void et_end_pass(struct et_encoder *enc, struct et_pass *pass)
{
	struct et_box extent = pass->extent;

	enc->schedule.seeds_due = true;
	switch (pass->goal) {
	case ET_GOAL_COPIES:
		/* What the copies have spoilt is mended at once, and the rest waits its turn. */
		et_release(enc, pass, ET_FRESH, ET_STAND_IN);
		if (et_canvas_replace(enc, &extent, ET_WRONG | ET_OWNER, ET_WRONG | ET_IN_QUICK,
				      ET_STAND_IN, 0))
			et_pass_begin(pass, ET_GOAL_EXACT, &extent);
		break;
	case ET_GOAL_PREVIEW:
		et_release(enc, pass, ET_BACKLOG, 0);
		et_start_main(enc, ET_GOAL_WASH);
		break;
	case ET_GOAL_WASH:
		et_release(enc, pass, ET_BACKLOG, 0);
		break;
	case ET_GOAL_EXACT:
	case ET_GOAL_REFRESH:
		break;
	}
}

/* Let @pass take a step. Returns as et_encoder_next(). */
static int et_run_pass(struct et_encoder *enc, struct et_pass *pass, struct et_enc_frame *frame)
{
	struct et_schedule *schedule = &enc->schedule;
	enum et_turn turn = pass == &enc->quick ? schedule->turn : ET_TURN_STILL;
	bool sent = et_pass_step(enc, pass, frame);

	if (sent) {
		enc->cells.now += frame->len;
		schedule->debt[turn] += frame->len * et_weights[turn];
	}

	/* Trying the copies is no progress, or a video could keep everything else from starting. */
	schedule->may_update = pass->goal != ET_GOAL_COPIES;

	if (!enc->wrong)
		et_settle(enc);
	else if (pass == &enc->quick && pass->sent > ET_QUICK_OVERRUN)
		et_release(enc, pass, ET_BACKLOG, 0);
	else if (!et_is_running(pass))
		et_end_pass(enc, pass);

	return sent ? 1 : -EAGAIN;
}

static int et_run_refresh(struct et_encoder *enc, struct et_enc_frame *frame)
{
	struct et_pass *pass = &enc->main;

	if (!et_is_running(pass)) {
		u32 at = et_canvas_find(enc, 0, ET_ENC_PIXELS, ET_DOUBT, ET_DOUBT);
		struct et_box band = ET_BOX_SCREEN;

		enc->schedule.refresh_due = at < ET_ENC_PIXELS;
		enc->schedule.in_bands &= enc->schedule.refresh_due;
		if (!enc->schedule.refresh_due)
			return 0;

		if (enc->schedule.in_bands) {
			band.y0 = at / ET_ENC_WIDTH / ET_BAND_ROWS * ET_BAND_ROWS;
			band.y1 = band.y0 + ET_BAND_ROWS - 1;
		}
		enc->schedule.firm = false;
		et_pass_begin(pass, ET_GOAL_REFRESH, &band);
	}

	if (!et_pass_step(enc, pass, frame))
		return -EAGAIN;

	enc->stats.refresh_bytes += frame->len;
	return 1;
}

/* Do a bounded amount of work. Returns as et_encoder_next(). */
int et_schedule_step(struct et_encoder *enc, struct et_enc_frame *frame)
{
	struct et_pass *pass;
	struct et_box part;

	if (et_is_running(&enc->quick))
		return et_run_pass(enc, &enc->quick, frame);

	if (enc->cells.newer && et_find_conflict(enc, &part)) {
		if (et_box_area(&part) > ET_RUSH_PIXELS)
			return et_run_pass(enc, &enc->main, frame);
		if (et_canvas_replace(enc, &part, ET_WRONG | ET_OWNER, ET_WRONG | ET_IN_MAIN,
				      ET_OWNER | ET_LATER, ET_IN_QUICK)) {
			et_start_quick(enc, ET_GOAL_EXACT, ET_TURN_STILL, &part);
			return -EAGAIN;
		}
	}
	if (enc->cells.newer && enc->schedule.may_update) {
		et_update(enc);
		return -EAGAIN;
	}

	if (!enc->wrong)
		return enc->schedule.refresh_due ? et_run_refresh(enc, frame) : 0;

	pass = et_choose_pass(enc);
	return pass ? et_run_pass(enc, pass, frame) : -EAGAIN;
}
