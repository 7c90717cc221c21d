// SPDX-License-Identifier: GPL-2.0-only
/* libhmi on a serial port loses a reply, slows down, and is back at full speed later. */
#include <errno.h>

#include "kselftest_harness.h"
#include "tools.h"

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

TEST_F_TIMEOUT(port, a_lost_reply_is_noticed_and_slows_down_for_a_while, 2 * TIMEOUT_S)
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

TEST_HARNESS_MAIN
