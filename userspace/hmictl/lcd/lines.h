/* SPDX-License-Identifier: GPL-2.0-only */
/* The last few lines of a stream that was meant for a terminal, as plain UTF-8. */
#ifndef HMICTL_LCD_LINES_H
#define HMICTL_LCD_LINES_H

#include <stdbool.h>
#include <stddef.h>

/* No display has more rows. */
#define LINES_KEPT	4
/* A line of more bytes than this is continued as a new one. */
#define LINE_BYTES	1024

struct line {
	char text[LINE_BYTES + 1];
	size_t size;
	unsigned int age;	/* for the caller; 0 when the line begins */
};

enum escape { ESCAPE_NONE, ESCAPE_START, ESCAPE_OTHER, ESCAPE_CONTROL, ESCAPE_STRING };

/* All zero at first. */
struct lines {
	struct line line[LINES_KEPT];	/* the oldest first */
	size_t count;

	/* private */
	bool open;		/* the last line has not ended */
	bool returned;		/* after a carriage return, new text replaces that line */
	enum escape escape;
	char partial[5];	/* the bytes so far of a character */
};

/* Takes any bytes, in pieces of any size. */
void lines_feed(struct lines *lines, const char *bytes, size_t size);

#endif
