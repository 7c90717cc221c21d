# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=bash
# Debian's kernels, unpacked in the cache. Each function prints its folder.

. "$TOP/scripts/debian.sh"

ARM_MAKE=(make -s "-j$JOBS" ARCH=arm CROSS_COMPILE=arm-linux-gnueabihf-)

NEWEST_SUITE=trixie-backports

# The debug kernel has these, so that the drivers run both with and without them.
SERDEV_PATCHES=("$TOP"/drivers/patches/*-serdev-*.patch)

# kernel_source 6.1|6.12|newest: the source tree. Nothing is ever built inside it.
kernel_source() {
	cached "source/$1" 1 unpack_source "$1"
	echo "$CACHE/source/$1"
}

unpack_source() {
	local suite=bookworm package=linux-source-$1

	if [ "$1" = newest ]; then
		suite=$NEWEST_SUITE
		package=$(debian_depends $suite armhf linux-source '^linux-source')
	fi
	say "Fetching Debian's $package"
	debian_unpack $suite armhf "$2/.deb" "$package"
	xz -dc -T0 "$2/.deb/usr/src/$package.tar.xz" |
		tar -x -C "$2" --strip-components=1 --no-same-owner
	rm -r "$2/.deb"
}

# board_kernel 6.1|6.12|debug|own|6.1-amd64|6.12-amd64: a folder with zImage, modules/
# and build/ (the KDIR).
board_kernel() {
	case $1 in
	6.1 | 6.12)
		cached "kernel/$1" 1 unpack_stock_kernel "$1"
		;;
	6.1-amd64 | 6.12-amd64)
		cached "kernel/$1" 1 unpack_pc_kernel "${1%-*}"
		;;
	own)
		[ -e "${OWN_KERNEL:-}/arch/arm/boot/zImage" ] ||
			die "KERNEL=own needs OWN_KERNEL, the folder in which an Arm kernel was built"
		cached kernel/own "$(stat -c '%n %y' "$OWN_KERNEL/arch/arm/boot/zImage")" \
			link_own_kernel
		;;
	debug)
		cached kernel/debug "$(cat "$TOP/tests/board/debug.config" "${SERDEV_PATCHES[@]}")" \
			build_debug_kernel
		;;
	*)
		die "KERNEL is '$1'; it can be 6.12, 6.1, debug or own"
		;;
	esac
	echo "$CACHE/kernel/$1"
}

# kernel_series 6.1|6.12|debug|own: the source that the board's device tree comes from.
kernel_series() {
	if [ "$1" = 6.1 ]; then echo 6.1; else echo 6.12; fi
}

# headers_package SERIES ARCH: the latest one for Debian's standard flavour. The metapackages
# are of no use: they wait for the kernel to be signed, and may name a version that has gone.
headers_package() {
	local flavour=${2/armhf/armmp} suite=bookworm series=${1/./\\.}

	if [ "$1" = newest ]; then
		suite=$NEWEST_SUITE
		series='[0-9]+\.[0-9]+'
	fi
	debian_apt $suite "$2" apt-cache pkgnames linux-headers |
		grep -xE "linux-headers-${series}[.+][^-]+(-[0-9]+)?-$flavour" | sort -V | tail -n 1 ||
		die "Debian $suite/$2 has no headers for Linux $1"
}

# unpack_headers 6.1|6.12 ARCH FOLDER: FOLDER/build becomes a KDIR for this machine.
unpack_headers() {
	local arch=$2 dir=$3 headers common

	headers=$(headers_package "$1" "$arch")
	say "Fetching Debian's $headers"
	common=$(debian_depends bookworm "$arch" "$headers" 'common$')
	debian_unpack bookworm "$arch" "$dir" "$headers" "$common"
	debian_unpack bookworm "$(dpkg --print-architecture)" "$dir" \
		"$(debian_depends bookworm "$arch" "$headers" '^linux-kbuild')"
	ln -s "usr/src/$headers" "$dir/build"
	echo "include $dir/usr/src/$common/Makefile" >"$dir/build/Makefile"
}

# unpack_image ARCH FOLDER: the kernel that goes with the headers in FOLDER/build.
unpack_image() {
	local release

	release=$(readlink "$2/build")
	release=${release##*/linux-headers-}
	debian_unpack bookworm "$1" "$2" "linux-image-$release"
	ln -s "lib/modules/$release" "$2/modules"
	ln -s "boot/vmlinuz-$release" "$2/zImage"
}

unpack_pc_kernel() {
	ln -s "$(realpath "$(kernel_headers "$1" amd64)")" "$2/build"
	unpack_image amd64 "$2"
}

unpack_stock_kernel() {
	local series=$1 dir=$2 source

	source=$(kernel_source "$series")
	unpack_headers "$series" armhf "$dir"
	unpack_image armhf "$dir"

	# The packaged modpost lays device tables out for the host, not for 32-bit ARM.
	quietly "${ARM_MAKE[@]}" -C "$source" O="$dir/modpost" allnoconfig prepare0
	cp --remove-destination "$dir/modpost/scripts/mod/modpost" "$dir/build/scripts/mod/"
	rm -r "$dir/modpost"
}

build_debug_kernel() {
	local dir=$1 config=$TOP/tests/board/debug.config source make lost

	source=$(kernel_source 6.12)
	say "Building the debug kernel; this takes about ten minutes, once"
	cp -rl "$source" "$dir/source"
	cat "${SERDEV_PATCHES[@]}" | patch -s -p1 -d "$dir/source" --no-backup-if-mismatch
	make=("${ARM_MAKE[@]}" -C "$dir/source" O="$dir/build")
	quietly "${make[@]}" KCONFIG_ALLCONFIG="$config" allnoconfig
	if lost=$(grep ^CONFIG "$config" | grep -vxFf "$dir/build/.config"); then
		die "the debug kernel's configuration did not take: $lost"
	fi
	quietly "${make[@]}" zImage modules
	install_built_kernel "$dir"
}

link_own_kernel() {
	ln -s "$(realpath "$OWN_KERNEL")" "$1/build"
	install_built_kernel "$1"
}

# install_built_kernel FOLDER: adds zImage and modules/, from FOLDER/build.
install_built_kernel() {
	quietly "${ARM_MAKE[@]}" -C "$1/build" INSTALL_MOD_PATH="$1" modules_install
	ln -s "lib/modules/$(cat "$1/build/include/config/kernel.release")" "$1/modules"
	ln -s build/arch/arm/boot/zImage "$1/zImage"
}

# cross_settings armhf|arm64|amd64: the kernel's make variables for it.
cross_settings() {
	case $1 in
	armhf) echo ARCH=arm CROSS_COMPILE=arm-linux-gnueabihf- ;;
	arm64) echo ARCH=arm64 CROSS_COMPILE=aarch64-linux-gnu- ;;
	amd64) echo ARCH=x86 CROSS_COMPILE=x86_64-linux-gnu- ;;
	*) die "the architecture is '$1'; it can be armhf, arm64 or amd64" ;;
	esac
}

# kernel_headers 6.1|6.12|newest armhf|arm64|amd64: a KDIR with Debian's configuration.
kernel_headers() {
	case $1-$2 in
	newest-*)
		cached "headers/$1-$2" "$(stat -c %Y "$(kernel_source newest)/.key")" prepare_newest "$2"
		echo "$CACHE/headers/$1-$2/build"
		;;
	*-armhf)
		echo "$(board_kernel "$1")/build"
		;;
	*)
		cached "headers/$1-$2" 2 unpack_headers "$1" "$2"
		echo "$CACHE/headers/$1-$2/build"
		;;
	esac
}

# The packaged build tools need Debian 13's libraries, so only the configuration
# and the list of exported symbols come from the package.
prepare_newest() {
	local arch=$1 dir=$2 source headers settings

	source=$(kernel_source newest)
	headers=$(headers_package newest "$arch")
	say "Preparing Debian's $headers"
	debian_unpack $NEWEST_SUITE "$arch" "$dir/deb" "$headers" "${headers/headers/base}"
	mkdir "$dir/build"
	cp "$dir"/deb/usr/src/"$headers"/{.config,Module.symvers} "$dir/build"
	rm -r "$dir/deb"
	"$source/scripts/config" --file "$dir/build/.config" -e DEBUG_INFO_NONE \
		-d DEBUG_INFO_DWARF_TOOLCHAIN_DEFAULT -d MODVERSIONS -d MODULE_SIG_ALL
	read -ra settings <<<"$(cross_settings "$arch")"
	quietly make -s "-j$JOBS" "${settings[@]}" -C "$source" O="$dir/build" olddefconfig modules_prepare
}

# build_modules_in FOLDER KDIR MAKE...: build the drivers and the test modules
# in a tree of links, since kbuild puts its output beside the sources.
build_modules_in() {
	local dir=$1 kdir=$2
	shift 2

	mkdir -p "$dir"
	(
		flock 9
		find "$dir" -type l -delete
		mkdir -p "$dir/tests/board"
		cp -rsn "$TOP/drivers" "$TOP/uapi" "$dir"
		cp -rsn "$TOP/tests/board/kmod" "$dir/tests/board"
		# What a plain "make" has left in the checkout is for another kernel.
		find "$dir" -type l \( -name '*.mod.c' -o ! -name '*.[ch]' ! -name 'K*' \) -delete
		echo 'obj-m += tests/board/kmod/' | cat "$TOP/Kbuild" - >"$dir/Kbuild"
		"$@" -C "$kdir" M="$dir" modules
	) 9>"$dir.lock"
}
