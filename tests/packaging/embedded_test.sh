#!/bin/bash
# SPDX-License-Identifier: GPL-2.0-only
# The make and meson calls that Buildroot and Yocto issue for our packages, on the
# parts of the checkout that each copies. Debian's compilers stand in for theirs.

. "$(dirname "$0")/lib.sh"

DEVICES="et knob lcd oled panel"
FEATURES=(-D{drm,evdev,exif,gpiod,jpeg,png,yaml}"=enabled")

# recipe_sources NAME: what that Yocto recipe fetches, in a folder of its name.
recipe_sources() {
	local parts

	read -ra parts < <(sed -n 's/^HMI_PARTS = "\(.*\)"/\1/p' "$TOP"/packaging/yocto/*/*/"$1"_*.bb)
	copy_sources "$1" "${parts[@]}"
}

buildroot_sources() {
	local parts

	read -ra parts < <(sed -n 's/.*--include=\/,\(.*\)).*/\1/p' "$TOP/packaging/buildroot/external.mk")
	copy_sources "$1" "${parts[@]}"
}

# cross_meson SOURCE OPTION...: installs in SOURCE/root.
cross_meson() {
	local source=$1
	shift

	meson setup --cross-file "$(board_cross_file)" "$@" "$source/userspace" "$source/out"
	warning_free ninja -j "$JOBS" -C "$source/out"
	DESTDIR=$WORK/$source/root ninja -C "$source/out" install
	readelf -h "$source/root/usr/lib/libhmi.so.1" | grep 'Machine: *ARM'
}

buildroot_modules() {
	local kdir target

	kdir=$(kernel_headers 6.1 arm64)
	kernel_make arm64
	buildroot_sources br
	for target in modules modules_install; do
		warning_free make -C "$kdir" "${cross[@]}" HOSTCC=gcc KCFLAGS=-Wno-attribute-alias \
			INSTALL_MOD_PATH="$WORK/target" WERROR=0 REGENERATE_PARSERS=1 DEPMOD=true \
			CONFIG_MODULE_SIG_ALL= INSTALL_MOD_STRIP=1 \
			HMI_DEVICES="$DEVICES" PWD="$WORK/br/." M="$WORK/br/." $target
	done
	same "$(modules_in target)" "$ALL_MODULES"

	make -C br install-udev DESTDIR="$WORK/target" PREFIX=/usr UDEV_DIR=/lib/udev/rules.d
	make -C br install-overlays BOARDS="rpi bbb" CPP=cpp DTC=dtc DTBO_DIR="$WORK/images"
	test -s target/lib/udev/rules.d/70-hmi-knob.rules
	test -n "$(find images -name '*.dtbo')"
}

# The smallest choice that has hmictl.
buildroot_userspace() {
	buildroot_sources br-libhmi
	cross_meson br-libhmi --prefix=/usr --libdir=lib --default-library=shared --buildtype=release \
		-Db_pie=false -Db_staticpic=true -Dstrip=false \
		-Dauto_features=disabled -Dtools=true -Devdev=enabled
	test -x br-libhmi/root/usr/bin/hmictl
	! readelf -d br-libhmi/root/usr/lib/libhmi.so.1 | grep -E 'drm|png|jpeg|yaml' ||
		die "it needs a library that was left out"
}

# Yocto keeps the kernel's source and build folders apart.
yocto_modules() {
	local source tools=aarch64-linux-gnu- common

	source=$(kernel_source newest)
	common=("-j$JOBS" KERNEL_SRC="$source" HMI_DEVICES="$DEVICES" CC="ccache ${tools}gcc"
		LD="${tools}ld.bfd" OBJCOPY="${tools}objcopy" STRIP="${tools}strip"
		O="$(kernel_headers newest arm64)" KBUILD_EXTRA_SYMBOLS=)
	export ARCH=arm64 CROSS_COMPILE=$tools
	recipe_sources linux-hmi-modules
	cd linux-hmi-modules
	warning_free make "${common[@]}" KERNEL_PATH="$source" KERNEL_VERSION=yocto AR="${tools}ar"
	make "${common[@]}" DEPMOD=echo MODLIB="$WORK/image/lib/modules/yocto" \
		INSTALL_FW_PATH="$WORK/image/lib/firmware" modules_install
	same "$(modules_in "$WORK/image")" "$ALL_MODULES"
	test -e Module.symvers
}

yocto_userspace() {
	recipe_sources libhmi
	cross_meson libhmi --prefix /usr --buildtype plain --bindir bin --sbindir sbin --datadir share \
		--libdir lib --libexecdir libexec --includedir include --mandir share/man \
		--infodir share/info --sysconfdir /etc --localstatedir /var --sharedstatedir /com \
		--wrap-mode nodownload "${FEATURES[@]}" -Dcairo=disabled -Dtools=true \
		-Dc_args="-D_TIME_BITS=64 -D_FILE_OFFSET_BITS=64"
	test -x libhmi/root/usr/bin/hmictl
}

yocto_files() {
	local options=(BOARDS="rpi bbb" CPP="gcc -E" DTC=dtc)

	recipe_sources linux-hmi-udev
	make -C linux-hmi-udev install-udev DESTDIR="$WORK/D" PREFIX=/usr UDEV_DIR=/lib/udev/rules.d
	test -s D/lib/udev/rules.d/70-hmi-knob.rules
	recipe_sources linux-hmi-overlays
	make -C linux-hmi-overlays "${options[@]}" overlays
	make -C linux-hmi-overlays "${options[@]}" install-overlays DESTDIR="$WORK/D" \
		DTBO_DIR=/boot/linux-hmi-overlays
	test -n "$(find D/boot/linux-hmi-overlays -name '*.dtbo')"
}

pictures() {
	mkdir -p {one,two}/firmware unexported
	echo first >one/firmware/list.ets
	echo picture >one/firmware/16.etp
	echo second >two/firmware/list.ets
	recipe_sources linux-hmi-pictures
	make -C linux-hmi-pictures install-pictures DESTDIR="$WORK/P" \
		HMI_PICTURES="$WORK/one back=$WORK/two"
	diff -r one/firmware P/lib/firmware/et-hmi/default
	diff -r two/firmware P/lib/firmware/et-hmi/back

	! make -C linux-hmi-pictures install-pictures DESTDIR="$WORK/Q" \
		HMI_PICTURES="$WORK/one back=$WORK/unexported" 2>log || die "it succeeded"
	grep "unexported has not been exported" log
	test ! -e Q
}

yocto_licences() {
	sed -n 's|.*file://\(LICENSES/[^;]*\);md5=\([0-9a-f]*\).*|\2  \1|p' \
		"$TOP"/packaging/yocto/{conf/*.inc,*/*/*.bb} | (cd "$TOP" && md5sum -c)
}

check "Buildroot's calls for linux-hmi: 6.1, arm64" buildroot_modules
check "Buildroot's calls for libhmi" buildroot_userspace
check "Yocto's calls for linux-hmi-modules: the newest kernel, arm64" yocto_modules
check "Yocto's calls for libhmi" yocto_userspace
check "Yocto's calls for the udev rules and overlays" yocto_files
check "learned sets go into an image" pictures
check "Yocto's licence checksums" yocto_licences
