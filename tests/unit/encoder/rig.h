/* SPDX-License-Identifier: GPL-2.0-only */
/* An encoder wired to the replayer, and seeded pictures to feed it */
#ifndef RIG_H
#define RIG_H

#include <setjmp.h>
#include <stdarg.h>
#include <stddef.h>
#include <stdint.h>

#include <cmocka.h>

#include "et-hmi/encoder/encoder.h"
#include "replay.h"

#define COPY_BYTES	19
/* The bytes that cross the wire in this time, at 921600 baud and 11 bits a byte */
#define MS(ms)		((ms) * 921600 / 11 / 1000)
/* What the driver keeps under way, ahead of any new frame */
#define IN_FLIGHT	2048

/* There is one rig. Tests draw on rig.picture. */
extern struct rig {
	struct et_encoder *enc;
	struct replay screen;
	uint16_t picture[PIXELS];
} rig;

/* A new encoder, an unknown screen and a black picture. */
void rig_start(unsigned int flags, uint32_t seed);
/* Tell both ends that the display holds a copy of @pixels, and return that copy. */
const uint16_t *rig_store(unsigned int id, const uint16_t *pixels);
/* Replay frames until at least @bytes are sent or none is left. Returns the bytes. */
size_t rig_pull(size_t bytes);
void rig_set(void);
/* Pull everything, and check that the screen is exact. Returns the bytes. */
size_t rig_finish(void);
/* rig_set(), then rig_finish(). */
size_t rig_show(void);
bool rig_shows(struct et_enc_rect rect);
/* Reads tests/frames/@name. */
void rig_load(const char *name, uint16_t *pixels);

uint32_t random_below(uint32_t limit);
struct et_enc_rect random_rect(int most);

void draw_fill(struct et_enc_rect rect, uint16_t colour);
/* Each pixel is @colour with some of the bits of @mask flipped. */
void draw_noise(struct et_enc_rect rect, uint16_t colour, uint16_t mask);
/* Lines of random strokes, in cells of 8x16. */
void draw_text(struct et_enc_rect rect, uint16_t ink, uint16_t paper);
void draw_from(struct et_enc_rect rect, const uint16_t *source, int x, int y);
/* One of the above, a gradient, or pixels that spell the trailer. */
void draw_something(struct et_enc_rect rect);

#define RECT(x, y, w, h)	((struct et_enc_rect){ x, y, w, h })
#define SCREEN			RECT(0, 0, WIDTH, HEIGHT)

struct pixel {
	int x, y, at;
	struct et_enc_rect in;
};

struct pixel first_pixel(struct et_enc_rect rect);
void next_pixel(struct pixel *p);

/* The loop's variable is p. */
#define for_each_pixel(rect) \
	for (struct pixel p = first_pixel(rect); p.y < p.in.y + p.in.h; next_pixel(&p))

#endif
