/* SPDX-License-Identifier: GPL-2.0-only OR MIT */
/*
 * Input signal timing of the dmh167 (datasheet section 7-8).
 *
 * Line and frame are each limited twice, as a count and as a duration, so the
 * legal blanking depends on the clock. The datasheet limits only the totals;
 * it says nothing of porches or sync widths.
 */
#ifndef DMH167_TIMING_H
#define DMH167_TIMING_H

#include "../../portable.h"

#define DMH167_WIDTH		640
#define DMH167_HEIGHT		480

#define DMH167_CLOCK_MIN_HZ	21000000
#define DMH167_CLOCK_TYP_HZ	25175000
#define DMH167_CLOCK_MAX_HZ	29000000

#define DMH167_HTOTAL_MIN	720
#define DMH167_HTOTAL_MAX	1279
#define DMH167_LINE_MIN_NS	30000
#define DMH167_LINE_TYP_NS	31778
#define DMH167_LINE_MAX_NS	33600

#define DMH167_VTOTAL_MIN	482
#define DMH167_VTOTAL_MAX	959
#define DMH167_FRAME_MIN_US	16100
#define DMH167_FRAME_TYP_US	16683
#define DMH167_FRAME_MAX_US	17200

/* One direction of the scan: in clocks for a line, in lines for a frame. */
struct dmh167_axis {
	u32 active;
	u32 front_porch;
	u32 sync;
	u32 back_porch;
};

struct dmh167_timing {
	u32 clock_hz;
	struct dmh167_axis h;
	struct dmh167_axis v;
};

enum dmh167_limit {
	DMH167_WITHIN_LIMITS,
	DMH167_LIMIT_PROGRESSIVE,
	DMH167_LIMIT_SIZE,
	DMH167_LIMIT_CLOCK,
	DMH167_LIMIT_CLOCK_FOR_LINE,
	DMH167_LIMIT_HTOTAL,
	DMH167_LIMIT_LINE_PERIOD,
	DMH167_LIMIT_VTOTAL,
	DMH167_LIMIT_FRAME_PERIOD,
};

/* Returns the first limit that @timing breaks. */
enum dmh167_limit dmh167_timing_check(const struct dmh167_timing *timing);

/*
 * Fills @timing with the blanking that comes nearest to the typical line and
 * frame periods at @clock_hz, or returns the limit that rules that clock out.
 */
enum dmh167_limit dmh167_timing_for_clock(struct dmh167_timing *timing, u32 clock_hz);

/* Says what @limit demands. */
const char *dmh167_limit_text(enum dmh167_limit limit);

#endif
