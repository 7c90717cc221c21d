/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * hmilive-agent runs on the virtual board. It runs the application, passes on what
 * the models show, and does what the page asks. protocol.h has the whole picture.
 */
#ifndef LIVE_AGENT_H
#define LIVE_AGENT_H

#include <sys/types.h>

#include "../records.h"

#define ARRAY_SIZE(a)	(sizeof(a) / sizeof(*(a)))

/* port.c: the way to the server. The agent ends when that is gone. */
int port_open(const char *path);
void port_send(enum live_type type, unsigned int which, const void *payload, size_t size);
void port_send_line(enum live_log log, const char *line, size_t len);
__attribute__((__format__(printf, 2, 3))) void port_say(enum live_log log, const char *format, ...);
void port_set(enum live_value value, const char *text);

/* child.c: a program whose output goes to one of the page's logs */
struct child {
	enum live_log log;
	pid_t pid;		/* 0 if it does not run */
	int output;		/* its terminal, or -1 */
	bool muted;		/* nothing more will come from that */
	struct line_reader lines;
};

void child_start(struct child *child, const char *const *argv);
void child_read(struct child *child);
/* True once, when it has ended; *@status is then that of waitpid(). */
bool child_has_ended(struct child *child, int *status);
/* Asks it to end, and after two seconds makes it. */
void child_stop(struct child *child);

/* models.c */
/* Runs "MODEL COMMAND ARGUMENT...". Returns 0, or else leaves the reason in *@answer or NULL. */
int model_ask(const char *words, char **answer, size_t *size);
void models_send_looks(void);
void models_send_status(const char *traced);

/* layout.c */
void layout_apply(const char *text, size_t size);

#endif
