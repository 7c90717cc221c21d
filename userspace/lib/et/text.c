// SPDX-License-Identifier: LGPL-2.1-or-later
/*
 * Text. Lines are broken here and not by the display, which would wrap to the
 * left edge, and could not tell where a text that takes two frames goes on.
 */
#include <stdlib.h>

#include "et-private.h"

#define MODE_FOREGROUND	0x80
#define MODE_BACKGROUND	0x40
/* The table of sizes starts this much later for the encodings with two widths. */
#define FIRST_WIDE_SIZE	9

struct style {
	u8 op;
	struct hmi_et_font font;
	u8 header[7];	/* between the position and the text */
	size_t header_len;
};

struct run {
	const struct style *style;
	const struct et_glyph *glyphs;
	const struct hmi_et_point *places;
};

static bool has_two_widths(enum hmi_et_encoding encoding)
{
	return encoding != HMI_ET_LATIN1 && encoding != HMI_ET_UNICODE;
}

static int lay_out(struct hmi_et *et, const struct hmi_et_font *font, struct hmi_et_point start,
		   const struct et_glyph *glyphs, size_t count, struct hmi_et_point *places)
{
	struct hmi_et_rect box = { 0, 0, HMI_ET_WIDTH, HMI_ET_HEIGHT };
	struct hmi_et_point at = start;

	if (et->text_box.width)
		box = et->text_box;
	if (at.x - box.x >= box.width || at.y - box.y >= box.height)
		return et_fail(et, -ERANGE, "%u,%u is outside the %s", at.x, at.y,
			       et->text_box.width ? "text box" : "screen");

	for (size_t i = 0; i < count; i++) {
		bool half = glyphs[i].len == 1 && has_two_widths(font->encoding);
		unsigned int width = half ? font->width / 2 : font->width;

		if (!glyphs[i].len || at.x + width > box.x + box.width) {
			at.x = start.x;
			at.y = min(at.y + font->height + et->spacing.y, box.y + box.height);
		}
		if (!glyphs[i].len)
			continue;
		if (at.x + width > box.x + box.width || at.y + font->height > box.y + box.height)
			return et_fail(et, -ERANGE, "only %zu of the text's %zu characters fit", i,
				       count);
		places[i] = at;
		at.x += width + et->spacing.x;
	}
	return 0;
}

static void fill_text(struct et_payload *p, const struct et_list *list, size_t first, size_t count)
{
	const struct run *run = list->items;

	et_put_point(p, run->places[first]);
	et_put_bytes(p, run->style->header, run->style->header_len);
	for (; count--; first++)
		et_put_bytes(p, run->glyphs[first].code, run->glyphs[first].len);
}

static int send_lines(struct hmi_et *et, const struct run *text, size_t count,
		      int (*send)(struct hmi_et *, const struct et_list *))
{
	int ret = 0;

	for (size_t first = 0, end; first < count && !ret; first = max(end, first + 1)) {
		const struct run line = { text->style, text->glyphs + first, text->places + first };
		struct et_list list = {
			.op = text->style->op, .fill = fill_text, .items = &line,
			.per_frame = (HMI_ET_PAYLOAD_MAX - 4 - text->style->header_len) / 2,
		};

		for (end = first; end < count && text->glyphs[end].len; end++)
			if (text->places[end].y != line.places->y)
				break;
		list.count = end - first;
		ret = send(et, &list);
	}
	return ret;
}

static int write_text(struct hmi_et *et, const struct style *style, struct hmi_et_point at,
		      const char *text)
{
	struct hmi_et_point *places = NULL;
	struct et_glyph *glyphs;
	size_t count;
	int ret;

	ret = et_encode_text(et, style->font.encoding, text, &glyphs, &count);
	for (size_t i = 0; style->op == 0x53 && i < count && !ret; i++)
		if (glyphs[i].code[0] > 0x7f)
			ret = et_fail(et, -EILSEQ, "the 8-pixel font has only ASCII");
	if (!ret) {
		places = calloc(count + 1, sizeof(*places));
		ret = places ? lay_out(et, &style->font, at, glyphs, count, places) : -ENOMEM;
	}
	if (!ret) {
		const struct run run = { style, glyphs, places };

		ret = send_lines(et, &run, count, et_check_list) ?:
		      send_lines(et, &run, count, et_send_list);
	}
	free(places);
	free(glyphs);
	return ret;
}

int hmi_et_text(struct hmi_et *et, unsigned int size, struct hmi_et_point at, const char *text)
{
	static const struct style styles[] = {
		{ 0x53, { 0, HMI_ET_LATIN1, 8, 8 } },
		{ 0x6e, { 0, HMI_ET_GBK, 12, 12 } },
		{ 0x54, { 0, HMI_ET_GBK, 16, 16 } },
		{ 0x6f, { 0, HMI_ET_GB2312, 24, 24 } },
		{ 0x55, { 0, HMI_ET_GB2312, 32, 32 } },
	};

	for (size_t i = 0; i < ARRAY_SIZE(styles); i++)
		if (styles[i].font.height == size)
			return write_text(et, &styles[i], at, text);
	return et_fail(et, -ERANGE, "the size must be 8, 12, 16, 24 or 32, not %u", size);
}

static int size_code(struct hmi_et *et, const struct hmi_et_font *font)
{
	static const u8 sizes[][2] = {
		{ 8, 8 }, { 6, 12 }, { 8, 16 }, { 12, 24 }, { 16, 32 }, { 20, 40 }, { 24, 48 },
		{ 28, 56 }, { 32, 64 },
		[FIRST_WIDE_SIZE] = { 12, 12 }, { 16, 16 }, { 24, 24 }, { 32, 32 }, { 40, 40 },
		{ 48, 48 }, { 56, 56 }, { 64, 64 },
		{ 40, 80 }, { 48, 96 }, { 56, 112 }, { 64, 128 },
		{ 80, 80 }, { 96, 96 }, { 112, 112 }, { 128, 128 },
		{ 6, 8 }, { 8, 10 }, { 8, 12 }, { 100, 200 }, { 200, 200 }, { 48, 64 },
	};
	size_t first = has_two_widths(font->encoding) ? FIRST_WIDE_SIZE : 0;

	for (size_t i = first; i < ARRAY_SIZE(sizes); i++)
		if (sizes[i][0] == font->width && sizes[i][1] == font->height)
			return i - first;
	return et_fail(et, -ERANGE, "the display has no %ux%u cells in that encoding", font->width,
		       font->height);
}

int hmi_et_text_in_font(struct hmi_et *et, const struct hmi_et_font *font, uint16_t foreground,
			int background, struct hmi_et_point at, const char *text)
{
	struct style style = { .op = 0x98, .font = *font, .header_len = sizeof(style.header) };
	struct et_payload p = ET_PAYLOAD(et, 0);
	int code = size_code(et, font);

	if (code < 0)
		return code;
	et_put_byte(&p, "the library", font->library);
	et_in_range(&p, "the encoding", font->encoding, HMI_ET_LATIN1, HMI_ET_UNICODE);
	et_put(&p, 1, MODE_FOREGROUND | (background == -1 ? 0 : MODE_BACKGROUND) | font->encoding);
	et_put(&p, 1, code);
	et_put(&p, 2, foreground);
	et_put_range(&p, 2, "the background", background == -1 ? 0 : (u32)background, 0, 0xffff);
	memcpy(style.header, p.command.request.payload, sizeof(style.header));
	return p.error ?: write_text(et, &style, at, text);
}

int hmi_et_set_text_spacing(struct hmi_et *et, unsigned int x, unsigned int y)
{
	struct et_payload p = ET_PAYLOAD(et, 0x41);
	int ret;

	et_put_range(&p, 1, "the spacing", x, 0, 0x7f);
	et_put_range(&p, 1, "the spacing", y, 0, 0x7f);
	ret = et_send(&p);
	if (!ret)
		et->spacing = (struct hmi_et_point){ x, y };
	return ret;
}

int hmi_et_set_text_box(struct hmi_et *et, const struct hmi_et_rect *box)
{
	struct et_payload p = ET_PAYLOAD(et, 0x45);
	int ret;

	if (box)
		et_put_rect(&p, *box);
	else
		et_put(&p, 1, 0);
	ret = et_send(&p);
	if (!ret)
		et->text_box = box ? *box : (struct hmi_et_rect){ };
	return ret;
}

int hmi_et_set_cursor(struct hmi_et *et, const struct hmi_et_rect *cursor)
{
	struct hmi_et_rect shape = cursor ? *cursor : (struct hmi_et_rect){ 0, 0, 1, 1 };
	struct et_payload p = ET_PAYLOAD(et, 0x44);

	et_put(&p, 1, !!cursor);
	et_put_point(&p, (struct hmi_et_point){ shape.x, shape.y });
	et_put_range(&p, 1, "the cursor's width", shape.width, 1, 0x1f);
	et_put_range(&p, 1, "the cursor's height", shape.height, 1, 0x1f);
	et_rect_fits(&p, shape);
	return et_send(&p);
}
