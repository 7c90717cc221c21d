#!/bin/sh
# SPDX-License-Identifier: GPL-2.0-only
# An FTDI adapter as /dev/ttyUSB0, with nothing at its far end, /dev/wire-ftdi.

modprobe -a xhci-pci ftdi_sio
ln -s "$FTDI_WIRE" /dev/wire-ftdi
board-wait 'test -e /dev/ttyUSB0'
