#!/bin/bash
# SPDX-License-Identifier: GPL-2.0-only
# All five devices on the board: idle wake-ups, then kernel memory after a soak
# of SOAK_EVENTS (1000) input events and after one ten times as long.

. "$(dirname "$0")/../../scripts/lib.sh"

out=$BUILD/bench/load
mkdir -p "$out/preload"
SUITES=soak "$TOP/tests/board/build" modules userspace selftests
cp "$BUILD"/selftests/soak/{idle,memory}_tool "$out/preload"

DEVICES="et knob lcd oled panel" PRELOAD=$out/preload "$TOP/tests/board/boot" "$out" \
	"/opt/tests/idle_tool && echo && /opt/tests/memory_tool ${SOAK_EVENTS:-1000}"
