# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=bash disable=SC2034,SC2154 # boot sets and uses these
# Arm's Versatile Express: one CPU, four PL011 UARTs and a display controller.

KERNELS="6.12 6.1 debug own"
DEFAULT_DEVICES="et knob lcd oled panel"
DEVICES_LACKING="et-onboard ftdi"
LOAD_ADDRESS=0x60208000
CONSOLE=ttyAMA0
KNOB_WIRE=ttyAMA2
CONTROL=ttyAMA3
OVERLAY_FOLDERS=("$TOP/dts/vexpress" "$BOARD_DIR/devices")

base_tree() {
	printf '#include "%s"\n' vexpress-v2p-ca9.dts "$BOARD_DIR/base.dtsi"
}

add_machine() {
	qemu+=(-M vexpress-a9 -audiodev "none,id=audio" -global pl041.audiodev=audio)
	count_instructions "${REALTIME:-0}"
	cross_wire knob model
	qemu+=(-serial chardev:console -serial chardev:knob -serial chardev:model
		-serial chardev:control)
}
