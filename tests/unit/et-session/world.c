// SPDX-License-Identifier: GPL-2.0-only
#include "world.h"

#define OP_FILL		0x5b
#define OP_SCRATCH_READ	0xc2
#define REPLY_BYTES	17

u32 world_random(struct world *w, u32 below)
{
	w->random = w->random * 6364136223846793005ULL + 1442695040888963407ULL;
	return (w->random >> 33) % below;
}

static bool strikes(struct world *w, unsigned int per_thousand)
{
	return world_random(w, 1000) < per_thousand;
}

static s64 wire_time(const struct world *w, size_t bytes)
{
	return (s64)bytes * 11 * SECOND / w->config.baud * (1000 + w->slow) / 1000;
}

static u32 queued(const struct world *w)
{
	s64 bytes = (w->wire_free - w->now) / wire_time(w, 1) - w->hidden;

	return w->stuck_bytes + (bytes > 0 ? bytes : 0);
}

/* Whether the FIFO has room at @time for a frame of @len bytes */
static bool has_room(const struct world *w, s64 time, size_t len)
{
	unsigned int count = 0;

	for (unsigned int i = w->frames_end - 1; w->frames[i % WORLD_RING].start > time; i--) {
		len += w->frames[i % WORLD_RING].len;
		count++;
	}
	return count < w->fifo_frames && len <= w->fifo_bytes;
}

static void answer(struct world *w, s64 time, u8 op)
{
	time += wire_time(w, REPLY_BYTES) + w->faults.reply_delay;
	if (w->latency)
		time += w->latency - time % w->latency;

	assert_in_range(w->replies_end - w->replies_next, 0, WORLD_RING - 1);
	w->replies[w->replies_end % WORLD_RING].due = time;
	w->replies[w->replies_end++ % WORLD_RING].op = op;
}

static void put(struct world *w, u8 op, size_t len)
{
	s64 start;

	w->written[op]++;
	w->last_write = w->now;
	if (w->faults.uart_stuck)
		w->stuck_bytes += len;
	else
		w->wire_free = max(w->wire_free, w->now + w->config.delay_ms * MS / 2) +
			       wire_time(w, len);
	w->most_queued = max(w->most_queued, queued(w));

	if (w->session.raw || w->faults.uart_stuck || w->faults.no_power ||
	    strikes(w, w->faults.lost_frames) || (op && w->faults.drops_odd_bytes))
		return;
	if (!has_room(w, w->wire_free, len)) {
		w->overruns++;
		return;
	}

	start = max(w->wire_free, w->display_free);
	w->display_free = start + (op ? w->frame_time : 0);
	w->frames[w->frames_end % WORLD_RING].start = start;
	w->frames[w->frames_end++ % WORLD_RING].len = len;

	if (op == OP_FILL || strikes(w, w->faults.lost_replies))
		return;
	answer(w, start, op);
	if (strikes(w, w->faults.doubled_replies))
		answer(w, start, op);
}

static void receive(struct world *w, const char *bytes, size_t len)
{
	et_session_receive(&w->session, (const u8 *)bytes, len, w->now);
}

/* Sleeps until @until or the next reply. */
static void sleep_until(struct world *w, s64 until)
{
	unsigned int slot = w->replies_next % WORLD_RING;

	if (w->replies_next == w->replies_end || w->replies[slot].due > until) {
		w->now = max(w->now, until);
		return;
	}

	w->now = max(w->now, w->replies[slot].due);
	w->replies_next++;
	w->errors += w->faults.errors_per_reply;
	if (strikes(w, w->faults.noisy_replies))
		receive(w, "\xaa\x73\x00\xcc\x33", 1 + world_random(w, 5));
	if (w->replies[slot].op == OP_SCRATCH_READ)
		receive(w, "\xaa\xc2\x00\x00\xcc\x33\xc3\x3c", 8);
	else
		receive(w, "\xaa\x00OK_V2.5\x03\x07\x29\x00\xcc\x33\xc3\x3c", REPLY_BYTES);
}

static int run(struct world *w, struct et_task *task)
{
	/* A state machine that spins would otherwise hang the test. */
	for (int steps = 0; steps < 100000; steps++) {
		struct et_line line = { .now = w->now, .queued = queued(w), .errors = w->errors };
		int step = et_session_step(&w->session, task, &line);
		bool full;

		switch (step) {
		case ET_STEP_WRITE:
			put(w, task->bytes[1], task->count);
			break;
		case ET_STEP_SLEEP:
			sleep_until(w, task->until);
			break;
		case ET_STEP_SLEEP_BUSY:
			sleep_until(w, w->now + MS);
			break;
		case ET_STEP_DRAIN:
			w->now = max(w->now, w->wire_free - wire_time(w, w->hidden));
			break;
		case ET_STEP_READ_BUSY:
			/* What has not arrived does not count, and the adapter's news is old. */
			full = w->wire_free <= w->now - w->config.delay_ms * MS / 2 &&
			       !has_room(w, w->now, 0);
			full |= w->faults.busy_stuck;
			task->busy = full ? ET_BUSY_ASSERTED : ET_BUSY_CLEAR;
			break;
		case ET_STEP_DISCARD:
			w->stuck_bytes = 0;
			break;
		default:
			return step;
		}
	}
	fail_msg("goal %d is never reached", task->goal);
	return -ELOOP;
}

int world_run(struct world *w, enum et_goal goal)
{
	struct et_task task = { .goal = goal };

	return run(w, &task);
}

int world_send(struct world *w, size_t len)
{
	struct et_task task = { .goal = ET_GOAL_ROOM, .len = len };
	int ret = run(w, &task);

	if (!ret) {
		et_session_sent(&w->session, len, w->now);
		put(w, OP_FILL, len);
	}
	return ret;
}

/* Tries to make contact or checks on it, and then waits for as long as it is told to. */
static void rest(struct world *w)
{
	struct et_task task = { .goal = w->session.online ? ET_GOAL_IDLE : ET_GOAL_CONTACT };

	if (!w->faults.uart_stuck)
		w->stuck_bytes = 0;
	run(w, &task);
	if (task.goal == ET_GOAL_CONTACT && w->session.online)
		return;
	while (w->now < task.until)
		sleep_until(w, task.until);
}

void world_idle(struct world *w, s64 time)
{
	for (s64 end = w->now + time; w->now < end;)
		rest(w);
}

u64 world_stream(struct world *w, s64 time, size_t longest)
{
	u64 bytes = 0;

	for (s64 end = w->now + time; w->now < end;) {
		size_t len = 10 + world_random(w, longest - 9);

		if (!w->session.online)
			rest(w);
		else if (!world_send(w, len))
			bytes += len;
	}
	return bytes;
}

static void take_frame(void *context, const struct et_frame *frame, bool awaited)
{
	/* The answer to the parity check is the state machine's own. */
	assert_int_not_equal(frame->op, OP_SCRATCH_READ);
}

static void take_event(void *context, enum et_event event)
{
	struct world *w = context;

	w->events[event]++;
}

void world_init(struct world *w)
{
	*w = (struct world){
		.config = { .baud = 921600, .parity = true, .lookahead_ms = 20, .probe_ms = 100 },
		.fifo_frames = ET_FLOW_FRAMES,
		.fifo_bytes = ET_FLOW_BYTES,
		.frame_time = 5000,
		.now = 1000 * SECOND,
	};
}

void world_start(struct world *w)
{
	static const struct et_session_ops ops = { .frame = take_frame, .event = take_event };

	et_session_init(&w->session, &w->config, &ops, w);
}
