// SPDX-License-Identifier: GPL-2.0-only
/* Commands to the device models. */
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "board.h"
#include "format.h"
#include "sim/client.h"

/* The answer, to be freed, or NULL. */
static char *ask(const char *name, const char *command, size_t *answer_size)
{
	char words[FORMAT_MAX], *answer;
	size_t size = 0;
	int ret;

	for (const char *p = command; *p; p++) {
		if (*p == ' ')
			continue;
		words[size++] = *p;
		if (!p[1] || p[1] == ' ')
			words[size++] = '\0';
	}

	ret = sim_request(name, words, size, &answer, answer_size);
	if (!ret)
		return answer;
	fprintf(stderr, "# hmisim %s %s: %s\n", name, command,
		ret < 0 ? strerror(-ret) : board_keep(answer));
	return NULL;
}

int sim(const char *name, const char *format, ...)
{
	char command[FORMAT_MAX], *answer;
	size_t size;

	FORMAT(command, format);
	answer = ask(name, command, &size);
	if (!answer)
		return -1;
	free(answer);
	return 0;
}

const char *sim_text(const char *name, const char *format, ...)
{
	char command[FORMAT_MAX], *answer;
	size_t size;

	FORMAT(command, format);
	answer = ask(name, command, &size);
	return answer ? board_keep(answer) : "";
}

long sim_long(const char *name, const char *format, ...)
{
	char command[FORMAT_MAX], *answer;
	size_t size;
	long value;

	FORMAT(command, format);
	answer = ask(name, command, &size);
	value = board_parse_long(answer ?: "");
	free(answer);
	return value;
}

ssize_t sim_bytes(void *data, size_t room, const char *name, const char *format, ...)
{
	char command[FORMAT_MAX], *answer;
	size_t size;

	FORMAT(command, format);
	answer = ask(name, command, &size);
	if (!answer)
		return -1;
	memcpy(data, answer, size < room ? size : room);
	free(answer);
	return (ssize_t)size;
}
