// SPDX-License-Identifier: GPL-2.0-only
/*
 * The channel on which later firmware reports touches. The display is an SDO
 * client there, and writes each touch into node 1, whoever that is. The driver
 * either closes the channel or moves it to a small SDO server of its own. Neither
outlasts a power cycle.
 *
 * Both must work whether the firmware follows CiA 301 or CanFestival, the CANopen
 * stack in the vendor's published code:
 *
 *  - In CiA 301, bit 31 of the request identifier closes the channel, and the
 *    identifiers can change only while it is closed.
 *  - CanFestival ignores that bit. To write to node N, it looks for the channel
 *    whose server sub-index is N, and sends nothing if there is none.
 */

#include "winstar.h"
#include "../compat.h"

/* Handles an SDO request to our server, node @node_id. Only a touch report is answered. */
void ws_channel_serve(struct ws_display *ws, u8 node_id, const u8 *data, u8 len)
{
	struct ws_sdo_push push;
	bool taken;

	if (!ws_sdo_parse_push(&push, data, len) || push.sub != WS_ITEM_TOUCH ||
	    push.index < WS_OBJ_ITEM || push.index >= WS_OBJ_ITEM + HMI_OLED_ITEMS)
		return;

	spin_lock_bh(&ws->lock);
	taken = ws_touch_push(ws, push.index - WS_OBJ_ITEM, push.value);
	spin_unlock_bh(&ws->lock);

	if (taken)
		ws_link_send(&ws->link, WS_COB_SDO_REPLY + node_id, push.ack, sizeof(push.ack));
}

static int ws_write_channel(struct ws_display *ws, u8 sub, u32 value)
{
	return ws_write(ws, WS_OBJ_CLIENT, sub, value, sub == WS_CLIENT_SERVER ? 1 : 4);
}

/* The firmware presumably asks CanFestival for node 1, wherever the frames then go. */
static int ws_open_channel(struct ws_display *ws, u8 node_id)
{
	int ret;

	ret = ws_write_channel(ws, WS_CLIENT_SERVER, WS_FACTORY_SERVER);
	if (ret)
		return ret;
	ret = ws_write_channel(ws, WS_CLIENT_REPLY, WS_COB_SDO_REPLY + node_id);
	if (ret)
		return ret;
	return ws_write_channel(ws, WS_CLIENT_REQUEST, WS_COB_SDO_REQUEST + node_id);
}

/*
 * Hides the channel from CanFestival by naming another server. Node 0 would not
 * do, because CanFestival takes such a channel for a free one and may reuse it.
 */
static int ws_hide_channel(struct ws_display *ws)
{
	return ws_write_channel(ws, WS_CLIENT_SERVER, WS_MAX_NODE_ID);
}

/* Sets the channel up as the touch mode needs it. A change of that mode starts a new session. */
int ws_channel_configure(struct ws_display *ws)
{
	bool open = READ_ONCE(ws->touch.mode) == WS_TOUCH_SDO;
	u8 node_id = READ_ONCE(ws->link.server_id);
	int request, ret;

	ret = ws_read(ws, WS_OBJ_CLIENT, WS_CLIENT_REQUEST, &request);
	if (ret || request == WS_UNKNOWN)
		return ret;

	ret = ws_write_channel(ws, WS_CLIENT_REQUEST, WS_COB_INVALID | request);
	if (ret)
		return ret;
	return open && node_id ? ws_open_channel(ws, node_id) : ws_hide_channel(ws);
}

/* Returns -EDESTADDRREQ for WS_TOUCH_SDO if the server has no node id yet. */
int ws_channel_set_mode(struct ws_display *ws, enum ws_touch_mode mode)
{
	int ret = 0;

	mutex_lock(&ws->touch.setup_lock);
	if (mode == WS_TOUCH_SDO && !ws->link.server_id) {
		ret = -EDESTADDRREQ;
	} else if (mode != ws->touch.mode) {
		spin_lock_bh(&ws->lock);
		WRITE_ONCE(ws->touch.mode, mode);
		ws_reset(ws);
		spin_unlock_bh(&ws->lock);
	}
	mutex_unlock(&ws->touch.setup_lock);

	return ret;
}

/* Returns -EBUSY while the server is in use, and -EADDRINUSE for an id that is taken. */
int ws_channel_set_server_id(struct ws_display *ws, u8 id)
{
	int ret = -EBUSY;

	mutex_lock(&ws->touch.setup_lock);
	if (ws->touch.mode != WS_TOUCH_SDO || id == ws->link.server_id)
		ret = ws_link_set_server_id(&ws->link, id);
	mutex_unlock(&ws->touch.setup_lock);

	return ret;
}
