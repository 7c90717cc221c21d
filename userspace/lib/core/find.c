// SPDX-License-Identifier: LGPL-2.1-or-later
/* Finds devices by the driver that they are bound to. */
#include <errno.h>
#include <glob.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "device-private.h"
#include "sysfs.h"

struct hmi_device_list {
	struct hmi_device **devices;
	size_t count;
};

static int add_device(struct hmi_device_list *list, enum hmi_kind kind, const char *syspath)
{
	struct hmi_device **devices;
	int ret;

	devices = realloc(list->devices, (list->count + 1) * sizeof(struct hmi_device *));
	if (!devices)
		return -ENOMEM;
	list->devices = devices;

	ret = device_new(kind, syspath, &devices[list->count]);
	if (!ret)
		list->count++;
	return ret;
}

static int add_kind(struct hmi_device_list *list, enum hmi_kind kind)
{
	char pattern[80], syspath[PATH_MAX];
	glob_t found;
	int ret;

	/* Of the entries in a driver's directory, only its devices link back to it. */
	snprintf(pattern, sizeof(pattern), "/sys/bus/*/drivers/%s/*/driver", hmi_kind_driver(kind));
	ret = glob(pattern, GLOB_NOSORT, NULL, &found);
	if (ret)
		return ret == GLOB_NOSPACE ? -ENOMEM : 0;

	for (size_t i = 0; i < found.gl_pathc && !ret; i++) {
		char *link = found.gl_pathv[i];

		link[strlen(link) - strlen("/driver")] = '\0';
		if (realpath(link, syspath) && sysfs_is_bound(syspath))
			ret = add_device(list, kind, syspath);
	}
	globfree(&found);
	return ret;
}

/* The Midas driver also claims the board's second USB interface, which has no nodes. */
static void drop_spare_interfaces(struct hmi_device_list *list)
{
	size_t kept = 0;

	for (size_t i = 0; i < list->count; i++) {
		struct hmi_device *device = list->devices[i];

		if (device->kind == HMI_KIND_LCD && !device->n_nodes)
			hmi_device_free(device);
		else
			list->devices[kept++] = device;
	}
	list->count = kept;
}

static int compare_names(const void *a, const void *b)
{
	return strverscmp((*(struct hmi_device *const *)a)->name,
			  (*(struct hmi_device *const *)b)->name);
}

int hmi_device_list_new(enum hmi_kind kind, struct hmi_device_list **result)
{
	struct hmi_device_list *list;
	int ret = 0;

	if (kind != HMI_KIND_ANY && !hmi_kind_name(kind))
		return -EINVAL;
	list = calloc(1, sizeof(*list));
	if (!list)
		return -ENOMEM;

	for (enum hmi_kind each = HMI_KIND_ET; hmi_kind_name(each) && !ret; each++)
		if (kind == HMI_KIND_ANY || kind == each)
			ret = add_kind(list, each);
	if (ret) {
		hmi_device_list_free(list);
		return ret;
	}

	drop_spare_interfaces(list);
	if (list->count)
		qsort(list->devices, list->count, sizeof(struct hmi_device *), compare_names);
	*result = list;
	return 0;
}

void hmi_device_list_free(struct hmi_device_list *list)
{
	if (!list)
		return;
	for (size_t i = 0; i < list->count; i++)
		hmi_device_free(list->devices[i]);
	free(list->devices);
	free(list);
}

size_t hmi_device_list_get_count(const struct hmi_device_list *list)
{
	return list->count;
}

struct hmi_device *hmi_device_list_get(const struct hmi_device_list *list, size_t index)
{
	return index < list->count ? list->devices[index] : NULL;
}

static bool matches(const struct hmi_device *device, const char *name)
{
	char path[PATH_MAX];

	if (!name || !strcmp(name, device->name) || !strcmp(name, hmi_kind_name(device->kind)) ||
	    (device->label && !strcmp(name, device->label)))
		return true;

	if (!strchr(name, '/') || !realpath(name, path))
		return false;
	for (size_t i = 0; i < device->n_nodes; i++)
		if (!strcmp(path, device->nodes[i].path))
			return true;
	return !strcmp(path, device->syspath);
}

/* "et" and "et@..." need no look at the other kinds. */
static enum hmi_kind kind_in_name(const char *name)
{
	size_t len = strcspn(name, "@");

	for (enum hmi_kind kind = HMI_KIND_ET; hmi_kind_name(kind); kind++)
		if (strlen(hmi_kind_name(kind)) == len && !strncmp(name, hmi_kind_name(kind), len))
			return kind;
	return HMI_KIND_ANY;
}

int hmi_device_find(enum hmi_kind kind, const char *name, struct hmi_device **device)
{
	struct hmi_device *match = NULL;
	struct hmi_device_list *list;
	int ret;

	if (kind == HMI_KIND_ANY && name)
		kind = kind_in_name(name);
	ret = hmi_device_list_new(kind, &list);
	if (ret)
		return ret;

	for (size_t i = 0; i < list->count; i++) {
		if (!matches(list->devices[i], name))
			continue;
		if (match)
			ret = -ENOTUNIQ;
		match = list->devices[i];
	}
	if (!ret)
		ret = match ? hmi_device_copy(match, device) : -ENODEV;
	hmi_device_list_free(list);
	return ret;
}
