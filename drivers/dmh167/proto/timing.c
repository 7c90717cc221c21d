// SPDX-License-Identifier: GPL-2.0-only OR MIT
#include "timing.h"

#define NS_PER_S	1000000000ULL
#define US_PER_S	1000000ULL

static u64 axis_total(const struct dmh167_axis *axis)
{
	return (u64)axis->active + axis->front_porch + axis->sync + axis->back_porch;
}

/* Durations are compared as products: exact, and with no 64-bit division. */
static bool lasts(u64 clocks, u64 clock_hz, u64 units_per_s, u32 least, u32 most)
{
	return clocks * units_per_s >= least * clock_hz && clocks * units_per_s <= most * clock_hz;
}

static enum dmh167_limit check_clock(u32 clock_hz)
{
	if (clock_hz < DMH167_CLOCK_MIN_HZ || clock_hz > DMH167_CLOCK_MAX_HZ)
		return DMH167_LIMIT_CLOCK;
	if (!lasts(DMH167_HTOTAL_MIN, clock_hz, NS_PER_S, 0, DMH167_LINE_MAX_NS))
		return DMH167_LIMIT_CLOCK_FOR_LINE;

	return DMH167_WITHIN_LIMITS;
}

enum dmh167_limit dmh167_timing_check(const struct dmh167_timing *timing)
{
	enum dmh167_limit limit = check_clock(timing->clock_hz);
	u64 htotal = axis_total(&timing->h);
	u64 vtotal = axis_total(&timing->v);

	if (timing->h.active != DMH167_WIDTH || timing->v.active != DMH167_HEIGHT)
		return DMH167_LIMIT_SIZE;
	if (limit)
		return limit;
	if (htotal < DMH167_HTOTAL_MIN || htotal > DMH167_HTOTAL_MAX)
		return DMH167_LIMIT_HTOTAL;
	if (!lasts(htotal, timing->clock_hz, NS_PER_S, DMH167_LINE_MIN_NS, DMH167_LINE_MAX_NS))
		return DMH167_LIMIT_LINE_PERIOD;
	if (vtotal < DMH167_VTOTAL_MIN || vtotal > DMH167_VTOTAL_MAX)
		return DMH167_LIMIT_VTOTAL;
	if (!lasts(htotal * vtotal, timing->clock_hz, US_PER_S, DMH167_FRAME_MIN_US,
		   DMH167_FRAME_MAX_US))
		return DMH167_LIMIT_FRAME_PERIOD;

	return DMH167_WITHIN_LIMITS;
}

static u32 div_nearest(u32 dividend, u32 divisor)
{
	return (dividend + divisor / 2) / divisor;
}

enum dmh167_limit dmh167_timing_for_clock(struct dmh167_timing *timing, u32 clock_hz)
{
	enum dmh167_limit limit = check_clock(clock_hz);
	u32 khz, htotal, hblank, vblank;

	if (limit)
		return limit;

	khz = div_nearest(clock_hz, 1000);
	htotal = div_nearest(khz * DMH167_LINE_TYP_NS, 1000000);
	if (htotal < DMH167_HTOTAL_MIN)
		htotal = DMH167_HTOTAL_MIN;
	hblank = htotal - DMH167_WIDTH;
	vblank = div_nearest(khz * DMH167_FRAME_TYP_US, htotal * 1000) - DMH167_HEIGHT;

	/* The typical totals are VGA's, so divide the blanking as VGA does. */
	timing->clock_hz = clock_hz;
	timing->h.active = DMH167_WIDTH;
	timing->h.front_porch = div_nearest(hblank * 16, 160);
	timing->h.sync = div_nearest(hblank * 96, 160);
	timing->h.back_porch = hblank - timing->h.front_porch - timing->h.sync;
	timing->v.active = DMH167_HEIGHT;
	timing->v.front_porch = div_nearest(vblank * 10, 45);
	timing->v.sync = 2;
	timing->v.back_porch = vblank - timing->v.front_porch - timing->v.sync;

	return DMH167_WITHIN_LIMITS;
}

const char *dmh167_limit_text(enum dmh167_limit limit)
{
	switch (limit) {
	case DMH167_WITHIN_LIMITS:
		break;
	case DMH167_LIMIT_PROGRESSIVE:
		return "the scan must be plain progressive";
	case DMH167_LIMIT_SIZE:
		return "the active area must be 640x480";
	case DMH167_LIMIT_CLOCK:
		return "the pixel clock must be 21-29 MHz";
	case DMH167_LIMIT_CLOCK_FOR_LINE:
		return "the pixel clock must be at least 21428572 Hz to fit 720 clocks in 33.6 us";
	case DMH167_LIMIT_HTOTAL:
		return "a line must have 720-1279 clocks";
	case DMH167_LIMIT_LINE_PERIOD:
		return "a line must last 30.0-33.6 us";
	case DMH167_LIMIT_VTOTAL:
		return "a frame must have 482-959 lines";
	case DMH167_LIMIT_FRAME_PERIOD:
		return "a frame must last 16.1-17.2 ms";
	}

	return "within limits";
}
