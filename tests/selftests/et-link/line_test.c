// SPDX-License-Identifier: GPL-2.0-only
/* Line settings, flow control and making contact. The model checks each byte's framing. */
#include "et-test.h"

ET_WITHOUT_UDEV()

FIXTURE(line) {
	struct rig rig;
	struct canvas canvas;
};

FIXTURE_VARIANT(line) {
	const char *name, *model;
	int tile;		/* small tiles make many frames */
	const char *proof;	/* a count of the model's that shows the case arose */
};

FIXTURE_VARIANT_ADD(line, factory_rate) { "factory", "baud=115200", 160, "frames" };
FIXTURE_VARIANT_ADD(line, lowest_rate) { "slow", "baud=1200", 160, "frames" };
FIXTURE_VARIANT_ADD(line, no_parity) { "mini", "baud=115200 parity=none", 160, "frames" };
FIXTURE_VARIANT_ADD(line, checksum) { "sum", "checksum=1", 160, "line-checksum" };
FIXTURE_VARIANT_ADD(line, slow_drawing) { "plain", "fifo=16 frame-us=20000", 40, "fifo-peak" };
FIXTURE_VARIANT_ADD(line, small_fifo) { "small", "fifo=3 frame-us=20000", 40, "fifo-peak" };
FIXTURE_VARIANT_ADD(line, small_fifo_with_busy) {
	"busy", "fifo=3 frame-us=20000 busy-line=3", 40, "busy-count"
};

/* A display that takes 50 times as long as the model's default */
#define SLUGGISH "pixel-ns=500 frame-us=250"

FIXTURE_VARIANT_ADD(line, sluggish) { "plain", "fifo=16 " SLUGGISH, 20, "fifo-peak" };
FIXTURE_VARIANT_ADD(line, sluggish_small_fifo) { "small", "fifo=3 " SLUGGISH, 20, "fifo-peak" };
FIXTURE_VARIANT_ADD(line, sluggish_with_busy) {
	"busy", "fifo=3 busy-line=3 " SLUGGISH, 20, "busy-count"
};

FIXTURE_SETUP(line)
{
}

FIXTURE_TEARDOWN(line)
{
	canvas_close(&self->canvas);
	rig_unplug(&self->rig);
}

TEST_F(line, carries_picture_and_touch)
{
	int touch;

	ASSERT_EQ(0, rig_start(&self->rig, variant->name, variant->model));
	touch = rig_open_input(&self->rig, "Touchscreen");
	START_TILES(160, variant->tile, 1);
	ASSERT_EQ(0, sim(variant->name, "tap 11 22"));
	ASSERT_SHOWN();

	EXPECT_STREQ("x=11 y=22 touch=1;touch=0;", rig_events(touch));
	EXPECT_LT(0, rig_get(&self->rig, variant->proof));
	EXPECT_EQ(0, rig_get(&self->rig, "violations"));
	EXPECT_EQ(0, rig_counter(&self->rig, "contact_losses"));
}

TEST_F(plugged, a_fifo_smaller_than_assumed_is_found)
{
	ASSERT_EQ(0, rig_start(&self->rig, "plain", "fifo=4 frame-us=5000 strict=0"));
	START_TILES(160, 40, 1);
	ASSERT_SHOWN();
	EXPECT_LT(0, rig_get(&self->rig, "overflows"));
	EXPECT_LT(0, board_log_count("lower eastet,fifo-frames"));
}

TEST_F(plugged, a_wrong_checksum_is_refused_and_counted)
{
	int touch;

	ASSERT_EQ(0, rig_start(&self->rig, "sum", "checksum=1"));
	touch = rig_open_input(&self->rig, "Touchscreen");
	ASSERT_EQ(0, sim("sum", "send aa72000100020076cc33c33c aa72000300040079cc33c33c"));
	EXPECT_STREQ("x=3 y=4 touch=1;touch=0;", rig_events(touch));
	EXPECT_EQ(1, rig_counter(&self->rig, "rx_bad_checksums"));
	EXPECT_EQ(1, rig_counter(&self->rig, "rx_bad_frames"));
}

TEST_F(plugged, a_display_powered_later_is_picked_up)
{
	ASSERT_EQ(0, rig_plug(&self->rig, "plain"));
	ASSERT_TRUE(rig_contact(&self->rig, false));
	ASSERT_EQ(0, rig_serve(&self->rig, "power=0"));
	START_TILES(160, 160, 2);
	ASSERT_EQ(0, rig_set_brightness(&self->rig, 5));

	board_sleep_ms(5000);
	EXPECT_EQ(0, board_read_long("%s/online", self->rig.dir));
	EXPECT_EQ(1, board_log_count("no answer at 921600 baud, space parity"));
	EXPECT_EQ(1, board_log_count("RS-232"));

	ASSERT_EQ(0, sim("plain", "power on"));
	ASSERT_SHOWN();
	EXPECT_EQ(5, rig_get(&self->rig, "backlight"));
}

TEST_F(plugged, every_form_of_handshake_makes_contact)
{
	static const char * const forms[][2] = {
		{ "st", "4.6" }, { "tjc", "1.5" }, { "ta", "6.0" }, { "mtf", "10" },
		{ "six", "2.5" },
	};
	char line[32];

	ASSERT_EQ(0, rig_start(&self->rig, "plain", ""));
	for (int i = 0; i < ARRAY_SIZE(forms); i++) {
		ASSERT_EQ(0, rig_unbind(&self->rig));
		board_log_mark();
		ASSERT_EQ(0, sim("plain", "set handshake %s", forms[i][0]));
		ASSERT_EQ(0, rig_bind(&self->rig));
		ASSERT_TRUE(rig_contact(&self->rig, true));
		snprintf(line, sizeof(line), "firmware %s", forms[i][1]);
		EXPECT_TRUE(WAIT_FOR(board_log_count(line) == 1, 1000));
	}
}

TEST_F(plugged, supply_and_io0_follow_the_driver)
{
	/* With no stored rate, the model reads IO0 when its supply comes. */
	ASSERT_EQ(0, rig_plug(&self->rig, "wired"));
	ASSERT_TRUE(rig_contact(&self->rig, false));
	ASSERT_EQ(0, rig_unbind(&self->rig));
	ASSERT_EQ(0, board_write("1", "/sys/devices/platform/test-gpio/line4"));
	ASSERT_EQ(0, rig_serve(&self->rig, "baud=0 supply-line=2 io0-line=4 busy-line=5"));
	EXPECT_EQ(0, rig_get(&self->rig, "power"));

	ASSERT_EQ(0, rig_bind(&self->rig));
	EXPECT_TRUE(rig_reaches(&self->rig, "backlight", 17));
	EXPECT_EQ(921600, rig_get(&self->rig, "line-baud"));

	START_TILES(160, 160, 3);
	ASSERT_SHOWN();
	ASSERT_EQ(0, sim("wired", "scribble 0 0 10 10 1"));
	ASSERT_EQ(0, sim("wired", "clear"));
	ASSERT_EQ(0, board_suspend());
	ASSERT_SHOWN();
	EXPECT_EQ(1, rig_get(&self->rig, "op-5e"));
	EXPECT_EQ(17, rig_get(&self->rig, "backlight"));

	ASSERT_EQ(0, rig_unbind(&self->rig));
	EXPECT_TRUE(rig_reaches(&self->rig, "power", 0));
}

TEST_F(plugged, touchscreen_properties_apply)
{
	int touch;

	ASSERT_EQ(0, rig_start(&self->rig, "sensor", ""));
	touch = rig_open_input(&self->rig, "Touchscreen");
	/* (1000, 20) */
	ASSERT_EQ(0, sim("sensor", "send aa7203e80014cc33c33c"));
	EXPECT_STREQ("x=20 y=23 touch=1;touch=0;", rig_events(touch));

	EXPECT_FALSE(board_exists("%s/rtc", self->rig.dir));
	EXPECT_FALSE(board_exists("%s/et-hmi*/nvmem", self->rig.dir));
}

TEST(refusals_name_their_cause)
{
	static const char * const cases[][2] = {
		{ "norate", "the UART cannot do 921600 baud" },
		{ "noparity", "the UART cannot do space parity" },
		{ "nospace", "the UART cannot do space parity" },
		{ "toofast", "current-speed 1000000 is outside 1200 to 921600" },
		{ "askew", "rotation 45 is not" },
		{ "nofifo", "the FIFO must hold at least 2 frames" },
		{ "glaring", "default-brightness 64 is over 63" },
		{ "oddkeys", "eastet,preset-keymap must hold pairs" },
		{ "bigkeys", "eastet,keypad-keymap: <0x100 2> is out of range" },
		{ "nodata", "eastet,database must be an address and a size" },
	};
	struct rig rig;

	for (int i = 0; i < ARRAY_SIZE(cases); i++) {
		ASSERT_EQ(0, rig_plug(&rig, cases[i][0]));
		EXPECT_TRUE(WAIT_FOR(board_log_count(cases[i][1]), 10000))
			TH_LOG("%s", cases[i][0]);
		EXPECT_TRUE(WAIT_FOR(!board_exists("%s/driver", rig.dir), 10000));
		rig_unplug(&rig);
	}
}

TEST_HARNESS_MAIN
