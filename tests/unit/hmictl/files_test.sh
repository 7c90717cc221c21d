#!/bin/bash
# SPDX-License-Identifier: GPL-2.0-only
# What commands do to files that are already there, and to a disk without room.

# shellcheck source=tests/unit/shell.sh
. "$(dirname "$0")/../shell.sh"

frames=$top/tests/frames/boiler

# A folder of its own, with two pictures in it.
start() {
	cd "$(mktemp -d -p "$work")" || return
	cp "$frames/00.png" a.png
	cp "$frames/01.png" b.png
}

# leaves_alone FILE WORDS ARGUMENT...
leaves_alone() {
	cp "$1" "$work/before"
	status 2 "$HMICTL" "${@:3}"
	grep -F "$2" "$work/out"
	cmp "$1" "$work/before"
}

# As on a disk with 4 KiB left.
without_room() (
	trap '' XFSZ
	ulimit -f 4
	"$@"
)

test_a_wildcard_does_not_cost_the_second_picture() {
	start
	leaves_alone b.png "b.png is not a stored picture's file" et firmware 1 ./*.png
}

test_an_input_is_never_the_output() {
	start
	ln -s a.png link.etp
	leaves_alone a.png "also an input" et firmware 1 a.png link.etp
	mv a.png a.bin
	leaves_alone a.bin "also an input" et encode --out . b.png a.bin
	test ! -e b.bin
}

test_other_kinds_of_file_are_left_alone() {
	start
	echo notes | tee b.bin >font.png
	leaves_alone b.bin "not a file of drawing commands" et encode --out . b.png
	{ printf '\x36\x04\0\10'; head -c 2048 /dev/zero; } >blank.psf
	leaves_alone font.png "not a PNG file" et console-font --psf blank.psf font.png
	leaves_alone blank.psf "not a PNG file" et console-font --psf blank.psf blank.psf
}

test_earlier_output_is_replaced_and_keeps_its_mode_and_links() {
	start
	"$HMICTL" et firmware 2 b.png expected.etp
	"$HMICTL" et firmware 1 a.png one.etp
	chmod 640 one.etp
	ln -s one.etp soft.etp
	"$HMICTL" et firmware 2 b.png soft.etp
	cmp one.etp expected.etp
	same "$(stat -c %a one.etp)" 640
	test -L soft.etp

	ln one.etp hard.etp
	"$HMICTL" et firmware 1 a.png hard.etp
	cmp one.etp hard.etp
	status 1 cmp -s one.etp expected.etp

	"$HMICTL" et encode --out . a.png
	"$HMICTL" et encode --out . a.png
}

test_a_failed_write_changes_nothing() {
	start
	"$HMICTL" et firmware 1 a.png good.etp
	cp good.etp "$work/before"
	status 1 without_room "$HMICTL" et firmware 2 b.png good.etp
	grep -F "cannot write good.etp: File too large" "$work/out"
	cmp good.etp "$work/before"

	status 1 without_room "$HMICTL" et firmware 2 b.png new.etp
	status 1 without_room "$HMICTL" et encode --out . a.png
	mkdir art
	cp a.png art/000.png
	status 1 without_room "$HMICTL" knob pictures art art
	same "$(find . -type f | sort | xargs)" "./a.png ./art/000.png ./b.png ./good.etp"
}

test_a_pipe_is_written_to() {
	start
	same "$("$HMICTL" et firmware 1 a.png /dev/stdout | head -c 8)" ETHMIPIC
}

test_the_knobs_preview_replaces_only_a_preview() {
	start
	mkdir art
	mv a.png art/000.png
	mv b.png art/preview.png
	leaves_alone art/preview.png "not an earlier preview" knob pictures art art
	test ! -e art/BMP_FILE

	rm art/preview.png
	"$HMICTL" knob pictures art art
	"$HMICTL" knob pictures art art
}

test_backups_and_empty_notes_are_no_knob_pictures() {
	start
	mkdir art
	cp a.png art/000.png
	for name in 000.png.bak 000.png~ 101.png.bak 102.bak; do
		cp b.png "art/$name"
	done
	: >art/000.txt
	status 0 "$HMICTL" knob pictures art out
	grep -F "ignoring 101.png.bak: a backup" "$work/out"
	same "$(ls out/BMP_FILE)" 000.BMP

	: >art/001.png
	status 6 "$HMICTL" knob pictures art out
}

test_closed_descriptors_do_not_become_the_output() {
	start
	"$HMICTL" et firmware 1 a.png expected.etp
	"$HMICTL" et firmware 1 a.png got.etp <&- >&- 2>&- || same $? 1
	cmp got.etp expected.etp
}

run_tests
