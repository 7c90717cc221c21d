/* SPDX-License-Identifier: GPL-2.0-only OR MIT */
/*
 * No loader compares an overlay's "compatible" with the board's, but each refuses an
 * overlay that names an unknown label. ONLY_ON() names one that other models lack.
 */
#ifndef HMI_DTS_RPI_MODEL_H
#define HMI_DTS_RPI_MODEL_H

#define UP_TO_PI_3	&intc
#define UP_TO_PI_4	&sdhost
#define PI_4		&emmc2
#define PI_5		&rp1_gpio

#define ONLY_ON(model)	/ { fragment@99 { target = <model>; __overlay__ {}; }; }

#endif
