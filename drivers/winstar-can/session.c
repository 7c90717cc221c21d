// SPDX-License-Identifier: GPL-2.0-only
/*
 * The work item that talks to the display.
 *
 * A "session" is a stretch of unbroken contact. Whatever casts doubt on the
 * display's state ends it: a boot-up frame, silence, a change of the interface,
 * or a suspend. The next session identifies the firmware and sends the whole
 * screen, so there is only one way to recover.
 */

#include <linux/device.h>
#include <linux/jiffies.h>
#include <linux/kobject.h>

#include "winstar.h"
#include "../compat.h"

/* The pause between two attempts to make contact doubles from the first to the second. */
#define WS_RETRY_MIN_MS		125U
#define WS_RETRY_MAX_MS		4000U

/*
 * How often to check that the display has not restarted, with and without
 * heartbeats. They alone do not prove it, because a boot-up frame can be lost.
 */
#define WS_CHECK_PERIOD		(10 * HZ)
#define WS_CHECK_PERIOD_SILENT	(2 * HZ)

static void ws_set_online(struct ws_display *ws, bool online, int reason)
{
	char state[sizeof("ONLINE=0")];
	char *env[2] = { state, NULL };

	if (ws->online == online)
		return;

	spin_lock_bh(&ws->lock);
	WRITE_ONCE(ws->online, online);
	ws->contacted = true;
	spin_unlock_bh(&ws->lock);

	if (online) {
		hmi_trace_state(ws->dev, "online");
		ws_count(&ws->stats, WS_RESTORES);
	} else {
		hmi_trace_state(ws->dev, "offline: %pe", ERR_PTR(reason));
	}
	if (!online && reason != -ECONNRESET && reason != -EHOSTDOWN)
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
	ws->all.passes = 0;
	ws->all_but_samples.passes = 0;
	ws->nmt.running = false;
	ws_touch_release(ws, U64_MAX);
	memset(ws->touch.raw, 0, sizeof(ws->touch.raw));
	ws_forget_shadow(ws);
	spin_unlock_bh(&ws->lock);

	ws_set_online(ws, false, reason);
}

/* Reads the numbers that tell which firmware this is, and what it is doing. */
static int ws_identify(struct ws_display *ws, int *heartbeat_ms, int *last_item, int *pages)
{
	const struct {
		u16 index;
		u8 sub;
		int *value;
	} reads[] = {
		{ WS_OBJ_MODE, WS_MODE_SUB, &ws->session.mode },
		{ WS_OBJ_HEARTBEAT, 0, heartbeat_ms },
		{ WS_OBJ_ITEM + HMI_OLED_ITEMS - 1, WS_ITEM_TYPE, last_item },
		{ WS_OBJ_PAGE, WS_PAGE_COUNT, pages },
		{ WS_OBJ_PAGE, WS_PAGE_INDEX, &ws->session.stored_page },
	};
	unsigned int i;
	int ret = 0;

	for (i = 0; i < ARRAY_SIZE(reads) && !ret; i++)
		ret = ws_read(ws, reads[i].index, reads[i].sub, reads[i].value);
	return ret;
}

static int ws_connect(struct ws_display *ws)
{
	struct ws_session *session = &ws->session;
	char model[sizeof(ws->model)] = {};
	struct ws_sdo sdo = { .index = WS_OBJ_MODEL, .data = model, .size = sizeof(model) - 1 };
	int heartbeat_ms, last_item, stored_pages, ret;

	/* One attempt, so that an absent display costs the bus little. */
	ret = ws_client_transfer(&ws->client, &sdo, session->epoch, 0, false);
	if (ret && (!sdo.abort_code || sdo.abort_code == WS_ABORT_TOGGLE))
		return ret;
	if (ret)
		model[0] = '\0';

	ret = ws_identify(ws, &heartbeat_ms, &last_item, &stored_pages);
	if (ret)
		return ret;

	session->stored_page = max(session->stored_page, 0);
	WRITE_ONCE(session->heartbeat, msecs_to_jiffies(max(heartbeat_ms, 0)));
	session->checked = jiffies;
	session->next_sweep = jiffies;
	session->background = WS_UNKNOWN;
	session->touch_follows = false;

	spin_lock_bh(&ws->lock);
	ws->old_firmware = session->mode == WS_UNKNOWN;
	ws->items = last_item == WS_UNKNOWN ? WS_OLD_ITEMS : HMI_OLED_ITEMS;
	ws->stored_pages = clamp_t(int, stored_pages, 1, U8_MAX);
	memcpy(ws->model, model, sizeof(model));
	ws->last_heartbeat = jiffies;
	if (!ws->page_chosen && session->stored_page < HMI_OLED_PAGES)
		ws->page = session->stored_page;
	ws->page_chosen = true;
	ws->touch.catching_up = true;
	ws->touch.next_audit = jiffies;
	spin_unlock_bh(&ws->lock);

	hmi_trace_state(ws->dev, "found %s firmware with %u items",
			ws->old_firmware ? "2020" : "later", ws->items);
	ws_output_forget(ws);
	ret = ws_channel_configure(ws);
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

/*
 * Accounts for a pass that began when the count of changes was @changes, and left
 * work for @backlog more passes. Returns true if that has reached a goal.
 *
 * While a program keeps a queue full, the backlog never ends. But the queues are
 * served in order, so what is in them now is gone after that many passes.
 */
static bool ws_advance(struct ws_progress *progress, u64 changes, unsigned int backlog)
{
	if (!progress->passes || !backlog) {
		progress->goal = changes;
		progress->passes = backlog;
	} else {
		progress->passes = min(progress->passes - 1, backlog);
	}
	return !progress->passes;
}

static void ws_finish_pass(struct ws_display *ws, u64 changes, unsigned int beeps_left,
			   unsigned int samples_left)
{
	bool has_all = ws_advance(&ws->all, changes, max(beeps_left, samples_left));
	bool has_items = ws_advance(&ws->all_but_samples, changes, beeps_left);

	/* This comes first, so that whoever has waited for the screen finds it online. */
	if (has_all)
		ws_set_online(ws, true, 0);

	spin_lock_bh(&ws->lock);
	if (has_all)
		ws->all.reached = ws->all.goal;
	if (has_items && ws->online)
		ws->all_but_samples.reached = ws->all_but_samples.goal;
	spin_unlock_bh(&ws->lock);
	wake_up_interruptible_all(&ws->wait);
}

/* Makes one pass over whatever has changed, and wakes those who wait for that. */
static int ws_converge(struct ws_display *ws)
{
	unsigned int beeps_left = 0, samples_left = 0;
	atomic_long_t *counters = ws->stats.counters;
	long requests = atomic_long_read(&counters[WS_REQUESTS]);
	bool fetch, disturbed;
	ktime_t changed;
	u64 changes;
	int ret = 0;

	spin_lock_bh(&ws->lock);
	changes = ws->changes;
	changed = ws->changed;
	fetch = ws->fetch_wanted;
	disturbed = ws->mode_disturbed;
	ws->fetch_wanted = false;
	ws->mode_disturbed = false;
	spin_unlock_bh(&ws->lock);

	if (changes == ws->all.reached)
		return 0;

	if (disturbed && !ws->old_firmware)
		ret = ws_read(ws, WS_OBJ_MODE, WS_MODE_SUB, &ws->session.mode);
	if (!ret && fetch)
		ret = ws_touch_fetch(ws);
	if (!ret)
		ret = ws_output_update(ws, &beeps_left);
	if (!ret)
		ret = ws_screen_update(ws, &samples_left);
	if (ret)
		return ret == -ECANCELED ? 0 : ret;

	/* A restore is no answer to a program's change, and nor is a pass that sent nothing. */
	if (ws->online && !samples_left && requests != atomic_long_read(&counters[WS_REQUESTS]))
		atomic_long_set(&counters[WS_LATENCY_US], ktime_us_delta(ktime_get(), changed));
	ws_finish_pass(ws, changes, beeps_left, samples_left);

	return 0;
}

/* Queues the next run for @when, or at once if the display is there and still lacks changes. */
static void ws_schedule(struct ws_display *ws, unsigned long when)
{
	unsigned long now = jiffies;

	spin_lock_bh(&ws->lock);
	if (ws->session.connected && ws->all.reached != ws->changes)
		when = now;
	if (!ws->stopped)
		queue_delayed_work(ws->wq, &ws->work, time_after(when, now) ? when - now : 0);
	spin_unlock_bh(&ws->lock);
}

void ws_session_work(struct work_struct *work)
{
	struct ws_display *ws = container_of(to_delayed_work(work), struct ws_display, work);
	struct ws_session *session = &ws->session;
	unsigned int epoch = ws_client_epoch(&ws->client);
	unsigned long when, sweep;
	int ret;

	ws_count(&ws->stats, WS_WAKEUPS);

	if (session->epoch != epoch) {
		session->epoch = epoch;
		session->retry_ms = 0;
		ws_disconnect(ws, -ECONNRESET);
	}
	if (!ws_link_is_up(&ws->link)) {
		ws_disconnect(ws, -ECONNRESET);
		return;
	}

	ret = ws_keep_started(ws);
	if (!ret)
		ret = session->connected ? ws_check(ws) : ws_connect(ws);
	if (!ret)
		ret = ws_touch_poll(ws);
	if (!ret)
		ret = ws_converge(ws);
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

/* Does nothing if the driver is running already. */
void ws_session_start(struct ws_display *ws)
{
	spin_lock_bh(&ws->lock);
	if (ws->stopped) {
		ws->stopped = false;
		ws_reset(ws);
	}
	spin_unlock_bh(&ws->lock);
}

/* Returns promptly, because it waits for neither the display nor the bus. */
void ws_session_stop(struct ws_display *ws)
{
	spin_lock_bh(&ws->lock);
	ws->stopped = true;
	ws_reset(ws);
	spin_unlock_bh(&ws->lock);

	cancel_delayed_work_sync(&ws->work);
}
