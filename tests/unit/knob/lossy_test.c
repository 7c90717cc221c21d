// SPDX-License-Identifier: GPL-2.0-only
/*
 * A seeded property test: a hasty user, an application that comes and goes, and
 * a line that loses half of all frames each way. Every order must be brewed
 * and poured once, with the choices that the user made.
 */
#include "knob_unit.h"

#define TICKS_A_SECOND	10
#define TOPICS		5
#define CUPS		50

/* The line is bad, not dead: the third try of a message gets through both ways. */
#define LUCKY_TRY	3

enum { MODE, SELECT, LEVEL, START, EXIT };

struct world {
	uint64_t seed;
	long now;

	struct {
		int value, tries;
		long due;	/* 0 once it is answered */
	} says[TOPICS];
	int mode;
	long entered;
	bool busy, went_back;
	int pressed[TOPICS];

	struct cb480_cycle host;
	bool listening;
	int reported[TOPICS];
};

static void say(struct world *world, int topic, int value)
{
	world->says[topic].value = value;
	world->says[topic].tries = 0;
	world->says[topic].due = world->now;
	world->pressed[topic]++;
}

static void enter(struct world *world, int mode)
{
	world->went_back = mode == world->mode - 1;
	world->mode = mode;
	world->entered = world->now;
	world->busy = false;
	say(world, MODE, mode);
}

static void reply(struct world *world, int topic, int value)
{
	if (topic >= START || value == world->says[topic].value)
		world->says[topic].due = 0;
	if (topic >= START && value == 2 && world->busy && world->mode == topic + 1)
		enter(world, world->mode + 1);
}

static void check_event(struct world *world, int scan)
{
	int topic = scan == CB480_SCAN_START ? START : EXIT;

	if (scan < CB480_SCAN_START)
		return;

	assert_true(world->listening);
	assert_int_equal(++world->reported[topic], world->pressed[topic]);
	if (topic == START) {
		assert_int_equal(world->host.selection.value, world->says[SELECT].value);
		assert_int_equal(world->host.level.value, world->says[LEVEL].value);
	}
}

static void transmit(struct world *world, int topic)
{
	struct cb480_frame frame = { CB480_FN_MODE + topic, world->says[topic].value };
	bool lucky = ++world->says[topic].tries >= LUCKY_TRY;
	struct cb480_step step;

	world->says[topic].due = world->now + TICKS_A_SECOND;
	if (!lucky && pick(&world->seed, 2))
		return;

	if (topic == MODE)
		world->went_back = false;
	cb480_cycle_step(&world->host, &frame, world->listening, &step);
	for (unsigned int i = 0; i < step.num_events; i++)
		check_event(world, step.events[i]);

	if (step.verdict <= CB480_REPEAT && (lucky || pick(&world->seed, 2)))
		reply(world, topic, step.answer);
}

static void user_acts(struct world *world)
{
	int mode = world->mode;

	if (mode == 6) {
		if (world->now - world->entered >= 3L * TICKS_A_SECOND)
			enter(world, 1);
		return;
	}
	/* A step back that is wholly lost leaves no trace on the line. */
	if (world->busy || world->went_back || pick(&world->seed, 4))
		return;

	if (mode >= 2 && mode <= 4 && !pick(&world->seed, 4)) {
		if (mode > 2)
			world->says[mode == 3 ? SELECT : LEVEL].due = 0;
		enter(world, mode - 1);
	} else if (mode >= 4) {
		world->busy = true;
		say(world, mode == 4 ? START : EXIT, 1);
	} else {
		/* Few values, so that the same choice is often made again. */
		if (mode >= 2)
			say(world, mode == 2 ? SELECT : LEVEL, 1 + (int)pick(&world->seed, 2));
		enter(world, mode + 1);
	}
}

static void application_acts(struct world *world)
{
	if (!pick(&world->seed, world->listening ? 100 : 10))
		world->listening = !world->listening;

	for (int job = 0; job < CB480_JOB_COUNT; job++)
		if (world->host.phase[job] == CB480_PHASE_RUNNING && !pick(&world->seed, 10))
			assert_int_equal(cb480_cycle_finish(&world->host, job), 0);

	if (world->now % TICKS_A_SECOND == 0) {
		int job = cb480_cycle_next_finish(&world->host);

		if (job >= 0 && pick(&world->seed, 2))
			reply(world, START + job, CB480_ST_FINISHED);
	}
}

static void every_order_is_served_once(void **state)
{
	for (uint64_t seed = 0; seed < 400; seed++) {
		struct world world = { .seed = seed, .now = 1 };

		cb480_cycle_init(&world.host);
		enter(&world, 0);
		while (world.says[MODE].due && world.says[MODE].tries < LUCKY_TRY)
			transmit(&world, MODE);

		for (; world.reported[EXIT] < CUPS; world.now++) {
			unsigned int first = pick(&world.seed, TOPICS);

			assert_true(world.now < CUPS * 100L * TICKS_A_SECOND);
			user_acts(&world);
			for (unsigned int i = first; i < first + TOPICS; i++)
				if (world.says[i % TOPICS].due &&
				    world.says[i % TOPICS].due <= world.now)
					transmit(&world, (int)(i % TOPICS));
			application_acts(&world);
		}
		assert_int_equal(world.reported[START], CUPS);
	}
}

int main(void)
{
	const struct CMUnitTest tests[] = {
		cmocka_unit_test(every_order_is_served_once),
	};

	return cmocka_run_group_tests(tests, NULL, NULL);
}
