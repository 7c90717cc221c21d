#!/bin/sh
# SPDX-License-Identifier: GPL-2.0-only
# The driver has one of the board's own UARTs, which is cross-wired to the model's.

board-wait 'test -e /dev/hmi/knob'
hmisim serve knob knob "wire=/dev/$KNOB_WIRE"
board-wait 'grep -q "[0-6]" /sys/bus/serial/drivers/de-cb480/serial*/mode'
