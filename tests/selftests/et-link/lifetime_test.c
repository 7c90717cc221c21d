// SPDX-License-Identifier: GPL-2.0-only
/* The driver, its UART and its module come and go while they are in use. */
#include <linux/rtc.h>
#include <pthread.h>
#include <sys/syscall.h>

#include "et-test.h"

ET_WITHOUT_UDEV()

struct user {
	pthread_t thread;
	int fd, error;
};

static void *block_in_read(void *data)
{
	struct user *user = data;
	struct et_hmi_frame frame;

	while (read(user->fd, &frame, sizeof(frame)) > 0)
		;
	user->error = errno;
	return NULL;
}

/* The buzzer has no reply, so this waits unless contact is lost. */
static void *block_in_command(void *data)
{
	struct et_hmi_command command = {
		.flags = ET_HMI_CMD_REPLY, .timeout_ms = ET_HMI_TIMEOUT_MAX_MS,
		.request = { 0x79, 1 }, .reply.opcode = 0x79,
	};
	struct user *user = data;

	user->error = ioctl_errno(user->fd, ET_HMI_IOC_COMMAND, &command);
	return NULL;
}

static int open_framebuffer(const struct rig *rig)
{
	const char *name = strrchr(board_find("%s/graphics/fb*", rig->dir), '/');

	return name ? open(board_find("/dev%s", name), O_RDWR) : -1;
}

/* Take the device away from users of every kind. They find it gone, and can let go. */
static void pull_away(struct __test_metadata *_metadata, struct rig *rig, struct canvas *canvas,
		      int round, bool unplug)
{
	struct user reader = { .fd = rig_open_channel(rig, O_RDWR) }, sender = reader;
	struct user touch = { .fd = rig_open_input(rig, "Touchscreen") };
	uint32_t hold = ET_HMI_HOLD_SCREEN;
	int fb = open_framebuffer(rig);
	bool draws = round % 10 == 0;

	ASSERT_LE(0, fb);
	ASSERT_EQ(0, canvas_open(canvas, rig, DRM_FORMAT_RGB565));
	canvas_fill(canvas, 0, 0, 8, 1, round);
	if (draws) {
		canvas_tiles(canvas, 80, 40, round);
		ASSERT_EQ(0, canvas_commit(canvas));
		ASSERT_EQ(0, drmModePageFlip(canvas->fd, canvas->crtc, canvas->fb,
					     DRM_MODE_PAGE_FLIP_EVENT, NULL));
	} else if (round % 2) {
		ASSERT_EQ(0, ioctl_errno(reader.fd, ET_HMI_IOC_HOLD, &hold));
	}
	ASSERT_EQ(0, pthread_create(&reader.thread, NULL, block_in_read, &reader));
	ASSERT_EQ(0, pthread_create(&touch.thread, NULL, block_in_read, &touch));
	ASSERT_EQ(0, pthread_create(&sender.thread, NULL, block_in_command, &sender));
	board_sleep_ms(1 + round % 7);

	if (unplug)
		rig_unplug(rig);
	else
		ASSERT_EQ(0, rig_unbind(rig));

	pthread_join(reader.thread, NULL);
	pthread_join(touch.thread, NULL);
	pthread_join(sender.thread, NULL);
	EXPECT_EQ(ENODEV, reader.error);
	EXPECT_EQ(ENODEV, touch.error);
	EXPECT_TRUE(sender.error == ENODEV || sender.error == ENOLINK);
	EXPECT_EQ(-ENODEV, rig_command(reader.fd, "00", 0));
	canvas_fill(canvas, 0, 400, 8, 1, round);
	EXPECT_EQ(-ENODEV, canvas_commit(canvas));

	/* Each of them is the last in some rounds. */
	if (round % 3 == 0)
		canvas_close(canvas);
	close(round % 3 == 1 ? fb : reader.fd);
	close(round % 3 == 1 ? reader.fd : fb);
	close(touch.fd);
	canvas_close(canvas);
}

TEST_F(plugged, unbind_while_in_use)
{
	ASSERT_EQ(0, rig_start(&self->rig, "plain", "frame-us=2000"));
	for (int round = 0; round < board_rounds(); round++) {
		ASSERT_EQ(0, sim("plain", "touch %d 1", round));
		pull_away(_metadata, &self->rig, &self->canvas, round, false);
		ASSERT_EQ(0, rig_bind(&self->rig));
		ASSERT_TRUE(rig_contact(&self->rig, true));
	}
	START_TILES(160, 160, 1);
	ASSERT_SHOWN();
	EXPECT_EQ(0, rig_get(&self->rig, "gaps"));
}

TEST_F(plugged, the_uart_goes_while_in_use)
{
	for (int round = 0; round < 15; round += 5) {
		ASSERT_EQ(0, rig_start(&self->rig, "wired", "busy-line=5 frame-us=2000"));
		pull_away(_metadata, &self->rig, &self->canvas, round, true);
	}
}

static int unload(void)
{
	return syscall(SYS_delete_module, "et_hmi", O_NONBLOCK) ? errno : 0;
}

TEST_F(display, reload_in_mid_transfer_with_stale_bytes)
{
	int module = open(board_find("/lib/modules/*/updates/et-hmi.ko"), O_RDONLY);

	for (int round = 0; round < 5; round++) {
		int touch = rig_open_input(&self->rig, "Touchscreen");

		START_TILES(160, 40, round);
		EXPECT_EQ(EWOULDBLOCK, unload());
		close(touch);
		canvas_close(&self->canvas);
		ASSERT_TRUE(WAIT_FOR(!unload(), 5000));

		/* A console's log has reached the display, and half a report is on its way. */
		ASSERT_EQ(0, sim("et", "fault boot-log"));
		ASSERT_EQ(0, syscall(SYS_finit_module, module, "", 0));
		ASSERT_EQ(0, sim("et", "send 0002cc33c33c aa7300"));
		ASSERT_TRUE(rig_contact(&self->rig, true));
	}
	EXPECT_EQ(60000, board_read_long("%s/refresh_ms", self->rig.dir));
	START_TILES(160, 160, 9);
	ASSERT_SHOWN();
	EXPECT_EQ(0, rig_get(&self->rig, "flash-writes"));
}

TEST_F(display, suspend_in_mid_transfer)
{
	int touch = rig_open_input(&self->rig, "Touchscreen");

	ASSERT_EQ(0, rig_set_brightness(&self->rig, 12));
	ASSERT_EQ(0, sim("et", "set frame-us 2000"));
	ASSERT_EQ(0, sim("et", "touch 7 8"));
	ASSERT_EQ(0, sim("et", "lose-release"));
	START_TILES(160, 40, 1);
	ASSERT_EQ(0, board_suspend());
	ASSERT_SHOWN();
	EXPECT_EQ(12, rig_get(&self->rig, "backlight"));
	EXPECT_STREQ("x=7 y=8 touch=1;touch=0;", rig_events(touch));
	EXPECT_EQ(0, canvas_flip(&self->canvas));

	/* A dead display keeps nobody awake. */
	ASSERT_EQ(0, sim("et", "set busy stuck"));
	ASSERT_EQ(0, board_suspend());
	ASSERT_EQ(0, sim("et", "scribble 0 0 10 10 1"));
	ASSERT_EQ(0, sim("et", "set busy auto"));
	ASSERT_SHOWN();
}

TEST_HARNESS_MAIN
