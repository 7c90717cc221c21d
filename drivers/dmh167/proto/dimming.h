/* SPDX-License-Identifier: GPL-2.0-only OR MIT */
/* Dimming of the e3 lamp driver (datasheet section 7-12). */
#ifndef E3_DIMMING_H
#define E3_DIMMING_H

#include "../../portable.h"

#define E3_MAX_LEVEL		255
#define E3_DIMMING_RATIO	500
#define E3_FULL_PPM		1000000

#define E3_PWM_MIN_PERIOD_NS	1000000		/* 1000 Hz */
#define E3_PWM_MAX_PERIOD_NS	5000000		/* 200 Hz, recommended */
#define E3_ANALOG_FULL_UV	5000000

/*
 * The share of full drive for a brightness level, in parts per million. Level
 * 0 is dark, level 1 is the bottom of the lamp's 500:1 range, and from there
 * the levels are evenly spaced in CIE 1976 lightness.
 */
u32 e3_level_to_ppm(u32 level);

#endif
