// SPDX-License-Identifier: GPL-2.0-only
/* ET-HMI backlight */

#include <linux/backlight.h>
#include <linux/property.h>

#include "et-hmi.h"
#include "../backlight.h"

static int et_backlight_update(struct backlight_device *backlight)
{
	struct et_device *et = bl_get_data(backlight);

	/*
	 * Not backlight_get_brightness(), which follows the blanking of any
	 * framebuffer. The worker follows this display's own CRTC.
	 */
	et_worker_set_brightness(&et->worker,
				 backlight->props.power ? 0 : backlight->props.brightness);

	return 0;
}

static int et_backlight_get(struct backlight_device *backlight)
{
	struct et_device *et = bl_get_data(backlight);

	return et_worker_backlight(&et->worker);
}

static const struct backlight_ops et_backlight_ops = {
	.update_status = et_backlight_update,
	.get_brightness = et_backlight_get,
};

int et_backlight_init(struct et_device *et)
{
	struct backlight_properties props = {
		.type = BACKLIGHT_RAW,
		.max_brightness = ET_BRIGHTNESS_MAX,
	};
	u32 brightness = ET_BRIGHTNESS_MAX;

	device_property_read_u32(et->dev, "default-brightness", &brightness);
	if (brightness > ET_BRIGHTNESS_MAX)
		return dev_err_probe(et->dev, -EINVAL, "default-brightness %u is over %u\n",
				     brightness, ET_BRIGHTNESS_MAX);

	props.brightness = brightness;
	et_worker_set_brightness(&et->worker, brightness);

	return PTR_ERR_OR_ZERO(devm_hmi_backlight_register(et->dev, et->name, et,
							   &et_backlight_ops, &props));
}
