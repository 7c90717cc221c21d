// SPDX-License-Identifier: GPL-2.0-only
/* Events go into the models, and must come out of evdev unchanged and in order. */
#include <linux/input.h>
#include <poll.h>
#include <stdio.h>
#include <unistd.h>

#include "soak.h"

#define TAPS_AT_ONCE	40
#define WIDTH		640
#define HEIGHT		480

/* The shortest tap that the OLED's driver promises to see */
#define BUTTON_MS	100

/* Long enough for any driver to report an event a second time */
#define AFTERWARDS_MS	150

struct reader {
	struct soak_input *input;
	struct input_event events[64];
	size_t next, count;
	int scan, x, y;
};

static const struct input_event *next_event(struct reader *reader, int timeout_ms)
{
	struct pollfd ready = { reader->input->fd, POLLIN };

	if (reader->next == reader->count) {
		ssize_t size = poll(&ready, 1, timeout_ms) > 0 ?
			       read(ready.fd, reader->events, sizeof(reader->events)) : 0;

		if (size <= 0)
			return NULL;
		reader->next = 0;
		reader->count = size / sizeof(*reader->events);
	}
	return &reader->events[reader->next++];
}

/* Reads a press and its release. Returns the scan code or the pixel's number, or -1. */
static long next_tap(struct reader *reader, int timeout_ms)
{
	const struct input_event *event;
	long tap = -1;

	while ((event = next_event(reader, timeout_ms))) {
		if (event->type == EV_SYN && event->code == SYN_DROPPED)
			return -1;
		if (event->type == EV_MSC)
			reader->scan = event->value;
		else if (event->type == EV_ABS && event->code <= ABS_Y)
			*(event->code == ABS_X ? &reader->x : &reader->y) = event->value;
		else if (event->type == EV_KEY && event->value && tap < 0)
			tap = event->code == BTN_TOUCH ? reader->y * WIDTH + reader->x :
							 reader->scan;
		else if (event->type == EV_KEY)
			return event->value ? -1 : tap;
	}
	return -1;
}

static bool expect(struct reader *reader, long sent)
{
	struct soak_input *input = reader->input;
	long tap = next_tap(reader, SOAK_PATIENCE_MS);

	if (tap != sent) {
		fprintf(stderr, "# %s: event %ld is %ld, not %ld\n", input->name, input->matched,
			tap, sent);
		return false;
	}

	input->matched++;
	return true;
}

static struct reader begin(struct soak_input *input)
{
	input->matched = 0;
	return (struct reader) { .input = input };
}

static void *end(struct reader *reader)
{
	reader->input->extra = next_tap(reader, AFTERWARDS_MS) >= 0;
	return NULL;
}

/* Spreads the events over the run, so that all the devices are busy together. */
static void keep_pace(const struct soak_input *input)
{
	const struct soak *soak = input->soak;
	int64_t due = soak->start_ms + soak->length_ms * input->matched / input->wanted;
	int64_t early = due - board_now_ms();

	if (early > 0)
		board_sleep_ms(early);
}

void *soak_tap_screen(void *data)
{
	struct reader reader = begin(data);
	struct soak_input *input = data;

	while (input->matched < input->wanted) {
		long left = input->wanted - input->matched;
		long count = left < TAPS_AT_ONCE ? left : TAPS_AT_ONCE;

		keep_pace(input);
		if (sim("et", "taps %ld %ld", count, input->matched + 1))
			return NULL;
		while (count--)
			if (!expect(&reader, (input->matched + 1) % (WIDTH * HEIGHT)))
				return NULL;
	}
	return end(&reader);
}

static int finish(const struct soak_input *input, const char *job)
{
	return hmi_device_write_attr(input->soak->knob_device, job, "finished") < 0;
}

/* The numbers are scan codes. A restart saves the three seconds of the last screen. */
static bool order(struct reader *reader, int selection, int level)
{
	const struct soak_input *input = reader->input;

	return !sim("knob", "press") && !sim("knob", "choose %d", selection) &&
	       !sim("knob", "choose %d", level) && !sim("knob", "press") &&
	       expect(reader, 2) && expect(reader, 3) && expect(reader, 7 + selection) &&
	       expect(reader, 4) && expect(reader, 12 + level) && expect(reader, 16) &&
	       !finish(input, "start") && expect(reader, 5) &&
	       !sim("knob", "press") && expect(reader, 17) &&
	       !finish(input, "exit") && expect(reader, 6) &&
	       !sim("knob", "power cycle") && !sim("knob", "press") &&
	       expect(reader, 0) && expect(reader, 1);
}

void *soak_order_coffee(void *data)
{
	struct reader reader = begin(data);
	struct soak_input *input = data;

	for (int cup = 0; input->matched < input->wanted; cup++) {
		keep_pace(input);
		if (!order(&reader, cup / 2 % 6, 1 + cup / 3 % 3))
			return NULL;
	}
	return end(&reader);
}

/* The model taps by its own clock, whether or not the driver keeps up. */
void *soak_tap_buttons(void *data)
{
	struct reader reader = begin(data);
	struct soak_input *input = data;

	_Static_assert(SOAK_OLED_BUTTONS == 4, "the command names each button");
	if (sim("oled", "taps %ld %d 1 2 3 4", input->wanted, BUTTON_MS))
		return NULL;

	while (input->matched < input->wanted)
		if (!expect(&reader, 1 + input->matched % SOAK_OLED_BUTTONS))
			return NULL;
	return end(&reader);
}
