# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=bash disable=SC2034,SC2154 # boot sets and uses these
# A PC: amd64, with ACPI in place of a device tree, COM ports and two CAN cards.

set_guest_arch amd64
HMI_DEVICES="et knob oled"
QEMU="qemu-system-x86_64"
KERNELS="6.12 6.1"
HOST_PACKAGES=board-pc
DEFAULT_DEVICES="et-onboard knob oled"
DEVICES_LACKING="et ftdi lcd panel"
CONSOLE=ttyS0
ET_WIRE=ttyS4
KNOB_WIRE=ttyS5

# add_table SOURCE
add_table() {
	local table=$work/table${#qemu[@]}

	quietly iasl -we -p "$table" "$1"
	qemu+=(-acpitable "file=${table//,/,,}.aml")
}

add_firmware() {
	local file

	# As shipped, both tables name COM2.
	sed s/COM2/COM3/ "$TOP/acpi/hmi-knob.asl" >"$work/hmi-knob.asl"
	! has_device et-onboard || add_table "$TOP/acpi/hmi-et.asl"
	! has_device knob || add_table "$work/hmi-knob.asl"
	! has_device oled || add_table "$BOARD_DIR/boards/pc/oled.asl"
	for file in "${overlays[@]}"; do
		[[ $file = *.asl ]] || die "the board pc takes ACPI tables (.asl) as OVERLAYS, not $file"
		add_table "$file"
	done
}

add_virtio() {
	qemu+=(-device "$1-pci${2:+,$2}")
}

add_machine() {
	qemu+=(-M pc -accel tcg -cpu "qemu64,+rdrand" -vga none)
	append+=" 8250.nr_uarts=6 nokaslr mitigations=off"
	count_instructions 1
	add_virtual_control
	cross_wire et et-model
	cross_wire knob knob-model
	# COM3 would share its interrupt with COM1.
	qemu+=(-serial chardev:console -serial chardev:et -device "isa-serial,index=2,irq=5,chardev=knob")
	add_pci_uarts et-model knob-model
	if has_device oled; then
		qemu+=(-object "can-bus,id=can" -device "kvaser_pci,canbus=can,addr=18"
			-device "kvaser_pci,canbus=can,addr=19")
	fi
}
