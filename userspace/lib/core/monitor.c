// SPDX-License-Identifier: LGPL-2.1-or-later
/*
 * One epoll descriptor over the devices' input nodes, their "online" attributes
 * and the uevent socket. What exists is always read from sysfs. Uevents only say
 * when to look, so a lost one does no more than delay an event.
 */
#include <errno.h>
#include <fcntl.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/epoll.h>
#include <sys/timerfd.h>
#include <time.h>
#include <unistd.h>

#include "../knob/activity.h"
#include "arrival.h"
#include "device-private.h"
#include "event.h"
#include "fd.h"
#include "sysfs.h"

#define MAX_INPUTS	4

/* How often a device that is not usable yet is looked at again */
#define ARRIVAL_POLL_NS	100000000

struct watch {
	struct watch *next;
	struct hmi_device *device;
	struct input *inputs[MAX_INPUTS];
	struct knob_activity *activity;	/* in their place, if the monitor is passive */
	int online_fd;
	struct arrival arrival;
	bool usable;		/* until then, nothing is opened or reported */
	bool announced, gone;
	bool online, told_online;
};

struct hmi_monitor {
	int epoll_fd, uevent_fd, timer_fd;
	bool passive;
	bool started;		/* devices that are found from now on are new */
	struct hmi_device *only;
	struct watch *watches;
	struct hmi_event event;
};

static uint64_t now_us(void)
{
	struct timespec now;

	clock_gettime(CLOCK_MONOTONIC, &now);
	return now.tv_sec * 1000000ULL + now.tv_nsec / 1000;
}

static int add_fd(struct hmi_monitor *monitor, int fd, uint32_t events)
{
	struct epoll_event event = { .events = events, .data.fd = fd };

	return epoll_ctl(monitor->epoll_fd, EPOLL_CTL_ADD, fd, &event) ? -errno : 0;
}

/* Closing alone leaves a descriptor in the set while a forked child has it too. */
static void close_input(struct hmi_monitor *monitor, struct input **input)
{
	if (*input)
		epoll_ctl(monitor->epoll_fd, EPOLL_CTL_DEL, input_get_fd(*input), NULL);
	input_close(*input);
	*input = NULL;
}

static void close_online(struct hmi_monitor *monitor, struct watch *watch)
{
	if (watch->online_fd < 0)
		return;
	epoll_ctl(monitor->epoll_fd, EPOLL_CTL_DEL, watch->online_fd, NULL);
	close(watch->online_fd);
	watch->online_fd = -1;
}

static void read_online(struct hmi_monitor *monitor, struct watch *watch)
{
	char state;

	if (pread(watch->online_fd, &state, 1, 0) == 1) {
		watch->online = state != '0';
	} else {
		close_online(monitor, watch);
		watch->gone = true;
	}
}

static void close_activity(struct hmi_monitor *monitor, struct watch *watch)
{
	if (watch->activity)
		epoll_ctl(monitor->epoll_fd, EPOLL_CTL_DEL, knob_activity_get_fd(watch->activity),
			  NULL);
	knob_activity_close(watch->activity);
	watch->activity = NULL;
}

static int open_activity(struct hmi_monitor *monitor, struct watch *watch)
{
	if (watch->activity)
		return 0;
	return knob_activity_open(watch->device, &watch->activity) ?:
	       add_fd(monitor, knob_activity_get_fd(watch->activity), EPOLLIN);
}

/* Opens what is not open yet. */
static int open_watch(struct hmi_monitor *monitor, struct watch *watch)
{
	char online[PATH_MAX];
	int ret = 0;

	if (watch->online_fd < 0 && !sysfs_join(online, watch->device->syspath, "online")) {
		watch->online_fd = fd_open(online, O_RDONLY);
		if (watch->online_fd >= 0) {
			ret = add_fd(monitor, watch->online_fd, EPOLLPRI);
			read_online(monitor, watch);
		}
	}

	if (monitor->passive && watch->device->kind == HMI_KIND_KNOB)
		return ret ?: open_activity(monitor, watch);

	for (size_t i = 0; i < MAX_INPUTS && !ret; i++) {
		const char *path = hmi_device_get_node_at(watch->device, HMI_NODE_INPUT, i);

		if (!path || watch->inputs[i])
			continue;
		ret = input_open(watch->device, path, &watch->inputs[i]) ?:
		      add_fd(monitor, input_get_fd(watch->inputs[i]), EPOLLIN);
	}
	return ret;
}

static void free_watch(struct hmi_monitor *monitor, struct watch *watch)
{
	for (size_t i = 0; i < MAX_INPUTS; i++)
		close_input(monitor, &watch->inputs[i]);
	close_activity(monitor, watch);
	close_online(monitor, watch);
	hmi_device_free(watch->device);
	free(watch);
}

static struct watch *find_watch(struct hmi_monitor *monitor, const char *syspath)
{
	struct watch *watch = monitor->watches;

	while (watch && (watch->gone || strcmp(watch->device->syspath, syspath)))
		watch = watch->next;
	return watch;
}

static int watch_device(struct hmi_monitor *monitor, const struct hmi_device *device)
{
	struct watch *watch = find_watch(monitor, device->syspath), **link = &monitor->watches;
	uint64_t now_ms = now_us() / 1000;

	if (!watch) {
		watch = calloc(1, sizeof(*watch));
		if (!watch)
			return -ENOMEM;
		watch->online_fd = -1;
		watch->online = true;
		watch->usable = !monitor->started;
		watch->arrival.since_ms = now_ms;
		while (*link)
			link = &(*link)->next;
		*link = watch;
	}
	hmi_device_free(watch->device);
	hmi_device_copy(device, &watch->device);

	if (!watch->usable)
		watch->usable = arrival_is_over(&watch->arrival, device, now_ms);
	return watch->usable ? open_watch(monitor, watch) : 0;
}

/* Forgets the devices that left before they were usable, and sets the timer for the others. */
static void follow_arrivals(struct hmi_monitor *monitor)
{
	struct watch **link = &monitor->watches;
	struct itimerspec next = { };

	while (*link) {
		struct watch *watch = *link;

		if (!watch->usable && watch->gone) {
			*link = watch->next;
			free_watch(monitor, watch);
			continue;
		}
		if (!watch->usable)
			next.it_value.tv_nsec = ARRIVAL_POLL_NS;
		link = &watch->next;
	}
	timerfd_settime(monitor->timer_fd, 0, &next, NULL);
}

/* Returns the first error, but watches all that it can. */
static int rescan(struct hmi_monitor *monitor)
{
	struct hmi_device_list *list;
	struct hmi_device *device;
	int ret;

	for (struct watch *watch = monitor->watches; watch; watch = watch->next)
		if (!device_is_present(watch->device))
			watch->gone = true;

	ret = hmi_device_list_new(monitor->only ? monitor->only->kind : HMI_KIND_ANY, &list);
	if (ret)
		return ret;
	for (size_t i = 0; (device = hmi_device_list_get(list, i)); i++) {
		if (!monitor->only || !strcmp(device->name, monitor->only->name)) {
			int error = watch_device(monitor, device);

			ret = ret ?: error;
		}
	}
	hmi_device_list_free(list);
	follow_arrivals(monitor);
	return ret;
}

static int open_descriptors(struct hmi_monitor *monitor)
{
	int ret = fd_fill_standard();

	if (ret)
		return ret;
	monitor->epoll_fd = epoll_create1(EPOLL_CLOEXEC);
	if (monitor->epoll_fd < 0)
		return -errno;
	monitor->timer_fd = timerfd_create(CLOCK_MONOTONIC, TFD_NONBLOCK | TFD_CLOEXEC);
	if (monitor->timer_fd < 0)
		return -errno;

	/* Where there are no uevents, as in some containers, all but hot-plugging still works. */
	monitor->uevent_fd = uevent_open();
	if (monitor->uevent_fd >= 0)
		ret = add_fd(monitor, monitor->uevent_fd, EPOLLIN);
	return ret ?: add_fd(monitor, monitor->timer_fd, EPOLLIN);
}

static int new_monitor(const struct hmi_device *device, bool passive, struct hmi_monitor **result)
{
	struct hmi_monitor *monitor = calloc(1, sizeof(*monitor));
	int ret;

	if (!monitor)
		return -ENOMEM;
	if (device)
		hmi_device_copy(device, &monitor->only);
	monitor->passive = passive;
	monitor->epoll_fd = -1;
	monitor->uevent_fd = -1;
	monitor->timer_fd = -1;
	ret = open_descriptors(monitor) ?: rescan(monitor);
	if (ret) {
		hmi_monitor_free(monitor);
		return ret;
	}

	for (struct watch *watch = monitor->watches; watch; watch = watch->next) {
		watch->announced = true;
		watch->told_online = watch->online;
	}
	monitor->started = true;
	*result = monitor;
	return 0;
}

int hmi_monitor_new(const struct hmi_device *device, struct hmi_monitor **monitor)
{
	return new_monitor(device, false, monitor);
}

int hmi_monitor_new_passive(const struct hmi_device *device, struct hmi_monitor **monitor)
{
	return new_monitor(device, true, monitor);
}

void hmi_monitor_free(struct hmi_monitor *monitor)
{
	if (!monitor)
		return;
	while (monitor->watches) {
		struct watch *watch = monitor->watches;

		monitor->watches = watch->next;
		free_watch(monitor, watch);
	}
	if (monitor->uevent_fd >= 0)
		close(monitor->uevent_fd);
	if (monitor->timer_fd >= 0)
		close(monitor->timer_fd);
	if (monitor->epoll_fd >= 0)
		close(monitor->epoll_fd);
	hmi_device_free(monitor->event.device);
	hmi_device_free(monitor->only);
	free(monitor);
}

int hmi_monitor_get_fd(const struct hmi_monitor *monitor)
{
	return monitor->epoll_fd;
}

static bool state_event(struct hmi_event *event, enum hmi_event_type type)
{
	*event = (struct hmi_event){ .type = type, .time = now_us(), .scancode = -1 };
	return true;
}

static bool watch_event(struct hmi_monitor *monitor, struct watch *watch, struct hmi_event *event)
{
	if (!watch->usable)
		return false;
	if (!watch->announced) {
		watch->announced = true;
		return state_event(event, HMI_EVENT_ADDED);
	}
	if (watch->online && !watch->told_online && watch->online_fd >= 0) {
		watch->told_online = true;
		return state_event(event, HMI_EVENT_ONLINE);
	}

	for (size_t i = 0; i < MAX_INPUTS; i++) {
		int ret = watch->inputs[i] ? input_read(watch->inputs[i], event) : 0;

		if (ret > 0)
			return true;
		if (ret < 0) {
			close_input(monitor, &watch->inputs[i]);
			watch->gone = true;
		}
	}

	if (watch->activity) {
		int ret = knob_activity_read(watch->activity);

		if (ret > 0)
			return state_event(event, HMI_EVENT_ACTIVITY);
		watch->gone |= ret < 0;
	}

	if (watch->gone)
		return state_event(event, HMI_EVENT_REMOVED);
	if (!watch->online && watch->told_online) {
		watch->told_online = false;
		return state_event(event, HMI_EVENT_OFFLINE);
	}
	return false;
}

/* Takes an event from the first device that has one, and sends that device to the back. */
static bool next_event(struct hmi_monitor *monitor)
{
	for (struct watch **link = &monitor->watches; *link; link = &(*link)->next) {
		struct watch *watch = *link;
		struct hmi_event event;

		if (!watch_event(monitor, watch, &event))
			continue;
		hmi_device_free(monitor->event.device);
		monitor->event = event;
		hmi_device_copy(watch->device, &monitor->event.device);

		if (event.type == HMI_EVENT_REMOVED) {
			*link = watch->next;
			free_watch(monitor, watch);
		} else if (!watch->gone) {
			*link = watch->next;
			while (*link)
				link = &(*link)->next;
			*link = watch;
			watch->next = NULL;
		}
		return true;
	}
	return false;
}

static void take_uevent(struct hmi_monitor *monitor, const struct uevent *uevent)
{
	char syspath[PATH_MAX];
	struct watch *watch;

	snprintf(syspath, sizeof(syspath), "/sys%s", uevent->devpath);
	if (!uevent->from_udev && !strcmp(uevent->action, "bind") && !find_watch(monitor, syspath))
		rescan(monitor);

	watch = find_watch(monitor, syspath);
	if (!watch)
		return;
	/* The device may be back already, in which case sysfs does not show that it was away. */
	if (!uevent->from_udev && !strcmp(uevent->action, "unbind"))
		watch->gone = true;
	arrival_note(&watch->arrival, uevent);
}

/* Returns how many descriptors were ready. */
static int wait_for_news(struct hmi_monitor *monitor, int timeout_ms)
{
	struct epoll_event ready[8];
	int count = epoll_wait(monitor->epoll_fd, ready, 8, timeout_ms);
	struct uevent uevent;
	bool changed = false;
	uint64_t ticks;

	if (count < 0)
		return -errno;
	for (int i = 0; i < count; i++) {
		for (struct watch *watch = monitor->watches; watch; watch = watch->next)
			if (ready[i].data.fd == watch->online_fd)
				read_online(monitor, watch);
		if (ready[i].data.fd == monitor->timer_fd)
			changed |= read(monitor->timer_fd, &ticks, sizeof(ticks)) > 0;
		if (ready[i].data.fd != monitor->uevent_fd)
			continue;
		while (uevent_read(monitor->uevent_fd, &uevent)) {
			take_uevent(monitor, &uevent);
			changed = true;
		}
	}

	/* A node that cannot be opened yet is tried again at the next uevent. */
	return changed && rescan(monitor) == -ENOMEM ? -ENOMEM : count;
}

int hmi_monitor_read(struct hmi_monitor *monitor, int timeout_ms, const struct hmi_event **event)
{
	uint64_t deadline = now_us() + timeout_ms * 1000LL;
	bool last_try = false;

	while (!next_event(monitor)) {
		int64_t left = (int64_t)(deadline - now_us());
		int ret;

		if (last_try)
			return 0;
		last_try = timeout_ms >= 0 && left <= 0;
		ret = wait_for_news(monitor, timeout_ms < 0 ? -1 :
					     last_try ? 0 : (int)((left + 999) / 1000));
		if (ret <= 0)
			return ret;
	}
	*event = &monitor->event;
	return 1;
}
