# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=bash
# What every host script needs: paths, messages and the download cache.

set -euo pipefail
shopt -s inherit_errexit nullglob

TOP=$(cd "$(dirname "${BASH_SOURCE[0]}")/.." && pwd)
BUILD=$TOP/build
CACHE=${HMI_CACHE:-${XDG_CACHE_HOME:-$HOME/.cache}/linux-hmi}
JOBS=${JOBS:-$(nproc)}
PATH=$PATH:/usr/sbin:/sbin
export CCACHE_DIR=$CACHE/ccache CCACHE_BASEDIR=$TOP CCACHE_NOHASHDIR=1

# Our builds choose these themselves; a calling make must not leak into them.
unset MAKEFLAGS MAKELEVEL MFLAGS ARCH CROSS_COMPILE KDIR KERNEL_SRC

mkdir -p "$BUILD" "$CACHE"

say() {
	echo "== $*" >&2
}

die() {
	echo "${0##*/}: $*" >&2
	exit 1
}

version() {
	sed -n "s/^  version: '\(.*\)',$/\1/p" "$TOP/userspace/meson.build"
}

# The words in list files, without comments.
words() {
	sed 's/#.*//' "$@" | tr -s ' \t' '\n' | sed '/^$/d'
}

# Run a command, and show its output only if it fails.
quietly() {
	local log status=0

	log=$(mktemp)
	"$@" >"$log" 2>&1 || status=$?
	[ $status = 0 ] || tail -n 100 "$log" >&2
	rm "$log"
	return $status
}

# cached NAME KEY COMMAND...: run "COMMAND... $CACHE/NAME" on an empty folder,
# unless that has succeeded before with the same KEY.
cached() {
	local dir=$CACHE/$1 key

	key=$(sha256sum <<<"$2")
	shift 2
	mkdir -p "${dir%/*}"
	(
		flock 9
		[ "$(cat "$dir/.key" 2>/dev/null)" != "$key" ] || exit 0
		rm -rf "$dir"
		mkdir "$dir"
		"$@" "$dir" >&2 9>&-
		# Where the caller is part of a condition, bash has ignored any failure.
		: "$(false; echo >"$dir/.unchecked")"
		[ -e "$dir/.unchecked" ] || echo "$key" >"$dir/.key"
	) 9>"$dir.lock"
}
