/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * The inside of a full-speed CDC ACM device, /dev/test-usb.
 *
 * Each open file is one device, from TEST_USB_PLUG until it is closed. read()
 * returns one struct test_usb_event, or fails with EAGAIN. write() queues one
 * packet for the host.
 */
#ifndef HMI_TEST_USB_H
#define HMI_TEST_USB_H

#include <linux/ioctl.h>
#include <linux/types.h>

#define TEST_USB_PACKET_MAX	64

enum test_usb_event_type {
	TEST_USB_RESET,		/* both endpoints have been emptied */
	TEST_USB_CONFIGURED,
	TEST_USB_LINE_STATE,	/* data[0] has DTR and RTS */
	TEST_USB_PACKET,
};

struct test_usb_event {
	__u64 time_ns;		/* CLOCK_MONOTONIC */
	__u32 type;
	__u32 len;
	__u8 data[TEST_USB_PACKET_MAX];
};

struct test_usb_plug {
	__u16 vendor;
	__u16 product;
	__u32 port;		/* the N of dummy_hcd.N */
};

#define TEST_USB_PLUG		_IOW(0xB9, 0xf8, struct test_usb_plug)
/* Make room for one packet. Without room, the host gets NAK. */
#define TEST_USB_ACCEPT		_IO(0xB9, 0xf9)
/* Halt the OUT endpoint, or with a non-zero argument the IN endpoint. */
#define TEST_USB_STALL		_IO(0xB9, 0xfa)

#endif
