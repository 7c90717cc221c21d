// SPDX-License-Identifier: GPL-2.0-only
/*
 * The display's mode. Items can be placed only in its configuration mode, which
 * the datasheet calls pre-operational, and are shown only in its run mode.
 *
 * Later firmware keeps the mode in an object. 2020 firmware uses the state of
 * CANopen's network management (NMT), which is set by a command without a reply,
 * and is reported in each heartbeat.
 */

#include <linux/jiffies.h>

#include "winstar.h"
#include "../compat.h"

/* A heartbeat that comes this soon after an NMT command may have been queued before it. */
#define WS_NMT_GRACE		(HZ / 2)

void ws_heartbeat(struct ws_display *ws, u8 state)
{
	bool was_silent = jiffies - ws->last_heartbeat > HZ / 2;
	bool in_grace = time_in_range(jiffies, ws->nmt_time, ws->nmt_time + WS_NMT_GRACE);

	lockdep_assert_held(&ws->lock);

	ws->last_heartbeat = jiffies;

	if (state == WS_STATE_BOOT_UP ||
	    (ws->nmt_started && state != WS_STATE_OPERATIONAL && !in_grace))
		ws_reset(ws);
	else if (!ws->online && was_silent)
		ws_kick(ws);
}

/*
 * Checks that the display answers and has not restarted. A restart resets the mode
 * object, so it is noticed here even if its boot-up frame was lost. 2020 firmware
 * lacks that object, and is only asked for an answer.
 */
int ws_verify_mode(struct ws_display *ws)
{
	struct ws_session *session = &ws->session;
	int mode, ret;

	session->checked = jiffies;
	if (ws->old_firmware)
		return ws_read(ws, WS_OBJ_ITEM, 0, &mode);

	ret = ws_read(ws, WS_OBJ_MODE, WS_MODE_SUB, &mode);
	if (ret || READ_ONCE(ws->mode_disturbed))
		return ret;
	return mode == session->mode ? 0 : -ECONNRESET;
}

static int ws_set_nmt_mode(struct ws_display *ws, int mode)
{
	bool run = mode == HMI_OLED_MODE_RUN;
	u8 frame[] = { run ? WS_NMT_START : WS_NMT_PRE_OPERATIONAL, ws->link.node_id };
	int ret;

	ret = ws_client_send(&ws->client, ws->session.epoch, WS_COB_NMT, frame, sizeof(frame));
	if (ret)
		return ret;

	spin_lock_bh(&ws->lock);
	ws->nmt_started = run;
	ws->nmt_time = jiffies;
	spin_unlock_bh(&ws->lock);

	/* Frames arrive in order, so an answer to a request shows that the command is in. */
	ws->session.mode = mode;
	return ws_verify_mode(ws);
}

/*
 * The datasheet forbids writing the same mode twice in a row. So after a write
 * that may or may not have arrived, the mode is read back before it is written
 * again.
 */
static int ws_write_mode(struct ws_display *ws, u8 mode)
{
	struct ws_session *session = &ws->session;
	struct ws_sdo sdo = {
		.index = WS_OBJ_MODE, .sub = WS_MODE_SUB, .write = true, .data = &mode, .size = 1,
	};
	int attempt, ret;

	for (attempt = 0; session->mode != mode; attempt++) {
		if (attempt == WS_ATTEMPTS)
			return -EIO;

		if (!ws_client_transfer(&ws->client, &sdo, session->epoch, 0, false)) {
			session->mode = mode;
			break;
		}

		ret = ws_read(ws, WS_OBJ_MODE, WS_MODE_SUB, &session->mode);
		if (ret)
			return ret;
	}
	return 0;
}

int ws_set_mode(struct ws_display *ws, int mode)
{
	struct ws_session *session = &ws->session;
	int ret;

	if (session->mode == mode)
		return 0;
	if (ws->old_firmware)
		return ws_set_nmt_mode(ws, mode);

	/* Check first, because the write would hide a restart. */
	ret = ws_verify_mode(ws);
	if (ret)
		return ret;

	/* The first write after boot is a 0, as in the vendor's hosts. */
	if (session->mode != HMI_OLED_MODE_CONFIGURE) {
		ret = ws_write_mode(ws, HMI_OLED_MODE_CONFIGURE);
		if (ret)
			return ret;
	}
	return ws_write_mode(ws, mode);
}
