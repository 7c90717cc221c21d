// SPDX-License-Identifier: LGPL-2.1-or-later
/* A knob on a serial port, driven with the kernel driver's protocol code. */
#include <stdlib.h>
#include <sys/epoll.h>
#include <sys/timerfd.h>
#include <unistd.h>

#include <hmi/tty.h>

#include "knob-internal.h"

/* Reads in one call, so that a babbling port cannot keep the caller. */
#define READ_LIMIT	512

struct tty_knob {
	struct hmi_knob knob;
	int port;
	int timer;		/* for repeating ST=2 */
	int epoll;
	bool listening;
	struct cb480_link link;
	struct cb480_step step;	/* of the last frame */
	unsigned int events_taken;
	bool owes_reply;	/* to a job, until hmi_knob_accept() */
	u8 reply[CB480_FRAME_LEN];
};

static struct tty_knob *to_tty(const struct hmi_knob *knob)
{
	return (struct tty_knob *)knob;
}

static void tty_close(struct hmi_knob *knob)
{
	struct tty_knob *tty = to_tty(knob);
	const int fds[] = { tty->epoll, tty->timer, tty->port };

	for (size_t i = 0; i < ARRAY_SIZE(fds); i++)
		if (fds[i] >= 0)
			close(fds[i]);
	free(tty);
}

static int tty_listen(struct hmi_knob *knob)
{
	to_tty(knob)->listening = true;
	return 0;
}

static int tty_get_fd(const struct hmi_knob *knob)
{
	return to_tty(knob)->epoll;
}

/* A frame that does not fit is not queued: there will be another occasion. */
static void send_frame(struct tty_knob *tty, const u8 *wire)
{
	bool sent = write(tty->port, wire, CB480_FRAME_LEN) == CB480_FRAME_LEN;

	tty->link.counters[sent ? CB480_TX_FRAMES : CB480_TX_ERRORS]++;
}

static void tty_accept(struct hmi_knob *knob)
{
	struct tty_knob *tty = to_tty(knob);

	if (tty->owes_reply)
		send_frame(tty, tty->reply);
	tty->owes_reply = false;
}

/* A job is the only event of its frame. */
static bool reports_job(const struct cb480_step *step)
{
	return step->num_events && step->events[0] >= CB480_SCAN_START;
}

static int send_finish(struct tty_knob *tty)
{
	static const struct itimerspec again = {
		.it_value.tv_sec = CB480_RESEND_MS / 1000,
		.it_value.tv_nsec = CB480_RESEND_MS % 1000 * 1000000L,
	};
	u8 wire[CB480_FRAME_LEN];

	if (!cb480_link_next_finish(&tty->link, wire))
		return 0;

	send_frame(tty, wire);
	return timerfd_settime(tty->timer, 0, &again, NULL) ? -errno : 0;
}

/*
 * Never reads past the end of a frame. So nothing is acknowledged that the
 * caller does not get from this very call or the next two, and whatever is
 * still unread keeps the descriptor readable.
 */
static int receive(struct tty_knob *tty)
{
	unsigned int hears = tty->listening ? CB480_HEARS_ALL : 0;
	struct cb480_result result;
	u8 bytes[CB480_FRAME_LEN];
	ssize_t count;

	count = read(tty->port, bytes, CB480_FRAME_LEN - tty->link.fill);
	if (count < 0 && errno == EAGAIN)
		return 0;
	if (count <= 0)
		return !count || errno == EIO ? -ENODEV : -errno;

	for (ssize_t i = 0; i < count; i++) {
		if (!cb480_link_receive(&tty->link, bytes[i], hears, &result))
			continue;
		tty->owes_reply = result.has_reply;
		memcpy(tty->reply, result.reply, sizeof(tty->reply));
		if (!tty->knob.defers || !reports_job(&result.step))
			tty_accept(&tty->knob);
		tty->step = result.step;
		tty->events_taken = 0;
	}

	return 1;
}

static int tty_read(struct hmi_knob *knob, int *scan)
{
	struct tty_knob *tty = to_tty(knob);
	uint64_t expiries;
	int ret = 1;

	for (int i = 0; i < READ_LIMIT && ret > 0; i++) {
		if (tty->events_taken == tty->step.num_events)
			ret = receive(tty);
		if (tty->events_taken < tty->step.num_events) {
			*scan = tty->step.events[tty->events_taken++];
			return 1;
		}
	}
	if (ret < 0)
		return ret;

	return read(tty->timer, &expiries, sizeof(expiries)) > 0 ? send_finish(tty) : 0;
}

static int tty_finish(struct hmi_knob *knob, enum cb480_job job)
{
	struct tty_knob *tty = to_tty(knob);
	int ret = cb480_cycle_finish(&tty->link.cycle, job);

	return ret ? ret : send_finish(tty);
}

static int tty_get(const struct hmi_knob *knob, enum knob_field field)
{
	const struct cb480_link *link = &to_tty(knob)->link;
	const int values[] = {
		[KNOB_MODE] = link->cycle.mode,
		[KNOB_SELECTION] = link->cycle.selection.value,
		[KNOB_LEVEL] = link->cycle.level.value,
		[KNOB_START] = link->cycle.phase[CB480_JOB_START],
		[KNOB_EXIT] = link->cycle.phase[CB480_JOB_EXIT],
		[KNOB_CRC] = cb480_link_crc(link),
	};

	return values[field] == CB480_UNKNOWN ? -ENODATA : values[field];
}

static int tty_get_counter(const struct hmi_knob *knob, size_t index, uint64_t *count)
{
	*count = to_tty(knob)->link.counters[index];
	return 0;
}

static const struct knob_ops tty_ops = {
	.close = tty_close,
	.listen = tty_listen,
	.accept = tty_accept,
	.get_fd = tty_get_fd,
	.read = tty_read,
	.finish = tty_finish,
	.get = tty_get,
	.get_counter = tty_get_counter,
};

static int open_descriptors(struct tty_knob *tty, const char *path, unsigned int baud)
{
	struct epoll_event readable = { .events = EPOLLIN };

	tty->port = hmi_tty_open(path, baud, HMI_PARITY_NONE);
	if (tty->port < 0)
		return tty->port;

	tty->timer = timerfd_create(CLOCK_MONOTONIC, TFD_NONBLOCK | TFD_CLOEXEC);
	if (tty->timer < 0)
		return -errno;

	tty->epoll = epoll_create1(EPOLL_CLOEXEC);
	if (tty->epoll < 0 ||
	    epoll_ctl(tty->epoll, EPOLL_CTL_ADD, tty->port, &readable) ||
	    epoll_ctl(tty->epoll, EPOLL_CTL_ADD, tty->timer, &readable))
		return -errno;

	return 0;
}

int hmi_knob_open_tty(const char *path, unsigned int baud, const char *crc_variant,
		      struct hmi_knob **knob)
{
	int crc = CB480_UNKNOWN;
	struct tty_knob *tty;
	int ret;

	if (crc_variant) {
		crc = knob_find_name(cb480_crc_names, CB480_CRC_COUNT, crc_variant);
		if (crc < 0)
			return -EINVAL;
	}

	tty = malloc(sizeof(*tty));
	if (!tty)
		return -ENOMEM;

	*tty = (struct tty_knob) { .knob.ops = &tty_ops, .timer = -1, .epoll = -1 };
	cb480_link_init(&tty->link, crc);

	ret = open_descriptors(tty, path, baud ? baud : CB480_BAUD);
	if (ret) {
		tty_close(&tty->knob);
		return ret;
	}

	*knob = &tty->knob;
	return 0;
}
