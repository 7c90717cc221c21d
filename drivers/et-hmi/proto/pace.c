// SPDX-License-Identifier: GPL-2.0-only OR MIT
/* When the line to an ET-HMI can take a frame, and when the display is overdue */

#include "pace.h"

#define ET_GRACE_MS		50
#define ET_BACKLOG_POLL_MS	10

s64 et_session_wire_idle(const struct et_session *s, s64 now)
{
	s64 idle = max(s->wire_idle, s->uart_idle);

	return max(idle, now);
}

void et_session_set_online(struct et_session *s, bool online, enum et_cause cause)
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

void et_session_count_write(struct et_session *s, size_t len)
{
	s->wire_idle = max(s->wire_idle, s->now) + et_wire_time(s, len);
	s->stats.tx_bytes += len;
	s->stats.tx_frames++;
}

/*
 * Whether @deadline has passed for good. If it is noticed late, the processor was
 * taken away, and what is awaited may be lying unread: then wait once more, until
 * *@grace.
 */
bool et_session_expired(const struct et_session *s, s64 deadline, s64 *grace)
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
s64 et_session_deadline(const struct et_session *s)
{
	/* By the last answer, the rest may have been in an adapter that is behind the clock. */
	s64 rest = s->last_answer + et_wire_time(s, s->flow.sent.bytes - s->flow.done.bytes);
	s64 start = max(rest, s->patience);

	return et_session_wire_idle(s, start) + et_wire_time(s, ET_HANDSHAKE_BYTES) +
	       et_ms(ET_ANSWER_MS);
}

int et_task_sleep(struct et_task *task, s64 until)
{
	task->until = until;
	task->busy = ET_BUSY_UNKNOWN;

	return ET_STEP_SLEEP;
}

/* Follow the UART's progress, so that a slow one is not taken for a silent display. */
void et_session_watch_uart(struct et_session *s, const struct et_line *line)
{
	u32 sent = (u32)s->stats.tx_bytes - line->queued;

	if (!line->queued)
		s->uart_idle = min(s->uart_idle, s->now);
	else if (sent != s->uart_sent)
		s->uart_idle = s->now + et_wire_time(s, min(line->queued, ET_UART_BYTES));
	s->uart_sent = sent;
}

/* The display is overdue. That is the UART's fault if it still holds the question. */
int et_session_time_out(struct et_session *s, struct et_task *task,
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
int et_session_wait_line(struct et_session *s, struct et_task *task,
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
int et_session_send(struct et_session *s, struct et_task *task, const struct et_line *line,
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
