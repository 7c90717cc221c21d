// SPDX-License-Identifier: LGPL-2.1-or-later
/*
 * Uses the kernel's termios2 and not libc's termios: only that sets any rate,
 * and tells the rate that the port really makes.
 */
#include <asm/ioctls.h>
#include <asm/termbits.h>
#include <errno.h>
#include <fcntl.h>
#include <linux/major.h>
#include <linux/serial.h>
#include <stdbool.h>
#include <stdlib.h>
#include <sys/file.h>
#include <sys/ioctl.h>
#include <sys/stat.h>
#include <sys/sysmacros.h>
#include <unistd.h>

#include <hmi/tty.h>

#include "fd.h"

/* Of /dev/ttyUSB*; <linux/major.h> lacks it. */
#define USB_SERIAL_MAJOR 188

#define FRAMING (CSIZE | CSTOPB | PARENB | PARODD | CMSPAR)

/* Standard rates go by their constants, which is all that some programs can read back. */
static tcflag_t rate_flag(unsigned int baud)
{
	static const unsigned int rates[][2] = {
		{ 1200, B1200 }, { 2400, B2400 }, { 4800, B4800 }, { 9600, B9600 },
		{ 19200, B19200 }, { 38400, B38400 }, { 57600, B57600 }, { 115200, B115200 },
		{ 230400, B230400 }, { 460800, B460800 }, { 921600, B921600 },
	};

	for (size_t i = 0; i < sizeof(rates) / sizeof(*rates); i++)
		if (rates[i][0] == baud)
			return rates[i][1];
	return BOTHER;
}

static bool is_pty(int fd)
{
	struct stat st;

	return !fstat(fd, &st) && major(st.st_rdev) >= UNIX98_PTY_SLAVE_MAJOR &&
	       major(st.st_rdev) < UNIX98_PTY_SLAVE_MAJOR + UNIX98_PTY_MAJOR_COUNT;
}

/*
 * An FTDI adapter holds a short reply back for 16 ms, and for 1 ms after this. The
 * setting lasts until it is unplugged. A port that refuses is slower, but still works.
 */
static void ask_for_low_latency(int fd)
{
	struct serial_struct info;
	struct stat st;

	if (fstat(fd, &st) || major(st.st_rdev) != USB_SERIAL_MAJOR ||
	    ioctl(fd, TIOCGSERIAL, &info) || info.flags & ASYNC_LOW_LATENCY)
		return;
	info.flags |= ASYNC_LOW_LATENCY;
	ioctl(fd, TIOCSSERIAL, &info);
}

static int configure(int fd, unsigned int baud, enum hmi_parity parity)
{
	tcflag_t framing = CS8 | (parity == HMI_PARITY_SPACE ? PARENB | CMSPAR : 0);
	struct termios2 tio;

	if (ioctl(fd, TCGETS2, &tio))
		return errno == EINVAL ? -ENOTTY : -errno;
	if (flock(fd, LOCK_EX | LOCK_NB))
		return errno == EWOULDBLOCK ? -EBUSY : -errno;

	ask_for_low_latency(fd);

	tio.c_iflag = IGNBRK;
	tio.c_oflag = 0;
	tio.c_lflag = 0;
	tio.c_cflag = CREAD | CLOCAL | framing | rate_flag(baud);
	tio.c_ispeed = baud;
	tio.c_ospeed = baud;
	tio.c_cc[VMIN] = 1;
	tio.c_cc[VTIME] = 0;
	if (ioctl(fd, TCSETS2, &tio) || ioctl(fd, TCGETS2, &tio))
		return -errno;

	if (llabs((long long)tio.c_ospeed - baud) > baud / 50)
		return -ERANGE;
	if (is_pty(fd))
		return 0;
	if ((tio.c_cflag & FRAMING) != framing)
		return -EPROTONOSUPPORT;

	/* What arrived so far was read at the old rate. */
	return ioctl(fd, TCFLSH, TCIFLUSH) ? -errno : 0;
}

int hmi_tty_open(const char *path, unsigned int baud, enum hmi_parity parity)
{
	int fd, ret;

	if (!baud || (parity != HMI_PARITY_NONE && parity != HMI_PARITY_SPACE))
		return -EINVAL;

	fd = fd_open(path, O_RDWR | O_NONBLOCK);
	if (fd < 0)
		return fd;

	ret = configure(fd, baud, parity);
	if (ret) {
		close(fd);
		return ret;
	}
	return fd;
}
