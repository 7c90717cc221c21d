#!/bin/sh
# SPDX-License-Identifier: GPL-2.0-only
# The ET-HMI on one of the board's own UARTs, which is cross-wired to the model's.

board-wait 'test -e /dev/et-hmi0'
hmisim serve et et "wire=/dev/$ET_WIRE" late=1
board-wait 'grep -q 1 /sys/class/misc/et-hmi0/device/online'
