// SPDX-License-Identifier: GPL-2.0-only
/* The temperature sensor. */

#include <linux/hwmon.h>

#include "mccmdb.h"

int mccmdb_read_temperature(struct mccmdb *lcd, u8 reply[MCCMDB_TEMPERATURE_LEN])
{
	const struct mccmdb_query query = {
		.code = MCCMDB_TEMPERATURE,
		.reply = reply,
		.len = MCCMDB_TEMPERATURE_LEN,
	};

	return mccmdb_query(lcd, &query);
}

static int mccmdb_hwmon_read(struct device *dev, enum hwmon_sensor_types type, u32 attr,
			     int channel, long *value)
{
	struct mccmdb *lcd = dev_get_drvdata(dev);
	u8 reply[MCCMDB_TEMPERATURE_LEN];
	int ret;

	ret = mccmdb_read_temperature(lcd, reply);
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

static umode_t mccmdb_hwmon_visible(const void *data, enum hwmon_sensor_types type, u32 attr,
				    int channel)
{
	return 0444;
}

static const struct hwmon_ops mccmdb_hwmon_ops = {
	.is_visible = mccmdb_hwmon_visible,
	.read = mccmdb_hwmon_read,
};

static const struct hwmon_channel_info *mccmdb_hwmon_channels[] = {
	HWMON_CHANNEL_INFO(temp, HWMON_T_INPUT),
	NULL
};

static const struct hwmon_chip_info mccmdb_hwmon_chip = {
	.ops = &mccmdb_hwmon_ops,
	.info = mccmdb_hwmon_channels,
};

int mccmdb_hwmon_add(struct mccmdb *lcd)
{
	return PTR_ERR_OR_ZERO(devm_hwmon_device_register_with_info(lcd->dev, "mccmdb", lcd,
								    &mccmdb_hwmon_chip, NULL));
}
