/* SPDX-License-Identifier: GPL-2.0-only WITH Linux-syscall-note */
/*
 * /dev/et-screenN: the pictures that applications commit to an ET-HMI.
 *
 * Each read() returns the newest picture as one struct et_hmi_screen. It waits
 * until there is a picture that this open file has not had yet, or fails with
 * EAGAIN under O_NONBLOCK; poll() works. A buffer that is too small gives EINVAL.
 * Applications never wait for a reader, so a slow one misses pictures. Once the
 * device is gone, read() gives ENODEV.
 */
#ifndef _UAPI_LINUX_HMI_ET_SCREEN_H
#define _UAPI_LINUX_HMI_ET_SCREEN_H

#include <linux/types.h>

#define ET_HMI_SCREEN_WIDTH	640
#define ET_HMI_SCREEN_HEIGHT	480

/**
 * struct et_hmi_screen - one picture
 * @sequence: counts the commits that changed a pixel, from 1
 * @time_ns: when this one was made, on CLOCK_MONOTONIC
 * @rotation: how far the display is turned counter-clockwise: 0, 90, 180 or 270
 * @reserved: zero
 * @pixels: RGB565 in host byte order, in rows from the top of the unrotated display
 */
struct et_hmi_screen {
	__aligned_u64 sequence;
	__aligned_u64 time_ns;
	__u32 rotation;
	__u32 reserved[3];
	__u16 pixels[ET_HMI_SCREEN_WIDTH * ET_HMI_SCREEN_HEIGHT];
};

#endif
