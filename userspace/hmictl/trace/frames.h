/* SPDX-License-Identifier: GPL-2.0-only */
/* Putting one device's traced bytes together into frames, and saying what each one means */
#ifndef HMICTL_TRACE_FRAMES_H
#define HMICTL_TRACE_FRAMES_H

#include "cli.h"

#define TRACE_FRAME_MAX	512
#define TRACE_LINE_SIZE	(3 * TRACE_FRAME_MAX + 640)
#define FRAMES_END	1e18	/* a time after all others */

enum trace_direction { TRACE_OUT, TRACE_IN, TRACE_STATE };

struct trace_entry {
	double time;		/* seconds on CLOCK_MONOTONIC */
	const char *device;
	enum trace_direction direction;
	const char *words;
	const uint8_t *bytes;
	size_t len;
};

typedef void trace_fn(void *context, const struct trace_entry *entry);

/* "12.345678 et@uart > words [aa 00 ...]" */
void trace_format(const struct trace_entry *entry, char line[TRACE_LINE_SIZE]);

struct frames {
	enum hmi_kind kind;	/* HMI_KIND_ANY leaves the bytes as they are */
	char device[96];
	trace_fn *deliver;
	void *context;

	/* Received bytes that make no whole frame yet, and when the last of them came */
	uint8_t held[TRACE_FRAME_MAX];
	size_t len;
	double time;
};

void frames_add_bytes(struct frames *frames, double time, enum trace_direction direction,
		      const uint8_t *bytes, size_t len);
void frames_add_state(struct frames *frames, double time, const char *words);
/* Gives up on bytes that have waited too long for the rest of their frame. */
void frames_flush(struct frames *frames, double now);

#endif
