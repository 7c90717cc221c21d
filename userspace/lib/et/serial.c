// SPDX-License-Identifier: LGPL-2.1-or-later
/*
 * The display on a serial port: libhmi's adapter for the link's state machine,
 * which proto/session.h describes. It reads before every step.
 */
#include <poll.h>
#include <termios.h>
#include <unistd.h>

#include "serial.h"

#define NS_PER_S	1000000000LL
#define PROBE_MS	600
#define CONTACT_MS	(3 * PROBE_MS)
#define BUSY_POLL_MS	1
/* Wire time queued in the port, which a stop has to wait for */
#define LOOKAHEAD_MS	50

static s64 now_ns(void)
{
	struct timespec now;

	clock_gettime(CLOCK_MONOTONIC, &now);
	return now.tv_sec * NS_PER_S + now.tv_nsec;
}

static s64 in_ms(s64 ms)
{
	return now_ns() + ms * ET_NS_PER_MS;
}

static void take_frame(void *context, const struct et_frame *frame, bool awaited)
{
	struct et_hmi_frame copy = { .opcode = frame->op, .len = frame->len };
	struct serial *s = context;

	memcpy(copy.payload, frame->payload, frame->len);

	if (frame->op == ET_REPORT_HANDSHAKE) {
		s->handshake = copy;
	} else if (awaited) {
		*s->reply = copy;
	} else if (s->head - s->tail == QUEUE_FRAMES) {
		s->overrun = true;
	} else {
		copy.flags = s->overrun ? ET_HMI_FRAME_OVERRUN : 0;
		s->overrun = false;
		s->queue[s->head++ % QUEUE_FRAMES] = copy;
	}
}

/* Callers learn of these from errors and counters. */
static void ignore_event(void *context, enum et_event event)
{
}

void serial_start(struct serial *s, unsigned int baud, enum hmi_parity parity)
{
	static const struct et_session_ops ops = { .frame = take_frame, .event = ignore_event };
	const struct et_session_config config = {
		.baud = baud,
		.parity = parity == HMI_PARITY_SPACE,
		.checksum = s->et.sum,
		.even_for_space = port_sends_even_for_space(s->et.fd),
		.delay_ms = port_is_usb(s->et.fd) ? ET_USB_DELAY_MS : 0,
		.lookahead_ms = LOOKAHEAD_MS,
		.probe_ms = PROBE_MS,
	};

	et_session_init(&s->session, &config, &ops, s);
	s->marked = port_is_marked(s->et.fd);
	s->et.font_cut_short = s->marked;
	if (s->marked)
		et_session_keep_quiet(&s->session, now_ns());
}

int serial_failed(struct serial *s, int error)
{
	if (error == EIO || error == ENXIO || error == ENODEV)
		return et_fail(&s->et, -ENODEV, "%s is gone", s->path);
	return et_fail(&s->et, -error, "%s: %s", s->path, strerror(error));
}

/* Takes in some bytes: fewer than would fill an empty queue. */
int serial_receive(struct serial *s)
{
	u8 bytes[QUEUE_FRAMES * 4];
	ssize_t len = read(s->et.fd, bytes, sizeof(bytes));

	if (len < 0 && errno == EAGAIN)
		return 0;
	if (len <= 0)
		return serial_failed(s, len ? errno : ENODEV);

	et_session_receive(&s->session, bytes, len, now_ns());
	return 0;
}

/* Sleeps until there is input, @events on the port or input on @other_fd, or until @until. */
static int wait_for(struct serial *s, s64 until, short events, int other_fd)
{
	struct pollfd fds[] = { { s->et.fd, POLLIN | events }, { other_fd, POLLIN } };
	s64 left = max(until - now_ns(), 0);
	struct timespec time = { left / NS_PER_S, left % NS_PER_S };

	return ppoll(fds, ARRAY_SIZE(fds), &time, NULL) < 0 ? -errno : 0;
}

static void set_mark(struct serial *s, bool marked)
{
	if (s->marked != marked)
		port_set_mark(s->et.fd, marked);
	s->marked = marked;
}

/* Once the first byte is out, no signal stops this. */
static int write_whole(struct serial *s, const u8 *bytes, size_t len)
{
	s64 deadline = et_session_wire_idle(&s->session, now_ns()) + ET_ANSWER_MS * ET_NS_PER_MS;

	/* Outside raw mode, being allowed to write means that any quiet time is over. */
	set_mark(s, s->session.raw);

	while (len) {
		ssize_t done = write(s->et.fd, bytes, len);
		int ret;

		if (done > 0) {
			bytes += done;
			len -= done;
			continue;
		}
		if (done && errno != EAGAIN && errno != EINTR)
			return serial_failed(s, errno);
		if (now_ns() >= deadline) {
			tcflush(s->et.fd, TCOFLUSH);
			return et_session_lose(&s->session, ET_CAUSE_UART_STUCK);
		}

		wait_for(s, deadline, POLLOUT, -1);
		ret = serial_receive(s);
		if (ret)
			return ret;
	}
	return 0;
}

static int read_busy(struct serial *s, struct et_task *task)
{
	int level = line_get(s->busy);

	if (level < 0)
		return et_fail(&s->et, level, "BUSY: %s", strerror(-level));
	task->busy = level ? ET_BUSY_CLEAR : ET_BUSY_ASSERTED;
	return 0;
}

static int take_step(struct serial *s, struct et_task *task, enum et_step step)
{
	int busy_fd;

	switch (step) {
	case ET_STEP_WRITE:
		return write_whole(s, task->bytes, task->count);
	case ET_STEP_SLEEP_BUSY:
		busy_fd = line_get_fd(s->busy);
		return wait_for(s, busy_fd < 0 ? in_ms(BUSY_POLL_MS) : task->until, 0, busy_fd);
	case ET_STEP_DRAIN:
		return tcdrain(s->et.fd) ? serial_failed(s, errno) : 0;
	case ET_STEP_READ_BUSY:
		return read_busy(s, task);
	case ET_STEP_DISCARD:
		tcflush(s->et.fd, TCOFLUSH);
		return 0;
	default:
		return wait_for(s, task->until, 0, -1);
	}
}

/* Does what the state machine asks until the goal is reached. */
static int run(struct serial *s, enum et_goal goal, size_t len)
{
	struct et_task task = { .goal = goal, .len = len };

	for (;;) {
		struct et_line line = { };
		int ret = serial_receive(s);

		if (ret)
			return ret;

		line.queued = port_queued(s->et.fd);
		if (goal == ET_GOAL_CONTACT)
			line.errors = port_errors(s->et.fd);
		line.now = now_ns();
		ret = et_session_step(&s->session, &task, &line);
		if (ret <= ET_STEP_DONE)
			return ret;

		ret = take_step(s, &task, ret);
		if (ret)
			return ret;
	}
}

/* Puts the loss of contact into words, and passes other results on. */
static int explain_loss(struct serial *s, int ret)
{
	const char *why = "the display has stopped answering";

	if (ret != -ENOLINK)
		return ret;

	if (s->session.cause == ET_CAUSE_BUSY)
		why = "BUSY stays low; check the display's power and that wire";
	else if (s->session.cause == ET_CAUSE_UART_STUCK)
		why = "the port does not transmit";
	return et_fail(&s->et, -ETIMEDOUT, "%s: %s", s->path, why);
}

static int explain_absence(struct serial *s)
{
	const struct et_session_config *config = &s->session.config;
	const char *heard = s->session.cause == ET_CAUSE_SILENT ? "no answer" : "no valid answer";
	u32 rate = port_wrong_rate(s->et.fd, config->baud);

	if (s->session.cause == ET_CAUSE_EVEN_PARITY)
		return et_fail(&s->et, -ENOLINK, "%s: %s; %s", s->path,
			       et_cause_text(s->session.cause),
			       "use another UART or a USB adapter, or no parity if the display takes 8N1");
	if (s->session.cause != ET_CAUSE_SILENT && s->session.cause != ET_CAUSE_GARBLED)
		return explain_loss(s, -ENOLINK);
	if (rate)
		return et_fail(&s->et, -ENOLINK, "%s: %s at %u baud, %s %u; %s", s->path, heard,
			       config->baud, "of which the UART's clock probably makes", rate,
			       "lower the rate or change that clock, and check power and wiring");

	return et_fail(&s->et, -ENOLINK,
		       "%s: %s at %u baud, %s parity, checksum %s; check those, %s", s->path, heard,
		       config->baud, config->parity ? "space" : "no", s->et.sum ? "on" : "off",
		       "the power, the wiring, and whether the display has RS-232 levels");
}

static int make_contact(struct serial *s)
{
	s64 deadline = max(now_ns(), s->session.quiet_until) + CONTACT_MS * ET_NS_PER_MS;
	int ret;

	do {
		ret = run(s, ET_GOAL_CONTACT, 0);
		if (ret == -ENOLINK && s->session.cause == ET_CAUSE_BUSY)
			ret = wait_for(s, in_ms(BUSY_POLL_MS), 0, -1) ?: ret;
	} while (ret == -ENOLINK && now_ns() < deadline);

	return ret == -ENOLINK ? explain_absence(s) : ret;
}

int serial_drain(struct serial *s)
{
	return s->session.online ? explain_loss(s, run(s, ET_GOAL_DRAINED, 0)) : 0;
}

int serial_hold(struct hmi_et *et, u32 hold)
{
	bool raw = hold & ET_HMI_HOLD_LINK;
	struct serial *s = to_serial(et);
	int ret;

	if (raw == s->session.raw)
		return 0;

	ret = raw ? hmi_et_sync(et) : 0;
	if (!ret && !et_session_set_raw(&s->session, raw, now_ns()))
		set_mark(s, false);
	return ret;
}

static int send_bytes(struct serial *s, const u8 *bytes, size_t len, u32 timeout_ms)
{
	int ret = run(s, ET_GOAL_ROOM, len);

	if (ret)
		return ret;
	et_session_sent(&s->session, len, now_ns());
	et_session_allow(&s->session, timeout_ms, now_ns());
	return write_whole(s, bytes, len);
}

static int wait_reply(struct serial *s, struct et_hmi_command *command)
{
	int ret;

	s->reply = &command->reply;
	et_session_expect(&s->session, command->reply.opcode, command->reply.len,
			  command->timeout_ms, now_ns());
	ret = run(s, ET_GOAL_REPLY, 0);
	et_session_cancel(&s->session, now_ns());
	s->reply = NULL;

	if (ret == -ETIMEDOUT)
		return et_fail(&s->et, ret, "the display did not reply to command %02X",
			       command->request.opcode);
	return ret;
}

int serial_command(struct hmi_et *et, struct et_hmi_command *command)
{
	const struct et_hmi_frame *request = &command->request;
	struct serial *s = to_serial(et);
	bool was_online = s->session.online;
	u8 frame[ET_FRAME_MAX];
	int ret, len;

	if (command->flags & ET_HMI_CMD_UNFRAMED)
		return explain_loss(s, send_bytes(s, request->payload, request->len, 0));

	ret = was_online ? 0 : make_contact(s);
	if (ret)
		return ret;

	if (request->opcode == ET_REPORT_HANDSHAKE) {
		/* Ask even an idle display, unless it has just answered. */
		if (was_online)
			ret = run(s, ET_GOAL_SYNC, 0);
		command->reply = s->handshake;
		return explain_loss(s, ret);
	}

	len = et_frame_build(frame, request->opcode, request->payload, request->len, et->sum);
	if (len < 0)
		return len;

	ret = send_bytes(s, frame, len, command->timeout_ms);
	if (!ret && command->flags & ET_HMI_CMD_REPLY)
		ret = wait_reply(s, command);
	return explain_loss(s, ret);
}
