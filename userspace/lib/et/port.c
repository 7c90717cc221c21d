// SPDX-License-Identifier: LGPL-2.1-or-later
/* What a serial port can tell of itself */
#include <linux/serial.h>
#include <sys/ioctl.h>
#include <sys/stat.h>
#include <sys/sysmacros.h>
#include <termios.h>

#include "et-hmi/proto/uart.h"
#include "serial.h"

#define ACM_MAJOR		166
#define USB_SERIAL_MAJOR	188
/* The kernel numbers the 8250 family from 1 to this. */
#define LAST_8250_TYPE		30

/* The mark is a control character, which raw mode ignores and the kernel keeps. */
#define MARK_SLOT		VEOL2
#define MARK			0xf2

u32 port_queued(int fd)
{
	int queued;

	return ioctl(fd, TIOCOUTQ, &queued) ? 0 : queued;
}

u32 port_errors(int fd)
{
	struct serial_icounter_struct count = { };

	ioctl(fd, TIOCGICOUNT, &count);
	return (u32)count.parity + (u32)count.frame;
}

bool port_is_usb(int fd)
{
	struct stat st;

	return !fstat(fd, &st) &&
	       (major(st.st_rdev) == USB_SERIAL_MAJOR || major(st.st_rdev) == ACM_MAJOR);
}

static struct serial_struct describe(int fd)
{
	struct serial_struct info = { };

	ioctl(fd, TIOCGSERIAL, &info);
	return info;
}

bool port_sends_even_for_space(int fd)
{
	return et_uart_sends_even_for_space(describe(fd).type);
}

u32 port_wrong_rate(int fd, u32 baud)
{
	struct serial_struct info = describe(fd);
	u32 divisor = (info.baud_base + baud / 2) / baud;

	if (info.type < PORT_8250 || info.type > LAST_8250_TYPE || !divisor || port_is_usb(fd))
		return 0;
	return et_uart_rate_fits(info.baud_base / divisor, baud) ? 0 : info.baud_base / divisor;
}

void port_set_mark(int fd, bool marked)
{
	struct termios settings;

	if (tcgetattr(fd, &settings))
		return;
	settings.c_cc[MARK_SLOT] = marked ? MARK : 0;
	tcsetattr(fd, TCSANOW, &settings);
}

bool port_is_marked(int fd)
{
	struct termios settings;

	return !tcgetattr(fd, &settings) && settings.c_cc[MARK_SLOT] == MARK;
}
