// SPDX-License-Identifier: GPL-2.0-only
/* How long the last update of a screen took. An update is writes with no long pause among them. */
#include "sim.h"

#define PAUSE	(20 * SIM_MS)

static int64_t first, last;

void sim_note_update(void)
{
	int64_t now = sim_now();

	if (now - last > PAUSE)
		first = now;
	last = now;
}

long sim_update_us(void)
{
	return (long)((last - first) / SIM_US);
}
