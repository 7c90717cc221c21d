// SPDX-License-Identifier: GPL-2.0-only
/* The functions of serial.h that are the same for both transports */

#include <linux/module.h>
#include <linux/serial.h>
#include <linux/tty.h>

#include "transport.h"

int __hmi_serial_driver_register(struct hmi_serial_driver *driver, struct module *owner)
{
	int ret;

	ret = hmi_tty_driver_register(driver, owner);
	if (ret)
		return ret;

	ret = hmi_serdev_register(driver, owner);
	if (ret)
		hmi_tty_driver_unregister(driver);

	return ret;
}
EXPORT_SYMBOL_GPL(__hmi_serial_driver_register);

void hmi_serial_driver_unregister(struct hmi_serial_driver *driver)
{
	hmi_serdev_unregister(driver);
	hmi_tty_driver_unregister(driver);
}
EXPORT_SYMBOL_GPL(hmi_serial_driver_unregister);

static void hmi_serial_close(void *data)
{
	struct hmi_serial *serial = data;

	serial->transport->close(serial);
}

int devm_hmi_serial_open(struct hmi_serial *serial)
{
	int ret = serial->transport->open(serial);

	if (ret)
		return ret;

	return devm_add_action_or_reset(serial->dev, hmi_serial_close, serial);
}
EXPORT_SYMBOL_GPL(devm_hmi_serial_open);

unsigned int hmi_serial_set_baud(struct hmi_serial *serial, unsigned int baud)
{
	return serial->transport->set_baud(serial, baud);
}
EXPORT_SYMBOL_GPL(hmi_serial_set_baud);

/* What TIOCGSERIAL would return */
static bool hmi_serial_get_info(struct tty_struct *tty, struct serial_struct *info)
{
	memset(info, 0, sizeof(*info));

	return tty && tty->ops->get_serial && !tty->ops->get_serial(tty, info);
}

int hmi_serial_port_type(struct hmi_serial *serial)
{
	struct serial_struct info;

	return hmi_serial_get_info(serial->tty, &info) ? info.type : PORT_UNKNOWN;
}
EXPORT_SYMBOL_GPL(hmi_serial_port_type);

unsigned int hmi_serial_divided_baud(struct hmi_serial *serial, unsigned int baud)
{
	struct serial_struct info;
	unsigned int fastest;

	if (!baud || !hmi_serial_get_info(serial->tty, &info))
		return 0;

	/* The 8250 driver calls itself "serial". Some USB adapters only pose as a 16550A. */
	if (!hmi_tty_driver_is(serial->tty, "serial") &&
	    (info.type != PORT_16550A || hmi_serial_delay_us(serial)))
		return 0;

	fastest = info.baud_base;

	return fastest / max(DIV_ROUND_CLOSEST(fastest, baud), 1U);
}
EXPORT_SYMBOL_GPL(hmi_serial_divided_baud);

int hmi_serial_set_parity(struct hmi_serial *serial, enum hmi_serial_parity parity)
{
	return serial->transport->set_parity(serial, parity);
}
EXPORT_SYMBOL_GPL(hmi_serial_set_parity);

unsigned int hmi_serial_parity_errors(struct hmi_serial *serial)
{
	return serial->transport->parity_errors(serial);
}
EXPORT_SYMBOL_GPL(hmi_serial_parity_errors);

int hmi_serial_write(struct hmi_serial *serial, const u8 *data, size_t len)
{
	return serial->transport->write(serial, data, len);
}
EXPORT_SYMBOL_GPL(hmi_serial_write);

unsigned int hmi_serial_queued(struct hmi_serial *serial)
{
	return serial->transport->queued(serial);
}
EXPORT_SYMBOL_GPL(hmi_serial_queued);

void hmi_serial_wait_until_sent(struct hmi_serial *serial, long timeout)
{
	/* To the tty layer, 0 means for ever. */
	serial->transport->wait_until_sent(serial, max(timeout, 1L));
}
EXPORT_SYMBOL_GPL(hmi_serial_wait_until_sent);

void hmi_serial_flush(struct hmi_serial *serial)
{
	serial->transport->flush(serial);
}
EXPORT_SYMBOL_GPL(hmi_serial_flush);

unsigned int hmi_serial_delay_us(struct hmi_serial *serial)
{
	return serial->transport->delay_us ? serial->transport->delay_us(serial) : 0;
}
EXPORT_SYMBOL_GPL(hmi_serial_delay_us);

static int __init hmi_serial_init(void)
{
	int ret;

	ret = hmi_tty_bus_init();
	if (ret)
		return ret;

	ret = hmi_ldisc_init();
	if (ret)
		hmi_tty_bus_exit();

	return ret;
}

/* Built in, the bus must exist before the drivers register. */
subsys_initcall(hmi_serial_init);

static void __exit hmi_serial_exit(void)
{
	hmi_ldisc_exit();
	hmi_tty_bus_exit();
}
module_exit(hmi_serial_exit);

MODULE_DESCRIPTION("Serial ports for HMI devices, through serdev or a line discipline");
MODULE_LICENSE("GPL");
