// SPDX-License-Identifier: GPL-2.0-only
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include <hmi.h>

#include "board.h"

void write_quarters(const char *path)
{
	static const uint32_t quarters[] = { 0xff0000, 0x00ff00, 0x0000ff, 0xffffff };
	struct hmi_image *image;

	if (hmi_image_new(2, 2, &image))
		abort();
	memcpy(hmi_image_get_pixels(image), quarters, sizeof(quarters));
	if (hmi_image_save_png(image, path))
		abort();
	hmi_image_free(image);
}

long panel_pixel(int x, int y)
{
	long rgb = 0;
	FILE *file;

	if (board_sh("board-host screendump /tmp/panel.ppm"))
		return -1;
	file = fopen("/tmp/panel.ppm", "r");
	if (!file)
		return -1;
	fseek(file, 3L * ((y - 480) * 640 + x), SEEK_END);
	for (int i = 0; i < 3; i++)
		rgb = rgb << 8 | (fgetc(file) > 0x7f ? 0xff : 0);
	fclose(file);
	return rgb;
}
