#!/bin/sh
# SPDX-License-Identifier: GPL-2.0-only
# The driver has can0. The model is at the far end of the bus, on canbus.

board-wait 'test -e /sys/class/net/can0 -a -e /dev/hmi/oled'
ip link set canbus up
hmisim serve oled oled interface=canbus
ip link set can0 up type can bitrate 250000 restart-ms 100
board-wait 'grep -q 1 /sys/bus/platform/devices/oled/online'
