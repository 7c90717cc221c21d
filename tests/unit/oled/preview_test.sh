#!/bin/bash
# SPDX-License-Identifier: GPL-2.0-only
# "hmictl oled preview", which needs no display.

# shellcheck source=tests/unit/shell.sh
. "$(dirname "$0")/../shell.sh"

# layout ITEM [ITEM]: two pages, with one item each.
layout() {
	printf 'version: 2\npages:\n- page: one\n  items:\n  - %s\n- page: two\n  items:\n  - %s\n' \
		"$1" "${2:-$1}" >"$work/layout.yaml"
}

# picture [OPTION]...: prints a checksum of the preview.
picture() {
	status 0 "$HMICTL" oled preview "$work/layout.yaml" --out "$work/page.png" "$@"
	cksum <"$work/page.png"
}

test_a_quantity_is_drawn_as_its_text() {
	local number

	layout '{type: number, x: 9, y: 9, min: -20, max: 40, decimals: 1, unit: °C, value: -3.5}'
	number=$(picture)
	head -c 4 "$work/page.png" | grep -qa PNG
	layout '{type: text, x: 9, y: 9, text: "-3.5 °C"}' '{type: text, x: 9, y: 9, text: "-3.6 °C"}'
	same "$(picture)" "$number"
	[ "$(picture --page two)" != "$number" ]
	same "$(picture --page 1)" "$(picture --page Two)"
}

test_a_mistake_is_named_and_nothing_is_overwritten() {
	layout '{type: toggle, x: 0, y: 0}'
	status 2 "$HMICTL" oled preview "$work/layout.yaml" --out "$work/new.png" --page three
	grep -q "has no page 'three'" "$work/out"
	status 2 "$HMICTL" oled preview "$work/layout.yaml"
	! "$HMICTL" oled preview "$work/layout.yaml" --out "$work/layout.yaml" || return 1
	grep -q toggle "$work/layout.yaml"

	layout '{type: dial, x: 0, y: 0}'
	status 6 "$HMICTL" oled preview "$work/layout.yaml" --out "$work/new.png"
	grep -q "layout.yaml:5: unknown type 'dial'" "$work/out"
	test ! -e "$work/new.png"
}

run_tests
