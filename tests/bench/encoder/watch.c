// SPDX-License-Identifier: GPL-2.0-only
#include "watch.h"

static struct {
	const uint16_t *old, *new;
	struct wrongness *sums;
	long wrong, wrong_unchanged;
	size_t now, since[PIXELS];
} watch;

static void pixel_changes(int at, uint32_t from, uint32_t to)
{
	int step = (from == watch.new[at]) - (to == watch.new[at]);

	watch.wrong += step;
	if (watch.old[at] != watch.new[at])
		return;

	watch.wrong_unchanged += step;
	if (step > 0)
		watch.since[at] = watch.now;
	else if (step < 0 && watch.now - watch.since[at] > watch.sums->longest)
		watch.sums->longest = watch.now - watch.since[at];
}

void watch_begin(struct replay *screen, const uint16_t *old, const uint16_t *new,
		 struct wrongness *sums)
{
	watch.old = old;
	watch.new = new;
	watch.sums = sums;
	watch.wrong = (long)replay_differences(screen, new);
	screen->watch = pixel_changes;
}

void watch_wait(size_t bytes)
{
	watch.now += bytes;
	watch.sums->unchanged += (double)bytes * (double)watch.wrong_unchanged;
	watch.sums->all += (double)bytes * (double)watch.wrong;
}
