// SPDX-License-Identifier: GPL-2.0-only
/* The virtual board's process, and the link to the agent on it */
#include <stdlib.h>
#include <string.h>
#include <sys/socket.h>
#include <time.h>
#include <unistd.h>

#include "server.h"

/* Commands wait here while the guest is busy. Beyond this, they are refused. */
#define QUEUE_SIZE	(4 * LIVE_COMMAND_MAX)
#define RETRY_MS	10

static struct process board;
static struct watch listener, agent = { .fd = -1 };
static struct record_reader reader;
static bool is_running;

static char queue[QUEUE_SIZE];
static size_t queued;
static lws_sorted_usec_list_t retry;

static void flush_queue(lws_sorted_usec_list_t *unused)
{
	ssize_t sent = send(agent.fd, queue, queued, MSG_DONTWAIT | MSG_NOSIGNAL);

	if (sent > 0) {
		queued -= sent;
		memmove(queue, queue + sent, queued);
	}
	if (queued && agent.fd >= 0)
		loop_after(&retry, flush_queue, RETRY_MS);
}

void board_send(const char *command, size_t size)
{
	static const char refusal[] = "The board is not taking commands now.";
	struct live_header header = { LIVE_COMMAND, 0, size };

	if (!is_running || queued + sizeof(header) + size > sizeof(queue)) {
		store_add_line(LIVE_MESSAGES, refusal, strlen(refusal));
		return;
	}
	memcpy(queue + queued, &header, sizeof(header));
	memcpy(queue + queued + sizeof(header), command, size);
	queued += sizeof(header) + size;
	flush_queue(NULL);
}

/* With the host's time beside the guest's, the page can tell how the two clocks compare. */
static void take_status(const char *status)
{
	struct timespec now;
	char *text;

	clock_gettime(CLOCK_MONOTONIC, &now);
	if (asprintf(&text, "host-ms %lld\n%s", now.tv_sec * 1000LL + now.tv_nsec / 1000000,
		     status) < 0)
		return;
	store_set_text(LIVE_STATUS, text);
	free(text);

	if (!is_running)
		store_set_text(LIVE_BOARD, "running");
	is_running = true;
}

static bool read_agent(struct watch *watch)
{
	const struct live_header *header = &reader.header;
	int ret = record_read(&reader, watch->fd);

	if (ret <= 0)
		return !ret;

	if (header->type == LIVE_LOOK)
		looks_take(header->which, reader.payload, header->size);
	else if (header->type == LIVE_LINE && header->which < LIVE_LOGS)
		store_add_line(header->which, reader.payload, header->size);
	else if (header->type == LIVE_VALUE && header->which == LIVE_STATUS)
		take_status(reader.payload);
	else if (header->type == LIVE_VALUE && header->which < LIVE_VALUES)
		store_set(header->which, reader.payload, header->size);
	return true;
}

static bool accept_agent(struct watch *watch)
{
	int fd = accept4(watch->fd, NULL, NULL, SOCK_NONBLOCK | SOCK_CLOEXEC);

	if (fd >= 0) {
		reader.have = 0;
		queued = 0;
		agent.ready = read_agent;
		loop_watch(&agent, fd);
	}
	return true;
}

static void board_ended(int status)
{
	char text[128];

	is_running = false;
	snprintf(text, sizeof(text), "stopped\nThe board %s.", describe_end(status));
	store_set_text(LIVE_BOARD, text);
	store_set_text(LIVE_JOB, "");
}

void board_start(void)
{
	if (board.pid)
		return;
	store_set_text(LIVE_BOARD, "booting");
	board.ended = board_ended;
	process_start(&board, (const char *const *)settings.board);
}

void board_stop(void)
{
	process_stop(&board);
}

void board_init(void)
{
	listener.ready = accept_agent;
	loop_watch(&listener, loop_listen("agent"));
}
