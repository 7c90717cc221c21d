// SPDX-License-Identifier: GPL-2.0-only
/* The transport for a device that userspace has attached to a tty */

#include <linux/delay.h>
#include <linux/tty.h>

#include "transport.h"

static struct hmi_tty_device *to_hmi_tty(struct hmi_serial *serial)
{
	return container_of(serial, struct hmi_tty_device, serial);
}

/*
 * When the tty's last descriptor is closed, the tty layer shuts the hardware down
 * before it tells the line discipline. The driver is still bound in between, and
 * must be kept from a UART that may have lost its clock.
 */
static bool hmi_tty_is_gone(struct tty_struct *tty)
{
	return READ_ONCE(tty->closing) || tty_io_error(tty) || test_bit(TTY_HUPPING, &tty->flags);
}

static void hmi_tty_set_receiver(struct hmi_tty_device *device,
				 const struct hmi_serial_driver *receiver)
{
	mutex_lock(&device->rx_lock);
	device->receiver = receiver;
	mutex_unlock(&device->rx_lock);
}

static int hmi_tty_open(struct hmi_serial *serial)
{
	struct tty_struct *tty = serial->tty;
	struct ktermios termios = tty->termios;

	if (hmi_tty_is_gone(tty))
		return -EIO;

	termios.c_iflag = 0;
	termios.c_oflag = 0;
	termios.c_lflag = 0;
	termios.c_cflag &= ~(CSIZE | CSTOPB | PARENB | PARODD | CMSPAR | CRTSCTS);
	termios.c_cflag |= CS8 | CREAD | CLOCAL;
	tty_set_termios(tty, &termios);

	hmi_tty_set_receiver(to_hmi_tty(serial), hmi_tty_bound_driver(serial->dev));

	return 0;
}

static void hmi_tty_close(struct hmi_serial *serial)
{
	hmi_tty_set_receiver(to_hmi_tty(serial), NULL);
}

static unsigned int hmi_tty_set_baud(struct hmi_serial *serial, unsigned int baud)
{
	struct tty_struct *tty = serial->tty;
	struct ktermios termios = tty->termios;

	if (hmi_tty_is_gone(tty))
		return 0;

	termios.c_cflag &= ~(CBAUD | CIBAUD);
	tty_termios_encode_baud_rate(&termios, baud, baud);
	tty_set_termios(tty, &termios);

	return tty_get_baud_rate(tty);
}

static int hmi_tty_set_parity(struct hmi_serial *serial, enum hmi_serial_parity parity)
{
	const tcflag_t all = PARENB | PARODD | CMSPAR;
	struct tty_struct *tty = serial->tty;
	struct ktermios termios = tty->termios;

	if (hmi_tty_is_gone(tty))
		return -EIO;

	termios.c_iflag = 0;
	termios.c_cflag &= ~all;
	if (parity == HMI_SERIAL_PARITY_SPACE) {
		termios.c_iflag = INPCK;
		termios.c_cflag |= PARENB | CMSPAR;
	}
	tty_set_termios(tty, &termios);

	return (tty->termios.c_cflag ^ termios.c_cflag) & all ? -EINVAL : 0;
}

static unsigned int hmi_tty_parity_errors(struct hmi_serial *serial)
{
	return atomic_read(&to_hmi_tty(serial)->parity_errors);
}

/* Hands over as much of the backlog as the tty's driver takes. */
static int hmi_tty_push(struct hmi_tty_device *device)
{
	struct tty_struct *tty = device->serial.tty;
	int taken;

	lockdep_assert_held(&device->tx_lock);

	if (!device->backlog_len)
		return 0;

	/* Ask before writing, or room that is made in between would go unnoticed. */
	set_bit(TTY_DO_WRITE_WAKEUP, &tty->flags);
	taken = hmi_tty_is_gone(tty) ? -EIO : tty->ops->write(tty, device->backlog,
							      device->backlog_len);
	if (taken < 0) {
		device->backlog_len = 0;
	} else {
		device->backlog_len -= taken;
		memmove(device->backlog, device->backlog + taken, device->backlog_len);
	}

	if (!device->backlog_len) {
		clear_bit(TTY_DO_WRITE_WAKEUP, &tty->flags);
		wake_up_interruptible(&tty->write_wait);
	}

	return min(taken, 0);
}

void hmi_tty_device_transmit(struct hmi_tty_device *device)
{
	mutex_lock(&device->tx_lock);
	hmi_tty_push(device);
	mutex_unlock(&device->tx_lock);
}

static int hmi_tty_write(struct hmi_serial *serial, const u8 *data, size_t len)
{
	struct hmi_tty_device *device = to_hmi_tty(serial);
	int ret;

	mutex_lock(&device->tx_lock);
	len = min_t(size_t, len, sizeof(device->backlog) - device->backlog_len);
	memcpy(device->backlog + device->backlog_len, data, len);
	device->backlog_len += len;
	ret = hmi_tty_push(device);
	mutex_unlock(&device->tx_lock);

	return ret ?: len;
}

static unsigned int hmi_tty_queued(struct hmi_serial *serial)
{
	struct hmi_tty_device *device = to_hmi_tty(serial);
	struct tty_struct *tty = serial->tty;
	unsigned int queued;

	mutex_lock(&device->tx_lock);
	queued = device->backlog_len;
	/* cdc-acm counts each write as a full buffer, of 1280 bytes or more. */
	if (!hmi_tty_is_gone(tty) && !hmi_tty_driver_is(tty, "acm"))
		queued += tty_chars_in_buffer(tty);
	mutex_unlock(&device->tx_lock);

	return queued;
}

static void hmi_tty_wait_until_sent(struct hmi_serial *serial, long timeout)
{
	struct hmi_tty_device *device = to_hmi_tty(serial);
	struct tty_struct *tty = serial->tty;

	timeout = wait_event_interruptible_timeout(tty->write_wait,
						   !READ_ONCE(device->backlog_len) ||
						   hmi_tty_is_gone(tty), timeout);
	if (timeout <= 0 || hmi_tty_is_gone(tty))
		return;

	tty_wait_until_sent(tty, timeout);

	/* The modem lines as they were after the last byte are known only then. */
	if (device->delay_us)
		fsleep(device->delay_us);
}

static void hmi_tty_flush(struct hmi_serial *serial)
{
	struct hmi_tty_device *device = to_hmi_tty(serial);

	mutex_lock(&device->tx_lock);
	device->backlog_len = 0;
	if (!hmi_tty_is_gone(serial->tty))
		tty_driver_flush_buffer(serial->tty);
	mutex_unlock(&device->tx_lock);
}

static unsigned int hmi_tty_delay_us(struct hmi_serial *serial)
{
	return to_hmi_tty(serial)->delay_us;
}

static int hmi_tty_get_modem(struct hmi_serial *serial)
{
	struct tty_struct *tty = serial->tty;

	if (hmi_tty_is_gone(tty))
		return -EIO;

	return tty->ops->tiocmget ? tty->ops->tiocmget(tty) : -EOPNOTSUPP;
}

static int hmi_tty_set_modem(struct hmi_serial *serial, unsigned int set, unsigned int clear)
{
	struct tty_struct *tty = serial->tty;

	if (hmi_tty_is_gone(tty))
		return -EIO;

	return tty->ops->tiocmset ? tty->ops->tiocmset(tty, set, clear) : -EOPNOTSUPP;
}

const struct hmi_serial_transport hmi_tty_transport = {
	.open = hmi_tty_open,
	.close = hmi_tty_close,
	.set_baud = hmi_tty_set_baud,
	.set_parity = hmi_tty_set_parity,
	.parity_errors = hmi_tty_parity_errors,
	.write = hmi_tty_write,
	.queued = hmi_tty_queued,
	.wait_until_sent = hmi_tty_wait_until_sent,
	.flush = hmi_tty_flush,
	.delay_us = hmi_tty_delay_us,
	.get_modem = hmi_tty_get_modem,
	.set_modem = hmi_tty_set_modem,
};

/* @flags, unless it is NULL, has a TTY_* flag for each byte. */
void hmi_tty_device_receive(struct hmi_tty_device *device, const u8 *data, const u8 *flags,
			    size_t len)
{
	size_t i;

	for (i = 0; flags && i < len; i++)
		if (flags[i] == TTY_PARITY || flags[i] == TTY_FRAME)
			atomic_inc(&device->parity_errors);

	mutex_lock(&device->rx_lock);
	if (device->receiver)
		device->receiver->receive(&device->serial, data, len);
	mutex_unlock(&device->rx_lock);
}
