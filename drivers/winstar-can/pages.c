// SPDX-License-Identifier: GPL-2.0-only
/* The wanted pages, as userspace changes them */

#include <linux/bits.h>
#include <linux/slab.h>
#include <linux/string.h>
#include <linux/uaccess.h>

#include "winstar.h"
#include "../compat.h"

#define WS_ALL_FIELDS	(HMI_OLED_FIELD_SHAPE | HMI_OLED_FIELD_VALUE | HMI_OLED_FIELD_TEXT)
#define WS_NOTE_FLAGS	(HMI_OLED_NOTE_QUANTITY | HMI_OLED_NOTE_VALUE | HMI_OLED_NOTE_TEXT_SET | \
			 HMI_OLED_NOTE_CONTINUE)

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

static int ws_note_check(const struct hmi_oled_note *note, const struct hmi_oled_slot *item)
{
	if (note->flags & ~WS_NOTE_FLAGS || memchr_inv(note->reserved, 0, sizeof(note->reserved)) ||
	    strnlen(note->unit, sizeof(note->unit)) == sizeof(note->unit) ||
	    note->from_page >= HMI_OLED_PAGES || note->from_index >= HMI_OLED_ITEMS)
		return -EINVAL;
	if (!(note->flags & HMI_OLED_NOTE_QUANTITY))
		return note->flags & HMI_OLED_NOTE_VALUE ? -EINVAL : 0;

	if (item->type != HMI_OLED_TEXT && ws_type_get(item->type)->max_value <= 1)
		return -EINVAL;
	if (note->min < -HMI_OLED_QUANTITY_LIMIT || note->max > HMI_OLED_QUANTITY_LIMIT ||
	    note->min >= note->max || note->value < note->min || note->value > note->max ||
	    note->decimals > HMI_OLED_QUANTITY_DECIMALS)
		return -ERANGE;
	return 0;
}

static int ws_notes_from_user(struct ws_page *page, const struct hmi_oled_notes __user *from)
{
	struct hmi_oled_notes *notes = &page->notes;
	unsigned int i;
	int ret;

	if (copy_from_user(notes, from, sizeof(*notes)))
		return -EFAULT;
	if (memchr_inv(notes->reserved, 0, sizeof(notes->reserved)))
		return -EINVAL;
	notes->stored = false;

	for (i = 0; i < HMI_OLED_ITEMS; i++) {
		ret = ws_note_check(&notes->items[i], &page->content.items[i]);
		if (ret)
			return ret;
	}
	return 0;
}

/* Gives a graph of a new page its samples: those of the graph that its note names, or none. */
static void ws_page_inherit_graph(struct ws_display *ws, struct ws_page *page, unsigned int index)
{
	struct hmi_oled_note *note = &page->notes.items[index];
	struct ws_page *old = ws->pages[note->from_page];

	lockdep_assert_held(&ws->lock);

	if (note->flags & HMI_OLED_NOTE_CONTINUE && old && old->graphs[note->from_index].id &&
	    old->content.items[note->from_index].type == HMI_OLED_GRAPH) {
		page->graphs[index] = old->graphs[note->from_index];
		/* No two graphs may have the same id. */
		old->graphs[note->from_index].id = 0;
	} else {
		ws_page_start_graph(ws, page, index);
	}

	note->flags &= ~HMI_OLED_NOTE_CONTINUE;
	note->from_page = 0;
	note->from_index = 0;
}

/*
 * The driver does not repeat a write that the display has refused. But a program
 * that asks for the same @fields again must get the same error again.
 */
static void ws_retry_item(struct ws_display *ws, unsigned int index, u32 fields)
{
	u16 subs = 0;

	lockdep_assert_held(&ws->lock);

	if (fields & HMI_OLED_FIELD_SHAPE)
		subs |= GENMASK(WS_ITEM_STYLE, WS_ITEM_TYPE);
	if (fields & HMI_OLED_FIELD_VALUE)
		subs |= BIT(WS_ITEM_VALUE);
	if (fields & HMI_OLED_FIELD_TEXT)
		subs |= BIT(WS_ITEM_TEXT);
	ws->shadow[index].retry |= ws->shadow[index].refused & subs;
}

static void ws_retry_page(struct ws_display *ws)
{
	unsigned int i;

	for (i = 0; i < HMI_OLED_ITEMS; i++)
		ws_retry_item(ws, i, WS_ALL_FIELDS);
	ws->retry_background = true;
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

/* Exchanges the wanted pages with @pages. */
static void ws_pages_replace(struct ws_display *ws, struct ws_page **pages, u8 shown)
{
	unsigned int i, item;

	lockdep_assert_held(&ws->lock);

	for (i = 0; i < HMI_OLED_PAGES && pages[i]; i++)
		for (item = 0; item < HMI_OLED_ITEMS; item++)
			ws_page_inherit_graph(ws, pages[i], item);
	for (i = 0; i < HMI_OLED_PAGES; i++)
		swap(ws->pages[i], pages[i]);

	ws->page = shown;
	ws->page_chosen = true;
	if (ws->live_page != WS_FALLBACK_PAGE)
		ws->live_page = WS_UNKNOWN;
	ws_doubt(ws, U64_MAX);
	ws_retry_page(ws);
	ws_changed(ws);
}

int ws_pages_set(struct ws_display *ws, const struct hmi_oled_noted_pages *arg)
{
	const struct hmi_oled_page __user *contents = u64_to_user_ptr(arg->pages.pages);
	const struct hmi_oled_notes __user *notes = u64_to_user_ptr(arg->notes);
	u8 count = arg->pages.count, shown = arg->pages.page;
	struct ws_page *pages[HMI_OLED_PAGES] = {};
	unsigned int i;
	int ret = 0;

	if (count > HMI_OLED_PAGES || shown >= HMI_OLED_PAGES)
		return -EINVAL;

	for (i = 0; i < count && !ret; i++) {
		pages[i] = ws_page_alloc();
		ret = pages[i] ? ws_page_from_user(pages[i], contents + i) : -ENOMEM;
		if (!ret && notes)
			ret = ws_notes_from_user(pages[i], notes + i);
	}

	spin_lock_bh(&ws->lock);
	if (!ret && shown >= max3(count, ws->stored_pages, (u8)1))
		ret = -ENOENT;
	if (!ret)
		ws_pages_replace(ws, pages, shown);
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

int ws_pages_get(struct ws_display *ws, const struct hmi_oled_noted_pages *arg)
{
	void __user *content = u64_to_user_ptr(arg->pages.pages);
	void __user *notes = u64_to_user_ptr(arg->notes);
	struct {
		struct hmi_oled_page content;
		struct hmi_oled_notes notes;
	} *copy;
	struct ws_page *page;
	int ret;

	if (arg->pages.count != 1)
		return -EINVAL;

	copy = kvmalloc(sizeof(*copy), GFP_KERNEL);
	if (!copy)
		return -ENOMEM;

	spin_lock_bh(&ws->lock);
	page = ws_page_find(ws, arg->pages.page, NULL);
	ret = PTR_ERR_OR_ZERO(page);
	if (!ret) {
		copy->content = page->content;
		copy->notes = page->notes;
	}
	spin_unlock_bh(&ws->lock);

	if (!ret && copy_to_user(content, &copy->content, sizeof(copy->content)))
		ret = -EFAULT;
	if (!ret && notes && copy_to_user(notes, &copy->notes, sizeof(copy->notes)))
		ret = -EFAULT;
	kvfree(copy);
	return ret;
}

/* Returns -EOPNOTSUPP if the firmware is known to be unable to show @fields of @item. */
static int ws_check_support(struct ws_display *ws, unsigned int index,
			    const struct hmi_oled_slot *item, u32 fields)
{
	lockdep_assert_held(&ws->lock);

	if (item->type && ws->items && index >= ws->items)
		return -EOPNOTSUPP;
	if (ws->old_firmware && fields & HMI_OLED_FIELD_TEXT &&
	    (item->text[0] || item->type == HMI_OLED_TEXT))
		return -EOPNOTSUPP;
	return 0;
}

static int ws_check_quantity(const struct hmi_oled_note *note, s64 quantity)
{
	if (!(note->flags & HMI_OLED_NOTE_QUANTITY))
		return -EINVAL;
	return quantity < note->min || quantity > note->max ? -ERANGE : 0;
}

/* Keeps a note true when @fields of an item of @type change. */
static void ws_note_update(struct hmi_oled_note *note, u8 type, u32 fields, const s64 *quantity)
{
	u32 shown_in = type == HMI_OLED_TEXT ? HMI_OLED_FIELD_TEXT : HMI_OLED_FIELD_VALUE;

	if (quantity) {
		note->value = *quantity;
		note->flags |= HMI_OLED_NOTE_VALUE;
		return;
	}

	if (fields & shown_in)
		note->flags &= ~HMI_OLED_NOTE_VALUE;
	if (fields & HMI_OLED_FIELD_TEXT)
		note->flags |= HMI_OLED_NOTE_TEXT_SET;
}

static int ws_item_update(struct ws_display *ws, struct ws_page *page,
			  const struct hmi_oled_update *arg, const s64 *quantity)
{
	struct hmi_oled_note *note = &page->notes.items[arg->index];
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
	if (!ret && quantity)
		ret = ws_check_quantity(note, *quantity);
	if (!ret)
		ret = ws_check_support(ws, arg->index, &new, arg->fields);
	if (ret)
		return ret;

	*item = new;
	if (!same_type)
		memset(note, 0, sizeof(*note));
	ws_note_update(note, new.type, arg->fields, quantity);

	if (!same_type)
		ws_page_start_graph(ws, page, arg->index);
	else if (new.type == HMI_OLED_GRAPH &&
		 (arg->fields & ~HMI_OLED_FIELD_TEXT) == HMI_OLED_FIELD_VALUE)
		ws_graph_add(&page->graphs[arg->index], new.value);

	if (page == ws->pages[ws->page]) {
		if (arg->fields & HMI_OLED_FIELD_VALUE)
			ws_doubt(ws, BIT_ULL(arg->index));
		ws_retry_item(ws, arg->index, arg->fields);
		ws_changed(ws);
	}
	return new.type;
}

/* With @quantity, the change shows that value of the item's quantity. Returns the item's type. */
int ws_pages_set_item(struct ws_display *ws, const struct hmi_oled_update *arg,
		      const s64 *quantity)
{
	struct ws_page *page, *spare = NULL;
	int ret;

	if (arg->index >= HMI_OLED_ITEMS || !arg->fields || arg->fields & ~WS_ALL_FIELDS ||
	    memchr_inv(arg->item.reserved, 0, sizeof(arg->item.reserved)))
		return -EINVAL;

	if (arg->fields & HMI_OLED_FIELD_SHAPE) {
		struct hmi_oled_slot item = arg->item;

		/* An invalid item must not leave an empty page behind. */
		if (quantity)
			return -EINVAL;
		ret = ws_item_check(&item, arg->fields);
		if (ret)
			return ret;
		spare = ws_page_alloc();
		if (!spare)
			return -ENOMEM;
	}

	spin_lock_bh(&ws->lock);
	ret = spare ? ws_check_support(ws, arg->index, &arg->item, arg->fields) : 0;
	if (!ret) {
		page = ws_page_find(ws, arg->page, spare ? &spare : NULL);
		ret = PTR_ERR_OR_ZERO(page) ?: ws_item_update(ws, page, arg, quantity);
	}
	spin_unlock_bh(&ws->lock);

	kvfree(spare);
	return ret;
}

int ws_pages_get_item(struct ws_display *ws, struct hmi_oled_noted_item *arg)
{
	struct hmi_oled_update *update = &arg->update;
	struct ws_page *page;

	if (update->index >= HMI_OLED_ITEMS || update->fields)
		return -EINVAL;

	spin_lock_bh(&ws->lock);
	page = ws_page_find(ws, update->page, NULL);
	if (!IS_ERR(page)) {
		update->item = page->content.items[update->index];
		arg->note = page->notes.items[update->index];
	}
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
		ws_retry_page(ws);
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
		ws->retry_background = true;
		ws_changed(ws);
	}
	spin_unlock_bh(&ws->lock);

	return PTR_ERR_OR_ZERO(page);
}
