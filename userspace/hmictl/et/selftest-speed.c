// SPDX-License-Identifier: GPL-2.0-only
/*
 * The ET-HMI's selftest step that times its drawing.
 *
 * The wire is usually slower than the display, and would hide its time. So each
 * run begins with fills of the whole screen, behind which the other commands wait
 * in the FIFO, and the figures are differences between runs.
 */
#include <time.h>

#include "steps.h"

#define FEW_FILLS	2
#define MANY_FILLS	4
/* With the fills and two handshakes, as many as the default window lets out at once */
#define DOTS		10
#define FILL_BYTES	14
#define REPEATS		5
/* The link allows this long between two handshake replies, which are up to 7 commands apart. */
#define ANSWER_NS	2000000000LL

static int64_t now_ns(void)
{
	struct timespec now;

	clock_gettime(CLOCK_MONOTONIC, &now);
	return now.tv_sec * 1000000000LL + now.tv_nsec;
}

/* The least time for @fills of the screen and then @dots of one pixel, a command each */
static int time_run(struct hmi_et *et, int fills, int dots, int64_t *least)
{
	const struct hmi_et_rect screen = { 0, 0, HMI_ET_WIDTH, HMI_ET_HEIGHT };
	const struct hmi_et_rect dot = { 0, 0, 1, 1 };

	*least = INT64_MAX;
	for (int repeat = 0; repeat < REPEATS; repeat++) {
		int64_t start = now_ns(), time;
		int ret = 0;

		for (int i = 0; i < fills && !ret; i++)
			ret = hmi_et_fill_rects(et, HMI_ET_BACKGROUND, &screen, 1);
		for (int i = 0; i < dots && !ret; i++)
			ret = hmi_et_fill_rects(et, HMI_ET_BACKGROUND, &dot, 1);
		if (!ret)
			ret = hmi_et_sync(et);
		if (ret)
			return ret;

		time = now_ns() - start;
		if (time < *least)
			*least = time;
	}
	return 0;
}

static int speed(struct selftest *test, struct hmi_et *et)
{
	int64_t few, many, with_dots, fill_ns, command_ns, pixels_ns, wire_ns;
	int baud = hmi_et_get(et, HMI_ET_LINK_BAUD);
	int ret = baud < 0 ? baud : hmi_et_set_colors(et, 0xffff, 0);

	if (!ret)
		ret = time_run(et, FEW_FILLS, 0, &few);
	if (!ret)
		ret = time_run(et, MANY_FILLS, 0, &many);
	if (!ret)
		ret = time_run(et, MANY_FILLS, DOTS, &with_dots);
	if (ret)
		return ret;

	fill_ns = many > few ? (many - few) / (MANY_FILLS - FEW_FILLS) : 0;
	/* The dots bring one more handshake with them, give or take two: an error of a quarter. */
	command_ns = with_dots > many ? (with_dots - many) / (DOTS + 1) : 0;
	pixels_ns = fill_ns > command_ns ? fill_ns - command_ns : 0;
	wire_ns = FILL_BYTES * 11 * 1000000000LL / baud;

	selftest_note(test, "A command takes %lld us, and a pixel %lld ns.",
		      (long long)(command_ns + 500) / 1000,
		      (long long)(pixels_ns + HMI_ET_PIXELS / 2) / HMI_ET_PIXELS);
	if (MANY_FILLS * fill_ns < (MANY_FILLS + DOTS) * wire_ns)
		selftest_note(test, "At %d baud the wire shows in these figures: %s", baud,
			      "the command's may be too high, and the pixel's is rough.");
	return et_verdict(7 * fill_ns < ANSWER_NS);
}

ET_STEP(speed)

static const struct selftest_step steps[] = {
	{ "speed", "Seven commands that each fill the screen take less than 2 s.", run_speed },
};

SELFTEST_STEPS(HMI_KIND_ET, steps)
