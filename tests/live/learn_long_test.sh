#!/bin/bash
# SPDX-License-Identifier: GPL-2.0-only
# Recording, learning and installing from the page of "make live".
# shellcheck disable=SC2016 # the guest expands these

. "$(dirname "$0")/browser.sh"

test_the_page_records_and_learns() {
	click '#record'
	shows '#messages' recording
	eventually test -e "$WORK/out/recording/000002.png"
	click '#record'
	click '#learn'
	shows '#messages' "Learning is done"
}

test_installed_pictures_are_marked_as_copies() {
	click '#marks'
	click '#install'
	shows '#job' Installing
	await 'text("#job") === ""'
	[ "$(js 'text("#messages").includes("That job")')" = false ]
	# The marks of copies are blue, and the others amber.
	await '((marks) => marks.some((red, i) => i % 4 === 0 && marks[i + 3] && red < marks[i + 2]))(
		find("#et-marks").getContext("2d").getImageData(0, 0, 40, 30).data)'
}

begin
start_live 'while :; do for page in tests/frames/boiler/0[0-5].png; do
	hmictl show et $page --seconds 2 --quiet; done; done'
visit "$URL"
run_tests
