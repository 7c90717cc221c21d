// SPDX-License-Identifier: GPL-2.0-only
/* Two threads copy, read and free their own copies of one device. */
#include <pthread.h>
#include <string.h>

#include "device-private.h"

static void *use_copy(void *device)
{
	void *failure = NULL;

	for (int i = 0; i < 10000; i++) {
		struct hmi_device *copy;

		hmi_device_copy(device, &copy);
		if (strcmp(hmi_device_get_name(copy), "knob@none") != 0)
			failure = "the name has changed";
		hmi_device_free(copy);
	}
	hmi_device_free(device);
	return failure;
}

int main(void)
{
	struct hmi_device *first, *second;
	void *failures[2];
	pthread_t thread;

	if (device_new(HMI_KIND_KNOB, "/sys/devices/none", &first) ||
	    hmi_device_copy(first, &second) || pthread_create(&thread, NULL, use_copy, second))
		return 1;
	failures[0] = use_copy(first);
	pthread_join(thread, &failures[1]);
	return failures[0] || failures[1];
}
