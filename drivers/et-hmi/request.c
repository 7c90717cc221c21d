// SPDX-License-Identifier: GPL-2.0-only
/* Commands that share the ET-HMI's link with the worker, their replies, and holds */

#include "et-hmi.h"
#include "proto/effects.h"

static bool et_request_is_handshake(const struct et_request *req)
{
	return !req->unframed && req->op == ET_REPORT_HANDSHAKE;
}

/*
 * Programs may not draw over the guard's fallback. One whose hold the fallback has
 * overridden may not write flash either: it would store the fallback as its picture.
 */
static bool et_request_meets_fallback(struct et_device *et, const struct et_request *req,
				      unsigned int effects)
{
	bool draws = effects & (ET_EFFECT_PIXELS | ET_EFFECT_PALETTE);

	if (!req->owner)
		return false;
	if (req->owner == et->requests.holder)
		return et_worker_hold_lapsed(&et->worker) && (draws || effects & ET_EFFECT_PERSIST);

	return draws && et_worker_shows_fallback(&et->worker);
}

static int et_request_submit(struct et_device *et, const struct et_request *req)
{
	unsigned int effects = et_command_effects(req->op, req->payload, req->len);
	bool raw = et_worker_hold(&et->worker) & ET_HMI_HOLD_LINK;
	const void *holder = et->requests.holder;
	struct et_link *link = &et->link;
	u8 frame[ET_FRAME_MAX];
	int ret, len = req->len;

	lockdep_assert_held(&link->tx_lock);

	if (!et_link_is_running(link))
		return -ENODEV;
	if (holder && holder != req->owner && !et_worker_hold_lapsed(&et->worker) &&
	    (raw || effects & (ET_EFFECT_PIXELS | ET_EFFECT_PALETTE)))
		return -EBUSY;
	if (et_request_meets_fallback(et, req, effects))
		return -EBUSY;

	/* Handshakes pace the link, so it sends and counts them itself. */
	if (et_request_is_handshake(req))
		return et_link_sync(link, req->timeout_ms);

	if (req->unframed) {
		if (!raw)
			return -EINVAL;
		memcpy(frame, req->payload, len);
	} else {
		len = et_frame_build(frame, req->op, req->payload, len, link->config.checksum);
		if (len < 0)
			return len;
	}

	ret = et_link_reserve(link, len);
	if (ret)
		return ret;

	ret = et_link_ask(link, frame, len, req->timeout_ms, req->reply);
	et_screen_disturb(et, effects);

	return ret;
}

static int et_request_send(struct et_device *et, const struct et_request *req)
{
	int ret;

	if (mutex_lock_interruptible(&et->link.tx_lock))
		return -ERESTARTSYS;
	ret = et_request_submit(et, req);
	mutex_unlock(&et->link.tx_lock);

	return ret;
}

int et_request_run(struct et_device *et, const struct et_request *req)
{
	int ret;

	if (!req->reply)
		return et_request_send(et, req);

	if (mutex_lock_interruptible(&et->requests.reply_lock))
		return -ERESTARTSYS;

	ret = et_request_send(et, req);
	if (!ret && et_request_is_handshake(req))
		et_link_get_handshake(&et->link, req->reply);
	else if (!ret)
		ret = et_link_await(&et->link);
	mutex_unlock(&et->requests.reply_lock);

	return ret;
}

static void et_hold_apply(struct et_device *et, const void *owner, u32 hold)
{
	lockdep_assert_held(&et->link.tx_lock);

	if ((et_worker_hold(&et->worker) ^ hold) & ET_HMI_HOLD_KEEP && hold)
		et_screen_keep(et, hold & ET_HMI_HOLD_KEEP);
	WRITE_ONCE(et->requests.holder, hold ? owner : NULL);
	et_worker_set_hold(&et->worker, hold);
}

int et_hold_set(struct et_device *et, const void *owner, u32 hold)
{
	struct et_link *link = &et->link;
	int ret = 0;

	if (mutex_lock_interruptible(&link->tx_lock))
		return -ERESTARTSYS;

	if (et->requests.holder && et->requests.holder != owner) {
		ret = hold ? -EBUSY : 0;
	} else if (hold & ET_HMI_HOLD_LINK && et_worker_hold_lapsed(&et->worker)) {
		/* The holder is about to save a screen that is no longer its own. */
		ret = -EBUSY;
	} else {
		if (hold & ~et_worker_hold(&et->worker) & ET_HMI_HOLD_LINK)
			ret = et_link_drain(link);
		if (!ret)
			et_hold_apply(et, owner, hold);
	}
	mutex_unlock(&link->tx_lock);

	return ret;
}

void et_hold_release(struct et_device *et, const void *owner)
{
	if (READ_ONCE(et->requests.holder) != owner)
		return;

	mutex_lock(&et->link.tx_lock);
	et_hold_apply(et, owner, 0);
	mutex_unlock(&et->link.tx_lock);
}

void et_requests_init(struct et_requests *requests)
{
	mutex_init(&requests->reply_lock);
}
