# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=bash
# Debian's kernels, unpacked in the cache. Each function prints its folder.

. "$TOP/scripts/debian.sh"

ARM_MAKE=(make -s "-j$JOBS" ARCH=arm CROSS_COMPILE=arm-linux-gnueabihf-)

# kernel_source SERIES: the source tree. Nothing is ever built inside it.
kernel_source() {
	cached "source/$1" 1 unpack_source "$1"
	echo "$CACHE/source/$1"
}

unpack_source() {
	say "Fetching Debian's Linux $1 source"
	debian_unpack bookworm armhf "$2/.deb" "linux-source-$1"
	xz -dc -T0 "$2/.deb/usr/src/linux-source-$1.tar.xz" |
		tar -x -C "$2" --strip-components=1 --no-same-owner
	rm -r "$2/.deb"
}

# board_kernel 6.1|6.12|debug: a folder with zImage, modules/ and build/ (the KDIR).
board_kernel() {
	case $1 in
	6.1 | 6.12)
		cached "kernel/$1" 1 unpack_stock_kernel "$1"
		;;
	debug)
		cached kernel/debug "$(cat "$TOP/tests/board/debug.config")" build_debug_kernel
		;;
	*)
		die "KERNEL is '$1'; it can be 6.12, 6.1 or debug"
		;;
	esac
	echo "$CACHE/kernel/$1"
}

# kernel_series 6.1|6.12|debug
kernel_series() {
	echo "${1/debug/6.12}"
}

unpack_stock_kernel() {
	local series=$1 dir=$2 flavour=armmp image headers common source

	source=$(kernel_source "$series")
	say "Fetching Debian's armhf Linux $series"
	[ "$series" = 6.1 ] || flavour=$series-armmp
	image=$(debian_depends bookworm armhf "linux-image-$flavour" '^linux-image')
	headers=${image/image/headers}
	common=$(debian_depends bookworm armhf "$headers" 'common$')
	debian_unpack bookworm armhf "$dir" "$image" "$headers" "$common"
	debian_unpack bookworm "$(dpkg --print-architecture)" "$dir" \
		"$(debian_depends bookworm armhf "$headers" '^linux-kbuild')"

	ln -s "usr/src/$headers" "$dir/build"
	ln -s "lib/modules/${image#linux-image-}" "$dir/modules"
	ln -s "boot/vmlinuz-${image#linux-image-}" "$dir/zImage"
	echo "include $dir/usr/src/$common/Makefile" >"$dir/build/Makefile"

	# The packaged modpost lays device tables out for the host, not for 32-bit ARM.
	quietly "${ARM_MAKE[@]}" -C "$source" O="$dir/modpost" allnoconfig prepare0
	cp --remove-destination "$dir/modpost/scripts/mod/modpost" "$dir/build/scripts/mod/"
	rm -r "$dir/modpost"
}

build_debug_kernel() {
	local dir=$1 config=$TOP/tests/board/debug.config source make lost

	source=$(kernel_source 6.12)
	say "Building the debug kernel; this takes about ten minutes, once"
	make=("${ARM_MAKE[@]}" -C "$source" O="$dir/build")
	quietly "${make[@]}" KCONFIG_ALLCONFIG="$config" allnoconfig
	if lost=$(grep ^CONFIG "$config" | grep -vxFf "$dir/build/.config"); then
		die "the debug kernel's configuration did not take: $lost"
	fi
	quietly "${make[@]}" zImage modules
	quietly "${make[@]}" INSTALL_MOD_PATH="$dir" modules_install
	ln -s "lib/modules/$(cat "$dir/build/include/config/kernel.release")" "$dir/modules"
	ln -s build/arch/arm/boot/zImage "$dir/zImage"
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
