/* SPDX-License-Identifier: GPL-2.0-only OR MIT */
/* What the encoder's commands cost */
#ifndef ET_ENCODER_COST_H
#define ET_ENCODER_COST_H

/* Bytes on the wire */
#define ET_COST_FRAME	6
#define ET_COST_COLOUR	(5 + ET_COST_FRAME)	/* half a palette frame, and a frame to use it */
#define ET_COST_POINT	4
#define ET_COST_BOX	8
#define ET_COST_COPY	(ET_COST_FRAME + 13)
#define ET_COST_WRITE	(ET_COST_FRAME + 3)

/* Estimates for single pixels count in this fraction of a byte. */
#define ET_UNIT		16

#endif
