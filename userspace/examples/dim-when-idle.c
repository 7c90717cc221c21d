// SPDX-License-Identifier: MIT
/* dim-when-idle DEVICE SECONDS: dims a display while nobody uses any device. */
#include <poll.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include <hmi.h>

static int run(const struct hmi_device *device, struct hmi_monitor *monitor, int idle_ms)
{
	/* An application would have its own descriptors here too. */
	struct pollfd fd = { .fd = hmi_monitor_get_fd(monitor), .events = POLLIN };
	int ret = hmi_backlight_set_percent(device, 100);

	while (!ret) {
		const struct hmi_event *event;
		int events = 0;

		if (!poll(&fd, 1, idle_ms))
			ret = hmi_backlight_set_percent(device, 10);
		while (hmi_monitor_read(monitor, 0, &event) > 0)
			events++;
		if (events)
			ret = hmi_backlight_set_percent(device, 100);
	}
	return ret;
}

int main(int argc, char **argv)
{
	long seconds = argc == 3 ? strtol(argv[2], NULL, 10) : 0;
	struct hmi_monitor *monitor = NULL;
	struct hmi_device *device = NULL;
	int ret;

	if (seconds < 1 || seconds > 86400) {
		fprintf(stderr, "usage: %s DEVICE SECONDS\n", argv[0]);
		return 2;
	}
	ret = hmi_device_find(HMI_KIND_ANY, argv[1], &device);
	/* An ordinary monitor would make a knob's driver accept jobs that nobody runs. */
	if (!ret)
		ret = hmi_monitor_new_passive(NULL, &monitor);
	if (!ret)
		ret = run(device, monitor, (int)seconds * 1000);

	fprintf(stderr, "%s: %s\n", argv[1], strerror(-ret));
	hmi_monitor_free(monitor);
	hmi_device_free(device);
	return 1;
}
