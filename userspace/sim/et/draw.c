// SPDX-License-Identifier: GPL-2.0-only
/* Dots, lines, shapes and areas. */
#include <math.h>
#include <stdlib.h>

#include "model.h"

static uint16_t pen(const struct et *et, uint8_t op)
{
	bool erase = op == 0x50 || op == 0x5a || op == 0x5d || op == 0x69;

	return erase ? et->state.bg : et->state.fg;
}

static uint16_t pixel(const struct et *et, int x, int y)
{
	return x < 0 || x >= WIDTH || y < 0 || y >= HEIGHT ? 0 : et->screen[y * WIDTH + x];
}

void do_palette(struct et *et, uint8_t op, struct args *args)
{
	unsigned int both = args_number(args, 4);

	if (!args_end(args))
		return;
	et->state.fg = both >> 16;
	et->state.bg = both & 0xffff;
}

void do_pick(struct et *et, uint8_t op, struct args *args)
{
	struct point p = args_point(args);

	if (args_end(args))
		*(op == 0x42 ? &et->state.bg : &et->state.fg) = pixel(et, p.x, p.y);
}

void do_dots(struct et *et, uint8_t op, struct args *args)
{
	do {
		struct point p = args_point(args);

		if (!args->error)
			screen_dot(et, p.x, p.y, pen(et, op));
	} while (args_more(args));
}

void do_clear(struct et *et, uint8_t op, struct args *args)
{
	if (args_end(args))
		screen_fill(et, (struct rect){ 0, 0, WIDTH - 1, HEIGHT - 1 }, et->state.bg);
}

void do_polyline(struct et *et, uint8_t op, struct args *args)
{
	struct point from = args_point(args);

	do {
		struct point to = args_point(args);

		if (!args->error)
			screen_line(et, from, to, pen(et, op));
		from = to;
	} while (args_more(args));
}

static void invert(struct et *et, struct rect r)
{
	uint16_t row[WIDTH];

	for (int y = r.ys; y <= r.ye; y++) {
		for (int x = r.xs; x <= r.xe; x++)
			row[x - r.xs] = ~pixel(et, x, y);
		screen_row(et, r.xs, y, row, r.xe - r.xs + 1);
	}
}

void do_rects(struct et *et, uint8_t op, struct args *args)
{
	uint16_t colour = pen(et, op);

	do {
		struct rect r = args_rect(args);

		if (args->error)
			return;
		if (op == 0x5c) {
			invert(et, r);
		} else if (op == 0x5a || op == 0x5b) {
			screen_fill(et, r, colour);
		} else {
			screen_fill(et, (struct rect){ r.xs, r.ys, r.xe, r.ys }, colour);
			screen_fill(et, (struct rect){ r.xs, r.ye, r.xe, r.ye }, colour);
			screen_fill(et, (struct rect){ r.xs, r.ys, r.xs, r.ye }, colour);
			screen_fill(et, (struct rect){ r.xe, r.ys, r.xe, r.ye }, colour);
		}
	} while (args_more(args));
}

/* 0x60 and 0x61 rotate left and right; 0x62 and 0x63 shift the background in. */
void do_move(struct et *et, uint8_t op, struct args *args)
{
	uint16_t row[WIDTH];

	do {
		struct rect r = args_rect(args);
		int by = (int)args_range(args, 1, 1, 15), width = r.xe - r.xs + 1;

		for (int y = r.ys; y <= r.ye && !args->error; y++) {
			for (int i = 0; i < width; i++) {
				int from = op & 1 ? i - by : i + by;

				if (op < 0x62)
					from = (from + 15 * width) % width;
				row[i] = from < 0 || from >= width ? et->state.bg :
					 pixel(et, r.xs + from, y);
			}
			screen_row(et, r.xs, y, row, width);
		}
	} while (args_more(args));
}

void do_flood(struct et *et, uint8_t op, struct args *args)
{
	static const struct point around[] = { { 1, 0 }, { -1, 0 }, { 0, 1 }, { 0, -1 } };
	struct point seed = args_point(args), *stack;
	uint16_t colour = args_number(args, 2), old = pixel(et, seed.x, seed.y);
	size_t depth = 0;

	if (!args_end(args) || colour == old)
		return;
	stack = malloc(PIXELS * sizeof(*stack));
	if (!stack)
		abort();

	screen_dot(et, seed.x, seed.y, colour);
	stack[depth++] = seed;
	while (depth) {
		struct point at = stack[--depth];

		for (size_t i = 0; i < ARRAY_SIZE(around); i++) {
			struct point p = { at.x + around[i].x, at.y + around[i].y };

			if (p.x < 0 || p.x >= WIDTH || p.y < 0 || p.y >= HEIGHT ||
			    pixel(et, p.x, p.y) != old)
				continue;
			screen_dot(et, p.x, p.y, colour);
			stack[depth++] = p;
		}
	}
	free(stack);
}

/* Type bit 0: in the foreground colour rather than inverted. Bit 1: filled. */
static void circle(struct et *et, unsigned int type, struct point centre, int radius)
{
	int outer = radius * (radius + 1), inner = type & 2 ? -1 : radius * (radius - 1);

	for (int dy = -radius; dy <= radius; dy++) {
		for (int dx = -radius; dx <= radius; dx++) {
			int x = centre.x + dx, y = centre.y + dy, square = dx * dx + dy * dy;

			if (square > inner && square <= outer)
				screen_dot(et, x, y, type & 1 ? et->state.fg : ~pixel(et, x, y));
		}
	}
}

static void arc(struct et *et, struct point centre, int radius, int start, int end)
{
	struct point from = centre;

	if (end < start)
		end += 720;
	for (int angle = start; angle <= end; angle++) {
		struct point to = {
			centre.x + (int)lround(radius * sin(angle * M_PI / 360)),
			centre.y - (int)lround(radius * cos(angle * M_PI / 360)),
		};

		screen_line(et, angle == start ? to : from, to, et->state.fg);
		from = to;
	}
}

void do_circles(struct et *et, uint8_t op, struct args *args)
{
	do {
		unsigned int type = args_range(args, 1, 0, 4);
		struct point centre = args_point(args);
		int radius = (int)args_number(args, type == 4 ? 2 : 1);

		if (type == 4) {
			int start = (int)args_range(args, 2, 0, 720);
			int end = (int)args_range(args, 2, 0, 720);

			if (args_end(args))
				arc(et, centre, radius, start, end);
		} else if (!args->error) {
			circle(et, type, centre, radius);
		}
	} while (args_more(args));
}

void do_column(struct et *et, uint8_t op, struct args *args)
{
	struct point top = args_point(args);
	int bottom = (int)args_range(args, 2, top.y, HEIGHT - 1);
	uint16_t colour = args_number(args, 2);

	if (!args->error)
		screen_fill(et, (struct rect){ top.x, top.y, top.x, bottom }, colour);
	while (args_more(args)) {
		int y = (int)args_range(args, 2, 0, HEIGHT - 1);

		colour = args_number(args, 2);
		if (!args->error)
			screen_dot(et, top.x, y, colour);
	}
}

void do_bars(struct et *et, uint8_t op, struct args *args)
{
	struct point p = args_point(args);
	int tallest = (int)args_number(args, 1);
	size_t size = tallest ? 1 : 2;

	if (!tallest)
		tallest = (int)args_range(args, 2, 1, HEIGHT);
	do {
		int height = (int)args_range(args, size, 0, tallest);

		if (p.x >= WIDTH || tallest > p.y + 1)
			args_fail(args, "bar off the screen");
		if (args->error)
			return;
		screen_fill(et, (struct rect){ p.x, p.y - tallest + 1, p.x, p.y - height },
			    et->state.bg);
		screen_fill(et, (struct rect){ p.x, p.y - height + 1, p.x, p.y }, et->state.fg);
		p.x++;
	} while (args_more(args));
}

void do_graph(struct et *et, uint8_t op, struct args *args)
{
	struct point from = { .x = (int)args_range(args, 2, 0, WIDTH - 1) };
	int step = (int)args_number(args, 1);

	from.y = (int)args_range(args, 2, 0, HEIGHT - 1);
	do {
		struct point to = { from.x + step, (int)args_range(args, 2, 0, HEIGHT - 1) };

		if (to.x >= WIDTH)
			args_fail(args, "point off the screen");
		if (!args->error)
			screen_line(et, from, to, et->state.fg);
		from = to;
	} while (args_more(args));
}

static int offset(struct args *args)
{
	int byte = (int)args_number(args, 1);

	return byte & 0x80 ? -(byte & 0x7f) : byte;
}

void do_offsets(struct et *et, uint8_t op, struct args *args)
{
	struct point from = args_point(args), to = from;

	do {
		to.x += offset(args);
		to.y += offset(args);
		if (to.x < 0 || to.x >= WIDTH || to.y < 0 || to.y >= HEIGHT)
			args_fail(args, "point off the screen");
		if (!args->error)
			screen_line(et, from, to, et->state.fg);
		from = to;
	} while (args_more(args));
}

void do_memory(struct et *et, uint8_t op, struct args *args)
{
	int address = (int)args_number(args, 3);

	if (!et->set.vram)
		args_fail(args, "memory writes are not allowed");
	if (address + args->left / 2 > PIXELS)
		args_fail(args, "write past the screen");
	do {
		uint16_t colour = args_number(args, 2);

		if (!args->error)
			screen_dot(et, address % WIDTH, address / WIDTH, colour);
		address++;
	} while (args_more(args));
}
