// SPDX-License-Identifier: LGPL-2.1-or-later
/*
 * A device's nodes appear one by one during its probe, and belong to root until
 * udev or mdev has run. The kernel sends "bind" after the probe. udev keeps the
 * order of the messages for a device and its children, so once it has passed that
 * one on, all permissions are final. mdev tells nothing, so there the nodes
 * themselves are tried.
 */
#include <fcntl.h>
#include <string.h>
#include <unistd.h>

#include "arrival.h"
#include "device-private.h"
#include "sysfs.h"

/* For what sends no message: mdev, a panel's display controller, or a probe whose "bind" is lost */
#define PATIENCE_MS		2000
/* udev itself gives up on a device after this time. */
#define UDEV_PATIENCE_MS	180000

void arrival_note(struct arrival *arrival, const struct uevent *uevent)
{
	if (strcmp(uevent->action, "bind") != 0)
		return;

	if (uevent->from_udev) {
		arrival->udev_done = uevent->seqnum >= arrival->bind_seqnum;
	} else {
		arrival->bind_seqnum = uevent->seqnum;
		arrival->udev_done = false;
	}
}

static bool may_use(const struct device_node *node)
{
	char brightness[PATH_MAX];

	switch (node->type) {
	case HMI_NODE_BACKLIGHT:
		return !sysfs_join(brightness, node->path, "brightness") &&
		       !faccessat(AT_FDCWD, brightness, W_OK, AT_EACCESS);
	case HMI_NODE_HWMON:
	case HMI_NODE_NVMEM:
	case HMI_NODE_RTC:
		/* No rule changes these. */
		return true;
	default:
		return !faccessat(AT_FDCWD, node->path, R_OK, AT_EACCESS);
	}
}

static bool may_use_all(const struct hmi_device *device)
{
	if (device->kind == HMI_KIND_PANEL && !hmi_device_get_node(device, HMI_NODE_DRM))
		return false;
	for (size_t i = 0; i < device->n_nodes; i++)
		if (!may_use(&device->nodes[i]))
			return false;
	return true;
}

bool arrival_is_over(const struct arrival *arrival, const struct hmi_device *device,
		     uint64_t now_ms)
{
	bool waits_for_udev = geteuid() && !arrival->udev_done &&
			      !access("/run/udev/control", F_OK);
	uint64_t age = now_ms - arrival->since_ms;

	if (age < PATIENCE_MS && (waits_for_udev || !arrival->bind_seqnum))
		return false;
	if (may_use_all(device))
		return true;

	/* A program need not have the right to every node, so the wait must end. */
	if (arrival->udev_done && device->kind != HMI_KIND_PANEL)
		return true;
	return age >= (waits_for_udev ? UDEV_PATIENCE_MS : PATIENCE_MS);
}
