/* SPDX-License-Identifier: LGPL-2.1-or-later */
/* One GPIO line, over libgpiod 1.6 or 2. Private to libhmi. */
#ifndef LIBHMI_LINE_H
#define LIBHMI_LINE_H

struct line;

enum line_mode {
	LINE_INPUT,		/* with events on both edges */
	LINE_OUTPUT_LOW,
	LINE_OUTPUT_HIGH,
};

/*
 * @spec is CHIP:OFFSET, where CHIP is a path, a name (gpiochip0) or a label;
 * or it is the name of a line. Levels are physical. Returns -ENOENT if there
 * is no such line, -EBUSY if it is taken and -ENOSYS without libgpiod.
 */
int line_open(const char *spec, enum line_mode mode, struct line **line);
void line_close(struct line *line);

/* Also discards the edges seen so far, so: get, poll, get again. */
int line_get(struct line *line);
int line_set(struct line *line, int level);
/* Readable after an edge. -1, which poll() ignores, if the line has no interrupt. */
int line_get_fd(struct line *line);

#endif
