// SPDX-License-Identifier: GPL-2.0-only
/* --persist, with the real udev. The board has no systemd, so a script stands in for systemctl. */
#include <sys/stat.h>

#include "port.h"

#define SAVED	"/etc/hmi/attach/" ACM_ID ".conf"
#define CARD	"/dev/hmi/by-id/" ACM_ID "-card"

static const char *udev_properties(const char *path)
{
	return board_output(NULL, "udevadm settle; udevadm info -q property %s", path);
}

TEST_F(port, an_adapter_comes_back_under_the_same_name)
{
	const char *properties;
	int old_port;

	ASSERT_EQ(0, plug_acm(self));
	EXPECT_FALSE(strstr(udev_properties(self->path), "ID_MM_PORT_IGNORE"));
	EXPECT_TRUE(on_port(self, 7, "does not report CTS", "hmictl attach et --busy-line cts"));

	ASSERT_TRUE(start_attach(self, "et --persist --default-brightness 21"));
	EXPECT_TRUE(logs(ATTACH_LOG, "have init run: hmictl attach --saved " ACM_ID));
	/* The gadget's end answers at any rate. */
	EXPECT_TRUE(has(board_read(SAVED), "version=1\nkind=et\ncurrent-speed=115200\n"));
	EXPECT_EQ(0, stop_attach(self, SIGTERM));
	EXPECT_TRUE(gives(1, "is saved, but is not attached [not-attached]", "hmictl doctor et"));

	/* As init does at the next boot */
	self->hmictl = board_spawn("hmictl attach --saved " ACM_ID " >" ATTACH_LOG " 2>&1");
	ASSERT_TRUE(WAIT_FOR(board_exists(CARD), RIG_PATIENCE_MS));

	/* While the old port is open, the adapter gets another number. */
	old_port = open(self->path, O_RDWR | O_NOCTTY);
	ASSERT_EQ(0, board_unbind("usb", ACM_INTERFACE));
	EXPECT_TRUE(logs(ATTACH_LOG, "waiting for " ACM_ID));
	EXPECT_TRUE(WAIT_FOR(!board_exists(CARD), RIG_PATIENCE_MS));
	EXPECT_TRUE(gives(1, "is not plugged in [not-plugged]", "hmictl doctor et"));
	ASSERT_EQ(0, sim("acm", "clear"));
	ASSERT_EQ(0, plug_acm(self));
	close(old_port);

	EXPECT_TRUE(logs(ATTACH_LOG, "et@" ACM_ID ": attached to /dev/ttyACM1"));
	EXPECT_TRUE(WAIT_FOR(board_exists(CARD), RIG_PATIENCE_MS));
	ASSERT_TRUE(rig_contact(&self->rig, true));
	EXPECT_TRUE(rig_reaches(&self->rig, "backlight", 21));

	properties = udev_properties(self->path);
	EXPECT_TRUE(has(properties, "ID_MM_PORT_IGNORE=1"));
	EXPECT_TRUE(has(properties, "SYSTEMD_WANTS=hmi-attach@ttyACM1.service"));

	EXPECT_TRUE(on_port(self, 0, ACM_ID ": forgotten\n/dev/ttyACM1: detached",
			    "hmictl detach"));
	EXPECT_EQ(0, stop_attach(self, 0));
	EXPECT_FALSE(board_exists(SAVED));
}

/* It runs the packaged unit's command for the instance that it is asked to restart. */
static const char systemctl[] =
	"#!/bin/sh\n"
	"port=${2#hmi-attach@}\n"
	"unit=/src/packaging/systemd/hmi-attach@.service\n"
	"$(sed -n \"s/%I/${port%.service}/; s/^ExecStart=//p\" $unit) >" ATTACH_LOG " 2>&1 &\n";

TEST_F(port, with_systemd_the_unit_takes_over)
{
	ASSERT_EQ(0, plug_acm(self));
	ASSERT_EQ(0, board_sh("mkdir -p /run/systemd/system /tmp/bin"));
	ASSERT_EQ(0, board_write(systemctl, "/tmp/bin/systemctl") ?:
		  chmod("/tmp/bin/systemctl", 0755));
	EXPECT_TRUE(on_port(self, 0, "et@front: attached to /dev/ttyACM",
			    "PATH=/tmp/bin:$PATH hmictl attach et --persist --baud 921600 --label front"
			    ));
	ASSERT_EQ(0, rmdir("/run/systemd/system"));
	EXPECT_TRUE(rig_contact(&self->rig, true));

	/* The unit ends with its port, and an adapter that is away can be forgotten. */
	ASSERT_EQ(0, board_unbind("usb", ACM_INTERFACE));
	EXPECT_TRUE(logs(ATTACH_LOG, "has gone"));
	EXPECT_TRUE(gives(0, "forgotten", "hmictl detach " ACM_ID));
	EXPECT_FALSE(board_exists(SAVED));
	self->rig.name = NULL;
}

TEST_HARNESS_MAIN
