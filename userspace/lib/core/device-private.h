/* SPDX-License-Identifier: LGPL-2.1-or-later */
#ifndef LIBHMI_DEVICE_PRIVATE_H
#define LIBHMI_DEVICE_PRIVATE_H

#include <stdbool.h>

#include <hmi/device.h>

struct device_node {
	enum hmi_node type;
	char *path;
};

/* Never changes once it is made, so copies share it. */
struct hmi_device {
	_Atomic unsigned int refs;
	enum hmi_kind kind;
	char *name;
	char *label;
	char *syspath;
	struct device_node *nodes;
	size_t n_nodes;
	unsigned int connector_id;	/* on the DRM node; 0 if sysfs does not tell */
};

/* Fills in the name, label and nodes from kind and syspath. */
int device_describe(struct hmi_device *device);
/* Whether the driver is still bound. */
bool device_is_present(const struct hmi_device *device);

#endif
