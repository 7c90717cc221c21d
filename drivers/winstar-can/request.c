// SPDX-License-Identifier: GPL-2.0-only
/*
 * Reads and writes for the work item. They are repeated if the bus is at fault.
 * Any error but a refusal means that contact is lost, and ends the session.
 */

#include <linux/device.h>

#include "winstar.h"
#include "../compat.h"

/*
 * Runs a transfer. Repeating one is safe: the buzzer and graphs act on a change of
 * value, and a repeat carries the same value.
 *
 * Returns 0, WS_REFUSED, or an error that ends the session.
 */
int ws_request(struct ws_display *ws, struct ws_sdo *sdo)
{
	int attempt, ret;

	for (attempt = 0; attempt < WS_ATTEMPTS; attempt++) {
		ret = ws_client_transfer(&ws->client, sdo, ws->session.epoch, 0, false);
		if (!sdo->abort_code && ret != -ETIMEDOUT && ret != -ESTALE)
			return ret;
		if (sdo->abort_code && !ws_sdo_abort_is_passing(sdo->abort_code))
			return WS_REFUSED;
	}

	/*
	 * These aborts point to lost frames. Any other concerns only this request,
	 * and the display can still serve the rest.
	 */
	if (!sdo->abort_code || sdo->abort_code == WS_ABORT_TOGGLE ||
	    sdo->abort_code == WS_ABORT_TIMEOUT)
		return ret;
	return WS_REFUSED;
}

/* Reads a number of up to 16 bits. *@value is WS_UNKNOWN if the display refuses. */
int ws_read(struct ws_display *ws, u16 index, u8 sub, int *value)
{
	u8 data[4] = {};
	struct ws_sdo sdo = { .index = index, .sub = sub, .data = data, .size = sizeof(data) };
	int ret;

	ret = ws_request(ws, &sdo);
	*value = ret ? WS_UNKNOWN : get_unaligned_le16(data);
	return ret == WS_REFUSED ? 0 : ret;
}

/*
 * A write that the display refuses is no error here, so that the rest of the
 * screen is still sent. It is recorded for HMI_OLED_SYNC to report.
 */
int ws_write_bytes(struct ws_display *ws, u16 index, u8 sub, void *data, u32 size)
{
	struct ws_sdo sdo = {
		.index = index, .sub = sub, .write = true, .data = data, .size = size,
	};
	int ret;

	ret = ws_request(ws, &sdo);
	if (ret != WS_REFUSED)
		return ret;

	dev_warn_ratelimited(ws->dev, "write to %04x:%02x refused with abort code %08x\n",
			     index, sub, sdo.abort_code);
	ws_count(&ws->stats, WS_REFUSED_WRITES);

	spin_lock_bh(&ws->lock);
	ws->refusals++;
	ws->refusal.abort_code = sdo.abort_code;
	ws->refusal.index = index;
	ws->refusal.sub = sub;
	spin_unlock_bh(&ws->lock);
	return 0;
}

int ws_write(struct ws_display *ws, u16 index, u8 sub, u32 value, u32 size)
{
	__le32 data = cpu_to_le32(value);

	return ws_write_bytes(ws, index, sub, &data, size);
}
