// SPDX-License-Identifier: GPL-2.0-only
/* hmictl et screenshot and record, and the device that they read */
#include <grp.h>
#include <hmi.h>
#include <linux/hmi/et-screen.h>
#include <poll.h>
#include <sys/mount.h>
#include <sys/stat.h>

#include "et-test.h"

#define LOG	"/tmp/record.log"
#define NOBODY	65534

static bool file_holds(const char *path, const uint16_t *picture, unsigned int width)
{
	static uint16_t saved[RIG_PIXELS];
	struct hmi_image *image;
	bool fits;

	if (hmi_image_load(path, &image))
		return false;
	fits = hmi_image_get_width(image) == width &&
	       hmi_image_get_height(image) == RIG_PIXELS / width;
	if (fits)
		hmi_image_to_rgb565(image, saved);
	hmi_image_free(image);
	return fits && !memcmp(saved, picture, sizeof(saved));
}

static bool logged(const char *text)
{
	if (WAIT_FOR(strstr(board_read(LOG), text), RIG_PATIENCE_MS))
		return true;
	fprintf(stderr, "# hmictl said: %s\n", board_read(LOG));
	return false;
}

static pid_t start_recorder(const struct rig *rig, const char *options)
{
	pid_t pid;

	unlink(LOG);
	pid = board_spawn("hmictl et record --device %s %s >" LOG " 2>&1", rig->dir, options);
	return logged("recording et@") ? pid : -1;
}

static bool saved(const char *path)
{
	return WAIT_FOR(board_exists("%s", path), RIG_PATIENCE_MS);
}

static int mark(struct canvas *canvas, uint16_t colour)
{
	return canvas_patch(canvas, 30, 50, 7, 3, colour);
}

TEST_F(display, each_distinct_picture_is_saved_and_misses_are_counted)
{
	static uint16_t first[RIG_PIXELS], second[RIG_PIXELS];
	struct canvas *canvas = &self->canvas;
	pid_t recorder;

	START_TILES(RIG_HEIGHT, 160, 1);
	ASSERT_EQ(0, mark(canvas, RGB565_WHITE));
	memcpy(first, canvas->picture, sizeof(first));
	/* An earlier recording is in the folder. */
	ASSERT_EQ(0, board_sh("mkdir /tmp/rec && echo kept >/tmp/rec/000009.png"));
	recorder = start_recorder(&self->rig, "--out /tmp/rec");
	ASSERT_LT(0, recorder);

	ASSERT_EQ(0, mark(canvas, RGB565_RED));
	memcpy(second, canvas->picture, sizeof(second));
	ASSERT_TRUE(saved("/tmp/rec/000011.png"));
	/* Neither an unchanged picture is saved, nor one that comes back. */
	ASSERT_EQ(0, canvas_flip(canvas));
	ASSERT_EQ(0, mark(canvas, RGB565_WHITE));
	board_sleep_ms(2000);

	/* A recorder that has stopped holds nobody up. */
	ASSERT_EQ(0, kill(recorder, SIGSTOP));
	ASSERT_EQ(recorder, waitpid(recorder, NULL, WUNTRACED));
	for (int colour = 1; colour <= 5; colour++)
		ASSERT_EQ(0, mark(canvas, colour));
	ASSERT_SHOWN();
	ASSERT_EQ(0, kill(recorder, SIGINT));
	EXPECT_EQ(0, board_stop(recorder, SIGCONT));

	EXPECT_TRUE(logged("saved 3 pictures in /tmp/rec, missed 4"));
	EXPECT_STREQ("kept", board_read("/tmp/rec/000009.png"));
	EXPECT_TRUE(file_holds("/tmp/rec/000010.png", first, RIG_WIDTH));
	EXPECT_TRUE(file_holds("/tmp/rec/000011.png", second, RIG_WIDTH));
	EXPECT_TRUE(file_holds("/tmp/rec/000012.png", canvas->picture, RIG_WIDTH));
}

TEST_F(plugged, a_rotated_fbdev_client_is_recorded_until_the_display_goes)
{
	static uint16_t upright[RIG_PIXELS], panel[RIG_PIXELS];
	const char *output;
	int fb, status;
	pid_t recorder;

	ASSERT_EQ(0, rig_start(&self->rig, "turn90", ""));
	output = board_output(&status, "hmictl et screenshot --device %s /tmp/shot.png",
			      self->rig.dir);
	EXPECT_EQ(1, status);
	EXPECT_NE(NULL, strstr(output, "no application has drawn"));
	recorder = start_recorder(&self->rig, "--repeats --out /tmp/turned/rec");
	ASSERT_LT(0, recorder);

	/* The application's pixel (30, 50) is the display's (589, 30). */
	upright[50 * RIG_HEIGHT + 30] = 0x1234;
	panel[30 * RIG_WIDTH + 589] = 0x1234;
	fb = open(rig_fb_path(&self->rig), O_WRONLY);
	ASSERT_EQ(sizeof(upright), pwrite(fb, upright, sizeof(upright), 0));
	ASSERT_TRUE(saved("/tmp/turned/rec/000000.png"));
	ASSERT_EQ(0, board_sh("hmictl et screenshot --device %s /tmp/shot.png", self->rig.dir));
	EXPECT_TRUE(file_holds("/tmp/shot.png", upright, RIG_HEIGHT));

	ASSERT_EQ(2, pwrite(fb, "xx", 2, 0));
	ASSERT_TRUE(saved("/tmp/turned/rec/000001.png"));
	ASSERT_EQ(2, pwrite(fb, upright, 2, 0));
	ASSERT_TRUE(saved("/tmp/turned/rec/000002.png"));
	close(fb);

	ASSERT_EQ(0, rig_unbind(&self->rig));
	EXPECT_EQ(3, board_stop(recorder, 0));
	EXPECT_TRUE(logged("saved 3 pictures"));
	EXPECT_TRUE(logged("the device is gone"));
	EXPECT_TRUE(file_holds("/tmp/turned/rec/000002.png", panel, RIG_WIDTH));
}

TEST_F(display, a_full_disk_ends_a_recording_with_whole_files)
{
	static uint16_t first[RIG_PIXELS];
	pid_t recorder;

	ASSERT_EQ(0, mkdir("/tmp/small", 0777));
	ASSERT_EQ(0, mount("tmpfs", "/tmp/small", "tmpfs", 0, "size=12k"));
	START_TILES(RIG_HEIGHT, 160, 2);
	memcpy(first, self->canvas.picture, sizeof(first));
	recorder = start_recorder(&self->rig, "--out /tmp/small");
	ASSERT_LT(0, recorder);

	canvas_tiles(&self->canvas, 12, 1, 3);
	ASSERT_EQ(0, canvas_commit(&self->canvas));
	EXPECT_EQ(1, board_stop(recorder, 0));
	EXPECT_TRUE(logged("saved 1 picture in /tmp/small, missed 1"));
	EXPECT_TRUE(logged("No space left"));
	EXPECT_STREQ("000000.png", board_output(NULL, "ls -A /tmp/small"));
	EXPECT_TRUE(file_holds("/tmp/small/000000.png", first, RIG_WIDTH));
	EXPECT_EQ(0, umount("/tmp/small"));
}

/* The status of hmictl for the user nobody in one group; its words are in LOG. */
static int run_in_group(const char *group, const char *arguments)
{
	unlink(LOG);
	return board_stop(board_spawn("setpriv --reuid %d --regid %d --groups %u hmictl et %s >%s 2>&1",
				      NOBODY, NOBODY, getgrnam(group)->gr_gid, arguments, LOG), 0);
}

TEST_F(display, reading_the_screen_needs_the_rights_of_the_framebuffer)
{
	struct stat screen, fb;

	START_TILES(RIG_HEIGHT, 160, 4);
	ASSERT_EQ(0, board_sh("udevadm settle"));
	ASSERT_EQ(0, stat("/dev/et-screen0", &screen));
	ASSERT_EQ(0, stat(rig_fb_path(&self->rig), &fb));
	EXPECT_EQ(fb.st_gid, screen.st_gid);
	EXPECT_EQ(fb.st_mode & 0444, screen.st_mode & 0444);

	EXPECT_EQ(5, run_in_group("hmi", "screenshot /tmp/denied.png"));
	EXPECT_TRUE(logged("usually video"));
	EXPECT_EQ(0, run_in_group("video", "record --seconds 1 --out /tmp/allowed"));
	EXPECT_TRUE(file_holds("/tmp/allowed/000000.png", self->canvas.picture, RIG_WIDTH));
	EXPECT_EQ(5, run_in_group("video", "record --out /etc"));
	EXPECT_TRUE(logged("cannot record into /etc"));
}

TEST_F(display, the_device_gives_whole_pictures_once)
{
	struct pollfd ready = { open("/dev/et-screen0", O_RDONLY | O_NONBLOCK), POLLIN };
	static struct et_hmi_screen screen;
	uint64_t sequence;

	START_TILES(RIG_HEIGHT, 160, 5);
	EXPECT_EQ(-1, read(ready.fd, &screen, sizeof(screen) - 1));
	EXPECT_EQ(EINVAL, errno);
	ASSERT_EQ(sizeof(screen), read(ready.fd, &screen, sizeof(screen)));
	sequence = screen.sequence;

	ASSERT_EQ(0, canvas_commit(&self->canvas));
	EXPECT_EQ(0, poll(&ready, 1, 0));
	EXPECT_EQ(-1, read(ready.fd, &screen, sizeof(screen)));
	EXPECT_EQ(EAGAIN, errno);

	ASSERT_EQ(0, mark(&self->canvas, RGB565_RED));
	EXPECT_EQ(1, poll(&ready, 1, 0));
	ASSERT_EQ(sizeof(screen), read(ready.fd, &screen, sizeof(screen)));
	EXPECT_EQ(sequence + 1, screen.sequence);
	EXPECT_GE(board_now_ms(), screen.time_ns / 1000000);
	EXPECT_LT(board_now_ms() - 10000, (int64_t)(screen.time_ns / 1000000));
	EXPECT_EQ(0, memcmp(screen.pixels, self->canvas.picture, sizeof(screen.pixels)));
}

TEST_HARNESS_MAIN
