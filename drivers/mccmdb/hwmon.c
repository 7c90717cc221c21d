// SPDX-License-Identifier: GPL-2.0-only
/* The temperature sensor. */

#include <linux/hwmon.h>

#include "mccmdb.h"

#define MCCMDB_INTERVAL_MAX_MS	60000

static int mccmdb_measure(struct mccmdb *lcd, long *value)
{
	u8 reply[MCCMDB_TEMPERATURE_LEN];
	int ret;

	ret = mccmdb_query(&lcd->requests, MCCMDB_TEMPERATURE, 0, reply, sizeof(reply));
	if (ret)
		return ret;

	ret = mccmdb_parse_temperature(reply, value);
	if (ret) {
		mccmdb_count(lcd, MCCMDB_BAD_REPLIES);
		dev_warn_ratelimited(lcd->dev, "\"%*pE\" is not one clear temperature\n",
				     (int)sizeof(reply), reply);
	}

	return ret;
}

/*
 * A temperature stands only while the board is online, and a time-out only while
 * it is not. The time-out is shared because newer kernels let one reader at a
 * time into the driver, so that each would wait for its own.
 */
static bool mccmdb_reading_stands(struct mccmdb *lcd)
{
	struct mccmdb_sensor *sensor = &lcd->sensor;
	ktime_t end = ktime_add_ms(sensor->time, READ_ONCE(sensor->interval_ms));

	lockdep_assert_held(&sensor->lock);

	return sensor->valid && ktime_before(ktime_get_boottime(), end) &&
	       READ_ONCE(lcd->online) == !sensor->result;
}

static int mccmdb_read_temperature(struct mccmdb *lcd, long *value)
{
	struct mccmdb_sensor *sensor = &lcd->sensor;
	bool recent;
	int ret;

	spin_lock(&sensor->lock);
	recent = mccmdb_reading_stands(lcd);
	*value = sensor->millidegrees;
	ret = sensor->result;
	spin_unlock(&sensor->lock);
	if (recent)
		return ret;

	ret = mccmdb_measure(lcd, value);
	if (ret && ret != -ETIMEDOUT)
		return ret;

	spin_lock(&sensor->lock);
	sensor->valid = true;
	sensor->time = ktime_get_boottime();
	sensor->result = ret;
	sensor->millidegrees = *value;
	spin_unlock(&sensor->lock);

	return ret;
}

static int mccmdb_hwmon_read(struct device *dev, enum hwmon_sensor_types type, u32 attr,
			     int channel, long *value)
{
	struct mccmdb *lcd = dev_get_drvdata(dev);

	if (type == hwmon_temp)
		return mccmdb_read_temperature(lcd, value);

	*value = READ_ONCE(lcd->sensor.interval_ms);
	return 0;
}

/* update_interval is the only attribute that can be written. */
static int mccmdb_hwmon_write(struct device *dev, enum hwmon_sensor_types type, u32 attr,
			      int channel, long value)
{
	struct mccmdb *lcd = dev_get_drvdata(dev);

	WRITE_ONCE(lcd->sensor.interval_ms, clamp_val(value, 0, MCCMDB_INTERVAL_MAX_MS));
	return 0;
}

static umode_t mccmdb_hwmon_visible(const void *data, enum hwmon_sensor_types type, u32 attr,
				    int channel)
{
	return type == hwmon_chip ? 0644 : 0444;
}

static const struct hwmon_ops mccmdb_hwmon_ops = {
	.is_visible = mccmdb_hwmon_visible,
	.read = mccmdb_hwmon_read,
	.write = mccmdb_hwmon_write,
};

static const struct hwmon_channel_info *mccmdb_hwmon_channels[] = {
	HWMON_CHANNEL_INFO(chip, HWMON_C_UPDATE_INTERVAL),
	HWMON_CHANNEL_INFO(temp, HWMON_T_INPUT),
	NULL
};

static const struct hwmon_chip_info mccmdb_hwmon_chip = {
	.ops = &mccmdb_hwmon_ops,
	.info = mccmdb_hwmon_channels,
};

int mccmdb_hwmon_add(struct mccmdb *lcd)
{
	spin_lock_init(&lcd->sensor.lock);

	return PTR_ERR_OR_ZERO(devm_hwmon_device_register_with_info(lcd->dev, "mccmdb", lcd,
								    &mccmdb_hwmon_chip, NULL));
}
