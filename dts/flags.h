/* SPDX-License-Identifier: GPL-2.0-only OR MIT */
/* The few constants of the kernel's dt-bindings that the overlays need. */
#ifndef HMI_DTS_FLAGS_H
#define HMI_DTS_FLAGS_H

#define GPIO_ACTIVE_HIGH	0
#define GPIO_ACTIVE_LOW		1
#define IRQ_TYPE_LEVEL_LOW	8

#endif
