// SPDX-License-Identifier: GPL-2.0-only
/*
 * GPIO lines for the virtual board, whose far end is a device model.
 *
 * Reading lineN gives the level of line N, and poll() wakes when it changes.
 * Writing 0 or 1 sets what the far end drives, which is the level for as long
 * as the line is an input. Lines interrupt on edges and on levels.
 */
#include <linux/bitops.h>
#include <linux/gpio/driver.h>
#include <linux/irq.h>
#include <linux/irq_work.h>
#include <linux/mod_devicetable.h>
#include <linux/module.h>
#include <linux/platform_device.h>
#include <linux/spinlock.h>
#include <linux/sysfs.h>

#define TEST_GPIO_LINES	32

struct test_line {
	struct device_attribute attr;
	struct kernfs_node *node;
	char name[8];
	unsigned int irq_type;
	bool output;
	bool near;		/* what the kernel drives, if an output */
	bool far;		/* what the model drives */
	bool unmasked;
	bool edge_seen;
};

struct test_gpio {
	struct gpio_chip chip;
	struct irq_work work;
	raw_spinlock_t lock;	/* protects lines[] */
	struct test_line lines[TEST_GPIO_LINES];
};

static bool line_level(const struct test_line *line)
{
	return line->output ? line->near : line->far;
}

static bool line_interrupts(const struct test_line *line)
{
	unsigned int level = line_level(line) ? IRQ_TYPE_LEVEL_HIGH : IRQ_TYPE_LEVEL_LOW;

	return line->unmasked && (line->edge_seen || line->irq_type & level);
}

/* Set one of a line's flags, and announce the change of level, if any. */
static void line_update(struct test_gpio *gpio, struct test_line *line, bool *flag, bool value)
{
	unsigned long flags;
	bool before, after;

	raw_spin_lock_irqsave(&gpio->lock, flags);
	before = line_level(line);
	*flag = value;
	after = line_level(line);
	if (before != after &&
	    line->irq_type & (after ? IRQ_TYPE_EDGE_RISING : IRQ_TYPE_EDGE_FALLING))
		line->edge_seen = true;
	if (line_interrupts(line))
		irq_work_queue(&gpio->work);
	raw_spin_unlock_irqrestore(&gpio->lock, flags);

	if (before != after && line->node)
		sysfs_notify_dirent(line->node);
}

static void test_gpio_deliver(struct irq_work *work)
{
	struct test_gpio *gpio = container_of(work, struct test_gpio, work);
	unsigned long flags;
	unsigned int i;
	bool due;

	for (i = 0; i < TEST_GPIO_LINES; i++) {
		raw_spin_lock_irqsave(&gpio->lock, flags);
		due = line_interrupts(&gpio->lines[i]);
		if (due)
			gpio->lines[i].edge_seen = false;
		raw_spin_unlock_irqrestore(&gpio->lock, flags);

		if (due)
			generic_handle_domain_irq_safe(gpio->chip.irq.domain, i);
	}
}

static int test_gpio_get(struct gpio_chip *chip, unsigned int offset)
{
	struct test_gpio *gpio = gpiochip_get_data(chip);

	return line_level(&gpio->lines[offset]);
}

static int test_gpio_set(struct gpio_chip *chip, unsigned int offset, int value)
{
	struct test_gpio *gpio = gpiochip_get_data(chip);

	line_update(gpio, &gpio->lines[offset], &gpio->lines[offset].near, value);
	return 0;
}

#ifndef HMI_HAVE_GPIO_SET_RETURNS_INT
static void test_gpio_set_void(struct gpio_chip *chip, unsigned int offset, int value)
{
	test_gpio_set(chip, offset, value);
}
#endif

static int test_gpio_get_direction(struct gpio_chip *chip, unsigned int offset)
{
	struct test_gpio *gpio = gpiochip_get_data(chip);

	return gpio->lines[offset].output ? GPIO_LINE_DIRECTION_OUT : GPIO_LINE_DIRECTION_IN;
}

static int test_gpio_input(struct gpio_chip *chip, unsigned int offset)
{
	struct test_gpio *gpio = gpiochip_get_data(chip);

	line_update(gpio, &gpio->lines[offset], &gpio->lines[offset].output, false);
	return 0;
}

static int test_gpio_output(struct gpio_chip *chip, unsigned int offset, int value)
{
	struct test_gpio *gpio = gpiochip_get_data(chip);

	test_gpio_set(chip, offset, value);
	line_update(gpio, &gpio->lines[offset], &gpio->lines[offset].output, true);
	return 0;
}

static void test_gpio_irq_mask(struct irq_data *data)
{
	struct gpio_chip *chip = irq_data_get_irq_chip_data(data);
	struct test_gpio *gpio = gpiochip_get_data(chip);
	struct test_line *line = &gpio->lines[irqd_to_hwirq(data)];

	line_update(gpio, line, &line->unmasked, false);
	gpiochip_disable_irq(chip, irqd_to_hwirq(data));
}

static void test_gpio_irq_unmask(struct irq_data *data)
{
	struct gpio_chip *chip = irq_data_get_irq_chip_data(data);
	struct test_gpio *gpio = gpiochip_get_data(chip);
	struct test_line *line = &gpio->lines[irqd_to_hwirq(data)];

	gpiochip_enable_irq(chip, irqd_to_hwirq(data));
	line_update(gpio, line, &line->unmasked, true);
}

static int test_gpio_irq_set_type(struct irq_data *data, unsigned int type)
{
	struct test_gpio *gpio = gpiochip_get_data(irq_data_get_irq_chip_data(data));
	struct test_line *line = &gpio->lines[irqd_to_hwirq(data)];
	unsigned long flags;

	raw_spin_lock_irqsave(&gpio->lock, flags);
	line->irq_type = type;
	line->edge_seen = false;
	raw_spin_unlock_irqrestore(&gpio->lock, flags);
	return 0;
}

static const struct irq_chip test_gpio_irq_chip = {
	.name = "test-gpio",
	.irq_mask = test_gpio_irq_mask,
	.irq_unmask = test_gpio_irq_unmask,
	.irq_set_type = test_gpio_irq_set_type,
	.flags = IRQCHIP_IMMUTABLE | IRQCHIP_SKIP_SET_WAKE,
	GPIOCHIP_IRQ_RESOURCE_HELPERS,
};

static ssize_t line_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	return sysfs_emit(buf, "%d\n", line_level(container_of(attr, struct test_line, attr)));
}

static ssize_t line_store(struct device *dev, struct device_attribute *attr, const char *buf,
			  size_t count)
{
	struct test_line *line = container_of(attr, struct test_line, attr);
	bool value;

	if (kstrtobool(buf, &value))
		return -EINVAL;

	line_update(dev_get_drvdata(dev), line, &line->far, value);
	return count;
}

static int test_gpio_add_file(struct device *dev, struct test_line *line, u8 number)
{
	int ret;

	snprintf(line->name, sizeof(line->name), "line%u", number);
	sysfs_attr_init(&line->attr.attr);
	line->attr.attr.name = line->name;
	line->attr.attr.mode = 0644;
	line->attr.show = line_show;
	line->attr.store = line_store;

	ret = device_create_file(dev, &line->attr);
	if (ret)
		return ret;

	line->node = sysfs_get_dirent(dev->kobj.sd, line->name);
	return 0;
}

static int test_gpio_probe(struct platform_device *pdev)
{
	struct device *dev = &pdev->dev;
	struct test_gpio *gpio;
	struct gpio_chip *chip;
	unsigned int i;
	int ret;

	gpio = devm_kzalloc(dev, sizeof(*gpio), GFP_KERNEL);
	if (!gpio)
		return -ENOMEM;

	raw_spin_lock_init(&gpio->lock);
	init_irq_work(&gpio->work, test_gpio_deliver);
	platform_set_drvdata(pdev, gpio);

	chip = &gpio->chip;
	chip->label = "test-gpio";
	chip->parent = dev;
	chip->owner = THIS_MODULE;
	chip->base = -1;
	chip->ngpio = TEST_GPIO_LINES;
	chip->get = test_gpio_get;
#ifndef HMI_HAVE_GPIO_SET_RETURNS_INT
	chip->set = test_gpio_set_void;
#else
	chip->set = test_gpio_set;
#endif
	chip->get_direction = test_gpio_get_direction;
	chip->direction_input = test_gpio_input;
	chip->direction_output = test_gpio_output;
	gpio_irq_chip_set_chip(&chip->irq, &test_gpio_irq_chip);
	/* It masks and unmasks, which is all that a latched edge needs too. */
	chip->irq.handler = handle_level_irq;
	chip->irq.default_type = IRQ_TYPE_NONE;

	ret = devm_gpiochip_add_data(dev, chip, gpio);
	for (i = 0; !ret && i < TEST_GPIO_LINES; i++)
		ret = test_gpio_add_file(dev, &gpio->lines[i], i);

	return ret;
}

static const struct of_device_id test_gpio_of_match[] = {
	{ .compatible = "linux-hmi,test-gpio" },
	{ }
};
MODULE_DEVICE_TABLE(of, test_gpio_of_match);

/* Part of the board: it can be neither unbound nor unloaded. */
static struct platform_driver test_gpio_driver = {
	.driver = {
		.name = "hmi-test-gpio",
		.of_match_table = test_gpio_of_match,
		.suppress_bind_attrs = true,
	},
	.probe = test_gpio_probe,
};

static int __init test_gpio_init(void)
{
	return platform_driver_register(&test_gpio_driver);
}
module_init(test_gpio_init);

MODULE_DESCRIPTION("GPIO lines that a device model can drive");
MODULE_LICENSE("GPL");
