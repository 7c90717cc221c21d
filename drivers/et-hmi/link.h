/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * The link to an ET-HMI: runs the state machine of proto/session.h on a port, with
 * the kernel's clock, locks and sleeps. Its waits can be interrupted by signals,
 * and fail with -ENOLINK if the display is out of contact, or with -ENODEV once
 * the link is stopped.
 */
#ifndef ET_HMI_LINK_H
#define ET_HMI_LINK_H

#include <linux/atomic.h>
#include <linux/hmi/et.h>
#include <linux/mutex.h>
#include <linux/ratelimit.h>
#include <linux/wait.h>

#include "port.h"

struct et_link;

/* These run with et_link.lock held, and only while the link is started. */
struct et_link_ops {
	/* Any frame but a handshake; @awaited marks the reply of et_link_ask(). */
	void (*frame)(struct et_link *link, const struct et_hmi_frame *frame, bool awaited);
	/* Commands may have been lost, although the contact goes on. */
	void (*doubt)(struct et_link *link);
};

/**
 * struct et_link - the link to one display
 * @dev: the bound device
 * @ops: where events go
 * @port: the wires
 * @config: the line's settings, constant after et_link_init()
 * @log_limit: a bad cable makes news every few seconds, which the usual limit lets through
 * @tx_lock: the right to send. Hold it from reserving room until the frame is written.
 *	The port is touched only under it, and not once @running is false.
 * @lock: guards @session, @handshake, @reply and @running. It nests inside @tx_lock, and
 *	is never held while waiting for the display. session.online and @running may
 *	also be read without it.
 * @session: the state machine
 * @handshake: the display's last answer to one
 * @reply: where the awaited reply goes
 * @running: the link is started
 * @wait: woken by whatever can bring a goal nearer
 * @wakeups: counts those, so that none is missed between a step and its sleep
 */
struct et_link {
	struct device *dev;
	const struct et_link_ops *ops;
	struct et_port port;
	struct et_session_config config;
	struct ratelimit_state log_limit;

	struct mutex tx_lock;	/* see above */

	struct mutex lock;	/* see above */
	struct et_session session;
	struct et_hmi_frame handshake;
	struct et_hmi_frame *reply;
	bool running;

	wait_queue_head_t wait;
	atomic_t wakeups;
};

/* Read the line's properties and open the port. The link starts out stopped. */
int et_link_init(struct et_link *link, struct hmi_serial *serial, const struct et_link_ops *ops);
void et_link_start(struct et_link *link);
/* End all waits. Afterwards nothing is delivered and nothing touches the port. */
void et_link_stop(struct et_link *link);
void et_link_receive(struct et_link *link, const u8 *data, size_t len);

static inline bool et_link_is_running(const struct et_link *link)
{
	return READ_ONCE(link->running);
}

static inline bool et_link_is_online(const struct et_link *link)
{
	return READ_ONCE(link->session.online);
}

static inline unsigned long et_link_wire_jiffies(const struct et_link *link, unsigned int bytes)
{
	return nsecs_to_jiffies((u64)bytes * link->session.byte_ns);
}

/* Returns when the display is in contact, or after @ms. */
void et_link_wait_online(struct et_link *link, unsigned int ms);
void et_link_get_handshake(struct et_link *link, struct et_hmi_frame *handshake);
/* One word for the "diagnosis" attribute */
const char *et_link_diagnosis(struct et_link *link);

/* The functions from here to et_link_await() need tx_lock. */

/* Try once to make contact. After a failure, *@delay is the jiffies until the next try. */
int et_link_connect(struct et_link *link, unsigned long *delay);
/* With nothing to send, check on the display. Do so again after *@delay jiffies. */
int et_link_idle(struct et_link *link, unsigned long *delay);
/* Wait until the display has run all that was sent. */
int et_link_drain(struct et_link *link);
/* The same, allowing it @ms more than usual, and then for a fresh handshake. */
int et_link_sync(struct et_link *link, unsigned int ms);
/* See et_session_set_raw(). */
void et_link_set_raw(struct et_link *link, bool raw);

/* Wait until a frame of @len bytes may be written, by one of the next three. */
int et_link_reserve(struct et_link *link, size_t len);
int et_link_write(struct et_link *link, const u8 *frame, size_t len);
int et_link_send(struct et_link *link, u8 op, const u8 *payload, size_t len);
/*
 * Write a command that may take @ms (0: the usual time). If there is a @reply, it
 * holds the opcode and length to wait for. After a success, the caller must then
 * call et_link_await() before anybody asks for another reply.
 */
int et_link_ask(struct et_link *link, const u8 *frame, size_t len, unsigned int ms,
		struct et_hmi_frame *reply);

int et_link_await(struct et_link *link);

#endif
