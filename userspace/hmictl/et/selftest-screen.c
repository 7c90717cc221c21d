// SPDX-License-Identifier: GPL-2.0-only
/* The ET-HMI's selftest steps that need the owner's eyes, ears or finger. */
#include <errno.h>
#include <stdlib.h>

#include "steps.h"

#define BLACK		0x0000
#define WHITE		0xffff
#define RED		0xf800
#define GREEN		0x07e0
#define BLUE		0x001f

#define TOUCH_WAIT_MS	20000
#define TOUCH_SLACK	40	/* pixels */

#define POINT(x, y)		((struct hmi_et_point){ x, y })
#define RECT(x, y, w, h)	((struct hmi_et_rect){ x, y, w, h })

static int blank(struct hmi_et *et)
{
	return hmi_et_set_colors(et, WHITE, BLACK) ?: hmi_et_clear(et);
}

static int fill(struct hmi_et *et, uint16_t color, struct hmi_et_rect rect)
{
	return hmi_et_set_colors(et, color, BLACK) ?:
	       hmi_et_fill_rects(et, HMI_ET_FOREGROUND, &rect, 1);
}

static int ask(struct selftest *test, struct hmi_et *et, const char *question)
{
	return hmi_et_sync(et) ?: (int)selftest_ask(test, "%s", question);
}

static int colors(struct selftest *test, struct hmi_et *et)
{
	return blank(et) ?: fill(et, RED, RECT(20, 140, 200, 200)) ?:
	       fill(et, GREEN, RECT(220, 140, 200, 200)) ?:
	       fill(et, BLUE, RECT(420, 140, 200, 200)) ?:
	       ask(test, et, "From the left, are there a red, a green and a blue square on black?");
}

ET_STEP(colors)

/* Tiles that leave red showing if corners are exclusive, or only the first of a list is drawn. */
static int rectangles(struct selftest *test, struct hmi_et *et)
{
	struct hmi_et_point dots[100];
	struct hmi_et_rect tiles[90];

	for (unsigned int i = 0; i < ARRAY_SIZE(tiles); i++)
		tiles[i] = RECT(220 + i % 10 * 20, 140 + i / 10 * 20, 20, 20);
	for (unsigned int i = 0; i < ARRAY_SIZE(dots); i++)
		dots[i] = POINT(220 + i % 10 * 20, 360 + i / 10 * 4);

	return blank(et) ?: fill(et, RED, RECT(220, 140, 200, 180)) ?:
	       hmi_et_set_colors(et, WHITE, BLACK) ?:
	       hmi_et_fill_rects(et, HMI_ET_FOREGROUND, tiles, ARRAY_SIZE(tiles)) ?:
	       hmi_et_dots(et, HMI_ET_FOREGROUND, dots, ARRAY_SIZE(dots)) ?:
	       ask(test, et, "Is there a white block with no red in it, above separate dots?");
}

ET_STEP(rectangles)

static int text(struct selftest *test, struct hmi_et *et)
{
	static const unsigned int sizes[] = { 8, 12, 16, 24, 32 };
	int ret = blank(et) ?: hmi_et_set_text_spacing(et, 0, 0) ?: hmi_et_set_text_box(et, NULL);

	for (unsigned int i = 0; i < ARRAY_SIZE(sizes) && !ret; i++)
		ret = hmi_et_text(et, sizes[i], POINT(200, 120 + 50 * i),
				  i ? "Linux \u4e2d\u6587" : "Linux");
	return ret ?: ask(test, et,
			  "Is 'Linux' there in five sizes, four with two Chinese characters?");
}

ET_STEP(text)

static int moves(struct selftest *test, struct hmi_et *et)
{
	return blank(et) ?: fill(et, WHITE, RECT(300, 140, 40, 100)) ?:
	       fill(et, WHITE, RECT(240, 240, 40, 100)) ?:
	       hmi_et_move(et, HMI_ET_SHIFT_RIGHT, RECT(200, 240, 240, 100), 60) ?:
	       ask(test, et, "Is there one straight white bar, with no step in it?");
}

ET_STEP(moves)

static int graph(struct selftest *test, struct hmi_et *et)
{
	static const uint16_t y[] = { 140, 340, 200, 340, 140 };

	return blank(et) ?: hmi_et_graph(et, 200, 60, y, ARRAY_SIZE(y)) ?:
	       ask(test, et, "Is there a large W in the middle?");
}

ET_STEP(graph)

static int copy(struct selftest *test, struct hmi_et *et)
{
	return blank(et) ?: hmi_et_picture(et, 0, NULL) ?:
	       hmi_et_copy(et, 0, RECT(0, 0, 320, 480), POINT(320, 0), HMI_ET_OPAQUE) ?:
	       ask(test, et, "Is the left half of stored picture 0 shown twice, side by side?");
}

ET_STEP(copy)

static int backlight(struct selftest *test, struct hmi_et *et)
{
	int ret = fill(et, WHITE, RECT(0, 0, HMI_ET_WIDTH, HMI_ET_HEIGHT));

	for (unsigned int level = 0; level <= HMI_ET_BACKLIGHT_MAX && !ret; level += 9) {
		ret = hmi_et_backlight(et, level);
		cli_wait(-1, 500);
	}
	ret = ret ?: ask(test, et, "Did the screen go dark, and then brighter in seven steps?");
	/* This brings back the driver's level. */
	hmi_et_repaint(et);
	return ret;
}

ET_STEP(backlight)

static int buzzer(struct selftest *test, struct hmi_et *et)
{
	return hmi_et_beep(et, 1000) ?: ask(test, et, "Was there a beep of about one second?");
}

ET_STEP(buzzer)

static int touch(struct selftest *test, struct hmi_et *et)
{
	const int x = 480, y = 120;
	uint64_t deadline = cli_now_ms() + TOUCH_WAIT_MS, first = 0, last = 0;
	struct hmi_et_event event = { }, down = { };
	unsigned int reports = 0;
	int ret = blank(et) ?: fill(et, WHITE, RECT(x - 20, y - 1, 41, 3)) ?:
		  fill(et, WHITE, RECT(x - 1, y - 20, 3, 41)) ?: hmi_et_sync(et);

	if (ret)
		return ret;
	selftest_say(test, "Press the cross for two seconds, then let go.");
	while (event.type != HMI_ET_EVENT_RELEASE && cli_now_ms() < deadline &&
	       !cli_interrupted()) {
		ret = hmi_et_read(et, 100, &event);
		if (ret < 0)
			return ret;
		if (ret && event.type == HMI_ET_EVENT_TOUCH) {
			last = cli_now_ms();
			first = reports++ ? first : last;
			down = event;
		} else if (ret) {
			selftest_note(test, "Report %02X has %u bytes.", event.frame.opcode,
				      event.frame.len);
		}
	}

	if (!reports) {
		selftest_note(test, "Nothing was reported.");
		return SELFTEST_UNKNOWN;
	}
	selftest_note(test, "The cross at %d,%d gave %u,%u, %u times in %u ms.", x, y, down.x,
		      down.y, reports, (unsigned int)(last - first));
	return et_verdict(event.type == HMI_ET_EVENT_RELEASE && reports > 1 &&
			  abs((int)down.x - x) <= TOUCH_SLACK &&
			  abs((int)down.y - y) <= TOUCH_SLACK);
}

ET_STEP(touch)

static const struct selftest_step steps[] = {
	{ "colors", "The palette and the rectangle fill have the layouts of related displays.",
	  run_colors },
	{ "rectangles", "Corners are inclusive, and a frame may list many rectangles or dots.",
	  run_rectangles },
	{ "text", "The five built-in fonts take a position, then ASCII or GBK.", run_text },
	{ "moves", "An area move takes its distance as one byte.", run_moves },
	{ "graph", "A graph takes its step as one byte.", run_graph },
	{ "copy", "A copy from a stored picture takes its number as one byte.", run_copy },
	{ "backlight", "The backlight has the levels 0 to 63.", run_backlight },
	{ "buzzer", "The buzzer counts in units of 10 ms.", run_buzzer },
	{ "touch", "A touch is reported in pixels, repeats while held, and ends with a release.",
	  run_touch },
};

SELFTEST_STEPS(HMI_KIND_ET, steps)
