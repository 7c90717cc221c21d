// SPDX-License-Identifier: GPL-2.0-only
/* libhmi on a serial port that misbehaves, or that another program has left in a bad state. */
#include <errno.h>

#include "kselftest_harness.h"
#include "tools.h"

#define FONT		"download-font 5 /tmp/font -q --allow-writes --baud 921600 --tty"
#define NARROW_MS	(10 * 60 * 1000)

FIXTURE(port) {
	struct hmi_et *et;
};

FIXTURE_SETUP(port)
{
}

FIXTURE_TEARDOWN(port)
{
	hmi_et_close(self->et);
	sim("usb", "quit");
}

/* The most frames that wait in the display during a burst */
static long window(struct hmi_et *et)
{
	int ret = sim("usb", "clear");

	for (int i = 0; i < 40 && !ret; i++)
		ret = hmi_et_refresh(et);
	if (!ret)
		ret = hmi_et_sync(et);
	return ret ?: sim_long("usb", "get fifo-peak");
}

TEST_F_TIMEOUT(port, a_lost_reply_is_noticed_and_slows_down_for_a_while, TIMEOUT_S)
{
	const char *port = start_display("adapter", "baud=921600 frame-us=20000");
	int64_t deadline;
	long handshakes;
	int ret = 0;

	ASSERT_EQ(0, hmi_et_open_tty(port, 921600, HMI_PARITY_SPACE, 0, &self->et));
	EXPECT_LT(8, window(self->et));

	/* The eighth frame has a handshake before it. */
	handshakes = sim_long("usb", "get handshakes");
	ASSERT_EQ(0, sim("usb", "fault silent"));
	for (int i = 0; i < 8; i++)
		ASSERT_EQ(0, hmi_et_refresh(self->et));
	board_sleep_ms(300);
	ASSERT_EQ(handshakes + 1, sim_long("usb", "get handshakes"));
	ASSERT_EQ(0, sim("usb", "fault none"));

	for (deadline = board_now_ms() + 6000; !ret && board_now_ms() < deadline;)
		ret = hmi_et_refresh(self->et);
	EXPECT_EQ(-ETIMEDOUT, ret);

	ret = window(self->et);
	EXPECT_TRUE(ret > 0 && ret <= 8);
	board_sleep_ms(NARROW_MS);
	EXPECT_LT(8, window(self->et));
}

TEST_F_TIMEOUT(port, a_uart_that_lies_is_named, TIMEOUT_S)
{
	const char *port = start_display("even-adapter", "");

	EXPECT_TRUE(et_gives(NO_REPLY, "sends even parity", "clear --tty %s", port));
	EXPECT_EQ(0, sim_long("usb", "get draw-bytes"));
	ASSERT_EQ(0, sim("usb", "power off"));
	EXPECT_TRUE(et_gives(NO_REPLY, "probably makes 750000", "info --tty %s --baud 921600",
			     port));
}

TEST_F_TIMEOUT(port, the_next_program_waits_after_a_killed_font, TIMEOUT_S)
{
	const char *port = start_display("adapter", "baud=921600");
	pid_t download;

	ASSERT_EQ(0, board_sh("truncate -s 786432 /tmp/font"));
	download = board_spawn("hmictl et " FONT " %s", port);
	ASSERT_TRUE(WAIT_FOR(sim_long("usb", "get font-bytes") > 0, PATIENCE_MS));
	ASSERT_EQ(128 + SIGKILL, board_stop(download, SIGKILL));

	ASSERT_EQ(0, hmi_et_open_tty(port, 921600, HMI_PARITY_SPACE, 0, &self->et));
	EXPECT_EQ(1, hmi_et_get(self->et, HMI_ET_FONT_CUT_SHORT));
	hmi_et_close(self->et);
	self->et = NULL;

	EXPECT_TRUE(et_gives(OK, "is incomplete", "info --baud 921600 --tty %s", port));
	/* The model has stored whole pieces of the file, and nothing else. */
	EXPECT_EQ(0, sim_long("usb", "get font-bytes") % HMI_ET_PAYLOAD_MAX);

	ASSERT_EQ(0, hmi_et_open_tty(port, 921600, HMI_PARITY_SPACE, 0, &self->et));
	EXPECT_EQ(0, hmi_et_get(self->et, HMI_ET_FONT_CUT_SHORT));
}

static int stop_midway(void *data, size_t done, size_t total)
{
	return done > 0;
}

TEST_F_TIMEOUT(port, a_failed_font_is_reported_and_followed_by_quiet, TIMEOUT_S)
{
	const char *port = start_display("adapter", "");
	static const char font[1000];

	ASSERT_EQ(0, hmi_et_open_tty(port, 0, HMI_PARITY_SPACE, 0, &self->et));
	hmi_et_set_progress(self->et, stop_midway, NULL);
	EXPECT_EQ(-ECANCELED,
		  hmi_et_font_download(self->et, 5, font, sizeof(font), HMI_ET_PERSIST));
	EXPECT_TRUE(strstr(hmi_et_strerror(self->et, -ECANCELED), "library 5 may be incomplete"));

	EXPECT_EQ(0, hmi_et_sync(self->et));
	EXPECT_EQ(HMI_ET_PAYLOAD_MAX, sim_long("usb", "get font-bytes"));
}

TEST_HARNESS_MAIN
