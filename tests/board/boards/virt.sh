# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=bash disable=SC2034,SC2154 # boot sets and uses these
# QEMU's generic Arm machine: two CPUs that run at the same time, 16550 UARTs on
# PCI, and a USB host controller.

DEFAULT_DEVICES="et-onboard knob lcd oled ftdi"
DEVICES_LACKING=panel
LOAD_ADDRESS=0x40208000
CONSOLE=ttyAMA0
ET_WIRE=ttyS1
KNOB_WIRE=ttyS3
FTDI_WIRE=ttyS4
# Time is real here, so a round of a lifetime test is slow.
ROUNDS=${ROUNDS:-10}

# Debian's kernel cannot address anything above 4 GiB.
MACHINE=(-M "virt,highmem=off" -cpu cortex-a15 -smp 2)

base_tree() {
	quietly qemu-system-arm "${MACHINE[@]}" -m 1G -display none -nic none \
		-M "dumpdtb=${work//,/,,}/qemu.dtb"
	dtc -q -I dtb -O dts "$work/qemu.dtb"
	echo "#include \"$BOARD_DIR/boards/virt.dtsi\""
}

add_machine() {
	qemu+=("${MACHINE[@]}" -accel "tcg,thread=multi" -serial chardev:console)
	add_virtual_control

	# Linux numbers the UARTs in the order of their slots, so each is always there.
	cross_wire et et-model
	cross_wire knob knob-model
	cross_wire ftdi ftdi-model
	add_pci_uarts et et-model knob knob-model ftdi-model
	if has_device ftdi; then
		qemu+=(-device qemu-xhci -device "usb-serial,id=ftdi,chardev=ftdi,serial=HMI0001")
	fi
}
