#!/bin/bash
# SPDX-License-Identifier: GPL-2.0-only
# libhmi against other C and GPIO libraries.

. "$(dirname "$0")/lib.sh"

MULTIARCH=$(gcc -print-multiarch)

# library FOLDER OPTION...
library() {
	meson setup --buildtype=plain --werror -Dtools=false -Dauto_features=disabled "${@:2}" \
		"$1" "$TOP/userspace"
	ninja -j "$JOBS" -C "$1"
}

libgpiod2() {
	local dir

	dir=$(libgpiod2_root "$(dpkg --print-architecture)")
	PKG_CONFIG_SYSROOT_DIR=$dir PKG_CONFIG_PATH=$dir/usr/lib/$MULTIARCH/pkgconfig \
		CFLAGS=-I$dir/usr/include library gpiod2 -Dgpiod=enabled
	nm -D gpiod2/lib/libhmi.so | grep 'U gpiod_chip_request_lines'
}

musl() {
	# musl-gcc sees no kernel headers.
	mkdir headers
	ln -s /usr/include/{linux,asm-generic} "/usr/include/$MULTIARCH/asm" headers
	CC=musl-gcc CFLAGS="-isystem $WORK/headers" library musl
	musl-gcc -I"$TOP/userspace/include" -isystem headers -o version \
		"$TOP/tests/packaging/version.c" -Lmusl/lib -lhmi
	readelf -l version | grep ld-musl
	same "$(LD_LIBRARY_PATH=musl/lib ./version)" "$(version)"
}

one_version() {
	local recipe

	same "$(dpkg-parsechangelog -l "$TOP/packaging/debian/changelog" -S Version)" "$(version)"
	for recipe in "$TOP"/packaging/yocto/recipes-*/*/*.bb; do
		same "${recipe##*_}" "$(version).bb"
	done
}

check "libhmi with libgpiod 2" libgpiod2
check "libhmi with musl" musl
check "every package has the project's version" one_version
