// SPDX-License-Identifier: GPL-2.0-only
/*
 * What the model shows while a client draws more than the wire can carry, on a fast
 * display and on one that is 50 times slower. Delays are counted in bytes on the wire.
 */
#include "et-test.h"

#define BYTES_IN_500_MS	(921600 / 11 / 2)
#define BYTES_A_COMMIT	3000

#define READOUTS	12
#define READOUT_WIDTH	48
#define READOUT_HEIGHT	16
#define VALUE_SHIFT	5

struct area {
	int x, y, width, height;
};

static const struct area video = { 8, 8, 160, 120 };
static uint16_t shown[RIG_PIXELS];

FIXTURE(painting) {
	struct rig rig;
	struct canvas canvas;
	unsigned int seed;
};

FIXTURE_VARIANT(painting) {
	int slowdown;
};

FIXTURE_VARIANT_ADD(painting, fast_display) { 1 };
FIXTURE_VARIANT_ADD(painting, slow_display) { 50 };

FIXTURE_SETUP(painting)
{
	ASSERT_EQ(0, rig_open(&self->rig));
	ASSERT_EQ(0, canvas_open(&self->canvas, &self->rig, DRM_FORMAT_RGB565));
	ASSERT_EQ(0, canvas_commit(&self->canvas));
	ASSERT_TRUE(rig_settles(&self->rig));
	ASSERT_EQ(0, sim("et", "set pixel-ns %d frame-us %d", 10 * variant->slowdown,
			 5 * variant->slowdown));
	self->seed = variant->slowdown;
}

FIXTURE_TEARDOWN(painting)
{
	canvas_close(&self->canvas);
}

/* Squares of @side, each in the colour @base with some of the bits of @mask set */
static void draw_squares(struct canvas *canvas, const struct area *area, int side, uint16_t base,
			 uint16_t mask, unsigned int *seed)
{
	for (int y = 0; y < area->height; y += side)
		for (int x = 0; x < area->width; x += side)
			canvas_fill(canvas, area->x + x, area->y + y, side, side,
				    base | (rand_r(seed) & mask));
}

/* Commit, and wait until the wire has carried a little of it. */
static bool commit(const struct rig *rig, struct canvas *canvas)
{
	int64_t start = rig_get(rig, "bytes");

	return !canvas_commit(canvas) &&
	       WAIT_FOR(rig_get(rig, "bytes") > start + BYTES_A_COMMIT, RIG_PATIENCE_MS);
}

static bool read_screen(void)
{
	FILE *file = sim("et", "dump /tmp/et-dump") ? NULL : fopen("/tmp/et-dump", "re");
	bool read = file && fread(shown, sizeof(shown), 1, file) == 1;

	if (file)
		fclose(file);
	return read;
}

static bool is_exact(const struct canvas *canvas, const struct area *area)
{
	for (size_t y = area->y; y < area->y + area->height; y++)
		for (size_t x = area->x; x < area->x + area->width; x++)
			if (shown[y * RIG_WIDTH + x] != canvas->picture[y * RIG_WIDTH + x])
				return false;

	return true;
}

/*
 * Commit @area along with a video that then goes on. Returns whether the area is
 * exact, and was last drawn on before the wire had carried @limit bytes.
 */
static bool arrives_beside_video(const struct rig *rig, struct canvas *canvas,
				 const struct area *area, int64_t limit, unsigned int *seed)
{
	int64_t last_change = 0, end = rig_get(rig, "bytes") + limit;

	if (sim("et", "watch %d %d %d %d", area->x, area->y, area->width, area->height))
		return false;

	for (;;) {
		int64_t change;

		draw_squares(canvas, &video, 4, 0, 0xffff, seed);
		if (!commit(rig, canvas))
			return false;
		change = rig_get(rig, "watch-change-ns");
		if (rig_get(rig, "bytes") > end)
			break;
		last_change = change;
	}

	return read_screen() && is_exact(canvas, area) &&
	       rig_get(rig, "watch-change-ns") == last_change;
}

TEST_F(painting, a_readout_beside_a_video_is_exact_in_half_a_second)
{
	const struct area readout = { 176, 60, READOUT_WIDTH, READOUT_HEIGHT };

	/* At first the video starts with it, and then the video is already running. */
	for (int i = 0; i < 2; i++) {
		draw_squares(&self->canvas, &readout, 2, 0x07e0, 7, &self->seed);
		ASSERT_TRUE(arrives_beside_video(&self->rig, &self->canvas, &readout,
						 BYTES_IN_500_MS, &self->seed));
	}
}

TEST_F(painting, a_still_page_gets_a_third_of_the_wire)
{
	const struct area page = { 176, 0, 320, 160 };
	unsigned int page_seed = self->seed;
	int64_t alone = rig_get(&self->rig, "bytes");

	draw_squares(&self->canvas, &page, 4, 0xf800, 15, &self->seed);
	ASSERT_EQ(0, canvas_commit(&self->canvas));
	ASSERT_SHOWN();
	alone = rig_get(&self->rig, "bytes") - alone;
	ASSERT_EQ(0, canvas_patch(&self->canvas, page.x, page.y, page.width, page.height, 0));
	ASSERT_SHOWN();

	/* The count is only read now and then, which adds a commit or two. */
	draw_squares(&self->canvas, &page, 4, 0xf800, 15, &page_seed);
	EXPECT_TRUE(arrives_beside_video(&self->rig, &self->canvas, &page,
					 3 * alone + 4L * BYTES_A_COMMIT, &self->seed));
}

static struct area readout_area(int index)
{
	return (struct area){ 200 + index % 3 * 64, 20 + index / 3 * 32, READOUT_WIDTH,
			      READOUT_HEIGHT };
}

/* A bit for each value that the model shows pixels of in @area */
static uint64_t values_shown(const struct area *area)
{
	uint64_t values = 0;

	for (int y = area->y; y < area->y + area->height; y++)
		for (int x = area->x; x < area->x + area->width; x++)
			values |= 1ULL << (shown[y * RIG_WIDTH + x] >> VALUE_SHIFT) % 64;

	return values;
}

/* Each value has colours of its own. One that is being replaced shows beside its successor. */
TEST_F(painting, readouts_on_a_full_wire_take_turns_and_do_not_blend)
{
	for (int value = 1; value <= 30; value++) {
		int unfinished = 0;

		for (int i = 0; i < READOUTS; i++) {
			struct area area = readout_area(i);

			draw_squares(&self->canvas, &area, 2, value << VALUE_SHIFT, 7, &self->seed);
		}
		ASSERT_TRUE(commit(&self->rig, &self->canvas));
		if (value % 5)
			continue;

		ASSERT_TRUE(read_screen());
		for (int i = 0; i < READOUTS; i++) {
			struct area area = readout_area(i);
			uint64_t values = values_shown(&area);

			ASSERT_GE(2, __builtin_popcountll(values));
			unfinished += __builtin_popcountll(values) > 1;
			/* By the end, each has had a turn in the second half. */
			EXPECT_TRUE(value < 30 || values >> 15);
		}
		EXPECT_GE(READOUTS / 2, unfinished);
	}
	ASSERT_SHOWN();
}

/* Only every other frame is given the time to arrive. The model is strict about its FIFO. */
TEST_F(painting, real_frames_converge)
{
	static const char * const frames[] = {
		"boiler/00", "boiler/05", "boiler/06", "boiler/07", "terminal/01", "terminal/02",
	};

	for (size_t i = 0; i < ARRAY_SIZE(frames); i++) {
		ASSERT_EQ(0, canvas_load(&self->canvas,
					 board_find("/src/tests/frames/%s.png", frames[i])));
		ASSERT_EQ(0, canvas_commit(&self->canvas));
		if (i % 2)
			ASSERT_SHOWN();
	}
}

TEST_HARNESS_MAIN
