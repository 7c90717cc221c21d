// SPDX-License-Identifier: MIT
/* show-picture DEVICE FILE: shows a picture until the program is ended. */
#include <stdio.h>
#include <string.h>
#include <unistd.h>

#include <hmi.h>

int main(int argc, char **argv)
{
	struct hmi_display *display = NULL;
	struct hmi_device *device = NULL;
	struct hmi_image *image;
	int ret;

	if (argc != 3) {
		fprintf(stderr, "usage: %s et|panel FILE\n", argv[0]);
		return 2;
	}
	ret = hmi_image_load(argv[2], &image);
	if (ret) {
		fprintf(stderr, "%s: %s\n", argv[2], hmi_image_strerror(ret));
		return 1;
	}

	ret = hmi_device_find(HMI_KIND_ANY, argv[1], &device);
	if (!ret)
		ret = hmi_display_open(device, &display);
	if (!ret)
		ret = hmi_display_show(display, image);
	if (ret)
		fprintf(stderr, "%s: %s\n", argv[1], strerror(-ret));
	else
		pause();

	hmi_display_close(display);
	hmi_device_free(device);
	hmi_image_free(image);
	return ret ? 1 : 0;
}
