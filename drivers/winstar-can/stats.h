/* SPDX-License-Identifier: GPL-2.0-only */
/* The counters in sysfs, which every layer adds to. They need no lock. */
#ifndef WS_STATS_H
#define WS_STATS_H

#include <linux/atomic.h>

enum ws_counter {
	WS_REQUESTS,
	WS_TIMEOUTS,
	WS_ABORTS,
	WS_STRAY_REPLIES,
	WS_QUEUE_WAITS,
	WS_RESTORES,
	WS_REFUSED_WRITES,
	WS_DROPPED_SAMPLES,
	WS_DROPPED_BEEPS,
	WS_TOUCHES,
	WS_WAKEUPS,
	WS_LATENCY_US,		/* not a count: see ws_converge() */
	WS_COUNTERS
};

struct ws_stats {
	atomic_long_t counters[WS_COUNTERS];
};

static inline void ws_count(struct ws_stats *stats, enum ws_counter counter)
{
	atomic_long_inc(&stats->counters[counter]);
}

#endif
