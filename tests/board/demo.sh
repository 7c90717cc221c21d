#!/bin/bash
# SPDX-License-Identifier: GPL-2.0-only
# Runs on the virtual board. The coffee-machine example uses the five devices
# through Linux; this script is the customer, and checks what the models got.

set -eu
shopt -s nullglob

fail() {
	echo "The demo failed: $*" >&2
	exit 1
}

tell() {
	printf '  %-6s %s\n' "$1" "$2"
}

# hear TEXT: wait until the coffee machine says it.
hear() {
	local line

	while read -r -t 60 line <&3; do
		[[ $line != "$1" ]] || return 0
	done
	fail "the coffee machine never said '$1'"
}

# expect PATTERN COMMAND...: wait until the command's output matches.
expect() {
	local try

	for try in {1..150}; do
		# shellcheck disable=SC2053 # a pattern
		[[ $("${@:2}") != $1 ]] || return 0
		sleep 0.2
	done
	fail "'${*:2}' gives '$("${@:2}")' and not '$1' after $try tries"
}

# order SELECTION LEVEL
order() {
	expect 1 hmisim knob get mode
	hmisim knob press
	hmisim knob choose "$1"
	hmisim knob choose "$2"
	hmisim knob press
}

take_cup() {
	expect 5 hmisim knob get mode
	hmisim knob press
	hear "served cup $1"
	expect 6 hmisim knob get mode
}

# panel_pixel X Y: red, green and blue in hexadecimal.
panel_pixel() {
	board-host screendump /out/panel.ppm
	tail -c $((3 * (640 * (480 - $2) - $1))) /out/panel.ppm | od -An -N3 -tx1 | tr -d ' '
	rm /out/panel.ppm
}

et_bytes() {
	hmisim et get bytes
}

# A model has the whole picture once its driver has nothing left to send.
wait_for_et() {
	expect '*pending: 0*' cat /sys/kernel/debug/dri/*/stats
	sleep 0.3
}

echo "Linux $(uname -r) on a virtual ARM board, with models in place of the devices:"
hmictl list | sed -n 's/^[a-z]/  &/p'
hmictl doctor >/tmp/doctor || fail "$(cat /tmp/doctor)"

echo "Starting the coffee machine, as an ordinary user."
mkfifo /tmp/coffee
HOME=/tmp setpriv --reuid=65534 --regid=65534 --groups=hmi,video \
	/usr/libexec/hmi/examples/coffee-machine >/tmp/coffee &
machine=$!
exec 3</tmp/coffee
hear "ready for orders"

order 0 2
hear "brewing Espresso, Regular"
take_cup 1
tell knob "ordered an espresso, and went through its whole cycle (evdev, sysfs)"

order 2 3
hear "brewing Cappuccino, Strong"
tell knob "ordered a strong cappuccino"
hmisim et tap 486 396
hear "topped up to 210 ml"
tell et "took a tap on '+30 ml' (evdev)"
hear "poured 135 of 210 ml"

# The machine is held still, so that the pictures are all of one moment.
kill -STOP $machine
wait_for_et
before=$(et_bytes)
kill -CONT $machine
hear "poured 150 of 210 ml"
kill -STOP $machine
wait_for_et
expect 0xfd24 hmisim et pixel 326 298
tell et "shows the progress (DRM); the last step took $(($(et_bytes) - before)) bytes, of a 614400-byte screen"

expect Cappuccino hmisim oled text 0
expect "Brewing 150 ml" hmisim oled text 1
tell oled "shows 'Cappuccino' and 'Brewing 150 ml' (CANopen)"
expect 'Boiler*C*Room*23.5*C*' hmisim lcd text
tell lcd "shows '$(hmisim lcd text | tr -s ' ' | paste -sd '|' | sed "s/|/' and '/")' (/dev/lcd0, hwmon)"
expect f07c1c panel_pixel 490 38
tell panel "shows the overview (DRM)"

for model in knob et oled lcd; do
	hmisim $model png /out/$model.png
done
board-host screendump /out/panel.png

beeps=$(hmisim et get beeps)
kill -CONT $machine
take_cup 2
[ "$(hmisim et get beeps)" -gt "$beeps" ] || fail "the ET-HMI did not beep"
tell et "beeped when the cup was full (evdev)"

hmictl backlight oled 40%
expect 40 hmisim oled get backlight
tell oled "dimmed to 40% (backlight class)"

kill $machine
wait $machine || fail "the coffee machine ended with status $?"
echo "Two cups served, and no model complained."
