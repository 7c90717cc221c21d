// SPDX-License-Identifier: MIT
/*
 * The pictures. Each is drawn whole every time: the ET-HMI's driver finds
 * what has changed. Flat colours cost the fewest bytes on its wire.
 */
#include <math.h>

#include "coffee.h"
#include "paint.h"

enum {
	ROAST = 0x1c130e, TRACK = 0x3a2c22, MUTED = 0xb09c88, CREAM = 0xfff3e0, AMBER = 0xffa726,
	PAPER = 0xf1ebe3, CARD = 0xffffff, RULE = 0xe9e1d7, GREY = 0x85776a, INK = 0x2b1d14,
	ORANGE = 0xf07c1c, PEACH = 0xfde7cf, GREEN = 0x2eaa62, RED = 0xd8402f, BLUE = 0x2f9be0,
};

static const cairo_rectangle_int_t button = { 368, 356, 236, 80 };

bool is_top_up_button(int x, int y)
{
	return x >= button.x && x < button.x + button.width &&
	       y >= button.y && y < button.y + button.height;
}

/* Being flat, it takes the wire only a moment. */
void draw_fault(cairo_t *cr, const struct machine *machine)
{
	box(cr, RED, 0, 0, 640, 480, 0);
	text(cr, CARD, 320, 256, 50, BOLD | CENTRE, "Out of order");
}

void draw_off(cairo_t *cr, const struct machine *machine)
{
	box(cr, ROAST, 0, 0, 640, 480, 0);
	text(cr, MUTED, 320, 252, 32, CENTRE, "Switched off");
}

static void cup_shape(cairo_t *cr)
{
	cairo_move_to(cr, -66, -40);
	cairo_line_to(cr, 66, -40);
	cairo_curve_to(cr, 66, 28, 52, 60, 26, 60);
	cairo_line_to(cr, -26, 60);
	cairo_curve_to(cr, -52, 60, -66, 28, -66, -40);
	cairo_close_path(cr);
}

static void draw_cup(cairo_t *cr, const struct machine *machine)
{
	double surface = 60 - round(0.9 * machine_percent(machine));

	if (machine->stage == BREWING) {
		box(cr, machine->drink->colour, -13, -84, 6, 144, 0);
		box(cr, machine->drink->colour, 7, -84, 6, 144, 0);
	}
	box(cr, MUTED, -28, -96, 56, 16, 6);

	cairo_save(cr);
	cup_shape(cr);
	cairo_clip(cr);
	box(cr, machine->drink->colour, -66, surface, 132, 100, 0);
	if (machine->drink->milk > 0)
		box(cr, 0xf0d9b5, -66, surface, 132, 14, 0);
	cairo_restore(cr);

	cup_shape(cr);
	cairo_new_sub_path(cr);
	cairo_arc(cr, 70, -2, 22, -0.55 * M_PI, 0.66 * M_PI);
	cairo_move_to(cr, -60, 78);
	cairo_line_to(cr, 60, 78);
	cairo_set_line_width(cr, 8);
	cairo_set_line_join(cr, CAIRO_LINE_JOIN_ROUND);
	colour(cr, CREAM);
	cairo_stroke(cr);
}

void draw_progress(cairo_t *cr, const struct machine *machine)
{
	bool brewing = machine->stage == BREWING;

	box(cr, ROAST, 0, 0, 640, 480, 0);
	text(cr, AMBER, 36, 52, 22, BOLD, "%s", machine_status(machine));
	text(cr, CREAM, 34, 106, 50, BOLD, "%s", machine->drink->name);
	text(cr, MUTED, 604, 52, 22, RIGHT, "%s", machine_strength(machine));
	for (int i = 0; i < 3; i++)
		dot(cr, i < machine->level ? AMBER : TRACK, 538 + 28 * i, 88, 10);

	ring(cr, TRACK, 186, 298, 140, 18, 1);
	ring(cr, AMBER, 186, 298, 140, 18, machine_percent(machine) / 100.0);
	cairo_save(cr);
	cairo_translate(cr, 186, 300);
	draw_cup(cr, machine);
	cairo_restore(cr);

	text(cr, CREAM, 486, 258, 80, BOLD | CENTRE, "%d%%", machine_percent(machine));
	text(cr, MUTED, 486, 306, 28, CENTRE, "%d of %d ml", machine->poured_ml,
	     machine->wanted_ml);
	box(cr, brewing ? AMBER : TRACK, button.x, button.y, button.width, button.height, 20);
	text(cr, brewing ? ROAST : MUTED, 486, 408, 32, BOLD | CENTRE, "+%d ml", TOP_UP_ML);
}

static void draw_boiler(cairo_t *cr, const struct machine *machine)
{
	const double left = 44, right = 590, bottom = 256;
	double y = bottom;

	box(cr, CARD, 20, 72, 600, 200, 14);
	text(cr, GREY, 42, 110, 20, 0, "Boiler");
	text(cr, INK, 598, 114, 32, BOLD | RIGHT, "%.1f °C", machine->boiler[HISTORY - 1]);

	for (int pass = 0; pass < 2; pass++) {
		for (int i = 0; i < HISTORY; i++) {
			y = bottom - 6.5 * (machine->boiler[i] - 79);
			cairo_line_to(cr, left + (right - left) * i / (HISTORY - 1), y);
		}
		colour(cr, pass ? ORANGE : PEACH);
		if (pass) {
			cairo_set_line_width(cr, 4);
			cairo_stroke(cr);
		} else {
			cairo_line_to(cr, right, bottom);
			cairo_line_to(cr, left, bottom);
			cairo_fill(cr);
		}
	}
	dot(cr, ORANGE, right, y, 8);
}

static void draw_stocks(cairo_t *cr, const struct machine *machine)
{
	static const char *const names[] = { "Water", "Beans", "Milk" };
	static const uint32_t colours[] = { BLUE, 0x8a5630, 0xe0b040 };

	box(cr, CARD, 20, 284, 444, 144, 14);
	for (int i = 0; i < STOCKS; i++) {
		double x = 98 + 144 * i;

		ring(cr, RULE, x, 342, 39, 10, 1);
		ring(cr, colours[i], x, 342, 39, 10, machine->stock[i]);
		text(cr, INK, x, 349, 20, BOLD | CENTRE, "%.0f%%", 100 * machine->stock[i]);
		text(cr, GREY, x, 413, 18, CENTRE, "%s", names[i]);
	}
	box(cr, CARD, 476, 284, 144, 144, 14);
	text(cr, INK, 548, 366, 64, BOLD | CENTRE, "%d", machine->cups);
	text(cr, GREY, 548, 413, 18, CENTRE, "Served");
}

void draw_overview(cairo_t *cr, const struct machine *machine)
{
	static const char *const names[] = { "Knob", "Touch", "OLED", "LCD", "Panel" };

	box(cr, PAPER, 0, 0, 640, 480, 0);
	text(cr, INK, 22, 48, 28, BOLD, "Coffee machine");
	box(cr, machine->stage == BREWING ? ORANGE : GREEN, 476, 18, 144, 40, 20);
	text(cr, CARD, 548, 45, 20, BOLD | CENTRE, "%s", machine_status(machine));
	draw_boiler(cr, machine);
	draw_stocks(cr, machine);

	for (int i = 0; i < DEVICES; i++) {
		dot(cr, machine->online[i] ? GREEN : RED, 44 + 122 * i, 454, 6);
		text(cr, GREY, 58 + 122 * i, 460, 18, 0, "%s", names[i]);
	}
}
