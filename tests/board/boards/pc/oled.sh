#!/bin/sh
# SPDX-License-Identifier: GPL-2.0-only
# The driver has the first of two CAN cards, and the model the second.

board-wait 'test -e /sys/class/net/can1 -a -e /dev/hmi/oled'
ip link set can1 up type can bitrate 250000
hmisim serve oled oled interface=can1
ip link set can0 up type can bitrate 250000 restart-ms 100
board-wait 'grep -q 1 /sys/bus/platform/drivers/winstar-can/*/online'
