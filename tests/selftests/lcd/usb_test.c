// SPDX-License-Identifier: GPL-2.0-only
/* Who gets the board, and boards in other ports. */
#include "fixture.h"

#define ACM		"/sys/bus/usb/drivers/cdc_acm"
#define BY_PATH		"/dev/hmi/by-path/platform-dummy_hcd."
#define PARAMETER	"/sys/module/mccmdb/parameters/geometry"
#define BLACKLIST	"/run/modprobe.d/lcd.conf"
#define NOT_A_MODEM	"ID_MM_DEVICE_IGNORE=1"

static const char *tty_properties(void)
{
	return board_output(NULL, "udevadm settle; udevadm info /dev/ttyACM0");
}

static bool goes(int bus)
{
	return WAIT_FOR(!board_exists("/sys/bus/usb/devices/%d-1", bus), 10000);
}

FIXTURE(usb) { };

/* Each test starts with no board plugged in. */
FIXTURE_SETUP(usb)
{
	ASSERT_EQ(0, sim("lcd", "heal") ?: sim("lcd", "glass 16x2") ?: sim("lcd", "unplug"));
	ASSERT_TRUE(goes(1) && goes(2) && goes(3));
	ASSERT_EQ(0, board_sh("udevadm settle"));
	board_log_mark();
}

FIXTURE_TEARDOWN(usb) { }

#define EXPECT_OURS() do {						\
	int fd = lcd_open(1);						\
									\
	EXPECT_EQ(0, lcd_put(fd, "\fours"));				\
	EXPECT_STREQ("ours", lcd_glass());				\
	EXPECT_FALSE(board_exists(ACM "/1-1:*"));			\
	close(fd);							\
} while (0)

TEST_F(usb, udev_hands_over_when_cdc_acm_is_first)
{
	ASSERT_EQ(0, lcd_unload("mccmdb") ?: board_sh("modprobe cdc-acm"));
	ASSERT_EQ(0, sim("lcd", "plug"));
	EXPECT_OURS();
	EXPECT_EQ(1, board_log_count("cdc_acm 1-1:1.0: ttyACM"));
}

TEST_F(usb, cdc_acm_stays_off_when_it_is_second)
{
	ASSERT_EQ(0, lcd_unload("cdc_acm") ?: board_sh("modprobe -a mccmdb cdc-acm"));
	ASSERT_EQ(0, sim("lcd", "plug"));
	EXPECT_OURS();
	EXPECT_EQ(0, board_log_count("ttyACM"));
}

TEST_F(usb, coldplug_takes_over_a_port_that_was_in_use)
{
	ASSERT_EQ(0, board_sh("mkdir -p /run/modprobe.d; echo blacklist mccmdb >" BLACKLIST));
	ASSERT_EQ(0, lcd_unload("mccmdb") ?: lcd_pause_udev() ?: lcd_resume_udev());
	ASSERT_EQ(0, sim("lcd", "tolerate on") ?: sim("lcd", "plug"));
	ASSERT_TRUE(WAIT_FOR(board_exists("/dev/ttyACM0"), 10000));

	/* Blacklisted, it remains a serial port, though not one for ModemManager. */
	EXPECT_NE(NULL, strstr(tty_properties(), NOT_A_MODEM));
	EXPECT_TRUE(board_exists(ACM "/" LCD_INTERFACE));
	EXPECT_EQ(0, board_write("Booting Linux\n[\033[0;32m  OK  \033[0m]\n", "/dev/ttyACM0"));
	EXPECT_TRUE(WAIT_FOR(strcmp("0", sim_text("lcd", "complaints")), 2000));
	ASSERT_EQ(0, sim("lcd", "tolerate off"));

	ASSERT_EQ(0, unlink(BLACKLIST) ?: lcd_pause_udev() ?: lcd_resume_udev());
	ASSERT_EQ(0, board_write("add", LCD_SYSFS "/uevent"));
	EXPECT_OURS();
	EXPECT_NE(NULL, strstr(board_read("/run/udev/data/+usb:" LCD_INTERFACE), NOT_A_MODEM));
}

#define EXPECT_OTHER_MODEM_UNTOUCHED() do {						\
	const char *properties;								\
											\
	ASSERT_EQ(0, board_sh("hmisim serve lcd modem port=1 product=0x000a"));		\
	EXPECT_TRUE(WAIT_FOR(board_exists("/dev/ttyACM0"), 10000));			\
	properties = tty_properties();							\
	EXPECT_NE(NULL, strstr(properties, "/2-1:1.0/tty/"));				\
	EXPECT_EQ(NULL, strstr(properties, NOT_A_MODEM));				\
	EXPECT_TRUE(board_exists(ACM "/2-1:1.0"));					\
	EXPECT_EQ(0, sim("modem", "quit"));						\
	EXPECT_TRUE(goes(2));								\
} while (0)

TEST_F(usb, udev_leaves_other_acm_devices_alone)
{
	EXPECT_OTHER_MODEM_UNTOUCHED();
}

TEST_F(usb, a_patched_cdc_acm_ignores_the_board_and_nothing_else)
{
	ASSERT_EQ(0, lcd_unload("mccmdb") ?: lcd_unload("cdc_acm") ?: lcd_load("/out/cdc-acm.ko"));
	ASSERT_EQ(0, sim("lcd", "plug"));
	EXPECT_OURS();
	EXPECT_EQ(0, board_log_count("ttyACM"));
	EXPECT_OTHER_MODEM_UNTOUCHED();
	EXPECT_EQ(0, lcd_unload("cdc_acm"));
}

TEST_F(usb, boards_work_at_once_and_are_named_by_port)
{
	int second, third;

	ASSERT_EQ(0, board_sh("modprobe mccmdb"));
	EXPECT_EQ(-EINVAL, board_write("80x25", PARAMETER));
	EXPECT_STREQ("16x2", board_read(PARAMETER));
	ASSERT_EQ(0, board_write("20x4", PARAMETER));

	/* In this order, the numbers of the nodes are not those of the ports. */
	ASSERT_EQ(0, board_sh("hmisim serve lcd third port=2 glass=16x1-split"));
	third = lcd_open(3);
	ASSERT_EQ(0, board_sh("hmisim serve lcd second port=1 glass=20x4"));
	second = lcd_open(2);
	ASSERT_EQ(0, board_sh("udevadm settle"));

	/* The device tree goes before the parameter. */
	EXPECT_EQ(0, board_write("by the device tree", BY_PATH "2-usb-0:1:1.0-lcd"));
	EXPECT_EQ(0, board_write("by\nthe\nmodule\nparameter", BY_PATH "1-usb-0:1:1.0-lcd"));
	EXPECT_EQ(0, fsync(second) ?: fsync(third));
	EXPECT_STREQ("by the device tr", lcd_glass_of("third"));
	EXPECT_STREQ("by|the|module|parameter", lcd_glass_of("second"));
	EXPECT_EQ(0, board_sh("gpioset $(gpiofind alarm)=1 && gpioset %s 0=0",
			      BY_PATH "1-usb-0:1:1.0-gpio"));
	EXPECT_STREQ("z z1", sim_text("third", "pins"));
	EXPECT_STREQ("z0 z", sim_text("second", "pins"));
	EXPECT_EQ(0, board_sh("hmictl list front | grep -q dummy_hcd.2"));

	ASSERT_EQ(0, sim("third", "quit"));
	EXPECT_EQ(0, lcd_put(second, "\falone"));
	EXPECT_STREQ("alone", lcd_glass_of("second"));
	EXPECT_EQ(0, sim("second", "quit"));
	EXPECT_EQ(0, board_write("16x2", PARAMETER));
}

/* This is last, because Linux 6.1 cannot unload the module afterwards. */
TEST_F(usb, a_board_returns_while_its_old_line_is_held)
{
	int line;

	ASSERT_EQ(0, sim("lcd", "plug"));
	ASSERT_GE(lcd_open(1), 0);
	line = lcd_request_line(0, 1);
	ASSERT_GE(line, 0);

	ASSERT_GE(lcd_replug(), 0);
	EXPECT_EQ(-ENODEV, lcd_line_level(line));
	EXPECT_EQ(0, lcd_line_level(lcd_request_line(0, 0)));
}

TEST_HARNESS_MAIN
