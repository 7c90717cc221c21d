# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=bash
# A packaging test is a script of functions, run by "check" in a scratch folder.

. "$(dirname "${BASH_SOURCE[0]}")/../../scripts/lib.sh"
. "$TOP/tests/board/setup.sh"

# shellcheck disable=SC2034 # for the tests
ALL_MODULES="de-cb480 e3-backlight et-hmi hmi-guard hmi-serial hmi-trace mccmdb panel-dmh167"
ALL_MODULES+=" winstar-can"

# Beside the kernel sources, so that they can be copied as hard links. The name
# repeats from run to run, so that ccache can help.
WORK=$CACHE/scratch/$(basename "$0" .sh)
mkdir -p "${WORK%/*}"
exec 7>"$WORK.lock"
flock 7
rm -rf "$WORK"
mkdir "$WORK"
trap 'rm -rf "$WORK"' EXIT
cd "$WORK" || exit

checks=0

# check DESCRIPTION COMMAND...: one TAP line, after the output if the command failed.
check() {
	local description=$1 status
	shift

	checks=$((checks + 1))
	set +e
	(set -e; "$@") >"$WORK/check.log" 2>&1
	status=$?
	set -e
	if [ $status = 0 ]; then
		echo "ok $checks $description"
	else
		tail -n 40 "$WORK/check.log" | sed 's/^/# /'
		echo "not ok $checks $description"
	fi
}

# same ACTUAL EXPECTED
same() {
	[ "$1" = "$2" ] || die "got '$1', not '$2'"
}

# copy_sources FOLDER [PART]...: all of a release tarball, or these parts.
copy_sources() {
	local dir=$1 parts=("${@:2}")

	mkdir -p "$dir"
	(
		flock 9
		tar -x -f "$("$TOP/scripts/make-dist")" -C "$dir" --strip-components=1 \
			"${parts[@]/#/linux-hmi-$(version)/}"
	) 9>"$BUILD/dist.lock"
}

# modules_in FOLDER: the names of the modules there, on one line.
modules_in() {
	find "$1" -name '*.ko*' ! -name '.*' -printf '%f\n' | sed 's/\.ko.*//' | sort -u | xargs
}

# no_warnings LOG
no_warnings() {
	if grep -iE 'warning|is not built' "$1" | grep -vE "differs from the one used|'System.map'"; then
		die "the build had warnings"
	fi
}

# warning_free COMMAND...
warning_free() {
	"$@" 2>&1 | tee "$WORK/build.log"
	no_warnings "$WORK/build.log"
}

# kernel_make ARCH: sets "cross" to the make variables for a Debian architecture.
kernel_make() {
	read -ra cross <<<"$(cross_settings "$1")"
	cross+=("-j$JOBS" "CC=ccache ${cross[1]#*=}gcc")
}
