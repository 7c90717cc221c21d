/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef HMICTL_KNOB_PICTURES_H
#define HMICTL_KNOB_PICTURES_H

#include "save.h"

#define KNOB_SCREEN_SIZE	480

struct knob_picture {
	const char *number;		/* three digits */
	const char *purpose;
	const char *source;		/* NULL if the screen is missing */
	struct hmi_image *image;
};

/* Writes a PNG of all the screens, cut round as the knob shows them; -errno. */
int knob_save_preview(const struct knob_picture *pictures, size_t count, const char *path);

extern const struct save_kind knob_preview_kind;

#endif
