// SPDX-License-Identifier: GPL-2.0-only
#include <errno.h>

#include "cli.h"

#define CHECK_MS 1000	/* between looks at whether the device is still there */

static int open_error(const struct hmi_device *device, int error)
{
	const char *name = hmi_device_get_name(device);

	if (error == -EBUSY)
		return cli_fail(CLI_BUSY,
				"another program, such as a compositor, has the screen of %s",
				name);
	if (error != -EOPNOTSUPP)
		return cli_error(error, "cannot open the screen of %s", name);
	if (hmi_device_get_kind(device) == HMI_KIND_PANEL)
		return cli_fail(CLI_NO_DEVICE, "%s has no display controller; try 'hmictl doctor'",
				name);
	return cli_fail(CLI_UNSUPPORTED, "%s takes no pixels; see 'hmictl %s --help'", name,
			hmi_kind_name(hmi_device_get_kind(device)));
}

/* DRM takes a picture down when its owner leaves. */
static int hold(const struct hmi_device *device, long seconds)
{
	for (long spent = 0; !seconds || spent < seconds; spent++) {
		if (cli_wait(-1, CHECK_MS) < 0)
			break;
		if (hmi_device_is_online(device) == -ENODEV)
			return -ENODEV;
	}
	return 0;
}

static int show_on(const struct cli *cli, const struct hmi_device *device,
		   struct hmi_display *display, long seconds)
{
	const char *name = hmi_device_get_name(device);
	struct hmi_image *image;
	int ret;

	ret = cli_load_image(cli, cli->argv[1], hmi_display_get_width(display),
			     hmi_display_get_height(display), &image);
	if (ret)
		return ret;
	ret = hmi_display_show(display, image);
	hmi_image_free(image);

	if (!ret && !hmi_device_is_online(device))
		cli_warn("%s is offline; it gets the picture when it answers", name);
	if (!ret && !seconds && !cli->quiet)
		cli_warn("showing the picture on %s until Ctrl-C", name);
	ret = ret ?: hold(device, seconds);
	return ret ? cli_error(ret, "cannot show the picture on %s", name) : CLI_OK;
}

static int show(struct cli *cli)
{
	struct hmi_display *display;
	struct hmi_device *device;
	long seconds = 0;
	int ret;

	ret = cli_option_int(cli, "seconds", 1, 86400, &seconds) ?:
	      cli_device_named(cli, HMI_KIND_ANY, cli->argv[0], &device);
	if (ret)
		return ret;

	ret = hmi_display_open(device, &display);
	if (ret)
		return open_error(device, ret);
	ret = show_on(cli, device, display, seconds);
	hmi_display_close(display);
	return ret;
}

static const struct cli_option options[] = {
	CLI_FIT_OPTION,
	{ "seconds", "N", "end after this long" },
	{ }
};

static const struct cli_command commands[] = {
	{
		.name = "show", .args = "DEVICE IMAGE", .min_args = 2, .max_args = 2,
		.summary = "show a picture on the ET-HMI or the panel",
		.help =
			"IMAGE is a PNG, JPEG or BMP file of up to 100 megapixels and 512 MiB. It stays until the command ends; then the kernel console, if there is one, returns.",
		.options = options, .run = show,
	},
};

CLI_COMMANDS("", commands)
