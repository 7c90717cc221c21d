// SPDX-License-Identifier: GPL-2.0-only
/* The backlight, which is on or off. */

#include <linux/backlight.h>

#include "mccmdb.h"
#include "../backlight.h"
#include "../compat.h"

static int mccmdb_backlight_update(struct backlight_device *backlight)
{
	struct mccmdb *lcd = bl_get_data(backlight);

	mutex_lock(&lcd->state_lock);
	lcd->want.backlight = backlight_get_brightness(backlight);
	mutex_unlock(&lcd->state_lock);
	mccmdb_changed(lcd, MCCMDB_CHANGES);

	return 0;
}

/* Blanking some other screen must not turn this one off. */
static backlight_match_t mccmdb_backlight_controls(struct backlight_device *backlight,
						   backlight_display_t *display)
{
	return false;
}

static const struct backlight_ops mccmdb_backlight_ops = {
	.update_status = mccmdb_backlight_update,
	.controls_device = mccmdb_backlight_controls,
};

int mccmdb_backlight_add(struct mccmdb *lcd)
{
	const struct backlight_properties props = {
		.type = BACKLIGHT_RAW,
		.max_brightness = 1,
		.brightness = lcd->want.backlight,
	};

	lcd->backlight = devm_hmi_backlight_register(lcd->dev, lcd->name, lcd,
						     &mccmdb_backlight_ops, &props);

	return PTR_ERR_OR_ZERO(lcd->backlight);
}
