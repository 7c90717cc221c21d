// SPDX-License-Identifier: GPL-2.0-only
/* Strings that tests need not free. */
#include <errno.h>
#include <limits.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "format.h"

#define KEPT	64

char *board_keep(char *text)
{
	static __thread char *kept[KEPT];
	static __thread unsigned int next;
	size_t length;

	if (!text)
		abort();
	length = strlen(text);
	if (length && text[length - 1] == '\n')
		text[length - 1] = '\0';

	free(kept[next]);
	kept[next] = text;
	next = (next + 1) % KEPT;
	return text;
}

char *board_vformat(char *buffer, size_t size, const char *format, va_list args)
{
	if ((size_t)vsnprintf(buffer, size, format, args) >= size) {
		fprintf(stderr, "# too long: %s\n", format);
		abort();
	}
	return buffer;
}

long board_parse_long(const char *text)
{
	char *end;
	long value = strtol(text, &end, strncmp(text, "0x", 2) ? 10 : 16);

	return end == text ? LONG_MIN : value;
}

const char *board_slurp(int fd)
{
	char chunk[4096], *text;
	size_t total;
	ssize_t size;
	FILE *all = open_memstream(&text, &total);

	if (!all)
		abort();
	while ((size = TEMP_FAILURE_RETRY(read(fd, chunk, sizeof(chunk)))) > 0)
		fwrite(chunk, 1, size, all);
	fclose(all);
	close(fd);
	return board_keep(text);
}
