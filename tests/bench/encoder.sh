#!/bin/bash
# SPDX-License-Identifier: GPL-2.0-only
# Bytes, time and memory of the ET-HMI's encoder, beside three usual methods.
# The frames that it makes stay in build/bench-encoder; delete that to make them again.

. "$(dirname "$0")/../../scripts/lib.sh"

source=$TOP/tests/bench/encoder
given=$TOP/tests/frames
dir=$BUILD/bench-encoder
made=$dir/board

mkdir -p "$dir"
"$TOP/scripts/install-packages" test
"$TOP/scripts/build-userspace" native
gcc -O2 -Wall -D_GNU_SOURCE -I"$TOP/userspace/include" -I"$TOP/tests/unit" \
	-o "$dir/measure" "$source"/{measure,watch}.c "$TOP/tests/unit/encoder/replay.c" \
	-L"$BUILD/native/lib" -Wl,-rpath,"$BUILD/native/lib" -lhmi -llz4 -lm

if [ ! -e "$dir/table/11.png" ]; then
	read -ra cairo <<<"$(pkg-config --cflags --libs cairo)"
	gcc -O1 -Wall -o "$dir/scenes" "$source/scenes.c" "${cairo[@]}" -lm
	"$dir/scenes" "$dir"
fi
if [ ! -e "$made/fbcon/11.bmp" ]; then
	DEVICES=et OUT=$made "$TOP/tests/board/run" tests/bench/encoder/capture-fbcon >&2
fi

# rows FOLDER WHAT IMAGE...: plain, with 0x72, and with these pictures stored.
rows() {
	local frames=("$1"/*) name=${1##*/} what=$2 stored=() image
	shift 2

	for image; do
		stored+=(--stored "$image")
	done
	"$dir/measure" "$name" "${frames[@]}"
	"$dir/measure" "$name, vram" --vram "${frames[@]}"
	"$dir/measure" "$name, $what stored" "${stored[@]}" "${frames[@]}"
}

"$dir/measure"
rows "$given/boiler" 00 "$given/boiler/00.png"
rows "$given/terminal" glyphs "$given/terminal-glyphs.png"
rows "$given/wallpaper" 00 "$given/wallpaper/00.png"
rows "$made/fbcon" font "$made/font.png"
rows "$dir/desktop" 00 "$dir/desktop/00.png"
rows "$dir/pages" "3 pages" "$dir"/pages/0[024].png
rows "$dir/table" 00 "$dir/table/00.png"
for name in lvgl-light qt-quick; do
	"$dir/measure" $name "$TOP/tests/recordings/$name"/test/*.png
done
"$dir/measure" noise noise
"$dir/measure" "noise, vram" --vram noise
