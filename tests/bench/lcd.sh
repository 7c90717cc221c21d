#!/bin/bash
# SPDX-License-Identifier: GPL-2.0-only
# How long text and the guard's fallback take to reach the Midas board while programs read from it.

. "$(dirname "$0")/../../scripts/lib.sh"

SUITES=lcd "$TOP/tests/board/build" modules userspace selftests
DEVICES=lcd "$TOP/tests/board/boot" "$BUILD/bench/lcd" /src/build/selftests/lcd/latency_tool
