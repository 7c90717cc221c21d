// SPDX-License-Identifier: GPL-2.0-only OR MIT
/* The state machine of the ET-HMI's link */

#include "session.h"

/* A handshake and its reply together are no longer than this. */
#define ET_HANDSHAKE_BYTES	32
#define ET_HEARTBEAT_MS		1000
/* Longer than a USB adapter holds a reply back, which is 16 ms by default */
#define ET_SETTLE_MS		30
#define ET_GRACE_MS		50
#define ET_BACKLOG_POLL_MS	10

#define ET_PROBES_QUICK		10
#define ET_PROBE_QUICK_MS	100
#define ET_PROBE_SLOW_MS	1000

#define ET_RELAPSE_MS		30000
#define ET_NARROW_MS		(10 * 60 * 1000)

#define ET_OP_SCRATCH_READ	0xc2	/* address:2 words:2 -> the words */

/* The phases of ET_GOAL_CONTACT */
enum {
	ET_PHASE_PROBE,
	ET_PHASE_AWAIT_ANSWER,
	ET_PHASE_SETTLE,
	ET_PHASE_CHECK_PARITY,
	ET_PHASE_AWAIT_CHECK,
};

/* The phases of ET_GOAL_SYNC */
enum {
	ET_PHASE_BEFORE_FENCE,
	ET_PHASE_AFTER_FENCE,
};

static s64 et_ms(u32 ms)
{
	return ms * ET_NS_PER_MS;
}

static s64 et_wire_time(const struct et_session *s, u32 bytes)
{
	return (s64)bytes * s->byte_ns;
}

s64 et_session_wire_idle(const struct et_session *s, s64 now)
{
	s64 idle = max(s->wire_idle, s->uart_idle);

	return max(idle, now);
}

static void et_session_tell(struct et_session *s, enum et_event event)
{
	s->ops->event(s->context, event);
}

static void et_session_set_online(struct et_session *s, bool online, enum et_cause cause)
{
	s->online = online;
	s->cause = cause;
	s->patience = 0;
	s->grace = 0;
	et_flow_reset(&s->flow);
}

int et_session_lose(struct et_session *s, enum et_cause cause)
{
	bool was_online = s->online;

	et_session_set_online(s, false, cause);
	if (was_online) {
		s->stats.contact_losses++;
		et_session_tell(s, ET_EVENT_LOST);
	}

	return -ENOLINK;
}

void et_session_reset(struct et_session *s)
{
	et_session_set_online(s, false, ET_CAUSE_NONE);
	s->even_parity = false;
	s->probes = 0;
	s->relapse_until = 0;
}

static void et_session_answered(struct et_session *s)
{
	s64 idle;

	s->answers++;
	s->last_answer = s->now;
	s->grace = 0;
	if (!s->online)
		return;

	if (!et_flow_reply(&s->flow)) {
		s->stats.stray_replies++;
		et_session_tell(s, ET_EVENT_STRAY);
		return;
	}

	if (et_flow_drain(&s->flow) == ET_FLOW_SEND)
		s->patience = 0;

	/* What has been answered has left, even if the port is faster than its rate says. */
	idle = s->now + et_wire_time(s, s->flow.sent.bytes - s->flow.done.bytes);
	s->wire_idle = min(s->wire_idle, idle);
}

static void et_session_deliver(void *context, const struct et_frame *frame)
{
	struct et_session *s = context;
	bool awaited = false;

	if (frame->op == ET_REPORT_HANDSHAKE) {
		et_session_answered(s);
	} else if (s->checking && frame->op == ET_OP_SCRATCH_READ) {
		s->checking = false;
		return;
	} else if (s->expecting && frame->op == s->expect_op &&
		   (!s->expect_len || frame->len == s->expect_len)) {
		s->expecting = false;
		awaited = true;
	}

	s->ops->frame(s->context, frame, awaited);
}

void et_session_receive(struct et_session *s, const u8 *data, size_t len, s64 now)
{
	s->now = now;
	s->stats.rx_bytes += len;
	et_parser_feed(&s->parser, data, len);
}

void et_session_set_line(struct et_session *s, u32 baud, bool checksum)
{
	u32 bits = s->config.parity ? 11 : 10;

	s->config.baud = baud;
	s->config.checksum = checksum;
	/* In two parts, since 32-bit kernels have no 64-bit division. */
	s->byte_ns = bits * (1000000000 / baud) + (bits * (1000000000 % baud) + baud - 1) / baud;
	et_parser_init(&s->parser, checksum, et_session_deliver, s);
	et_session_reset(s);
}

void et_session_init(struct et_session *s, const struct et_session_config *config,
		     const struct et_session_ops *ops, void *context)
{
	memset(s, 0, sizeof(*s));
	s->config = *config;
	s->ops = ops;
	s->context = context;
	et_flow_init(&s->flow, ET_FLOW_FRAMES, ET_FLOW_BYTES);
	et_session_set_line(s, config->baud, config->checksum);
}

static void et_session_count_write(struct et_session *s, size_t len)
{
	s->wire_idle = max(s->wire_idle, s->now) + et_wire_time(s, len);
	s->stats.tx_bytes += len;
	s->stats.tx_frames++;
}

void et_session_sent(struct et_session *s, size_t len, s64 now)
{
	s->now = now;
	if (s->raw)
		s->raw_sent = true;
	else
		et_flow_sent(&s->flow, len);
	et_session_count_write(s, len);
}

void et_session_allow(struct et_session *s, u32 ms, s64 now)
{
	s64 patience = et_session_wire_idle(s, now) + et_ms(ms);

	s->patience = max(s->patience, patience);
}

void et_session_expect(struct et_session *s, u8 op, u8 len, u32 ms, s64 now)
{
	/* A slow command that went before this one delays its reply too. */
	s64 start = max(et_session_wire_idle(s, now), s->patience);

	s->expecting = true;
	s->expect_op = op;
	s->expect_len = len;
	s->expect_until = start + et_wire_time(s, ET_FRAME_MAX) + (ms ? 0 : et_ms(ET_ANSWER_MS));
	et_parser_expect(&s->parser, op, len);
}

void et_session_cancel(struct et_session *s, s64 now)
{
	s->now = now;
	s->expecting = false;
	et_parser_cancel(&s->parser);
}

void et_session_keep_quiet(struct et_session *s, s64 now)
{
	s->quiet_until = et_session_wire_idle(s, now) + et_ms(ET_QUIET_MS);
}

bool et_session_set_raw(struct et_session *s, bool raw, s64 now)
{
	s->raw = raw;
	if (raw || !s->raw_sent)
		return false;

	s->raw_sent = false;
	et_session_keep_quiet(s, now);

	return true;
}

/*
 * Whether @deadline has passed for good. If it is noticed late, the processor was
 * taken away, and what is awaited may be lying unread: then wait once more, until
 * *@grace.
 */
static bool et_session_expired(const struct et_session *s, s64 deadline, s64 *grace)
{
	if (s->now < deadline) {
		*grace = 0;
		return false;
	}
	if (!*grace && s->now - deadline > et_ms(ET_GRACE_MS))
		*grace = s->now + et_ms(ET_GRACE_MS);

	return s->now >= *grace;
}

/* When the display must have answered the oldest fence */
static s64 et_session_deadline(const struct et_session *s)
{
	/* By the last answer, the rest may have been in an adapter that is behind the clock. */
	s64 rest = s->last_answer + et_wire_time(s, s->flow.sent.bytes - s->flow.done.bytes);
	s64 start = max(rest, s->patience);

	return et_session_wire_idle(s, start) + et_wire_time(s, ET_HANDSHAKE_BYTES) +
	       et_ms(ET_ANSWER_MS);
}

static int et_task_sleep(struct et_task *task, s64 until)
{
	task->until = until;
	task->busy = ET_BUSY_UNKNOWN;

	return ET_STEP_SLEEP;
}

/* Follow the UART's progress, so that a slow one is not taken for a silent display. */
static void et_session_watch_uart(struct et_session *s, const struct et_line *line)
{
	u32 sent = (u32)s->stats.tx_bytes - line->queued;

	if (!line->queued)
		s->uart_idle = min(s->uart_idle, s->now);
	else if (sent != s->uart_sent)
		s->uart_idle = s->now + et_wire_time(s, min(line->queued, ET_UART_BYTES));
	s->uart_sent = sent;
}

/* The display is overdue. That is the UART's fault if it still holds the question. */
static int et_session_time_out(struct et_session *s, struct et_task *task,
			       const struct et_line *line)
{
	if (!line->queued)
		return et_session_lose(s, ET_CAUSE_UNANSWERED);

	task->error = et_session_lose(s, ET_CAUSE_UART_STUCK);

	return ET_STEP_DISCARD;
}

static int et_session_wait_busy(struct et_session *s, struct et_task *task)
{
	/*
	 * BUSY comes only once the FIFO is full, so it says nothing about a frame
	 * that is still under way. Fences cover that if the FIFO's size is known.
	 */
	if (!s->config.fifo_known) {
		s64 arrived = s->wire_idle + et_wire_time(s, 2);

		/* An adapter may call itself empty too soon, and its rate may be 2.5 % low. */
		if (s->config.delay_ms)
			arrived += et_ms(s->config.delay_ms) + et_wire_time(s, ET_FRAME_MAX / 40);
		if (s->now < arrived)
			return et_task_sleep(task, arrived);
		if (!task->drained) {
			task->drained = true;
			return ET_STEP_DRAIN;
		}
	}

	if (task->busy == ET_BUSY_UNKNOWN)
		return ET_STEP_READ_BUSY;
	if (task->busy == ET_BUSY_CLEAR)
		return ET_STEP_DONE;
	if (task->busy == ET_BUSY_UNREADABLE)
		return et_session_lose(s, ET_CAUSE_BUSY_UNREADABLE);

	if (!s->online || (task->busy_until && s->now >= task->busy_until))
		return et_session_lose(s, ET_CAUSE_BUSY);
	if (!task->busy_until) {
		task->busy_until = max(et_session_deadline(s), s->now + et_ms(ET_ANSWER_MS));
		s->stats.busy_waits++;
	}
	et_task_sleep(task, task->busy_until);

	return ET_STEP_SLEEP_BUSY;
}

/*
 * Wait until the line can take a frame. Frames enter the UART whole, so that the
 * wire pauses only between them.
 *
 * The clock sets the pace, because the UART's count of queued bytes is coarse: it
 * leaves out what a USB adapter holds, and with DMA it falls only when a whole
 * transfer ends. But a UART that runs slow falls behind the clock without limit,
 * so the count may not exceed two transfers of the largest size that we cause.
 */
static int et_session_wait_line(struct et_session *s, struct et_task *task,
				const struct et_line *line)
{
	u32 lookahead = et_ms(s->config.lookahead_ms);
	u32 backlog = 2 * (lookahead / s->byte_ns + ET_FRAME_MAX);
	s64 due = max(s->wire_idle - lookahead, s->quiet_until);

	if (s->now < due)
		return et_task_sleep(task, due);

	if (line->queued > min(backlog, ET_UART_BYTES - ET_FRAME_MAX)) {
		if (et_session_expired(s, et_session_deadline(s), &s->grace))
			return et_session_time_out(s, task, line);
		return et_task_sleep(task, s->now + et_ms(ET_BACKLOG_POLL_MS));
	}

	return s->config.busy ? et_session_wait_busy(s, task) : ET_STEP_DONE;
}

/* Send a frame of the session's own. It has gone out once this returns ET_STEP_WRITE. */
static int et_session_send(struct et_session *s, struct et_task *task, const struct et_line *line,
			   u8 op, const u8 *payload, size_t len)
{
	int step = et_session_wait_line(s, task, line);
	u8 frame[ET_FRAME_MAX];

	if (step != ET_STEP_DONE)
		return step;

	task->count = et_frame_build(frame, op, payload, len, s->config.checksum);
	memcpy(task->bytes, frame, task->count);
	et_session_count_write(s, task->count);

	task->busy = ET_BUSY_UNKNOWN;
	task->busy_until = 0;
	task->drained = false;

	return ET_STEP_WRITE;
}

static int et_session_fence(struct et_session *s, struct et_task *task, const struct et_line *line)
{
	int step = et_session_send(s, task, line, ET_REPORT_HANDSHAKE, NULL, 0);

	if (step == ET_STEP_WRITE) {
		if (!et_flow_pending(&s->flow))
			s->settled = s->now;
		et_flow_fence_sent(&s->flow);
	}

	return step;
}

/* Wait for room for @len bytes in the display's FIFO or, with 0, until it is empty. */
static int et_session_wait_fifo(struct et_session *s, struct et_task *task,
				const struct et_line *line, size_t len)
{
	enum et_flow_step step = len ? et_flow_step(&s->flow, len) : et_flow_drain(&s->flow);
	s64 deadline = et_session_deadline(s);

	if (!s->online)
		return -ENOLINK;

	/*
	 * Replies are all alike, so in a stream the next one stands in for one that
	 * is lost. Pause now and then until every fence has been answered.
	 */
	if (et_flow_pending(&s->flow) && s->now - s->settled > et_ms(ET_ANSWER_MS))
		step = ET_FLOW_WAIT;

	if (step == ET_FLOW_SEND)
		return ET_STEP_DONE;
	if (step == ET_FLOW_FENCE)
		return et_session_fence(s, task, line);
	if (et_session_expired(s, deadline, &s->grace))
		return et_session_time_out(s, task, line);

	return et_task_sleep(task, max(deadline, s->grace));
}

static int et_session_room(struct et_session *s, struct et_task *task, const struct et_line *line)
{
	int step = s->raw ? ET_STEP_DONE : et_session_wait_fifo(s, task, line, task->len);

	return step == ET_STEP_DONE ? et_session_wait_line(s, task, line) : step;
}

static int et_session_sync(struct et_session *s, struct et_task *task, const struct et_line *line)
{
	int step = et_session_wait_fifo(s, task, line, 0);

	if (step != ET_STEP_DONE)
		return step;

	if (task->phase == ET_PHASE_AFTER_FENCE) {
		s->raw_sent = false;
		return ET_STEP_DONE;
	}

	step = et_session_fence(s, task, line);
	if (step == ET_STEP_WRITE)
		task->phase = ET_PHASE_AFTER_FENCE;

	return step;
}

static int et_session_idle(struct et_session *s, struct et_task *task, const struct et_line *line)
{
	s64 heartbeat = s->wire_idle + et_ms(ET_HEARTBEAT_MS);
	s64 deadline = et_session_deadline(s);

	if (!s->online)
		return -ENOLINK;

	if (et_flow_pending(&s->flow)) {
		if (et_session_expired(s, deadline, &s->grace))
			return et_session_time_out(s, task, line);
		deadline = max(deadline, s->grace);
		task->until = min(deadline, s->now + et_ms(ET_HEARTBEAT_MS));
		return ET_STEP_DONE;
	}

	/* One fence follows each burst of commands. A heartbeat that is nearly due goes now. */
	if (et_flow_drain(&s->flow) == ET_FLOW_FENCE ||
	    s->now >= heartbeat - et_ms(ET_HEARTBEAT_MS / 10))
		return et_session_fence(s, task, line);

	task->until = min(heartbeat, s->now + et_ms(ET_HEARTBEAT_MS));

	return ET_STEP_DONE;
}

static int et_session_reply(struct et_session *s, struct et_task *task)
{
	if (!s->expecting)
		return ET_STEP_DONE;
	if (!s->online)
		return -ENOLINK;
	if (!et_session_expired(s, s->expect_until, &task->grace))
		return et_task_sleep(task, max(s->expect_until, task->grace));

	s->stats.reply_timeouts++;

	return -ETIMEDOUT;
}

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

static int et_session_contact(struct et_session *s, struct et_task *task,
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

int et_session_step(struct et_session *s, struct et_task *task, const struct et_line *line)
{
	if (task->error)
		return task->error;

	s->now = line->now;
	if (task->goal == ET_GOAL_REPLY)
		return et_session_reply(s, task);

	et_session_watch_uart(s, line);
	if (s->narrow_until && s->now >= s->narrow_until) {
		s->narrow_until = 0;
		et_flow_widen(&s->flow);
		et_session_tell(s, ET_EVENT_WIDENED);
	}

	switch (task->goal) {
	case ET_GOAL_CONTACT:
		return et_session_contact(s, task, line);
	case ET_GOAL_ROOM:
		return et_session_room(s, task, line);
	case ET_GOAL_DRAINED:
		return et_session_wait_fifo(s, task, line, 0);
	case ET_GOAL_SYNC:
		return et_session_sync(s, task, line);
	default:
		return et_session_idle(s, task, line);
	}
}

const char *et_cause_text(enum et_cause cause)
{
	static const char * const texts[] = {
		[ET_CAUSE_NONE] = "no fault",
		[ET_CAUSE_SILENT] = "no answer",
		[ET_CAUSE_GARBLED] = "bytes arrive, but no valid answer",
		[ET_CAUSE_EVEN_PARITY] = "the UART sends even parity instead of space parity",
		[ET_CAUSE_UNANSWERED] = "a handshake was not answered",
		[ET_CAUSE_BUSY] = "BUSY stays asserted",
		[ET_CAUSE_BUSY_UNREADABLE] = "cannot read BUSY",
		[ET_CAUSE_UART_STUCK] = "the UART does not transmit",
	};

	return texts[cause];
}
