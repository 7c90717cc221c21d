// SPDX-License-Identifier: GPL-2.0-only
/* The knob's menu: seven modes, a ring to turn, and a short and a long press. */
#include "knob.h"

#define SELECTIONS	6
#define LEVELS		3
#define SCREEN_TIMEOUT	(3 * SIM_S)

struct knob_menu knob_menu;

static void enter(int mode);

static void screen_timed_out(struct sim_timer *timer)
{
	enter(1);
}

static struct sim_timer screen_timer = { .expired = screen_timed_out };

static void enter(int mode)
{
	knob_menu.mode = mode;
	knob_menu.busy = false;
	knob_say(KNOB_MODE, mode);

	if (mode == 0 || mode == 6)
		sim_timer_start(&screen_timer, SCREEN_TIMEOUT);
	else
		sim_timer_stop(&screen_timer);
}

void knob_power(bool on)
{
	if (on == knob_menu.powered)
		return;

	knob_menu.powered = on;
	knob_menu.selection = 0;
	knob_menu.level = 1;
	knob_menu.hue = 30;
	sim_timer_stop(&screen_timer);
	for (int topic = 0; topic < KNOB_TOPICS; topic++)
		knob_stop_saying(topic);
	if (on)
		enter(0);
}

static int wrap(long value, int count)
{
	return (int)((value % count + count) % count);
}

void knob_turn(long detents)
{
	if (knob_menu.mode == 2)
		knob_menu.selection = wrap(knob_menu.selection + detents, SELECTIONS);
	else if (knob_menu.mode == 3)
		knob_menu.level = wrap(knob_menu.level - 1 + detents, LEVELS) + 1;
}

static void choose(enum knob_topic topic, int value)
{
	if (knob_menu.choice_first)
		knob_say(topic, value);
	enter(knob_menu.mode + 1);
	if (!knob_menu.choice_first)
		knob_say(topic, value);
}

void knob_press(void)
{
	if (knob_menu.busy || knob_menu.mode == 6)
		return;

	knob_menu.hue = sim_random(360);

	switch (knob_menu.mode) {
	case 2:
		choose(KNOB_SELECT, knob_menu.selection);
		break;
	case 3:
		choose(KNOB_LEVEL, knob_menu.level);
		break;
	case 4:
	case 5:
		knob_menu.busy = true;
		knob_say(knob_menu.mode == 4 ? KNOB_START : KNOB_EXIT, 1);
		break;
	default:
		enter(knob_menu.mode + 1);
	}
}

void knob_hold(void)
{
	if (knob_menu.busy || knob_menu.mode < 2 || knob_menu.mode > 4)
		return;

	if (knob_menu.mode > 2 && !knob_menu.keep_choices)
		knob_stop_saying(knob_menu.mode == 3 ? KNOB_SELECT : KNOB_LEVEL);
	enter(knob_menu.mode - 1);
}

void knob_job_finished(enum knob_topic job)
{
	if (!knob_menu.busy || knob_menu.mode != (job == KNOB_START ? 4 : 5)) {
		knob_menu.stray_finishes++;
		return;
	}

	knob_menu.finished++;
	enter(knob_menu.mode + 1);
}
