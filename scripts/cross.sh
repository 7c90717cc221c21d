# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=bash
# Describing a cross compiler to meson.

# meson_list WORD...: as a list of strings in meson's syntax.
meson_list() {
	local list

	printf -v list "'%s', " "$@"
	echo "[${list%, }]"
}

# cross_file PREFIX SYSROOT COMPILER...: prints a cross file. PREFIX starts the names
# of the other tools. Without a SYSROOT, the libraries are those of Debian's multiarch
# folders, or those that pkg-config's own variables name.
cross_file() {
	local prefix=$1 sysroot=$2 compiler=("${@:3}") machine family endian=little lib folders=

	machine=$("${compiler[@]}" -dumpmachine) || die "cannot run the compiler ${compiler[*]}"
	case ${machine%%-*} in
	arm*) family=arm ;;
	i?86) family=x86 ;;
	*) family=${machine%%-*} ;;
	esac
	[ "$("${compiler[@]}" -E -P - <<<__BYTE_ORDER__)" = 1234 ] || endian=big
	for lib in "lib/$machine" ${sysroot:+lib lib64} share; do
		folders+=${folders:+:}$sysroot/usr/$lib/pkgconfig
	done
	[ -n "$sysroot" ] || folders=${PKG_CONFIG_LIBDIR:-$folders}

	cat <<-END
		[binaries]
		c = $(meson_list "${compiler[@]}" ${sysroot:+"--sysroot=$sysroot"})
		cpp = $(meson_list "${compiler[@]/%gcc/g++}" ${sysroot:+"--sysroot=$sysroot"})
		ar = '${prefix}ar'
		strip = '${prefix}strip'
		pkgconfig = 'pkg-config'
		[properties]
		needs_exe_wrapper = true
		$([ -z "$sysroot" ] || echo "sys_root = '$sysroot'")
		pkg_config_libdir = '$folders'
		[host_machine]
		system = 'linux'
		cpu_family = '$family'
		cpu = '${machine%%-*}'
		endian = '$endian'
	END
}
