// SPDX-License-Identifier: GPL-2.0-only
/* What a program that uses libhmi meets when a device goes and comes back. */
#include <errno.h>
#include <fcntl.h>
#include <unistd.h>

#include <hmi.h>

#include "tool.h"

#define START_UDEV	"/usr/lib/systemd/systemd-udevd --daemon --children-max=2 2>/dev/null"
#define PATIENCE_MS	60000

static const struct hmi_device *await(struct hmi_monitor *monitor, enum hmi_event_type type)
{
	const struct hmi_event *event;

	while (hmi_monitor_read(monitor, PATIENCE_MS, &event) == 1)
		if (hmi_event_get_type(event) == type)
			return hmi_event_get_device(event);
	return NULL;
}

/* Opens every node that the udev rules give to group hmi, and sets the backlight. */
static int use_everything(const struct hmi_device *device)
{
	static const enum hmi_node nodes[] = { HMI_NODE_CONTROL, HMI_NODE_INPUT, HMI_NODE_GPIO };
	int opened = 0, ret;

	for (size_t i = 0; i < ARRAY_SIZE(nodes); i++) {
		ret = hmi_device_open_node(device, nodes[i], O_RDWR);
		if (ret == -EOPNOTSUPP)
			continue;
		if (ret < 0)
			return -ret;
		close(ret);
		opened++;
	}
	ret = hmi_backlight_set(device, 1);
	if (ret && ret != -EOPNOTSUPP)
		return -ret;
	return opened ? 0 : ENODEV;
}

/* Starts a member of group hmi, whose exit code is the errno that it met on HMI_EVENT_ADDED. */
static pid_t start_member(const char *name)
{
	const struct hmi_device *added;
	struct hmi_monitor *monitor;
	struct hmi_device *device;
	pid_t child;
	int ready[2];
	char byte;

	if (pipe(ready))
		return -1;
	child = fork();
	if (child) {
		close(ready[1]);
		return read(ready[0], &byte, 1) == 1 ? child : -1;
	}

	if (board_drop_privileges(true) || hmi_device_find(HMI_KIND_ANY, name, &device) ||
	    hmi_monitor_new(device, &monitor) || write(ready[1], "", 1) != 1)
		_exit(EINVAL);
	added = await(monitor, HMI_EVENT_ADDED);
	_exit(added ? use_everything(added) : ETIME);
}

static int rebind(const char *name)
{
	struct hmi_device *device;
	int ret = hmi_device_find(HMI_KIND_ANY, name, &device);

	if (ret)
		return ret;
	ret = board_sh("d=%s; cd -P $d/driver && echo ${d##*/} >unbind && echo ${d##*/} >bind",
		       hmi_device_get_syspath(device));
	hmi_device_free(device);
	return ret;
}

static bool unplug_lcd(void)
{
	return !sim("lcd", "unplug") &&
	       WAIT_FOR(!board_exists("/sys/bus/usb/devices/1-1"), PATIENCE_MS);
}

TEST(added_comes_when_the_nodes_can_be_used)
{
	static const char *const names[] = { "et", "knob", "oled" };
	pid_t member = start_member("lcd");

	ASSERT_GT(member, 0);
	ASSERT_TRUE(unplug_lcd());
	ASSERT_EQ(0, sim("lcd", "plug"));
	EXPECT_EQ(0, board_stop(member, 0));

	for (size_t i = 0; i < ARRAY_SIZE(names); i++) {
		member = start_member(names[i]);
		ASSERT_GT(member, 0);
		ASSERT_EQ(0, rebind(names[i]));
		EXPECT_EQ(0, board_stop(member, 0))
			TH_LOG("on %s", names[i]);
	}
	EXPECT_EQ(0, board_sh("udevadm settle"));
}

TEST(added_waits_for_a_slow_udev)
{
	pid_t member = start_member("lcd");

	ASSERT_GT(member, 0);
	ASSERT_EQ(0, board_sh("udevadm control --stop-exec-queue"));
	EXPECT_TRUE(unplug_lcd());
	EXPECT_EQ(0, sim("lcd", "plug"));
	board_sleep_ms(6000);
	ASSERT_EQ(0, board_sh("udevadm control --start-exec-queue"));
	EXPECT_EQ(0, board_stop(member, 0));
	EXPECT_EQ(0, board_sh("udevadm settle"));
}

/* mdev sets the permissions a little later, and tells nobody. */
TEST(added_comes_without_udev)
{
	pid_t member = start_member("knob");

	ASSERT_GT(member, 0);
	ASSERT_EQ(0, board_sh("udevadm settle && udevadm control --exit"));
	EXPECT_EQ(0, rebind("knob"));
	board_sleep_ms(300);
	EXPECT_EQ(0, board_sh("chgrp hmi /dev/input/event* && chmod g+rw /dev/input/event*"));
	EXPECT_EQ(0, board_stop(member, 0));
	EXPECT_EQ(0, board_sh(START_UDEV));
}

TEST(a_handle_follows_its_own_board)
{
	struct hmi_device *first;
	int fd;

	ASSERT_EQ(0, hmi_device_find(HMI_KIND_LCD, NULL, &first));
	ASSERT_STREQ("/dev/lcd0", hmi_device_get_node(first, HMI_NODE_CONTROL));

	/* Another board takes the number. */
	ASSERT_TRUE(unplug_lcd());
	ASSERT_EQ(0, board_sh("hmisim serve lcd second port=1"));
	ASSERT_TRUE(WAIT_FOR(board_exists("/sys/class/misc/lcd0/device/online"), PATIENCE_MS));
	EXPECT_EQ(-ENODEV, hmi_device_open_node(first, HMI_NODE_CONTROL, O_WRONLY));
	ASSERT_EQ(0, sim("lcd", "plug"));
	ASSERT_TRUE(WAIT_FOR(hmi_device_is_online(first) == 1 &&
			     board_exists("/sys/class/misc/lcd1/device/online"), PATIENCE_MS));

	fd = hmi_device_open_node(first, HMI_NODE_CONTROL, O_WRONLY);
	ASSERT_GE(fd, 0);
	EXPECT_EQ(5, write(fd, "\fmine", 5));
	EXPECT_EQ(0, fsync(fd));
	EXPECT_TRUE(has(sim_text("lcd", "text"), "mine"));
	EXPECT_EQ(NULL, strstr(sim_text("second", "text"), "mine"));
	EXPECT_EQ(0, sim("second", "quit"));
	EXPECT_TRUE(unplug_lcd());
	close(fd);
	EXPECT_EQ(0, sim("lcd", "plug"));
	EXPECT_TRUE(WAIT_FOR(board_exists("/sys/class/misc/lcd0/device/online"), PATIENCE_MS));
	EXPECT_EQ(0, board_sh("udevadm settle"));
}

TEST_HARNESS_MAIN
