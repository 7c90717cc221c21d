#!/bin/bash
# SPDX-License-Identifier: GPL-2.0-only
# hmictl et learn, and the commands that take its set without a display.

. "$(dirname "$0")/../shell.sh"

frames=$top/tests/recordings/lvgl-light/train
cd "$work" || exit

# Numbers without leading zeros, and files that are no frames.
mkdir rec
for i in {1..10}; do
	cp "$frames/0$((i + 19)).png" "rec/$i.png"
done
echo notes >rec/README.txt
echo fork >rec/._1.png

says() {
	grep -F -- "$1" "$work/out" || { cat "$work/out"; false; }
}

test_the_same_frames_give_the_same_set() {
	status 0 "$HMICTL" et learn --pictures 2 --out a/set rec
	says 'a/set: 2 pictures, learned from 10 frames'
	says 'measured on 2 frames'
	same "$(cat a/set/manifest)" $'et-hmi-set 1\npicture 16\npicture 17'

	status 0 "$HMICTL" et learn --json --pictures 2 --out b rec/{1..10}.png
	says '"pictures":[16,17],"measured_updates":2,"mean":{"before":{"bytes":'
	diff -r a/set b
}

test_encode_takes_a_set() {
	status 0 "$HMICTL" et learn --out one rec/1.png
	says 'too few different frames'
	status 0 "$HMICTL" et encode --set one --out bytes rec/1.png
	same "$(od -An -tx1 bytes/1.bin | tr -d ' ')" aa7010cc33c33c

	status 2 "$HMICTL" et encode --set one --stored 16=rec/2.png --out bytes rec/1.png
	status 6 "$HMICTL" et encode --set rec --out bytes rec/1.png
	says 'rec/manifest: No such file'
	echo 'picture 17' >>one/manifest
	status 6 "$HMICTL" et encode --set one --out bytes rec/1.png
	says 'one/17.png: '
}

test_a_new_set_replaces_the_old_and_keeps_reserved_numbers() {
	status 0 "$HMICTL" et learn --out again rec/1.png
	mkdir again/firmware
	touch again/firmware/list.ets
	cp rec/5.png again/19.png
	status 0 "$HMICTL" et learn --reserve 16,17-20 --reserve 21 --out again rec/2.png
	same "$(cd again && find . -type f | sort | xargs)" './19.png ./22.png ./manifest'
	status 2 "$HMICTL" et learn --reserve 0-144 --out again rec/2.png
	status 2 "$HMICTL" et learn --reserve 30-20 --out again rec/2.png
}

test_other_files_are_left_alone() {
	mkdir mine notes
	cp rec/5.png mine/16.png
	status 2 "$HMICTL" et learn --out mine rec/1.png
	says 'mine/16.png: not part of a set'
	status 2 "$HMICTL" et learn --out mine mine
	says 'is also an input'
	cmp rec/5.png mine/16.png

	echo 'Shipping list' >notes/manifest
	status 2 "$HMICTL" et learn --out notes rec/1.png
	same "$(ls -A notes) $(cat notes/manifest)" 'manifest Shipping list'
}

test_a_full_disk_leaves_the_old_set() {
	status 0 "$HMICTL" et learn --out kept rec/1.png
	cp -r kept before
	(
		trap '' XFSZ
		ulimit -f 4
		status 1 "$HMICTL" et learn --out kept rec/9.png
	)
	says 'cannot write kept/16.png'
	diff -r before kept
}

test_bad_frames_are_named() {
	mkdir empty cut
	head -c 2000 rec/1.png >cut/1.png
	status 6 "$HMICTL" et learn --out none empty
	says 'empty has no PNG'
	status 6 "$HMICTL" et learn --out none cut
	says cut/1.png
	status 6 "$HMICTL" et learn --rotation 90 --out none rec
	says 'is 640x480, not 480x640; see --rotation'
	test ! -e none
}

test_upright_screenshots_are_turned() {
	status 0 "$HMICTL" et learn --out plain rec/1.png
	status 0 "$HMICTL" et learn --rotation 180 --out half rec/1.png
	status 1 cmp plain/16.png half/16.png
	status 0 "$HMICTL" et learn --rotation 180 --out whole half
	cmp plain/16.png whole/16.png
}

test_a_file_for_an_impossible_picture_gets_a_warning() {
	status 0 "$HMICTL" et firmware 65535 rec/1.png high.etp
	says 'picture 65535 cannot be stored: the highest number is 154'
	status 0 "$HMICTL" et firmware 154 rec/1.png high.etp
	same "$(wc -l <"$work/out")" 1
}

run_tests
