// SPDX-License-Identifier: GPL-2.0-only OR MIT
/*
 * Turning plans into frames.
 *
 * Coordinates on the screen, and the sum of a frame of them, cannot form the
 * trailer. Only the palette and memory writes carry bytes that can.
 */

#include "../proto/frame.h"
#include "paint.h"

#define ET_OP_PALETTE	0x40
#define ET_OP_PICTURE	0x70
#define ET_OP_COPY	0x71
#define ET_OP_WRITE	0x72

#define ET_WRITE_MAX	((ET_FRAME_PAYLOAD_MAX - 3) / 2)

/* With the foreground and with the background colour */
static const u8 et_shape_ops[ET_SHAPES][2] = {
	[ET_SHAPE_CUT] = { 0x51, 0x50 },
	[ET_SHAPE_DOT] = { 0x51, 0x50 },
	[ET_SHAPE_BOX] = { 0x5b, 0x5a },
	[ET_SHAPE_OUTLINE] = { 0x59, 0x69 },
	[ET_SHAPE_WIPE] = { 0x5b, 0x5a },
};

struct et_payload {
	u8 data[ET_FRAME_PAYLOAD_MAX];
	u32 len;
	u32 pixels;
};

static void et_put(struct et_payload *payload, u16 value)
{
	payload->data[payload->len++] = value >> 8;
	payload->data[payload->len++] = value;
}

static void et_put_point(struct et_payload *payload, u16 x, u16 y)
{
	et_put(payload, x);
	et_put(payload, y);
}

/* Returns false if the frame would hold the trailer early. */
static bool et_finish(const struct et_encoder *enc, u8 op, const struct et_payload *payload,
		      struct et_enc_frame *frame)
{
	int len = et_frame_build(frame->data, op, payload->data, payload->len,
				 enc->flags & ET_ENC_CHECKSUM);

	frame->len = max(len, 0);
	frame->pixels = payload->pixels;
	return len > 0;
}

void et_queue_reset(struct et_queue *queue)
{
	queue->count = 0;
	queue->next = 0;
	queue->step = -1;
}

/* One frame sets two colours. If the next is not known, the one used last is a good bet. */
static bool et_emit_palette(struct et_encoder *enc, const struct et_queue *queue,
			    struct et_payload *payload, struct et_enc_frame *frame)
{
	u16 other = queue->other >= 0 ? queue->other : enc->palette[enc->last_pen];

	/* Just one pair of colours spells the trailer, and not when it is swapped. */
	for (u32 pen = 0; pen < 2; pen++) {
		enc->palette[pen] = queue->colour;
		enc->palette[!pen] = other;
		payload->len = 0;
		et_put(payload, enc->palette[0]);
		et_put(payload, enc->palette[1]);
		if (et_finish(enc, ET_OP_PALETTE, payload, frame))
			return true;
	}

	return false;
}

/*
 * Whether a shape of @colour or a @copy in @box would harm other work. It may have
 * been planned before the target changed, or before the other pass ran.
 */
static bool et_in_the_way(const struct et_encoder *enc, const struct et_pass *pass,
			  const struct et_box *box, const struct et_copy *copy, u16 colour)
{
	for (u32 y = box->y0; pass->outdated && y <= box->y1; y++) {
		for (u32 x = box->x0, at = et_at(x, y); x <= box->x1; x++, at++) {
			if (!et_is_foreign(pass, enc->state[at]))
				continue;
			if (!copy && et_is_reserved(pass, enc->state[at]))
				return true;
			if (copy)
				colour = et_picture_pixel(&enc->stored.pictures[copy->picture],
							  x + copy->dx, y + copy->dy);
			if (enc->target[at] != colour)
				return true;
		}
	}

	return false;
}

static void et_take_shape(struct et_encoder *enc, struct et_pass *pass, struct et_box box,
			  enum et_shape shape, u16 colour, struct et_payload *payload)
{
	struct et_box parts[4] = { box };
	u32 count = 1;

	if (shape == ET_SHAPE_OUTLINE) {
		parts[0].y1 = box.y0;
		parts[1] = (struct et_box){ box.x0, box.y1, box.x1, box.y1 };
		parts[2] = (struct et_box){ box.x0, box.y0, box.x0, box.y1 };
		parts[3] = (struct et_box){ box.x1, box.y0, box.x1, box.y1 };
		count = 4;
	}

	for (u32 i = 0; i < count; i++)
		if (et_in_the_way(enc, pass, &parts[i], NULL, colour))
			return;

	et_put_point(payload, box.x0, box.y0);
	if (shape > ET_SHAPE_DOT)
		et_put_point(payload, box.x1, box.y1);
	for (u32 i = 0; i < count; i++) {
		et_canvas_fill(enc, pass, &parts[i], colour);
		payload->pixels += et_box_area(&parts[i]);
	}
}

/* Go on to the first box of the next step. Returns false, and empties the queue, after the last. */
static bool et_next_step(struct et_queue *queue)
{
	s32 step = -1;

	for (u32 i = 0; i < queue->count; i++) {
		if (queue->steps[i] > step && (queue->step < 0 || queue->steps[i] < queue->step)) {
			step = queue->steps[i];
			queue->next = i;
		}
	}

	queue->step = step;
	if (step < 0)
		et_queue_reset(queue);
	return step >= 0;
}

bool et_emit_queue(struct et_encoder *enc, struct et_pass *pass, struct et_enc_frame *frame)
{
	struct et_queue *queue = &pass->queue;
	struct et_payload payload;
	enum et_shape shape;
	u16 colour;

	payload.len = 0;
	payload.pixels = 0;
	do {
		if ((queue->step < 0 || queue->next == queue->count) && !et_next_step(queue))
			return false;

		shape = queue->step % ET_SHAPES;
		colour = shape == ET_SHAPE_WIPE || shape == ET_SHAPE_CUT ? queue->other :
									   queue->colour;
		if (enc->palette[0] != colour && enc->palette[1] != colour)
			return et_emit_palette(enc, queue, &payload, frame);

		for (; queue->next < queue->count; queue->next++) {
			if (queue->steps[queue->next] != queue->step)
				continue;
			if (payload.len == sizeof(payload.data))
				break;
			et_take_shape(enc, pass, queue->boxes[queue->next], shape, colour,
				      &payload);
		}
	} while (!payload.len);

	enc->last_pen = enc->palette[0] != colour;
	return et_finish(enc, et_shape_ops[shape][enc->last_pen], &payload, frame);
}

bool et_emit_copy(struct et_encoder *enc, struct et_pass *pass, const struct et_copy *copy,
		  struct et_enc_frame *frame)
{
	const struct et_picture *picture = &enc->stored.pictures[copy->picture];
	const struct et_box *to = &copy->to;
	u32 width = to->x1 - to->x0 + 1;
	struct et_payload payload;

	if (et_in_the_way(enc, pass, to, copy, 0))
		return false;

	for (u32 y = to->y0; y <= to->y1; y++) {
		et_picture_read(picture, to->x0 + copy->dx, y + copy->dy, width, enc->row);
		et_canvas_put(enc, pass, et_at(to->x0, y), enc->row, width);
	}

	enc->stats.copies++;
	payload.pixels = et_box_area(to);
	payload.len = 0;
	if (picture->id > 0xff)
		et_put(&payload, picture->id);
	else
		payload.data[payload.len++] = picture->id;
	if (payload.pixels == ET_ENC_PIXELS)
		return et_finish(enc, ET_OP_PICTURE, &payload, frame);

	et_put_point(&payload, to->x0 + copy->dx, to->y0 + copy->dy);
	et_put_point(&payload, to->x1 + copy->dx, to->y1 + copy->dy);
	et_put_point(&payload, to->x0, to->y0);
	return et_finish(enc, ET_OP_COPY, &payload, frame);
}

/* Write up to @count pixels from @at on, and return how many. */
static u32 et_write(struct et_encoder *enc, u32 at, u32 count, struct et_enc_frame *frame)
{
	struct et_payload payload;

	payload.data[0] = at >> 16;
	payload.len = 1;
	et_put(&payload, at);
	for (u32 i = 0; i < count; i++)
		et_put(&payload, enc->target[at + i]);

	/* The pixels, the address and the sum can all take part in an early trailer. */
	for (; count; count /= 2) {
		payload.len = 3 + 2 * count;
		payload.pixels = count;
		if (et_finish(enc, ET_OP_WRITE, &payload, frame))
			break;
	}

	return count;
}

/* A write never goes past the end of a row: what the display does there is not known. */
bool et_emit_write(struct et_encoder *enc, struct et_pass *pass, struct et_enc_frame *frame)
{
	u8 mask = pass->mask | ET_LATER, want = pass->want | ET_LATER;
	u32 at = pass->cursor;

	for (; (at = et_canvas_find(enc, at, pass->end, mask, want)) < pass->end; at++) {
		u32 limit = min(ET_ENC_WIDTH - at % ET_ENC_WIDTH, (u32)ET_WRITE_MAX), count = 1;

		/* A short gap costs less than a new write. */
		for (u32 i = 1; i < limit && 2 * (i - count) < ET_COST_WRITE; i++) {
			if (et_is_reserved(pass, enc->state[at + i]))
				break;
			if ((enc->state[at + i] & pass->mask) == pass->want)
				count = i + 1;
		}

		count = et_write(enc, at, count, frame);
		if (count) {
			et_canvas_put(enc, pass, at, enc->target + at, count);
			enc->stats.memory_writes++;
			pass->cursor = at + count;
			return true;
		}

		/* This colour cannot be written at this address, so it is painted. */
		enc->state[at] &= ~ET_LATER;
	}

	return false;
}
