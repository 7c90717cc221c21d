/* SPDX-License-Identifier: LGPL-2.1-or-later */
#ifndef LIBHMI_DEVICE_PRIVATE_H
#define LIBHMI_DEVICE_PRIVATE_H

#include <stdbool.h>

#include <hmi/device.h>

struct device_node {
	enum hmi_node type;
	char *path;
};

/* Only the atomic count changes once it is made, so copies share it, also between threads. */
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

int device_new(enum hmi_kind kind, const char *syspath, struct hmi_device **device);
/* Fills in the name, label and nodes from kind and syspath. */
int device_describe(struct hmi_device *device);
/* Whether the driver is still bound. */
bool device_is_present(const struct hmi_device *device);

/* Makes a new handle, with the nodes that the device has now. -ENODEV if it is gone. */
int device_refresh(const struct hmi_device *device, struct hmi_device **fresh);
/* Where the first node of a type is now. @path holds PATH_MAX bytes. */
int device_locate_node(const struct hmi_device *device, enum hmi_node node, char *path);
/* Opens one of the device's nodes. -ENODEV if the node turns out to be another's. */
int device_open_path(const struct hmi_device *device, const char *path, int flags);

#endif
