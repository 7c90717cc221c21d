// SPDX-License-Identifier: GPL-2.0-only
/* The wanted pages, as userspace changes them */

#include <linux/bits.h>
#include <linux/slab.h>
#include <linux/string.h>
#include <linux/uaccess.h>

#include "winstar.h"
#include "../compat.h"

#define WS_ALL_FIELDS	(HMI_OLED_FIELD_SHAPE | HMI_OLED_FIELD_VALUE | HMI_OLED_FIELD_TEXT)

struct ws_page *ws_page_alloc(void)
{
	return kvzalloc(sizeof(struct ws_page), GFP_KERNEL);
}

static void ws_graph_add(struct ws_graph *graph, u8 sample)
{
	graph->samples[graph->head++ % WS_SAMPLES] = sample;
	if (graph->count < WS_SAMPLES)
		graph->count++;
}

/* Begin a new series. A value other than 0 is its first sample. */
void ws_page_start_graph(struct ws_display *ws, struct ws_page *page, unsigned int index)
{
	const struct hmi_oled_slot *item = &page->content.items[index];
	struct ws_graph *graph = &page->graphs[index];

	lockdep_assert_held(&ws->lock);

	if (item->type != HMI_OLED_GRAPH)
		return;

	graph->id = ++ws->graph_ids;
	graph->head = 0;
	graph->count = 0;
	if (item->value)
		ws_graph_add(graph, item->value);
}

static bool ws_name_is_valid(const char *name)
{
	return strnlen(name, HMI_OLED_NAME_SIZE) < HMI_OLED_NAME_SIZE;
}

/* Check @fields, and clear what follows the text so that texts compare as arrays. */
static int ws_item_check(struct hmi_oled_slot *item, u32 fields)
{
	const struct ws_type *type = ws_type_get(item->type);
	unsigned int i;

	if (!type || memchr_inv(item->reserved, 0, sizeof(item->reserved)))
		return -EINVAL;

	if (fields & HMI_OLED_FIELD_SHAPE) {
		if (!ws_name_is_valid(item->name))
			return -EINVAL;
		if (item->x < 0 || item->x >= HMI_OLED_WIDTH || item->y < 0 ||
		    item->y >= HMI_OLED_HEIGHT || item->style >= type->styles)
			return -ERANGE;
	}
	if (fields & HMI_OLED_FIELD_VALUE && item->value > type->max_value)
		return -ERANGE;
	if (fields & HMI_OLED_FIELD_TEXT && item->text[0] && !type->takes_text)
		return -EINVAL;

	for (i = 1; i < HMI_OLED_TEXT_UNITS; i++)
		if (!item->text[i - 1])
			item->text[i] = 0;
	return 0;
}

static int ws_page_from_user(struct ws_page *page, const struct hmi_oled_page __user *from)
{
	struct hmi_oled_page *content = &page->content;
	unsigned int i;
	int ret;

	if (copy_from_user(content, from, sizeof(*content)))
		return -EFAULT;
	if (memchr_inv(content->reserved, 0, sizeof(content->reserved)) ||
	    !ws_name_is_valid(content->name))
		return -EINVAL;

	for (i = 0; i < HMI_OLED_ITEMS; i++) {
		ret = ws_item_check(&content->items[i], WS_ALL_FIELDS);
		if (ret)
			return ret;
	}
	return 0;
}

/*
 * While nobody listens, a finger can change a toggle unseen. Its shadow is then in
 * doubt, and the wanted value is written even if it looks unchanged.
 */
static void ws_doubt(struct ws_display *ws, u64 items)
{
	lockdep_assert_held(&ws->lock);

	if (!ws->touch.listeners || ws->touch.catching_up)
		ws->doubted |= items;
}

int ws_pages_set(struct ws_display *ws, const struct hmi_oled_pages *arg)
{
	const struct hmi_oled_page __user *from = u64_to_user_ptr(arg->pages);
	struct ws_page *pages[HMI_OLED_PAGES] = {};
	unsigned int i, item;
	int ret = 0;

	if (arg->count > HMI_OLED_PAGES || arg->page >= HMI_OLED_PAGES)
		return -EINVAL;

	for (i = 0; i < arg->count && !ret; i++) {
		pages[i] = ws_page_alloc();
		ret = pages[i] ? ws_page_from_user(pages[i], from + i) : -ENOMEM;
	}

	spin_lock_bh(&ws->lock);
	if (!ret && arg->page >= max3(arg->count, ws->stored_pages, (u8)1))
		ret = -ENOENT;
	if (!ret) {
		for (i = 0; i < HMI_OLED_PAGES; i++) {
			for (item = 0; pages[i] && item < HMI_OLED_ITEMS; item++)
				ws_page_start_graph(ws, pages[i], item);
			swap(ws->pages[i], pages[i]);
		}
		ws->page = arg->page;
		ws->page_chosen = true;
		ws->live_page = WS_UNKNOWN;
		ws_doubt(ws, U64_MAX);
		ws_changed(ws);
	}
	spin_unlock_bh(&ws->lock);

	for (i = 0; i < HMI_OLED_PAGES; i++)
		kvfree(pages[i]);
	return ret;
}

/* With @spare, a page that the driver does not hold yet starts empty. */
static struct ws_page *ws_page_find(struct ws_display *ws, unsigned int number,
				    struct ws_page **spare)
{
	lockdep_assert_held(&ws->lock);

	if (number == HMI_OLED_SHOWN)
		number = ws->page;
	if (number >= HMI_OLED_PAGES)
		return ERR_PTR(-EINVAL);

	if (!ws->pages[number] && spare) {
		swap(ws->pages[number], *spare);
		if (number == ws->page)
			ws->page_chosen = true;
	}
	return ws->pages[number] ?: ERR_PTR(-ENOENT);
}

int ws_pages_get(struct ws_display *ws, const struct hmi_oled_pages *arg)
{
	struct hmi_oled_page *copy;
	struct ws_page *page;
	int ret;

	if (arg->count != 1)
		return -EINVAL;

	copy = kvmalloc(sizeof(*copy), GFP_KERNEL);
	if (!copy)
		return -ENOMEM;

	spin_lock_bh(&ws->lock);
	page = ws_page_find(ws, arg->page, NULL);
	ret = PTR_ERR_OR_ZERO(page);
	if (!ret)
		*copy = page->content;
	spin_unlock_bh(&ws->lock);

	if (!ret && copy_to_user(u64_to_user_ptr(arg->pages), copy, sizeof(*copy)))
		ret = -EFAULT;
	kvfree(copy);
	return ret;
}

static int ws_item_update(struct ws_display *ws, struct ws_page *page,
			  const struct hmi_oled_update *arg)
{
	struct hmi_oled_slot *item = &page->content.items[arg->index];
	struct hmi_oled_slot new = arg->fields & HMI_OLED_FIELD_SHAPE ? arg->item : *item;
	bool same_type = new.type == item->type;
	int ret;

	lockdep_assert_held(&ws->lock);

	/* A new type starts from nothing; otherwise fields that are not given stay. */
	if (arg->fields & HMI_OLED_FIELD_VALUE)
		new.value = arg->item.value;
	else
		new.value = same_type ? item->value : 0;

	if (arg->fields & HMI_OLED_FIELD_TEXT)
		memcpy(new.text, arg->item.text, sizeof(new.text));
	else if (same_type)
		memcpy(new.text, item->text, sizeof(new.text));
	else
		memset(new.text, 0, sizeof(new.text));

	ret = ws_item_check(&new, arg->fields);
	if (ret)
		return ret;
	*item = new;

	if (!same_type)
		ws_page_start_graph(ws, page, arg->index);
	else if (new.type == HMI_OLED_GRAPH &&
		 (arg->fields & ~HMI_OLED_FIELD_TEXT) == HMI_OLED_FIELD_VALUE)
		ws_graph_add(&page->graphs[arg->index], new.value);

	if (page == ws->pages[ws->page]) {
		if (arg->fields & HMI_OLED_FIELD_VALUE)
			ws_doubt(ws, BIT_ULL(arg->index));
		ws_changed(ws);
	}
	return 0;
}

int ws_pages_set_item(struct ws_display *ws, const struct hmi_oled_update *arg)
{
	struct ws_page *page, *spare = NULL;
	int ret;

	if (arg->index >= HMI_OLED_ITEMS || !arg->fields || arg->fields & ~WS_ALL_FIELDS ||
	    memchr_inv(arg->item.reserved, 0, sizeof(arg->item.reserved)))
		return -EINVAL;

	if (arg->fields & HMI_OLED_FIELD_SHAPE) {
		struct hmi_oled_slot item = arg->item;

		/* An invalid item must not leave an empty page behind. */
		ret = ws_item_check(&item, arg->fields);
		if (ret)
			return ret;
		spare = ws_page_alloc();
		if (!spare)
			return -ENOMEM;
	}

	spin_lock_bh(&ws->lock);
	page = ws_page_find(ws, arg->page, spare ? &spare : NULL);
	ret = PTR_ERR_OR_ZERO(page) ?: ws_item_update(ws, page, arg);
	spin_unlock_bh(&ws->lock);

	kvfree(spare);
	return ret;
}

int ws_pages_get_item(struct ws_display *ws, struct hmi_oled_update *arg)
{
	struct ws_page *page;

	if (arg->index >= HMI_OLED_ITEMS || arg->fields)
		return -EINVAL;

	spin_lock_bh(&ws->lock);
	page = ws_page_find(ws, arg->page, NULL);
	if (!IS_ERR(page))
		arg->item = page->content.items[arg->index];
	spin_unlock_bh(&ws->lock);

	return PTR_ERR_OR_ZERO(page);
}

int ws_pages_show(struct ws_display *ws, unsigned int number)
{
	int ret = 0;

	if (number >= HMI_OLED_PAGES)
		return -EINVAL;

	spin_lock_bh(&ws->lock);
	if (ws->pages[number] || number < ws->stored_pages) {
		/* Keep what fingers did to the page that is left. */
		if (number != ws->page && !ws->touch.listeners)
			ws->fetch_wanted = true;
		ws->page = number;
		ws->page_chosen = true;
		ws_changed(ws);
	} else {
		ret = -ENOENT;
	}
	spin_unlock_bh(&ws->lock);

	return ret;
}

int ws_pages_set_background(struct ws_display *ws, unsigned int number, unsigned int background)
{
	struct ws_page *page;

	if (background > U8_MAX)
		return -ERANGE;

	spin_lock_bh(&ws->lock);
	page = ws_page_find(ws, number, NULL);
	if (!IS_ERR(page)) {
		page->content.background = background;
		ws_changed(ws);
	}
	spin_unlock_bh(&ws->lock);

	return PTR_ERR_OR_ZERO(page);
}
