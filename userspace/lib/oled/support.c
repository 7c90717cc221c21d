// SPDX-License-Identifier: LGPL-2.1-or-later
/* What the display's firmware cannot show. */
#include <stdio.h>
#include <stdlib.h>

#include "oled-private.h"

/* Returns NULL if the firmware can show the item. */
static const char *find_reason(const struct hmi_oled_status *status, unsigned int slot,
			       const struct hmi_oled_slot *item, const struct hmi_oled_note *note)
{
	if (!item->type || !status->items)
		return NULL;
	if (slot >= status->items)
		return "its firmware has only slots 0 to 9";
	if (!(status->flags & HMI_OLED_INFO_NMT))
		return NULL;

	if (oled_item_type(item, note) != item->type)
		return "such a number is sent as text, which its 2020 firmware lacks";
	if (item->type == HMI_OLED_TEXT || item->text[0])
		return "its 2020 firmware has no text";
	if (item->type == HMI_OLED_CLOCK)
		return "its 2020 firmware has no way to set a clock";
	return NULL;
}

static void describe(const struct hmi_oled_page *page, unsigned int number, unsigned int slot,
		     const char *reason, char *text, size_t size)
{
	const char *item_name = page->items[slot].name;
	char page_number[16], slot_number[16];

	snprintf(page_number, sizeof(page_number), "%u", number);
	snprintf(slot_number, sizeof(slot_number), "%u", slot);
	snprintf(text, size, "the display cannot show %s/%s: %s",
		 page->name[0] ? page->name : page_number, *item_name ? item_name : slot_number,
		 reason);
}

static int count_unsupported(const struct hmi_oled_status *status,
			     const struct hmi_oled_layout *layout, char *text, size_t size)
{
	int count = 0;

	for (unsigned int page = 0; page < HMI_OLED_PAGES; page++) {
		for (unsigned int slot = 0; slot < HMI_OLED_ITEMS; slot++) {
			const char *reason = find_reason(status, slot,
							 &layout->pages[page].items[slot],
							 &layout->notes[page].items[slot]);

			/* What the display has put on a page by itself is its own business. */
			if (!reason || layout->notes[page].stored)
				continue;
			if (!count++ && text)
				describe(&layout->pages[page], page, slot, reason, text, size);
		}
	}
	return count;
}

int hmi_oled_find_unsupported(struct hmi_oled *oled, char *text, size_t size)
{
	struct hmi_oled_status status = { };
	struct hmi_oled_layout *layout;
	int64_t held;
	int ret;

	ret = oled_ioctl(oled, HMI_OLED_GET_STATUS, &status);
	if (ret || (status.items == HMI_OLED_ITEMS && !(status.flags & HMI_OLED_INFO_NMT)))
		return ret;

	layout = calloc(1, sizeof(*layout));
	if (!layout)
		return -ENOMEM;

	held = oled_read_pages(oled, layout);
	ret = held < 0 ? (int)held : count_unsupported(&status, layout, text, size);
	free(layout);
	return ret;
}
