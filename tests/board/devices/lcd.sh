#!/bin/sh
# SPDX-License-Identifier: GPL-2.0-only
# The board is on the first of three USB ports. udev loads the driver.

# 9p's directory offsets overflow the 32-bit readdir() of "sensors".
busybox mount -t tmpfs tmpfs /etc/sensors.d

modprobe hmi-test-usb
modprobe dummy_hcd num=3
hmisim serve lcd lcd port=0
board-wait 'grep -q 1 /sys/class/misc/lcd0/device/online'
