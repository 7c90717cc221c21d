/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * hmilive runs on the host. It boots the virtual board, keeps the present state of
 * everything that the page shows, and serves the page. ../protocol.h has the whole
 * picture. There is one thread, and libwebsockets has its event loop.
 */
#ifndef LIVE_SERVER_H
#define LIVE_SERVER_H

#include <libwebsockets.h>
#include <stdio.h>
#include <sys/types.h>

#include "../records.h"

#define ARRAY_SIZE(a)	(sizeof(a) / sizeof(*(a)))

struct settings {
	const char *page;	/* the folder of the page's files */
	const char *out;	/* the folder that the guest sees as /out */
	const char *sockets;	/* a folder for the sockets that QEMU connects to */
	const char *hmictl;	/* the host's own */
	char **board;		/* the command that boots the board */
};

extern struct settings settings;

/* loop.c */
extern struct lws_context *loop_context;
extern const struct lws_protocols loop_protocol;

/* Calls @ready whenever @fd is readable. When that returns false or @fd hangs up, it is closed. */
struct watch {
	bool (*ready)(struct watch *watch);
	void (*closed)(struct watch *watch);	/* may be NULL */
	int fd;
};

void loop_watch(struct watch *watch, int fd);
void loop_after(lws_sorted_usec_list_t *timer, sul_cb_t expired, unsigned int ms);
/* Listens on @name in the sockets' folder. */
int loop_listen(const char *name);

/* process.c: a program on the host, whose output goes to LIVE_MESSAGES */
struct process {
	struct watch output;
	struct line_reader lines;
	pid_t pid;		/* 0 if it does not run */
	void (*ended)(int status);
};

void process_start(struct process *process, const char *const *argv);
/* Ends it and all that it has started, and waits for that. */
void process_stop(struct process *process);

/* store.c: the state, and how much of it one page has got */
struct store_cursor {
	uint64_t values[LIVE_VALUES], logs[LIVE_LOGS];
};

/* @changed is called after each change of the state, screens included. */
void store_init(void (*changed)(void));
void store_changed(void);
void store_set(enum live_value value, const char *text, size_t size);
void store_set_text(enum live_value value, const char *text);
void store_add_line(enum live_log log, const char *line, size_t len);
/* Writes the records that bring @cursor up to date. */
void store_write_news(FILE *to, struct store_cursor *cursor);
void store_write_header(FILE *to, enum live_type type, unsigned int which, size_t size);

/* looks.c */
void looks_take(enum live_screen screen, const void *look, size_t size);

/* panel.c */
void panel_init(void);
/* Reading the scanout costs time, so it is done only while somebody looks. */
void panel_set_wanted(bool wanted);

/* board.c */
void board_init(void);
void board_start(void);
void board_stop(void);
void board_send(const char *command, size_t size);

/* commands.c */
void commands_init(void);
void commands_obey(const char *command, size_t size);
void commands_stop(void);

/* web.c; returns the port, or -1 */
int web_start(int port);

#endif
