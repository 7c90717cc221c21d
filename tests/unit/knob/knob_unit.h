/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef KNOB_UNIT_H
#define KNOB_UNIT_H

#include <setjmp.h>
#include <stdarg.h>
#include <stddef.h>
#include <stdint.h>
#include <stdio.h>
#include <stdlib.h>

#include <cmocka.h>

#include "de-cb480/proto/link.h"

/* A number below @limit, the same on every host. */
static inline unsigned int pick(uint64_t *seed, unsigned int limit)
{
	*seed = *seed * 6364136223846793005ULL + 1442695040888963407ULL;
	return (unsigned int)(*seed >> 33) % limit;
}

/* Returns how many of the frames in @bytes were answered; @result is the last one's. */
static inline int feed(struct cb480_link *link, const u8 *bytes, size_t count,
		       struct cb480_result *result)
{
	int replies = 0;

	*result = (struct cb480_result) { };
	for (size_t i = 0; i < count; i++)
		if (cb480_link_receive(link, bytes[i], CB480_HEARS_ALL, result))
			replies += result->has_reply;
	return replies;
}

static inline int feed_frame(struct cb480_link *link, struct cb480_frame frame, enum cb480_crc crc,
			     struct cb480_result *result)
{
	u8 wire[CB480_FRAME_LEN];

	cb480_frame_encode(&frame, crc, wire);
	return feed(link, wire, sizeof(wire), result);
}

#define FRAME(function, value)	((struct cb480_frame) { CB480_FN_##function, (value) })

#endif
