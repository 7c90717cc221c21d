// SPDX-License-Identifier: GPL-2.0-only
/* Finding devices and opening files, with errors that say what to do next. */
#include <errno.h>
#include <stdio.h>
#include <string.h>

#include "save.h"

static int several_match(const struct cli *cli, enum hmi_kind kind, const char *name)
{
	struct hmi_device_list *list;
	struct hmi_device *device;

	cli_warn("several devices match '%s'; name one%s:", name ?: hmi_kind_name(kind) ?: "",
		 kind == HMI_KIND_ANY ? "" : " with --device");
	if (hmi_device_list_new(kind, &list))
		return CLI_NO_DEVICE;
	for (size_t i = 0; (device = hmi_device_list_get(list, i)); i++)
		if (!name || !strcmp(name, hmi_kind_name(hmi_device_get_kind(device))) ||
		    !strcmp(name, hmi_device_get_label(device) ?: ""))
			cli_warn("  %s", hmi_device_get_name(device));
	hmi_device_list_free(list);
	return CLI_NO_DEVICE;
}

int cli_device_named(struct cli *cli, enum hmi_kind kind, const char *name,
		     struct hmi_device **device)
{
	int ret = hmi_device_find(kind, name, device);

	if (ret == -ENOTUNIQ)
		return several_match(cli, kind, name);
	if (ret == -ENODEV)
		return cli_fail(CLI_NO_DEVICE, "no device '%s' found; 'hmictl doctor' says why%s",
				name ?: hmi_kind_name(kind) ?: "", cli->command->flags & CLI_TTY ?
				" (on a USB adapter, use 'hmictl attach' or --tty)" : "");
	if (ret)
		return cli_error(ret, "cannot look for devices");

	hmi_device_free(cli->found);
	cli->found = *device;
	return CLI_OK;
}

int cli_device(struct cli *cli, enum hmi_kind kind, struct hmi_device **device)
{
	if (!cli->found)
		return cli_device_named(cli, kind, cli->device, device);
	*device = cli->found;
	return CLI_OK;
}

bool cli_is_unheard(const struct hmi_device *device)
{
	char frames[24];

	return hmi_device_get_kind(device) == HMI_KIND_KNOB &&
	       hmi_device_read_attr(device, "statistics/rx_frames", frames, sizeof(frames)) > 0 &&
	       !strcmp(frames, "0");
}

int cli_tty_error(const struct cli *cli, int error)
{
	char rate[32] = "the device's default rate";

	switch (-error) {
	case ENOENT:
		return cli_fail(CLI_NO_DEVICE, "%s: no such serial port", cli->tty);
	case ENOTTY:
	case EISDIR:
		return cli_fail(CLI_NO_DEVICE, "%s is not a serial port", cli->tty);
	case EBUSY:
		return cli_fail(CLI_BUSY, "%s is in use by another program", cli->tty);
	case EACCES:
		return cli_fail(CLI_DENIED, "%s: permission denied; join its group, often dialout",
				cli->tty);
	case ERANGE:
		if (cli->baud)
			snprintf(rate, sizeof(rate), "%u baud", cli->baud);
		return cli_fail(CLI_UNSUPPORTED, "%s cannot do %s", cli->tty, rate);
	case EPROTONOSUPPORT:
		return cli_fail(CLI_UNSUPPORTED,
				"%s cannot do SPACE parity; use another port, or try --parity none",
				cli->tty);
	default:
		return cli_error(error, "%s", cli->tty);
	}
}

int cli_load_image(const struct cli *cli, const char *path, unsigned int width,
		   unsigned int height, struct hmi_image **image)
{
	static const struct cli_option option = CLI_FIT_OPTION;
	struct hmi_image *loaded;
	int fit, ret;

	ret = cli_parse_choice("--fit", cli_option(cli, "fit") ?: "contain", option.arg, &fit);
	if (ret)
		return ret;

	save_note_input(path);
	ret = hmi_image_load(path, &loaded);
	if (ret == -EINTR || ret == -ENOMEM)
		return cli_error(ret, "%s", path);
	if (ret)
		return cli_fail(ret == -ENOSYS ? CLI_UNSUPPORTED : CLI_BAD_INPUT, "%s: %s", path,
				hmi_image_strerror(ret));
	if (!width) {
		*image = loaded;
		return CLI_OK;
	}

	ret = hmi_image_fit(loaded, width, height, fit, image);
	hmi_image_free(loaded);
	return ret ? cli_error(ret, "cannot fit %s", path) : CLI_OK;
}
