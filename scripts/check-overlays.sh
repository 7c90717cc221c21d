# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=bash
# The checks of check-dt that no schema makes. Each prints its complaints.
# BASE is a tree's path without the ".dtb", and FOLDER has the overlays as hmi-KEY.dtbo.

. "$TOP/scripts/pins.sh"

# The pairs that cannot go together on any Pi, as the manual says. All others must.
PI_CONFLICTS='et+knob et+panel knob+panel oled+panel'

# has_devices MERGED.dtb OVERLAY.dtbo: whether every "compatible" of ours is still there.
# Two overlays for one UART have a node of the same name, and the second replaces the first.
has_devices() {
	local name

	# shellcheck disable=SC2013 # each is one word
	for name in $(grep -aoE '(eastet|display-elektronik),(et|cb)-[a-z0-9]+' "$2"); do
		grep -qaF "$name" "$1" || return
	done
}

# check_pins BASE FOLDER "KEY...": each overlay by itself, and every pair.
check_pins() {
	local base=$1 folder=$2 keys first second pair found merged=$1.pair

	read -ra keys <<<"$3"
	for first in "${keys[@]}"; do
		new_shared_pins "$base.dtb" "$base/hmi-$first.dtb" | sed "s|^|$base: $first: |"
		keys=("${keys[@]:1}")
		for second in "${keys[@]}"; do
			fdtoverlay -i "$base/hmi-$first.dtb" -o "$merged" "$folder/hmi-$second.dtbo"
			found=$(new_shared_pins "$base.dtb" "$merged")
			has_devices "$merged" "$folder/hmi-$first.dtbo" || found="they have one UART"
			pair=${first%-pi5}+${second%-pi5}
			if [[ $folder = */rpi && " $PI_CONFLICTS " = *" $pair "* ]]; then
				[ -n "$found" ] || echo "$base: $pair: no conflict was found"
			elif [ -n "$found" ]; then
				echo "$base: $pair: $found"
			fi
		done
	done
}

# check_strangers BASE FOLDER "KEY...": every other overlay of ours must be refused.
check_strangers() {
	local overlay key

	for overlay in "$OUT"/{rpi,bbb}/*.dtbo; do
		key=$(basename "$overlay" .dtbo)
		[[ $overlay != "$2"/* || " $3 " != *" ${key#hmi-} "* ]] || continue
		# No label tells a Pi with a USB hub from one without.
		[[ $key != hmi-lcd-zero || $1 != */bcm283[567]-* ]] || continue
		if fdtoverlay -i "$1.dtb" -o /dev/null "$overlay" 2>/dev/null; then
			echo "$overlay: is for another board, but applies to $1.dtb"
		fi
	done
}

# added_pads BASE.dtb OVERLAY.dtbo
added_pads() {
	fdtoverlay -i "$1" -o "$1.merged" "$2" &&
		comm -13 <("$DT_PINS" "$1" | sort) <("$DT_PINS" "$1.merged" | sort)
}

# check_pad_cells BASE OVERLAY...: they mean the same on BeagleBoard's kind of tree.
check_pad_cells() {
	local vendor=$1.vendor overlay

	cp "$1.dtb" "$vendor"
	fdtput -t u "$vendor" "$(fdtget "$vendor" /__symbols__ am33xx_pinmux)" '#pinctrl-cells' 1
	for overlay in "${@:2}"; do
		[ "$(added_pads "$1.dtb" "$overlay")" = "$(added_pads "$vendor" "$overlay")" ] ||
			echo "$overlay: sets other pads where #pinctrl-cells is 1"
	done
}

# one_way_parameters: of the overlay source on standard input, the parameters that do the same
# whatever their value, so that "off" would mean "on". An action such as "+4" or "status=okay"
# is right only beside one that takes a number from the user, such as "gpios:4".
one_way_parameters() {
	awk -v RS=';' '
		/__overrides__/ { inside = 1; sub(/.*__overrides__[^{]*[{]/, "") }
		/^[ \t\n]*}/ { inside = 0 }
		inside && /"([-+][0-9]|[^"{=, \n]+=)/ && !/:[0-9]+"/ && !/[{]/ { print $1 }'
}

check_parameters() {
	local file

	for file in "$TOP"/dts/rpi/*.dtso; do
		cpp -P -nostdinc -undef -x assembler-with-cpp "$file" | one_way_parameters |
			sed "s|.*|$file: the parameter & cannot be switched off|"
	done
	[ "$(one_way_parameters <<<'__overrides__ { a = <0>, "+5"; b = <&x>, "status=okay"; };' |
		xargs)" = "a b" ] || echo "the check of parameters finds no fault in bad ones"
}
