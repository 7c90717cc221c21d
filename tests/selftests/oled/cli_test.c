// SPDX-License-Identifier: GPL-2.0-only
/* hmictl oled, candump and the installed layouts. */
#include "fixture.h"

#define LAYOUTS	"/usr/share/linux-hmi/layouts/"

OLED_TEST(datasheet_frame)
{
	pid_t candump = board_spawn("candump can0,67B:7FF,5FB:7FF >/tmp/frames");

	ASSERT_TRUE(WAIT_FOR(strstr(board_read("/proc/net/can/rcvlist_fil"), " 5fb "), 120000));
	ASSERT_EQ(0, bench_show(self->oled, "{name: n, type: number, x: 0, y: 0}"));
	HMICTL(0, "", "set n 100");
	EXPECT_TRUE(WAIT_FOR(strstr(board_read("/tmp/frames"),
				    "67B   [8]  2B 00 20 07 64 00 00 00\n"
				    "  can0  5FB   [8]  60 00 20 07 00 00 00 00"), PATIENCE));
	board_stop(candump, SIGKILL);
}

OLED_TEST(the_example_screen_and_its_clock)
{
	static const int types[] = { 5, 16, 19, 19, 5, 5, 5, 5, 5, 20, 0 };
	time_t before = time(NULL);
	bool found = false;

	HMICTL(0, "", "load " LAYOUTS "datasheet.yaml");
	for (size_t i = 0; i < ARRAY_SIZE(types); i++)
		EXPECT_EQ(types[i], strtol(shown("item %zu", i), NULL, 10));

	HMICTL(0, "", "clock");
	for (time_t t = before - 1; t <= time(NULL) + 1; t++) {
		const struct tm *tm = gmtime(&t);
		char hex[32];

		snprintf(hex, sizeof(hex), "%02x%02x%02x%02x%02x%02x%02x00", tm->tm_year - 100,
			 tm->tm_mon + 1, tm->tm_mday, tm->tm_wday ?: 7, tm->tm_hour, tm->tm_min,
			 tm->tm_sec);
		found |= !strncmp(hex, shown("object 0x2009 9"), strlen(hex));
	}
	EXPECT_TRUE(found);
}

OLED_TEST(set_dump_and_load_again)
{
	char screen[512];

	HMICTL(0, "", "load " LAYOUTS "boiler.yaml");
	EXPECT_STREQ("Boiler 锅炉", shown("text 0"));
	HMICTL(0, "", "set Title '温度: \"高\", #1'");
	EXPECT_STREQ("温度: \"高\", #1", shown("text 0"));
	HMICTL(0, "", "set eco on");
	HMICTL(0, "", "page settings");
	HMICTL(0, "", "set back --text 返回");
	EXPECT_STREQ("返回", shown("text 5"));
	EXPECT_STREQ("8 134 24 0 1", shown("item 3"));
	snprintf(screen, sizeof(screen), "%s", shown("screen"));

	HMICTL(0, "", "dump >/tmp/dump.yaml");
	ASSERT_EQ(0, bench_show(self->oled, ""));
	HMICTL(0, "", "load /tmp/dump.yaml");
	EXPECT_STREQ(screen, shown("screen"));
	HMICTL(0, "\"text\":\"温度: \\\"高\\\", #1\"", "get status/title --json");
}

OLED_TEST(mistakes_are_named_and_nothing_is_sent)
{
	FILE *file = fopen("/tmp/bad.yaml", "we");
	long writes;

	fputs("version: 1\npages:\n- items:\n  - {type: text, x: 0, y: 0}\n  - {type: dial}\n",
	      file);
	fclose(file);
	ASSERT_EQ(0, bench_show(self->oled, PANEL_ITEMS));
	writes = seen("writes");

	HMICTL(6, "/tmp/bad.yaml:5: unknown type 'dial'", "load /tmp/bad.yaml");
	HMICTL(2, "there is no item 'cuont'", "set cuont 1");
	HMICTL(2, "100", "set trend 101");
	HMICTL(6, "longer than 50",
	       "set words 123456789012345678901234567890123456789012345678901");
	HMICTL(5, "--force", "sdo write 0x3000 0 01");
	EXPECT_EQ(writes, seen("writes"));
}

OLED_TEST(raw_sdo_beep_and_an_absent_display)
{
	HMICTL(0, "", "sdo write 0x2030 3 34 12");
	HMICTL(0, "34 12", "sdo read 0x2030 3");
	HMICTL(1, "no such object (abort code 0x06020000)", "sdo read 0x5000 0");
	HMICTL(0, "", "beep 4 20");
	EXPECT_EQ(4, seen("cycles"));

	ASSERT_EQ(0, model("unplug"));
	HMICTL(4, "keeps the change", "background 9 --timeout 100");
	ASSERT_TRUE(bench_restart("plug"));
	EXPECT_EQ(9, seen("background"));
}

OLED_TEST(wait_for_a_toggle)
{
	long reads;
	pid_t waiter;

	ASSERT_EQ(0, bench_show(self->oled, PANEL_ITEMS));
	HMICTL(0, "switch 1", "wait switch on");

	reads = seen("reads");
	waiter = board_spawn("hmictl oled wait switch off --timeout 20000 >/tmp/touch");
	ASSERT_TRUE(WAIT_FOR(seen("reads") > reads + 6, PATIENCE));
	ASSERT_EQ(0, model("press 2"));
	EXPECT_EQ(0, board_stop(waiter, 0));
	EXPECT_STREQ("switch 0", board_read("/tmp/touch"));
}

OLED_TEST(selftest_confirms_the_model_and_refutes_another_firmware)
{
	const char *said;
	pid_t selftest;
	int status;

	ASSERT_EQ(0, bench_show(self->oled, PANEL_ITEMS));
	selftest = board_spawn("sh -c 'yes | hmictl selftest oled --report /tmp/json >/tmp/said'");
	ASSERT_TRUE(WAIT_FOR(!strcmp("0: 4 110 16 0 0", shown("screen")), 60000));
	ASSERT_EQ(0, model("tap 0 1000"));
	EXPECT_EQ(0, board_stop(selftest, 0));
	EXPECT_NE(NULL, strstr(board_read("/tmp/said"), "11 confirmed, 0 refuted, 0 unknown"));
	ASSERT_EQ(0, hmi_oled_sync(self->oled, PATIENCE));
	EXPECT_STREQ(PANEL_SCREEN, shown("screen"));

	ASSERT_EQ(0, model("follow off"));
	said = board_output(&status, "hmictl selftest oled --step toggle --report /tmp/json");
	EXPECT_NE(NULL, strstr(said, "=> refuted"));
	EXPECT_EQ(1, status);
}

OLED_TEST(what_2020_firmware_cannot_show_is_an_error_every_time)
{
	FILE *file = fopen("/tmp/old.yaml", "we");
	int status;

	fputs("{version: 1, pages: [{items: [{name: n, type: number, x: 0, y: 0}]},\n"
	      " {page: more, items: [{name: t, type: text, x: 0, y: 0, text: a},\n"
	      "  {slot: 10, name: far, type: number, x: 0, y: 0}]}]}", file);
	fclose(file);
	ASSERT_TRUE(bench_restart("firmware 2020"));

	for (int i = 0; i < 2; i++) {
		HMICTL(7, "more/t: its 2020 firmware has no text (and 1 more", "load /tmp/old.yaml");
		HMICTL(7, "2020 firmware", "set t hello");
		EXPECT_EQ(-EOPNOTSUPP, hmi_oled_set_text(self->oled, "t", "hello"));
		EXPECT_EQ(-EOPNOTSUPP, hmi_oled_set_value(self->oled, "far", 1));
	}
	EXPECT_EQ(0, bench_set(self->oled, "n", 5));
	EXPECT_NE(NULL, strstr(board_output(&status, "hmictl doctor oled"),
			       "more/t: its 2020 firmware has no text"));
	EXPECT_NE(0, status);

	for (int i = 0; i < 2; i++)
		EXPECT_EQ(-EREMOTEIO, hmi_oled_show_page(self->oled, "more") ?:
			  hmi_oled_sync(self->oled, PATIENCE));
}

TEST_HARNESS_MAIN
