// SPDX-License-Identifier: GPL-2.0-only
/* "hmictl et --tty", against a display on a paced UART or a pseudo-terminal. */
#include <fcntl.h>
#include <fnmatch.h>

#include "kselftest_harness.h"
#include "tools.h"

#define BUSY_LINE	"4"
#define IO0_LINE	"5"
#define IO0_LEVEL	"/sys/devices/platform/test-gpio/line" IO0_LINE

FIXTURE(tty) {
};

FIXTURE_SETUP(tty)
{
}

FIXTURE_TEARDOWN(tty)
{
	sim("usb", "quit");
}

static bool shows_the_picture(void)
{
	return sim_long("usb", "diff " PICTURE_RAW) == 0;
}

TEST_F_TIMEOUT(tty, info_reads_every_handshake, TIMEOUT_S)
{
	static const char *const forms[][2] = {
		{ "six", "firmware: 2.5" }, { "st", "firmware: 4.6" }, { "tjc", "firmware: 1.5" },
		{ "ta", "firmware: 6.0" }, { "mtf", "firmware: 10" },
	};
	const char *port = start_display("adapter", "");

	for (size_t i = 0; i < ARRAY_SIZE(forms); i += row_step()) {
		ASSERT_EQ(0, sim("usb", "set handshake %s", forms[i][0]));
		EXPECT_TRUE(et_gives(OK, forms[i][1], "info --tty %s", port));
	}
}

TEST_F_TIMEOUT(tty, silence_and_limits_are_explained, TIMEOUT_S)
{
	const char *port = start_display("simple-adapter", "baud=1200 parity=none strict=0");

	EXPECT_TRUE(et_gives(UNSUPPORTED, "SPACE parity", "info --tty %s", port));
	EXPECT_TRUE(et_gives(UNSUPPORTED, "921600 baud", "info --tty %s --baud 921600", port));
	EXPECT_TRUE(et_gives(NO_REPLY, "no answer at 115200 baud, no parity",
			     "info --tty %s --parity none", port));
	EXPECT_TRUE(et_gives(NO_DEVICE, "no such line", "info --tty %s --parity none --busy none",
			     port));
	EXPECT_TRUE(et_gives(OK, "baud: 1200", "info --tty %s --parity none --baud 1200", port));

	/* The display must not be sent to a rate that the port cannot follow. */
	EXPECT_TRUE(et_gives(USAGE, "cannot do 921600",
			     "configure --tty %s --parity none --baud 1200 --new-baud 921600",
			     port));
	EXPECT_EQ(0, sim_long("usb", "get op-e0"));
}

TEST_F_TIMEOUT(tty, show_paces_a_slow_display, TIMEOUT_S)
{
	const char *port = start_display("adapter", "baud=921600 checksum=1 fifo=16 frame-us=5000");

	ASSERT_TRUE(make_picture());
	EXPECT_TRUE(et_gives(OK, " left", "show " PICTURE " --tty %s --baud 921600 --checksum",
			     port));
	EXPECT_TRUE(shows_the_picture());
	EXPECT_GT(sim_long("usb", "get fifo-peak"), 8);
	EXPECT_EQ(0, sim_long("usb", "get op-72"));
}

static void obeys_busy_and_sets_io0(struct __test_metadata *_metadata, const char *libgpiod)
{
	const char *port = start_display("adapter", "fifo=3 frame-us=3000 power=0 busy-line="
					 BUSY_LINE " io0-line=" IO0_LINE);
	const char *lines = "--baud 921600 --busy test-gpio:" BUSY_LINE
			    " --io0 test-gpio:" IO0_LINE;
	pid_t monitor;

	ASSERT_TRUE(make_picture());
	ASSERT_EQ(0, board_write("1", IO0_LEVEL));
	/* A released line keeps its last level, so 115200 baud has to raise it first. */
	EXPECT_TRUE(et_gives(NO_REPLY, "", "info --tty %s --io0 test-gpio:" IO0_LINE, port));
	ASSERT_EQ(1, board_read_long(IO0_LEVEL));
	monitor = board_spawn("hmictl et monitor --tty %s %s", port, lines);
	ASSERT_TRUE(WAIT_FOR(!board_read_long(IO0_LEVEL), PATIENCE_MS));
	EXPECT_EQ(0, board_sh("grep -qF %s /proc/%d/maps", libgpiod, monitor));
	ASSERT_EQ(0, sim("usb", "power on"));
	ASSERT_EQ(OK, board_stop(monitor, SIGTERM));
	ASSERT_EQ(921600, sim_long("usb", "get line-baud"));

	EXPECT_TRUE(et_works("show " PICTURE " --vram --tty %s %s", port, lines));
	EXPECT_TRUE(shows_the_picture());
	EXPECT_GT(sim_long("usb", "get op-72"), 0);
	EXPECT_TRUE(et_works("show " PICTURE " --tty %s %s", port, lines));
	EXPECT_GT(sim_long("usb", "get busy-count"), 10);

	ASSERT_EQ(0, sim("usb", "set busy stuck"));
	EXPECT_TRUE(et_gives(NO_REPLY, "BUSY stays low", "clear --tty %s %s", port, lines));
}

TEST_F_TIMEOUT(tty, busy_and_io0_with_libgpiod_1, TIMEOUT_S)
{
	obeys_busy_and_sets_io0(_metadata, "libgpiod.so.2");
}

TEST_F_TIMEOUT(tty, busy_and_io0_with_libgpiod_2, TIMEOUT_S)
{
	ASSERT_EQ(0, setenv("LD_LIBRARY_PATH", "/opt/tests/gpiod2", 1));
	obeys_busy_and_sets_io0(_metadata, "libgpiod.so.3");
}

TEST_F_TIMEOUT(tty, progress_on_a_terminal_stays_on_one_line, TIMEOUT_S)
{
	const char *port = start_display("adapter", "baud=19200");
	int terminal = posix_openpt(O_RDWR | O_NOCTTY | O_NONBLOCK);
	char text[4096] = "";

	ASSERT_TRUE(make_picture());
	ASSERT_EQ(0, unlockpt(terminal));
	EXPECT_TRUE(et_works("show " PICTURE " --tty %s --baud 19200 2>%s", port,
			     ptsname(terminal)));
	ASSERT_LT(0, read(terminal, text, sizeof(text) - 1));

	/* The bar grows in place, and is wiped at the end. */
	EXPECT_EQ(0, fnmatch("\r* \\[=*  *] *%, 0:0? left\033\\[K\r* left\033\\[K\r\033\\[K",
			     text, 0));
	EXPECT_FALSE(strchr(text, '\n'));
}

TEST_F_TIMEOUT(tty, show_and_monitor_on_a_pty, TIMEOUT_S)
{
	pid_t monitor;

	ASSERT_TRUE(make_picture());
	ASSERT_EQ(0, board_sh("hmisim serve et usb wire=pty:/tmp/pty"));
	EXPECT_TRUE(et_works("show " PICTURE " --tty /tmp/pty"));
	EXPECT_TRUE(shows_the_picture());

	/* Lines come as the events do, and a pty keeps those from before the start. */
	monitor = board_spawn("hmictl et monitor --tty /tmp/pty >/tmp/events");
	ASSERT_EQ(0, sim("usb", "tap 639 170") ?: sim("usb", "send aa7300") ?:
		     sim("usb", "key 258") ?: sim("usb", "keypad 7") ?:
		     sim("usb", "send aa3f4f4bcc33c33c"));
	EXPECT_TRUE(WAIT_FOR(strstr(board_read("/tmp/events"), "frame"), PATIENCE_MS));
	EXPECT_STREQ(board_read("/tmp/events"),
		     "touch 639 170\nrelease 639 170\nkey-down 258\nkey-up 258\nkeypad 7\nframe 3f 4f4b");
	EXPECT_TRUE(et_gives(BUSY, "in use", "info --tty /tmp/pty"));
	EXPECT_EQ(OK, board_stop(monitor, SIGINT));
}

TEST_F_TIMEOUT(tty, ctrl_c_leaves_whole_frames_and_stores_nothing, TIMEOUT_S)
{
	const char *port = start_display("adapter", "baud=9600");
	pid_t store;

	ASSERT_TRUE(make_picture());
	store = board_spawn("hmictl et store 1 " PICTURE " -q --allow-writes --tty %s %s",
			    port, "--baud 9600 2>/dev/null");
	ASSERT_TRUE(WAIT_FOR(sim_long("usb", "get draw-bytes") > 300 &&
			     sim_long("usb", "get mid-frame"), PATIENCE_MS));
	EXPECT_EQ(INTERRUPTED, board_stop(store, SIGINT));

	board_sleep_ms(100);
	EXPECT_EQ(0, sim_long("usb", "get mid-frame"));
	EXPECT_FALSE(shows_the_picture());
	EXPECT_EQ(0, sim_long("usb", "get flash-writes"));
}

TEST_F_TIMEOUT(tty, show_starts_again_after_a_loss, TIMEOUT_S)
{
	const char *port = start_display("adapter", "baud=921600 frame-us=8000");
	pid_t show;

	ASSERT_TRUE(make_picture());
	show = board_spawn("hmictl et show " PICTURE " -q --tty %s --baud 921600", port);
	ASSERT_TRUE(WAIT_FOR(sim_long("usb", "get draw-bytes") > 0, PATIENCE_MS));
	ASSERT_EQ(0, sim("usb", "power off"));
	board_sleep_ms(1000);
	ASSERT_EQ(0, sim("usb", "power on"));
	EXPECT_EQ(OK, board_stop(show, 0));
	EXPECT_TRUE(shows_the_picture());
}

TEST_F_TIMEOUT(tty, configure_follows_and_stores_on_request, TIMEOUT_S)
{
	const char *port = start_display("adapter", "");

	EXPECT_TRUE(et_works("configure --tty %s --new-baud 9600", port));
	EXPECT_EQ(9600, sim_long("usb", "get line-baud"));
	EXPECT_EQ(0, sim_long("usb", "get flash-writes"));

	EXPECT_TRUE(et_works("configure --tty %s --baud 9600 --new-baud 921600 --para2 0 %s", port,
			     "--allow-writes"));
	ASSERT_EQ(0, sim("usb", "power cycle"));
	EXPECT_TRUE(et_gives(OK, "baud_code: 16", "info --tty %s --baud 921600 --checksum", port));
}

TEST_F_TIMEOUT(tty, a_font_is_sent_only_after_a_prompt, TIMEOUT_S)
{
	const char *port = start_display("adapter", "");
	pid_t download;

	ASSERT_EQ(0, board_sh("head -c 9000 /bin/sh >/tmp/font"));
	EXPECT_TRUE(et_works("download-font 5 /tmp/font --allow-writes --tty %s", port));
	EXPECT_EQ(9000, sim_long("usb", "get font-bytes"));

	/* A touch is no prompt. */
	ASSERT_EQ(0, sim("usb", "clear") ?: sim("usb", "set fonts 0"));
	download = board_spawn("hmictl et download-font 5 /tmp/font --allow-writes --tty %s %s",
			       port, "2>/dev/null");
	ASSERT_TRUE(WAIT_FOR(sim_long("usb", "get op-f2") == 1, PATIENCE_MS));
	ASSERT_EQ(0, sim("usb", "tap 1 1"));
	EXPECT_EQ(NO_REPLY, board_stop(download, 0));
	EXPECT_LT(sim_long("usb", "get bytes"), 100);
}

TEST_HARNESS_MAIN
