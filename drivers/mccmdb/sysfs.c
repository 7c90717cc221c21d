// SPDX-License-Identifier: GPL-2.0-only
/* The attributes of the control interface: what no device class can say. */

#include <linux/capability.h>
#include <linux/device.h>
#include <linux/sysfs.h>

#include "mccmdb.h"

#define MCCMDB_REFRESH_MIN_MS	100
#define MCCMDB_REFRESH_MAX_MS	3600000

static ssize_t online_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	struct mccmdb *lcd = dev_get_drvdata(dev);

	return sysfs_emit(buf, "%d\n", READ_ONCE(lcd->online));
}
static DEVICE_ATTR_RO(online);

int mccmdb_geometry_emit(char *buf, const struct mccmdb_geometry *geometry)
{
	return scnprintf(buf, PAGE_SIZE, "%ux%u%s\n", geometry->columns, geometry->rows,
			 geometry->split ? "-split" : "");
}

static ssize_t geometry_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	struct mccmdb *lcd = dev_get_drvdata(dev);
	int len;

	mutex_lock(&lcd->state_lock);
	len = mccmdb_geometry_emit(buf, &lcd->want.screen.geometry);
	mutex_unlock(&lcd->state_lock);

	return len;
}

static ssize_t geometry_store(struct device *dev, struct device_attribute *attr,
			      const char *buf, size_t count)
{
	struct mccmdb *lcd = dev_get_drvdata(dev);
	struct mccmdb_geometry geometry;
	int ret;

	ret = mccmdb_geometry_parse(&geometry, buf);
	if (ret)
		return ret;

	mutex_lock(&lcd->state_lock);
	mccmdb_screen_resize(&lcd->want.screen, geometry);
	mutex_unlock(&lcd->state_lock);
	/* The glass may have cells that the new geometry does not cover. */
	mccmdb_changed(lcd, MCCMDB_RESTART);

	return count;
}
static DEVICE_ATTR_RW(geometry);

static ssize_t contrast_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	struct mccmdb *lcd = dev_get_drvdata(dev);
	int contrast;

	mutex_lock(&lcd->state_lock);
	contrast = lcd->want.contrast;
	mutex_unlock(&lcd->state_lock);

	/* The board cannot be asked. */
	return contrast == MCCMDB_CONTRAST_UNSET ? -ENODATA : sysfs_emit(buf, "%d\n", contrast);
}

static ssize_t contrast_store(struct device *dev, struct device_attribute *attr,
			      const char *buf, size_t count)
{
	struct mccmdb *lcd = dev_get_drvdata(dev);
	unsigned int contrast;
	int ret;

	ret = kstrtouint(buf, 0, &contrast);
	if (ret)
		return ret;
	if (contrast > MCCMDB_CONTRAST_MAX)
		return -ERANGE;

	mutex_lock(&lcd->state_lock);
	lcd->want.contrast = contrast;
	mutex_unlock(&lcd->state_lock);
	mccmdb_changed(lcd, MCCMDB_CHANGES);

	return count;
}
static DEVICE_ATTR_RW(contrast);

static ssize_t refresh_ms_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	struct mccmdb *lcd = dev_get_drvdata(dev);

	return sysfs_emit(buf, "%u\n", READ_ONCE(lcd->refresh_ms));
}

static ssize_t refresh_ms_store(struct device *dev, struct device_attribute *attr,
				const char *buf, size_t count)
{
	unsigned int ms;
	int ret;

	ret = kstrtouint(buf, 0, &ms);
	if (ret)
		return ret;
	if (ms && (ms < MCCMDB_REFRESH_MIN_MS || ms > MCCMDB_REFRESH_MAX_MS))
		return -ERANGE;

	mccmdb_set_refresh(dev_get_drvdata(dev), ms);
	return count;
}
static DEVICE_ATTR_RW(refresh_ms);

/* The name that it had in release 1.0. */
static struct device_attribute dev_attr_refresh_interval_ms =
	__ATTR(refresh_interval_ms, 0644, refresh_ms_show, refresh_ms_store);

static ssize_t temperature_reply_show(struct device *dev, struct device_attribute *attr,
				      char *buf)
{
	struct mccmdb *lcd = dev_get_drvdata(dev);
	u8 reply[MCCMDB_TEMPERATURE_LEN];
	int ret;

	ret = mccmdb_query(&lcd->requests, MCCMDB_TEMPERATURE, 0, reply, sizeof(reply));
	if (ret)
		return ret;

	return sysfs_emit(buf, "%*ph\n", (int)sizeof(reply), reply);
}
static DEVICE_ATTR_RO(temperature_reply);

static ssize_t mccmdb_config_store(struct device *dev, u8 bit, bool on, size_t count)
{
	if (!capable(CAP_SYS_RAWIO))
		return -EPERM;

	return mccmdb_config_set(dev_get_drvdata(dev), bit, on) ?: (ssize_t)count;
}

static ssize_t startup_logo_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	int logo = mccmdb_config_get(dev_get_drvdata(dev), MCCMDB_CONFIG_LOGO);

	return logo < 0 ? logo : sysfs_emit(buf, "%d\n", logo);
}

static ssize_t startup_logo_store(struct device *dev, struct device_attribute *attr,
				  const char *buf, size_t count)
{
	bool logo;

	return kstrtobool(buf, &logo) ?: mccmdb_config_store(dev, MCCMDB_CONFIG_LOGO, logo, count);
}
static DEVICE_ATTR_RW(startup_logo);

/* Indexed by the MCCMDB_CONFIG_LCD bit. */
static const char *const mccmdb_display_types[] = { "oled", "lcd" };

static ssize_t display_type_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	int type = mccmdb_config_get(dev_get_drvdata(dev), MCCMDB_CONFIG_LCD);

	return type < 0 ? type : sysfs_emit(buf, "%s\n", mccmdb_display_types[type]);
}

static ssize_t display_type_store(struct device *dev, struct device_attribute *attr,
				  const char *buf, size_t count)
{
	int type = sysfs_match_string(mccmdb_display_types, buf);

	return type < 0 ? type : mccmdb_config_store(dev, MCCMDB_CONFIG_LCD, type, count);
}
static DEVICE_ATTR_RW(display_type);

static struct attribute *mccmdb_attrs[] = {
	&dev_attr_online.attr,
	&dev_attr_geometry.attr,
	&dev_attr_contrast.attr,
	&dev_attr_refresh_ms.attr,
	&dev_attr_refresh_interval_ms.attr,
	&dev_attr_temperature_reply.attr,
	&dev_attr_startup_logo.attr,
	&dev_attr_display_type.attr,
	NULL
};

static const struct attribute_group mccmdb_group = {
	.attrs = mccmdb_attrs,
};

struct mccmdb_counter_attribute {
	struct device_attribute attr;
	enum mccmdb_counter counter;
};

static ssize_t mccmdb_counter_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	struct mccmdb_counter_attribute *which =
		container_of(attr, struct mccmdb_counter_attribute, attr);
	struct mccmdb *lcd = dev_get_drvdata(dev);

	return sysfs_emit(buf, "%lu\n", atomic_long_read(&lcd->counters[which->counter]));
}

#define MCCMDB_COUNTER(_name, _counter) \
	(&(&(struct mccmdb_counter_attribute) { \
		__ATTR(_name, 0444, mccmdb_counter_show, NULL), _counter \
	})->attr.attr)

static struct attribute *mccmdb_counter_attrs[] = {
	MCCMDB_COUNTER(tx_packets, MCCMDB_TX_PACKETS),
	MCCMDB_COUNTER(tx_bytes, MCCMDB_TX_BYTES),
	MCCMDB_COUNTER(tx_errors, MCCMDB_TX_ERRORS),
	MCCMDB_COUNTER(timeouts, MCCMDB_TIMEOUTS),
	MCCMDB_COUNTER(bad_replies, MCCMDB_BAD_REPLIES),
	MCCMDB_COUNTER(repaints, MCCMDB_REPAINTS),
	MCCMDB_COUNTER(latency_us, MCCMDB_LATENCY_US),
	NULL
};

static const struct attribute_group mccmdb_counter_group = {
	.name = "statistics",
	.attrs = mccmdb_counter_attrs,
};

const struct attribute_group *mccmdb_groups[] = {
	&mccmdb_group,
	&mccmdb_counter_group,
	NULL
};
