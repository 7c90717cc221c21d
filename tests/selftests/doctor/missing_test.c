// SPDX-License-Identifier: GPL-2.0-only
/* "hmictl doctor" on the board of mistakes.dtso. */
#include <sys/mount.h>

#include "../hmictl/tool.h"

#define ALIASES "/sys/firmware/devicetree/base/aliases"
/* Until then, the kernel waits for the supply without calling the driver. */
#define DEFERRED_PROBE_TIMEOUT_MS 11000

TEST(no_overlay)
{
	EXPECT_TRUE(gives(1, "oled: problem: the device tree has no node for it [no-overlay]",
			  "hmictl doctor oled"));
	/* Few boards have every kind. */
	EXPECT_TRUE(gives(1, "oled: note: ", "hmictl doctor"));
	EXPECT_TRUE(gives(0, "No devices found", "hmictl list"));
	EXPECT_TRUE(gives(3, "no device with a buzzer", "hmictl beep"));
}

TEST(not_plugged)
{
	EXPECT_TRUE(gives(1, "\"device\":\"lcd\",\"level\":\"problem\",\"cause\":\"not-plugged\"",
			  "hmictl doctor lcd --json"));
}

TEST(console_on_the_uart)
{
	EXPECT_TRUE(gives(1, "console ttyAMA0 is on the device's UART", "hmictl doctor et"));
	EXPECT_TRUE(gives(1, "[console-on-uart]", AS_NOBODY "hmictl doctor et"));
	EXPECT_FALSE(strstr(board_output(NULL, "hmictl doctor knob"), "console"));

	/* On a board whose UARTs are not numbered by aliases. */
	ASSERT_EQ(0, mount("none", ALIASES, "tmpfs", 0, NULL));
	EXPECT_TRUE(gives(1, "[console-on-uart]", "hmictl doctor et"));
	ASSERT_EQ(0, umount(ALIASES));
}

TEST(a_failed_probe_is_quoted)
{
	EXPECT_TRUE(gives(1, "[not-bound]\n  log: et-hmi ", "hmictl doctor et"));
	EXPECT_TRUE(gives(1, "current-speed 1 is outside", "hmictl doctor et"));
}

TEST(disabled_uart)
{
	EXPECT_TRUE(gives(1, "@a000 [disabled]", "hmictl doctor knob"));
}

TEST(not_on_a_uart)
{
	ASSERT_EQ(0, board_sh("modprobe de-cb480"));
	EXPECT_TRUE(gives(1, "/knob [no-bus]", "hmictl doctor knob"));
}

TEST(waiting_for_a_supply)
{
	EXPECT_TRUE(gives(1, "[waiting]", "hmictl doctor panel"));
}

/* The kernel tries a deferred probe again and again, and links the driver while it does. */
TEST(a_probe_under_way_is_no_success)
{
	pid_t retries;

	board_sleep_ms(DEFERRED_PROBE_TIMEOUT_MS);
	retries = fork();
	ASSERT_LE(0, retries);
	if (!retries) {
		close(STDERR_FILENO);
		for (;;)
			board_bind("platform", "panel-dmh167", "panel");
	}

	for (int i = 0; i < 3; i++) {
		EXPECT_TRUE(gives(1, "[waiting]", "hmictl doctor panel"));
		EXPECT_TRUE(gives(0, "No devices found", "hmictl list"));
	}
	EXPECT_EQ(128 + SIGKILL, board_stop(retries, SIGKILL));
}

TEST(missing_can_interface)
{
	ASSERT_EQ(0, board_sh("modprobe winstar-can"));
	ASSERT_EQ(0, board_write("can7", "/sys/bus/platform/drivers/winstar-can/new_device"));
	EXPECT_TRUE(gives(1, "can7 does not exist [can-missing]", "hmictl doctor oled"));
	ASSERT_EQ(0, board_sh("rmmod winstar-can"));
}

TEST(kernel_option)
{
	EXPECT_TRUE(gives(1, "needs: CONFIG_CAN_DEV",
			  "echo CONFIG_CAN=m | hmictl doctor oled --kernel-config /dev/stdin"));

	/* Where Debian keeps it */
	ASSERT_EQ(0, board_sh("mkdir -p /boot && echo CONFIG_CAN_DEV=m >/boot/config-$(uname -r)"));
	EXPECT_TRUE(gives(1,
			  "needs: CONFIG_CAN CONFIG_INPUT CONFIG_BACKLIGHT_CLASS_DEVICE [kernel-option]",
			  "hmictl doctor oled"));
	ASSERT_EQ(0, board_sh("rm /boot/config-*"));
}

/* Not by unbinding the PL111: the kernel's driver for it then uses freed memory. */
TEST(no_display_controller)
{
	ASSERT_EQ(0, board_unpark("lone-panel", "panel-dmh167"));
	EXPECT_TRUE(gives(1, "[no-controller]", "hmictl doctor panel"));
}

TEST_HARNESS_MAIN
