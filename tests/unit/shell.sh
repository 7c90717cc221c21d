# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=bash
# For unit tests in shell. Each function named test_* is one test, which fails at its
# first failing command. The script ends by calling run_tests.

# shellcheck disable=SC2034 # for the tests
top=$(cd "$(dirname "$0")/../../.." && pwd)
work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT
# Many short runs, and the leak check is most of each.
export ASAN_OPTIONS=detect_leaks=0

same() {
	[ "$1" = "$2" ] || { echo "expected '$2', got '$1'"; false; }
}

# status CODE COMMAND...: its output is left in $work/out.
status() {
	local code=0

	"${@:2}" >"$work/out" 2>&1 || code=$?
	same "$code" "$1" || { cat "$work/out"; false; }
}

run_tests() {
	local name number=0

	while read -r name; do
		(set -e; "test_$name") >"$work/log" 2>&1 </dev/null
		# shellcheck disable=SC2181 # "if" would turn set -e off
		if [ $? = 0 ]; then
			echo "ok $((number += 1)) - $name"
		else
			tail -n 30 "$work/log" | sed 's/^/# /'
			echo "not ok $((number += 1)) - $name"
		fi
	done < <(sed -n 's/^test_\(.*\)() {$/\1/p' "$0")
	echo "1..$number"
}
