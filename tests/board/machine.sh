# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=bash disable=SC2034,SC2154 # boot sets and uses these
# The emulated machine that BOARD chooses. This file has what the machines share,
# and boards/BOARD.sh then adds to it or replaces parts of it.
#
# Each board has add_machine(), and base_tree() if it has a device tree. The add_
# functions extend boot's QEMU command, the array "qemu", and its kernel parameters,
# "append". Their files go in the folder "work".

BOARD=${BOARD:-vexpress}
# boards/imx.sh says why.
[ "$BOARD" != imx ] || KERNEL=${KERNEL:-6.1}

. "$TOP/tests/board/setup.sh"

QEMU="qemu-system-arm"
# The debug kernel has only the drivers of vexpress.
KERNELS="6.12 6.1 own"
# The guest's tty that leads to QEMU's monitor
CONTROL=hvc0
# Where a device's overlay is, in the order of search
OVERLAY_FOLDERS=("$BOARD_DIR/boards" "$BOARD_DIR/devices" "$TOP/dts/vexpress")

has_device() {
	[[ " ${devices[*]} " = *" $1 "* ]]
}

# cross_wire A B: two character devices. What QEMU writes to one, it reads from the other.
cross_wire() {
	mkfifo "$work/$1".{in,out}
	ln -s "$1.out" "$work/$2.in"
	ln -s "$1.in" "$work/$2.out"
	qemu+=(-chardev "pipe,id=$1,path=$work/$1" -chardev "pipe,id=$2,path=$work/$2")
}

# add_virtio DEVICE [OPTIONS]: a virtio device, on whichever bus the board has for them.
add_virtio() {
	qemu+=(-device "$1-device${2:+,$2}")
}

# share TAG FOLDER [OPTION]
share() {
	qemu+=(-fsdev "local,id=$1,path=${2//,/,,},security_model=none,multidevs=remap${3:+,$3}")
	add_virtio virtio-9p "fsdev=$1,mount_tag=$1"
}

# Leads QEMU's monitor to /dev/hvc0, so that it needs no UART.
add_virtual_control() {
	add_virtio virtio-serial
	qemu+=(-device "virtconsole,chardev=control")
}

# add_pci_uarts CHARDEV...: a 16550 for each, from slot 0x10 on.
add_pci_uarts() {
	local slot=16 chardev

	for chardev; do
		qemu+=(-device "pci-serial,chardev=$chardev,addr=$(printf %x $slot)")
		slot=$((slot + 1))
	done
}

# count_instructions REALTIME: the guest's clock counts instructions, so the models'
# timing checks do not depend on the host's load. Unless REALTIME is 1, the clock jumps
# to the next timer when the guest is idle; nohz=off keeps those jumps short.
count_instructions() {
	local sleep=off

	[ "$1" != 1 ] || sleep=on
	qemu+=(-icount "shift=0,sleep=$sleep")
	append+=" nohz=off"
}

# device_overlay DEVICE: prints the path, if the device has an overlay.
device_overlay() {
	local folder

	for folder in "${OVERLAY_FOLDERS[@]}"; do
		if [ -e "$folder/$1.dtso" ]; then
			echo "$folder/$1.dtso"
			return
		fi
	done
}

# Describes the devices to the kernel.
add_firmware() {
	local device overlay sources=() blobs=()

	for device in "${devices[@]}"; do
		mapfile -t -O ${#sources[@]} sources < <(device_overlay "$device")
	done
	base_tree | compile_dts "$work/board.dtb"
	for overlay in "${sources[@]}" "${overlays[@]}"; do
		blobs+=("$work/${#blobs[@]}.dtbo")
		echo "#include \"$(realpath "$overlay")\"" | compile_dts "${blobs[-1]}"
	done
	[ ${#blobs[@]} = 0 ] || fdtoverlay -i "$work/board.dtb" -o "$work/board.dtb" "${blobs[@]}"
	qemu+=(-dtb "$work/board.dtb")
}

[ -e "$BOARD_DIR/boards/$BOARD.sh" ] || die "BOARD is '$BOARD'; it can be vexpress, virt, imx or pc"
# shellcheck source=tests/board/boards/vexpress.sh
. "$BOARD_DIR/boards/$BOARD.sh"
[[ " $KERNELS " = *" $KERNEL "* ]] || die "KERNEL is '$KERNEL'; on $BOARD it can be: $KERNELS"

SELFTESTS=$BUILD/selftests
[ "$GUEST_ARCH" = armhf ] || SELFTESTS+=-$GUEST_ARCH
