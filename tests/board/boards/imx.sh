# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=bash disable=SC2034,SC2154 # boot sets and uses these
# NXP's i.MX7 Dual, for its UARTs. The shared folders are on its PCI Express port.

# From Linux 6.4 on, the UART's driver watches a status bit that QEMU 7.2 lacks, takes
# the fourth byte for a fault, and resets the UART. QEMU's is dead after that.
KERNELS="6.1 own"
DEFAULT_DEVICES="et-onboard knob"
DEVICES_LACKING="ftdi panel"
LOAD_ADDRESS=0x80208000
CONSOLE=ttymxc0
ET_WIRE=ttymxc2
KNOB_WIRE=ttymxc4

base_tree() {
	echo "#include \"$BOARD_DIR/boards/imx.dts\""
}

# A PCI Express port has one slot, so each device is a function of it.
add_virtio() {
	qemu+=(-device "$1-pci,bus=dw-pcie,addr=0.$((pci_functions++)),multifunction=on${2:+,$2}")
}

add_machine() {
	qemu+=(-M mcimx7d-sabre)
	append+=" pci=nomsi"
	count_instructions 1
	pci_functions=0
	add_virtual_control
	cross_wire et et-model
	cross_wire knob knob-model
	qemu+=(-serial chardev:console -serial chardev:et -serial chardev:et-model
		-serial chardev:knob -serial chardev:knob-model)
}
