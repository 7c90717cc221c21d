/* SPDX-License-Identifier: GPL-2.0-only WITH Linux-syscall-note */
/*
 * /dev/screen-guardN: a watchdog for what a display shows.
 *
 * One program at a time, the holder, has the device open. It takes the guard
 * by naming a fallback, and checks in by writing any byte. If it closes the
 * file without releasing the guard, or is late to check in, the display's
 * driver shows the fallback.
 */
#ifndef _UAPI_LINUX_HMI_GUARD_H
#define _UAPI_LINUX_HMI_GUARD_H

#include <linux/ioctl.h>
#include <linux/types.h>

/* A __u32, the number of one of the OLED's pages. */
#define HMI_GUARD_TYPE_PAGE		1
/* Bytes as for /dev/lcdN, which are applied to a blank screen. */
#define HMI_GUARD_TYPE_TEXT		2
/* A whole screen of RGB565 pixels in host byte order, in rows from the top. */
#define HMI_GUARD_TYPE_PICTURE		3

#define HMI_GUARD_INFO_BUZZER		0x1

#define HMI_GUARD_TIMEOUT_MIN_MS	100
#define HMI_GUARD_TIMEOUT_MAX_MS	3600000
#define HMI_GUARD_BUZZER_MAX_MS		3600000

/**
 * struct hmi_guard_info - result of HMI_GUARD_GET_INFO
 * @type: the HMI_GUARD_TYPE_* of this display's fallback
 * @flags: HMI_GUARD_INFO_*
 * @max_size: the most bytes in a fallback. A page or picture has exactly this many.
 * @width: of a picture, in pixels, as DRM has it; 0 for the other types
 * @height: likewise
 * @reserved: zero
 */
struct hmi_guard_info {
	__u32 type;
	__u32 flags;
	__u32 max_size;
	__u32 width;
	__u32 height;
	__u32 reserved[3];
};

/**
 * struct hmi_guard_take - argument of HMI_GUARD_TAKE
 * @data: the address of the fallback, which the kernel copies
 * @size: its size in bytes
 * @type: its HMI_GUARD_TYPE_*, which must be the display's
 * @timeout_ms: the longest time between two check-ins, or 0 for no limit
 * @buzzer_ms: how long the buzzer sounds when the fallback appears, or 0
 * @reserved: must be zero
 */
struct hmi_guard_take {
	__aligned_u64 data;
	__u32 size;
	__u32 type;
	__u32 timeout_ms;
	__u32 buzzer_ms;
	__u32 reserved[4];
};

#define HMI_GUARD_GET_INFO	_IOR(0xB9, 0x50, struct hmi_guard_info)
/* Starts guarding, or changes the settings. The normal screen is shown. */
#define HMI_GUARD_TAKE		_IOW(0xB9, 0x51, struct hmi_guard_take)
/* Stops guarding. The normal screen is shown, even if an earlier holder died. */
#define HMI_GUARD_RELEASE	_IO(0xB9, 0x52)

#endif
