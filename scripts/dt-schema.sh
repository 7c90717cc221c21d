# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=bash
# dt-schema's tools. Debian 12's are too old for the bindings of Linux 6.12, so
# they come from backports, and run on that suite's own Python and C library.

. "$TOP/scripts/kernel.sh"

unpack_dt_schema() {
	local arch packages

	say "Fetching dt-schema"
	arch=$(dpkg --print-architecture)
	mapfile -t packages < <(debian_closure "$NEWEST_SUITE" "$arch" dt-schema)
	debian_unpack "$NEWEST_SUITE" "$arch" "$1" "${packages[@]}"
}

# dt_schema TOOL ARGUMENT...
dt_schema() {
	local usr=$CACHE/dt-schema/usr loader

	cached dt-schema 1 unpack_dt_schema
	loader=("$usr"/lib/*-linux-gnu*/ld-linux*)
	PYTHONHOME=$usr "${loader[0]}" --library-path "${loader[0]%/*}" "$usr/bin/python3" -s \
		"$usr/bin/$1" "${@:2}"
}
