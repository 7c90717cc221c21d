// SPDX-License-Identifier: GPL-2.0-only
/*
 * Brings the display's items in line with the wanted page.
 *
 * A "pass" goes through all items, and sends what differs from their shadows. An
 * item's "shape" is its type, position and style, which the display takes only in
 * its configuration mode. Each wanted value is picked up just before it is sent,
 * so values that come faster than the bus merge. A change during a pass causes
 * another one.
 *
 * A pass sends at most one sample of each graph, so the items take turns, however
 * many samples are waiting.
 */

#include <linux/bits.h>
#include <linux/ktime.h>
#include <linux/time.h>

#include "winstar.h"
#include "../compat.h"

/* Returns NULL if a program has given the page up during the pass. */
static struct hmi_oled_slot *ws_wanted(struct ws_display *ws, u8 page, unsigned int index)
{
	lockdep_assert_held(&ws->lock);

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

/* Returns the value that @sub must be given, or WS_UNKNOWN if it needs no write. */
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

/* Writes a sub-index of an item, and notes in its shadow whether the display refused. */
static int ws_write_item(struct ws_display *ws, unsigned int index, u8 sub, void *data, u32 size)
{
	struct ws_shadow *shadow = &ws->shadow[index];
	u32 refusals = ws->refusals;
	int ret;

	ret = ws_write_bytes(ws, WS_OBJ_ITEM + index, sub, data, size);

	spin_lock_bh(&ws->lock);
	if (ws->refusals == refusals)
		shadow->refused &= ~BIT(sub);
	else
		shadow->refused |= BIT(sub);
	spin_unlock_bh(&ws->lock);
	return ret;
}

/* Has refused writes that a program has asked for again sent, and so refused, again. */
static void ws_prepare_retries(struct ws_display *ws)
{
	struct ws_shadow *shadow;
	u8 sub;

	lockdep_assert_held(&ws->lock);

	for (shadow = ws->shadow; shadow < ws->shadow + HMI_OLED_ITEMS; shadow++) {
		if (!shadow->retry)
			continue;

		/* Each sample of a graph is a new write anyway. */
		if (shadow->sub[WS_ITEM_TYPE] == HMI_OLED_GRAPH)
			shadow->retry &= ~BIT(WS_ITEM_VALUE);
		for (sub = 0; sub <= WS_ITEM_VALUE; sub++)
			if (shadow->retry & BIT(sub))
				shadow->sub[sub] = WS_UNKNOWN;
		if (shadow->retry & BIT(WS_ITEM_TEXT)) {
			shadow->text_known = false;
			shadow->clock_id = 0;
		}
		shadow->refused &= ~shadow->retry;
		shadow->retry = 0;
	}

	if (ws->retry_background && ws->session.background_refused)
		ws->session.background = WS_UNKNOWN;
	ws->retry_background = false;
}

static int ws_write_sub(struct ws_display *ws, unsigned int index, u8 sub, u16 value)
{
	__le16 wire = cpu_to_le16(value);
	int ret;

	ret = ws_write_item(ws, index, sub, &wire, sub == WS_ITEM_TYPE ? 1 : 2);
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
 * The datasheet does not say whether the raw touch state follows a write to a
 * toggle's value. Reading it back after the write keeps either behaviour from
 * looking like a touch.
 *
 * That read is left out once the raw state has been seen to follow. Only an item
 * that was @watched can show this: for any other, a finger may have done it.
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

/* Called before an item's type is written, after which the display starts it afresh. */
static void ws_retype(struct ws_display *ws, u8 page, unsigned int index)
{
	const struct ws_graph *graph = &ws->pages[page]->graphs[index];
	struct ws_shadow *shadow = &ws->shadow[index];

	lockdep_assert_held(&ws->lock);

	ws_touch_release(ws, BIT_ULL(index));
	shadow->sub[WS_ITEM_TYPE] = WS_UNKNOWN;
	shadow->sub[WS_ITEM_VALUE] = WS_UNKNOWN;
	shadow->clock_id = 0;
	shadow->graph_id = graph->id;
	shadow->next_sample = graph->head - graph->count;
	if (graph->count)
		ws->replay_changes = ws->changes;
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

		ret = ws_set_mode(ws, HMI_OLED_MODE_CONFIGURE);
		if (!ret)
			ret = ws_write_sub(ws, index, sub, value);
		if (ret)
			return ret;
	}

	/* Send the value now, or the item would appear with that of the slot's last user. */
	return ws->session.mode == HMI_OLED_MODE_CONFIGURE ? ws_send_value(ws, page, index) : 0;
}

static int ws_send_background(struct ws_display *ws, u8 page)
{
	int background = ws->session.background;
	u32 refusals = ws->refusals;
	int ret;

	spin_lock_bh(&ws->lock);
	if (ws->pages[page])
		background = ws->pages[page]->content.background;
	spin_unlock_bh(&ws->lock);

	if (background == ws->session.background)
		return 0;

	ret = ws_set_mode(ws, HMI_OLED_MODE_CONFIGURE);
	if (ret)
		return ret;

	ws->session.background = background;
	ret = ws_write(ws, WS_OBJ_BACKGROUND, 0, background, 1);
	ws->session.background_refused = ws->refusals != refusals;
	return ret;
}

/*
 * Whether a button without a caption must be given an empty one, to clear what its
 * slot held before. The captions of a page from flash are its own, and stay.
 */
static bool ws_may_have_old_caption(struct ws_display *ws, u8 page,
				    const struct hmi_oled_slot *item)
{
	lockdep_assert_held(&ws->lock);

	return ws_type_touch(item->type) != WS_UNTOUCHABLE && !ws->pages[page]->notes.stored &&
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

	return ws_write_item(ws, index, WS_ITEM_TEXT, wire, len * sizeof(*wire)) ?:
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

	/* The time replaces the slot's text, so make sure that no wanted text matches. */
	memset(shadow->text, 0xff, sizeof(shadow->text));
	shadow->text_known = true;
	return ws_write_item(ws, index, WS_ITEM_TEXT, wire, sizeof(wire));
}

/*
 * Returns the next sample that the display lacks, or WS_UNKNOWN. Raises *@left to
 * the number of samples that wait behind it.
 */
static int ws_take_sample(struct ws_display *ws, u8 page, unsigned int index, unsigned int *left)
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
		atomic_long_add(pending - WS_SAMPLES, &ws->stats.counters[WS_DROPPED_SAMPLES]);
		pending = WS_SAMPLES;
		shadow->next_sample = graph->head - WS_SAMPLES;
	}
	sample = graph->samples[shadow->next_sample++ % WS_SAMPLES];
	*left = max(*left, pending - 1);
unlock:
	spin_unlock_bh(&ws->lock);
	return sample;
}

static int ws_send_sample(struct ws_display *ws, u8 page, unsigned int index, unsigned int *left)
{
	int sample = ws_take_sample(ws, page, index, left);

	if (sample == WS_UNKNOWN)
		return 0;

	sample = ws_graph_wire_value(sample, READ_ONCE(ws->shadow[index].sub[WS_ITEM_VALUE]));
	return ws_write_sub(ws, index, WS_ITEM_VALUE, sample) ?: ws_touch_poll(ws);
}

/* The first half of a pass: all that may need the configuration mode. */
static int ws_send_shapes(struct ws_display *ws, u8 page)
{
	unsigned int i;
	int ret;

	for (i = 0; i < HMI_OLED_ITEMS; i++) {
		if (ws_pass_is_outdated(ws))
			return -ECANCELED;

		ret = ws_send_shape(ws, page, i);
		if (ret)
			return ret;
	}
	return ws_send_background(ws, page);
}

/* The second half: what the items show. */
static int ws_send_contents(struct ws_display *ws, u8 page, unsigned int *samples_left)
{
	unsigned int i;
	int ret = 0;

	for (i = 0; i < HMI_OLED_ITEMS && !ret; i++) {
		if (ws_pass_is_outdated(ws))
			return -ECANCELED;
		if (!ws->shadow[i].sub[WS_ITEM_TYPE])
			continue;

		ret = ws_send_value(ws, page, i);
		if (!ret)
			ret = ws_send_text(ws, page, i);
		if (!ret)
			ret = ws_send_clock(ws, i);
		if (!ret && ws->session.mode == HMI_OLED_MODE_RUN)
			ret = ws_send_sample(ws, page, i, samples_left);
	}
	return ret;
}

/* Returns the page that this pass sends. */
static u8 ws_choose_page(struct ws_display *ws)
{
	struct ws_fallback *fallback = &ws->fallback;

	lockdep_assert_held(&ws->lock);

	/* What a finger did to a toggle of the fallback must not pass for a real change. */
	if (fallback->drawn && !fallback->wanted)
		ws->doubted = U64_MAX;
	fallback->drawn = fallback->wanted;

	return fallback->drawn ? WS_FALLBACK_PAGE : ws->page;
}

/*
 * Makes one pass, and raises *@samples_left to the number of further passes that
 * the graphs need. Returns -ECANCELED if the guard has cut the pass short.
 */
int ws_screen_update(struct ws_display *ws, unsigned int *samples_left)
{
	const struct ws_page *wanted;
	u8 page, mode;
	bool load;
	int ret = 0;

	spin_lock_bh(&ws->lock);
	ws_prepare_retries(ws);
	page = ws_choose_page(ws);
	mode = page == WS_FALLBACK_PAGE ? HMI_OLED_MODE_RUN : ws->mode;
	wanted = ws->pages[page];
	load = !wanted || (wanted->notes.stored && ws->live_page != page);
	if (ws->live_page != page)
		ws->live_page = WS_UNKNOWN;
	spin_unlock_bh(&ws->lock);

	if (load)
		ret = ws_flash_load(ws, page);
	if (!ret)
		ret = ws_send_shapes(ws, page);
	if (!ret)
		ret = ws_set_mode(ws, mode);
	if (ret)
		return ret;

	spin_lock_bh(&ws->lock);
	if (ws->pages[page] == wanted || !wanted)
		ws->live_page = page;
	spin_unlock_bh(&ws->lock);

	return ws_send_contents(ws, page, samples_left);
}
