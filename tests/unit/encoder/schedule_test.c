// SPDX-License-Identifier: GPL-2.0-only
/*
 * What the screen shows while an application draws more than the wire can carry.
 * Each seed is another screen of read-outs, video and pages. Time is counted in bytes.
 */

#include "rig.h"

#define SEEDS		8
#define READOUTS_MAX	60
#define VALUES_MAX	256
#define DIGITS		4

/* The video keeps to the left of this column, and all else to the right. */
#define SPLIT		328

struct readout {
	struct et_enc_rect rect;
	int digits[DIGITS];
	uint64_t shown;			/* a hash of its pixels on the screen */
	uint64_t values[VALUES_MAX];	/* and of each value that was drawn */
	int n_values;
	int begun;			/* n_values when the screen began to change, or 0 */
	int finished;
};

static struct scene {
	uint32_t seed;
	size_t period;			/* between two commits */
	struct et_enc_rect video;
	bool noisy, turned;
	uint16_t paper;
	int glyph_width, glyph_height;
	uint16_t font[PIXELS];		/* ten digits side by side */
	struct readout readouts[READOUTS_MAX];
	int n_readouts;
	uint8_t readout_at[PIXELS];	/* its index + 1, or 0 */
} scene;

/* Strokes in a few shades, as smooth text has */
static void draw_glyph(int left)
{
	int width = scene.glyph_width - 2, height = scene.glyph_height;

	for (int i = 0; i < width * height / 16; i++) {
		int x = random_below(width), y = random_below(height - 4);
		uint16_t shade = 0xffff - 0x0841 * random_below(8);

		draw_fill(RECT(left + x, y, 1, 1 + random_below(4)), shade);
	}
}

/* Every mix of memory writes and stored digits comes once in four seeds. */
static void start_scene(uint32_t seed, bool may_turn)
{
	bool turned = may_turn && seed % 3 == 2;

	rig_start((seed & 1 ? ET_ENC_VRAM : 0) | (turned ? ET_ENC_TURNED : 0), seed);
	memset(&scene, 0, sizeof(scene));
	scene.seed = seed;
	scene.turned = turned;
	scene.period = MS(16 + random_below(100));
	scene.noisy = !random_below(3);
	scene.paper = random_below(0x4000);
	scene.glyph_width = 10 + random_below(10);
	scene.glyph_height = 16 + random_below(16);
	scene.video.w = 160 + random_below(161);
	scene.video.h = 120 + random_below(200);
	scene.video.x = SPLIT - 8 - scene.video.w;
	scene.video.y = random_below(HEIGHT - scene.video.h);

	draw_fill(SCREEN, scene.paper);
	for (int digit = 0; digit < 10; digit++)
		draw_glyph(digit * scene.glyph_width);
	memcpy(scene.font, rig.picture, sizeof(scene.font));
	if (seed & 2)
		rig_store(1, scene.font);

	draw_fill(SCREEN, scene.paper);
	rig_show();
}

static void draw_video(void)
{
	draw_noise(scene.video, 0x8000 + random_below(0x8000), scene.noisy ? 0x7fff : 0x0861);
}

static uint64_t pixel_hash(int at, uint32_t colour)
{
	uint64_t mixed = ((uint64_t)at << 20 | colour) * 0x9e3779b97f4a7c15;

	return (mixed ^ mixed >> 29) * 0xbf58476d1ce4e5b9;
}

/* Some digits keep their value, so that the change is not in one part. */
static void draw_readout(struct readout *readout)
{
	uint64_t hash = 0;

	for (int i = 0; i < DIGITS; i++)
		if (i == DIGITS - 1 || random_below(2))
			readout->digits[i] = (readout->digits[i] + 1 + random_below(9)) % 10;

	for_each_pixel(readout->rect) {
		int x = p.x - p.in.x, y = p.y - p.in.y;
		int along = scene.turned ? y : x, down = scene.turned ? x : y;
		int left = readout->digits[along / scene.glyph_width] * scene.glyph_width;

		rig.picture[p.at] = scene.font[down * WIDTH + left + along % scene.glyph_width];
		hash += pixel_hash(p.at, rig.picture[p.at]);
	}

	assert_true(readout->n_values < VALUES_MAX);
	readout->values[readout->n_values++] = hash;
}

/* A table of up to @count read-outs in @room, 8 to 23 pixels apart */
static void add_readouts(struct et_enc_rect room, int count)
{
	int length = DIGITS * scene.glyph_width, gap = 8 + random_below(16);
	int w = scene.turned ? scene.glyph_height : length;
	int h = scene.turned ? length : scene.glyph_height;

	for (int y = room.y; y + h <= room.y + room.h; y += h + gap)
		for (int x = room.x; x + w <= room.x + room.w; x += w + gap)
			if (scene.n_readouts < count)
				scene.readouts[scene.n_readouts++].rect = RECT(x, y, w, h);
}

static void change_readouts(uint32_t percent)
{
	for (int i = 0; i < scene.n_readouts; i++)
		if (random_below(100) < percent)
			draw_readout(&scene.readouts[i]);
}

static void draw_page(struct et_enc_rect rect, uint32_t kind)
{
	if (kind == 0)
		draw_text(rect, 0xffff, scene.paper);
	else if (kind == 1)
		draw_text(rect, 0xffe0, 0x4010);
	else
		draw_noise(RECT(rect.x, rect.y, rect.w, rect.h / 4), 0x4208, 0x0863);
}

/* Commit video and read-outs until @rect is exact, for at most @limit bytes. */
static void expect_within(struct et_enc_rect rect, size_t limit, uint32_t percent)
{
	size_t sent = 0;

	while (!rig_shows(rect)) {
		if (sent >= limit)
			fail_msg("seed %u: not exact after %zu bytes", scene.seed, sent);
		draw_video();
		change_readouts(percent);
		rig_set();
		sent += rig_pull(min(scene.period, limit - sent));
	}
}

/* Let the rest of the screen get busy. */
static void run_ahead(int commits, uint32_t percent)
{
	while (commits--) {
		draw_video();
		change_readouts(percent);
		rig_set();
		rig_pull(scene.period);
	}
}

static void what_is_still_gets_a_third_of_the_wire(void **state)
{
	static uint16_t drawn[PIXELS];

	for (uint32_t seed = 0; seed < SEEDS; seed++) {
		const struct et_enc_rect page = RECT(SPLIT, 0, WIDTH - SPLIT, 288);
		size_t alone;

		start_scene(seed, false);
		draw_page(page, seed % 3);
		memcpy(drawn, rig.picture, sizeof(drawn));
		alone = rig_show();

		start_scene(seed, false);
		add_readouts(RECT(SPLIT, 304, WIDTH - SPLIT, 176), random_below(24));
		run_ahead(random_below(12), 100);
		draw_from(page, drawn, page.x, page.y);
		/* The piece that is being sent, and the credit of small areas, come on top. */
		expect_within(page, 3 * alone + MS(150), 100);
	}
}

/* The video is in the middle of it, and the page's own pixels touch it all round. */
static void a_page_around_a_video_is_finished(void **state)
{
	for (uint32_t seed = 0; seed < SEEDS; seed += 3) {
		const struct et_enc_rect page = RECT(0, 0, WIDTH, 208);
		size_t alone;

		start_scene(seed, false);
		draw_text(page, 0xffe0, 0x4010);
		alone = rig_show();

		start_scene(seed, false);
		scene.video = RECT(200 + random_below(8), 40 + random_below(8), 160, 120);
		draw_text(page, 0xffe0, 0x4010);
		expect_within(RECT(0, 0, scene.video.x - 8, page.h), 3 * alone, 0);
		expect_within(RECT(scene.video.x + 168, 0, 260, page.h), 3 * alone, 0);
		/* Pixels that share a cell with the video come with its pieces. */
		expect_within(RECT(0, 0, scene.video.x, page.h), 400000, 0);
		expect_within(RECT(0, 0, WIDTH, scene.video.y), 400000, 0);
	}
}

/* Text of just under 2 KB, or a patch of noise */
static void draw_small(struct et_enc_rect rect, bool noise)
{
	if (noise)
		draw_noise(RECT(rect.x, rect.y, 11, 11), 0, 0xffff);
	else
		draw_text(rect, 0x07ff, 0x8000 + random_below(256));
}

static void small_areas_are_exact_in_half_a_second(void **state)
{
	for (uint32_t seed = 0; seed < SEEDS; seed++) {
		const struct et_enc_rect column = RECT(SPLIT, 0, 208, 300);
		bool noise = seed % 3 == 1;

		start_scene(seed, false);
		for (int i = 0; i < 4; i++) {
			draw_small(RECT(SPLIT, 76 * i, 192, 64), noise);
			assert_in_range(rig_show(), seed & 1 ? 256 : 1200, 2048);
		}

		/* A photograph that takes seconds has stopped changing before they do. */
		if (random_below(2))
			draw_noise(RECT(SPLIT, 320, WIDTH - SPLIT, 160), 0, 0x39e7);
		for (int round = 0; round < 3; round++) {
			run_ahead(random_below(6), 0);
			for (int i = 0; i < 4; i++)
				draw_small(RECT(SPLIT, 76 * i, 192, 64), noise);
			expect_within(column, MS(500) - IN_FLIGHT, 0);
		}
	}
}

static void a_readout_in_a_hole_in_a_video_is_not_starved(void **state)
{
	for (uint32_t seed = 0; seed < SEEDS; seed += 3) {
		struct readout *readout = scene.readouts;
		struct et_enc_rect hole;

		start_scene(seed, false);
		add_readouts(RECT(scene.video.x + 40, scene.video.y + 40, 100, 40), 1);
		hole = RECT(readout->rect.x - 8, readout->rect.y - 8, readout->rect.w + 16,
			    readout->rect.h + 16);

		for (int commit = 0; commit < 48; commit++) {
			static uint16_t before[PIXELS];

			memcpy(before, rig.picture, sizeof(before));
			draw_video();
			draw_from(hole, before, hole.x, hole.y);
			if (commit % 16 == 0)
				draw_readout(readout);
			rig_set();
			rig_pull((MS(500) - IN_FLIGHT) / 16 - ET_ENC_FRAME_MAX);
			assert_true(commit % 16 < 15 || rig_shows(hole));
		}
	}
}

static void watch_readouts(int at, uint32_t from, uint32_t to)
{
	struct readout *readout;

	if (!scene.readout_at[at])
		return;

	readout = &scene.readouts[scene.readout_at[at] - 1];
	readout->shown += pixel_hash(at, to) - pixel_hash(at, from);
	if (!readout->begun)
		readout->begun = readout->n_values;
}

/* A read-out that is whole again must show a value that was drawn before it was begun. */
static void check_readout(struct readout *readout)
{
	for (int i = 0; readout->begun && i < readout->n_values; i++) {
		if (readout->values[i] != readout->shown)
			continue;
		if (i >= readout->begun)
			fail_msg("seed %u: the read-out at %d,%d began at value %d and ends at %d",
				 scene.seed, readout->rect.x, readout->rect.y, readout->begun - 1,
				 i);
		readout->begun = 0;
		readout->finished++;
	}
}

static void start_watching(void)
{
	for (int i = 0; i < scene.n_readouts; i++) {
		draw_readout(&scene.readouts[i]);
		scene.readouts[i].shown = scene.readouts[i].values[0];
		for_each_pixel(scene.readouts[i].rect)
			scene.readout_at[p.at] = i + 1;
	}
	rig_show();
	rig.screen.watch = watch_readouts;
}

static void readouts_take_turns_and_never_blend(void **state)
{
	for (uint32_t seed = 0; seed < 2 * SEEDS; seed++) {
		bool video = seed & 4;
		uint32_t percent;
		size_t sent = 0;

		start_scene(seed, true);
		percent = 20 + random_below(100);
		add_readouts(video ? RECT(SPLIT, 3, WIDTH - SPLIT, 470) : RECT(5, 3, 630, 470),
			     2 + random_below(video ? 20 : READOUTS_MAX - 1));
		start_watching();

		for (int commit = 1; commit < VALUES_MAX && sent < MS(2000); commit++) {
			size_t bytes, next = sent + scene.period;

			if (video)
				draw_video();
			change_readouts(percent);
			rig_set();
			while (sent < next && (bytes = rig_pull(1))) {
				sent += bytes;
				for (int i = 0; i < scene.n_readouts; i++)
					check_readout(&scene.readouts[i]);
			}
			sent = max(sent, next);
		}

		for (int i = 0; i < scene.n_readouts; i++)
			if (scene.readouts[i].n_values > 8 && !scene.readouts[i].finished)
				fail_msg("seed %u: read-out %d has had no turn", seed, i);
	}
}

static const uint16_t *unchanged;

static void watch_unchanged(int at, uint32_t from, uint32_t to)
{
	assert_int_not_equal(unchanged[at], rig.picture[at]);
}

/* The ground of a tab changes under its caption, and smooth digits replace others. */
static void smooth_text_that_did_not_change_is_never_covered(void **state)
{
	static uint16_t before[PIXELS];

	start_scene(0, false);
	add_readouts(SCREEN, READOUTS_MAX);
	change_readouts(100);
	rig_show();

	memcpy(before, rig.picture, sizeof(before));
	change_readouts(50);
	for_each_pixel(RECT(0, 0, WIDTH, 100))
		if (rig.picture[p.at] == scene.paper)
			rig.picture[p.at] = 0x4a69;

	unchanged = before;
	rig.screen.watch = watch_unchanged;
	rig_show();
}

/* Text on a new ground: the first line is done before the last is blanked. */
static void a_page_is_painted_one_neighbourhood_at_a_time(void **state)
{
	const struct et_enc_rect top = RECT(0, 0, 64, 16), bottom = RECT(0, 464, WIDTH, 16);
	static uint16_t before[PIXELS];

	start_scene(0, false);
	draw_text(SCREEN, 0xffff, 0);
	rig_show();
	memcpy(before, rig.picture, sizeof(before));

	draw_text(SCREEN, 0xffe0, 0x4010);
	rig_set();
	while (!rig_shows(top))
		assert_true(rig_pull(1));

	for_each_pixel(bottom)
		if (before[p.at] == 0xffff)
			assert_int_equal(rig.screen.pixels[p.at], 0xffff);
}

int main(void)
{
	const struct CMUnitTest tests[] = {
		cmocka_unit_test(what_is_still_gets_a_third_of_the_wire),
		cmocka_unit_test(a_page_around_a_video_is_finished),
		cmocka_unit_test(small_areas_are_exact_in_half_a_second),
		cmocka_unit_test(a_readout_in_a_hole_in_a_video_is_not_starved),
		cmocka_unit_test(readouts_take_turns_and_never_blend),
		cmocka_unit_test(smooth_text_that_did_not_change_is_never_covered),
		cmocka_unit_test(a_page_is_painted_one_neighbourhood_at_a_time),
	};

	return cmocka_run_group_tests(tests, NULL, NULL);
}
