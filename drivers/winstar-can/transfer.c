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

#include "winstar.h"
#include "../compat.h"

/* How long a frame may wait for room in the queue, and then for the bus. */
#define WS_QUEUE_PATIENCE	(5 * HZ)
#define WS_QUEUE_MAX_PAUSE_MS	64U

static bool ws_cancelled(struct ws_display *ws, unsigned int epoch)
{
	return READ_ONCE(ws->epoch) != epoch || READ_ONCE(ws->stopped);
}

/* Send a frame, waiting while the transmit queue is full. */
int ws_send_waiting(struct ws_display *ws, unsigned int epoch, u32 id, const u8 *data, u8 len)
{
	unsigned long deadline = jiffies + WS_QUEUE_PATIENCE;
	unsigned int pause_ms = 1;
	int ret;

	while (!ws_cancelled(ws, epoch)) {
		ret = ws_link_send(ws, id, data, len);
		if ((ret != -ENOBUFS && ret != -ENOMEM) || time_after(jiffies, deadline))
			return ret;

		/* The stack tells nobody when there is room again. */
		ws_count(ws, WS_QUEUE_WAITS);
		if (wait_event_killable_timeout(ws->client.wait, ws_cancelled(ws, epoch),
						msecs_to_jiffies(pause_ms)) < 0)
			return -EINTR;
		pause_ms = min(2 * pause_ms, WS_QUEUE_MAX_PAUSE_MS);
	}
	return -ECONNRESET;
}

void ws_transfer_reply(struct ws_display *ws, const u8 *data, u8 len)
{
	struct ws_client *client = &ws->client;
	enum ws_sdo_step step = WS_SDO_IGNORED;

	lockdep_assert_held(&ws->lock);

	if (client->sdo)
		step = ws_sdo_receive(client->sdo, data, len);
	if (step == WS_SDO_IGNORED) {
		ws_count(ws, WS_STRAY_REPLIES);
		return;
	}

	/*
	 * CAN can deliver a frame twice. The same reply again, before our request
	 * was seen on the bus, is probably that; but a controller may also report
	 * a request late. So the transfer is neither trusted nor left to time out.
	 */
	client->suspect = !client->sent && !memcmp(client->last_reply, data, len);
	memcpy(client->last_reply, data, len);

	client->sdo = NULL;
	WRITE_ONCE(client->step, step);
	wake_up(&client->wait);
}

/* The CAN core loops a frame back once the controller has sent it. */
void ws_transfer_echo(struct ws_display *ws, const u8 *data, u8 len)
{
	struct ws_client *client = &ws->client;

	lockdep_assert_held(&ws->lock);

	if (client->sdo && len == WS_SDO_FRAME && !memcmp(data, client->sdo->frame, len))
		WRITE_ONCE(client->sent, true);
}

/*
 * The time-out is the display's, so a period in which the request was not yet
 * on the bus does not count.
 */
static int ws_await_reply(struct ws_display *ws, unsigned int epoch, unsigned long timeout)
{
	unsigned long deadline = jiffies + WS_QUEUE_PATIENCE;
	struct ws_client *client = &ws->client;
	bool was_queued = false;
	long left;

	for (;;) {
		left = wait_event_killable_timeout(client->wait,
						   READ_ONCE(client->step) != WS_SDO_IGNORED ||
						   ws_cancelled(ws, epoch), timeout);
		if (left)
			return left < 0 ? -EINTR : -ECONNRESET;

		if (!READ_ONCE(client->sent)) {
			if (time_after(jiffies, deadline))
				return -ENOBUFS;
			was_queued = true;
		} else if (was_queued) {
			was_queued = false;
		} else {
			ws_count(ws, WS_TIMEOUTS);
			return -ETIMEDOUT;
		}
	}
}

/* Send sdo->frame. Returns the ws_sdo_step that the reply caused, or an error. */
static int ws_exchange(struct ws_display *ws, struct ws_sdo *sdo, unsigned int epoch,
		       unsigned long timeout)
{
	struct ws_client *client = &ws->client;
	u8 frame[WS_SDO_FRAME];
	int ret;

	memcpy(frame, sdo->frame, sizeof(frame));

	spin_lock_bh(&ws->lock);
	client->sdo = sdo;
	client->step = WS_SDO_IGNORED;
	client->sent = false;
	spin_unlock_bh(&ws->lock);

	ret = ws_send_waiting(ws, epoch, WS_COB_SDO_REQUEST + ws->node_id, frame, sizeof(frame));
	if (!ret) {
		ws_count(ws, WS_REQUESTS);
		ret = ws_await_reply(ws, epoch, timeout);
	}

	spin_lock_bh(&ws->lock);
	client->sdo = NULL;
	if (client->step != WS_SDO_IGNORED)
		ret = client->step;
	spin_unlock_bh(&ws->lock);

	return ret;
}

static int ws_run(struct ws_display *ws, struct ws_sdo *sdo, unsigned int epoch,
		  unsigned long timeout)
{
	int ret;

	if (ws_cancelled(ws, epoch))
		return -ECONNRESET;

	ws_sdo_start(sdo);
	do {
		ret = ws_exchange(ws, sdo, epoch, timeout);
	} while (ret == WS_SDO_NEXT);

	if (ret == WS_SDO_DONE && !ws->client.suspect)
		return 0;
	if (ret == WS_SDO_DONE) {
		ws->client.needs_fence = true;
		return -ESTALE;
	}

	if (ret == WS_SDO_REFUSED) {
		ws_count(ws, WS_ABORTS);
		if (ws_sdo_abort_is_passing(sdo->abort_code))
			ws->client.needs_fence = true;
		return ws_sdo_errno(sdo->abort_code);
	}

	/* If this abort is lost, the display refuses the fence instead. */
	ws->client.needs_fence = true;
	if (ret != WS_SDO_BROKEN)
		ws_sdo_abort(sdo, ret == -ETIMEDOUT ? WS_ABORT_TIMEOUT : WS_ABORT_GENERAL);
	if (ret != -ENOBUFS)
		ws_link_send(ws, WS_COB_SDO_REQUEST + ws->node_id, sdo->frame, WS_SDO_FRAME);

	if (ret == WS_SDO_BROKEN) {
		ws_count(ws, WS_ABORTS);
		return ws_sdo_errno(sdo->abort_code);
	}
	sdo->abort_code = 0;
	return ret;
}

static int ws_fence(struct ws_display *ws, const struct ws_sdo *next, unsigned int epoch,
		    unsigned long timeout)
{
	u8 entries[4];
	struct ws_sdo sdo = { .data = entries, .size = sizeof(entries) };
	int ret;

	do {
		sdo.index = WS_OBJ_ITEM + ws->client.fences++ % WS_OLD_ITEMS;
	} while (sdo.index == next->index ||
		 sdo.index == get_unaligned_le16(ws->client.last_reply + 1));

	/* An abort is as good an answer as any. */
	ret = ws_run(ws, &sdo, epoch, timeout);
	if (ret && !sdo.abort_code)
		return ret;

	ws->client.needs_fence = false;
	return 0;
}

/**
 * ws_transfer() - run one SDO transfer, once
 * @ws: the display
 * @sdo: the transfer; its abort_code is set if a reply ended it with an error
 * @epoch: give up with -ECONNRESET once ws->epoch differs from this
 * @timeout_ms: for each reply, or 0 for the default
 * @fenced: begin with a fence even if the last transfer ended cleanly
 *
 * Return: 0 or a negative error; -ESTALE, but only without @fenced, if the
 * reply may have been a copy of the previous one.
 */
int ws_transfer(struct ws_display *ws, struct ws_sdo *sdo, unsigned int epoch,
		unsigned int timeout_ms, bool fenced)
{
	struct ws_client *client = &ws->client;
	/* The current tick is partly over. */
	unsigned long timeout = msecs_to_jiffies(timeout_ms ?: READ_ONCE(client->timeout_ms)) + 1;
	int ret = 0;

	sdo->abort_code = 0;
	if (mutex_lock_killable(&client->mutex))
		return -EINTR;

	if (client->needs_fence || fenced)
		ret = ws_fence(ws, sdo, epoch, timeout);
	if (!ret)
		ret = ws_run(ws, sdo, epoch, timeout);

	mutex_unlock(&client->mutex);
	return ret;
}
