#!/bin/sh
# SPDX-License-Identifier: GPL-2.0-only
# The knob on the second PL011's tty, instead of on serdev.

board-attach /dev/ttyAMA1 knob
board-wait 'test -e /dev/hmi/knob'
hmisim serve knob knob wire=/dev/ttyAMA2
board-wait 'grep -q "[0-6]" /sys/bus/hmi-tty/devices/ttyAMA1/mode'
