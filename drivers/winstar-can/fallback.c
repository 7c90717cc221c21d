// SPDX-License-Identifier: GPL-2.0-only
/*
 * What the display does when the guard finds that its application is dead.
 *
 * The fallback is a copy of a page, made when the guard is taken. So a layout
 * that is loaded later cannot change or remove it.
 */

#include <linux/slab.h>

#include "winstar.h"
#include "../guard/guard.h"
#include "../compat.h"

/* The buzzer cannot be left on, so its pattern is repeated this often. */
#define WS_ALARM_PERIOD		HZ

static int ws_set_fallback(void *data, const void *fallback, size_t size)
{
	u32 number = *(const u32 *)fallback;
	struct ws_page *copy = NULL, *spare;
	struct ws_display *ws = data;
	unsigned int i;
	int ret = 0;

	if (number >= HMI_OLED_PAGES)
		return -ENOENT;

	spare = ws_page_alloc();
	if (!spare)
		return -ENOMEM;

	spin_lock_bh(&ws->lock);
	if (ws->pages[number]) {
		swap(copy, spare);
		copy->content = ws->pages[number]->content;
		copy->notes.stored = ws->pages[number]->notes.stored;
		for (i = 0; i < HMI_OLED_ITEMS; i++)
			ws_page_start_graph(ws, copy, i);
	} else if (number >= ws->stored_pages) {
		ret = -ENOENT;
	}

	/* Without a copy, the page is loaded from the display's flash when it is needed. */
	if (!ret) {
		swap(ws->pages[WS_FALLBACK_PAGE], copy);
		ws->fallback.number = number;
		if (ws->live_page == WS_FALLBACK_PAGE)
			ws->live_page = WS_UNKNOWN;
		ws_changed(ws);
	}
	spin_unlock_bh(&ws->lock);

	kvfree(copy);
	kvfree(spare);
	return ret;
}

static void ws_show_fallback(void *data, bool fallback)
{
	struct ws_display *ws = data;

	spin_lock_bh(&ws->lock);
	WRITE_ONCE(ws->fallback.wanted, fallback);
	if (fallback) {
		ws_touch_release(ws, U64_MAX);
		/* Keep what fingers have done to the page that is left. */
		ws->fetch_wanted = true;
	}
	ws_changed(ws);
	spin_unlock_bh(&ws->lock);
}

static void ws_alarm_work(struct work_struct *work)
{
	struct ws_display *ws = container_of(work, struct ws_display, fallback.alarm_work.work);

	if (!ws_beep(ws, NULL)) {
		spin_lock_bh(&ws->lock);
		ws_changed(ws);
		spin_unlock_bh(&ws->lock);
	}
	queue_delayed_work(system_freezable_wq, &ws->fallback.alarm_work, WS_ALARM_PERIOD);
}

static void ws_sound_alarm(void *data, bool on)
{
	struct ws_display *ws = data;

	if (on)
		queue_delayed_work(system_freezable_wq, &ws->fallback.alarm_work, 0);
	else
		cancel_delayed_work_sync(&ws->fallback.alarm_work);
}

static const struct hmi_guard_ops ws_guard_ops = {
	.set_fallback = ws_set_fallback,
	.show = ws_show_fallback,
	.sound = ws_sound_alarm,
};

static void ws_fallback_unregister(void *data)
{
	struct ws_display *ws = data;

	hmi_guard_unregister(ws->fallback.guard);
	cancel_delayed_work_sync(&ws->fallback.alarm_work);
}

int ws_fallback_register(struct ws_display *ws)
{
	const struct hmi_guard_config config = {
		.ops = &ws_guard_ops,
		.data = ws,
		.type = HMI_GUARD_TYPE_PAGE,
	};

	INIT_DELAYED_WORK(&ws->fallback.alarm_work, ws_alarm_work);

	ws->fallback.guard = hmi_guard_register(ws->dev, &config);
	if (IS_ERR(ws->fallback.guard))
		return PTR_ERR(ws->fallback.guard);
	return devm_add_action_or_reset(ws->dev, ws_fallback_unregister, ws);
}
