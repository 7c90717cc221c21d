/* SPDX-License-Identifier: GPL-2.0-only OR MIT */
/*
 * All that the protocol code in drivers/<device>/proto/ may use. The kernel
 * and libhmi compile those files alike, so they do no I/O, allocate nothing
 * and use no floating point.
 */
#ifndef HMI_PORTABLE_H
#define HMI_PORTABLE_H

#ifdef __KERNEL__

#include <linux/errno.h>
#include <linux/kernel.h>
#include <linux/string.h>
#include <linux/types.h>

#else

#include <errno.h>
#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>
#include <string.h>

typedef uint8_t u8;
typedef uint16_t u16;
typedef uint32_t u32;
typedef uint64_t u64;
typedef int8_t s8;
typedef int16_t s16;
typedef int32_t s32;
typedef int64_t s64;

#ifndef ARRAY_SIZE
#define ARRAY_SIZE(a)	(sizeof(a) / sizeof(*(a)))
#endif
#ifndef BIT
#define BIT(n)		(1UL << (n))
#endif
#define fallthrough	__attribute__((__fallthrough__))

#define min(a, b) ({ __auto_type min_a = (a); __auto_type min_b = (b); \
		     min_a < min_b ? min_a : min_b; })
#define max(a, b) ({ __auto_type max_a = (a); __auto_type max_b = (b); \
		     max_a > max_b ? max_a : max_b; })

#endif

#endif
