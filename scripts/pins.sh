# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=bash
# Which device uses which pin, in a compiled device tree.

DT_PINS=$BUILD/dt-pins

build_dt_pins() {
	[ "$DT_PINS" -nt "$TOP/scripts/dt-pins.c" ] ||
		gcc -O1 -Wall -Werror -o "$DT_PINS" "$TOP/scripts/dt-pins.c" -lfdt
}

# shared_pins TREE.dtb: a line for each pin that has more than one owner.
shared_pins() {
	"$DT_PINS" "$1" | sort -V | awk '
		$1 != pin { if (count > 1) print pin, "is used by", owners; pin = $1; count = 0; last = "" }
		$2 != last { owners = count++ ? owners " and " $2 : $2; last = $2 }
		END { if (count > 1) print pin, "is used by", owners }'
}

# new_shared_pins BASE.dtb MERGED.dtb: those that the overlays have caused.
new_shared_pins() {
	local before after

	before=$(shared_pins "$1")
	after=$(shared_pins "$2")
	grep -vxFf <(echo "$before"; echo) <<<"$after" || :
}
