/* SPDX-License-Identifier: LGPL-2.1-or-later */
/*
 * Drawing with the ET-HMI's own commands; <hmi/et.h> has the link and the errors
 *
 * Beside the driver, call hmi_et_hold() first. Colours are RGB565. Coordinates
 * are those of the unrotated screen, and must lie on it. Lists may have any
 * length, and take as many frames as they need.
 */
#ifndef HMI_ET_DRAW_H
#define HMI_ET_DRAW_H

#include <hmi/et-encoder.h>
#include <hmi/et.h>

#ifdef __cplusplus
extern "C" {
#endif

#define HMI_ET_PICTURE_MAX	154	/* a typical unit ends at 144 */
#define HMI_ET_SCRATCH_WORDS	0x8000

struct hmi_et_point {
	unsigned int x, y;
};

struct hmi_et_rect {
	unsigned int x, y, width, height;
};

/* A command that the display cannot do in some ink gives -EINVAL. */
enum hmi_et_ink {
	HMI_ET_FOREGROUND,
	HMI_ET_BACKGROUND,
	HMI_ET_INVERT,
};

/**
 * hmi_et_show() - draw a whole picture, exactly, with the pixel encoder
 * @et: the display
 * @pixels: HMI_ET_WIDTH by HMI_ET_HEIGHT, in rows from the top
 * @flags: 0 or HMI_ET_VRAM
 *
 * Changes the colours. Starts again, twice at most, if contact is lost.
 *
 * Return: 0 once the display has drawn it, or an error.
 */
int hmi_et_show(struct hmi_et *et, const uint16_t *pixels, unsigned int flags)
	HMI_FLAGS_1_1(hmi_et_show);
/* (E2) Shows the picture and saves it in flash. Needs HMI_ET_PERSIST. */
int hmi_et_store(struct hmi_et *et, unsigned int id, const uint16_t *pixels, unsigned int flags)
	HMI_FLAGS_1_1(hmi_et_store);

/* (40) */
int hmi_et_set_colors(struct hmi_et *et, uint16_t foreground, uint16_t background);
/* (43, 42) Takes the foreground or the background colour from a pixel. */
int hmi_et_pick_color(struct hmi_et *et, enum hmi_et_ink ink, struct hmi_et_point at);
/* (52) Fills the screen with the background colour. */
int hmi_et_clear(struct hmi_et *et);
/* (D0) Has the display refresh its panel from its own memory. */
int hmi_et_refresh(struct hmi_et *et);

/* (51, 50) */
int hmi_et_dots(struct hmi_et *et, enum hmi_et_ink ink, const struct hmi_et_point *points,
		size_t count);
/* (56, 5D) Joins two or more points. */
int hmi_et_polyline(struct hmi_et *et, enum hmi_et_ink ink, const struct hmi_et_point *points,
		    size_t count);
/* (78) The same in half the bytes, for points at most 127 pixels apart in x and in y. */
int hmi_et_path(struct hmi_et *et, const struct hmi_et_point *points, size_t count);
/* (59, 69) */
int hmi_et_outline_rects(struct hmi_et *et, enum hmi_et_ink ink, const struct hmi_et_rect *rects,
			 size_t count);
/* (5B, 5A, 5C) */
int hmi_et_fill_rects(struct hmi_et *et, enum hmi_et_ink ink, const struct hmi_et_rect *rects,
		      size_t count);
/* (57) In the foreground colour or inverted, with a radius up to 255. */
int hmi_et_circle(struct hmi_et *et, enum hmi_et_ink ink, struct hmi_et_point center,
		  unsigned int radius, int filled);
/* (57) Angles are in half degrees, 0 to 720, clockwise from the top. */
int hmi_et_arc(struct hmi_et *et, struct hmi_et_point center, unsigned int radius,
	       unsigned int start, unsigned int end);
/* (64) Fills the convex area of one colour around @seed. */
int hmi_et_flood(struct hmi_et *et, struct hmi_et_point seed, uint16_t color);

enum hmi_et_motion {
	HMI_ET_ROTATE_LEFT,	/* what leaves at one side comes in at the other */
	HMI_ET_ROTATE_RIGHT,
	HMI_ET_SHIFT_LEFT,	/* the background colour comes in */
	HMI_ET_SHIFT_RIGHT,
};

/* (60 to 63) Moves an area's content by up to its width. */
int hmi_et_move(struct hmi_et *et, enum hmi_et_motion motion, struct hmi_et_rect area,
		unsigned int pixels);

/* (75) One bar a column, up from @bottom_left; the rest of @height is erased. */
int hmi_et_bars(struct hmi_et *et, struct hmi_et_point bottom_left, unsigned int height,
		const uint16_t *values, size_t count);
/* (76) Joins two or more points that are @step pixels apart in x. */
int hmi_et_graph(struct hmi_et *et, unsigned int x, unsigned int step, const uint16_t *y,
		 size_t count);
/* (74) Erases a column of a moving chart, and plots up to 60 dots in it. */
int hmi_et_column(struct hmi_et *et, struct hmi_et_point top, unsigned int height,
		  uint16_t background, const uint16_t *y, const uint16_t *colors, size_t count);

/**
 * hmi_et_text() - write text in a built-in font (53, 6E, 54, 6F, 55)
 * @et: the display
 * @size: the height: 8 (ASCII), 12 or 16 (GBK), 24 or 32 (GB2312)
 * @at: the top left corner
 * @text: UTF-8 of any length
 *
 * A newline, or the right edge of the text box, starts a line below @at. Except
 * at size 8, an ASCII character is half as wide as it is high.
 *
 * Return: 0; -EILSEQ for bad UTF-8, a control character or one that the font
 * lacks; -ERANGE if the text does not fit; -ENOSYS if iconv lacks the encoding.
 */
int hmi_et_text(struct hmi_et *et, unsigned int size, struct hmi_et_point at, const char *text);

enum hmi_et_encoding {
	HMI_ET_LATIN1,
	HMI_ET_GB2312,
	HMI_ET_GBK,
	HMI_ET_BIG5,
	HMI_ET_SJIS,
	HMI_ET_UNICODE,
};

/* A font in the display's flash. */
struct hmi_et_font {
	unsigned int library;
	enum hmi_et_encoding encoding;
	unsigned int width, height;	/* of a cell; of a two-byte one, if there are both */
};

/* (98) The same in any font. A @background of -1 is transparent. */
int hmi_et_text_in_font(struct hmi_et *et, const struct hmi_et_font *font, uint16_t foreground,
			int background, struct hmi_et_point at, const char *text);
/* (41) Pixels between characters and between lines, up to 127. Text layout assumes 0 at first. */
int hmi_et_set_text_spacing(struct hmi_et *et, unsigned int x, unsigned int y);
/* (45) Confines text to @box; NULL, as assumed at first, is the screen. */
int hmi_et_set_text_box(struct hmi_et *et, const struct hmi_et_rect *box);
/* (44) Shows a cursor of up to 31 by 31 pixels; NULL hides it. */
int hmi_et_set_cursor(struct hmi_et *et, const struct hmi_et_rect *cursor);
/* (9B) Has the display draw its clock over the picture. Font 3 is 12 by 24. */
int hmi_et_clock_show(struct hmi_et *et, struct hmi_et_point at, unsigned int font, uint16_t color,
		      int with_date);
int hmi_et_clock_hide(struct hmi_et *et);

/* (70) Shows a stored picture. With @crc (7B), also gets the display's CRC-16 of it. */
int hmi_et_picture(struct hmi_et *et, unsigned int id, uint16_t *crc);

enum hmi_et_blend {
	HMI_ET_OPAQUE,
	HMI_ET_TRANSPARENT,	/* leaves out the colour of the area's top left pixel */
	HMI_ET_RESTORE,		/* the same, over the stored picture that was shown last */
};

/* (71, 9D, 9C) Copies an area of a stored picture. */
int hmi_et_copy(struct hmi_et *et, unsigned int id, struct hmi_et_rect area,
		struct hmi_et_point to, enum hmi_et_blend blend);
/* (9E) The same, turned by @angle half degrees about @pivot, which lands on @to. No RESTORE. */
int hmi_et_copy_rotated(struct hmi_et *et, unsigned int id, struct hmi_et_rect area,
			struct hmi_et_point pivot, unsigned int angle, struct hmi_et_point to,
			enum hmi_et_blend blend);
/* (97) Shows up to 121 icons of a library side by side. No RESTORE. */
int hmi_et_icons(struct hmi_et *et, unsigned int library, struct hmi_et_point at,
		 const uint16_t *icons, size_t count, enum hmi_et_blend blend);
/* (99) */
int hmi_et_user_icon(struct hmi_et *et, struct hmi_et_point at, uint16_t icon);
/* (9A) Runs a group of commands that is stored in the display, 0 to 254; -1 stops. */
int hmi_et_animate(struct hmi_et *et, int group);

/* (C0, C2) The scratch buffer, which is RAM. Addresses count 16-bit words. */
int hmi_et_scratch_write(struct hmi_et *et, unsigned int address, const uint16_t *words,
			 size_t count);
int hmi_et_scratch_read(struct hmi_et *et, unsigned int address, uint16_t *words, size_t count);

enum hmi_et_record {
	HMI_ET_RECORD_DOT,	/* x, y, colour */
	HMI_ET_RECORD_LINE,	/* x, y, x, y, colour */
	HMI_ET_RECORD_NUMBER,	/* format, x, y, foreground, background, two words of value */
};

/* (C1 01, 02, 08) Draws records that are in the scratch buffer; up to 255 numbers. */
int hmi_et_scratch_draw(struct hmi_et *et, enum hmi_et_record record, unsigned int address,
			unsigned int count);
/* (C1 10) Runs frames that are in it. Needs HMI_ET_PERSIST, since they may be any command. */
int hmi_et_scratch_run(struct hmi_et *et, unsigned int address, unsigned int frames,
		       unsigned int flags) HMI_FLAGS_1_1(hmi_et_scratch_run);

/* Samples in the scratch buffer, drawn upwards from @origin. */
struct hmi_et_curve {
	unsigned int address, count;
	unsigned int stride;	/* words from one sample to the next */
	unsigned int step;	/* pixels from one to the next */
	struct hmi_et_point origin;
	uint16_t color;
};

/* (C1 03) Scaled by the display's own gain factor, 0 to 255. */
int hmi_et_curve(struct hmi_et *et, const struct hmi_et_curve *curve, unsigned int gain);
/* (C1 04) Also paints over the curve at @old_address, without flicker. The stride is 1. */
int hmi_et_curve_replace(struct hmi_et *et, const struct hmi_et_curve *curve,
			 unsigned int old_address, uint16_t old_color);
/* (C1 05) Scaled by a fraction of two numbers up to 255. */
int hmi_et_curve_scaled(struct hmi_et *et, const struct hmi_et_curve *curve,
			unsigned int multiplier, unsigned int divisor);
/* (C1 06) The same, kept between two rows. */
int hmi_et_curve_clipped(struct hmi_et *et, const struct hmi_et_curve *curve,
			 unsigned int multiplier, unsigned int divisor, unsigned int top,
			 unsigned int bottom);

/* (C1 07) A plot buffer at @address, for @area: clear it, add up to 116 words, show it. */
int hmi_et_plot_clear(struct hmi_et *et, unsigned int address, struct hmi_et_rect area);
int hmi_et_plot_add(struct hmi_et *et, unsigned int address, struct hmi_et_rect area,
		    uint16_t color, unsigned int mode, const uint16_t *words, size_t count);
int hmi_et_plot_show(struct hmi_et *et, unsigned int address, struct hmi_et_rect area,
		     uint16_t color);

#ifdef __cplusplus
}
#endif

#endif
