// SPDX-License-Identifier: GPL-2.0-only
/* Device-tree properties that change how the picture is sent */
#include <hmi/et-encoder.h>

#include "et-test.h"

FIXTURE(rotation) {
	struct rig rig;
	struct canvas canvas;
};

/* Where the picture's top left corner is on the panel, and a step right and down from it */
FIXTURE_VARIANT(rotation) {
	const char *name;
	unsigned int width;
	int x, y, right_x, right_y, down_x, down_y;
};

FIXTURE_VARIANT_ADD(rotation, by_90) { "turn90", 480, 639, 0, 0, 1, -1, 0 };
FIXTURE_VARIANT_ADD(rotation, by_180) { "turn180", 640, 639, 479, -1, 0, 0, -1 };
FIXTURE_VARIANT_ADD(rotation, by_270) { "turn270", 480, 0, 479, 0, -1, 1, 0 };

FIXTURE_SETUP(rotation)
{
	ASSERT_EQ(0, rig_start(&self->rig, variant->name, ""));
}

FIXTURE_TEARDOWN(rotation)
{
	canvas_close(&self->canvas);
	rig_unplug(&self->rig);
}

static int panel_index(const FIXTURE_VARIANT(rotation) * const turn, int x, int y)
{
	return turn->x + x * turn->right_x + y * turn->down_x +
	       RIG_WIDTH * (turn->y + x * turn->right_y + y * turn->down_y);
}

TEST_F(rotation, turns_picture_and_touch)
{
	int touch = rig_open_input(&self->rig, "Touchscreen"), spot = panel_index(variant, 30, 50);
	struct canvas *canvas = &self->canvas;
	static uint16_t panel[RIG_PIXELS];
	struct input_absinfo axis;

	START_TILES(480, 160, 3);
	ASSERT_EQ(variant->width, canvas->width);
	ASSERT_EQ(0, canvas_patch(canvas, 30, 50, 7, 3, RGB565_RED));
	for (int y = 0; y < canvas->height; y++)
		for (int x = 0; x < canvas->width; x++)
			panel[panel_index(variant, x, y)] = canvas->picture[y * canvas->width + x];
	EXPECT_TRUE(rig_shows(&self->rig, panel));

	ASSERT_EQ(0, sim(variant->name, "tap %d %d", spot % RIG_WIDTH, spot / RIG_WIDTH));
	EXPECT_STREQ("x=30 y=50 touch=1;touch=0;", rig_events(touch));
	ASSERT_EQ(0, ioctl(touch, EVIOCGABS(ABS_X), &axis));
	EXPECT_EQ(canvas->width - 1, axis.maximum);
	ASSERT_EQ(0, ioctl(touch, EVIOCGABS(ABS_Y), &axis));
	EXPECT_EQ(canvas->height - 1, axis.maximum);
}

static bool save(const char *path, const void *data, size_t size)
{
	FILE *file = fopen(path, "we");

	return file && fwrite(data, size, 1, file) == 1 && !fclose(file);
}

TEST_F(plugged, stored_pictures_are_copied)
{
	struct canvas *canvas = &self->canvas;
	static uint16_t page[RIG_PIXELS];
	unsigned int seed = 7;
	size_t size;
	void *file;

	/* Drawn pixel by pixel, this band would take over 50,000 bytes. */
	for (int i = 0; i < 40 * RIG_WIDTH; i++)
		page[i] = rand_r(&seed);
	ASSERT_EQ(0, hmi_et_picture_pack(5, page, &file, &size));
	ASSERT_TRUE(save("/lib/firmware/page.etp", file, size));
	ASSERT_TRUE(save("/lib/firmware/cut.etp", file, size - 1));
	ASSERT_TRUE(save("/tmp/page", page, sizeof(page)));

	ASSERT_EQ(0, rig_start(&self->rig, "stored", ""));
	ASSERT_EQ(0, sim("stored", "store 5 /tmp/page"));
	EXPECT_EQ(1, board_log_count("ignoring stored picture missing.etp: cannot load it"));
	EXPECT_EQ(1, board_log_count("ignoring stored picture cut.etp"));
	EXPECT_EQ(1, board_log_count("page.etp: another file has its number"));

	ASSERT_EQ(0, canvas_open(canvas, &self->rig, DRM_FORMAT_RGB565));
	for (int i = 0; i < 40 * RIG_WIDTH; i++)
		canvas_fill(canvas, i % RIG_WIDTH, i / RIG_WIDTH, 1, 1, page[i]);
	ASSERT_EQ(0, canvas_commit(canvas));
	ASSERT_SHOWN();

	/* A sprite from the picture, somewhere else */
	for (int y = 0; y < 32; y++)
		for (int x = 0; x < 32; x++)
			canvas_fill(canvas, 301 + x, 203 + y, 1, 1, page[y * RIG_WIDTH + 64 + x]);
	ASSERT_EQ(0, canvas_commit(canvas));
	ASSERT_SHOWN();

	EXPECT_GT(1500, rig_get(&self->rig, "draw-bytes"));
	EXPECT_LE(1, rig_get(&self->rig, "op-71"));
	EXPECT_EQ(rig_get(&self->rig, "op-70") + rig_get(&self->rig, "op-71"),
		  rig_debug(&self->rig, "copies"));
	EXPECT_EQ(0, rig_get(&self->rig, "flash-writes"));
}

TEST_F(plugged, vram_writes_are_used_on_request)
{
	ASSERT_EQ(0, rig_start(&self->rig, "vram", ""));
	START_TILES(4, 1, 4);
	/* These two pixels are the trailer. */
	ASSERT_EQ(0, canvas_patch(&self->canvas, 10, 1, 1, 1, 0xcc33));
	ASSERT_EQ(0, canvas_patch(&self->canvas, 11, 1, 1, 1, 0xc33c));
	ASSERT_SHOWN();
	EXPECT_LT(0, rig_get(&self->rig, "op-72"));
	EXPECT_EQ(rig_get(&self->rig, "op-72"), rig_debug(&self->rig, "memory_writes"));
}

TEST_HARNESS_MAIN
