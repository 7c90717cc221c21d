# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=bash
# The parts of the virtual board that come from Debian, kept in the cache.
# Each board_ function prints its path.

. "$TOP/scripts/cross.sh"
. "$TOP/scripts/kernel.sh"

BOARD_DIR=$TOP/tests/board
KERNEL=${KERNEL:-6.12}

# set_guest_arch armhf|amd64: everything below is for that architecture.
set_guest_arch() {
	GUEST_ARCH=$1
	read -ra GUEST_MAKE <<<"make -s -j$JOBS $(cross_settings "$1")"
	TRIPLET=${GUEST_MAKE[-1]#*=}
	TRIPLET=${TRIPLET%-}
	# A kernel's name in the cache and in build/
	GUEST_KERNEL=$KERNEL
	[ "$1" = armhf ] || GUEST_KERNEL+=-$1
}

set_guest_arch armhf

# Checkouts that want different contents each get a folder of their own.
cached_by_content() {
	local name

	name=$1-$(sha256sum <<<"$2" | head -c 8)
	cached "$name" "${@:2}"
	echo "$CACHE/$name"
}

# The guest's root file system, which is also the cross compiler's sysroot.
board_root() {
	local name=root

	[ "$GUEST_ARCH" = armhf ] || name+=-$GUEST_ARCH
	cached_by_content "board/$name" "$(root_packages)" unpack_root
}

# The toolkits are large, and only the Arm boards run them.
root_packages() {
	local unwanted='^$'

	[ "$GUEST_ARCH" = armhf ] || unwanted='^(qml|weston|libinput)'
	words "$BOARD_DIR/packages.txt" | grep -Ev "$unwanted"
}

unpack_root() {
	local root=$1 wanted packages dir link

	say "Fetching the $GUEST_ARCH root file system"
	for dir in bin lib lib64 sbin; do
		mkdir -p "$root/usr/$dir"
		ln -s "usr/$dir" "$root/$dir"
	done
	mapfile -t wanted < <(root_packages)
	# Large, and needed only by package scripts or by programs that we do not run.
	mapfile -t packages < <(debian_closure bookworm "$GUEST_ARCH" "${wanted[@]}" |
		grep -Ev '^((lib)?(perl|python3|gtk)|adwaita|iso-codes|systemd|dbus|usrmerge)')
	debian_unpack bookworm "$GUEST_ARCH" "$root" "${packages[@]}"
	rm -rf "$root"/usr/share/{doc,info,locale,man}

	# The linker must not follow a link out of the sysroot.
	find "$root"/usr/lib{,64} -type l -lname '/*' -name '*.so*' | while read -r link; do
		ln -sfnr "$root$(readlink "$link")" "$link"
	done
	ln -s mawk "$root/usr/bin/awk"
}

# board_image [ADDRESS]: the kernel for QEMU. An Arm kernel is uncompressed, to be loaded
# at ADDRESS, because the emulator takes seconds to run the decompressor.
board_image() {
	local kernel name=board/image-$KERNEL-${1:-}

	kernel=$(board_kernel "$GUEST_KERNEL")
	if [ "$GUEST_ARCH" = amd64 ]; then
		echo "$kernel/zImage"
	else
		cached "$name" "$(stat -c %Y "$kernel/.key")" wrap_image "$kernel" "$1"
		echo "$CACHE/$name/uImage"
	fi
}

# wrap_image KERNEL ADDRESS FOLDER
wrap_image() {
	local image=$1/build/arch/arm/boot/Image offset

	if [ ! -e "$image" ]; then
		image=$3/Image
		# The decompressor has the xz signature too; the data comes after it.
		offset=$(LC_ALL=C grep -obUaP '\xfd7zXZ\0' "$1/zImage" | tail -n 1 | cut -d: -f1)
		xz -dc --single-stream < <(tail -c "+$((offset + 1))" "$1/zImage") >"$image"
	fi
	quietly mkimage -A arm -C none -a "$2" -e "$2" -d "$image" "$3/uImage"
}

# meson's description of the board.
board_cross_file() {
	local root file

	root=$(board_root)
	file=$BUILD/${root##*/}.ini
	[ -e "$file" ] || cross_file "$TRIPLET-" "$root" ccache "$TRIPLET-gcc" >"$file"
	echo "$file"
}

# The stock modules of modules.txt, as lib/modules/RELEASE.
board_stock_modules() {
	local kernel

	kernel=$(board_kernel "$GUEST_KERNEL")
	cached_by_content "board/modules-$GUEST_KERNEL" \
		"$(words "$BOARD_DIR/modules.txt") $(stat -c %Y "$kernel/.key")" pick_modules "$kernel"
}

# Debian does not build the driver of the board's display controller.
build_pl111() {
	local kernel=$1 work=$2

	cp -r "$(kernel_source "$KERNEL")/drivers/gpu/drm/pl111" "$work"
	quietly "${ARM_MAKE[@]}" -C "$kernel/build" M="$work" CONFIG_DRM_PL111=m modules
	arm-linux-gnueabihf-strip --strip-debug "$work/pl111_drm.ko"
}

pick_modules() {
	local kernel=$1 dest=$2 release all name file needs
	local -A paths=() seen=()

	say "Preparing the stock modules of $KERNEL"
	release=$(basename "$(readlink "$kernel/modules")")
	mkdir -p "$dest/lib/modules/$release/kernel"
	cp "$kernel"/modules/modules.{builtin,builtin.modinfo,order} "$dest/lib/modules/$release"
	[[ $GUEST_KERNEL != 6.* || $GUEST_ARCH != armhf ]] || build_pl111 "$kernel" "$dest/work"

	while read -r file; do
		name=${file##*/}
		name=${name%%.*}
		paths[${name//-/_}]=$file
	done < <(find "$kernel/modules/kernel" "$dest" -name '*.ko' -o -name '*.ko.xz')

	mapfile -t all < <(words "$BOARD_DIR/modules.txt")
	while [ ${#all[@]} != 0 ]; do
		name=${all[0]//-/_}
		all=("${all[@]:1}")
		file=${paths[$name]:-}
		[[ -n $file && -z ${seen[$name]:-} ]] || continue
		seen[$name]=1
		xz -dcf "$file" >"$dest/lib/modules/$release/kernel/$(basename "$file" .xz)"
		IFS=, read -ra needs <<<"$(modinfo -F depends "$file")"
		all+=("${needs[@]}")
	done
	rm -rf "$dest/work"
}

# compile_dts OUTPUT: the device tree or overlay on standard input.
compile_dts() {
	local source

	source=$(kernel_source "$(kernel_series "$KERNEL")")
	cpp -nostdinc -undef -x assembler-with-cpp -D__DTS__ -I "$source/include" \
		-I "$source/arch/arm/boot/dts" -I "$source/arch/arm/boot/dts/arm" \
		-I "$source/arch/arm/boot/dts/nxp/imx" -I "$TOP" - |
		dtc -q -@ -I dts -O dtb -o "$1"
}
