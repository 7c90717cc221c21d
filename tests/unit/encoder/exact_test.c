// SPDX-License-Identifier: GPL-2.0-only
/* Whatever happens, the frames are valid and end in exactly the target. */

#include "rig.h"

#define ALL_FLAGS	(ET_ENC_CHECKSUM | ET_ENC_VRAM)

/* Every mix of flags, with and without stored pictures, comes once in eight seeds. */
static const uint16_t *start_scene(uint32_t seed)
{
	rig_start(seed & ALL_FLAGS, seed);
	for (int i = 0; i < 8; i++)
		draw_something(random_rect(120));

	return seed & 4 ? rig_store(seed & 8 ? 0xcc33 : 7, rig.picture) : NULL;
}

static struct et_enc_rect change_something(const uint16_t *stored)
{
	struct et_enc_rect rect = random_rect(random_below(8) ? 48 : 160);
	int x = random_below(WIDTH - rect.w + 1), y = random_below(HEIGHT - rect.h + 1);

	if (!stored || random_below(2))
		draw_something(rect);
	else if (random_below(2))
		draw_from(rect, stored, x, y);
	else
		draw_from(rect, stored, rect.x, rect.y);

	return rect;
}

static void any_sequence_replays_exactly(void **state)
{
	for (uint32_t seed = 0; seed < 16; seed++) {
		const uint16_t *stored = start_scene(seed);

		for (int frame = 0; frame < 5; frame++) {
			for (int i = random_below(4); i >= 0; i--)
				change_something(stored);
			rig_show();
		}
	}
}

static void damage(struct et_enc_rect rect)
{
	for_each_pixel(rect)
		rig.screen.pixels[p.at] = UNKNOWN;
}

static void disturb(const uint16_t *stored)
{
	struct et_enc_rect rect = random_rect(80);
	unsigned int flags = random_below(ALL_FLAGS + 1);

	switch (random_below(10)) {
	case 0:
		damage(rect);
		et_encoder_forget(rig.enc, &rect);
		break;
	case 1:
		damage(rect);
		et_encoder_refresh(rig.enc, &rect);
		break;
	case 2:
		rig.screen.fg = UNKNOWN;
		rig.screen.bg = UNKNOWN;
		et_encoder_forget_palette(rig.enc);
		break;
	case 3:
		rig.screen.checksum = flags & ET_ENC_CHECKSUM;
		rig.screen.vram = flags & ET_ENC_VRAM;
		et_encoder_set_flags(rig.enc, flags);
		break;
	default:
		rect = change_something(stored);
		et_encoder_set_target(rig.enc, rig.picture, WIDTH, &rect);
	}
}

static void any_interruption_ends_exactly(void **state)
{
	for (uint32_t seed = 16; seed < 32; seed++) {
		const uint16_t *stored = start_scene(seed);

		rig_set();
		for (int step = 0; step < 60; step++) {
			rig_pull(random_below(1 << random_below(16)));
			disturb(stored);
		}
		rig_finish();
	}
}

/* More colours and more runs than the encoder's tables hold. */
static void noise_is_exact_and_bounded(void **state)
{
	rig_start(0, 1);
	draw_noise(SCREEN, 0, 0xffff);
	assert_in_range(rig_show(), 4 * PIXELS, 6.5 * PIXELS);

	rig_start(ALL_FLAGS, 2);
	draw_noise(SCREEN, 0, 0xffff);
	assert_in_range(rig_show(), 2 * PIXELS, 2.2 * PIXELS);
}

static void a_chequerboard_overflows_no_queue(void **state)
{
	rig_start(0, 0);
	for_each_pixel(RECT(0, 0, WIDTH, 200))
		rig.picture[p.at] = (p.x + p.y) % 2 ? 0xffff : 0;
	rig_show();
}

/* Layers spill into the rows around a line, and the screen's edges have none. */
static void text_may_run_off_every_edge(void **state)
{
	static uint16_t page[PIXELS];

	rig_load("terminal/10.png", page);
	for (int turned = 0; turned < 2; turned++) {
		rig_start(0, 0);
		for (int shift = 1; shift < 16; shift += 4) {
			for_each_pixel(SCREEN) {
				int x = turned ? p.y : p.x, y = turned ? p.x : p.y;

				rig.picture[p.at] = page[(320 + (y + shift) % 128) * WIDTH + x];
			}
			rig_show();
		}
	}
}

static void a_change_taken_back_does_not_excuse_damage(void **state)
{
	const struct et_enc_rect rect = RECT(10, 10, 21, 5);

	rig_start(0, 0);
	rig_show();
	damage(rect);
	et_encoder_forget(rig.enc, &rect);
	draw_fill(rect, 0xffff);
	et_encoder_set_target(rig.enc, rig.picture, WIDTH, &rect);
	draw_fill(rect, 0);
	et_encoder_set_target(rig.enc, rig.picture, WIDTH, &rect);
	rig_finish();
}

static void the_palette_never_spells_the_trailer(void **state)
{
	for (int swap = 0; swap < 2; swap++) {
		rig_start(0, 0);
		rig_show();
		draw_fill(RECT(0, 0, 4, 4), swap ? 0xc33c : 0xcc33);
		draw_fill(RECT(9, 9, 1, 1), swap ? 0xcc33 : 0xc33c);
		rig_show();
	}
}

/* Pixels of all different colours, which only memory writes can send cheaply. */
static void write_among_noise(int at, const uint16_t *pixels, int count, int total)
{
	unsigned long writes = rig.screen.count[0x72];

	for (int i = 0; i < total; i++)
		rig.picture[at + i] = i < count ? pixels[i] : 0x0100 + random_below(0x3000);
	rig_show();
	assert_true(rig.screen.count[0x72] > writes);
}

static void memory_writes_never_hold_the_trailer(void **state)
{
	for (unsigned int flags = ET_ENC_VRAM; flags <= ALL_FLAGS; flags++) {
		rig_start(flags, flags);
		rig_show();
		write_among_noise(100, (uint16_t[]){ 1, 0xcc33, 0xc33c }, 3, 40);
		write_among_noise(1000, (uint16_t[]){ 0x01cc, 0x33c3, 0x3c01 }, 3, 40);
		write_among_noise(0x1cc33, (uint16_t[]){ 0xc33c }, 1, 40);
		write_among_noise(0x100cc, (uint16_t[]){ 0x33c3, 0x3c01 }, 2, 40);
	}
}

/* A write whose last pixel is CC33 and whose sum is C33C. */
static void the_sum_never_completes_the_trailer(void **state)
{
	unsigned int sum = 0x72 + 0xcc + 0x33;

	rig_start(ALL_FLAGS, 0);
	rig_show();
	for (int i = 0; i < 109; i++) {
		int high = 0xe0 + i / 16, low = 0xe0 + i % 16;

		rig.picture[i] = high << 8 | low;
		sum += high + low;
	}
	/* Bring the sum down to its mark. */
	for (int i = 0; sum > 0xc33c; i++) {
		unsigned int less = min(sum - 0xc33c, 0x80U);

		rig.picture[i] -= less;
		sum -= less;
	}
	assert_int_equal(sum, 0xc33c);
	rig.picture[109] = 0xcc33;
	rig_show();
	assert_int_equal(rig.screen.count[0x72], 2);
}

static void an_unchanged_picture_costs_nothing(void **state)
{
	start_scene(3);
	rig_show();
	assert_false(et_encoder_set_target(rig.enc, rig.picture, WIDTH, NULL));
	assert_int_equal(rig_finish(), 0);

	/* Nor does a change that is taken back before it is sent. */
	rig.picture[5000] ^= 1;
	assert_true(et_encoder_set_target(rig.enc, rig.picture, WIDTH, NULL));
	assert_true(et_encoder_pending(rig.enc));
	rig.picture[5000] ^= 1;
	assert_int_equal(rig_show(), 0);
}

static void only_the_clip_is_read(void **state)
{
	static uint16_t wide[HEIGHT][WIDTH + 7];

	rig_start(0, 0);
	rig_show();
	memset(wide, 0x55, sizeof(wide));
	wide[479][639] = 1;

	assert_false(et_encoder_set_target(rig.enc, *wide, WIDTH + 7, &RECT(640, 0, 5, 5)));
	assert_false(et_encoder_set_target(rig.enc, *wide, WIDTH + 7, &RECT(0, 480, 5, 5)));
	assert_false(et_encoder_set_target(rig.enc, *wide, WIDTH + 7, &RECT(0, 0, 0, 5)));
	assert_true(et_encoder_set_target(rig.enc, *wide, WIDTH + 7, &RECT(600, 470, 65535, 999)));
	draw_fill(RECT(600, 470, 40, 10), 0x5555);
	rig.picture[PIXELS - 1] = 1;
	rig_finish();
}

static void statistics_count_what_was_sent(void **state)
{
	const uint16_t *stored = start_scene(6);
	const struct et_enc_stats *stats = et_encoder_stats(rig.enc);
	unsigned long frames = 0;
	size_t bytes, refresh;

	rig_set();
	draw_noise(RECT(0, 0, 50, 50), *stored, 0xffff);
	bytes = rig_show();
	et_encoder_refresh(rig.enc, &RECT(0, 0, 100, 100));
	refresh = rig_finish();

	for (int op = 0; op < 256; op++)
		frames += rig.screen.count[op];
	assert_int_equal(stats->targets, 2);
	assert_int_equal(stats->merged, 1);
	assert_int_equal(stats->frames, frames);
	assert_int_equal(stats->bytes, bytes + refresh);
	assert_int_equal(stats->refresh_bytes, refresh);
	assert_int_equal(stats->copies, rig.screen.count[0x70] + rig.screen.count[0x71]);
	assert_int_equal(stats->memory_writes, rig.screen.count[0x72]);
	assert_true(stats->copies && stats->memory_writes && refresh);
}

/* Beside it, the driver holds one converted frame. */
static void the_workspace_leaves_room_in_4_mib(void **state)
{
	assert_true(et_encoder_size() + sizeof(rig.picture) + 65536 <= 4 << 20);
}

int main(void)
{
	const struct CMUnitTest tests[] = {
		cmocka_unit_test(any_sequence_replays_exactly),
		cmocka_unit_test(any_interruption_ends_exactly),
		cmocka_unit_test(noise_is_exact_and_bounded),
		cmocka_unit_test(a_chequerboard_overflows_no_queue),
		cmocka_unit_test(text_may_run_off_every_edge),
		cmocka_unit_test(a_change_taken_back_does_not_excuse_damage),
		cmocka_unit_test(the_palette_never_spells_the_trailer),
		cmocka_unit_test(memory_writes_never_hold_the_trailer),
		cmocka_unit_test(the_sum_never_completes_the_trailer),
		cmocka_unit_test(an_unchanged_picture_costs_nothing),
		cmocka_unit_test(only_the_clip_is_read),
		cmocka_unit_test(statistics_count_what_was_sent),
		cmocka_unit_test(the_workspace_leaves_room_in_4_mib),
	};

	return cmocka_run_group_tests(tests, NULL, NULL);
}
