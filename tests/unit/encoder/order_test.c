// SPDX-License-Identifier: GPL-2.0-only
/* What reaches the screen first. Time is counted in bytes on the wire. */

#include "rig.h"

static void a_photograph_shows_coarsely_first(void **state)
{
	for (unsigned int flags = 0; flags <= ET_ENC_VRAM; flags += ET_ENC_VRAM) {
		rig_start(flags, 0);
		rig_load("wallpaper/00.png", rig.picture);
		rig_set();

		/* And it never gets worse. */
		for (int i = 0; i < 4; i++) {
			rig_pull(MS(480));
			assert_true(replay_psnr(&rig.screen, rig.picture) >= 21);
		}
	}
}

static void a_small_change_overtakes_and_stays(void **state)
{
	static const size_t delays[] = { 1, 1, 3000, 9000, 20000 };

	for (unsigned int flags = 0; flags <= ET_ENC_VRAM; flags += ET_ENC_VRAM) {
		rig_start(flags, 5);
		rig_load("wallpaper/00.png", rig.picture);
		rig_set();

		for (size_t i = 0; i < ARRAY_SIZE(delays); i++) {
			rig_pull(delays[i]);
			draw_text(RECT(8, 60 + 80 * i, 256, 64), 0xf81f, 0x07e0);
			rig_set();
			rig_pull(MS(100) - IN_FLIGHT);
			for (size_t j = 0; j <= i; j++)
				assert_true(rig_shows(RECT(8, 60 + 80 * j, 256, 64)));
		}
		assert_true(et_encoder_pending(rig.enc));
	}
}

/* Its pixels would cost far more than a small change may, but its copy does not. */
static void a_stored_sprite_overtakes(void **state)
{
	const uint16_t *stored;

	rig_start(0, 6);
	draw_noise(RECT(10, 10, 100, 100), 0, 0xffff);
	stored = rig_store(1, rig.picture);
	draw_noise(RECT(0, 0, WIDTH, 300), 0x8410, 0x1863);
	rig_set();
	rig_pull(20000);

	draw_from(RECT(301, 151, 100, 100), stored, 10, 10);
	rig_set();
	rig_pull(500);
	assert_true(rig_shows(RECT(301, 151, 100, 100)));
}

static void an_animation_does_not_starve_the_rest(void **state)
{
	const struct et_enc_rect spinner = RECT(600, 440, 16, 16), page = RECT(0, 0, 320, 96);
	size_t sent = 0;

	rig_start(0, 7);
	rig_show();
	draw_text(page, 0xffff, 0x001f);
	rig_set();

	while (!rig_shows(page)) {
		draw_noise(spinner, 0, 0x000f);
		et_encoder_set_target(rig.enc, rig.picture, WIDTH, &spinner);
		sent += rig_pull(600);
		assert_true(sent < 60000);
	}
	rig_finish();
}

static size_t ink_in_rows(int top, int rows)
{
	size_t count = 0;

	for_each_pixel(RECT(0, top, WIDTH, rows))
		count += rig.screen.pixels[p.at] == 0xffff;
	return count;
}

/* Each page would take ten times as long as it stays. */
static void scrolling_text_reaches_all_of_the_screen(void **state)
{
	bool seen[10] = { };

	rig_start(0, 8);
	rig_show();
	for (int frame = 0; frame < 24; frame++) {
		draw_text(SCREEN, 0xffff, 0);
		rig_set();
		rig_pull(4000);
		for (int i = 0; i < 10; i++)
			seen[i] |= ink_in_rows(48 * i, 48) > 1500;
	}

	for (int i = 0; i < 10; i++)
		assert_true(seen[i]);
	rig_finish();
}

static void a_superseded_picture_is_not_finished(void **state)
{
	rig_start(0, 9);
	draw_noise(SCREEN, 0, 0x18e3);
	rig_set();
	rig_pull(30000);

	draw_fill(SCREEN, 0xffff);
	assert_in_range(rig_show(), 1, 100);
}

static void a_refresh_heals_without_flicker(void **state)
{
	for (uint32_t seed = 0; seed < 4; seed++) {
		rig_start(seed, seed);
		rig_load("boiler/00.png", rig.picture);
		if (seed % 3)
			rig_store(1, rig.picture);
		rig_load("boiler/03.png", rig.picture);
		draw_text(RECT(20, 250, 200, 64), 0xffff, 0);
		rig_show();

		for (int i = 0; i < PIXELS; i++)
			rig.screen.pixels[i] = UNKNOWN;
		rig.screen.fg = UNKNOWN;
		rig.screen.bg = UNKNOWN;
		rig.screen.only = rig.picture;
		et_encoder_refresh(rig.enc, NULL);
		assert_false(et_encoder_pending(rig.enc));
		rig_finish();
	}
}

static void a_change_goes_before_a_refresh(void **state)
{
	rig_start(0, 10);
	rig_load("boiler/00.png", rig.picture);
	rig_show();
	rig.screen.pixels[PIXELS - 1] = UNKNOWN;
	et_encoder_refresh(rig.enc, NULL);
	rig_pull(3000);

	draw_fill(RECT(500, 400, 30, 30), 0xf800);
	rig_set();
	rig_pull(24);
	assert_true(rig_shows(RECT(500, 400, 30, 30)));

	rig.screen.only = rig.picture;
	rig_finish();
}

int main(void)
{
	const struct CMUnitTest tests[] = {
		cmocka_unit_test(a_photograph_shows_coarsely_first),
		cmocka_unit_test(a_small_change_overtakes_and_stays),
		cmocka_unit_test(a_stored_sprite_overtakes),
		cmocka_unit_test(an_animation_does_not_starve_the_rest),
		cmocka_unit_test(scrolling_text_reaches_all_of_the_screen),
		cmocka_unit_test(a_superseded_picture_is_not_finished),
		cmocka_unit_test(a_refresh_heals_without_flicker),
		cmocka_unit_test(a_change_goes_before_a_refresh),
	};

	return cmocka_run_group_tests(tests, NULL, NULL);
}
