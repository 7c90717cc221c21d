/* SPDX-License-Identifier: GPL-2.0-only */
/* A model's end of a serial line. Functions return a negative errno on failure. */
#ifndef SIM_WIRE_H
#define SIM_WIRE_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

#define WIRE_BURST_MAX 232

struct wire;

struct wire_line {
	unsigned int baud;
	unsigned int data_bits;
	char parity;		/* 'N', 'E', 'O', 'M' or 'S' */
	unsigned int stop_bits;
};

/* Bytes that the host sent back to back. */
struct wire_burst {
	uint64_t start_ns;	/* CLOCK_MONOTONIC, at the first start bit */
	uint32_t char_ns;	/* 0 unless timed */
	bool timed;		/* false on a tty or pty: start_ns is only when it was read */
	bool lost;		/* the model fell behind, and missed bytes before these */
	struct wire_line line;	/* the host's; what a tty or pty cannot tell is the model's */
	size_t len;
	uint8_t data[WIRE_BURST_MAX];
};

/*
 * @path is the far end of a test UART (/dev/wire-NAME), a tty, or "pty:LINK",
 * which makes a pseudo-terminal and points the symbolic link LINK at the side
 * that the host opens. @line is how the model talks.
 */
int wire_open(struct wire **wire, const char *path, const struct wire_line *line);
void wire_close(struct wire *wire);
int wire_set_line(struct wire *wire, const struct wire_line *line);

/* Poll this for input, then call wire_read() until it returns 0. */
int wire_fd(const struct wire *wire);

/* Returns 1 with a burst, or 0 if none is waiting. */
int wire_read(struct wire *wire, struct wire_burst *burst);

/* Queues the bytes and does not wait for the line. -ENOBUFS if they do not fit. */
int wire_write(struct wire *wire, const void *data, size_t len);

/* Whether the model can read @burst: same framing, and a rate within 3%. */
bool wire_line_matches(const struct wire *wire, const struct wire_burst *burst);

/* When the stop bit of byte @index of @burst ended. */
static inline uint64_t wire_byte_end(const struct wire_burst *burst, size_t index)
{
	return burst->start_ns + (uint64_t)(index + 1) * burst->char_ns;
}

#endif
