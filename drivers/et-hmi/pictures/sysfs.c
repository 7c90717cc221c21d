// SPDX-License-Identifier: GPL-2.0-only
/* The ET-HMI's stored pictures in sysfs */

#include <linux/device.h>

#include "../et-hmi.h"

static ssize_t folder_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	struct et_device *et = dev_get_drvdata(dev);

	return sysfs_emit(buf, "%s\n", et->pictures.folder);
}
static DEVICE_ATTR_RO(folder);

static ssize_t reload_store(struct device *dev, struct device_attribute *attr, const char *buf,
			    size_t len)
{
	if (!sysfs_streq(buf, "1"))
		return -EINVAL;

	return et_pictures_reload(dev_get_drvdata(dev)) ?: len;
}
static DEVICE_ATTR_WO(reload);

static unsigned int et_count_installed(const struct et_stock *stock)
{
	unsigned int count = 0;

	for (unsigned int i = 0; i < stock->count; i++)
		count += !stock->files[i].named;

	return count;
}

/* The numbers of the pictures that are in @state or, if that is negative, named by firmware-name */
static ssize_t et_emit_numbers(char *buf, const struct et_stock *stock, int state)
{
	int len = 0;

	for (const struct et_picture_file *file = stock->files;
	     file < stock->files + stock->count; file++)
		if (state < 0 ? file->named : file->state == state)
			len += sysfs_emit_at(buf, len, "%s%u", len ? " " : "", file->picture.id);

	return len + sysfs_emit_at(buf, len, "\n");
}

/* An attribute that calls @emit with the buffer and the other arguments, which may use "stock" */
#define ET_STOCK_ATTR(name, emit, ...)							\
static ssize_t name##_show(struct device *dev, struct device_attribute *attr, char *buf) \
{											\
	struct et_device *et = dev_get_drvdata(dev);					\
	const struct et_stock *stock;							\
	ssize_t len;									\
											\
	mutex_lock(&et->screen.lock);							\
	stock = et->pictures.stock;							\
	len = emit(buf, __VA_ARGS__);							\
	mutex_unlock(&et->screen.lock);							\
											\
	return len;									\
}											\
static DEVICE_ATTR_RO(name)

ET_STOCK_ATTR(source, sysfs_emit, "%s\n", stock->source);
ET_STOCK_ATTR(installed, sysfs_emit, "%u\n", et_count_installed(stock));
ET_STOCK_ATTR(error, sysfs_emit, "%s\n", stock->error);
ET_STOCK_ATTR(memory_bytes, sysfs_emit, "%zu\n", stock->bytes);
ET_STOCK_ATTR(named, et_emit_numbers, stock, -1);
ET_STOCK_ATTR(unverified, et_emit_numbers, stock, ET_PICTURE_UNVERIFIED);
ET_STOCK_ATTR(unchecked, et_emit_numbers, stock, ET_PICTURE_UNCHECKED);
ET_STOCK_ATTR(verified, et_emit_numbers, stock, ET_PICTURE_VERIFIED);
ET_STOCK_ATTR(mismatched, et_emit_numbers, stock, ET_PICTURE_MISMATCHED);
ET_STOCK_ATTR(unanswered, et_emit_numbers, stock, ET_PICTURE_UNANSWERED);

static struct attribute *et_pictures_attrs[] = {
	&dev_attr_folder.attr,
	&dev_attr_reload.attr,
	&dev_attr_source.attr,
	&dev_attr_installed.attr,
	&dev_attr_error.attr,
	&dev_attr_memory_bytes.attr,
	&dev_attr_named.attr,
	&dev_attr_unverified.attr,
	&dev_attr_unchecked.attr,
	&dev_attr_verified.attr,
	&dev_attr_mismatched.attr,
	&dev_attr_unanswered.attr,
	NULL
};

const struct attribute_group et_pictures_group = {
	.name = "pictures",
	.attrs = et_pictures_attrs,
};
