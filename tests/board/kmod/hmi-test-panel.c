// SPDX-License-Identifier: GPL-2.0-only
/*
 * The electrical side of a dmh167 and its e3 lamp driver: the two supplies, a
 * PWM, a 0-5 V DAC and a bus buffer, all of which record what they are given.
 * Signals reach the panel while the PL111's registers say that it is scanning
 * and the gate between them is open. A state that the datasheet forbids is a
 * kernel warning.
 *
 * In sysfs:
 *   trace	"MICROSECONDS supply|signals|lamp on|off" lines; a write empties it
 *   state	"NAME VALUE" lines: supplies, dimming, and the timing being scanned out
 *   tolerate	while 1, forbidden states are only traced
 *   broken	a regulator's name, which then fails to switch on; or "none"
 *   gate	"buffer", opened by GPIO 0; "pads", opened by a 1 at PADS_ADDRESS; or "none"
 */
#include <linux/clk.h>
#include <linux/gpio/driver.h>
#include <linux/hrtimer.h>
#include <linux/io.h>
#include <linux/module.h>
#include <linux/of.h>
#include <linux/of_address.h>
#include <linux/platform_device.h>
#include <linux/pwm.h>
#include <linux/regulator/driver.h>

#include "../../../drivers/compat.h"

#define PL111_TIMING0	0x00
#define PL111_TIMING1	0x04
#define PL111_TIMING2	0x08
#define PL111_CONTROL	0x18
#define PL111_ENABLE	BIT(0)

/* A word of the motherboard's SRAM, which pinctrl-single can take for a pad register. */
#define PADS_ADDRESS	0x48000000

#define TRACE_LENGTH	96
#define SAMPLE_MS	1
#define WATCH_MS	3000	/* how long after a change the PL111 is sampled */
#define DAC_STEP_UV	1000

enum { VCC, LAMP, DAC, REGULATORS };
enum { SUPPLY, SIGNALS, LIGHT, TRACED };
enum { GATE_BUFFER, GATE_PADS, GATE_NONE };

static struct bench {
	struct device *dev;
	void __iomem *pl111;
	void __iomem *pads;
	struct clk *pixel_clock;
	struct hrtimer timer;
	spinlock_t lock;	/* protects what follows */
	ktime_t watch_until;
	bool on[REGULATORS];
	int broken;
	int gate;
	bool buffer_on;
	unsigned int dac_step;
	bool pwm_wired;
	struct pwm_state pwm;
	bool tolerate;
	bool seen[TRACED];
	unsigned int length;
	struct {
		s64 us;
		u8 what;
		bool on;
	} trace[TRACE_LENGTH];
} bench;

static const char *const regulator_names[] = { "vcc", "lamp", "dac", "none" };
static const char *const gate_names[] = { "buffer", "pads", "none" };

static u64 pwm_high_ns(void)
{
	if (!bench.pwm.enabled)
		return 0;
	if (bench.pwm.polarity == PWM_POLARITY_INVERSED)
		return bench.pwm.period - bench.pwm.duty_cycle;
	return bench.pwm.duty_cycle;
}

static unsigned int dac_uv(void)
{
	return bench.on[DAC] ? bench.dac_step * DAC_STEP_UV : 0;
}

/* A PWM that is off may float, and an open TTL input reads high. */
static bool lamp_shines(void)
{
	if (!bench.on[LAMP])
		return false;
	return bench.pwm_wired ? !bench.pwm.enabled || pwm_high_ns() : dac_uv();
}

static bool signals_arrive(void)
{
	if (!(readl(bench.pl111 + PL111_CONTROL) & PL111_ENABLE))
		return false;
	if (bench.gate == GATE_PADS)
		return readl(bench.pads) == 1;
	return bench.gate == GATE_NONE || bench.buffer_on;
}

static void forbid(bool state, const char *what)
{
	dev_WARN_ONCE(bench.dev, state && !bench.tolerate, "complaint: %s\n", what);
}

static void record(unsigned int what, bool on)
{
	if (bench.seen[what] == on)
		return;

	bench.seen[what] = on;
	bench.watch_until = ktime_add_ms(ktime_get(), WATCH_MS);
	if (bench.length < TRACE_LENGTH) {
		bench.trace[bench.length].us = ktime_to_us(ktime_get());
		bench.trace[bench.length].what = what;
		bench.trace[bench.length++].on = on;
	}

	forbid(bench.seen[SIGNALS] && !bench.seen[SUPPLY], "signals into an unpowered panel");
	forbid(bench.seen[LIGHT] && !bench.seen[SIGNALS], "white flash: light without signals");
}

/* The signals come first: whatever they did, they did it before this moment. */
static unsigned long bench_begin(void)
	__acquires(&bench.lock)
{
	unsigned long flags;

	spin_lock_irqsave(&bench.lock, flags);
	record(SIGNALS, signals_arrive());
	return flags;
}

/* Between supply and light, only sampling can time the signals. */
static bool bench_watching(void)
{
	return bench.seen[SUPPLY] && !bench.seen[LIGHT] && ktime_get() < bench.watch_until;
}

static void bench_end(unsigned long flags)
	__releases(&bench.lock)
{
	record(SIGNALS, signals_arrive());
	record(SUPPLY, bench.on[VCC]);
	record(LIGHT, lamp_shines());
	if (bench_watching())
		hrtimer_start(&bench.timer, ms_to_ktime(SAMPLE_MS), HRTIMER_MODE_REL);
	spin_unlock_irqrestore(&bench.lock, flags);
}

static enum hrtimer_restart bench_sample(struct hrtimer *timer)
{
	bench_end(bench_begin());
	return HRTIMER_NORESTART;
}

static int bench_switch(struct regulator_dev *rdev, bool on)
{
	unsigned long flags;

	if (on && bench.broken == rdev_get_id(rdev))
		return -EIO;

	flags = bench_begin();
	bench.on[rdev_get_id(rdev)] = on;
	bench_end(flags);
	return 0;
}

static int bench_enable(struct regulator_dev *rdev)
{
	return bench_switch(rdev, true);
}

static int bench_disable(struct regulator_dev *rdev)
{
	return bench_switch(rdev, false);
}

static int bench_is_enabled(struct regulator_dev *rdev)
{
	return bench.on[rdev_get_id(rdev)];
}

static int bench_set_dac(struct regulator_dev *rdev, unsigned int step)
{
	unsigned long flags = bench_begin();

	bench.dac_step = step;
	bench_end(flags);
	return 0;
}

static int bench_get_dac(struct regulator_dev *rdev)
{
	return bench.dac_step;
}

static const struct regulator_ops bench_switch_ops = {
	.enable = bench_enable,
	.disable = bench_disable,
	.is_enabled = bench_is_enabled,
};

static const struct regulator_ops bench_dac_ops = {
	.enable = bench_enable,
	.disable = bench_disable,
	.is_enabled = bench_is_enabled,
	.list_voltage = regulator_list_voltage_linear,
	.set_voltage_sel = bench_set_dac,
	.get_voltage_sel = bench_get_dac,
};

#define BENCH_REGULATOR(number, node, ...) {					\
	.id = (number), .name = #node, .of_match = #node, .regulators_node = "regulators", \
	.type = REGULATOR_VOLTAGE, .owner = THIS_MODULE, __VA_ARGS__ }

static const struct regulator_desc bench_regulators[REGULATORS] = {
	BENCH_REGULATOR(VCC, vcc, .ops = &bench_switch_ops, .n_voltages = 1, .fixed_uV = 3300000),
	BENCH_REGULATOR(LAMP, lamp, .ops = &bench_switch_ops, .n_voltages = 1,
			.fixed_uV = 12000000),
	BENCH_REGULATOR(DAC, dac, .ops = &bench_dac_ops, .n_voltages = 5001,
			.uV_step = DAC_STEP_UV),
};

static int bench_pwm_request(struct pwm_chip *chip, struct pwm_device *pwm)
{
	bench.pwm_wired = true;
	return 0;
}

static void bench_pwm_free(struct pwm_chip *chip, struct pwm_device *pwm)
{
	bench.pwm_wired = false;
}

static int bench_pwm_apply(struct pwm_chip *chip, struct pwm_device *pwm,
			   const struct pwm_state *state)
{
	unsigned long flags = bench_begin();

	forbid(state->enabled && (state->period < NSEC_PER_SEC / 1000 ||
				  state->period > NSEC_PER_SEC / 200), "PWM outside 200-1000 Hz");
	bench.pwm = *state;
	bench_end(flags);
	return 0;
}

static const struct pwm_ops bench_pwm_ops = {
	.request = bench_pwm_request,
	.free = bench_pwm_free,
	.apply = bench_pwm_apply,
};

static int bench_add_pwm(struct device *dev)
{
	struct pwm_chip *chip;

#ifndef HMI_HAVE_PWMCHIP_ALLOC
	chip = devm_kzalloc(dev, sizeof(*chip), GFP_KERNEL);
	if (!chip)
		return -ENOMEM;
	chip->dev = dev;
	chip->npwm = 1;
#else
	chip = devm_pwmchip_alloc(dev, 1, 0);
	if (IS_ERR(chip))
		return PTR_ERR(chip);
#endif
	chip->ops = &bench_pwm_ops;
	return devm_pwmchip_add(dev, chip);
}

static int bench_buffer_output(struct gpio_chip *chip, unsigned int offset, int value)
{
	unsigned long flags = bench_begin();

	bench.buffer_on = value;
	bench_end(flags);
	return 0;
}

#ifndef HMI_HAVE_GPIO_SET_RETURNS_INT
static void bench_buffer_set(struct gpio_chip *chip, unsigned int offset, int value)
{
	bench_buffer_output(chip, offset, value);
}
#else
#define bench_buffer_set bench_buffer_output
#endif

static struct gpio_chip bench_buffer = {
	.label = "test-panel",
	.owner = THIS_MODULE,
	.base = -1,
	.ngpio = 1,
	.direction_output = bench_buffer_output,
	.set = bench_buffer_set,
};

static ssize_t trace_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	static const char *const names[] = { "supply", "signals", "lamp" };
	unsigned long flags = bench_begin();
	unsigned int i;
	int size = 0;

	for (i = 0; i < bench.length; i++)
		size += sysfs_emit_at(buf, size, "%lld %s %s\n", bench.trace[i].us,
				      names[bench.trace[i].what], bench.trace[i].on ? "on" : "off");
	bench_end(flags);
	return size;
}

static ssize_t trace_store(struct device *dev, struct device_attribute *attr, const char *buf,
			   size_t count)
{
	unsigned long flags = bench_begin();

	bench.length = 0;
	bench_end(flags);
	return count;
}
static DEVICE_ATTR_RW(trace);

static ssize_t state_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	unsigned long clock_hz = clk_get_rate(bench.pixel_clock);
	u32 h = readl(bench.pl111 + PL111_TIMING0);
	u32 v = readl(bench.pl111 + PL111_TIMING1);
	u32 invert = readl(bench.pl111 + PL111_TIMING2) >> 11;
	unsigned long flags = bench_begin();
	int size;

	size = sysfs_emit(buf, "supply %d\nsignals %d\nlamp %d\nlamp_supply %d\n",
			  bench.seen[SUPPLY], bench.seen[SIGNALS], bench.seen[LIGHT],
			  bench.on[LAMP]);
	size += sysfs_emit_at(buf, size, "pwm_period_ns %llu\npwm_high_ns %llu\nanalog_uv %u\n",
			      bench.pwm.enabled ? bench.pwm.period : 0, pwm_high_ns(), dac_uv());
	bench_end(flags);

	size += sysfs_emit_at(buf, size, "clock_hz %lu\nhtotal %u\nvtotal %u\n", clock_hz,
			      ((h >> 2 & 63) + 1) * 16 + (h >> 8 & 255) + (h >> 16 & 255) +
			      (h >> 24) + 3,
			      (v & 1023) + (v >> 10 & 63) + (v >> 16 & 255) + (v >> 24) + 2);
	size += sysfs_emit_at(buf, size,
			      "vsync_low %u\nhsync_low %u\ndrive_falling %u\nde_low %u\n",
			      invert & 1, invert >> 1 & 1, invert >> 2 & 1, invert >> 3 & 1);
	return size;
}
static DEVICE_ATTR_RO(state);

static ssize_t tolerate_store(struct device *dev, struct device_attribute *attr, const char *buf,
			      size_t count)
{
	return kstrtobool(buf, &bench.tolerate) ?: count;
}
static DEVICE_ATTR_WO(tolerate);

static ssize_t broken_store(struct device *dev, struct device_attribute *attr, const char *buf,
			    size_t count)
{
	int index = sysfs_match_string(regulator_names, buf);

	if (index < 0)
		return index;

	bench.broken = index;
	return count;
}
static DEVICE_ATTR_WO(broken);

static ssize_t gate_store(struct device *dev, struct device_attribute *attr, const char *buf,
			  size_t count)
{
	int index = sysfs_match_string(gate_names, buf);

	if (index < 0)
		return index;

	bench.gate = index;
	return count;
}
static DEVICE_ATTR_WO(gate);

static struct attribute *bench_attrs[] = {
	&dev_attr_trace.attr,
	&dev_attr_state.attr,
	&dev_attr_tolerate.attr,
	&dev_attr_broken.attr,
	&dev_attr_gate.attr,
	NULL
};
ATTRIBUTE_GROUPS(bench);

static int bench_probe(struct platform_device *pdev)
{
	struct regulator_config config = { .dev = &pdev->dev };
	struct device_node *controller;
	unsigned int i;
	int ret = 0;

	controller = of_find_node_by_path("/clcd@10020000");
	bench.pl111 = of_iomap(controller, 0);
	bench.pixel_clock = of_clk_get_by_name(controller, "clcdclk");
	of_node_put(controller);
	bench.pads = devm_ioremap(&pdev->dev, PADS_ADDRESS, sizeof(u32));
	if (!bench.pl111 || !bench.pads)
		return -ENODEV;
	if (IS_ERR(bench.pixel_clock)) {
		iounmap(bench.pl111);
		return PTR_ERR(bench.pixel_clock);
	}

	bench.dev = &pdev->dev;
	bench.broken = REGULATORS;
	spin_lock_init(&bench.lock);
	hrtimer_setup(&bench.timer, bench_sample, CLOCK_MONOTONIC, HRTIMER_MODE_REL);

	for (i = 0; !ret && i < REGULATORS; i++)
		ret = PTR_ERR_OR_ZERO(devm_regulator_register(bench.dev, &bench_regulators[i],
							      &config));

	bench_buffer.parent = bench.dev;
	return ret ?: bench_add_pwm(bench.dev) ?:
		      devm_gpiochip_add_data(bench.dev, &bench_buffer, NULL);
}

/* A supplier is suspended and shut down after its consumers, so all must be off by now. */
static int bench_expect_off(struct device *dev)
{
	unsigned long flags = bench_begin();

	forbid(bench.on[VCC] || bench.on[LAMP] || bench.seen[SIGNALS] || bench.pwm.enabled,
	       "left running at suspend or shutdown");
	bench_end(flags);
	return 0;
}

static void bench_shutdown(struct platform_device *pdev)
{
	bench_expect_off(&pdev->dev);
}

static DEFINE_SIMPLE_DEV_PM_OPS(bench_pm_ops, bench_expect_off, NULL);

static const struct of_device_id bench_of_match[] = {
	{ .compatible = "linux-hmi,test-panel" },
	{ }
};
MODULE_DEVICE_TABLE(of, bench_of_match);

/* Part of the board: it can be neither unbound nor unloaded. */
static struct platform_driver bench_driver = {
	.driver = {
		.name = "hmi-test-panel",
		.of_match_table = bench_of_match,
		.dev_groups = bench_groups,
		.pm = pm_sleep_ptr(&bench_pm_ops),
		.suppress_bind_attrs = true,
	},
	.probe = bench_probe,
	.shutdown = bench_shutdown,
};

static int __init bench_init(void)
{
	return platform_driver_register(&bench_driver);
}
module_init(bench_init);

MODULE_DESCRIPTION("Supplies, PWM and DAC that trace a panel's power sequence");
MODULE_LICENSE("GPL");
