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

# builds y|m: our folder and the patched files. A whole kernel would take ten minutes.
builds() {
	local state=$1 symbol lost

	kernel_make armhf
	cat "$TOP/tests/packaging/board.cfg" "$TOP"/packaging/kernel/*.cfg >wanted
	echo CONFIG_USB_ACM=m >>wanted
	for symbol in $SYMBOLS; do
		echo "CONFIG_$symbol=$state"
	done >>wanted
	make -s "${cross[@]}" -C newest O="$WORK/out" KCONFIG_ALLCONFIG="$WORK/wanted" allnoconfig
	if lost=$(grep ^CONFIG wanted | grep -vxFf out/.config); then
		die "Kconfig does not offer: $lost"
	fi
	warning_free make -sk "${cross[@]}" -C newest O="$WORK/out" drivers/hmi/ \
		drivers/tty/serdev/ drivers/usb/class/
}

built_in() {
	builds y
	# This fails if two drivers define one symbol.
	arm-linux-gnueabihf-ld -r -o all.o --whole-archive out/drivers/hmi/built-in.a
	same "$(strings all.o | sed -n 's,.*\.file=drivers/hmi/.*/,,p' | sort -u | xargs)" "$ALL_MODULES"
}

modular() {
	builds m
	same "$(sed 's,.*/,,; s/\.k\?o$//' out/drivers/hmi/modules.order | sort | xargs)" "$ALL_MODULES"
}

for series in 6.1 6.12 newest; do
	check "the script fits $series" adds $series
done
check "the script refuses a folder that is no kernel" refuses_other_folders
check "built in: the newest kernel, arm" built_in
check "as modules" modular
