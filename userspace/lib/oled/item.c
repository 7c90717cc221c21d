// SPDX-License-Identifier: LGPL-2.1-or-later
/* Single items: finding, changing and reading them, and their touches. */
#include <poll.h>
#include <stdlib.h>
#include <strings.h>
#include <unistd.h>

#include "oled-private.h"

struct hmi_oled_item {
	struct hmi_oled_update update;
	char text[TEXT_UTF8_SIZE];
};

/* Returns the slot. */
static int find_on_page(struct hmi_oled *oled, unsigned int number, const char *name)
{
	int slot = oled_number_from_word(name), ret;
	struct hmi_oled_page page;

	if (slot >= 0)
		return slot < HMI_OLED_ITEMS ? slot : -ENOENT;

	ret = oled_read_page(oled, number, &page);
	for (slot = 0; !ret && *name && slot < HMI_OLED_ITEMS; slot++)
		if (!strcasecmp(page.items[slot].name, name))
			return slot;
	return ret ?: -ENOENT;
}

static int find_elsewhere(struct hmi_oled *oled, const char *name, struct hmi_oled_update *update)
{
	int ret = -ENOENT;

	for (unsigned int page = 0; page < HMI_OLED_PAGES; page++) {
		int slot = find_on_page(oled, page, name);

		if (slot == -ENOENT)
			continue;
		if (slot < 0 || !ret)
			return slot < 0 ? slot : -ENOTUNIQ;
		update->page = page;
		update->index = slot;
		ret = 0;
	}
	return ret;
}

/* Fills in the page and index of @update. */
static int find_item(struct hmi_oled *oled, const char *name, struct hmi_oled_update *update)
{
	const char *slash = strchr(name, '/');
	int page = slash ? oled_find_page(oled, name, slash - name) : hmi_oled_get_page(oled);
	int slot = page < 0 ? page : find_on_page(oled, page, slash ? slash + 1 : name);

	if (slot == -ENOENT && !slash)
		return find_elsewhere(oled, name, update);
	update->page = page;
	update->index = slot;
	return slot < 0 ? slot : 0;
}

int hmi_oled_set_value(struct hmi_oled *oled, const char *item, unsigned int value)
{
	struct hmi_oled_update update = { .fields = HMI_OLED_FIELD_VALUE, .item.value = value };

	if (value > UINT16_MAX)
		return -ERANGE;
	return find_item(oled, item, &update) ?: oled_ioctl(oled, HMI_OLED_SET_ITEM, &update);
}

int hmi_oled_set_text(struct hmi_oled *oled, const char *item, const char *text)
{
	struct hmi_oled_update update = { .fields = HMI_OLED_FIELD_TEXT };
	long units = oled_text_encode(text, update.item.text);

	if (units < 0 || units > HMI_OLED_TEXT_UNITS)
		return units < 0 ? -EILSEQ : -EMSGSIZE;
	return find_item(oled, item, &update) ?: oled_ioctl(oled, HMI_OLED_SET_ITEM, &update);
}

static int copy_item(const struct hmi_oled_update *update, struct hmi_oled_item **copy)
{
	struct hmi_oled_item *item = malloc(sizeof(*item));

	if (!item)
		return -ENOMEM;
	item->update = *update;
	oled_text_decode(update->item.text, HMI_OLED_TEXT_UNITS, item->text);
	*copy = item;
	return 0;
}

int hmi_oled_get_item(struct hmi_oled *oled, const char *item, struct hmi_oled_item **copy)
{
	struct hmi_oled_update update = { };

	return find_item(oled, item, &update) ?: oled_ioctl(oled, HMI_OLED_GET_ITEM, &update) ?:
	       copy_item(&update, copy);
}

/* Returns 1 if oled->touch holds one. */
static int receive_touch(struct hmi_oled *oled, int timeout_ms)
{
	struct pollfd fd = { .fd = oled->fd, .events = POLLIN };
	bool gap;

	if (oled->has_touch)
		return 1;
	if (timeout_ms && poll(&fd, 1, timeout_ms) < 0)
		return -errno;
	if (read(oled->fd, &oled->touch, sizeof(oled->touch)) < 0)
		return errno == EAGAIN ? 0 : -errno;

	gap = oled->has_sequence && oled->touch.sequence != oled->sequence + 1;
	oled->sequence = oled->touch.sequence;
	oled->has_sequence = true;
	oled->has_touch = true;
	return gap ? -EOVERFLOW : 1;
}

int hmi_oled_read_touch(struct hmi_oled *oled, int timeout_ms, struct hmi_oled_item **item)
{
	struct hmi_oled_update update = { };
	int ret = receive_touch(oled, timeout_ms);

	if (ret <= 0)
		return ret;

	/* The layout may have changed since; then only the slot is known. */
	update.page = oled->touch.page;
	update.index = oled->touch.index;
	if (oled_ioctl(oled, HMI_OLED_GET_ITEM, &update) || update.item.type != oled->touch.type)
		update.item = (struct hmi_oled_slot){ .type = oled->touch.type };
	update.item.value = oled->touch.value;

	ret = copy_item(&update, item);
	oled->has_touch = ret;
	return ret ?: 1;
}

void hmi_oled_item_free(struct hmi_oled_item *item)
{
	free(item);
}

const char *hmi_oled_item_get_name(const struct hmi_oled_item *item)
{
	return item->update.item.name;
}

const char *hmi_oled_item_get_type(const struct hmi_oled_item *item)
{
	const struct ws_type *type = ws_type_get(item->update.item.type);

	return type ? type->name : "unknown";
}

const char *hmi_oled_item_get_text(const struct hmi_oled_item *item)
{
	return item->text;
}

unsigned int hmi_oled_item_get_page(const struct hmi_oled_item *item)
{
	return item->update.page;
}

unsigned int hmi_oled_item_get_slot(const struct hmi_oled_item *item)
{
	return item->update.index;
}

unsigned int hmi_oled_item_get_value(const struct hmi_oled_item *item)
{
	return item->update.item.value;
}

unsigned int hmi_oled_item_get_max(const struct hmi_oled_item *item)
{
	const struct ws_type *type = ws_type_get(item->update.item.type);

	return type ? type->max_value : 0;
}
