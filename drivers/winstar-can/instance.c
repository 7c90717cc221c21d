// SPDX-License-Identifier: GPL-2.0-only
/* Displays without a device-tree node: new_device and delete_device */

#include <linux/netdevice.h>
#include <linux/platform_device.h>
#include <linux/slab.h>

#include "winstar.h"
#include "../compat.h"

struct ws_instance {
	struct list_head node;
	struct ws_address address;
	struct platform_device *pdev;
};

static LIST_HEAD(ws_instances);
static DEFINE_MUTEX(ws_instances_lock);

/* "INTERFACE [NODE-ID]" */
static int ws_parse_address(const char *buf, struct ws_address *address)
{
	size_t len = strcspn(buf, " \t\n");
	const char *rest = skip_spaces(buf + len);

	if (len >= IFNAMSIZ)
		return -EINVAL;

	memset(address, 0, sizeof(*address));
	memcpy(address->ifname, buf, len);
	address->node_id = WS_DEFAULT_NODE_ID;

	if (!dev_valid_name(address->ifname) || (*rest && kstrtou8(rest, 0, &address->node_id)))
		return -EINVAL;
	return address->node_id >= 1 && address->node_id <= WS_MAX_NODE_ID ? 0 : -EINVAL;
}

static struct ws_instance *ws_instance_find(const struct ws_address *address)
{
	struct ws_instance *instance;

	list_for_each_entry(instance, &ws_instances, node)
		if (!memcmp(&instance->address, address, sizeof(*address)))
			return instance;
	return NULL;
}

static int ws_instance_add(const struct ws_address *address)
{
	struct platform_device *pdev;
	struct ws_instance *instance;

	if (ws_instance_find(address) || ws_link_exists(address->ifname, address->node_id))
		return -EEXIST;

	instance = kzalloc(sizeof(*instance), GFP_KERNEL);
	if (!instance)
		return -ENOMEM;

	pdev = platform_device_register_data(NULL, WS_NAME, PLATFORM_DEVID_AUTO, address,
					     sizeof(*address));
	if (IS_ERR(pdev)) {
		kfree(instance);
		return PTR_ERR(pdev);
	}

	instance->address = *address;
	instance->pdev = pdev;
	list_add(&instance->node, &ws_instances);
	return 0;
}

static void ws_instance_remove(struct ws_instance *instance)
{
	platform_device_unregister(instance->pdev);
	list_del(&instance->node);
	kfree(instance);
}

static ssize_t new_device_store(struct device_driver *drv, const char *buf, size_t count)
{
	struct ws_address address;
	int ret;

	ret = ws_parse_address(buf, &address);
	if (ret)
		return ret;

	mutex_lock(&ws_instances_lock);
	ret = ws_instance_add(&address);
	mutex_unlock(&ws_instances_lock);

	return ret ?: count;
}
static DRIVER_ATTR_WO(new_device);

static ssize_t delete_device_store(struct device_driver *drv, const char *buf, size_t count)
{
	struct ws_instance *instance;
	struct ws_address address;
	int ret;

	ret = ws_parse_address(buf, &address);
	if (ret)
		return ret;

	mutex_lock(&ws_instances_lock);
	instance = ws_instance_find(&address);
	if (instance)
		ws_instance_remove(instance);
	else
		ret = -ENOENT;
	mutex_unlock(&ws_instances_lock);

	return ret ?: count;
}

/* It removes other sysfs files, which lockdep cannot tell from this one. */
static struct driver_attribute driver_attr_delete_device =
	__ATTR_IGNORE_LOCKDEP(delete_device, 0200, NULL, delete_device_store);

static struct attribute *ws_driver_attrs[] = {
	&driver_attr_new_device.attr,
	&driver_attr_delete_device.attr,
	NULL
};

static const struct attribute_group ws_driver_group = {
	.attrs = ws_driver_attrs,
};

const struct attribute_group *ws_driver_groups[] = {
	&ws_driver_group,
	NULL
};

/* For module exit, once the attributes are gone. */
void ws_instances_remove(void)
{
	struct ws_instance *instance, *next;

	list_for_each_entry_safe(instance, next, &ws_instances, node)
		ws_instance_remove(instance);
}
