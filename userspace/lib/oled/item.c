// SPDX-License-Identifier: LGPL-2.1-or-later
/* Single items: finding, changing and reading them, and their touches. */
#include <math.h>
#include <poll.h>
#include <stdlib.h>
#include <strings.h>
#include <unistd.h>

#include "oled-private.h"

struct hmi_oled_item {
	struct hmi_oled_update update;
	struct hmi_oled_note note;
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

/* Fills in @noted, whose page and index are set and whose other fields are zero. */
static int read_item(struct hmi_oled *oled, struct hmi_oled_noted_item *noted)
{
	int ret = oled_ioctl(oled, HMI_OLED_GET_NOTED_ITEM, noted);

	/* The driver of release 1.0 keeps no notes. */
	if (ret == -ENOTTY)
		ret = oled_ioctl(oled, HMI_OLED_GET_ITEM, &noted->update);
	if (!ret)
		oled_quantity_follow(&noted->note, &noted->update.item);
	return ret;
}

static int set_millionths(struct hmi_oled *oled, const char *item, int64_t value)
{
	struct hmi_oled_noted_item noted = { };
	struct hmi_oled_update *update = &noted.update;
	struct hmi_oled_note *note = &noted.note;
	int ret = find_item(oled, item, update) ?: read_item(oled, &noted);

	if (ret)
		return ret;

	if (!oled_has_quantity(note)) {
		value = oled_quantity_round(value, 0) / HMI_OLED_QUANTITY_ONE;
		if (value < 0 || value > UINT16_MAX)
			return -ERANGE;
		update->fields = HMI_OLED_FIELD_VALUE;
		update->item.value = value;
		return oled_ioctl(oled, HMI_OLED_SET_ITEM, update);
	}

	if (value < note->min || value > note->max)
		return -ERANGE;
	note->value = value;
	note->flags |= HMI_OLED_NOTE_VALUE;
	update->fields = oled_quantity_show(note, &update->item);
	return oled_ioctl(oled, HMI_OLED_SET_NOTED_ITEM, &noted);
}

int hmi_oled_set_value(struct hmi_oled *oled, const char *item, unsigned int value)
{
	return set_millionths(oled, item, (int64_t)value * HMI_OLED_QUANTITY_ONE);
}

int hmi_oled_set_quantity(struct hmi_oled *oled, const char *item, double value)
{
	double scaled = value * HMI_OLED_QUANTITY_ONE;

	if (isnan(scaled) || scaled < -HMI_OLED_QUANTITY_LIMIT || scaled > HMI_OLED_QUANTITY_LIMIT)
		return -ERANGE;
	return set_millionths(oled, item, (int64_t)(scaled + (scaled < 0 ? -0.5 : 0.5)));
}

int hmi_oled_set_text(struct hmi_oled *oled, const char *item, const char *text)
{
	struct hmi_oled_update update = { .fields = HMI_OLED_FIELD_TEXT };
	long units = oled_text_encode(text, update.item.text);

	if (units < 0 || units > HMI_OLED_TEXT_UNITS)
		return units < 0 ? -EILSEQ : -EMSGSIZE;
	return find_item(oled, item, &update) ?: oled_ioctl(oled, HMI_OLED_SET_ITEM, &update);
}

static int copy_item(const struct hmi_oled_update *update, const struct hmi_oled_note *note,
		     struct hmi_oled_item **copy)
{
	struct hmi_oled_item *item = malloc(sizeof(*item));

	if (!item)
		return -ENOMEM;
	item->update = *update;
	item->note = *note;
	oled_text_decode(update->item.text, HMI_OLED_TEXT_UNITS, item->text);
	*copy = item;
	return 0;
}

int hmi_oled_get_item(struct hmi_oled *oled, const char *item, struct hmi_oled_item **copy)
{
	struct hmi_oled_noted_item noted = { };
	int ret = find_item(oled, item, &noted.update) ?: read_item(oled, &noted);

	return ret ?: copy_item(&noted.update, &noted.note, copy);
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

	ret = copy_item(&update, &(struct hmi_oled_note){ }, item);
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
	const struct ws_type *type = ws_type_get(oled_item_type(&item->update.item, &item->note));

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

static unsigned int to_unsigned(int64_t quantity)
{
	return quantity < 0 ? 0 : oled_quantity_round(quantity, 0) / HMI_OLED_QUANTITY_ONE;
}

static double to_double(int64_t quantity)
{
	return (double)quantity / HMI_OLED_QUANTITY_ONE;
}

unsigned int hmi_oled_item_get_value(const struct hmi_oled_item *item)
{
	if (item->note.flags & HMI_OLED_NOTE_VALUE)
		return to_unsigned(item->note.value);
	return item->update.item.value;
}

unsigned int hmi_oled_item_get_max(const struct hmi_oled_item *item)
{
	const struct ws_type *type = ws_type_get(item->update.item.type);

	if (oled_has_quantity(&item->note))
		return to_unsigned(item->note.max);
	return type ? type->max_value : 0;
}

double hmi_oled_item_get_quantity(const struct hmi_oled_item *item)
{
	if (!oled_has_quantity(&item->note))
		return item->update.item.value;
	return item->note.flags & HMI_OLED_NOTE_VALUE ? to_double(item->note.value) : NAN;
}

int hmi_oled_item_get_range(const struct hmi_oled_item *item, double *min, double *max)
{
	bool has_quantity = oled_has_quantity(&item->note);

	*min = has_quantity ? to_double(item->note.min) : 0;
	*max = has_quantity ? to_double(item->note.max) : hmi_oled_item_get_max(item);
	return has_quantity;
}

unsigned int hmi_oled_item_get_decimals(const struct hmi_oled_item *item)
{
	return item->note.decimals;
}

const char *hmi_oled_item_get_unit(const struct hmi_oled_item *item)
{
	return item->note.unit;
}
