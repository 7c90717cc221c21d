/* SPDX-License-Identifier: LGPL-2.1-or-later */
/* Serial ports, for driving a device without its kernel module */
#ifndef HMI_TTY_H
#define HMI_TTY_H

#ifdef __cplusplus
extern "C" {
#endif

/* Always with 8 data bits and 1 stop bit. */
enum hmi_parity {
	HMI_PARITY_NONE,
	HMI_PARITY_SPACE,
};

/**
 * hmi_tty_open() - open a serial port raw, non-blocking and locked with flock(2)
 * @path: the port, such as /dev/ttyUSB0
 * @baud: any rate that the port can make to within 2%
 * @parity: the parity
 *
 * The settings are read back, since a port ignores what it cannot do. A
 * pseudo-terminal has no parity, and is accepted with either. A USB adapter is
 * asked for low latency.
 *
 * Return: a descriptor; -ENOTTY if @path is no serial port; -EBUSY if another
 * program has locked it; -ERANGE if it cannot do the rate; -EPROTONOSUPPORT if
 * it cannot do the parity; or the error from opening it.
 */
int hmi_tty_open(const char *path, unsigned int baud, enum hmi_parity parity);

#ifdef __cplusplus
}
#endif

#endif
