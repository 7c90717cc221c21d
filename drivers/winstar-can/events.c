// SPDX-License-Identifier: GPL-2.0-only
/* Hands what the link reports to the part of the driver that it concerns. */

#include "winstar.h"
#include "../compat.h"

static struct ws_display *ws_from_link(struct ws_link *link)
{
	return container_of(link, struct ws_display, link);
}

/* Handles the frames that the display sends unasked. */
static void ws_receive_report(struct ws_display *ws, u32 function, const u8 *data, u8 len)
{
	spin_lock_bh(&ws->lock);
	switch (function) {
	case WS_COB_HEARTBEAT:
		if (len == 1)
			ws_heartbeat(ws, data[0]);
		break;
	case WS_COB_PDO1:
		ws_touch_pdo(ws, 0, data, len);
		break;
	case WS_COB_PDO2:
		ws_touch_pdo(ws, 4, data, len);
		break;
	case WS_COB_PDO3:
		ws_touch_pdo(ws, 8, data, len);
		break;
	}
	spin_unlock_bh(&ws->lock);
}

static void ws_on_receive(struct ws_link *link, u32 id, const u8 *data, u8 len)
{
	struct ws_display *ws = ws_from_link(link);
	u32 function = id & WS_COB_FUNCTION;
	u8 node_id = id & WS_MAX_NODE_ID;

	if (node_id != link->node_id)
		ws_channel_serve(ws, node_id, data, len);
	else if (function == WS_COB_SDO_REPLY)
		ws_client_reply(&ws->client, data, len);
	else if (function == WS_COB_SDO_REQUEST)
		ws_client_echo(&ws->client, data, len);
	else
		ws_receive_report(ws, function, data, len);
}

static void ws_on_reset(struct ws_link *link)
{
	struct ws_display *ws = ws_from_link(link);

	spin_lock_bh(&ws->lock);
	ws_reset(ws);
	spin_unlock_bh(&ws->lock);
}

/* If the display has answered already, the news is old and the session can go on. */
static void ws_on_carrier(struct ws_link *link)
{
	if (!READ_ONCE(ws_from_link(link)->online))
		ws_on_reset(link);
}

const struct ws_link_ops ws_link_ops = {
	.receive = ws_on_receive,
	.reset = ws_on_reset,
	.carrier = ws_on_carrier,
};
