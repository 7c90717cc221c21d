/* SPDX-License-Identifier: MIT */
#ifndef COFFEE_H
#define COFFEE_H

#include <stdbool.h>
#include <stdint.h>

#include <cairo.h>

#define TICK_MS		500
#define HISTORY		32	/* ticks of boiler temperature */
#define TOP_UP_ML	30
#define DRINKS		6

enum stage { CHOOSING, BREWING, READY, SERVING, SERVED };
enum { KNOB, ET, OLED, LCD, PANEL, DEVICES };
enum { WATER, BEANS, MILK, STOCKS };

struct drink {
	const char *name;
	int ml;
	double milk;		/* its share */
	uint32_t colour;
};

/* A pretend machine: its boiler, pump and stocks are arithmetic. */
struct machine {
	enum stage stage;
	const struct drink *drink;
	int level;		/* strength, 1 to 3 */
	int poured_ml, wanted_ml;
	int cups, ticks;
	double boiler[HISTORY];	/* degrees Celsius, the newest last */
	double stock[STOCKS];	/* 0 to 1 */
	bool online[DEVICES];
};

/* machine.c */
void machine_init(struct machine *machine);
void machine_choose(struct machine *machine, int selection);
int machine_selection(const struct machine *machine);
void machine_reset(struct machine *machine);
void machine_tick(struct machine *machine);
int machine_percent(const struct machine *machine);
const char *machine_status(const struct machine *machine);
const char *machine_strength(const struct machine *machine);

/* memory.c */
void machine_save(const struct machine *machine);
void machine_load(struct machine *machine);

/* screens.c: each is 640 by 480 */
void draw_fault(cairo_t *cr, const struct machine *machine);
void draw_off(cairo_t *cr, const struct machine *machine);
void draw_progress(cairo_t *cr, const struct machine *machine);
void draw_overview(cairo_t *cr, const struct machine *machine);
bool is_top_up_button(int x, int y);

#endif
