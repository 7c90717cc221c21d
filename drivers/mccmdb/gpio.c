// SPDX-License-Identifier: GPL-2.0-only
/*
 * IO1 and IO2. Unlike text, a change has reached the board when the call
 * returns, and one that failed is not sent later.
 */

#include <linux/gpio/driver.h>
#include <linux/module.h>
#include <linux/property.h>

#include "mccmdb.h"
#include "../compat.h"

static int mccmdb_gpio_change(struct gpio_chip *chip, struct mccmdb_lines lines)
{
	struct mccmdb *lcd = gpiochip_get_data(chip);

	return mccmdb_set_lines(&lcd->requests, lines);
}

static int mccmdb_gpio_get_direction(struct gpio_chip *chip, unsigned int offset)
{
	struct mccmdb *lcd = gpiochip_get_data(chip);
	bool input;

	mutex_lock(&lcd->state_lock);
	input = lcd->want.io_inputs & BIT(offset);
	mutex_unlock(&lcd->state_lock);

	return input ? GPIO_LINE_DIRECTION_IN : GPIO_LINE_DIRECTION_OUT;
}

static int mccmdb_gpio_direction_input(struct gpio_chip *chip, unsigned int offset)
{
	return mccmdb_gpio_change(chip, (struct mccmdb_lines){ .to_input = BIT(offset) });
}

static int mccmdb_gpio_direction_output(struct gpio_chip *chip, unsigned int offset, int value)
{
	const struct mccmdb_lines lines = {
		.to_output = BIT(offset),
		.to_low = value ? 0 : BIT(offset),
		.to_high = value ? BIT(offset) : 0,
	};

	return mccmdb_gpio_change(chip, lines);
}

static int mccmdb_gpio_get_multiple(struct gpio_chip *chip, unsigned long *mask,
				    unsigned long *bits)
{
	struct mccmdb *lcd = gpiochip_get_data(chip);
	u8 reply, inputs, levels;
	int ret;

	ret = mccmdb_query(&lcd->requests, MCCMDB_IO_READ, 0, &reply, 1);
	if (ret)
		return ret;

	ret = mccmdb_parse_io(reply);
	if (ret < 0) {
		mccmdb_count(lcd, MCCMDB_BAD_REPLIES);
		return ret;
	}

	/* The datasheet defines the reply for inputs only. */
	mutex_lock(&lcd->state_lock);
	inputs = lcd->want.io_inputs;
	levels = (ret & inputs) | (lcd->want.io_levels & ~inputs);
	mutex_unlock(&lcd->state_lock);

	*bits = (*bits & ~*mask) | (levels & *mask);
	return 0;
}

static int mccmdb_gpio_get(struct gpio_chip *chip, unsigned int offset)
{
	unsigned long mask = BIT(offset), bits = 0;

	return mccmdb_gpio_get_multiple(chip, &mask, &bits) ?: !!bits;
}

static int mccmdb_gpio_set_multiple(struct gpio_chip *chip, unsigned long *mask,
				    unsigned long *bits)
{
	const struct mccmdb_lines lines = { .to_low = *mask & ~*bits, .to_high = *mask & *bits };
	int ret;

	/* Before Linux 6.17, the log is the only place where this error shows. */
	ret = mccmdb_gpio_change(chip, lines);
	if (ret && ret != -ENODEV)
		dev_warn_ratelimited(chip->parent, "an output keeps its old level: %pe\n",
				     ERR_PTR(ret));

	return ret;
}

static int mccmdb_gpio_set(struct gpio_chip *chip, unsigned int offset, int value)
{
	unsigned long mask = BIT(offset), bits = value ? mask : 0;

	return mccmdb_gpio_set_multiple(chip, &mask, &bits);
}

HMI_GPIO_SETTERS(mccmdb_gpio_set, mccmdb_gpio_set_multiple)

static void mccmdb_gpio_remove_node(void *node)
{
	fwnode_remove_software_node(node);
}

/*
 * The lines are named by a property, not by gpio_chip.names. gpiolib compares
 * those with every other chip's, which warns about a second board and, in Linux
 * 6.1, oopses on one that was unplugged while a line was held.
 */
static struct fwnode_handle *mccmdb_gpio_node(struct mccmdb *lcd)
{
	static const char *const names[MCCMDB_IO_LINES] = { "IO1", "IO2" };
	const struct property_entry properties[] = {
		PROPERTY_ENTRY_STRING_ARRAY("gpio-line-names", names),
		{ }
	};
	struct fwnode_handle *node;
	int ret;

	if (device_property_present(&lcd->udev->dev, "gpio-controller"))
		return dev_fwnode(&lcd->udev->dev);

	node = fwnode_create_software_node(properties, NULL);
	if (IS_ERR(node))
		return node;

	ret = devm_add_action_or_reset(lcd->dev, mccmdb_gpio_remove_node, node);
	return ret ? ERR_PTR(ret) : node;
}

int mccmdb_gpio_add(struct mccmdb *lcd)
{
	struct gpio_chip *chip;

	chip = devm_kzalloc(lcd->dev, sizeof(*chip), GFP_KERNEL);
	if (!chip)
		return -ENOMEM;

	chip->fwnode = mccmdb_gpio_node(lcd);
	if (IS_ERR(chip->fwnode))
		return PTR_ERR(chip->fwnode);

	chip->label = lcd->name;
	chip->parent = lcd->dev;
	chip->owner = THIS_MODULE;
	chip->base = -1;
	chip->ngpio = MCCMDB_IO_LINES;
	chip->can_sleep = true;
	chip->get_direction = mccmdb_gpio_get_direction;
	chip->direction_input = mccmdb_gpio_direction_input;
	chip->direction_output = mccmdb_gpio_direction_output;
	chip->get = mccmdb_gpio_get;
	chip->get_multiple = mccmdb_gpio_get_multiple;
	chip->set = HMI_GPIO_SETTER(mccmdb_gpio_set);
	chip->set_multiple = HMI_GPIO_SETTER(mccmdb_gpio_set_multiple);

	return devm_gpiochip_add_data(lcd->dev, chip, lcd);
}
