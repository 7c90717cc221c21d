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

# backport HEADER EDIT: fails unless the edit changes the header.
backport() {
	local header=("$WORK"/backported/usr/src/*-common/include/"$1") before

	before=$(sha256sum <"${header[0]}")
	sed -i -E "$2" "${header[0]}"
	[ "$(sha256sum <"${header[0]}")" != "$before" ] || die "$1 has nothing for $2"
}

# Linux 6.1 with later changes in its headers, as a stable or vendor tree may take them
backported() {
	local kdir common

	kdir=$(kernel_headers 6.1 arm64)
	cp -al "${kdir%/build}" backported
	common=(backported/usr/src/*-common)
	rm backported/build/Makefile
	echo "include $WORK/${common[0]}/Makefile" >backported/build/Makefile

	backport linux/pwm.h 's/\bpwm_apply_state\b/pwm_apply_might_sleep/'
	sed -i 's/\bpwm_apply_state\b/pwm_apply_might_sleep/' backported/build/Module.symvers
	backport linux/serdev.h 's/int \(\*receive_buf\)/size_t (*receive_buf)/'
	backport linux/gpio/driver.h 's/void(\s+\(\*set(_multiple)?\))/int\1/'
	backport linux/platform_device.h '/int \(\*remove\)/d; s/\(\*remove_new\)/(*remove)/'
	backport linux/backlight.h \
		's/int \(\*check_fb\).*/bool (*controls_device)(struct backlight_device *, struct device *);/'
	backport drm/drm_drv.h '/char \*date;/d'

	kernel_make arm64
	copy_sources new
	warning_free make -C new "${cross[@]}" KDIR="$WORK/backported/build"
	same "$(modules_in new)" "$ALL_MODULES"
}

no_version_tests() {
	! grep -rE 'LINUX_VERSION_(CODE|MAJOR)|KERNEL_VERSION\(' "$TOP"/{drivers,tests/board/kmod} ||
		die "a version number stands in for a feature"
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
check "6.1 with later changes taken back into it" backported
check "no code tests the kernel's version" no_version_tests
check "an unknown device is named" unknown_device
check "a fetch that failed is not cached" failed_fetch
