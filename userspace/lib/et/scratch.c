// SPDX-License-Identifier: LGPL-2.1-or-later
/* The scratch buffer, and what the display draws from it */
#include "et-private.h"

#define READ_WORDS	0x78

/* The address of @words words, which must all be in the buffer. */
static void put_span(struct et_payload *p, unsigned int address, u64 words)
{
	et_put_range(p, 2, "the address", address, 0, HMI_ET_SCRATCH_WORDS - 1);
	et_in_range(p, "at that address, the number of words", words, 1,
		    HMI_ET_SCRATCH_WORDS - address);
}

static void fill_write(struct et_payload *p, const struct et_list *list, size_t first, size_t count)
{
	put_span(p, list->base + first, list->count - first);
	et_put_words(p, (const u16 *)list->items + first, count);
}

int hmi_et_scratch_write(struct hmi_et *et, unsigned int address, const uint16_t *words,
			 size_t count)
{
	const struct et_list list = {
		.op = 0xc0, .count = count, .per_frame = (HMI_ET_PAYLOAD_MAX - 2) / 2,
		.fill = fill_write, .items = words, .base = address,
	};

	return et_send_list(et, &list);
}

static void fill_read(struct et_payload *p, const struct et_list *list, size_t first, size_t count)
{
	put_span(p, list->base + first, list->count - first);
	et_put(p, 2, count);
	et_expect(p, 0xc2, 2 * count);
}

static int take_words(struct et_payload *p, const struct et_list *list, size_t first, size_t count)
{
	u16 *words = list->results;

	for (size_t i = 0; i < count; i++)
		words[first + i] = et_get_number(p->command.reply.payload + 2 * i, 2);
	return 0;
}

int hmi_et_scratch_read(struct hmi_et *et, unsigned int address, uint16_t *words, size_t count)
{
	const struct et_list list = {
		.op = 0xc2, .count = count, .per_frame = READ_WORDS,
		.fill = fill_read, .done = take_words, .results = words, .base = address,
	};

	return et_send_list(et, &list);
}

int hmi_et_scratch_draw(struct hmi_et *et, enum hmi_et_record record, unsigned int address,
			unsigned int count)
{
	static const struct {
		u8 code, words, count_size;
	} records[] = {
		[HMI_ET_RECORD_DOT] = { 0x01, 3, 2 },
		[HMI_ET_RECORD_LINE] = { 0x02, 5, 2 },
		[HMI_ET_RECORD_NUMBER] = { 0x08, 7, 1 },
	};
	struct et_payload p = ET_PAYLOAD(et, 0xc1);

	if ((size_t)record >= ARRAY_SIZE(records))
		return et_fail(et, -EINVAL, "there is no kind of record %d", record);
	et_put(&p, 1, records[record].code);
	put_span(&p, address, (u64)count * records[record].words);
	et_put_range(&p, records[record].count_size, "the count", count, 1,
		     (1 << 8 * records[record].count_size) - 1);
	return et_send(&p);
}

int hmi_et_scratch_run(struct hmi_et *et, unsigned int address, unsigned int frames,
		       unsigned int flags)
{
	struct et_payload p = ET_PAYLOAD(et, 0xc1);

	et_put(&p, 1, 0x10);
	put_span(&p, address, 1);
	et_put_range(&p, 1, "the number of frames", frames, 1, 255);
	et_persist(&p, ET_FLASH_MS);
	return et_check_persist(et, flags, 0) ?: et_send(&p);
}

static void put_curve(struct et_payload *p, u8 code, const struct hmi_et_curve *curve)
{
	et_in_range(p, "the number of samples", curve->count, 1, HMI_ET_WIDTH);
	et_in_range(p, "the stride", curve->stride, 1, code == 0x04 ? 1 : 255);
	et_put(p, 1, code);
	put_span(p, curve->address, (curve->count - 1) * curve->stride + 1);
	et_put_point(p, curve->origin);
	et_put(p, 2, curve->count);
	et_put(p, 1, curve->stride);
	et_put_range(p, 1, "the step", curve->step, 1, 255);
	et_in_range(p, "the last x", curve->origin.x + (curve->count - 1) * curve->step, 0,
		    HMI_ET_WIDTH - 1);
}

int hmi_et_curve(struct hmi_et *et, const struct hmi_et_curve *curve, unsigned int gain)
{
	struct et_payload p = ET_PAYLOAD(et, 0xc1);

	put_curve(&p, 0x03, curve);
	et_put_byte(&p, "the gain", gain);
	et_put(&p, 2, curve->color);
	return et_send(&p);
}

int hmi_et_curve_replace(struct hmi_et *et, const struct hmi_et_curve *curve,
			 unsigned int old_address, uint16_t old_color)
{
	struct et_payload p = ET_PAYLOAD(et, 0xc1);

	put_curve(&p, 0x04, curve);
	et_put(&p, 2, curve->color);
	put_span(&p, old_address, curve->count);
	et_put(&p, 2, old_color);
	return et_send(&p);
}

static void put_scaled(struct et_payload *p, u8 code, const struct hmi_et_curve *curve,
		       unsigned int multiplier, unsigned int divisor)
{
	put_curve(p, code, curve);
	et_put_byte(p, "the multiplier", multiplier);
	et_put_range(p, 1, "the divisor", divisor, 1, 255);
	et_put(p, 2, curve->color);
}

int hmi_et_curve_scaled(struct hmi_et *et, const struct hmi_et_curve *curve,
			unsigned int multiplier, unsigned int divisor)
{
	struct et_payload p = ET_PAYLOAD(et, 0xc1);

	put_scaled(&p, 0x05, curve, multiplier, divisor);
	return et_send(&p);
}

int hmi_et_curve_clipped(struct hmi_et *et, const struct hmi_et_curve *curve,
			 unsigned int multiplier, unsigned int divisor, unsigned int top,
			 unsigned int bottom)
{
	struct et_payload p = ET_PAYLOAD(et, 0xc1);

	put_scaled(&p, 0x06, curve, multiplier, divisor);
	et_put_range(&p, 2, "the top row", top, 0, HMI_ET_HEIGHT - 1);
	et_put_range(&p, 2, "the bottom row", bottom, top, HMI_ET_HEIGHT - 1);
	return et_send(&p);
}

enum { PLOT_CLEAR, PLOT_ADD, PLOT_SHOW };

static void put_plot(struct et_payload *p, u8 action, unsigned int address,
		     struct hmi_et_rect area, u16 color)
{
	const u16 words[] = { area.width, area.height, area.x, area.y, color };

	et_put(p, 1, 0x07);
	et_put(p, 1, action);
	put_span(p, address, 1);
	et_rect_fits(p, area);
	et_put_words(p, words, action == PLOT_CLEAR ? 2 : ARRAY_SIZE(words));
}

int hmi_et_plot_clear(struct hmi_et *et, unsigned int address, struct hmi_et_rect area)
{
	struct et_payload p = ET_PAYLOAD(et, 0xc1);

	put_plot(&p, PLOT_CLEAR, address, area, 0);
	return et_send(&p);
}

int hmi_et_plot_add(struct hmi_et *et, unsigned int address, struct hmi_et_rect area,
		    uint16_t color, unsigned int mode, const uint16_t *words, size_t count)
{
	struct et_payload p = ET_PAYLOAD(et, 0xc1);

	put_plot(&p, PLOT_ADD, address, area, color);
	et_put_byte(&p, "the mode", mode);
	et_put_words(&p, words, count);
	return et_send(&p);
}

int hmi_et_plot_show(struct hmi_et *et, unsigned int address, struct hmi_et_rect area,
		     uint16_t color)
{
	struct et_payload p = ET_PAYLOAD(et, 0xc1);

	put_plot(&p, PLOT_SHOW, address, area, color);
	return et_send(&p);
}
