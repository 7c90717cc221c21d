// SPDX-License-Identifier: MIT
#include <math.h>
#include <string.h>

#include "coffee.h"

#define SET_POINT	93.0
#define ML_A_TICK	15

/* In the order of the knob's six selections. */
static const struct drink drinks[DRINKS] = {
	{ "Espresso", 45, 0, 0x5d3317 },
	{ "Americano", 150, 0, 0x70421f },
	{ "Cappuccino", 180, 0.6, 0xa86b3c },
	{ "Latte", 240, 0.8, 0xd2a679 },
	{ "Mocha", 210, 0.5, 0x83502e },
	{ "Hot water", 210, 0, 0x7fc4e8 },
};

void machine_init(struct machine *machine)
{
	*machine = (struct machine){ .level = 1, .stock = { 0.9, 0.7, 0.6 } };
	for (int i = 0; i < HISTORY; i++)
		machine->boiler[i] = 80;
	machine_choose(machine, 0);
}

void machine_choose(struct machine *machine, int selection)
{
	machine->drink = &drinks[selection];
	machine->wanted_ml = machine->drink->ml;
	machine->poured_ml = 0;
}

int machine_selection(const struct machine *machine)
{
	return (int)(machine->drink - drinks);
}

void machine_reset(struct machine *machine)
{
	machine->stage = CHOOSING;
	machine_choose(machine, machine_selection(machine));
}

static void use(double *stock, double part)
{
	*stock = fmax(0, *stock - part);
}

void machine_tick(struct machine *machine)
{
	double *now = &machine->boiler[HISTORY - 1];
	double rise = *now - now[-1];

	machine->ticks++;
	/* The heater overshoots a little, and cold water pulls the boiler down. */
	memmove(machine->boiler, machine->boiler + 1, (HISTORY - 1) * sizeof(*now));
	*now += 0.7 * rise + 0.14 * (SET_POINT - *now) - (machine->stage == BREWING ? 0.4 : 0);
	if (machine->stage != BREWING)
		return;

	machine->poured_ml += ML_A_TICK;
	use(&machine->stock[WATER], ML_A_TICK * (1 - machine->drink->milk) / 1500);
	use(&machine->stock[MILK], ML_A_TICK * machine->drink->milk / 1000);
	use(&machine->stock[BEANS], machine->level * 0.002);
	if (machine->poured_ml >= machine->wanted_ml)
		machine->stage = READY;
}

int machine_percent(const struct machine *machine)
{
	return 100 * machine->poured_ml / machine->wanted_ml;
}

const char *machine_status(const struct machine *machine)
{
	static const char *const words[] = { "Choose", "Brewing", "Ready", "Serving", "Enjoy" };

	return words[machine->stage];
}

const char *machine_strength(const struct machine *machine)
{
	static const char *const words[] = { "Mild", "Regular", "Strong" };

	return words[machine->level - 1];
}
