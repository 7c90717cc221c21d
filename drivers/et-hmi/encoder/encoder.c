// SPDX-License-Identifier: GPL-2.0-only OR MIT
/* The encoder's interface, and the choice of what to send next */

#include "paint.h"

/*
 * A change that costs more than this may not overtake. It is three times the
 * size that is promised to, because estimates are rough.
 */
#define ET_URGENT_MAX	6144
/* The main pass gets a share of the wire, so that an animation cannot starve it. */
#define ET_CREDIT_MAX	512

/*
 * Starting afresh on each large change would only ever show backgrounds while
 * text scrolls. From the second interruption on, the screen is therefore painted
 * in bands, in turn, until the target has been calm for a while. A band may
 * ignore further changes until it has had its share of the wire.
 */
#define ET_BAND		(48 * ET_ENC_WIDTH)
#define ET_BAND_SHARE	16384
#define ET_BAND_SHARE_PREVIEWED 2048
#define ET_CALM		16384

static const struct et_box et_screen = { 0, 0, ET_ENC_WIDTH - 1, ET_ENC_HEIGHT - 1 };

size_t et_encoder_size(void)
{
	return sizeof(struct et_encoder);
}

struct et_encoder *et_encoder_init(void *workspace, unsigned int flags)
{
	struct et_encoder *enc = workspace;

	memset(enc, 0, sizeof(*enc));
	enc->flags = flags;

	enc->main = (struct et_pass){
		.groups = enc->store.groups,
		.max_groups = ET_MAIN_GROUPS,
		.runs = enc->store.runs,
		.max_runs = ET_MAIN_RUNS,
		.copies = enc->store.copies,
		.max_copies = ET_MAIN_COPIES,
		.queue = { enc->store.boxes, enc->store.steps, ET_MAIN_SHAPES },
	};
	enc->urgent = (struct et_pass){
		.mask = ET_WRONG | ET_URGENT,
		.want = ET_WRONG | ET_URGENT,
		.groups = enc->store.groups + ET_MAIN_GROUPS,
		.max_groups = ET_SMALL,
		.runs = enc->store.runs + ET_MAIN_RUNS,
		.max_runs = ET_SMALL,
		.copies = enc->store.copies + ET_MAIN_COPIES,
		.max_copies = ET_SMALL,
		.queue = { enc->store.boxes + ET_MAIN_SHAPES, enc->store.steps + ET_MAIN_SHAPES,
			   ET_SMALL },
	};

	et_stored_init(enc);
	et_encoder_forget(enc, NULL);
	et_encoder_forget_palette(enc);
	return enc;
}

void et_encoder_set_flags(struct et_encoder *enc, unsigned int flags)
{
	enc->flags = flags;
}

static bool et_clip(struct et_box *box, const struct et_enc_rect *rect)
{
	*box = et_screen;
	if (!rect)
		return true;
	if (!rect->w || !rect->h || rect->x >= ET_ENC_WIDTH || rect->y >= ET_ENC_HEIGHT)
		return false;

	box->x0 = rect->x;
	box->y0 = rect->y;
	box->x1 = min(rect->x + rect->w, ET_ENC_WIDTH) - 1;
	box->y1 = min(rect->y + rect->h, ET_ENC_HEIGHT) - 1;
	return true;
}

/* Drop a pass's plans. */
static void et_abandon(struct et_encoder *enc, struct et_pass *pass)
{
	if (pass->stage != ET_STAGE_IDLE && (enc->stored.count || enc->flags & ET_ENC_VRAM))
		et_canvas_modify(enc, 0, ET_ENC_PIXELS, ET_LATER, 0);
	pass->stage = ET_STAGE_IDLE;
}

/* Hand the urgent pixels to the main pass. */
static void et_drop_urgency(struct et_encoder *enc)
{
	if (enc->marked)
		et_canvas_modify(enc, 0, ET_ENC_PIXELS, ET_URGENT, 0);
	enc->urgent.stage = ET_STAGE_IDLE;
	enc->marked = false;
	enc->urgent_due = false;
}

static bool et_refreshing(const struct et_encoder *enc)
{
	return enc->main.stage != ET_STAGE_IDLE && enc->main.want == ET_DOUBT;
}

/* Call when the last wrong pixel has gone. */
static void et_settle(struct et_encoder *enc)
{
	enc->main.stage = ET_STAGE_IDLE;
	et_drop_urgency(enc);
	enc->interruptions = 0;
	enc->credit = 0;
}

bool et_encoder_set_target(struct et_encoder *enc, const u16 *pixels, size_t stride,
			   const struct et_enc_rect *clip)
{
	bool behind = enc->has_target && enc->wrong;
	struct et_box box;

	if (!et_clip(&box, clip))
		return false;

	enc->has_target = true;
	if (!et_canvas_set(enc, pixels, stride, &box, behind ? ET_URGENT : 0))
		return false;

	enc->stats.targets++;
	enc->stats.merged += behind;
	enc->marked |= behind;
	enc->urgent_due |= behind;
	if (et_refreshing(enc))
		et_abandon(enc, &enc->main);
	if (!enc->wrong)
		et_settle(enc);

	return true;
}

static void et_interrupt(struct et_encoder *enc)
{
	struct et_pass *pass = &enc->main;
	bool band = pass->end - pass->begin == ET_BAND;

	et_drop_urgency(enc);
	enc->interruptions++;
	enc->calm = 0;
	enc->credit = ET_CREDIT_MAX;
	if (!band || pass->sent >= (pass->previewed ? ET_BAND_SHARE_PREVIEWED : ET_BAND_SHARE))
		et_abandon(enc, pass);
}

static int et_step_urgent(struct et_encoder *enc, struct et_enc_frame *frame)
{
	struct et_pass *pass = &enc->urgent;
	int ret;

	if (pass->stage == ET_STAGE_IDLE) {
		enc->urgent_due = false;
		et_pass_begin(pass, 0, ET_ENC_PIXELS);
	}

	ret = et_pass_step(enc, pass, frame);
	if (max(pass->sent, pass->n_copies * ET_COST_COPY + pass->estimate) > ET_URGENT_MAX) {
		et_interrupt(enc);
	} else if (!ret && pass->sent) {
		enc->credit = min(pass->sent / 4, (u32)ET_CREDIT_MAX);
		enc->urgent_due = true;
	}

	return ret;
}

static void et_begin_main(struct et_encoder *enc)
{
	struct et_pass *pass = &enc->main;

	pass->mask = ET_WRONG | ET_URGENT;
	pass->want = ET_WRONG;
	pass->avoid = ET_URGENT;

	if (enc->interruptions < 2 || enc->calm > ET_CALM) {
		et_pass_begin(pass, 0, ET_ENC_PIXELS);
		return;
	}

	et_pass_begin(pass, enc->band, enc->band + ET_BAND);
	enc->band = pass->end % ET_ENC_PIXELS;
}

static int et_step_main(struct et_encoder *enc, struct et_enc_frame *frame)
{
	int ret;

	if (enc->main.stage == ET_STAGE_IDLE)
		et_begin_main(enc);

	ret = et_pass_step(enc, &enc->main, frame);
	if (ret > 0) {
		enc->credit = max(enc->credit - frame->len, 0);
		enc->calm = min(enc->calm + frame->len, ET_CALM + 1U);
	} else if (!ret) {
		/* Whatever is still wrong may be the other pass's. */
		enc->credit = 0;
		enc->urgent_due = enc->marked;
	}

	return ret;
}

/* A refresh goes by bands, so that little planning is lost when a change comes. */
static int et_step_refresh(struct et_encoder *enc, struct et_enc_frame *frame)
{
	struct et_pass *pass = &enc->main;
	int ret;

	if (pass->stage == ET_STAGE_IDLE) {
		u32 at = et_canvas_find(enc, 0, ET_ENC_PIXELS, ET_DOUBT, ET_DOUBT);

		enc->refresh_due = at < ET_ENC_PIXELS;
		if (!enc->refresh_due)
			return 0;

		pass->mask = ET_DOUBT;
		pass->want = ET_DOUBT;
		at -= at % ET_BAND;
		et_pass_begin(pass, at, at + ET_BAND);
	}

	ret = et_pass_step(enc, pass, frame);
	if (ret > 0)
		enc->stats.refresh_bytes += frame->len;

	return ret;
}

int et_encoder_next(struct et_encoder *enc, struct et_enc_frame *frame)
{
	int ret;

	if (enc->wrong) {
		if (enc->urgent.stage != ET_STAGE_IDLE || (enc->urgent_due && !enc->credit))
			ret = et_step_urgent(enc, frame);
		else
			ret = et_step_main(enc, frame);
		if (!enc->wrong)
			et_settle(enc);
	} else {
		ret = enc->refresh_due ? et_step_refresh(enc, frame) : 0;
		if (!enc->refresh_due)
			return 0;
	}

	if (ret <= 0)
		return -EAGAIN;

	enc->stats.frames++;
	enc->stats.bytes += frame->len;
	return 1;
}

bool et_encoder_pending(const struct et_encoder *enc)
{
	return enc->wrong;
}

void et_encoder_forget(struct et_encoder *enc, const struct et_enc_rect *rect)
{
	struct et_box box;

	if (!et_clip(&box, rect))
		return;

	et_abandon(enc, &enc->main);
	et_drop_urgency(enc);
	et_canvas_mark(enc, &box, ET_WRONG | ET_DOUBT);
}

void et_encoder_forget_palette(struct et_encoder *enc)
{
	enc->palette[0] = -1;
	enc->palette[1] = -1;
}

void et_encoder_refresh(struct et_encoder *enc, const struct et_enc_rect *rect)
{
	struct et_box box;

	if (!et_clip(&box, rect))
		return;

	et_canvas_mark(enc, &box, ET_DOUBT);
	et_encoder_forget_palette(enc);
	enc->refresh_due = true;
}

const struct et_enc_stats *et_encoder_stats(const struct et_encoder *enc)
{
	return &enc->stats;
}
