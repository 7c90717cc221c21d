#!/bin/bash
# SPDX-License-Identifier: GPL-2.0-only
# A kernel with all five drivers built in, booted on the virtual board. They then
# start in the kernel's own order, and not after everything that they need.

. "$(dirname "$0")/lib.sh"

# The debug kernel is built already. In a private mount namespace its folder is
# overlaid, so that only what the drivers change is built again, and none of it stays.
# shellcheck disable=SC2016 # it is a script
BUILD_AND_BOOT='
	top=$1 kernel=$2 command=$3
	shift 3
	mount -t overlay -o lowerdir="$kernel",upperdir=upper,workdir=work overlay "$kernel"
	"$top/scripts/add-to-kernel" "$kernel/source"
	for symbol in CAN CAN_DEV $(sed -n "s/^config //p" "$top"/drivers/*/Kconfig); do
		"$kernel/source/scripts/config" --file "$kernel/build/.config" --enable $symbol
	done
	"$@" -C "$kernel/source" O="$kernel/build" olddefconfig
	"$@" -C "$kernel/source" O="$kernel/build" zImage modules
	HMI_DEVICES= KERNEL=own OWN_KERNEL=$kernel/build OUT=$PWD/out "$top/tests/board/run" "$command"'

boots() {
	local module

	mkdir upper work
	unshare --map-root-user --mount bash -ec "$BUILD_AND_BOOT" - "$TOP" "$(board_kernel debug)" \
		'hmictl doctor && hmictl list && cat /lib/modules/*/modules.builtin' "${ARM_MAKE[@]}"
	same "$(grep -cE '^(et|knob|lcd|oled|panel)@.*: online' out/output.log)" 5
	for module in $ALL_MODULES; do
		grep "/$module.ko" out/output.log
	done
}

check "all five drivers built in: each device answers" boots
