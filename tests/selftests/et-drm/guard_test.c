// SPDX-License-Identifier: GPL-2.0-only
/* The screen guard on the ET-HMI. Delays are counted in bytes on the wire. */
#include <hmi.h>
#include <linux/fb.h>

#include "et-test.h"

#define BYTES_IN_A_SECOND	(921600 / 11)
#define FALLBACK_FILE		"/tmp/fallback.bmp"
/* Clears the screen to the background colour */
#define NATIVE_DRAWING		"52"

static uint16_t fallback[RIG_PIXELS];

/* Red, with a white bar that is in a different place for each rotation. */
static struct hmi_image *make_fallback(unsigned int rotation)
{
	struct hmi_image *image;

	for (int i = 0; i < RIG_PIXELS; i++)
		fallback[i] = i % RIG_WIDTH < 200 && i / RIG_WIDTH < 40 ? RGB565_WHITE : RGB565_RED;
	return hmi_et_screen_to_image(fallback, rotation, &image) ? NULL : image;
}

static struct hmi_guard *take_guard(const struct rig *rig, unsigned int rotation,
				    unsigned int timeout_ms, unsigned int buzzer_ms)
{
	struct hmi_image *image = make_fallback(rotation);
	struct hmi_device *device;
	struct hmi_guard *guard;

	if (!image || hmi_device_find(HMI_KIND_ET, rig->dir, &device) ||
	    hmi_guard_open(device, &guard) || hmi_guard_set_timeout(guard, timeout_ms) ||
	    hmi_guard_set_buzzer(guard, buzzer_ms) || hmi_guard_take_picture(guard, image))
		return NULL;
	hmi_device_free(device);
	hmi_image_free(image);
	return guard;
}

static const char *state(const struct rig *rig)
{
	return board_read("%s/screen-guard/*/state", rig->dir);
}

FIXTURE(guarded) {
	struct rig rig;
	struct canvas canvas;
};

FIXTURE_SETUP(guarded)
{
	ASSERT_EQ(0, rig_start(&self->rig, "plain", ""));
	ASSERT_EQ(0, board_write("0", "%s/refresh_ms", self->rig.dir));
}

FIXTURE_TEARDOWN(guarded)
{
	canvas_close(&self->canvas);
	rig_unplug(&self->rig);
}

TEST_F(guarded, a_death_overtakes_the_queue_and_outlasts_a_power_cycle)
{
	struct hmi_guard *guard;
	struct rig *rig = &self->rig;
	int touch = rig_open_input(rig, "Touchscreen");
	int64_t bytes;

	/* These take several seconds to send. */
	START_TILES(RIG_HEIGHT, 2, 1);
	guard = take_guard(rig, 0, 0, 0);
	ASSERT_NE(NULL, guard);
	ASSERT_EQ(0, rig_set_goal(rig, fallback));
	ASSERT_TRUE(WAIT_FOR(rig_get(rig, "draw-bytes") > 2000, RIG_PATIENCE_MS));
	ASSERT_EQ(1, rig_debug(rig, "pending"));

	bytes = rig_get(rig, "bytes");
	hmi_guard_close(guard);
	ASSERT_TRUE(rig_reaches(rig, "goal-misses", 0));
	EXPECT_GT(BYTES_IN_A_SECOND / 2, rig_get(rig, "bytes") - bytes);
	EXPECT_STREQ("abandoned", state(rig));
	EXPECT_EQ(0, rig_get(rig, "beeps"));

	/* What programs draw stays hidden, and cannot be pressed. */
	canvas_tiles(&self->canvas, RIG_HEIGHT, 160, 2);
	ASSERT_EQ(0, canvas_commit(&self->canvas));
	ASSERT_EQ(0, sim("plain", "tap 100 100"));
	EXPECT_STREQ("", rig_events(touch));
	ASSERT_TRUE(rig_shows(rig, fallback));

	ASSERT_EQ(0, sim("plain", "power off"));
	ASSERT_TRUE(rig_contact(rig, false));
	ASSERT_EQ(0, sim("plain", "power on"));
	ASSERT_TRUE(rig_shows(rig, fallback));

	/* The next holder gets the normal screen, and a clean release shows nothing. */
	guard = take_guard(rig, 0, 0, 0);
	ASSERT_NE(NULL, guard);
	ASSERT_SHOWN();
	bytes = rig_get(rig, "draw-bytes");
	ASSERT_EQ(0, hmi_guard_release(guard));
	hmi_guard_close(guard);
	ASSERT_SHOWN();
	EXPECT_EQ(bytes, rig_get(rig, "draw-bytes"));
	ASSERT_EQ(0, sim("plain", "tap 100 100"));
	EXPECT_STREQ("x=100 y=100 touch=1;touch=0;", rig_events(touch));
}

TEST_F(guarded, a_hang_lights_the_screen_and_sounds_the_buzzer)
{
	struct rig *rig = &self->rig;
	int fb = open(rig_fb_path(rig), O_RDWR);
	struct hmi_guard *guard;
	int64_t beeps;

	ASSERT_EQ(0, ioctl(fb, FBIOBLANK, FB_BLANK_UNBLANK));
	ASSERT_EQ(0, ioctl(fb, FBIOBLANK, FB_BLANK_POWERDOWN));
	ASSERT_EQ(0, rig_set_brightness(rig, 0));
	ASSERT_TRUE(rig_reaches(rig, "backlight", 0));

	guard = take_guard(rig, 0, 100, 1000);
	ASSERT_NE(NULL, guard);
	ASSERT_TRUE(rig_shows(rig, fallback));
	EXPECT_STREQ("expired", state(rig));
	EXPECT_EQ(63, rig_get(rig, "backlight"));

	board_sleep_ms(1500);
	beeps = rig_get(rig, "beeps");
	EXPECT_LE(2, beeps);
	board_sleep_ms(500);
	EXPECT_EQ(beeps, rig_get(rig, "beeps"));

	/* It goes dark while the system sleeps, and comes back. */
	ASSERT_EQ(0, sim("plain", "clear"));
	ASSERT_EQ(0, board_suspend());
	ASSERT_TRUE(rig_contact(rig, true));
	ASSERT_TRUE(rig_shows(rig, fallback));
	EXPECT_EQ(1, rig_get(rig, "op-5e"));
	EXPECT_EQ(63, rig_get(rig, "backlight"));

	ASSERT_EQ(0, hmi_guard_release(guard));
	EXPECT_TRUE(rig_reaches(rig, "backlight", 0));
}

/* Otherwise "hmictl et store" could write the fallback to flash as its own picture. */
TEST_F(guarded, the_fallback_ends_a_hold)
{
	int channel = rig_open_channel(&self->rig, O_RDWR);
	uint32_t hold = ET_HMI_HOLD_SCREEN | ET_HMI_HOLD_KEEP, none = 0;
	uint32_t link = ET_HMI_HOLD_SCREEN | ET_HMI_HOLD_LINK;
	const char *save = "e2 05";
	struct hmi_guard *guard;

	START_TILES(RIG_HEIGHT, 160, 3);
	ASSERT_EQ(0, ioctl_errno(channel, ET_HMI_IOC_HOLD, &hold));
	ASSERT_EQ(0, rig_command(channel, NATIVE_DRAWING, 0));

	guard = take_guard(&self->rig, 0, 0, 0);
	ASSERT_NE(NULL, guard);
	hmi_guard_close(guard);
	ASSERT_TRUE(rig_shows(&self->rig, fallback));
	EXPECT_EQ(-EBUSY, rig_command(channel, NATIVE_DRAWING, 0));

	ASSERT_NE(NULL, take_guard(&self->rig, 0, 0, 0));
	ASSERT_SHOWN();
	EXPECT_EQ(-EBUSY, rig_command(channel, save, ET_HMI_CMD_PERSIST));
	EXPECT_EQ(EBUSY, ioctl_errno(channel, ET_HMI_IOC_HOLD, &link));
	EXPECT_EQ(0, rig_get(&self->rig, "flash-writes"));

	ASSERT_EQ(0, ioctl_errno(channel, ET_HMI_IOC_HOLD, &none));
	ASSERT_EQ(0, ioctl_errno(channel, ET_HMI_IOC_HOLD, &hold));
	EXPECT_EQ(0, rig_command(channel, NATIVE_DRAWING, 0));
}

TEST_F(plugged, hmictl_guards_a_program_on_a_rotated_display)
{
	pid_t hmictl;

	ASSERT_EQ(0, rig_start(&self->rig, "turn270", ""));
	ASSERT_EQ(0, hmi_image_save_bmp(make_fallback(270), FALLBACK_FILE));
	hmictl = board_spawn("hmictl guard --device %s --picture " FALLBACK_FILE
			     " -- sh -c 'kill -9 $$'", self->rig.dir);
	EXPECT_EQ(128 + SIGKILL, board_stop(hmictl, 0));
	EXPECT_TRUE(rig_shows(&self->rig, fallback));
	EXPECT_STREQ("abandoned", state(&self->rig));
}

TEST_HARNESS_MAIN
