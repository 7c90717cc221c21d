// SPDX-License-Identifier: GPL-2.0-only OR MIT
/* Making contact with an ET-HMI, and proving that the line carries every byte */

#include "pace.h"

/* Longer than a USB adapter holds a reply back, which is 16 ms by default */
#define ET_SETTLE_MS		30

#define ET_PROBES_QUICK		10
#define ET_PROBE_QUICK_MS	100
#define ET_PROBE_SLOW_MS	1000

#define ET_RELAPSE_MS		30000
#define ET_NARROW_MS		(10 * 60 * 1000)

/* The phases of ET_GOAL_CONTACT */
enum {
	ET_PHASE_PROBE,
	ET_PHASE_AWAIT_ANSWER,
	ET_PHASE_SETTLE,
	ET_PHASE_CHECK_PARITY,
	ET_PHASE_AWAIT_CHECK,
};

static int et_session_connect(struct et_session *s)
{
	/*
	 * The display answered at once, so it was there all along, and yet the last
	 * contact was short. If the repaint overflowed the FIFO, the next one would
	 * too, so send less at a time for a while.
	 */
	bool relapse = !s->probes && s->now < s->relapse_until;

	s->probes = 0;
	s->relapse_until = s->now + et_ms(ET_RELAPSE_MS);
	et_session_set_online(s, true, ET_CAUSE_NONE);
	et_session_tell(s, ET_EVENT_CONTACT);

	if (relapse) {
		s->narrow_until = s->now + et_ms(ET_NARROW_MS);
		et_flow_narrow(&s->flow);
		et_session_tell(s, ET_EVENT_NARROWED);
	}

	return ET_STEP_DONE;
}

/* Begin a phase of making contact, which listens for @ms beyond the time on the wire. */
static void et_session_listen(struct et_session *s, struct et_task *task, unsigned int phase,
			      u32 ms)
{
	task->phase = phase;
	task->answers = s->answers;
	task->deadline = max(s->wire_idle, s->now) + et_wire_time(s, ET_HANDSHAKE_BYTES) +
			 et_ms(ms);
}

static int et_session_probe(struct et_session *s, struct et_task *task, const struct et_line *line)
{
	int step = et_session_send(s, task, line, ET_REPORT_HANDSHAKE, NULL, 0);

	if (step == ET_STEP_WRITE) {
		if (!s->probes)
			s->heard = s->stats.rx_bytes;
		task->heard = s->stats.rx_bytes;
		task->errors = line->errors;
		task->rounds = ET_FLOW_FENCES;
		et_session_listen(s, task, ET_PHASE_AWAIT_ANSWER, s->config.probe_ms);
	}

	return step;
}

/*
 * Even parity differs from space parity in bytes with an odd number of ones. A
 * handshake has none of those, so it is answered even if the display drops half
 * of all other bytes. Ask something harmless that has some, and believe in the
 * link only if that is answered too. The command's layout is a guess, which is
 * why only a UART that is under suspicion has to pass this check.
 */
static int et_session_check_parity(struct et_session *s, struct et_task *task,
				   const struct et_line *line)
{
	static const u8 first_word[] = { 0x00, 0x00, 0x00, 0x01 };
	int step = et_session_send(s, task, line, ET_OP_SCRATCH_READ, first_word,
				   sizeof(first_word));

	if (step == ET_STEP_WRITE) {
		s->checking = true;
		et_session_listen(s, task, ET_PHASE_AWAIT_CHECK, s->config.probe_ms);
	}

	return step;
}

/*
 * The display has answered. Its reply has bytes of both kinds, so a UART that
 * expects even parity has counted errors for some of them, and not for all.
 * Noise can do that once, so it must happen twice.
 */
static int et_session_judge_answer(struct et_session *s, struct et_task *task,
				   const struct et_line *line)
{
	u32 errors = line->errors - task->errors;
	bool doubt = errors && errors < s->stats.rx_bytes - task->heard;

	s->even_parity = s->config.parity && (s->config.even_for_space || (doubt && task->doubted));
	if (s->even_parity) {
		task->phase = ET_PHASE_CHECK_PARITY;
		return et_session_check_parity(s, task, line);
	}
	if (!s->config.parity || !doubt)
		return et_session_connect(s);

	task->doubted = true;
	task->phase = ET_PHASE_PROBE;

	return et_session_probe(s, task, line);
}

static int et_session_try_contact(struct et_session *s, struct et_task *task,
				  const struct et_line *line)
{
	bool answered = s->answers != task->answers;
	bool over = s->now >= task->deadline;

	switch (task->phase) {
	case ET_PHASE_PROBE:
		return et_session_probe(s, task, line);
	case ET_PHASE_AWAIT_ANSWER:
		if (answered)
			et_session_listen(s, task, ET_PHASE_SETTLE, ET_SETTLE_MS);
		else if (over && s->stats.rx_bytes == s->heard)
			return et_session_lose(s, ET_CAUSE_SILENT);
		else if (over)
			return et_session_lose(s, ET_CAUSE_GARBLED);
		break;
	case ET_PHASE_SETTLE:
		/* That may have been the answer to an older handshake, with more to come. */
		if (over && (!answered || !--task->rounds))
			return et_session_judge_answer(s, task, line);
		if (over)
			et_session_listen(s, task, ET_PHASE_SETTLE, ET_SETTLE_MS);
		break;
	case ET_PHASE_CHECK_PARITY:
		return et_session_check_parity(s, task, line);
	case ET_PHASE_AWAIT_CHECK:
		if (!s->checking)
			return et_session_connect(s);
		if (over)
			return et_session_lose(s, ET_CAUSE_EVEN_PARITY);
		break;
	}

	return et_task_sleep(task, task->deadline);
}

int et_session_contact(struct et_session *s, struct et_task *task,
		       const struct et_line *line)
{
	enum et_cause before = s->cause;
	int step;

	if (s->online)
		return ET_STEP_DONE;

	if (task->phase != ET_PHASE_AWAIT_CHECK)
		s->checking = false;
	step = et_session_try_contact(s, task, line);
	if (step >= 0 && !task->error)
		return step;

	/* Silence is normal while the display starts; the wrong parity will not pass. */
	if (s->cause == ET_CAUSE_EVEN_PARITY ? before != s->cause : s->probes == ET_PROBES_QUICK)
		et_session_tell(s, ET_EVENT_ABSENT);

	if (s->probes > ET_PROBES_QUICK) {
		task->until = s->now + et_ms(ET_PROBE_SLOW_MS);
	} else {
		task->until = s->now + et_ms(ET_PROBE_QUICK_MS);
		s->probes++;
	}

	return step;
}
