// SPDX-License-Identifier: GPL-2.0-only OR MIT
#include "cycle.h"

const char *const cb480_phase_names[CB480_PHASE_COUNT] = {
	[CB480_PHASE_UNKNOWN] = "unknown",
	[CB480_PHASE_IDLE] = "idle",
	[CB480_PHASE_WAITING] = "waiting",
	[CB480_PHASE_RUNNING] = "running",
	[CB480_PHASE_FINISHING] = "finishing",
	[CB480_PHASE_FINISHED] = "finished",
};

void cb480_cycle_init(struct cb480_cycle *cycle)
{
	*cycle = (struct cb480_cycle) {
		.mode = CB480_UNKNOWN,
		.selection.value = CB480_UNKNOWN,
		.level.value = CB480_UNKNOWN,
	};
}

static void report(struct cb480_step *step, unsigned int scan)
{
	step->verdict = CB480_NEW;
	step->events[step->num_events++] = scan;
}

static bool start_finished(const struct cb480_cycle *cycle)
{
	return cycle->phase[CB480_JOB_START] == CB480_PHASE_FINISHED;
}

static void reset_jobs(struct cb480_cycle *cycle)
{
	cycle->phase[CB480_JOB_START] = CB480_PHASE_IDLE;
	cycle->phase[CB480_JOB_EXIT] = CB480_PHASE_IDLE;
	cycle->starts_held = 0;
	cycle->blind_tries = 0;
}

static void expect_choice(struct cb480_choice *choice)
{
	*choice = (struct cb480_choice) { .value = CB480_UNKNOWN, .owed = true };
}

static void keep_choice(struct cb480_choice *choice)
{
	choice->late = false;
	choice->deferred = false;
}

/* The knob is past this choice in a cycle whose beginning was lost. */
static void carry_choice(struct cb480_choice *choice, unsigned int scan, struct cb480_step *step)
{
	if (!choice->late)
		expect_choice(choice);
	else if (choice->deferred)
		report(step, scan);

	keep_choice(choice);
}

static void on_mode(struct cb480_cycle *cycle, int mode, struct cb480_step *step)
{
	enum cb480_phase *exit_phase = &cycle->phase[CB480_JOB_EXIT];
	bool wrapped = mode <= 4 && start_finished(cycle);

	if (mode <= 2)
		expect_choice(&cycle->selection);
	else if (wrapped)
		carry_choice(&cycle->selection, CB480_SCAN_SELECT(cycle->selection.value), step);

	if (mode <= 3)
		expect_choice(&cycle->level);
	else if (wrapped)
		carry_choice(&cycle->level, CB480_SCAN_LEVEL(cycle->level.value), step);

	/* Choices that came before this frame belong to the cycle that is ending. */
	if (mode >= 5) {
		keep_choice(&cycle->selection);
		keep_choice(&cycle->level);
	}

	if (mode <= 3 || wrapped) {
		reset_jobs(cycle);
	} else if (mode == 4) {
		/* This may trail the start, so it leaves that job alone. */
		*exit_phase = CB480_PHASE_IDLE;
	} else if (mode == 5) {
		/* An exit needs MODE5, so none can have come before our own ST=2. */
		if (cycle->phase[CB480_JOB_START] == CB480_PHASE_FINISHING ||
		    *exit_phase == CB480_PHASE_FINISHED)
			*exit_phase = CB480_PHASE_IDLE;
		cycle->phase[CB480_JOB_START] = CB480_PHASE_FINISHED;
	} else {
		cycle->phase[CB480_JOB_START] = CB480_PHASE_FINISHED;
		*exit_phase = CB480_PHASE_FINISHED;
	}

	if (mode != cycle->mode || wrapped)
		report(step, CB480_SCAN_MODE(mode));
	cycle->mode = mode;
}

static void on_choice(struct cb480_cycle *cycle, struct cb480_choice *choice, int value,
		      unsigned int scan, struct cb480_step *step)
{
	/* No next cycle begins before the exit is finished, so this is a straggler. */
	if (value == choice->value && cycle->phase[CB480_JOB_EXIT] < CB480_PHASE_FINISHING)
		return;

	if (start_finished(cycle)) {
		choice->deferred = value == choice->value && (choice->deferred || !choice->late);
		choice->late = true;
	} else if (choice->value != CB480_UNKNOWN && choice->value != value) {
		/* The knob has been back to the menu unseen, so no job is left. */
		reset_jobs(cycle);
	}

	if (value != choice->value)
		report(step, scan);
	choice->value = value;
	choice->owed = false;
}

/*
 * A start that overtakes a lost choice would run with the wrong one. The wait
 * is bounded in case a real knob gives up on the choice.
 */
static bool hold_start(struct cb480_cycle *cycle)
{
	if (!cycle->selection.owed && !cycle->level.owed)
		return false;
	if (cycle->starts_held == CB480_START_PATIENCE)
		return false;

	cycle->starts_held++;
	return true;
}

static void on_job(struct cb480_cycle *cycle, enum cb480_job job, bool heard,
		   struct cb480_step *step)
{
	enum cb480_phase *phase = &cycle->phase[job];

	switch (*phase) {
	case CB480_PHASE_RUNNING:
		step->answer = CB480_ST_ACCEPTED;
		return;
	case CB480_PHASE_FINISHING:
		cycle->blind_tries = 0;
		step->answer = CB480_ST_FINISHED;
		return;
	case CB480_PHASE_FINISHED:
		/* A straggler, or the next cycle's; then a mode frame will say so. */
		step->verdict = CB480_HELD;
		return;
	default:
		break;
	}

	*phase = CB480_PHASE_WAITING;
	if (job == CB480_JOB_START)
		cycle->phase[CB480_JOB_EXIT] = CB480_PHASE_IDLE;
	else
		cycle->phase[CB480_JOB_START] = CB480_PHASE_FINISHED;

	if (job == CB480_JOB_START && hold_start(cycle)) {
		step->verdict = CB480_HELD;
	} else if (!heard) {
		step->verdict = CB480_UNHEARD;
	} else {
		*phase = CB480_PHASE_RUNNING;
		step->answer = CB480_ST_ACCEPTED;
		report(step, CB480_SCAN_START + job);
	}
}

/**
 * cb480_cycle_step() - take in a frame from the knob
 * @cycle: the state
 * @frame: a frame that passed cb480_frame_in_range()
 * @heard: whether an event for this frame would reach an application
 * @step: receives the events to report and the answer to send
 */
void cb480_cycle_step(struct cb480_cycle *cycle, const struct cb480_frame *frame, bool heard,
		      struct cb480_step *step)
{
	int value = frame->value;

	*step = (struct cb480_step) { .verdict = CB480_REPEAT, .answer = value };

	switch (frame->function) {
	case CB480_FN_MODE:
		on_mode(cycle, value, step);
		break;
	case CB480_FN_SELECT:
		on_choice(cycle, &cycle->selection, value, CB480_SCAN_SELECT(value), step);
		break;
	case CB480_FN_LEVEL:
		on_choice(cycle, &cycle->level, value, CB480_SCAN_LEVEL(value), step);
		break;
	case CB480_FN_START:
		on_job(cycle, CB480_JOB_START, heard, step);
		break;
	default:
		on_job(cycle, CB480_JOB_EXIT, heard, step);
		break;
	}
}

/**
 * cb480_cycle_finish() - note that the application has finished a job
 * @cycle: the state
 * @job: the job
 *
 * A knob whose job was accepted is silent, so a host that has restarted knows
 * nothing of it and takes the application's word. Saying it twice is harmless.
 *
 * Return: 0, or -ESRCH if the knob is known to have no such job.
 */
int cb480_cycle_finish(struct cb480_cycle *cycle, enum cb480_job job)
{
	enum cb480_phase *other = &cycle->phase[!job];

	switch (cycle->phase[job]) {
	case CB480_PHASE_UNKNOWN:
		/* One guess at a time: two could push the knob through both modes. */
		if (*other == CB480_PHASE_FINISHING)
			*other = CB480_PHASE_UNKNOWN;
		cycle->blind_tries = CB480_BLIND_TRIES;
		break;
	case CB480_PHASE_RUNNING:
		cycle->blind_tries = 0;
		break;
	case CB480_PHASE_FINISHING:
	case CB480_PHASE_FINISHED:
		return 0;
	default:
		return -ESRCH;
	}

	cycle->phase[job] = CB480_PHASE_FINISHING;
	return 0;
}

/* Return: the job for which ST=2 is to be sent now, or -ESRCH. */
int cb480_cycle_next_finish(struct cb480_cycle *cycle)
{
	int job;

	for (job = 0; job < CB480_JOB_COUNT; job++) {
		if (cycle->phase[job] != CB480_PHASE_FINISHING)
			continue;
		if (cycle->blind_tries && !--cycle->blind_tries)
			cycle->phase[job] = CB480_PHASE_UNKNOWN;
		return job;
	}

	return -ESRCH;
}
