// SPDX-License-Identifier: GPL-2.0-only
/*
 * Pages in the display's flash. The driver has the display load one, reads its
 * items back, and from then on treats them like those of any other page.
 */

#include <linux/slab.h>

#include "winstar.h"
#include "../compat.h"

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
		return ret == WS_REFUSED ? 0 : ret;

	for (i = 0; i < HMI_OLED_TEXT_UNITS && wire[i]; i++)
		shadow->text[i] = le16_to_cpu(wire[i]);
	shadow->text_known = true;
	return 0;
}

/* Reads all but the type of an item that is not empty. */
static int ws_read_fields(struct ws_display *ws, unsigned int index, struct ws_shadow *shadow)
{
	int type = shadow->sub[WS_ITEM_TYPE];
	u16 object = WS_OBJ_ITEM + index;
	int ret;
	u8 sub;

	for (sub = WS_ITEM_X; sub <= WS_ITEM_STYLE; sub++) {
		ret = ws_read(ws, object, sub, &shadow->sub[sub]);
		if (ret)
			return ret;
	}

	sub = ws_type_touch(type) == WS_LATCHING ? WS_ITEM_TOUCH : WS_ITEM_VALUE;
	ret = ws_read(ws, object, sub, &shadow->sub[WS_ITEM_VALUE]);
	if (ret || type != HMI_OLED_TEXT)
		return ret;
	return ws_read_text(ws, index, shadow);
}

/* Fills in an item's shadow from the display, and @item from the shadow. */
static int ws_read_item(struct ws_display *ws, unsigned int index, struct hmi_oled_slot *item)
{
	struct ws_shadow shadow;
	int *sub = shadow.sub;
	int ret;

	spin_lock_bh(&ws->lock);
	shadow = ws->shadow[index];
	spin_unlock_bh(&ws->lock);

	ret = ws_read(ws, WS_OBJ_ITEM + index, WS_ITEM_TYPE, &sub[WS_ITEM_TYPE]);
	if (ret)
		return ret;

	if (sub[WS_ITEM_TYPE] > 0) {
		ret = ws_read_fields(ws, index, &shadow);
		if (ret)
			return ret;

		item->type = sub[WS_ITEM_TYPE];
		item->x = sub[WS_ITEM_X];
		item->y = sub[WS_ITEM_Y];
		item->style = sub[WS_ITEM_STYLE];
		if (ws_type_get(item->type) && ws_type_get(item->type)->max_value)
			item->value = max(sub[WS_ITEM_VALUE], 0);
		memcpy(item->text, shadow.text, sizeof(item->text));
	}

	spin_lock_bh(&ws->lock);
	ws->shadow[index] = shadow;
	ws->touch.raw[index] = ws_type_touch(sub[WS_ITEM_TYPE]) == WS_LATCHING ? item->value : 0;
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
		(*page)->notes.stored = true;
		ws->doubted = 0;
		swap(ws->pages[number], *page);
	}
	spin_unlock_bh(&ws->lock);
}

static int ws_select_stored_page(struct ws_display *ws, u8 number)
{
	int ret;

	ret = ws_set_mode(ws, HMI_OLED_MODE_CONFIGURE);
	if (ret)
		return ret;
	ret = ws_write(ws, WS_OBJ_PAGE, WS_PAGE_INDEX, number, 1);
	if (ret)
		return ret;
	return ws_set_mode(ws, HMI_OLED_MODE_RUN);
}

/* Have the display load a page from its flash, and learn what is on it. */
int ws_flash_load(struct ws_display *ws, u8 page)
{
	struct ws_session *session = &ws->session;
	struct ws_page *found;
	unsigned int i;
	int ret = 0;
	u8 number;

	spin_lock_bh(&ws->lock);
	number = page == WS_FALLBACK_PAGE ? ws->fallback.number : page;
	ws_touch_release(ws, U64_MAX);
	ws_forget_shadow(ws);
	spin_unlock_bh(&ws->lock);
	session->background = WS_UNKNOWN;

	/* At first contact, what the display shows is left as it is. */
	if (!ws->old_firmware && (session->stored_page != number || ws->contacted)) {
		ret = ws_select_stored_page(ws, number);
		if (ret)
			return ret;
		session->stored_page = number;
	}

	found = ws_page_alloc();
	if (!found)
		return -ENOMEM;

	for (i = 0; i < ws->items && !ret; i++) {
		if (ws_pass_is_outdated(ws))
			ret = -ECANCELED;
		else
			ret = ws_read_item(ws, i, &found->content.items[i]);
	}
	if (!ret)
		ret = ws_read(ws, WS_OBJ_BACKGROUND, 0, &session->background);
	if (!ret)
		ws_adopt(ws, page, &found);

	kvfree(found);
	return ret;
}
