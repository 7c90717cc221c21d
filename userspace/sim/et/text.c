// SPDX-License-Identifier: GPL-2.0-only
/*
 * Text. The cells have the display's sizes, but the shapes in them are the
 * model's own, and everything beyond ASCII is a crossed box.
 */
#include "model.h"

#define BOX	0x7f

enum { EIGHT_BIT, GB2312, GBK, BIG5, SJIS, UNICODE };

struct style {
	unsigned int encoding;
	int width, height;	/* of a double-byte character, or of every one */
	bool paint_fg, paint_bg;
	uint16_t fg, bg;
};

/* From the space on: seven rows of five dots, top row first. */
static const uint64_t font[] = {
	0x00000000000000, 0x04040404040004, 0x0a0a0000000000, 0x0a0a1f0a1f0a0a,
	0x040f140e051e04, 0x19190204081313, 0x0814140815120d, 0x04040000000000,
	0x02040808080402, 0x08040202020408, 0x00150e1f0e1500, 0x0004041f040400,
	0x00000000040408, 0x0000001f000000, 0x00000000000004, 0x01010204081010,
	0x0e11131519110e, 0x040c040404040e, 0x0e11010608101f, 0x0e11010601110e,
	0x02060a121f0202, 0x1f101e0101110e, 0x0e10101e11110e, 0x1f010204040404,
	0x0e11110e11110e, 0x0e11110f01010e, 0x00000400000400, 0x00000400000408,
	0x02040810080402, 0x00001f001f0000, 0x08040201020408, 0x0e110102040004,
	0x0e11171517100e, 0x0e11111f111111, 0x1e11111e11111e, 0x0e11101010110e,
	0x1e11111111111e, 0x1f10101e10101f, 0x1f10101e101010, 0x0e11101311110f,
	0x1111111f111111, 0x0e04040404040e, 0x0101010101110e, 0x11121418141211,
	0x1010101010101f, 0x111b1515111111, 0x11191513111111, 0x0e11111111110e,
	0x1e11111e101010, 0x0e11111115120d, 0x1e11111e141211, 0x0e11100e01110e,
	0x1f040404040404, 0x1111111111110e, 0x111111110a0a04, 0x11111115151b11,
	0x11110a040a1111, 0x11110a04040404, 0x1f01020408101f, 0x0e08080808080e,
	0x10100804020101, 0x0e02020202020e, 0x040a1100000000, 0x0000000000001f,
	0x08040000000000, 0x00000e010f110f, 0x10101e1111111e, 0x00000f1010100f,
	0x01010f1111110f, 0x00000e111f100e, 0x06081e08080808, 0x00000f110f010e,
	0x10101e11111111, 0x04000c0404040e, 0x0200060202120c, 0x10101214181412,
	0x0c04040404040e, 0x00001a15151515, 0x00001e11111111, 0x00000e1111110e,
	0x00001e111e1010, 0x00000f110f0101, 0x00001619101010, 0x00000f100e011e,
	0x08081e08080806, 0x0000111111110f, 0x00001111110a04, 0x0000111115150a,
	0x0000110a040a11, 0x000011110f010e, 0x00001f0204081f, 0x02040408040402,
	0x04040404040404, 0x08040402040408, 0x00000815020000, 0x1f111b151b111f,
};

static void draw_glyph(struct et *et, const struct style *style, struct point at, int width,
		       unsigned int code)
{
	uint64_t rows = font[(code < BOX ? code : BOX) - ' '];

	for (int y = 0; y < style->height; y++) {
		int row = y * 8 / style->height;
		unsigned int dots = row < 7 ? rows >> 8 * (6 - row) & 0x1f : 0;

		for (int x = 0; x < width; x++) {
			bool set = dots << 1 & 0x20 >> x * 6 / width;

			if (set ? style->paint_fg : style->paint_bg)
				screen_dot(et, at.x + x, at.y + y, set ? style->fg : style->bg);
		}
	}
}

static unsigned int next_code(struct args *args, unsigned int encoding)
{
	unsigned int code = args_number(args, encoding == UNICODE ? 2 : 1), trail;

	if (code < ' ' && code != '\r' && code != '\n')
		args_fail(args, "control character in text");
	if (code < 0x80 || encoding == EIGHT_BIT || encoding == UNICODE ||
	    (encoding == SJIS && code > 0xa0 && code < 0xe0))
		return code;

	trail = args_range(args, 1, encoding == GB2312 ? 0xa1 : 0x40, 0xfe);
	if (code < (encoding == GB2312 ? 0xa1 : 0x81) || code == 0xff || trail == 0x7f)
		args_fail(args, "not a character of this encoding");
	return code << 8 | trail;
}

static void draw_text(struct et *et, const struct style *style, struct point at, struct args *args)
{
	bool mixed = style->encoding != EIGHT_BIT && style->encoding != UNICODE;
	const struct state *state = &et->state;

	do {
		unsigned int code = next_code(args, style->encoding);
		int width = mixed && code < 0x100 ? style->width / 2 : style->width;
		bool wrap = code >= ' ' && at.x + width - 1 > state->text_box.xe;

		if (args->error)
			return;
		if (code == '\r' || wrap)
			at.x = state->text_box.xs;
		if (code == '\n' || wrap)
			at.y += style->height + state->spacing.y;
		if (code < ' ' || at.y > state->text_box.ye)
			continue;
		draw_glyph(et, style, at, width, code);
		at.x += width + state->spacing.x;
	} while (args_more(args));
}

void do_text(struct et *et, uint8_t op, struct args *args)
{
	int size = op == 0x53 ? 8 : op == 0x6e ? 12 : op == 0x54 ? 16 : op == 0x6f ? 24 : 32;
	struct style style = {
		size == 8 ? EIGHT_BIT : size < 24 ? GBK : GB2312, size, size,
		true, true, et->state.fg, et->state.bg,
	};
	struct point at = args_point(args);

	for (size_t i = 0; op == 0x53 && i < args->left; i++)
		if (args->at[i] & 0x80)
			args_fail(args, "not ASCII");
	draw_text(et, &style, at, args);
}

void do_styled_text(struct et *et, uint8_t op, struct args *args)
{
	static const uint8_t sizes[][2] = {
		{ 8, 8 }, { 6, 12 }, { 8, 16 }, { 12, 24 }, { 16, 32 }, { 20, 40 }, { 24, 48 },
		{ 28, 56 }, { 32, 64 }, { 12, 12 }, { 16, 16 }, { 24, 24 }, { 32, 32 }, { 40, 40 },
		{ 48, 48 }, { 56, 56 }, { 64, 64 }, { 40, 80 }, { 48, 96 }, { 56, 112 },
		{ 64, 128 }, { 80, 80 }, { 96, 96 }, { 112, 112 }, { 128, 128 }, { 6, 8 },
		{ 8, 10 }, { 8, 12 }, { 100, 200 }, { 200, 200 }, { 48, 64 },
	};
	struct point at = args_point(args);
	unsigned int mode = args_number(args, 2) & 0xff, first, size;
	struct style style = {
		.encoding = mode & 0x0f, .paint_fg = mode & 0x80, .paint_bg = mode & 0x40,
	};

	if (style.encoding > UNICODE)
		args_fail(args, "unknown encoding");
	first = style.encoding == EIGHT_BIT || style.encoding == UNICODE ? 0 : 9;
	size = first + args_range(args, 1, 0, ARRAY_SIZE(sizes) - 1 - first);
	style.width = sizes[size][0];
	style.height = sizes[size][1];
	style.fg = args_number(args, 2);
	style.bg = args_number(args, 2);
	draw_text(et, &style, at, args);
}

void do_spacing(struct et *et, uint8_t op, struct args *args)
{
	int x = (int)args_range(args, 1, 0, 0x7f), y = (int)args_range(args, 1, 0, 0x7f);

	if (args_end(args))
		et->state.spacing = (struct point){ x, y };
}

/* The cursor is noted, not drawn. */
void do_cursor(struct et *et, uint8_t op, struct args *args)
{
	bool on = args_range(args, 1, 0, 1);

	args_point(args);
	args_range(args, 1, 1, 0x1f);
	args_range(args, 1, 1, 0x1f);
	if (args_end(args))
		et->state.cursor = on;
}

void do_text_box(struct et *et, uint8_t op, struct args *args)
{
	struct rect box = { 0, 0, WIDTH - 1, HEIGHT - 1 };

	if (args->left == 1)
		args_range(args, 1, 0, 0);
	else
		box = args_rect(args);
	if (args_end(args))
		et->state.text_box = box;
}
