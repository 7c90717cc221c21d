// SPDX-License-Identifier: GPL-2.0-only
/* What every DRM device is expected to do, whatever its display is like. */
#include <time.h>
#include <xf86drm.h>

#include "et-test.h"

#define FRAME_NS	(1000000000LL / 30)
#define JITTER_NS	(FRAME_NS / 200)
#define TRACING		"/sys/kernel/tracing"

static int64_t now_ns(void)
{
	struct timespec now;

	clock_gettime(CLOCK_MONOTONIC, &now);
	return now.tv_sec * 1000000000LL + now.tv_nsec;
}

static uint32_t add_framebuffer(int fd, uint32_t width, uint32_t height)
{
	uint32_t handles[4] = {}, pitches[4] = {}, offsets[4] = {}, fb = 0;
	uint64_t size;

	if (!drmModeCreateDumbBuffer(fd, width, height, 32, 0, handles, pitches, &size))
		drmModeAddFB2(fd, width, height, DRM_FORMAT_XRGB8888, handles, pitches, offsets,
			      &fb, 0);
	return fb;
}

static int set_plane(const struct canvas *canvas, uint32_t fb, int x, uint32_t width,
		     uint32_t height)
{
	drmModePlaneRes *planes;

	if (drmSetClientCap(canvas->fd, DRM_CLIENT_CAP_UNIVERSAL_PLANES, 1))
		return -errno;
	planes = drmModeGetPlaneResources(canvas->fd);
	return drmModeSetPlane(canvas->fd, planes->planes[0], canvas->crtc, fb, 0, x, 0, width,
			       height, 0, 0, width << 16, height << 16);
}

TEST_F(display, small_framebuffers_can_be_made_but_not_shown)
{
	static const uint32_t sizes[][2] = { { 1, 1 }, { 64, 64 }, { 639, 480 }, { 640, 479 } };
	struct canvas *canvas = &self->canvas;

	START_TILES(RIG_HEIGHT, 160, 1);
	for (size_t i = 0; i < ARRAY_SIZE(sizes); i++) {
		uint32_t fb = add_framebuffer(canvas->fd, sizes[i][0], sizes[i][1]);

		ASSERT_NE(0, fb);
		EXPECT_EQ(-ENOSPC, drmModeSetCrtc(canvas->fd, canvas->crtc, fb, 0, 0,
						  &canvas->connector, 1, &canvas->mode));
		EXPECT_EQ(-ENOSPC, drmModePageFlip(canvas->fd, canvas->crtc, fb, 0, NULL));
		EXPECT_EQ(-EINVAL, set_plane(canvas, fb, 0, sizes[i][0], sizes[i][1]));
		/* Beside the screen, which would leave the old picture on it */
		EXPECT_EQ(-EINVAL, set_plane(canvas, fb, RIG_WIDTH, sizes[i][0], sizes[i][1]));
	}
	EXPECT_EQ(0, set_plane(canvas, canvas->fb, 0, RIG_WIDTH, RIG_HEIGHT));
	ASSERT_SHOWN();
}

static int set_mode(struct canvas *canvas, drmModeModeInfo *mode)
{
	return drmModeSetCrtc(canvas->fd, canvas->crtc, canvas->fb, 0, 0, &canvas->connector, 1,
			      mode);
}

TEST_F(display, absurd_modes_are_refused)
{
	static const uint32_t clocks[] = { 0, 1, 1000000, INT_MAX };
	drmModeModeInfo vga = {
		.clock = 25175, .hdisplay = 640, .hsync_start = 656, .hsync_end = 752,
		.htotal = 800, .vdisplay = 480, .vsync_start = 490, .vsync_end = 492, .vtotal = 525,
	};
	drmModeModeInfo mode;

	START_TILES(RIG_HEIGHT, 160, 2);
	for (size_t i = 0; i < ARRAY_SIZE(clocks); i++) {
		mode = self->canvas.mode;
		mode.clock = clocks[i];
		EXPECT_EQ(-EINVAL, set_mode(&self->canvas, &mode))
			TH_LOG("with a clock of %u kHz", clocks[i]);
	}

	/* A program that brings the usual timing for this size is served. */
	EXPECT_EQ(0, set_mode(&self->canvas, &vga));
	EXPECT_EQ(0, canvas_flip(&self->canvas));
	ASSERT_SHOWN();
}

TEST_F(display, vblank_timestamps_are_evenly_spaced)
{
	int64_t first_ns = 0;
	uint32_t first = 0;

	START_TILES(RIG_HEIGHT, 160, 3);
	for (int i = 0; i < 20; i++) {
		drmVBlank vblank = { .request = { DRM_VBLANK_RELATIVE, 1 } };
		int64_t asked = now_ns(), ns;

		ASSERT_EQ(0, drmWaitVBlank(self->canvas.fd, &vblank));
		ns = vblank.reply.tval_sec * 1000000000LL + vblank.reply.tval_usec * 1000LL;
		EXPECT_GE(now_ns(), ns);
		EXPECT_LE(asked - FRAME_NS, ns);
		if (!i) {
			first = vblank.reply.sequence;
			first_ns = ns;
		}
		EXPECT_LE(first + i, vblank.reply.sequence);
		EXPECT_GT(JITTER_NS,
			  llabs(ns - first_ns - (vblank.reply.sequence - first) * FRAME_NS));
	}
}

/* Timers of modules lie below the kernel; without the filter, the tick would fill the trace. */
static int trace_timers(const char *on)
{
	const char *event = TRACING "/events/timer/hrtimer_expire_entry";

	return board_write("function < 0xc0000000", "%s/filter", event) ?:
	       board_write(on, "%s/enable", event);
}

TEST_F(display, vblanks_are_counted_while_idle_without_a_timer)
{
	uint64_t first, first_ns, last, last_ns;
	struct canvas *canvas = &self->canvas;
	int64_t asked;

	START_TILES(RIG_HEIGHT, 160, 4);
	ASSERT_EQ(0, trace_timers("1"));
	ASSERT_EQ(0, canvas_flip(canvas));
	ASSERT_EQ(0, drmCrtcGetSequence(canvas->fd, canvas->crtc, &first, &first_ns));
	ASSERT_TRUE(rig_settles(&self->rig));
	board_sleep_ms(200);
	EXPECT_EQ(0, board_sh("grep -q et_vblank " TRACING "/trace && : >" TRACING "/trace"));

	board_sleep_ms(8000);
	ASSERT_EQ(0, trace_timers("0"));
	EXPECT_EQ(NULL, strstr(board_read(TRACING "/trace"), "et_vblank"));

	asked = now_ns();
	ASSERT_EQ(0, drmCrtcGetSequence(canvas->fd, canvas->crtc, &last, &last_ns));
	EXPECT_LE(asked - FRAME_NS, (int64_t)last_ns);
	EXPECT_GE(now_ns(), (int64_t)last_ns);
	EXPECT_GT(JITTER_NS, llabs((int64_t)(last_ns - first_ns - (last - first) * FRAME_NS)));
}

TEST_F(display, the_time_to_the_screen_is_reported)
{
	struct rig *rig = &self->rig;
	long settled;

	START_TILES(RIG_HEIGHT, 160, 5);
	ASSERT_SHOWN();
	settled = rig_debug(rig, "settled");
	EXPECT_EQ(0, rig_debug(rig, "behind_us"));

	ASSERT_EQ(0, sim("et", "set busy stuck"));
	ASSERT_EQ(0, canvas_patch(&self->canvas, 0, 0, 9, 9, RGB565_RED));
	board_sleep_ms(300);
	EXPECT_LE(300000, rig_debug(rig, "behind_us"));
	ASSERT_EQ(0, sim("et", "set busy auto"));
	ASSERT_SHOWN();
	EXPECT_EQ(settled + 1, rig_debug(rig, "settled"));
	EXPECT_LE(300000, rig_debug(rig, "latency_us"));
	EXPECT_EQ(0, rig_debug(rig, "behind_us"));
}

TEST_HARNESS_MAIN
