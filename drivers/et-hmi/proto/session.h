/* SPDX-License-Identifier: GPL-2.0-only OR MIT */
/*
 * The link to an ET-HMI as a state machine: making contact, pacing, time-outs
 * and recovery. The kernel driver and libhmi both run it.
 *
 * It does no I/O, has no clock and takes no lock. Its user, the adapter, passes
 * received bytes to et_session_receive(). To get something done, the adapter
 * names a goal in a struct et_task and calls et_session_step(), which says what
 * to do next, until the goal is reached or has failed. A task may be abandoned
 * between any two steps. Times are nanoseconds on a monotonic clock.
 *
 * The display is in contact from when it answers a handshake until it leaves
 * one unanswered. Commands may have been lost along with that handshake, so
 * whoever draws must start again after ET_EVENT_CONTACT. Handshakes also serve
 * as fences (see flow.h) and, on an idle link, as a heartbeat.
 */
#ifndef ET_PROTO_SESSION_H
#define ET_PROTO_SESSION_H

#include "flow.h"

#define ET_BAUD_MIN		1200
#define ET_BAUD_FACTORY		115200
#define ET_BAUD_MAX		921600

#define ET_NS_PER_MS		1000000LL
/* How long the display may take to answer, once a request has left the UART */
#define ET_ANSWER_MS		2000
/* How long nothing is sent after raw mode has ended without a handshake */
#define ET_QUIET_MS		3000
/* The most that is ever queued in the UART, whose buffer holds 4 KiB */
#define ET_UART_BYTES		3072U
/* How late a USB adapter is assumed to put bytes on the wire and to report a line */
#define ET_USB_DELAY_MS		2

/**
 * struct et_session_config - the line, and how the adapter uses it
 * @baud: the rate
 * @parity: each byte has a space parity bit
 * @checksum: each frame has a sum
 * @busy: the BUSY line can be read
 * @fifo_known: the window is known to fit the FIFO, so BUSY is only a second guard
 * @even_for_space: the UART is of a kind that sends even parity when asked for space
 * @delay_ms: how long bytes may still be under way when the UART says it is empty
 * @lookahead_ms: wire time to keep queued, which anything urgent has to wait for
 * @probe_ms: how long to wait for the answer to a handshake while out of contact
 */
struct et_session_config {
	u32 baud;
	bool parity;
	bool checksum;
	bool busy;
	bool fifo_known;
	bool even_for_space;
	u32 delay_ms;
	u32 lookahead_ms;
	u32 probe_ms;
};

/* Why the display is out of contact */
enum et_cause {
	ET_CAUSE_NONE,		/* it is in contact, or has not been asked yet */
	ET_CAUSE_SILENT,	/* nothing arrives */
	ET_CAUSE_GARBLED,	/* bytes arrive, but no valid answer */
	ET_CAUSE_EVEN_PARITY,	/* the UART sends even parity, which the display rejects */
	ET_CAUSE_UNANSWERED,	/* a handshake went unanswered while in contact */
	ET_CAUSE_BUSY,		/* BUSY stays asserted */
	ET_CAUSE_BUSY_UNREADABLE,
	ET_CAUSE_UART_STUCK,	/* the UART does not transmit */
};

enum et_event {
	ET_EVENT_CONTACT,	/* contact is made; what the screen shows is unknown */
	ET_EVENT_LOST,		/* contact is lost, for et_session.cause */
	ET_EVENT_ABSENT,	/* it is time to tell the user et_session.cause */
	ET_EVENT_STRAY,		/* replies were miscounted, so the FIFO may have overflowed */
	ET_EVENT_NARROWED,	/* contact did not last, so less is sent at a time */
	ET_EVENT_WIDENED,	/* the link is back at full speed */
};

/* These are called from within the functions below, and must not call them. */
struct et_session_ops {
	/* Any frame from the display; @awaited marks that of et_session_expect(). */
	void (*frame)(void *context, const struct et_frame *frame, bool awaited);
	void (*event)(void *context, enum et_event event);
};

struct et_session_stats {
	u64 tx_bytes;
	u64 tx_frames;
	u64 rx_bytes;
	u64 stray_replies;
	u64 reply_timeouts;
	u64 contact_losses;
	u64 busy_waits;
};

/**
 * struct et_session - the state of one link; the adapter may read the public fields
 * @config: the adapter may change @config.busy and @config.fifo_known between tasks
 * @byte_ns: the wire time of one byte
 * @online: the display is in contact
 * @cause: why it is not
 * @even_parity: the UART was found to send even parity; if @online, the display takes it
 * @raw: see et_session_set_raw()
 * @quiet_until: nothing is sent before this time
 * @stats: counters
 * @parser: has counters too
 * @flow: the window; the adapter sizes it with et_flow_init() while nothing is under way
 */
struct et_session {
	struct et_session_config config;
	u32 byte_ns;
	bool online;
	enum et_cause cause;
	bool even_parity;
	bool raw;
	s64 quiet_until;
	struct et_session_stats stats;
	struct et_parser parser;
	struct et_flow flow;

	/* private: */
	const struct et_session_ops *ops;
	void *context;

	s64 now;		/* as of the call in progress */
	s64 wire_idle;		/* when, by the rate, all that was written has left */
	s64 uart_idle;		/* the same by what the UART held when it last moved */
	u32 uart_sent;		/* bytes that had left it by then; wraps */
	s64 last_answer;
	s64 settled;		/* when no fence was last pending */
	s64 patience;		/* a slow command may keep the display silent until then */
	s64 grace;		/* the second deadline for an answer, or 0 */
	u32 answers;		/* handshake replies; wraps */
	bool raw_sent;		/* the display may be taking all bytes as data */

	unsigned int probes;	/* handshakes in a row that made no contact */
	u64 heard;		/* stats.rx_bytes before the first of them */
	s64 relapse_until;	/* a new contact before then means that the last was too short */
	s64 narrow_until;	/* 0 while the whole window is in use */
	bool checking;		/* the reply to the parity check is awaited */

	bool expecting;
	u8 expect_op;
	u8 expect_len;
	s64 expect_until;
};

enum et_goal {
	/*
	 * Try once to make contact. Fails with -ENOLINK, and then et_task.until
	 * says when another try is worth while.
	 */
	ET_GOAL_CONTACT,
	/* A frame of et_task.len bytes may be written; then call et_session_sent(). */
	ET_GOAL_ROOM,
	/* The display has run all that was sent. */
	ET_GOAL_DRAINED,
	/* The same, and it has answered a handshake that was sent after that. */
	ET_GOAL_SYNC,
	/* With nothing to send, check on the display. Do so again at et_task.until. */
	ET_GOAL_IDLE,
	/*
	 * The reply of et_session_expect() has come; fails with -ETIMEDOUT. This
	 * goal only ever sleeps, so its task may run beside one other.
	 */
	ET_GOAL_REPLY,
};

/* What et_session_step() asks of the adapter, which then calls it again */
enum et_step {
	ET_STEP_DONE,		/* nothing: the goal is reached */
	ET_STEP_WRITE,		/* write et_task.count of et_task.bytes, all at once */
	ET_STEP_SLEEP,		/* wait for input, but not beyond et_task.until */
	ET_STEP_SLEEP_BUSY,	/* the same, or for BUSY to end */
	ET_STEP_DRAIN,		/* wait, for a second at most, until the UART is empty */
	ET_STEP_READ_BUSY,	/* read the line into et_task.busy */
	ET_STEP_DISCARD,	/* throw away what the UART has not sent */
};

enum et_busy {
	ET_BUSY_UNKNOWN,
	ET_BUSY_CLEAR,
	ET_BUSY_ASSERTED,
	ET_BUSY_UNREADABLE,
};

/**
 * struct et_task - the way to one goal; set @goal and @len, and zero the rest
 * @goal: what is wanted
 * @len: for ET_GOAL_ROOM
 * @until: a time, for the steps and goals that mention it
 * @bytes: for ET_STEP_WRITE
 * @count: how many of them
 * @busy: the adapter's answer to ET_STEP_READ_BUSY
 */
struct et_task {
	enum et_goal goal;
	size_t len;
	s64 until;
	u8 bytes[ET_FLOW_FENCE_LEN + 4];
	u8 count;
	enum et_busy busy;

	/* private: */
	int error;
	unsigned int phase;
	bool drained;
	s64 busy_until;
	s64 deadline;
	s64 grace;
	u32 answers;
	unsigned int rounds;
	u32 errors;
	u64 heard;
	bool doubted;
};

/**
 * struct et_line - the state of the line at one step
 * @now: the time
 * @queued: bytes that the UART's driver has yet to send, or 0 if that is unknown
 * @errors: the UART's running count of parity and framing errors in what it
 *	receives; only ET_GOAL_CONTACT needs it
 */
struct et_line {
	s64 now;
	u32 queued;
	u32 errors;
};

void et_session_init(struct et_session *s, const struct et_session_config *config,
		     const struct et_session_ops *ops, void *context);
/* Go on at another rate or with another checksum setting. Also does et_session_reset(). */
void et_session_set_line(struct et_session *s, u32 baud, bool checksum);
/* End the contact on purpose, without an event, and forget how the last ones went. */
void et_session_reset(struct et_session *s);
/* End the contact for a fault that the adapter has seen. Returns -ENOLINK. */
int et_session_lose(struct et_session *s, enum et_cause cause);

void et_session_receive(struct et_session *s, const u8 *data, size_t len, s64 now);

/* Returns an enum et_step, -ENOLINK if the display is out of contact, or -ETIMEDOUT. */
int et_session_step(struct et_session *s, struct et_task *task, const struct et_line *line);

/* The adapter is about to write the @len bytes for which ET_GOAL_ROOM was reached. */
void et_session_sent(struct et_session *s, size_t len, s64 now);
/* What was sent last may keep the display silent for @ms without ending the contact. */
void et_session_allow(struct et_session *s, u32 ms, s64 now);

/*
 * What was sent last has a reply with opcode @op and @len bytes (0: any number).
 * It may take @ms, which et_session_allow() must have been told; 0 is the default.
 */
void et_session_expect(struct et_session *s, u8 op, u8 len, u32 ms, s64 now);
/* Stop waiting for that reply, whether it has come or not. */
void et_session_cancel(struct et_session *s, s64 now);

/*
 * In raw mode the display may be storing every byte as data, such as a font, so
 * ET_GOAL_ROOM sends no fences. Reach ET_GOAL_DRAINED before entering it, and
 * ET_GOAL_SYNC before leaving it after a success. Without that proof that the
 * display takes commands again, nothing is sent for ET_QUIET_MS, in the hope
 * that it stops waiting for data. Returns whether such a quiet time has begun.
 */
bool et_session_set_raw(struct et_session *s, bool raw, s64 now);
/* Begin the quiet time, because an earlier user of the line has left raw mode so. */
void et_session_keep_quiet(struct et_session *s, s64 now);

/* When all that has been written will have left the UART; never before @now */
s64 et_session_wire_idle(const struct et_session *s, s64 now);

/* A few words for a message, such as "no answer" */
const char *et_cause_text(enum et_cause cause);

#endif
