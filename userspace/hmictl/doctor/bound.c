// SPDX-License-Identifier: GPL-2.0-only
/* What can be wrong with a device that has its driver. */
#include <errno.h>
#include <grp.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

#include "doctor.h"

static void explain_silence(struct doctor *doctor, const struct hmi_device *device)
{
	static const char *const fixes[] = {
		[HMI_KIND_ET] =
			"check the supply; that TX and RX are crossed; that current-speed or --baud is the display's rate; the parity; and whether the display has RS-232 levels",
		[HMI_KIND_KNOB] =
			"check the 5 V supply and that TX and RX are crossed",
		[HMI_KIND_LCD] =
			"unplug the board and plug it in again; try another cable, without a hub",
		[HMI_KIND_OLED] =
			"check the supply, CAN-H and CAN-L, the two 120 ohm terminators, the bit rate (250000 from the factory) and the node id (0x7b)",
		[HMI_KIND_PANEL] = "see the kernel's log",
	};

	if (cli_is_unheard(device)) {
		doctor_unproven(doctor, "not-heard",
				"it has not been heard from; it is silent until it is used");
		doctor_fix(doctor, "press it, and ask again; if that does not tell, %s",
			   fixes[HMI_KIND_KNOB]);
		return;
	}

	doctor_problem(doctor, "no-reply", "the driver is bound, but the device does not answer");
	quote_kernel_log(doctor, sysfs_basename(hmi_device_get_syspath(device)));
	doctor_fix(doctor, "%s", fixes[hmi_device_get_kind(device)]);
}

static bool check_access(struct doctor *doctor, const char *path)
{
	struct group *group;
	struct stat st;

	if (!access(path, R_OK | W_OK) || errno != EACCES || stat(path, &st))
		return true;

	doctor_problem(doctor, "no-permission", "you may not use %s", path);
	group = st.st_gid && st.st_mode & 0020 ? getgrgid(st.st_gid) : NULL;
	if (group)
		doctor_fix(doctor, "sudo usermod -aG %s $USER, then log in again", group->gr_name);
	else
		doctor_fix(doctor,
			   "install the udev rules 70-hmi-*.rules; sudo groupadd -f -r hmi; sudo udevadm trigger");
	return false;
}

/* Only what applications need, and only the first: the others would have the same cure. */
static void check_permissions(struct doctor *doctor, const struct hmi_device *device)
{
	static const enum hmi_node types[] = { HMI_NODE_CONTROL, HMI_NODE_INPUT, HMI_NODE_DRM };
	const char *path = hmi_device_get_node(device, HMI_NODE_BACKLIGHT);
	char brightness[PATH_MAX];

	if (path && !sysfs_join(brightness, path, "brightness") &&
	    !check_access(doctor, brightness))
		return;
	for (size_t i = 0; i < ARRAY_SIZE(types); i++)
		for (size_t j = 0; (path = hmi_device_get_node_at(device, types[i], j)); j++)
			if (!check_access(doctor, path))
				return;
}

void check_bound(struct doctor *doctor, const struct hmi_device *device)
{
	enum hmi_kind kind = hmi_device_get_kind(device);
	char link[PATH_MAX], node[PATH_MAX];

	if ((kind == HMI_KIND_ET || kind == HMI_KIND_KNOB) &&
	    !sysfs_join(link, hmi_device_get_syspath(device), "of_node") && realpath(link, node))
		check_console(doctor, node);
	check_attachment(doctor, device);

	if ((kind != HMI_KIND_OLED || check_can(doctor, device)) &&
	    (kind != HMI_KIND_ET || check_et_uart(doctor, device)) && !hmi_device_is_online(device))
		explain_silence(doctor, device);

	if (kind == HMI_KIND_ET)
		check_et_pictures(doctor, device);

	if (kind == HMI_KIND_PANEL && !hmi_device_get_node(device, HMI_NODE_DRM)) {
		doctor_problem(doctor, "no-controller", "no display controller drives the panel");
		doctor_fix(doctor,
			   "load the driver of the board's display controller (vc4, tilcdc, pl111_drm, ...), and link its port to the panel's");
	}
	check_permissions(doctor, device);
}
