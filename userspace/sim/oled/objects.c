// SPDX-License-Identifier: GPL-2.0-only
/* The object dictionary, and what a write to it does. */
#include <string.h>

#include "oled.h"

#define NO_OBJECT	0x06020000
#define NO_SUB		0x06090011
#define READ_ONLY	0x06010002
#define TOO_LONG	0x06070010
#define OUT_OF_RANGE	0x06090030

#define STORED_PAGES	2
#define INVALID_COB	0x80000000

static struct oled_state *const state = &oled.state;

static const struct {
	unsigned int styles, max_value;
} kinds[] = {
	[BUTTON] = { 12, 1 }, [TOGGLE] = { 12, 1 }, [CHECK_BOX] = { 2, 1 }, [BATTERY] = { 2, 100 },
	[GRAPH] = { 1, 100 }, [INDICATOR] = { 3, 1 }, [PROGRESS] = { 1, 100 },
	[GROUP_BUTTON] = { 2, 1 }, [ANIMATION] = { 1, 100 }, [NUMBER] = { 3, 65535 },
	[TEXT] = { 3, 0 }, [CUSTOM] = { 2, 100 }, [CLOCK] = { 1, 0 },
};

/* A variable if @number is set, bytes if @bytes is, else the constant @fixed. */
struct entry {
	size_t size;
	uint32_t *number;
	uint8_t *bytes;
	uint32_t fixed;
	bool writable;
};

#define VARIABLE(bytes, variable)	((struct entry){ bytes, &(variable), .writable = true })
#define CONSTANT(bytes, value)		((struct entry){ bytes, .fixed = (value) })

uint32_t oled_get_le(const uint8_t *data, size_t size)
{
	uint32_t value = 0;

	for (size_t i = 0; i < size; i++)
		value |= (uint32_t)data[i] << 8 * i;
	return value;
}

void oled_put_le(uint8_t *data, size_t size, uint32_t value)
{
	for (size_t i = 0; i < size; i++, value >>= 8)
		data[i] = value;
}

/* The font has the basic plane only, so half a surrogate pair is shown as U+FFFD. */
void oled_item_text(const struct oled_item *item, char utf8[2 * OLED_TEXT_BYTES])
{
	for (size_t i = 0; i < OLED_TEXT_BYTES && oled_get_le(item->text + i, 2); i += 2) {
		uint32_t unit = oled_get_le(item->text + i, 2);

		if (unit >> 11 == 0xd800 >> 11)
			unit = 0xfffd;
		if (unit >= 0x800) {
			*utf8++ = 0xe0 | unit >> 12;
			*utf8++ = 0x80 | (unit >> 6 & 0x3f);
		} else if (unit >= 0x80) {
			*utf8++ = 0xc0 | unit >> 6;
		}
		*utf8++ = unit < 0x80 ? unit : 0x80 | (unit & 0x3f);
	}
	*utf8 = '\0';
}

/* Stands for whatever a unit has in its flash. */
static void load_page(void)
{
	static const char title[] = "Smart Display";

	memset(state->items, 0, sizeof(state->items));
	state->background = 0;
	state->page_pending = false;

	if (state->page || oled.old_firmware) {
		state->items[0] = (struct oled_item){ .type = TOGGLE, .x = 20, .y = 17 };
		state->items[1] = (struct oled_item){ .type = NUMBER, .x = 80, .y = 20,
						      .value = 42 };
		return;
	}
	state->items[0] = (struct oled_item){ .type = TEXT, .x = 48, .y = 20, .style = 2 };
	for (size_t i = 0; title[i]; i++)
		state->items[0].text[2 * i] = title[i];
}

void oled_objects_reset(void)
{
	memset(state, 0, sizeof(*state));
	state->nmt = oled.old_firmware ? PRE_OPERATIONAL : OPERATIONAL;
	state->heartbeat_ms = 2000;
	state->client_request = 0x601;
	state->client_reply = 0x581;
	state->client_node = 1;
	state->backlight = 80;
	state->cycles = 1;
	state->high = 10;
	state->low = 5;
	state->active = 1;
	state->mode = 0xff;
	load_page();
}

bool oled_is_running(void)
{
	return oled.powered && state->nmt == OPERATIONAL && state->mode;
}

static uint32_t choose(struct entry *entry, unsigned int sub, const struct entry *subs,
		       size_t count)
{
	if (sub >= count)
		return NO_SUB;
	*entry = subs[sub];
	return 0;
}

#define SUBS(...) ({							\
	const struct entry subs[] = { __VA_ARGS__ };			\
	choose(entry, sub, subs, ARRAY_SIZE(subs));			\
})

static uint32_t find_in_item(struct oled_item *item, unsigned int sub, struct entry *entry)
{
	if (oled.old_firmware && sub > 8)
		return NO_SUB;
	return SUBS(CONSTANT(1, oled.old_firmware ? 8 : 9), VARIABLE(1, item->type), CONSTANT(1, 0),
		    VARIABLE(2, item->x), VARIABLE(2, item->y), VARIABLE(2, item->style),
		    CONSTANT(2, 0), VARIABLE(2, item->value), CONSTANT(2, item->touch),
		    { OLED_TEXT_BYTES, .bytes = item->text, .writable = true });
}

static uint32_t find(unsigned int index, unsigned int sub, struct entry *entry)
{
	static uint32_t ignored;

	if (oled.refuse.code && oled.refuse.index == index && oled.refuse.sub == sub)
		return oled.refuse.code;
	if (index >= 0x2000 && index < 0x2000U + (oled.old_firmware ? 10 : OLED_ITEMS))
		return find_in_item(&state->items[index - 0x2000], sub, entry);
	if (oled.old_firmware && (index == 0x1280 || index == 0x2103 || index == 0x2104))
		return NO_OBJECT;

	switch (index) {
	case 0x1000:
		return SUBS(CONSTANT(4, 0));
	case 0x1008:
		return SUBS({ strlen(oled.name), .bytes = (uint8_t *)oled.name });
	case 0x1010:
	case 0x1011:
	case 0x1f50:
	case 0x1f51:
		return SUBS(CONSTANT(1, 1), VARIABLE(4, ignored));
	case 0x1017:
		return SUBS(VARIABLE(2, state->heartbeat_ms));
	case 0x1280:
		return SUBS(CONSTANT(1, 3), VARIABLE(4, state->client_request),
			    VARIABLE(4, state->client_reply), VARIABLE(1, state->client_node));
	case 0x2100:
		return SUBS(VARIABLE(1, state->background));
	case 0x2101:
		return SUBS(VARIABLE(1, state->backlight));
	case 0x2102:
		return SUBS(CONSTANT(1, 4), VARIABLE(1, state->cycles), VARIABLE(1, state->high),
			    VARIABLE(1, state->low), VARIABLE(1, state->active));
	case 0x2103:
		return SUBS(CONSTANT(1, 2), CONSTANT(1, STORED_PAGES), VARIABLE(1, state->page));
	case 0x2104:
		return SUBS(CONSTANT(1, 1), VARIABLE(1, state->mode));
	case 0x3000:
		return SUBS(VARIABLE(4, ignored));
	default:
		return NO_OBJECT;
	}
}

uint32_t oled_object_read(unsigned int index, unsigned int sub, uint8_t *data, size_t *size)
{
	struct entry entry;
	uint32_t code = find(index, sub, &entry);

	if (code)
		return code;
	*size = entry.size;
	if (entry.bytes)
		memcpy(data, entry.bytes, entry.size);
	else
		oled_put_le(data, entry.size, entry.number ? *entry.number : entry.fixed);
	return 0;
}

static bool is_known(uint32_t type)
{
	return type < ARRAY_SIZE(kinds) && kinds[type].styles;
}

/* After a fault the host may not know yet that the display has restarted. */
static void check_item(unsigned int number)
{
	const struct oled_item *item = &state->items[number];

	if (!item->type || oled.disturbed)
		return;
	if (!is_known(item->type))
		sim_complain("item %u has the reserved type %u", number, item->type);
	else if (item->x >= OLED_WIDTH || item->y >= OLED_HEIGHT)
		sim_complain("item %u is off the screen", number);
	else if (item->style >= kinds[item->type].styles)
		sim_complain("item %u has style %u, which its type lacks", number, item->style);
	else if (kinds[item->type].max_value && item->value > kinds[item->type].max_value)
		sim_complain("item %u has the value %u", number, item->value);
}

void oled_check_layout(void)
{
	for (unsigned int i = 0; i < OLED_ITEMS; i++)
		check_item(i);
}

static void expect_configuring(unsigned int index, unsigned int sub)
{
	if (oled_is_running() && !oled.disturbed)
		sim_complain("%04x:%02x was written in operational mode", index, sub);
}

static void check_text(const struct oled_item *item, size_t size)
{
	const uint8_t *t = item->text;

	if (item->type == CLOCK) {
		if (size != 8 || t[1] < 1 || t[1] > 12 || t[2] < 1 || t[2] > 31 || t[3] < 1 ||
		    t[3] > 7 || t[4] > 23 || t[5] > 59 || t[6] > 59 || t[7])
			sim_complain("the clock was given something that is not a time");
	} else if (item->type && size != OLED_TEXT_BYTES &&
		   (size < 2 || size % 2 || oled_get_le(t + size - 2, 2))) {
		sim_complain("text of %zu bytes does not end with a 16-bit zero", size);
	}
}

static void item_written(unsigned int number, unsigned int sub, uint32_t before)
{
	struct oled_item *item = &state->items[number];

	if (sub != 7) {
		expect_configuring(0x2000 + number, sub);
		if (sub == 1) {
			item->n_samples = 0;
			item->touch = 0;
		}
		return;
	}

	if (oled.touch_follows && item->type != BUTTON && oled_is_touchable(number))
		item->touch = item->value;
	if (!oled_is_running())
		return;

	check_item(number);
	if (item->type != GRAPH || item->value == before)
		return;
	if (item->n_samples == OLED_SAMPLES)
		memmove(item->samples, item->samples + 1, --item->n_samples);
	item->samples[item->n_samples++] = item->value;
}

static void mode_written(uint32_t before)
{
	if (state->mode > 1 || state->mode == before)
		sim_complain("mode %u after mode %u: writes must alternate", state->mode, before);

	if (!state->mode) {
		oled.relayouts++;
		return;
	}
	if (state->page_pending)
		load_page();
	oled_check_layout();
}

static void written(unsigned int index, unsigned int sub, uint32_t before)
{
	switch (index) {
	case 0x1010:
	case 0x1011:
		sim_complain("%04x changes stored settings", index);
		break;
	case 0x1f50:
	case 0x1f51:
	case 0x3000:
		oled.boot_loader++;
		sim_complain("%04x belongs to the boot loader", index);
		break;
	case 0x1017:
		oled_restart_heartbeat();
		break;
	case 0x1280:
		oled_touch_reset();
		break;
	case 0x2100:
		expect_configuring(index, sub);
		break;
	case 0x2101:
		if (state->backlight > 100)
			sim_complain("backlight %u", state->backlight);
		break;
	case 0x2102:
		oled.beeps += sub == 4 && state->active != before;
		break;
	case 0x2103:
		expect_configuring(index, sub);
		state->page_pending = true;
		break;
	case 0x2104:
		mode_written(before);
		break;
	default:
		item_written(index - 0x2000, sub, before);
	}
}

static bool is_allowed(unsigned int index, unsigned int sub, uint32_t value, uint32_t before)
{
	/* CiA 301: the identifiers of a channel stay as they are while it is open. */
	if (index == 0x1280 && sub < 3 && oled.standard_channel &&
	    !(state->client_request & INVALID_COB))
		return (value & ~INVALID_COB) == (before & ~INVALID_COB);
	return index != 0x2103 || value < STORED_PAGES;
}

uint32_t oled_object_write(unsigned int index, unsigned int sub, const uint8_t *data, size_t size)
{
	struct entry entry;
	uint32_t before, code = find(index, sub, &entry);
	uint8_t bytes[4];

	oled.writes++;
	if (code)
		return code;
	if (!entry.writable)
		return READ_ONLY;
	if (size > entry.size)
		return TOO_LONG;

	/* Bytes that are not written keep their value. */
	if (entry.bytes) {
		memcpy(entry.bytes, data, size);
		if (!oled.disturbed)
			check_text(&state->items[index - 0x2000], size);
		return 0;
	}

	before = *entry.number;
	oled_put_le(bytes, sizeof(bytes), before);
	memcpy(bytes, data, size);
	if (!is_allowed(index, sub, oled_get_le(bytes, sizeof(bytes)), before))
		return OUT_OF_RANGE;
	*entry.number = oled_get_le(bytes, sizeof(bytes));
	written(index, sub, before);
	return 0;
}
