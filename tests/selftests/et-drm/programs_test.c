// SPDX-License-Identifier: GPL-2.0-only
/* Programs that know nothing of the ET-HMI: the console, modetest, evtest and Weston */
#include <linux/fb.h>

#include "et-test.h"

static uint16_t picture[RIG_PIXELS];

static int count_colour(uint16_t colour)
{
	int count = 0;

	for (int i = 0; i < RIG_PIXELS; i++)
		count += picture[i] == colour;
	return count;
}

TEST_F(display, console)
{
	int fb = open("/dev/fb0", O_RDONLY), tty = open("/dev/tty1", O_WRONLY | O_NOCTTY);

	/* More lines than fit, so that it scrolls */
	for (int i = 0; i < 33; i++)
		ASSERT_LT(0, dprintf(tty, "line %d \033[41m \033[0m\n", i));
	board_sleep_ms(200);

	ASSERT_EQ(sizeof(picture), read(fb, picture, sizeof(picture)));
	EXPECT_EQ(29 * 8 * 16, count_colour(0xa800));
	EXPECT_LT(2000, count_colour(0xad55));
	EXPECT_TRUE(rig_shows(&self->rig, picture));
	ASSERT_LT(0, dprintf(tty, "\033[H\033[2J"));
}

TEST_F(display, fbdev_mapping_and_blanking)
{
	int fb = open("/dev/fb0", O_RDWR);
	uint16_t *map = mmap(NULL, sizeof(picture), PROT_READ | PROT_WRITE, MAP_SHARED, fb, 0);

	ASSERT_NE(MAP_FAILED, map);
	for (int x = 0; x < RIG_WIDTH; x++)
		map[400 * RIG_WIDTH + x] = RGB565_GREEN;
	EXPECT_TRUE(rig_shows(&self->rig, map));
	memset(map, 0, sizeof(picture));

	ASSERT_EQ(0, ioctl(fb, FBIOBLANK, FB_BLANK_POWERDOWN));
	EXPECT_TRUE(rig_reaches(&self->rig, "backlight", 0));
	ASSERT_EQ(0, ioctl(fb, FBIOBLANK, FB_BLANK_UNBLANK));
	EXPECT_TRUE(rig_reaches(&self->rig, "backlight", 63));
}

TEST_F(display, modetest)
{
	/* It shows its pattern until its input ends. */
	FILE *modetest = popen("exec modetest -M et-hmi -s SPI-1:640x480 >/dev/null", "w");

	ASSERT_NE(NULL, modetest);
	/* The grey and the blue bar of the SMPTE pattern */
	EXPECT_TRUE(WAIT_FOR(sim_long("et", "pixel 10 10") == 0xc618, RIG_PATIENCE_MS));
	ASSERT_EQ(0, rig_read_scanout(&self->rig, picture));
	EXPECT_EQ(0x0018, picture[10 * RIG_WIDTH + 630]);
	EXPECT_TRUE(rig_shows(&self->rig, picture));
	EXPECT_EQ(0, pclose(modetest));
}

TEST_F(display, evtest)
{
	pid_t evtest = board_spawn("evtest /dev/hmi/et-touch >/tmp/evtest");

	EXPECT_TRUE(WAIT_FOR(strstr(board_read("/tmp/evtest"), "Testing"), RIG_PATIENCE_MS));
	ASSERT_EQ(0, sim("et", "tap 321 123"));
	EXPECT_TRUE(WAIT_FOR(strstr(board_read("/tmp/evtest"), "(BTN_TOUCH), value 0"), 5000));
	board_stop(evtest, SIGTERM);

	EXPECT_NE(NULL, strstr(board_read("/tmp/evtest"), "(ABS_X), value 321"));
	EXPECT_NE(NULL, strstr(board_read("/tmp/evtest"), "(ABS_Y), value 123"));
	EXPECT_NE(NULL, strstr(board_read("/tmp/evtest"), "(BTN_TOUCH), value 1"));
}

static const char weston_ini[] =
	"[shell]\n"
	"background-color=0xff0000ff\n"
	"panel-position=none\n"
	"startup-animation=none\n"
	"[input-method]\n"
	"path=\n";

static bool weston_logged(const char *text)
{
	return WAIT_FOR(strstr(board_read("/out/weston.log"), text), RIG_PATIENCE_MS);
}

/* weston-simple-touch has a grey window, and paints a red spot where it is touched. */
TEST_F(display, weston)
{
	pid_t weston, client;

	ASSERT_EQ(0, board_write(weston_ini, "/tmp/weston.ini"));
	weston = board_spawn("weston --backend=drm-backend.so --use-pixman --tty=2 --socket=et %s",
			     "--config=/tmp/weston.ini --log=/out/weston.log");
	EXPECT_TRUE(weston_logged("ET-HMI Touchscreen: device is a touch device"));
	EXPECT_TRUE(WAIT_FOR(sim_long("et", "pixel 320 240") == RGB565_BLUE, RIG_PATIENCE_MS));

	client = board_spawn("env WAYLAND_DISPLAY=et weston-simple-touch");
	EXPECT_TRUE(WAIT_FOR(sim_long("et", "pixel 320 240") != RGB565_BLUE, RIG_PATIENCE_MS));
	EXPECT_TRUE(rig_settles(&self->rig));

	EXPECT_EQ(0, sim("et", "tap 200 300"));
	EXPECT_TRUE(WAIT_FOR(sim_long("et", "pixel 200 300") == RGB565_RED, RIG_PATIENCE_MS));
	EXPECT_EQ(0, rig_read_scanout(&self->rig, picture));
	EXPECT_TRUE(rig_shows(&self->rig, picture));

	board_stop(client, SIGTERM);
	EXPECT_EQ(0, board_stop(weston, SIGTERM));
}

TEST_HARNESS_MAIN
