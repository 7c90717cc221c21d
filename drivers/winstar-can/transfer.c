// SPDX-License-Identifier: GPL-2.0-only
/*
 * Runs SDO transfers, one at a time.
 *
 * SDO has no sequence numbers, so a late reply looks like the answer to the
 * next request for the same object. After a transfer that did not end cleanly,
 * the next one is therefore preceded by a fence: a read of a constant object.
 * The display answers in order, so nothing older can follow the fence's reply.
 * Fences can be late too, so each reads another object than the one before.
 */

#include <linux/jiffies.h>
#include <linux/sched/signal.h>

#include "link.h"
#include "proto/objects.h"
#include "stats.h"
#include "transfer.h"
#include "../trace/trace.h"
#include "../compat.h"

/* How long a frame may wait for room in the queue, and then for the bus. */
#define WS_QUEUE_PATIENCE	(5 * HZ)
#define WS_QUEUE_MAX_PAUSE_MS	64U

/* The client starts out stopped. */
void ws_client_init(struct ws_client *client, struct ws_link *link, struct ws_stats *stats)
{
	client->link = link;
	client->stats = stats;
	client->stopped = true;
	client->needs_fence = true;
	init_waitqueue_head(&client->wait);
	mutex_init(&client->mutex);
	spin_lock_init(&client->lock);
}

void ws_client_destroy(struct ws_client *client)
{
	mutex_destroy(&client->mutex);
}

/* Ends the epoch. With @stop, no transfer runs until the next call without it. */
void ws_client_cancel(struct ws_client *client, bool stop)
{
	spin_lock_bh(&client->lock);
	WRITE_ONCE(client->epoch, client->epoch + 1);
	WRITE_ONCE(client->stopped, stop);
	spin_unlock_bh(&client->lock);

	wake_up(&client->wait);
}

static bool ws_cancelled(struct ws_client *client, unsigned int epoch)
{
	return ws_client_epoch(client) != epoch || READ_ONCE(client->stopped);
}

/* Send a frame, waiting while the transmit queue is full. */
int ws_client_send(struct ws_client *client, unsigned int epoch, u32 id, const u8 *data, u8 len)
{
	unsigned long deadline = jiffies + WS_QUEUE_PATIENCE;
	unsigned int pause_ms = 1;
	int ret;

	while (!ws_cancelled(client, epoch)) {
		ret = ws_link_send(client->link, id, data, len);
		if ((ret != -ENOBUFS && ret != -ENOMEM) || time_after(jiffies, deadline))
			return ret;

		/* The network stack does not tell a sender when there is room again. */
		ws_count(client->stats, WS_QUEUE_WAITS);
		if (wait_event_killable_timeout(client->wait, ws_cancelled(client, epoch),
						msecs_to_jiffies(pause_ms)) < 0)
			return -EINTR;
		pause_ms = min(2 * pause_ms, WS_QUEUE_MAX_PAUSE_MS);
	}
	return -ECONNRESET;
}

static void ws_accept_reply(struct ws_client *client, const u8 *data, u8 len)
{
	enum ws_sdo_step step = WS_SDO_IGNORED;

	lockdep_assert_held(&client->lock);

	if (client->sdo)
		step = ws_sdo_receive(client->sdo, data, len);
	if (step == WS_SDO_IGNORED) {
		ws_count(client->stats, WS_STRAY_REPLIES);
		return;
	}

	/*
	 * CAN can deliver a frame twice. A reply that equals the last one, and comes
	 * before our request was seen on the bus, is probably such a copy. But it may
	 * be real, because some controllers report a sent frame late, and then no
	 * other reply will come. So the transfer ends now, and is marked as suspect.
	 */
	client->suspect = !client->sent && !memcmp(client->last_reply, data, len);
	memcpy(client->last_reply, data, len);

	client->sdo = NULL;
	WRITE_ONCE(client->step, step);
	wake_up(&client->wait);
}

/* Takes a frame from the display's SDO server. */
void ws_client_reply(struct ws_client *client, const u8 *data, u8 len)
{
	spin_lock_bh(&client->lock);
	ws_accept_reply(client, data, len);
	spin_unlock_bh(&client->lock);
}

/* Takes one of our own requests, which the CAN core loops back once it has been sent. */
void ws_client_echo(struct ws_client *client, const u8 *data, u8 len)
{
	spin_lock_bh(&client->lock);
	if (client->sdo && len == WS_SDO_FRAME && !memcmp(data, client->sdo->frame, len))
		WRITE_ONCE(client->sent, true);
	spin_unlock_bh(&client->lock);
}

static u32 ws_request_id(struct ws_client *client)
{
	return WS_COB_SDO_REQUEST + client->link->node_id;
}

/*
 * Waits for the reply, which client->step then shows; the result says why the wait
 * ended if there is none. @timeout is how long the display may take, so a period
 * in which the request was still waiting for the bus does not count.
 */
static int ws_await_reply(struct ws_client *client, unsigned int epoch, unsigned long timeout)
{
	unsigned long deadline = jiffies + WS_QUEUE_PATIENCE;
	bool was_queued = false, was_late = false;
	unsigned long late;
	long left;

	for (;;) {
		/* Timers are rounded up by as much as an eighth, so this is well past that. */
		late = jiffies + timeout + timeout / 4 + 2;
		left = wait_event_killable_timeout(client->wait,
						   READ_ONCE(client->step) != WS_SDO_IGNORED ||
						   ws_cancelled(client, epoch), timeout);
		if (left)
			return left < 0 ? -EINTR : -ECONNRESET;

		if (time_after(jiffies, late) && !was_late) {
			/* Whatever kept us from running may be holding up the reply too. */
			was_late = true;
		} else if (!READ_ONCE(client->sent)) {
			if (time_after(jiffies, deadline))
				return -ENOBUFS;
			was_queued = true;
		} else if (was_queued) {
			was_queued = false;
		} else {
			ws_count(client->stats, WS_TIMEOUTS);
			hmi_trace_state(client->link->dev, "no reply in time");
			return -ETIMEDOUT;
		}
	}
}

/* Send sdo->frame. Returns the ws_sdo_step that the reply caused, or an error. */
static int ws_exchange(struct ws_client *client, struct ws_sdo *sdo, unsigned int epoch,
		       unsigned long timeout)
{
	u8 frame[WS_SDO_FRAME];
	int ret;

	lockdep_assert_held(&client->mutex);

	/* A reply overwrites sdo->frame with the next request. */
	memcpy(frame, sdo->frame, sizeof(frame));

	spin_lock_bh(&client->lock);
	client->sdo = sdo;
	client->step = WS_SDO_IGNORED;
	client->sent = false;
	spin_unlock_bh(&client->lock);

	ret = ws_client_send(client, epoch, ws_request_id(client), frame, sizeof(frame));
	if (!ret) {
		ws_count(client->stats, WS_REQUESTS);
		ret = ws_await_reply(client, epoch, timeout);
	}

	spin_lock_bh(&client->lock);
	client->sdo = NULL;
	if (client->step != WS_SDO_IGNORED)
		ret = client->step;
	spin_unlock_bh(&client->lock);

	return ret;
}

static int ws_run(struct ws_client *client, struct ws_sdo *sdo, unsigned int epoch,
		  unsigned long timeout)
{
	int ret;

	if (ws_cancelled(client, epoch))
		return -ECONNRESET;

	ws_sdo_start(sdo);
	do {
		ret = ws_exchange(client, sdo, epoch, timeout);
	} while (ret == WS_SDO_NEXT);

	if (ret == WS_SDO_DONE && !client->suspect)
		return 0;
	if (ret == WS_SDO_DONE) {
		client->needs_fence = true;
		return -ESTALE;
	}

	if (ret == WS_SDO_REFUSED) {
		ws_count(client->stats, WS_ABORTS);
		if (ws_sdo_abort_is_passing(sdo->abort_code))
			client->needs_fence = true;
		return ws_sdo_errno(sdo->abort_code);
	}

	/*
	 * Tell the display that the transfer is over. If this frame is lost, the
	 * display aborts the fence that follows, which also ends the old transfer.
	 */
	client->needs_fence = true;
	if (ret != WS_SDO_BROKEN)
		ws_sdo_abort(sdo, ret == -ETIMEDOUT ? WS_ABORT_TIMEOUT : WS_ABORT_GENERAL);
	if (ret != -ENOBUFS)
		ws_link_send(client->link, ws_request_id(client), sdo->frame, WS_SDO_FRAME);

	if (ret == WS_SDO_BROKEN) {
		ws_count(client->stats, WS_ABORTS);
		return ws_sdo_errno(sdo->abort_code);
	}
	sdo->abort_code = 0;
	return ret;
}

static int ws_fence(struct ws_client *client, const struct ws_sdo *next, unsigned int epoch,
		    unsigned long timeout)
{
	u8 entries[4];
	struct ws_sdo sdo = { .data = entries, .size = sizeof(entries) };
	int ret;

	lockdep_assert_held(&client->mutex);

	do {
		sdo.index = WS_OBJ_ITEM + client->fences++ % WS_OLD_ITEMS;
	} while (sdo.index == next->index ||
		 sdo.index == get_unaligned_le16(client->last_reply + 1));

	/* Only the order of replies matters here, so an abort serves as well as data. */
	ret = ws_run(client, &sdo, epoch, timeout);
	if (ret && !sdo.abort_code)
		return ret;

	client->needs_fence = false;
	return 0;
}

/**
 * ws_client_transfer() - run one SDO transfer, once
 * @client: the client
 * @sdo: the transfer; its abort_code is set if a reply ended it with an error
 * @epoch: give up with -ECONNRESET once this epoch is over
 * @timeout_ms: for each reply, or 0 for the default
 * @fenced: begin with a fence even if the last transfer ended cleanly
 *
 * Return: 0 or a negative error; -ESTALE, but only without @fenced, if the
 * reply may have been a copy of the previous one.
 */
int ws_client_transfer(struct ws_client *client, struct ws_sdo *sdo, unsigned int epoch,
		       unsigned int timeout_ms, bool fenced)
{
	/* One more tick, because the current one is partly over. */
	unsigned long timeout = msecs_to_jiffies(timeout_ms ?: READ_ONCE(client->timeout_ms)) + 1;
	int ret = 0;

	sdo->abort_code = 0;
	if (mutex_lock_killable(&client->mutex))
		return -EINTR;

	if (client->needs_fence || fenced)
		ret = ws_fence(client, sdo, epoch, timeout);
	if (!ret)
		ret = ws_run(client, sdo, epoch, timeout);

	mutex_unlock(&client->mutex);
	return ret;
}
