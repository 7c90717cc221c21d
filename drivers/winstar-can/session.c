// SPDX-License-Identifier: GPL-2.0-only
/*
 * The work item that talks to the display.
 *
 * Whatever casts doubt on the display's state (its boot-up frame, silence, a
 * change of the interface, resume) ends the session. The next one identifies
 * the firmware and sends the whole screen, so there is one recovery path.
 */

#include <linux/device.h>
#include <linux/jiffies.h>
#include <linux/kobject.h>

#include "winstar.h"
#include "../compat.h"

#define WS_ATTEMPTS		3
#define WS_RETRY_MIN_MS		125U
#define WS_RETRY_MAX_MS		4000U

/* A boot-up frame can be lost, so heartbeats alone do not prove the screen. */
#define WS_CHECK_PERIOD		(10 * HZ)
#define WS_CHECK_PERIOD_SILENT	(2 * HZ)

/* A heartbeat may have been queued before the NMT command arrived. */
#define WS_NMT_GRACE		(HZ / 2)

/* What ws_request() returns when the display has refused for good. */
#define WS_REFUSED		(-EREMOTEIO)

void ws_kick(struct ws_display *ws)
{
	lockdep_assert_held(&ws->lock);

	if (!ws->stopped)
		mod_delayed_work(ws->wq, &ws->work, 0);
}

/* The wanted state has changed. An absent display gets it when it is back. */
void ws_changed(struct ws_display *ws)
{
	ws->changes++;
	if (ws->online)
		ws_kick(ws);
}

/* End the session, and any transfer with it. */
void ws_reset(struct ws_display *ws)
{
	WRITE_ONCE(ws->epoch, ws->epoch + 1);
	ws->changes++;
	ws->nmt_started = false;
	wake_up(&ws->client.wait);
	ws_kick(ws);
}

void ws_session_heartbeat(struct ws_display *ws, u8 state)
{
	bool was_silent = jiffies - ws->last_heartbeat > HZ / 2;
	bool in_grace = time_in_range(jiffies, ws->nmt_time, ws->nmt_time + WS_NMT_GRACE);

	ws->last_heartbeat = jiffies;

	if (state == WS_STATE_BOOT_UP ||
	    (ws->nmt_started && state != WS_STATE_OPERATIONAL && !in_grace))
		ws_reset(ws);
	else if (!ws->online && was_silent)
		ws_kick(ws);
}

/*
 * Run a transfer of the session. Repeating one is safe: the buzzer and graphs
 * act on a change of value, and a repeat carries the same value.
 *
 * Returns 0, -EREMOTEIO if the display refuses it, or an error that ends the
 * session.
 */
int ws_request(struct ws_display *ws, struct ws_sdo *sdo)
{
	int attempt, ret;

	for (attempt = 0; attempt < WS_ATTEMPTS; attempt++) {
		ret = ws_transfer(ws, sdo, ws->session.epoch, 0, false);
		if (!sdo->abort_code && ret != -ETIMEDOUT && ret != -ESTALE)
			return ret;
		if (sdo->abort_code && !ws_sdo_abort_is_passing(sdo->abort_code))
			return WS_REFUSED;
	}

	/* Unless the wire is to blame, a display that aborts one request can serve the rest. */
	if (!sdo->abort_code || sdo->abort_code == WS_ABORT_TOGGLE ||
	    sdo->abort_code == WS_ABORT_TIMEOUT)
		return ret;
	return WS_REFUSED;
}

/* Read a number of up to 16 bits; WS_UNKNOWN if the display refuses. */
int ws_read(struct ws_display *ws, u16 index, u8 sub, int *value)
{
	u8 data[4] = {};
	struct ws_sdo sdo = { .index = index, .sub = sub, .data = data, .size = sizeof(data) };
	int ret;

	ret = ws_request(ws, &sdo);
	*value = ret ? WS_UNKNOWN : get_unaligned_le16(data);
	return ret == WS_REFUSED ? 0 : ret;
}

/* A refusal counts as done, and is kept for HMI_OLED_SYNC. */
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
	ws_count(ws, WS_REFUSED_WRITES);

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

/*
 * A restart resets the mode, which gives away one whose boot-up frame was lost.
 * Of 2020 firmware this asks only for an answer.
 */
static int ws_verify_mode(struct ws_display *ws)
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
	u8 frame[] = { run ? WS_NMT_START : WS_NMT_PRE_OPERATIONAL, ws->node_id };
	int ret;

	ret = ws_send_waiting(ws, ws->session.epoch, WS_COB_NMT, frame, sizeof(frame));
	if (ret)
		return ret;

	spin_lock_bh(&ws->lock);
	ws->nmt_started = run;
	ws->nmt_time = jiffies;
	spin_unlock_bh(&ws->lock);

	/* NMT has no reply, but the next request cannot overtake it. */
	ws->session.mode = mode;
	return ws_verify_mode(ws);
}

/* Writes must alternate, so one in doubt is read back instead of repeated. */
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

		if (!ws_transfer(ws, &sdo, session->epoch, 0, false)) {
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

	/* The write would wipe out the trace of a restart. */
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

static void ws_set_online(struct ws_display *ws, bool online, int reason)
{
	char state[sizeof("ONLINE=0")];
	char *env[2] = { state, NULL };

	if (ws->online == online)
		return;

	spin_lock_bh(&ws->lock);
	WRITE_ONCE(ws->online, online);
	ws->contacted = true;
	if (online && ws->settled != ws->changes)
		ws_kick(ws);
	spin_unlock_bh(&ws->lock);

	if (online)
		ws_count(ws, WS_RESTORES);
	else if (reason != -ECONNRESET)
		dev_warn_ratelimited(ws->dev, "contact lost: %pe\n", ERR_PTR(reason));

	snprintf(state, sizeof(state), "ONLINE=%d", online);
	sysfs_notify(&ws->dev->kobj, NULL, "online");
	kobject_uevent_env(&ws->dev->kobj, KOBJ_CHANGE, env);
}

static void ws_disconnect(struct ws_display *ws, int reason)
{
	ws->session.connected = false;

	spin_lock_bh(&ws->lock);
	ws->changes++;
	ws->nmt_started = false;
	ws_touch_release(ws, U64_MAX);
	memset(ws->touch.raw, 0, sizeof(ws->touch.raw));
	ws_screen_forget(ws);
	spin_unlock_bh(&ws->lock);

	ws_set_online(ws, false, reason);
}

static int ws_connect(struct ws_display *ws)
{
	struct ws_session *session = &ws->session;
	char model[sizeof(ws->model)] = {};
	struct ws_sdo sdo = { .index = WS_OBJ_MODEL, .data = model, .size = sizeof(model) - 1 };
	int heartbeat_ms, last_item, stored_pages, ret;

	/* One attempt, so that an absent display costs the bus little. */
	ret = ws_transfer(ws, &sdo, session->epoch, 0, false);
	if (ret && (!sdo.abort_code || sdo.abort_code == WS_ABORT_TOGGLE))
		return ret;
	if (ret)
		model[0] = '\0';

	ret = ws_read(ws, WS_OBJ_MODE, WS_MODE_SUB, &session->mode) ?:
	      ws_read(ws, WS_OBJ_HEARTBEAT, 0, &heartbeat_ms) ?:
	      ws_read(ws, WS_OBJ_ITEM + HMI_OLED_ITEMS - 1, WS_ITEM_TYPE, &last_item) ?:
	      ws_read(ws, WS_OBJ_PAGE, WS_PAGE_COUNT, &stored_pages) ?:
	      ws_read(ws, WS_OBJ_PAGE, WS_PAGE_INDEX, &session->stored_page);
	if (ret)
		return ret;

	session->stored_page = max(session->stored_page, 0);
	session->heartbeat = msecs_to_jiffies(max(heartbeat_ms, 0));
	session->checked = jiffies;
	session->next_sweep = jiffies;
	session->background = WS_UNKNOWN;
	session->touch_follows = false;

	spin_lock_bh(&ws->lock);
	ws->old_firmware = session->mode == WS_UNKNOWN;
	ws->items = last_item == WS_UNKNOWN ? WS_OLD_ITEMS : HMI_OLED_ITEMS;
	ws->stored_pages = clamp(stored_pages, 1, U8_MAX);
	memcpy(ws->model, model, sizeof(model));
	ws->last_heartbeat = jiffies;
	if (!ws->page_chosen && session->stored_page < HMI_OLED_PAGES)
		ws->page = session->stored_page;
	ws->page_chosen = true;
	spin_unlock_bh(&ws->lock);

	ws_output_forget(ws);
	ret = ws_touch_configure(ws);
	session->connected = !ret;
	return ret;
}

/* When to ask the display whether it is there and has not restarted. */
static unsigned long ws_check_deadline(struct ws_display *ws)
{
	struct ws_session *session = &ws->session;
	unsigned long routine = session->checked + WS_CHECK_PERIOD;
	unsigned long overdue = READ_ONCE(ws->last_heartbeat) + session->heartbeat * 3 / 2;

	if (!session->heartbeat || !time_after(overdue, session->checked))
		return session->checked + WS_CHECK_PERIOD_SILENT;
	return time_before(overdue, routine) ? overdue : routine;
}

static int ws_check(struct ws_display *ws)
{
	return time_before(jiffies, ws_check_deadline(ws)) ? 0 : ws_verify_mode(ws);
}

static int ws_converge(struct ws_display *ws)
{
	bool fetch, disturbed;
	u64 changes;
	int ret = 0;

	spin_lock_bh(&ws->lock);
	changes = ws->changes;
	fetch = ws->fetch_wanted;
	disturbed = ws->mode_disturbed;
	ws->fetch_wanted = false;
	ws->mode_disturbed = false;
	spin_unlock_bh(&ws->lock);

	if (changes == ws->settled)
		return 0;

	if (disturbed && !ws->old_firmware)
		ret = ws_read(ws, WS_OBJ_MODE, WS_MODE_SUB, &ws->session.mode);
	if (!ret && fetch)
		ret = ws_touch_fetch(ws);
	ret = ret ?: ws_output_update(ws) ?: ws_screen_update(ws);
	if (ret)
		return ret;

	/* Whoever has waited for the screen finds the display online. */
	ws_set_online(ws, true, 0);

	spin_lock_bh(&ws->lock);
	ws->settled = changes;
	spin_unlock_bh(&ws->lock);
	wake_up_interruptible_all(&ws->wait);
	return 0;
}

static void ws_schedule(struct ws_display *ws, unsigned long when)
{
	unsigned long now = jiffies;

	spin_lock_bh(&ws->lock);
	if (!ws->stopped)
		queue_delayed_work(ws->wq, &ws->work, time_after(when, now) ? when - now : 0);
	spin_unlock_bh(&ws->lock);
}

void ws_session_work(struct work_struct *work)
{
	struct ws_display *ws = container_of(to_delayed_work(work), struct ws_display, work);
	struct ws_session *session = &ws->session;
	unsigned int epoch = READ_ONCE(ws->epoch);
	unsigned long when, sweep;
	int ret;

	ws_count(ws, WS_WAKEUPS);

	if (session->epoch != epoch) {
		session->epoch = epoch;
		session->retry_ms = 0;
		ws_disconnect(ws, -ECONNRESET);
	}
	if (!ws_link_is_up(ws)) {
		ws_disconnect(ws, -ECONNRESET);
		return;
	}

	ret = session->connected ? ws_check(ws) : ws_connect(ws);
	ret = ret ?: ws_touch_poll(ws) ?: ws_converge(ws);
	if (ret) {
		ws_disconnect(ws, ret);
		session->retry_ms = clamp(2 * session->retry_ms, WS_RETRY_MIN_MS, WS_RETRY_MAX_MS);
		ws_schedule(ws, jiffies + msecs_to_jiffies(session->retry_ms));
		return;
	}

	session->retry_ms = 0;
	when = ws_check_deadline(ws);
	if (ws_touch_deadline(ws, &sweep) && time_before(sweep, when))
		when = sweep;
	ws_schedule(ws, when);
}

void ws_session_start(struct ws_display *ws)
{
	spin_lock_bh(&ws->lock);
	WRITE_ONCE(ws->stopped, false);
	ws_reset(ws);
	spin_unlock_bh(&ws->lock);
}

/* Returns promptly: it waits for neither the display nor the bus. */
void ws_session_stop(struct ws_display *ws)
{
	spin_lock_bh(&ws->lock);
	WRITE_ONCE(ws->stopped, true);
	ws_reset(ws);
	spin_unlock_bh(&ws->lock);

	cancel_delayed_work_sync(&ws->work);
}
