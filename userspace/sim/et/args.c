// SPDX-License-Identifier: GPL-2.0-only
/* Taking a payload apart. */
#include "model.h"

void args_fail(struct args *args, const char *error)
{
	if (!args->error)
		args->error = error;
}

bool args_more(const struct args *args)
{
	return args->left && !args->error;
}

unsigned int args_number(struct args *args, size_t size)
{
	unsigned int value = 0;

	if (args->left < size)
		args_fail(args, "payload too short");
	if (args->error)
		return 0;
	args->left -= size;
	while (size--)
		value = value << 8 | *args->at++;
	return value;
}

unsigned int args_range(struct args *args, size_t size, unsigned int min, unsigned int max)
{
	unsigned int value = args_number(args, size);

	if (value >= min && value <= max)
		return value;
	args_fail(args, "value out of range");
	return 0;
}

struct point args_point(struct args *args)
{
	struct point p;

	p.x = (int)args_number(args, 2);
	p.y = (int)args_number(args, 2);
	if (p.x < WIDTH && p.y < HEIGHT)
		return p;
	args_fail(args, "point off the screen");
	return (struct point){ 0, 0 };
}

struct rect args_rect(struct args *args)
{
	struct point start = args_point(args);
	struct point end = args_point(args);

	if (start.x > end.x || start.y > end.y)
		args_fail(args, "corners out of order");
	return (struct rect){ start.x, start.y, end.x, end.y };
}

void args_key(struct args *args)
{
	if (args_number(args, 4) != 0x55aa5aa5)
		args_fail(args, "wrong key");
}

/* Whether all was read, and all was well. */
bool args_end(struct args *args)
{
	if (args->left)
		args_fail(args, "payload too long");
	return !args->error;
}
