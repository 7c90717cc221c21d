// SPDX-License-Identifier: GPL-2.0-only
/* The hmi-tty bus, which has one device for each attached tty */

#include <linux/property.h>
#include <linux/slab.h>
#include <linux/tty.h>

#include "transport.h"
#include "../compat.h"

static int hmi_tty_match(struct device *dev, bus_match_driver_t *driver)
{
	return !strcmp(container_of(dev, struct hmi_tty_device, dev)->driver_name, driver->name);
}

static int hmi_tty_probe(struct device *dev)
{
	struct hmi_tty_device *device = container_of(dev, struct hmi_tty_device, dev);

	device->probe_result = hmi_tty_bound_driver(dev)->probe(&device->serial);

	return device->probe_result;
}

static ssize_t label_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	const char *label = "";

	device_property_read_string(dev, "label", &label);

	return sysfs_emit(buf, "%s\n", label);
}
static DEVICE_ATTR_RO(label);

static ssize_t delay_us_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	return sysfs_emit(buf, "%u\n", container_of(dev, struct hmi_tty_device, dev)->delay_us);
}
static DEVICE_ATTR_RO(delay_us);

static ssize_t driver_name_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	return sysfs_emit(buf, "%s\n", container_of(dev, struct hmi_tty_device, dev)->driver_name);
}
static DEVICE_ATTR_RO(driver_name);

static struct attribute *hmi_tty_attrs[] = {
	&dev_attr_driver_name.attr,
	&dev_attr_label.attr,
	&dev_attr_delay_us.attr,
	NULL
};
ATTRIBUTE_GROUPS(hmi_tty);

static struct bus_type hmi_tty_bus = {
	.name = "hmi-tty",
	.dev_groups = hmi_tty_groups,
	.match = hmi_tty_match,
	.probe = hmi_tty_probe,
};

static void hmi_tty_release(struct device *dev)
{
	struct hmi_tty_device *device = container_of(dev, struct hmi_tty_device, dev);

	fwnode_remove_software_node(device->node);
	mutex_destroy(&device->tx_lock);
	mutex_destroy(&device->rx_lock);
	kfree(device);
}

/* The caller keeps @tty alive until it has called hmi_tty_device_del(). */
struct hmi_tty_device *hmi_tty_device_alloc(struct tty_struct *tty,
					    const struct hmi_tty_attach *request)
{
	struct hmi_tty_device *device;
	struct fwnode_handle *node;

	node = hmi_tty_create_node(request);
	if (IS_ERR(node))
		return ERR_CAST(node);

	device = kzalloc(sizeof(*device), GFP_KERNEL);
	if (!device) {
		fwnode_remove_software_node(node);
		return ERR_PTR(-ENOMEM);
	}

	device->serial.dev = &device->dev;
	device->serial.transport = &hmi_tty_transport;
	device->serial.tty = tty;
	device->node = node;
	device->delay_us = request->delay_us;
	device->probe_result = -ENODEV;
	strscpy(device->driver_name, request->driver, sizeof(device->driver_name));
	mutex_init(&device->rx_lock);
	mutex_init(&device->tx_lock);

	device_initialize(&device->dev);
	device->dev.bus = &hmi_tty_bus;
	device->dev.release = hmi_tty_release;
	/* A UART's driver removes the tty's own device before it hangs up, but not its parent. */
	device->dev.parent = tty->dev ? tty->dev->parent : NULL;
	device_set_node(&device->dev, node);

	return device;
}

/* Adds the device and binds its driver. If that fails, the device is not left behind. */
int hmi_tty_device_add(struct hmi_tty_device *device)
{
	int ret;

	ret = dev_set_name(&device->dev, "%s", tty_name(device->serial.tty));
	if (ret)
		return ret;

	ret = device_add(&device->dev);
	if (ret)
		return ret;

	ret = device->probe_result;
	if (ret)
		device_del(&device->dev);

	return ret == -EPROBE_DEFER ? -EAGAIN : ret;
}

void hmi_tty_device_del(struct hmi_tty_device *device)
{
	device_del(&device->dev);
}

void hmi_tty_device_put(struct hmi_tty_device *device)
{
	put_device(&device->dev);
}

int hmi_tty_driver_register(struct hmi_serial_driver *driver, struct module *owner)
{
	driver->attached.name = driver->name;
	driver->attached.bus = &hmi_tty_bus;
	driver->attached.owner = owner;
	driver->attached.dev_groups = driver->dev_groups;
	driver->attached.pm = driver->pm;
	/* The attach request returns the result of the probe. */
	driver->attached.probe_type = PROBE_FORCE_SYNCHRONOUS;

	return driver_register(&driver->attached);
}

void hmi_tty_driver_unregister(struct hmi_serial_driver *driver)
{
	driver_unregister(&driver->attached);
}

int __init hmi_tty_bus_init(void)
{
	return bus_register(&hmi_tty_bus);
}

void hmi_tty_bus_exit(void)
{
	bus_unregister(&hmi_tty_bus);
}
