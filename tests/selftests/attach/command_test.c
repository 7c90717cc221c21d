// SPDX-License-Identifier: GPL-2.0-only
/* hmictl attach and detach, as a user meets them. */
#include "port.h"

#define IO0	"/sys/devices/platform/test-gpio/line4"

TEST(attached_devices_are_found_named_and_open_to_the_group)
{
	static const char *const links[] = {
		"et-card", "et-touch", "knob", "by-id/ttyAMA1-knob", "by-id/ttyHMI0-card",
		"by-id/ttyHMI0-fb", "by-id/ttyHMI0-control", "by-id/ttyHMI0-touch",
		"by-id/ttyHMI0-keys", "by-id/ttyHMI0-buzzer",
	};

	for (size_t i = 0; i < ARRAY_SIZE(links); i++)
		EXPECT_EQ(0, board_sh("test -c /dev/hmi/%s", links[i]));

	EXPECT_TRUE(gives(0, "et@ttyHMI0: ok\nknob@ttyAMA1: ok", AS_MEMBER "hmictl doctor"));
	EXPECT_TRUE(gives(0, "", AS_MEMBER "sh -c 'cd /sys/bus/hmi-tty/devices; "
			  "test -w ttyHMI0/repaint -a -w ttyAMA1/start'"));
}

TEST(the_knob_serves_a_job)
{
	pid_t monitor = board_spawn("hmictl knob monitor --finish-after 100 >/tmp/knob");

	ASSERT_TRUE(WAIT_FOR(sim_long("knob", "get mode") == 1, RIG_PATIENCE_MS));
	ASSERT_EQ(0, sim("knob", "press") ?: sim("knob", "choose 4") ?: sim("knob", "choose 2") ?:
		     sim("knob", "press"));
	EXPECT_TRUE(logs("/tmp/knob", "start\nmode 5"));
	EXPECT_EQ(4, board_read_long("/sys/bus/hmi-tty/devices/ttyAMA1/selection"));
	EXPECT_EQ(0, board_stop(monitor, SIGINT));
}

TEST_F(port, the_rate_is_found_by_handshakes_alone)
{
	ASSERT_EQ(0, plug_uart(self, "free"));
	EXPECT_TRUE(on_port(self, 4, "no ET-HMI answers", "hmictl attach et"));

	ASSERT_EQ(0, rig_serve(&self->rig, "baud=38400 strict=0"));
	/* The driver refuses this, so that nothing but the search reaches the display. */
	EXPECT_TRUE(on_port(self, 7, "et-hmi refuses /dev/ttyHMI1: ",
			    "hmictl attach et --database 0x7fffffff,0x7fffffff"));
	ASSERT_TRUE(start_attach(self, "et"));
	EXPECT_TRUE(logs(ATTACH_LOG, "et@ttyHMI1: attached to /dev/ttyHMI1 at 38400 baud"));
	EXPECT_TRUE(rig_contact(&self->rig, true));
	EXPECT_EQ(0, rig_get(&self->rig, "flash-writes"));
	EXPECT_EQ(0, rig_get(&self->rig, "pixels"));
	EXPECT_TRUE(gives(0, "up to 16 ms [slow-adapter]", "hmictl doctor et@ttyHMI1"));
}

#define LINES		"--busy-line CTS --io0-line dtr"
#define PROPERTIES	"--label front --default-brightness 17 --touchscreen-inverted-x"

TEST_F(port, options_reach_the_driver_and_busy_on_cts_guards_a_small_fifo)
{
	ASSERT_EQ(0, plug_uart(self, "free"));
	ASSERT_EQ(0, rig_serve(&self->rig, "fifo=3 frame-us=150000 busy-line=3"));
	ASSERT_TRUE(start_attach(self, "et --baud 921600 " LINES " " PROPERTIES " --console 5"));
	ASSERT_TRUE(rig_contact(&self->rig, true));
	EXPECT_EQ(0, board_read_long(IO0));
	EXPECT_TRUE(rig_reaches(&self->rig, "backlight", 17));
	EXPECT_TRUE(gives(0, "et@front: online", "hmictl list front"));

	START_TILES(160, 40, 1);
	ASSERT_SHOWN();
	EXPECT_LT(0, rig_get(&self->rig, "busy-count"));
	EXPECT_EQ(0, rig_get(&self->rig, "violations"));
	canvas_close(&self->canvas);

	ASSERT_EQ(0, sim("free", "set frame-us 5"));
	ASSERT_EQ(0, board_sh("printf '\\033[41m\\033[2J' >/dev/tty5; chvt 5"));
	EXPECT_TRUE(WAIT_FOR(sim_long("free", "pixel 320 240") == 0xa800, RIG_PATIENCE_MS));
	ASSERT_EQ(0, board_sh("chvt 1"));

	EXPECT_EQ(0, stop_attach(self, SIGTERM));
	ASSERT_EQ(0, sim("free", "set strict 0"));
	ASSERT_TRUE(start_attach(self, "et --baud 115200 --io0-line dtr"));
	EXPECT_EQ(1, board_read_long(IO0));
}

TEST_F(port, refusals_name_their_cause)
{
	pid_t other;

	ASSERT_EQ(0, plug_uart(self, "poor"));
	EXPECT_TRUE(gives(8, "/dev/ttyAMA0 is a kernel console",
			  "hmictl attach knob /dev/ttyAMA0"));
	EXPECT_TRUE(gives(8, "/dev/ttyAMA1 is attached already", "hmictl attach et /dev/ttyAMA1"));
	EXPECT_TRUE(gives(3, "/dev/tty1 is not a serial port", "hmictl attach knob /dev/tty1"));
	EXPECT_TRUE(gives(5, "needs root", AS_MEMBER "hmictl detach /dev/ttyAMA1"));
	EXPECT_TRUE(on_port(self, 5, "needs root", AS_MEMBER "hmictl attach knob"));
	EXPECT_TRUE(on_port(self, 7, "cannot do SPACE parity", "hmictl attach et"));
	EXPECT_TRUE(on_port(self, 7, "cannot do 921600 baud",
			    "hmictl attach et --baud 921600 --parity none"));
	EXPECT_TRUE(on_port(self, 8, "line discipline 27 belongs to n_null",
			    "hmictl attach knob --ldisc 27"));
	EXPECT_TRUE(on_port(self, 3, "names no one port", "hmictl detach"));

	other = board_spawn("sleep 1000 <%s", self->path);
	ASSERT_TRUE(WAIT_FOR(!strcmp(board_read("/proc/%d/comm", other), "sleep"), 30000));
	EXPECT_TRUE(on_port(self, 8, "is in use by sleep (process ", "hmictl attach knob"));
	board_stop(other, SIGTERM);
}

TEST_F(port, every_way_of_ending_gives_the_port_back)
{
	ASSERT_EQ(0, plug_uart(self, "free"));

	ASSERT_TRUE(start_attach(self, "knob"));
	EXPECT_EQ(0, stop_attach(self, SIGINT));
	EXPECT_FALSE(board_exists("%s", self->rig.dir));

	ASSERT_TRUE(start_attach(self, "knob"));
	EXPECT_EQ(128 + SIGKILL, stop_attach(self, SIGKILL));
	EXPECT_FALSE(board_exists("%s", self->rig.dir));

	ASSERT_TRUE(start_attach(self, "knob --label dial"));
	EXPECT_TRUE(on_port(self, 8, "in use by another program", "hmictl knob monitor --tty"));
	ASSERT_EQ(0, board_unbind("hmi-tty", self->rig.serdev));
	EXPECT_TRUE(gives(1, "de-cb480 was unbound from it [not-bound]", "hmictl doctor knob"));
	ASSERT_EQ(0, board_bind("hmi-tty", "de-cb480", self->rig.serdev));
	EXPECT_TRUE(gives(0, "/dev/ttyHMI1: detached", "hmictl detach dial"));
	EXPECT_EQ(0, stop_attach(self, 0));
	EXPECT_FALSE(board_exists("%s", self->rig.dir));
}

TEST(a_pseudo_terminal_works_until_its_far_end_goes)
{
	pid_t hmictl;

	ASSERT_EQ(0, board_sh("hmisim serve et pty wire=pty:/tmp/et-pty baud=115200 parity=none"));
	unlink(ATTACH_LOG);
	hmictl = board_spawn("hmictl attach et /tmp/et-pty >" ATTACH_LOG " 2>&1");
	ASSERT_TRUE(logs(ATTACH_LOG, "at 115200 baud"));
	EXPECT_TRUE(WAIT_FOR(board_read_long("/sys/bus/hmi-tty/devices/pts*/online") == 1, 30000));

	ASSERT_EQ(0, sim("pty", "quit"));
	EXPECT_EQ(3, board_stop(hmictl, 0));
	EXPECT_FALSE(board_exists("/sys/bus/hmi-tty/devices/pts*"));
}

TEST_HARNESS_MAIN
