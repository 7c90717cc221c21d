// SPDX-License-Identifier: GPL-2.0-only
/* The ET-HMI and the knob, through the kernel's own driver for the board's UARTs. */
#include <poll.h>

#include "onboard.h"

static bool on_imx(void)
{
	return !strcmp(getenv("BOARD") ?: "", "imx");
}

static bool is_readable(int fd)
{
	struct pollfd ready = { .fd = fd, .events = POLLIN };

	return poll(&ready, 1, RIG_PATIENCE_MS) > 0;
}

TEST_F(onboard, the_uart_is_the_boards_own)
{
	const char *driver = on_imx() ? "imx-uart" : "serial";

	EXPECT_EQ(0, board_sh("udevadm info -a -p %s | grep -q 'DRIVERS==\"%s\"'",
			      board_find("%s/misc/*", self->rig.dir), driver));
}

TEST_F(onboard, a_picture_arrives)
{
	ASSERT_EQ(0, sim("et", "clear"));
	START_TILES(160, 40, 1);
	ASSERT_SHOWN();
	EXPECT_EQ(0, rig_get(&self->rig, "violations"));
}

TEST_F(onboard, a_touch_arrives)
{
	int touch = rig_open_input(&self->rig, "Touchscreen");
	const char *pressed = "x=17 y=259 touch=1;";

	ASSERT_LE(0, touch);
	ASSERT_EQ(0, sim("et", "tap 17 259"));
	ASSERT_TRUE(is_readable(touch));
	EXPECT_EQ(0, strncmp(pressed, rig_events(touch), strlen(pressed)));
	close(touch);
}

static bool knob_reaches_mode(long mode)
{
	return WAIT_FOR(board_read_long("/sys/bus/serial/drivers/de-cb480/serial*/mode") == mode,
			RIG_PATIENCE_MS);
}

TEST(the_knob_is_heard_and_answered)
{
	int knob = open("/dev/hmi/knob", O_RDONLY);

	ASSERT_LE(0, knob);
	/* It leaves its start-up screen by itself. */
	ASSERT_TRUE(knob_reaches_mode(1));
	ASSERT_EQ(0, sim("knob", "press"));
	EXPECT_TRUE(knob_reaches_mode(2));
	EXPECT_TRUE(is_readable(knob));
	EXPECT_TRUE(WAIT_FOR(sim_long("knob", "get unanswered") == 0, RIG_PATIENCE_MS));
	close(knob);
}

TEST(doctor_trusts_only_a_suitable_uart)
{
	EXPECT_EQ(on_imx(), board_sh("hmictl doctor et"));
	EXPECT_EQ(0, board_sh("hmictl doctor knob"));
}

TEST_HARNESS_MAIN
