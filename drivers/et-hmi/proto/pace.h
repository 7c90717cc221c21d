/* SPDX-License-Identifier: GPL-2.0-only OR MIT */
/*
 * The inside of the state machine in session.h. Its goals (session.c, contact.c)
 * rest on pace.c, which knows when the line can take a frame and when the display
 * is overdue. All functions take et_session.now for the time.
 */
#ifndef ET_PROTO_PACE_H
#define ET_PROTO_PACE_H

#include "session.h"

/* A handshake and its reply together are no longer than this. */
#define ET_HANDSHAKE_BYTES	32
#define ET_OP_SCRATCH_READ	0xc2	/* address:2 words:2 -> the words */

static inline s64 et_ms(u32 ms)
{
	return ms * ET_NS_PER_MS;
}

static inline s64 et_wire_time(const struct et_session *s, u32 bytes)
{
	return (s64)bytes * s->byte_ns;
}

static inline void et_session_tell(struct et_session *s, enum et_event event)
{
	s->ops->event(s->context, event);
}

/* pace.c; those that return int give a result of et_session_step() */
void et_session_set_online(struct et_session *s, bool online, enum et_cause cause);
void et_session_count_write(struct et_session *s, size_t len);
bool et_session_expired(const struct et_session *s, s64 deadline, s64 *grace);
s64 et_session_deadline(const struct et_session *s);
void et_session_watch_uart(struct et_session *s, const struct et_line *line);
int et_session_time_out(struct et_session *s, struct et_task *task,
			const struct et_line *line);
int et_session_wait_line(struct et_session *s, struct et_task *task,
			 const struct et_line *line);
int et_session_send(struct et_session *s, struct et_task *task, const struct et_line *line,
		    u8 op, const u8 *payload, size_t len);
int et_task_sleep(struct et_task *task, s64 until);

/* contact.c */
int et_session_contact(struct et_session *s, struct et_task *task,
		       const struct et_line *line);

#endif
