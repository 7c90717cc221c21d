/* SPDX-License-Identifier: GPL-2.0-only */
/* Reading the drivers' trace events, in a tracefs instance that disturbs no other tracing */
#ifndef HMICTL_TRACER_H
#define HMICTL_TRACER_H

#include "frames.h"

struct tracer;

/* Traces @device, or with NULL all devices. Returns 0 or a negative errno. */
int tracer_start(const struct hmi_device *device, trace_fn *deliver, void *context,
		 struct tracer **tracer);
/* Delivers what is left, and frees @tracer. */
void tracer_stop(struct tracer *tracer);

/* Polls as readable when there are events. */
int tracer_get_fd(const struct tracer *tracer);
/* Delivers some of the events that wait. Returns 1 if there were any, 0, or a negative errno. */
int tracer_read(struct tracer *tracer);

/* What to do about an error from tracer_start(). */
const char *tracer_strerror(int error);

#endif
