// SPDX-License-Identifier: GPL-2.0-only
/* IO1 and IO2. Unlike text, a change has reached the board when the call returns. */

#include <linux/gpio/driver.h>
#include <linux/module.h>
#include <linux/property.h>

#include "mccmdb.h"
#include "../compat.h"

static void mccmdb_gpio_change(struct mccmdb *lcd, u8 *field, u8 mask, u8 bits)
{
	mutex_lock(&lcd->state_lock);
	*field = (*field & ~mask) | (bits & mask);
	mutex_unlock(&lcd->state_lock);
}

static int mccmdb_gpio_sync(struct mccmdb *lcd)
{
	int ret = mccmdb_sync(lcd);

	/* The caller has been killed, and the change is still to be sent. */
	if (ret == -EINTR)
		mccmdb_changed(lcd, MCCMDB_CHANGES);
	return ret;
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
	struct mccmdb *lcd = gpiochip_get_data(chip);

	mccmdb_gpio_change(lcd, &lcd->want.io_inputs, BIT(offset), MCCMDB_IO_MASK);
	return mccmdb_gpio_sync(lcd);
}

static int mccmdb_gpio_direction_output(struct gpio_chip *chip, unsigned int offset, int value)
{
	struct mccmdb *lcd = gpiochip_get_data(chip);
	u8 line = BIT(offset), levels, inputs;
	int ret;

	mutex_lock(&lcd->state_lock);
	levels = lcd->want.io_levels;
	inputs = lcd->want.io_inputs;
	lcd->want.io_levels = value ? levels | line : levels & ~line;
	lcd->want.io_inputs = inputs & ~line;
	mutex_unlock(&lcd->state_lock);

	ret = mccmdb_sync(lcd);
	if (ret) {
		/* A request that failed must not drive the line when the board returns. */
		mccmdb_gpio_change(lcd, &lcd->want.io_inputs, line, inputs);
		mccmdb_gpio_change(lcd, &lcd->want.io_levels, line, levels);
		mccmdb_changed(lcd, MCCMDB_CHANGES);
	}

	return ret;
}

static int mccmdb_gpio_get_multiple(struct gpio_chip *chip, unsigned long *mask,
				    unsigned long *bits)
{
	struct mccmdb *lcd = gpiochip_get_data(chip);
	u8 reply, inputs, levels;
	const struct mccmdb_query query = { .code = MCCMDB_IO_READ, .reply = &reply, .len = 1 };
	int ret;

	ret = mccmdb_query(lcd, &query);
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
	struct mccmdb *lcd = gpiochip_get_data(chip);

	mccmdb_gpio_change(lcd, &lcd->want.io_levels, *mask, *bits);
	return mccmdb_gpio_sync(lcd);
}

static int mccmdb_gpio_set(struct gpio_chip *chip, unsigned int offset, int value)
{
	unsigned long mask = BIT(offset), bits = value ? mask : 0;

	return mccmdb_gpio_set_multiple(chip, &mask, &bits);
}

HMI_GPIO_SETTERS(mccmdb_gpio_set, mccmdb_gpio_set_multiple)

int mccmdb_gpio_add(struct mccmdb *lcd)
{
	static const char *const names[MCCMDB_IO_LINES] = { "IO1", "IO2" };
	struct gpio_chip *chip;

	chip = devm_kzalloc(lcd->dev, sizeof(*chip), GFP_KERNEL);
	if (!chip)
		return -ENOMEM;

	chip->label = lcd->name;
	chip->parent = lcd->dev;
	chip->fwnode = dev_fwnode(&lcd->udev->dev);
	chip->owner = THIS_MODULE;
	chip->base = -1;
	chip->ngpio = MCCMDB_IO_LINES;
	chip->names = names;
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
