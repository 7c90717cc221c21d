#!/bin/sh
# SPDX-License-Identifier: GPL-2.0-only
# The driver has probed already, so it must pick up a display that is powered later.

board-wait 'test -e /dev/et-hmi0'
hmisim serve et et wire=/dev/wire-et-uart busy-line=0 io0-line=1 late=1
board-wait 'grep -q 1 /sys/class/misc/et-hmi0/device/online'
