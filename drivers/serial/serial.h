/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * A serial port with one device at its far end.
 *
 * A driver that registers here is bound in two ways, and cannot tell them apart:
 *
 * - on the "serial" bus (serdev), to a child of a UART in the device tree or ACPI;
 * - on the "hmi-tty" bus, to any tty that userspace has attached with the line
 *   discipline of <linux/hmi/tty.h>.
 *
 * Either way it reads its configuration with device_property_*() from
 * hmi_serial.dev, whose driver data is its own. It releases everything through
 * devres, so there is no remove method.
 *
 * All functions may sleep. Those that take a port may be called only while it is
 * open. An attached port can vanish at any time: the functions then fail or do
 * nothing, and the driver is unbound soon after.
 */
#ifndef HMI_SERIAL_H
#define HMI_SERIAL_H

#include <linux/device.h>
#include <linux/serdev.h>
#include <linux/types.h>

struct hmi_serial_transport;

/**
 * struct hmi_serial - a port
 * @dev: the device to which the driver is bound
 * @transport: private
 * @tty: private; the tty under an open port, or NULL if serdev hides it
 */
struct hmi_serial {
	struct device *dev;
	const struct hmi_serial_transport *transport;
	struct tty_struct *tty;
};

/**
 * struct hmi_serial_driver - the driver of a device on a serial port
 * @name: its name on both buses, by which userspace also asks for it
 * @of_match_table: what it binds to in the device tree and, as PRP0001, in ACPI
 * @dev_groups: sysfs attributes of a bound device
 * @pm: power management
 * @probe: binds a port, which is still closed
 * @receive: takes all the bytes that have arrived, damaged ones included. It may
 *	sleep and write. It runs only while the port is open, one call at a time.
 * @serdev: private
 * @attached: private
 */
struct hmi_serial_driver {
	const char *name;
	const struct of_device_id *of_match_table;
	const struct attribute_group **dev_groups;
	const struct dev_pm_ops *pm;
	int (*probe)(struct hmi_serial *serial);
	void (*receive)(struct hmi_serial *serial, const u8 *data, size_t len);

	struct serdev_device_driver serdev;
	struct device_driver attached;
};

int __hmi_serial_driver_register(struct hmi_serial_driver *driver, struct module *owner);
void hmi_serial_driver_unregister(struct hmi_serial_driver *driver);

#define hmi_serial_driver_register(driver) __hmi_serial_driver_register(driver, THIS_MODULE)
#define module_hmi_serial_driver(driver) \
	module_driver(driver, hmi_serial_driver_register, hmi_serial_driver_unregister)

enum hmi_serial_parity {
	HMI_SERIAL_PARITY_NONE,
	HMI_SERIAL_PARITY_SPACE,
};

/* Opens the port, with 8 data bits, 1 stop bit and no flow control, until the driver unbinds. */
int devm_hmi_serial_open(struct hmi_serial *serial);

/* Returns the rate that the port's driver says it chose. */
unsigned int hmi_serial_set_baud(struct hmi_serial *serial, unsigned int baud);

/* The kind of UART, as one of the PORT_* numbers, or PORT_UNKNOWN. */
int hmi_serial_port_type(struct hmi_serial *serial);

/*
 * The 8250 driver reports the rate that was asked for, whatever its clock gives.
 * On such a port this returns the nearest rate to @baud that a whole divisor
 * gives, and otherwise 0. Some 8250s can divide more finely, so it is a likely
 * reason for silence, and no reason to refuse the port.
 */
unsigned int hmi_serial_divided_baud(struct hmi_serial *serial, unsigned int baud);

/*
 * Fails if the port's driver says that it cannot. Some accept space parity and
 * then use even parity; hmi_serial_parity_errors() gives those away.
 */
int hmi_serial_set_parity(struct hmi_serial *serial, enum hmi_serial_parity parity);

/*
 * How many bytes have arrived with a parity or framing error; some UART drivers
 * count the first kind as the second. Only differences between two calls have a
 * meaning. A byte is counted before @receive gets it. The number stays the same
 * on a port that does not report such errors.
 */
unsigned int hmi_serial_parity_errors(struct hmi_serial *serial);

/* Queues what fits, without waiting. Returns the number of bytes taken, or an error. */
int hmi_serial_write(struct hmi_serial *serial, const u8 *data, size_t len);

/*
 * Bytes that were written and that the kernel still holds. This leaves out the
 * FIFO of the UART or the adapter, so at least this many have yet to be sent.
 */
unsigned int hmi_serial_queued(struct hmi_serial *serial);

/*
 * Waits up to @timeout jiffies until the port says that everything is sent, and
 * then for an adapter's delay. Some adapters say so while their own FIFO still
 * holds bytes, so a caller that must be sure waits for the wire time first.
 */
void hmi_serial_wait_until_sent(struct hmi_serial *serial, long timeout);

/* Discards the queued bytes, if the port can. Most USB adapters still send them. */
void hmi_serial_flush(struct hmi_serial *serial);

/* How long an adapter may hold received bytes back, in microseconds; 0 for a UART. */
unsigned int hmi_serial_delay_us(struct hmi_serial *serial);

/**
 * struct hmi_serial_line - a modem line that is wired to a pin of the device
 * @mask: its TIOCM_* bit, or 0 if there is none
 * @inverted: there is an inverter on the way
 *
 * Lines are read and set by the logic level at the device's pin. A modem signal
 * that is asserted is a low level, or a positive voltage on RS-232.
 */
struct hmi_serial_line {
	unsigned int mask;
	bool inverted;
};

/*
 * Reads a string property that names a line: "cts", "dsr", "dcd" or "ri" for an
 * input, "rts" or "dtr" for an output, each perhaps followed by "-inverted".
 * Without the property it succeeds and leaves @line->mask 0. It logs what it
 * refuses. The port may be closed.
 */
int hmi_serial_find_input(struct hmi_serial *serial, const char *property,
			  struct hmi_serial_line *line);
int hmi_serial_find_output(struct hmi_serial *serial, const char *property,
			   struct hmi_serial_line *line);

/* Returns 1 for high, 0 for low, or an error. A change is not signalled, so poll. */
int hmi_serial_get_level(struct hmi_serial *serial, const struct hmi_serial_line *line);
int hmi_serial_set_level(struct hmi_serial *serial, const struct hmi_serial_line *line, bool high);

#endif
