// SPDX-License-Identifier: GPL-2.0-only
#include <glob.h>
#include <net/if.h>
#include <poll.h>
#include <sys/socket.h>

#include "bench.h"

#define MUST(condition) do {							\
	if (!(condition)) {							\
		fprintf(stderr, "# %s: failed: %s\n", __func__, #condition);	\
		abort();							\
	}									\
} while (0)

struct hmi_oled *bench_open(const char *name)
{
	struct hmi_device *device;
	struct hmi_oled *oled;

	MUST(!hmi_device_find(HMI_KIND_OLED, name, &device));
	MUST(!hmi_oled_open(device, &oled));
	hmi_device_free(device);
	return oled;
}

struct hmi_oled *bench_reset(void)
{
	struct hmi_oled *oled = bench_open(DISPLAY);

	MUST(!model("heal") && !model("plug") && !model("seed 1"));
	MUST(!board_write("0", CONTROLLER "/stalled"));
	MUST(!board_write("500", DISPLAY "/sdo_timeout_ms"));
	MUST(!board_write("poll", DISPLAY "/touch_mode"));
	MUST(!board_write("0", DISPLAY "/touch_node_id"));
	MUST(!board_write("0", DISPLAY "/wake_touch") && !board_write("100", BRIGHTNESS));
	MUST(!hmi_oled_set_running(oled, 1));
	MUST(!bench_show(oled, ""));

	/* Only later firmware changes the mode object. */
	if (seen("mode") != 1)
		MUST(bench_restart("firmware later"));
	MUST(!model("strict on"));
	return oled;
}

int bench_load(struct hmi_oled *oled, const char *text)
{
	struct hmi_oled_layout *layout;
	char error[300];
	int ret;

	ret = hmi_oled_layout_parse(text, strlen(text), "layout", &layout, error, sizeof(error));
	if (ret) {
		fprintf(stderr, "# %s\n", error);
		return ret;
	}
	ret = hmi_oled_set_layout(oled, layout);
	hmi_oled_layout_free(layout);
	return ret ?: hmi_oled_sync(oled, PATIENCE);
}

int bench_show(struct hmi_oled *oled, const char *items)
{
	char text[8192];

	snprintf(text, sizeof(text), "{version: 1, pages: [{items: [%s]}]}", items);
	return bench_load(oled, text);
}

int bench_show_buttons(struct hmi_oled *oled, int count, const char *more_items)
{
	char items[4096];
	int len = 0;

	for (int i = 0; i < count; i++)
		len += sprintf(items + len, "{type: button, x: %d, y: 0},", 4 * i);
	snprintf(items + len, sizeof(items) - len, "%s", more_items);
	return bench_show(oled, items);
}

int bench_set(struct hmi_oled *oled, const char *item, unsigned int value)
{
	return hmi_oled_set_value(oled, item, value) ?: hmi_oled_sync(oled, PATIENCE);
}

bool bench_restart(const char *command)
{
	long restores = counter("restores");

	return !model("%s", command) && WAIT_FOR(counter("restores") > restores, PATIENCE) &&
	       !model("strict on");
}

int bench_touch_mode(struct hmi_oled *oled, const char *mode)
{
	return board_write(mode, DISPLAY "/touch_mode") ?: hmi_oled_sync(oled, PATIENCE);
}

int bench_ioctl(int fd, unsigned long request, void *arg)
{
	return ioctl(fd, request, arg) ? -errno : 0;
}

int bench_input(const char *syspath, const char *kind)
{
	char path[PATH_MAX];
	glob_t found;
	int fd = -1;

	snprintf(path, sizeof(path), "%s/input/input*/event*", syspath);
	MUST(!glob(path, 0, NULL, &found));
	for (size_t i = 0; i < found.gl_pathc && fd < 0; i++) {
		snprintf(path, sizeof(path), "/dev/input%s", strrchr(found.gl_pathv[i], '/'));
		if (strstr(board_read("%s/../name", found.gl_pathv[i]), kind))
			fd = open(path, O_RDWR | O_CLOEXEC);
	}
	globfree(&found);
	MUST(fd >= 0);
	return fd;
}

int bench_key(int fd, int timeout_ms)
{
	struct pollfd ready = { .fd = fd, .events = POLLIN };
	struct input_event event;

	while (poll(&ready, 1, timeout_ms) > 0 && read(fd, &event, sizeof(event)) > 0)
		if (event.type == EV_KEY)
			return event.value ? PRESSED(event.code) : RELEASED(event.code);
	return 0;
}

int bench_socket(const char *interface)
{
	struct sockaddr_can address = {
		.can_family = AF_CAN, .can_ifindex = if_nametoindex(interface),
	};
	int fd = socket(PF_CAN, SOCK_RAW | SOCK_NONBLOCK | SOCK_CLOEXEC, CAN_RAW);
	int room = 32 << 20;

	MUST(fd >= 0 && address.can_ifindex);
	MUST(!setsockopt(fd, SOL_SOCKET, SO_RCVBUFFORCE, &room, sizeof(room)));
	MUST(!bind(fd, (struct sockaddr *)&address, sizeof(address)));
	return fd;
}

/* Returns the message's flags, or -1 if none is left. */
static int receive(int fd, struct can_frame *frame)
{
	struct iovec part = { frame, sizeof(*frame) };
	struct msghdr message = { .msg_iov = &part, .msg_iovlen = 1 };

	while (recvmsg(fd, &message, 0) < 0)
		if (errno != ENETDOWN && errno != ENODEV)
			return -1;
	return message.msg_flags;
}

int bench_count_frames(int fd, canid_t id)
{
	struct can_frame frame;
	int count = 0;

	while (receive(fd, &frame) >= 0)
		count += frame.can_id == id;
	return count;
}

void bench_save_frames(int fd, const char *name, bool ours_only)
{
	static char buffer[1 << 18];
	struct can_frame frame;
	char path[128];
	FILE *file;
	int flags;

	snprintf(path, sizeof(path), "/out/%s.candump", name);
	file = fopen(path, "we");
	MUST(file);
	setvbuf(file, buffer, _IOFBF, sizeof(buffer));

	while ((flags = receive(fd, &frame)) >= 0) {
		char hex[2 * CAN_MAX_DLEN + 1] = "";

		if (ours_only && !(flags & MSG_DONTROUTE))
			continue;
		for (int i = 0; i < 2 * frame.len; i++)
			hex[i] = "0123456789ABCDEF"[frame.data[i / 2] >> (i % 2 ? 0 : 4) & 15];
		fprintf(file, "(1.000000) can0 %03X#%s\n", frame.can_id, hex);
	}
	MUST(!fclose(file));
}
