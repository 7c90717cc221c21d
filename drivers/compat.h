/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * The drivers are written for the newest kernel. Every shim that an older one
 * needs is here, labelled with the release that made it unnecessary.
 */
#ifndef HMI_COMPAT_H
#define HMI_COMPAT_H

#include <linux/version.h>

#define HMI_BEFORE(major, minor) (LINUX_VERSION_CODE < KERNEL_VERSION(major, minor, 0))

/* 6.12: the header moved */
#if HMI_BEFORE(6, 12)
#include <asm/unaligned.h>
#else
#include <linux/unaligned.h>
#endif

/* 6.8: serdev's receive_buf() returns size_t (6.8 itself: ssize_t) */
#if HMI_BEFORE(6, 8)
#define serdev_rx_t int
#elif HMI_BEFORE(6, 9)
#define serdev_rx_t ssize_t
#else
#define serdev_rx_t size_t
#endif

/* et-hmi */

/* de-cb480 */

/* mccmdb */

/* winstar-can */

/* dmh167 */

#endif
