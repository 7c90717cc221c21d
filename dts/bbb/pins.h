/* SPDX-License-Identifier: GPL-2.0-only OR MIT */
/* For pinctrl-single,pins: a pad's offset, its electrical settings and its mux mode */
#ifndef HMI_DTS_BBB_PINS_H
#define HMI_DTS_BBB_PINS_H

#include "../flags.h"

/*
 * The kernel's own trees take those as three cells, and BeagleBoard's as two. The kernel
 * reads #pinctrl-cells from a pin group's parent, so our groups have a parent of their own.
 */

#define OUTPUT_PULLDOWN	0x00
#define OUTPUT		0x08
#define OUTPUT_PULLUP	0x10
#define INPUT_PULLDOWN	0x20
#define INPUT_PULLUP	0x30

#define P8_12		0x030	/* gpmc_ad12 */
#define P8_15		0x03c	/* gpmc_ad15 */
#define P8_16		0x038	/* gpmc_ad14 */
#define P8_27		0x0e0	/* lcd_vsync */
#define P8_28		0x0e8	/* lcd_pclk */
#define P8_29		0x0e4	/* lcd_hsync */
#define P8_30		0x0ec	/* lcd_ac_bias_en */
#define LCD_DATA(n)	(0x0a0 + 4 * (n))	/* 0 to 15, on P8.31 to P8.46 */
#define P9_11		0x070	/* gpmc_wait0 */
#define P9_13		0x074	/* gpmc_wpn */
#define P9_14		0x048	/* gpmc_a2 */
#define P9_16		0x04c	/* gpmc_a3 */
#define P9_21		0x154	/* spi0_d0 */
#define P9_22		0x150	/* spi0_sclk */
#define P9_23		0x044	/* gpmc_a1 */
#define P9_24		0x184	/* uart1_txd */
#define P9_26		0x180	/* uart1_rxd */

#endif
