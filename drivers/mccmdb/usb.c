// SPDX-License-Identifier: GPL-2.0-only
/*
 * Midas MCCMDB: a USB board for HD44780-compatible character displays.
 *
 * It presents itself as a CDC ACM serial port, so cdc-acm must be kept off it,
 * by an IGNORE_DEVICE entry or by a udev rule.
 */

#include <linux/module.h>
#include <linux/property.h>

#include "mccmdb.h"

static struct usb_driver mccmdb_driver;

static struct mccmdb_geometry mccmdb_default_geometry = { .columns = 16, .rows = 2 };

static int mccmdb_param_set(const char *value, const struct kernel_param *param)
{
	int ret = mccmdb_geometry_parse(param->arg, value);

	if (ret)
		pr_err(KBUILD_MODNAME ": geometry must be " MCCMDB_GEOMETRY_HELP "\n");
	return ret;
}

static int mccmdb_param_get(char *buf, const struct kernel_param *param)
{
	return mccmdb_geometry_emit(buf, param->arg);
}

static const struct kernel_param_ops mccmdb_param_ops = {
	.set = mccmdb_param_set,
	.get = mccmdb_param_get,
};
module_param_cb(geometry, &mccmdb_param_ops, &mccmdb_default_geometry, 0644);
MODULE_PARM_DESC(geometry, "Display size unless the device tree gives one: "
		 MCCMDB_GEOMETRY_HELP " (default 16x2)");

static int mccmdb_find_geometry(struct usb_interface *intf, struct mccmdb_geometry *geometry)
{
	struct device *board = &interface_to_usbdev(intf)->dev;
	u32 columns = 0, rows = 0;
	bool split;

	device_property_read_u32(board, "display-width-chars", &columns);
	device_property_read_u32(board, "display-height-chars", &rows);
	split = device_property_read_bool(board, "midas,split-row");

	if (!columns && !rows && !split) {
		kernel_param_lock(THIS_MODULE);
		*geometry = mccmdb_default_geometry;
		kernel_param_unlock(THIS_MODULE);
		return 0;
	}

	if (mccmdb_geometry_set(geometry, columns, rows, split))
		return dev_err_probe(&intf->dev, -EINVAL, "geometry %ux%u%s is not one of %s\n",
				     columns, rows, split ? "-split" : "", MCCMDB_GEOMETRY_HELP);
	return 0;
}

/* Interface and endpoint numbers differ between versions of the board's USB stack. */
static int mccmdb_find_endpoints(struct mccmdb *lcd)
{
	struct usb_host_config *config = lcd->udev->actconfig;
	struct usb_endpoint_descriptor *in, *out;
	int i;

	for (i = 0; i < config->desc.bNumInterfaces; i++) {
		lcd->data = config->interface[i];
		if (!usb_find_common_endpoints(lcd->data->cur_altsetting, &in, &out, NULL, NULL))
			return mccmdb_link_init(lcd, in, out);
	}

	return dev_err_probe(lcd->dev, -ENODEV, "no interface has two bulk endpoints\n");
}

/* Runs after the managed interfaces, which can queue work, have gone. */
static void mccmdb_unbound(void *lcd)
{
	mccmdb_state_cancel(lcd);
	mccmdb_put(lcd);
}

/* After this, nothing touches the USB device or its interfaces. */
static void mccmdb_stop(struct mccmdb *lcd)
{
	WRITE_ONCE(lcd->gone, true);
	mccmdb_requests_close(&lcd->requests);
	mccmdb_link_stop(lcd);

	/* Wait for whoever had already seen the board present. */
	mutex_lock(&lcd->io_lock);
	mutex_unlock(&lcd->io_lock);
}

static void mccmdb_release_data(struct mccmdb *lcd)
{
	if (lcd->data == lcd->control)
		return;

	usb_set_intfdata(lcd->data, NULL);
	usb_driver_release_interface(&mccmdb_driver, lcd->data);
}

static int mccmdb_probe(struct usb_interface *intf, const struct usb_device_id *id)
{
	struct mccmdb_geometry geometry;
	struct mccmdb *lcd;
	int ret;

	ret = mccmdb_find_geometry(intf, &geometry);
	if (ret)
		return ret;

	lcd = mccmdb_alloc(intf, geometry);
	if (!lcd)
		return -ENOMEM;

	mccmdb_recall(lcd);
	usb_set_intfdata(intf, lcd);

	ret = devm_add_action_or_reset(lcd->dev, mccmdb_unbound, lcd) ?: mccmdb_find_endpoints(lcd);
	if (ret)
		return ret;

	if (lcd->data != intf) {
		ret = usb_driver_claim_interface(&mccmdb_driver, lcd->data, lcd);
		if (ret)
			return dev_err_probe(lcd->dev, ret, "cannot claim the data interface\n");
	}

	ret = mccmdb_backlight_add(lcd) ?: mccmdb_eeprom_add(lcd) ?:
	      mccmdb_gpio_add(lcd) ?: mccmdb_hwmon_add(lcd);
	if (ret)
		goto stop;

	/* Not dev_groups: those are also removed from the data interface, which has none. */
	ret = device_add_groups(lcd->dev, mccmdb_groups);
	if (ret)
		goto stop;

	ret = mccmdb_guard_add(lcd);
	if (ret)
		goto remove_groups;

	/* Last, so that whoever sees /dev/lcdN finds all the rest. */
	ret = mccmdb_text_add(lcd);
	if (ret)
		goto remove_guard;

	mutex_lock(&lcd->io_lock);
	mccmdb_state_start(lcd);
	mutex_unlock(&lcd->io_lock);
	return 0;

remove_guard:
	mccmdb_guard_remove(lcd);
remove_groups:
	device_remove_groups(lcd->dev, mccmdb_groups);
stop:
	mccmdb_stop(lcd);
	mccmdb_release_data(lcd);
	return ret;
}

static void mccmdb_disconnect(struct usb_interface *intf)
{
	struct mccmdb *lcd = usb_get_intfdata(intf);

	if (!lcd)
		return;

	if (intf != lcd->control) {
		usb_driver_release_interface(&mccmdb_driver, lcd->control);
		return;
	}

	mccmdb_stop(lcd);
	mccmdb_text_remove(lcd);
	mccmdb_guard_remove(lcd);
	device_remove_groups(lcd->dev, mccmdb_groups);
	mccmdb_release_data(lcd);

	if (lcd->udev->state == USB_STATE_NOTATTACHED)
		mccmdb_remember(lcd);
}

/* The four functions below are called for both interfaces. */
static int mccmdb_suspend(struct usb_interface *intf, pm_message_t message)
{
	struct mccmdb *lcd = usb_get_intfdata(intf);

	if (intf == lcd->data)
		mccmdb_state_suspend(lcd);
	return 0;
}

static int mccmdb_pre_reset(struct usb_interface *intf)
{
	struct mccmdb *lcd = usb_get_intfdata(intf);

	if (intf == lcd->data)
		mutex_lock(&lcd->io_lock);
	return 0;
}

static int mccmdb_post_reset(struct usb_interface *intf)
{
	struct mccmdb *lcd = usb_get_intfdata(intf);

	if (intf == lcd->data) {
		mccmdb_state_start(lcd);
		mutex_unlock(&lcd->io_lock);
	}
	return 0;
}

static int mccmdb_resume(struct usb_interface *intf)
{
	struct mccmdb *lcd = usb_get_intfdata(intf);

	if (intf == lcd->data) {
		mutex_lock(&lcd->io_lock);
		mccmdb_state_start(lcd);
		mutex_unlock(&lcd->io_lock);
	}
	return 0;
}

static const struct usb_device_id mccmdb_ids[] = {
	{ USB_DEVICE_INTERFACE_CLASS(0x04d8, 0xf9c3, USB_CLASS_COMM) },
	{ }
};
MODULE_DEVICE_TABLE(usb, mccmdb_ids);

static struct usb_driver mccmdb_driver = {
	.name = "mccmdb",
	.id_table = mccmdb_ids,
	.probe = mccmdb_probe,
	.disconnect = mccmdb_disconnect,
	.suspend = mccmdb_suspend,
	.resume = mccmdb_resume,
	.reset_resume = mccmdb_resume,
	.pre_reset = mccmdb_pre_reset,
	.post_reset = mccmdb_post_reset,
};
module_usb_driver(mccmdb_driver);

MODULE_DESCRIPTION("Midas MCCMDB USB character display board");
MODULE_LICENSE("GPL");
