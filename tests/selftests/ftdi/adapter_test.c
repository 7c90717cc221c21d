// SPDX-License-Identifier: GPL-2.0-only
/* An ET-HMI behind QEMU's FTDI adapter and the kernel's ftdi_sio. Time is the host's here. */
#include <poll.h>

#include "../attach/port.h"

#define LATENCY	"/sys/bus/usb-serial/devices/ttyUSB*/latency_timer"
#define ID	"usb-0403-6001-HMI0001-if00"

static bool replug(void)
{
	return !board_sh("board-host monitor device_del ftdi") &&
	       WAIT_FOR(!board_exists("/dev/ttyUSB*"), RIG_PATIENCE_MS) &&
	       !board_sh("board-host monitor device_add %s",
			 "usb-serial,id=ftdi,chardev=ftdi,serial=HMI0001") &&
	       WAIT_FOR(board_exists("/dev/ttyUSB*"), RIG_PATIENCE_MS);
}

TEST_F_TIMEOUT(port, a_picture_and_a_touch_before_and_after_a_replug, 900)
{
	struct rig rig = { .name = "et" };
	int touch;

	/* The pull cuts a frame in half. */
	ASSERT_EQ(0, board_sh("hmisim serve et %s wire=/dev/wire-ftdi baud=921600 strict=0", "et"));
	ASSERT_EQ(0, board_write("16", LATENCY));
	use_tty(self, "ttyUSB0");
	ASSERT_TRUE(start_attach(self, "et --baud 921600"));
	EXPECT_TRUE(logs(ATTACH_LOG, "et@" ID ": attached"));
	EXPECT_EQ(1, board_read_long(LATENCY));
	EXPECT_EQ(1000, board_read_long("%s/delay_us", self->rig.dir));

	rig_use_tty(&rig, "ttyUSB0");
	ASSERT_TRUE(rig_contact(&rig, true));
	ASSERT_EQ(0, canvas_open(&self->canvas, &rig, DRM_FORMAT_RGB565));
	canvas_tiles(&self->canvas, 160, 40, 1);
	ASSERT_EQ(0, canvas_commit(&self->canvas));
	ASSERT_TRUE(rig_shows(&rig, self->canvas.picture));

	canvas_tiles(&self->canvas, 480, 8, 2);
	ASSERT_EQ(0, canvas_commit(&self->canvas));
	ASSERT_TRUE(replug());
	EXPECT_EQ(-ENODEV, canvas_commit(&self->canvas));

	ASSERT_TRUE(WAIT_FOR(board_exists("/dev/hmi/by-id/" ID "-touch") &&
			     board_read_long("/sys/bus/hmi-tty/devices/*/online") == 1,
			     RIG_PATIENCE_MS));
	EXPECT_EQ(1, board_read_long(LATENCY));
	touch = open("/dev/hmi/by-id/" ID "-touch", O_RDONLY);
	ASSERT_EQ(0, sim("et", "tap 17 259"));
	ASSERT_EQ(1, poll(&(struct pollfd){ touch, POLLIN }, 1, RIG_PATIENCE_MS));
	EXPECT_TRUE(has(rig_events(touch), "x=17 y=259 touch=1;"));
	close(touch);
	EXPECT_EQ(0, stop_attach(self, SIGTERM));

	/* Without the driver, low latency is asked for too. */
	ASSERT_TRUE(replug());
	ASSERT_EQ(0, board_write("16", LATENCY));
	EXPECT_EQ(0, board_sh("hmictl et info --baud 921600 --tty /dev/ttyUSB* >/dev/null"));
	EXPECT_EQ(1, board_read_long(LATENCY));
}

TEST_HARNESS_MAIN
