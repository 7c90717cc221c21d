// SPDX-License-Identifier: GPL-2.0-only
/*
 * The link to an ET-HMI: pacing, contact and replies
 *
 * Frames enter the UART whole, so that the wire pauses only between them.
 * Handshakes act as fences (proto/flow.h) and as the heartbeat. One that stays
 * unanswered means that commands may have been lost too, and ends the contact.
 */

#include <linux/gpio/consumer.h>
#include <linux/hrtimer.h>
#include <linux/sched/signal.h>
#include <linux/serdev.h>

#include "et-hmi.h"

/* Wire time queued in the UART, which anything urgent has to wait for */
#define ET_LOOKAHEAD_MS		20
#define ET_HEARTBEAT_MS		1000
#define ET_SETTLE_MS		30
#define ET_HANDSHAKE_BYTES	32

/* Sleep until link->events differs from @seen (0), or until @until (-ETIME). */
int et_link_sleep(struct et_link *link, int seen, ktime_t until)
{
	ktime_t left = ktime_sub(until, ktime_get());
	int ret = -ETIME;

	if (left > 0 && READ_ONCE(link->running))
		ret = wait_event_interruptible_hrtimeout(link->wait,
							 atomic_read(&link->events) != seen, left);

	return READ_ONCE(link->running) ? ret : -ENODEV;
}

static int et_link_sleep_until(struct et_link *link, ktime_t until)
{
	int ret;

	do {
		ret = et_link_sleep(link, atomic_read(&link->events), until);
	} while (!ret);

	return ret == -ETIME ? 0 : ret;
}

void et_link_wake(struct et_device *et)
{
	atomic_inc(&et->link.events);
	wake_up_all(&et->link.wait);
}

/* The time when all that is queued, and @bytes more, will have crossed the wire */
ktime_t et_link_after(struct et_link *link, size_t bytes)
{
	return ktime_add_ns(max(link->wire_idle, ktime_get()), (u64)bytes * link->byte_ns);
}

static void et_link_set_online(struct et_device *et, bool online)
{
	struct et_link *link = &et->link;
	bool changed;

	spin_lock(&link->lock);
	changed = link->online != online;
	WRITE_ONCE(link->online, online);
	link->patience = 0;
	et_flow_reset(&link->flow);
	spin_unlock(&link->lock);

	et_link_wake(et);
	if (changed) {
		sysfs_notify(&et->dev->kobj, NULL, "online");
		kobject_uevent(&et->dev->kobj, KOBJ_CHANGE);
	}
}

void et_link_set_window(struct et_device *et, bool narrow)
{
	spin_lock(&et->link.lock);
	if (narrow)
		et_flow_narrow(&et->link.flow);
	else
		et_flow_widen(&et->link.flow);
	spin_unlock(&et->link.lock);
}

static int et_link_lost(struct et_device *et, const char *why)
{
	if (READ_ONCE(et->link.online)) {
		if (et_may_log(et))
			dev_warn(et->dev, "lost contact: %s\n", why);
		et_count(et, ET_CONTACT_LOSSES);
		et_link_set_online(et, false);
	}

	return -ENOLINK;
}

static ktime_t et_link_deadline(struct et_link *link)
{
	ktime_t base;

	spin_lock(&link->lock);
	base = max3(link->last_answer, link->wire_idle, link->patience);
	spin_unlock(&link->lock);

	return ktime_add_ms(ktime_add_ns(base, (u64)ET_HANDSHAKE_BYTES * link->byte_ns),
			    ET_ANSWER_MS);
}

static int et_link_wait_busy(struct et_device *et)
{
	struct et_link *link = &et->link;
	ktime_t deadline = 0;
	int ret;

	/*
	 * BUSY falls only once the FIFO is full, so it says nothing about a frame
	 * that is still in the UART. Fences cover that if the FIFO's size is known.
	 */
	if (!link->fifo_known) {
		ret = et_link_sleep_until(link, ktime_add_ns(link->wire_idle, 2 * link->byte_ns));
		if (ret)
			return ret;
		serdev_device_wait_until_sent(link->serdev, HZ);
	}

	for (;;) {
		int seen = atomic_read(&link->events);
		ktime_t now = ktime_get();

		ret = gpiod_get_value_cansleep(link->busy);
		if (!ret)
			return 0;
		if (ret < 0)
			return et_link_lost(et, "cannot read BUSY");
		if (!READ_ONCE(link->online))
			return -ENOLINK;

		if (!deadline) {
			deadline = max(et_link_deadline(link), ktime_add_ms(now, ET_ANSWER_MS));
			et_count(et, ET_BUSY_WAITS);
		} else if (now >= deadline) {
			return et_link_lost(et, "BUSY stays asserted");
		}

		ret = et_link_sleep(link, seen,
				    link->busy_has_irq ? deadline : ktime_add_ms(now, 1));
		if (ret && ret != -ETIME)
			return ret;
	}
}

int et_link_wait_wire(struct et_device *et)
{
	struct et_link *link = &et->link;
	int ret;

	ret = et_link_sleep_until(link, ktime_sub_ms(link->wire_idle, ET_LOOKAHEAD_MS));
	if (ret || !link->busy)
		return ret;

	return et_link_wait_busy(et);
}

int et_link_put(struct et_device *et, const u8 *bytes, size_t len)
{
	struct et_link *link = &et->link;

	lockdep_assert_held(&link->tx_lock);

	/* The lookahead is far below the size of a UART's buffer. */
	if (serdev_device_write_buf(link->serdev, bytes, len) != len) {
		serdev_device_write_flush(link->serdev);
		return et_link_lost(et, "the UART does not transmit");
	}

	link->wire_idle = et_link_after(link, len);
	atomic64_add(len, &et->counters[ET_TX_BYTES]);
	et_count(et, ET_TX_FRAMES);

	return 0;
}

int et_link_fence(struct et_device *et)
{
	struct et_link *link = &et->link;
	u8 frame[ET_FRAME_MAX];
	int ret;

	ret = et_link_wait_wire(et);
	if (ret)
		return ret;

	spin_lock(&link->lock);
	if (!et_flow_pending(&link->flow))
		link->settled = ktime_get();
	if (link->online)
		et_flow_fence_sent(&link->flow);
	spin_unlock(&link->lock);

	return et_link_put(et, frame, et_frame_build(frame, 0x00, NULL, 0, link->checksum));
}

/* Wait for room for @len bytes in the display's FIFO or, with 0, until it is empty. */
int et_link_wait_fifo(struct et_device *et, size_t len)
{
	struct et_link *link = &et->link;

	for (;;) {
		int seen = atomic_read(&link->events);
		enum et_flow_step step;
		int ret;

		if (!READ_ONCE(link->online))
			return -ENOLINK;

		spin_lock(&link->lock);
		step = len ? et_flow_step(&link->flow, len) : et_flow_drain(&link->flow);
		/* Replies are all alike: a missing one shows only when no more fences follow. */
		if (et_flow_pending(&link->flow) &&
		    ktime_ms_delta(ktime_get(), link->settled) > ET_ANSWER_MS)
			step = ET_FLOW_WAIT;
		spin_unlock(&link->lock);

		if (step == ET_FLOW_SEND)
			return 0;

		if (step == ET_FLOW_FENCE)
			ret = et_link_fence(et);
		else
			ret = et_link_sleep(link, seen, et_link_deadline(link));
		if (ret == -ETIME)
			return et_link_lost(et, "a handshake was not answered");
		if (ret)
			return ret;
	}
}

/* Wait until a frame of @len bytes may be written. */
int et_link_reserve(struct et_device *et, size_t len)
{
	return et_link_wait_fifo(et, len) ?: et_link_wait_wire(et);
}

int et_link_write(struct et_device *et, const u8 *frame, size_t len)
{
	spin_lock(&et->link.lock);
	et_flow_sent(&et->link.flow, len);
	spin_unlock(&et->link.lock);

	return et_link_put(et, frame, len);
}

/* Build and write a frame for which room is reserved. */
int et_link_send(struct et_device *et, u8 op, const u8 *payload, size_t len)
{
	u8 frame[ET_FRAME_MAX];
	int ret;

	ret = et_frame_build(frame, op, payload, len, et->link.checksum);

	return ret < 0 ? ret : et_link_write(et, frame, ret);
}

/* Whether the display has run all that was sent */
static bool et_link_drained(struct et_link *link)
{
	bool drained;

	spin_lock(&link->lock);
	drained = et_flow_drain(&link->flow) == ET_FLOW_SEND;
	spin_unlock(&link->lock);

	return drained;
}

/* With nothing to send: check on the display, and say in @next when to do so again. */
int et_link_idle(struct et_device *et, unsigned long *next)
{
	struct et_link *link = &et->link;
	s64 quiet_ms = ktime_ms_delta(ktime_get(), link->wire_idle);
	bool pending;

	spin_lock(&link->lock);
	pending = et_flow_pending(&link->flow);
	spin_unlock(&link->lock);

	if (pending && ktime_get() >= et_link_deadline(link))
		return et_link_lost(et, "a handshake was not answered");

	*next = msecs_to_jiffies(ET_HEARTBEAT_MS);
	if (pending)
		return 0;

	/* Native commands and drawing come in bursts; one fence follows each. */
	if (!et_link_drained(link) || quiet_ms >= ET_HEARTBEAT_MS * 9 / 10)
		return et_link_fence(et);

	*next = msecs_to_jiffies(ET_HEARTBEAT_MS - max_t(s64, quiet_ms, 0));
	return 0;
}

/* Send one handshake and give the display @wait_ms to answer. */
int et_link_connect(struct et_device *et, unsigned int wait_ms)
{
	struct et_link *link = &et->link;
	unsigned int answers = READ_ONCE(link->answers);
	int ret, rounds = ET_FLOW_FENCES;
	ktime_t until;

	ret = et_link_fence(et);
	if (ret)
		return ret;

	until = ktime_add_ms(et_link_after(link, ET_HANDSHAKE_BYTES), wait_ms);
	for (;;) {
		int seen = atomic_read(&link->events);

		if (READ_ONCE(link->answers) != answers)
			break;
		ret = et_link_sleep(link, seen, until);
		if (ret)
			return ret;
	}

	/* That may have been the answer to an older handshake, with more to come. */
	do {
		answers = READ_ONCE(link->answers);
		until = ktime_add_ms(et_link_after(link, ET_HANDSHAKE_BYTES), ET_SETTLE_MS);
		ret = et_link_sleep_until(link, until);
		if (ret)
			return ret;
	} while (READ_ONCE(link->answers) != answers && --rounds);

	et_link_set_online(et, true);
	return 0;
}

static void et_link_answered(struct et_device *et)
{
	struct et_link *link = &et->link;
	bool stray;

	spin_lock(&link->lock);
	WRITE_ONCE(link->answers, link->answers + 1);
	stray = link->online && !et_flow_reply(&link->flow);
	link->last_answer = ktime_get();
	if (et_flow_drain(&link->flow) == ET_FLOW_SEND)
		link->patience = 0;
	spin_unlock(&link->lock);

	/* Replies were miscounted, so the FIFO may have overflowed. */
	if (stray) {
		et_count(et, ET_STRAY_REPLIES);
		et_worker_request(et, ET_JOB_REFRESH);
	}
}

static void et_link_deliver(void *context, const struct et_frame *frame)
{
	struct et_hmi_frame copy = { .opcode = frame->op, .len = frame->len };
	struct et_device *et = context;
	struct et_link *link = &et->link;
	struct et_hmi_frame *reply = link->reply;

	memcpy(copy.payload, frame->payload, frame->len);

	if (frame->op == ET_REPORT_HANDSHAKE) {
		link->handshake = copy;
		et_link_answered(et);
		et_link_wake(et);
		return;
	}

	et_input_report(et, frame);

	if (reply && reply->opcode == frame->op && (!reply->len || reply->len == frame->len)) {
		*reply = copy;
		WRITE_ONCE(link->reply, NULL);
		et_link_wake(et);
	} else {
		et_channel_report(et, &copy);
	}
}

void et_link_receive(struct et_device *et, const u8 *data, size_t len)
{
	struct et_link *link = &et->link;

	atomic64_add(len, &et->counters[ET_RX_BYTES]);

	mutex_lock(&link->rx_lock);
	if (link->running)
		et_parser_feed(&link->parser, data, len);
	mutex_unlock(&link->rx_lock);
}

void et_link_init(struct et_device *et)
{
	struct et_link *link = &et->link;

	mutex_init(&link->request_lock);
	mutex_init(&link->tx_lock);
	mutex_init(&link->rx_lock);
	spin_lock_init(&link->lock);
	init_waitqueue_head(&link->wait);
	et_parser_init(&link->parser, link->checksum, et_link_deliver, et);
}

void et_link_start(struct et_device *et)
{
	mutex_lock(&et->link.rx_lock);
	WRITE_ONCE(et->link.running, true);
	mutex_unlock(&et->link.rx_lock);
}

/* End all waits. Afterwards nothing is delivered and nothing touches the UART. */
void et_link_stop(struct et_device *et)
{
	struct et_link *link = &et->link;
	s64 left_ms;

	mutex_lock(&link->rx_lock);
	WRITE_ONCE(link->running, false);
	et_input_release_all(et);
	mutex_unlock(&link->rx_lock);
	et_link_wake(et);

	mutex_lock(&link->tx_lock);
	/* Leave no half frame on the wire, unless the UART is stuck. */
	left_ms = ktime_ms_delta(et_link_after(link, 0), ktime_get());
	serdev_device_wait_until_sent(link->serdev, msecs_to_jiffies(left_ms + 100));
	serdev_device_write_flush(link->serdev);
	et_link_set_online(et, false);
	mutex_unlock(&link->tx_lock);
}
