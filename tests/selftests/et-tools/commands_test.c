// SPDX-License-Identifier: GPL-2.0-only
/* Each "hmictl et" command through the driver, and what the display got from it. */
#include "kselftest_harness.h"
#include "tools.h"

#define WHITE_ON_BLACK	"40 ffff0000\n"
#define PLAIN_TEXT	WHITE_ON_BLACK "41 0000\n45 00\n"
#define KEY		"55aa5aa5"

struct example {
	const char *command;
	const char *frames;
	const char *output;
};

FIXTURE(command) {
};

FIXTURE_SETUP(command)
{
	/* From here on the driver leaves the screen alone. */
	ASSERT_TRUE(et_works("clear"));
	ASSERT_TRUE(quiet_driver());
}

FIXTURE_TEARDOWN(command)
{
}

static void check(struct __test_metadata *_metadata, const struct example *examples)
{
	for (const struct example *example = examples; example->command; example++) {
		if ((example - examples) % row_step() && !example->output)
			continue;
		EXPECT_TRUE(et_gives(OK, example->output, "%s", example->command));
		EXPECT_STREQ(example->frames, sim_text("et", "commands"))
			TH_LOG("from: %s", example->command);
		EXPECT_EQ(0, sim_long("et", "get flash-writes"));
		sim("et", "clear");
	}
}

TEST_F_TIMEOUT(command, shapes, TIMEOUT_S)
{
	check(_metadata, (const struct example[]) {
		{ "clear '#0000ff'", "40 ffe0001f\n52" },
		{ "dots 1 2 639 479 --color red", "40 f8000000\n51 00010002027f01df" },
		{ "dots 1 2 --ink background --color @1,2 --background @3,4",
		  WHITE_ON_BLACK "43 00010002\n42 00030004\n50 00010002" },
		{ "line 1 2 3 4 5 6", WHITE_ON_BLACK "56 000100020003000400050006" },
		{ "line 1 2 3 4 --ink background", WHITE_ON_BLACK "5d 0001000200030004" },
		{ "line 10 10 15 7 --offsets", WHITE_ON_BLACK "78 000a000a0583" },
		{ "rect 1 2 3 4", WHITE_ON_BLACK "59 0001000200030005" },
		{ "rect 1 2 3 4 --ink background", WHITE_ON_BLACK "69 0001000200030005" },
		{ "rect 1 2 3 4 5 6 1 1 --fill",
		  WHITE_ON_BLACK "5b 00010002000300050005000600050006" },
		{ "rect 1 2 3 4 --fill --ink background", WHITE_ON_BLACK "5a 0001000200030005" },
		{ "rect 1 2 3 4 --fill --ink invert", WHITE_ON_BLACK "5c 0001000200030005" },
		{ "circle 32 48 9", WHITE_ON_BLACK "57 010020003009" },
		{ "circle 32 48 9 --fill --ink invert", WHITE_ON_BLACK "57 020020003009" },
		{ "arc 32 48 9 90 180", WHITE_ON_BLACK "57 0400200030000900b40168" },
		{ "flood 32 48 0x1234", "64 002000301234" },
		{ "move left 3 1 2 8 4 --wrap", WHITE_ON_BLACK "60 000100020008000503" },
		{ "move right 3 1 2 8 4 --wrap", WHITE_ON_BLACK "61 000100020008000503" },
		{ "move left 3 1 2 8 4", WHITE_ON_BLACK "62 000100020008000503" },
		{ "move right 3 1 2 8 4", WHITE_ON_BLACK "63 000100020008000503" },
		{ "bars 1 99 50 7 8", WHITE_ON_BLACK "75 00010063320708" },
		{ "graph 1 5 7 8", WHITE_ON_BLACK "76 00010500070008" },
		{ "column 1 2 10 blue 3 red", "74 00010002000b001f0003f800" },
		{ }
	});
}

TEST_F_TIMEOUT(command, text, TIMEOUT_S)
{
	check(_metadata, (const struct example[]) {
		{ "text 1 2 A --size 8", PLAIN_TEXT "53 0001000241" },
		{ "text 1 2 中 --size 12", PLAIN_TEXT "6e 00010002d6d0" },
		{ "text 1 2 'A中'", PLAIN_TEXT "54 0001000241d6d0" },
		{ "text 1 2 中 --size 24", PLAIN_TEXT "6f 00010002d6d0" },
		{ "text --size 32 --spacing 1,2 --box 0,0,99,99 1 2 -- --a",
		  WHITE_ON_BLACK "41 0102\n45 0000000000620062\n55 000100022d2d61" },
		{ "text 1 2 中 --font 0x22 --cell 24x24 --transparent",
		  PLAIN_TEXT "98 00010002228202ffff0000d6d0" },
		{ "cursor show 1 2 8 3", "44 01000100020803" },
		{ "cursor hide", "44 00000000000101" },
		{ }
	});
}

TEST_F_TIMEOUT(command, pictures, TIMEOUT_S)
{
	ASSERT_EQ(0, sim("et", "dump /tmp/screen.raw") ?: sim("et", "store 3 /tmp/screen.raw"));
	check(_metadata, (const struct example[]) {
		{ "picture 3", "70 03" },
		{ "picture 3 --crc --json", "7b 03", "{\"crc\":" },
		{ "copy 3 1 2 3 4 5 6", "71 03000100020003000500050006" },
		{ "copy 3 1 2 3 4 5 6 --blend transparent", "9d 03000100020003000500050006" },
		{ "copy 3 1 2 3 4 5 6 --blend restore", "9c 03000100020003000500050006" },
		{ "copy 3 1 2 3 4 5 6 --angle 45",
		  "9e 010003000100020003000500020004005a00050006" },
		{ "icon 27 1 2 8 9 --blend transparent", "97 000100021b0000080009" },
		{ "user-icon 1 2 8", "99 000100020008" },
		{ "refresh", "d0" },
		{ }
	});
}

TEST_F_TIMEOUT(command, scratch, TIMEOUT_S)
{
	check(_metadata, (const struct example[]) {
		{ "scratch write 16 1 2 3 4 0xf800", "c0 00100001000200030004f800" },
		{ "scratch read 19 2", "c2 00130002", "4 63488" },
		{ "scratch draw dots 16 1", "c1 0100100001" },
		{ "scratch draw lines 16 1", "c1 0200100001" },
		{ "scratch draw numbers 16 1", "c1 08001001" },
		{ "curve 16 2 5 99 --stride 2 --step 7 --gain 32",
		  "c1 030010000500630002020720ffff" },
		{ "curve 16 2 5 99 --replace 18 --background blue",
		  "c1 0400100005006300020101ffff0012001f" },
		{ "curve 16 2 5 99 --scale 3/2 --color red", "c1 05001000050063000201010302f800" },
		{ "curve 16 2 5 99 --rows 8 --rows 9,99",
		  "c1 06001000050063000201010101ffff00090063" },
		{ "plot clear 16 8 9", "c1 0700001000080009" },
		{ "plot add 16 1 2 8 9 red 1 7", "c1 070100100008000900010002f800010007" },
		{ "plot show 16 1 2 8 9 red", "c1 070200100008000900010002f800" },
		{ }
	});
}

TEST_F_TIMEOUT(command, functions, TIMEOUT_S)
{
	check(_metadata, (const struct example[]) {
		{ "info --json", "",
		  "{\"firmware\":\"2.5\",\"width\":640,\"height\":480,\"baud\":921600" },
		{ "backlight 0", "5e" },
		{ "backlight 60 5 30", "5e " KEY "3c051e" },
		{ "backlight 63", "5f 3f" },
		{ "beep 25", "79 03" },
		{ "sound play 2 --times 3", "30 020103" },
		{ "sound volume 9", "32 090900" },
		{ "sound stop", "33 55aa5a" },
		{ "clock set --allow-writes 2040-02-29T12:34:00", "e7 " KEY "400229123400" },
		{ "clock get", "9b 5a", "2040-02-29T12:3" },
		{ "clock show 1 2 --date --color red", "9b ff0103f80000010002" },
		{ "clock hide", "9b 00" },
		{ "compute divide 1000 1000 7 300 --json", "b0 0203e803e80007012c",
		  "{\"quotient\":3333,\"remainder\":107}" },
		{ "compute sort 300 2 1", "b0 03012c00020001", "1 2 300" },
		{ "compute pinyin a", "b0 0161", "啊" },
		{ "compute pinyin a --gbk", "b0 0461", "啊" },
		{ "send b0 03 '0002 0001' --reply b0", "b0 0300020001", "b0 0300010002" },
		{ }
	});
}

/* The driver cannot know what these do, so it sends its backlight level after them. */
TEST_F_TIMEOUT(command, unbounded_commands, TIMEOUT_S)
{
	static const struct example examples[] = {
		{ "animation start 2", "9a 02\n" },
		{ "animation stop", "9a ff\n" },
		{ "video on 1 2", "7a 010102\n" },
		{ "scratch run 16 2 --allow-writes", "c1 10001002\n" },
		{ "send 7c 0102", "7c 0102\n" },
		{ "configure --para1 0x08", "e0 " KEY "031008\n" },
	};

	for (size_t i = 0; i < ARRAY_SIZE(examples); i += row_step()) {
		const struct example *example = &examples[i];

		ASSERT_TRUE(quiet_driver());
		EXPECT_TRUE(et_works("%s", example->command));
		EXPECT_TRUE(WAIT_FOR(strstr(sim_text("et", "commands"), example->frames),
				     PATIENCE_MS))
			TH_LOG("from: %s", example->command);
	}
}

TEST_F_TIMEOUT(command, mistakes_are_named, TIMEOUT_S)
{
	static const struct {
		int status;
		const char *command, *words;
	} mistakes[] = {
		{ USAGE, "dots 1 2 3", "the last Y is missing" },
		{ USAGE, "rect 600 0 41 1", "width must be from 1 to 40, not 41" },
		{ USAGE, "circle 1 2 ten", "RADIUS must be a number" },
		{ USAGE, "clear reddish", "'reddish'" },
		{ USAGE, "text 0 0 a --box 1,2,3", "takes 4 numbers" },
		{ USAGE, "send 52 abc", "'abc'" },
		{ USAGE, "info --checksum", "needs --tty" },
		{ BAD_INPUT, "text 0 0 \"$(printf 'a\\314\\063\\303\\074\\252')\"", "not UTF-8" },
		{ BAD_INPUT, "send 50 cc33c33caa52", "ends a frame" },
		{ BAD_INPUT, "show /etc/passwd", "/etc/passwd" },
		{ UNSUPPORTED, "configure --new-baud 9600", "serial port" },
	};

	for (size_t i = 0; i < ARRAY_SIZE(mistakes); i += row_step())
		EXPECT_TRUE(et_gives(mistakes[i].status, mistakes[i].words, "%s",
				     mistakes[i].command));
	ASSERT_EQ(0, sim_long("et", "get pixels"));
}

TEST_HARNESS_MAIN
