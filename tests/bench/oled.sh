#!/bin/bash
# SPDX-License-Identifier: GPL-2.0-only
# The OLED's frames for each layout, update and idle second, and its bus load.

. "$(dirname "$0")/../../scripts/lib.sh"

SUITES=oled "$TOP/tests/board/build" modules userspace selftests
DEVICES=oled "$TOP/tests/board/boot" "$BUILD/bench/oled" \
	/src/build/selftests/oled/traffic_tool
