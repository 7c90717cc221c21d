// SPDX-License-Identifier: GPL-2.0-only
/* The input device on which touches are reported. */

#include <linux/input.h>
#include <linux/property.h>

#include "winstar.h"
#include "../compat.h"

static int ws_input_open(struct input_dev *input)
{
	struct ws_display *ws = input_get_drvdata(input);

	spin_lock_bh(&ws->lock);
	ws_touch_listen(ws, true);
	spin_unlock_bh(&ws->lock);
	return 0;
}

static void ws_input_close(struct input_dev *input)
{
	struct ws_display *ws = input_get_drvdata(input);

	spin_lock_bh(&ws->lock);
	ws_touch_listen(ws, false);
	spin_unlock_bh(&ws->lock);
}

/*
 * None of these is a keyboard key. The console opens every device that has one,
 * and would keep the driver polling.
 */
static u16 ws_default_key(unsigned int index)
{
	if (index < 10)
		return BTN_0 + index;
	if (index < 50)
		return BTN_TRIGGER_HAPPY1 + index - 10;
	return KEY_MACRO1 + index - 50;
}

static int ws_read_keymap(struct ws_display *ws)
{
	u32 codes[HMI_OLED_ITEMS];
	int i, count = 0;

	if (device_property_present(ws->dev, "linux,keycodes")) {
		count = device_property_count_u32(ws->dev, "linux,keycodes");
		if (count < 1 || count > HMI_OLED_ITEMS ||
		    device_property_read_u32_array(ws->dev, "linux,keycodes", codes, count))
			return -EINVAL;
	}

	for (i = 0; i < HMI_OLED_ITEMS; i++) {
		if (i < count && codes[i] > KEY_MAX)
			return -EINVAL;
		ws->touch.keymap[i] = i < count ? codes[i] : ws_default_key(i);
	}
	return 0;
}

int ws_keys_register(struct ws_display *ws)
{
	struct input_dev *input;
	unsigned int i;
	int ret;

	if (ws_read_keymap(ws))
		return dev_err_probe(ws->dev, -EINVAL, "linux,keycodes must be 1 to %d key codes\n",
				     HMI_OLED_ITEMS);

	input = devm_input_allocate_device(ws->dev);
	if (!input)
		return -ENOMEM;

	input->phys = devm_kasprintf(ws->dev, GFP_KERNEL, "%s/input0", dev_name(ws->dev));
	if (!input->phys)
		return -ENOMEM;

	input->name = "Winstar OLED touch";
	input->id.bustype = BUS_HOST;
	input->open = ws_input_open;
	input->close = ws_input_close;
	input->keycode = ws->touch.keymap;
	input->keycodesize = sizeof(*ws->touch.keymap);
	input->keycodemax = HMI_OLED_ITEMS;

	input_set_capability(input, EV_MSC, MSC_SCAN);
	for (i = 0; i < HMI_OLED_ITEMS; i++)
		input_set_capability(input, EV_KEY, ws->touch.keymap[i]);
	input_set_drvdata(input, ws);

	ws->touch.input = input;
	ret = input_register_device(input);
	if (ret)
		return ret;

	/*
	 * The console takes KEY_WAKEUP for a keyboard key, and looks only when a device
	 * is registered. So the key is added afterwards, as EVIOCSKEYCODE would do.
	 */
	spin_lock_irq(&input->event_lock);
	__set_bit(KEY_WAKEUP, input->keybit);
	spin_unlock_irq(&input->event_lock);
	return 0;
}
