// SPDX-License-Identifier: GPL-2.0-only
/*
 * The power sequence: supply, signals, lamp, and the reverse.
 *
 * DRM starts a CRTC before it prepares the panel, and stops it after. Some
 * controllers also keep scanning through suspend and shutdown, and none is told
 * when a panel is unbound. So the order is kept here, by cutting the signals
 * off at a bus buffer or at the pin multiplexer, if the board offers either.
 */
#include <linux/backlight.h>
#include <linux/delay.h>
#include <linux/device.h>
#include <linux/gpio/consumer.h>
#include <linux/pinctrl/consumer.h>
#include <linux/property.h>
#include <linux/regulator/consumer.h>

#include "dmh167.h"

#define DMH167_RETRY_MS	1000

/**
 * struct dmh167_wiring - what exists only while the driver is bound
 * @dev: the bound device
 * @supply: VCC
 * @buffer: the output enable of a buffer in the signal lines, or NULL
 * @pinctrl: the signal pins, if @active_pins is set
 * @active_pins: the state that connects those to the controller, or NULL
 * @reverse_scan: HRV/VRV, or NULL
 * @backlight: the lamp, or NULL
 */
struct dmh167_wiring {
	struct device *dev;
	struct regulator *supply;
	struct gpio_desc *buffer;
	struct pinctrl *pinctrl;
	struct pinctrl_state *active_pins;
	struct gpio_desc *reverse_scan;
	struct backlight_device *backlight;
};

static void dmh167_wait(struct dmh167_power *power, enum dmh167_delay delay)
{
	if (power->config.delay_ms[delay])
		fsleep(power->config.delay_ms[delay] * USEC_PER_MSEC);
}

static int dmh167_supply_on(struct dmh167_power *power)
{
	ktime_t rested = ktime_add_ms(power->off_since, power->config.delay_ms[DMH167_SUPPLY_OFF]);
	s64 wait_us = ktime_us_delta(rested, ktime_get_boottime());
	int ret;

	if (wait_us > 0)
		fsleep(wait_us);

	ret = regulator_enable(power->wiring->supply);
	if (!ret)
		dmh167_wait(power, DMH167_SUPPLY_TO_SIGNALS);

	return ret;
}

static int dmh167_supply_off(struct dmh167_power *power)
{
	int ret = regulator_disable(power->wiring->supply);

	power->off_since = ktime_get_boottime();
	return ret;
}

/* HRV/VRV is an input like the others: low unless the panel has power. */
static int dmh167_signals_on(struct dmh167_power *power)
{
	struct dmh167_wiring *wiring = power->wiring;
	int ret;

	if (wiring->active_pins) {
		ret = pinctrl_select_state(wiring->pinctrl, wiring->active_pins);
		if (ret)
			return ret;
	}
	gpiod_set_value_cansleep(wiring->reverse_scan, power->config.reverse_scan);
	gpiod_set_value_cansleep(wiring->buffer, 1);

	return 0;
}

static int dmh167_signals_off(struct dmh167_power *power)
{
	struct dmh167_wiring *wiring = power->wiring;
	int ret = 0;

	gpiod_set_value_cansleep(wiring->buffer, 0);
	gpiod_set_value_cansleep(wiring->reverse_scan, 0);
	if (wiring->active_pins)
		ret = pinctrl_select_default_state(wiring->dev);
	dmh167_wait(power, DMH167_SIGNALS_TO_SUPPLY);

	return ret;
}

static int dmh167_lamp_on(struct dmh167_power *power)
{
	int ret;

	dmh167_wait(power, DMH167_SIGNALS_TO_BACKLIGHT);
	ret = backlight_enable(power->wiring->backlight);
	if (ret)
		backlight_disable(power->wiring->backlight);

	return ret;
}

static int dmh167_lamp_off(struct dmh167_power *power)
{
	int ret = backlight_disable(power->wiring->backlight);

	dmh167_wait(power, DMH167_BACKLIGHT_TO_SIGNALS);
	return ret;
}

/* How each stage is reached from the one below it, and left for that one. */
static const struct {
	const char *name;
	int (*on)(struct dmh167_power *power);
	int (*off)(struct dmh167_power *power);
} dmh167_steps[] = {
	[DMH167_SUPPLIED]	= { "supply", dmh167_supply_on, dmh167_supply_off },
	[DMH167_DRIVEN]		= { "signals", dmh167_signals_on, dmh167_signals_off },
	[DMH167_LIT]		= { "backlight", dmh167_lamp_on, dmh167_lamp_off },
};

/* Going down never stops at an error: the rest is still better off. */
static void dmh167_step_down(struct dmh167_power *power, enum dmh167_stage goal)
{
	int ret;

	for (; power->stage > goal; power->stage--) {
		ret = dmh167_steps[power->stage].off(power);
		if (ret)
			dev_err_ratelimited(power->wiring->dev, "cannot switch the %s off: %pe\n",
					    dmh167_steps[power->stage].name, ERR_PTR(ret));
	}
}

static void dmh167_converge(struct dmh167_power *power)
{
	enum dmh167_stage goal = power->wiring && !power->suspended ? power->wanted : DMH167_OFF;
	int ret = 0;

	lockdep_assert_held(&power->lock);

	dmh167_step_down(power, goal);
	while (!ret && power->stage < goal) {
		ret = dmh167_steps[power->stage + 1].on(power);
		if (!ret)
			power->stage++;
	}

	if (ret && !power->failing)
		dev_err_ratelimited(power->wiring->dev, "cannot switch the %s on: %pe\n",
				    dmh167_steps[power->stage + 1].name, ERR_PTR(ret));
	power->failing = ret;
	if (!ret)
		return;

	/* The panel must not be left with a supply and no signals. */
	if (power->stage == DMH167_SUPPLIED)
		dmh167_step_down(power, DMH167_OFF);
	queue_delayed_work(system_long_wq, &power->retry, msecs_to_jiffies(DMH167_RETRY_MS));
}

static void dmh167_retry(struct work_struct *work)
{
	struct dmh167_power *power = container_of(work, struct dmh167_power, retry.work);

	mutex_lock(&power->lock);
	dmh167_converge(power);
	mutex_unlock(&power->lock);
}

void dmh167_power_init(struct dmh167_power *power)
{
	mutex_init(&power->lock);
	INIT_DELAYED_WORK(&power->retry, dmh167_retry);
}

void dmh167_power_want(struct dmh167_power *power, enum dmh167_stage stage)
{
	mutex_lock(&power->lock);
	power->wanted = stage;
	dmh167_converge(power);
	mutex_unlock(&power->lock);
}

void dmh167_power_suspend(struct dmh167_power *power, bool suspended)
{
	mutex_lock(&power->lock);
	power->suspended = suspended;
	dmh167_converge(power);
	mutex_unlock(&power->lock);
}

/* Takes the panel to the stage that the controller last asked for. */
void dmh167_power_attach(struct dmh167_power *power, struct dmh167_wiring *wiring,
			 const struct dmh167_config *config)
{
	mutex_lock(&power->lock);
	power->config = *config;
	power->wiring = wiring;
	dmh167_converge(power);
	mutex_unlock(&power->lock);
}

void dmh167_power_detach(struct dmh167_power *power)
{
	mutex_lock(&power->lock);
	dmh167_step_down(power, DMH167_OFF);
	power->wiring = NULL;
	power->failing = false;
	mutex_unlock(&power->lock);

	cancel_delayed_work_sync(&power->retry);
}

void dmh167_power_get_config(struct dmh167_power *power, struct dmh167_config *config)
{
	mutex_lock(&power->lock);
	*config = power->config;
	mutex_unlock(&power->lock);
}

static int dmh167_get_pins(struct device *dev, struct dmh167_wiring *wiring)
{
	if (!device_property_present(dev, "pinctrl-1"))
		return 0;

	wiring->pinctrl = devm_pinctrl_get(dev);
	if (IS_ERR(wiring->pinctrl))
		return dev_err_probe(dev, PTR_ERR(wiring->pinctrl), "cannot get the pins\n");

	wiring->active_pins = pinctrl_lookup_state(wiring->pinctrl, "active");
	if (IS_ERR(wiring->active_pins) ||
	    IS_ERR(pinctrl_lookup_state(wiring->pinctrl, PINCTRL_STATE_DEFAULT)))
		return dev_err_probe(dev, -EINVAL, "pinctrl-names must be default and active\n");

	return 0;
}

static int dmh167_get_resources(struct device *dev, struct dmh167_wiring *wiring)
{
	wiring->supply = devm_regulator_get(dev, "power");
	if (IS_ERR(wiring->supply))
		return dev_err_probe(dev, PTR_ERR(wiring->supply), "cannot get power-supply\n");

	wiring->buffer = devm_gpiod_get_optional(dev, "buffer-enable", GPIOD_OUT_LOW);
	if (IS_ERR(wiring->buffer))
		return dev_err_probe(dev, PTR_ERR(wiring->buffer),
				     "cannot get buffer-enable-gpios\n");

	wiring->reverse_scan = devm_gpiod_get_optional(dev, "reverse-scan", GPIOD_OUT_LOW);
	if (IS_ERR(wiring->reverse_scan))
		return dev_err_probe(dev, PTR_ERR(wiring->reverse_scan),
				     "cannot get reverse-scan-gpios\n");

	wiring->backlight = devm_of_find_backlight(dev);
	if (IS_ERR(wiring->backlight))
		return dev_err_probe(dev, PTR_ERR(wiring->backlight), "cannot get the backlight\n");

	return dmh167_get_pins(dev, wiring);
}

struct dmh167_wiring *devm_dmh167_wiring_get(struct device *dev)
{
	struct dmh167_wiring *wiring;
	int ret;

	wiring = devm_kzalloc(dev, sizeof(*wiring), GFP_KERNEL);
	if (!wiring)
		return ERR_PTR(-ENOMEM);

	wiring->dev = dev;
	ret = dmh167_get_resources(dev, wiring);

	return ret ? ERR_PTR(ret) : wiring;
}
