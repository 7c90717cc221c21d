// SPDX-License-Identifier: LGPL-2.1-or-later
/*
 * One epoll descriptor over the devices' input nodes, their "online" attributes
 * and the uevent socket. A uevent is only a hint to look at sysfs again, so its
 * content is not trusted, and a lost one does no harm.
 */
#include <errno.h>
#include <fcntl.h>
#include <linux/netlink.h>
#include <stdlib.h>
#include <string.h>
#include <sys/epoll.h>
#include <sys/socket.h>
#include <time.h>
#include <unistd.h>

#include "device-private.h"
#include "event.h"
#include "sysfs.h"

#define MAX_INPUTS	4

/* The kernel's messages, and udev's, which come once a new node has its permissions. */
#define UEVENT_GROUPS	(1 | 2)

struct watch {
	struct watch *next;
	struct hmi_device *device;
	struct input *inputs[MAX_INPUTS];
	int online_fd;
	bool announced, gone;
	bool online, told_online;
};

struct hmi_monitor {
	int epoll_fd, uevent_fd;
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

/* Opens what is not open yet: a new device's nodes appear one by one. */
static int open_watch(struct hmi_monitor *monitor, struct watch *watch)
{
	char online[PATH_MAX];
	int ret = 0;

	if (watch->online_fd < 0 && !sysfs_join(online, watch->device->syspath, "online")) {
		watch->online_fd = open(online, O_RDONLY | O_CLOEXEC);
		if (watch->online_fd >= 0) {
			ret = add_fd(monitor, watch->online_fd, EPOLLPRI);
			read_online(monitor, watch);
		}
	}

	for (size_t i = 0; i < MAX_INPUTS && !ret; i++) {
		const char *path = hmi_device_get_node_at(watch->device, HMI_NODE_INPUT, i);

		if (!path || watch->inputs[i])
			continue;
		ret = input_open(path, &watch->inputs[i]) ?:
		      add_fd(monitor, input_get_fd(watch->inputs[i]), EPOLLIN);
	}
	return ret;
}

static void free_watch(struct hmi_monitor *monitor, struct watch *watch)
{
	for (size_t i = 0; i < MAX_INPUTS; i++)
		close_input(monitor, &watch->inputs[i]);
	close_online(monitor, watch);
	hmi_device_free(watch->device);
	free(watch);
}

static int watch_device(struct hmi_monitor *monitor, const struct hmi_device *device)
{
	struct watch **link = &monitor->watches;

	while (*link && ((*link)->gone || strcmp((*link)->device->syspath, device->syspath)))
		link = &(*link)->next;

	if (!*link) {
		*link = calloc(1, sizeof(**link));
		if (!*link)
			return -ENOMEM;
		(*link)->online_fd = -1;
		(*link)->online = true;
	}
	hmi_device_free((*link)->device);
	hmi_device_copy(device, &(*link)->device);
	return open_watch(monitor, *link);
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
	return ret;
}

/* Where there are no uevents, as in some containers, all but hot-plugging still works. */
static int open_uevents(struct hmi_monitor *monitor)
{
	struct sockaddr_nl address = { .nl_family = AF_NETLINK, .nl_groups = UEVENT_GROUPS };

	monitor->uevent_fd = socket(AF_NETLINK, SOCK_DGRAM | SOCK_NONBLOCK | SOCK_CLOEXEC,
				    NETLINK_KOBJECT_UEVENT);
	if (monitor->uevent_fd < 0 ||
	    bind(monitor->uevent_fd, (struct sockaddr *)&address, sizeof(address)))
		return 0;
	return add_fd(monitor, monitor->uevent_fd, EPOLLIN);
}

int hmi_monitor_new(const struct hmi_device *device, struct hmi_monitor **result)
{
	struct hmi_monitor *monitor = calloc(1, sizeof(*monitor));
	int ret;

	if (!monitor)
		return -ENOMEM;
	if (device)
		hmi_device_copy(device, &monitor->only);
	monitor->uevent_fd = -1;
	monitor->epoll_fd = epoll_create1(EPOLL_CLOEXEC);
	ret = monitor->epoll_fd < 0 ? -errno : open_uevents(monitor) ?: rescan(monitor);
	if (ret) {
		hmi_monitor_free(monitor);
		return ret;
	}

	for (struct watch *watch = monitor->watches; watch; watch = watch->next) {
		watch->announced = true;
		watch->told_online = watch->online;
	}
	*result = monitor;
	return 0;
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

/* Returns how many descriptors were ready. */
static int wait_for_news(struct hmi_monitor *monitor, int timeout_ms)
{
	struct epoll_event ready[8];
	int count = epoll_wait(monitor->epoll_fd, ready, 8, timeout_ms);
	bool changed = false;
	char byte;

	if (count < 0)
		return -errno;
	for (int i = 0; i < count; i++) {
		for (struct watch *watch = monitor->watches; watch; watch = watch->next)
			if (ready[i].data.fd == watch->online_fd)
				read_online(monitor, watch);
		if (ready[i].data.fd != monitor->uevent_fd)
			continue;
		while (recv(monitor->uevent_fd, &byte, 1, 0) >= 0 || errno == ENOBUFS)
			changed = true;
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
