// SPDX-License-Identifier: GPL-2.0-only
/* The transport for a device that the device tree or ACPI describes */

#include <linux/serdev.h>
#include <linux/serial.h>
#include <linux/tty.h>

#include "transport.h"
#include "../compat.h"

struct hmi_serdev {
	struct hmi_serial serial;
	struct serdev_device *serdev;
	const struct hmi_serial_driver *driver;
	/* The driver data is the driver's, so the callbacks find the port from here. */
	struct serdev_device_ops ops;
};

static struct serdev_device *to_serdev(struct hmi_serial *serial)
{
	return container_of(serial, struct hmi_serdev, serial)->serdev;
}

static serdev_rx_t hmi_serdev_receive(struct serdev_device *serdev, const u8 *data, size_t len)
{
	struct hmi_serdev *port = container_of(serdev->ops, struct hmi_serdev, ops);

	port->driver->receive(&port->serial, data, len);

	return len;
}

static int hmi_serdev_open(struct hmi_serial *serial)
{
	struct serdev_device *serdev = to_serdev(serial);
	int ret;

	/*
	 * Some kernels, such as Linux 6.6, add the serdev device while the UART still
	 * counts as dead. Probing is tried again when the UART's own probe has ended.
	 */
	ret = serdev_device_open(serdev);
	if (ret)
		return ret == -ENXIO ? -EPROBE_DEFER : ret;

	serdev_device_set_flow_control(serdev, false);
	serial->tty = hmi_serdev_get_tty(serdev);

	return 0;
}

static void hmi_serdev_close(struct hmi_serial *serial)
{
	serdev_device_close(to_serdev(serial));
	tty_kref_put(serial->tty);
	serial->tty = NULL;
}

static unsigned int hmi_serdev_set_baud(struct hmi_serial *serial, unsigned int baud)
{
	return hmi_serdev_set_baudrate(to_serdev(serial), baud);
}

static int hmi_serdev_set_parity(struct hmi_serial *serial, enum hmi_serial_parity parity)
{
	struct ktermios termios;

	if (parity == HMI_SERIAL_PARITY_NONE)
		return serdev_device_set_parity(to_serdev(serial), SERDEV_PARITY_NONE);

	/* Some UARTs look for parity errors only when asked, and serdev does not ask. */
	if (serial->tty) {
		termios = serial->tty->termios;
		termios.c_iflag = (termios.c_iflag & ~IGNPAR) | INPCK;
		tty_set_termios(serial->tty, &termios);
	}

	return hmi_serdev_set_space_parity(to_serdev(serial));
}

/* serdev drops the flag that marks a damaged byte, but the UART's driver counts them. */
static unsigned int hmi_serdev_parity_errors(struct hmi_serial *serial)
{
	struct serial_icounter_struct counts;

	if (!serial->tty || tty_get_icount(serial->tty, &counts))
		return 0;

	return counts.parity + counts.frame;
}

static int hmi_serdev_write(struct hmi_serial *serial, const u8 *data, size_t len)
{
	return serdev_device_write_buf(to_serdev(serial), data, len);
}

static unsigned int hmi_serdev_queued(struct hmi_serial *serial)
{
	return serial->tty ? tty_chars_in_buffer(serial->tty) : 0;
}

static void hmi_serdev_wait_until_sent(struct hmi_serial *serial, long timeout)
{
	serdev_device_wait_until_sent(to_serdev(serial), timeout);
}

static void hmi_serdev_flush(struct hmi_serial *serial)
{
	serdev_device_write_flush(to_serdev(serial));
}

static int hmi_serdev_get_modem(struct hmi_serial *serial)
{
	return serdev_device_get_tiocm(to_serdev(serial));
}

static int hmi_serdev_set_modem(struct hmi_serial *serial, unsigned int set, unsigned int clear)
{
	return serdev_device_set_tiocm(to_serdev(serial), set, clear);
}

static const struct hmi_serial_transport hmi_serdev_transport = {
	.open = hmi_serdev_open,
	.close = hmi_serdev_close,
	.set_baud = hmi_serdev_set_baud,
	.set_parity = hmi_serdev_set_parity,
	.parity_errors = hmi_serdev_parity_errors,
	.write = hmi_serdev_write,
	.queued = hmi_serdev_queued,
	.wait_until_sent = hmi_serdev_wait_until_sent,
	.flush = hmi_serdev_flush,
	.get_modem = hmi_serdev_get_modem,
	.set_modem = hmi_serdev_set_modem,
};

static int hmi_serdev_probe(struct serdev_device *serdev)
{
	struct hmi_serdev *port;

	port = devm_kzalloc(&serdev->dev, sizeof(*port), GFP_KERNEL);
	if (!port)
		return -ENOMEM;

	port->serial.dev = &serdev->dev;
	port->serial.transport = &hmi_serdev_transport;
	port->serdev = serdev;
	port->driver = container_of(serdev->dev.driver, struct hmi_serial_driver, serdev.driver);
	port->ops.receive_buf = hmi_serdev_receive;
	serdev_device_set_client_ops(serdev, &port->ops);

	return port->driver->probe(&port->serial);
}

int hmi_serdev_register(struct hmi_serial_driver *driver, struct module *owner)
{
	driver->serdev.probe = hmi_serdev_probe;
	driver->serdev.driver.name = driver->name;
	driver->serdev.driver.of_match_table = driver->of_match_table;
	driver->serdev.driver.dev_groups = driver->dev_groups;
	driver->serdev.driver.pm = driver->pm;

	return __serdev_device_driver_register(&driver->serdev, owner);
}

void hmi_serdev_unregister(struct hmi_serial_driver *driver)
{
	serdev_device_driver_unregister(&driver->serdev);
}
