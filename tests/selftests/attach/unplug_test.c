// SPDX-License-Identifier: GPL-2.0-only
/* The kernel's side of attaching: the port, hmictl and the module go at the worst moment. */
#include <linux/hmi/tty.h>
#include <linux/tty.h>
#include <sys/wait.h>
#include <termios.h>

#include "port.h"

ET_WITHOUT_UDEV()

#define LDISC	29

/* Each round runs hmictl and registers a DRM device, which is dear on the emulator. */
static int rounds(void)
{
	return getenv("ROUNDS") && *getenv("ROUNDS") ? board_rounds() : 3;
}

static void draw_until_gone(struct __test_metadata *_metadata, port_fixture *self, int round)
{
	ASSERT_TRUE(rig_contact(&self->rig, true));
	START_TILES(160, 20, round);
	board_sleep_ms(1 + 7 * round % 40);
}

/* cdc-acm takes only 16 writes at a time, and the window here lets more frames go at once. */
TEST_F(port, many_small_frames_pass_through_cdc_acm)
{
	ASSERT_EQ(0, plug_acm(self));
	ASSERT_TRUE(start_attach(self, "et --baud 921600 --fifo-frames 60"));
	ASSERT_TRUE(rig_contact(&self->rig, true));
	START_TILES(160, 20, 1);
	ASSERT_SHOWN();
	EXPECT_EQ(0, rig_counter(&self->rig, "contact_losses"));
}

TEST_F(port, the_adapter_is_pulled_in_mid_frame)
{
	ASSERT_EQ(0, plug_acm(self));
	ASSERT_TRUE(start_attach(self, "et --baud 115200"));
	for (int round = 0; round < rounds(); round++) {
		draw_until_gone(_metadata, self, round);
		ASSERT_EQ(0, board_unbind("usb", ACM_INTERFACE));
		EXPECT_FALSE(board_exists("%s", self->rig.dir));
		EXPECT_EQ(-ENODEV, canvas_commit(&self->canvas));

		/* In every other round, the old client outlasts the re-plug. */
		if (round % 2)
			canvas_close(&self->canvas);
		ASSERT_EQ(0, plug_acm(self));
		ASSERT_TRUE(WAIT_FOR(board_exists("%s/online", self->rig.dir), RIG_PATIENCE_MS));
		canvas_close(&self->canvas);
	}
	draw_until_gone(_metadata, self, 0);
	ASSERT_SHOWN();
}

TEST_F(port, hmictl_is_killed_or_the_uart_goes_in_mid_frame)
{
	ASSERT_EQ(0, plug_uart(self, "free"));
	ASSERT_EQ(0, rig_serve(&self->rig, "baud=115200 strict=0"));
	for (int round = 0; round < rounds(); round++) {
		ASSERT_TRUE(start_attach(self, "et --baud 115200"));
		draw_until_gone(_metadata, self, round);
		if (round == rounds() - 1) {
			rig_unplug(&self->rig);
			self->rig.name = NULL;
		} else {
			EXPECT_EQ(128 + SIGKILL, stop_attach(self, SIGKILL));
		}
		EXPECT_FALSE(board_exists("%s", self->rig.dir));
		EXPECT_EQ(-ENODEV, canvas_commit(&self->canvas));
		canvas_close(&self->canvas);
	}
}

static int set_ldisc(int fd, int number)
{
	return ioctl_errno(fd, TIOCSETD, &number);
}

static int attach_with(int fd, const char *driver, struct hmi_tty_property property)
{
	struct hmi_tty_attach request = { .num_properties = 1, .properties = (uintptr_t)&property };

	snprintf(request.driver, sizeof(request.driver), "%s", driver);
	return ioctl_errno(fd, HMI_TTY_ATTACH, &request);
}

#define PROPERTY(name, type, size, value) \
	((struct hmi_tty_property){ name, HMI_TTY_##type, size, (uintptr_t)(value) })

TEST_F(port, the_kernel_checks_each_request)
{
	const struct hmi_tty_property good = PROPERTY("label", STRING, 4, "abc");
	struct hmi_tty_attach flagged = { .driver = "de-cb480", .flags = 1 };
	int fd, console = open("/dev/ttyAMA0", O_RDWR | O_NOCTTY);
	struct termios settings;
	pid_t child;

	EXPECT_EQ(EBUSY, set_ldisc(console, LDISC));
	ASSERT_EQ(0, plug_uart(self, "free"));
	fd = open(self->path, O_RDWR | O_NOCTTY);

	child = fork();
	if (!child)
		_exit(board_drop_privileges(true) ? 0 : set_ldisc(fd, LDISC));
	EXPECT_EQ(EPERM, board_stop(child, 0));

	ASSERT_EQ(0, set_ldisc(fd, LDISC));
	EXPECT_EQ(ENODEV, ioctl_errno(fd, HMI_TTY_DETACH, NULL));
	EXPECT_EQ(EINVAL, ioctl_errno(fd, HMI_TTY_ATTACH, &flagged));
	EXPECT_EQ(ENODEV, attach_with(fd, "no-such-driver", good));
	EXPECT_EQ(EINVAL, attach_with(fd, "de-cb480", PROPERTY("label", STRING, 3, "abc")));
	EXPECT_EQ(EINVAL, attach_with(fd, "de-cb480", PROPERTY("cells", U32, 3, "abc")));
	EXPECT_EQ(EINVAL, attach_with(fd, "de-cb480", PROPERTY("flag", FLAG, 4, "abc")));
	EXPECT_EQ(EFAULT, attach_with(fd, "de-cb480", PROPERTY("cells", U32, 4, NULL)));
	EXPECT_EQ(EINVAL,
		  attach_with(fd, "et-hmi", PROPERTY("eastet,busy-line", STRING, 4, "dtr")));
	EXPECT_FALSE(board_exists("%s", self->rig.dir));

	ASSERT_EQ(0, attach_with(fd, "de-cb480", good));
	EXPECT_STREQ("abc", board_read("%s/label", self->rig.dir));
	EXPECT_EQ(EBUSY, attach_with(fd, "de-cb480", good));
	ASSERT_EQ(0, tcgetattr(fd, &settings));
	EXPECT_EQ(B115200, cfgetospeed(&settings));
	EXPECT_EQ(-1, tcsetattr(fd, TCSANOW, &settings));
	EXPECT_EQ(-1, write(fd, "x", 1));

	ASSERT_EQ(0, set_ldisc(fd, N_TTY));
	EXPECT_FALSE(board_exists("%s", self->rig.dir));
	close(fd);
}

/* This takes the board's own devices away, so it is the suite's last test. */
TEST_F(port, with_no_device_doctor_suggests_a_port_and_the_number_can_change)
{
	ASSERT_EQ(0, board_sh("hmictl detach /dev/ttyAMA1 && hmictl detach /dev/ttyHMI0"));
	ASSERT_EQ(0, plug_acm(self));
	EXPECT_TRUE(gives(1, "(cdc_acm), /dev/ttyAMA1, ", "hmictl doctor knob"));
	EXPECT_TRUE(gives(1, "sudo hmictl attach et /dev/ttyACM", "hmictl doctor"));
	EXPECT_FALSE(strstr(board_output(NULL, "hmictl doctor"), "ttyAMA0"));

	EXPECT_TRUE(on_port(self, 8, "has taken line discipline 29",
			    "hmictl attach knob --ldisc 26"));
	ASSERT_TRUE(WAIT_FOR(!board_sh("rmmod et-hmi"), 30000));
	ASSERT_EQ(0, board_sh("rmmod de-cb480 hmi-serial"));
	EXPECT_FALSE(strstr(board_read("/proc/tty/ldiscs"), "hmi"));

	ASSERT_TRUE(start_attach(self, "knob --ldisc 26"));
	EXPECT_TRUE(has(board_read("/proc/tty/ldiscs"), "hmi        26"));
	EXPECT_FALSE(strstr(board_read("/proc/tty/ldiscs"), "29"));
}

TEST_HARNESS_MAIN
