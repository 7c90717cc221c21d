#!/bin/bash
# SPDX-License-Identifier: GPL-2.0-only
# The ET-HMI's time from commit to screen, and how busy it keeps the wire.

. "$(dirname "$0")/../../scripts/lib.sh"

SUITES=et-drm "$TOP/tests/board/build" modules userspace selftests
DEVICES=et OVERLAYS=$TOP/tests/selftests/et-drm/variants.dtso "$TOP/tests/board/boot" \
	"$BUILD/bench/et-latency" /src/build/selftests/et-drm/latency_tool
