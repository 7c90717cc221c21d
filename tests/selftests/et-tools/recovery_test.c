// SPDX-License-Identifier: GPL-2.0-only
/* libhmi on a serial port that misbehaves, or that another program has left in a bad state. */
#include <errno.h>

#include "kselftest_harness.h"
#include "tools.h"

#define FONT		"download-font 5 /tmp/font -q --allow-writes --baud 921600 --tty"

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
	long stored;

	ASSERT_EQ(0, board_sh("truncate -s 786432 /tmp/font"));
	download = board_spawn("hmictl et " FONT " %s", port);
	ASSERT_TRUE(WAIT_FOR(sim_long("usb", "get font-bytes") > 0, PATIENCE_MS));
	ASSERT_EQ(128 + SIGKILL, board_stop(download, SIGKILL));
	board_sleep_ms(200);
	stored = sim_long("usb", "get font-bytes");

	ASSERT_EQ(0, hmi_et_open_tty(port, 921600, HMI_PARITY_SPACE, 0, &self->et));
	EXPECT_EQ(1, hmi_et_get(self->et, HMI_ET_FONT_CUT_SHORT));
	hmi_et_close(self->et);
	self->et = NULL;

	EXPECT_TRUE(et_gives(OK, "is incomplete", "info --baud 921600 --tty %s", port));
	/* The model has stored no handshake as part of the font. */
	EXPECT_EQ(stored, sim_long("usb", "get font-bytes"));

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
