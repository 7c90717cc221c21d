// SPDX-License-Identifier: GPL-2.0-only
/*
 * The scratch buffer and what is drawn from it. Sub-commands 07, 08 and 10 of
 * 0xC1 are checked but draw nothing, since their effect is not known.
 */
#include "model.h"

static uint16_t *words(struct et *et, struct args *args, unsigned int address, size_t count)
{
	if (address + count > SCRATCH_WORDS)
		args_fail(args, "past the end of the scratch buffer");
	return args->error ? NULL : &et->state.scratch[address];
}

void do_scratch_write(struct et *et, uint8_t op, struct args *args)
{
	unsigned int address = args_number(args, 2);
	uint16_t *to = words(et, args, address, args->left / 2);

	if (!args->left || args->left % 2)
		args_fail(args, "not a whole number of words");
	while (to && args_more(args))
		*to++ = args_number(args, 2);
}

void do_scratch_read(struct et *et, uint8_t op, struct args *args)
{
	unsigned int address = args_number(args, 2);
	size_t count = args_range(args, 2, 1, 0x78);
	const uint16_t *from = words(et, args, address, count);
	uint8_t reply[PAYLOAD_MAX];

	if (!args_end(args) || !from)
		return;
	for (size_t i = 0; i < count; i++) {
		reply[2 * i] = from[i] >> 8;
		reply[2 * i + 1] = from[i] & 0xff;
	}
	link_send(et, op, reply, 2 * count);
}

/* Records of x, y, colour, or of x0, y0, x1, y1, colour. */
static void show_records(struct et *et, struct args *args, unsigned int address, size_t size)
{
	size_t count = args_number(args, 2);
	const uint16_t *w = words(et, args, address, count * size);

	for (; args_end(args) && w && count; count--, w += size) {
		struct point from = { w[0], w[1] }, to = { w[size - 3], w[size - 2] };

		if (from.x >= WIDTH || from.y >= HEIGHT || to.x >= WIDTH || to.y >= HEIGHT)
			args_fail(args, "point off the screen");
		else
			screen_line(et, from, to, w[size - 1]);
	}
}

struct curve {
	struct point origin;
	int count, stride, step, multiplier, divisor, top, bottom;
};

static void plot(struct et *et, const struct curve *c, const uint16_t *samples, uint16_t colour)
{
	struct point from = c->origin;

	for (int i = 0; samples && i < c->count && from.x < WIDTH; i++, samples += c->stride) {
		struct point to = { c->origin.x + i * c->step,
				    c->origin.y - *samples * c->multiplier / c->divisor };

		to.y = to.y < c->top ? c->top : to.y > c->bottom ? c->bottom : to.y;
		screen_line(et, i ? from : to, to, colour);
		from = to;
	}
}

static void show_curve(struct et *et, struct args *args, unsigned int address, unsigned int sub)
{
	struct curve c = { .multiplier = 1, .divisor = 1, .bottom = HEIGHT - 1 };
	const uint16_t *samples, *old = NULL;
	uint16_t colour, old_colour = 0;
	size_t span;

	c.origin = args_point(args);
	c.count = (int)args_range(args, 2, 1, SCRATCH_WORDS);
	c.stride = (int)args_range(args, 1, 1, sub == 4 ? 1 : 255);
	c.step = (int)args_number(args, 1);
	if (sub != 4) {
		c.multiplier = (int)args_number(args, 1);
		c.divisor = sub == 3 ? 32 : (int)args_range(args, 1, 1, 255);
	}
	colour = args_number(args, 2);
	span = (size_t)(c.count - 1) * c.stride + 1;
	samples = words(et, args, address, span);
	if (sub == 4) {
		old = words(et, args, args_number(args, 2), span);
		old_colour = args_number(args, 2);
	} else if (sub == 6) {
		c.top = (int)args_range(args, 2, 0, HEIGHT - 1);
		c.bottom = (int)args_range(args, 2, c.top, HEIGHT - 1);
	}
	if (!args_end(args) || !c.divisor)
		return;
	plot(et, &c, old, old_colour);
	plot(et, &c, samples, colour);
}

static void check_plot_buffer(struct args *args)
{
	unsigned int action = args_range(args, 1, 0, 2);

	args_range(args, 2, 0, SCRATCH_WORDS - 1);
	args_range(args, 2, 1, WIDTH);
	args_range(args, 2, 1, HEIGHT);
	if (action) {
		args_point(args);
		args_number(args, 2);
	}
	if (action == 1) {
		args_number(args, 1);
		while (args_more(args))
			args_number(args, 2);
	}
}

void do_scratch_show(struct et *et, uint8_t op, struct args *args)
{
	unsigned int sub = args_number(args, 1);
	unsigned int address = sub == 7 ? 0 : args_range(args, 2, 0, SCRATCH_WORDS - 1);

	if (sub == 1 || sub == 2)
		show_records(et, args, address, 2 * sub + 1);
	else if (sub >= 3 && sub <= 6)
		show_curve(et, args, address, sub);
	else if (sub == 7)
		check_plot_buffer(args);
	else if (sub == 8)
		words(et, args, address, (size_t)7 * args_number(args, 1));
	else if (sub == 0x10)
		args_number(args, 1);
	else
		args_fail(args, "unknown sub-command");
}
