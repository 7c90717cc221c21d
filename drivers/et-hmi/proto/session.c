// SPDX-License-Identifier: GPL-2.0-only OR MIT
/* The state machine of the ET-HMI's link: its inputs, and its goals while in contact */

#include "pace.h"

#define ET_HEARTBEAT_MS		1000

/* The phases of ET_GOAL_SYNC */
enum {
	ET_PHASE_BEFORE_FENCE,
	ET_PHASE_AFTER_FENCE,
};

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
