// SPDX-License-Identifier: GPL-2.0-only
/* The event loop: descriptors and timers. */
#include <errno.h>
#include <poll.h>
#include <string.h>
#include <time.h>

#include "internal.h"

#define MAX_WATCHES	32

static struct pollfd fds[MAX_WATCHES];
static struct {
	void (*ready)(int fd, void *data);
	void *data;
} watches[MAX_WATCHES];
static unsigned int slots;

/* Earliest first. */
static struct sim_timer *timers;

int64_t sim_now(void)
{
	struct timespec now;

	clock_gettime(CLOCK_MONOTONIC, &now);
	return now.tv_sec * SIM_S + now.tv_nsec;
}

void sim_watch(int fd, void (*ready)(int fd, void *data), void *data)
{
	unsigned int i = 0;

	while (i < slots && fds[i].fd >= 0)
		i++;
	if (i == MAX_WATCHES)
		sim_die("more than %d descriptors to watch", MAX_WATCHES);
	if (i == slots)
		slots++;

	fds[i] = (struct pollfd){ .fd = fd, .events = POLLIN };
	watches[i].ready = ready;
	watches[i].data = data;
}

void sim_unwatch(int fd)
{
	for (unsigned int i = 0; i < slots; i++)
		if (fds[i].fd == fd)
			fds[i] = (struct pollfd){ .fd = -1 };
}

void sim_timer_stop(struct sim_timer *timer)
{
	struct sim_timer **link = &timers;

	while (*link && *link != timer)
		link = &(*link)->next;
	if (*link)
		*link = timer->next;
	timer->pending = false;
}

void sim_timer_start(struct sim_timer *timer, int64_t delay)
{
	struct sim_timer **link = &timers;

	sim_timer_stop(timer);
	timer->due = sim_now() + delay;
	timer->pending = true;
	while (*link && (*link)->due <= timer->due)
		link = &(*link)->next;
	timer->next = *link;
	*link = timer;
}

static void wait_for_work(void)
{
	struct timespec timeout = {};
	int64_t left = timers ? timers->due - sim_now() : 0;

	if (left > 0) {
		timeout.tv_sec = (time_t)(left / SIM_S);
		timeout.tv_nsec = (long)(left % SIM_S);
	}
	if (ppoll(fds, slots, timers ? &timeout : NULL, NULL) < 0 && errno != EINTR)
		sim_die("poll: %s", strerror(errno));
}

static void run_timers(void)
{
	int64_t now = timers ? sim_now() : 0;

	while (timers && timers->due <= now) {
		struct sim_timer *timer = timers;

		sim_timer_stop(timer);
		timer->expired(timer);
	}
}

void loop_run(void)
{
	for (;;) {
		wait_for_work();
		for (unsigned int i = 0; i < slots; i++) {
			if (!fds[i].revents)
				continue;
			fds[i].revents = 0;
			watches[i].ready(fds[i].fd, watches[i].data);
		}
		run_timers();
	}
}
