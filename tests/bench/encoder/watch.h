/* SPDX-License-Identifier: GPL-2.0-only */
/* How wrong a screen is while it is being painted. Time is counted in bytes on the wire. */
#ifndef WATCH_H
#define WATCH_H

#include "encoder/replay.h"

/* An unchanged pixel is one that is the same in the frame being painted and the one before. */
struct wrongness {
	size_t longest;		/* that an unchanged pixel has been wrong */
	double unchanged;	/* wrong unchanged pixels, summed over time */
	double all;		/* all wrong pixels, summed over time */
};

/* @screen shows @old, and is about to be changed to @new. The figures are added to @sums. */
void watch_begin(struct replay *screen, const uint16_t *old, const uint16_t *new,
		 struct wrongness *sums);
/* Call before each command is replayed, with its length. */
void watch_wait(size_t bytes);

#endif
