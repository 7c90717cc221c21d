/* SPDX-License-Identifier: GPL-2.0-only OR MIT */
/*
 * Follows the knob through its menu, to tell news from repeats.
 *
 *   MODE0 -> MODE1 <-> MODE2 <-> MODE3 <-> MODE4 ---> MODE5 ---> MODE6 -> MODE1
 *                          select    level     start,     exit,
 *                                              ST=2       ST=2
 *
 * The knob sends each frame once a second until it is answered, with no
 * sequence number, so only the place in the cycle says whether a frame is new.
 * Two facts carry the reasoning:
 *
 *  - A mode frame names the mode that the knob is in now. One that is lost is
 *    gone for good once the knob has moved on.
 *  - Any other frame keeps coming until it is answered. So silence is always
 *    safe: a start or an exit is answered only once it has been reported.
 */
#ifndef CB480_CYCLE_H
#define CB480_CYCLE_H

#include "frame.h"

#define CB480_UNKNOWN		(-1)

/* The input device's scan codes. These are ABI. */
#define CB480_SCAN_MODE(n)	(n)
#define CB480_SCAN_SELECT(n)	(7 + (n))
#define CB480_SCAN_LEVEL(n)	(12 + (n))
#define CB480_SCAN_START	16
#define CB480_SCAN_EXIT		17
#define CB480_SCAN_COUNT	18

/* A mode frame can bring both deferred choices with it. */
#define CB480_MAX_EVENTS	3

/* How many copies of a start go unanswered while a choice is on its way. */
#define CB480_START_PATIENCE	5

/*
 * How often ST=2 is sent for a job that this host never saw begin. It may not
 * know the CRC variant either, so there are two tries for each.
 */
#define CB480_BLIND_TRIES	(2 * CB480_CRC_COUNT)

enum cb480_job {
	CB480_JOB_START,
	CB480_JOB_EXIT,
	CB480_JOB_COUNT
};

enum cb480_phase {
	CB480_PHASE_UNKNOWN,	/* may have been accepted before the host restarted */
	CB480_PHASE_IDLE,
	CB480_PHASE_WAITING,	/* requested, but neither reported nor answered */
	CB480_PHASE_RUNNING,	/* reported, and answered with ST=1 */
	CB480_PHASE_FINISHING,	/* ST=2 is sent until the knob moves on */
	CB480_PHASE_FINISHED,
	CB480_PHASE_COUNT
};

extern const char *const cb480_phase_names[CB480_PHASE_COUNT];

/**
 * struct cb480_choice - the selection or the level
 * @value: what was chosen, or CB480_UNKNOWN
 * @owed: the knob was seen before this choice, so its frame is still to come
 * @late: received after the start had finished; if the knob then turns up in
 *	  MODE3 or MODE4, it belongs to the next cycle
 * @deferred: @late, and not reported because it looked like a repeat
 */
struct cb480_choice {
	int value;
	bool owed;
	bool late;
	bool deferred;
};

struct cb480_cycle {
	int mode;
	struct cb480_choice selection;
	struct cb480_choice level;
	enum cb480_phase phase[CB480_JOB_COUNT];
	unsigned int starts_held;
	unsigned int blind_tries;	/* left; 0 if the job is known to exist */
};

enum cb480_verdict {
	CB480_NEW,
	CB480_REPEAT,
	CB480_UNHEARD,		/* not answered: nobody is listening */
	CB480_HELD,		/* not answered: another frame must come first */
};

struct cb480_step {
	enum cb480_verdict verdict;
	u8 answer;		/* the reply's value, for CB480_NEW and CB480_REPEAT */
	unsigned int num_events;
	u8 events[CB480_MAX_EVENTS];
};

void cb480_cycle_init(struct cb480_cycle *cycle);
void cb480_cycle_step(struct cb480_cycle *cycle, const struct cb480_frame *frame, bool heard,
		      struct cb480_step *step);
int cb480_cycle_finish(struct cb480_cycle *cycle, enum cb480_job job);
int cb480_cycle_next_finish(struct cb480_cycle *cycle);

#endif
