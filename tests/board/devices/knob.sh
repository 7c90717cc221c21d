#!/bin/sh
# SPDX-License-Identifier: GPL-2.0-only
# The driver has the second PL011, which is cross-wired to the third.

board-wait 'test -e /dev/hmi/knob'
hmisim serve knob knob wire=/dev/ttyAMA2
board-wait 'grep -q "[0-6]" /sys/bus/serial/drivers/de-cb480/serial*/mode'
