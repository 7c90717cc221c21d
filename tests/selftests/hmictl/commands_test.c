// SPDX-License-Identifier: GPL-2.0-only
/* The commands that work on any device. */
#include <json-c/json.h>

#include "tool.h"

#define OLED_DRIVER	"/sys/bus/platform/drivers/winstar-can"
#define PANEL_STATE	"/sys/devices/platform/test-panel/state"
#define STEPS		"--step clock-edge --step colours --step lamp-start"

static const char *at(struct json_object *root, const char *pointer)
{
	struct json_object *value;

	return json_pointer_get(root, pointer, &value) ? "" : json_object_get_string(value);
}

TEST(list_shows_each_device_with_its_nodes)
{
	static const char *const nodes[][2] = {
		{ "0/name", "et@et-uart" }, { "0/nodes/control/0", "/dev/et-hmi0" },
		{ "0/nodes/drm/0", "/dev/dri/card" }, { "0/nodes/input/2", "/dev/input/event" },
		{ "0/nodes/rtc/0", "/dev/rtc" }, { "0/nodes/fb/0", "/dev/fb" },
		{ "1/name", "knob@1000a000." }, { "1/nodes/input/0", "/dev/input/event" },
		{ "2/name", "lcd@dummy_hcd.0-1" }, { "2/nodes/control/0", "/dev/lcd0" },
		{ "2/nodes/gpio/0", "/dev/gpiochip" }, { "2/nodes/hwmon/0", "/hwmon" },
		{ "2/nodes/nvmem/0", "/nvmem" },
		{ "3/name", "oled@oled" }, { "3/nodes/control/0", "/dev/hmi-oled" },
		{ "4/name", "panel@panel" }, { "4/nodes/drm/0", "/dev/dri/card" },
		{ "4/nodes/backlight/0", "/panel-backlight" },
	};
	struct json_object *list = json_tokener_parse(board_output(NULL, "hmictl list --json"));
	char pointer[64];

	ASSERT_EQ(5, json_object_array_length(json_object_object_get(list, "devices")));
	for (size_t i = 0; i < ARRAY_SIZE(nodes); i++) {
		snprintf(pointer, sizeof(pointer), "/devices/%s", nodes[i][0]);
		EXPECT_TRUE(has(at(list, pointer), nodes[i][1]));
	}
	EXPECT_STRNE(at(list, "/devices/0/nodes/drm/0"), at(list, "/devices/4/nodes/drm/0"));
	EXPECT_TRUE(gives(0, "lcd@dummy_hcd.0-1: online\n  control    /dev/lcd0\n",
			  AS_NOBODY "hmictl list /dev/hmi/lcd"));
}

TEST(one_of_several_must_be_named)
{
	ASSERT_EQ(0, board_write("can0 0x10", OLED_DRIVER "/new_device"));
	EXPECT_TRUE(gives(3, "  oled@can0-10\nhmictl:   oled@oled", "hmictl beep oled"));
	EXPECT_TRUE(gives(0, "oled@can0-10: offline", "hmictl list oled@can0-10"));
	EXPECT_TRUE(gives(4, "offline", "hmictl beep oled@can0-10"));
	EXPECT_TRUE(gives(0, "oled@can0-10\noled@oled", "hmictl complete -- beep oled@"));
	ASSERT_EQ(0, board_write("can0 0x10", OLED_DRIVER "/delete_device"));
}

TEST(backlight_reaches_each_device)
{
	static const char *const names[] = { "et", "lcd", "oled" };

	for (size_t i = 0; i < ARRAY_SIZE(names); i++) {
		long max = board_read_long("%s/max_brightness", board_output(NULL,
			"hmictl list %s | sed -n 's/^  backlight *//p'", names[i]));
		long step = (max * 4 + 5) / 10 ?: 1;	/* the LCD has only off and on */

		EXPECT_EQ(0, board_sh("hmictl backlight %s 0", names[i]));
		EXPECT_TRUE(WAIT_FOR(sim_long(names[i], "get backlight") == 0, 10000));
		EXPECT_EQ(0, board_sh(AS_MEMBER "hmictl backlight %s 40%%", names[i]));
		EXPECT_TRUE(WAIT_FOR(sim_long(names[i], "get backlight") == step, 10000))
			TH_LOG("on %s", names[i]);
	}

	EXPECT_TRUE(gives(0, "", "hmictl backlight panel 100%"));
	EXPECT_TRUE(logs(PANEL_STATE, "pwm_high_ns 5000000\n"));
	EXPECT_TRUE(gives(0, "", "hmictl backlight panel 0%"));
	EXPECT_TRUE(logs(PANEL_STATE, "pwm_high_ns 0\n"));
	EXPECT_TRUE(gives(0, "", "hmictl backlight panel 80%"));
}

TEST(backlight_takes_steps_and_changes)
{
	EXPECT_TRUE(gives(0, "15% (step 15 of 100)",
			  "b='hmictl backlight oled'; $b 25; $b -10%; $b"));
	EXPECT_TRUE(gives(0, "\"percent\":100,\"step\":100,\"max_step\":100",
			  "b='hmictl backlight oled'; $b +99; $b --json"));
	EXPECT_TRUE(gives(2, "from 0 to 100, not '101'", "hmictl backlight oled 101%"));
	EXPECT_TRUE(gives(7, "has no backlight", "hmictl backlight knob 40%"));
	EXPECT_TRUE(gives(5, "Permission denied", AS_NOBODY "hmictl backlight oled 40%"));
	EXPECT_TRUE(WAIT_FOR(sim_long("oled", "get backlight") == 100, 10000));
}

TEST(beep_sounds_each_buzzer)
{
	long et = sim_long("et", "get beeps"), oled = sim_long("oled", "get beeps");

	EXPECT_TRUE(gives(0, "", AS_MEMBER "hmictl beep"));
	EXPECT_TRUE(gives(0, "", "hmictl beep oled"));
	EXPECT_TRUE(WAIT_FOR(sim_long("et", "get beeps") > et, 10000));
	EXPECT_TRUE(WAIT_FOR(sim_long("oled", "get beeps") == oled + 2, 10000));
	EXPECT_TRUE(gives(7, "has no buzzer", "hmictl beep panel"));
}

TEST(ctrl_c_silences_a_long_beep)
{
	long beeps = sim_long("et", "get beeps");
	pid_t pid = board_spawn("hmictl beep et --ms 60000 2>/dev/null");

	EXPECT_TRUE(WAIT_FOR(sim_long("et", "get beeps") > beeps, 10000));
	EXPECT_EQ(130, board_stop(pid, SIGINT));
	board_sleep_ms(1000);
	beeps = sim_long("et", "get beeps");
	board_sleep_ms(6000);
	EXPECT_EQ(beeps, sim_long("et", "get beeps"));
}

TEST(show_fits_a_picture_to_the_et)
{
	pid_t pid;

	write_quarters("/tmp/quarters");
	pid = board_spawn(AS_MEMBER "hmictl show et /tmp/quarters -q");
	EXPECT_TRUE(et_shows(80, 0, 0xf800) && et_shows(559, 239, 0x07e0) &&
		    et_shows(319, 240, 0x001f) && et_shows(320, 479, 0xffff) &&
		    et_shows(79, 100, 0) && et_shows(560, 400, 0));
	EXPECT_TRUE(gives(8, "another program", "hmictl show et /tmp/quarters"));
	EXPECT_EQ(0, board_stop(pid, SIGINT));
}

TEST(show_fills_the_panel)
{
	pid_t pid;

	write_quarters("/tmp/quarters");
	pid = board_spawn("hmictl show panel /tmp/quarters --fit cover 2>/tmp/shown");
	EXPECT_TRUE(logs("/tmp/shown", "until Ctrl-C"));
	EXPECT_EQ(0xff0000, panel_pixel(0, 0));
	EXPECT_EQ(0x0000ff, panel_pixel(319, 479));
	EXPECT_EQ(0, board_stop(pid, SIGINT));
}

TEST(show_names_what_it_refuses)
{
	write_quarters("/tmp/quarters");
	EXPECT_TRUE(gives(6, "hmictl: /tmp/cut\\x1b.png: the file is truncated",
			  "f='/tmp/cut\033.png'; head -c 50 /tmp/quarters >$f; hmictl show et $f"));
	EXPECT_TRUE(gives(7, "takes no pixels", "hmictl show oled /tmp/quarters"));
	EXPECT_TRUE(gives(0, "", "hmictl show et /tmp/quarters --fit center --seconds 1"));
}

TEST(monitor_hears_every_device)
{
	pid_t pid;

	ASSERT_EQ(0, board_sh("hmictl oled load /src/tests/selftests/hmictl/button.yaml"));
	pid = board_spawn(AS_MEMBER "hmictl monitor >/tmp/events 2>&1");
	EXPECT_TRUE(logs("/tmp/events", "listening"));

	sim("et", "tap 123 45");
	EXPECT_TRUE(logs("/tmp/events", " et@et-uart touch-down 123 45\n"));
	EXPECT_TRUE(logs("/tmp/events", " et@et-uart touch-up 123 45"));
	sim("oled", "tap 0 1000");
	EXPECT_TRUE(logs("/tmp/events", " oled@oled key BTN_0 1\n"));
	sim("knob", "power cycle");
	EXPECT_TRUE(logs("/tmp/events", " knob@1000a000."));

	sim("oled", "unplug");
	sim("lcd", "unplug");
	EXPECT_TRUE(logs("/tmp/events", " lcd@dummy_hcd.0-1 removed"));
	EXPECT_TRUE(logs("/tmp/events", " oled@oled offline"));
	sim("oled", "plug");
	sim("lcd", "plug");
	EXPECT_TRUE(logs("/tmp/events", " lcd@dummy_hcd.0-1 added"));
	EXPECT_TRUE(logs("/tmp/events", " oled@oled online"));
	EXPECT_EQ(0, board_stop(pid, SIGINT));
}

TEST(monitor_serves_scripts)
{
	pid_t pid = board_spawn("hmictl monitor et --json --count 1 >/tmp/json 2>/tmp/ready");

	EXPECT_TRUE(logs("/tmp/ready", "listening to et@et-uart"));
	sim("et", "key 1");
	EXPECT_EQ(0, board_stop(pid, 0));
	EXPECT_TRUE(has(board_read("/tmp/json"),
			"\"event\":\"key\",\"code\":59,\"name\":\"KEY_F1\",\"value\":1"));
	EXPECT_TRUE(gives(4, "too few events", "hmictl monitor lcd --count 9 --seconds 1"));
	EXPECT_TRUE(gives(5, "Permission denied", AS_NOBODY "hmictl monitor et"));
}

TEST(selftest_reports_the_answers)
{
	struct json_object *report;

	ASSERT_EQ(0, chdir("/tmp"));
	ASSERT_EQ(0, board_sh("echo old >hmi-selftest-panel-1.json; printf 'eh\nY\n no\n' >in"));
	EXPECT_TRUE(gives(1, "1 confirmed, 1 refuted, 1 unknown.\nPlease send hmi-selftest-panel-2",
			  "hmictl selftest panel " STEPS " <in"));
	EXPECT_STREQ("old", board_read("/tmp/hmi-selftest-panel-1.json"));

	report = json_tokener_parse(board_read("/tmp/hmi-selftest-panel-2.json"));
	EXPECT_STREQ("1", at(report, "/report_version"));
	EXPECT_STREQ("panel@panel", at(report, "/device"));
	EXPECT_STREQ("V2P-CA9", at(report, "/board"));
	EXPECT_STREQ("confirmed", at(report, "/steps/0/result"));
	EXPECT_STREQ("refuted", at(report, "/steps/1/result"));
	EXPECT_STREQ("unknown", at(report, "/steps/2/result"));
	EXPECT_TRUE(gives(2, "no step 'x'", "hmictl selftest panel --step x"));
}

TEST(selftest_keeps_its_report_on_ctrl_c)
{
	pid_t pid;

	ASSERT_EQ(0, board_sh("mkfifo /tmp/owner"));
	pid = board_spawn("hmictl selftest panel --report /tmp/report <>/tmp/owner >/tmp/asked");
	EXPECT_TRUE(logs("/tmp/asked", "[yes/no/skip]"));
	EXPECT_EQ(130, board_stop(pid, SIGINT));
	EXPECT_STREQ("true", at(json_tokener_parse(board_read("/tmp/report")), "/interrupted"));
}

TEST_HARNESS_MAIN
