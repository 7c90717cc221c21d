/* SPDX-License-Identifier: GPL-2.0-only OR MIT */
/*
 * The byte stream from a Midas MCCMDB board to the host.
 *
 * Replies have no framing and no tag. After one has gone missing, the next
 * bytes could be the answer to anything, however long the host waits. They do
 * keep their order, so the host finds its place again with a marker: it asks
 * for the temperature, for the IO lines n times, and for the temperature
 * again, with an n that no unanswered marker has used. Whatever comes before
 * replies of that shape is stale.
 */
#ifndef MCCMDB_REPLY_H
#define MCCMDB_REPLY_H

#include "command.h"

#define MCCMDB_TEMPERATURE_LEN	5
#define MCCMDB_MARKER_MAX	32
#define MCCMDB_REPLY_WINDOW	64

/**
 * struct mccmdb_replies - the end of what the board has sent
 * @count: how many bytes it has sent since this was zeroed
 * @window: the last of them, as a ring
 */
struct mccmdb_replies {
	u32 count;
	u8 window[MCCMDB_REPLY_WINDOW];
};

void mccmdb_replies_add(struct mccmdb_replies *replies, const u8 *bytes, size_t len);
void mccmdb_replies_last(const struct mccmdb_replies *replies, u8 *bytes, size_t len);
bool mccmdb_replies_end_in_marker(const struct mccmdb_replies *replies, unsigned int n);

int mccmdb_parse_io(u8 reply);
int mccmdb_parse_temperature(const u8 reply[MCCMDB_TEMPERATURE_LEN], long *millidegrees);

#endif
