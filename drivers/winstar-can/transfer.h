/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * Transfers: a CANopen SDO (service data object) client on top of a link. One
 * transfer reads or writes one entry of the display's object dictionary.
 *
 * The time between two calls of ws_client_cancel() is an "epoch". Each transfer
 * names the epoch that it belongs to, and fails once that is over. A caller that
 * makes a series of transfers can so be sure that all reached the same display,
 * with no known restart in between.
 */
#ifndef WS_TRANSFER_H
#define WS_TRANSFER_H

#include <linux/mutex.h>
#include <linux/spinlock.h>
#include <linux/wait.h>

#include "proto/sdo.h"

#define WS_MAX_TIMEOUT_MS	60000

struct ws_link;
struct ws_stats;

/**
 * struct ws_client - the SDO client
 * @link: carries the frames
 * @stats: the counters
 * @timeout_ms: the default wait for a reply; may change at any time
 * @wait: woken by a reply, and when the epoch ends
 * @mutex: held for a whole transfer, so that only one is under way
 * @needs_fence: replies to an earlier request may still arrive; see transfer.c
 * @fences: how many fences there have been
 * @lock: shared with the receive path
 * @epoch: the present epoch
 * @stopped: all transfers fail, whatever their epoch
 * @sdo: the transfer that awaits a reply, or NULL
 * @step: what the reply did to it, or WS_SDO_IGNORED until there is one
 * @sent: the request has been on the bus
 * @suspect: the reply may have been a copy of the one before
 * @last_reply: the last reply that was accepted
 */
struct ws_client {
	struct ws_link *link;
	struct ws_stats *stats;
	unsigned int timeout_ms;
	wait_queue_head_t wait;

	/* Guards the next two fields. It is taken with no other lock of the driver held. */
	struct mutex mutex;
	bool needs_fence;
	unsigned int fences;

	/*
	 * Guards the rest. It is taken with bottom halves disabled, and no lock of
	 * the driver is taken inside it. Only a reply to @sdo changes @suspect and
	 * @last_reply, so the holder of @mutex may read them between two requests.
	 */
	spinlock_t lock;
	unsigned int epoch;
	bool stopped;
	struct ws_sdo *sdo;
	enum ws_sdo_step step;
	bool sent;
	bool suspect;
	u8 last_reply[WS_SDO_FRAME];
};

void ws_client_init(struct ws_client *client, struct ws_link *link, struct ws_stats *stats);
void ws_client_destroy(struct ws_client *client);

/* These may sleep. */
int ws_client_transfer(struct ws_client *client, struct ws_sdo *sdo, unsigned int epoch,
		       unsigned int timeout_ms, bool fenced);
int ws_client_send(struct ws_client *client, unsigned int epoch, u32 id, const u8 *data, u8 len);

/* These never sleep. */
void ws_client_cancel(struct ws_client *client, bool stop);
void ws_client_reply(struct ws_client *client, const u8 *data, u8 len);
void ws_client_echo(struct ws_client *client, const u8 *data, u8 len);

static inline unsigned int ws_client_epoch(const struct ws_client *client)
{
	return READ_ONCE(client->epoch);
}

#endif
