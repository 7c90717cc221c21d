// SPDX-License-Identifier: GPL-2.0-only
/* The limits are written out again here, in the datasheet's units, as a second opinion. */
#include <setjmp.h>
#include <stdarg.h>
#include <stddef.h>
#include <stdint.h>

#include <cmocka.h>

#include "dmh167/proto/timing.h"

static unsigned int total(const struct dmh167_axis *axis)
{
	return axis->active + axis->front_porch + axis->sync + axis->back_porch;
}

static bool datasheet_allows(double hz, double htotal, double vtotal)
{
	double line_us = htotal * 1e6 / hz;
	double frame_ms = htotal * vtotal * 1e3 / hz;

	return hz >= 21e6 && hz <= 29e6 && htotal >= 720 && htotal <= 1279 &&
	       line_us >= 30.0 && line_us <= 33.6 && vtotal >= 482 && vtotal <= 959 &&
	       frame_ms >= 16.1 && frame_ms <= 17.2;
}

static enum dmh167_limit check(u32 hz, u32 htotal, u32 vtotal)
{
	struct dmh167_timing timing = {
		.clock_hz = hz,
		.h = { .active = 640, .sync = htotal - 640 },
		.v = { .active = 480, .sync = vtotal - 480 },
	};

	return dmh167_timing_check(&timing);
}

static void typical_clock_gives_vga(void **state)
{
	static const struct dmh167_timing vga = {
		25175000, { 640, 16, 96, 48 }, { 480, 10, 2, 33 }
	};
	struct dmh167_timing timing;

	assert_int_equal(dmh167_timing_for_clock(&timing, 25175000), DMH167_WITHIN_LIMITS);
	assert_memory_equal(&timing, &vga, sizeof(vga));
}

/* The PL111's fields hold 1-256, and other controllers' are no narrower. */
static bool fits_controller(const struct dmh167_axis *axis)
{
	return axis->front_porch - 1 < 255 && axis->sync - 1 < 255 && axis->back_porch - 1 < 255;
}

static void every_hertz_in_range(void **state)
{
	for (u32 hz = 21000000; hz <= 29000000; hz++) {
		struct dmh167_timing t;
		enum dmh167_limit limit = dmh167_timing_for_clock(&t, hz);
		u32 drm_hz = (hz + 500) / 1000 * 1000;

		if (720e6 / hz > 33.6) {
			if (limit != DMH167_LIMIT_CLOCK_FOR_LINE)
				fail_msg("%u Hz was not refused", hz);
			continue;
		}
		if (limit || t.clock_hz != hz || dmh167_timing_check(&t) ||
		    !datasheet_allows(hz, total(&t.h), total(&t.v)) ||
		    !datasheet_allows(drm_hz, total(&t.h), total(&t.v)) ||
		    !fits_controller(&t.h) || !fits_controller(&t.v))
			fail_msg("no legal timing at %u Hz", hz);
	}
}

/* A board's clock is seldom exactly what was asked for. */
static void blanking_leaves_a_margin(void **state)
{
	for (u32 hz = 22100000; hz <= 28200000; hz += 1000) {
		struct dmh167_timing t;

		assert_int_equal(dmh167_timing_for_clock(&t, hz), DMH167_WITHIN_LIMITS);
		assert_true(datasheet_allows(hz * 0.975, total(&t.h), total(&t.v)));
		assert_true(datasheet_allows(hz * 1.025, total(&t.h), total(&t.v)));
	}
}

static void clocks_out_of_range(void **state)
{
	static const u32 clocks[] = { 0, 1, 20999999, 29000001, UINT32_MAX };
	struct dmh167_timing timing;

	for (size_t i = 0; i < ARRAY_SIZE(clocks); i++) {
		assert_int_equal(dmh167_timing_for_clock(&timing, clocks[i]), DMH167_LIMIT_CLOCK);
		assert_int_equal(check(clocks[i], 800, 525), DMH167_LIMIT_CLOCK);
	}
	assert_int_equal(dmh167_timing_for_clock(&timing, 21428571), DMH167_LIMIT_CLOCK_FOR_LINE);
	assert_int_equal(dmh167_timing_for_clock(&timing, 21428572), DMH167_WITHIN_LIMITS);
}

static void each_limit_is_named(void **state)
{
	static const struct {
		u32 hz, htotal, vtotal;
		const char *text;
	} cases[] = {
		{ 21000000, 800, 525, "720 clocks in 33.6 us" },
		{ 29000000, 800, 525, "30.0-33.6 us" },
		{ 30000000, 950, 525, "21-29 MHz" },
		{ 22000000, 719, 510, "720-1279 clocks" },
		{ 29000000, 1280, 525, "720-1279 clocks" },
		{ 25000000, 749, 550, "30.0-33.6 us" },
		{ 25000000, 750, 550, "within limits" },
		{ 25000000, 840, 500, "within limits" },
		{ 25000000, 841, 500, "30.0-33.6 us" },
		{ 25000000, 840, 481, "482-959 lines" },
		{ 25000000, 840, 482, "within limits" },
		{ 25000000, 800, 960, "482-959 lines" },
		{ 25000000, 805, 499, "16.1-17.2 ms" },
		{ 25000000, 805, 500, "within limits" },
		{ 24000000, 800, 516, "within limits" },
		{ 24000000, 800, 517, "16.1-17.2 ms" },
	};

	for (size_t i = 0; i < ARRAY_SIZE(cases); i++) {
		const char *text = dmh167_limit_text(check(cases[i].hz, cases[i].htotal,
							   cases[i].vtotal));

		if (!strstr(text, cases[i].text))
			fail_msg("case %zu: %s", i, text);
	}
}

static void size_is_fixed_and_sums_do_not_wrap(void **state)
{
	struct dmh167_timing wide = { 25175000, { 641, 15, 96, 48 }, { 480, 10, 2, 33 } };
	struct dmh167_timing low = { 25175000, { 640, 16, 96, 48 }, { 479, 11, 2, 33 } };
	struct dmh167_timing h = { 25175000, { 640, UINT32_MAX, 113, 48 }, { 480, 10, 2, 33 } };
	struct dmh167_timing v = { 25175000, { 640, 16, 96, 48 }, { 480, 13, UINT32_MAX, 33 } };

	assert_int_equal(dmh167_timing_check(&wide), DMH167_LIMIT_SIZE);
	assert_int_equal(dmh167_timing_check(&low), DMH167_LIMIT_SIZE);
	assert_int_equal(dmh167_timing_check(&h), DMH167_LIMIT_HTOTAL);
	assert_int_equal(dmh167_timing_check(&v), DMH167_LIMIT_VTOTAL);
}

static void check_agrees_with_the_datasheet(void **state)
{
	for (u32 hz = 20900001; hz < 29200000; hz += 199999)
		for (u32 htotal = 700; htotal < 1000; htotal++)
			for (u32 vtotal = 480; vtotal < 590; vtotal++)
				if (!check(hz, htotal, vtotal) !=
				    datasheet_allows(hz, htotal, vtotal))
					fail_msg("%ux%u at %u Hz", htotal, vtotal, hz);
}

int main(void)
{
	const struct CMUnitTest tests[] = {
		cmocka_unit_test(typical_clock_gives_vga),
		cmocka_unit_test(every_hertz_in_range),
		cmocka_unit_test(blanking_leaves_a_margin),
		cmocka_unit_test(clocks_out_of_range),
		cmocka_unit_test(each_limit_is_named),
		cmocka_unit_test(size_is_fixed_and_sums_do_not_wrap),
		cmocka_unit_test(check_agrees_with_the_datasheet),
	};

	return cmocka_run_group_tests(tests, NULL, NULL);
}
