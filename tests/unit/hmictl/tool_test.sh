#!/bin/bash
# SPDX-License-Identifier: GPL-2.0-only
# hmictl and libhmi as they are shipped: help, man page, completion, symbols, features.

# shellcheck source=tests/unit/shell.sh
. "$(dirname "$0")/../shell.sh"

# The commands below a group, as the group's own help lists them.
commands_of() {
	"$HMICTL" "$@" --help | sed -n '/^Commands:/,/^Options:/p' |
		sed -En "s/^  ([a-z][a-z0-9-]*( [a-z][a-z0-9-]*)?)( .*)?$/${1:+$1 }\1/p"
}

test_every_command_has_help_and_is_in_the_man_page() {
	local command group

	"$HMICTL" man-page | sed 's/\\[-]/-/g; s/\\&//g' >"$work/page"
	for group in $(commands_of); do
		if "$HMICTL" "$group" --help | grep -q '^Commands for'; then
			commands_of "$group"
		else
			echo "$group"
		fi
	done >"$work/commands"
	grep -qx doctor "$work/commands"
	grep -qx 'knob monitor' "$work/commands"

	while read -r command; do
		# shellcheck disable=SC2086 # several words
		status 0 "$HMICTL" $command --help
		grep -q "^Usage: hmictl $command" "$work/out"
		grep -qF "\\fB$command\\fR" "$work/page" || same "" "$command in the man page"
	done <"$work/commands"
}

test_the_man_page_formats_without_warnings() {
	"$HMICTL" man-page >"$work/page"
	same "$(groff -k -man -Tutf8 -ww -z "$work/page" 2>&1)" ""
}

test_version_and_exit_codes() {
	status 0 "$HMICTL" --version
	grep -Eqx 'hmictl [0-9]+\.[0-9]+\.[0-9]+' "$work/out"
	status 2 "$HMICTL"
	status 3 "$HMICTL" backlight no-such-device 40%
	status 6 "$HMICTL" doctor --kernel-config "$0"
	status 1 sh -c "'$HMICTL' --version >/dev/full"
}

# completes LINE WORD: what bash is offered, when readline's word is WORD.
completes() {
	COMP_LINE="hmictl $1"
	COMP_POINT=${#COMP_LINE}
	_hmictl "$HMICTL" "$2" || :
	echo "${COMPREPLY[*]}"
}

test_completion() {
	# shellcheck source=/dev/null
	. "$top/userspace/hmictl/hmictl.bash"
	same "$(completes b b)" "backlight beep"
	same "$(completes "knob mon" mon)" monitor
	same "$(completes "--json show " "")" "et knob lcd oled panel"
	same "$(completes "show et --f" --f)" --fit
	same "$(completes "show et --fit co" co)" "contain cover"
	same "$(completes "show et --fit=s" s)" stretch
	same "$(completes "man" man)" ""
	same "$("$HMICTL" complete -- show --seconds 5 et "")" :files
}

test_each_header_stands_alone_in_c99_and_cxx() {
	local include=$top/userspace/include header

	for header in "$include"/hmi/*.h; do
		[ "${header##*/}" = flags.h ] || grep -q '^extern "C" {' "$header" ||
			same "" "extern \"C\" in $header"
		grep -q "<hmi/${header##*/}>" "$include/hmi.h" || same "" "$header in hmi.h"
	done
	for header in "$include"/hmi/*.h; do
		echo "int main(void) { return 0; }" | gcc -std=c99 -pedantic -Wall -Wextra -Werror \
			-fsyntax-only -I"$include" -include "$header" -x c -
	done
	g++ -std=c++11 -pedantic -Wall -Wextra -Werror -fsyntax-only -I"$include" -x c++ \
		"$include/hmi.h"
}

# Leaves its build for the tests after it.
test_it_builds_without_any_optional_library() {
	meson setup --werror -Dauto_features=disabled -Dbuildtype=plain "$work/small" "$top/userspace"
	ninja -j 1 -C "$work/small"
	same "$(readelf -d "$work/small/lib/libhmi.so" | grep NEEDED | grep -Ev 'lib[cm]\.so')" ""

	status 7 "$work/small/hmictl/hmictl" et encode --out "$work" "$top/tests/frames/boiler/00.png"
	grep -q '00.png: libhmi was built without support for this format' "$work/out"
	status 0 "$work/small/hmictl/hmictl" et encode --out "$work" --fit center \
		"$top/tests/fuzz/seeds/image/rgb.bmp"
}

test_the_library_exports_its_header_with_versions() {
	nm -D --defined-only "$work/small/lib/libhmi.so" | awk '$2 != "A" { print $3 }' |
		sort >"$work/exported"
	gcc -E -P -I"$top/userspace/include" "$top/userspace/include/hmi.h" | grep -v typedef |
		grep -Eo '\bhmi_[a-z0-9_]+(\(|" "_1_1)' | tr -d '(" ' | sort -u |
		diff - <(sed -n 's/@@HMI_1\.[01]$//p' "$work/exported" | sort)
}

test_the_symbols_of_the_first_release_are_all_there() {
	sed -n 's/@@HMI_1\.0$//p' "$work/exported" | sort | diff - <(sort "$top/tests/unit/hmictl/symbols-1.0")
}

test_the_library_never_prints_and_has_no_variables() {
	local objects=("$work"/small/lib/libhmi.so.*.p/*.o)

	same "$(nm -u "${objects[@]}" | grep -Ew 'printf|puts|perror|stdout|stderr|exit')" ""
	same "$(objdump -t "${objects[@]}" | grep -E ' O \.(bss|data)(\.rel|\.rel\.local)?\s')" ""
}

run_tests
