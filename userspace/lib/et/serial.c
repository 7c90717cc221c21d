// SPDX-License-Identifier: LGPL-2.1-or-later
/*
 * The display on a serial port. Like the driver, this writes whole frames and
 * uses handshakes as fences (proto/flow.h). It reads whenever it waits.
 */
#include <poll.h>
#include <sys/ioctl.h>
#include <termios.h>
#include <unistd.h>

#include "serial.h"

#define NS_PER_S	1000000000LL
#define PROBES		3
#define PROBE_MS	600
#define SETTLE_MS	30
#define HANDSHAKE_BYTES	32	/* there and back */
/* Wire time queued in the port, which a stop has to wait for */
#define LOOKAHEAD_MS	50

static s64 now_ns(void)
{
	struct timespec now;

	clock_gettime(CLOCK_MONOTONIC, &now);
	return now.tv_sec * NS_PER_S + now.tv_nsec;
}

static s64 byte_ns(const struct serial *s)
{
	return (s->parity == HMI_PARITY_SPACE ? 11 : 10) * NS_PER_S / s->baud;
}

static s64 wire_ms(const struct serial *s, size_t bytes)
{
	return (s64)bytes * byte_ns(s) / 1000000 + 1;
}

void serial_deliver(void *context, const struct et_frame *frame)
{
	struct et_hmi_frame copy = { .opcode = frame->op, .len = frame->len };
	struct serial *s = context;

	memcpy(copy.payload, frame->payload, frame->len);
	s->counters[ET_RX_FRAMES]++;

	if (frame->op == ET_REPORT_HANDSHAKE) {
		s->handshake = copy;
		s->answers++;
		if (et_flow_reply(&s->flow))
			s->active_ms = et_now_ms();
		else if (s->online)
			s->counters[ET_STRAY_REPLIES]++;
	} else if (s->reply && s->reply->opcode == frame->op &&
		   (!s->reply->len || s->reply->len == frame->len)) {
		*s->reply = copy;
		s->reply = NULL;
	} else if (s->head - s->tail == QUEUE_FRAMES) {
		s->overrun = true;
	} else {
		copy.flags = s->overrun ? ET_HMI_FRAME_OVERRUN : 0;
		s->overrun = false;
		s->queue[s->head++ % QUEUE_FRAMES] = copy;
	}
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

	s->counters[ET_RX_BYTES] += len;
	et_parser_feed(&s->parser, bytes, len);
	return 0;
}

/* Waits for input, @events on the port, or @other_fd. -ETIME once @deadline has passed. */
static int wait_for(struct serial *s, s64 deadline, short events, int other_fd)
{
	struct pollfd fds[] = { { s->et.fd, POLLIN | events }, { other_fd, POLLIN } };
	s64 left = deadline - et_now_ms();
	unsigned int answers = s->answers;
	int ret;

	if (poll(fds, ARRAY_SIZE(fds), left > 0 ? left : 0) < 0)
		return -errno;

	/* If this process was stopped past the deadline, the answer may be waiting. */
	ret = fds[0].revents & ~POLLOUT ? serial_receive(s) : 0;
	return !ret && left <= 0 && answers == s->answers ? -ETIME : ret;
}

static int listen_for(struct serial *s, s64 ms)
{
	s64 deadline = et_now_ms() + ms;
	int ret;

	do {
		ret = wait_for(s, deadline, 0, -1);
	} while (!ret && et_now_ms() < deadline);
	return ret == -ETIME ? 0 : ret;
}

/* When all that was sent should have been answered. */
static s64 answer_deadline(const struct serial *s)
{
	size_t bytes = s->flow.sent.bytes - s->flow.done.bytes + HANDSHAKE_BYTES;

	return max(s->active_ms, s->patient_ms) + wire_ms(s, bytes) + ET_ANSWER_MS;
}

void serial_disconnect(struct serial *s)
{
	s->online = false;
	s->patient_ms = 0;
	et_flow_reset(&s->flow);
}

static int lost(struct serial *s, const char *why)
{
	s->counters[ET_CONTACT_LOSSES]++;
	/* A FIFO that is smaller than assumed loses fences too. */
	et_flow_narrow(&s->flow);
	serial_disconnect(s);
	return et_fail(&s->et, -ETIMEDOUT, "%s: %s", s->path, why);
}

/* tcdrain() alone would sleep for a whole tick of the kernel, which is many short frames. */
static int wait_until_sent(struct serial *s)
{
	s64 left = s->wire_idle_ns + 2 * byte_ns(s) - now_ns();
	struct timespec time = { left / NS_PER_S, left % NS_PER_S };

	return (left > 0 && nanosleep(&time, NULL)) || tcdrain(s->et.fd);
}

static int wait_busy(struct serial *s)
{
	s64 deadline = max(answer_deadline(s), et_now_ms() + ET_ANSWER_MS);
	int fd = line_get_fd(s->busy);

	/* BUSY falls only once the FIFO is full, so it says nothing of frames in the port. */
	if (!s->fifo_known && wait_until_sent(s))
		return serial_failed(s, errno);

	for (;;) {
		int ret = line_get(s->busy);

		if (ret)
			return ret > 0 ? 0 : et_fail(&s->et, ret, "BUSY: %s", strerror(-ret));
		if (et_now_ms() >= deadline)
			return lost(s, "BUSY stays low; check the display's power and that wire");

		ret = wait_for(s, fd < 0 ? et_now_ms() + 1 : deadline, 0, fd);
		if (ret && ret != -ETIME)
			return ret;
	}
}

static int wait_port(struct serial *s)
{
	s64 deadline = et_now_ms() + wire_ms(s, ET_FRAME_MAX) + ET_ANSWER_MS;
	int queued, ret;

	while (!ioctl(s->et.fd, TIOCOUTQ, &queued) && wire_ms(s, queued) > LOOKAHEAD_MS) {
		if (et_now_ms() >= deadline)
			return lost(s, "the port does not transmit");
		ret = listen_for(s, wire_ms(s, queued) - LOOKAHEAD_MS / 2);
		if (ret)
			return ret;
	}
	return s->busy ? wait_busy(s) : 0;
}

/* Once the first byte is out, no signal stops this. */
static int write_whole(struct serial *s, const u8 *bytes, size_t len)
{
	s64 deadline = et_now_ms() + wire_ms(s, len) + ET_ANSWER_MS;

	while (len) {
		ssize_t done = write(s->et.fd, bytes, len);
		int ret;

		if (done > 0) {
			s->wire_idle_ns = max(s->wire_idle_ns, now_ns()) + done * byte_ns(s);
			bytes += done;
			len -= done;
			continue;
		}
		if (done && errno != EAGAIN && errno != EINTR)
			return serial_failed(s, errno);

		ret = wait_for(s, deadline, POLLOUT, -1);
		if (ret && ret != -EINTR)
			return ret == -ETIME ? lost(s, "the port does not transmit") : ret;
	}
	s->active_ms = et_now_ms();
	return 0;
}

static int send_fence(struct serial *s)
{
	u8 frame[ET_FRAME_MAX];
	int ret = wait_port(s);

	if (ret)
		return ret;
	if (s->online)
		et_flow_fence_sent(&s->flow);
	return write_whole(s, frame, et_frame_build(frame, 0x00, NULL, 0, s->et.sum));
}

/* Waits for room for @len bytes in the display's FIFO or, with 0, until it is empty. */
int serial_wait_fifo(struct serial *s, size_t len)
{
	int ret = 0;

	while (!ret) {
		switch (len ? et_flow_step(&s->flow, len) : et_flow_drain(&s->flow)) {
		case ET_FLOW_SEND:
			if (!len)
				s->patient_ms = 0;
			return 0;
		case ET_FLOW_FENCE:
			ret = send_fence(s);
			break;
		case ET_FLOW_WAIT:
			ret = wait_for(s, answer_deadline(s), 0, -1);
			break;
		}
	}
	return ret == -ETIME ? lost(s, "the display has stopped answering") : ret;
}

static int probe(struct serial *s)
{
	unsigned int answers, rounds = ET_FLOW_FENCES;
	int ret = serial_receive(s);
	s64 deadline;

	answers = s->answers;
	ret = ret ?: send_fence(s);
	deadline = et_now_ms() + wire_ms(s, HANDSHAKE_BYTES) + PROBE_MS;
	while (!ret && s->answers == answers)
		ret = wait_for(s, deadline, 0, -1);

	/* That may have been the answer to an older handshake, with more to come. */
	while (!ret && s->answers != answers && rounds--) {
		answers = s->answers;
		ret = listen_for(s, wire_ms(s, HANDSHAKE_BYTES) + SETTLE_MS);
	}
	return ret;
}

static int make_contact(struct serial *s)
{
	u64 heard = s->counters[ET_RX_BYTES];
	int ret = -ETIME;

	for (int i = 0; i < PROBES && ret == -ETIME; i++)
		ret = probe(s);
	s->online = !ret;
	if (ret != -ETIME)
		return ret;

	return et_fail(&s->et, -ENOLINK,
		       "%s: %s at %u baud, %s parity, checksum %s; check those, %s", s->path,
		       heard == s->counters[ET_RX_BYTES] ? "no answer" : "no valid answer",
		       s->baud, s->parity == HMI_PARITY_SPACE ? "space" : "no",
		       s->et.sum ? "on" : "off",
		       "the power, the wiring, and whether the display has RS-232 levels");
}

static int wait_reply(struct serial *s, struct et_hmi_command *command)
{
	s64 deadline = answer_deadline(s) + wire_ms(s, ET_FRAME_MAX);
	int ret = 0;

	if (command->timeout_ms)
		deadline -= ET_ANSWER_MS;
	s->reply = &command->reply;
	et_parser_expect(&s->parser, command->reply.opcode, command->reply.len);
	while (s->reply && !ret)
		ret = wait_for(s, deadline, 0, -1);
	if (!s->reply)
		return 0;

	s->reply = NULL;
	et_parser_cancel(&s->parser);
	if (ret == -ETIME)
		return et_fail(&s->et, -ETIMEDOUT, "the display did not reply to command %02X",
			       command->request.opcode);
	return ret;
}

int serial_command(struct hmi_et *et, struct et_hmi_command *command)
{
	const struct et_hmi_frame *request = &command->request;
	struct serial *s = to_serial(et);
	bool was_online = s->online;
	u8 frame[ET_FRAME_MAX];
	int ret, len;

	if (command->flags & ET_HMI_CMD_UNFRAMED)
		return wait_port(s) ?: write_whole(s, request->payload, request->len);

	ret = was_online ? 0 : make_contact(s);
	if (ret)
		return ret;

	if (request->opcode == ET_REPORT_HANDSHAKE) {
		/* Ask even an idle display, unless it has just answered. */
		if (was_online)
			ret = serial_wait_fifo(s, 0) ?: send_fence(s) ?: serial_wait_fifo(s, 0);
		command->reply = s->handshake;
		return ret;
	}

	len = et_frame_build(frame, request->opcode, request->payload, request->len, et->sum);
	if (len < 0)
		return len;
	/* Under this hold no fence may follow the frame, nor is one due before it. */
	ret = (et->hold & ET_HMI_HOLD_LINK ? 0 : serial_wait_fifo(s, len)) ?: wait_port(s);
	if (ret)
		return ret;

	if (!(et->hold & ET_HMI_HOLD_LINK))
		et_flow_sent(&s->flow, len);
	s->patient_ms = max(s->patient_ms, et_now_ms() + command->timeout_ms);
	ret = write_whole(s, frame, len);
	return !ret && command->flags & ET_HMI_CMD_REPLY ? wait_reply(s, command) : ret;
}
