// SPDX-License-Identifier: GPL-2.0-only
/* The lifetime of struct ws_display, and the ways to ask for a run of its work item. */

#include <linux/property.h>
#include <linux/slab.h>

#include "winstar.h"
#include "../compat.h"

static void ws_free(struct kref *kref)
{
	struct ws_display *ws = container_of(kref, struct ws_display, kref);
	unsigned int i;

	cancel_work_sync(&ws->beep_work);
	if (ws->wq)
		destroy_workqueue(ws->wq);
	for (i = 0; i < ARRAY_SIZE(ws->pages); i++)
		kvfree(ws->pages[i]);
	fwnode_handle_put(ws->link.controller);
	ws_client_destroy(&ws->client);
	mutex_destroy(&ws->touch.setup_lock);
	put_device(ws->dev);
	kvfree(ws);
}

/* Open files hold a reference, so the structure can outlive the device. */
void ws_put(struct ws_display *ws)
{
	kref_put(&ws->kref, ws_free);
}

/* Runs the work item as soon as possible. */
void ws_kick(struct ws_display *ws)
{
	lockdep_assert_held(&ws->lock);

	if (!ws->stopped)
		mod_delayed_work(ws->wq, &ws->work, 0);
}

/* Notes a change to what the display should show. An absent display gets it when it is back. */
void ws_changed(struct ws_display *ws)
{
	lockdep_assert_held(&ws->lock);

	ws->changes++;
	ws->changed = ktime_get();
	if (ws->online)
		ws_kick(ws);
}

/* Ends the session and any transfer. Unless the driver is stopped, a new session follows. */
void ws_reset(struct ws_display *ws)
{
	lockdep_assert_held(&ws->lock);

	ws->changes++;
	ws->nmt.running = false;
	ws_client_cancel(&ws->client, ws->stopped);
	ws_kick(ws);
}

/* Marks all that the display holds as unknown, so that it is sent again. */
void ws_forget_shadow(struct ws_display *ws)
{
	unsigned int i, sub;

	lockdep_assert_held(&ws->lock);

	memset(ws->shadow, 0, sizeof(ws->shadow));
	for (i = 0; i < HMI_OLED_ITEMS; i++)
		for (sub = 0; sub <= WS_ITEM_VALUE; sub++)
			ws->shadow[i].sub[sub] = WS_UNKNOWN;
	ws->live_page = WS_UNKNOWN;
}

/* Whether the guard has switched screens since the work item began its pass. */
bool ws_pass_is_outdated(struct ws_display *ws)
{
	return READ_ONCE(ws->fallback.wanted) != ws->fallback.drawn;
}
