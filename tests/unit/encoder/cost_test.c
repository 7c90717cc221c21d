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

/* It may give each pixel only its final colour, which makes it dearer than a first paint. */
static void a_refresh_costs_no_more_than_it_did(void **state)
{
	static const struct {
		const char *name;
		size_t most;
	} pages[] = { { "boiler/00.png", 50500 }, { "wallpaper/00.png", 890000 } };

	for (size_t i = 0; i < ARRAY_SIZE(pages); i++) {
		rig_start(0, 0);
		rig_load(pages[i].name, rig.picture);
		rig_show();
		rig.screen.only = rig.picture;
		et_encoder_refresh(rig.enc, NULL);
		assert_in_range(rig_finish(), 1, pages[i].most);
	}
}

/* The part of the terminal that fits either way, at one edge of the screen or the other */
static size_t turned_terminal_cost(int rotation)
{
	static uint16_t frame[PIXELS];
	size_t total = 0;
	char name[64];

	rig_start(0, 0);
	for (int i = 0; i < 12; i++) {
		snprintf(name, sizeof(name), "terminal/%02d.png", i);
		rig_load(name, frame);
		for_each_pixel(RECT(0, 0, HEIGHT, HEIGHT)) {
			int at = rotation == 90 ? p.x * WIDTH + WIDTH - 1 - p.y :
				 rotation == 180 ? PIXELS - 1 - p.at :
				 rotation == 270 ? (HEIGHT - 1 - p.x) * WIDTH + p.y : p.at;

			rig.picture[at] = frame[p.at];
		}
		total += rig_show();
	}

	return total;
}

static void text_costs_much_the_same_in_every_rotation(void **state)
{
	size_t upright = turned_terminal_cost(0);

	for (int rotation = 90; rotation < 360; rotation += 90)
		assert_in_range(turned_terminal_cost(rotation), 1, upright + upright / 50);
}

#define COST(title, ...) \
	{ title, costs_at_most, .initial_state = &(struct sequence){ __VA_ARGS__ } }

int main(void)
{
	const struct CMUnitTest tests[] = {
		COST("boiler", "boiler", 0, NULL, 112000),
		COST("terminal", "terminal", 0, NULL, 204000),
		COST("wallpaper", "wallpaper", 0, NULL, 800000),
		COST("boiler_with_vram", "boiler", ET_ENC_VRAM, NULL, 91000),
		COST("wallpaper_with_vram", "wallpaper", ET_ENC_VRAM, NULL, 606000),
		COST("wallpaper_stored", "wallpaper", 0, "wallpaper/00.png", 87500),
		COST("terminal_with_glyphs_stored", "terminal", 0, "terminal-glyphs.png", 78500),
		cmocka_unit_test(a_refresh_costs_no_more_than_it_did),
		cmocka_unit_test(text_costs_much_the_same_in_every_rotation),
	};

	return cmocka_run_group_tests(tests, NULL, NULL);
}
