// SPDX-License-Identifier: GPL-2.0-only
/* Commands that share the ET-HMI's link with the worker, their replies, and holds */

#include "et-hmi.h"
#include "proto/effects.h"

/* A fence that the caller waits for, even on an idle link */
static int et_request_sync(struct et_device *et)
{
	int ret;

	ret = et_link_wait_fifo(et, 0);
	if (!ret)
		ret = et_link_fence(et);

	return ret ?: et_link_wait_fifo(et, 0);
}

/* Silence for this long after what was sent last is not a loss of contact. */
static void et_request_allow(struct et_link *link, unsigned int ms)
{
	ktime_t patience = ktime_add_ms(et_link_after(link, 0), ms);

	spin_lock(&link->lock);
	link->patience = max(link->patience, patience);
	spin_unlock(&link->lock);
}

static int et_request_submit(struct et_device *et, const struct et_request *req)
{
	unsigned int effects = et_command_effects(req->op, req->payload, req->len);
	struct et_link *link = &et->link;
	bool alone = link->hold & ET_HMI_HOLD_LINK;
	u8 frame[ET_FRAME_MAX];
	int ret, len = req->len;

	if (!READ_ONCE(link->running))
		return -ENODEV;
	if (link->holder && link->holder != req->owner &&
	    (alone || effects & (ET_EFFECT_PIXELS | ET_EFFECT_PALETTE)))
		return -EBUSY;

	if (req->unframed) {
		if (!alone)
			return -EINVAL;
		memcpy(frame, req->payload, len);
	} else {
		len = et_frame_build(frame, req->op, req->payload, len, link->checksum);
		if (len < 0)
			return len;
	}

	if (!req->unframed && req->op == ET_REPORT_HANDSHAKE) {
		et_request_allow(link, req->timeout_ms);
		ret = et_request_sync(et);
		if (!ret && req->reply) {
			mutex_lock(&link->rx_lock);
			*req->reply = link->handshake;
			mutex_unlock(&link->rx_lock);
		}
		return ret;
	}

	ret = alone ? et_link_wait_wire(et) : et_link_reserve(et, len);
	if (ret)
		return ret;

	if (req->reply) {
		mutex_lock(&link->rx_lock);
		link->reply = req->reply;
		et_parser_expect(&link->parser, req->reply->opcode, req->reply->len);
		mutex_unlock(&link->rx_lock);
	}

	ret = alone ? et_link_put(et, frame, len) : et_link_write(et, frame, len);
	et_request_allow(link, req->timeout_ms);
	et_screen_disturb(et, effects);

	return ret;
}

static int et_request_wait(struct et_device *et, ktime_t until)
{
	struct et_link *link = &et->link;

	for (;;) {
		int seen = atomic_read(&link->events);
		int ret;

		if (!READ_ONCE(link->reply))
			return 0;
		if (!READ_ONCE(link->online))
			return -ENOLINK;

		ret = et_link_sleep(link, seen, until);
		if (ret == -ETIME) {
			et_count(et, ET_REPLY_TIMEOUTS);
			return -ETIMEDOUT;
		}
		/* The command has gone out, so the call must not be restarted. */
		if (ret)
			return ret == -ERESTARTSYS ? -EINTR : ret;
	}
}

int et_request_run(struct et_device *et, const struct et_request *req)
{
	struct et_link *link = &et->link;
	ktime_t until = 0;
	int ret;

	if (req->reply && mutex_lock_interruptible(&link->request_lock))
		return -ERESTARTSYS;

	if (mutex_lock_interruptible(&link->tx_lock)) {
		ret = -ERESTARTSYS;
	} else {
		ret = et_request_submit(et, req);
		until = ktime_add_ms(et_link_after(link, ET_FRAME_MAX),
				     req->timeout_ms ?: ET_ANSWER_MS);
		mutex_unlock(&link->tx_lock);
	}

	if (!req->reply)
		return ret;

	if (!ret)
		ret = et_request_wait(et, until);

	mutex_lock(&link->rx_lock);
	link->reply = NULL;
	if (link->running)
		et_parser_cancel(&link->parser);
	mutex_unlock(&link->rx_lock);
	mutex_unlock(&link->request_lock);

	return ret;
}

static void et_hold_apply(struct et_device *et, const void *owner, u32 hold)
{
	struct et_link *link = &et->link;

	if ((link->hold ^ hold) & ET_HMI_HOLD_KEEP && hold)
		et_screen_keep(et, hold & ET_HMI_HOLD_KEEP);
	WRITE_ONCE(link->holder, hold ? owner : NULL);
	link->hold = hold;
	et_worker_kick(et);
}

int et_hold_set(struct et_device *et, const void *owner, u32 hold)
{
	struct et_link *link = &et->link;
	int ret = 0;

	if (mutex_lock_interruptible(&link->tx_lock))
		return -ERESTARTSYS;

	if (link->holder && link->holder != owner) {
		ret = hold ? -EBUSY : 0;
	} else {
		if (hold & ~link->hold & ET_HMI_HOLD_LINK)
			ret = et_link_wait_fifo(et, 0);
		if (!ret)
			et_hold_apply(et, owner, hold);
	}
	mutex_unlock(&link->tx_lock);

	return ret;
}

void et_hold_release(struct et_device *et, const void *owner)
{
	if (READ_ONCE(et->link.holder) != owner)
		return;

	mutex_lock(&et->link.tx_lock);
	et_hold_apply(et, owner, 0);
	mutex_unlock(&et->link.tx_lock);
}
