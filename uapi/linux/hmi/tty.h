/* SPDX-License-Identifier: GPL-2.0-only WITH Linux-syscall-note */
/*
 * The line discipline of hmi-serial, which binds a driver to any serial port.
 * Documentation/ABI/tty-ldisc-hmi describes how to use it.
 */
#ifndef _UAPI_LINUX_HMI_TTY_H
#define _UAPI_LINUX_HMI_TTY_H

#include <linux/ioctl.h>
#include <linux/types.h>

/* The discipline's name in /proc/tty/ldiscs */
#define HMI_TTY_LDISC_NAME	"hmi"

#define HMI_TTY_MAX_PROPERTIES	64
#define HMI_TTY_MAX_VALUE	65536
#define HMI_TTY_MAX_DELAY_US	1000000

/* Types of property */
#define HMI_TTY_FLAG		0	/* no value */
#define HMI_TTY_U32		1	/* one or more __u32 */
#define HMI_TTY_STRING		2	/* one or more strings, each with its final NUL */

/**
 * struct hmi_tty_property - what would be a property in a device tree
 * @name: its name in the driver's binding, ending in NUL
 * @type: HMI_TTY_FLAG, HMI_TTY_U32 or HMI_TTY_STRING
 * @size: bytes at @value, up to HMI_TTY_MAX_VALUE
 * @value: address of the value
 */
struct hmi_tty_property {
	char name[48];
	__u32 type;
	__u32 size;
	__aligned_u64 value;
};

/**
 * struct hmi_tty_attach - the device at the far end of the port
 * @driver: name of its driver, ending in NUL
 * @flags: must be 0
 * @reserved: must be 0
 * @delay_us: how long the adapter may hold received bytes back; 0 for a UART
 * @num_properties: up to HMI_TTY_MAX_PROPERTIES
 * @properties: address of that many struct hmi_tty_property
 */
struct hmi_tty_attach {
	char driver[32];
	__u32 flags;
	__u32 reserved;
	__u32 delay_us;
	__u32 num_properties;
	__aligned_u64 properties;
};

#define HMI_TTY_ATTACH		_IOW(0xB9, 0x60, struct hmi_tty_attach)
#define HMI_TTY_DETACH		_IO(0xB9, 0x61)

#endif
