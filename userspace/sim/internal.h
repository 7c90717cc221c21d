/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef HMISIM_INTERNAL_H
#define HMISIM_INTERNAL_H

#include "sim.h"

void loop_run(void) __attribute__((__noreturn__));

void control_listen(const struct sim_model *model, const char *name);

void verdict_init(const char *name);
extern const struct sim_command verdict_commands[];

#endif
