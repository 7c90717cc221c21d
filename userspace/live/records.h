/* SPDX-License-Identifier: GPL-2.0-only */
/* Reading whole records, and whole lines, from a stream */
#ifndef LIVE_RECORDS_H
#define LIVE_RECORDS_H

#include <stdbool.h>
#include <stddef.h>

#include "protocol.h"

struct record_reader {
	struct live_header header;
	char payload[LIVE_PAYLOAD_MAX + 1];
	size_t have;
};

/*
 * Reads once. Returns 1 when that completes a record, whose payload then has a NUL
 * after it; 0 if more is needed; or -1 if the stream has ended or makes no sense.
 */
int record_read(struct record_reader *reader, int fd);

struct line_reader {
	char text[LIVE_LINE_MAX];
	size_t len;
};

typedef void line_fn(enum live_log log, const char *line, size_t len);

/* Reads once, and delivers the lines, of which long ones are split. False at the end. */
bool lines_read(struct line_reader *reader, int fd, line_fn *deliver, enum live_log log);

/* "ended with status 1" and the like, for a status from waitpid(). */
const char *describe_end(int status);

#endif
