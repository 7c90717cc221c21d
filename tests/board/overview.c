// SPDX-License-Identifier: GPL-2.0-only
/* Puts the demo's five pictures, in the current folder, together as overview.png. */
#include <err.h>
#include <stdbool.h>
#include <stdio.h>

#include "examples/coffee-machine/paint.h"

#define WIDTH		2000
#define HEIGHT		1520
#define MARGIN		64
#define BAR_TOP		930
#define BAR_HEIGHT	92
#define BEZEL		24

enum { WHITE = 0xf5f7fa, SOFT = 0xa3b0c2, WIRE = 0x5b6b82, AMBER = 0xffb13d, NIGHT = 0x141b26 };

static const struct place {
	const char *file, *name, *role, *wire;
	double x, y, width;	/* of the picture; x and y are its centre */
	bool bare;		/* only pixels, so it gets a frame here */
} places[] = {
	{ "et.png", "ET-HMI touch display", "DRM, fbdev, touch, backlight, buzzer", "UART",
	  MARGIN + 344, 576, 688 },
	{ "knob.png", "CB-480480B knob", "input events", "UART", WIDTH / 2.0, 576, 456 },
	{ "panel.png", "dmh167 panel", "DRM panel, backlight", "parallel RGB",
	  WIDTH - MARGIN - BEZEL - 320, 576, 640, true },
	{ "oled.png", "Winstar OLED", "screens as files, touch keys, backlight", "CANopen",
	  550, 1244, 856 },
	{ "lcd.png", "Midas character LCD", "/dev/lcd0, hwmon, GPIO, EEPROM", "USB",
	  WIDTH - 510, 1244, 690 },
};

static void draw_backdrop(cairo_t *cr)
{
	cairo_pattern_t *sky = cairo_pattern_create_linear(0, 0, 0, HEIGHT);

	cairo_pattern_add_color_stop_rgb(sky, 0, 0.08, 0.11, 0.16);
	cairo_pattern_add_color_stop_rgb(sky, 0.6, 0.15, 0.20, 0.27);
	cairo_pattern_add_color_stop_rgb(sky, 1, 0.10, 0.13, 0.19);
	cairo_set_source(cr, sky);
	cairo_paint(cr);
	cairo_pattern_destroy(sky);

	text(cr, WHITE, MARGIN, 96, 64, BOLD, "linux-hmi");
	text(cr, SOFT, MARGIN, 148, 34, 0, "Five industrial devices as ordinary Linux hardware");
	text(cr, AMBER, WIDTH - MARGIN, 96, 34, BOLD | RIGHT, "Device models, not photographs");
	text(cr, SOFT, WIDTH - MARGIN, 148, 34, RIGHT, "Real drivers on a virtual ARM board");
}

static void draw_kernel(cairo_t *cr)
{
	box(cr, AMBER, MARGIN, BAR_TOP, WIDTH - 2 * MARGIN, BAR_HEIGHT, 24);
	text(cr, NIGHT, WIDTH / 2.0, BAR_TOP + 60, 38, BOLD | CENTRE,
	     "One small C program  ·  a stock Debian kernel  ·  make demo");
}

static void draw_place(cairo_t *cr, const struct place *place)
{
	cairo_surface_t *picture = cairo_image_surface_create_from_png(place->file);
	bool above = place->y < BAR_TOP;
	double plug = above ? BAR_TOP : BAR_TOP + BAR_HEIGHT, caption = above ? 238 : 1436;
	double scale, left, top, height;

	if (cairo_surface_status(picture))
		errx(1, "cannot read %s", place->file);
	scale = place->width / cairo_image_surface_get_width(picture);
	height = scale * cairo_image_surface_get_height(picture);
	left = (int)(place->x - place->width / 2);
	top = (int)(place->y - height / 2);

	box(cr, WIRE, place->x - 4, above ? place->y : plug, 8,
	    above ? plug - place->y : place->y - plug, 0);
	box(cr, AMBER, place->x - 16, plug - 14, 32, 28, 6);
	text(cr, SOFT, place->x + 30, plug + (above ? -28 : 48), 30, 0, "%s", place->wire);
	text(cr, WHITE, place->x, caption, 36, BOLD | CENTRE, "%s", place->name);
	text(cr, SOFT, place->x, caption + 42, 30, CENTRE, "%s", place->role);

	if (place->bare) {
		box(cr, WIRE, left - BEZEL, top - BEZEL, place->width + 2 * BEZEL,
		    height + 2 * BEZEL, 20);
		box(cr, 0x08090b, left - BEZEL + 3, top - BEZEL + 3, place->width + 2 * BEZEL - 6,
		    height + 2 * BEZEL - 6, 17);
	}
	cairo_save(cr);
	cairo_translate(cr, left, top);
	cairo_scale(cr, scale, scale);
	cairo_set_source_surface(cr, picture, 0, 0);
	cairo_paint(cr);
	cairo_restore(cr);
	cairo_surface_destroy(picture);
}

int main(void)
{
	cairo_surface_t *surface = cairo_image_surface_create(CAIRO_FORMAT_RGB24, WIDTH, HEIGHT);
	cairo_t *cr = cairo_create(surface);
	cairo_status_t status;

	draw_backdrop(cr);
	draw_kernel(cr);
	for (size_t i = 0; i < sizeof(places) / sizeof(*places); i++)
		draw_place(cr, &places[i]);

	status = cairo_surface_write_to_png(surface, "overview.png");
	if (status)
		errx(1, "overview.png: %s", cairo_status_to_string(status));
	cairo_destroy(cr);
	cairo_surface_destroy(surface);
	return 0;
}
