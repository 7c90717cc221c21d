#!/bin/bash
# SPDX-License-Identifier: GPL-2.0-only
# hmictl et encode, firmware and console-font.

frames=$(cd "$(dirname "$0")/../../frames" && pwd)
work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT
cd "$work" || exit
export ASAN_OPTIONS=detect_leaks=0
count=0

# check NAME COMMAND...
check() {
	if "${@:2}" >log 2>&1; then
		echo "ok $((++count)) - $1"
	else
		sed 's/^/# /' log
		echo "not ok $((++count)) - $1"
	fi
}

# refuses CODE WORDS ARGUMENT...
refuses() {
	"$HMICTL" et "${@:3}" 2>error
	set -- $? "$@"
	cat error
	[ "$1" = "$2" ] && grep -qF -- "$3" error
}

# begins FILE HEX
begins() {
	od -An -v -tx1 -N 64 "$1" | tr -d ' \n' | grep "^$2"
}

# One glyph of 8x2, whose top row is set, as PSF2; and 256 blank ones as PSF1.
printf '\x72\xb5\x4a\x86\0\0\0\0\x20\0\0\0\0\0\0\0\1\0\0\0\2\0\0\0\2\0\0\0\10\0\0\0\xff\0' >bar.psf
{ printf '\x36\x04\0\10'; head -c 2048 /dev/zero; } >blank.psf
head -c 100 blank.psf >short.psf
printf 'BM\x3a\0\0\0\0\0\0\0\x36\0\0\0\x28\0\0\0\1\0\0\0\1\0\0\0\1\0\x18\0%b' \
	"$(printf '\\0%.0s' {1..28})" >tiny.bmp

makes_pictures() {
	"$HMICTL" et console-font --psf - blank.png <blank.psf | grep '256 glyphs of 8x8' &&
		tr '\377' '\0' <bar.psf | "$HMICTL" et console-font --psf - black.png &&
		"$HMICTL" et console-font --psf bar.psf bar.v1.bmp
}

writes_the_exact_bytes() {
	"$HMICTL" et encode --out a/b black.png bar.v1.bmp | tee report &&
		begins a/b/black.bin 'aa400000....cc33c33caa5b00000000027f01dfcc33c33c$' &&
		begins a/b/bar.v1.bin 'aa40ad550000cc33c33caa5b0000000000070000cc33c33c$' &&
		grep -E '^total +48 bytes +0.001 s at 921600 +0.005 s at 115200$' report
}

uses_what_is_stored() {
	"$HMICTL" et encode --json --stored 3=black.png --stored "0x102=$frames/boiler/00.png" \
		--out . "$frames/boiler/00.png" | grep -F '"name":"00","bytes":8,' &&
		begins 00.bin 'aa700102cc33c33c$'
}

uses_memory_writes_if_asked() {
	"$HMICTL" et encode --vram --out . "$frames/boiler/00.png" &&
		od -An -v -tx1 00.bin | tr -d '\n' | grep -q 'cc 33 c3 3c aa 72'
}

makes_the_firmware_file() {
	"$HMICTL" et firmware 9 bar.v1.bmp bar.etp &&
		begins bar.etp '4554484d49504943010009008002e00102000000'
}

check "console-font reads both kinds of PSF" makes_pictures
check "encode writes the exact bytes and their time" writes_the_exact_bytes
check "encode uses what is stored" uses_what_is_stored
check "encode uses memory writes if asked" uses_memory_writes_if_asked
check "encode scales if asked" "$HMICTL" et encode --fit center --out . tiny.bmp
check "firmware makes the file" makes_the_firmware_file

check "no --out" refuses 2 "--out DIR" encode black.png
check "two frames of one name" refuses 2 "both go to black.bin" encode --out . black.png a/black.bmp
check "another size" refuses 6 "is 1x1, not 640x480" encode --out . tiny.bmp
check "a missing frame" refuses 6 "none.png" encode --out . none.png
check "no ID" refuses 2 "ID=IMAGE" encode --stored black.png --out . black.png
check "a large ID" refuses 2 65535 encode --stored 65536=black.png --out . black.png
check "an ID twice" refuses 2 "picture 1 twice" encode --stored 1=black.png --stored 1=black.png \
	--out . black.png
check "a file for a folder" refuses 1 "cannot write log/black.bin" encode --out log black.png
check "a full disk" refuses 1 "cannot write /dev/full" firmware 1 black.png /dev/full
check "a truncated font" refuses 6 truncated console-font --psf short.psf x.png
check "not a font" refuses 6 "not a PSF font" console-font --psf black.png x.png
check "not a console" refuses 7 "not a text console" console-font --console /dev/null x.png
echo "1..$count"
