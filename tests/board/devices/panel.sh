#!/bin/sh
# SPDX-License-Identifier: GPL-2.0-only
# The panel's model is the module hmi-test-panel. The console lights the lamp.

board-wait 'grep -qx "lamp 1" /sys/devices/platform/test-panel/state'
