// SPDX-License-Identifier: GPL-2.0-only
#include <err.h>
#include <errno.h>
#include <fcntl.h>
#include <stdarg.h>
#include <stdio.h>
#include <string.h>
#include <unistd.h>

#include "agent.h"

static int port;

int port_open(const char *path)
{
	port = open(path, O_RDWR | O_CLOEXEC);
	if (port < 0)
		err(1, "%s", path);
	return port;
}

static void write_all(const char *bytes, size_t size)
{
	while (size) {
		ssize_t written = TEMP_FAILURE_RETRY(write(port, bytes, size));

		if (written < 0)
			err(1, "cannot write to the server");
		bytes += written;
		size -= written;
	}
}

void port_send(enum live_type type, unsigned int which, const void *payload, size_t size)
{
	struct live_header header = { type, which, size };

	write_all((const char *)&header, sizeof(header));
	write_all(payload, size);
}

void port_send_line(enum live_log log, const char *line, size_t len)
{
	port_send(LIVE_LINE, log, line, len);
}

void port_say(enum live_log log, const char *format, ...)
{
	char line[LIVE_LINE_MAX];
	va_list args;

	va_start(args, format);
	vsnprintf(line, sizeof(line), format, args);
	va_end(args);
	port_send_line(log, line, strcspn(line, "\n"));
}

void port_set(enum live_value value, const char *text)
{
	port_send(LIVE_VALUE, value, text, strlen(text));
}
