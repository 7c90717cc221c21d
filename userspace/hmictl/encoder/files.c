// SPDX-License-Identifier: GPL-2.0-only
#include "files.h"

int encoder_load(const struct cli *cli, const char *path, uint16_t pixels[HMI_ET_PIXELS])
{
	struct hmi_image *image;
	unsigned int width, height;
	int ret;

	ret = cli_load_image(cli, path, cli_flag(cli, "fit") ? HMI_ET_WIDTH : 0, HMI_ET_HEIGHT,
			     &image);
	if (ret)
		return ret;

	width = hmi_image_get_width(image);
	height = hmi_image_get_height(image);
	if (width == HMI_ET_WIDTH && height == HMI_ET_HEIGHT)
		hmi_image_to_rgb565(image, pixels);
	else
		ret = cli_fail(CLI_BAD_INPUT, "%s is %ux%u, not %ux%u; --fit would scale it", path,
			       width, height, HMI_ET_WIDTH, HMI_ET_HEIGHT);

	hmi_image_free(image);
	return ret;
}
