#!/bin/bash
# SPDX-License-Identifier: GPL-2.0-only
# "make install", as the manual gives it and in the ways that people vary it.

. "$(dirname "$0")/lib.sh"

export CFLAGS=-O0 CCACHE_BASEDIR=$WORK
# So that the builds here can share their objects
export PATH=/usr/lib/ccache:$PATH

# Runs as root of a private mount namespace, in which /etc, /usr and /var are overlaid
# and Debian's 6.12 seems to be the running kernel. The host is not changed.
# shellcheck disable=SC2016 # it is a script
SANDBOX='
	kdir=$1 release=$2
	mount -t tmpfs tmpfs changes
	for dir in etc usr var/cache/ldconfig; do
		mkdir -p changes/$dir/{upper,work}
		[ $dir != usr ] || mkdir -p changes/usr/upper/{lib/modules,local}
		mount -t overlay -o lowerdir=/$dir,upperdir=changes/$dir/upper,workdir=changes/$dir/work \
			overlay /$dir
	done
	mount -t tmpfs tmpfs /usr/local
	# These must belong to the root of this namespace.
	cp /etc/group group && rm -f /etc/group /etc/gshadow && cp group /etc
	mkdir -p /lib/modules/$release
	ln -s "$kdir" /lib/modules/$release/build
	PATH=$PWD/stubs:$PATH
	(cd src && bash -ex ../manual.sh)

	hmictl --version
	cc -o version src/tests/packaging/version.c $(pkg-config --cflags --libs libhmi)
	./version
	modprobe -S $release --show-depends de-cb480 | grep /de-cb480.ko
	getent group hmi
	ls /usr/local/lib/udev/rules.d/70-hmi-knob.rules /usr/local/share/linux-hmi/overlays/*/*.dtbo'

as_in_the_manual() {
	local kdir release

	kdir=$(kernel_headers 6.12 amd64)
	release=$(readlink "$kdir")
	release=${release##*/linux-headers-}
	copy_sources src
	awk '/^```$/ { exit } inside; /^```sh$/ { inside = 1 }' "$TOP/Documentation/packaging.md" \
		>manual.sh

	mkdir changes stubs
	printf '#!/bin/sh\nexec "$@"\n' >stubs/sudo
	# shellcheck disable=SC2016 # it is a script
	printf '#!/bin/sh\n[ "$1" != -r ] || exec echo %s\nexec /bin/uname "$@"\n' "$release" >stubs/uname
	chmod +x stubs/*
	# One driver is enough.
	HMI_DEVICES=knob unshare --map-root-user --mount bash -ec "$SANDBOX" - "$kdir" "$release"
}

staged() {
	local file

	copy_sources "my files"
	make -C "my files" overlays
	make -C "my files" install DESTDIR="../my root" PREFIX=/opt/hmi
	same "$(ls "my root")" opt
	for file in bin/hmictl include/hmi.h include/linux/hmi/et.h share/man/man1/hmictl.1 \
		lib/udev/rules.d/70-hmi-knob.rules lib/sysusers.d/linux-hmi.conf \
		share/linux-hmi/overlays/rpi/hmi-et.dtbo; do
		test -s "my root/opt/hmi/$file"
	done
	grep -x prefix=/opt/hmi "$(find "my root" -name libhmi.pc)"
	"my root/opt/hmi/bin/hmictl" --version | grep -F "$(version)"
}

# refuses MESSAGE ARGUMENT...
refuses() {
	! make -C "my files" "${@:2}" 2>log || die "it succeeded"
	grep -F "$1" log
}

mistakes() {
	refuses "path has a space" modules
	refuses "must start with a slash" install PREFIX=opt
	refuses "no compiler nothing-gcc" install-userspace CROSS_COMPILE=nothing- DESTDIR=x
	refuses "root as DESTDIR" install-userspace CROSS_COMPILE=arm-linux-gnueabihf- \
		PREFIX="$WORK/unused"
}

cross_compiled() {
	make -C "my files" install CROSS_COMPILE=arm-linux-gnueabihf- SYSROOT="$(board_root)" \
		DESTDIR="$WORK/arm" PREFIX=/usr
	readelf -h arm/usr/bin/hmictl | grep 'Machine: *ARM'
	readelf -d arm/usr/lib/arm-linux-gnueabihf/libhmi.so.1 | grep libdrm
	! readelf -d arm/usr/bin/hmictl | grep -E 'RPATH|RUNPATH' || die "/usr needs no search path"
}

check "the manual's commands, as they are written" as_in_the_manual
check "a relative DESTDIR, another PREFIX, and spaces in both paths" staged
check "mistakes are named" mistakes
check "CROSS_COMPILE and SYSROOT" cross_compiled
