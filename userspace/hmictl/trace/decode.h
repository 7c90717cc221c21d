/* SPDX-License-Identifier: GPL-2.0-only */
/* What the frames of each protocol mean */
#ifndef HMICTL_TRACE_DECODE_H
#define HMICTL_TRACE_DECODE_H

#include <stdio.h>

#include "cli.h"

struct decoder {
	/*
	 * If a frame ends with the last of the @len bytes, its length, and otherwise 0.
	 * NULL where the link itself keeps frames apart.
	 */
	size_t (*ends_frame)(const uint8_t *bytes, size_t len);
	/* @len is at least 1, and the bytes may be anything. */
	void (*describe)(FILE *to, bool sent, const uint8_t *bytes, size_t len);
};

extern const struct decoder decode_et, decode_knob, decode_lcd, decode_oled;

#endif
