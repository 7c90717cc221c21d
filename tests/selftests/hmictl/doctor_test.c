// SPDX-License-Identifier: GPL-2.0-only
/*
 * Each test breaks a working board, asks doctor, and mends it, with doctor's own
 * fix where that is a command. ../doctor has the causes that need another boot.
 */
#include "tool.h"

#define CAN "/sys/devices/platform/test-can"

static bool recovers(const char *kind)
{
	int status = -1;

	return WAIT_FOR((board_sleep_ms(1000), board_output(&status, "hmictl doctor %s", kind),
			 !status), 30000);
}

/* Runs what follows "fix: " and @before, up to @after. The board has no sudo. */
static bool follow_fix(const char *kind, const char *before, const char *after)
{
	const char *fix;

	fix = board_output(NULL, "hmictl doctor %s | sed -n 's/sudo //g; s/%s$//; s/^  fix: %s//p'",
			   kind, after, before);
	return *fix && !board_sh("exec >/dev/null; %s", fix) && recovers(kind);
}

static int restart_can(const char *settings)
{
	return board_sh("ip link set can0 down && ip link set can0 up type can %s", settings);
}

static bool goes_offline(const char *attr)
{
	return WAIT_FOR(board_read_long("%s", attr) == 0, 60000);
}

TEST(a_working_board_has_no_problem)
{
	ASSERT_EQ(0, board_sh("udevadm settle"));
	EXPECT_TRUE(gives(0, "lcd@dummy_hcd.0-1: ok\noled@oled: ok\npanel@panel: ok",
			  AS_MEMBER "hmictl doctor"));
	EXPECT_TRUE(gives(0, "\"problems\":0", "hmictl doctor --json"));
}

TEST(no_permission)
{
	EXPECT_TRUE(gives(1, "[no-permission]\n  fix: sudo usermod -aG hmi",
			  AS_NOBODY "hmictl doctor knob"));

	/* As without our rules. */
	ASSERT_EQ(0, board_sh("chgrp root /dev/lcd0"));
	EXPECT_TRUE(gives(1, "may not use /dev/lcd0 [no-permission]\n  fix: install the udev rules",
			  AS_MEMBER "hmictl doctor lcd"));
	ASSERT_EQ(0, board_sh("chgrp hmi /dev/lcd0"));
}

TEST(no_reply)
{
	sim("et", "power off");
	sim("oled", "unplug");
	EXPECT_TRUE(goes_offline("/sys/class/misc/et-hmi0/device/online"));
	EXPECT_TRUE(goes_offline("/sys/bus/platform/devices/oled/online"));
	EXPECT_TRUE(gives(1, "[no-reply]\n  log: et-hmi", "hmictl doctor et"));
	EXPECT_TRUE(gives(1, "terminators", "hmictl doctor oled"));
	sim("et", "power on");
	sim("oled", "plug");
	EXPECT_TRUE(recovers(""));
}

TEST(module_not_loaded_or_not_installed)
{
	ASSERT_EQ(0, board_sh("rmmod de-cb480"));
	EXPECT_TRUE(gives(1, "de-cb480 is not loaded [module-not-loaded]", "hmictl doctor knob"));
	EXPECT_TRUE(gives(3, "'hmictl doctor' says why", "hmictl list knob"));

	ASSERT_EQ(0, board_sh("sed -i.all /de-cb480/d /lib/modules/*/modules.dep"));
	EXPECT_TRUE(gives(1, "[module-not-installed]", "hmictl doctor knob"));
	ASSERT_EQ(0, board_sh("cd /lib/modules/* && mv modules.dep.all modules.dep"));

	/* The running kernel cannot lose an option, but its record in /boot can. */
	ASSERT_EQ(0, board_sh("mkdir -p /boot; printf '%s' >/boot/config-$(uname -r)",
			      "CONFIG_OF=y\nCONFIG_INPUT=m\n# CONFIG_SERIAL_DEV_BUS is not set\n"));
	EXPECT_TRUE(gives(1, "needs: CONFIG_SERIAL_DEV_BUS", "hmictl doctor knob"));
	ASSERT_EQ(0, board_sh("rm /boot/config-*"));

	EXPECT_TRUE(follow_fix("knob", "", ";.*"));
}

TEST(unbound)
{
	ASSERT_EQ(0, board_unbind("platform", "oled"));
	EXPECT_TRUE(gives(1, "[not-bound]", "hmictl doctor oled"));
	EXPECT_TRUE(follow_fix("oled", ".*then: ", ""));
}

TEST(cdc_acm_holds_the_board)
{
	/* With udev held, nothing hands the board over. */
	ASSERT_EQ(0, board_sh("udevadm control --stop-exec-queue && modprobe cdc-acm"));
	EXPECT_EQ(0, board_unbind("usb", "1-1:1.0"));
	EXPECT_EQ(0, board_bind("usb", "cdc_acm", "1-1:1.0"));
	EXPECT_TRUE(gives(1, "cdc_acm holds the board at 1-1:1.0 [held-by-cdc-acm]",
			  "hmictl doctor lcd"));
	EXPECT_TRUE(follow_fix("lcd", ".*or now: ", ""));
	ASSERT_EQ(0, board_sh("udevadm control --start-exec-queue && udevadm settle"));
}

TEST(can_down)
{
	ASSERT_EQ(0, board_sh("ip link set can0 down"));
	EXPECT_TRUE(gives(1, "can0 is down [can-down]", "hmictl doctor oled"));
	EXPECT_TRUE(follow_fix("oled", "", ""));
}

TEST(can_without_restart_and_bus_off)
{
	ASSERT_EQ(0, restart_can("restart-ms 0"));
	EXPECT_TRUE(gives(1, "[can-no-restart]", "hmictl doctor oled"));
	ASSERT_EQ(0, board_write("1", CAN "/bus_off"));
	EXPECT_TRUE(gives(1, "[can-bus-off]", "hmictl doctor oled"));
	EXPECT_TRUE(follow_fix("oled", "", "look for.*"));
}

TEST(can_at_another_rate)
{
	ASSERT_EQ(0, restart_can("bitrate 500000"));
	EXPECT_TRUE(goes_offline("/sys/bus/platform/devices/oled/online"));
	EXPECT_TRUE(gives(1, "can0 runs at 500000 bit/s", "hmictl doctor oled"));
	EXPECT_TRUE(follow_fix("oled", "", "check the.*"));
}

TEST_HARNESS_MAIN
