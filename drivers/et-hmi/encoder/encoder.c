// SPDX-License-Identifier: GPL-2.0-only OR MIT
/* The encoder's interface */

#include "paint.h"

size_t et_encoder_size(void)
{
	return sizeof(struct et_encoder);
}

struct et_encoder *et_encoder_init(void *workspace, unsigned int flags)
{
	struct et_encoder *enc = workspace;

	memset(enc, 0, sizeof(*enc));
	enc->flags = flags;
	et_pass_init(enc);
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
	*box = ET_BOX_SCREEN;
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

bool et_encoder_set_target(struct et_encoder *enc, const u16 *pixels, size_t stride,
			   const struct et_enc_rect *clip)
{
	bool behind = enc->has_target && et_encoder_pending(enc);
	struct et_box box;

	if (!et_clip(&box, clip))
		return false;

	enc->has_target = true;
	if (!et_cells_receive(enc, pixels, stride, &box))
		return false;

	enc->stats.targets++;
	enc->stats.merged += behind;
	return true;
}

int et_encoder_next(struct et_encoder *enc, struct et_enc_frame *frame)
{
	int ret = et_schedule_step(enc, frame);

	if (ret > 0) {
		enc->stats.frames++;
		enc->stats.bytes += frame->len;
	}

	return ret;
}

bool et_encoder_pending(const struct et_encoder *enc)
{
	return enc->wrong || enc->cells.newer;
}

void et_encoder_forget(struct et_encoder *enc, const struct et_enc_rect *rect)
{
	struct et_box box;

	if (!et_clip(&box, rect))
		return;

	et_schedule_drop(enc);
	et_canvas_replace(enc, &box, 0, 0, ET_OWNER | ET_STAND_IN, ET_FRESH);
	et_canvas_mark(enc, &box, ET_WRONG | ET_DOUBT);

	/* It is treated like a change, but not like one of a series. */
	et_cells_flag(&enc->cells, &box, ET_CELL_NEWER);
	enc->cells.now += ET_CALM_BYTES;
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
	enc->schedule.refresh_due = true;
}

const struct et_enc_stats *et_encoder_stats(const struct et_encoder *enc)
{
	return &enc->stats;
}
