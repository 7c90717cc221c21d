#!/bin/bash
# SPDX-License-Identifier: GPL-2.0-only
# The ET-HMI on serdev, and attached to adapters that hold replies back for 1 and 16 ms.

. "$(dirname "$0")/../../scripts/lib.sh"

SUITES=et-drm "$TOP/tests/board/build" modules userspace selftests
DEVICES='' OVERLAYS=$TOP/tests/bench/et-adapter.dtso "$TOP/tests/board/boot" \
	"$BUILD/bench/et-adapter" "/src/build/selftests/et-drm/latency_tool {serdev,usb1,usb16}{,-busy}"
