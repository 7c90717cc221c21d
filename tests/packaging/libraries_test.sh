#!/bin/bash
# SPDX-License-Identifier: GPL-2.0-only
# "make install", and libhmi against other C and GPIO libraries.

. "$(dirname "$0")/lib.sh"

MULTIARCH=$(gcc -print-multiarch)

installs() {
	local file

	copy_sources src
	CFLAGS=-O0 make -C src install DESTDIR="$WORK/dest" PREFIX=/opt/hmi
	same "$(ls dest)" opt
	for file in bin/hmictl include/hmi.h include/linux/hmi/et.h share/man/man1/hmictl.1 \
		lib/udev/rules.d/70-hmi-knob.rules lib/sysusers.d/linux-hmi.conf; do
		test -s "dest/opt/hmi/$file"
	done
	grep -x prefix=/opt/hmi "$(find dest -name libhmi.pc)"
	test -n "$(find dest/opt/hmi/share/linux-hmi/overlays -name '*.dtbo')"
}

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

check "make install honours DESTDIR and PREFIX" installs
check "libhmi with libgpiod 2" libgpiod2
check "libhmi with musl" musl
check "every package has the project's version" one_version
