// SPDX-License-Identifier: GPL-2.0-only
/* The ET-HMI as a DRM client sees it. Delays are counted in bytes on the wire. */
#include <xf86drm.h>

#include "et-test.h"

#define BYTES_IN_100_MS	(921600 / 11 / 10)

TEST_F(display, boiler_frames_arrive_exactly)
{
	ASSERT_EQ(0, canvas_open(&self->canvas, &self->rig, DRM_FORMAT_XRGB8888));
	for (int i = 0; i < 12; i++) {
		ASSERT_EQ(0, canvas_load(&self->canvas,
					 board_find("/src/tests/frames/boiler/%02d.png", i)));
		ASSERT_EQ(0, canvas_commit(&self->canvas));
		ASSERT_SHOWN();
	}
	EXPECT_EQ(0, rig_get(&self->rig, "op-72"));
	EXPECT_EQ(0, rig_get(&self->rig, "flash-writes"));
}

TEST_F(display, only_changes_cost_bytes)
{
	long updates, bytes;

	START_TILES(RIG_HEIGHT, 80, 1);
	ASSERT_SHOWN();
	updates = rig_debug(&self->rig, "updates");
	bytes = rig_debug(&self->rig, "bytes");

	ASSERT_EQ(0, sim("et", "clear"));
	ASSERT_EQ(0, canvas_commit(&self->canvas));
	ASSERT_EQ(0, canvas_flip(&self->canvas));
	ASSERT_TRUE(rig_settles(&self->rig));
	EXPECT_EQ(0, rig_get(&self->rig, "draw-bytes"));

	/* Without a damage clip */
	canvas_fill(&self->canvas, 300, 200, 7, 9, RGB565_RED);
	ASSERT_EQ(0, canvas_commit(&self->canvas));
	ASSERT_SHOWN();
	EXPECT_GT(60, rig_get(&self->rig, "draw-bytes"));
	EXPECT_EQ(updates + 1, rig_debug(&self->rig, "updates"));
	EXPECT_EQ(bytes + rig_get(&self->rig, "draw-bytes"), rig_debug(&self->rig, "bytes"));
}

TEST_F(display, damage_clips_follow_a_panned_buffer)
{
	static uint16_t panned[RIG_PIXELS];
	struct canvas *canvas = &self->canvas;

	ASSERT_EQ(0, canvas_open(canvas, &self->rig, DRM_FORMAT_XRGB8888));
	canvas_fill(canvas, 3, 0, 1, RIG_HEIGHT, RGB565_GREEN);
	ASSERT_EQ(0, drmModeSetCrtc(canvas->fd, canvas->crtc, canvas->fb, 3, 0, &canvas->connector,
				    1, &canvas->mode));
	ASSERT_EQ(0, canvas_patch(canvas, 630, 470, 10, 10, RGB565_BLUE));

	for (size_t y = 0; y < RIG_HEIGHT; y++)
		memcpy(&panned[y * RIG_WIDTH], &canvas->picture[y * RIG_WIDTH + 3],
		       (RIG_WIDTH - 3) * sizeof(*panned));
	EXPECT_TRUE(rig_shows(&self->rig, panned));
}

TEST_F(display, commits_do_not_wait_and_the_latest_arrives)
{
	long merged = rig_debug(&self->rig, "merged");

	/* Nothing can be sent, so each commit returns without the wire or not at all. */
	ASSERT_EQ(0, sim("et", "set busy stuck"));
	START_TILES(80, 4, 1);
	for (int seed = 2; seed <= 5; seed++) {
		canvas_tiles(&self->canvas, 80, seed < 5 ? 4 : 40, seed);
		ASSERT_EQ(0, canvas_commit(&self->canvas));
	}
	EXPECT_EQ(0, rig_get(&self->rig, "draw-bytes"));

	ASSERT_EQ(0, sim("et", "set busy auto"));
	ASSERT_SHOWN();
	EXPECT_LE(merged + 4, rig_debug(&self->rig, "merged"));
	EXPECT_GT(2000, rig_get(&self->rig, "draw-bytes"));
}

TEST_F(display, flips_are_paced_whatever_the_wire_does)
{
	START_TILES(RIG_HEIGHT, 160, 1);

	for (int stuck = 0; stuck < 2; stuck++) {
		uint64_t first, last;
		int64_t start;

		ASSERT_EQ(0, sim("et", "set busy %s", stuck ? "stuck" : "auto"));
		ASSERT_EQ(0, canvas_flip(&self->canvas));
		ASSERT_EQ(0, drmCrtcGetSequence(self->canvas.fd, self->canvas.crtc, &first, NULL));
		start = board_now_ms();
		for (int i = 0; i < 10; i++) {
			canvas_fill(&self->canvas, 0, 0, 8, 8, i + 16 * stuck);
			ASSERT_EQ(0, canvas_flip(&self->canvas));
		}
		ASSERT_EQ(0, drmCrtcGetSequence(self->canvas.fd, self->canvas.crtc, &last, NULL));
		EXPECT_LE(9 * 1000 / 30, board_now_ms() - start);
		EXPECT_LE(first + 10, last);
		EXPECT_GE(first + 100, last);
	}
	ASSERT_EQ(0, sim("et", "set busy auto"));
	ASSERT_SHOWN();
}

/* The mean difference of the green parts, in 1/16 of a step */
static long green_error(const uint16_t *wanted)
{
	static uint16_t shown[RIG_PIXELS];
	long sum = 0;
	FILE *file;

	if (sim("et", "dump /tmp/et-dump"))
		return LONG_MAX;
	file = fopen("/tmp/et-dump", "re");
	if (!file || fread(shown, sizeof(shown), 1, file) != 1)
		return LONG_MAX;
	fclose(file);
	for (int i = 0; i < RIG_PIXELS; i++)
		sum += abs((shown[i] >> 5 & 63) - (wanted[i] >> 5 & 63));
	return sum / (RIG_PIXELS / 16);
}

/* The bytes that cross the wire until the model says @value to @question */
static int64_t bytes_until(const struct rig *rig, const char *question, long value)
{
	int64_t start = rig_get(rig, "bytes");

	for (int i = 0; i < 2000; i++, board_sleep_ms(4))
		if (sim_long("et", "%s", question) == value)
			return rig_get(rig, "bytes") - start;
	return INT64_MAX;
}

TEST_F(display, a_large_change_shows_coarsely_and_is_overtaken)
{
	struct input_event bell = { .type = EV_SND, .code = SND_BELL, .value = 1 };
	int buzzer = rig_open_input(&self->rig, "Buzzer");
	struct rig *rig = &self->rig;
	long error;

	ASSERT_EQ(0, canvas_open(&self->canvas, rig, DRM_FORMAT_RGB565));
	ASSERT_EQ(0, canvas_load(&self->canvas, "/src/tests/frames/wallpaper/00.png"));
	error = green_error(self->canvas.picture);
	ASSERT_EQ(0, canvas_commit(&self->canvas));

	ASSERT_TRUE(WAIT_FOR(rig_get(rig, "bytes") > 5 * BYTES_IN_100_MS, RIG_PATIENCE_MS));
	EXPECT_GT(error / 4, green_error(self->canvas.picture));

	canvas_fill(&self->canvas, 500, 440, 60, 20, RGB565_GREEN);
	ASSERT_EQ(0, canvas_commit(&self->canvas));
	EXPECT_GT(BYTES_IN_100_MS, bytes_until(rig, "pixel 559 459", RGB565_GREEN));

	ASSERT_EQ(0, rig_set_brightness(rig, 9));
	EXPECT_GT(BYTES_IN_100_MS, bytes_until(rig, "get backlight", 9));

	ASSERT_EQ(sizeof(bell), write(buzzer, &bell, sizeof(bell)));
	bell.value = 0;
	ASSERT_EQ(sizeof(bell), write(buzzer, &bell, sizeof(bell)));
	EXPECT_GT(BYTES_IN_100_MS, bytes_until(rig, "get beeps", 1));

	/* All that happened while the large change was under way. */
	EXPECT_EQ(1, rig_debug(rig, "pending"));
}

static int set_dpms(const struct canvas *canvas, uint64_t mode)
{
	drmModeConnector *connector = drmModeGetConnectorCurrent(canvas->fd, canvas->connector);

	for (int i = 0; connector && i < connector->count_props; i++)
		if (!strcmp(drmModeGetProperty(canvas->fd, connector->props[i])->name, "DPMS"))
			return drmModeConnectorSetProperty(canvas->fd, canvas->connector,
							   connector->props[i], mode);
	return -ENOENT;
}

TEST_F(display, dpms_switches_the_backlight)
{
	START_TILES(RIG_HEIGHT, 160, 2);
	ASSERT_EQ(0, set_dpms(&self->canvas, DRM_MODE_DPMS_OFF));
	ASSERT_TRUE(rig_reaches(&self->rig, "backlight", 0));

	ASSERT_EQ(0, rig_set_brightness(&self->rig, 20));
	canvas_fill(&self->canvas, 10, 10, 20, 20, RGB565_WHITE);
	ASSERT_TRUE(rig_settles(&self->rig));
	EXPECT_EQ(0, rig_get(&self->rig, "backlight"));

	ASSERT_EQ(0, set_dpms(&self->canvas, DRM_MODE_DPMS_ON));
	EXPECT_TRUE(rig_reaches(&self->rig, "backlight", 20));
	ASSERT_SHOWN();
}

TEST_F(display, size_and_limits)
{
	struct canvas *canvas = &self->canvas;
	drmModeConnector *connector;

	ASSERT_EQ(0, canvas_open(canvas, &self->rig, DRM_FORMAT_RGB565));
	connector = drmModeGetConnector(canvas->fd, canvas->connector);
	EXPECT_EQ(DRM_MODE_CONNECTED, connector->connection);
	EXPECT_EQ(113, connector->mmWidth);
	EXPECT_EQ(85, connector->mmHeight);
	EXPECT_EQ(RIG_WIDTH, canvas->width);
	EXPECT_EQ(RIG_HEIGHT, canvas->height);

	canvas->mode.hdisplay = 320;
	EXPECT_EQ(-EINVAL, canvas_commit(canvas));

	/* With the driver's one converted screen, all that it holds beyond the framebuffers */
	EXPECT_GT(4 << 20, rig_debug(&self->rig, "workspace_bytes") + 2 * RIG_PIXELS);
}

TEST_HARNESS_MAIN
