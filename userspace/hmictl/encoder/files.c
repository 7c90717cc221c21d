// SPDX-License-Identifier: GPL-2.0-only
#include <errno.h>
#include <limits.h>

#include "files.h"

/* A start bit, eight data bits, the parity bit and a stop bit */
#define BITS_PER_BYTE	11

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

int encoder_load_set(const char *folder, struct hmi_et_pictureset **set)
{
	char why[PATH_MAX + 128];
	int ret = hmi_et_pictureset_load(folder, set, why, sizeof(why));

	if (ret == -ENOENT)
		return cli_fail(CLI_BAD_INPUT, "%s; 'hmictl et learn' makes a set", why);
	if (ret == -ENOSYS)
		return cli_fail(CLI_UNSUPPORTED, "%s", why);
	return ret ? cli_fail(CLI_BAD_INPUT, "%s", why) : CLI_OK;
}

double encoder_seconds(size_t bytes, unsigned int baud)
{
	return (double)bytes * BITS_PER_BYTE / baud;
}
