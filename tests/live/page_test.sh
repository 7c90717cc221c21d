#!/bin/bash
# SPDX-License-Identifier: GPL-2.0-only
# The page of "make live", in a browser, with the virtual board behind it. The tests
# share one boot, and run in order.
# shellcheck disable=SC2016 # the guest expands these

. "$(dirname "$0")/browser.sh"

RIGHT=$'\xee\x80\x94'
ENTER=$'\xee\x80\x87'
SELECT_ALL=$'\xee\x80\x89a\xee\x80\x80'

# run_application SCRIPT: as if the application had been rebuilt to do this.
run_application() {
	echo "$1" >"$WORK/out/application"
	click '#restart'
}

# status_of CURL-ARGUMENT...
status_of() {
	curl -s -m 20 --noproxy '*' --path-as-is -o /dev/null -w '%{http_code}' "$@" || :
}

# upgrade CURL-ARGUMENT...: the status of a request for the WebSocket.
upgrade() {
	status_of -m 3 -H 'Connection: Upgrade' -H 'Upgrade: websocket' -H 'Sec-WebSocket-Version: 13' \
		-H 'Sec-WebSocket-Key: AAAAAAAAAAAAAAAAAAAAAA==' -H 'Sec-WebSocket-Protocol: hmilive' \
		"$@" "$URL"
}

test_it_says_that_it_boots_and_then_runs() {
	shows '#board' Booting
	shows '#board' Running
	shows header "The devices are models"
	shows '#application' running
	shows '#clock' "× yours"
}

test_the_pictures_are_those_of_the_models_and_the_scanout() {
	await 'pixel("et", 486, 30) !== "0,0,0" && pixel("panel", 320, 240) !== "0,0,0"'
	shows '#output' "ready for orders"
	await 'pixel("lcd", 90, 170) === "169,214,38" && pixel("knob", 380, 200) !== "0,0,0"'
	shows '#et .latency' " ms"
	await 'parseFloat(text("#lcd .latency")) > 0 && parseFloat(text("#oled .latency")) > 0'
}

test_the_knob_takes_clicks_and_keys() {
	# After its welcome, the knob goes to mode 1 and waits for a press.
	await 'parseInt(pixel("knob", 380, 162)) < 100'
	await '(window.before = find("#knob-screen").toDataURL())'
	drag mouse knob 380 380
	await 'window.before !== find("#knob-screen").toDataURL()'
	type_keys '#knob-screen' "$RIGHT$RIGHT$ENTER$RIGHT$ENTER$ENTER"
	shows '#output' "brewing Cappuccino"
	shows '#events' " key BTN_TRIGGER_HAPPY17 1"
}

test_the_et_hmi_takes_a_mouse_and_a_finger() {
	drag mouse et 486 396
	shows '#output' "topped up"
	drag touch et 55 55 255 155
	await '/et@et-uart touch-down 5\d 5\d[^]*touch-up 25\d 15\d/.test(text("#events"))'
	screenshot "$WORK/page.png"
}

test_a_crash_is_shown_and_its_output_stays_text() {
	run_application 'echo "<b id=injected>last words</b>"; kill -SEGV $$'
	shows '#application' "killed by signal 11"
	shows '#output' "<b id=injected>last words</b>"
	[ "$(js 'find("#injected") === null')" = true ]
}

test_a_rebuilt_application_draws_and_dims_and_beeps() {
	run_application 'hmictl backlight et 0; hmictl backlight lcd 0; hmictl beep oled
		printf "\0\370%.0s" {1..640} >/dev/hmi/et-fb; hmictl beep et; sleep 1000'
	await 'find("#et .buzzer.on")'
	await 'pixel("et", 320, 0) === "255,0,0" && pixel("lcd", 90, 170) === "102,120,62"'
	await 'find("#et-screen").style.filter === "brightness(0)"'
}

test_the_midas_boards_inputs_and_temperature_reach_the_guest() {
	run_application 'hmictl backlight et 100%; while sleep 0.5; do
		echo "io $(gpioget /dev/hmi/by-path/*-gpio 0 1) $(cat /sys/class/misc/lcd0/device/hwmon/*/temp1_input)"
		done'
	shows '#output' "io 0 0 23500"
	click '#input-2'
	type_keys '#temperature' "$RIGHT"
	shows '#output' "io 0 1 24000"
	run_application 'sleep 1000'
}

test_a_layout_is_applied_and_touched() {
	type_keys '#layout' "${SELECT_ALL}version: 1"$'\npages:\n- items:\n  - {type: dial, x: 0, y: 0}'
	shows '#layout-result' "unknown type 'dial'"
	shows '#layout-line' "Line 4"
	grep dial "$WORK/out/layout.yaml"

	type_keys '#layout' "${SELECT_ALL}version: 1"$'\npages:\n- items:\n  - {type: toggle, x: 100, y: 10}'
	shows '#layout-result' Applied
	await 'pixel("oled", 44 + 3 * 100, 28 + 3 * 25) !== "0,0,0"'
	[ "$(js 'pixel("oled", 44 + 3 * 103, 28 + 3 * 15)')" = 0,0,0 ]
	drag mouse oled $((44 + 3 * 115)) $((28 + 3 * 25))
	await 'pixel("oled", 44 + 3 * 103, 28 + 3 * 15) !== "0,0,0"'
	shows '#events' "oled@oled key BTN_0 1"
}

test_a_reload_shows_the_present_state() {
	webdriver /refresh '{}'
	await 'pixel("et", 320, 0) === "255,0,0" && find("#input-2").checked'
	await 'find("#layout").value.includes("type: toggle, x: 100")'
	shows '#output' "last words"
}

test_broken_devices_heal_while_another_tab_is_stuck() {
	local device

	# This one never asks for its next message.
	js '{ window.stuck = new WebSocket(`ws://${location.host}/`, "hmilive"); }'
	await 'window.stuck.readyState === WebSocket.OPEN'

	click '#traced option[value=et]'
	for device in et lcd oled; do
		click "#$device-unplug"
	done
	shows '#et .state' offline
	shows '#lcd .state' "not found"
	shows '#oled .state' offline
	await 'pixel("et", 320, 0) === "0,0,0"'
	for device in et lcd oled; do
		shows "#$device-unplug" "Plug in"
		click "#$device-unplug"
		shows "#$device .state" online
	done
	await 'pixel("et", 320, 0) === "255,0,0"'
	shows '#trace' "handshake: OK"
	click '#traced option[value=off]'

	for device in et knob lcd oled; do
		click "#$device-noise"
		await "find('#$device-noise').getAttribute('aria-pressed') === 'true'"
		click "#$device-noise"
		await "find('#$device-noise').getAttribute('aria-pressed') === 'false'"
	done
}

test_the_rate_changes() {
	click '#baud option:nth-child(3)'
	shows '#messages' "now at 115200 baud"
	shows '#et .state' online
	shows '#application' running
}

test_a_screenshot_is_saved() {
	click '#screenshot'
	eventually test -s "$WORK/linux-hmi-live.png"
	head -c 4 "$WORK/linux-hmi-live.png" | grep -a PNG
}

test_other_pages_and_hosts_are_refused() {
	[ "$(status_of "$URL")" = 200 ]
	[ "$(status_of -H 'Host: other.invalid' "$URL")" = 403 ]
	[ "$(status_of -H 'Origin: http://other.invalid' "$URL")" = 403 ]
	[ "$(upgrade -H "Origin: ${URL%/}")" = 101 ]
	[ "$(upgrade -H 'Origin: http://other.invalid')" != 101 ]
	[ "$(upgrade -H 'Origin: http://other.invalid' -H 'Host: other.invalid')" != 101 ]
	[ "$(upgrade)" != 101 ]
	grep -i " 0100007F:$(printf %04x "$(tr -dc '0-9' <<<"${URL##*:}")") " /proc/net/tcp
}

test_the_page_reaches_no_file_or_shell() {
	[ "$(status_of "$URL../tsconfig.json")" != 200 ]
	[ "$(status_of "$URL%2e%2e/protocol.h")" != 200 ]
	js '{ stuck.send("model et png /out/written.png"); stuck.send("job record; touch /out/written.png"); }'
	shows '#messages' "may not do that"
	shows '#messages' "no such job"
	test ! -e "$WORK/out/written.png"

	[ "$(js 'new Promise((resolve) => {
		stuck.onclose = (event) => resolve(event.code);
		stuck.send("layout\n" + "x".repeat(300000));
	})')" -ge 1006 ]
	grep toggle "$WORK/out/layout.yaml"
	shows '#board' Running
}

test_a_stopped_board_is_shown() {
	run_application 'board-host quit'
	shows '#board' "Board stopped"
	await 'find("#knob-press").matches(":disabled")'
	click '#boot'
	shows '#board' Booting
}

test_a_signal_leaves_no_process() {
	eventually pgrep -f "qemu-system.*$WORK"
	kill -TERM "$LIVE"
	shows '#board' "Not connected"
	eventually test ! -e "/proc/$LIVE/fd/1"
	[ -z "$(pgrep -f "$WORK/out")" ]
}

begin
mkdir "$WORK/out"
echo 'exec /usr/libexec/hmi/examples/coffee-machine' >"$WORK/out/application"
start_live 'exec bash /out/application'
visit "$URL"
run_tests
