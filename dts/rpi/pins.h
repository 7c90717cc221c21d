/* SPDX-License-Identifier: GPL-2.0-only OR MIT */
/* Values of brcm,function and brcm,pull */
#ifndef HMI_DTS_RPI_PINS_H
#define HMI_DTS_RPI_PINS_H

#include "../flags.h"
#include "model.dtsi"

#define FUNCTION_IN	0
#define FUNCTION_ALT0	4

#define PULL_NONE	0
#define PULL_UP		2

#endif
