#!/bin/bash
# SPDX-License-Identifier: GPL-2.0-only
# scripts/add-to-kernel, and the drivers built inside a kernel tree.

. "$(dirname "$0")/lib.sh"

SYMBOLS=$(sed -n 's/^config //p' "$TOP"/drivers/*/Kconfig)

# adds SERIES: twice, and the second time changes nothing.
adds() {
	local source changed=(drivers/{Kconfig,Makefile} drivers/usb/class/cdc-acm.c
		include/linux/serdev.h Documentation/devicetree/bindings/vendor-prefixes.yaml)

	source=$(kernel_source "$1")
	cp -rl "$source" "$1"
	cd "$1"
	"$TOP/scripts/add-to-kernel" .
	for file in "${changed[@]}"; do
		! cmp -s "$file" "$source/$file" || die "$file is unchanged"
	done
	sha256sum "${changed[@]}" >../sums
	"$TOP/scripts/add-to-kernel" .
	sha256sum -c ../sums
	test -e "Documentation/devicetree/bindings/display/panel/i-sft,dmh167.yaml"
}

refuses_other_folders() {
	mkdir empty
	! "$TOP/scripts/add-to-kernel" empty 2>log || die "it succeeded"
	grep 'not a kernel source tree' log
	same "$(ls empty)" ""
}

# builds y|m TARGET...
builds() {
	local state=$1 symbol lost
	shift

	kernel_make armhf
	cat "$TOP/tests/packaging/board.cfg" "$TOP"/packaging/kernel/*.cfg >wanted
	echo CONFIG_USB_ACM=m >>wanted
	# The same for both builds, so that the second reuses the first one's objects.
	sed -i -E 's/(VKMS|PANEL_LVDS)=m/\1=y/' wanted
	for symbol in $SYMBOLS; do
		echo "CONFIG_$symbol=$state"
	done >>wanted
	make -s "${cross[@]}" -C newest O="$WORK/out" KCONFIG_ALLCONFIG="$WORK/wanted" allnoconfig
	if lost=$(grep ^CONFIG wanted | grep -vxFf out/.config); then
		die "Kconfig does not offer: $lost"
	fi
	warning_free make -s "${cross[@]}" -C newest O="$WORK/out" vmlinux modules
}

built_in() {
	builds y
	same "$(grep /hmi/ out/modules.builtin | sed 's,.*/,,; s/\.ko//' | sort | xargs)" "$ALL_MODULES"
}

modular() {
	builds m
	same "$(modules_in out/drivers/hmi)" "$ALL_MODULES"
}

for series in 6.1 6.12 newest; do
	check "the script fits $series" adds $series
done
check "the script refuses a folder that is no kernel" refuses_other_folders
check "built in: the newest kernel, arm" built_in
check "as modules" modular
