// SPDX-License-Identifier: GPL-2.0-only
/* The e3 lamp driver of i-sft panels: a 12 V supply, and a PWM or a 0-5 V dimming input. */
#include <linux/backlight.h>
#include <linux/math64.h>
#include <linux/mod_devicetable.h>
#include <linux/module.h>
#include <linux/platform_device.h>
#include <linux/property.h>
#include <linux/pwm.h>
#include <linux/regulator/consumer.h>

#include "proto/dimming.h"
#include "../backlight.h"
#include "../compat.h"

/**
 * struct e3 - a lamp driver; its state is protected by the backlight's update_lock
 * @dev: the bound device
 * @backlight: the class device
 * @supply: 12 V
 * @pwm: the digital dimming input, or NULL
 * @analog: the analog dimming input, or NULL
 * @full_uv: the most that @analog can give, up to 5 V
 * @supply_on: @supply is enabled
 * @analog_on: @analog is enabled
 * @failing: an error has been logged, and the lamp has not lit since
 * @stopped: stay dark for good
 */
struct e3 {
	struct device *dev;
	struct backlight_device *backlight;
	struct regulator *supply;
	struct pwm_device *pwm;
	struct regulator *analog;
	int full_uv;
	bool supply_on;
	bool analog_on;
	bool failing;
	bool stopped;
};

static int e3_switch(struct regulator *regulator, bool *is_on, bool on)
{
	int ret;

	if (*is_on == on)
		return 0;

	ret = on ? regulator_enable(regulator) : regulator_disable(regulator);
	if (!ret)
		*is_on = on;

	return ret;
}

static int e3_dim_pwm(struct e3 *e3, u32 ppm, bool running)
{
	struct pwm_state state;

	pwm_init_state(e3->pwm, &state);
	state.duty_cycle = div_u64(state.period * ppm, E3_FULL_PPM);
	state.enabled = running;

	return pwm_apply_might_sleep(e3->pwm, &state);
}

static int e3_dim_analog(struct e3 *e3, u32 ppm)
{
	int uv = div_u64((u64)e3->full_uv * ppm, E3_FULL_PPM);
	int ret;

	/* This picks the first step at or above uv, so no level but 0 is dark. */
	ret = regulator_set_voltage(e3->analog, uv, e3->full_uv);
	if (ret && ppm)
		return ret;

	return e3_switch(e3->analog, &e3->analog_on, ppm) ?: ret;
}

static int e3_dim(struct e3 *e3, u32 ppm)
{
	return e3->pwm ? e3_dim_pwm(e3, ppm, true) : e3_dim_analog(e3, ppm);
}

/*
 * The dimming input says "dark" whenever the supply changes, so the lamp never
 * starts at a level that nobody asked for. A disabled PWM has no defined level,
 * so it runs at 0% instead, unless the system is going down.
 */
static int e3_go_dark(struct e3 *e3, bool stop_pwm)
{
	int dim_error = e3_dim(e3, 0);
	int ret = e3_switch(e3->supply, &e3->supply_on, false);

	if (!ret && e3->pwm && stop_pwm)
		ret = e3_dim_pwm(e3, 0, false);

	return ret ?: dim_error;
}

static int e3_update_status(struct backlight_device *backlight)
{
	u32 ppm = e3_level_to_ppm(backlight_get_brightness(backlight));
	struct e3 *e3 = bl_get_data(backlight);
	int ret;

	if (e3->stopped)
		return 0;

	if (ppm)
		ret = e3_switch(e3->supply, &e3->supply_on, true) ?: e3_dim(e3, ppm);
	else
		ret = e3_go_dark(e3, backlight->props.state & BL_CORE_SUSPENDED);

	if (ret && !e3->failing)
		dev_err_ratelimited(e3->dev, "cannot set the brightness: %pe\n", ERR_PTR(ret));
	if (ret || ppm)
		e3->failing = ret;

	return ret;
}

/* Only the panel knows when light is safe. Do not follow any framebuffer's blanking. */
static backlight_match_t e3_controls_device(struct backlight_device *backlight,
					    backlight_display_t *display)
{
	return false;
}

static const struct backlight_ops e3_ops = {
	.options = BL_CORE_SUSPENDRESUME,
	.update_status = e3_update_status,
	.controls_device = e3_controls_device,
};

static int e3_get_pwm(struct e3 *e3)
{
	struct pwm_state state;

	e3->pwm = devm_pwm_get(e3->dev, NULL);
	if (IS_ERR(e3->pwm))
		return dev_err_probe(e3->dev, PTR_ERR(e3->pwm), "cannot get the PWM\n");

	pwm_init_state(e3->pwm, &state);
	if (state.period < E3_PWM_MIN_PERIOD_NS || state.period > E3_PWM_MAX_PERIOD_NS)
		return dev_err_probe(e3->dev, -EINVAL,
				     "PWM period of %llu ns refused: the frequency must be 200-1000 Hz (200 Hz, 5000000 ns, is recommended)\n",
				     state.period);

	return 0;
}

static int e3_get_analog(struct e3 *e3)
{
	int steps, lowest = INT_MAX;
	int i, uv;

	e3->analog = devm_regulator_get_optional(e3->dev, "dimming");
	if (IS_ERR(e3->analog))
		return dev_err_probe(e3->dev, PTR_ERR(e3->analog), "cannot get dimming-supply\n");

	steps = regulator_count_voltages(e3->analog);
	for (i = 0; i < steps; i++) {
		uv = regulator_list_voltage(e3->analog, i);
		if (uv > 0 && uv <= E3_ANALOG_FULL_UV) {
			e3->full_uv = max(e3->full_uv, uv);
			lowest = min(lowest, uv);
		}
	}
	if (lowest < e3->full_uv)
		return 0;

	/* A continuous regulator lists no steps. */
	e3->full_uv = E3_ANALOG_FULL_UV;
	lowest = E3_ANALOG_FULL_UV / E3_DIMMING_RATIO;
	if (steps <= 0 && regulator_is_supported_voltage(e3->analog, lowest, e3->full_uv) > 0)
		return 0;

	return dev_err_probe(e3->dev, -EINVAL, "dimming-supply must be adjustable within 0-5 V\n");
}

static void e3_stop(void *data)
{
	struct e3 *e3 = data;

	e3->stopped = true;
	e3_go_dark(e3, true);
}

static int e3_probe(struct platform_device *pdev)
{
	struct backlight_properties props = {
		.type = BACKLIGHT_RAW,
		.scale = BACKLIGHT_SCALE_NON_LINEAR,
		.max_brightness = E3_MAX_LEVEL,
		/* Writing to bl_power clears only the first; backlight_enable() clears both. */
		.power = BACKLIGHT_POWER_OFF,
		.state = BL_CORE_FBBLANK,
	};
	struct device *dev = &pdev->dev;
	bool digital = device_property_present(dev, "pwms");
	u32 level = E3_MAX_LEVEL;
	struct e3 *e3;
	int ret;

	if (digital == device_property_present(dev, "dimming-supply"))
		return dev_err_probe(dev, -EINVAL, "give either pwms or dimming-supply\n");

	if (device_property_present(dev, "default-brightness") &&
	    (device_property_read_u32(dev, "default-brightness", &level) || level > E3_MAX_LEVEL))
		return dev_err_probe(dev, -EINVAL, "default-brightness must be 0-%u\n",
				     E3_MAX_LEVEL);
	props.brightness = level;

	e3 = devm_kzalloc(dev, sizeof(*e3), GFP_KERNEL);
	if (!e3)
		return -ENOMEM;

	e3->dev = dev;
	platform_set_drvdata(pdev, e3);

	e3->supply = devm_regulator_get(dev, "power");
	if (IS_ERR(e3->supply))
		return dev_err_probe(dev, PTR_ERR(e3->supply), "cannot get power-supply\n");

	ret = digital ? e3_get_pwm(e3) : e3_get_analog(e3);
	if (ret)
		return ret;

	ret = e3_dim(e3, 0);
	if (ret)
		return dev_err_probe(dev, ret, "cannot drive the dimming input\n");

	ret = devm_add_action_or_reset(dev, e3_stop, e3);
	if (ret)
		return ret;

	e3->backlight = devm_hmi_backlight_register(dev, dev_name(dev), e3, &e3_ops, &props);
	return PTR_ERR_OR_ZERO(e3->backlight);
}

static void e3_shutdown(struct platform_device *pdev)
{
	struct e3 *e3 = platform_get_drvdata(pdev);

	mutex_lock(&e3->backlight->update_lock);
	e3_stop(e3);
	mutex_unlock(&e3->backlight->update_lock);
}

static const struct of_device_id e3_of_match[] = {
	{ .compatible = "i-sft,e3-backlight" },
	{ }
};
MODULE_DEVICE_TABLE(of, e3_of_match);

static struct platform_driver e3_driver = {
	.driver = {
		.name = "e3-backlight",
		.of_match_table = e3_of_match,
	},
	.probe = e3_probe,
	.shutdown = e3_shutdown,
};
module_platform_driver(e3_driver);

MODULE_DESCRIPTION("i-sft e3 backlight");
MODULE_LICENSE("GPL");
