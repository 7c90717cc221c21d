// SPDX-License-Identifier: GPL-2.0-only
/*
 * scenes DIR: draw three more sequences for the encoder's benchmark with cairo,
 * each as DIR/NAME/NN.png.
 *
 *   desktop  a settings dialog in the style of GTK: gradients, a list, typing
 *   pages    an operator screen that switches between three pages of values
 *   table    a table of live values
 */

#include <cairo.h>
#include <math.h>
#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>
#include <sys/stat.h>

#define FRAMES	12

static const char *const names[] = {
	"Feed pump", "Return valve", "Heat exchanger", "Mixer drive", "Conveyor belt",
	"Exhaust fan", "Dosing unit", "Cooling tower", "Main compressor", "Filter press",
	"Lift station", "Steam header", "Water softener", "Burner stage", "Buffer tank",
	"Air dryer", "Vacuum pump", "Packing line",
};

static cairo_t *cr;

static void colour(unsigned int rgb)
{
	cairo_set_source_rgb(cr, (rgb >> 16) / 255.0, (rgb >> 8 & 255) / 255.0,
			     (rgb & 255) / 255.0);
}

static void box(unsigned int rgb, int x, int y, int w, int h)
{
	colour(rgb);
	cairo_rectangle(cr, x, y, w, h);
	cairo_fill(cr);
}

static void __attribute__((__format__(printf, 5, 6)))
text(unsigned int rgb, int size, int x, int y, const char *format, ...)
{
	char string[100];
	va_list args;

	va_start(args, format);
	vsnprintf(string, sizeof(string), format, args);
	va_end(args);

	colour(rgb);
	cairo_set_font_size(cr, size);
	cairo_move_to(cr, x, y);
	cairo_show_text(cr, string);
	cairo_new_path(cr);
}

static void stop(cairo_pattern_t *pattern, double offset, unsigned int rgb)
{
	cairo_pattern_add_color_stop_rgb(pattern, offset, (rgb >> 16) / 255.0,
					 (rgb >> 8 & 255) / 255.0, (rgb & 255) / 255.0);
}

/* A rounded box with an outline, shaded downwards or to the right */
static void shaded(unsigned int from, unsigned int to, int across, int x, int y, int w, int h)
{
	cairo_pattern_t *pattern = cairo_pattern_create_linear(x, y, across ? x + w : x,
							       across ? y : y + h);

	for (int i = 0; i < 4; i++)
		cairo_arc(cr, x + (i < 2 ? w - 5.5 : 5.5), y + (i == 1 || i == 2 ? h - 5.5 : 5.5),
			  5, (i - 1) * M_PI / 2, i * M_PI / 2);
	cairo_close_path(cr);
	stop(pattern, 0, from);
	stop(pattern, 1, to);
	cairo_set_source(cr, pattern);
	cairo_fill_preserve(cr);
	cairo_pattern_destroy(pattern);
	colour(0x9a948e);
	cairo_set_line_width(cr, 1);
	cairo_stroke(cr);
}

/* A reading that wanders, the same on every machine */
static double reading(int channel, int frame)
{
	return 20 + channel * 37 % 60 + 6 * sin(channel * 1.7 + frame * (channel % 4) * 0.11);
}

static void desktop(int frame)
{
	static const char *const buttons[] = { "Help", "Cancel", "Apply" };
	int selected = frame < 8 ? frame / 2 : 6, top = frame < 9 ? 0 : frame - 8;

	box(0xf6f5f4, 0, 0, 640, 480);
	shaded(0xe8e6e3, 0xc9c4be, 0, -6, -6, 652, 52);
	text(0x2e3436, 15, 255, 28, "Plant settings");

	box(0xcdc7c2, 11, 57, 232, 362);
	box(0xffffff, 12, 58, 230, 360);
	for (int i = 0; i < 12; i++) {
		if (i + top == selected)
			box(0x3584e4, 12, 58 + 30 * i, 230, 30);
		text(i + top == selected ? 0xffffff : 0x000000, 13, 22, 78 + 30 * i, "%s %d",
		     names[i + top], i + top + 1);
	}

	text(0x2e3436, 13, 260, 80, "Name");
	shaded(0xf0f0f0, 0xffffff, 0, 330, 60, 296, 32);
	text(0x000000, 13, 340, 80, "%.*s", 6 + frame, "North hall, second floor");
	text(0x2e3436, 13, 260, 130, "Limits apply to %s at once.", names[selected]);
	text(0x2e3436, 13, 260, 150, "Changes are written to the log, with your name.");
	for (int i = 0; i < 4; i++) {
		shaded(i == frame % 5 ? 0x4b92e7 : 0xffffff, i == frame % 5 ? 0x1c6fd4 : 0xedebe9,
		       0, 260, 180 + 30 * i, 16, 16);
		text(0x2e3436, 13, 286, 193 + 30 * i, "Notify when %s stops", names[9 + i]);
	}
	shaded(0xdad6d2, 0xeeeeec, 0, 260, 330, 366, 24);
	shaded(0x99c1f1, 0x1a5fb4, 1, 260, 330, 120 + 20 * frame, 24);
	text(0x2e3436, 13, 270, 347, "Saving, %d %%", 33 + 5 * frame);

	for (int i = 0; i < 3; i++) {
		int pressed = i == 2 && frame % 4 == 3;

		shaded(pressed ? 0xb8b2ab : 0xffffff, pressed ? 0xd6d1cd : 0xdad6d2, 0,
		       310 + 108 * i, 432, 100, 36);
		text(0x2e3436, 13, 342 + 108 * i, 455, "%s", buttons[i]);
	}
}

static void pages(int frame)
{
	static const char *const tabs[] = { "Overview", "Drives", "Alarms" };
	int page = frame / 2 % 3;

	box(0x15202b, 0, 0, 640, 480);
	shaded(0x34506b, 0x1e3245, 0, -6, -6, 652, 54);
	text(0xffffff, 22, 14, 32, "Line 4: %s", tabs[page]);
	text(0xb0c4d8, 18, 540, 31, "09:41:%02d", 7 * frame % 60);
	for (int i = 0; i < 3; i++) {
		shaded(i == page ? 0x2f9be0 : 0x3b4d60, i == page ? 0x17649b : 0x263443, 0,
		       8 + 210 * i, 420, 204, 52);
		text(0xffffff, 19, 70 + 210 * i, 453, "%s", tabs[i]);
	}

	for (int i = 0; i < 6; i++) {
		int x = 8 + 210 * (i % 3), y = 60 + 178 * (i / 3), row = 66 + 58 * i;
		double value = reading(6 * page + i, frame);

		if (page == 0) {
			box(0x1f2e3d, x, y, 204, 170);
			text(0xb0c4d8, 15, x + 12, y + 24, "%s", names[i]);
			text(0xffffff, 36, x + 40, y + 100, "%.1f", value);
			box(0x3fc380, x + 12, y + 136, 2 * value, 14);
		} else if (page == 1) {
			text(0xdfe8f0, 17, 14, row + 26, "%s", names[6 + i]);
			box(0x2a3b4c, 190, row + 8, 300, 24);
			box(0xf0a030, 190, row + 8, 3 * value, 24);
			text(0xffffff, 20, 506, row + 28, "%.0f rpm", 17 * value);
		} else {
			box(i <= frame / 3 ? 0x7a2230 : 0x1f2e3d, 8, row, 624, 50);
			text(0xffffff, 16, 20, row + 31, "08:%02d  %s is above its limit of %d",
			     11 + 7 * i, names[12 + i], 40 + 5 * i);
		}
	}
}

static void table(int frame)
{
	static const char *const heads[] = { "Unit", "Flow", "Temp.", "Load", "State" };

	box(0xffffff, 0, 0, 640, 480);
	box(0x28527a, 0, 0, 640, 32);
	for (int i = 0; i < 5; i++)
		text(0xffffff, 14, i ? 90 + 110 * i : 10, 22, "%s", heads[i]);

	for (int row = 0; row < 16; row++) {
		int y = 32 + 28 * row, high = reading(3 * row, frame) > 70;

		box(row % 2 ? 0xe8eef4 : 0xffffff, 0, y, 640, 28);
		box(0xc0c8d0, 0, y + 27, 640, 1);
		text(0x202020, 14, 10, y + 19, "%s", names[row]);
		for (int i = 0; i < 3; i++)
			text(0x202020, 14, 200 + 110 * i, y + 19, "%.2f",
			     reading(3 * row + i, frame));
		text(high ? 0xc01c28 : 0x26803c, 14, 530, y + 19, high ? "High" : "Normal");
	}
	for (int i = 0; i < 4; i++)
		box(0xc0c8d0, 190 + 110 * i, 32, 1, 448);
}

static void save(const char *dir, const char *name, void (*draw)(int frame))
{
	char path[4096];

	snprintf(path, sizeof(path), "%s/%s", dir, name);
	mkdir(path, 0777);
	for (int frame = 0; frame < FRAMES; frame++) {
		draw(frame);
		snprintf(path, sizeof(path), "%s/%s/%02d.png", dir, name, frame);
		if (cairo_surface_write_to_png(cairo_get_target(cr), path)) {
			fprintf(stderr, "scenes: cannot write %s\n", path);
			exit(1);
		}
	}
}

int main(int argc, char **argv)
{
	cairo_font_options_t *options = cairo_font_options_create();

	if (argc != 2) {
		fputs("usage: scenes DIR\n", stderr);
		return 2;
	}

	cr = cairo_create(cairo_image_surface_create(CAIRO_FORMAT_RGB24, 640, 480));
	cairo_font_options_set_antialias(options, CAIRO_ANTIALIAS_GRAY);
	cairo_font_options_set_hint_style(options, CAIRO_HINT_STYLE_SLIGHT);
	cairo_set_font_options(cr, options);
	cairo_select_font_face(cr, "DejaVu Sans", CAIRO_FONT_SLANT_NORMAL,
			       CAIRO_FONT_WEIGHT_NORMAL);

	save(argv[1], "desktop", desktop);
	save(argv[1], "pages", pages);
	save(argv[1], "table", table);
	return 0;
}
