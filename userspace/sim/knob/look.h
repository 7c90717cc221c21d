/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef SIM_KNOB_LOOK_H
#define SIM_KNOB_LOOK_H

#include <cairo.h>
#include <stdint.h>

/* All that can be seen of the knob. The fields are those of struct knob_menu. */
struct knob_look {
	int32_t powered, mode, selection, level, busy, hue;
};

cairo_surface_t *knob_draw(const struct knob_look *look);

#endif
