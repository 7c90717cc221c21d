// SPDX-License-Identifier: GPL-2.0-only
/*
 * The ET-HMI as an fbdev client sees it. The suite boots with two pages to a
 * framebuffer. The console is on the board's own display, so a display that is
 * plugged in is a second one, and only the test draws on it.
 */
#include <hmi.h>
#include <linux/fb.h>

#include "et-test.h"

#define ROW		(RIG_WIDTH * sizeof(uint16_t))
#define PAGE		(RIG_HEIGHT * ROW)
#define BUFFER		(2 * PAGE)
#define STEPS		40

struct fbdev {
	int fd;
	uint8_t *map;
	struct fb_var_screeninfo var;
};

/* What the framebuffer must hold, kept apart from the kernel's copy */
static uint16_t wanted[2 * RIG_PIXELS];

static bool fbdev_open(struct fbdev *fb, const struct rig *rig)
{
	fb->fd = open(rig_fb_path(rig), O_RDWR | O_CLOEXEC);
	fb->map = mmap(NULL, BUFFER, PROT_READ | PROT_WRITE, MAP_SHARED, fb->fd, 0);
	return fb->map != MAP_FAILED && !ioctl(fb->fd, FBIOGET_VSCREENINFO, &fb->var) &&
	       fb->var.yres_virtual == 2 * RIG_HEIGHT;
}

static void fbdev_close(struct fbdev *fb)
{
	munmap(fb->map, BUFFER);
	close(fb->fd);
}

static bool draw_by_write(const struct fbdev *fb, size_t offset, size_t size, uint8_t value)
{
	uint8_t *bytes = memset((uint8_t *)wanted + offset, value, size);

	return pwrite(fb->fd, bytes, size, (off_t)offset) == size;
}

static void draw_by_mmap(const struct fbdev *fb, size_t offset, size_t size, uint8_t value)
{
	memset((uint8_t *)wanted + offset, value, size);
	memset(fb->map + offset, value, size);
}

static int pan(struct fbdev *fb, unsigned long request, unsigned int row)
{
	fb->var.yoffset = row;
	fb->var.activate = FB_ACTIVATE_NOW;
	return ioctl_errno(fb->fd, request, &fb->var);
}

static const uint16_t *visible(const struct fbdev *fb)
{
	return wanted + (size_t)fb->var.yoffset * RIG_WIDTH;
}

FIXTURE(second) {
	struct rig rig;
	struct fbdev fb;
};

FIXTURE_SETUP(second)
{
	ASSERT_EQ(0, rig_start(&self->rig, "plain", ""));
	ASSERT_STRNE("/dev/fb0", rig_fb_path(&self->rig));
	ASSERT_TRUE(fbdev_open(&self->fb, &self->rig));
}

FIXTURE_TEARDOWN(second)
{
	fbdev_close(&self->fb);
	rig_unplug(&self->rig);
}

#define ASSERT_VISIBLE() ASSERT_TRUE(rig_shows(&self->rig, visible(&self->fb)))

TEST_F(second, writes_that_end_with_a_row_arrive)
{
	for (size_t y = 0; y < RIG_HEIGHT; y++)
		ASSERT_TRUE(draw_by_write(&self->fb, y * ROW, ROW, 1 + y / 40));
	ASSERT_VISIBLE();

	for (size_t y = 0; y < RIG_HEIGHT; y++)
		ASSERT_TRUE(draw_by_write(&self->fb, y * ROW, ROW, 100 + y / 60));
	ASSERT_VISIBLE();

	ASSERT_TRUE(draw_by_write(&self->fb, ROW - 2, 2, 0xff));
	ASSERT_VISIBLE();
}

/* Ranges that begin or end at the edge of a row are the likeliest to get lost. */
static void choose_range(const struct fbdev *fb, unsigned int *seed, size_t *offset, size_t *size)
{
	size_t row = rand_r(seed) % (2 * RIG_HEIGHT), column = rand_r(seed) % ROW;

	if (rand_r(seed) % 4)
		row = fb->var.yoffset + row / 2;
	*offset = row * ROW + (rand_r(seed) % 3 ? column : 0);

	if (rand_r(seed) % 2)
		*size = ROW - *offset % ROW;
	else
		*size = 1 + rand_r(seed) % (rand_r(seed) % 2 ? 8 : 40 * ROW);
	if (*size > BUFFER - *offset)
		*size = BUFFER - *offset;
}

/* Panning sends everything again, which hides a loss. So the screen is checked after each step. */
TEST_F(second, any_mix_of_write_mmap_and_panning_arrives)
{
	unsigned int first_seed = strtoul(getenv("SEED") ?: "1", NULL, 0), seed = first_seed;
	struct fbdev *fb = &self->fb;

	draw_by_mmap(fb, PAGE / 2, PAGE, 0x55);
	ASSERT_VISIBLE();

	for (int step = 0; step < STEPS; step++) {
		int choice = rand_r(&seed) % 8, value = rand_r(&seed);
		unsigned int row = value % 2 ? value / 2 % 2 * RIG_HEIGHT : value % RIG_HEIGHT;
		size_t offset, size;

		choose_range(fb, &seed, &offset, &size);
		if (choice < 2)
			ASSERT_EQ(0, pan(fb, choice ? FBIOPAN_DISPLAY : FBIOPUT_VSCREENINFO, row));
		if (choice >= 2 && choice < 5)
			ASSERT_TRUE(draw_by_write(fb, offset, size, value));
		if (choice >= 5)
			draw_by_mmap(fb, offset, size, value);

		/* Some steps follow each other at once. */
		if (step + 1 < STEPS && rand_r(&seed) % 3 == 0)
			continue;
		ASSERT_VISIBLE()
			TH_LOG("seed %u, step %d, choice %d: %zu bytes at %zu, panned to %u",
			       first_seed, step, choice, size, offset, fb->var.yoffset);
	}
	EXPECT_EQ(0, memcmp(wanted, fb->map, BUFFER));
}

TEST_F(second, double_buffering_shows_only_whole_pages)
{
	static uint16_t committed[RIG_PIXELS];
	struct fbdev *fb = &self->fb;
	struct hmi_et_screen *screen;
	struct hmi_device *device;

	ASSERT_EQ(0, hmi_device_find(HMI_KIND_ET, self->rig.dir, &device));
	ASSERT_EQ(0, hmi_et_screen_open(device, &screen));
	ASSERT_EQ(0, pan(fb, FBIOPAN_DISPLAY, 0));
	ASSERT_EQ(1, hmi_et_screen_read(screen, 0, committed));

	for (unsigned int frame = 1; frame <= 4; frame++) {
		draw_by_mmap(fb, frame % 2 * PAGE, PAGE, 0x30 + frame);
		ASSERT_EQ(0, pan(fb, frame == 1 ? FBIOPUT_VSCREENINFO : FBIOPAN_DISPLAY,
				 frame % 2 * RIG_HEIGHT));
		ASSERT_EQ(1, hmi_et_screen_read(screen, 0, committed));
		EXPECT_EQ(0, memcmp(committed, visible(fb), PAGE));
	}
	EXPECT_EQ(0, hmi_et_screen_read(screen, 200, committed));
	EXPECT_EQ(0, hmi_et_screen_get_missed(screen));

	/* Drawing into the visible second page needs no panning. */
	ASSERT_EQ(0, pan(fb, FBIOPAN_DISPLAY, RIG_HEIGHT));
	draw_by_mmap(fb, BUFFER - 3 * ROW, 3 * ROW, 0xee);
	ASSERT_VISIBLE();
	hmi_et_screen_close(screen);
	hmi_device_free(device);
}

TEST_F(second, only_drawing_takes_the_screen)
{
	struct fbdev *fb = &self->fb;
	struct canvas canvas;

	ASSERT_EQ(ROW, read(fb->fd, wanted, ROW));
	ASSERT_EQ(0, fb->map[0]);
	board_sleep_ms(200);
	EXPECT_EQ(0, rig_debug(&self->rig, "frames"));

	draw_by_mmap(fb, 10 * ROW, ROW, 0x77);
	ASSERT_VISIBLE();
	EXPECT_EQ(63, rig_get(&self->rig, "backlight"));

	/* Neither from somebody who has blanked it */
	ASSERT_EQ(0, ioctl(fb->fd, FBIOBLANK, FB_BLANK_POWERDOWN));
	ASSERT_TRUE(draw_by_write(fb, 0, ROW, 0x11));
	board_sleep_ms(200);
	EXPECT_TRUE(rig_reaches(&self->rig, "backlight", 0));
	ASSERT_EQ(0, ioctl(fb->fd, FBIOBLANK, FB_BLANK_UNBLANK));
	ASSERT_VISIBLE();

	/* nor from a DRM client. */
	ASSERT_EQ(0, canvas_open(&canvas, &self->rig, DRM_FORMAT_RGB565));
	canvas_tiles(&canvas, RIG_HEIGHT, 160, 1);
	ASSERT_EQ(0, canvas_commit(&canvas));
	ASSERT_TRUE(draw_by_write(fb, 0, 4 * ROW, 0x22));
	board_sleep_ms(200);
	EXPECT_TRUE(rig_shows(&self->rig, canvas.picture));
	canvas_close(&canvas);
	ASSERT_VISIBLE();
}

TEST_F(second, two_displays_are_mapped_at_once)
{
	struct fbdev first;
	struct rig rig;

	ASSERT_EQ(0, rig_open(&rig));
	ASSERT_TRUE(fbdev_open(&first, &rig));
	ASSERT_EQ(0, pan(&self->fb, FBIOPAN_DISPLAY, 0));

	memset(first.map + 400 * ROW, 0x44, ROW);
	draw_by_mmap(&self->fb, 100 * ROW, ROW, 0x66);
	EXPECT_TRUE(WAIT_FOR(sim_long("et", "pixel 639 400") == 0x4444, RIG_PATIENCE_MS));
	ASSERT_VISIBLE();

	memset(first.map + 400 * ROW, 0, ROW);
	fbdev_close(&first);
}

/* The kernel frees the buffer in the last user's close(), which must return. */
TEST_F(second, a_mapping_outlives_the_display)
{
	draw_by_mmap(&self->fb, 0, 8 * ROW, 0x12);
	EXPECT_EQ(0, self->fb.map[PAGE]);
	ASSERT_EQ(0, rig_unbind(&self->rig));

	draw_by_mmap(&self->fb, 0, ROW, 0x13);
	board_sleep_ms(100);
	EXPECT_EQ(-1, write(self->fb.fd, wanted, ROW));
	EXPECT_EQ(ENODEV, errno);
}

TEST_F(second, the_console_can_be_sent_there)
{
	struct fb_con2fbmap map = { .console = 1 };
	int tty = open("/dev/tty1", O_WRONLY | O_NOCTTY);

	map.framebuffer = strtoul(rig_fb_path(&self->rig) + strlen("/dev/fb"), NULL, 10);
	ASSERT_EQ(0, ioctl(self->fb.fd, FBIOPUT_CON2FBMAP, &map));
	EXPECT_LT(0, dprintf(tty, "\033[H\033[41m \033[0m"));
	EXPECT_TRUE(WAIT_FOR(sim_long("plain", "pixel 3 3") == 0xa800, RIG_PATIENCE_MS));

	EXPECT_LT(0, dprintf(tty, "\033[H\033[2J"));
	map.framebuffer = 0;
	ASSERT_EQ(0, ioctl(self->fb.fd, FBIOPUT_CON2FBMAP, &map));
}

TEST_F(display, the_link_names_the_framebuffer)
{
	ASSERT_EQ(0, board_sh("udevadm settle"));
	EXPECT_STREQ(rig_fb_path(&self->rig), realpath("/dev/hmi/et-fb", NULL) ?: "");
}

TEST_HARNESS_MAIN
