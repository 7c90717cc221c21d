// SPDX-License-Identifier: GPL-2.0-only
/*
 * Touch. The display keeps each item's touch state in its sub-index 8, which is
 * called the "raw" state here. The driver can read it, and reading a set of items
 * in turn is a "sweep". The display can also "push" it unasked: 2020 firmware in
 * process data objects (PDOs), and later firmware as an SDO client.
 */

#include <linux/bits.h>
#include <linux/input.h>
#include <linux/jiffies.h>
#include <linux/ktime.h>

#include "winstar.h"
#include "../compat.h"

/*
 * A sweep of ten buttons takes 10 ms at 250 kbit/s. With this period, each is read
 * once in any 100 ms, even if the longest transfer delays the sweep.
 */
#define WS_SWEEP_PERIOD		msecs_to_jiffies(64)
#define WS_SWEEP_MIN_PAUSE	msecs_to_jiffies(16)

/* A push can be lost, so after this long without one an "audit" sweeps those items too. */
#define WS_AUDIT_PERIOD		HZ

static void ws_report_key(struct ws_display *ws, unsigned int index, bool down)
{
	struct input_dev *input = ws->touch.input;

	input_event(input, EV_MSC, MSC_SCAN, index);
	input_report_key(input, READ_ONCE(ws->touch.keymap[index]), down);
	input_sync(input);
}

/*
 * Queues a touch for the files that listen. A change that is @old_news goes only to
 * those that have read values, because they may have been given the one before it.
 */
static void ws_report_touch(struct ws_display *ws, unsigned int index, u8 type, u16 value,
			    bool old_news)
{
	struct hmi_oled_touch touch = {
		.time_ns = ktime_get_ns(),
		.value = value,
		.page = ws->live_page == WS_UNKNOWN ? ws->page : ws->live_page,
		.index = index,
		.type = type,
	};
	struct ws_reader *reader;

	lockdep_assert_held(&ws->lock);

	if (!old_news)
		ws_count(&ws->stats, WS_TOUCHES);

	list_for_each_entry(reader, &ws->touch.readers, node) {
		if (old_news && !reader->knows_values)
			continue;

		/* A reader that falls behind loses the oldest touches. */
		if (kfifo_is_full(&reader->touches))
			kfifo_skip(&reader->touches);
		touch.sequence = ++reader->sequence;
		kfifo_put(&reader->touches, touch);
	}
	wake_up_interruptible_all(&ws->wait);
}

/* KEY_WAKEUP is down while a touch that began in the dark lasts. */
static void ws_report_waking(struct ws_display *ws, unsigned int index, bool down)
{
	u64 *waking = &ws->touch.waking;

	lockdep_assert_held(&ws->lock);

	if (down == !!(*waking & BIT_ULL(index)))
		return;

	*waking ^= BIT_ULL(index);
	input_report_key(ws->touch.input, KEY_WAKEUP, *waking != 0);
	input_sync(ws->touch.input);
}

static void ws_button(struct ws_display *ws, unsigned int index, bool down)
{
	if (down == !!(ws->touch.down & BIT_ULL(index)))
		return;

	ws->touch.down ^= BIT_ULL(index);
	ws_report_key(ws, index, down);
	ws_report_touch(ws, index, HMI_OLED_BUTTON, down, false);
}

/* Reports as released those of @items that are buttons and are held down. */
void ws_touch_release(struct ws_display *ws, u64 items)
{
	unsigned int i;

	lockdep_assert_held(&ws->lock);

	for (i = 0; i < HMI_OLED_ITEMS; i++) {
		if (items & BIT_ULL(i)) {
			ws_button(ws, i, false);
			ws_report_waking(ws, i, false);
		}
	}
}

static void ws_press(struct ws_display *ws, unsigned int index)
{
	struct ws_touch *touch = &ws->touch;

	lockdep_assert_held(&ws->lock);

	/* A touch stays what it began as, and the guard's fallback has no live buttons. */
	if ((touch->down | touch->waking) & BIT_ULL(index) || !touch->listeners ||
	    ws->fallback.wanted || ws->fallback.drawn)
		return;

	if (touch->wake_only)
		ws_report_waking(ws, index, true);
	else
		ws_button(ws, index, true);
}

/*
 * A finger has changed a toggle or check box to @value. That becomes the wanted
 * value, unless a program has set another that is still to be sent.
 */
static void ws_latch(struct ws_display *ws, unsigned int index, u16 value, bool old_news)
{
	struct ws_shadow *shadow = &ws->shadow[index];
	struct hmi_oled_slot *item;
	int before = shadow->sub[WS_ITEM_VALUE];

	lockdep_assert_held(&ws->lock);

	if (before == value || before == WS_UNKNOWN)
		return;
	shadow->sub[WS_ITEM_VALUE] = value;

	if (ws->touch.wake_only) {
		ws_report_waking(ws, index, true);
		ws_report_waking(ws, index, false);
	}

	/*
	 * The display has made the change by itself. It is undone, by sending the wanted
	 * value again, if it was made in the dark, on the fallback or between two pages.
	 */
	if (ws->touch.wake_only || ws->fallback.drawn || ws->live_page == WS_UNKNOWN ||
	    !ws->pages[ws->live_page]) {
		ws_changed(ws);
		return;
	}

	item = &ws->pages[ws->live_page]->content.items[index];
	if (item->type != shadow->sub[WS_ITEM_TYPE] || item->value != before ||
	    ws->doubted & BIT_ULL(index))
		return;
	item->value = value;

	if (!old_news) {
		ws_report_key(ws, index, true);
		ws_report_key(ws, index, false);
	}
	ws_report_touch(ws, index, item->type, value, old_news);
}

/* With @old_news, the change may have happened long ago, while nobody listened. */
static void ws_touched(struct ws_display *ws, unsigned int index, u16 raw, bool old_news)
{
	lockdep_assert_held(&ws->lock);

	ws->touch.raw[index] = raw;

	switch (ws_type_touch(ws->shadow[index].sub[WS_ITEM_TYPE])) {
	case WS_MOMENTARY:
		if (raw)
			ws_press(ws, index);
		else
			ws_touch_release(ws, BIT_ULL(index));
		break;
	case WS_LATCHING:
		ws_latch(ws, index, !!raw, old_news);
		break;
	case WS_UNTOUCHABLE:
		break;
	}
}

static void ws_note_push(struct ws_display *ws)
{
	ws->touch.pushes++;
	ws->touch.next_audit = jiffies + WS_AUDIT_PERIOD;
}

/* Takes a PDO, which has 16 bits of raw state for each item from @first on. */
void ws_touch_pdo(struct ws_display *ws, unsigned int first, const u8 *data, u8 len)
{
	unsigned int i;

	lockdep_assert_held(&ws->lock);

	if (ws->touch.mode != WS_TOUCH_PDO)
		return;

	ws_note_push(ws);
	for (i = first; len >= 2 && i < WS_OLD_ITEMS; i++, data += 2, len -= 2)
		if (get_unaligned_le16(data) != ws->touch.raw[i])
			ws_touched(ws, i, get_unaligned_le16(data), false);
}

/* Takes a report from the display's SDO client. Returns false if none is expected. */
bool ws_touch_push(struct ws_display *ws, unsigned int index, u16 raw)
{
	lockdep_assert_held(&ws->lock);

	if (ws->touch.mode != WS_TOUCH_SDO)
		return false;

	ws_note_push(ws);
	ws_touched(ws, index, raw, false);
	return true;
}

/* Only the work item changes the types in the shadow, so it may call this without the lock. */
static u64 ws_items_of_kind(struct ws_display *ws, enum ws_touch_kind kind)
{
	unsigned int i;
	u64 items = 0;

	for (i = 0; i < ws->items; i++)
		if (ws_type_touch(ws->shadow[i].sub[WS_ITEM_TYPE]) == kind)
			items |= BIT_ULL(i);
	return items;
}

static u64 ws_touchable_items(struct ws_display *ws)
{
	return ws_items_of_kind(ws, WS_MOMENTARY) | ws_items_of_kind(ws, WS_LATCHING);
}

/*
 * Returns the items whose touches matter now. In the dark they do even without a
 * listener, because a toggle that is changed then must be changed back.
 */
static u64 ws_watched_items(struct ws_display *ws)
{
	lockdep_assert_held(&ws->lock);

	if (ws->session.mode != HMI_OLED_MODE_RUN)
		return 0;
	return ws->touch.listeners || ws->touch.wake_only ? ws_touchable_items(ws) : 0;
}

static u64 ws_pushed_items(struct ws_display *ws)
{
	switch (ws->touch.mode) {
	case WS_TOUCH_SDO:
		return ws->old_firmware ? 0 : U64_MAX;
	case WS_TOUCH_PDO:
		return ws->old_firmware ? GENMASK_ULL(WS_OLD_ITEMS - 1, 0) : 0;
	default:
		return 0;
	}
}

static int ws_sweep(struct ws_display *ws, u64 items, bool old_news)
{
	unsigned int i, pushes = READ_ONCE(ws->touch.pushes);
	int raw, ret;

	for (i = 0; i < HMI_OLED_ITEMS; i++) {
		if (!(items & BIT_ULL(i)))
			continue;

		ret = ws_read(ws, WS_OBJ_ITEM + i, WS_ITEM_TOUCH, &raw);
		if (ret)
			return ret;

		/* A pushed report may be newer than this answer. */
		spin_lock_bh(&ws->lock);
		if (raw != WS_UNKNOWN && raw != ws->touch.raw[i] &&
		    (pushes == ws->touch.pushes || !(ws_pushed_items(ws) & BIT_ULL(i))))
			ws_touched(ws, i, raw, old_news);
		spin_unlock_bh(&ws->lock);
	}
	return 0;
}

/*
 * Unlike time_after_eq(), this stays right for a deadline that passed weeks ago,
 * before jiffies wrapped. No deadline lies more than WS_AUDIT_PERIOD ahead.
 */
static bool ws_is_due(unsigned long deadline)
{
	return deadline - jiffies - 1 >= WS_AUDIT_PERIOD;
}

/* Sweeps the touchable items if it is time. Called between any two writes. */
int ws_touch_poll(struct ws_display *ws)
{
	struct ws_session *session = &ws->session;
	unsigned long start = jiffies;
	bool catching_up;
	u64 items;
	int ret;

	spin_lock_bh(&ws->lock);
	catching_up = ws->touch.catching_up;
	items = catching_up || ws_is_due(session->next_sweep) ? ws_watched_items(ws) : 0;
	if (items) {
		ws->touch.catching_up = false;
		if (catching_up || ws_is_due(ws->touch.next_audit))
			ws->touch.next_audit = start + WS_AUDIT_PERIOD;
		else
			items &= ~ws_pushed_items(ws);
	}
	spin_unlock_bh(&ws->lock);

	if (!items)
		return 0;

	ret = ws_sweep(ws, items, catching_up);

	/* Leave time for writes, however many items there are. */
	session->next_sweep = start + WS_SWEEP_PERIOD;
	if (time_after(jiffies + WS_SWEEP_MIN_PAUSE, session->next_sweep))
		session->next_sweep = jiffies + WS_SWEEP_MIN_PAUSE;
	return ret;
}

/* Read the latching items once, whether or not anyone listens. */
int ws_touch_fetch(struct ws_display *ws)
{
	return ws_sweep(ws, ws_items_of_kind(ws, WS_LATCHING), READ_ONCE(ws->touch.catching_up));
}

/*
 * Called before the backlight is switched on or off. A sweep comes first, so that
 * each touch is judged by the light in which it began.
 */
int ws_touch_set_dark(struct ws_display *ws, bool dark)
{
	struct ws_touch *touch = &ws->touch;
	bool wake_only = dark && READ_ONCE(touch->wake_touch);
	int ret;

	if (wake_only == touch->wake_only)
		return 0;

	ret = ws_sweep(ws, ws_touchable_items(ws), READ_ONCE(touch->catching_up));
	if (ret)
		return ret;

	spin_lock_bh(&ws->lock);
	touch->wake_only = wake_only;
	spin_unlock_bh(&ws->lock);
	return 0;
}

/* Gives the time of the next sweep, or returns false if none is needed. */
bool ws_touch_deadline(struct ws_display *ws, unsigned long *when)
{
	u64 items;

	spin_lock_bh(&ws->lock);
	items = ws_watched_items(ws);
	*when = ws->session.next_sweep;
	if (ws->touch.catching_up || ws_is_due(*when))
		*when = jiffies;
	if (!ws->touch.catching_up && !(items & ~ws_pushed_items(ws)) &&
	    !ws_is_due(ws->touch.next_audit) && time_after(ws->touch.next_audit, *when))
		*when = ws->touch.next_audit;
	spin_unlock_bh(&ws->lock);

	return items;
}

void ws_touch_listen(struct ws_display *ws, bool on)
{
	struct ws_touch *touch = &ws->touch;

	lockdep_assert_held(&ws->lock);

	if (on && !touch->listeners++) {
		touch->catching_up = true;
		ws_changed(ws);
	} else if (!on && !--touch->listeners && !ws->gone) {
		ws_touch_release(ws, U64_MAX);
	}
}
