// SPDX-License-Identifier: GPL-2.0-only
/*
 * Brings the display's items in line with the wanted page.
 *
 * Each wanted value is picked up just before it is sent, so values that come
 * faster than the bus merge. A change in mid-pass causes another pass.
 */

#include <linux/bits.h>
#include <linux/slab.h>
#include <linux/time.h>
#include <linux/timekeeping.h>

#include "winstar.h"
#include "../compat.h"

void ws_screen_forget(struct ws_display *ws)
{
	unsigned int i, sub;

	memset(ws->shadow, 0, sizeof(ws->shadow));
	for (i = 0; i < HMI_OLED_ITEMS; i++)
		for (sub = 0; sub <= WS_ITEM_VALUE; sub++)
			ws->shadow[i].sub[sub] = WS_UNKNOWN;
	ws->live_page = WS_UNKNOWN;
}

/* Under ws->lock. NULL if the page was replaced by one from flash in mid-pass. */
static struct hmi_oled_slot *ws_wanted(struct ws_display *ws, u8 page, unsigned int index)
{
	return ws->pages[page] ? &ws->pages[page]->content.items[index] : NULL;
}

static u16 ws_item_sub(const struct hmi_oled_slot *item, u8 sub)
{
	switch (sub) {
	case WS_ITEM_TYPE:
		return item->type;
	case WS_ITEM_X:
		return item->x;
	case WS_ITEM_Y:
		return item->y;
	case WS_ITEM_STYLE:
		return item->style;
	default:
		return item->value;
	}
}

static const u8 ws_shape_subs[] = { WS_ITEM_TYPE, WS_ITEM_X, WS_ITEM_Y, WS_ITEM_STYLE };

/* Under ws->lock. Returns the value that @sub must be given, or WS_UNKNOWN. */
static int ws_shape_change(struct ws_display *ws, u8 page, unsigned int index, u8 sub)
{
	const struct hmi_oled_slot *item = ws_wanted(ws, page, index);
	const struct ws_shadow *shadow = &ws->shadow[index];

	if (!item || (!item->type && (sub != WS_ITEM_TYPE || index >= ws->items)))
		return WS_UNKNOWN;

	/* Writing the type is how a graph is cleared for another series. */
	if (sub == WS_ITEM_TYPE && item->type == HMI_OLED_GRAPH &&
	    shadow->graph_id != ws->pages[page]->graphs[index].id)
		return item->type;

	return shadow->sub[sub] == ws_item_sub(item, sub) ? WS_UNKNOWN : ws_item_sub(item, sub);
}

static int ws_write_sub(struct ws_display *ws, unsigned int index, u8 sub, u16 value)
{
	int ret;

	ret = ws_write(ws, WS_OBJ_ITEM + index, sub, value, sub == WS_ITEM_TYPE ? 1 : 2);
	if (ret)
		return ret;

	spin_lock_bh(&ws->lock);
	ws->shadow[index].sub[sub] = value;
	if (sub == WS_ITEM_VALUE && ws->session.touch_follows &&
	    ws_type_touch(ws->shadow[index].sub[WS_ITEM_TYPE]) == WS_LATCHING)
		ws->touch.raw[index] = value;
	spin_unlock_bh(&ws->lock);
	return 0;
}

/*
 * Whether sub 8 follows a write to sub 7 is not documented. Reading it back
 * keeps either behaviour from looking like a touch. That ends once it is seen
 * to follow, which takes an item that was @watched before the write.
 */
static int ws_read_baseline(struct ws_display *ws, unsigned int index, int value, bool watched)
{
	int raw, ret;

	if (ws->session.touch_follows)
		return 0;

	ret = ws_read(ws, WS_OBJ_ITEM + index, WS_ITEM_TOUCH, &raw);
	if (ret || raw == WS_UNKNOWN)
		return ret;

	spin_lock_bh(&ws->lock);
	ws->session.touch_follows = watched && raw == value && ws->touch.raw[index] != value;
	ws->touch.raw[index] = raw;
	spin_unlock_bh(&ws->lock);
	return 0;
}

static int ws_send_value(struct ws_display *ws, u8 page, unsigned int index)
{
	struct ws_shadow *shadow = &ws->shadow[index];
	const struct hmi_oled_slot *item;
	int value = WS_UNKNOWN, ret;
	bool latching = false, watched;

	spin_lock_bh(&ws->lock);
	watched = shadow->sub[WS_ITEM_VALUE] != WS_UNKNOWN && !(ws->doubted & BIT_ULL(index));
	item = ws_wanted(ws, page, index);
	if (item && item->type == shadow->sub[WS_ITEM_TYPE] && ws_type_get(item->type) &&
	    ws_type_get(item->type)->max_value) {
		latching = ws_type_touch(item->type) == WS_LATCHING;
		if (item->type == HMI_OLED_GRAPH)
			value = shadow->sub[WS_ITEM_VALUE] == WS_UNKNOWN ? 0 : WS_UNKNOWN;
		else if (item->value != shadow->sub[WS_ITEM_VALUE] ||
			 (latching && ws->doubted & BIT_ULL(index)))
			value = item->value;
	}
	ws->doubted &= ~BIT_ULL(index);
	spin_unlock_bh(&ws->lock);

	if (value == WS_UNKNOWN)
		return 0;

	ret = ws_write_sub(ws, index, WS_ITEM_VALUE, value);
	if (!ret && latching)
		ret = ws_read_baseline(ws, index, value, watched);
	return ret ?: ws_touch_poll(ws);
}

/* Under ws->lock, before the type is written: the item starts afresh. */
static void ws_retype(struct ws_display *ws, u8 page, unsigned int index)
{
	const struct ws_graph *graph = &ws->pages[page]->graphs[index];
	struct ws_shadow *shadow = &ws->shadow[index];

	ws_touch_release(ws, BIT_ULL(index));
	shadow->sub[WS_ITEM_TYPE] = WS_UNKNOWN;
	shadow->sub[WS_ITEM_VALUE] = WS_UNKNOWN;
	shadow->clock_id = 0;
	shadow->graph_id = graph->id;
	shadow->next_sample = graph->head - graph->count;
}

static int ws_send_shape(struct ws_display *ws, u8 page, unsigned int index)
{
	unsigned int i;
	int value, ret;

	for (i = 0; i < ARRAY_SIZE(ws_shape_subs); i++) {
		u8 sub = ws_shape_subs[i];

		spin_lock_bh(&ws->lock);
		value = ws_shape_change(ws, page, index, sub);
		if (value != WS_UNKNOWN && sub == WS_ITEM_TYPE)
			ws_retype(ws, page, index);
		spin_unlock_bh(&ws->lock);

		if (value == WS_UNKNOWN)
			continue;

		ret = ws_set_mode(ws, HMI_OLED_MODE_CONFIGURE) ?:
		      ws_write_sub(ws, index, sub, value);
		if (ret)
			return ret;
	}

	/* An item appears with its value, not with that of the one before it. */
	return ws->session.mode == HMI_OLED_MODE_CONFIGURE ? ws_send_value(ws, page, index) : 0;
}

static int ws_send_background(struct ws_display *ws, u8 page)
{
	int background = ws->session.background;
	int ret;

	spin_lock_bh(&ws->lock);
	if (ws->pages[page])
		background = ws->pages[page]->content.background;
	spin_unlock_bh(&ws->lock);

	if (background == ws->session.background)
		return 0;

	ret = ws_set_mode(ws, HMI_OLED_MODE_CONFIGURE) ?:
	      ws_write(ws, WS_OBJ_BACKGROUND, 0, background, 1);
	ws->session.background = background;
	return ret;
}

/* Under ws->lock. The captions of a page from flash are its own, and stay. */
static bool ws_may_have_old_caption(struct ws_display *ws, u8 page,
				    const struct hmi_oled_slot *item)
{
	return ws_type_touch(item->type) != WS_UNTOUCHABLE && !ws->pages[page]->stored &&
	       !ws->old_firmware;
}

static int ws_send_text(struct ws_display *ws, u8 page, unsigned int index)
{
	struct ws_shadow *shadow = &ws->shadow[index];
	const struct hmi_oled_slot *item;
	__le16 wire[HMI_OLED_TEXT_UNITS];
	unsigned int len = 0;
	bool send = false;

	spin_lock_bh(&ws->lock);
	item = ws_wanted(ws, page, index);
	if (item && item->type && item->type != HMI_OLED_CLOCK) {
		if (shadow->text_known)
			send = memcmp(shadow->text, item->text, sizeof(item->text));
		else
			send = item->text[0] || item->type == HMI_OLED_TEXT ||
			       ws_may_have_old_caption(ws, page, item);
	}
	if (send) {
		memcpy(shadow->text, item->text, sizeof(item->text));
		shadow->text_known = true;
	}
	spin_unlock_bh(&ws->lock);

	if (!send)
		return 0;

	/* A short write leaves the old tail in place, so the zero is sent too. */
	do {
		wire[len] = cpu_to_le16(shadow->text[len]);
	} while (shadow->text[len++] && len < HMI_OLED_TEXT_UNITS);

	return ws_write_bytes(ws, WS_OBJ_ITEM + index, WS_ITEM_TEXT, wire, len * sizeof(*wire)) ?:
	       ws_touch_poll(ws);
}

static int ws_send_clock(struct ws_display *ws, unsigned int index)
{
	struct ws_shadow *shadow = &ws->shadow[index];
	u8 wire[8] = {};
	struct tm tm;
	bool send;

	if (shadow->sub[WS_ITEM_TYPE] != HMI_OLED_CLOCK)
		return 0;

	spin_lock_bh(&ws->lock);
	send = shadow->clock_id != ws->clock_id;
	shadow->clock_id = ws->clock_id;
	time64_to_tm(ktime_get_boottime_seconds() + ws->clock_offset, 0, &tm);
	spin_unlock_bh(&ws->lock);

	if (!send)
		return 0;

	wire[0] = tm.tm_year - 100;
	wire[1] = tm.tm_mon + 1;
	wire[2] = tm.tm_mday;
	wire[3] = tm.tm_wday ?: 7;
	wire[4] = tm.tm_hour;
	wire[5] = tm.tm_min;
	wire[6] = tm.tm_sec;

	/* These bytes are text to whatever item comes here next. */
	memset(shadow->text, 0xff, sizeof(shadow->text));
	shadow->text_known = true;
	return ws_write_bytes(ws, WS_OBJ_ITEM + index, WS_ITEM_TEXT, wire, sizeof(wire));
}

/* Returns the next sample that the display lacks, or WS_UNKNOWN; *left counts the rest. */
static int ws_take_sample(struct ws_display *ws, u8 page, unsigned int index, u32 *left)
{
	struct ws_shadow *shadow = &ws->shadow[index];
	const struct hmi_oled_slot *item;
	const struct ws_graph *graph;
	int sample = WS_UNKNOWN;
	u32 pending;

	spin_lock_bh(&ws->lock);
	item = ws_wanted(ws, page, index);
	if (!item || item->type != HMI_OLED_GRAPH || shadow->sub[WS_ITEM_TYPE] != HMI_OLED_GRAPH)
		goto unlock;

	graph = &ws->pages[page]->graphs[index];
	pending = graph->head - shadow->next_sample;
	if (graph->id != shadow->graph_id || !pending)
		goto unlock;

	if (pending > WS_SAMPLES) {
		atomic_long_add(pending - WS_SAMPLES, &ws->counters[WS_DROPPED_SAMPLES]);
		pending = WS_SAMPLES;
		shadow->next_sample = graph->head - WS_SAMPLES;
	}
	sample = graph->samples[shadow->next_sample++ % WS_SAMPLES];
	*left = min(*left, pending) - 1;
unlock:
	spin_unlock_bh(&ws->lock);
	return sample;
}

/* Samples that arrive meanwhile wait for the next pass, so other items get their turn. */
static int ws_send_samples(struct ws_display *ws, u8 page, unsigned int index)
{
	u32 left = WS_SAMPLES;
	int sample, ret = 0;

	while (left && !ret) {
		sample = ws_take_sample(ws, page, index, &left);
		if (sample == WS_UNKNOWN)
			break;

		sample = ws_graph_wire_value(sample, ws->shadow[index].sub[WS_ITEM_VALUE]);
		ret = ws_write_sub(ws, index, WS_ITEM_VALUE, sample) ?: ws_touch_poll(ws);
	}
	return ret;
}

static int ws_read_text(struct ws_display *ws, unsigned int index, struct ws_shadow *shadow)
{
	__le16 wire[HMI_OLED_TEXT_UNITS] = {};
	struct ws_sdo sdo = {
		.index = WS_OBJ_ITEM + index, .sub = WS_ITEM_TEXT,
		.data = (u8 *)wire, .size = sizeof(wire),
	};
	unsigned int i;
	int ret;

	ret = ws_request(ws, &sdo);
	if (ret)
		return ret == -EREMOTEIO ? 0 : ret;

	for (i = 0; i < HMI_OLED_TEXT_UNITS && wire[i]; i++)
		shadow->text[i] = le16_to_cpu(wire[i]);
	shadow->text_known = true;
	return 0;
}

/* Fill in the shadow from the display, and @item from the shadow. */
static int ws_read_item(struct ws_display *ws, unsigned int index, struct hmi_oled_slot *item)
{
	struct ws_shadow shadow = ws->shadow[index];
	u16 object = WS_OBJ_ITEM + index;
	int *sub = shadow.sub;
	bool latching;
	int ret;

	ret = ws_read(ws, object, WS_ITEM_TYPE, &sub[WS_ITEM_TYPE]);
	latching = ws_type_touch(sub[WS_ITEM_TYPE]) == WS_LATCHING;
	if (!ret && sub[WS_ITEM_TYPE] > 0) {
		ret = ws_read(ws, object, WS_ITEM_X, &sub[WS_ITEM_X]) ?:
		      ws_read(ws, object, WS_ITEM_Y, &sub[WS_ITEM_Y]) ?:
		      ws_read(ws, object, WS_ITEM_STYLE, &sub[WS_ITEM_STYLE]) ?:
		      ws_read(ws, object, latching ? WS_ITEM_TOUCH : WS_ITEM_VALUE,
			      &sub[WS_ITEM_VALUE]);
		if (!ret && sub[WS_ITEM_TYPE] == HMI_OLED_TEXT)
			ret = ws_read_text(ws, index, &shadow);

		item->type = sub[WS_ITEM_TYPE];
		item->x = sub[WS_ITEM_X];
		item->y = sub[WS_ITEM_Y];
		item->style = sub[WS_ITEM_STYLE];
		if (ws_type_get(item->type) && ws_type_get(item->type)->max_value)
			item->value = max(sub[WS_ITEM_VALUE], 0);
		memcpy(item->text, shadow.text, sizeof(item->text));
	}
	if (ret)
		return ret;

	spin_lock_bh(&ws->lock);
	ws->shadow[index] = shadow;
	ws->touch.raw[index] = latching ? item->value : 0;
	spin_unlock_bh(&ws->lock);
	return 0;
}

/* Make the page that was just read the wanted one, unless one has been set meanwhile. */
static void ws_adopt(struct ws_display *ws, u8 number, struct ws_page **page)
{
	unsigned int i;

	spin_lock_bh(&ws->lock);
	if (!ws->pages[number]) {
		for (i = 0; i < HMI_OLED_ITEMS; i++) {
			ws_page_start_graph(ws, *page, i);
			ws->shadow[i].graph_id = (*page)->graphs[i].id;
			ws->shadow[i].next_sample = (*page)->graphs[i].head;
		}
		(*page)->content.background = max(ws->session.background, 0);
		(*page)->stored = true;
		ws->doubted = 0;
		swap(ws->pages[number], *page);
	}
	spin_unlock_bh(&ws->lock);
}

/* Have the display load a page from its flash, and learn what is on it. */
static int ws_load_stored_page(struct ws_display *ws, u8 number)
{
	struct ws_session *session = &ws->session;
	struct ws_page *page;
	unsigned int i;
	int ret = 0;

	spin_lock_bh(&ws->lock);
	ws_touch_release(ws, U64_MAX);
	ws_screen_forget(ws);
	spin_unlock_bh(&ws->lock);

	/* At first contact, what the display shows is left as it is. */
	if (!ws->old_firmware && (session->stored_page != number || ws->contacted)) {
		ret = ws_set_mode(ws, HMI_OLED_MODE_CONFIGURE) ?:
		      ws_write(ws, WS_OBJ_PAGE, WS_PAGE_INDEX, number, 1) ?:
		      ws_set_mode(ws, HMI_OLED_MODE_RUN);
		if (ret)
			return ret;
		session->stored_page = number;
	}

	page = ws_page_alloc();
	if (!page)
		return -ENOMEM;

	for (i = 0; i < ws->items && !ret; i++)
		ret = ws_read_item(ws, i, &page->content.items[i]);
	ret = ret ?: ws_read(ws, WS_OBJ_BACKGROUND, 0, &session->background);
	if (!ret)
		ws_adopt(ws, number, &page);

	kvfree(page);
	return ret;
}

int ws_screen_update(struct ws_display *ws)
{
	const struct ws_page *wanted;
	unsigned int i;
	u8 page, mode;
	bool load;
	int ret = 0;

	spin_lock_bh(&ws->lock);
	page = ws->page;
	mode = ws->mode;
	wanted = ws->pages[page];
	load = !wanted || (wanted->stored && ws->live_page != page);
	if (ws->live_page != page)
		ws->live_page = WS_UNKNOWN;
	spin_unlock_bh(&ws->lock);

	if (load)
		ret = ws_load_stored_page(ws, page);

	for (i = 0; i < HMI_OLED_ITEMS && !ret; i++)
		ret = ws_send_shape(ws, page, i);
	ret = ret ?: ws_send_background(ws, page) ?: ws_set_mode(ws, mode);
	if (ret)
		return ret;

	spin_lock_bh(&ws->lock);
	if (ws->pages[page] == wanted || !wanted)
		ws->live_page = page;
	spin_unlock_bh(&ws->lock);

	for (i = 0; i < HMI_OLED_ITEMS && !ret; i++) {
		ret = ws_send_value(ws, page, i) ?: ws_send_text(ws, page, i) ?:
		      ws_send_clock(ws, i);
		if (!ret && mode == HMI_OLED_MODE_RUN)
			ret = ws_send_samples(ws, page, i);
	}
	return ret;
}
