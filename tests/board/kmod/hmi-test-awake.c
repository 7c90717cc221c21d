// SPDX-License-Identifier: GPL-2.0-only
/*
 * Keeps the virtio devices out of system sleep. Resuming resets them, the 9p
 * transport does not recover, and the guest's root file system is on it.
 */
#include <linux/module.h>
#include <linux/platform_device.h>

static int keep_awake(struct device *dev, void *unused)
{
	dev_pm_syscore_device(dev, true);
	return 0;
}

static int __init awake_init(void)
{
	struct device_driver *driver = driver_find("virtio-mmio", &platform_bus_type);

	return driver ? driver_for_each_device(driver, NULL, NULL, keep_awake) : -ENODEV;
}
module_init(awake_init);

MODULE_DESCRIPTION("Keeps the virtual board's shared folders working across suspend");
MODULE_LICENSE("GPL");
