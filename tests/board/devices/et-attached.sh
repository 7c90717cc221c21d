#!/bin/sh
# SPDX-License-Identifier: GPL-2.0-only
# The ET-HMI on a tty that behaves like a USB adapter, instead of on serdev.

board-attach et-uart
. /opt/board/et.sh
