// SPDX-License-Identifier: GPL-2.0-only
/* hmictl lcd and libhmi, down to the glass. */
#include <hmi.h>

#include "fixture.h"

TEST_F(fresh, text_is_utf8)
{
	EXPECT_RUN(0, "", "hmictl lcd text '21°C 5µs Bär' '←→↑ C:\\'");
	EXPECT_NE(NULL, strstr(lcd_glass(), "21°C 5μs Bär|←→"));
	EXPECT_STREQ("0010080402010000", sim_text("lcd", "dots 6 1"));
	EXPECT_STREQ("040e150404040400", sim_text("lcd", "dots 2 1"));
	EXPECT_RUN(0, "\"←→↑ C:\\\\         \"]", "hmictl lcd read --json");
}

TEST_F(fresh, text_stays_text)
{
	EXPECT_RUN(0, "replaced", "printf 'a\\033[L-\\fb\\r\\nc' | hmictl lcd text -");
	EXPECT_STREQ("a?[L-?b|c", lcd_glass());
	EXPECT_EQ(1, lcd_get("backlight"));

	EXPECT_RUN(6, "not UTF-8", "hmictl lcd text 'B\xe4r'");
	EXPECT_STREQ("a?[L-?b|c", lcd_glass());
}

TEST_F(fresh, bars_fields_and_cursor)
{
	EXPECT_RUN(0, "cut", "hmictl lcd print --width 4 Tanks");
	EXPECT_RUN(0, "", "hmictl lcd bar --column 6 46%");
	EXPECT_STREQ("1c1c1c1c1c1c1c1c", sim_text("lcd", "dots 10 0"));
	EXPECT_EQ(0, strncmp("Tank  ████", lcd_glass(), strlen("Tank  ████")));
	EXPECT_RUN(0, "", "hmictl lcd cursor underline --row 1 --column 3");
	EXPECT_STREQ("000000000000001f", sim_text("lcd", "dots 3 1"));
	EXPECT_RUN(0, "", "hmictl lcd clear");
	EXPECT_STREQ("", lcd_glass());
}

TEST_F(fresh, settings_and_sensor)
{
	ASSERT_EQ(0, sim("lcd", "eeprom 0 f1") ?: sim("lcd", "temperature -0.5"));
	EXPECT_RUN(0, "-0.5 °C", "hmictl lcd temperature");
	EXPECT_RUN(0, "\"logo\":false,\"type\":\"lcd\"",
		   "hmictl lcd config --logo off --type lcd --json");
	EXPECT_EQ(0xf2, sim_long("lcd", "eeprom 0"));
	EXPECT_RUN(0, "", "hmictl lcd contrast 700");
	EXPECT_EQ(700, lcd_get("contrast"));
	EXPECT_RUN(2, "8x1 to 40x2", "hmictl lcd geometry 80x25");
}

TEST_F(fresh, eeprom_files)
{
	EXPECT_RUN(0, "", "printf abc >/tmp/e && hmictl lcd eeprom write /tmp/e --offset 253");
	EXPECT_RUN(0, "fd: 61 62 63", "hmictl lcd eeprom read --offset 253");
	EXPECT_RUN(6, "larger than the 2 bytes", "hmictl lcd eeprom write /tmp/e --offset 254");
	EXPECT_EQ('b', sim_long("lcd", "eeprom 254"));
}

TEST_F_TIMEOUT(fresh, selftest_confirms_the_model, 120)
{
	long writes = lcd_get("eeprom-writes"), last = sim_long("lcd", "eeprom 255");

	ASSERT_EQ(0, sim("lcd", "input 1 1") ?: sim("lcd", "input 2 0"));
	EXPECT_RUN(0, "9 confirmed, 0 refuted",
		   "printf 'y\\n%.0s' 1 2 3 4 5 6 7 | hmictl selftest lcd --allow-writes --report /tmp/r");
	EXPECT_EQ(writes + 2, lcd_get("eeprom-writes"));
	EXPECT_EQ(last, sim_long("lcd", "eeprom 255"));

	ASSERT_EQ(0, sim("lcd", "temperature-reply 2b30322c33"));
	EXPECT_RUN(1, "0 confirmed, 1 refuted, 1 unknown",
		   "hmictl selftest lcd --step temperature --step eeprom --report /tmp/r");
	EXPECT_EQ(writes + 2, lcd_get("eeprom-writes"));
}

TEST_F(fresh, the_library_reports_a_board_that_has_gone)
{
	struct hmi_device *device;
	struct hmi_lcd *lcd;
	int millidegrees;

	ASSERT_EQ(0, hmi_device_find(HMI_KIND_LCD, NULL, &device) ?: hmi_lcd_open(device, &lcd));
	ASSERT_EQ(0, sim("lcd", "unplug"));
	EXPECT_TRUE(WAIT_FOR(hmi_lcd_show(lcd, "gone") == -ENODEV, 10000));
	EXPECT_TRUE(WAIT_FOR(hmi_lcd_get_temperature(device, &millidegrees) == -ENODEV, 10000));
}

TEST_HARNESS_MAIN
