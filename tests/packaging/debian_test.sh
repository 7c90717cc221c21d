#!/bin/bash
# SPDX-License-Identifier: GPL-2.0-only
# "make deb" in an unpacked release tarball, and what the packages then do.

. "$(dirname "$0")/lib.sh"

ROOT=$WORK/root

packages() {
	local deb

	copy_sources src
	make -C src deb
	for deb in linux-hmi-dkms linux-hmi-common libhmi1 libhmi-dev hmictl; do
		dpkg-deb -x "src/build/deb/${deb}_$(version)_"*.deb "$ROOT"
	done
	mv src/build/deb .
	rm -r src
	diff <(ls "$ROOT/lib/udev/rules.d") <(cd "$TOP/packaging/udev" && printf '%s\n' *.rules)
	test -s "$ROOT/lib/systemd/system/hmi-attach@.service"
	test -n "$(find "$ROOT/usr/share/linux-hmi/overlays" -name '*.dtbo')"
}

lintian_passes() {
	lintian --allow-root --fail-on error,warning \
		"deb/linux-hmi_$(version)_$(dpkg --print-architecture).changes"
}

# dkms_builds SERIES MODULES
dkms_builds() {
	local kdir release

	kdir=$(kernel_headers "$1" amd64)
	release=$(readlink "$kdir")
	release=${release##*/linux-headers-}
	mkdir -p dkms
	dkms build "linux-hmi/$(version)" -k "$release" -j "$JOBS" --kernelsourcedir "$kdir" \
		--sourcetree "$ROOT/usr/src" --dkmstree "$WORK/dkms" --installtree "$WORK/modules" ||
		{ cat dkms/linux-hmi/*/build/make.log; false; }
	no_warnings "dkms/linux-hmi/$(version)/$release"/*/log/make.log
	same "$(modules_in "dkms/linux-hmi/$(version)/$release")" "$2"
}

programs() {
	local libdir=("$ROOT"/usr/lib/*-linux-gnu*) flags

	export LD_LIBRARY_PATH=${libdir[0]} PKG_CONFIG_PATH=${libdir[0]}/pkgconfig
	read -ra flags <<<"$(pkg-config --define-variable="prefix=$ROOT/usr" --cflags --libs libhmi)"
	cc -Wall -Werror -o version "$TOP/tests/packaging/version.c" "${flags[@]}"
	same "$(./version)" "$(version)"
	"$ROOT/usr/bin/hmictl" --version | grep -F "$(version)"
}

check "make deb" packages
check "lintian finds nothing" lintian_passes
check "DKMS for Debian's 6.1" dkms_builds 6.1 "$ALL_MODULES"
check "DKMS for Debian's 6.12" dkms_builds 6.12 "$ALL_MODULES"
check "a program builds with pkg-config, and hmictl runs" programs
