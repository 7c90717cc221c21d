#!/bin/bash
# SPDX-License-Identifier: GPL-2.0-only
# libhmi under ThreadSanitizer, which cannot be combined with the other tests' sanitizers.

# shellcheck source=tests/unit/shell.sh
. "$(dirname "$0")/../shell.sh"

test_copies_of_a_device_are_safe_in_two_threads() {
	local core=$top/userspace/lib/core

	gcc -fsanitize=thread -g -D_GNU_SOURCE -I"$top/userspace/include" -I"$core" -pthread \
		-o "$work/copies" "$top/tests/unit/hmictl/threads/copies.c" \
		"$core"/{describe,device,fd,sysfs}.c
	# ThreadSanitizer needs its memory at fixed addresses.
	setarch -R "$work/copies"
}

run_tests
