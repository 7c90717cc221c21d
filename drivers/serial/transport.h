/* SPDX-License-Identifier: GPL-2.0-only */
/* What the files of hmi-serial share. Drivers include only serial.h. */
#ifndef HMI_SERIAL_TRANSPORT_H
#define HMI_SERIAL_TRANSPORT_H

#include <linux/hmi/tty.h>
#include <linux/mutex.h>
#include <linux/string.h>
#include <linux/tty.h>

#include "serial.h"

/* One way to reach a port. Each method serves the function of its name in serial.h. */
struct hmi_serial_transport {
	int (*open)(struct hmi_serial *serial);
	void (*close)(struct hmi_serial *serial);
	unsigned int (*set_baud)(struct hmi_serial *serial, unsigned int baud);
	int (*set_parity)(struct hmi_serial *serial, enum hmi_serial_parity parity);
	unsigned int (*parity_errors)(struct hmi_serial *serial);
	int (*write)(struct hmi_serial *serial, const u8 *data, size_t len);
	unsigned int (*queued)(struct hmi_serial *serial);
	void (*wait_until_sent)(struct hmi_serial *serial, long timeout);
	void (*flush)(struct hmi_serial *serial);
	unsigned int (*delay_us)(struct hmi_serial *serial);
	int (*get_modem)(struct hmi_serial *serial);
	int (*set_modem)(struct hmi_serial *serial, unsigned int set, unsigned int clear);
};

/* As much as the serial core buffers for a UART */
#define HMI_TTY_BACKLOG	4096

/* An attached tty. Lock order: the line discipline's locks, @rx_lock, the driver's, @tx_lock. */
struct hmi_tty_device {
	struct device dev;
	struct hmi_serial serial;
	struct fwnode_handle *node;
	char driver_name[sizeof_field(struct hmi_tty_attach, driver)];
	unsigned int delay_us;
	int probe_result;
	atomic_t parity_errors;

	/* Protects @receiver, and is held while its receive method runs. */
	struct mutex rx_lock;
	const struct hmi_serial_driver *receiver;	/* NULL while the port is closed */

	/*
	 * Protects the backlog: the bytes that the tty's driver has not taken yet.
	 * cdc-acm, for one, takes only 16 writes at a time, however short they are.
	 */
	struct mutex tx_lock;
	unsigned int backlog_len;
	u8 backlog[HMI_TTY_BACKLOG];
};

static inline const struct hmi_serial_driver *hmi_tty_bound_driver(struct device *dev)
{
	return container_of(dev->driver, struct hmi_serial_driver, attached);
}

/* @name is as in the first column of /proc/tty/drivers. */
static inline bool hmi_tty_driver_is(const struct tty_struct *tty, const char *name)
{
	return tty->driver->driver_name && !strcmp(tty->driver->driver_name, name);
}

/* serdev.c */
#if IS_ENABLED(CONFIG_SERIAL_DEV_BUS)
int hmi_serdev_register(struct hmi_serial_driver *driver, struct module *owner);
void hmi_serdev_unregister(struct hmi_serial_driver *driver);
#else
static inline int hmi_serdev_register(struct hmi_serial_driver *driver, struct module *owner)
{
	return 0;
}

static inline void hmi_serdev_unregister(struct hmi_serial_driver *driver)
{
}
#endif

/* bus.c */
int hmi_tty_bus_init(void);
void hmi_tty_bus_exit(void);
int hmi_tty_driver_register(struct hmi_serial_driver *driver, struct module *owner);
void hmi_tty_driver_unregister(struct hmi_serial_driver *driver);
struct hmi_tty_device *hmi_tty_device_alloc(struct tty_struct *tty,
					    const struct hmi_tty_attach *request);
int hmi_tty_device_add(struct hmi_tty_device *device);
void hmi_tty_device_del(struct hmi_tty_device *device);
void hmi_tty_device_put(struct hmi_tty_device *device);

/* tty.c */
extern const struct hmi_serial_transport hmi_tty_transport;
void hmi_tty_device_transmit(struct hmi_tty_device *device);
void hmi_tty_device_receive(struct hmi_tty_device *device, const u8 *data, const u8 *flags,
			    size_t len);

/* ldisc.c */
int hmi_ldisc_init(void);
void hmi_ldisc_exit(void);

/* properties.c */
struct fwnode_handle *hmi_tty_create_node(const struct hmi_tty_attach *request);

#endif
