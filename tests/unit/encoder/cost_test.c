// SPDX-License-Identifier: GPL-2.0-only
/* The benchmark's sequences replay exactly, and cost no more than they did. */

#include <stdio.h>

#include "rig.h"

struct sequence {
	const char *name;
	unsigned int flags;
	const char *stored;
	size_t most;
};

static void costs_at_most(void **state)
{
	const struct sequence *sequence = *state;
	size_t total = 0;
	char name[64];

	rig_start(sequence->flags, 0);
	if (sequence->stored) {
		rig_load(sequence->stored, rig.picture);
		rig_store(1, rig.picture);
	}

	for (int frame = 0; frame < 12; frame++) {
		snprintf(name, sizeof(name), "%s/%02d.png", sequence->name, frame);
		rig_load(name, rig.picture);
		total += rig_show();
	}
	assert_in_range(total, 1, sequence->most);
}

#define COST(title, ...) \
	{ title, costs_at_most, .initial_state = &(struct sequence){ __VA_ARGS__ } }

int main(void)
{
	const struct CMUnitTest tests[] = {
		COST("boiler", "boiler", 0, NULL, 109000),
		COST("terminal", "terminal", 0, NULL, 188500),
		COST("wallpaper", "wallpaper", 0, NULL, 776000),
		COST("boiler_with_vram", "boiler", ET_ENC_VRAM, NULL, 88000),
		COST("wallpaper_with_vram", "wallpaper", ET_ENC_VRAM, NULL, 565000),
		COST("wallpaper_stored", "wallpaper", 0, "wallpaper/00.png", 87500),
		COST("terminal_with_glyphs_stored", "terminal", 0, "terminal-glyphs.png", 78500),
	};

	return cmocka_run_group_tests(tests, NULL, NULL);
}
