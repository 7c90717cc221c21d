// SPDX-License-Identifier: GPL-2.0-only OR MIT
#include "dimming.h"

/* Lightness, L*, in thousandths */
#define LIGHTNESS_LOWEST	1807	/* of a luminance of 1/500 */
#define LIGHTNESS_KNEE		8000	/* linear below, cubic above */
#define LIGHTNESS_FULL		100000

u32 e3_level_to_ppm(u32 level)
{
	u32 lightness;
	u64 root;

	if (!level)
		return 0;
	if (level >= E3_MAX_LEVEL)
		return E3_FULL_PPM;

	lightness = LIGHTNESS_LOWEST +
		    (level - 1) * (LIGHTNESS_FULL - LIGHTNESS_LOWEST) / (E3_MAX_LEVEL - 1);

	/* Y = L* / 903.3 */
	if (lightness <= LIGHTNESS_KNEE)
		return lightness * 10000 / 9033;

	/* Y = ((L* + 16) / 116)^3, the root having 15 fractional bits */
	root = ((lightness + 16000) << 15) / 116000;
	return ((root * root * root >> 13) * E3_FULL_PPM) >> 32;
}
