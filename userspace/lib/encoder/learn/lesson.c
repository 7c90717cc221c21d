// SPDX-License-Identifier: LGPL-2.1-or-later
/* What the steps of a lesson share */

#include <stdlib.h>

#include "learn.h"

#define STEP_PARTS	1000UL

/* Returns a black picture that the lesson owns, or NULL. */
u16 *lesson_add_picture(struct lesson *lesson)
{
	u16 *pixels = calloc(1, sizeof(u16[HMI_ET_HEIGHT][HMI_ET_WIDTH]));

	if (pixels)
		lesson->pictures[lesson->n_pictures++] = pixels;
	return pixels;
}

/* Reports that @done of @total are done in @step. Returns 0 or -ECANCELED. */
int lesson_progress(const struct lesson *lesson, enum step step, size_t done, size_t total)
{
	size_t parts = step * STEP_PARTS + (u64)done * STEP_PARTS / total;

	if (lesson->progress && lesson->progress(lesson->progress_data, parts, STEPS * STEP_PARTS))
		return -ECANCELED;
	return 0;
}

void lesson_clear(struct lesson *lesson)
{
	while (lesson->n_pictures)
		free(lesson->pictures[--lesson->n_pictures]);
	free(lesson->page_of);
	free(lesson->frames);
}
