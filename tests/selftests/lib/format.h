/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef SELFTESTS_FORMAT_H
#define SELFTESTS_FORMAT_H

#include <stdarg.h>

/* Strips a final newline from the malloc()ed @text, and frees it much later. */
char *board_keep(char *text);

char *board_vformat(char *buffer, size_t size, const char *format, va_list args);

#define FORMAT_MAX	8192

/* Expands the calling function's "last, ..." into the array @buffer. */
#define FORMAT(buffer, last) ({						\
	va_list format_args;						\
									\
	va_start(format_args, last);					\
	board_vformat(buffer, sizeof(buffer), last, format_args);	\
	va_end(format_args);						\
})

long board_parse_long(const char *text);

/* All that can be read from @fd, kept with board_keep(). Closes @fd. */
const char *board_slurp(int fd);

#endif
