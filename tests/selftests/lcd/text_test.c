// SPDX-License-Identifier: GPL-2.0-only
/* /dev/lcdN: the escape language, geometries, and what goes on the wire. */
#include <linux/hmi/lcd.h>
#include <stddef.h>
#include <sys/ioctl.h>

#include "fixture.h"

TEST_F(fresh, echo_shows_hello)
{
	ASSERT_EQ(0, board_sh("echo hello > /dev/lcd0; echo world > /dev/lcd0"));
	EXPECT_SOON("hello|world");
}

TEST_F(fresh, the_latency_is_that_of_the_last_change)
{
	const char *latency = "/sys/class/misc/lcd0/device/statistics/latency_us";

	/* The model takes one more packet, and then none until it is healed. */
	ASSERT_EQ(0, sim("lcd", "fault hang"));
	EXPECT_SHOWN("a", "a");
	ASSERT_EQ(0, board_write("b", "/dev/lcd0"));
	board_sleep_ms(300);
	ASSERT_EQ(0, sim("lcd", "heal"));
	EXPECT_TRUE(WAIT_FOR(board_read_long("%s", latency) >= 300000, 10000));
	EXPECT_SHOWN("c", "abc");
	EXPECT_TRUE(WAIT_FOR(board_read_long("%s", latency) < 300000, 10000));
}

TEST_F(fresh, control_characters)
{
	EXPECT_SHOWN("a row that is too long\nab\tc", "a row that is to|ab c");
	EXPECT_SHOWN("\b\bX\rY", "a row that is to|YbX");
	EXPECT_SHOWN("\nwraps", "wraps that is to|Y");
	EXPECT_SHOWN("\fnew", "new");
}

TEST_F(fresh, output_meant_for_a_terminal)
{
	ASSERT_EQ(0, board_sh("printf 'a\\r\\nb\\r' >/dev/lcd0; echo >/dev/lcd0"));
	EXPECT_SOON("a|b");
	EXPECT_SHOWN("\033[31mALARM\033[0m overheat\n", "ALARM overheat|b");

	ASSERT_EQ(0, board_sh("printf '\\033[2;1H\\033[' >/dev/lcd0; printf '\\fnext' >/dev/lcd0"));
	EXPECT_SOON("next");
	ASSERT_EQ(0, board_sh("printf '\\f\\033[LG1' >/dev/lcd0; printf 'face it' >/dev/lcd0"));
	EXPECT_SOON("face it");
}

/* The writes of its driver linux_devlcd, from its start to its second frame. */
TEST_F(fresh, lcdproc_has_no_cursor)
{
	ASSERT_EQ(0, lcd_put(self->fd, L "I" L "+"));
	ASSERT_LT(0, dprintf(self->fd, "\033[H%-16s\n%-16s\n", "LCDproc Server", "Cli: 0"));
	EXPECT_SHOWN(L "+", "LCDproc Server|Cli: 0");
	ASSERT_LT(0, dprintf(self->fd, "\033[H%-16s\n%-16s\n", "Up 3 days", ""));
	EXPECT_SHOWN(L "+", "Up 3 days");
	EXPECT_EQ(0, lcd_get("cursor"));
	EXPECT_EQ(0, lcd_get("blink"));
	EXPECT_EQ(1, lcd_get("backlight"));
}

TEST_F(fresh, go_to_home_and_clear)
{
	EXPECT_SHOWN(L "x3y1;A" L "y0;B" L "x15;C", "    B          C|   A");
	EXPECT_SHOWN("\033[HD" L "r" L "r" L "lE", "D E B          C|   A");
	EXPECT_SHOWN(L "r" L "k", "D E|   A");
	EXPECT_SHOWN(L "x99;lost" L "x0y9;lost", "D E|   A");
	EXPECT_SHOWN("\033[2JF", "F");
}

TEST_F(fresh, cursor_blink_and_display)
{
	EXPECT_SHOWN("top" L "x2y1;" L "C", "top");
	EXPECT_STREQ("000000000000001f", sim_text("lcd", "dots 2 1"));
	EXPECT_SHOWN(L "c" L "B" L "x9y0;!" L "x5y1;", "top      !");
	EXPECT_EQ(0, lcd_get("cursor"));
	EXPECT_EQ(1, lcd_get("blink"));
	EXPECT_EQ(0x45, lcd_get("address"));
	EXPECT_SHOWN(L "b" L "d", "");
	EXPECT_EQ(0, lcd_get("blink"));
	EXPECT_SHOWN(L "D", "top      !");
}

TEST_F(fresh, shift_lines_font_and_init)
{
	EXPECT_SHOWN("abc\ndef" L "L", "bc|ef");
	EXPECT_SHOWN(L "R" L "R", " abc| def");
	EXPECT_SHOWN(L "L" L "n" L "F", "abc");
	EXPECT_EQ(1, lcd_get("large-font"));
	EXPECT_SHOWN(L "N" L "f", "abc|def");
	EXPECT_SHOWN(L "Inew", "new");
	EXPECT_EQ(1, lcd_get("cursor"));
	EXPECT_EQ(0, lcd_get("backlight"));
}

TEST_F(fresh, custom_glyphs)
{
	EXPECT_SHOWN("a" L "G3000a1f1f0e040000;\003b" L "G70102030405060708;\007", "a③b⑦");
	EXPECT_STREQ("000a1f1f0e040000", sim_text("lcd", "dots 1 0"));
	EXPECT_STREQ("0102030405060708", sim_text("lcd", "dots 3 0"));
}

TEST_F(fresh, backlight_escapes)
{
	ASSERT_EQ(0, lcd_put(self->fd, L "-"));
	EXPECT_EQ(0, lcd_get("backlight"));
	EXPECT_EQ(0, board_read_long(LCD_BRIGHTNESS));

	ASSERT_EQ(0, lcd_put(self->fd, L "*"));
	board_sleep_ms(3500);
	EXPECT_EQ(1, lcd_get("backlight"));
	EXPECT_TRUE(WAIT_FOR(!lcd_get("backlight"), 2000));

	ASSERT_EQ(0, lcd_put(self->fd, L "+"));
	EXPECT_EQ(1, lcd_get("backlight"));
}

TEST_F(fresh, byte_1b_is_doubled_as_data_but_not_as_an_argument)
{
	ASSERT_EQ(0, lcd_put(self->fd, "a\033\033b"));
	EXPECT_STREQ("1b 80 80 61 1b 1b 62", sim_text("lcd", "packets"));
	EXPECT_EQ(0x1b, sim_long("lcd", "code 1 0"));

	ASSERT_EQ(0, lcd_put(self->fd, L "G11b1b001b00001b1b;\001"));
	EXPECT_STREQ("1b1b001b00001b1b", sim_text("lcd", "dots 3 0"));

	ASSERT_EQ(0, sim("lcd", "packets"));
	ASSERT_EQ(0, board_write("0x21b", LCD_SYSFS "/contrast"));
	ASSERT_EQ(0, fsync(self->fd));
	EXPECT_STREQ("1b a0 02 1b", sim_text("lcd", "packets"));
}

TEST_F(fresh, escapes_may_be_split_across_writes)
{
	static const char text[] = L "x4y1;" L "G21f00000000000011;\002\033\033" L "x0y0;ok";

	for (const char *byte = text; *byte; byte++)
		ASSERT_EQ(0, lcd_write(self->fd, byte, 1));
	EXPECT_STREQ("ok|    ② ", lcd_glass());
	EXPECT_STREQ("1f00000000000011", sim_text("lcd", "dots 4 1"));

	/* As with charlcd, also across the commands of a script. */
	ASSERT_EQ(0, board_sh("printf '\\f\\033[Lx' >/dev/lcd0; printf '2;z' >/dev/lcd0"));
	EXPECT_SOON("  z");
}

TEST_F(fresh, a_writer_cannot_break_anothers_escape)
{
	int other = lcd_open(1);

	ASSERT_EQ(0, lcd_put(other, L "x3"));
	EXPECT_SHOWN("mine", "mine");
	ASSERT_EQ(0, lcd_put(other, "y1;theirs"));
	EXPECT_STREQ("mine|   theirs", lcd_glass());
}

TEST_F(fresh, every_geometry_reaches_every_cell)
{
	static const char *const sizes[] = {
		"8x1", "16x1", "16x1-split", "40x1", "8x2", "16x2", "20x2", "24x2", "40x2",
		"16x4", "20x4",
	};

	for (size_t i = 0; i < ARRAY_SIZE(sizes); i++) {
		char text[100], glass[100], *end;
		int columns = (int)strtol(sizes[i], &end, 10), rows = end[1] - '0', n = 0;

		for (int cell = 0; cell < columns * rows; cell++, n++) {
			if (cell && cell % columns == 0) {
				text[n] = '\n';
				glass[n++] = '|';
			}
			text[n] = (char)('A' + cell % 26 + cell / 26 % 2 * 32);
			glass[n] = text[n];
		}
		text[n] = '\0';
		glass[n] = '\0';

		ASSERT_EQ(0, sim("lcd", "glass %s", sizes[i]));
		ASSERT_EQ(0, board_write(sizes[i], LCD_SYSFS "/geometry"));
		EXPECT_STREQ(sizes[i], board_read(LCD_SYSFS "/geometry"));
		EXPECT_SHOWN(text, glass);
	}
}

TEST_F(fresh, a_bad_geometry_changes_nothing)
{
	static const char *const bad[] = { "7x1", "41x2", "21x4", "16x0", "16x5", "16x2-split" };

	EXPECT_SHOWN("kept", "kept");
	for (size_t i = 0; i < ARRAY_SIZE(bad); i++)
		EXPECT_EQ(-EINVAL, board_write(bad[i], LCD_SYSFS "/geometry"));
	EXPECT_SHOWN("!", "kept!");
}

TEST_F(fresh, only_changed_cells_are_sent)
{
	EXPECT_SHOWN("Boiler 92.5\nready", "Boiler 92.5|ready");
	ASSERT_EQ(0, sim("lcd", "packets"));
	EXPECT_SHOWN("\fBoiler 93.5\nready", "Boiler 93.5|ready");
	EXPECT_STREQ("1b 80 88 33", sim_text("lcd", "packets"));
	EXPECT_SHOWN("\fBoiler 93.5\nready", "Boiler 93.5|ready");

	/* Nor is anything sent while idle. */
	board_sleep_ms(5000);
	EXPECT_STREQ("", sim_text("lcd", "packets"));
}

TEST_F(fresh, packets_are_full_but_split_no_command)
{
	const char *packets;
	char text[81] = "";

	ASSERT_EQ(0, board_write("40x2", LCD_SYSFS "/geometry"));
	ASSERT_EQ(0, fsync(self->fd));
	ASSERT_EQ(0, sim("lcd", "packets"));

	/* An address and 30 doubled bytes are 63; the next pair does not fit. */
	memset(text, 0x1b, 80);
	ASSERT_EQ(0, lcd_put(self->fd, text));
	packets = sim_text("lcd", "packets");
	EXPECT_EQ(63 * 3 - 1, strcspn(packets, "\n"));
	EXPECT_EQ(83 * 3 - 1, strlen(packets));

	memset(text, 'x', 80);
	text[39] = '\n';
	ASSERT_EQ(0, lcd_put(self->fd, "\f"));
	ASSERT_EQ(0, sim("lcd", "packets"));
	ASSERT_EQ(0, lcd_put(self->fd, text));
	EXPECT_EQ(64 * 3 - 1, strcspn(sim_text("lcd", "packets"), "\n"));
}

/* The model drops, and complains of, whatever comes while the display is busy. */
TEST_F(fresh, slow_commands_get_their_time_on_lcd_and_oled)
{
	for (int oled = 1; oled >= 0; oled--) {
		long clears;

		ASSERT_EQ(0, board_write(oled ? "oled" : "lcd", LCD_SYSFS "/display_type"));
		self->fd = lcd_replug();
		ASSERT_EQ(oled, lcd_get("oled"));
		clears = lcd_get("clears");
		for (int i = 0; i < 3; i++)
			EXPECT_SHOWN(L "Iright after\na clear", "right after|a clear");
		EXPECT_EQ(clears + 3, lcd_get("clears"));
	}
}

TEST_F(fresh, a_flood_is_merged_and_never_waits)
{
	long bytes = lcd_get("bytes");
	char text[32];

	ASSERT_EQ(0, sim("lcd", "fault hang"));
	for (int i = 0; i <= 1000; i++)
		ASSERT_LT(0, write(self->fd, text, snprintf(text, sizeof(text), "\fcount %d", i)));
	ASSERT_EQ(0, sim("lcd", "heal"));
	EXPECT_SOON("count 1000");
	EXPECT_LT(lcd_get("bytes") - bytes, 400);
}

TEST_F(fresh, the_screen_reads_back)
{
	struct hmi_lcd_screen screen = { }, expected = {
		.columns = 16, .rows = 2, .x = 2, .y = 1,
		.modes = HMI_LCD_MODE_DISPLAY | HMI_LCD_MODE_BLINK,
		.cells = "one             to              ",
	};

	/* No member needs padding on any architecture. */
	EXPECT_EQ(176, sizeof(screen));
	EXPECT_EQ(32, offsetof(struct hmi_lcd_screen, cells));

	ASSERT_EQ(0, lcd_put(self->fd, "one\nto" L "B" L "G50102030405060708;"));
	memset(screen.cells, 0xaa, sizeof(screen.cells));
	ASSERT_EQ(0, ioctl(self->fd, HMI_LCD_GET_SCREEN, &screen));
	EXPECT_EQ(0, memcmp(&screen, &expected, offsetof(struct hmi_lcd_screen, glyphs)));
	EXPECT_EQ(0, memcmp(screen.glyphs[5], "\1\2\3\4\5\6\7\10", 8));
}

#define EXPECT_ERROR(error, call)	EXPECT_EQ(error, (call) < 0 ? errno : 0)

TEST_F(fresh, bad_calls_are_refused)
{
	struct hmi_lcd_screen flagged = { .flags = 1 }, reserved = { .reserved[4] = 1 }, good = { };
	void *volatile nowhere = NULL;

	EXPECT_ERROR(EINVAL, ioctl(self->fd, HMI_LCD_GET_SCREEN, &flagged));
	EXPECT_ERROR(EINVAL, ioctl(self->fd, HMI_LCD_GET_SCREEN, &reserved));
	EXPECT_ERROR(EFAULT, ioctl(self->fd, HMI_LCD_GET_SCREEN, NULL));
	EXPECT_ERROR(ENOTTY, ioctl(self->fd, _IOWR(0xB9, 0x20, __u32), &good));
	EXPECT_ERROR(EBADF, ioctl(open("/dev/lcd0", O_WRONLY), HMI_LCD_GET_SCREEN, &good));
	EXPECT_ERROR(EFAULT, write(self->fd, nowhere, 4));
	EXPECT_ERROR(EINVAL, read(self->fd, &good, 1));
}

TEST_HARNESS_MAIN
