/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * A backlight that two groups can dim.
 *
 * A sysfs file has one group and no access list. Distributions give the file
 * "brightness" of every backlight to the group video, which takes it from the
 * group hmi. So our backlights have the same setting under a second name, which
 * no rule but ours touches.
 */
#ifndef HMI_BACKLIGHT_H
#define HMI_BACKLIGHT_H

#include <linux/backlight.h>
#include <linux/device.h>
#include <linux/kobject.h>
#include <linux/sysfs.h>

static ssize_t hmi_brightness_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	return sysfs_emit(buf, "%d\n", READ_ONCE(to_backlight_device(dev)->props.brightness));
}

static ssize_t hmi_brightness_store(struct device *dev, struct device_attribute *attr,
				    const char *buf, size_t count)
{
	unsigned long level;
	int ret;

	ret = kstrtoul(buf, 0, &level);
	if (ret)
		return ret;

	return backlight_device_set_brightness(to_backlight_device(dev), level) ?: (ssize_t)count;
}
static DEVICE_ATTR_RW(hmi_brightness);

/* As devm_backlight_device_register(), with @dev as the parent. */
static inline struct backlight_device *
devm_hmi_backlight_register(struct device *dev, const char *name, void *data,
			    const struct backlight_ops *ops,
			    const struct backlight_properties *props)
{
	struct backlight_device *backlight;
	int ret;

	backlight = devm_backlight_device_register(dev, name, dev, data, ops, props);
	if (IS_ERR(backlight))
		return backlight;

	ret = device_create_file(&backlight->dev, &dev_attr_hmi_brightness);
	if (ret)
		return ERR_PTR(ret);

	/* The class takes no attributes from a driver, so udev may have looked too early. */
	kobject_uevent(&backlight->dev.kobj, KOBJ_CHANGE);

	return backlight;
}

#endif
