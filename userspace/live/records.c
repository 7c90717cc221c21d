// SPDX-License-Identifier: GPL-2.0-only
#include <errno.h>
#include <stdio.h>
#include <string.h>
#include <sys/wait.h>
#include <unistd.h>

#include "records.h"

static bool is_passing(ssize_t got)
{
	return got < 0 && (errno == EAGAIN || errno == EINTR);
}

int record_read(struct record_reader *reader, int fd)
{
	const size_t head = sizeof(reader->header);
	ssize_t got;

	if (reader->have < head)
		got = read(fd, (char *)&reader->header + reader->have, head - reader->have);
	else
		got = read(fd, reader->payload + reader->have - head,
			   head + reader->header.size - reader->have);
	if (got <= 0)
		return is_passing(got) ? 0 : -1;

	reader->have += got;
	if (reader->have < head)
		return 0;
	if (reader->header.size > LIVE_PAYLOAD_MAX)
		return -1;
	if (reader->have < head + reader->header.size)
		return 0;

	reader->payload[reader->header.size] = '\0';
	reader->have = 0;
	return 1;
}

static void end_line(struct line_reader *reader, line_fn *deliver, enum live_log log)
{
	deliver(log, reader->text, reader->len);
	reader->len = 0;
}

bool lines_read(struct line_reader *reader, int fd, line_fn *deliver, enum live_log log)
{
	char bytes[4096];
	ssize_t got = read(fd, bytes, sizeof(bytes));

	for (ssize_t i = 0; i < got; i++) {
		/* A line is split early enough to keep a UTF-8 character whole. */
		bool is_full = reader->len == sizeof(reader->text) ||
			       (reader->len >= sizeof(reader->text) - 4 &&
				(bytes[i] & 0xc0) != 0x80);

		if (bytes[i] == '\n' || is_full)
			end_line(reader, deliver, log);
		if (bytes[i] != '\n' && bytes[i] != '\r')
			reader->text[reader->len++] = bytes[i];
	}
	if (got > 0 || is_passing(got))
		return true;
	if (reader->len)
		end_line(reader, deliver, log);
	return false;
}

const char *describe_end(int status)
{
	static char words[96];

	if (WIFSIGNALED(status))
		snprintf(words, sizeof(words), "killed by signal %d (%s)", WTERMSIG(status),
			 strsignal(WTERMSIG(status)));
	else
		snprintf(words, sizeof(words), "ended with status %d", WEXITSTATUS(status));
	return words;
}
