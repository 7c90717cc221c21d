// SPDX-License-Identifier: GPL-2.0-only
/*
 * Touch. The display reports sub 8 of an item in one of three ways: when it is
 * asked, in PDOs (2020 firmware), or by writing to an SDO server on the host.
 */

#include <linux/bits.h>
#include <linux/input.h>
#include <linux/jiffies.h>
#include <linux/property.h>
#include <linux/timekeeping.h>

#include "winstar.h"
#include "../compat.h"

/*
 * Ten buttons take 10 ms of a 250 kbit/s bus. With the longest transfer in the
 * way, each is still read within any 100 ms.
 */
#define WS_SWEEP_PERIOD		msecs_to_jiffies(64)
#define WS_SWEEP_MIN_PAUSE	msecs_to_jiffies(16)

/* Pushed reports can be lost, so items are also read after this much quiet. */
#define WS_AUDIT_PERIOD		HZ

static void ws_report_key(struct ws_display *ws, unsigned int index, bool down)
{
	struct input_dev *input = ws->touch.input;

	input_event(input, EV_MSC, MSC_SCAN, index);
	input_report_key(input, READ_ONCE(ws->touch.keymap[index]), down);
	input_sync(input);
}

static void ws_report_touch(struct ws_display *ws, unsigned int index, u8 type, u16 value)
{
	struct hmi_oled_touch touch = {
		.time_ns = ktime_get_ns(),
		.sequence = ++ws->touch.sequence,
		.value = value,
		.page = ws->live_page == WS_UNKNOWN ? ws->page : ws->live_page,
		.index = index,
		.type = type,
	};

	ws_count(ws, WS_TOUCHES);
	ws_chardev_report(ws, &touch);
}

static void ws_button(struct ws_display *ws, unsigned int index, bool down)
{
	if (down == !!(ws->touch.down & BIT_ULL(index)))
		return;

	ws->touch.down ^= BIT_ULL(index);
	ws_report_key(ws, index, down);
	ws_report_touch(ws, index, HMI_OLED_BUTTON, down);
}

void ws_touch_release(struct ws_display *ws, u64 items)
{
	unsigned int i;

	lockdep_assert_held(&ws->lock);

	for (i = 0; i < HMI_OLED_ITEMS; i++)
		if (items & BIT_ULL(i))
			ws_button(ws, i, false);
}

/* The user's choice becomes the wanted value, unless a newer one is on its way. */
static void ws_latch(struct ws_display *ws, unsigned int index, u16 value, bool quietly)
{
	struct ws_shadow *shadow = &ws->shadow[index];
	struct hmi_oled_slot *item;
	int before = shadow->sub[WS_ITEM_VALUE];

	if (before == value || before == WS_UNKNOWN)
		return;
	shadow->sub[WS_ITEM_VALUE] = value;

	if (ws->live_page == WS_UNKNOWN || !ws->pages[ws->live_page]) {
		ws_changed(ws);
		return;
	}

	item = &ws->pages[ws->live_page]->content.items[index];
	if (item->type != shadow->sub[WS_ITEM_TYPE] || item->value != before ||
	    ws->doubted & BIT_ULL(index))
		return;
	item->value = value;

	if (quietly)
		return;
	ws_report_key(ws, index, true);
	ws_report_key(ws, index, false);
	ws_report_touch(ws, index, item->type, value);
}

static void ws_touched(struct ws_display *ws, unsigned int index, u16 raw, bool old_news)
{
	ws->touch.raw[index] = raw;

	switch (ws_type_touch(ws->shadow[index].sub[WS_ITEM_TYPE])) {
	case WS_MOMENTARY:
		if (ws->touch.listeners)
			ws_button(ws, index, raw);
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

/* An SDO request to @node_id. Only a touch report on our own channel is answered. */
void ws_touch_push(struct ws_display *ws, u8 node_id, const u8 *data, u8 len)
{
	struct ws_sdo_push push;
	bool ours;

	if (node_id != READ_ONCE(ws->touch.node_id) || !ws_sdo_parse_push(&push, data, len) ||
	    push.sub != WS_ITEM_TOUCH || push.index < WS_OBJ_ITEM ||
	    push.index >= WS_OBJ_ITEM + HMI_OLED_ITEMS)
		return;

	spin_lock_bh(&ws->lock);
	ours = ws->touch.mode == WS_TOUCH_SDO;
	if (ours) {
		ws_note_push(ws);
		ws_touched(ws, push.index - WS_OBJ_ITEM, push.value, false);
	}
	spin_unlock_bh(&ws->lock);

	if (ours)
		ws_link_send(ws, WS_COB_SDO_REPLY + node_id, push.ack, sizeof(push.ack));
}

static int ws_write_channel(struct ws_display *ws, u8 sub, u32 value)
{
	return ws_write(ws, WS_OBJ_CLIENT, sub, value, sub == WS_CLIENT_SERVER ? 1 : 4);
}

/*
 * Later firmware writes every touch into node 1, whoever that is. Move that
 * channel to our node id or close it. Neither outlasts a power cycle.
 */
int ws_touch_configure(struct ws_display *ws)
{
	int request, ret;
	u8 node_id;

	spin_lock_bh(&ws->lock);
	node_id = ws->touch.mode == WS_TOUCH_SDO ? ws->touch.node_id : 0;
	ws->touch.catching_up = true;
	ws->touch.next_audit = jiffies;
	spin_unlock_bh(&ws->lock);

	ret = ws_read(ws, WS_OBJ_CLIENT, WS_CLIENT_REQUEST, &request);
	if (ret || request == WS_UNKNOWN)
		return ret;

	/* CiA 301 lets an identifier change only while it is marked invalid. */
	ret = ws_write_channel(ws, WS_CLIENT_REQUEST, WS_COB_INVALID | request);
	if (ret || !node_id)
		return ret;

	return ws_write_channel(ws, WS_CLIENT_SERVER, node_id) ?:
	       ws_write_channel(ws, WS_CLIENT_REPLY, WS_COB_SDO_REPLY + node_id) ?:
	       ws_write_channel(ws, WS_CLIENT_REQUEST, WS_COB_SDO_REQUEST + node_id);
}

/* The shadow's types change only in the work item, which is the caller. */
static u64 ws_items_of_kind(struct ws_display *ws, enum ws_touch_kind kind)
{
	unsigned int i;
	u64 items = 0;

	for (i = 0; i < ws->items; i++)
		if (ws_type_touch(ws->shadow[i].sub[WS_ITEM_TYPE]) == kind)
			items |= BIT_ULL(i);
	return items;
}

/* Under ws->lock. The items that anyone wants to hear about now. */
static u64 ws_watched_items(struct ws_display *ws)
{
	if (!ws->touch.listeners || ws->session.mode != HMI_OLED_MODE_RUN)
		return 0;
	return ws_items_of_kind(ws, WS_MOMENTARY) | ws_items_of_kind(ws, WS_LATCHING);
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

/* A deadline that passed unused weeks ago must not look as if it lay ahead. */
static bool ws_is_due(unsigned long deadline)
{
	return deadline - jiffies - 1 >= WS_AUDIT_PERIOD;
}

/* Read the touchable items if it is time. Called between any two writes. */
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

/* Returns false if nothing needs polling. */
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

static int ws_input_open(struct input_dev *input)
{
	struct ws_display *ws = input_get_drvdata(input);

	spin_lock_bh(&ws->lock);
	ws_touch_listen(ws, true);
	spin_unlock_bh(&ws->lock);
	return 0;
}

static void ws_input_close(struct input_dev *input)
{
	struct ws_display *ws = input_get_drvdata(input);

	spin_lock_bh(&ws->lock);
	ws_touch_listen(ws, false);
	spin_unlock_bh(&ws->lock);
}

/* The console opens any device with keyboard keys, and would keep the polling on. */
static u16 ws_default_key(unsigned int index)
{
	if (index < 10)
		return BTN_0 + index;
	if (index < 50)
		return BTN_TRIGGER_HAPPY1 + index - 10;
	return KEY_MACRO1 + index - 50;
}

static int ws_read_keymap(struct ws_display *ws)
{
	u32 codes[HMI_OLED_ITEMS];
	int i, count = 0;

	if (device_property_present(ws->dev, "linux,keycodes")) {
		count = device_property_count_u32(ws->dev, "linux,keycodes");
		if (count < 1 || count > HMI_OLED_ITEMS ||
		    device_property_read_u32_array(ws->dev, "linux,keycodes", codes, count))
			return -EINVAL;
	}

	for (i = 0; i < HMI_OLED_ITEMS; i++) {
		if (i < count && codes[i] > KEY_MAX)
			return -EINVAL;
		ws->touch.keymap[i] = i < count ? codes[i] : ws_default_key(i);
	}
	return 0;
}

int ws_touch_register(struct ws_display *ws)
{
	struct input_dev *input;
	unsigned int i;

	if (ws_read_keymap(ws))
		return dev_err_probe(ws->dev, -EINVAL, "linux,keycodes must be 1 to %d key codes\n",
				     HMI_OLED_ITEMS);

	input = devm_input_allocate_device(ws->dev);
	if (!input)
		return -ENOMEM;

	input->name = "Winstar OLED touch";
	input->phys = WS_NAME "/input0";
	input->id.bustype = BUS_HOST;
	input->open = ws_input_open;
	input->close = ws_input_close;
	input->keycode = ws->touch.keymap;
	input->keycodesize = sizeof(*ws->touch.keymap);
	input->keycodemax = HMI_OLED_ITEMS;

	input_set_capability(input, EV_MSC, MSC_SCAN);
	for (i = 0; i < HMI_OLED_ITEMS; i++)
		input_set_capability(input, EV_KEY, ws->touch.keymap[i]);
	input_set_drvdata(input, ws);

	ws->touch.input = input;
	return input_register_device(input);
}
