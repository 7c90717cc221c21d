#!/bin/bash
# SPDX-License-Identifier: GPL-2.0-only
# Plain "make" on the kernels and architectures that no other test builds for.

. "$(dirname "$0")/lib.sh"

# builds SERIES ARCH
builds() {
	local kdir

	kdir=$(kernel_headers "$1" "$2")
	kernel_make "$2"
	copy_sources "$1-$2"
	warning_free make -C "$1-$2" "${cross[@]}" KDIR="$kdir" W=1
	make -C "$1-$2" "${cross[@]}" KDIR="$kdir" INSTALL_MOD_PATH="$WORK/$1-$2.root" \
		DEPMOD=true CONFIG_MODULE_SIG_ALL= modules_install
	same "$(modules_in "$1-$2.root")" "$ALL_MODULES"
}

# lacks "OPTION..." "MODULE...": a kernel that has all of packaging/kernel but these options.
# The build must name the first of them.
lacks() {
	local absent=$1 source

	source=$(kernel_source 6.12)
	kernel_make armhf
	cat "$TOP/tests/packaging/board.cfg" "$TOP"/packaging/kernel/*.cfg |
		grep -vE "^CONFIG_(${absent// /|})=" >wanted
	make -s "${cross[@]}" -C "$source" O="$WORK/kernel" KCONFIG_ALLCONFIG="$WORK/wanted" \
		allnoconfig modules_prepare
	rm -rf hmi
	copy_sources hmi
	# This kernel is only prepared, so nothing knows its symbols.
	make -C hmi "${cross[@]}" KERNEL_SRC="$WORK/kernel" KBUILD_MODPOST_WARN=1 2>&1 | tee log
	same "$(modules_in hmi)" "$2"
	grep -E "is not built: this kernel lacks.* CONFIG_${absent%% *}( |$)" log
}

unknown_device() {
	local status=0 kdir

	kdir=$(kernel_headers 6.12 amd64)
	copy_sources typo
	make -C typo KDIR="$kdir" HMI_DEVICES="et nob" 2>log || status=$?
	same $status 2
	grep "HMI_DEVICES has 'nob'" log
}

fetch_halfway() {
	false
	touch "$1/rest"
}

failed_fetch() {
	CACHE=$WORK/cache
	cached half 1 fetch_halfway || :
	test ! -e cache/half/.key
	cached whole 1 touch
	test -e cache/whole/.key
}

check "the newest kernel, x86-64" builds newest amd64
check "6.12, arm64" builds 6.12 arm64
check "without DRM the others build" lacks DRM \
	"de-cb480 e3-backlight hmi-guard hmi-serial hmi-trace mccmdb winstar-can"
check "without CAN the others build, and need no serdev" lacks "CAN SERIAL_DEV_BUS" \
	"${ALL_MODULES% winstar-can}"
check "an unknown device is named" unknown_device
check "a fetch that failed is not cached" failed_fetch
