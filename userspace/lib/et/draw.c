// SPDX-License-Identifier: LGPL-2.1-or-later
/* Colours, shapes, area moves and charts */
#include "et-private.h"

#define MOVE_MAX	15
#define OFFSET_MAX	127
#define OFFSET_NEGATIVE	0x80

/* The opcode for @ink, where 0 stands for none, or an error. */
static int choose(struct hmi_et *et, enum hmi_et_ink ink, u8 foreground, u8 background, u8 invert)
{
	const u8 ops[] = { foreground, background, invert };

	if ((size_t)ink < ARRAY_SIZE(ops) && ops[ink])
		return ops[ink];
	return et_fail(et, -EINVAL, "the display cannot do that %s",
		       ink == HMI_ET_INVERT ? "inverted" : "in that colour");
}

int hmi_et_set_colors(struct hmi_et *et, uint16_t foreground, uint16_t background)
{
	struct et_payload p = ET_PAYLOAD(et, 0x40);

	et_put(&p, 2, foreground);
	et_put(&p, 2, background);
	return et_send(&p);
}

int hmi_et_pick_color(struct hmi_et *et, enum hmi_et_ink ink, struct hmi_et_point at)
{
	int op = choose(et, ink, 0x43, 0x42, 0);
	struct et_payload p = ET_PAYLOAD(et, op);

	if (op < 0)
		return op;
	et_put_point(&p, at);
	return et_send(&p);
}

int hmi_et_clear(struct hmi_et *et)
{
	return hmi_et_send(et, 0x52, NULL, 0, 0);
}

int hmi_et_refresh(struct hmi_et *et)
{
	return hmi_et_send(et, 0xd0, NULL, 0, 0);
}

static void fill_points(struct et_payload *p, const struct et_list *list, size_t first,
			size_t count)
{
	for (const struct hmi_et_point *points = list->items; count--; first++)
		et_put_point(p, points[first]);
}

static int send_points(struct hmi_et *et, int op, const struct hmi_et_point *points, size_t count,
		       size_t overlap)
{
	const struct et_list list = {
		.op = op, .count = count, .per_frame = HMI_ET_PAYLOAD_MAX / 4, .overlap = overlap,
		.fill = fill_points, .items = points,
	};

	return op < 0 ? op : et_send_list(et, &list);
}

int hmi_et_dots(struct hmi_et *et, enum hmi_et_ink ink, const struct hmi_et_point *points,
		size_t count)
{
	return send_points(et, choose(et, ink, 0x51, 0x50, 0), points, count, 0);
}

int hmi_et_polyline(struct hmi_et *et, enum hmi_et_ink ink, const struct hmi_et_point *points,
		    size_t count)
{
	return send_points(et, choose(et, ink, 0x56, 0x5d, 0), points, count, 1);
}

static void put_offset(struct et_payload *p, unsigned int from, unsigned int to)
{
	unsigned int distance = to < from ? from - to : to - from;

	et_in_range(p, "a step of a path", distance, 0, OFFSET_MAX);
	et_put(p, 1, distance | (to < from ? OFFSET_NEGATIVE : 0));
}

static void fill_path(struct et_payload *p, const struct et_list *list, size_t first, size_t count)
{
	const struct hmi_et_point *at = (const struct hmi_et_point *)list->items + first;

	for (et_put_point(p, *at); --count; at++) {
		et_rect_fits(p, (struct hmi_et_rect){ at[1].x, at[1].y, 1, 1 });
		put_offset(p, at[0].x, at[1].x);
		put_offset(p, at[0].y, at[1].y);
	}
}

int hmi_et_path(struct hmi_et *et, const struct hmi_et_point *points, size_t count)
{
	const struct et_list list = {
		.op = 0x78, .count = count, .per_frame = 1 + (HMI_ET_PAYLOAD_MAX - 4) / 2,
		.overlap = 1, .fill = fill_path, .items = points,
	};

	return et_send_list(et, &list);
}

static void fill_rects(struct et_payload *p, const struct et_list *list, size_t first, size_t count)
{
	for (const struct hmi_et_rect *rects = list->items; count--; first++)
		et_put_rect(p, rects[first]);
}

static int send_rects(struct hmi_et *et, int op, const struct hmi_et_rect *rects, size_t count)
{
	const struct et_list list = {
		.op = op, .count = count, .per_frame = HMI_ET_PAYLOAD_MAX / 8,
		.fill = fill_rects, .items = rects,
	};

	return op < 0 ? op : et_send_list(et, &list);
}

int hmi_et_outline_rects(struct hmi_et *et, enum hmi_et_ink ink, const struct hmi_et_rect *rects,
			 size_t count)
{
	return send_rects(et, choose(et, ink, 0x59, 0x69, 0), rects, count);
}

int hmi_et_fill_rects(struct hmi_et *et, enum hmi_et_ink ink, const struct hmi_et_rect *rects,
		      size_t count)
{
	return send_rects(et, choose(et, ink, 0x5b, 0x5a, 0x5c), rects, count);
}

int hmi_et_circle(struct hmi_et *et, enum hmi_et_ink ink, struct hmi_et_point center,
		  unsigned int radius, int filled)
{
	int op = choose(et, ink, 0x57, 0, 0x57);
	struct et_payload p = ET_PAYLOAD(et, op);

	if (op < 0)
		return op;
	et_put(&p, 1, (filled ? 2 : 0) | (ink == HMI_ET_FOREGROUND));
	et_put_point(&p, center);
	et_put_range(&p, 1, "the radius", radius, 1, 255);
	return et_send(&p);
}

int hmi_et_arc(struct hmi_et *et, struct hmi_et_point center, unsigned int radius,
	       unsigned int start, unsigned int end)
{
	struct et_payload p = ET_PAYLOAD(et, 0x57);

	et_put(&p, 1, 4);
	et_put_point(&p, center);
	et_put_range(&p, 2, "the radius", radius, 1, HMI_ET_WIDTH + HMI_ET_HEIGHT);
	et_put_range(&p, 2, "the start angle", start, 0, 720);
	et_put_range(&p, 2, "the end angle", end, 0, 720);
	return et_send(&p);
}

int hmi_et_flood(struct hmi_et *et, struct hmi_et_point seed, uint16_t color)
{
	struct et_payload p = ET_PAYLOAD(et, 0x64);

	et_put_point(&p, seed);
	et_put(&p, 2, color);
	return et_send(&p);
}

/* One area a frame: related displays disagree about the layout for several. */
static void fill_move(struct et_payload *p, const struct et_list *list, size_t first, size_t count)
{
	const struct hmi_et_rect *area = list->items;

	et_put_rect(p, *area);
	et_in_range(p, "the distance", list->count, 1, area->width);
	et_put(p, 1, count);
}

int hmi_et_move(struct hmi_et *et, enum hmi_et_motion motion, struct hmi_et_rect area,
		unsigned int pixels)
{
	const struct et_list list = {
		.op = 0x60 + motion, .count = pixels, .per_frame = MOVE_MAX,
		.fill = fill_move, .items = &area,
	};

	if ((unsigned int)motion > HMI_ET_SHIFT_RIGHT)
		return et_fail(et, -EINVAL, "there is no motion %d", motion);
	return et_send_list(et, &list);
}

static void fill_bars(struct et_payload *p, const struct et_list *list, size_t first, size_t count)
{
	const u16 *values = list->items;
	size_t size = list->base > 0xff ? 2 : 1;

	et_put_point(p, (struct hmi_et_point){ list->origin.x + first, list->origin.y });
	et_in_range(p, "at that x, the number of bars", list->count, 1,
		    HMI_ET_WIDTH - list->origin.x);
	/* The long form has a zero where the short one has the height. */
	et_put_range(p, 2 * size - 1, "at that y, the height", list->base, 1, list->origin.y + 1);
	while (count--)
		et_put_range(p, size, "a bar", values[first++], 0, list->base);
}

int hmi_et_bars(struct hmi_et *et, struct hmi_et_point bottom_left, unsigned int height,
		const uint16_t *values, size_t count)
{
	const struct et_list list = {
		.op = 0x75, .count = count,
		.per_frame = height > 0xff ? (HMI_ET_PAYLOAD_MAX - 7) / 2 : HMI_ET_PAYLOAD_MAX - 5,
		.fill = fill_bars, .items = values, .base = height, .origin = bottom_left,
	};

	return et_send_list(et, &list);
}

static void fill_graph(struct et_payload *p, const struct et_list *list, size_t first, size_t count)
{
	const u16 *y = list->items;

	et_put_range(p, 2, "x", list->origin.x + (u64)first * list->base, 0, HMI_ET_WIDTH - 1);
	et_put_range(p, 1, "the step", list->base, 1, 255);
	et_in_range(p, "the last x", list->origin.x + (u64)(list->count - 1) * list->base, 0,
		    HMI_ET_WIDTH - 1);
	while (count--)
		et_put_range(p, 2, "y", y[first++], 0, HMI_ET_HEIGHT - 1);
}

int hmi_et_graph(struct hmi_et *et, unsigned int x, unsigned int step, const uint16_t *y,
		 size_t count)
{
	const struct et_list list = {
		.op = 0x76, .count = count, .per_frame = (HMI_ET_PAYLOAD_MAX - 3) / 2, .overlap = 1,
		.fill = fill_graph, .items = y, .base = step, .origin.x = x,
	};

	return et_send_list(et, &list);
}

int hmi_et_column(struct hmi_et *et, struct hmi_et_point top, unsigned int height,
		  uint16_t background, const uint16_t *y, const uint16_t *colors, size_t count)
{
	struct et_payload p = ET_PAYLOAD(et, 0x74);

	et_rect_fits(&p, (struct hmi_et_rect){ top.x, top.y, 1, height });
	et_put_point(&p, top);
	et_put(&p, 2, top.y + height - 1);
	et_put(&p, 2, background);
	for (size_t i = 0; i < count && !p.error; i++) {
		et_put_range(&p, 2, "a dot's y", y[i], top.y, top.y + height - 1);
		et_put(&p, 2, colors[i]);
	}
	return et_send(&p);
}
