#!/bin/sh
# SPDX-License-Identifier: GPL-2.0-only
# In the guest: a USB adapter under the kernel's cdc-acm, with a model ET-HMI at its far end.

modprobe -a dummy_hcd libcomposite cdc-acm
mkdir /sys/kernel/config/usb_gadget/adapter
cd /sys/kernel/config/usb_gadget/adapter || exit
mkdir strings/0x409 configs/c.1 functions/acm.0
echo 0x1d6b >idVendor
echo 0x0104 >idProduct
echo 'HMI/42' >strings/0x409/serialnumber
ln -s functions/acm.0 configs/c.1
echo dummy_udc.0 >UDC

board-wait 'test -e /dev/ttyACM0'
# The tests cut frames in half.
hmisim serve et acm wire=/dev/ttyGS0 baud=921600 fifo=64 strict=0
