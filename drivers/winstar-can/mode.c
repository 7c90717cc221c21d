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

/* The state in a heartbeat is believed for two of their periods, and at least this long. */
#define WS_NMT_MEMORY		(5UL * HZ)

void ws_heartbeat(struct ws_display *ws, u8 state)
{
	bool was_silent = jiffies - ws->last_heartbeat > HZ / 2;
	struct ws_nmt *nmt = &ws->nmt;
	bool in_grace = time_in_range(jiffies, nmt->commanded, nmt->commanded + WS_NMT_GRACE);

	lockdep_assert_held(&ws->lock);

	ws->last_heartbeat = jiffies;
	nmt->heard = jiffies;
	nmt->state = state;
	nmt->halted = !in_grace && (state == WS_STATE_PRE_OPERATIONAL || state == WS_STATE_STOPPED);
	if (state == WS_STATE_OPERATIONAL || state == WS_STATE_BOOT_UP)
		nmt->starts = 0;

	/* 2020 firmware that has left its run mode may have restarted. */
	if (state == WS_STATE_BOOT_UP ||
	    (nmt->running && state != WS_STATE_OPERATIONAL && !in_grace))
		ws_reset(ws);
	else if (nmt->halted || (!ws->online && was_silent))
		ws_kick(ws);
}

/* Returns the state that the display last reported, or WS_UNKNOWN if that was long ago. */
int ws_nmt_state(struct ws_display *ws)
{
	unsigned long limit = max(2 * READ_ONCE(ws->session.heartbeat), WS_NMT_MEMORY);

	lockdep_assert_held(&ws->lock);

	return jiffies - ws->nmt.heard > limit ? WS_UNKNOWN : ws->nmt.state;
}

static int ws_send_nmt(struct ws_display *ws, u8 command)
{
	u8 frame[] = { command, ws->link.node_id };
	int ret;

	ret = ws_client_send(&ws->client, ws->session.epoch, WS_COB_NMT, frame, sizeof(frame));
	if (ret)
		return ret;

	spin_lock_bh(&ws->lock);
	ws->nmt.commanded = jiffies;
	spin_unlock_bh(&ws->lock);
	return 0;
}

static bool ws_needs_start(struct ws_display *ws)
{
	lockdep_assert_held(&ws->lock);

	if (!ws->nmt.halted)
		return false;
	if (ws->nmt.state == WS_STATE_STOPPED || ws->nmt.starts)
		return true;

	/*
	 * Pre-operational is the configuration mode of 2020 firmware, which the session
	 * controls. It is not known whether later firmware reports its own that way.
	 */
	return ws->session.connected && !ws->old_firmware &&
	       ws->session.mode != HMI_OLED_MODE_CONFIGURE;
}

/*
 * Starts a display that another CANopen master has stopped or left pre-operational.
 * Returns -EHOSTDOWN from then until a heartbeat shows that it runs again.
 */
int ws_keep_started(struct ws_display *ws)
{
	unsigned int starts;
	bool start;
	int ret;

	spin_lock_bh(&ws->lock);
	if (ws_nmt_state(ws) == WS_UNKNOWN)
		ws->nmt.starts = 0;
	start = ws_needs_start(ws);
	ws->nmt.halted = false;
	ws->nmt.starts += start;
	starts = ws->nmt.starts;
	spin_unlock_bh(&ws->lock);

	if (start) {
		hmi_trace_state(ws->dev, "not operational; starting it");
		if (starts == 1)
			dev_info_ratelimited(ws->dev, "not in NMT operational state; starting it\n");
		if (starts == WS_ATTEMPTS)
			dev_warn_ratelimited(ws->dev,
					     "does not stay started; is there another CANopen master?\n");

		ret = ws_send_nmt(ws, WS_NMT_START);
		if (ret)
			return ret;
	}
	return starts ? -EHOSTDOWN : 0;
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
	int ret;

	ret = ws_send_nmt(ws, run ? WS_NMT_START : WS_NMT_PRE_OPERATIONAL);
	if (ret)
		return ret;

	spin_lock_bh(&ws->lock);
	ws->nmt.running = run;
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
