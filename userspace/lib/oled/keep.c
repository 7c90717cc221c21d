// SPDX-License-Identifier: LGPL-2.1-or-later
/* Loading a layout without losing the state of the one before it. */
#include <stdlib.h>
#include <strings.h>

#include "oled-private.h"

/* An item of the old layout. */
struct place {
	int page, slot;
};

static bool is_held(uint32_t held, int page)
{
	return page >= 0 && held & BIT(page);
}

/*
 * Returns the old page that new page @number stands for, or -1. A page without a
 * name is known by its number, unless the old one came from the display's flash.
 */
static int find_old_page(const struct hmi_oled_layout *layout, int number,
			 const struct hmi_oled_layout *old, uint32_t held)
{
	const char *name = layout->pages[number].name;

	if (!*name) {
		bool same = is_held(held, number) && !old->pages[number].name[0] &&
			    !old->notes[number].stored;

		return same ? number : -1;
	}

	for (int page = 0; page < HMI_OLED_PAGES; page++)
		if (is_held(held, page) && !strcasecmp(old->pages[page].name, name))
			return page;
	return -1;
}

static int find_name(const struct hmi_oled_page *page, const char *name)
{
	for (int slot = 0; slot < HMI_OLED_ITEMS; slot++)
		if (!strcasecmp(page->items[slot].name, name))
			return slot;
	return -1;
}

/*
 * Looks for @item, which is in @slot of the page that was @page. One with a name may
 * also have come from another page, if only one page had that name. One without a
 * name must be where it was.
 */
static bool find_old_item(const struct hmi_oled_slot *item, int page, int slot,
			  const struct hmi_oled_layout *old, uint32_t held, struct place *place)
{
	int found = 0;

	if (!item->name[0]) {
		const struct hmi_oled_slot *before;

		if (page < 0)
			return false;
		before = &old->pages[page].items[slot];
		*place = (struct place){ page, slot };
		return !before->name[0] && before->x == item->x && before->y == item->y;
	}

	*place = (struct place){ page, page < 0 ? -1 : find_name(&old->pages[page], item->name) };
	if (place->slot >= 0)
		return true;

	for (page = 0; page < HMI_OLED_PAGES; page++) {
		slot = is_held(held, page) ? find_name(&old->pages[page], item->name) : -1;
		if (slot >= 0) {
			*place = (struct place){ page, slot };
			found++;
		}
	}
	return found == 1;
}

/* A value means the same only in the same unit, and must fit the new range. */
static void keep_quantity(struct hmi_oled_slot *item, struct hmi_oled_note *note,
			  const struct hmi_oled_note *old)
{
	if (!(old->flags & HMI_OLED_NOTE_VALUE) || strcmp(old->unit, note->unit) != 0 ||
	    old->value < note->min || old->value > note->max)
		return;

	note->value = old->value;
	note->flags |= HMI_OLED_NOTE_VALUE;
	oled_quantity_show(note, item);
}

static void keep_item(struct hmi_oled_slot *item, struct hmi_oled_note *note,
		      const struct hmi_oled_layout *old, struct place from)
{
	const struct hmi_oled_slot *old_item = &old->pages[from.page].items[from.slot];
	const struct hmi_oled_note *old_note = &old->notes[from.page].items[from.slot];
	bool text_is_value = item->type == HMI_OLED_TEXT && oled_has_quantity(note);

	if (oled_item_type(item, note) != oled_item_type(old_item, old_note) ||
	    oled_has_quantity(note) != oled_has_quantity(old_note))
		return;

	/* A text that no program has changed comes from the file, which may have been edited. */
	if (old_note->flags & HMI_OLED_NOTE_TEXT_SET && item->type == old_item->type &&
	    !(text_is_value && old_note->flags & HMI_OLED_NOTE_VALUE)) {
		memcpy(item->text, old_item->text, sizeof(item->text));
		note->flags |= HMI_OLED_NOTE_TEXT_SET;
		if (text_is_value)
			note->flags &= ~HMI_OLED_NOTE_VALUE;
	}

	if (oled_has_quantity(note))
		keep_quantity(item, note, old_note);
	else
		item->value = old_item->value;

	/* The driver holds samples as shares of the range. */
	if (item->type == HMI_OLED_GRAPH && note->min == old_note->min &&
	    note->max == old_note->max && !strcmp(note->unit, old_note->unit)) {
		note->flags |= HMI_OLED_NOTE_CONTINUE;
		note->from_page = from.page;
		note->from_index = from.slot;
	}
}

void layout_keep(struct hmi_oled_layout *layout, const struct hmi_oled_layout *old, uint32_t held)
{
	for (int number = 0; number < (int)layout->count; number++) {
		int page = find_old_page(layout, number, old, held);

		if (page == (int)old->shown)
			layout->shown = number;

		for (int slot = 0; slot < HMI_OLED_ITEMS; slot++) {
			struct hmi_oled_slot *item = &layout->pages[number].items[slot];
			struct place from;

			if (item->type && find_old_item(item, page, slot, old, held, &from))
				keep_item(item, &layout->notes[number].items[slot], old, from);
		}
	}
}

/* Toggles may have been changed while no program listened. */
static int fetch_if_online(struct hmi_oled *oled, unsigned int timeout_ms)
{
	struct hmi_oled_status status = { };
	int ret = oled_ioctl(oled, HMI_OLED_GET_STATUS, &status);

	if (!ret && status.flags & HMI_OLED_INFO_ONLINE)
		ret = hmi_oled_fetch(oled, timeout_ms);
	return ret == -ETIMEDOUT || ret == -EREMOTEIO ? 0 : ret;
}

int hmi_oled_update_layout(struct hmi_oled *oled, const struct hmi_oled_layout *layout,
			   unsigned int timeout_ms)
{
	struct {
		struct hmi_oled_layout old, merged;
	} *work;
	int64_t held;
	int ret;

	ret = fetch_if_online(oled, timeout_ms);
	if (ret)
		return ret;

	work = calloc(1, sizeof(*work));
	if (!work)
		return -ENOMEM;

	held = oled_read_pages(oled, &work->old);
	if (held >= 0) {
		work->merged = *layout;
		layout_keep(&work->merged, &work->old, held);
	}
	ret = held < 0 ? (int)held : hmi_oled_set_layout(oled, &work->merged);

	free(work);
	return ret;
}
