// SPDX-License-Identifier: GPL-2.0-only
#include <math.h>
#include <setjmp.h>
#include <stdarg.h>
#include <stddef.h>
#include <stdint.h>

#include <cmocka.h>

#include "dmh167/proto/dimming.h"

static double lightness(u32 level)
{
	double luminance = e3_level_to_ppm(level) / 1e6;

	return luminance > 0.008856 ? 116 * cbrt(luminance) - 16 : 903.3 * luminance;
}

static void range_is_500_to_1(void **state)
{
	assert_int_equal(e3_level_to_ppm(0), 0);
	assert_int_equal(e3_level_to_ppm(1), 1000000 / 500);
	assert_int_equal(e3_level_to_ppm(255), 1000000);
	assert_int_equal(e3_level_to_ppm(UINT32_MAX), 1000000);
}

static void steps_look_equal(void **state)
{
	double step = (lightness(255) - lightness(1)) / 254;

	for (u32 level = 2; level <= 255; level++)
		assert_float_equal(lightness(level) - lightness(level - 1), step, step / 50);
}

int main(void)
{
	const struct CMUnitTest tests[] = {
		cmocka_unit_test(range_is_500_to_1),
		cmocka_unit_test(steps_look_equal),
	};

	return cmocka_run_group_tests(tests, NULL, NULL);
}
