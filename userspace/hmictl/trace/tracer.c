// SPDX-License-Identifier: GPL-2.0-only
#include <errno.h>
#include <fcntl.h>
#include <glob.h>
#include <signal.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

#include "lib/core/sysfs.h"
#include "tracer.h"

#define INSTANCE	"/instances/hmictl-"
#define MAX_DEVICES	32
/* tracer_stop() reads at most this often, since a busy wire never runs dry. */
#define LAST_READS	2048

struct traced_device {
	char sysfs_name[64];
	struct frames frames;
};

struct tracer {
	char folder[PATH_MAX];
	int fd;
	trace_fn *deliver;
	void *context;
	struct traced_device devices[MAX_DEVICES];
	size_t n_devices;
	char text[8192];	/* the start of a line that is not complete yet */
	size_t len;
};

const char *tracer_strerror(int error)
{
	switch (-error) {
	case EACCES:
	case EPERM:
		return "tracing needs root";
	case ENOMEDIUM:
		return "mount tracefs on /sys/kernel/tracing, which needs CONFIG_EVENT_TRACING";
	case ENOENT:
		return "the kernel has no trace events for these drivers: load one of them";
	default:
		return strerror(-error);
	}
}

/* A hmictl that was killed has left its instance, which would go on recording. */
static void remove_orphans(const char *root)
{
	char pattern[128];
	glob_t found;

	snprintf(pattern, sizeof(pattern), "%s" INSTANCE "*", root);
	if (glob(pattern, 0, NULL, &found))
		return;
	for (size_t i = 0; i < found.gl_pathc; i++) {
		pid_t owner = (pid_t)strtol(strrchr(found.gl_pathv[i], '-') + 1, NULL, 10);

		if (owner == getpid() || (owner > 0 && kill(owner, 0) && errno == ESRCH))
			rmdir(found.gl_pathv[i]);
	}
	globfree(&found);
}

static int make_instance(struct tracer *tracer)
{
	static const char *const roots[] = { "/sys/kernel/tracing", "/sys/kernel/debug/tracing" };

	for (size_t i = 0; i < ARRAY_SIZE(roots); i++) {
		remove_orphans(roots[i]);
		snprintf(tracer->folder, sizeof(tracer->folder), "%s" INSTANCE "%d", roots[i],
			 getpid());
		if (!mkdir(tracer->folder, 0700))
			return 0;
		if (errno != ENOENT)
			return -errno;
	}
	return -ENOMEDIUM;
}

static int enable_events(struct tracer *tracer, const struct hmi_device *device)
{
	char path[PATH_MAX], filter[128];
	int ret;

	/* This is the clock of input events. */
	ret = sysfs_write(tracer->folder, "trace_clock", "mono");
	if (ret)
		return ret;
	/* Without this, poll() waits until the buffer is half full. Not every kernel has it. */
	sysfs_write(tracer->folder, "buffer_percent", "0");

	if (device) {
		snprintf(filter, sizeof(filter), "device == \"%s\"",
			 sysfs_basename(hmi_device_get_syspath(device)));
		ret = sysfs_write(tracer->folder, "events/hmi/filter", filter);
		if (ret)
			return ret;
	}

	ret = sysfs_join(path, tracer->folder, "trace_pipe");
	if (ret)
		return ret;
	tracer->fd = open(path, O_RDONLY | O_NONBLOCK | O_CLOEXEC);
	return tracer->fd < 0 ? -errno : sysfs_write(tracer->folder, "events/hmi/enable", "1");
}

int tracer_start(const struct hmi_device *device, trace_fn *deliver, void *context,
		 struct tracer **result)
{
	struct tracer *tracer = calloc(1, sizeof(*tracer));
	int ret;

	if (!tracer)
		return -ENOMEM;
	tracer->fd = -1;
	tracer->deliver = deliver;
	tracer->context = context;

	ret = make_instance(tracer) ?: enable_events(tracer, device);
	if (ret)
		tracer_stop(tracer);
	else
		*result = tracer;
	return ret;
}

static void flush_all(struct tracer *tracer, double now)
{
	for (size_t i = 0; i < tracer->n_devices; i++)
		frames_flush(&tracer->devices[i].frames, now);
}

void tracer_stop(struct tracer *tracer)
{
	if (tracer->fd >= 0) {
		sysfs_write(tracer->folder, "tracing_on", "0");
		for (int i = 0; i < LAST_READS && tracer_read(tracer) > 0; i++)
			;
		flush_all(tracer, FRAMES_END);
		close(tracer->fd);
	}
	rmdir(tracer->folder);
	free(tracer);
}

int tracer_get_fd(const struct tracer *tracer)
{
	return tracer->fd;
}

static void identify(struct traced_device *traced)
{
	struct hmi_device_list *list;
	struct hmi_device *device;

	if (hmi_device_list_new(HMI_KIND_ANY, &list))
		return;
	for (size_t i = 0; (device = hmi_device_list_get(list, i)); i++) {
		if (strcmp(sysfs_basename(hmi_device_get_syspath(device)), traced->sysfs_name) != 0)
			continue;
		traced->frames.kind = hmi_device_get_kind(device);
		snprintf(traced->frames.device, sizeof(traced->frames.device), "%s",
			 hmi_device_get_name(device));
	}
	hmi_device_list_free(list);
}

/* A device that is still being probed is not listed yet, so it is looked for again. */
static struct frames *frames_of(struct tracer *tracer, const char *sysfs_name)
{
	struct traced_device *traced = tracer->devices, *end = traced + tracer->n_devices;

	while (traced < end && strcmp(traced->sysfs_name, sysfs_name) != 0)
		traced++;
	if (traced == end) {
		if (tracer->n_devices == MAX_DEVICES)
			traced--;
		else
			tracer->n_devices++;
		traced->frames = (struct frames){
			.deliver = tracer->deliver, .context = tracer->context,
		};
		snprintf(traced->sysfs_name, sizeof(traced->sysfs_name), "%s", sysfs_name);
		snprintf(traced->frames.device, sizeof(traced->frames.device), "%s", sysfs_name);
	}
	if (traced->frames.kind == HMI_KIND_ANY)
		identify(traced);
	return &traced->frames;
}

static size_t parse_hex(const char *text, uint8_t *bytes, size_t size)
{
	size_t len = 0;

	while (len < size) {
		char *end;

		bytes[len] = strtoul(text, &end, 16);
		if (end == text)
			break;
		text = end;
		len++;
	}
	return len;
}

/* A line is "TASK [CPU] FLAGS SECONDS: hmi_EVENT: DEVICE: REST". */
static void take_line(struct tracer *tracer, char *line)
{
	char *event = strstr(line, ": hmi_"), *device, *rest;
	uint8_t bytes[TRACE_FRAME_MAX];
	struct frames *frames;
	double time;

	if (!event) {
		if (strstr(line, "[LOST"))
			tracer->deliver(tracer->context, &(struct trace_entry){
				.time = (double)cli_now_ms() / 1000, .device = "hmictl",
				.direction = TRACE_STATE,
				.words = "events were lost, because they came too fast to be read",
			});
		return;
	}

	*event = '\0';
	event += strlen(": hmi_");
	device = strstr(event, ": ");
	rest = device ? strstr(device + 2, ": ") : NULL;
	if (!rest)
		return;
	*device = '\0';
	*rest = '\0';

	time = strtod(strrchr(line, ' ') ?: line, NULL);
	frames = frames_of(tracer, device + 2);
	flush_all(tracer, time);
	if (!strcmp(event, "state"))
		frames_add_state(frames, time, rest + 2);
	else
		frames_add_bytes(frames, time, strcmp(event, "tx") != 0 ? TRACE_IN : TRACE_OUT,
				 bytes, parse_hex(rest + 2, bytes, sizeof(bytes)));
}

int tracer_read(struct tracer *tracer)
{
	ssize_t got = read(tracer->fd, tracer->text + tracer->len,
			   sizeof(tracer->text) - tracer->len);
	char *line = tracer->text, *end;

	if (got < 0 && errno != EAGAIN && errno != EINTR)
		return -errno;
	if (got <= 0) {
		flush_all(tracer, (double)cli_now_ms() / 1000);
		return 0;
	}

	tracer->len += got;
	while ((end = memchr(line, '\n', tracer->text + tracer->len - line))) {
		*end = '\0';
		take_line(tracer, line);
		line = end + 1;
	}
	tracer->len -= line - tracer->text;
	memmove(tracer->text, line, tracer->len);
	return 1;
}
