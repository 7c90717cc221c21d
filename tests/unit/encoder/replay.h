/* SPDX-License-Identifier: GPL-2.0-only */
/* A strict ET-HMI screen, written from the protocol. It shares no code with the encoder. */
#ifndef REPLAY_H
#define REPLAY_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

#define WIDTH		640
#define HEIGHT		480
#define PIXELS		(WIDTH * HEIGHT)
#define UNKNOWN		0x10000

struct replay {
	uint32_t pixels[PIXELS];	/* RGB565 or UNKNOWN */
	uint32_t fg, bg;

	bool checksum;			/* frames must carry the sum */
	bool vram;			/* 0x72 is accepted */
	struct {
		unsigned int id;
		const uint16_t *pixels;
	} stored[256];
	unsigned int n_stored;

	/* If set, giving a pixel any other colour than it has here is a fault. */
	const uint16_t *only;

	/* If set, this is called before a pixel is given another colour. */
	void (*watch)(int at, uint32_t from, uint32_t to);

	unsigned long count[256];	/* frames, by opcode */
	unsigned long drawn;		/* pixels, by the last frame */
	const char *fault;
};

/* The screen and the palette start unknown. */
void replay_init(struct replay *replay);
void replay_store(struct replay *replay, unsigned int id, const uint16_t *pixels);
/* Runs exactly one frame. Returns NULL, or what is wrong with it. */
const char *replay_frame(struct replay *replay, const uint8_t *frame, size_t len);
/* The number of pixels that differ from @wanted. */
size_t replay_differences(const struct replay *replay, const uint16_t *wanted);
/* The screen's likeness to @wanted in dB, with unknown pixels as black. */
double replay_psnr(const struct replay *replay, const uint16_t *wanted);

#endif
