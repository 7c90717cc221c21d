/* SPDX-License-Identifier: GPL-2.0-only */
/* What sysfs and /proc tell about a serial port. Nothing here opens one. */
#ifndef HMICTL_ATTACH_PORT_H
#define HMICTL_ATTACH_PORT_H

#include <limits.h>
#include <stdbool.h>
#include <sys/types.h>

#define ATTACHED_DEVICES	"/sys/bus/hmi-tty/devices"

/* Room for an identity: up to 63 of the characters that port_id_is_valid() allows */
#define PORT_ID_SIZE		64

/**
 * struct port - a serial port
 * @name: the kernel's name for it, such as "ttyUSB0" or "pts3"
 * @path: its node in /dev
 * @device: its hardware's directory in sysfs; empty for a pseudo-terminal
 * @driver: that hardware's driver, such as "ftdi_sio", or empty
 * @number: its device number
 * @is_usb: whether it is a USB adapter
 * @unit_id: its identity by USB serial number, or empty if it has none
 * @place_id: its identity by USB socket, or for any other port its name
 */
struct port {
	char name[32];
	char path[48];
	char device[PATH_MAX];
	char driver[32];
	dev_t number;
	bool is_usb;
	char unit_id[PORT_ID_SIZE];
	char place_id[PORT_ID_SIZE];
};

/* Returns 0, -ENOTTY if @path is no serial port, or the error from looking at it. */
int port_from_path(struct port *port, const char *path);
/* The same for the kernel's name of a port. */
int port_from_name(struct port *port, const char *name);
/* Finds the port that has @id as either identity. Returns 0 or -ENODEV. */
int port_from_id(struct port *port, const char *id);

/* Shows @visit each port that has hardware, until it returns true. Returns whether it did. */
bool port_for_each(bool (*visit)(const struct port *port, void *data), void *data);

/* The identity by serial number if no other adapter here shares that, else the one by place. */
const char *port_id(const struct port *port);
bool port_id_is_valid(const char *id);

/* How long the port may hold received bytes back. */
unsigned int port_delay_us(const struct port *port);

bool port_is_console(const struct port *port);
bool port_is_attached(const struct port *port);
/* Whether another program has it open; if so, @user gets "NAME (process N)". */
bool port_find_user(const struct port *port, char *user, size_t size);

#endif
