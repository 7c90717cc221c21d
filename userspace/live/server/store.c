// SPDX-License-Identifier: GPL-2.0-only
/*
 * The present state. Nothing is queued for a page: each has a cursor, and gets what
 * is newer than that whenever it is ready. So a slow page only sees fewer steps.
 */
#include <err.h>
#include <stdlib.h>
#include <string.h>

#include "server.h"

#define LOG_LINES	300

static struct {
	char *text;
	size_t size;
	uint64_t version;
} values[LIVE_VALUES];

static struct {
	struct {
		char text[LIVE_LINE_MAX];
		size_t len;
	} lines[LOG_LINES];
	uint64_t count;
} logs[LIVE_LOGS];

static void (*on_change)(void);

void store_init(void (*changed)(void))
{
	on_change = changed;
}

void store_changed(void)
{
	on_change();
}

void store_set(enum live_value value, const char *text, size_t size)
{
	char *copy = malloc(size + 1);

	if (!copy)
		err(1, "cannot keep the state");
	free(values[value].text);
	values[value].text = memcpy(copy, text, size);
	values[value].size = size;
	values[value].version++;
	on_change();
}

void store_set_text(enum live_value value, const char *text)
{
	store_set(value, text, strlen(text));
}

void store_add_line(enum live_log log, const char *line, size_t len)
{
	size_t slot = logs[log].count++ % LOG_LINES;

	logs[log].lines[slot].len = len < LIVE_LINE_MAX ? len : LIVE_LINE_MAX;
	memcpy(logs[log].lines[slot].text, line, logs[log].lines[slot].len);
	on_change();
}

void store_write_header(FILE *to, enum live_type type, unsigned int which, size_t size)
{
	fwrite(&(struct live_header){ type, which, size }, sizeof(struct live_header), 1, to);
}

static void write_record(FILE *to, enum live_type type, unsigned int which, const char *payload,
			 size_t size)
{
	store_write_header(to, type, which, size);
	fwrite(payload, 1, size, to);
}

void store_write_news(FILE *to, struct store_cursor *cursor)
{
	static const char gap[] = "[...]";

	for (int i = 0; i < LIVE_VALUES; i++) {
		if (cursor->values[i] != values[i].version)
			write_record(to, LIVE_VALUE, i, values[i].text, values[i].size);
		cursor->values[i] = values[i].version;
	}

	for (int i = 0; i < LIVE_LOGS; i++) {
		if (logs[i].count - cursor->logs[i] > LOG_LINES) {
			write_record(to, LIVE_LINE, i, gap, strlen(gap));
			cursor->logs[i] = logs[i].count - LOG_LINES;
		}
		for (; cursor->logs[i] < logs[i].count; cursor->logs[i]++) {
			size_t slot = cursor->logs[i] % LOG_LINES;

			write_record(to, LIVE_LINE, i, logs[i].lines[slot].text,
				     logs[i].lines[slot].len);
		}
	}
}
